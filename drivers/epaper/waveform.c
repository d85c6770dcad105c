// SPDX-License-Identifier: GPL-2.0-only
/*
 * SSD1680 waveforms: building our own from a list of phases, and checking a
 * vendor's. Sections 6.6 and 6.7 of the datasheet give the layout.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "waveform.h"

#define LEVEL_BITS		2
#define LEVEL_MASK		0x3

#define FRAME_RATE_BITS		4
#define FRAME_RATE_MASK		0xf
#define FRAME_RATE_50HZ		2
#define FRAME_RATE_MAX		7
/* The datasheet has no table of frame rates, only their range: 25 to 200 Hz. */
#define SLOWEST_FRAME_MS	40

#define END_OPTION_DEFAULT	0x02
#define END_OPTION_KEEP_LEVEL	0x07
#define END_OPTION_NORMAL	0x22

#define VGH_DEFAULT		0x00
#define VGH_10V			0x03
#define VGH_20V			0x17

#define VSH_2V4			0x8e
#define VSH_8V8			0xce
#define VSH_9V			0x23
#define VSH_17V			0x4b

#define VSL_5V			0x0a
#define VSL_17V			0x3a
#define VSL_STEP		2

#define VCOM_0V2		0x08
#define VCOM_3V			0x78
#define VCOM_STEP		4

#define REST			SSD_EPD_VSS
#define DARKEN			SSD_EPD_VSH1
#define LIGHTEN			SSD_EPD_VSL

/* Frames that take ink from one end to the other, and the same with a margin. */
#define SWING			20
#define SATURATE		(SWING * 3 / 2)
#define THIRD			((SWING + 1) / 3)

/*
 * Only pixels that change are driven. One update is not DC balanced, but the
 * way back is its mirror image, so a pixel never gathers more than one pulse.
 */
static const struct ssd_epd_phase partial_phases[] = {
	/*		stays black, to white,	to black, stays white */
	{ SATURATE,	{ REST,	     LIGHTEN,	DARKEN,	  REST } },
	{ 1,		{ REST,	     REST,	REST,	  REST } },
};

/*
 * Shake every pixel to white, then darken it for as long as its grey needs.
 * The first three phases pay for that in advance, so that each LUT is DC
 * balanced. The LUTs are in the order of Waveshare's grey waveforms, so that
 * such a file can stand in for this one.
 */
static const struct ssd_epd_phase grey_phases[] = {
	/*			  white,   light,   dark,    black */
	{ THIRD,		{ REST,    LIGHTEN, LIGHTEN, LIGHTEN } },
	{ SWING - 2 * THIRD,	{ REST,    REST,    LIGHTEN, LIGHTEN } },
	{ THIRD,		{ REST,    REST,    REST,    LIGHTEN } },
	{ SATURATE,		{ DARKEN,  DARKEN,  DARKEN,  DARKEN } },
	{ SATURATE,		{ LIGHTEN, LIGHTEN, LIGHTEN, LIGHTEN } },
	{ SATURATE,		{ DARKEN,  DARKEN,  DARKEN,  DARKEN } },
	{ SATURATE,		{ LIGHTEN, LIGHTEN, LIGHTEN, LIGHTEN } },
	{ THIRD,		{ REST,    DARKEN,  DARKEN,  DARKEN } },
	{ SWING - 2 * THIRD,	{ REST,    REST,    DARKEN,  DARKEN } },
	{ THIRD,		{ REST,    REST,    REST,    DARKEN } },
	{ 1,			{ REST,    REST,    REST,    REST } },
};

/* Phase A is in the top bits. */
static unsigned int level_shift(unsigned int phase)
{
	return (SSD_EPD_GROUP_PHASES - 1 - phase % SSD_EPD_GROUP_PHASES) * LEVEL_BITS;
}

/**
 * ssd_epd_lut_build - turn a list of phases into the chip's LUT register
 * @lut: the result; VCOM stays at its DC level throughout
 * @phases: the steps, in order
 * @count: how many
 *
 * Return: 0, or -E2BIG if the chip does not have that many phases.
 */
int ssd_epd_lut_build(struct ssd_epd_lut *lut, const struct ssd_epd_phase *phases,
		      unsigned int count)
{
	unsigned int i, n;

	if (count > SSD_EPD_MAX_PHASES)
		return -E2BIG;

	memset(lut, 0, sizeof(*lut));
	memset(lut->frame_rate, FRAME_RATE_50HZ << FRAME_RATE_BITS | FRAME_RATE_50HZ,
	       sizeof(lut->frame_rate));

	for (i = 0; i < count; i++) {
		unsigned int group = i / SSD_EPD_GROUP_PHASES;

		lut->group[group].pair[i / 2 % 2].frames[i % 2] = phases[i].frames;
		for (n = 0; n < SSD_EPD_PIXEL_LUTS; n++)
			lut->levels[n][group] |= phases[i].level[n] << level_shift(i);
	}

	return 0;
}

/* The red RAM holds the old picture and the B/W RAM the new one; 1 is white. */
void ssd_epd_lut_partial(struct ssd_epd_lut *lut)
{
	ssd_epd_lut_build(lut, partial_phases, ARRAY_SIZE(partial_phases));
}

/* The RAMs hold each pixel's darkness, 0 to 3, with the high bit in the red RAM. */
void ssd_epd_lut_grey(struct ssd_epd_lut *lut)
{
	ssd_epd_lut_build(lut, grey_phases, ARRAY_SIZE(grey_phases));
}

/* At most 255 * 256 * 256, so that the sum over all 48 phases fits. */
static u32 phase_frames(const struct ssd_epd_lut *lut, unsigned int phase)
{
	const struct ssd_epd_group *group = &lut->group[phase / SSD_EPD_GROUP_PHASES];
	const struct ssd_epd_phase_pair *pair = &group->pair[phase / 2 % 2];

	return pair->frames[phase % 2] * (pair->repeat + 1) * (group->repeat + 1);
}

static u32 lut_frames(const struct ssd_epd_lut *lut)
{
	unsigned int phase;
	u32 frames = 0;

	for (phase = 0; phase < SSD_EPD_MAX_PHASES; phase++)
		frames += phase_frames(lut, phase);

	return frames;
}

/* The longest that a built or parsed LUT can take, whatever its frame rates mean. */
unsigned int ssd_epd_lut_max_ms(const struct ssd_epd_lut *lut)
{
	return lut_frames(lut) * SLOWEST_FRAME_MS;
}

static bool selects_vsh2(const struct ssd_epd_lut *lut, unsigned int first, unsigned int last)
{
	unsigned int n, phase;

	for (n = first; n <= last; n++) {
		for (phase = 0; phase < SSD_EPD_MAX_PHASES; phase++) {
			u8 levels = lut->levels[n][phase / SSD_EPD_GROUP_PHASES];

			if ((levels >> level_shift(phase) & LEVEL_MASK) == SSD_EPD_VSH2 &&
			    phase_frames(lut, phase))
				return true;
		}
	}

	return false;
}

/* Returns 0 for a code that is not in the datasheet's tables. */
static unsigned int vsh_millivolts(u8 code)
{
	if (code >= VSH_2V4 && code <= VSH_8V8)
		return 2400 + (code - VSH_2V4) * 100;
	if (code >= VSH_9V && code <= VSH_17V)
		return 9000 + (code - VSH_9V) * 200;

	return 0;
}

#define refuse(why, size, ...) (snprintf(why, size, __VA_ARGS__), -EINVAL)

static int check_lut(const struct ssd_epd_lut *lut, char *why, size_t size)
{
	u32 frames = lut_frames(lut);
	unsigned int group;

	if (!frames)
		return refuse(why, size, "it has no frames");
	if (frames > SSD_EPD_MAX_WAVEFORM_MS / SLOWEST_FRAME_MS)
		return refuse(why, size, "it has %u frames, more than %u", frames,
			      SSD_EPD_MAX_WAVEFORM_MS / SLOWEST_FRAME_MS);
	if (selects_vsh2(lut, SSD_EPD_VCOM_LUT, SSD_EPD_VCOM_LUT))
		return refuse(why, size, "its VCOM LUT selects level 3, which does not exist");

	for (group = 0; group < SSD_EPD_GROUPS; group++) {
		unsigned int shift = group % 2 ? 0 : FRAME_RATE_BITS;
		unsigned int rate = lut->frame_rate[group / 2] >> shift & FRAME_RATE_MASK;

		if (rate > FRAME_RATE_MAX)
			return refuse(why, size, "frame rate code %u of group %u is above %u",
				      rate, group, FRAME_RATE_MAX);
	}

	return 0;
}

static int check_voltages(const struct ssd_epd_voltages *v, char *why, size_t size)
{
	if (v->end_option != END_OPTION_NORMAL && v->end_option != END_OPTION_KEEP_LEVEL &&
	    v->end_option != END_OPTION_DEFAULT)
		return refuse(why, size, "end option 0x%02x is not 0x22, 0x07 or 0x02",
			      v->end_option);
	if (v->vgh != VGH_DEFAULT && (v->vgh < VGH_10V || v->vgh > VGH_20V))
		return refuse(why, size, "VGH code 0x%02x is not in the table of 10 to 20 V",
			      v->vgh);
	if (!vsh_millivolts(v->vsh1))
		return refuse(why, size, "VSH1 code 0x%02x is not in the table of 2.4 to 17 V",
			      v->vsh1);
	if (!vsh_millivolts(v->vsh2))
		return refuse(why, size, "VSH2 code 0x%02x is not in the table of 2.4 to 17 V",
			      v->vsh2);
	if (vsh_millivolts(v->vsh2) > vsh_millivolts(v->vsh1))
		return refuse(why, size, "VSH2 (%u mV) is above VSH1 (%u mV)",
			      vsh_millivolts(v->vsh2), vsh_millivolts(v->vsh1));
	if (v->vsl < VSL_5V || v->vsl > VSL_17V || v->vsl % VSL_STEP)
		return refuse(why, size, "VSL code 0x%02x is not in the table of -5 to -17 V",
			      v->vsl);
	if (v->vcom < VCOM_0V2 || v->vcom > VCOM_3V)
		return refuse(why, size, "VCOM code 0x%02x is not in the table of -0.2 to -3 V",
			      v->vcom);

	return 0;
}

/**
 * ssd_epd_waveform_parse - check a vendor's waveform file
 * @waveform: the result, which holds only values that the datasheet lists
 * @data: the file
 * @size: its length
 * @why: takes the reason for a refusal
 * @why_size: the room in @why
 *
 * Vendors' files have two harmless habits, which are put right rather than
 * refused: zero for a VSH2 that no phase selects, and a VCOM between two
 * entries of the table.
 *
 * Return: 0 or -EINVAL.
 */
int ssd_epd_waveform_parse(struct ssd_epd_waveform *waveform, const u8 *data, size_t size,
			   char *why, size_t why_size)
{
	struct ssd_epd_voltages *v = &waveform->voltages;
	int ret;

	if (size != sizeof(*waveform))
		return refuse(why, why_size, "its length is %zu bytes, not %zu", size,
			      sizeof(*waveform));

	memcpy(waveform, data, size);

	if (!v->vsh2 && !selects_vsh2(&waveform->lut, 0, SSD_EPD_PIXEL_LUTS - 1))
		v->vsh2 = VSH_2V4;

	ret = check_voltages(v, why, why_size);
	if (ret)
		return ret;

	v->vcom -= v->vcom % VCOM_STEP;

	return check_lut(&waveform->lut, why, why_size);
}
