// SPDX-License-Identifier: GPL-2.0-only
/* The controls in sysfs. */

#include "ssdctl.h"

const char *const control_names[] = {
	"contrast", "dither", "icons", "min_interval_ms", "partial_budget", "refresh_mode",
	"sustained_interval_ms", "voltage_hold_ms", "console", NULL
};

/* What each of those takes. */
static const char *const control_values[] = {
	"0 to 63", "threshold or ordered", "columns, like 0-3,7", "0 to 86400000", "0 to 1000",
	"auto, full, fast or grey", "0 to 86400000", "0 to 800", "0 or 1",
};

/* Devicetree spells them with hyphens, so take those too. */
static size_t control_find(const struct panel *panel, const char *name)
{
	char *known = "", *spelt = xasprintf("%s", name), *hyphen;

	while ((hyphen = strchr(spelt, '-')))
		*hyphen = '_';

	for (size_t i = 0; control_names[i]; i++) {
		if (!read_file(panel->dir, control_names[i], NULL))
			continue;
		if (!strcmp(spelt, control_names[i]))
			return i;
		known = xasprintf("%s %s", known, control_names[i]);
	}

	die(EXIT_USAGE, "%s has no control %s; it has%s", panel->name, name,
	    *known ? known : " none");
}

/* Without @name, prints them all. */
void control_get(const struct panel *panel, const char *name)
{
	if (name) {
		puts(read_file(panel->dir, control_names[control_find(panel, name)], NULL) ?: "");
		return;
	}

	for (size_t i = 0; control_names[i]; i++) {
		const char *value = read_file(panel->dir, control_names[i], NULL);

		if (value)
			printf("%s %s\n", control_names[i], value);
	}
}

void control_set(const struct panel *panel, const char *name, const char *value)
{
	size_t i = control_find(panel, name);
	const char *line = xasprintf("%s\n", value);

	if (write(panel_open_attribute(panel, control_names[i]), line, strlen(line)) >= 0)
		return;

	if (errno == EINVAL)
		die(EXIT_USAGE, "%s cannot be '%s'; it takes %s", name, value, control_values[i]);
	if (errno == ERANGE)
		die(EXIT_USAGE, "%s %s would pass the chip's rated voltage", name, value);
	if (errno == EOPNOTSUPP)
		die(EXIT_USAGE, "%s cannot be %s: the glass has no such waveform", name, value);
	die_errno("setting %s", name);
}

void control_refresh(const struct panel *panel)
{
	int sync;

	if (!panel_is_epaper(panel))
		die(EXIT_USAGE, "%s is an LCD; only e-paper is refreshed", panel->name);

	sync = panel_open_attribute(panel, "sync");
	if (write(panel_open_attribute(panel, "refresh"), "1", 1) < 0) {
		if (errno == ENODATA)
			die(EXIT_FAULT, "nothing has been drawn since the driver was loaded");
		die_errno("refreshing %s", panel->name);
	}
	panel_sync(panel, sync);
}
