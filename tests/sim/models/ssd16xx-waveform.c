// SPDX-License-Identifier: GPL-2.0-only
/*
 * The e-paper model: waveforms, from the OTP or from the host, reduced to what
 * they do to the ink. Its travel is a saturating integrator: good enough to tell
 * a right table from a wrong one, and no claim about real particles.
 */

#include "ssd16xx.h"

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
#define FAST_COLOUR_MS	10500
#define PARTIAL_MS	360

/* In twelfths: less than half of the way, so that a cold fast refresh shows the old picture. */
#define COLD_TRAVEL	5

/* What a pixel loses in each host waveform that gives it nothing. */
#define STILL_FADE	1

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

static const int epd_frame_travel[] = {
	[EPD_VSH1] = -EPD_FRAME, [EPD_VSL] = EPD_FRAME, [EPD_VSH2] = -EPD_FRAME / 3,
};

static struct epd_travel epd_rest(const struct epd *epd)
{
	return (struct epd_travel){ 0, EPD_BLACK, epd->white };
}

static int epd_moved(const struct epd_travel *travel, int ink)
{
	return clamp(ink + travel->add, travel->low, travel->high);
}

/* Follows @travel with @runs times @next. */
static void epd_append(const struct epd *epd, struct epd_travel *travel,
		       const struct epd_travel *next, unsigned int runs)
{
	if (next->last == EPD_VSS)
		return;

	while (runs--) {
		travel->add += next->add;
		travel->low = epd_moved(next, travel->low);
		travel->high = epd_moved(next, travel->high);

		/* Past these, every ink ends on the same bound; stop the sum from growing. */
		travel->add = clamp(travel->add, -epd->white, epd->white);
		if (abs(travel->add) == epd->white) {
			travel->low = epd_moved(travel, EPD_BLACK);
			travel->high = travel->low;
		}

		if (next->mixed || next->last != travel->last) {
			travel->mixed = next->mixed || travel->last != EPD_VSS;
			travel->last = next->last;
			travel->run = 0;
		}
		travel->run += next->run;
	}
}

static struct epd_travel epd_pair_travel(const struct epd *epd, const struct epd_group *group,
					 int pair)
{
	struct epd_travel travel = epd_rest(epd), step = travel;

	for (int phase = 2 * pair; phase < 2 * pair + 2; phase++) {
		step.run = group->frames[phase];
		step.last = step.run ? group->level[phase] : EPD_VSS;
		step.add = epd_frame_travel[step.last] * (int)step.run;
		epd_append(epd, &travel, &step, 1);
	}

	return travel;
}

static struct epd_travel epd_lut_travel(const struct epd *epd, bool mode2, int lut)
{
	struct epd_travel total = epd_rest(epd);
	struct epd_group group;

	for (int i = 0; epd->variant->layout(epd->host_lut, mode2, lut, i, &group); i++) {
		struct epd_travel travel = epd_rest(epd);

		for (int pair = 0; pair < 2; pair++) {
			struct epd_travel both = epd_pair_travel(epd, &group, pair);

			epd_append(epd, &travel, &both, group.pair_runs[pair]);
		}
		epd_append(epd, &total, &travel, group.runs);
	}

	return total;
}

static u64 epd_lut_us(const struct epd *epd, bool mode2, int lut)
{
	struct epd_group group;
	u64 us = 0;

	for (int i = 0; epd->variant->layout(epd->host_lut, mode2, lut, i, &group); i++)
		for (int phase = 0; phase < EPD_PHASES; phase++)
			us += (u64)group.frames[phase] * group.pair_runs[phase / 2] * group.runs *
			      group.frame_us;

	return us;
}

/* No layout has reserved values that depend on the display mode. */
void epd_check_host_lut(struct epd *epd)
{
	struct epd_group group;

	for (int i = 0; epd->variant->layout(epd->host_lut, false, EPD_LUT_VCOM, i, &group); i++) {
		if (group.bad_rate)
			sim_breach(&epd->m, SIM_RULE_RESERVED, "the frame rate of group %d", i);

		/* Section 6.6: a phase of no frames is skipped, and its level with it. */
		for (int phase = 0; phase < EPD_PHASES; phase++)
			if (group.frames[phase] && group.level[phase] == EPD_VSH2 &&
			    !epd->variant->vcom_floats)
				sim_breach(&epd->m, SIM_RULE_RESERVED,
					   "VCOM level 3 in phase %d%c", i, 'A' + phase);
	}
}

/* The third ink counts as black for any waveform that moves a pixel at all. */
static void epd_tabulate(const struct epd *epd, u8 *result, struct epd_travel travel)
{
	for (int ink = EPD_BLACK; ink <= epd->white; ink++)
		result[ink] = epd_moved(&travel, ink);
	result[EPD_COLOUR] = travel.last == EPD_VSS ? EPD_COLOUR : result[EPD_BLACK];
}

/* A host's table is classed by whether the old picture has a say in the new one. */
static void epd_host_waveform(struct epd *epd, bool mode2, struct epd_waveform *waveform)
{
	bool differential = false, grey = false;

	if (!epd->set[EPD_VCOM])
		sim_breach(&epd->m, EPD_RULE_NO_VOLTAGES,
			   "a host waveform, but no VCOM from the host or the OTP since the reset");

	for (int lut = 0; lut < EPD_LUTS; lut++) {
		struct epd_travel travel = epd_lut_travel(epd, mode2, lut);
		u8 *result = waveform->result[lut];

		epd_tabulate(epd, result, travel);
		if (travel.last == EPD_VSS && epd->keys.still_fades)
			for (int ink = EPD_BLACK; ink <= epd->white; ink++)
				result[ink] = epd_faded(epd, ink, STILL_FADE);
		else if (travel.last == EPD_VSH2 && epd_is_colour(epd))
			memset(result, EPD_COLOUR, EPD_INKS);
		else if (travel.last == EPD_VSH1)
			waveform->black_frames = max(waveform->black_frames, travel.run);

		differential |= result[EPD_BLACK] != result[epd->white];
		grey |= result[EPD_BLACK] > EPD_BLACK && result[EPD_BLACK] < epd->white;
	}

	waveform->kind = differential ? EPD_PARTIAL : grey ? EPD_GREY : EPD_FULL;
	for (int lut = 0; lut <= EPD_LUT_VCOM; lut++)
		waveform->us = max(waveform->us, epd_lut_us(epd, mode2, lut));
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

/* How far an OTP waveform other than the grey one moves the pixels of @lut. */
static struct epd_travel epd_otp_travel(const struct epd *epd, const struct epd_waveform *waveform,
					int lut, int distance)
{
	bool white = lut & LUT_BW, red = lut & LUT_RED;
	struct epd_travel travel = epd_rest(epd);

	if (waveform->kind == EPD_PARTIAL ? white == red :
	    red && (waveform->no_red_table || (epd->keys.full_reads_26 && !white)))
		return travel;

	travel.add = white ? distance : -distance;
	travel.last = white ? EPD_VSL : EPD_VSH1;

	return travel;
}

static void epd_otp_waveform(struct epd *epd, struct epd_waveform *waveform)
{
	bool partial = epd->lut == EPD_LUT_OTP_PARTIAL, fast = epd->lut == EPD_LUT_OTP_FAST;
	bool cold = fast && epd->keys.temperature < epd->keys.fast_coldest;
	int distance = cold ? epd->white * COLD_TRAVEL / 12 : epd->white;
	bool colour = epd_is_colour(epd);

	if (cold)
		sim_breach(&epd->m, EPD_RULE_TOO_COLD, "a fast refresh at %d C",
			   epd->keys.temperature);

	waveform->kind = partial ? EPD_PARTIAL : fast ? EPD_FAST : EPD_FULL;
	waveform->no_red_table = epd->variant->red_in_mode_1 && !partial && !colour;
	if (partial)
		waveform->us = 1000ULL * PARTIAL_MS;
	else if (fast)
		waveform->us = 1000ULL * (colour ? FAST_COLOUR_MS : FAST_MS);

	for (int lut = 0; lut < EPD_LUTS; lut++) {
		u8 *result = waveform->result[lut];

		epd_tabulate(epd, result, epd_otp_travel(epd, waveform, lut, distance));
		if (colour && !partial && lut & LUT_RED &&
		    (lut & LUT_BW || !epd->keys.colour_needs_24))
			memset(result, EPD_COLOUR, EPD_INKS);
	}
}

/* As Waveshare's driver for the 3.97" glass uses it: LUT 0 is white. */
static void epd_otp_greys(struct epd *epd, struct epd_waveform *waveform)
{
	waveform->kind = EPD_GREY;
	for (int lut = 0; lut < EPD_LUTS; lut++)
		memset(waveform->result[lut], epd_shade(epd, EPD_LUTS - 1 - lut), EPD_INKS);
}

/* What driving the glass with the LUT register would do now. */
void epd_waveform(struct epd *epd, bool mode2, struct epd_waveform *waveform)
{
	int gates = epd_word(epd->reg[EPD_DRIVER_OUTPUT]) + 1;

	memset(waveform, 0, sizeof(*waveform));
	if (epd->lut == EPD_LUT_HOST) {
		epd_host_waveform(epd, mode2, waveform);
		return;
	}

	waveform->us = epd_full_us(epd);
	if (epd->lut == EPD_LUT_NONE) {
		sim_breach(&epd->m, EPD_RULE_NO_WAVEFORM, "a refresh with an empty LUT register");
		waveform->kind = EPD_NOISE;
		return;
	}

	if (epd->keys.otp_gates && gates != epd->keys.otp_gates)
		sim_breach(&epd->m, EPD_RULE_GATES, "%d gates, but the OTP's waveforms are for %d",
			   gates, epd->keys.otp_gates);
	if (epd->lut == EPD_LUT_OTP_GREY)
		epd_otp_greys(epd, waveform);
	else
		epd_otp_waveform(epd, waveform);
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

	if (epd->keys.otp_blank) {
		sim_breach(&epd->m, EPD_RULE_NO_WAVEFORM, "the OTP is blank");
		return EPD_LUT_NONE;
	}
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
	if (reg[0] == epd->keys.otp_grey_at)
		return EPD_LUT_OTP_GREY;
	if (epd->keys.otp_fast_at ? reg[0] == epd->keys.otp_fast_at :
	    epd_choose(epd->keys.otp_fast, !epd_is_colour(epd)))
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
