// SPDX-License-Identifier: GPL-2.0-only
/* Who has a working panel: a program that holds its card, or the console. */

#include <linux/fb.h>
#include <sys/ioctl.h>

#include "doctor.h"
#include "ssdctl.h"

static bool attribute_is(const struct panel *panel, const char *name, const char *value)
{
	return !strcmp(read_file(panel->dir, name, NULL) ?: "", value);
}

/* Only the link is read: a stat() could hang on somebody's network file. */
static bool has_open(const char *process, const char *path)
{
	for (char **fd = find_paths(xasprintf("%s/fd/*", process)); *fd; fd++) {
		char target[64] = "";

		if (readlink(*fd, target, sizeof(target) - 1) > 0 && !strcmp(target, path))
			return true;
	}

	return false;
}

/* The processes that have the card open, of those that we may look at, or NULL. */
static const char *holders_of(const struct panel *panel)
{
	const char *card = xasprintf("/dev/dri/%s", panel->card), *list = NULL;

	for (char **process = find_paths("/proc/[0-9]*"); *process; process++) {
		const char *name = read_file(*process, "comm", NULL);

		/* These only pass a card on. */
		if (!name || !strcmp(name, "seatd") || starts_with(name, "systemd") ||
		    !has_open(*process, card))
			continue;

		list = xasprintf("%s%s%s (process %s)", list ?: "", list ? " or " : "",
				 printable(name, SIZE_MAX), basename(*process));
	}

	return list;
}

static void explain_holder(const struct panel *panel)
{
	const char *holder = holders_of(panel), *cure;

	if (!attribute_is(panel, "standalone", "1"))
		cure = "end it, or keep desktops off with the overlay parameter standalone.";
	else if (*find_paths("{/etc,/usr/lib,/lib}/udev/rules.d/72-ssd-drm.rules"))
		cure = "end it, or take this card out of its settings.";
	else
		cure = "install ssd-drm-dkms, whose udev rule keeps desktops off, and reboot.";

	problem(panel->name, cure, "%s holds %s, so nothing else can draw on it.",
		holder ?: geteuid() ? "a program that 'sudo ssdctl doctor' can name" : "a program",
		panel->card);
}

static bool has_terminal(const struct panel *panel)
{
	int fd = panel->fb ? open(xasprintf("/dev/%s", panel->fb), O_RDONLY) : -1;
	struct fb_con2fbmap map = { };
	const char *active = read_file("/sys/class/tty/tty0", "active", NULL) ?: "";
	bool found;

	if (fd < 0)
		return false;

	map.console = atoi(starts_with(active, "tty") ?: "1");
	found = !ioctl(fd, FBIOGET_CON2FBMAP, &map) && (int)map.framebuffer == atoi(panel->fb + 2);
	close(fd);

	return found;
}

/* The Pi's own display has come second, and so has no console. */
static void explain_lost_console(const struct panel *panel)
{
	if (strcmp(panel->fb, "fb0") || !*find_paths("/sys/class/drm/card*-HDMI-*") ||
	    read_file(DEVICETREE, "aliases/drm-fb0", NULL))
		return;

	puts("    It is fb0, so a monitor has no console. dtparam=drm_fb0_vc4 in config.txt keeps fb0 for HDMI.");
}

/* Returns false if a program holds the card. The console is no fault. */
bool examine_holder(const struct panel *panel)
{
	struct panel_mode mode;

	if (panel_mode(panel, &mode) && mode.in_use) {
		explain_holder(panel);
		return false;
	}

	if (attribute_is(panel, "console", "0")) {
		printf("%s: the console is kept off it, so pictures stay; 'ssdctl set console 1' undoes that.\n",
		       panel->name);
	} else if (has_terminal(panel)) {
		printf("%s: the kernel's console has it, and draws over any picture.\n"
		       "    Cure: if you want pictures, run 'ssdctl set console 0'%s.\n",
		       panel->name, attribute_is(panel, "standalone", "1") ? "" :
		       "; the overlay parameter standalone does that from boot");
		explain_lost_console(panel);
	}

	return true;
}
