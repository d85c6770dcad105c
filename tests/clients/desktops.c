// SPDX-License-Identifier: GPL-2.0-only
/* A display server's life on a panel that also has the console. */

#include "clients.h"

/**
 * struct desktop - the commands for one display server
 * @name: as tools/demo/desktop knows it
 * @wallpaper: shows WALLPAPER, if the server does not
 * @window: opens a window that keeps still
 * @screenshot: leaves a PNG in the current directory; without it, @window is
 *	known to be WHITE_WINDOW
 * @blank: switches the output off
 * @unblank: and on
 * @animation: opens a window that never stops drawing
 */
struct desktop {
	const char *name;
	const char *wallpaper;
	const char *window;
	const char *screenshot;
	const char *blank;
	const char *unblank;
	const char *animation;
};

#define WHITE_WINDOW	RECT(5, 7, 41, 23)

static struct picture *take_screenshot(const struct desktop *desktop)
{
	run_output("rm -rf /tmp/shot; mkdir /tmp/shot; " CLIENT "env -C /tmp/shot %s 2>&1",
		   desktop->screenshot);

	return picture_read_png(file_find("/tmp/shot/*.png") ?: "");
}

static void expect_window(const struct panel *panel, const struct desktop *desktop,
			  const struct picture *wallpaper)
{
	struct picture *picture = picture_crop(wallpaper, all_of(panel));
	struct wait wait = { };

	if (!desktop->screenshot) {
		picture_fill(picture, WHITE_WINDOW, WHITE);
		expect_glass(panel, picture);
		return;
	}

	WAIT_FOR(!glass_shows(panel, wallpaper));
	do {
		picture = take_screenshot(desktop);
		panel_sync(panel);
	} while (!glass_shows(panel, picture) && wait_more(&wait));

	CHECK(picture_differences(picture, wallpaper, WHITE, NULL));
	expect_glass_now(panel, picture);
}

static void live_and_die(const struct panel *panel, const struct desktop *desktop)
{
	struct picture *wallpaper = panel_noise(panel, 1);
	int tty = console_attach(panel);
	pid_t server, window;

	expect_console(panel, tty, "before");

	step("the wallpaper");
	picture_write_png(wallpaper, WALLPAPER);
	CHECK_EQ(run(DESKTOP "reset"), 0);
	server = spawn(DESKTOP "%s %d", desktop->name, panel_card(panel));
	if (desktop->wallpaper)
		spawn(CLIENT "%s", desktop->wallpaper);
	expect_glass(panel, wallpaper);

	step("idling");
	expect_idle(panel);

	step("a window comes and goes");
	window = spawn(CLIENT "%s", desktop->window);
	expect_window(panel, desktop, wallpaper);
	spawn_kill(window);
	expect_glass(panel, wallpaper);

	if (desktop->blank) {
		step("blanking");
		run_output(CLIENT "%s 2>&1", desktop->blank);
		expect_blank(panel);
		run_output(CLIENT "%s 2>&1", desktop->unblank);
		expect_glass(panel, wallpaper);
	}

	step("switching to the console and back");
	switch_to(tty, CONSOLE_VT);
	expect_console(panel, tty, "between");
	switch_to(tty, DESKTOP_VT);
	expect_glass(panel, wallpaper);

	step("being killed while a client draws");
	spawn(CLIENT "%s", desktop->animation);
	expect_motion(panel);
	desktop_kill(server, tty);
	expect_console(panel, tty, "after");
}

TEST(xorg, "*", .alone = true, .seconds = 600)
{
	live_and_die(panel, &(struct desktop){
		.name = "xorg",
		.wallpaper = "xwallpaper --center " WALLPAPER,
		.window = "xlogo -geometry 41x23+5+7 -bw 0 -fg white -bg white",
		.blank = "xset dpms force off",
		.unblank = "xset dpms force on",
		.animation = "ico -geometry 90x60+0+0 -size 40x40 -sleep 0.05",
	});
}

TEST(weston, "*", .alone = true, .seconds = 600)
{
	live_and_die(panel, &(struct desktop){
		.name = "weston",
		.window = "weston-flower",
		.screenshot = "weston-screenshooter",
		.animation = "weston-simple-shm",
	});
}

/* Weston blanks only when idle. */
TEST(weston_blank, "*", .alone = true, .seconds = 600)
{
	int tty = console_attach(panel);
	pid_t server;

	expect_console(panel, tty, "before");
	CHECK_EQ(run(DESKTOP "reset"), 0);
	server = spawn(DESKTOP "weston %d 1", panel_card(panel));
	expect_blank(panel);

	desktop_kill(server, tty);
	expect_console(panel, tty, "after");
}

TEST(sway, "*", .alone = true, .seconds = 600)
{
	live_and_die(panel, &(struct desktop){
		.name = "sway",
		.window = "weston-flower",
		.screenshot = "grim -l 0 shot.png",
		.blank = "swaymsg 'output * dpms off'",
		.unblank = "swaymsg 'output * dpms on'",
		/* weston-simple-shm gives up when sway holds both of its buffers. */
		.animation = "weston-presentation-shm",
	});
}
