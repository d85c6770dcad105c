// SPDX-License-Identifier: GPL-2.0-only
/*
 * When e-paper is refreshed, and how. Nothing here touches a device, a lock or
 * a clock: the caller reports events with their times and asks what is due.
 */

#include <linux/minmax.h>
#include <linux/time64.h>

#include "policy.h"

/*
 * A small change, such as a character and the cursor after it, is shown
 * SETTLE_MS after it began: longer than a frame at 60 Hz, and time enough to
 * fill both RAMs of small glass at 4 MHz. So is any partial change that is
 * drawn within GESTURE_MS. After longer drawing, more is likely to follow.
 */
#define SMALL_CHANGE_DIVISOR	32
#define GESTURE_MS		10
#define SETTLE_MS		25
#define BURST_SETTLE_MS		200
#define MAX_WAIT_MS		1000

/* Drawing may run this many refreshes ahead of the sustained rate. */
#define SUSTAINED_CREDIT	20

/* Cursors change every 200 to 1000 ms. */
#define BLINK_MS		1500
#define BLINK_UNDOS		2

#define LARGE_CHANGE_DIVISOR	3
#define DAY_MS			(24 * 60 * 60 * MSEC_PER_SEC)

/*
 * When cleaning can no longer wait for a pause. Typing drives each pixel twice
 * and a clock the same ones for ever, so the worst pixel counts. But all of them
 * are scanned, and some waveforms nudge them, so the refreshes count too.
 */
#define MAX_DRIVES		40
#define MAX_STRAIN		120
#define FAST_STRAIN		6
#define HARD_CAP_BUDGETS	4

#define FIRST_RETRY_MS		250
#define SLOWEST_RETRY_MS	180000
#define RETRY_DOUBLINGS		10
#define MAX_CUTS		3

#define COLD_MILLICELSIUS	15000

/* Earlier than any event, yet safe to add to and subtract from. */
#define LONG_AGO		(S64_MIN / 2)

void ssd_epd_policy_init(struct ssd_epd_policy *p, const struct ssd_epd_rules *rules)
{
	*p = (struct ssd_epd_policy) {
		.rules = *rules,
		.needs_full = true,
		.first_drawn = SSD_EPD_NEVER,
		.last_drawn = LONG_AGO,
		.last_change = LONG_AGO,
		.last_driven = LONG_AGO,
		.last_full = LONG_AGO,
		.paid_until = LONG_AGO,
		.retry_at = LONG_AGO,
	};
}

/* Whether the glass is behind the last frame. Cleaning does not count. */
bool ssd_epd_policy_pending(const struct ssd_epd_policy *p)
{
	return p->has_picture && (p->distance || p->needs_full);
}

/* Each refresh that is cut short leaves the same charge in the glass, so only the user goes on. */
bool ssd_epd_policy_given_up(const struct ssd_epd_policy *p)
{
	return p->cuts >= MAX_CUTS;
}

static void note_drawing(struct ssd_epd_policy *p, s64 now)
{
	p->first_drawn = min(p->first_drawn, now);
	p->last_drawn = now;
}

/*
 * A cursor takes a small area back and forth between the same two pictures,
 * whereas typing makes a new picture each time.
 */
void ssd_epd_policy_frame(struct ssd_epd_policy *p, s64 now, const struct ssd_epd_change *change)
{
	if (change->undoes && change->area <= SSD_EPD_BLINK_AREA &&
	    now - p->last_change < BLINK_MS)
		p->undos = min_t(u32, p->undos + 1, BLINK_UNDOS);
	else
		p->undos = 0;

	if (p->undos < BLINK_UNDOS)
		note_drawing(p, now);

	p->has_picture = true;
	p->last_change = now;
	p->distance = change->distance;

	if (!ssd_epd_policy_pending(p)) {
		p->first_drawn = SSD_EPD_NEVER;
		p->urgency = SSD_EPD_RELAXED;
	}
}

/* The picture needs a full refresh even if it has not changed. */
void ssd_epd_policy_invalidate(struct ssd_epd_policy *p, s64 now)
{
	p->needs_full = true;
	if (p->has_picture)
		note_drawing(p, now);
}

void ssd_epd_policy_hurry(struct ssd_epd_policy *p, enum ssd_epd_urgency urgency)
{
	if (urgency == SSD_EPD_NOW)
		p->cuts = 0;
	if (ssd_epd_policy_pending(p))
		p->urgency = max(p->urgency, urgency);
}

/* The last frame is on its way to the glass. */
void ssd_epd_policy_started(struct ssd_epd_policy *p, s64 now, const struct ssd_epd_wear *wear)
{
	s64 interval = p->rules.sustained_ms;

	p->drives = max(p->drives, wear->drives);
	p->needs_full = false;
	p->distance = 0;
	p->first_drawn = SSD_EPD_NEVER;
	p->urgency = SSD_EPD_RELAXED;

	if (wear->moves_on)
		return;

	/* Refreshes that skip the throttle must not run up a debt without end. */
	p->paid_until = clamp(p->paid_until + interval, now + interval,
			      now + SUSTAINED_CREDIT * interval);
}

void ssd_epd_policy_done(struct ssd_epd_policy *p, s64 now, enum ssd_epd_kind kind)
{
	p->failures = 0;
	p->cuts = 0;
	p->retry_at = LONG_AGO;
	p->last_driven = now;

	if (kind == SSD_EPD_PARTIAL || kind == SSD_EPD_FAST) {
		p->ghosts++;
		p->strain += kind == SSD_EPD_FAST ? FAST_STRAIN : 1;
	} else {
		p->ghosts = 0;
		p->strain = 0;
		p->drives = 0;
		p->last_full = now;
	}
}

void ssd_epd_policy_failed(struct ssd_epd_policy *p, s64 now, enum ssd_epd_reach reach)
{
	p->retry_at = now + min(FIRST_RETRY_MS << p->failures, SLOWEST_RETRY_MS);
	p->failures = min_t(u32, p->failures + 1, RETRY_DOUBLINGS);
	p->urgency = SSD_EPD_RELAXED;
	p->cuts += reach == SSD_EPD_CUT_SHORT;
	if (reach != SSD_EPD_UNTOUCHED)
		p->last_driven = now;

	ssd_epd_policy_invalidate(p, now);
}

static bool must_clean(const struct ssd_epd_policy *p)
{
	if (p->rules.budget_is_set)
		return p->ghosts >= p->rules.budget * HARD_CAP_BUDGETS;

	return p->drives >= MAX_DRIVES || p->strain >= MAX_STRAIN;
}

/* The kind of the next refresh. A fast one still depends on the temperature. */
enum ssd_epd_kind ssd_epd_policy_kind(const struct ssd_epd_policy *p)
{
	const struct ssd_epd_rules *r = &p->rules;

	if (r->mode == SSD_EPD_MODE_GREY)
		return SSD_EPD_GREY;

	if (r->mode == SSD_EPD_MODE_FULL || p->needs_full || !p->distance || must_clean(p))
		return SSD_EPD_FULL;

	/* Drawing that never pauses for long must not put off the daily cleaning. */
	if (p->last_change - p->last_full >= DAY_MS)
		return SSD_EPD_FULL;

	if (r->mode == SSD_EPD_MODE_FAST)
		return r->has_fast ? SSD_EPD_FAST : SSD_EPD_FULL;

	/* The glass is about to flash anyway, so clean it if that is owed. */
	if (p->distance > r->pixels / LARGE_CHANGE_DIVISOR)
		return r->has_fast && p->ghosts < r->budget ? SSD_EPD_FAST : SSD_EPD_FULL;

	return r->has_partial ? SSD_EPD_PARTIAL : SSD_EPD_FULL;
}

/*
 * The fast waveform is too short for cold ink. Where the sensor cannot be read
 * (@millicelsius is NULL), only the user can vouch for the weather.
 */
bool ssd_epd_policy_allows_fast(const struct ssd_epd_policy *p, const int *millicelsius)
{
	if (!millicelsius)
		return p->rules.mode == SSD_EPD_MODE_FAST;

	return *millicelsius >= COLD_MILLICELSIUS;
}

static s64 drawing_due(const struct ssd_epd_policy *p)
{
	/* Nothing but blinking: show where it ends, if it ever does. */
	if (p->first_drawn == SSD_EPD_NEVER)
		return p->last_change + BLINK_MS;

	if (ssd_epd_policy_kind(p) == SSD_EPD_PARTIAL) {
		/* What came during a refresh has had its time to settle. */
		if (p->first_drawn < p->last_driven)
			return p->last_driven;
		if (p->distance <= p->rules.pixels / SMALL_CHANGE_DIVISOR)
			return p->first_drawn + SETTLE_MS;
		if (p->last_drawn - p->first_drawn <= GESTURE_MS)
			return p->last_drawn + SETTLE_MS;
	}

	return min(p->last_drawn + BURST_SETTLE_MS, p->first_drawn + MAX_WAIT_MS);
}

/* One interval is the longest wait, whatever debt is left from a longer setting. */
static s64 throttle_due(const struct ssd_epd_policy *p)
{
	s64 interval = p->rules.sustained_ms;

	return min(p->paid_until - (SUSTAINED_CREDIT - 1) * interval, p->last_driven + interval);
}

static s64 cleaning_due(const struct ssd_epd_policy *p)
{
	s64 daily = p->last_full + DAY_MS;

	if (!p->ghosts || p->ghosts < p->rules.budget)
		return daily;

	return min(daily, max(p->last_drawn, p->last_driven) + p->rules.clean_delay_ms);
}

/* When the next refresh should start: a time that may have passed, or SSD_EPD_NEVER. */
s64 ssd_epd_policy_due(const struct ssd_epd_policy *p)
{
	s64 rested = p->last_driven + p->rules.min_interval_ms;
	s64 throttle = throttle_due(p);
	s64 due;

	if (!p->has_picture || ssd_epd_policy_given_up(p))
		return SSD_EPD_NEVER;
	if (p->urgency == SSD_EPD_NOW)
		return LONG_AGO;
	if (p->urgency == SSD_EPD_AWAITED)
		return rested;

	due = ssd_epd_policy_pending(p) ? drawing_due(p) : cleaning_due(p);

	return max3(due, rested, max(throttle, p->retry_at));
}

/* When to start on that refresh. The chip is prepared for a partial one in advance. */
s64 ssd_epd_policy_work_due(const struct ssd_epd_policy *p)
{
	s64 due = ssd_epd_policy_due(p);

	if (due == SSD_EPD_NEVER || ssd_epd_policy_kind(p) != SSD_EPD_PARTIAL)
		return due;

	return due - SETTLE_MS;
}
