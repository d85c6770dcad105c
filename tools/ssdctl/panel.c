// SPDX-License-Identifier: GPL-2.0-only
/* Finding the panels, and asking them things. */

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "ssdctl.h"
#include "tree.h"

static const char *child(const char *dir, const char *prefix)
{
	const char *path = *find_paths(xasprintf("%s/%s[0-9]*", dir, prefix));

	return path ? basename(path) : NULL;
}

static bool has(const struct panel *panel, const char *attribute)
{
	return !access(xasprintf("%s/%s", panel->dir, attribute), F_OK);
}

/* A DPI has a card of its own, as on a Pi 5, or is a part of a larger device. */
static void find_connector(struct panel *panel)
{
	const char *node = realpath(xasprintf("%s/of_node", panel->dir), NULL);
	const char *source = node ? node_video_source(node) : NULL;
	const char *dir = source ? node_device(source) : NULL, *path;
	char *name;

	if (!dir || !link_name(dir, "driver"))
		return;

	path = *find_paths(xasprintf("/sys/class/drm/%s-DPI-*", child(dir, "drm/card") ?: "card*"));
	if (!path)
		return;

	name = xasprintf("%s", basename(path));
	panel->card = strsep(&name, "-");
	panel->connector = name;
	panel->fb = child(xasprintf("/sys/class/drm/%s/device", panel->card), "graphics/fb");
}

/* NULL unless one of our drivers runs that device: most are known by their attributes. */
struct panel *panel_at(const char *dir)
{
	struct panel *panel = xcalloc(1, sizeof(*panel));

	panel->dir = dir;
	panel->name = basename(dir);
	panel->driver = link_name(dir, "driver");
	panel->rgb = !strcmp(panel->driver ?: "", RGB_DRIVER);
	if (panel->rgb) {
		find_connector(panel);
		return panel;
	}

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
	       (panel->card && !strcmp(name, panel->card)) ||
	       (panel->fb && !strcmp(name, panel->fb));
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

/* The one to draw on or to tune. A panel with RGB input offers neither. */
struct panel *panel_choose(const char *wanted)
{
	struct panel *first = panels_need(wanted), *chosen = NULL;

	for (struct panel *panel = first; panel; panel = panel->next) {
		if (panel->rgb)
			continue;
		if (chosen)
			die(EXIT_USAGE, "there are several panels; choose one from 'ssdctl list' with -d");
		chosen = panel;
	}
	if (!chosen)
		die(EXIT_USAGE, "%s has RGB input, so its picture goes through the Pi's own card%s; use it like a monitor",
		    first->name, first->card ? xasprintf(", %s", first->card) : "");

	return chosen;
}

/* The Pi's own card also has HDMI ports, which take a while to probe. */
static drmModeConnector *connector_of(const struct panel *panel, int fd)
{
	drmModeRes *resources = drmModeGetResources(fd);

	for (int i = 0; resources && i < resources->count_connectors; i++) {
		drmModeConnector *known = drmModeGetConnectorCurrent(fd, resources->connectors[i]);

		if (known && (!panel->rgb || known->connector_type == DRM_MODE_CONNECTOR_DPI))
			return drmModeGetConnector(fd, known->connector_id);
	}

	return NULL;
}

/* Returns false, with errno set, if the card cannot be asked. */
bool panel_mode(const struct panel *panel, struct panel_mode *mode)
{
	int fd = panel->card ? open(xasprintf("/dev/dri/%s", panel->card), O_RDWR) : -1;
	drmModeConnector *connector;

	if (fd < 0)
		return false;

	/* Whoever opens a card that has no master becomes it. */
	mode->in_use = !drmIsMaster(fd);
	connector = connector_of(panel, fd);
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
