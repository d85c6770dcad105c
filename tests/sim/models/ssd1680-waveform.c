// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SSD1680 model: waveforms, from the OTP or from the host, reduced to what
 * they do to the ink. Its travel is a saturating integrator: good enough to tell
 * a right table from a wrong one, and no claim about real particles.
 */

#include "ssd1680.h"

/* Figure 6-6. */
#define GROUPS		12
#define PHASES		4
#define LUT_VCOM	4
#define TIMINGS_AT	60
#define RATES_AT	144
#define MAX_RATE	7

/* Bits of a LUT's number (tables 6-4 and 6-5). */
#define LUT_BW		BIT(0)
#define LUT_RED		BIT(1)

/* Makers keep a short waveform in a range hotter than any real glass gets. */
#define FAST_ABOVE	80
#define SIXTEENTHS	16

#define FULL_BW_MS	3500
#define FULL_BWR_MS	15000
#define FULL_BWY_MS	26000
#define FAST_MS		1400
#define PARTIAL_MS	360

/* Less than half of the way, so that a cold fast refresh shows the old picture. */
#define COLD_TRAVEL	25

/* What a pixel loses in each host waveform that gives it nothing. */
#define STILL_FADE	1

/* The seven bytes of a group: two pairs of phases, each with its repeat, then the group's. */
struct epd_timing {
	struct {
		u8 frames[2];
		u8 repeat;
	} pair[2];
	u8 repeat;
};

/*
 * Any run of frames comes down to ink = clamp(ink + add, low, high), so even
 * the longest table costs a few thousand steps, and none of them per pixel.
 * @last is the last level but VSS, and @run the frames at it since any other.
 */
struct epd_travel {
	int add;
	int low;
	int high;
	enum epd_level last;
	unsigned int run;
	bool mixed;
};

static const struct epd_travel epd_rest = { 0, EPD_BLACK, EPD_WHITE };

/* What one frame does, in sixtieths. */
static const int epd_frame_travel[] = { [EPD_VSH1] = -3, [EPD_VSL] = 3, [EPD_VSH2] = -1 };

static int epd_moved(const struct epd_travel *travel, int ink)
{
	return clamp(ink + travel->add, travel->low, travel->high);
}

/* Follows @travel with @next, once and @repeat more times. */
static void epd_append(struct epd_travel *travel, const struct epd_travel *next, int repeat)
{
	if (next->last == EPD_VSS)
		return;

	do {
		travel->add += next->add;
		travel->low = epd_moved(next, travel->low);
		travel->high = epd_moved(next, travel->high);

		/* Past these, every ink ends on the same bound; stop the sum from growing. */
		travel->add = clamp(travel->add, -EPD_WHITE, (int)EPD_WHITE);
		if (abs(travel->add) == EPD_WHITE) {
			travel->low = epd_moved(travel, EPD_BLACK);
			travel->high = travel->low;
		}

		if (next->mixed || next->last != travel->last) {
			travel->mixed = next->mixed || travel->last != EPD_VSS;
			travel->last = next->last;
			travel->run = 0;
		}
		travel->run += next->run;
	} while (repeat--);
}

static const struct epd_timing *epd_timing(const struct epd *epd, int group)
{
	return (const struct epd_timing *)(epd->host_lut + TIMINGS_AT) + group;
}

static int epd_frames(const struct epd *epd, int group, int phase)
{
	return epd_timing(epd, group)->pair[phase / 2].frames[phase % 2];
}

static enum epd_level epd_level(const struct epd *epd, int lut, int group, int phase)
{
	return epd->host_lut[lut * GROUPS + group] >> (6 - 2 * phase) & 3;
}

static int epd_rate_code(const struct epd *epd, int group)
{
	return epd->host_lut[RATES_AT + group / 2] >> (group % 2 ? 0 : 4) & 0xf;
}

static struct epd_travel epd_pair_travel(const struct epd *epd, int lut, int group, int pair)
{
	struct epd_travel travel = epd_rest, step = epd_rest;

	for (int phase = 2 * pair; phase < 2 * pair + 2; phase++) {
		step.run = epd_frames(epd, group, phase);
		step.last = step.run ? epd_level(epd, lut, group, phase) : EPD_VSS;
		step.add = epd_frame_travel[step.last] * (int)step.run;
		epd_append(&travel, &step, 0);
	}

	return travel;
}

static struct epd_travel epd_lut_travel(const struct epd *epd, int lut)
{
	struct epd_travel total = epd_rest;

	for (int group = 0; group < GROUPS; group++) {
		const struct epd_timing *timing = epd_timing(epd, group);
		struct epd_travel travel = epd_rest;

		for (int pair = 0; pair < 2; pair++) {
			struct epd_travel both = epd_pair_travel(epd, lut, group, pair);

			epd_append(&travel, &both, timing->pair[pair].repeat);
		}
		epd_append(&total, &travel, timing->repeat);
	}

	return total;
}

/* Codes 2 to 5 are known to give 25 Hz a count. The rest follow that line, from 25 Hz up. */
static u64 epd_host_us(const struct epd *epd)
{
	u64 us = 0;

	for (int group = 0; group < GROUPS; group++) {
		const struct epd_timing *timing = epd_timing(epd, group);
		int hz = 25 * clamp(epd_rate_code(epd, group), 1, MAX_RATE);
		u64 frames = 0;

		for (int phase = 0; phase < PHASES; phase++)
			frames += epd_frames(epd, group, phase) *
				  (timing->pair[phase / 2].repeat + 1);
		us += div_u64(frames * (timing->repeat + 1) * 1000000, hz);
	}

	return us;
}

void epd_check_host_lut(struct epd *epd)
{
	for (int group = 0; group < GROUPS; group++) {
		if (epd_rate_code(epd, group) > MAX_RATE)
			sim_breach(&epd->m, SIM_RULE_RESERVED, "frame rate %d in group %d",
				   epd_rate_code(epd, group), group);

		/* Section 6.6: a phase of no frames is skipped, and its level with it. */
		for (int phase = 0; phase < PHASES; phase++)
			if (epd_frames(epd, group, phase) &&
			    epd_level(epd, LUT_VCOM, group, phase) == EPD_VSH2)
				sim_breach(&epd->m, SIM_RULE_RESERVED,
					   "VCOM level 3 in phase %d%c", group, 'A' + phase);
	}
}

/* The third ink counts as black for any waveform that moves a pixel at all. */
static void epd_tabulate(u8 *result, struct epd_travel travel)
{
	for (int ink = EPD_BLACK; ink <= EPD_WHITE; ink++)
		result[ink] = epd_moved(&travel, ink);
	result[EPD_COLOUR] = travel.last == EPD_VSS ? EPD_COLOUR : result[EPD_BLACK];
}

/* A host's table is classed by whether the old picture has a say in the new one. */
static void epd_host_waveform(struct epd *epd, struct epd_waveform *waveform)
{
	bool differential = false, grey = false;

	if (!epd->set[EPD_VCOM])
		sim_breach(&epd->m, EPD_RULE_NO_VOLTAGES,
			   "a host waveform, but no VCOM from the host or the OTP since the reset");

	for (int lut = 0; lut < EPD_LUTS; lut++) {
		struct epd_travel travel = epd_lut_travel(epd, lut);
		u8 *result = waveform->result[lut];

		epd_tabulate(result, travel);
		if (travel.last == EPD_VSS)
			for (int ink = EPD_BLACK; ink <= EPD_WHITE; ink++)
				result[ink] = epd_faded(ink, STILL_FADE);
		else if (travel.last == EPD_VSH2 && epd_is_colour(epd))
			memset(result, EPD_COLOUR, EPD_INKS);
		else if (travel.last == EPD_VSH1)
			waveform->black_frames = max(waveform->black_frames, travel.run);

		differential |= result[EPD_BLACK] != result[EPD_WHITE];
		grey |= result[EPD_BLACK] > EPD_BLACK && result[EPD_BLACK] < EPD_WHITE;
	}

	waveform->kind = differential ? EPD_PARTIAL : grey ? EPD_GREY : EPD_FULL;
	waveform->us = epd_host_us(epd);
}

static u64 epd_full_us(const struct epd *epd)
{
	static const int usual_ms[] = {
		[EPD_GLASS_BW] = FULL_BW_MS,
		[EPD_GLASS_GREY] = FULL_BW_MS,
		[EPD_GLASS_BWR] = FULL_BWR_MS,
		[EPD_GLASS_BWY] = FULL_BWY_MS,
	};

	return 1000ULL * (epd->keys.full_ms ?: usual_ms[epd->keys.glass]);
}

static void epd_otp_waveform(struct epd *epd, struct epd_waveform *waveform)
{
	bool partial = epd->lut == EPD_LUT_OTP_PARTIAL, fast = epd->lut == EPD_LUT_OTP_FAST;
	bool cold = fast && epd->keys.temperature < epd->keys.fast_coldest;
	int gates = epd_row(epd->reg[EPD_DRIVER_OUTPUT]) + 1;
	int distance = cold ? COLD_TRAVEL : EPD_WHITE;

	if (epd->keys.otp_gates && gates != epd->keys.otp_gates)
		sim_breach(&epd->m, EPD_RULE_GATES, "%d gates, but the OTP's waveforms are for %d",
			   gates, epd->keys.otp_gates);
	if (cold)
		sim_breach(&epd->m, EPD_RULE_TOO_COLD, "a fast refresh at %d C",
			   epd->keys.temperature);

	for (int lut = 0; lut < EPD_LUTS; lut++) {
		bool white = lut & LUT_BW, red = lut & LUT_RED;
		struct epd_travel travel = epd_rest;

		if (partial ? white != red : !(epd->keys.full_reads_26 && red && !white)) {
			travel.add = white ? distance : -distance;
			travel.last = white ? EPD_VSL : EPD_VSH1;
		}
		epd_tabulate(waveform->result[lut], travel);

		if (red && !partial && epd_is_colour(epd) && (white || !epd->keys.colour_needs_24))
			memset(waveform->result[lut], EPD_COLOUR, EPD_INKS);
	}

	waveform->kind = partial ? EPD_PARTIAL : fast ? EPD_FAST : EPD_FULL;
	waveform->us = partial ? 1000ULL * PARTIAL_MS : fast ? 1000ULL * FAST_MS : epd_full_us(epd);
}

/* What driving the glass with the LUT register would do now. */
void epd_waveform(struct epd *epd, struct epd_waveform *waveform)
{
	waveform->black_frames = 0;
	if (epd->lut == EPD_LUT_HOST) {
		epd_host_waveform(epd, waveform);
	} else if (epd->lut != EPD_LUT_NONE) {
		epd_otp_waveform(epd, waveform);
	} else {
		sim_breach(&epd->m, EPD_RULE_NO_WAVEFORM, "a refresh with an empty LUT register");
		waveform->kind = EPD_NOISE;
		waveform->us = epd_full_us(epd);
	}
}

/* Command 37 overwrites the flags by which the search tells the two modes apart. */
static bool epd_finds_mode2(const struct epd *epd)
{
	const u8 *option = epd->reg[EPD_OPTION];
	u8 flags = option[EPD_OPTION_F] & EPD_OPTION_F_MODES;

	for (int i = EPD_OPTION_B; i < EPD_OPTION_F; i++)
		flags |= option[i];

	return epd_has_otp_partial(epd) && (flags || !epd->set[EPD_OPTION]);
}

/* Section 6.9. */
static enum epd_lut epd_search_otp(struct epd *epd, bool mode2)
{
	static const enum epd_lut instead[] = {
		[EPD_MISSING_FULL] = EPD_LUT_OTP_FULL,
		[EPD_MISSING_NOTHING] = EPD_LUT_NO_MATCH,
		[EPD_MISSING_NOISE] = EPD_LUT_NONE,
	};
	const u8 *reg = epd->reg[EPD_TEMPERATURE];
	int temperature = (s8)reg[0] * SIXTEENTHS + (reg[1] >> 4);

	if (temperature < epd->keys.otp_coldest * SIXTEENTHS)
		return EPD_LUT_NO_MATCH;

	if (mode2 && epd_finds_mode2(epd))
		return EPD_LUT_OTP_PARTIAL;
	if (mode2) {
		sim_breach(&epd->m, EPD_RULE_NO_WAVEFORM, "the OTP has none for display mode 2");
		return instead[epd->keys.missing_mode2];
	}

	if (temperature <= FAST_ABOVE * SIXTEENTHS)
		return EPD_LUT_OTP_FULL;
	if (epd_choose(epd->keys.otp_fast, !epd_is_colour(epd)))
		return EPD_LUT_OTP_FAST;
	sim_breach(&epd->m, EPD_RULE_NO_WAVEFORM, "the OTP has none for %d C", (s8)reg[0]);

	return EPD_LUT_NO_MATCH;
}

void epd_load_otp(struct epd *epd, bool mode2)
{
	if (!epd->set[EPD_TEMPERATURE])
		sim_breach(&epd->m, EPD_RULE_TEMPERATURE,
			   "an OTP search with no temperature since the reset");

	epd->lut = epd_search_otp(epd, mode2);

	/* Section 6.7: the voltages are part of each waveform setting. */
	if (epd->lut != EPD_LUT_NO_MATCH && epd->lut != EPD_LUT_NONE)
		epd->set[EPD_VCOM] = true;
}
