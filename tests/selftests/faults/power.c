// SPDX-License-Identifier: GPL-2.0-only
/* A supply that does not start, and a machine that goes to sleep. */

#include "selftest.h"

TEST(supply_fails_to_start, "weak-*")
{
	kms_expect_noise(kms_open(panel), 1);
	panel_sync(panel);
	CHECK_STR(panel_attr(panel, "status"), "ok");
	CHECK_EQ(panel_counter(panel, "errors"), 2);
	CHECK_EQ(klog_count("cannot enable the supplies .-EIO"), 1);

	/* The other supply went on and off with each attempt, and on with the last. */
	CHECK_GE(sim_line(panel, "io-supply").edges, 5);
	panel_unbind(panel);
	CHECK(!sim_line(panel, "io-supply").high && !sim_line(panel, "power-supply").high);
}

TEST(system_suspend, "system", .alone = true, .smoke = "system")
{
	struct picture *pictures[8];
	struct panel *each;
	int i;

	/* The guest's files come through virtio, and 9p would not survive its reset. */
	CHECK_EQ(run("cd %s && for d in *.virtio_mmio; do echo keep-awake $d >%s || exit; done",
		     "/sys/bus/platform/drivers/virtio-mmio", SIM_DIR "/control"), 0);

	for (each = panel, i = 0; each; each = each->next, i++) {
		struct kms *kms = kms_open(each);

		kms_expect_noise(kms, 1);
		pictures[i] = kms_show(kms, panel_noise(each, 2))->surface.picture;
	}

	/* Every device is suspended, but the CPUs stay on and need no waking. */
	CHECK_EQ(file_write("/sys/module/suspend/parameters/pm_test_delay", "1"), 0);
	CHECK_EQ(file_write("/sys/power/pm_test", "platform"), 0);
	CHECK_EQ(file_write("/sys/power/state", "freeze"), 0);

	for (each = panel, i = 0; each; each = each->next, i++) {
		step("%s", each->device);
		CHECK_GE(sim_line(each, "power-supply").edges, 2);
		expect_glass(each, pictures[i]);
	}
}
