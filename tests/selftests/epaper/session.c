// SPDX-License-Identifier: GPL-2.0-only
/* A seeded session of drawing, sleeping and blanking. $SELFTEST_SEED gives another. */

#include "sheet.h"

#define STEPS	500

static unsigned int pick(struct sheet *sheet, unsigned int count)
{
	return random_next(&sheet->seed) % count;
}

static void draw_anywhere(struct sheet *sheet)
{
	draw_noise(sheet, random_rect(&sheet->seed, sheet->panel->width, sheet->panel->height));
}

static void blink(struct sheet *sheet)
{
	int times = 1 + pick(sheet, 5);

	while (times--)
		draw_fill(sheet, RECT(8, 30, 8, 2), times % 2 ? BLACK : WHITE);
}

static void pause_briefly(struct sheet *sheet)
{
	sleep_ms(pick(sheet, 30));
}

static void fall_asleep(struct sheet *sheet)
{
	expect_shown(sheet);
	send_to_sleep(sheet->panel);
	set_attr(sheet->panel, "power/autosuspend_delay_ms", format("%u", pick(sheet, 100)));
}

static void blank(struct sheet *sheet)
{
	kms_set_active(sheet->kms, false);
	if (pick(sheet, 2)) {
		expect_shown(sheet);
		expect_asleep_now(sheet->panel);
		draw_patch(sheet);
	}
	kms_set_active(sheet->kms, true);
}

static void suspend(struct sheet *sheet)
{
	panel_pm(sheet->panel, "suspend");
	expect_shown_now(sheet);
	expect_off_now(sheet->panel);
	panel_pm(sheet->panel, "resume");
}

/* The model's switches stand for properties of a panel, so they change only in a pause. */
static void change_the_chip(struct sheet *sheet)
{
	static const char *const words[] = {
		"ping-pong=none", "ping-pong=swap", "ping-pong=copy", "reset-keeps=range",
		"reset-keeps=registers", "reset-keeps=ram", "reset-keeps=nothing",
		"temperature=5", "temperature=25",
	};

	/* After a drawing that was undone, sync returns while the chip is still being prepared. */
	keep_awake(sheet->panel);
	draw_patch(sheet);
	expect_shown(sheet);
	sim_control(sheet->panel, "set %s", words[pick(sheet, ARRAY_SIZE(words))]);
	lose_power(sheet->panel);
}

static void refresh_fully(struct sheet *sheet)
{
	set_attr(sheet->panel, "refresh", "1");
}

static const struct action {
	void (*run)(struct sheet *sheet);
	unsigned int percent;
} actions[] = {
	{ draw_patch, 40 },
	{ draw_anywhere, 14 },
	{ draw_page, 2 },
	{ blink, 5 },
	{ pause_briefly, 15 },
	{ expect_shown, 8 },
	{ fall_asleep, 4 },
	{ blank, 5 },
	{ suspend, 3 },
	{ change_the_chip, 3 },
	{ refresh_fully, 1 },
};

/* Keeps the throttle out of the way, so that the steps meet refreshes in progress. */
static pid_t start_hurrying(const struct panel *panel)
{
	pid_t pid = CHECK_SYS(fork());

	while (!pid) {
		panel_set_attr(panel, "sync", "1");
		sleep_ms(40);
	}

	return pid;
}

TEST(random_session, "session-*", .seconds = 400)
{
	unsigned int i, seed = env_number("SELFTEST_SEED", 1680);
	unsigned int steps = panel_note_u32(panel, "steps", STEPS);
	pid_t hurrier = start_hurrying(panel);
	struct sheet *sheet = sheet_open(panel);

	set_attr(panel, "partial_budget", "5");
	sheet->seed = seed + panel->look.palette + panel->look.rotation;
	for (i = 0; i < steps; i++) {
		const struct action *action = actions;
		unsigned int dice;

		for (dice = pick(sheet, 100); dice >= action->percent; action++)
			dice -= action->percent;
		step("seed %u, step %u, action %td", seed, i, action - actions);
		action->run(sheet);
	}
	expect_shown(sheet);

	CHECK_SYS(kill(hurrier, SIGKILL));
	finish_sync(hurrier);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
	WAIT_FOR(!sim_report(panel, "analog"));
	CHECK_LE(sim_report(panel, "max_partials_since_full"), 4 * 5);
	CHECK_GE(sim_report(panel, is_colour(panel) ? "refreshes_full" : "refreshes_partial"),
		 steps * 2 / 25);
}
