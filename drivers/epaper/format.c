// SPDX-License-Identifier: GPL-2.0-only
/* The layouts of the LUT register, from sections 6.6 and 6.7 of each datasheet. */

#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "waveform.h"

#define GROUP_PHASES		4
#define LEVEL_BITS		2
#define LEVEL_MASK		0x3

#define RATE_BITS		4
#define RATE_MASK		0xf
#define RATE_50HZ		2
#define RATE_MAX		7

/**
 * struct shared_timing - a LUT register whose five tables share their timing
 * @groups: groups of four phases. Each table starts with a byte of levels for each.
 * @group_size: bytes of timing for a group, which follow the last table
 * @frames_at: where among those the length of each phase is
 * @pair_repeats: a repeat count follows each two phases
 *
 * The last byte of a group is its repeat count. After the timing comes half a
 * byte of frame rate for each group.
 */
struct shared_timing {
	unsigned int groups;
	unsigned int group_size;
	u8 frames_at[GROUP_PHASES];
	bool pair_repeats;
};

#define VCOM_TABLE		SSD_EPD_PIXEL_LUTS

static unsigned int timing_at(const struct shared_timing *layout, unsigned int group)
{
	return (VCOM_TABLE + 1) * layout->groups + group * layout->group_size;
}

/* Phase A is in the top bits. */
static unsigned int level_shift(unsigned int phase)
{
	return (GROUP_PHASES - 1 - phase) * LEVEL_BITS;
}

static void encode_shared(const struct shared_timing *layout, u8 *lut,
			  const struct ssd_epd_phase *phases, unsigned int count)
{
	unsigned int i, n;

	memset(lut + timing_at(layout, layout->groups), RATE_50HZ << RATE_BITS | RATE_50HZ,
	       layout->groups / 2);

	for (i = 0; i < count; i++) {
		unsigned int group = i / GROUP_PHASES, phase = i % GROUP_PHASES;

		lut[timing_at(layout, group) + layout->frames_at[phase]] = phases[i].frames;
		for (n = 0; n < SSD_EPD_PIXEL_LUTS; n++)
			lut[n * layout->groups + group] |= phases[i].level[n] << level_shift(phase);
	}
}

/* At most 255 * 256 * 256, so that the sum over all phases fits. */
static u32 shared_frames(const struct shared_timing *layout, const u8 *timing, unsigned int phase)
{
	u32 frames = timing[layout->frames_at[phase]] * (timing[layout->group_size - 1] + 1);

	if (layout->pair_repeats)
		frames *= timing[layout->frames_at[phase | 1] + 1] + 1;

	return frames;
}

static int decode_shared(const struct shared_timing *layout, struct ssd_epd_waveform *waveform,
			 char *why)
{
	const u8 *lut = waveform->lut, *rates = lut + timing_at(layout, layout->groups);
	unsigned int i, n;

	for (i = 0; i < layout->groups * GROUP_PHASES; i++) {
		unsigned int group = i / GROUP_PHASES, phase = i % GROUP_PHASES;
		unsigned int rate = rates[group / 2] >> (group % 2 ? 0 : RATE_BITS) & RATE_MASK;
		u32 frames = shared_frames(layout, lut + timing_at(layout, group), phase);

		if (rate > RATE_MAX)
			return ssd_epd_refuse(why, "frame rate code %u of group %u is above %u",
					      rate, group, RATE_MAX);

		waveform->frames += frames;
		for (n = 0; frames && n <= VCOM_TABLE; n++) {
			u8 levels = lut[n * layout->groups + group];

			if ((levels >> level_shift(phase) & LEVEL_MASK) != SSD_EPD_VSH2)
				continue;
			if (n == VCOM_TABLE)
				return ssd_epd_refuse(why, "its VCOM LUT selects level 3, which does not exist");
			waveform->uses_vsh2 = true;
		}
	}

	return 0;
}

static const struct shared_timing layout_1680 = {
	.groups = 12,
	.group_size = 7,
	.frames_at = { 0, 1, 3, 4 },
	.pair_repeats = true,
};

static void encode_1680(u8 *lut, const struct ssd_epd_phase *phases, unsigned int count)
{
	encode_shared(&layout_1680, lut, phases, count);
}

static int decode_1680(struct ssd_epd_waveform *waveform, bool colour, char *why)
{
	return decode_shared(&layout_1680, waveform, why);
}

const struct ssd_epd_format ssd_epd_format_1680 = {
	.chips = "SSD1680 and SSD1681",
	.lut_size = 153,
	.end_options = { 0x22, 0x07, 0x02 },
	.vgh = { 0x03, 0x17 },
	.vsh = { 0x23, 0x4b },
	.low_vsh = { 0x8e, 0xce },
	.low_vsh1 = true,
	.vsl = { 0x0a, 0x3a },
	.vcom = { 0x08, 0x78 },
	.encode = encode_1680,
	.decode = decode_1680,
};
EXPORT_SYMBOL_GPL(ssd_epd_format_1680);

static const struct shared_timing layout_1677 = {
	.groups = 10,
	.group_size = 5,
	.frames_at = { 0, 1, 2, 3 },
};

static void encode_1677(u8 *lut, const struct ssd_epd_phase *phases, unsigned int count)
{
	encode_shared(&layout_1677, lut, phases, count);
}

static int decode_1677(struct ssd_epd_waveform *waveform, bool colour, char *why)
{
	return decode_shared(&layout_1677, waveform, why);
}

const struct ssd_epd_format ssd_epd_format_1677 = {
	.chips = "SSD1677",
	.lut_size = 105,
	.reserved = 2,
	.vgh = { 0x07, 0x17 },
	.vsh = { 0x23, 0x4b },
	.low_vsh = { 0x8e, 0xce },
	.vsh2_below_vsh1 = true,
	.vsl = { 0x1a, 0x3a },
	.vcom = { 0x08, 0xa0 },
	.encode = encode_1677,
	.decode = decode_1677,
};
EXPORT_SYMBOL_GPL(ssd_epd_format_1677);

/*
 * On the SSD1683 each table has its own timing. VCOM's comes first. For black
 * and white, those of LUTs 3 to 0 follow; for colour, red, white and black.
 * A count of 0 skips.
 */
struct group_1683 {
	u8 count;
	u8 phase[GROUP_PHASES];
	u8 pair_count[GROUP_PHASES / 2];
};

#define FRAMES_BITS_1683	6
#define FRAMES_MASK_1683	0x3f
#define MONO_GROUPS_1683	6
#define MONO_TABLES_1683	5
#define COLOUR_GROUPS_1683	8
#define COLOUR_TABLES_1683	4
#define RATE_AT_1683		224

static void encode_1683(u8 *lut, const struct ssd_epd_phase *phases, unsigned int count)
{
	struct group_1683 *groups = (struct group_1683 *)lut;
	unsigned int i, table;

	lut[RATE_AT_1683] = RATE_50HZ;

	for (table = 0; table < MONO_TABLES_1683; table++, groups += MONO_GROUPS_1683) {
		for (i = 0; i < count; i++) {
			struct group_1683 *group = &groups[i / GROUP_PHASES];
			u8 level = table ? phases[i].level[SSD_EPD_PIXEL_LUTS - table] : 0;

			group->count = 1;
			group->pair_count[i % GROUP_PHASES / 2] = 1;
			group->phase[i % GROUP_PHASES] = level << FRAMES_BITS_1683 |
							 phases[i].frames;
		}
	}
}

static int decode_1683(struct ssd_epd_waveform *waveform, bool colour, char *why)
{
	const struct group_1683 *groups = (const struct group_1683 *)waveform->lut;
	unsigned int count = colour ? COLOUR_GROUPS_1683 : MONO_GROUPS_1683;
	unsigned int tables = colour ? COLOUR_TABLES_1683 : MONO_TABLES_1683;
	unsigned int i, table, rate = waveform->lut[RATE_AT_1683];

	if ((rate < 0x1 || rate > 0x5) && (rate < 0x9 || rate > 0xc))
		return ssd_epd_refuse(why, "frame rate code %u is not 1 to 5 or 9 to 12", rate);

	for (i = tables * count * sizeof(*groups); i < RATE_AT_1683; i++)
		if (waveform->lut[i])
			return ssd_epd_refuse(why, "byte %u is not 0, so it is for three-colour glass",
					      i);

	for (table = 0; table < tables; table++, groups += count) {
		u32 total = 0;

		for (i = 0; i < count * GROUP_PHASES; i++) {
			const struct group_1683 *group = &groups[i / GROUP_PHASES];
			u8 phase = group->phase[i % GROUP_PHASES];
			u32 frames = (phase & FRAMES_MASK_1683) * group->count *
				     group->pair_count[i % GROUP_PHASES / 2];

			total += frames;
			/* In VCOM's table, that level means floating. */
			if (table && frames && phase >> FRAMES_BITS_1683 == SSD_EPD_VSH2)
				waveform->uses_vsh2 = true;
		}
		waveform->frames = max(waveform->frames, total);
	}

	return 0;
}

const struct ssd_epd_format ssd_epd_format_1683 = {
	.chips = "SSD1683",
	.lut_size = 227,
	.end_options = { 0x22, 0x07 },
	.vgh = { 0x03, 0x17 },
	.vsh = { 0x21, 0x4b },
	.low_vsh = { 0x8e, 0xcc },
	.vsl = { 0x0a, 0x3a },
	.vcom = { 0x08, 0x78 },
	.encode = encode_1683,
	.decode = decode_1683,
};
EXPORT_SYMBOL_GPL(ssd_epd_format_1683);

const struct ssd_epd_format *const ssd_epd_formats[] = {
	&ssd_epd_format_1677,
	&ssd_epd_format_1680,
	&ssd_epd_format_1683,
	NULL
};
