// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper model: its keys, supply, RES and BUSY pins, and report. */

#include "ssd16xx.h"

/* Figure 9-1 waits this long after the supply comes, and after the resets. */
#define SETTLE_MS	10

#define WORDS(key, member, names) \
	{ key, offsetof(struct epd, keys.member), 0, 0, 0, names }
#define NUMBER(key, member, initial, min, max) \
	{ key, offsetof(struct epd, keys.member), initial, min, max }
#define FIXED(key, member, initial, min, max) \
	{ key, offsetof(struct epd, keys.member), initial, min, max, NULL, true }

static const struct sim_option epd_options[] = {
	WORDS("glass", glass, "bw|grey|bwr|bwy"),
	FIXED("scan", scan, 0, 0, 7),
	FIXED("ink-frames", ink_frames, 20, 2, EPD_MAX_INK_FRAMES),
	{ "still-fades", offsetof(struct epd, keys.still_fades), true, .names = SIM_YES_NO },
	WORDS("otp-blank", otp_blank, SIM_YES_NO),
	WORDS("otp-partial", otp_partial, "auto|yes|no"),
	WORDS("otp-fast", otp_fast, "auto|yes|no"),
	NUMBER("otp-fast-at", otp_fast_at, 0, 0, 127),
	NUMBER("otp-grey-at", otp_grey_at, 0, 0, 127),
	WORDS("otp-only", otp_only, "auto|yes|no"),
	WORDS("otp-ping-pong", otp_ping_pong, SIM_YES_NO),
	NUMBER("otp-coldest", otp_coldest, -128, -128, 127),
	NUMBER("otp-gates", otp_gates, 0, 0, 680),
	NUMBER("fast-coldest", fast_coldest, 10, -128, 127),
	NUMBER("full-ms", full_ms, 0, 0, 600000),
	WORDS("missing-mode2", missing_mode2, "full|nothing|noise"),
	WORDS("ping-pong", ping_pong, "auto|none|swap|copy"),
	WORDS("reset-keeps", reset_keeps, "range|registers|ram|nothing"),
	WORDS("window-limits", window_limits, SIM_YES_NO),
	WORDS("full-reads-26", full_reads_26, SIM_YES_NO),
	WORDS("colour-needs-24", colour_needs_24, SIM_YES_NO),
	WORDS("buffered", buffered, SIM_YES_NO),
	NUMBER("reset-cuts-power-us", reset_cuts_power_us, 0, 0, 10000000),
	WORDS("asleep", asleep, SIM_YES_NO),
	WORDS("busy", busy, "normal|stuck-high|stuck-low"),
	WORDS("busy-drops", busy_drops, "always|refresh"),
	NUMBER("busy-late-us", busy_late_us, 0, 0, 10000000),
	NUMBER("busy-percent", busy_percent, 100, 1, 1000),
	NUMBER("hang", hang, 0, 0, 1000000),
	NUMBER("temperature", temperature, 25, -55, 125),
	NUMBER("analog-idle-ms", analog_idle_ms, 1000, 0, 86400000),
	{}
};

/* In the order of enum epd_rule. */
static const char * const epd_rules[] = {
	"no-waveform",
	"no-voltages",
	"otp-voltages",
	"temperature",
	"too-cold",
	"stale-ram",
	"ram-overrun",
	"analog-idle",
	"analog-cut",
	"interrupted",
	"gates",
	"back-power",
	"early-cut",
	"red-table",
	"cascade",
	"soft-start",
	"unsettled",
	NULL
};

static const char * const epd_kind_names[] = {
	[EPD_FULL] = "full",
	[EPD_FAST] = "fast",
	[EPD_PARTIAL] = "partial",
	[EPD_GREY] = "grey",
	[EPD_NOISE] = "noise",
};

static const char * const epd_lut_names[] = {
	[EPD_LUT_NONE] = "none",
	[EPD_LUT_NO_MATCH] = "no-match",
	[EPD_LUT_OTP_FULL] = "otp-full",
	[EPD_LUT_OTP_FAST] = "otp-fast",
	[EPD_LUT_OTP_PARTIAL] = "otp-partial",
	[EPD_LUT_OTP_GREY] = "otp-grey",
	[EPD_LUT_HOST] = "host",
};

void epd_settle(struct epd *epd, const char *after)
{
	epd->settled = epd->m.now + SETTLE_MS * NSEC_PER_MSEC;
	epd->settling = after;
}

static void epd_halt(struct epd *epd)
{
	if (epd->refresh.pending) {
		epd_glass_scramble(epd);
		epd->count.cut++;
	}
	epd->refresh.pending = false;
	epd->clock = false;
	epd_analog_off(epd, epd->m.now);
	epd->hung = false;
	epd->busy_end = 0;
}

/* Ends whatever the chip is doing. With a hung chip, the host has no other choice. */
void epd_stop(struct epd *epd, const char *cause)
{
	if (epd->refresh.pending)
		sim_breach(&epd->m, EPD_RULE_INTERRUPTED, "%s during a refresh", cause);
	else if (epd->analog && !epd->hung)
		sim_breach(&epd->m, EPD_RULE_ANALOG_CUT, "%s with the high voltage on", cause);
	epd_halt(epd);
}

void epd_sleep(struct epd *epd, unsigned int mode)
{
	epd_stop(epd, "deep sleep");
	epd_supply_sleep(epd);
	epd->sleep = mode;
	if (mode == 2)
		epd_ram_lose(epd);
}

/* "asleep" is an order rather than a state, so that a later key does not repeat it. */
static void epd_obey_asleep(struct epd *epd)
{
	if (!epd->keys.asleep)
		return;
	epd->keys.asleep = false;
	epd_halt(epd);
	epd->sleep = 1;
}

static void epd_build(struct epd *epd)
{
	epd->variant = epd->m.chip->variant;
	epd->row_bytes = epd->m.chip->sources / 8;
	epd->white = EPD_FRAME * epd->keys.ink_frames;
	epd->ink = epd_ram_place(epd, epd->storage);
	epd->wear = epd->ink + epd->m.width * epd->m.height;
}

static int epd_configure(struct sim_model *m, struct sim_text *error)
{
	struct epd *epd = to_epd(m);

	if (!epd->inked)
		epd_build(epd);
	else if (m->powered)
		epd_obey_asleep(epd);

	return 0;
}

static void epd_cold_start(struct epd *epd)
{
	epd_ram_lose(epd);
	epd_reset_registers(epd);
	epd->sleep = 0;
	epd->reset_fell = epd->m.now;
}

static void epd_power(struct sim_model *m, bool on)
{
	struct epd *epd = to_epd(m);

	epd_stop(epd, "power cut");
	epd_supply_change(epd, on);
	epd_cold_start(epd);
	if (!on) {
		epd->count.power_losses++;
		return;
	}

	/* A new model has had power for long, and shows whatever it was last given. */
	if (epd->inked)
		epd_settle(epd, "power-on");
	else
		epd_glass_scramble(epd);
	epd->inked = true;
	epd_obey_asleep(epd);
}

static void epd_enter_reset(struct epd *epd)
{
	u8 range = epd->reg[EPD_UPDATE_RAM][1] & EPD_NARROW_SOURCES;
	int keeps = epd->keys.reset_keeps;

	epd_stop(epd, "reset");
	epd->sleep = 0;
	epd->reset_fell = epd->m.now;
	epd_end_command(epd);

	if (keeps != EPD_KEEPS_REGISTERS)
		epd_reset_registers(epd);
	if (keeps == EPD_KEEPS_RANGE)
		epd->reg[EPD_UPDATE_RAM][1] |= range;
	if (keeps == EPD_KEEPS_NOTHING)
		epd_ram_lose(epd);
}

static void epd_reset(struct sim_model *m, bool asserted)
{
	struct epd *epd = to_epd(m);
	u64 limit = (u64)epd->keys.reset_cuts_power_us * NSEC_PER_USEC;

	if (asserted) {
		epd_enter_reset(epd);
		return;
	}

	/* Such a board gives the supply back as RES rises, so the chip misses its reset. */
	if (limit && m->now - epd->reset_fell > limit) {
		epd_cold_start(epd);
		epd->count.power_losses++;
		epd->hung = true;
		epd->busy_rise = m->now;
	}
	epd_settle(epd, "RES rose");
}

static bool epd_busy(struct sim_model *m)
{
	struct epd *epd = to_epd(m);

	if (epd->keys.busy != EPD_PIN_NORMAL)
		return epd->keys.busy == EPD_PIN_STUCK_HIGH;

	return epd->sleep || (epd_is_busy(epd) && m->now >= epd->busy_rise);
}

static u64 epd_next_event(struct sim_model *m)
{
	struct epd *epd = to_epd(m);

	if (epd->keys.busy != EPD_PIN_NORMAL || !epd_is_busy(epd))
		return 0;
	if (m->now < epd->busy_rise)
		return epd->busy_rise;

	return epd->hung ? 0 : epd->busy_end;
}

static const char *epd_state(struct sim_model *m)
{
	struct epd *epd = to_epd(m);

	if (epd->sleep)
		return "sleep";

	return epd_is_busy(epd) ? "busy" : "on";
}

static void epd_report_refreshes(struct epd *epd, struct sim_text *text)
{
	const struct epd_counters *count = &epd->count;
	const struct epd_refresh *last = &epd->refresh;

	sim_print(text, "refreshes %u\n", count->refreshes);
	for (int kind = 0; kind < EPD_KINDS; kind++)
		sim_print(text, "refreshes_%s %u\n", epd_kind_names[kind], count->kinds[kind]);
	sim_print(text, "refreshes_host %u\n", count->host);
	sim_print(text, "refreshes_skipped %u\n", count->skipped);
	sim_print(text, "refreshes_cut %u\n", count->cut);
	sim_print(text, "last_refresh %s\n",
		  last->end ? epd_kind_names[last->waveform.kind] : "none");
	sim_print(text, "last_refresh_start_ns %llu\n", last->start);
	sim_print(text, "last_refresh_end_ns %llu\n", last->end);
	sim_print(text, "last_refresh_black_frames %u\n", last->waveform.black_frames);
	sim_print(text, "min_refresh_gap_ms %llu\n", div_u64(count->min_gap, NSEC_PER_MSEC));
	sim_print(text, "partials_since_full %u\n", epd->partials);
	sim_print(text, "max_partials_since_full %u\n", count->max_partials);
	sim_print(text, "max_pixel_wear %u\n", count->max_wear);
}

static void epd_report(struct sim_model *m, struct sim_text *text)
{
	struct epd *epd = to_epd(m);
	const struct epd_counters *count = &epd->count;

	epd_report_refreshes(epd, text);
	sim_print(text, "asleep %u\n", epd->sleep);
	sim_print(text, "analog %d\n", epd->analog);
	sim_print(text, "analog_idle_ms %llu\n", div_u64(count->analog_idle, NSEC_PER_MSEC));
	sim_print(text, "max_analog_idle_ms %llu\n",
		  div_u64(count->max_analog_idle, NSEC_PER_MSEC));
	sim_print(text, "analog_starts %u\n", count->analog_starts);
	sim_print(text, "busy %d\n", epd_is_busy(epd));
	sim_print(text, "lut %s\n", epd_lut_names[epd->lut]);
	sim_print(text, "voltage_writes %u\n", count->voltage_writes);
	sim_print(text, "ram_bytes %llu\n", count->ram_bytes);
	sim_print(text, "sw_resets %u\n", count->sw_resets);
	sim_print(text, "power_losses %u\n", count->power_losses);
	epd_glass_report(epd, text);
}

static void epd_clear(struct sim_model *m)
{
	memset(&to_epd(m)->count, 0, sizeof(struct epd_counters));
}

/* Section 6.1.2: SDA is sampled on the rising edge. */
#define EPD_CHIP(chip, columns, rows, dies) {				\
	.name = #chip,							\
	.size = EPD_SIZE(columns, rows, dies),				\
	.sources = columns,						\
	.gates = rows,							\
	.cascades = (dies) > 1,						\
	.variant = &epd_##chip,						\
	.limits = {							\
		.buses = BIT(SIM_BUS_SPI4) | BIT(SIM_BUS_SPI3),		\
		.spi_write_hz = 20000000,				\
		.spi_read_hz = 2500000,					\
		.spi_modes = BIT(0) | BIT(3),				\
	},								\
	.options = epd_options,						\
	.rules = epd_rules,						\
	.configure = epd_configure,					\
	.power = epd_power,						\
	.reset = epd_reset,						\
	.write = epd_write,						\
	.read = epd_read,						\
	.advance = epd_advance,						\
	.busy = epd_busy,						\
	.next_event = epd_next_event,					\
	.glass = epd_glass_show,					\
	.state = epd_state,						\
	.report = epd_report,						\
	.clear = epd_clear,						\
}

const struct sim_chip sim_ssd1680 = EPD_CHIP(ssd1680, 176, 296, 1);
const struct sim_chip sim_ssd1681 = EPD_CHIP(ssd1681, 200, 200, 1);
const struct sim_chip sim_ssd1683 = EPD_CHIP(ssd1683, 400, 300, 2);
const struct sim_chip sim_ssd1677 = EPD_CHIP(ssd1677, 960, 680, 1);
