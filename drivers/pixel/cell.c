// SPDX-License-Identifier: GPL-2.0-only
/* The console's sixteen colours on glass that has two or three. */

#include "cell.h"

/* As in a character's attribute. Eight more is the bright shade of each. */
enum ssd_hue {
	SSD_HUE_BLACK,
	SSD_HUE_BLUE,
	SSD_HUE_GREEN,
	SSD_HUE_CYAN,
	SSD_HUE_RED,
	SSD_HUE_MAGENTA,
	SSD_HUE_BROWN,
	SSD_HUE_GREY,
	SSD_HUES
};

/*
 * A cell is a bar, white on black, if its background ranks above its text.
 * Reverse video and selections exchange the two, and so always show. The order
 * is not that of brightness: programs use black, blue and red as grounds for
 * grey or white text, and green and cyan for bars whatever their text.
 */
static const u8 ssd_hue_rank[SSD_HUES] = {
	[SSD_HUE_BLACK] = 0,
	[SSD_HUE_BLUE] = 1,
	[SSD_HUE_RED] = 2,
	[SSD_HUE_GREY] = 3,
	[SSD_HUE_MAGENTA] = 4,
	[SSD_HUE_BROWN] = 5,
	[SSD_HUE_GREEN] = 6,
	[SSD_HUE_CYAN] = 7,
};

static bool ssd_cell_is_bar(enum ssd_hue text, enum ssd_hue paper)
{
	if (text == paper)
		return ssd_hue_rank[paper] >= ssd_hue_rank[SSD_HUE_GREY];

	return ssd_hue_rank[paper] > ssd_hue_rank[text];
}

/* @fg and @bg are the colours of an attribute. The inks differ if those do. */
struct ssd_cell ssd_cell_inks(enum ssd_palette palette, unsigned int fg, unsigned int bg)
{
	bool accent = palette == SSD_PALETTE_RED || palette == SSD_PALETTE_YELLOW;
	enum ssd_hue text = fg % SSD_HUES, paper = bg % SSD_HUES;
	struct ssd_cell cell = { SSD_INK_BLACK, SSD_INK_WHITE };

	if (ssd_cell_is_bar(text, paper))
		cell = (struct ssd_cell){ SSD_INK_WHITE, SSD_INK_BLACK };

	if (accent && paper == SSD_HUE_RED)
		cell = (struct ssd_cell){ SSD_INK_WHITE, SSD_INK_ACCENT };
	else if (accent && text == SSD_HUE_RED)
		cell.text = SSD_INK_ACCENT;

	if (fg == bg)
		cell.text = cell.paper;

	return cell;
}
