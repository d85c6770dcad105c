// SPDX-License-Identifier: GPL-2.0-only
/* A picture stays, unless it was asked for on the panel's own console. */

#include <linux/kd.h>

#include "tool.h"

#define TMUX	"env TERM=linux LANG=C.UTF-8 tmux -f /dev/null -S /tmp/tmux-%d new "

/* Goes before a command, to run it in a session on @terminal. The outer one stays open. */
static char *on(const char *terminal)
{
	return format("sh -c 'exec setsid -cw \"$@\" 3<&0 <>%s >&0' - ", terminal);
}

/* As sshd, sudo and terminal windows do. */
static char *on_pty(void)
{
	int master = CHECK_SYS(posix_openpt(O_RDWR | O_NOCTTY));

	CHECK_SYS(unlockpt(master));

	return on(ptsname(master));
}

static char *in_tmux(void)
{
	static int servers;

	return format(TMUX, servers++);
}

/* Runs "ssdctl clear" after the words @outer, @middle and @inner. */
static void expect_console_after(const struct panel *panel, const char *expected,
				 const char *outer, const char *middle, const char *inner)
{
	const char *log = scratch(".txt");

	step("%s%s%s", outer, middle, inner);
	unlink(log);
	CHECK_EQ(panel_set_attr(panel, "console", "1"), 0);
	CHECK_EQ(run("%s%s%s sh -c '%s -d %s clear 2>%s && printf done >>%s'", outer, middle, inner,
		     tool_path(), panel->device, log, log), 0);
	CHECK_STR(panel_attr(panel, "console"), expected);
	expect_text(file_text(log), "done");
	CHECK_EQ(!!strstr(file_text(log), "ssdctl set console 1"), *expected == '0');
}

TEST(the_picture_stays, "tft", .alone = true)
{
	struct picture *picture = panel_noise(panel, 1);
	int tty = console_attach(panel);

	ssdctl(panel, 4, "show /dev/null");
	CHECK_STR(panel_attr(panel, "console"), "1");

	picture_write_png(picture, scratch(".png"));
	expect_text(ssdctl(panel, 0, "show %s", scratch(".png")), "'ssdctl set console 1'");
	CHECK_SYS(dprintf(tty, "login:"));
	panel_sync(panel);
	expect_glass_now(panel, picture);

	step("a script that shows one picture after another is told once");
	CHECK_STR(ssdctl(panel, 0, "pattern"), "");

	ssdctl(panel, 0, "set console 1");
	expect_glass(panel, console_picture(panel, tty));
}

TEST(where_it_was_typed, "two", .alone = true)
{
	const char *on_console = on("/dev/tty1");
	int tty;

	close(console_attach(panel));
	expect_console_after(panel, "1", on_console, "", "");
	expect_console_after(panel, "1", on_console, on_pty(), "");
	expect_console_after(panel, "1", on_console, in_tmux(), on_pty());
	expect_console_after(panel, "1", on_console, on_pty(), in_tmux());
	expect_console_after(panel, "0", on_pty(), "", "");
	expect_console_after(panel, "0", on_pty(), in_tmux(), "");

	/* The console is on another framebuffer. */
	expect_console_after(panel->next, "0", on_console, "", "");
	expect_text(file_text(scratch(".txt")), format("console 1 -d %s'", panel->next->device));

	/* A desktop has taken the console over. The end of a session hangs it up. */
	CHECK_SYS(ioctl(open("/dev/tty1", O_RDWR | O_NOCTTY), KDSETMODE, KD_GRAPHICS));
	expect_console_after(panel, "0", on_console, on_pty(), "");
	tty = CHECK_SYS(open("/dev/tty1", O_RDWR | O_NOCTTY));
	CHECK_SYS(ioctl(tty, KDSETMODE, KD_TEXT));
}

/* Runs "ssdctl clear" as if opening the file "console" gave @error. Returns what it printed. */
static char *clear_despite(const struct panel *panel, const char *error, uint32_t colour)
{
	char *output = run_output("strace --quiet=all -o /dev/null -P /sys/bus/spi/drivers/%s/%s/console -e inject=openat:error=%s %s -d %s clear --background=%06x 2>&1",
				  panel->driver, panel->device, error, tool_path(), panel->device,
				  colour);

	expect_glass_now(panel, picture_new(panel->width, panel->height, colour));
	CHECK_STR(panel_attr(panel, "console"), "1");

	return output;
}

TEST(older_modules_and_udev_rules, "tft")
{
	CHECK_STR(clear_despite(panel, "ENOENT", RED), "");
	expect_text(clear_despite(panel, "EACCES:when=2", YELLOW), "the console may draw over");
}
