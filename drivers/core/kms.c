// SPDX-License-Identifier: GPL-2.0-only
/* The CRTC, encoder and connector of a panel with one fixed mode. */

#include <linux/math64.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "../compat.h"
#include "internal.h"

/* Room for clients that pan, or that share one buffer with a monitor. */
#define SSD_MAX_FB_SIZE		4096

#define SSD_MAX_REFRESH_HZ	240

/* A client's own timing means nothing to the chip, but sets the rate of the vblank timer. */
static enum drm_mode_status ssd_crtc_mode_valid(struct drm_crtc *crtc,
						const struct drm_display_mode *mode)
{
	const struct drm_display_mode *fixed = &to_ssd_panel(crtc->dev)->mode;
	u64 frame = mul_u32_u32(mode->htotal, mode->vtotal), hz = mul_u32_u32(mode->clock, 1000);

	if (drm_mode_equal(mode, fixed))
		return MODE_OK;
	if (mode->vscan > 1)
		return MODE_NO_VSCAN;
	if (mode->flags & DRM_MODE_FLAG_DBLSCAN)
		return MODE_NO_DBLESCAN;
	if (hz > frame * SSD_MAX_REFRESH_HZ)
		return MODE_CLOCK_HIGH;
	if (hz * 2 < frame)
		return MODE_CLOCK_LOW;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, fixed);
}

/*
 * Every commit has an event, if only for the helpers. Holding it back for
 * DirtyFB would stall X and fbcon for the length of a flush.
 */
static bool ssd_crtc_is_flip(struct ssd_panel *panel, struct drm_atomic_state *state,
			     struct drm_crtc_state *new)
{
	struct drm_plane_state *from = drm_atomic_get_old_plane_state(state, &panel->plane);
	struct drm_plane_state *to = drm_atomic_get_new_plane_state(state, &panel->plane);

	if (!new->event || !new->active)
		return false;
	if (new->event->base.file_priv || new->event->base.fence)
		return true;

	return !drm_atomic_crtc_needs_modeset(new) && from && from->fb && to->fb &&
	       from->fb != to->fb;
}

static void ssd_crtc_atomic_flush(struct drm_crtc *crtc,
				  struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	struct ssd_panel *panel = to_ssd_panel(crtc->dev);
	const struct ssd_engine *engine = panel->chip->engine;
	bool flip = ssd_crtc_is_flip(panel, state, new);
	enum ssd_flip_wait wait = flip ? SSD_FLIP_AT_VBLANK : SSD_FLIP_AT_ONCE;

	if (new->active && !new->plane_mask)
		ssd_plane_draw_nothing(panel);
	if (flip && panel->drawn && engine->holds_flips)
		wait = SSD_FLIP_WHEN_SENT;

	mutex_lock(&panel->lock);
	panel->sequence += panel->drawn;
	if (new->event)
		ssd_flip_queue(panel, new->event, wait);
	if (panel->drawn)
		engine->frame(panel, flip);
	mutex_unlock(&panel->lock);

	new->event = NULL;
	panel->drawn = false;
}

/* It is the first frame that switches the panel on. */
static void ssd_crtc_atomic_enable(struct drm_crtc *crtc,
				   struct drm_atomic_state *state)
{
	struct ssd_panel *panel = to_ssd_panel(crtc->dev);

	panel->stale = true;
	ssd_vblank_on(panel, &drm_atomic_get_new_crtc_state(state, crtc)->mode);
}

static void ssd_crtc_atomic_disable(struct drm_crtc *crtc,
				    struct drm_atomic_state *state)
{
	struct ssd_panel *panel = to_ssd_panel(crtc->dev);

	drm_crtc_vblank_off(crtc);
	if (panel->chip->engine->disable)
		panel->chip->engine->disable(panel);
}

static const struct drm_crtc_helper_funcs ssd_crtc_helper_funcs = {
	.mode_valid = ssd_crtc_mode_valid,
	.atomic_flush = ssd_crtc_atomic_flush,
	.atomic_enable = ssd_crtc_atomic_enable,
	.atomic_disable = ssd_crtc_atomic_disable,
};

static const struct drm_crtc_funcs ssd_crtc_funcs = {
	SSD_COMPAT_CRTC_STATE,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = ssd_vblank_enable,
	.disable_vblank = ssd_vblank_disable,
	.get_vblank_timestamp = ssd_vblank_timestamp,
};

static int ssd_crtc_init(struct ssd_panel *panel)
{
	drm_crtc_helper_add(&panel->crtc, &ssd_crtc_helper_funcs);

	return drm_crtc_init_with_planes(&panel->drm, &panel->crtc, &panel->plane,
					 NULL, &ssd_crtc_funcs, NULL);
}

static const struct drm_encoder_funcs ssd_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int ssd_encoder_init(struct ssd_panel *panel)
{
	panel->encoder.possible_crtcs = drm_crtc_mask(&panel->crtc);

	return drm_encoder_init(&panel->drm, &panel->encoder, &ssd_encoder_funcs,
				DRM_MODE_ENCODER_NONE, NULL);
}

static int ssd_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_ssd_panel(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs ssd_connector_helper_funcs = {
	.get_modes = ssd_connector_get_modes,
};

static const struct drm_connector_funcs ssd_connector_funcs = {
	SSD_COMPAT_CONNECTOR_STATE,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static int ssd_connector_init(struct ssd_panel *panel)
{
	int type = ssd_bus_is_parallel(panel->bus) ? DRM_MODE_CONNECTOR_Unknown :
						     DRM_MODE_CONNECTOR_SPI;

	drm_connector_helper_add(&panel->connector, &ssd_connector_helper_funcs);

	return drm_connector_init(&panel->drm, &panel->connector,
				  &ssd_connector_funcs, type) ?:
	       drm_connector_attach_encoder(&panel->connector, &panel->encoder);
}

/* The stock tails wait for a vblank after every commit, even DirtyFB's. */
static void ssd_commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_cleanup_planes(drm, state);

	/* A blocking flip is over when it returns, or the next gets -EBUSY. */
	drm_atomic_helper_wait_for_flip_done(drm, state);
}

static const struct drm_mode_config_helper_funcs ssd_mode_config_helper_funcs = {
	.atomic_commit_tail = ssd_commit_tail,
};

static const struct drm_mode_config_funcs ssd_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static void ssd_mode_init(struct ssd_panel *panel)
{
	struct ssd_glass glass = panel->glass;

	if (ssd_view_transposed(&panel->view)) {
		swap(glass.width, glass.height);
		swap(glass.width_mm, glass.height_mm);
	}

	panel->mode = (struct drm_display_mode){
		DRM_MODE_INIT(panel->refresh_hz, glass.width, glass.height,
			      glass.width_mm, glass.height_mm),
	};

	/* The clock is in kHz, and tiny glass would round it down to nothing. */
	panel->mode.clock = max(panel->mode.clock, 1);
}

int ssd_kms_init(struct ssd_panel *panel)
{
	struct drm_mode_config *config = &panel->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&panel->drm);
	if (ret)
		return ret;

	ssd_mode_init(panel);
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = SSD_MAX_FB_SIZE;
	config->max_height = SSD_MAX_FB_SIZE;
	config->preferred_depth = panel->fbtft ? 16 : 24;
	config->funcs = &ssd_mode_config_funcs;
	config->helper_private = &ssd_mode_config_helper_funcs;

	ret = ssd_plane_init(panel) ?: ssd_crtc_init(panel) ?:
	      ssd_encoder_init(panel) ?: ssd_connector_init(panel) ?:
	      ssd_vblank_init(panel);
	if (ret)
		return ret;

	/* This cannot report that it ran out of memory. */
	drm_mode_config_reset(&panel->drm);
	if (!panel->plane.state || !panel->crtc.state || !panel->connector.state)
		return -ENOMEM;

	return 0;
}
