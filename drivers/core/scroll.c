// SPDX-License-Identifier: GPL-2.0-only
/*
 * Guess whether the picture has moved along the gate axis.
 *
 * A few changed pieces of rows are looked for in every row of the RAM. Each
 * place where one is found is a vote for the origin that would show it where it
 * is wanted. Pieces, rather than whole rows, let a side bar stay put; voting
 * lets a status bar. A wrong guess only costs time, as it is priced afterwards.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "plan.h"

#define SSD_SCROLL_PROBES	24
#define SSD_PROBE_RADIUS	32

/* A piece that is found in many rows, like background, counts for little. */
#define SSD_PROBE_WEIGHT	SSD_MAX_HEIGHT

static void ssd_scroll_probe(const struct ssd_planner *planner,
			     const struct ssd_image *wanted, unsigned int y,
			     unsigned int probe, u16 *votes)
{
	const unsigned long *dirty = planner->dirty[ssd_plan_row(planner, y)];
	/* Around the first change, around the last, or the whole row, in turn. */
	int radius = probe % 3 == 2 ? wanted->width : SSD_PROBE_RADIUS;
	int x = probe % 3 == 1 ? find_last_bit(dirty, wanted->width) :
				 find_first_bit(dirty, wanted->width);
	int x1 = max(x - radius, 0), x2 = min_t(int, x + radius, wanted->width);
	int word = round_down(x, sizeof(u64) / wanted->cpp);
	const u64 *key = ssd_image_at(wanted, word, y);
	const struct ssd_image *sent = &planner->sent;
	DECLARE_BITMAP(found, SSD_MAX_HEIGHT) = { };
	unsigned int row, count = 0;

	for (row = 0; row < sent->height; row++) {
		if (*(const u64 *)ssd_image_at(sent, word, row) != *key ||
		    !test_bit(row, planner->known) ||
		    memcmp(ssd_image_at(sent, x1, row), ssd_image_at(wanted, x1, y),
			   (x2 - x1) * wanted->cpp))
			continue;

		__set_bit(row, found);
		count++;
	}

	for_each_set_bit(row, found, sent->height)
		votes[(row + sent->height - y) % sent->height] += SSD_PROBE_WEIGHT / count;
}

/* The origin with the most votes; of equals, the nearest. */
static unsigned int ssd_scroll_winner(const struct ssd_planner *planner, const u16 *votes)
{
	unsigned int rows = planner->sent.height, step = planner->costs.scroll_step;
	unsigned int distance, best = planner->origin;

	for (distance = step; distance <= rows / 2; distance += step) {
		unsigned int up = ssd_plan_row(planner, distance);
		unsigned int down = ssd_plan_row(planner, rows - distance);

		if (votes[up] > votes[best])
			best = up;
		if (votes[down] > votes[best])
			best = down;
	}

	return best;
}

/* Given a plan without a scroll, list the origins that are worth pricing. */
unsigned int ssd_guess_scroll(const struct ssd_planner *planner,
			      const struct ssd_image *wanted,
			      unsigned int origins[SSD_SCROLL_GUESSES])
{
	DECLARE_BITMAP(changed, SSD_MAX_HEIGHT) = { };
	unsigned int y, rows, probes, seen = 0, probe = 0, count;
	u16 votes[SSD_MAX_HEIGHT] = { };

	for (y = 0; y < wanted->height; y++) {
		if (!bitmap_empty(planner->dirty[ssd_plan_row(planner, y)], wanted->width))
			__set_bit(y, changed);
	}

	/* Pricing a scroll compares everything, which a small change cannot repay. */
	rows = bitmap_weight(changed, wanted->height);
	if (rows < wanted->height / 8 ||
	    planner->cost <= planner->costs.scroll + 2 * planner->costs.window)
		return 0;

	probes = min_t(unsigned int, rows, SSD_SCROLL_PROBES);
	for_each_set_bit(y, changed, wanted->height) {
		if (seen++ * probes >= probe * rows)
			ssd_scroll_probe(planner, wanted, y, probe++, votes);
	}

	votes[planner->origin] = 0;
	for (count = 0; count < SSD_SCROLL_GUESSES; count++) {
		origins[count] = ssd_scroll_winner(planner, votes);
		if (!votes[origins[count]])
			break;
		votes[origins[count]] = 0;
	}

	return count;
}
