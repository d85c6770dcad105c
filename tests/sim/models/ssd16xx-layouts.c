// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: the three layouts of the bytes of command 32. */

#include "ssd16xx.h"

#define MAX_RATE	7

static void epd_unpack_levels(u8 byte, struct epd_group *group)
{
	for (int phase = 0; phase < EPD_PHASES; phase++)
		group->level[phase] = byte >> (6 - 2 * phase) & 3;
}

static int epd_nibble(const u8 *bytes, int index)
{
	return bytes[index / 2] >> (index % 2 ? 0 : 4) & 0xf;
}

/* Codes 2 to 5 are known to give 25 Hz a count. The rest follow that line, from 25 Hz up. */
static unsigned int epd_frame_us(int code)
{
	return 1000000 / (25 * clamp(code, 1, MAX_RATE));
}

/* Figure 6-6: the levels of five LUTs, then timings that all of them share, then rates. */
bool epd_layout_ssd1680(const u8 *bytes, bool mode2, int lut, int index, struct epd_group *group)
{
	const int groups = 12, timings_at = 60, rates_at = 144;
	const u8 *timing = bytes + timings_at + 7 * index;

	if (index == groups)
		return false;

	*group = (struct epd_group){
		.frames = { timing[0], timing[1], timing[3], timing[4] },
		.pair_runs = { timing[2] + 1, timing[5] + 1 },
		.runs = timing[6] + 1,
		.frame_us = epd_frame_us(epd_nibble(bytes + rates_at, index)),
		.bad_rate = epd_nibble(bytes + rates_at, index) > MAX_RATE,
	};
	epd_unpack_levels(bytes[lut * groups + index], group);

	return true;
}

/* The SSD1677's figure 6-6. It has no table of rates, so they are taken to be the SSD1680's. */
bool epd_layout_ssd1677(const u8 *bytes, bool mode2, int lut, int index, struct epd_group *group)
{
	const int groups = 10, timings_at = 50, rates_at = 100;
	const u8 *timing = bytes + timings_at + 5 * index;

	if (index == groups)
		return false;

	*group = (struct epd_group){
		.frames = { timing[0], timing[1], timing[2], timing[3] },
		.pair_runs = { 1, 1 },
		.runs = timing[4] + 1,
		.frame_us = epd_frame_us(epd_nibble(bytes + rates_at, index)),
	};
	epd_unpack_levels(bytes[lut * groups + index], group);

	return true;
}

/* The SSD1683's figures 6-6 and 6-7: each LUT has its own timing, and a count of 0 skips. */
bool epd_layout_ssd1683(const u8 *bytes, bool mode2, int lut, int index, struct epd_group *group)
{
	static const u8 three_colours[] = { 168, 112, 56, 56, [EPD_LUT_VCOM] = 0 };
	static const u8 black_and_white[] = { 168, 126, 84, 42, [EPD_LUT_VCOM] = 0 };
	/* Table 6-7, in steps of 12.5 Hz. */
	static const u8 rates[16] = { [0x1] = 2, 4, 6, 8, 10, [0x9] = 3, 5, 7, 9 };
	const u8 *at = bytes + (mode2 ? black_and_white : three_colours)[lut] + 7 * index;
	const int rate_at = 224, rate = rates[bytes[rate_at] & 0xf];

	if (index == (mode2 ? 6 : 8))
		return false;

	*group = (struct epd_group){
		.pair_runs = { at[5], at[6] },
		.runs = at[0],
		.frame_us = rate ? 80000U / rate : epd_frame_us(0),
		.bad_rate = !index && (!rate || bytes[rate_at] >> 4),
	};
	for (int phase = 0; phase < EPD_PHASES; phase++) {
		group->level[phase] = at[1 + phase] >> 6;
		group->frames[phase] = at[1 + phase] & GENMASK(5, 0);
	}

	return true;
}
