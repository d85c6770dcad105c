// SPDX-License-Identifier: GPL-2.0-only
/*
 * The plane: converts each commit's damage into the wanted picture. It may be of
 * any size and anywhere, or off. What it leaves uncovered is black.
 */

#include <linux/dma-direction.h>
#include <linux/export.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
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
						   true, true);
}

static void ssd_plane_black_around(struct ssd_panel *panel, const struct drm_rect *dst)
{
	int width = panel->mode.hdisplay, height = panel->mode.vdisplay;
	const struct ssd_source black = { .pixels = panel->row, .format = DRM_FORMAT_XRGB8888 };
	const struct drm_rect sides[] = {
		{ 0, 0, width, dst->y1 },
		{ 0, dst->y1, dst->x1, dst->y2 },
		{ dst->x2, dst->y1, width, dst->y2 },
		{ 0, dst->y2, width, height },
	};
	unsigned int i;

	memset(panel->row, 0, width * sizeof(u32));
	for (i = 0; i < ARRAY_SIZE(sides); i++)
		ssd_convert(&panel->wanted, &panel->damage, &panel->view, &black, &sides[i]);
}

/* The CRTC is active, and the plane is off or out of sight. */
void ssd_plane_draw_nothing(struct ssd_panel *panel)
{
	if (!panel->stale || (panel->fb_removed && panel->chip->engine->keeps_picture))
		return;

	/* Unbinding removes fbdev's framebuffer, which must not light an LCD. */
	if (drm_dev_is_unplugged(&panel->drm))
		return;

	mutex_lock(&panel->lock);
	ssd_plane_black_around(panel, &(struct drm_rect){ });
	mutex_unlock(&panel->lock);

	panel->stale = false;
	panel->drawn = true;
}

static void ssd_plane_convert(struct ssd_panel *panel, struct drm_plane_state *old,
			      struct drm_plane_state *new, const void *pixels)
{
	int left = new->src.x1 >> 16, top = new->src.y1 >> 16;
	int budget = drm_rect_width(&new->dst) * drm_rect_height(&new->dst);
	const struct drm_framebuffer *fb = new->fb;
	const struct ssd_source source = {
		.pixels = pixels + top * fb->pitches[0] + left * fb->format->cpp[0],
		.pitch = fb->pitches[0],
		.format = fb->format->format,
		.x = new->dst.x1,
		.y = new->dst.y1,
		/* A GPU's buffers are mapped write-combined. Our own are cached. */
		.row = fb->obj[0]->import_attach ? panel->row : NULL,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (source.row)
		atomic64_inc(&panel->imports);

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		drm_rect_translate(&clip, source.x - left, source.y - top);
		if (!drm_rect_intersect(&clip, &new->dst))
			continue;

		/* However many clips overlap, the work stays under two frames. */
		budget -= drm_rect_width(&clip) * drm_rect_height(&clip);
		panel->stale |= budget < 0;
		if (panel->stale)
			break;

		ssd_convert(&panel->wanted, &panel->damage, &panel->view, &source,
			    &clip);
	}

	if (panel->stale) {
		ssd_plane_black_around(panel, &new->dst);
		ssd_convert(&panel->wanted, &panel->damage, &panel->view, &source,
			    &new->dst);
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
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, &panel->crtc);
	const struct ssd_engine *engine = panel->chip->engine;
	int idx;

	/*
	 * DRM also switches the plane off when its framebuffer is removed, as
	 * when a client exits. Nobody has asked for black then.
	 */
	panel->fb_removed = !new->fb && list_empty(&old->fb->filp_head);
	panel->stale |= old->visible != new->visible || !drm_rect_equals(&old->dst, &new->dst);

	if (!crtc_state->active || !drm_dev_enter(plane->dev, &idx))
		return;

	if (!new->visible) {
		ssd_plane_draw_nothing(panel);
	} else if (ssd_plane_draw(panel, old, new)) {
		panel->drawn = true;
	} else {
		panel->stale = true;

		/* A client has gone and fbdev has nothing to show: do not stay lit. */
		if (!old->fb && !drm_atomic_crtc_needs_modeset(crtc_state) && engine->disable)
			engine->disable(panel);
	}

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

	/* Over black, that is the same as ignoring alpha. */
	return drm_plane_create_blend_mode_property(&panel->plane, BIT(DRM_MODE_BLEND_PREMULTI));
}
