// SPDX-License-Identifier: GPL-2.0-only
/* Finding the panels, and asking them things. */

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "ssdctl.h"

static const char *child(const char *dir, const char *prefix)
{
	const char *path = *find_paths(xasprintf("%s/%s[0-9]*", dir, prefix));

	return path ? basename(path) : NULL;
}

static bool has(const struct panel *panel, const char *attribute)
{
	return !access(xasprintf("%s/%s", panel->dir, attribute), F_OK);
}

/* NULL unless one of our drivers runs that device: they are known by their attributes. */
struct panel *panel_at(const char *dir)
{
	struct panel *panel = xcalloc(1, sizeof(*panel));

	panel->dir = dir;
	panel->name = basename(dir);
	panel->driver = link_name(dir, "driver");
	panel->card = child(dir, "drm/card");
	panel->fb = child(dir, "graphics/fb");

	return panel->card && has(panel, "palette") && has(panel, "sync") ? panel : NULL;
}

bool panel_is_epaper(const struct panel *panel)
{
	return has(panel, "refresh");
}

static bool answers_to(const struct panel *panel, const char *wanted)
{
	const char *name = basename(wanted);

	return !strcmp(name, panel->name) || !strcmp(name, panel->driver) ||
	       !strcmp(name, panel->card) || (panel->fb && !strcmp(name, panel->fb));
}

/* All of them, or those that answer to @wanted; there must then be one. */
struct panel *panels_find(const char *wanted)
{
	struct panel *first = NULL, **link = &first;

	for (char **path = find_paths("/sys/bus/{spi,platform}/drivers/ssd*/*"); *path; path++) {
		struct panel *panel = panel_at(*path);

		if (panel && (!wanted || answers_to(panel, wanted))) {
			*link = panel;
			link = &panel->next;
		}
	}
	if (wanted && !first)
		die(EXIT_NO_PANEL, "there is no panel %s; see 'ssdctl list'", wanted);

	return first;
}

/* The same, but none at all is an error too. */
struct panel *panels_need(const char *wanted)
{
	struct panel *panels = panels_find(wanted);

	if (!panels)
		die(EXIT_NO_PANEL, "there is no panel; 'ssdctl doctor' says why");

	return panels;
}

struct panel *panel_choose(const char *wanted)
{
	struct panel *panel = panels_need(wanted);

	if (panel->next)
		die(EXIT_USAGE, "there are several panels; choose one from 'ssdctl list' with -d");

	return panel;
}

/* Returns false, with errno set, if the card cannot be asked. */
bool panel_mode(const struct panel *panel, struct panel_mode *mode)
{
	int fd = open(xasprintf("/dev/dri/%s", panel->card), O_RDWR);
	drmModeConnector *connector = NULL;
	drmModeRes *resources;

	if (fd < 0)
		return false;

	/* Whoever opens a card that has no master becomes it. */
	mode->in_use = !drmIsMaster(fd);
	resources = drmModeGetResources(fd);
	if (resources && resources->count_connectors)
		connector = drmModeGetConnector(fd, resources->connectors[0]);
	close(fd);

	errno = ENODEV;
	if (!connector || !connector->count_modes)
		return false;

	mode->width = connector->modes->hdisplay;
	mode->height = connector->modes->vdisplay;
	mode->hz = connector->modes->vrefresh;

	return true;
}

int panel_open_attribute(const struct panel *panel, const char *name)
{
	const char *path = xasprintf("%s/%s", panel->dir, name);
	int fd = open(path, O_WRONLY);

	if (fd < 0)
		die_errno("%s", path);

	return fd;
}

/* Waits until the glass shows the last frame. @fd is the attribute "sync". */
void panel_sync(const struct panel *panel, int fd)
{
	if (write(fd, "1", 1) < 0)
		die(EXIT_FAULT, "%s did not take the picture: %s; 'ssdctl doctor' says why",
		    panel->name, strerror(errno));
}
