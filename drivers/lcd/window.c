// SPDX-License-Identifier: GPL-2.0-only
/* From a rectangle to the windows and fills that a chip can take, and their price. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

static unsigned int ssd_fill_cost(const struct ssd_costs *costs, unsigned int pixels)
{
	return costs->fill + DIV_ROUND_UP(pixels * costs->fill_1k, 1024);
}

/* Pixels that are there only to reach the least size are simply sent again. */
static void ssd_append(struct ssd_planner *planner, int x, int y, int width, int height,
		       bool fill)
{
	const struct ssd_costs *costs = &planner->costs;
	unsigned int units;

	width = max_t(int, width, costs->min_size);
	height = max_t(int, height, costs->min_size);
	units = costs->paged ? width : width * height;
	planner->cost += fill ? ssd_fill_cost(costs, units) :
				costs->window + units * costs->unit;

	/* ssd_cover() sees the count, and starts again if it is too high. */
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

static const u8 *ssd_wanted_at(const struct ssd_planner *planner,
			       const struct ssd_image *wanted, int x, int row)
{
	int y = row - planner->origin;

	return ssd_image_at(wanted, x, y < 0 ? y + planner->sent.height : y);
}

/* How many rows of @rect, from row @y on, are all of one colour. */
static int ssd_solid_rows(const struct ssd_planner *planner, const struct ssd_image *wanted,
			  const struct drm_rect *rect, int y)
{
	const u8 *first = ssd_wanted_at(planner, wanted, rect->x1, y);
	size_t len = drm_rect_width(rect) * wanted->cpp;
	int end = y + 1;

	if (memcmp(first, first + wanted->cpp, len - wanted->cpp))
		return 0;

	while (end < rect->y2 &&
	       !memcmp(first, ssd_wanted_at(planner, wanted, rect->x1, end), len))
		end++;

	return end - y;
}

/* What it costs to leave @rows of a window on one side of a fill. */
static int ssd_rest_cost(const struct ssd_costs *costs, int width, int rows)
{
	if (!rows)
		return 0;

	return costs->window + max_t(int, costs->min_size - rows, 0) * width * costs->unit;
}

/* Add @rect to the plan, with its solid rows as fills where that is cheaper. */
void ssd_add_window(struct ssd_planner *planner, const struct ssd_image *wanted,
		    struct drm_rect rect)
{
	const struct ssd_costs *costs = &planner->costs;
	int width = drm_rect_width(&rect);
	int top = rect.y1, y = top;

	while (costs->fill && width >= costs->min_size && y < rect.y2) {
		int rows = ssd_solid_rows(planner, wanted, &rect, y);

		if (rows && rows >= costs->min_size &&
		    ssd_fill_cost(costs, width * rows) + ssd_rest_cost(costs, width, y - top) +
		    ssd_rest_cost(costs, width, rect.y2 - y - rows) <
		    costs->window + width * rows * costs->unit) {
			if (y > top)
				ssd_append(planner, rect.x1, top, width, y - top, false);
			ssd_append(planner, rect.x1, y, width, rows, true);
			top = y + rows;
		}
		y += max(rows, 1);
	}

	if (top < rect.y2)
		ssd_append(planner, rect.x1, top, width, rect.y2 - top, false);
}
