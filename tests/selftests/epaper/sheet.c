// SPDX-License-Identifier: GPL-2.0-only
/* What the e-paper tests share. */

#include <sys/wait.h>

#include "sheet.h"

#define PATCH_WIDTH	11
#define PATCH_HEIGHT	9

/* The datasheet gives a chip this long to start. */
#define POWER_ON_MS	10

/* A partial refresh later than this after the last one starts afresh. */
#define BURST_MS	1000

bool is_colour(const struct panel *panel)
{
	return panel->look.palette == PALETTE_RED || panel->look.palette == PALETTE_YELLOW;
}

struct sheet *sheet_start(struct panel *panel)
{
	struct sheet *sheet = zalloc(sizeof(*sheet));

	sheet->panel = panel;
	sheet->refreshes = sim_report(panel, "refreshes");
	sheet->seed = sheet->refreshes + 1;
	sheet->kms = kms_open(panel);
	sheet->fb = kms_show(sheet->kms, panel_noise(panel, random_next(&sheet->seed)));

	return sheet;
}

struct sheet *sheet_open(struct panel *panel)
{
	struct sheet *sheet = sheet_start(panel);

	expect_refresh(sheet, panel->look.palette == PALETTE_GREY ? "grey" : "full");

	return sheet;
}

/* As when its process ends. The picture stays, for comparison. */
void sheet_exit(struct sheet *sheet)
{
	struct kms_fb *left = zalloc(sizeof(*left));

	left->surface.picture = picture_crop(sheet->fb->surface.picture, all_of(sheet->panel));
	kms_close(sheet->kms);
	kms_fb_destroy(sheet->kms, sheet->fb);
	sheet->fb = left;
}

void draw_noise(struct sheet *sheet, struct rect rect)
{
	kms_draw_noise(sheet->kms, sheet->fb, rect, random_next(&sheet->seed));
}

void draw_fill(struct sheet *sheet, struct rect rect, uint32_t colour)
{
	surface_fill(&sheet->fb->surface, rect, colour);
	kms_dirty(sheet->kms, sheet->fb, &rect, 1);
}

void draw_patch(struct sheet *sheet)
{
	int x = random_next(&sheet->seed) % (sheet->panel->width - PATCH_WIDTH + 1);
	int y = random_next(&sheet->seed) % (sheet->panel->height - PATCH_HEIGHT + 1);

	draw_noise(sheet, RECT(x, y, PATCH_WIDTH, PATCH_HEIGHT));
}

/* Dithered noise would change too few pixels to count as large. */
void draw_page(struct sheet *sheet)
{
	static const uint32_t inks[] = { BLACK, WHITE };
	const struct panel *panel = sheet->panel;
	struct picture *noise;

	if (panel->look.palette != PALETTE_MONO) {
		draw_noise(sheet, all_of(panel));
		return;
	}

	noise = picture_noise_of(panel->width, panel->height, random_next(&sheet->seed), inks, 2);
	surface_draw(&sheet->fb->surface, 0, 0, noise);
	kms_dirty(sheet->kms, sheet->fb, NULL, 0);
	free(noise);
}

void expect_shown_now(struct sheet *sheet)
{
	struct panel *panel = sheet->panel;

	expect_glass_now(panel, sheet->fb->surface.picture);
	/* The model's black and white glass rounds ink that has stopped half way. */
	if (panel->look.palette != PALETTE_GREY)
		CHECK_EQ(sim_report(panel, "grey_pixels"), 0);
	expect_no_breach(panel);
	sheet->refreshes = sim_report(panel, "refreshes");
}

void expect_shown(struct sheet *sheet)
{
	panel_sync(sheet->panel);
	expect_shown_now(sheet);
}

void expect_shown_unaided(struct sheet *sheet)
{
	expect_glass(sheet->panel, sheet->fb->surface.picture);
	expect_shown(sheet);
}

void expect_refresh(struct sheet *sheet, const char *kind)
{
	long long before = sheet->refreshes;

	expect_shown(sheet);
	CHECK_STR(sim_report_text(sheet->panel, "last_refresh"), kind);
	CHECK_EQ(sheet->refreshes, before + 1);
}

void expect_patch(struct sheet *sheet, const char *kind)
{
	draw_patch(sheet);
	expect_refresh(sheet, kind);
}

void expect_page(struct sheet *sheet, const char *kind)
{
	draw_page(sheet);
	expect_refresh(sheet, kind);
}

bool is_asleep(const struct panel *panel)
{
	const char *state = sim_report_text(panel, "state");

	/* RES falls just before the supply. */
	if (!strcmp(state, "reset"))
		return panel_has_property(panel, "power-supply");

	return !strcmp(state, "sleep") || !strcmp(state, "off");
}

bool is_off(const struct panel *panel)
{
	if (panel_has_property(panel, "power-supply"))
		return !sim_report(panel, "supplied");

	return sim_report(panel, "asleep");
}

void expect_asleep_now(const struct panel *panel)
{
	CHECK(is_asleep(panel));
	CHECK_EQ(sim_report(panel, "analog"), 0);
}

void expect_off_now(const struct panel *panel)
{
	CHECK(is_off(panel));
}

void set_attr(const struct panel *panel, const char *name, const char *value)
{
	int ret = panel_set_attr(panel, name, value);

	if (ret)
		fail("writing \"%s\" to %s: %s", value, name, strerror(-ret));
}

void set_mode(struct panel *panel, const char *mode)
{
	bool grey = !strcmp(mode, "grey");

	set_attr(panel, "refresh_mode", mode);
	if (is_colour(panel))
		return;

	sim_control(panel, "set glass=%s", grey ? "grey" : "bw");
	panel->look.palette = grey ? PALETTE_GREY : PALETTE_MONO;
}

void keep_awake(const struct panel *panel)
{
	set_attr(panel, "power/autosuspend_delay_ms", "-1");
}

void send_to_sleep(const struct panel *panel)
{
	set_attr(panel, "power/autosuspend_delay_ms", "0");
	WAIT_FOR(is_asleep(panel));
	keep_awake(panel);
}

static bool holds_after_a_patch(struct sheet *sheet)
{
	draw_patch(sheet);
	panel_sync(sheet->panel);

	return sim_report(sheet->panel, "analog");
}

void start_burst(struct sheet *sheet)
{
	set_attr(sheet->panel, "voltage_hold_ms", "800");
	WAIT_FOR(holds_after_a_patch(sheet));
}

void lose_power(const struct panel *panel)
{
	if (!is_asleep(panel) && sim_report(panel, "partials_since_full"))
		sleep_ms(BURST_MS + 50);
	WAIT_FOR(!sim_report(panel, "analog"));
	sim_control(panel, "power-loss");
	sleep_ms(POWER_ON_MS + 1);
}

void rebind(const struct panel *panel)
{
	panel_unbind(panel);
	panel_bind(panel);
}

int read_temperature(const struct panel *panel, int *value)
{
	char *path = file_find(format("%s/hwmon/hwmon*/temp1_input", panel->sysfs));
	char *text = path ? file_read(path, NULL) : NULL;

	if (!text)
		return path ? -errno : -ENOENT;

	*value = atoi(text);

	return 0;
}

pid_t start_sync(const struct panel *panel)
{
	pid_t pid = CHECK_SYS(fork());

	if (!pid)
		_exit(-panel_set_attr(panel, "sync", "1"));

	/* Nothing else that it does sleeps interruptibly. */
	WAIT_FOR(strstr(file_text(format("/proc/%d/stat", pid)), ") S "));

	return pid;
}

int finish_sync(pid_t pid)
{
	int status;

	CHECK_SYS(waitpid(pid, &status, 0));

	return WIFEXITED(status) ? WEXITSTATUS(status) : EINTR;
}
