// SPDX-License-Identifier: GPL-2.0-only
/* What is peculiar to SPI. */

#include "selftest.h"

TEST(field_bug_07_adapter_takes_whole_words, "adapter-r*")
{
	struct kms *kms = kms_open(panel);

	/* The node says 37x19, and means the glass before rotation. */
	CHECK_EQ(kms->mode.hdisplay, panel->look.rotation % 180 ? 19 : 37);
	kms_expect_frame_and_window(kms);
	CHECK_EQ(sim_report(panel, "partial_frames"), 0);
}

/* Above its limit the model spoils data, besides recording a breach. */
TEST(field_bug_08_clock_is_capped, "fast-*")
{
	kms_expect_frame_and_window(kms_open(panel));
	CHECK_GE(sim_report(panel, "spi_max_hz"), 9000000);
	CHECK_EQ(klog_count(format("spi-max-frequency of %ld Hz .* capped to %lld Hz",
				   panel_property_u32(panel, "spi-max-frequency", 0),
				   sim_report(panel, "spi_max_hz"))), 1);
}

TEST(field_bug_08_clock_is_as_configured, "clock-*")
{
	kms_expect_frame_and_window(kms_open(panel));
	CHECK_EQ(sim_report(panel, "spi_max_hz"),
		 panel_property_u32(panel, "spi-max-frequency", 16000000));
}

/* The adapters have no datasheet, and some are faster than others. */
TEST(adapter_may_be_overclocked, "overclocked")
{
	kms_expect_frame_and_window(kms_open(panel));
	CHECK_EQ(sim_report(panel, "spi_max_hz"), 24000000);
	CHECK_EQ(klog_count("spi-max-frequency of 24000000 Hz .* 16000000 Hz"), 1);
}

/* The controller refuses a longer transfer, and notes a buffer unfit for DMA. */
TEST(field_bug_09_transfer_limit, "limit-*", .smoke = "limit-64-ssd1289-spi4")
{
	long limit = panel_note_u32(panel, "limit", 0);

	kms_expect_frame_and_window(kms_open(panel));
	CHECK_GE(sim_report(panel, "spi_bytes"), limit);
	CHECK_LE(sim_report(panel, "spi_longest"), limit);
	CHECK_EQ(panel_counter(panel, "errors"), 0);
}

TEST(field_bug_15_nine_bit_frames, "frames-*")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	int width;

	/* Three rows of three frames for each column: nine, which is 1 modulo 8. */
	for (width = 2; width < 10; width++) {
		struct rect clip = { width, width, width, 3 };

		step("%d frames of pixels", 9 * width);
		surface_noise(&fb->surface, clip, 10 + width);
		kms_dirty(kms, fb, &clip, 1);
		expect_glass(panel, fb->surface.picture);
	}

	CHECK_EQ(sim_report(panel, "spi_max_bits"), strstr(panel->name, "native") ? 9 : 8);
}

/* Each row of this glass is one byte. */
TEST(field_bug_15_nine_bit_frames_on_epaper, "rows-*")
{
	kms_expect_noise(kms_open(panel), 1);
	CHECK_EQ(sim_report(panel, "spi_max_bits"), 8);
}

#define SHARERS	5

/* All draw at once, on a bus slow enough for their transfers to interleave. */
static void draw_together(struct kms **clients, unsigned int count, uint32_t seed)
{
	struct kms_fb *fbs[SHARERS];
	unsigned int i;

	for (i = 0; i < count; i++) {
		fbs[i] = kms_fb_new(clients[i]);
		surface_draw(&fbs[i]->surface, 0, 0, panel_noise(clients[i]->panel, seed + i));
	}
	for (i = 0; i < count; i++)
		kms_commit(clients[i], fbs[i]);
	for (i = 0; i < count; i++)
		expect_glass(clients[i]->panel, fbs[i]->surface.picture);
}

TEST(shared_bus_and_dc_line, "shared", .smoke = "shared")
{
	struct kms *clients[SHARERS];
	struct panel *each = panel;
	unsigned int i;

	for (i = 0; i < SHARERS; i++, each = each->next) {
		CHECK_EQ(sim_line(each, "dc").number, sim_line(panel, "dc").number);
		sim_control(each, "real-time on");
		clients[i] = kms_open(each);
	}
	for (i = 0; i < 3; i++)
		draw_together(clients, SHARERS, 10 * i);

	step("the panel that claimed the line has gone");
	panel_unbind(panel);
	draw_together(clients + 1, SHARERS - 1, 40);

	step("it is back");
	panel_bind(panel);
	clients[0] = kms_open(panel);
	draw_together(clients, SHARERS, 50);
}

/* A panel that left its line high would turn the others' commands into data. */
TEST(dc_line_shared_through_proxies, "proxies")
{
	struct kms *clients[SHARERS];
	unsigned int i;

	for (i = 0; i < SHARERS; i++, panel = panel->next)
		clients[i] = kms_open(panel);
	for (i = 0; i < 2; i++)
		draw_together(clients, SHARERS, 10 * i);
}
