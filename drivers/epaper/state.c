// SPDX-License-Identifier: GPL-2.0-only
/*
 * Taking the chip from one state to the next: awake, busy, asleep, and back to
 * a known state after a failure. Errors stick to the bus until ssd_epd_finish().
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>

#include "../chips/ssd1680.h"
#include "epaper.h"

/* BUSY has been seen to rise up to 10 ms after the command. */
#define BUSY_LATE_MS		20
#define BUSY_POLL_US		500
#define BUSY_SLOW_POLL_US	20000

#define SOFT_RESET_US		10000
/* A reset or a load from the OTP takes a few milliseconds. */
#define SHORT_TIMEOUT_MS	1000
#define SHORT_PULSE_MS		100

/* Glass with a fast waveform keeps it in the OTP's range for this temperature. */
#define HOT_CELSIUS		100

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

static void forget(struct ssd_epd *epd)
{
	epd->chip = (struct ssd_epd_chip) {};
}

/*
 * Start from nothing, whatever state the chip is in: asleep, or without power
 * until a moment ago. Returns only an error of the supplies.
 */
int ssd_epd_wake(struct ssd_epd *epd)
{
	struct ssd_panel *panel = &epd->panel;
	int ret;

	forget(epd);

	ret = ssd_power_on(panel);
	if (ret) {
		ssd_report(panel, SSD_STATUS_POWER_ERROR, ret);
		return ret;
	}

	ssd_reset(panel);
	ssd_wait_ready(panel, SHORT_TIMEOUT_MS);
	run(epd, ssd1680_soft_reset, BUSY_LATE_MS, SHORT_TIMEOUT_MS);
	ssd_bus_delay_us(panel->bus, SOFT_RESET_US);
	ssd1680_configure(panel->bus, epd->config.gates, epd->config.narrow);
	epd->chip.awake = true;

	return 0;
}

static int try_sleep(struct ssd_epd *epd)
{
	ssd1680_deep_sleep(epd->panel.bus);

	return ssd_bus_finish(epd->panel.bus);
}

/* Deep sleep, then the supplies off. The picture stays. */
void ssd_epd_sleep(struct ssd_epd *epd)
{
	struct ssd_panel *panel = &epd->panel;
	int ret;

	if (!panel->power.on)
		return;

	/*
	 * After a failure the chip may be in the middle of anything; a reset ends
	 * that. BUSY is not asked, since it may be what has failed.
	 */
	ret = epd->chip.awake ? try_sleep(epd) : -EAGAIN;
	if (ret) {
		ssd_reset(panel);
		ret = try_sleep(epd);
	}
	if (ret && panel->status == SSD_STATUS_OK)
		ssd_report(panel, SSD_STATUS_BUS_ERROR, ret);

	ssd_power_off(panel);
	forget(epd);
}

/* Load the OTP's full waveform and voltages: for the real temperature, or the fast one. */
void ssd_epd_load_otp(struct ssd_epd *epd, bool hot)
{
	struct ssd_bus *bus = epd->panel.bus;

	if (hot)
		ssd1680_write_temperature(bus, HOT_CELSIUS);
	ssd1680_select_stages(bus, SSD1680_LOAD_OTP | (hot ? 0 : SSD1680_SENSE));
	run(epd, ssd1680_activate, SHORT_PULSE_MS, SHORT_TIMEOUT_MS);
}

/* Refresh the glass from the RAMs. Returns whether it may have been driven. */
bool ssd_epd_drive(struct ssd_epd *epd, u8 stages, unsigned int timeout_ms)
{
	struct ssd_bus *bus = epd->panel.bus;

	ssd1680_select_stages(bus, SSD1680_DRIVE | stages);
	ssd_bus_flush(bus);
	if (bus->error)
		return false;

	if (run(epd, ssd1680_activate, timeout_ms, timeout_ms))
		return true;
	if (bus->error)
		return false;

	ssd_bus_fail(bus, -BUSY_NEVER_ROSE);

	return true;
}

/* End a sequence of commands. If it failed, report that, and reset and rest the chip. */
int ssd_epd_finish(struct ssd_epd *epd)
{
	struct ssd_panel *panel = &epd->panel;
	int ret = ssd_bus_finish(panel->bus);
	bool busy = ret == -ETIME || ret == -BUSY_NEVER_ROSE;

	if (!ret)
		return 0;

	ssd_report(panel, busy ? SSD_STATUS_BUSY_TIMEOUT : SSD_STATUS_BUS_ERROR, ret);
	forget(epd);
	ssd_epd_sleep(epd);

	return busy ? -ETIMEDOUT : ret;
}

/*
 * Sample and read the sensor of a chip that is awake. An error of the read
 * alone does not stick to the bus, since nothing may depend on reads.
 */
int ssd_epd_measure(struct ssd_epd *epd, int *millicelsius)
{
	struct ssd_panel *panel = &epd->panel;
	int ret;

	if (!panel->bus->can_read)
		return -EOPNOTSUPP;

	ssd_epd_load_otp(epd, false);
	ret = panel->bus->error ?: ssd1680_read_temperature(panel->bus, millicelsius);
	if (ret)
		return ret;

	mutex_lock(&panel->lock);
	epd->millicelsius = *millicelsius;
	epd->measured = ssd_epd_now();
	mutex_unlock(&panel->lock);

	return 0;
}
