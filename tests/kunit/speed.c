// SPDX-License-Identifier: GPL-2.0-only
/*
 * Not a test: with speed.run=1 on the command line, this times convert, compare
 * and plan beside drm_fb_xrgb8888_to_rgb565(), for "make bench".
 *
 * A scene has many different frames, so that no branch predictor learns them.
 * Each frame counts with its best time of many rounds, which leaves out
 * whatever else the machine was doing.
 */

#include <linux/iosys-map.h>
#include <linux/moduleparam.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include <drm/drm_format_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "../../drivers/lcd/plan.h"
#include "plan_draw.h"

#define PIXELS		(SSD_MAX_WIDTH * SSD_MAX_HEIGHT)
#define FRAMES		16
#define ROUNDS		24

static bool run;
module_param(run, bool, 0);

struct bench {
	struct ssd_canvas canvas;
	struct drm_rect all;
	struct ssd_image wanted;
	struct ssd_damage damage;
	struct ssd_planner planner;
	struct drm_format_conv_state state;
	u32 frames[FRAMES + 1][PIXELS];
	u32 client[PIXELS];
	u64 buffers[3][PIXELS / 4];
};

static void draw_unchanged(struct bench *b, int frame)
{
}

static void draw_repaint(struct bench *b, int frame)
{
	ssd_draw_box(&b->canvas, RECT(51, 77, 40, 16), NOISE);
}

static void draw_sprites(struct bench *b, int frame)
{
	int i;

	for (i = 0; i < 12; i++) {
		int x = ssd_draw_random(&b->canvas, b->all.x2);
		int y = ssd_draw_random(&b->canvas, b->all.y2);

		ssd_draw_box(&b->canvas, RECT(x, y, 20, 20), NOISE);
	}
}

static void draw_scroll(struct bench *b, int frame)
{
	ssd_draw_log(&b->canvas, b->all, 8, frame);
}

static void draw_page(struct bench *b, int frame)
{
	ssd_draw_log(&b->canvas, b->all, 8, 100 * frame);
}

static void draw_video(struct bench *b, int frame)
{
	ssd_draw_all(&b->canvas, NOISE);
}

static void draw_grain(struct bench *b, int frame)
{
	ssd_draw_specks(&b->canvas, 50);
}

static void draw_specks(struct bench *b, int frame)
{
	ssd_draw_specks(&b->canvas, 5);
}

static void draw_dust(struct bench *b, int frame)
{
	ssd_draw_specks(&b->canvas, 2);
}

static const struct scene {
	const char *name;
	void (*draw)(struct bench *b, int frame);
} scenes[] = {
	{ "unchanged", draw_unchanged },
	{ "repaint", draw_repaint },
	{ "sprites", draw_sprites },
	{ "video", draw_video },
	{ "scroll", draw_scroll },
	{ "grain", draw_grain },
	{ "page", draw_page },
	{ "specks", draw_specks },
	{ "dust", draw_dust },
};

static u64 time_helper(struct bench *b)
{
	struct drm_framebuffer fb = {
		.format = drm_format_info(DRM_FORMAT_XRGB8888),
		.pitches = { b->canvas.image.pitch },
	};
	struct iosys_map src = IOSYS_MAP_INIT_VADDR(b->client);
	struct iosys_map dst = IOSYS_MAP_INIT_VADDR(b->buffers[2]);
	u64 start = ktime_get_ns();

	drm_fb_xrgb8888_to_rgb565(&dst, NULL, &src, &fb, &b->all, &b->state, false);

	return ktime_get_ns() - start;
}

static u64 time_ours(struct bench *b, const struct ssd_view *view)
{
	struct ssd_source source = { b->client, b->canvas.image.pitch, DRM_FORMAT_XRGB8888 };
	u64 start = ktime_get_ns();

	ssd_convert(&b->wanted, &b->damage, view, &source, &b->all);
	ssd_plan(&b->planner, &b->wanted, &b->damage);

	return ktime_get_ns() - start;
}

static void draw_frames(struct bench *b, const struct scene *scene, bool transposed)
{
	int frame;

	b->all = transposed ? RECT(0, 0, SSD_MAX_HEIGHT, SSD_MAX_WIDTH) :
			      RECT(0, 0, SSD_MAX_WIDTH, SSD_MAX_HEIGHT);
	ssd_image_init(&b->canvas.image, SSD_PALETTE_RGB666, b->all.x2, b->all.y2);
	b->canvas.image.pixels = b->client;
	prandom_seed_state(&b->canvas.random, 1);
	ssd_draw_all(&b->canvas, NOISE);

	for (frame = 0; frame <= FRAMES; frame++) {
		scene->draw(b, frame);
		memcpy(b->frames[frame], b->client, sizeof(b->client));
	}
}

static void measure(struct bench *b, const struct scene *scene, u32 rotation)
{
	struct ssd_view view = { .rotation = rotation, .palette = SSD_PALETTE_RGB565 };
	u64 helper[FRAMES + 1], ours[FRAMES + 1], helper_sum = 0, our_sum = 0, price = 0;
	int round, frame;

	draw_frames(b, scene, ssd_view_transposed(&view));
	memset64(helper, U64_MAX, ARRAY_SIZE(helper));
	memset64(ours, U64_MAX, ARRAY_SIZE(ours));

	for (round = 0; round < ROUNDS; round++) {
		for (frame = 0; frame <= FRAMES; frame++) {
			/* Both find the frame as a client leaves it, and take turns to go first. */
			memcpy(b->client, b->frames[frame], sizeof(b->client));
			if (round % 2)
				helper[frame] = min(helper[frame], time_helper(b));
			ours[frame] = min(ours[frame], time_ours(b, &view));
			if (!(round % 2))
				helper[frame] = min(helper[frame], time_helper(b));
			if (!round && frame)
				price += b->planner.cost;
		}
		cond_resched();
	}

	/* Frame 0 only sets the stage. */
	for (frame = 1; frame <= FRAMES; frame++) {
		helper_sum += helper[frame];
		our_sum += ours[frame];
	}
	pr_info("cpu scene=%s rotation=%u helper_ns=%llu ours_ns=%llu price=%llu\n", scene->name,
		rotation, helper_sum / FRAMES, our_sum / FRAMES, price / FRAMES);
}

static int __init speed_init(void)
{
	struct bench *b;
	u32 rotation;
	int i;

	if (!run)
		return 0;

	b = vzalloc(sizeof(*b));
	if (!b)
		return -ENOMEM;

	ssd_image_init(&b->wanted, SSD_PALETTE_RGB565, SSD_MAX_WIDTH, SSD_MAX_HEIGHT);
	b->planner.sent = b->wanted;
	b->wanted.pixels = b->buffers[0];
	b->planner.sent.pixels = b->buffers[1];
	/* An SSD1289 on 4-wire SPI at 13 MHz. */
	b->planner.costs = (struct ssd_costs){
		.window = 79, .unit = 2, .scroll = 20, .scroll_step = 1,
	};

	for (i = 0; i < ARRAY_SIZE(scenes); i++) {
		for (rotation = 0; rotation < 360; rotation += 90)
			measure(b, &scenes[i], rotation);
	}

	drm_format_conv_state_release(&b->state);
	vfree(b);

	return 0;
}
late_initcall(speed_init);
