// SPDX-License-Identifier: GPL-2.0-only
/* Compare, cover the differences with windows, and see if a scroll does better. */

#include <linux/string.h>

#include "plan.h"

/* The chip's RAM is unknown, and the glass starts at its row @origin. */
void ssd_plan_forget(struct ssd_planner *planner, unsigned int origin)
{
	bitmap_zero(planner->known, SSD_MAX_HEIGHT);
	planner->origin = origin;
}

static void ssd_plan_at(struct ssd_planner *planner, const struct ssd_image *wanted,
			const struct ssd_damage *damage, unsigned int origin)
{
	planner->origin = origin;
	ssd_compare(planner, wanted, damage);
	ssd_cover(planner, wanted);
}

static void ssd_plan_scroll(struct ssd_planner *planner, const struct ssd_image *wanted)
{
	unsigned int start = planner->origin, best = start, least = planner->cost;
	unsigned int origins[SSD_SCROLL_GUESSES];
	unsigned int i, count = ssd_guess_scroll(planner, wanted, origins);

	for (i = 0; i < count; i++) {
		ssd_plan_at(planner, wanted, NULL, origins[i]);
		if (planner->cost + planner->costs.scroll < least) {
			least = planner->cost + planner->costs.scroll;
			best = origins[i];
		}
	}

	if (planner->origin != best)
		ssd_plan_at(planner, wanted, NULL, best);
	if (best != start)
		planner->cost += planner->costs.scroll;
}

static void ssd_plan_commit(struct ssd_planner *planner, const struct ssd_image *wanted)
{
	unsigned int y;

	for (y = 0; y < wanted->height; y++) {
		unsigned int row = ssd_plan_row(planner, y);
		unsigned int first = find_first_bit(planner->dirty[row], wanted->width);
		unsigned int last;

		if (first == wanted->width)
			continue;

		last = find_last_bit(planner->dirty[row], wanted->width);
		memcpy(ssd_image_at(&planner->sent, first, row),
		       ssd_image_at(wanted, first, y), (last + 1 - first) * wanted->cpp);
		__set_bit(row, planner->known);
	}
}

/**
 * ssd_plan - plan the next flush, and assume that it will succeed
 * @planner: receives the windows and the origin. Their pixels are in
 *	&ssd_planner.sent, so @wanted may change while they go out. The origin
 *	is set last, since the rows that it reveals may hold noise until then.
 * @wanted: what the glass should show
 * @damage: where that may have changed since the last plan; is cleared
 */
void ssd_plan(struct ssd_planner *planner, const struct ssd_image *wanted,
	      struct ssd_damage *damage)
{
	ssd_plan_at(planner, wanted, damage, planner->origin);
	if (planner->costs.scroll_step)
		ssd_plan_scroll(planner, wanted);

	ssd_plan_commit(planner, wanted);
	memset(damage, 0, sizeof(*damage));
}
