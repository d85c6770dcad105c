// SPDX-License-Identifier: GPL-2.0-only
/* An e-paper panel's description: the defaults of its compatible, then its properties. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>

#include <drm/drm_drv.h>

#include "epaper.h"

/* Paces clients only. Their frames merge, so a higher rate would be wasted work. */
#define MODE_HZ			20

/* The makers' care rules: a full refresh after five others, and a rest for colour. */
#define DEFAULT_BUDGET		5
#define COLOUR_INTERVAL_MS	180000
#define DEFAULT_CLEAN_DELAY_MS	10000

/* Lets a seconds clock run for ever, and holds the high voltage for typing but not for that. */
#define DEFAULT_SUSTAINED_MS	1000
#define DEFAULT_HOLD_MS		300

/* The slowest glass takes 5 s in black and white, and 26 s in colour, when it is warm. */
#define MONO_TIMEOUT_MS		10000
#define COLOUR_TIMEOUT_MS	60000
#define MIN_TIMEOUT_MS		100

/* Where most glass keeps its fast waveform. */
#define DEFAULT_FAST_CELSIUS	100

/* Ink moves fastest in the first frames. Vendors' waveforms agree on these, to a frame or two. */
static const struct ssd_epd_ink default_ink = {
	.light = 3, .dark = 8, .black = 26, .shake = 30, .partial = 30,
};

const char *const ssd_epd_mode_names[SSD_EPD_MODES] = {
	[SSD_EPD_MODE_AUTO] = "auto",
	[SSD_EPD_MODE_FULL] = "full",
	[SSD_EPD_MODE_FAST] = "fast",
	[SSD_EPD_MODE_GREY] = "grey",
};

const char *const ssd_epd_kind_names[SSD_EPD_KINDS] = {
	[SSD_EPD_FULL] = "full",
	[SSD_EPD_FAST] = "fast",
	[SSD_EPD_PARTIAL] = "partial",
	[SSD_EPD_GREY] = "grey",
};

bool ssd_epd_has_mode(const struct ssd_epd *epd, enum ssd_epd_mode mode)
{
	if (mode == SSD_EPD_MODE_FAST)
		return epd->config.source[SSD_EPD_FAST] != SSD_EPD_NONE;
	if (mode == SSD_EPD_MODE_GREY)
		return epd->config.source[SSD_EPD_GREY] != SSD_EPD_NONE;

	return true;
}

/* Once the panel is registered, this needs &ssd_panel.lock. */
void ssd_epd_set_mode(struct ssd_epd *epd, enum ssd_epd_mode mode)
{
	epd->policy.rules.mode = mode;
	if (!epd->config.colour)
		WRITE_ONCE(epd->panel.view.palette,
			   mode == SSD_EPD_MODE_GREY ? SSD_PALETTE_GREY : SSD_PALETTE_MONO);
}

int ssd_epd_preset(struct ssd_panel *panel)
{
	const struct ssd_epd_model *model = panel->variant;
	struct ssd_epd *epd = to_ssd_epd(panel);

	if (!model)
		return dev_err_probe(panel->dev, -ENODEV, "compatible must include solomon,%s\n",
				     panel->drm.driver->name);

	if (model->controller)
		panel->chip = &model->controller->chip;
	epd->model = model;
	epd->controller = container_of(panel->chip, struct ssd_epd_controller, chip);
	epd->ops = &epd->controller->ops;
	panel->glass = model->glass;
	panel->view.palette = model->palette;

	return 0;
}
EXPORT_SYMBOL_GPL(ssd_epd_preset);

static int read_inks(struct ssd_epd *epd)
{
	static const char *const palettes[] = { "mono", "red", "yellow" };
	static const enum ssd_palette values[] = {
		SSD_PALETTE_MONO, SSD_PALETTE_RED, SSD_PALETTE_YELLOW,
	};
	static const char *const borders[] = {
		[SSD_EPD_BORDER_WHITE] = "white",
		[SSD_EPD_BORDER_BLACK] = "black",
		[SSD_EPD_BORDER_RED] = "red",
		[SSD_EPD_BORDER_YELLOW] = "yellow",
		[SSD_EPD_BORDER_FLOATING] = "floating",
	};
	enum ssd_palette *palette = &epd->panel.view.palette;
	struct ssd_epd_config *config = &epd->config;
	struct device *dev = epd->panel.dev;
	u32 index = ARRAY_SIZE(values);
	int ret;

	ret = ssd_property_word(dev, "solomon,palette", palettes, ARRAY_SIZE(palettes), &index) ?:
	      ssd_property_word(dev, "solomon,border", borders, ARRAY_SIZE(borders),
				&config->border);
	if (ret)
		return ret;

	if (index < ARRAY_SIZE(values))
		*palette = values[index];
	config->colour = *palette != SSD_PALETTE_MONO;

	if ((config->border == SSD_EPD_BORDER_RED && *palette != SSD_PALETTE_RED) ||
	    (config->border == SSD_EPD_BORDER_YELLOW && *palette != SSD_PALETTE_YELLOW))
		return dev_err_probe(dev, -EINVAL,
				     "solomon,border is %s, but the glass has no such ink\n",
				     borders[config->border]);

	return 0;
}

/* The property may name any source up to @last. */
static int read_source(struct ssd_epd *epd, enum ssd_epd_kind kind, const char *name,
		       enum ssd_epd_source last)
{
	static const char *const sources[] = {
		[SSD_EPD_NONE] = "none",
		[SSD_EPD_OTP] = "otp",
		[SSD_EPD_HOST] = "host",
	};

	return ssd_property_word(epd->panel.dev, name, sources, last + 1,
				 &epd->config.source[kind]);
}

static int read_waveforms(struct ssd_epd *epd)
{
	const struct ssd_epd_model *model = epd->model;
	struct ssd_epd_config *config = &epd->config;
	struct device *dev = epd->panel.dev;
	/* A row for black and white glass says nothing of its colour twin's OTP. */
	bool fast = model->fast_celsius && config->colour == (model->palette != SSD_PALETTE_MONO);

	config->timeout_ms = config->colour ? COLOUR_TIMEOUT_MS : MONO_TIMEOUT_MS;
	config->source[SSD_EPD_FULL] = ssd_epd_full_source(epd);
	config->source[SSD_EPD_FAST] = fast ? SSD_EPD_OTP : SSD_EPD_NONE;
	config->celsius[SSD_EPD_FAST] = model->fast_celsius ?: DEFAULT_FAST_CELSIUS;
	config->celsius[SSD_EPD_GREY] = model->grey_celsius;
	config->grey_inverse = model->grey_inverse || epd->controller->grey_inverse;

	/* With a third ink, the RAM that would hold the old picture is taken. */
	if (!config->colour) {
		config->source[SSD_EPD_PARTIAL] = model->partial;
		config->source[SSD_EPD_GREY] = model->grey_celsius ? SSD_EPD_OTP : SSD_EPD_HOST;
	} else if (model->voltages) {
		return dev_err_probe(dev, -EINVAL,
				     "solomon,palette names a third ink, but the glass has no such waveform\n");
	}

	return read_source(epd, SSD_EPD_PARTIAL, "solomon,partial-waveform",
			   config->colour ? SSD_EPD_NONE : SSD_EPD_HOST) ?:
	       read_source(epd, SSD_EPD_FAST, "solomon,fast-waveform",
			   config->colour && !fast ? SSD_EPD_NONE : SSD_EPD_OTP) ?:
	       ssd_property_range(dev, "solomon,fast-temperature-celsius", 1, S8_MAX,
				  &config->celsius[SSD_EPD_FAST]) ?:
	       ssd_property_range(dev, "solomon,refresh-timeout-ms", MIN_TIMEOUT_MS,
				  SSD_EPD_MAX_WAVEFORM_MS, &config->timeout_ms);
}

static void build_waveforms(struct ssd_epd *epd)
{
	const struct ssd_epd_format *format = epd->controller->format;
	struct ssd_epd_ink ink = *(epd->model->ink ?: &default_ink);
	struct ssd_epd_config *config = &epd->config;

	ink.partial = epd->model->partial_frames ?: ink.partial;

	if (config->source[SSD_EPD_FULL] == SSD_EPD_HOST)
		ssd_epd_waveform_full(&config->waveform[SSD_EPD_FULL], format, &ink);
	if (config->source[SSD_EPD_PARTIAL] == SSD_EPD_HOST)
		ssd_epd_waveform_partial(&config->waveform[SSD_EPD_PARTIAL], format, &ink);
	if (config->source[SSD_EPD_GREY] == SSD_EPD_HOST)
		ssd_epd_waveform_grey(&config->waveform[SSD_EPD_GREY], format, &ink,
				      config->grey_inverse);
}

static int read_wiring(struct ssd_epd *epd)
{
	const struct ssd_glass *glass = &epd->panel.glass;
	u32 least = max(glass->com_offset + glass->height, epd->controller->min_gates);

	if (epd->ops->ram_origin)
		epd->config.ram_origin = epd->ops->ram_origin(glass);
	epd->config.gates = max(least, epd->model->gates);
	epd->panel.view.flip_y ^= epd->model->bottom_up;

	return ssd_property_range(epd->panel.dev, "solomon,gate-lines", least,
				  epd->panel.chip->max_height, &epd->config.gates);
}

static int read_rules(struct ssd_epd *epd, struct ssd_epd_rules *rules, u32 *mode)
{
	struct device *dev = epd->panel.dev;
	int ret;

	*rules = (struct ssd_epd_rules) {
		.pixels = epd->panel.glass.width * epd->panel.glass.height,
		.budget = DEFAULT_BUDGET,
		.budget_is_set = device_property_present(dev, "solomon,partial-budget"),
		.min_interval_ms = epd->config.colour ? COLOUR_INTERVAL_MS : 0,
		.sustained_ms = DEFAULT_SUSTAINED_MS,
		.hold_ms = DEFAULT_HOLD_MS,
		.clean_delay_ms = DEFAULT_CLEAN_DELAY_MS,
	};

	ret = ssd_property_word(dev, "solomon,refresh-mode", ssd_epd_mode_names, SSD_EPD_MODES,
				mode) ?:
	      ssd_property_range(dev, "solomon,partial-budget", 0, SSD_EPD_MAX_BUDGET,
				 &rules->budget) ?:
	      ssd_property_range(dev, "solomon,min-interval-ms", 0, SSD_EPD_MAX_INTERVAL_MS,
				 &rules->min_interval_ms) ?:
	      ssd_property_range(dev, "solomon,sustained-interval-ms", 0, SSD_EPD_MAX_INTERVAL_MS,
				 &rules->sustained_ms) ?:
	      ssd_property_range(dev, "solomon,voltage-hold-ms", 0, SSD_EPD_MAX_HOLD_MS,
				 &rules->hold_ms) ?:
	      ssd_property_range(dev, "solomon,clean-delay-ms", 0, SSD_EPD_MAX_INTERVAL_MS,
				 &rules->clean_delay_ms);
	if (ret)
		return ret;

	if (!ssd_epd_has_mode(epd, *mode))
		return dev_err_probe(dev, -EINVAL,
				     "solomon,refresh-mode is %s, but the glass has no such waveform\n",
				     ssd_epd_mode_names[*mode]);

	return 0;
}

int ssd_epd_probe(struct ssd_panel *panel)
{
	struct ssd_epd *epd = to_ssd_epd(panel);
	struct ssd_epd_rules rules;
	u32 mode = SSD_EPD_MODE_AUTO;
	int ret;

	if (!panel->power.reset)
		return dev_err_probe(panel->dev, -EINVAL,
				     "reset-gpios is missing: nothing else ends deep sleep\n");
	if (!panel->power.busy)
		return dev_err_probe(panel->dev, -EINVAL,
				     "busy-gpios is missing: nothing else tells when a refresh ends\n");

	ret = read_inks(epd) ?: read_wiring(epd) ?: read_waveforms(epd) ?:
	      read_rules(epd, &rules, &mode) ?: ssd_epd_load_firmware(epd);
	if (ret)
		return ret;

	build_waveforms(epd);
	rules.has_partial = epd->config.source[SSD_EPD_PARTIAL] != SSD_EPD_NONE;
	rules.has_fast = ssd_epd_has_mode(epd, SSD_EPD_MODE_FAST);
	ssd_epd_policy_init(&epd->policy, &rules);

	/* A file that was refused may have taken the mode's waveform with it. */
	ssd_epd_set_mode(epd, ssd_epd_has_mode(epd, mode) ? mode : SSD_EPD_MODE_AUTO);
	panel->refresh_hz = MODE_HZ;

	return 0;
}
EXPORT_SYMBOL_GPL(ssd_epd_probe);
