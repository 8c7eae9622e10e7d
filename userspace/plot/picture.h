/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A page that becomes an SVG or PNG file. Coordinates are points from its top left corner. */
#ifndef PLOT_PICTURE_H
#define PLOT_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#include <cairo/cairo.h>

#include "util/staged_file.h"

#define PICTURE_WIDTH	960
#define PICTURE_MARGIN	24
/* Where the room under the title begins. */
#define PICTURE_TOP	68

/* As 0xRRGGBB. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
enum {
	INK = 0x222222,
	GREY = 0x6b7280,
	SILVER = 0xb4bac4,
	MIST = 0xe8eaee,
	WHITE = 0xffffff,
	BLUE = 0x0072b2,
	SKY = 0x9fd0ee,
	GREEN = 0x009e73,
	RED = 0xd55e00,
};

enum alignment {
	ALIGN_LEFT,
	ALIGN_CENTRE,
	ALIGN_RIGHT,
};

struct font {
	double size;
	uint32_t colour;
	enum alignment alignment;
	bool bold;
	bool upright;		/* reads from the bottom up */
	double room;		/* longer text is left out; 0 for no limit */
};

/* It starts zeroed. */
struct picture {
	struct staged_file file;
	bool svg;
	cairo_t *cairo;
};

/* The suffix of @path gives the format. Whatever happens, release the picture in the end. */
int picture_open(struct picture *picture, const char *path, struct error *err);
void picture_begin(struct picture *picture, double height, const char *title, const char *subtitle);
int picture_commit(struct picture *picture, struct error *err);
void picture_release(struct picture *picture);

void picture_colour(struct picture *picture, uint32_t colour);
/* @y is the middle of a digit's height. Returns the text's length. */
double picture_text(struct picture *picture, double x, double y, struct font font,
		    const char *format, ...) __attribute__((format(printf, 5, 6)));

#endif
