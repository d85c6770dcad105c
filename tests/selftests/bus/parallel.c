// SPDX-License-Identifier: GPL-2.0-only
/* What is peculiar to the 8080 and 6800 buses. */

#include <sched.h>

#include "selftest.h"

/* The model faults on any change of data or D/C while the strobe is asserted. */
TEST(field_bug_14_lines_are_stable_around_the_strobe, "slow-*", .smoke = "slow-ssd1289")
{
	/* A chip this much slower needs just the cycle that the node asks for. */
	sim_control(panel, "set timing-scale=1000");
	kms_expect_noise(kms_open(panel), 1);
	CHECK_GE(sim_report(panel, "strobes"), panel->width * panel->height);
}

/* Without this, the test above could pass only because the CPU is slow. */
TEST(short_pulses_are_noticed, "hasty")
{
	sim_control(panel, "set timing-scale=1000");
	kms_expect_noise(kms_open(panel), 1);
	panel_unbind(panel);
	expect_breach(panel, "pulse-width");
}

static struct kms *switch_on_and_clear(struct panel *panel)
{
	struct kms *kms = kms_open(panel);

	kms_show(kms, picture_new(panel->width, panel->height, WHITE));
	panel_sync(panel);
	expect_no_breach(panel);
	sim_control(panel, "clear");

	return kms;
}

TEST(only_changing_lines_are_written, "cell-ssd1289-8080-16 cell-ssd1828-6800-8")
{
	kms_expect_noise(switch_on_and_clear(panel), 1);
	CHECK_GE(sim_report(panel, "gpio_writes"), 2 * sim_report(panel, "strobes"));
	CHECK_EQ(sim_report(panel, "gpio_idle_writes"), 0);
}

/* The simulator's GPIOs have no registers; "make test-pi" has some that do. */
TEST(direct_falls_back_to_gpiolib, "direct")
{
	kms_expect_noise(kms_open(panel), 1);
	CHECK_EQ(klog_count("direct-gpio is ignored, as .* not on .* Raspberry Pi"), 1);
}

/* The harness ends these with the case. */
static void keep_every_cpu_wanted(void)
{
	long cpu;

	for (cpu = 0; cpu < sysconf(_SC_NPROCESSORS_ONLN); cpu++) {
		cpu_set_t set;

		if (CHECK_SYS(fork()))
			continue;

		CPU_ZERO(&set);
		CPU_SET(cpu, &set);
		sched_setaffinity(0, sizeof(set), &set);
		for (;;)
			sleep_ms(1);
	}
}

TEST(long_flush_reschedules, "long", .alone = true)
{
	struct kms *kms = switch_on_and_clear(panel);

	keep_every_cpu_wanted();
	kms_expect_noise(kms, 1);
	CHECK_LE(sim_report(panel, "gpio_overdue_writes"), sim_report(panel, "gpio_writes") / 8);
}

#define READ_TFTS	"cell-ssd1289-@(8080-8|6800-18) cell-ssd1298-6800-16 code-*"

/* At probe, with nothing drawn. The harness would object to a warning. */
TEST(right_chip_is_confirmed, READ_TFTS " cell-ssd1@(789a|828)-[68]* powered-*-[68]*")
{
	CHECK_STR(panel_attr(panel, "identity"), "confirmed");
	if (panel_has_property(panel, "power-supply"))
		CHECK(!sim_line(panel, "power-supply").high);
	else
		CHECK_STR(sim_report_text(panel, "state"), "sleep");
}

/* A narrow SSD1298 would answer on pins that such a board leaves open. */
TEST(chip_is_not_asked, "cell-ssd1298-8080-@(8|9) tied-* cell-ssd1789a-spi4")
{
	CHECK_EQ(sim_report(panel, "bytes"), 0);
	kms_expect_noise(kms_open(panel), 1);
	CHECK_STR(panel_attr(panel, "identity"), "unchecked");
}

TEST(wrong_answer_is_one_warning, "wrong-code-* silent-*")
{
	CHECK_STR(panel_attr(panel, "identity"), panel_note(panel, "identity"));
	expect_log(panel_note(panel, "message"));

	kms_expect_noise(kms_open(panel), 1);
	CHECK_EQ(klog_count(panel_note(panel, "message")), 1);
}

TEST(chip_is_asked_again_at_power_on, "silent-floating-*")
{
	expect_log("no chip answers");
	sim_control(panel, "set reads=answered");
	kms_expect_noise(kms_open(panel), 1);
	CHECK_STR(panel_attr(panel, "identity"), "confirmed");
}
