// SPDX-License-Identifier: GPL-2.0-only
/* The plane: converts each commit's damage into the wanted picture. */

#include <linux/dma-direction.h>
#include <linux/export.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_print.h>

#include "../compat.h"
#include "internal.h"

static const u32 ssd_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_ARGB8888,
	DRM_FORMAT_XBGR8888,
	DRM_FORMAT_RGB565,
};

static const u64 ssd_modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

static int ssd_plane_atomic_check(struct drm_plane *plane,
				  struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state,
						   DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING,
						   false, false);
}

static void ssd_plane_convert(struct ssd_panel *panel, struct drm_plane_state *old,
			      struct drm_plane_state *new, const void *pixels)
{
	int left = new->src.x1 >> 16, top = new->src.y1 >> 16;
	int budget = panel->mode.hdisplay * panel->mode.vdisplay;
	const struct drm_framebuffer *fb = new->fb;
	const struct ssd_source source = {
		.pixels = pixels + top * fb->pitches[0] + left * fb->format->cpp[0],
		.pitch = fb->pitches[0],
		.format = fb->format->format,
		/* A GPU's buffers are mapped write-combined. Our own are cached. */
		.row = fb->obj[0]->import_attach ? panel->row : NULL,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (source.row)
		atomic64_inc(&panel->imports);

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		/* However many clips overlap, the work stays under two frames. */
		budget -= drm_rect_width(&clip) * drm_rect_height(&clip);
		panel->stale |= budget < 0;
		if (panel->stale)
			break;

		drm_rect_translate(&clip, -left, -top);
		ssd_convert(&panel->wanted, &panel->damage, &panel->view, &source,
			    &clip);
	}

	if (panel->stale) {
		drm_rect_init(&clip, 0, 0, panel->mode.hdisplay, panel->mode.vdisplay);
		ssd_convert(&panel->wanted, &panel->damage, &panel->view, &source,
			    &clip);
		panel->stale = false;
	}
}

static bool ssd_plane_draw(struct ssd_panel *panel, struct drm_plane_state *old,
			   struct drm_plane_state *new)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	bool drawn;

	if (map->is_iomem) {
		drm_err_once(&panel->drm, "cannot show a buffer in I/O memory\n");
		return false;
	}

	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		return false;

	drawn = ssd_fbdev_is_frame(panel, new->fb);
	if (drawn) {
		mutex_lock(&panel->lock);
		ssd_plane_convert(panel, old, new, map->vaddr);
		mutex_unlock(&panel->lock);
	}

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);

	return drawn;
}

static void ssd_plane_atomic_update(struct drm_plane *plane,
				    struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct ssd_panel *panel = to_ssd_panel(plane->dev);
	int idx;

	if (!new->visible || !drm_dev_enter(plane->dev, &idx))
		return;

	panel->drawn = ssd_plane_draw(panel, old, new);
	if (!panel->drawn)
		panel->stale = true;

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs ssd_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ssd_plane_atomic_check,
	.atomic_update = ssd_plane_atomic_update,
};

static const struct drm_plane_funcs ssd_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

/* Convert the framebuffer again, after a change of the view. Takes locks. */
int ssd_repaint(struct ssd_panel *panel)
{
	struct drm_plane *plane = &panel->plane;
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&plane->mutex, NULL);
	fb = plane->state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&plane->mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}
EXPORT_SYMBOL_GPL(ssd_repaint);

int ssd_plane_init(struct ssd_panel *panel)
{
	int ret;

	panel->row = ssd_buffer_alloc(panel, panel->mode.hdisplay * sizeof(u32));
	if (!panel->row)
		return -ENOMEM;

	ret = drm_universal_plane_init(&panel->drm, &panel->plane, 0,
				       &ssd_plane_funcs, ssd_formats,
				       ARRAY_SIZE(ssd_formats), ssd_modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&panel->plane, &ssd_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&panel->plane);

	return 0;
}
