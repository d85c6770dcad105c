// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cover the dirty pixels with cheap windows.
 *
 * Rows are gathered into a band for as long as that is cheaper than starting
 * another. A band is cut into spans at the gaps that cost more than a window.
 * Each span then gets the same treatment, which trims it and separates things
 * that merely stood side by side. The depth is fixed, so the time is linear.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

#define SSD_COVER_DEPTH		3

/* The rest is kept for the fallback, which needs at most a window for a row. */
#define SSD_COVER_MAX_WINDOWS	(SSD_MAX_WINDOWS - SSD_MAX_HEIGHT)

struct ssd_cover {
	struct ssd_planner *planner;
	const struct ssd_costs *costs;
	const struct ssd_image *wanted;
};

/* Some rows, and the columns that are dirty in any of them. */
struct ssd_band {
	DECLARE_BITMAP(columns, SSD_MAX_WIDTH);
	struct drm_rect rect;
};

static unsigned int ssd_fill_cost(const struct ssd_costs *costs, unsigned int pixels)
{
	return costs->fill + DIV_ROUND_UP(pixels * costs->fill_1k, 1024);
}

/* Pixels that are sent only to reach the least size are simply sent again. */
static void ssd_cover_add(struct ssd_cover *c, int x, int y, int width, int height,
			  bool fill)
{
	struct ssd_planner *planner = c->planner;
	const struct ssd_costs *costs = c->costs;
	unsigned int units;

	width = max_t(int, width, costs->min_size);
	height = max_t(int, height, costs->min_size);
	units = costs->paged ? width : width * height;
	planner->cost += fill ? ssd_fill_cost(costs, units) :
				costs->window + units * costs->unit;

	/* The caller sees the count, and starts again if it is too high. */
	if (planner->count++ >= SSD_MAX_WINDOWS)
		return;

	planner->windows[planner->count - 1] = (struct ssd_window){
		.x = min_t(int, x, planner->sent.width - width),
		.y = min_t(int, y, planner->sent.height - height),
		.width = width,
		.height = height,
		.fill = fill,
	};
}

static const u8 *ssd_cover_pixels(struct ssd_cover *c, int x, int row)
{
	int y = row - c->planner->origin;

	return ssd_image_at(c->wanted, x, y < 0 ? y + c->planner->sent.height : y);
}

/* How many rows of @rect, from row @y on, are all of one colour. */
static int ssd_cover_solid_rows(struct ssd_cover *c, const struct drm_rect *rect, int y)
{
	size_t cpp = c->wanted->cpp, len = drm_rect_width(rect) * cpp;
	const u8 *first = ssd_cover_pixels(c, rect->x1, y);
	int end = y + 1;

	if (memcmp(first, first + cpp, len - cpp))
		return 0;

	while (end < rect->y2 && !memcmp(first, ssd_cover_pixels(c, rect->x1, end), len))
		end++;

	return end - y;
}

/* What it costs to leave @rows of a window on one side of a fill. */
static int ssd_cover_rest_cost(const struct ssd_costs *costs, int width, int rows)
{
	if (!rows)
		return 0;

	return costs->window + max_t(int, costs->min_size - rows, 0) * width * costs->unit;
}

/* Add a window, with its solid rows as fills where that is cheaper. */
static void ssd_cover_emit(struct ssd_cover *c, const struct drm_rect *rect)
{
	const struct ssd_costs *costs = c->costs;
	int width = drm_rect_width(rect);
	int top = rect->y1, y = top;

	while (costs->fill && width >= costs->min_size && y < rect->y2) {
		int rows = ssd_cover_solid_rows(c, rect, y);

		if (rows && rows >= costs->min_size &&
		    ssd_fill_cost(costs, width * rows) +
		    ssd_cover_rest_cost(costs, width, y - top) +
		    ssd_cover_rest_cost(costs, width, rect->y2 - y - rows) <
		    costs->window + width * rows * costs->unit) {
			if (y > top)
				ssd_cover_add(c, rect->x1, top, width, y - top, false);
			ssd_cover_add(c, rect->x1, y, width, rows, true);
			top = y + rows;
		}
		y += max(rows, 1);
	}

	if (top < rect->y2)
		ssd_cover_add(c, rect->x1, top, width, rect->y2 - top, false);
}

/* Find the span after @span, which the caller starts with ssd_span_start(). */
static bool ssd_span_next(const struct ssd_costs *costs, const struct ssd_band *band,
			  struct drm_rect *span)
{
	unsigned int column = costs->unit * (costs->paged ? 1 : drm_rect_height(span));
	int end = band->rect.x2, x = find_next_bit(band->columns, end, span->x2);

	if (x >= end)
		return false;

	span->x1 = x;
	do {
		span->x2 = find_next_zero_bit(band->columns, end, x);
		x = find_next_bit(band->columns, end, span->x2);
	} while (x < end && (x - span->x2) * column <= costs->window);

	return true;
}

static struct drm_rect ssd_span_start(const struct ssd_band *band)
{
	struct drm_rect span = band->rect;

	span.x2 = span.x1;

	return span;
}

static unsigned int ssd_band_cost(const struct ssd_costs *costs,
				  const struct ssd_band *band)
{
	struct drm_rect span = ssd_span_start(band);
	unsigned int cost = 0;

	while (ssd_span_next(costs, band, &span))
		cost += costs->window +
			drm_rect_width(&span) * drm_rect_height(&span) * costs->unit;

	return cost;
}

static void ssd_band_init(struct ssd_band *band, const struct ssd_planner *planner,
			  const struct drm_rect *rect)
{
	int y;

	band->rect = *rect;
	bitmap_copy(band->columns, planner->dirty[rect->y1], SSD_MAX_WIDTH);
	for (y = rect->y1 + 1; y < rect->y2; y++)
		bitmap_or(band->columns, band->columns, planner->dirty[y], SSD_MAX_WIDTH);
}

/* Find the first band of @area at or after row @y. */
static bool ssd_band_next(struct ssd_cover *c, const struct drm_rect *area, int y,
			  struct ssd_band *band)
{
	unsigned int cost = 0;

	for (; y < area->y2; y++) {
		struct drm_rect line = { area->x1, y, area->x2, y + 1 };
		unsigned int alone, together;
		struct ssd_band row;

		ssd_band_init(&row, c->planner, &line);
		alone = ssd_band_cost(c->costs, &row);
		if (!alone)
			continue;

		together = alone;
		if (cost) {
			bitmap_or(row.columns, row.columns, band->columns, SSD_MAX_WIDTH);
			row.rect.y1 = band->rect.y1;
			together = ssd_band_cost(c->costs, &row);
			if (together > cost + alone)
				break;
		}

		*band = row;
		cost = together;
	}

	return cost;
}

static void ssd_cover_split(struct ssd_cover *c, const struct drm_rect *area, int depth)
{
	struct ssd_band band;
	int y;

	for (y = area->y1; ssd_band_next(c, area, y, &band); y = band.rect.y2) {
		struct drm_rect span = ssd_span_start(&band);

		while (ssd_span_next(c->costs, &band, &span)) {
			if (depth == 1 || drm_rect_equals(&span, area))
				ssd_cover_emit(c, &span);
			else
				ssd_cover_split(c, &span, depth - 1);
		}
	}
}

/* Cover RAM rows that are all on the glass; never dearer than their bounding box. */
static void ssd_cover_rows(struct ssd_cover *c, int y1, int y2)
{
	struct ssd_planner *planner = c->planner;
	unsigned int count = planner->count, cost = planner->cost, box_cost;
	struct drm_rect box = { 0, y1, c->wanted->width, y2 };
	struct ssd_band band;

	while (box.y1 < box.y2 && bitmap_empty(planner->dirty[box.y1], box.x2))
		box.y1++;
	while (box.y1 < box.y2 && bitmap_empty(planner->dirty[box.y2 - 1], box.x2))
		box.y2--;
	if (box.y1 >= box.y2)
		return;

	ssd_band_init(&band, planner, &box);
	box.x1 = find_first_bit(band.columns, box.x2);
	box.x2 = find_last_bit(band.columns, box.x2) + 1;

	ssd_cover_emit(c, &box);
	box_cost = planner->cost;

	planner->count = count;
	planner->cost = cost;
	ssd_cover_split(c, &box, SSD_COVER_DEPTH);
	if (planner->cost < box_cost && planner->count <= SSD_COVER_MAX_WINDOWS)
		return;

	planner->count = count;
	planner->cost = cost;
	ssd_cover_emit(c, &box);
}

static void ssd_cover_pages(struct ssd_cover *c)
{
	struct drm_rect page = { 0, 0, c->wanted->width, SSD_PAGE_ROWS };

	for (; page.y1 < c->planner->sent.height; drm_rect_translate(&page, 0, SSD_PAGE_ROWS)) {
		struct ssd_band band;
		struct drm_rect span;

		ssd_band_init(&band, c->planner, &page);
		span = ssd_span_start(&band);
		while (ssd_span_next(c->costs, &band, &span))
			ssd_cover_emit(c, &span);
	}
}

/* Replace the plan with one for &ssd_planner.dirty. */
void ssd_cover(struct ssd_planner *planner, const struct ssd_image *wanted)
{
	struct ssd_cover c = { planner, &planner->costs, wanted };
	int rows = planner->sent.height, end = planner->origin + wanted->height;

	planner->count = 0;
	planner->cost = 0;

	if (planner->costs.paged) {
		ssd_cover_pages(&c);
	} else if (wanted->height == rows) {
		ssd_cover_rows(&c, 0, rows);
	} else {
		/* The glass may show the end of the ring and then its start. */
		ssd_cover_rows(&c, planner->origin, min(end, rows));
		ssd_cover_rows(&c, 0, end - rows);
	}
}
