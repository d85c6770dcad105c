// SPDX-License-Identifier: GPL-2.0-only
/* What the tests of all clients share. */

#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/wait.h>

#include "clients.h"

#define IDLE_MS		2000
#define MOTION_FRAMES	3

pid_t spawn(const char *fmt, ...)
{
	char *command;
	va_list args;
	pid_t pid;

	va_start(args, fmt);
	CHECK_SYS(vasprintf(&command, fmt, args));
	va_end(args);

	pid = CHECK_SYS(fork());
	if (pid)
		return pid;

	/* Standard input stays open, as modetest ends with it. */
	execlp("sh", "sh", "-c", format("exec %s <>/dev/ptmx >>\"$SELFTEST_OUT/%s.log\" 2>&1",
					command, case_name()), NULL);
	_exit(127);
}

void spawn_kill(pid_t pid)
{
	int status;

	CHECK_SYS(kill(pid, SIGKILL));
	CHECK_SYS(waitpid(pid, &status, 0));
	if (!WIFSIGNALED(status) || WTERMSIG(status) != SIGKILL)
		fail("the program had ended by itself: see %s.log", case_name());
}

static unsigned short active_vt(int tty)
{
	struct vt_stat state;

	CHECK_SYS(ioctl(tty, VT_GETSTATE, &state));

	return state.v_active;
}

void switch_to(int tty, int vt)
{
	CHECK_SYS(ioctl(tty, VT_ACTIVATE, vt));
	WAIT_FOR(active_vt(tty) == vt);
}

void desktop_kill(pid_t server, int tty)
{
	spawn_kill(server);

	/* As logind does. On any display, fbcon draws nothing until KD_GRAPHICS is undone. */
	CHECK_SYS(ioctl(open(format("/dev/tty%d", DESKTOP_VT), O_RDWR | O_NOCTTY), KDSETMODE,
			KD_TEXT));
	switch_to(tty, CONSOLE_VT);
}

void expect_console(const struct panel *panel, int tty, const char *text)
{
	CHECK_SYS(dprintf(tty, "%s\n", text));
	expect_glass(panel, console_picture(panel, tty));
}

bool is_epaper(const struct panel *panel)
{
	return !strcmp(panel->chip, "ssd1680");
}

static bool is_asleep(const struct panel *panel)
{
	return !strcmp(panel_attr(panel, "power/runtime_status"), "suspended");
}

void expect_idle(const struct panel *panel)
{
	long long bytes;

	panel_sync(panel);
	/* Going to sleep is the last thing that e-paper is told. */
	if (is_epaper(panel))
		WAIT_FOR(is_asleep(panel));

	bytes = sim_report(panel, "spi_bytes");
	sleep_ms(IDLE_MS);
	CHECK_EQ(sim_report(panel, "spi_bytes"), bytes);
}

void expect_motion(const struct panel *panel)
{
	int i;

	for (i = 0; i < MOTION_FRAMES; i++) {
		struct picture *before = sim_glass(panel);

		WAIT_FOR(picture_differences(before, sim_glass(panel), WHITE, NULL));
	}
}

void expect_blank(const struct panel *panel)
{
	const char *dpms = file_find(format("/sys/class/drm/card%d-*/dpms", panel_card(panel)));

	CHECK(dpms);
	WAIT_FOR(!strcmp(file_text(dpms), "Off"));
	/* These boards' TFTs have no switch for their backlight. */
	if (!strcmp(panel->driver, "ssd1289"))
		expect_glass(panel, picture_new(panel->width, panel->height, BLACK));
	else
		WAIT_FOR(is_epaper(panel) ? is_asleep(panel) : sim_is_dark(panel));
}
