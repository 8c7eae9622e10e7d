/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The kernel's types and helpers that the engine uses, for its user-space build. */
#ifndef ENGINE_STANDINS_H
#define ENGINE_STANDINS_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>	/* has an abs(), so it comes before the macro */
#include <string.h>
#include <sys/cdefs.h>

#include <linux/types.h>

#include "util/memory.h"

#define u8	__u8
#define u16	__u16
#define u32	__u32
#define u64	__u64
#define s8	__s8
#define s16	__s16
#define s32	__s32
#define s64	__s64

#define S16_MAX	INT16_MAX
#define S16_MIN	INT16_MIN
#define S32_MAX	INT32_MAX
#define S32_MIN	INT32_MIN
#define U32_MAX	UINT32_MAX
#define S64_MAX	INT64_MAX
#define U64_MAX	UINT64_MAX

#define NSEC_PER_SEC	1000000000L

#define __aligned(bytes)	__attribute__((aligned(bytes)))
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

/* The kernel's own macros of these names take care to read each argument once. */
#define STANDIN_PICK(a, op, b, n) \
	({ __auto_type a_##n = (a); __auto_type b_##n = (b); a_##n op b_##n ? a_##n : b_##n; })
#define STANDIN_NUMBERED(...)	STANDIN_PICK(__VA_ARGS__)
#define min(a, b)		STANDIN_NUMBERED(a, <, b, __COUNTER__)
#define max(a, b)		STANDIN_NUMBERED(a, >, b, __COUNTER__)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, low, high)	min(max(value, low), high)
#define clamp_t(type, value, low, high)	min_t(type, max_t(type, value, low), high)
#define abs(x)			({ __auto_type x_ = (x); x_ < 0 ? -x_ : x_; })
#define swap(a, b) \
	({ __auto_type a_ = &(a); __auto_type b_ = &(b); __auto_type c_ = *a_; \
	   *a_ = *b_; *b_ = c_; })

static inline u32 DIV_ROUND_UP(u32 n, u32 d)
{
	return (n + d - 1) / d;
}

static inline u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;
	return dividend / divisor;
}

static inline u64 div_u64(u64 dividend, u32 divisor)
{
	return dividend / divisor;
}

static inline s64 div_s64(s64 dividend, s32 divisor)
{
	return dividend / divisor;
}

static inline u64 div64_u64(u64 dividend, u64 divisor)
{
	return dividend / divisor;
}

static inline s64 div64_s64(s64 dividend, s64 divisor)
{
	return dividend / divisor;
}

u32 int_sqrt64(u64 value);

static inline int fls64(u64 word)
{
	return word ? 64 - __builtin_clzll(word) : 0;
}

static inline unsigned int hweight32(u32 word)
{
	return __builtin_popcount(word);
}

static inline unsigned int hweight64(u64 word)
{
	return __builtin_popcountll(word);
}

static inline unsigned int __ffs64(u64 word)
{
	return __builtin_ctzll(word);
}

#endif
