// SPDX-License-Identifier: GPL-2.0-only
/* Clients that flip without pause, import buffers, lie about damage, or outstay the device. */

#include <sys/mman.h>
#include <sys/wait.h>

#include "selftest.h"

#define FLIPS		20

/* A busy host only makes events later, so the lower bound is safe to check. */
TEST(flips_are_paced, "plain-*")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fbs[] = { kms_expect_noise(kms, 1), kms_expect_noise(kms, 2) };
	uint64_t start = now_ms();
	int i;

	for (i = 0; i < FLIPS; i++) {
		kms_flip(kms, fbs[i % 2]);
		kms_wait_flip(kms);
	}
	CHECK_GE(now_ms() - start, (FLIPS - 2) * 1000 / kms->mode.vrefresh);
	expect_glass(panel, fbs[1]->surface.picture);
}

TEST(prime_import, "plain-* parallel-ssd1289", .alone = true, .smoke = "plain-ssd1289")
{
	struct kms gpu = { .panel = panel }, *kms = kms_open(panel);
	struct drm_mode_create_dumb create = { panel->height, panel->width, 32 };
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };
	struct kms_fb fb = { };
	int shared;

	CHECK_EQ(run("test -d /sys/module/vgem || modprobe vgem"), 0);
	gpu.fd = CHECK_SYS(drmOpenWithType("vgem", NULL, DRM_NODE_PRIMARY));
	CHECK_SYS(drmIoctl(gpu.fd, DRM_IOCTL_MODE_CREATE_DUMB, &create));
	CHECK_SYS(drmPrimeHandleToFD(gpu.fd, create.handle, DRM_RDWR, &shared));
	CHECK_SYS(drmPrimeFDToHandle(kms->fd, shared, &handles[0]));
	pitches[0] = create.pitch;
	CHECK_SYS(drmModeAddFB2(kms->fd, panel->width, panel->height, DRM_FORMAT_XRGB8888, handles,
				pitches, offsets, &fb.id, 0));

	fb.surface = (struct surface){
		mmap(NULL, create.size, PROT_WRITE, MAP_SHARED, shared, 0), create.pitch,
		DRM_FORMAT_XRGB8888, picture_new(panel->width, panel->height, BLACK),
	};
	CHECK(fb.surface.memory != MAP_FAILED);
	surface_noise(&fb.surface, all_of(panel), 1);
	kms_commit(kms, &fb);
	expect_glass(panel, fb.surface.picture);
	kms_draw_noise(kms, &fb, RECT(3, 3, 9, 9), 2);
	expect_glass(panel, fb.surface.picture);

	step("only those two frames are copied row by row, as uncached memory needs");
	kms_expect_noise(kms, 3);
	CHECK_EQ(panel_counter(panel, "imports"), 2);
}

TEST(hostile_damage_clips, "plain-*")
{
	static const struct rect odd[] = {
		{ 5, 5, 0, 0 }, { 20, 15, -10, -10 }, { 100, 100, 5, 5 }, { -50, -50, 20, 20 },
		{ INT_MIN, INT_MIN, INT_MAX, INT_MAX }, { INT_MAX, INT_MAX, -INT_MAX, -INT_MAX },
		{ -100, -100, INT_MAX, INT_MAX },
	};
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	struct rect *many = zalloc(5000 * sizeof(*many));
	uint32_t seed = 1;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(odd); i++) {
		int ret = kms_try_commit(kms, (struct kms_frame){ fb, .clips = &odd[i], 1 });

		/* Newer kernels refuse some of these before the driver sees them. */
		CHECK(!ret || ret == -EINVAL);
	}
	panel_sync(panel);
	expect_glass_now(panel, fb->surface.picture);

	step("thousands of single pixels");
	surface_noise(&fb->surface, all_of(panel), 2);
	for (i = 0; i < 5000; i++)
		many[i] = RECT(i % panel->width, i / panel->width % panel->height, 1, 1);
	kms_commit(kms, fb, .clips = many, .clip_count = 5000);
	expect_glass(panel, fb->surface.picture);

	step("thousands that overlap");
	surface_noise(&fb->surface, all_of(panel), 3);
	for (i = 0; i < 5000; i++)
		many[i] = i < 4999 ? random_rect(&seed, panel->width, panel->height) :
				     all_of(panel);
	kms_commit(kms, fb, .clips = many, .clip_count = 5000);
	expect_glass(panel, fb->surface.picture);
}

static pid_t start_writing(const struct panel *panel, const char *name, const char *a,
			   const char *b)
{
	pid_t pid = CHECK_SYS(fork());

	while (!pid) {
		panel_set_attr(panel, name, a);
		panel_set_attr(panel, name, b);
		sleep_ms(3);
	}

	return pid;
}

static void stop(pid_t pid)
{
	CHECK_SYS(kill(pid, SIGKILL));
	CHECK_SYS(waitpid(pid, NULL, 0));
}

TEST(sysfs_races_with_commits, "plain-@(ssd1789a|ssd1828|ssd1680)")
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	const pid_t writers[] = {
		start_writing(panel, "dither", "threshold", "ordered"),
		start_writing(panel, "contrast", "10", "40"),
		start_writing(panel, "refresh_mode", "grey", "auto"),
		start_writing(panel, "sync", "1", "1"),
	};
	uint32_t seed = 1;
	unsigned int i;

	for (i = 0; i < 200; i++) {
		kms_draw_noise(kms, fb, random_rect(&seed, panel->width, panel->height), i);
		if (i % 50 == 25)
			kms_set_active(kms, false);
		kms_set_active(kms, true);
	}
	for (i = 0; i < ARRAY_SIZE(writers); i++)
		stop(writers[i]);

	panel_set_attr(panel, "dither", "ordered");
	panel_set_attr(panel, "refresh_mode", "auto");
	expect_glass(panel, fb->surface.picture);
}

/* Draws and flips until the device has gone, and then touches its mappings once more. */
static __noreturn void flip_until_gone(struct kms *kms, struct fbdev *fbdev)
{
	struct kms_fb *fbs[] = { kms_expect_noise(kms, 1), kms_fb_new(kms) };
	struct pollfd event = { kms->fd, POLLIN };
	char buffer[256];
	int i;

	for (i = 0; !drmModePageFlip(kms->fd, kms->crtc, fbs[i % 2]->id, DRM_MODE_PAGE_FLIP_EVENT,
				     NULL); i++) {
		surface_noise(&fbs[!(i % 2)]->surface, all_of(kms->panel), i);
		fbdev->surface.memory[0] = i;
		CHECK_EQ(poll(&event, 1, 60000), 1);
		if (read(kms->fd, buffer, sizeof(buffer)) < 0)
			break;
	}
	surface_noise(&fbs[0]->surface, all_of(kms->panel), 0);
	exit(0);
}

TEST(unbind_under_a_client, "powered-* parallel-*", .smoke = "powered-ssd1828")
{
	struct fbdev *fbdev = fbdev_open(panel);
	struct kms *kms = kms_open(panel);
	pid_t client = CHECK_SYS(fork());
	int status;

	if (!client)
		flip_until_gone(kms, fbdev);

	WAIT_FOR(panel_counter(panel, "frames") >= 2);
	panel_unbind(panel);
	CHECK(!sim_line(panel, "power-supply").high && !sim_line(panel, "io-supply").high);

	/* Some kernels answer a touch of a removed fbdev's pages with SIGBUS. */
	CHECK_SYS(waitpid(client, &status, 0));
	CHECK(!status || WTERMSIG(status) == SIGBUS);
	CHECK(!drmModeGetResources(kms->fd) && errno == ENODEV);

	panel_bind(panel);
	kms_expect_noise(kms_open(panel), 2);
}

TEST(rmmod_under_a_client, "powered-!(ssd1298)", .alone = true)
{
	struct kms *kms = kms_open(panel);
	struct kms_fb *fb = kms_expect_noise(kms, 1);
	struct fbdev *fbdev;

	CHECK_NE(run("rmmod %s 2>/dev/null", panel->driver), 0);
	kms_close(kms);
	CHECK_NE(run("rmmod %s 2>/dev/null", panel->driver), 0);
	kms_fb_destroy(kms, fb);

	step("with the panel lit, and nobody there");
	fbdev = fbdev_open(panel);
	surface_noise(&fbdev->surface, all_of(panel), 2);
	expect_glass(panel, fbdev->surface.picture);
	fbdev_close(fbdev);
	CHECK_EQ(run("rmmod %s", panel->driver), 0);
	CHECK(!sim_line(panel, "power-supply").high);

	CHECK_EQ(run("modprobe %s", panel->driver), 0);
	kms_expect_noise(kms_open(panel), 3);
}
