// SPDX-License-Identifier: GPL-2.0-only
/* The probe fails part of the way. Leaks are for the debug kernel's kmemleak to find. */

#include "selftest.h"

#define BOARDS		"powered-* parallel-*"
#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define FAIL_NTH	"/proc/thread-self/fail-nth"

static void expect_unpowered(const struct panel *panel)
{
	CHECK(!sim_line(panel, "io-supply").high && !sim_line(panel, "power-supply").high);

	/* On these parallel buses, a probe that gets far enough asks the chip what it is. */
	if (panel_has_property(panel, "db-gpios"))
		return;

	CHECK_EQ(sim_line(panel, "io-supply").edges, 0);
	CHECK_EQ(sim_line(panel, "power-supply").edges, 0);
}

/* A line that a failed probe kept would make the next one fail too. */
TEST(each_gpio_is_refused, BOARDS, .smoke = "powered-ssd1680")
{
	static const char *const pins[] = { "res", "dc", "busy", "cs", "wr", "rd", "e", "rw" };
	unsigned int i, refused = 0;

	klog_allow("probe .*failed with error");
	panel_unbind(panel);
	for (i = 0; i < ARRAY_SIZE(pins); i++) {
		if (!panel_note(panel, format("%s-line", pins[i])))
			continue;

		sim_control(panel, "refuse %u", sim_line(panel, pins[i]).number);
		CHECK_EQ(panel_try_bind(panel, panel->driver), -EIO);
		expect_log(format("cannot get %s-gpios", i ? pins[i] : "reset"));
		expect_unpowered(panel);
		refused++;
	}
	CHECK_GE(refused, 2);

	sim_control(panel, "refuse none");
	panel_bind(panel);
	kms_expect_noise(kms_open(panel), 1);
}

static void defer_on(struct panel *panel, const char *driver, const char *node, const char *pin)
{
	unsigned int line = sim_line(panel, pin).number;
	const char *device = format(SHELF_NAME ":%s:%s-%u", panel->name, node, line);

	step("%s", device);
	panel_unbind(panel);
	CHECK_EQ(file_write(format("/sys/bus/platform/drivers/%s/unbind", driver), device), 0);
	file_write(format("/sys/bus/%s/drivers_probe", panel->subsystem), panel->device);
	CHECK(!file_find(format("%s/drm/card*", panel->sysfs)));
	expect_unpowered(panel);

	/* A regulator keeps its name until a worker has dropped its device links. */
	WAIT_FOR(access(format("/sys/kernel/debug/regulator/%s-%u", panel->name, line), F_OK));
	CHECK_EQ(file_write(format("/sys/bus/platform/drivers/%s/bind", driver), device), 0);
	panel_wait_for_probe(panel);
}

TEST(deferred_probe, BOARDS)
{
	defer_on(panel, "reg-fixed-voltage", "regulator", "io-supply");
	defer_on(panel, "reg-fixed-voltage", "regulator", "power-supply");
	if (panel_has_property(panel, "backlight"))
		defer_on(panel, "gpio-backlight", "backlight", "led");

	kms_expect_noise(kms_open(panel), 1);
}

/* Returns false if the probe has fewer allocations than @nth. */
static bool bind_without_allocation(const struct panel *panel, int nth)
{
	int bind = CHECK_SYS(open(format("/sys/bus/%s/drivers/%s/bind", panel->subsystem,
					 panel->driver), O_WRONLY));
	int fault = CHECK_SYS(open(FAIL_NTH, O_RDWR));
	char left[16] = "";
	bool bound;

	CHECK_SYS(dprintf(fault, "%d", nth));
	bound = write(bind, panel->device, strlen(panel->device)) > 0;
	CHECK_SYS(pread(fault, left, sizeof(left) - 1, 0));
	CHECK_SYS(pwrite(fault, "0", 1, 0));
	close(fault);
	close(bind);

	CHECK_EQ(panel_is_bound(panel), bound);
	if (bound)
		panel_unbind(panel);

	return !atoi(left);
}

/*
 * Only what the core allocates, itself or through a helper or two, is to fail.
 * Further down, DRM's own error paths warn, leak and oops, under any driver.
 */
static void aim_at_the_core(void)
{
	char *text = run_output("grep -i ' t .*ssd_drm' /proc/kallsyms | sort | sed -n '1p;$p'");

	CHECK_EQ(file_write(FAILSLAB "require-start", format("0x%.16s", text)), 0);
	CHECK_EQ(file_write(FAILSLAB "require-end", format("0x%.16s", strchr(text, '\n') + 1)), 0);
	CHECK_EQ(file_write(FAILSLAB "stacktrace-depth", "7"), 0);
	CHECK_EQ(file_write(FAILSLAB "ignore-gfp-wait", "N"), 0);
	CHECK_EQ(file_write(FAILSLAB "verbose", "0"), 0);
}

TEST(each_allocation_fails, BOARDS, .debug_only = true, .alone = true)
{
	int nth = 0;

	/* Whoever misses an allocation may say so. A WARNING still fails the run. */
	klog_allow(".");
	aim_at_the_core();

	panel_unbind(panel);
	do {
		step("allocation %d", ++nth);
		expect_unpowered(panel);
	} while (bind_without_allocation(panel, nth));
	note("%d allocations", nth - 1);
	CHECK_GE(nth, 20);

	panel_bind(panel);
	kms_expect_noise(kms_open(panel), 1);
}
