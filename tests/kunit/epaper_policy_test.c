// SPDX-License-Identifier: GPL-2.0-only
/* The e-paper refresh policy, against a pretend worker and a simulated clock. */

#include <kunit/test.h>

#include "../../drivers/epaper/policy.h"

#define PIXELS		(122 * 250)
#define CHARACTER	(8 * 16)
#define SECOND		1000
#define MINUTE		(60 * SECOND)
#define DAY		(24 * 60 * MINUTE)

/* How long real glass takes. */
static const int duration_ms[SSD_EPD_KINDS] = {
	[SSD_EPD_FULL] = 3500,
	[SSD_EPD_FAST] = 1600,
	[SSD_EPD_PARTIAL] = 600,
	[SSD_EPD_GREY] = 3500,
};

static const struct ssd_epd_rules mono_rules = {
	.has_partial = true,
	.pixels = PIXELS,
	.budget = 5,
	.budget_is_set = true,
	.sustained_ms = 2 * SECOND,
	.clean_delay_ms = 10 * SECOND,
};

/* Pictures are numbers: two for each text, with and without the cursor. */
struct rig {
	struct ssd_epd_policy policy;
	s64 now;
	int wanted, before, glass;
	int next_text;
	bool moves_on;
	u32 drives;
	bool broken;
	bool hangs;
	bool busy;
	enum ssd_epd_kind kind;
	s64 started, ends;
	s64 longest_gap, shortest_rest;
	int attempts;
	int count[SSD_EPD_KINDS];
};

static void finish_refresh(struct rig *r)
{
	r->now = r->ends;
	r->busy = false;
	if (r->broken || r->hangs) {
		ssd_epd_policy_failed(&r->policy, r->now,
				      r->hangs ? SSD_EPD_CUT_SHORT : SSD_EPD_DRIVEN);
		return;
	}
	r->count[r->kind]++;
	ssd_epd_policy_done(&r->policy, r->now, r->kind);
}

static void start_refresh(struct rig *r)
{
	struct ssd_epd_wear wear = { };

	r->longest_gap = max(r->longest_gap, r->now - r->started);
	r->shortest_rest = min(r->shortest_rest, r->now - r->ends);
	r->attempts++;
	r->busy = true;
	r->glass = r->wanted;
	r->kind = ssd_epd_policy_kind(&r->policy);
	r->started = r->now;
	r->ends = r->now + duration_ms[r->kind];
	r->drives = r->kind == SSD_EPD_PARTIAL ? r->drives + 1 : 0;
	if (r->kind == SSD_EPD_PARTIAL)
		wear = (struct ssd_epd_wear) { r->moves_on ? 2 : r->drives, r->moves_on };
	ssd_epd_policy_started(&r->policy, r->now, &wear);
}

static void pass(struct rig *r, s64 ms)
{
	s64 until = r->now + ms;

	for (;;) {
		s64 next = r->busy ? r->ends : ssd_epd_policy_due(&r->policy);

		if (next > until)
			break;
		r->now = max(r->now, next);
		if (r->busy)
			finish_refresh(r);
		else
			start_refresh(r);
	}
	r->now = until;
}

static void draw(struct rig *r, int picture, u32 area)
{
	struct ssd_epd_change change = {
		.area = area,
		.undoes = picture == r->before,
		.distance = picture == r->glass ? 0 : area,
	};

	r->before = r->wanted;
	r->wanted = picture;
	ssd_epd_policy_frame(&r->policy, r->now, &change);
}

static void draw_new(struct rig *r, u32 area)
{
	r->next_text += 2;
	draw(r, r->next_text, area);
}

static void draw_many(struct rig *r, int times, int period_ms, u32 area)
{
	while (times--) {
		draw_new(r, area);
		pass(r, period_ms);
	}
}

static void type(struct rig *r, int characters, int period_ms)
{
	draw_many(r, characters, period_ms, CHARACTER);
}

static void toggle(struct rig *r, int times, int period_ms, u32 area)
{
	while (times--) {
		draw(r, r->wanted ^ 1, area);
		pass(r, period_ms);
	}
}

static void forget(struct rig *r)
{
	memset(r->count, 0, sizeof(r->count));
	r->attempts = 0;
	r->longest_gap = 0;
	r->shortest_rest = S64_MAX;
}

/* Each case starts from a clean glass that has shown a picture for a minute. */
static int rig_init(struct kunit *test)
{
	struct rig *r = kunit_kzalloc(test, sizeof(*r), GFP_KERNEL);

	if (!r)
		return -ENOMEM;

	ssd_epd_policy_init(&r->policy, &mono_rules);
	draw_new(r, PIXELS);
	pass(r, MINUTE);
	forget(r);
	test->priv = r;

	return 0;
}

static void nothing_is_due_before_a_frame(struct kunit *test)
{
	struct ssd_epd_policy p;

	ssd_epd_policy_init(&p, &mono_rules);
	ssd_epd_policy_invalidate(&p, 0);
	ssd_epd_policy_hurry(&p, SSD_EPD_NOW);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_due(&p), SSD_EPD_NEVER);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_work_due(&p), SSD_EPD_NEVER);
}

static void first_frame_is_full_and_prompt(struct kunit *test)
{
	struct rig *r = test->priv;

	ssd_epd_policy_init(&r->policy, &mono_rules);
	r->policy.rules.min_interval_ms = 180 * SECOND;
	r->now = 0;
	type(r, 1, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
	KUNIT_EXPECT_EQ(test, r->started, 200);
}

static void small_change_starts_within_50_ms(struct kunit *test)
{
	struct rig *r = test->priv;
	s64 drawn = r->now;

	type(r, 3, 1);
	pass(r, SECOND);
	KUNIT_EXPECT_EQ(test, r->attempts, 1);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_PARTIAL], 1);
	KUNIT_EXPECT_LE(test, r->started - drawn, 30);
}

static void only_a_partial_is_prepared_in_advance(struct kunit *test)
{
	struct rig *r = test->priv;

	draw_new(r, CHARACTER);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_work_due(&r->policy), r->now);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_due(&r->policy), r->now + 25);
	draw_new(r, PIXELS);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_work_due(&r->policy), r->now + 200);
}

static void burst_costs_one_refresh(struct kunit *test)
{
	struct rig *r = test->priv;

	draw_many(r, 3, 16, PIXELS / 10);
	draw_many(r, 5, 150, PIXELS / 10);
	pass(r, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, r->attempts, 1);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);
}

static void frames_during_a_refresh_merge(struct kunit *test)
{
	struct rig *r = test->priv;

	type(r, 1, 50);
	KUNIT_ASSERT_TRUE(test, r->busy);
	type(r, 5, 100);
	pass(r, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, r->attempts, 2);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);
}

static void change_that_is_taken_back_costs_nothing(struct kunit *test)
{
	struct rig *r = test->priv;

	toggle(r, 2, 5, CHARACTER);
	ssd_epd_policy_hurry(&r->policy, SSD_EPD_NOW);
	pass(r, MINUTE);
	KUNIT_EXPECT_EQ(test, r->attempts, 0);
}

static void endless_drawing_is_shown_and_throttled(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.budget = 1000;
	type(r, 1000, 10);
	KUNIT_EXPECT_EQ(test, r->attempts, 17);

	type(r, 6000, 10);
	forget(r);
	type(r, 6000, 10);
	KUNIT_EXPECT_EQ(test, r->attempts, 30);
	KUNIT_EXPECT_EQ(test, r->longest_gap, 2 * SECOND);

	/* A pause is enough to make the next key quick again. */
	pass(r, 5 * SECOND);
	type(r, 1, 30);
	KUNIT_EXPECT_TRUE(test, r->busy);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);
}

static void awaited_frames_skip_the_throttle_without_debt(struct kunit *test)
{
	struct rig *r = test->priv;
	int i;

	r->policy.rules.budget = 1000;
	for (i = 0; i < 200; i++) {
		draw_new(r, CHARACTER);
		ssd_epd_policy_hurry(&r->policy, SSD_EPD_AWAITED);
		pass(r, duration_ms[SSD_EPD_PARTIAL]);
	}
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_PARTIAL], 200);

	type(r, 1, 2 * SECOND);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);
}

static void keys_wait_for_nothing_but_the_glass(struct kunit *test)
{
	struct rig *r = test->priv;
	s64 first = r->now;

	r->policy.rules.budget_is_set = false;
	r->moves_on = true;
	type(r, 2, 20);
	KUNIT_EXPECT_EQ(test, r->started, first + 25);

	/* Back to back for a minute, unthrottled and with no cleaning. */
	type(r, 333, 180);
	KUNIT_EXPECT_EQ(test, r->attempts, 100);
	KUNIT_EXPECT_EQ(test, r->started, first + 25 + 99 * duration_ms[SSD_EPD_PARTIAL]);

	type(r, 100, 180);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
}

static void worn_pixels_force_the_cleaning(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.budget_is_set = false;
	r->policy.rules.sustained_ms = SECOND;
	type(r, 40, SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_PARTIAL], 40);
	type(r, 20, SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
	KUNIT_EXPECT_GE(test, r->attempts, 55);

	/* Fast refreshes drive every pixel. */
	pass(r, MINUTE);
	forget(r);
	r->policy.rules.has_fast = true;
	r->policy.rules.mode = SSD_EPD_MODE_FAST;
	type(r, 21, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FAST], 20);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
}

static void lifting_the_throttle_forgives_the_debt(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.budget = 1000;
	r->policy.rules.sustained_ms = DAY;
	type(r, 60, SECOND);
	KUNIT_EXPECT_EQ(test, r->attempts, 20);

	r->policy.rules.sustained_ms = 0;
	pass(r, SECOND);
	type(r, 60, SECOND);
	KUNIT_EXPECT_EQ(test, r->attempts, 81);
}

static void large_change_is_full(struct kunit *test)
{
	struct rig *r = test->priv;

	draw_new(r, PIXELS / 3);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_kind(&r->policy), SSD_EPD_PARTIAL);
	draw_new(r, PIXELS / 3 + 1);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_kind(&r->policy), SSD_EPD_FULL);

	r->policy.rules.has_fast = true;
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_kind(&r->policy), SSD_EPD_FAST);
	r->policy.rules.budget = 1;
	pass(r, 3 * SECOND);
	draw_new(r, PIXELS);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_kind(&r->policy), SSD_EPD_FULL);
}

static void budget_is_cleaned_when_quiet(struct kunit *test)
{
	struct rig *r = test->priv;

	type(r, 4, SECOND);
	pass(r, 60 * MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 0);

	type(r, 8, SECOND);
	pass(r, 9 * SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_PARTIAL], 12);
	KUNIT_EXPECT_EQ(test, r->attempts, 12);

	pass(r, 60 * MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
	KUNIT_EXPECT_EQ(test, r->attempts, 13);
}

static void budget_has_a_hard_cap(struct kunit *test)
{
	struct rig *r = test->priv;

	type(r, 20, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 0);
	type(r, 1, 5 * SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_PARTIAL], 20);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
}

static void no_budget_means_no_partials(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.budget = 0;
	type(r, 3, MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 3);
	KUNIT_EXPECT_EQ(test, r->attempts, 3);
}

static void one_full_refresh_a_day(struct kunit *test)
{
	struct rig *r = test->priv;

	pass(r, DAY - 2 * MINUTE);
	KUNIT_EXPECT_EQ(test, r->attempts, 0);
	pass(r, 2 * DAY + 10 * MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 3);
	KUNIT_EXPECT_EQ(test, r->attempts, 3);
}

static void drawing_does_not_put_off_the_daily_refresh(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.budget = 1000;
	pass(r, DAY - 2 * MINUTE);
	type(r, 12000, 10);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
}

static void minimum_interval_holds(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.has_partial = false;
	r->policy.rules.min_interval_ms = 180 * SECOND;
	type(r, 900, SECOND);
	ssd_epd_policy_hurry(&r->policy, SSD_EPD_AWAITED);
	pass(r, 10 * MINUTE);
	KUNIT_EXPECT_EQ(test, r->shortest_rest, 180 * SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 6);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);
}

static void last_chance_ignores_the_interval(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.min_interval_ms = 180 * SECOND;
	type(r, 1, SECOND);
	KUNIT_EXPECT_EQ(test, r->attempts, 0);
	ssd_epd_policy_hurry(&r->policy, SSD_EPD_NOW);
	pass(r, 0);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);

	type(r, 1, MINUTE);
	KUNIT_EXPECT_EQ(test, r->attempts, 1);
}

static void blinking_cursor_stops_refreshing(struct kunit *test)
{
	static const int periods[] = { 200, 500, 600, 1000 };
	struct rig *r = test->priv;
	int i;

	r->policy.rules.budget = 1000;
	for (i = 0; i < ARRAY_SIZE(periods); i++) {
		type(r, 1, periods[i]);
		toggle(r, 10, periods[i], CHARACTER);
		KUNIT_EXPECT_EQ(test, r->glass | 1, r->wanted | 1);
		KUNIT_EXPECT_LE(test, r->attempts, 3);

		forget(r);
		toggle(r, 1000, periods[i], CHARACTER);
		KUNIT_EXPECT_EQ(test, r->attempts, 0);
	}
}

static void blinking_ends_on_the_last_frame(struct kunit *test)
{
	struct rig *r = test->priv;

	toggle(r, 20, 200, CHARACTER);
	if (r->glass == r->wanted)
		toggle(r, 1, 200, CHARACTER);
	KUNIT_ASSERT_NE(test, r->glass, r->wanted);
	pass(r, 1500);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);
}

static void blinking_is_quiet_enough_for_cleaning(struct kunit *test)
{
	struct rig *r = test->priv;

	type(r, 6, SECOND);
	toggle(r, 300, 200, CHARACTER);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
}

static void large_or_slow_toggling_is_not_blinking(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.budget = 1000;
	toggle(r, 8, SECOND, 33 * 32);
	KUNIT_EXPECT_EQ(test, r->attempts, 8);

	pass(r, SECOND);
	toggle(r, 7, 2 * SECOND, CHARACTER);
	toggle(r, 1, 30, CHARACTER);
	KUNIT_EXPECT_EQ(test, r->attempts, 16);
}

static void failures_back_off(struct kunit *test)
{
	struct rig *r = test->priv;

	r->broken = true;
	type(r, 1, MINUTE);
	KUNIT_EXPECT_EQ(test, r->shortest_rest, 250);
	KUNIT_EXPECT_EQ(test, r->attempts, 8);

	pass(r, 10 * MINUTE);
	forget(r);
	type(r, 3600, SECOND);
	KUNIT_EXPECT_EQ(test, r->shortest_rest, 180 * SECOND);

	r->broken = false;
	pass(r, 4 * MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);

	type(r, 1, SECOND);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_PARTIAL], 1);
}

static void three_cut_refreshes_wait_for_the_user(struct kunit *test)
{
	struct rig *r = test->priv;

	r->hangs = true;
	type(r, 60, MINUTE);
	ssd_epd_policy_hurry(&r->policy, SSD_EPD_AWAITED);
	pass(r, 2 * DAY);
	KUNIT_EXPECT_EQ(test, r->attempts, 3);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_work_due(&r->policy), SSD_EPD_NEVER);

	r->hangs = false;
	ssd_epd_policy_hurry(&r->policy, SSD_EPD_NOW);
	pass(r, MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 1);
	KUNIT_EXPECT_EQ(test, r->glass, r->wanted);
}

static void only_a_driven_failure_starts_the_interval(struct kunit *test)
{
	struct rig *r = test->priv;

	pass(r, 10 * MINUTE);
	r->policy.rules.min_interval_ms = 180 * SECOND;
	ssd_epd_policy_failed(&r->policy, r->now, SSD_EPD_UNTOUCHED);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_due(&r->policy), r->now + 250);
	ssd_epd_policy_failed(&r->policy, r->now, SSD_EPD_DRIVEN);
	KUNIT_EXPECT_EQ(test, ssd_epd_policy_due(&r->policy), r->now + 180 * SECOND);
}

static void modes_choose_the_kind(struct kunit *test)
{
	struct rig *r = test->priv;

	r->policy.rules.has_fast = true;
	r->policy.rules.mode = SSD_EPD_MODE_FULL;
	type(r, 2, MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 2);

	r->policy.rules.mode = SSD_EPD_MODE_GREY;
	type(r, 6, MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_GREY], 6);

	/* Fast refreshes leave ghosts too. */
	r->policy.rules.mode = SSD_EPD_MODE_FAST;
	type(r, 5, MINUTE);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FAST], 5);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_FULL], 3);
	KUNIT_EXPECT_EQ(test, r->count[SSD_EPD_PARTIAL], 0);
}

static void fast_is_not_for_the_cold(struct kunit *test)
{
	struct ssd_epd_policy *p = &((struct rig *)test->priv)->policy;
	int cold = 14999, warm = 15000;

	KUNIT_EXPECT_TRUE(test, ssd_epd_policy_allows_fast(p, &warm));
	KUNIT_EXPECT_FALSE(test, ssd_epd_policy_allows_fast(p, &cold));
	KUNIT_EXPECT_FALSE(test, ssd_epd_policy_allows_fast(p, NULL));

	p->rules.mode = SSD_EPD_MODE_FAST;
	KUNIT_EXPECT_FALSE(test, ssd_epd_policy_allows_fast(p, &cold));
	KUNIT_EXPECT_TRUE(test, ssd_epd_policy_allows_fast(p, NULL));
}

static struct kunit_case policy_cases[] = {
	KUNIT_CASE(nothing_is_due_before_a_frame),
	KUNIT_CASE(first_frame_is_full_and_prompt),
	KUNIT_CASE(small_change_starts_within_50_ms),
	KUNIT_CASE(only_a_partial_is_prepared_in_advance),
	KUNIT_CASE(burst_costs_one_refresh),
	KUNIT_CASE(frames_during_a_refresh_merge),
	KUNIT_CASE(change_that_is_taken_back_costs_nothing),
	KUNIT_CASE(endless_drawing_is_shown_and_throttled),
	KUNIT_CASE(awaited_frames_skip_the_throttle_without_debt),
	KUNIT_CASE(keys_wait_for_nothing_but_the_glass),
	KUNIT_CASE(worn_pixels_force_the_cleaning),
	KUNIT_CASE(lifting_the_throttle_forgives_the_debt),
	KUNIT_CASE(large_change_is_full),
	KUNIT_CASE(budget_is_cleaned_when_quiet),
	KUNIT_CASE(budget_has_a_hard_cap),
	KUNIT_CASE(no_budget_means_no_partials),
	KUNIT_CASE(one_full_refresh_a_day),
	KUNIT_CASE(drawing_does_not_put_off_the_daily_refresh),
	KUNIT_CASE(minimum_interval_holds),
	KUNIT_CASE(last_chance_ignores_the_interval),
	KUNIT_CASE(blinking_cursor_stops_refreshing),
	KUNIT_CASE(blinking_ends_on_the_last_frame),
	KUNIT_CASE(blinking_is_quiet_enough_for_cleaning),
	KUNIT_CASE(large_or_slow_toggling_is_not_blinking),
	KUNIT_CASE(failures_back_off),
	KUNIT_CASE(three_cut_refreshes_wait_for_the_user),
	KUNIT_CASE(only_a_driven_failure_starts_the_interval),
	KUNIT_CASE(modes_choose_the_kind),
	KUNIT_CASE(fast_is_not_for_the_cold),
	{}
};

static struct kunit_suite policy_suite = {
	.name = "ssd_epaper_policy",
	.init = rig_init,
	.test_cases = policy_cases,
};

kunit_test_suite(policy_suite);
