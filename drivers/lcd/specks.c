// SPDX-License-Identifier: GPL-2.0-only
/*
 * Scattered specks have no shapes for the sweep of cover.c to follow, and each
 * of its guesses is a branch that no CPU can predict. So a band of them is cut
 * into strips of one, two, four or eight rows, whichever are cheapest.
 *
 * Strips are priced in cells of four columns, which makes a row one word.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>

#include "plan.h"

#define SSD_CELL		4

/* Cells are too coarse for windows that cost less than this many pixels. */
#define SSD_LEAST_SLACK		(8 * SSD_CELL)

/* Fewer specks are better left to the sweep, which can pair them across any rows. */
#define SSD_SPECKS_COLUMNS	32
#define SSD_SPECKS_DIVISOR	4

static_assert(SSD_MAX_WIDTH <= 64 * SSD_CELL);

/**
 * struct ssd_strip - rows of a band, taken together
 * @columns: those that are dirty in any of the rows
 * @cells: the same, with a bit for each cell
 * @starts: the cells in which a window would start
 * @price: of the cheapest cover, in pixels
 * @split: that cover is the one of the two halves
 */
struct ssd_strip {
	unsigned long columns[SSD_ROW_LONGS];
	u64 cells;
	u64 starts;
	int price;
	bool split;
};

/* A bit for each cell of @word that has a bit set. */
static u64 ssd_cells(u64 word)
{
	word |= word >> 1;
	word = (word | word >> 2) & 0x1111111111111111ULL;
	word = (word | word >> 3) & 0x0303030303030303ULL;
	word = (word | word >> 6) & 0x000f000f000f000fULL;

	return word * 0x0001001001001000ULL >> 48;
}

/* Specks are in each row and in many columns, but form no stroke of four rows. */
static bool ssd_is_specks(const struct ssd_planner *planner, const struct drm_rect *band)
{
	unsigned long rows[SSD_BAND_ROWS] = { };
	int base, y, columns = 0;

	for (base = round_down(band->x1, BITS_PER_LONG); base < band->x2; base += BITS_PER_LONG) {
		unsigned long mask = ssd_word_mask(base, band->x1, band->x2);
		unsigned long any = 0, one = 0, two = 0, three = 0, four = 0;

		for (y = 0; y < SSD_BAND_ROWS; y++) {
			unsigned long word = planner->dirty[band->y1 + y][BIT_WORD(base)] & mask;

			four |= word & three;
			three = word & two;
			two = word & one;
			one = word;
			any |= word;
			rows[y] |= word;
		}
		if (four)
			return false;
		columns += hweight_long(any);
	}

	for (y = 0; y < SSD_BAND_ROWS; y++) {
		if (!rows[y])
			return false;
	}

	return columns >= max(SSD_SPECKS_COLUMNS, drm_rect_width(band) / SSD_SPECKS_DIVISOR);
}

static void ssd_load_rows(const struct ssd_planner *planner, const struct drm_rect *band,
			  struct ssd_strip *rows)
{
	int base, y;

	for (base = round_down(band->x1, BITS_PER_LONG); base < band->x2; base += BITS_PER_LONG) {
		unsigned long mask = ssd_word_mask(base, band->x1, band->x2);

		for (y = 0; y < SSD_BAND_ROWS; y++) {
			unsigned long word = planner->dirty[band->y1 + y][BIT_WORD(base)] & mask;

			rows[y].columns[BIT_WORD(base)] = word;
			rows[y].cells |= ssd_cells(word) << base / SSD_CELL;
		}
	}
}

/* Choose windows of @height rows. On average, each starts and ends in the middle of a cell. */
static int ssd_price_strip(struct ssd_strip *strip, int height, int slack, int gap)
{
	u64 reach = strip->cells;
	int done, windows, cells;

	for (done = 1; 2 * done <= gap; done *= 2)
		reach |= reach << done;
	reach |= reach << (gap + 1 - done);
	reach &= GENMASK_ULL(fls64(strip->cells) - 1, 0);

	strip->starts = strip->cells & ~(reach << 1);
	windows = hweight64(strip->starts);
	cells = hweight64(reach) - gap * (windows - 1);

	return windows * slack + height * (cells * SSD_CELL - windows * (SSD_CELL - 1));
}

static unsigned long ssd_cell_bits(const struct ssd_strip *strip, unsigned int cell)
{
	unsigned int x = cell * SSD_CELL;

	return strip->columns[BIT_WORD(x)] >> x % BITS_PER_LONG & GENMASK(SSD_CELL - 1, 0);
}

static void ssd_add_strip(struct ssd_planner *planner, const struct ssd_image *wanted,
			  const struct ssd_strip *strip, int y, int height)
{
	u64 starts = strip->starts;

	while (starts) {
		struct drm_rect rect = { .y1 = y, .y2 = y + height };
		unsigned int last, first = __ffs64(starts);

		starts &= starts - 1;
		last = fls64(strip->cells & (starts - 1) & ~starts) - 1;
		rect.x1 = first * SSD_CELL + __ffs(ssd_cell_bits(strip, first));
		rect.x2 = last * SSD_CELL + __fls(ssd_cell_bits(strip, last)) + 1;
		ssd_add_window(planner, wanted, rect);
	}
}

static noinline_for_stack enum ssd_band
ssd_cut_band(struct ssd_planner *planner, const struct ssd_image *wanted,
	     const struct drm_rect *band, int slack)
{
	/* A tree: the band is at 1, and the halves of n are at 2n and 2n + 1. */
	struct ssd_strip strips[2 * SSD_BAND_ROWS] = { };
	int i, n, y, height;

	ssd_load_rows(planner, band, strips + SSD_BAND_ROWS);

	for (height = 1; height <= SSD_BAND_ROWS; height *= 2) {
		/* The most clean cells that a window bridges. */
		int gap = clamp((slack / height - (SSD_CELL - 1)) / SSD_CELL, 0, 63);

		for (n = SSD_BAND_ROWS / height; n < 2 * SSD_BAND_ROWS / height; n++) {
			struct ssd_strip *strip = &strips[n];
			int whole, halves = INT_MAX;

			if (height > 1) {
				const struct ssd_strip *a = &strips[2 * n], *b = a + 1;

				for (i = 0; i < SSD_ROW_LONGS; i++)
					strip->columns[i] = a->columns[i] | b->columns[i];
				strip->cells = a->cells | b->cells;
				halves = a->price + b->price;
			}
			whole = ssd_price_strip(strip, height, slack, gap);
			strip->split = halves < whole;
			strip->price = min(halves, whole);
		}
	}

	/* One window for the whole band may go on in the next. */
	if (!strips[1].split && hweight64(strips[1].starts) == 1)
		return SSD_BAND_DENSE;

	for (y = 0; y < SSD_BAND_ROWS; y += height) {
		height = SSD_BAND_ROWS;
		for (n = 1; strips[n].split; n = 2 * n + !!(y & height))
			height /= 2;
		ssd_add_strip(planner, wanted, &strips[n], band->y1 + y, height);
	}

	return SSD_BAND_COVERED;
}

/**
 * ssd_cover_specks - cover a band, if it has scattered specks
 * @planner: has the dirty pixels, and receives the windows
 * @wanted: the picture
 * @band: SSD_BAND_ROWS rows of the RAM
 * @slack: the number of pixels that cost as much as a window
 */
enum ssd_band ssd_cover_specks(struct ssd_planner *planner, const struct ssd_image *wanted,
			       const struct drm_rect *band, int slack)
{
	if (slack < SSD_LEAST_SLACK || drm_rect_width(band) < SSD_SPECKS_COLUMNS ||
	    !ssd_is_specks(planner, band))
		return SSD_BAND_SHAPES;

	return ssd_cut_band(planner, wanted, band, slack);
}
