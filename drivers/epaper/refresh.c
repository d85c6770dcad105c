// SPDX-License-Identifier: GPL-2.0-only
/*
 * One refresh of the glass, in the order in which it happens: wake, waveform,
 * RAMs, drive, rest. ssd_epd_refresh() at the end puts the steps together.
 * Errors stick to the bus until finish().
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "epaper.h"

/* BUSY has been seen to rise up to 10 ms after the command. */
#define BUSY_LATE_MS		20
#define BUSY_POLL_US		500
#define BUSY_SLOW_POLL_US	20000

#define SOFT_RESET_US		10000
/* A reset or a load from the OTP takes a few milliseconds. */
#define SHORT_TIMEOUT_MS	1000
#define SHORT_PULSE_MS		100

/* For the boosters to start and to discharge, which takes a third of a second. */
#define ANALOG_MS		1000

/*
 * Partials that come this close together are a burst, within which the chip is
 * taken to have kept its power. The last moment is stretched for one that has
 * been prepared.
 */
#define BURST_MS		1000
#define PREPARED_MS		100

#define RELEASE_TRIES		2

/* A chip that is still busy after its time-out is left alone for this many in all. */
#define PATIENCE		12

/* No datasheet says when the supplies may go. These are the vendors' pauses. */
#define DRAIN_MS		2000
#define AFTER_SLEEP_MS		100

/* The error of a chip that never showed BUSY; ssd_wait_ready() has -ETIME. */
#define BUSY_NEVER_ROSE		ENXIO

/*
 * Wait for a sign that the chip has started. If none comes it may still be
 * working behind a broken BUSY line, so the whole of @ms passes first.
 */
static bool wait_busy(struct ssd_epd *epd, unsigned int ms)
{
	struct ssd_power *power = &epd->panel.power;
	s64 start = ssd_epd_now();

	for (;;) {
		s64 waited = ssd_epd_now() - start;

		if (gpiod_get_value_cansleep(power->busy) > 0)
			return true;
		/* The interrupt remembers a pulse that passed while we were off the CPU. */
		if (waited >= BUSY_LATE_MS && completion_done(&power->ready))
			return true;
		if (waited >= ms)
			return false;

		fsleep(waited < BUSY_LATE_MS ? BUSY_POLL_US : BUSY_SLOW_POLL_US);
	}
}

/* Send a command that makes the chip busy, and wait. Returns whether BUSY rose. */
static bool run(struct ssd_epd *epd, void (*command)(struct ssd_bus *bus),
		unsigned int rise_ms, unsigned int timeout_ms)
{
	struct ssd_bus *bus = epd->panel.bus;
	bool rose;
	int error;

	ssd_bus_flush(bus);
	if (bus->error)
		return false;

	reinit_completion(&epd->panel.power.ready);
	command(bus);

	/* A transfer that failed may yet have reached the chip, which must then be left alone. */
	error = ssd_bus_finish(bus);
	rose = wait_busy(epd, error ? SHORT_PULSE_MS : rise_ms);
	ssd_wait_ready(&epd->panel, timeout_ms);
	ssd_bus_fail(bus, error);

	return rose;
}

/* An update that leaves the glass alone. */
static void run_stages(struct ssd_epd *epd, u8 stages)
{
	epd->ops->select_stages(epd, SSD_EPD_CLOCK_ON | stages | SSD_EPD_CLOCK_OFF);
	run(epd, epd->ops->activate, SHORT_PULSE_MS, SHORT_TIMEOUT_MS);
}

static void forget(struct ssd_epd *epd)
{
	memset(&epd->chip, 0, sizeof(epd->chip));
}

/* The clock counts whole milliseconds, hence the one more. */
static void keep_supplies(struct ssd_epd *epd, unsigned int ms)
{
	epd->drained_at = max(epd->drained_at, ssd_epd_now() + ms + 1);
}

static bool is_busy_error(int error)
{
	return error == -ETIME || error == -BUSY_NEVER_ROSE;
}

static void report(struct ssd_epd *epd, int error)
{
	ssd_report(&epd->panel,
		   is_busy_error(error) ? SSD_STATUS_BUSY_TIMEOUT : SSD_STATUS_BUS_ERROR, error);
}

/*
 * Switch off the high voltage that a burst has left on. This comes before all
 * but the next partial of that burst. If the chip will not listen, it is reset.
 */
static void release_voltage(struct ssd_epd *epd)
{
	int ret, tries = 0;

	if (!epd->chip.held)
		return;

	do {
		run_stages(epd, SSD_EPD_ANALOG_OFF);
		ret = ssd_bus_finish(epd->panel.bus);
	} while (ret && ret != -ETIME && ++tries < RELEASE_TRIES);

	epd->chip.held = false;
	if (ret) {
		report(epd, ret);
		ssd_reset(&epd->panel);
		forget(epd);
	}
	keep_supplies(epd, DRAIN_MS);
}

/* 1. Wake */

/*
 * Start from nothing, whatever state the chip is in: asleep, or without power
 * until a moment ago. Returns only an error of the supplies.
 */
static int wake(struct ssd_epd *epd)
{
	struct ssd_panel *panel = &epd->panel;
	int ret;

	release_voltage(epd);
	forget(epd);

	ret = ssd_power_on(panel);
	if (ret) {
		ssd_report(panel, SSD_STATUS_POWER_ERROR, ret);
		return ret;
	}

	ssd_reset(panel);
	ssd_wait_ready(panel, SHORT_TIMEOUT_MS);
	run(epd, epd->ops->soft_reset, BUSY_LATE_MS, SHORT_TIMEOUT_MS);
	ssd_bus_delay_us(panel->bus, SOFT_RESET_US);
	epd->ops->configure(epd);
	epd->chip.awake = true;

	return 0;
}

/* 2. Waveform */

/* Load a full waveform and its voltages: for @celsius, or with 0 for the real temperature. */
static void load_otp(struct ssd_epd *epd, unsigned int celsius)
{
	if (celsius)
		epd->ops->write_temperature(epd->panel.bus, celsius);
	run_stages(epd, SSD_EPD_LOAD_OTP | (celsius ? 0 : SSD_EPD_SENSE));
}

/* An error of the read alone does not stick to the bus, since nothing may depend on reads. */
static int read_sensor(struct ssd_epd *epd, int *millicelsius)
{
	struct ssd_panel *panel = &epd->panel;
	int ret;

	if (!panel->bus->can_read)
		return -EOPNOTSUPP;

	load_otp(epd, 0);
	ret = panel->bus->error ?: epd->ops->read_temperature(panel->bus, millicelsius);
	if (ret)
		return ret;

	mutex_lock(&panel->lock);
	epd->millicelsius = *millicelsius;
	epd->measured = ssd_epd_now();
	mutex_unlock(&panel->lock);

	return 0;
}

/* Also gives hwmon a fresh reading to answer with while the glass is busy. */
static enum ssd_epd_kind suit_temperature(struct ssd_epd *epd, enum ssd_epd_kind kind)
{
	int millicelsius;
	bool known = !read_sensor(epd, &millicelsius);

	mutex_lock(&epd->panel.lock);
	if (kind == SSD_EPD_FAST &&
	    !ssd_epd_policy_allows_fast(&epd->policy, known ? &millicelsius : NULL))
		kind = SSD_EPD_FULL;
	mutex_unlock(&epd->panel.lock);

	return kind;
}

/* The inks that are a 1 in @ram, and so the LUT that each ink follows. */
static u8 inks_of(const struct ssd_epd *epd, enum ssd_epd_kind kind, enum ssd_epd_ram ram)
{
	bool red = ram == SSD_EPD_RAM_RED;

	if (kind == SSD_EPD_GREY && epd->config.grey_inverse)
		return BIT(red ? SSD_INK_LIGHT : SSD_INK_DARK) | BIT(SSD_INK_WHITE);
	if (kind == SSD_EPD_GREY)
		return BIT(red ? SSD_INK_DARK : SSD_INK_LIGHT) | BIT(SSD_INK_BLACK);
	/* Vendors reach the third ink through LUT 3 of the OTP. Files have it in LUT 2. */
	if (epd->config.colour && (red || epd->config.source[kind] == SSD_EPD_FILE))
		return BIT(red ? SSD_INK_ACCENT : SSD_INK_WHITE);
	if (epd->config.colour)
		return BIT(SSD_INK_WHITE) | BIT(SSD_INK_ACCENT);

	/* The same picture in both, since some full waveforms look at the red RAM too. */
	return BIT(SSD_INK_LIGHT) | BIT(SSD_INK_WHITE);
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
	bool low, high;

	if (epd->config.border == SSD_EPD_BORDER_FLOATING)
		return SSD_EPD_VBD_FLOATING;

	/* A partial waveform would push it the same way time after time. */
	if (kind == SSD_EPD_PARTIAL)
		return SSD_EPD_VBD_VCOM;

	low = inks_of(epd, kind, SSD_EPD_RAM_BW) & border_inks[epd->config.border];
	high = inks_of(epd, kind, SSD_EPD_RAM_RED) & border_inks[epd->config.border];

	/* A full waveform has black and white at LUTs 0 and 1, on any glass. */
	return kind == SSD_EPD_GREY || epd->config.colour ? 2 * high + low : low;
}

/* All that a refresh needs but its picture, and any waveform that it loads by itself. */
static void send_waveform(struct ssd_epd *epd, enum ssd_epd_kind kind)
{
	const struct ssd_epd_waveform *waveform = &epd->config.waveform[kind];
	struct ssd_bus *bus = epd->panel.bus;

	epd->ops->set_border(bus, border_lut(epd, kind));

	switch (epd->config.source[kind]) {
	case SSD_EPD_FILE:
		epd->chip.file_voltages = true;
		epd->ops->write_voltages(bus, &waveform->voltages);
		break;
	case SSD_EPD_HOST:
		/* VCOM differs from glass to glass, and as a rule only the OTP knows it. */
		if (epd->model->voltages)
			epd->ops->write_voltages(bus, epd->model->voltages);
		else
			load_otp(epd, 0);
		break;
	default:
		if (epd->config.celsius[kind])
			load_otp(epd, epd->config.celsius[kind]);
		return;
	}

	epd->ops->write_lut(bus, waveform->lut, epd->controller->format->lut_size);
}

/* 3. RAMs */

/* This hardly notices the time that a reset takes, so it always starts from one. */
static int prepare_full(struct ssd_epd *epd, enum ssd_epd_kind *kind)
{
	int ret = wake(epd);
	u8 red, bw;

	if (ret)
		return ret;

	*kind = suit_temperature(epd, *kind);
	send_waveform(epd, *kind);

	red = inks_of(epd, *kind, SSD_EPD_RAM_RED);
	bw = inks_of(epd, *kind, SSD_EPD_RAM_BW);
	ssd_epd_plane_pack(epd, &epd->whole, red);
	epd->ops->write_ram(epd, SSD_EPD_RAM_RED, &epd->whole);
	if (bw != red)
		ssd_epd_plane_pack(epd, &epd->whole, bw);
	epd->ops->write_ram(epd, SSD_EPD_RAM_BW, &epd->whole);

	return 0;
}

/*
 * The last refresh may have swapped the RAMs, copied one or done neither,
 * depending on the OTP. In each case they are right outside its changes.
 */
static void catch_up(struct ssd_epd *epd)
{
	struct ssd_epd_chip *chip = &epd->chip;
	unsigned int i;

	if (!chip->behind.count)
		return;

	for (i = 0; i < chip->behind.count; i++) {
		struct drm_rect window = ssd_epd_plane_window(epd, &chip->behind.box[i]);

		epd->ops->write_ram(epd, SSD_EPD_RAM_RED, &window);
		epd->ops->write_ram(epd, SSD_EPD_RAM_BW, &window);
	}
	chip->behind.count = 0;
	chip->trusted_until = max(chip->trusted_until, ssd_epd_now() + PREPARED_MS);
}

/*
 * Every pixel is scanned, so both RAMs must start from the picture that the
 * glass shows, everywhere. Outside a burst nothing that the chip was told
 * before is relied on, as it may have been without power since. Only the reset
 * is saved, for its time.
 */
static int prepare_partial(struct ssd_epd *epd)
{
	/* The datasheet does not promise that the OTP overrides a vendor's voltages. */
	bool foreign = epd->chip.file_voltages &&
		       epd->config.source[SSD_EPD_PARTIAL] != SSD_EPD_FILE;
	int ret;

	if (ssd_epd_now() < epd->chip.trusted_until) {
		catch_up(epd);
		return 0;
	}

	release_voltage(epd);
	if (epd->chip.awake && !foreign) {
		epd->ops->configure(epd);
	} else {
		ret = wake(epd);
		if (ret)
			return ret;
	}

	send_waveform(epd, SSD_EPD_PARTIAL);
	epd->ops->write_ram(epd, SSD_EPD_RAM_RED, &epd->whole);
	epd->ops->write_ram(epd, SSD_EPD_RAM_BW, &epd->whole);
	epd->chip.behind.count = 0;
	epd->chip.trusted_until = ssd_epd_now() + BURST_MS;

	return 0;
}

static void write_changes(struct ssd_epd *epd)
{
	const struct ssd_epd_boxes *changes = &epd->pictures.changes;
	unsigned int i;

	for (i = 0; i < changes->count; i++) {
		struct drm_rect window = ssd_epd_plane_window(epd, &changes->box[i]);

		ssd_epd_plane_pack(epd, &window, inks_of(epd, SSD_EPD_PARTIAL, SSD_EPD_RAM_BW));
		epd->ops->write_ram(epd, SSD_EPD_RAM_BW, &window);
	}
	epd->chip.behind = *changes;
}

/* 4. Drive */

/* Ending a waveform early harms the glass, which may only be cold, or not the one named. */
static void wait_longer(struct ssd_epd *epd, unsigned int waited_ms)
{
	unsigned int limit_ms = min_t(unsigned int, PATIENCE * waited_ms, SSD_EPD_MAX_WAVEFORM_MS);
	struct ssd_panel *panel = &epd->panel;

	if (limit_ms <= waited_ms)
		return;

	if (!epd->slow && __ratelimit(&panel->log_limit))
		dev_warn(panel->dev, "a refresh has taken %u ms, which is long for %s glass; check the preset and the palette. Waiting up to %u ms\n",
			 waited_ms, epd->config.colour ? "three-colour" : "mono", limit_ms);

	if (ssd_bus_finish(panel->bus))
		ssd_wait_ready(panel, limit_ms - waited_ms);
}

static u8 stages_of(const struct ssd_epd *epd, enum ssd_epd_kind kind, bool hold)
{
	const struct ssd_epd_config *config = &epd->config;
	u8 stages = SSD_EPD_CLOCK_ON | SSD_EPD_ANALOG_ON | SSD_EPD_DISPLAY;
	bool otp = config->source[kind] == SSD_EPD_OTP;

	if (otp && !config->celsius[kind])
		stages |= SSD_EPD_SENSE | SSD_EPD_LOAD_OTP;
	if (kind == SSD_EPD_PARTIAL ||
	    (!otp && !config->colour && epd->controller->mono_needs_mode_2))
		stages |= SSD_EPD_MODE_2;
	/* Outside a burst the high voltage ends with the drive, whatever becomes of the host. */
	if (!hold)
		stages |= SSD_EPD_ANALOG_OFF | SSD_EPD_CLOCK_OFF;

	return stages;
}

/* Refresh the glass from the RAMs, and wait. With @hold, the high voltage stays on. */
static enum ssd_epd_reach drive(struct ssd_epd *epd, enum ssd_epd_kind kind, bool hold)
{
	unsigned int timeout_ms = epd->config.timeout_ms;
	struct ssd_bus *bus = epd->panel.bus;
	bool rose, slow;

	if (epd->config.source[kind] != SSD_EPD_OTP)
		timeout_ms = ssd_epd_waveform_max_ms(&epd->config.waveform[kind]) + ANALOG_MS;

	/* Some glass is reported to refresh nothing but the window. */
	epd->ops->set_window(bus, &epd->whole);
	epd->ops->select_stages(epd, stages_of(epd, kind, hold));
	ssd_bus_flush(bus);
	if (bus->error)
		return SSD_EPD_UNTOUCHED;

	rose = run(epd, epd->ops->activate, timeout_ms, timeout_ms);
	slow = bus->error == -ETIME;
	if (slow)
		wait_longer(epd, timeout_ms);
	epd->slow = slow;
	epd->chip.held = hold || (epd->chip.held && bus->error);
	keep_supplies(epd, DRAIN_MS);

	if (bus->error == -ETIME)
		return SSD_EPD_CUT_SHORT;
	if (!rose && bus->error)
		return SSD_EPD_UNTOUCHED;
	if (!rose && !slow)
		ssd_bus_fail(bus, -BUSY_NEVER_ROSE);

	return SSD_EPD_DRIVEN;
}

/* 5. Rest */

static int try_sleep(struct ssd_epd *epd)
{
	epd->ops->deep_sleep(epd->panel.bus);

	return ssd_bus_finish(epd->panel.bus);
}

/*
 * After a failure the chip may be in the middle of anything; a reset ends that.
 * BUSY is not asked, since it may be what has failed.
 */
static void deep_sleep(struct ssd_epd *epd, bool known_state)
{
	struct ssd_panel *panel = &epd->panel;
	int ret = known_state ? try_sleep(epd) : -EAGAIN;

	if (ret) {
		ssd_reset(panel);
		keep_supplies(epd, DRAIN_MS);
		ret = try_sleep(epd);
	}
	if (ret && panel->status == SSD_STATUS_OK)
		ssd_report(panel, SSD_STATUS_BUS_ERROR, ret);
}

/* The picture stays. Any supplies are left to ssd_epd_rest(). */
void ssd_epd_sleep(struct ssd_epd *epd)
{
	struct ssd_power *power = &epd->panel.power;

	if (!power->on || epd->chip.asleep)
		return;

	release_voltage(epd);
	deep_sleep(epd, epd->chip.awake);
	keep_supplies(epd, AFTER_SLEEP_MS);
	forget(epd);

	if (power->io || power->main)
		epd->chip.asleep = true;
	else
		ssd_power_off(&epd->panel);
}

/* When ssd_epd_rest() has something to do, or SSD_EPD_NEVER. */
s64 ssd_epd_rest_due(const struct ssd_epd *epd)
{
	if (epd->chip.held)
		return epd->chip.hold_until;

	return epd->chip.asleep ? epd->drained_at : SSD_EPD_NEVER;
}

/* End a hold that has run out, or cut the supplies once the rails have drained. */
void ssd_epd_rest(struct ssd_epd *epd)
{
	if (ssd_epd_now() < ssd_epd_rest_due(epd))
		return;

	if (epd->chip.held) {
		release_voltage(epd);
		return;
	}

	if (ssd_power_cut(&epd->panel))
		deep_sleep(epd, true);
	forget(epd);
}

/* End a sequence of commands. If it failed, report that, and reset and rest the chip. */
static int finish(struct ssd_epd *epd)
{
	int ret = ssd_bus_finish(epd->panel.bus);

	if (!ret)
		return 0;

	report(epd, ret);
	if (ret != -ETIME)
		release_voltage(epd);
	forget(epd);
	ssd_epd_sleep(epd);

	return is_busy_error(ret) ? -ETIMEDOUT : ret;
}

/**
 * ssd_epd_refresh - take the glass to the target picture
 * @epd: the panel
 * @kind: the kind of refresh; a fast one may turn into a full one
 * @reach: takes how far it got
 *
 * Return: 0, or an error that has been reported.
 */
int ssd_epd_refresh(struct ssd_epd *epd, enum ssd_epd_kind *kind, enum ssd_epd_reach *reach)
{
	u32 hold_ms = READ_ONCE(epd->policy.rules.hold_ms);
	struct ssd_epd_chip *chip = &epd->chip;
	bool partial = *kind == SSD_EPD_PARTIAL;
	bool hold = partial && hold_ms && (chip->held || ssd_epd_now() < chip->hold_until);
	int ret;

	*reach = SSD_EPD_UNTOUCHED;
	ret = partial ? prepare_partial(epd) : prepare_full(epd, kind);
	if (ret)
		return ret;

	if (partial)
		write_changes(epd);
	*reach = drive(epd, *kind, hold);

	if (partial) {
		chip->hold_until = ssd_epd_now() + hold_ms;
		chip->trusted_until = ssd_epd_now() + BURST_MS;
	}

	return finish(epd);
}

/* Do in advance the part of a partial refresh that does not depend on its frame. */
void ssd_epd_prepare(struct ssd_epd *epd)
{
	if (!prepare_partial(epd))
		finish(epd);
}

/* Read the sensor between two refreshes. That takes the LUT register, and so ends a burst. */
int ssd_epd_measure(struct ssd_epd *epd, int *millicelsius)
{
	int ret;

	release_voltage(epd);
	epd->chip.trusted_until = 0;
	ret = epd->chip.awake ? 0 : wake(epd);
	if (ret)
		return ret;

	ret = read_sensor(epd, millicelsius);

	return finish(epd) ?: ret;
}
