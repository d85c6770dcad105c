// SPDX-License-Identifier: GPL-2.0-only
/* "list" and "status", for people and as JSON. */

#include "ssdctl.h"

#define LIST_FORMAT	"%-10s %-24s %-7s %-5s %-18s %s\n"

static bool json, first_field;

static void begin_field(const char *name)
{
	if (json)
		printf("%s\"%s\": ", first_field ? "" : ", ", name);
	else
		printf("%-18s ", name);
	first_field = false;
}

/* A NULL @value is one that this user, or this kernel, cannot know. */
static void field(const char *name, const char *value, bool number)
{
	begin_field(name);
	if (!json) {
		puts(value ?: "-");
	} else if (!value || number) {
		fputs(value ?: "null", stdout);
	} else {
		putchar('"');
		for (; *value; value++)
			printf(*value == '"' || *value == '\\' || (uint8_t)*value < ' ' ?
			       "\\u%04x" : "%c", *value);
		putchar('"');
	}
}

static void begin_group(const char *name)
{
	if (!json)
		return;

	begin_field(name);
	putchar('{');
	first_field = true;
}

static void end_group(void)
{
	if (json)
		putchar('}');
	first_field = false;
}

static void print_details(const struct panel *panel)
{
	char *counters = NULL, *line;

	if (!panel->rgb)
		counters = read_file(xasprintf("/sys/kernel/debug/dri/%s",
					       panel->card + strlen("card")), "counters", NULL);

	begin_group("controls");
	for (const char *const *name = control_names; *name; name++) {
		const char *value = read_file(panel->dir, *name, NULL);

		if (value)
			field(*name, value, false);
	}
	end_group();

	/* debugfs is root's. */
	if (!counters) {
		field("counters", NULL, false);
		return;
	}

	begin_group("counters");
	while ((line = strsep(&counters, "\n"))) {
		const char *name = strsep(&line, " ");

		field(name, line, true);
	}
	end_group();
}

static const char *bus_of(const struct panel *panel)
{
	return panel->rgb ? "dpi" : read_file(panel->dir, "bus", NULL);
}

static void print_fields(const struct panel *panel, bool details)
{
	struct panel_mode mode;
	bool known = panel_mode(panel, &mode);

	first_field = true;
	field("device", panel->name, false);
	field("driver", panel->driver, false);
	field("compatible", read_file(panel->dir, "of_node/compatible", NULL), false);
	field("card", panel->card ? xasprintf("/dev/dri/%s", panel->card) : NULL, false);
	if (panel->rgb)
		field("connector", panel->connector, false);
	field("fb", panel->fb ? xasprintf("/dev/%s", panel->fb) : NULL, false);
	field("fb_bpp", panel->fb ? read_file(xasprintf("/sys/class/graphics/%s", panel->fb),
					      "bits_per_pixel", NULL) : NULL, true);
	field("bus", bus_of(panel), false);
	field("width", known ? xasprintf("%u", mode.width) : NULL, true);
	field("height", known ? xasprintf("%u", mode.height) : NULL, true);
	field("refresh_hz", known ? xasprintf("%u", mode.hz) : NULL, true);
	field("palette", read_file(panel->dir, "palette", NULL), false);
	field("status", read_file(panel->dir, "status", NULL), false);
	field("standalone", read_file(panel->dir, "standalone", NULL), true);
	if (details)
		print_details(panel);
}

static void print_row(const struct panel *panel)
{
	struct panel_mode mode;

	printf(LIST_FORMAT, panel->name, read_file(panel->dir, "of_node/compatible", NULL) ?: "-",
	       panel->card ?: "-", panel->fb ?: "-", bus_of(panel) ?: "-",
	       panel_mode(panel, &mode) ? xasprintf("%ux%u@%u", mode.width, mode.height, mode.hz) :
					  "-");
}

void print_panels(const struct panel *panels, bool details, bool as_json)
{
	json = as_json;
	if (json)
		putchar('[');
	else if (!details && panels)
		printf(LIST_FORMAT, "DEVICE", "COMPATIBLE", "CARD", "FB", "BUS", "MODE");

	for (const struct panel *panel = panels; panel; panel = panel->next) {
		if (json) {
			putchar('{');
			print_fields(panel, details);
			fputs(panel->next ? "},\n " : "}", stdout);
		} else if (details) {
			print_fields(panel, details);
			fputs(panel->next ? "\n" : "", stdout);
		} else {
			print_row(panel);
		}
	}

	if (json)
		puts("]");
}
