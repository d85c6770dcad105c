// SPDX-License-Identifier: GPL-2.0-only
/* Our driver on fbtft's nodes, and beside mainline's own fb_ssd1289. */

#include "selftest.h"

#define PEER	"fb_ssd1289"

/* Draws through /dev/fbN, with no console on the panel. Returns the glass. */
static struct picture *draw(struct panel *panel, uint32_t seed)
{
	struct fbdev *fbdev = fbdev_open(panel);

	CHECK_EQ(fbdev->var.bits_per_pixel, 16);
	fbdev_write(fbdev, 0, 0, panel_noise(panel, seed));
	expect_glass(panel, fbdev->surface.picture);
	fbdev_close(fbdev);

	return sim_glass(panel);
}

static long long gpio_writes_of_a_frame(struct panel *panel)
{
	long long before = sim_report(panel, "gpio_writes");

	draw(panel, 2);

	return sim_report(panel, "gpio_writes") - before;
}

static char *tuning(const struct panel *panel)
{
	static const char *const registers[] = {
		"r03", "r0c", "r0d", "r0e", "r1e", "r30", "r31", "r32", "r33", "r34", "r35",
		"r36", "r37", "r3a", "r3b",
	};
	char *text = "";
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(registers); i++)
		text = format("%s %s", text, sim_report_text(panel, registers[i]));

	return text;
}

static void load_peer(const struct panel *panel)
{
	klog_allow("fb_ssd1289|fbtft");
	CHECK_EQ(run("modprobe " PEER), 0);
	CHECK_STR(panel_bound_driver(panel), PEER);
}

/* It breaks rules of the datasheet, which is not what these tests are about. */
static void unload_peer(const struct panel *panel)
{
	CHECK_EQ(run("rmmod " PEER), 0);
	sim_control(panel, "recreate");
}

TEST(same_as_fb_ssd1289, "both-*", .alone = true)
{
	struct picture *ours = draw(panel, 1);
	long long writes = gpio_writes_of_a_frame(panel);
	char *registers = tuning(panel);

	panel_unbind(panel);
	expect_no_breach(panel);
	sim_control(panel, "recreate");

	step(PEER);
	load_peer(panel);
	CHECK_EQ(picture_differences(ours, draw(panel, 1), WHITE, NULL), 0);
	CHECK_STR(tuning(panel), registers);
	/* Turned, the two send the pixels in another order, and chance decides. */
	if (!strcmp(panel->subsystem, "platform") && !panel->look.rotation)
		CHECK_LE(writes, gpio_writes_of_a_frame(panel));
	unload_peer(panel);
}

TEST(field_bug_01_either_reset_flag, "reset-flag-*")
{
	draw(panel, 1);
	CHECK(sim_line(panel, "res").high);
	CHECK_GE(sim_line(panel, "res").edges, 2);
}

TEST(field_bug_02_both_drivers_installed, "both-gamma", .alone = true)
{
	step("ours came first");
	CHECK_EQ(run("modprobe " PEER), 0);
	CHECK_STR(panel_bound_driver(panel), "ssd1289");
	draw(panel, 1);
	CHECK_EQ(run("rmmod " PEER " ssd1289"), 0);
	expect_no_breach(panel);

	step("ours comes second, and leaves the panel alone");
	load_peer(panel);
	CHECK_EQ(run("modprobe ssd1289"), 0);
	CHECK_STR(panel_bound_driver(panel), PEER);
	draw(panel, 2);

	step("ours takes over a chip that is lit");
	CHECK_EQ(run("rmmod " PEER), 0);
	sim_control(panel, "clear");
	panel_bind(panel);
	draw(panel, 3);
}

TEST(field_bug_03_legacy_node_with_an_odd_width, "legacy", .smoke = "legacy")
{
	draw(panel, 1);
	kms_expect_frame_and_window(kms_open(panel));
}

static bool led_is_lit(const struct panel *panel)
{
	return sim_line(panel, "led").high == panel_note_u32(panel, "lit", -1);
}

TEST(field_bug_05_led_gpios, "led-flag-*", .alone = true)
{
	static const char bl_power[] = "/sys/class/backlight/fb_ssd1289/bl_power";
	int fb = fbdev_open(panel)->fd;

	CHECK(!led_is_lit(panel));
	draw(panel, 1);
	WAIT_FOR(led_is_lit(panel));

	CHECK_EQ(file_write(bl_power, "1"), 0);
	CHECK(!led_is_lit(panel));
	CHECK_EQ(file_write(bl_power, "0"), 0);
	CHECK(led_is_lit(panel));

	CHECK_SYS(ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	CHECK(!led_is_lit(panel));
	CHECK_SYS(ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
	WAIT_FOR(led_is_lit(panel));
	panel_unbind(panel);
	CHECK(!led_is_lit(panel));
}

TEST(gamma_as_people_type_it, "typed")
{
	expect_log("gamma: 1 of the values are too large");
	draw(panel, 1);
	CHECK_EQ(sim_report(panel, "r3a"), 0x1f0f);
	CHECK_EQ(sim_report(panel, "r3b"), 0x1109);
	CHECK_EQ(sim_report(panel, "r36"), 0x0001);
}

TEST(refused, "bad-*", .unbound = true)
{
	expect_refused(panel);
}
