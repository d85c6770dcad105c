// SPDX-License-Identifier: GPL-2.0-only
/* Which pixels differ between the wanted picture and the chip's RAM. */

#include <linux/kernel.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "plan.h"

/* One bit for each pixel of @word that is not zero, without a branch. */
static __always_inline unsigned long ssd_nonzero_pixels(u64 word, unsigned int cpp)
{
	u64 tops, gather;

	if (cpp == 1) {
		tops = 0x8080808080808080ULL;
		gather = 0x0002040810204081ULL;
	} else if (cpp == 2) {
		tops = 0x8000800080008000ULL;
		gather = 0x0000200040008001ULL;
	} else {
		tops = 0x8000000080000000ULL;
		gather = 0x0000000080000001ULL;
	}

	/* Carry any bit of a pixel into its top bit; then line those up. */
	word = (((word & ~tops) + ~tops) | word) & tops;

	return word * gather >> (64 - sizeof(word) / cpp);
}

static __always_inline void ssd_compare_row(unsigned long *dirty, const __le64 *a,
					    const __le64 *b, unsigned int x1,
					    unsigned int x2, unsigned int cpp)
{
	const unsigned int pixels = sizeof(*a) / cpp;
	unsigned int first = x1 / pixels, i = DIV_ROUND_UP(x2, pixels);

	/* Backwards, so that the shift is a constant. */
	while (i > first) {
		unsigned int stop = max(first, round_down(i - 1, BITS_PER_LONG / pixels));
		unsigned long bits = 0;

		while (i > stop) {
			i--;
			bits = bits << pixels |
			       ssd_nonzero_pixels(le64_to_cpu(a[i] ^ b[i]), cpp);
		}
		dirty[BIT_WORD(i * pixels)] = bits << (i * pixels % BITS_PER_LONG);
	}
}

/* Fill in &ssd_planner.dirty. Without @damage, everything is compared. */
void ssd_compare(struct ssd_planner *planner, const struct ssd_image *wanted,
		 const struct ssd_damage *damage)
{
	unsigned int y;

	memset(planner->dirty, 0, planner->sent.height * sizeof(planner->dirty[0]));

	for (y = 0; y < wanted->height; y++) {
		unsigned int x1 = damage ? damage->rows[y].x1 : 0;
		unsigned int x2 = damage ? damage->rows[y].x2 : wanted->width;
		unsigned int row = ssd_plan_row(planner, y);
		const __le64 *old = ssd_image_at(&planner->sent, 0, row);
		const __le64 *new = ssd_image_at(wanted, 0, y);
		unsigned long *dirty = planner->dirty[row];

		if (!test_bit(row, planner->known))
			bitmap_set(dirty, 0, wanted->width);
		else if (wanted->cpp == 1)
			ssd_compare_row(dirty, old, new, x1, x2, 1);
		else if (wanted->cpp == 2)
			ssd_compare_row(dirty, old, new, x1, x2, 2);
		else
			ssd_compare_row(dirty, old, new, x1, x2, 4);
	}
}
