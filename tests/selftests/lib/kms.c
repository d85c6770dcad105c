// SPDX-License-Identifier: GPL-2.0-only
/* A KMS client, on libdrm. */

#include <sys/mman.h>

#include "selftest.h"

#define FLIP_TIMEOUT_MS	60000

struct kms_property {
	struct kms_property *next;
	uint32_t object, id;
	char name[DRM_PROP_NAME_LEN];
};

static void read_properties(struct kms *kms, uint32_t object)
{
	drmModeObjectProperties *list;
	unsigned int i;

	list = drmModeObjectGetProperties(kms->fd, object, DRM_MODE_OBJECT_ANY);
	CHECK(list);

	for (i = 0; i < list->count_props; i++) {
		struct drm_mode_get_property request = { .prop_id = list->props[i] };
		struct kms_property *property = zalloc(sizeof(*property));

		CHECK_SYS(drmIoctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &request));
		*property = (struct kms_property){ kms->properties, object, list->props[i] };
		memcpy(property->name, request.name, sizeof(property->name));
		kms->properties = property;
	}
	drmModeFreeObjectProperties(list);
}

uint32_t kms_property(struct kms *kms, uint32_t object, const char *name)
{
	const struct kms_property *property;

	for (property = kms->properties; property; property = property->next) {
		if (property->object == object && !strcmp(property->name, name))
			return property->id;
	}

	fail("object %u has no property %s", object, name);
}

struct kms *kms_open(const struct panel *panel)
{
	struct kms *kms = zalloc(sizeof(*kms));
	drmModePlaneRes *planes;
	drmModeRes *resources;

	kms->panel = panel;
	kms->fd = CHECK_SYS(open(format("/dev/dri/card%d", panel_card(panel)), O_RDWR | O_CLOEXEC));
	CHECK_SYS(drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1));

	resources = drmModeGetResources(kms->fd);
	planes = drmModeGetPlaneResources(kms->fd);
	CHECK(resources && resources->count_crtcs == 1 && resources->count_connectors == 1);
	CHECK(planes && planes->count_planes == 1);

	kms->crtc = resources->crtcs[0];
	kms->plane = planes->planes[0];
	kms->connector = drmModeGetConnector(kms->fd, resources->connectors[0]);
	CHECK(kms->connector && kms->connector->count_modes == 1);
	kms->mode = kms->connector->modes[0];
	CHECK_EQ(kms->mode.hdisplay, panel->width);
	CHECK_EQ(kms->mode.vdisplay, panel->height);
	CHECK_SYS(drmModeCreatePropertyBlob(kms->fd, &kms->mode, sizeof(kms->mode),
					    &kms->mode_blob));

	read_properties(kms, kms->crtc);
	read_properties(kms, kms->plane);
	read_properties(kms, kms->connector->connector_id);
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);

	return kms;
}

/* The kernel sees the file closed only once no framebuffer is mapped. */
void kms_close(struct kms *kms)
{
	CHECK_SYS(close(kms->fd));
	kms->fd = -1;
}

struct kms_fb *kms_fb_create(struct kms *kms, struct kms_layout layout)
{
	int width = layout.width ?: kms->panel->width, height = layout.height ?: kms->panel->height;
	uint32_t format = layout.format ?: DRM_FORMAT_XRGB8888;
	uint32_t pitches[4] = { width * format_bytes(format) + layout.padding };
	uint32_t offsets[4] = { layout.offset }, handles[4] = { };
	struct drm_mode_create_dumb create = {
		.width = pitches[0],
		.height = height + (layout.offset + pitches[0] - 1) / pitches[0],
		.bpp = 8,
	};
	struct kms_fb *fb = zalloc(sizeof(*fb));
	struct drm_mode_map_dumb map = { };

	CHECK_SYS(drmIoctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &create));
	fb->handle = create.handle;
	fb->size = create.size;
	handles[0] = create.handle;
	map.handle = create.handle;
	CHECK_SYS(drmIoctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	fb->map = mmap(NULL, fb->size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd, map.offset);
	CHECK(fb->map != MAP_FAILED);
	CHECK_SYS(drmModeAddFB2(kms->fd, width, height, format, handles, pitches, offsets,
				&fb->id, 0));

	fb->surface = (struct surface){
		.memory = (uint8_t *)fb->map + layout.offset,
		.pitch = pitches[0],
		.format = format,
		.picture = picture_new(width, height, BLACK),
	};

	return fb;
}

/* After kms_close() this only unmaps, as when a process exits. */
void kms_fb_destroy(struct kms *kms, struct kms_fb *fb)
{
	struct drm_mode_destroy_dumb destroy = { .handle = fb->handle };

	if (kms->fd >= 0) {
		CHECK_SYS(drmModeRmFB(kms->fd, fb->id));
		CHECK_SYS(drmIoctl(kms->fd, DRM_IOCTL_MODE_DESTROY_DUMB, &destroy));
	}
	CHECK_SYS(munmap(fb->map, fb->size));
	free(fb->surface.picture);
	free(fb);
}

void kms_leave(struct kms *kms, struct kms_fb *fb)
{
	kms_close(kms);
	kms_fb_destroy(kms, fb);
}

static void add(struct kms *kms, drmModeAtomicReq *request, uint32_t object, const char *name,
		uint64_t value)
{
	CHECK_SYS(drmModeAtomicAddProperty(request, object, kms_property(kms, object, name),
					   value));
}

static uint32_t create_damage(struct kms *kms, const struct rect *clips, unsigned int count)
{
	struct drm_mode_rect *rects = zalloc(count * sizeof(*rects));
	unsigned int i;
	uint32_t blob;

	for (i = 0; i < count; i++)
		rects[i] = (struct drm_mode_rect){ clips[i].x, clips[i].y,
						   clips[i].x + clips[i].width,
						   clips[i].y + clips[i].height };
	CHECK_SYS(drmModeCreatePropertyBlob(kms->fd, rects, count * sizeof(*rects), &blob));
	free(rects);

	return blob;
}

int kms_try_commit(struct kms *kms, struct kms_frame frame)
{
	uint32_t damage = frame.clip_count ? create_damage(kms, frame.clips, frame.clip_count) : 0;
	uint64_t width = frame.place.width ?: kms->mode.hdisplay;
	uint64_t height = frame.place.height ?: kms->mode.vdisplay;
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	int ret;

	add(kms, request, kms->connector->connector_id, "CRTC_ID", kms->crtc);
	add(kms, request, kms->crtc, "MODE_ID", kms->mode_blob);
	add(kms, request, kms->crtc, "ACTIVE", 1);
	add(kms, request, kms->plane, "CRTC_ID", frame.fb ? kms->crtc : 0);
	add(kms, request, kms->plane, "FB_ID", frame.fb ? frame.fb->id : 0);
	add(kms, request, kms->plane, "FB_DAMAGE_CLIPS", damage);
	add(kms, request, kms->plane, "SRC_X", (uint64_t)frame.x << 16);
	add(kms, request, kms->plane, "SRC_Y", (uint64_t)frame.y << 16);
	add(kms, request, kms->plane, "SRC_W", width << 16);
	add(kms, request, kms->plane, "SRC_H", height << 16);
	add(kms, request, kms->plane, "CRTC_X", frame.place.x);
	add(kms, request, kms->plane, "CRTC_Y", frame.place.y);
	add(kms, request, kms->plane, "CRTC_W", width);
	add(kms, request, kms->plane, "CRTC_H", height);

	ret = drmModeAtomicCommit(kms->fd, request, frame.flags | DRM_MODE_ATOMIC_ALLOW_MODESET,
				  NULL) ? -errno : 0;
	drmModeAtomicFree(request);
	if (damage)
		drmModeDestroyPropertyBlob(kms->fd, damage);

	return ret;
}

struct kms_fb *kms_show(struct kms *kms, const struct picture *picture)
{
	struct kms_fb *fb = kms_fb_new(kms);

	surface_draw(&fb->surface, 0, 0, picture);
	kms_commit(kms, fb);

	return fb;
}

struct kms_fb *kms_expect_noise(struct kms *kms, uint32_t seed)
{
	struct picture *picture = panel_noise(kms->panel, seed);
	struct kms_fb *fb = kms_show(kms, picture);

	expect_glass(kms->panel, picture);
	free(picture);

	return fb;
}

void kms_draw_noise(struct kms *kms, struct kms_fb *fb, struct rect rect, uint32_t seed)
{
	struct panel part = *kms->panel;
	struct picture *noise;

	part.width = rect.width;
	part.height = rect.height;
	noise = panel_noise(&part, seed);
	surface_draw(&fb->surface, rect.x, rect.y, noise);
	kms_dirty(kms, fb, &rect, 1);
	free(noise);
}

struct kms_fb *kms_expect_frame_and_window(struct kms *kms)
{
	struct kms_fb *fb = kms_expect_noise(kms, 1);

	kms_draw_noise(kms, fb, RECT(3, 5, 11, 9), 2);
	expect_glass(kms->panel, fb->surface.picture);

	return fb;
}

void kms_set_active(struct kms *kms, bool active)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	add(kms, request, kms->crtc, "ACTIVE", active);
	CHECK_SYS(drmModeAtomicCommit(kms->fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
	drmModeAtomicFree(request);
}

void kms_drop_mode(struct kms *kms)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();

	add(kms, request, kms->connector->connector_id, "CRTC_ID", 0);
	add(kms, request, kms->crtc, "MODE_ID", 0);
	add(kms, request, kms->crtc, "ACTIVE", 0);
	CHECK_SYS(drmModeAtomicCommit(kms->fd, request, DRM_MODE_ATOMIC_ALLOW_MODESET, NULL));
	drmModeAtomicFree(request);
}

void kms_dirty(struct kms *kms, const struct kms_fb *fb, const struct rect *clips,
	       unsigned int count)
{
	drmModeClip *rects = zalloc(count * sizeof(*rects));
	unsigned int i;

	for (i = 0; i < count; i++)
		rects[i] = (drmModeClip){ clips[i].x, clips[i].y, clips[i].x + clips[i].width,
					  clips[i].y + clips[i].height };
	CHECK_SYS(drmModeDirtyFB(kms->fd, fb->id, count ? rects : NULL, count));
	free(rects);
}

void kms_flip(struct kms *kms, const struct kms_fb *fb)
{
	CHECK_SYS(drmModePageFlip(kms->fd, kms->crtc, fb->id, DRM_MODE_PAGE_FLIP_EVENT, NULL));
}

uint64_t kms_wait_flip(struct kms *kms)
{
	struct pollfd wanted = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_vblank event;

	if (!CHECK_SYS(poll(&wanted, 1, FLIP_TIMEOUT_MS)))
		fail("no page-flip event");
	CHECK_EQ(read(kms->fd, &event, sizeof(event)), sizeof(event));
	CHECK_EQ(event.base.type, DRM_EVENT_FLIP_COMPLETE);

	return event.tv_sec * 1000000ULL + event.tv_usec;
}
