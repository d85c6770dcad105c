/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures: PNG files, and whether two of them show the same thing. */
#ifndef REPLAY_PICTURE_H
#define REPLAY_PICTURE_H

#include "trace.h"

/* Three bytes (red, green, blue) for each pixel, row by row. */
struct picture {
	unsigned int width;
	unsigned int height;
	u8 *rgb;
};

enum picture_match {
	PICTURE_EXACT,
	PICTURE_RGB565,
	PICTURE_GREY_RANK,
};

/* Fills @picture->rgb from a file, which must be of the picture's size. */
bool picture_read(struct picture *picture, const char *path, struct trace_error *error);
bool picture_write(const struct picture *picture, const char *path, struct trace_error *error);

/* If they differ, @error says where. */
bool picture_compare(const struct picture *glass, const struct picture *wanted,
		     enum picture_match match, struct trace_error *error);

#endif /* REPLAY_PICTURE_H */
