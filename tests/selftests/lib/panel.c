// SPDX-License-Identifier: GPL-2.0-only
/* A panel's files: the driver's in sysfs and debugfs, and the simulator's. */

#include "selftest.h"

static void must_write(const char *path, const char *text)
{
	int ret = file_write(path, text);

	if (ret)
		fail("writing \"%s\" to %s: %s", text, path, strerror(-ret));
}

const char *panel_bound_driver(const struct panel *panel)
{
	char target[PATH_MAX] = "";

	if (readlink(format("%s/driver", panel->sysfs), target, sizeof(target) - 1) < 0)
		return NULL;

	return format("%s", strrchr(target, '/') + 1);
}

bool panel_is_bound(const struct panel *panel)
{
	return panel_bound_driver(panel);
}

int panel_try_bind(const struct panel *panel, const char *driver)
{
	return file_write(format("/sys/bus/%s/drivers/%s/bind", panel->subsystem, driver),
			  panel->device);
}

void panel_bind(const struct panel *panel)
{
	CHECK_EQ(panel_try_bind(panel, panel->driver), 0);
}

/* A deferred probe may still be running. Binding again fails, but only once that has ended. */
void panel_wait_for_probe(const struct panel *panel)
{
	WAIT_FOR(file_find(format("%s/graphics/fb*", panel->card_parent)));
	panel_try_bind(panel, panel->driver);
	if (panel->host)
		file_write("/sys/bus/platform/drivers/ssd-sim-dpi/bind", panel->host);
}

void panel_unbind(const struct panel *panel)
{
	must_write(format("%s/driver/unbind", panel->sysfs), panel->device);
}

static int child_number(const struct panel *panel, const char *prefix)
{
	const char *stem = format("%s/%s", panel->card_parent, prefix);
	const char *path = file_find(format("%s[0-9]*", stem));

	if (!path)
		fail("%s has no %s", panel->device, prefix);

	return atoi(path + strlen(stem));
}

int panel_card(const struct panel *panel)
{
	return child_number(panel, "drm/card");
}

int panel_fb(const struct panel *panel)
{
	return child_number(panel, "graphics/fb");
}

char *panel_attr(const struct panel *panel, const char *name)
{
	return file_text(format("%s/%s", panel->sysfs, name));
}

int panel_set_attr(const struct panel *panel, const char *name, const char *value)
{
	return file_write(format("%s/%s", panel->sysfs, name), value);
}

static long long to_number(char *text)
{
	char *end;
	long long value = strtoll(text, &end, 0);

	if (end == text || *end)
		fail("\"%s\" is not a number", text);
	free(text);

	return value;
}

long long panel_counter(const struct panel *panel, const char *name)
{
	return to_number(file_field(format("/sys/kernel/debug/dri/%d/counters", panel_card(panel)),
				    name));
}

void panel_sync(const struct panel *panel)
{
	must_write(format("%s/sync", panel->sysfs), "1");
}

void panel_pm(const struct panel *panel, const char *event)
{
	must_write(SIM_DIR "/control", format("%s %s", event, panel->device));
}

void host_pm(const struct panel *panel, const char *event)
{
	must_write(SIM_DIR "/control", format("%s %s", event, panel->host));
}

/* The result lasts until the next call. */
static const char *sim_path(const struct panel *panel, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", panel->debugfs, name);

	return path;
}

void sim_control(const struct panel *panel, const char *fmt, ...)
{
	char command[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(command, sizeof(command), fmt, args);
	va_end(args);

	/* The SPI core has its own say about each failed transfer. */
	if (!strncmp(command, "fail ", 5) || !strncmp(command, "tear ", 5))
		klog_allow("SPI transfer failed|^spi_master ");

	must_write(sim_path(panel, "control"), command);
}

char *sim_report_text(const struct panel *panel, const char *name)
{
	return file_field(sim_path(panel, "report"), name);
}

long long sim_report(const struct panel *panel, const char *name)
{
	return to_number(sim_report_text(panel, name));
}

char *sim_breaches(const struct panel *panel)
{
	return file_text(sim_path(panel, "breaches"));
}

struct picture *sim_glass(const struct panel *panel)
{
	return picture_read_ppm(sim_path(panel, "glass"));
}

struct picture *sim_snapshot(const struct panel *panel)
{
	return picture_read_ppm(sim_path(panel, "snapshot"));
}

bool sim_is_dark(const struct panel *panel)
{
	struct picture *glass = sim_glass(panel);
	bool dark = glass->dark;

	free(glass);

	return dark;
}

struct line sim_line(const struct panel *panel, const char *pin)
{
	long number = panel_note_u32(panel, format("%s-line", pin), -1);
	struct line line = { .number = number };
	char direction[4];
	int level;

	if (number < 0)
		fail("%s is not wired", pin);

	CHECK_EQ(sscanf(file_field(sim_path(panel, "lines"), format("%ld", number)),
			"%3s %d %llu %llu", direction, &level, &line.edges, &line.changed_ns), 4);
	line.output = !strcmp(direction, "out");
	line.high = level;

	return line;
}

void expect_no_breach(const struct panel *panel)
{
	char *breaches = sim_breaches(panel);

	if (*breaches)
		fail("%s has seen a breach: %.*s", panel->name, (int)strcspn(breaches, "\n"),
		     breaches);
	free(breaches);
}

void expect_breach(const struct panel *panel, const char *text)
{
	if (!strstr(sim_breaches(panel), text))
		fail("%s has seen no breach with \"%s\"", panel->name, text);
	sim_control(panel, "clear");
}

void expect_at_most_a_cut_command(const struct panel *panel)
{
	char *breaches = sim_breaches(panel), *end = strchr(breaches, '\n');

	if (!*breaches)
		return;
	if (end && end[1])
		fail("%s has seen several breaches: %s", panel->name, breaches);
	expect_breach(panel, "parameters: command");
}

void expect_refused(const struct panel *panel)
{
	const char *message = panel_note(panel, "message");

	CHECK(message);
	CHECK(!panel_is_bound(panel));
	expect_log(message);
	klog_allow("probe .*failed with error");
	CHECK_EQ(sim_report(panel, "bytes"), 0);
}
