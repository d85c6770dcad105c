// SPDX-License-Identifier: GPL-2.0-only
/* Which pixels differ between the wanted picture and the chip's RAM. */

#include <linux/kernel.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "plan.h"

static __always_inline u64 ssd_xor_4(const u64 *a, const u64 *b)
{
	return (a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2]) | (a[3] ^ b[3]);
}

static __always_inline bool ssd_same_8(const u64 *a, const u64 *b)
{
	return !(ssd_xor_4(a, b) | ssd_xor_4(a + 4, b + 4));
}

/* Fill in &ssd_planner.changed. Without @damage, everything is looked at. */
void ssd_find_changes(struct ssd_planner *planner, const struct ssd_image *wanted,
		      const struct ssd_damage *damage)
{
	unsigned int y, words = wanted->pitch / sizeof(u64);

	for (y = 0; y < wanted->height; y++) {
		unsigned int row = ssd_plan_row(planner, y);
		const u64 *old = ssd_image_at(&planner->sent, 0, row);
		const u64 *new = ssd_image_at(wanted, 0, y);
		size_t first = 0, end = words;

		if (test_bit(row, planner->known)) {
			if (damage) {
				first = damage->rows[y].x1 * wanted->cpp / sizeof(u64);
				end = DIV_ROUND_UP(damage->rows[y].x2 * wanted->cpp, sizeof(u64));
			}

			while (first + 8 <= end && ssd_same_8(old + first, new + first))
				first += 8;
			while (first + 8 < end && ssd_same_8(old + end - 8, new + end - 8))
				end -= 8;
			if (end - first < 8) {
				while (first < end && old[first] == new[first])
					first++;
			}
		}

		planner->changed[y] = (struct ssd_words){ first, first < end ? end - first : 0 };
	}
}

/* The top bit of each pixel that differs, without a branch. */
static __always_inline u64 ssd_differ(const __le64 *a, const __le64 *b, unsigned int cpp)
{
	u64 tops = cpp == 1 ? 0x8080808080808080ULL :
		   cpp == 2 ? 0x8000800080008000ULL : 0x8000000080000000ULL;
	u64 word = le64_to_cpu(*a ^ *b);

	return (((word & ~tops) + ~tops) | word) & tops;
}

/* Shifts the lowest bit of each pixel of a word to the top, side by side. */
static __always_inline u64 ssd_gather(unsigned int cpp)
{
	return cpp == 1 ? 0x0102040810204080ULL :
	       cpp == 2 ? 0x0001000200040008ULL : 0x0000000100000002ULL;
}

/* A bit for each pixel of a word. */
static __always_inline unsigned long ssd_compare_1(const __le64 *a, const __le64 *b,
						   unsigned int cpp)
{
	unsigned int bits = cpp * BITS_PER_BYTE;

	return (ssd_differ(a, b, cpp) >> (bits - 1)) * ssd_gather(cpp) >> (64 - bits);
}

/* The same for four words of 16-bit pixels, which can share the multiplication. */
static __always_inline unsigned long ssd_compare_4(const __le64 *a, const __le64 *b)
{
	u64 tops = ssd_differ(a, b, 2);

	tops = (tops >> 4) + ssd_differ(a + 1, b + 1, 2);
	tops = (tops >> 4) + ssd_differ(a + 2, b + 2, 2);
	tops = (tops >> 4) + ssd_differ(a + 3, b + 3, 2);

	return (tops >> 3) * ssd_gather(2) >> 48;
}

static __always_inline void ssd_compare_row(unsigned long *dirty, const __le64 *a,
					    const __le64 *b, struct ssd_words changed,
					    size_t words, unsigned int cpp)
{
	size_t i = changed.first, end = i + changed.count, pixels = sizeof(*a) / cpp;

	if (cpp == 2) {
		size_t whole = min(end, round_down(words, 4));

		for (i = round_down(i, 4); i < whole; i += 4)
			dirty[BIT_WORD(i * pixels)] |=
				ssd_compare_4(a + i, b + i) << i * pixels % BITS_PER_LONG;
	}

	for (; i < end; i++)
		dirty[BIT_WORD(i * pixels)] |=
			ssd_compare_1(a + i, b + i, cpp) << i * pixels % BITS_PER_LONG;
}

/* No plan sends a pixel for less than this, in 1024ths. */
static unsigned int ssd_least_price(const struct ssd_costs *costs)
{
	unsigned int price = costs->unit * 1024 / (costs->paged ? SSD_PAGE_ROWS : 1);

	return costs->fill ? min(price, costs->fill_1k) : price;
}

/*
 * Fill in &ssd_planner.dirty from &ssd_planner.changed. Gives up, and returns
 * false, once the pixels alone cost more than @limit; UINT_MAX is no limit.
 */
bool ssd_compare(struct ssd_planner *planner, const struct ssd_image *wanted,
		 unsigned int limit)
{
	unsigned int y, count = 0, price = ssd_least_price(&planner->costs);
	size_t words = wanted->pitch / sizeof(u64);

	memset(planner->dirty, 0, planner->sent.height * sizeof(planner->dirty[0]));

	for (y = 0; y < wanted->height; y++) {
		unsigned int row = ssd_plan_row(planner, y);
		const __le64 *old = ssd_image_at(&planner->sent, 0, row);
		const __le64 *new = ssd_image_at(wanted, 0, y);
		struct ssd_words changed = planner->changed[y];
		unsigned long *dirty = planner->dirty[row];

		if (!changed.count)
			continue;

		if (!test_bit(row, planner->known))
			bitmap_set(dirty, 0, wanted->width);
		else if (wanted->cpp == 1)
			ssd_compare_row(dirty, old, new, changed, words, 1);
		else if (wanted->cpp == 2)
			ssd_compare_row(dirty, old, new, changed, words, 2);
		else
			ssd_compare_row(dirty, old, new, changed, words, 4);

		if (limit == UINT_MAX)
			continue;

		count += bitmap_weight(dirty, wanted->width);
		if ((u64)count * price / 1024 > limit)
			return false;
	}

	return true;
}
