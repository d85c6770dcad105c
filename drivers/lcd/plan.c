// SPDX-License-Identifier: GPL-2.0-only
/* Compare and cover at each origin that may pay, and keep the cheapest plan. */

#include <linux/limits.h>
#include <linux/string.h>

#include "plan.h"

/* The chip's RAM is unknown, and the glass starts at its row @origin. */
void ssd_plan_forget(struct ssd_planner *planner, unsigned int origin)
{
	bitmap_zero(planner->known, SSD_MAX_HEIGHT);
	planner->origin = origin;
}

/* Plan with the glass moved from row @start to @origin. False if it costs more than @limit. */
static bool ssd_plan_at(struct ssd_planner *planner, const struct ssd_image *wanted,
			const struct ssd_damage *damage, unsigned int start,
			unsigned int origin, unsigned int limit)
{
	if (planner->origin != origin) {
		planner->origin = origin;
		ssd_find_changes(planner, wanted, origin == start ? damage : NULL);
	}
	if (!ssd_compare(planner, wanted, limit))
		return false;

	ssd_cover(planner, wanted);
	if (origin != start)
		planner->cost += planner->costs.scroll;

	return planner->cost <= limit;
}

static void ssd_plan_commit(struct ssd_planner *planner, const struct ssd_image *wanted)
{
	unsigned int y;

	for (y = 0; y < wanted->height; y++) {
		const struct ssd_words *changed = &planner->changed[y];
		unsigned int row = ssd_plan_row(planner, y);
		u64 *old = ssd_image_at(&planner->sent, 0, row);
		const u64 *new = ssd_image_at(wanted, 0, y);

		if (!changed->count)
			continue;

		memcpy(old + changed->first, new + changed->first, changed->count * sizeof(u64));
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
	unsigned int start = planner->origin, best = start, least = UINT_MAX;
	unsigned int origins[SSD_SCROLL_GUESSES + 1], i, count;

	ssd_find_changes(planner, wanted, damage);
	count = ssd_guess_scroll(planner, wanted, origins);

	/* Staying put comes last: after a good guess, it is soon seen to be dearer. */
	origins[count++] = start;
	for (i = 0; i < count; i++) {
		if (ssd_plan_at(planner, wanted, damage, start, origins[i], least)) {
			least = planner->cost;
			best = origins[i];
		}
	}
	if (best != start)
		ssd_plan_at(planner, wanted, damage, start, best, UINT_MAX);

	ssd_plan_commit(planner, wanted);
	memset(damage, 0, sizeof(*damage));
}
