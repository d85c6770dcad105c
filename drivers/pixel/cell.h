/* SPDX-License-Identifier: GPL-2.0-only */
/* The console's sixteen colours on glass that has two or three. */
#ifndef SSD_CELL_H
#define SSD_CELL_H

#include "image.h"

/**
 * struct ssd_cell - the inks of a character cell
 * @text: of the glyph
 * @paper: of the rest
 */
struct ssd_cell {
	enum ssd_ink text;
	enum ssd_ink paper;
};

struct ssd_cell ssd_cell_inks(enum ssd_palette palette, unsigned int fg, unsigned int bg);

#endif /* SSD_CELL_H */
