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

#include "plan.h"

#define SSD_SCROLL_PROBES	12
#define SSD_SCROLL_QUORUM	3
#define SSD_PROBE_WORDS		16

/* Pricing a scroll compares everything, which less than this part cannot repay. */
#define SSD_SCROLL_LEAST_PART	64

/* Find the rows of the RAM that have @piece at word @at. False if it is background. */
static bool ssd_scroll_search(const struct ssd_image *sent, const u64 *piece, size_t at,
			      size_t len, unsigned long *found)
{
	size_t i, words = sent->pitch / sizeof(u64), middle = len / 2, last = len - 1;
	const u64 a = piece[0], b = piece[middle], c = piece[last];
	unsigned int row, rows = sent->height, left = rows / 4;
	const u64 *old = (u64 *)sent->pixels + at;

	for (row = 0; row < rows; row++, old += words) {
		u64 differ = (old[0] ^ a) | (old[middle] ^ b) | (old[last] ^ c);

		if (likely(differ))
			continue;
		for (i = 1; i < last; i++)
			differ |= old[i] ^ piece[i];
		if (differ)
			continue;

		if (!left--)
			return false;
		__set_bit(row, found);
	}

	return true;
}

static void ssd_scroll_probe(const struct ssd_planner *planner,
			     const struct ssd_image *wanted, unsigned int y, int probe,
			     u8 *votes)
{
	const struct ssd_words *changed = &planner->changed[y];
	int words = wanted->pitch / sizeof(u64), len = clamp(words / 2, 1, SSD_PROBE_WORDS);
	/* From the first change on, around the middle, or up to the last, in turn. */
	int at = clamp(changed->first + (changed->count - len) * (probe % 3) / 2, 0, words - len);
	unsigned int row, rows = planner->sent.height;
	DECLARE_BITMAP(found, SSD_MAX_HEIGHT) = { };

	if (!ssd_scroll_search(&planner->sent, (u64 *)ssd_image_at(wanted, 0, y) + at, at, len,
			       found))
		return;

	for_each_set_bit(row, found, rows)
		votes[row >= y ? row - y : row + rows - y] += test_bit(row, planner->known);
}

/* The origin with the most votes; of equals, the nearest. */
static unsigned int ssd_scroll_winner(const struct ssd_planner *planner, const u8 *votes)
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

/* From &ssd_planner.changed, list the other origins that are worth pricing. */
unsigned int ssd_guess_scroll(const struct ssd_planner *planner,
			      const struct ssd_image *wanted,
			      unsigned int origins[SSD_SCROLL_GUESSES])
{
	unsigned int y, rows = 0, words = 0, seen = 0, probe = 0, probes, count, quorum;
	u8 votes[SSD_MAX_HEIGHT] = { };

	if (!planner->costs.scroll_step)
		return 0;

	for (y = 0; y < wanted->height; y++) {
		rows += !!planner->changed[y].count;
		words += planner->changed[y].count;
	}
	if (words * sizeof(u64) * SSD_SCROLL_LEAST_PART < wanted->pitch * wanted->height)
		return 0;

	probes = min_t(unsigned int, rows, SSD_SCROLL_PROBES);
	for (y = 0; y < wanted->height; y++) {
		if (planner->changed[y].count && seen++ * probes >= probe * rows)
			ssd_scroll_probe(planner, wanted, y, probe++, votes);
	}

	votes[planner->origin] = 0;
	quorum = DIV_ROUND_UP(probes * SSD_SCROLL_QUORUM, SSD_SCROLL_PROBES);
	for (count = 0; count < SSD_SCROLL_GUESSES; count++) {
		unsigned int origin = ssd_scroll_winner(planner, votes);

		if (votes[origin] < quorum)
			break;

		/* A runner-up has to come close. */
		quorum = max(quorum, votes[origin] * 3U / 4);
		votes[origin] = 0;
		origins[count] = origin;
	}

	return count;
}
