/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_EPD_POLICY_H
#define SSD_EPD_POLICY_H

#include <linux/limits.h>
#include <linux/types.h>

/* All times are in milliseconds, on any clock that does not go back. */
#define SSD_EPD_NEVER	S64_MAX

/* Pixels that leave room for the cursor of the largest console font. */
#define SSD_EPD_BLINK_AREA	(32 * 32)

enum ssd_epd_mode {
	SSD_EPD_MODE_AUTO,
	SSD_EPD_MODE_FULL,
	SSD_EPD_MODE_FAST,
	SSD_EPD_MODE_GREY,
	SSD_EPD_MODES
};

enum ssd_epd_kind {
	SSD_EPD_FULL,
	SSD_EPD_FAST,
	SSD_EPD_PARTIAL,
	SSD_EPD_GREY,
	SSD_EPD_KINDS
};

/**
 * struct ssd_epd_rules - what the glass can do and what the user allows
 * @mode: which kinds of refresh are used
 * @has_partial: there is a waveform for partial refreshes
 * @has_fast: there is one for fast full refreshes
 * @pixels: the area of the glass
 * @budget: partial and fast refreshes after which the glass is due for cleaning
 * @budget_is_set: the user has chosen @budget, so it also says when cleaning
 *	cannot wait. Otherwise the wear of the glass does.
 * @min_interval_ms: least time from the end of one refresh to the next
 * @sustained_ms: time for each refresh of drawing that goes on and on
 * @hold_ms: how long the high voltage waits for the next partial of a burst
 * @clean_delay_ms: how long things must be quiet before the glass is cleaned
 */
struct ssd_epd_rules {
	enum ssd_epd_mode mode;
	bool has_partial;
	bool has_fast;
	u32 pixels;
	u32 budget;
	bool budget_is_set;
	u32 min_interval_ms;
	u32 sustained_ms;
	u32 hold_ms;
	u32 clean_delay_ms;
};

/**
 * struct ssd_epd_change - a frame that differs from the one before
 * @area: pixels in the box around that difference
 * @undoes: it brings back the picture before last
 * @distance: pixels that differ from what the glass shows, or is being driven to
 */
struct ssd_epd_change {
	u32 area;
	bool undoes;
	u32 distance;
};

/**
 * struct ssd_epd_wear - what a partial refresh asks of the glass
 * @drives: how often its most worn pixel has now been driven since the cleaning
 * @moves_on: it is small, and clear of the refresh before last, as typing is
 */
struct ssd_epd_wear {
	u32 drives;
	bool moves_on;
};

/* Who is waiting for the glass. */
enum ssd_epd_urgency {
	SSD_EPD_RELAXED,
	/* A client has finished drawing: only the minimum interval holds. */
	SSD_EPD_AWAITED,
	/* The user has asked for a refresh. */
	SSD_EPD_NOW,
};

/* How far a refresh got before it failed. */
enum ssd_epd_reach {
	SSD_EPD_UNTOUCHED,
	SSD_EPD_DRIVEN,
	/* It was still driving the glass, and a reset ended that. */
	SSD_EPD_CUT_SHORT,
};

/**
 * struct ssd_epd_policy - decides when the glass is refreshed, and how
 * @rules: may be changed at any time
 * @has_picture: there has been a frame
 * @needs_full: the glass is in a state that a partial refresh cannot start from
 * @distance: as in &struct ssd_epd_change
 * @undos: consecutive small changes that each undid the one before
 * @ghosts: partial and fast refreshes since the last full one
 * @strain: the same, with a fast one counting for more
 * @drives: the most that partial ones have driven any pixel since then
 * @failures: consecutive refreshes that failed
 * @cuts: those of them that were cut short
 * @urgency: who is waiting
 * @first_drawn: the oldest drawing that waits for the glass, blinking aside
 * @last_drawn: the newest drawing, blinking aside
 * @last_change: the newest change of any sort
 * @last_driven: when the glass was last driven
 * @last_full: when it was last cleaned
 * @paid_until: when the refreshes so far would have ended at the sustained rate
 * @retry_at: the end of the back-off after a failure
 */
struct ssd_epd_policy {
	struct ssd_epd_rules rules;
	bool has_picture;
	bool needs_full;
	u32 distance;
	u32 undos;
	u32 ghosts;
	u32 strain;
	u32 drives;
	u32 failures;
	u32 cuts;
	enum ssd_epd_urgency urgency;
	s64 first_drawn;
	s64 last_drawn;
	s64 last_change;
	s64 last_driven;
	s64 last_full;
	s64 paid_until;
	s64 retry_at;
};

void ssd_epd_policy_init(struct ssd_epd_policy *p, const struct ssd_epd_rules *rules);

/* Events */
void ssd_epd_policy_frame(struct ssd_epd_policy *p, s64 now, const struct ssd_epd_change *change);
void ssd_epd_policy_invalidate(struct ssd_epd_policy *p, s64 now);
void ssd_epd_policy_hurry(struct ssd_epd_policy *p, enum ssd_epd_urgency urgency);
void ssd_epd_policy_started(struct ssd_epd_policy *p, s64 now, const struct ssd_epd_wear *wear);
void ssd_epd_policy_done(struct ssd_epd_policy *p, s64 now, enum ssd_epd_kind kind);
void ssd_epd_policy_failed(struct ssd_epd_policy *p, s64 now, enum ssd_epd_reach reach);

/* Decisions */
bool ssd_epd_policy_pending(const struct ssd_epd_policy *p);
bool ssd_epd_policy_given_up(const struct ssd_epd_policy *p);
s64 ssd_epd_policy_due(const struct ssd_epd_policy *p);
s64 ssd_epd_policy_work_due(const struct ssd_epd_policy *p);
enum ssd_epd_kind ssd_epd_policy_kind(const struct ssd_epd_policy *p);
bool ssd_epd_policy_allows_fast(const struct ssd_epd_policy *p, const int *millicelsius);

#endif
