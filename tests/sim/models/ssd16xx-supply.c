// SPDX-License-Identifier: GPL-2.0-only
/*
 * The e-paper model: what the host owes a chip whose supply it switches.
 *
 * Both rules need time to pass without the supply. So they spare a loss of
 * power that a test injects, which is over at once and no fault of the host's.
 */

#include "ssd16xx.h"

/* The datasheet gives neither time. These are the pauses in the vendors' drivers. */
#define DRAIN_NS	(2ULL * NSEC_PER_SEC)
#define SLEEP_NS	(100ULL * NSEC_PER_MSEC)

/* What the charge that is left on the rails does to the picture. */
#define EARLY_CUT_FADE	6

void epd_analog_off(struct epd *epd, u64 when)
{
	if (epd->analog)
		epd->drained = when + DRAIN_NS;
	epd->analog = false;
	epd->analog_stopping = false;
}

void epd_supply_sleep(struct epd *epd)
{
	epd->drained = max(epd->drained, epd->m.now + SLEEP_NS);
}

void epd_supply_change(struct epd *epd, bool on)
{
	u64 now = epd->m.now;

	epd->cut_early = !on && now < epd->drained ? epd->drained - now : 0;
	epd->drained = 0;
	/* Before the host's first command, the lines are at the levels of their pull-ups. */
	epd->unfed = !on && epd->spoken_to;
}

static void epd_watch_input(struct epd *epd, enum sim_pin pin, const char *name)
{
	if (!epd->unfed || !sim_model_get_pin(&epd->m, epd->m.now, pin))
		return;

	sim_breach(&epd->m, EPD_RULE_BACK_POWER, "%s is high without a supply", name);
	epd->unfed = false;
}

void epd_supply_watch(struct epd *epd)
{
	if (epd->cut_early) {
		sim_breach(&epd->m, EPD_RULE_EARLY_CUT, "the supply went %llu us too soon",
			   div_u64(epd->cut_early, NSEC_PER_USEC));
		epd_glass_fade(epd, EARLY_CUT_FADE);
		epd->cut_early = 0;
	}

	/* Section 10: no input may be more than 0.5 V above VDDIO. */
	if (epd->keys.buffered)
		return;
	epd_watch_input(epd, SIM_PIN_RES, "RES");
	if (epd->m.bus == SIM_BUS_SPI4)
		epd_watch_input(epd, SIM_PIN_DC, "D/C");
}
