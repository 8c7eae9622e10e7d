// SPDX-License-Identifier: GPL-2.0-or-later
#include <sys/param.h>

#include "cell/lte/prach_codes.h"
#include "spec/lte/dsp.h"

#define ROOTS		(PRACH_LENGTH - 1)
#define EVEN_FRAMES	0x400

const struct prach_format prach_formats[4] = {
	{ 3168, 1, 1 }, { 21024, 1, 2 }, { 6240, 2, 2 }, { 21024, 2, 3 },
};

/* Table 5.7.2-4 at the even logical indices. Each is followed by 839 less itself. */
static const uint16_t even_roots[ROOTS / 2] = {
	129, 140, 120, 210, 168, 84, 105, 93, 70, 60, 2, 1, 56, 112, 148, 80, 42, 40,
	35, 73, 146, 31, 28, 30, 27, 29, 24, 48, 68, 74, 178, 136, 86, 78, 43, 39,
	20, 21, 95, 202, 190, 181, 137, 125, 151, 217, 128, 142, 122, 203, 118, 110, 89, 103,
	61, 55, 15, 14, 12, 23, 34, 37, 46, 207, 179, 145, 130, 223, 228, 227, 132, 133,
	143, 135, 161, 201, 173, 106, 83, 91, 66, 53, 10, 9, 7, 8, 16, 47, 64, 57,
	104, 101, 108, 208, 184, 197, 191, 121, 141, 149, 216, 218, 152, 144, 134, 138, 199, 162,
	176, 119, 158, 164, 174, 171, 170, 87, 169, 88, 107, 81, 82, 100, 98, 71, 59, 65,
	50, 49, 26, 17, 13, 6, 5, 33, 51, 75, 99, 96, 97, 166, 172, 175, 187, 163,
	185, 200, 114, 189, 115, 194, 195, 192, 182, 157, 156, 211, 154, 123, 139, 212, 153, 213,
	215, 150, 225, 224, 221, 220, 127, 147, 124, 193, 205, 206, 116, 160, 186, 167, 79, 85,
	77, 92, 58, 62, 69, 54, 36, 32, 25, 18, 11, 4, 3, 19, 22, 41, 38, 44,
	52, 45, 63, 67, 72, 76, 94, 102, 90, 109, 165, 111, 209, 204, 117, 188, 159, 198,
	113, 183, 180, 177, 196, 155, 214, 126, 131, 219, 222, 226, 230, 232, 262, 252, 418, 416,
	413, 411, 376, 395, 283, 285, 379, 390, 363, 384, 388, 386, 361, 387, 360, 310, 354, 328,
	315, 337, 349, 335, 324, 323, 320, 334, 359, 295, 385, 292, 291, 381, 399, 380, 397, 369,
	377, 410, 407, 281, 414, 247, 277, 271, 272, 264, 259, 237, 239, 244, 243, 275, 278, 250,
	246, 417, 248, 394, 393, 370, 365, 300, 299, 364, 362, 298, 312, 313, 314, 353, 352, 343,
	327, 350, 326, 319, 332, 333, 348, 347, 322, 330, 338, 341, 340, 342, 301, 366, 401, 371,
	408, 375, 249, 269, 238, 234, 257, 273, 255, 254, 245, 251, 412, 372, 282, 403, 396, 392,
	391, 382, 389, 294, 297, 311, 344, 345, 318, 331, 325, 321, 346, 339, 351, 306, 289, 400,
	378, 374, 415, 270, 241, 231, 260, 268, 276, 409, 398, 290, 304, 308, 358, 316, 293, 288,
	284, 368, 253, 256, 263, 242, 274, 402, 383, 357, 329, 317, 307, 286, 287, 266, 261, 236,
	303, 356, 355, 405, 404, 406, 235, 267, 302, 309, 265, 233, 367, 296, 336, 305, 373, 280,
	279, 419, 240, 258, 229,
};

int prach_format(int config_index)
{
	bool undefined = config_index == 30 || config_index == 46 ||
			 (config_index >= 60 && config_index <= 62);

	return undefined ? -1 : config_index / 16;
}

bool prach_is_occasion(int config_index, int sfn, int subframe)
{
	/* Table 5.7.1-2 is the same for each format. Bit n stands for sub-frame n. */
	static const uint16_t masks[16] = {
		EVEN_FRAMES | 0x002, EVEN_FRAMES | 0x010, EVEN_FRAMES | 0x080, 0x002, 0x010, 0x080,
		0x042, 0x084, 0x108, 0x092, 0x124, 0x248, 0x155, 0x2aa, 0x3ff, EVEN_FRAMES | 0x200,
	};
	unsigned int mask = masks[config_index % 16];

	return mask >> subframe & 1 && !(mask & EVEN_FRAMES && sfn % 2);
}

int prach_zone(const struct enodeb_settings *settings)
{
	static const uint16_t zones[2][16] = {
		{ PRACH_LENGTH, 13, 15, 18, 22, 26, 32, 38, 46, 59, 76, 93, 119, 167, 279, 419 },
		{ 15, 18, 22, 26, 32, 38, 46, 55, 68, 82, 100, 128, 158, 202, 237 },
	};

	return zones[settings->high_speed][settings->zero_correlation_zone];
}

int prach_image(int root)
{
	int inverse = 1;

	while (inverse * root % PRACH_LENGTH != 1)
		inverse++;
	return inverse < PRACH_LENGTH / 2.0 ? inverse : PRACH_LENGTH - inverse;
}

/* The shifts come in groups of @each, @stride apart. */
struct shifts {
	int count, each, stride;
};

static struct shifts restricted_shifts(int root, int zone)
{
	int d = prach_image(root), each, stride, groups, more;

	if (d >= zone && 3 * d < PRACH_LENGTH) {
		each = d / zone;
		stride = 2 * d + each * zone;
		groups = PRACH_LENGTH / stride;
		more = MAX((PRACH_LENGTH - 2 * d - groups * stride) / zone, 0);
	} else if (3 * d >= PRACH_LENGTH && 2 * d <= PRACH_LENGTH - zone) {
		each = (PRACH_LENGTH - 2 * d) / zone;
		stride = PRACH_LENGTH - 2 * d + each * zone;
		groups = d / stride;
		more = MAX((d - groups * stride) / zone, 0);
		more = MIN(more, each);
	} else {
		return (struct shifts){ 0 };
	}
	return (struct shifts){ each * groups + more, each, stride };
}

void prach_list_codes(const struct enodeb_settings *settings,
		      struct prach_code codes[LTE_PREAMBLES])
{
	int zone = prach_zone(settings), count = 0;

	for (int logical = settings->root_index; count < LTE_PREAMBLES;
	     logical = (logical + 1) % ROOTS) {
		int even = even_roots[logical / 2], root = logical % 2 ? PRACH_LENGTH - even : even;
		struct shifts shifts = { PRACH_LENGTH / zone, 1, zone };

		if (settings->high_speed)
			shifts = restricted_shifts(root, zone);
		for (int v = 0; v < shifts.count && count < LTE_PREAMBLES; v++)
			codes[count++] = (struct prach_code){
				root, v / shifts.each * shifts.stride + v % shifts.each * zone
			};
	}
}

void prach_sequence(struct prach_code code, float complex sequence[PRACH_LENGTH])
{
	for (int i = 0; i < PRACH_LENGTH; i++) {
		int n = (i + code.shift) % PRACH_LENGTH;

		sequence[i] = lte_phasor(-(double)(code.root * (n * (n + 1) / 2) % PRACH_LENGTH) /
					 PRACH_LENGTH);
	}
}
