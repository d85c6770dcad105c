// SPDX-License-Identifier: GPL-2.0-only
/* One refresh of the glass: its waveform, its border, and what the two RAMs must hold. */

#include "../chips/ssd1680.h"
#include "epaper.h"

/* For the boosters to start and to discharge, which takes a quarter of a second. */
#define ANALOG_MS	1000

/* For each RAM, the inks that are a 1 in it. */
static const u8 mono_inks[SSD1680_RAMS] = {
	/* The same picture in both, since some full waveforms look at the red RAM too. */
	[SSD1680_RAM_BW] = BIT(SSD_INK_LIGHT) | BIT(SSD_INK_WHITE),
	[SSD1680_RAM_RED] = BIT(SSD_INK_LIGHT) | BIT(SSD_INK_WHITE),
};

static const u8 grey_inks[SSD1680_RAMS] = {
	[SSD1680_RAM_BW] = BIT(SSD_INK_LIGHT) | BIT(SSD_INK_BLACK),
	[SSD1680_RAM_RED] = BIT(SSD_INK_DARK) | BIT(SSD_INK_BLACK),
};

static const u8 colour_inks[SSD1680_RAMS] = {
	[SSD1680_RAM_BW] = BIT(SSD_INK_WHITE),
	[SSD1680_RAM_RED] = BIT(SSD_INK_ACCENT),
};

static void write_window(struct ssd_epd *epd, enum ssd1680_ram ram,
			 const struct ssd_image *image, const u8 *inks,
			 const struct drm_rect *window)
{
	const struct ssd_glass *glass = &epd->panel.glass;
	int dx = glass->col_offset - (epd->config.narrow ? SSD1680_NARROW_FIRST : 0);
	int dy = glass->com_offset;
	struct ssd_packer packer = {
		.image = image,
		.window = *window,
		.wire = SSD_WIRE_ROWS,
		.inks = inks[ram],
	};
	struct drm_rect *area = &packer.window;

	drm_rect_translate(area, dx, dy);
	area->x1 = ALIGN_DOWN(area->x1, BITS_PER_BYTE);
	area->x2 = ALIGN(area->x2, BITS_PER_BYTE);
	ssd1680_open_ram(epd->panel.bus, ram, area);

	drm_rect_translate(area, -dx, -dy);
	ssd_send_pixels(&epd->panel, &packer);
}

static void write_whole(struct ssd_epd *epd, enum ssd1680_ram ram, const struct ssd_image *image,
			const u8 *inks)
{
	struct drm_rect whole = { .x2 = image->width, .y2 = image->height };

	write_window(epd, ram, image, inks, &whole);
}

static void write_changes(struct ssd_epd *epd)
{
	struct drm_rect window = {};

	while (ssd_epd_pictures_next_window(&epd->pictures, &window))
		write_window(epd, SSD1680_RAM_BW, &epd->pictures.target, mono_inks, &window);
}

/* The border follows the LUT that a pixel of its colour would. */
static int border_lut(const struct ssd_epd *epd, enum ssd_epd_kind kind)
{
	static const u8 border_inks[] = {
		[SSD_EPD_BORDER_WHITE] = BIT(SSD_INK_WHITE),
		[SSD_EPD_BORDER_BLACK] = BIT(SSD_INK_BLACK),
		[SSD_EPD_BORDER_RED] = BIT(SSD_INK_ACCENT),
		[SSD_EPD_BORDER_YELLOW] = BIT(SSD_INK_ACCENT),
	};
	/* A full waveform has black and white at LUTs 0 and 1, on any glass. */
	const u8 *inks = kind == SSD_EPD_GREY ? grey_inks : colour_inks;
	u8 ink;

	if (epd->config.border == SSD_EPD_BORDER_FLOATING)
		return SSD1680_BORDER_FLOATING;

	/* A partial waveform would push it the same way time after time. */
	if (kind == SSD_EPD_PARTIAL)
		return SSD1680_BORDER_VCOM;

	ink = border_inks[epd->config.border];

	return 2 * !!(inks[SSD1680_RAM_RED] & ink) + !!(inks[SSD1680_RAM_BW] & ink);
}

/* All that a refresh needs but its picture, and any waveform that it loads by itself. */
static void send_waveform(struct ssd_epd *epd, enum ssd_epd_kind kind)
{
	const struct ssd_epd_waveform *waveform = &epd->config.waveform[kind];
	struct ssd_bus *bus = epd->panel.bus;

	ssd1680_set_border(bus, border_lut(epd, kind));

	switch (epd->config.source[kind]) {
	case SSD_EPD_FILE:
		epd->chip.file_voltages = true;
		ssd1680_write_voltages(bus, &waveform->voltages);
		ssd1680_write_lut(bus, &waveform->lut);
		break;
	case SSD_EPD_HOST:
		/* VCOM differs from glass to glass, and only the OTP knows it. */
		ssd_epd_load_otp(epd, false);
		ssd1680_write_lut(bus, &waveform->lut);
		break;
	default:
		if (kind == SSD_EPD_FAST)
			ssd_epd_load_otp(epd, true);
	}
}

static bool drive(struct ssd_epd *epd, enum ssd_epd_kind kind)
{
	u8 stages = kind == SSD_EPD_PARTIAL ? SSD1680_MODE_2 : 0;
	unsigned int timeout_ms = epd->config.timeout_ms;

	if (epd->config.source[kind] != SSD_EPD_OTP)
		timeout_ms = ssd_epd_lut_max_ms(&epd->config.waveform[kind].lut) + ANALOG_MS;
	else if (kind != SSD_EPD_FAST)
		stages |= SSD1680_SENSE | SSD1680_LOAD_OTP;

	return ssd_epd_drive(epd, stages, timeout_ms);
}

/*
 * Every pixel is scanned, so the RAMs must hold the old and the new picture
 * everywhere. Nothing that the chip was told before is relied on: its last
 * refresh may have swapped or copied the RAMs, depending on its OTP, and it
 * may have been without power since. Only the reset is saved, for its time.
 */
static int prepare_partial(struct ssd_epd *epd, const struct ssd_image *shown)
{
	/* The datasheet does not promise that the OTP overrides a vendor's voltages. */
	bool foreign = epd->chip.file_voltages &&
		       epd->config.source[SSD_EPD_PARTIAL] != SSD_EPD_FILE;
	int ret;

	if (epd->chip.awake && !foreign) {
		ssd1680_configure(epd->panel.bus, epd->config.gates, epd->config.narrow);
	} else {
		ret = ssd_epd_wake(epd);
		if (ret)
			return ret;
	}

	send_waveform(epd, SSD_EPD_PARTIAL);
	write_whole(epd, SSD1680_RAM_RED, shown, mono_inks);
	write_whole(epd, SSD1680_RAM_BW, shown, mono_inks);

	return 0;
}

/* Do the part of a partial refresh that does not depend on its frame. Reports a failure. */
int ssd_epd_prepare(struct ssd_epd *epd)
{
	return prepare_partial(epd, &epd->pictures.target) ?: ssd_epd_finish(epd);
}

/* Also gives hwmon a fresh reading to answer with while the glass is busy. */
static enum ssd_epd_kind suit_temperature(struct ssd_epd *epd, enum ssd_epd_kind kind)
{
	int millicelsius;
	bool known = !ssd_epd_measure(epd, &millicelsius);

	mutex_lock(&epd->panel.lock);
	if (kind == SSD_EPD_FAST &&
	    !ssd_epd_policy_allows_fast(&epd->policy, known ? &millicelsius : NULL))
		kind = SSD_EPD_FULL;
	mutex_unlock(&epd->panel.lock);

	return kind;
}

/* This hardly notices the time that a reset takes, so it always starts from one. */
static int prepare_full(struct ssd_epd *epd, enum ssd_epd_kind *kind)
{
	const u8 *inks = epd->config.colour ? colour_inks : mono_inks;
	int ret = ssd_epd_wake(epd);

	if (ret)
		return ret;

	*kind = suit_temperature(epd, *kind);
	if (*kind == SSD_EPD_GREY)
		inks = grey_inks;

	send_waveform(epd, *kind);
	write_whole(epd, SSD1680_RAM_RED, &epd->pictures.target, inks);
	write_whole(epd, SSD1680_RAM_BW, &epd->pictures.target, inks);

	return 0;
}

/**
 * ssd_epd_refresh - take the glass to the target picture
 * @epd: the panel
 * @kind: the kind of refresh; a fast one may turn into a full one
 * @prepared: ssd_epd_prepare() has just succeeded, for the picture before
 * @driven: set if the glass may have been driven, even in vain
 *
 * Return: 0, or an error that has been reported.
 */
int ssd_epd_refresh(struct ssd_epd *epd, enum ssd_epd_kind *kind, bool prepared, bool *driven)
{
	int ret = 0;

	if (*kind != SSD_EPD_PARTIAL)
		ret = prepare_full(epd, kind);
	else if (!prepared)
		ret = prepare_partial(epd, &epd->pictures.origin);
	if (ret)
		return ret;

	if (*kind == SSD_EPD_PARTIAL)
		write_changes(epd);
	*driven = drive(epd, *kind);

	return ssd_epd_finish(epd);
}
