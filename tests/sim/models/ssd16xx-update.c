// SPDX-License-Identifier: GPL-2.0-only
/*
 * The e-paper model: the stages that command 20 runs, and the passing of time.
 *
 * A busy chip takes no command, so the whole sequence is worked out when it is
 * activated. Only the ink and the high voltage are left to change later.
 */

#include "ssd16xx.h"

/* The datasheet lists whole values of command 22; this split fits all of them. */
#define STAGE_CLOCK_ON		BIT(7)
#define STAGE_ANALOG_ON		BIT(6)
#define STAGE_TEMPERATURE	BIT(5)
#define STAGE_LOAD_LUT		BIT(4)
#define STAGE_MODE_2		BIT(3)
#define STAGE_DRIVE		BIT(2)
#define STAGE_ANALOG_OFF	BIT(1)
#define STAGE_CLOCK_OFF		BIT(0)
#define STAGES_CLOCKED		(STAGE_ANALOG_ON | STAGE_TEMPERATURE | STAGE_LOAD_LUT | STAGE_DRIVE)

/* These are guesses. */
#define START_US		500
#define TEMPERATURE_US		5000
#define LOAD_LUT_US		2000

static u64 epd_scaled_ns(const struct epd *epd, u64 us)
{
	return us * (NSEC_PER_USEC / 100) * epd->keys.busy_percent;
}

void epd_start_busy(struct epd *epd, u64 us)
{
	epd->busy_rise = epd->m.now + (u64)epd->keys.busy_late_us * NSEC_PER_USEC;
	epd->busy_end = epd->busy_rise + epd_scaled_ns(epd, us);
	epd->idle_reported = false;
}

static void epd_sample_temperature(struct epd *epd)
{
	u8 *reg = epd->reg[EPD_TEMPERATURE];

	epd->set[EPD_TEMPERATURE] = true;
	reg[0] = epd->keys.temperature;
	reg[1] = 0;
	if (epd->reg[EPD_SENSOR][0] == EPD_SENSOR_INTERNAL)
		return;

	/* With nothing on the I2C bus, its pull-ups read as all ones. */
	sim_breach(&epd->m, EPD_RULE_TEMPERATURE, "the external sensor is selected, but absent");
	reg[0] = 0xff;
	reg[1] = 0xf0;
}

static void epd_count_refresh(struct epd *epd)
{
	enum epd_kind kind = epd->refresh.waveform.kind;
	struct epd_counters *count = &epd->count;
	u64 gap = epd->m.now - epd->refresh.start;

	if (count->refreshes == 1 || (count->refreshes && gap < count->min_gap))
		count->min_gap = gap;
	count->refreshes++;
	count->kinds[kind]++;
	count->host += epd->lut == EPD_LUT_HOST;
	epd->partials = kind == EPD_PARTIAL ? epd->partials + 1 : 0;
	count->max_partials = max(count->max_partials, epd->partials);
}

/* True if the glass will be driven. */
static bool epd_start_refresh(struct epd *epd, bool mode2)
{
	struct epd_refresh *refresh = &epd->refresh;

	if (!epd->analog) {
		sim_breach(&epd->m, SIM_RULE_SEQUENCE, "a refresh with the high voltage off");
		return false;
	}
	if (epd->keys.hang) {
		epd->keys.hang--;
		epd->hung = true;
		return false;
	}
	if (epd->lut == EPD_LUT_NO_MATCH) {
		epd->count.skipped++;
		return false;
	}

	epd_waveform(epd, mode2, &refresh->waveform);
	epd_count_refresh(epd);
	refresh->start = epd->m.now;
	refresh->mode2 = mode2;
	refresh->pending = true;

	return true;
}

static void epd_analog_on(struct epd *epd)
{
	if (epd->variant->fixed_soft_start && !epd->set[EPD_SOFT_START])
		sim_breach(&epd->m, EPD_RULE_SOFT_START, "high voltage without command 0c");
	epd->analog = true;
	epd->count.analog_starts++;
}

/* Runs the stages before the drive, and returns their time in microseconds. */
static u64 epd_prepare(struct epd *epd, u8 stages)
{
	u64 us = START_US;

	if (stages & STAGE_ANALOG_ON && !epd->analog) {
		epd_analog_on(epd);
		us += 1000 * epd->variant->analog_on_ms;
	}
	if (stages & STAGE_TEMPERATURE) {
		epd_sample_temperature(epd);
		us += TEMPERATURE_US;
	}
	if (stages & STAGE_LOAD_LUT) {
		epd_load_otp(epd, stages & STAGE_MODE_2);
		us += LOAD_LUT_US;
	}

	return us;
}

void epd_activate(struct epd *epd)
{
	u8 stages = epd->reg[EPD_UPDATE_STAGES][0];

	if (stages & STAGE_CLOCK_ON)
		epd->clock = true;
	if (!epd->clock && stages & STAGES_CLOCKED) {
		sim_breach(&epd->m, SIM_RULE_SEQUENCE, "sequence %02x with the clock off", stages);
		return;
	}

	epd_start_busy(epd, epd_prepare(epd, stages));
	if (stages & STAGE_DRIVE && epd_start_refresh(epd, stages & STAGE_MODE_2)) {
		epd->busy_end += epd_scaled_ns(epd, epd->refresh.waveform.us);
		epd->refresh.end = epd->busy_end;
	}
	if (epd->hung)
		return;

	if (stages & STAGE_ANALOG_OFF && epd->analog) {
		epd->analog_stopping = true;
		epd->busy_end += epd_scaled_ns(epd, 1000 * epd->variant->analog_off_ms);
	}
	if (stages & STAGE_CLOCK_OFF) {
		if (epd->analog && !epd->analog_stopping)
			sim_breach(&epd->m, SIM_RULE_SEQUENCE,
				   "sequence %02x stops the clock under the high voltage", stages);
		epd->clock = false;
	}
}

static void epd_watch_analog(struct epd *epd)
{
	u64 limit = (u64)epd->keys.analog_idle_ms * NSEC_PER_MSEC;
	u64 now = epd->m.now;

	epd->count.analog_idle += now - max(epd->seen, epd->busy_end);
	epd->count.max_analog_idle = max(epd->count.max_analog_idle, now - epd->busy_end);
	if (now - epd->busy_end > limit && !epd->idle_reported) {
		sim_breach(&epd->m, EPD_RULE_ANALOG_IDLE,
			   "the high voltage drove nothing for more than %d ms",
			   epd->keys.analog_idle_ms);
		epd->idle_reported = true;
	}
}

void epd_advance(struct sim_model *m)
{
	struct epd *epd = to_epd(m);

	if (epd->refresh.pending && m->now >= epd->refresh.end) {
		epd->refresh.pending = false;
		epd_glass_drive(epd);
		if (epd->refresh.mode2)
			epd_ram_ping_pong(epd);
	}

	if (epd->analog && !epd_is_busy(epd)) {
		if (epd->analog_stopping)
			epd_analog_off(epd, epd->busy_end);
		else
			epd_watch_analog(epd);
	}
	if (!m->powered)
		epd_supply_watch(epd);
	epd->seen = m->now;
}
