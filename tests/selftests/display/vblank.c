// SPDX-License-Identifier: GPL-2.0-only
/* The vblank timer. A busy host delays its events, but not their timestamps. */

#include "selftest.h"

#define LCD_AND_EPAPER	"@(ssd1289|ssd1680)-r0"
#define FAR_AHEAD	1000000
#define FLIP_TIMEOUT_MS	1000

struct vblank {
	long long sequence, us;
};

static long long frames_to_us(const struct kms *kms, long long frames)
{
	return frames * 1000 * kms->mode.htotal * kms->mode.vtotal / kms->mode.clock;
}

static struct vblank wait_vblanks(struct kms *kms, unsigned int count)
{
	drmVBlank request = { .request = { DRM_VBLANK_RELATIVE, count } };

	CHECK_SYS(drmIoctl(kms->fd, DRM_IOCTL_WAIT_VBLANK, &request));

	return (struct vblank){ request.reply.sequence,
				request.reply.tval_sec * 1000000LL + request.reply.tval_usec };
}

static void queue_event(struct kms *kms, unsigned int count)
{
	drmVBlank request = { .request = { DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, count } };

	CHECK_SYS(drmWaitVBlank(kms->fd, &request));
}

static struct vblank read_event(struct kms *kms, unsigned int type)
{
	struct drm_event_vblank event;

	WAIT_FOR(poll(&(struct pollfd){ kms->fd, POLLIN }, 1, 1000) == 1);
	CHECK_EQ(read(kms->fd, &event, sizeof(event)), sizeof(event));
	CHECK_EQ(event.base.type, type);

	return (struct vblank){ event.sequence, event.tv_sec * 1000000LL + event.tv_usec };
}

/* @next is at least @frames after @last, on the mode's beat, and not in the future. */
static void expect_beat(struct kms *kms, struct vblank *last, struct vblank next, int frames)
{
	CHECK_GE(next.sequence - last->sequence, frames);
	CHECK_LE(llabs(next.us - last->us - frames_to_us(kms, next.sequence - last->sequence)), 5);
	CHECK_LE(next.us / 1000, now_ms());
	*last = next;
}

TEST(vblanks_and_flips_keep_the_beat, LCD_AND_EPAPER " ssd1828-r90", .smoke = LCD_AND_EPAPER)
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fbs[] = { kms_fb_new(kms), kms_expect_noise(kms, 1) };
	uint64_t start_ms = now_ms();
	struct vblank last;
	drmVBlank request;
	int i;

	/* The kernel's own timer would lose its phase if it were to stop. */
	queue_event(kms, FAR_AHEAD);
	last = wait_vblanks(kms, 1);
	CHECK_GE(last.us / 1000, start_ms);

	for (i = 1; i <= 3; i++) {
		step("waiting for %d", i);
		expect_beat(kms, &last, wait_vblanks(kms, i), i);

		step("an event after %d", i);
		queue_event(kms, i);
		expect_beat(kms, &last, read_event(kms, DRM_EVENT_VBLANK), i);
	}

	for (i = 0; i < 4; i++) {
		step("flip %d", i);
		kms_flip(kms, fbs[i % 2]);
		expect_beat(kms, &last, read_event(kms, DRM_EVENT_FLIP_COMPLETE), 1);
	}

	step("switching the CRTC off releases the waiters, and refuses more");
	kms_set_active(kms, false);
	read_event(kms, DRM_EVENT_VBLANK);
	request = (drmVBlank){ .request = { DRM_VBLANK_RELATIVE, 1 } };
	CHECK(drmWaitVBlank(kms->fd, &request) && errno == EINVAL);

	kms_set_active(kms, true);
	CHECK_GE(wait_vblanks(kms, 1).sequence, last.sequence + 2);
}

/* A frame is ten vblanks long on this bus. */
TEST(flip_waits_for_the_bus, "ssd1289-largest")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_fb_new(kms);
	struct picture *glass;
	uint64_t start;

	kms_expect_noise(kms, 1);
	surface_noise(&fb->surface, all_of(panel), 2);
	sim_control(panel, "real-time on");

	start = now_ms();
	kms_flip(kms, fb);
	kms_wait_flip(kms);
	CHECK_GE(now_ms() - start, panel->width * panel->height * 16 * 1000LL /
				   sim_report(panel, "spi_max_hz"));
	glass = sim_glass(panel);
	if (now_ms() - start < FLIP_TIMEOUT_MS)
		expect_picture(panel, glass, fb->surface.picture);
}

/* Ours is ssd_vblank_timer(), and the kernel's drm_vblank_timer_function(). */
static bool timer_runs(void)
{
	return strstr(file_text("/proc/timer_list"), "_vblank_timer");
}

static void wait_until_idle(void)
{
	int quiet = 0;

	/* A timer is not listed while it fires, so one look is not enough. */
	WAIT_FOR((quiet = timer_runs() ? 0 : quiet + 1) == 3);
}

TEST(timer_runs_only_for_waiters, LCD_AND_EPAPER, .alone = true)
{
	struct fbdev *fbdev = fbdev_open(panel);
	struct vblank before, after;
	struct kms_fb *fb;
	struct kms *kms;
	int i;

	step("fbdev, as for the console");
	for (i = 0; i < 5; i++) {
		fbdev_write(fbdev, 0, 0, panel_noise(panel, i));
		CHECK(!timer_runs());
	}
	expect_glass(panel, fbdev->surface.picture);

	step("DirtyFB");
	kms = kms_open(panel);
	fb = kms_expect_noise(kms, 1);
	wait_until_idle();
	for (i = 0; i < 5; i++) {
		kms_draw_noise(kms, fb, RECT(3, 5, 11, 9), i);
		CHECK(!timer_runs());
	}

	step("after a flip and a wait");
	kms_flip(kms, fb);
	kms_wait_flip(kms);
	before = wait_vblanks(kms, 1);
	wait_until_idle();

	step("the count has gone on meanwhile");
	after = wait_vblanks(kms, 1);
	CHECK_GE(after.sequence - before.sequence, 3);
	CHECK_LE(llabs(after.us - before.us - frames_to_us(kms, after.sequence - before.sequence)),
		 frames_to_us(kms, 1));

	step("with a waiter");
	queue_event(kms, FAR_AHEAD);
	WAIT_FOR(timer_runs());
}

/* As from a modeline, or from video= on the kernel's command line. */
TEST(own_timings_set_the_beat_within_limits, "ssd1289-r0")
{
	struct kms *kms = kms_open(panel);
	uint32_t fb = kms_fb_new(kms)->id, *connector = &kms->connector->connector_id;
	drmModeModeInfo *mode = &kms->mode;
	struct vblank last;

	mode->htotal = 500;
	mode->vtotal = 400;
	mode->clock = 200 * 241;
	CHECK_EQ(drmModeSetCrtc(kms->fd, kms->crtc, fb, 0, 0, connector, 1, mode), -EINVAL);
	mode->clock = 99;
	CHECK_EQ(drmModeSetCrtc(kms->fd, kms->crtc, fb, 0, 0, connector, 1, mode), -EINVAL);
	mode->clock = 200 * 47;
	CHECK_EQ(drmModeSetCrtc(kms->fd, kms->crtc, fb, 0, 0, connector, 1, mode), 0);

	queue_event(kms, FAR_AHEAD);
	last = wait_vblanks(kms, 1);
	expect_beat(kms, &last, wait_vblanks(kms, 3), 3);
}
