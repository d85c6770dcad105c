// SPDX-License-Identifier: GPL-2.0-only
/* Waveforms in any format: building our own from lists of phases, and checking a vendor's. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "waveform.h"

/* Not every datasheet has a table of frame rates, but none goes below 25 Hz. */
#define SLOWEST_FRAME_MS	40

#define VGH_DEFAULT		0x00
#define VSL_STEP		2
#define VCOM_STEP		4

#define REST			SSD_EPD_VSS
#define DARKEN			SSD_EPD_VSH1
#define LIGHTEN			SSD_EPD_VSL

static void build(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
		  const struct ssd_epd_phase *phases, unsigned int count)
{
	unsigned int i;

	memset(waveform, 0, sizeof(*waveform));
	format->encode(waveform->lut, phases, count);
	for (i = 0; i < count; i++)
		waveform->frames += phases[i].frames;
}

/*
 * The red RAM holds the old picture and the B/W RAM the new one; 1 is white.
 * A pixel's way back is the mirror image of its way there, so changes gather
 * no charge. One more frame keeps still pixels from fading. That one is not
 * balanced, which is a reason to limit the partials between two cleanings.
 */
void ssd_epd_waveform_partial(struct ssd_epd_waveform *waveform,
			      const struct ssd_epd_format *format, const struct ssd_epd_ink *ink)
{
	const struct ssd_epd_phase phases[] = {
		/*		stays black, to white,	to black, stays white */
		{ ink->partial,	{ REST,	     LIGHTEN,	DARKEN,	  REST } },
		{ 1,		{ DARKEN,    LIGHTEN,	DARKEN,	  LIGHTEN } },
		{ 1,		{ REST,	     REST,	REST,	  REST } },
	};

	build(waveform, format, phases, ARRAY_SIZE(phases));
}

/*
 * Shake every pixel to white, then darken it for as long as its grey needs.
 * The first three phases pay for that in advance, so that each LUT is DC
 * balanced. @darkness has that of each LUT, from 0 to 3.
 */
static void build_shades(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
			 const struct ssd_epd_ink *ink, const u8 *darkness)
{
	struct ssd_epd_phase phases[] = {
		/*				  white,   light,   dark,    black */
		{ ink->light,			{ REST,    LIGHTEN, LIGHTEN, LIGHTEN } },
		{ ink->dark - ink->light,	{ REST,    REST,    LIGHTEN, LIGHTEN } },
		{ ink->black - ink->dark,	{ REST,    REST,    REST,    LIGHTEN } },
		{ ink->shake,			{ DARKEN,  DARKEN,  DARKEN,  DARKEN } },
		{ ink->shake,			{ LIGHTEN, LIGHTEN, LIGHTEN, LIGHTEN } },
		{ ink->shake,			{ DARKEN,  DARKEN,  DARKEN,  DARKEN } },
		{ ink->shake,			{ LIGHTEN, LIGHTEN, LIGHTEN, LIGHTEN } },
		{ ink->light,			{ REST,    DARKEN,  DARKEN,  DARKEN } },
		{ ink->dark - ink->light,	{ REST,    REST,    DARKEN,  DARKEN } },
		{ ink->black - ink->dark,	{ REST,    REST,    REST,    DARKEN } },
		{ 1,				{ REST,    REST,    REST,    REST } },
	};
	unsigned int i, n;

	for (i = 0; i < ARRAY_SIZE(phases); i++) {
		struct ssd_epd_phase by_darkness = phases[i];

		for (n = 0; n < SSD_EPD_PIXEL_LUTS; n++)
			phases[i].level[n] = by_darkness.level[darkness[n]];
	}

	build(waveform, format, phases, ARRAY_SIZE(phases));
}

/* A LUT's number is its darkness, or with @inverse its lightness, as in the vendor's files. */
void ssd_epd_waveform_grey(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
			   const struct ssd_epd_ink *ink, bool inverse)
{
	static const u8 darkness[][SSD_EPD_PIXEL_LUTS] = { { 0, 1, 2, 3 }, { 3, 2, 1, 0 } };

	build_shades(waveform, format, ink, darkness[inverse]);
}

/* The B/W RAM holds the picture; 1 is white. */
void ssd_epd_waveform_full(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
			   const struct ssd_epd_ink *ink)
{
	static const u8 darkness[SSD_EPD_PIXEL_LUTS] = { 3, 0, 3, 0 };

	build_shades(waveform, format, ink, darkness);
}

/* The longest that a built or parsed waveform can take, whatever its frame rates mean. */
unsigned int ssd_epd_waveform_max_ms(const struct ssd_epd_waveform *waveform)
{
	return waveform->frames * SLOWEST_FRAME_MS;
}

/* The codes of the voltages mean the same on every chip that has them. */
static int vgh_millivolts(u8 code)
{
	return 8500 + code * 500;
}

static int vsh_millivolts(u8 code)
{
	return code & 0x80 ? 1000 + (code & 0x7f) * 100 : 2000 + code * 200;
}

static int vsl_millivolts(u8 code)
{
	return -2500 - code * 250;
}

static int vcom_millivolts(u8 code)
{
	return code * -25;
}

static bool within(struct ssd_epd_range range, u8 code)
{
	return code >= range.first && code <= range.last;
}

/* As in the datasheets: "-0.2", "17". */
static const char *volts(char *text, size_t size, int millivolts)
{
	int tenths = abs(millivolts) / 100;
	int len = snprintf(text, size, "%s%d", millivolts < 0 ? "-" : "", tenths / 10);

	if (tenths % 10)
		snprintf(text + len, size - len, ".%d", tenths % 10);

	return text;
}

static int refuse_code(char *why, const char *name, u8 code, int (*millivolts)(u8 code),
		       u8 first, u8 last)
{
	char from[16], to[16];

	return ssd_epd_refuse(why, "%s code 0x%02x is not in the table of %s to %s V", name, code,
			      volts(from, sizeof(from), millivolts(first)),
			      volts(to, sizeof(to), millivolts(last)));
}

static int check_end_option(const struct ssd_epd_format *f, u8 code, char *why)
{
	int i, len;

	if (!f->end_options[0] || (code && memchr(f->end_options, code, sizeof(f->end_options))))
		return 0;

	len = snprintf(why, SSD_EPD_WHY_SIZE, "end option 0x%02x is not 0x%02x", code,
		       f->end_options[0]);
	for (i = 1; f->end_options[i]; i++)
		len += snprintf(why + len, SSD_EPD_WHY_SIZE - len, "%s 0x%02x",
				f->end_options[i + 1] ? "," : " or", f->end_options[i]);

	return -EINVAL;
}

static int check_voltages(const struct ssd_epd_format *f, const struct ssd_epd_voltages *v,
			  char *why)
{
	if (v->vgh != VGH_DEFAULT && !within(f->vgh, v->vgh))
		return refuse_code(why, "VGH", v->vgh, vgh_millivolts, f->vgh.first, f->vgh.last);
	if (!within(f->vsh, v->vsh1) && !(f->low_vsh1 && within(f->low_vsh, v->vsh1)))
		return refuse_code(why, "VSH1", v->vsh1, vsh_millivolts,
				   f->low_vsh1 ? f->low_vsh.first : f->vsh.first, f->vsh.last);
	if (!within(f->vsh, v->vsh2) && !within(f->low_vsh, v->vsh2))
		return refuse_code(why, "VSH2", v->vsh2, vsh_millivolts, f->low_vsh.first,
				   f->vsh.last);
	if (vsh_millivolts(v->vsh2) > vsh_millivolts(v->vsh1))
		return ssd_epd_refuse(why, "VSH2 (%d mV) is above VSH1 (%d mV)",
				      vsh_millivolts(v->vsh2), vsh_millivolts(v->vsh1));
	if (f->vsh2_below_vsh1 && v->vsh2 == v->vsh1)
		return ssd_epd_refuse(why, "VSH2 (%d mV) is not below VSH1",
				      vsh_millivolts(v->vsh2));
	if (!within(f->vsl, v->vsl) || v->vsl % VSL_STEP)
		return refuse_code(why, "VSL", v->vsl, vsl_millivolts, f->vsl.first, f->vsl.last);
	if (!within(f->vcom, v->vcom))
		return refuse_code(why, "VCOM", v->vcom, vcom_millivolts, f->vcom.first,
				   f->vcom.last);

	return check_end_option(f, v->end_option, why);
}

/* The voltages follow the LUT, in the order of their structure. */
static size_t voltages_size(const struct ssd_epd_format *format)
{
	return sizeof(struct ssd_epd_voltages) - !format->end_options[0];
}

static size_t file_size(const struct ssd_epd_format *format)
{
	return format->lut_size + voltages_size(format);
}

static bool has_size(const struct ssd_epd_format *format, size_t size)
{
	return size == file_size(format) || size == file_size(format) + format->reserved;
}

static int refuse_size(const struct ssd_epd_format *format, size_t size, char *why)
{
	const struct ssd_epd_format *const *other = ssd_epd_formats;

	while (*other && !has_size(*other, size))
		other++;

	return ssd_epd_refuse(why, "its length is %zu bytes, not %zu%s%s", size, file_size(format),
			      *other ? "; that is the size for the " : "",
			      *other ? (*other)->chips : "");
}

/**
 * ssd_epd_waveform_parse - check a vendor's waveform file
 * @waveform: the result, which holds only values that the datasheet lists
 * @format: the chip's
 * @colour: the file is for three-colour glass
 * @data: the file
 * @size: its length
 * @why: takes the reason for a refusal; has SSD_EPD_WHY_SIZE bytes
 *
 * Vendors' files have two harmless habits, which are put right rather than
 * refused: zero for a VSH2 that no phase selects, and a VCOM between two
 * entries of the table.
 *
 * Return: 0 or -EINVAL.
 */
int ssd_epd_waveform_parse(struct ssd_epd_waveform *waveform, const struct ssd_epd_format *format,
			   bool colour, const u8 *data, size_t size, char *why)
{
	const u32 most = SSD_EPD_MAX_WAVEFORM_MS / SLOWEST_FRAME_MS;
	struct ssd_epd_voltages *v = &waveform->voltages;
	int ret;

	if (!has_size(format, size))
		return refuse_size(format, size, why);

	memset(waveform, 0, sizeof(*waveform));
	memcpy(waveform->lut, data, format->lut_size);
	memcpy((u8 *)v + sizeof(*v) - voltages_size(format), data + format->lut_size,
	       voltages_size(format));

	ret = format->decode(waveform, colour, why);
	if (ret)
		return ret;
	if (!waveform->frames)
		return ssd_epd_refuse(why, "it has no frames");
	if (waveform->frames > most)
		return ssd_epd_refuse(why, "it has %u frames, more than %u", waveform->frames,
				      most);

	if (!v->vsh2 && !waveform->uses_vsh2)
		v->vsh2 = format->low_vsh.first;
	ret = check_voltages(format, v, why);
	v->vcom -= v->vcom % VCOM_STEP;

	return ret;
}
