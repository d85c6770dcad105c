/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The flush planner: from the wanted picture, and what the chip is known to
 * hold, to a short list of windows. It knows no device, lock or clock.
 */
#ifndef SSD_PLAN_H
#define SSD_PLAN_H

#include <linux/bitmap.h>

#include "../pixel/image.h"

#define SSD_PAGE_ROWS		8
#define SSD_MAX_WINDOWS		2048
#define SSD_ROW_LONGS		BITS_TO_LONGS(SSD_MAX_WIDTH)

/**
 * struct ssd_costs - what a chip can do, priced in bytes on its bus
 * @window: opening a window
 * @unit: a pixel, or a column of a page
 * @paged: a window is one page of eight rows
 * @min_size: least width and height of a window
 * @scroll: moving the origin
 * @scroll_step: the origin moves by multiples of this; 0 if it cannot move
 * @fill: starting a fill; 0 if there is none
 * @fill_1k: waiting for 1024 pixels to be filled
 */
struct ssd_costs {
	unsigned int window;
	unsigned int unit;
	bool paged;
	unsigned int min_size;
	unsigned int scroll;
	unsigned int scroll_step;
	unsigned int fill;
	unsigned int fill_1k;
};

/* Part of a row of an image, counted in u64. */
struct ssd_words {
	u16 first, count;
};

/* Columns of the glass and rows of the RAM; one colour if @fill is set. */
struct ssd_window {
	u16 x, y, width, height;
	bool fill;
};

/**
 * struct ssd_planner - what the chip holds, and the latest plan
 * @costs: the chip and its bus
 * @sent: the chip's RAM once the plan has been carried out. It has the glass's
 *	columns and all rows of the RAM, which the chip shows as a ring.
 * @known: the rows of @sent that can be trusted
 * @origin: the RAM row at the top of the glass, after the plan
 * @changed: for each row of the glass, words that include all that differ from
 *	@sent; none if the row is the same
 * @dirty: for each RAM row, the pixels that differ
 * @windows: the plan
 * @count: its length
 * @cost: its price
 */
struct ssd_planner {
	struct ssd_costs costs;
	struct ssd_image sent;
	DECLARE_BITMAP(known, SSD_MAX_HEIGHT);
	unsigned int origin;
	struct ssd_words changed[SSD_MAX_HEIGHT];
	unsigned long dirty[SSD_MAX_HEIGHT][SSD_ROW_LONGS];
	struct ssd_window windows[SSD_MAX_WINDOWS];
	unsigned int count;
	unsigned int cost;
};

/* The RAM row that row @y of the glass shows. */
static inline unsigned int ssd_plan_row(const struct ssd_planner *planner,
					unsigned int y)
{
	y += planner->origin;

	return y < planner->sent.height ? y : y - planner->sent.height;
}

/* The bits from @x1 up to @x2, in the word that starts at bit @base. */
static __always_inline unsigned long ssd_word_mask(int base, int x1, int x2)
{
	return (x1 > base ? BITMAP_FIRST_WORD_MASK(x1) : ~0UL) &
	       (x2 < base + BITS_PER_LONG ? BITMAP_LAST_WORD_MASK(x2) : ~0UL);
}

void ssd_plan_forget(struct ssd_planner *planner, unsigned int origin);
void ssd_plan(struct ssd_planner *planner, const struct ssd_image *wanted,
	      struct ssd_damage *damage);

/* The steps of ssd_plan(). */
#define SSD_SCROLL_GUESSES	2
#define SSD_BAND_ROWS		8

/**
 * enum ssd_band - what ssd_cover_specks() has found
 * @SSD_BAND_SHAPES: something other than specks
 * @SSD_BAND_DENSE: so many that the rows are best taken as one
 * @SSD_BAND_COVERED: specks, which it has added to the plan
 */
enum ssd_band {
	SSD_BAND_SHAPES,
	SSD_BAND_DENSE,
	SSD_BAND_COVERED,
};

void ssd_find_changes(struct ssd_planner *planner, const struct ssd_image *wanted,
		      const struct ssd_damage *damage);
bool ssd_compare(struct ssd_planner *planner, const struct ssd_image *wanted,
		 unsigned int limit);
unsigned int ssd_guess_scroll(const struct ssd_planner *planner,
			      const struct ssd_image *wanted,
			      unsigned int origins[SSD_SCROLL_GUESSES]);
void ssd_cover(struct ssd_planner *planner, const struct ssd_image *wanted);
enum ssd_band ssd_cover_specks(struct ssd_planner *planner, const struct ssd_image *wanted,
			       const struct drm_rect *band, int slack);
void ssd_add_window(struct ssd_planner *planner, const struct ssd_image *wanted,
		    struct drm_rect rect);

#endif /* SSD_PLAN_H */
