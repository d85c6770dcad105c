/* SPDX-License-Identifier: GPL-2.0-only */
/* The ways to draw on a panel: KMS, fbdev and the console. */
#ifndef SELFTEST_CLIENT_H
#define SELFTEST_CLIENT_H

#include <drm_fourcc.h>
#include <linux/fb.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "panel.h"

/**
 * struct surface - pixels in a client's format
 * @memory: the first pixel
 * @pitch: bytes from one row to the next
 * @format: a DRM_FORMAT_*
 * @picture: what has been drawn, at the precision of @format
 */
struct surface {
	uint8_t *memory;
	size_t pitch;
	uint32_t format;
	struct picture *picture;
};

unsigned int format_bytes(uint32_t format);
void surface_draw(struct surface *surface, int x, int y, const struct picture *piece);
void surface_fill(struct surface *surface, struct rect rect, uint32_t colour);
void surface_noise(struct surface *surface, struct rect rect, uint32_t seed);

/* The master of a panel's card. */
struct kms {
	const struct panel *panel;
	int fd;
	uint32_t crtc, plane;
	drmModeConnector *connector;
	drmModeModeInfo mode;
	uint32_t mode_blob;
	struct kms_property *properties;
};

struct kms_fb {
	struct surface surface;
	uint32_t id, handle;
	void *map;
	size_t size;
};

/* Zero means the panel's size, XRGB8888, and nothing around the pixels. */
struct kms_layout {
	int width, height;
	uint32_t format;
	unsigned int padding;	/* bytes after each row */
	unsigned int offset;	/* bytes before the first */
};

/*
 * What a commit shows. With no @clips, everything is damaged; with no @place,
 * the plane covers the mode; with no @fb, it is off.
 */
struct kms_frame {
	const struct kms_fb *fb;
	int x, y;
	const struct rect *clips;
	unsigned int clip_count;
	uint32_t flags;
	struct rect place;
};

struct kms *kms_open(const struct panel *panel);
void kms_close(struct kms *kms);
uint32_t kms_property(struct kms *kms, uint32_t object, const char *name);

struct kms_fb *kms_fb_create(struct kms *kms, struct kms_layout layout);
void kms_fb_destroy(struct kms *kms, struct kms_fb *fb);
/* Lets go of the card and its one framebuffer. A DPI host does not unbind before. */
void kms_leave(struct kms *kms, struct kms_fb *fb);
#define kms_fb_new(kms, ...)	kms_fb_create(kms, (struct kms_layout){ __VA_ARGS__ })

/* An atomic commit, which lights the pipe if need be. 0 or a negative errno. */
int kms_try_commit(struct kms *kms, struct kms_frame frame);
#define kms_commit(kms, ...) \
	CHECK_EQ(kms_try_commit(kms, (struct kms_frame){ __VA_ARGS__ }), 0)

/* Commits @picture in a new framebuffer. */
struct kms_fb *kms_show(struct kms *kms, const struct picture *picture);

/* Commits panel_noise() in a new framebuffer, and waits until the glass shows it. */
struct kms_fb *kms_expect_noise(struct kms *kms, uint32_t seed);

/* Redraws @rect of @fb with such noise, and reports the damage. */
void kms_draw_noise(struct kms *kms, struct kms_fb *fb, struct rect rect, uint32_t seed);

/* Like kms_expect_noise(), and then a change to an unaligned part of it. */
struct kms_fb *kms_expect_frame_and_window(struct kms *kms);

void kms_set_active(struct kms *kms, bool active);
/* Switch the CRTC off altogether, but leave the plane on it. */
void kms_drop_mode(struct kms *kms);
void kms_dirty(struct kms *kms, const struct kms_fb *fb, const struct rect *clips,
	       unsigned int count);

/* A page flip; then the wait for its event, which gives the event's time in us. */
void kms_flip(struct kms *kms, const struct kms_fb *fb);
uint64_t kms_wait_flip(struct kms *kms);

/* /dev/fbN. Drawing on @surface goes through mmap(). */
struct fbdev {
	struct surface surface;
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

struct fbdev *fbdev_open(const struct panel *panel);
void fbdev_close(struct fbdev *fbdev);

/* Draws through write(). */
void fbdev_write(struct fbdev *fbdev, int x, int y, const struct picture *piece);

/*
 * Puts the first virtual terminal on the panel, cleared and without a cursor,
 * and returns a descriptor for it. The test must be .alone.
 */
int console_attach(const struct panel *panel);

/* What that terminal should look like, from its font and its text. */
struct picture *console_picture(const struct panel *panel, int tty);
struct picture *console_picture_with_cursor(const struct panel *panel, int tty);

#endif /* SELFTEST_CLIENT_H */
