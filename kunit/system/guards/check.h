/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The checks. One that fails ends the process. */
#ifndef GUARDS_CHECK_H
#define GUARDS_CHECK_H

#include <errno.h>
#include <stdbool.h>

#include "episode.h"
#include "tests/support/soak.h"

#define MODES			(RACHPHY_MODE_EUTRA + 1)
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

extern const struct episode *episodes[MODES];

/* Says what is being tried, for the report of a failure. */
void trying(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void fail_at(const char *file, int line, const char *text, long long value);

#define require(condition) \
	((condition) ? (void)0 : fail_at(__FILE__, __LINE__, #condition, 0))
#define expect(call, wanted) \
	do { \
		long long got = (call); \
		if (got != (wanted)) \
			fail_at(__FILE__, __LINE__, #call, got); \
	} while (0)
/* For a system call. It gives the result. */
#define must(call) \
	({ \
		long result_ = (call); \
		if (result_ < 0) \
			fail_at(__FILE__, __LINE__, #call, -errno); \
		result_; \
	})

void write_text(const char *path, const char *text);
/* Runs @function in a child process, and says whether that ended well. */
bool passes_in_child(void (*function)(void));

/* tour.c */
void check_tour(void);
/* rights.c */
void check_capability(void);
void check_user_namespace(void);
void check_file_modes(void);
void check_strangers(void);
void check_file_limits(void);
void check_port_reuse(void);
/* memory.c */
void check_failing_calls(void);
void check_failing_creation(void);
void check_failing_firmware(void);
void check_failing_worker(void);
void check_failing_load(void);
/* random.c */
void check_random_calls(void);

#endif
