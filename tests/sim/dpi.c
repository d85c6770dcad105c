// SPDX-License-Identifier: GPL-2.0-only
/*
 * A DPI host: a KMS device that drives a drm_panel through the kernel's panel
 * bridge, and sends its video to the model whose "dpi" property names it.
 *
 * Like vc4, it starts the clock between the panel's prepare and enable. With
 * "clock-first" it is like rp1-dpi, which does so before both, and at shutdown
 * stops it without telling the panel.
 */

#include <linux/completion.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "../../drivers/compat.h"
#include "sim.h"

#define SIM_DPI_MAX_SIZE	320
#define SIM_DPI_CLOSE_TIMEOUT	(20 * HZ)

/**
 * struct sim_dpi - the host
 * @drm: its card
 * @plane: the only plane
 * @crtc: the only CRTC
 * @encoder: the start of the bridge chain
 * @panel: the model at the other end
 * @clock_first: the CRTC starts the clock, not the encoder
 * @pins: mask of the lines in its pin group; 0 if it has none
 * @video: the signal, with a clock of 0 while there is none; needs the board's lock
 * @pixels: the picture; likewise
 */
struct sim_dpi {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct sim_panel *panel;
	bool clock_first;
	u32 pins;
	struct sim_video video;
	u32 *pixels;
};

/* The GPIOs on which a Raspberry Pi sends each format, after clock, DE and syncs on 0 to 3. */
static const struct sim_dpi_format {
	u32 code;
	int lines;
	u32 pins;
} sim_dpi_formats[] = {
	{ MEDIA_BUS_FMT_RGB565_1X16, 16, GENMASK(19, 0) },
	{ MEDIA_BUS_FMT_RGB666_1X18, 18, GENMASK(21, 0) },
	{ MEDIA_BUS_FMT_RGB565_1X24_CPADHI, 16, GENMASK(24, 20) | GENMASK(17, 12) | GENMASK(8, 0) },
	{ MEDIA_BUS_FMT_RGB666_1X24_CPADHI, 18, GENMASK(25, 20) | GENMASK(17, 12) | GENMASK(9, 0) },
};

static struct sim_dpi *to_sim_dpi(struct drm_device *drm)
{
	return container_of(drm, struct sim_dpi, drm);
}

/* The Pi's drivers read only the first format. */
static int sim_dpi_lines(struct sim_dpi *dpi, const struct drm_display_info *info)
{
	unsigned int i;

	for (i = 0; info->num_bus_formats && i < ARRAY_SIZE(sim_dpi_formats); i++) {
		if (sim_dpi_formats[i].code != info->bus_formats[0])
			continue;
		if (dpi->pins && dpi->pins != sim_dpi_formats[i].pins)
			sim_panel_breach(dpi->panel, "dpi: the pin group does not suit the format\n");
		return sim_dpi_formats[i].lines;
	}

	sim_panel_breach(dpi->panel, "dpi: no bus format of 16 or 18 lines\n");

	return 0;
}

static void sim_dpi_start(struct sim_dpi *dpi, struct drm_atomic_state *state)
{
	const struct drm_display_mode *mode = &dpi->crtc.state->adjusted_mode;
	struct drm_connector *connector =
		drm_atomic_get_new_connector_for_encoder(state, &dpi->encoder);
	u32 flags = connector->display_info.bus_flags;
	struct sim_panel *panel = dpi->panel;

	spin_lock_irq(&panel->board->lock);

	/* vc4 would switch such a sync off. */
	if (!(mode->flags & (DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NHSYNC)) ||
	    !(mode->flags & (DRM_MODE_FLAG_PVSYNC | DRM_MODE_FLAG_NVSYNC)))
		sim_panel_breach(panel, "dpi: a sync has no polarity\n");
	if (dpi->pins & panel->board->output)
		sim_panel_breach(panel, "contention: a GPIO is also a pin of the DPI\n");

	dpi->video = (struct sim_video){
		.hz = mode->clock * 1000,
		.h = { mode->hdisplay, mode->hsync_start - mode->hdisplay,
		       mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end,
		       mode->flags & DRM_MODE_FLAG_PHSYNC },
		.v = { mode->vdisplay, mode->vsync_start - mode->vdisplay,
		       mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end,
		       mode->flags & DRM_MODE_FLAG_PVSYNC },
		.enable_low = flags & DRM_BUS_FLAG_DE_LOW,
		.changes_on_rise = !(flags & DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE),
		.lines = sim_dpi_lines(dpi, &connector->display_info),
		.pixels = dpi->pixels,
	};
	sim_model_video(panel->model, ktime_get_ns(), &dpi->video);

	spin_unlock_irq(&panel->board->lock);
}

static void sim_dpi_stop(struct sim_dpi *dpi)
{
	spin_lock_irq(&dpi->panel->board->lock);
	dpi->video.hz = 0;
	sim_model_video(dpi->panel->model, ktime_get_ns(), NULL);
	spin_unlock_irq(&dpi->panel->board->lock);
}

static int sim_dpi_plane_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state =
		new->crtc ? drm_atomic_get_new_crtc_state(state, new->crtc) : NULL;

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, false);
}

static void sim_dpi_plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const u8 *from = to_drm_shadow_plane_state(new)->data[0].vaddr;
	int width = drm_rect_width(&new->dst), y;
	struct sim_dpi *dpi = to_sim_dpi(plane->dev);
	struct sim_panel *panel = dpi->panel;
	int idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	spin_lock_irq(&panel->board->lock);
	if (!new->visible)
		memset(dpi->pixels, 0, sizeof(u32) * SIM_DPI_MAX_SIZE * SIM_DPI_MAX_SIZE);
	for (y = 0; new->visible && y < drm_rect_height(&new->dst); y++)
		memcpy(dpi->pixels + y * width,
		       from + ((new->src.y1 >> 16) + y) * new->fb->pitches[0] +
		       (new->src.x1 >> 16) * sizeof(u32), width * sizeof(u32));
	if (dpi->video.hz)
		sim_model_video(panel->model, ktime_get_ns(), &dpi->video);
	spin_unlock_irq(&panel->board->lock);

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs sim_dpi_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = sim_dpi_plane_check,
	.atomic_update = sim_dpi_plane_update,
};

static const struct drm_plane_funcs sim_dpi_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status sim_dpi_mode_valid(struct drm_crtc *crtc,
					       const struct drm_display_mode *mode)
{
	return max(mode->hdisplay, mode->vdisplay) > SIM_DPI_MAX_SIZE ? MODE_MEM : MODE_OK;
}

static void sim_dpi_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	if (to_sim_dpi(crtc->dev)->clock_first)
		sim_dpi_start(to_sim_dpi(crtc->dev), state);
}

static void sim_dpi_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	if (to_sim_dpi(crtc->dev)->clock_first)
		sim_dpi_stop(to_sim_dpi(crtc->dev));
}

static const struct drm_crtc_helper_funcs sim_dpi_crtc_helper_funcs = {
	.mode_valid = sim_dpi_mode_valid,
	.atomic_enable = sim_dpi_crtc_enable,
	.atomic_disable = sim_dpi_crtc_disable,
};

static const struct drm_crtc_funcs sim_dpi_crtc_funcs = {
	SSD_COMPAT_CRTC_STATE,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static void sim_dpi_encoder_enable(struct drm_encoder *encoder, struct drm_atomic_state *state)
{
	if (!to_sim_dpi(encoder->dev)->clock_first)
		sim_dpi_start(to_sim_dpi(encoder->dev), state);
}

static void sim_dpi_encoder_disable(struct drm_encoder *encoder, struct drm_atomic_state *state)
{
	if (!to_sim_dpi(encoder->dev)->clock_first)
		sim_dpi_stop(to_sim_dpi(encoder->dev));
}

static const struct drm_encoder_helper_funcs sim_dpi_encoder_helper_funcs = {
	.atomic_enable = sim_dpi_encoder_enable,
	.atomic_disable = sim_dpi_encoder_disable,
};

static const struct drm_mode_config_funcs sim_dpi_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

static int sim_dpi_kms_init(struct sim_dpi *dpi, struct drm_bridge *bridge)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888 };
	struct drm_device *drm = &dpi->drm;
	int ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = 4096;
	drm->mode_config.max_height = 4096;
	drm->mode_config.funcs = &sim_dpi_mode_config_funcs;

	ret = drm_universal_plane_init(drm, &dpi->plane, 0, &sim_dpi_plane_funcs, formats,
				       ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY, NULL) ?:
	      drm_crtc_init_with_planes(drm, &dpi->crtc, &dpi->plane, NULL, &sim_dpi_crtc_funcs,
					NULL) ?:
	      drmm_encoder_init(drm, &dpi->encoder, NULL, DRM_MODE_ENCODER_DPI, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&dpi->plane, &sim_dpi_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&dpi->plane);
	drm_crtc_helper_add(&dpi->crtc, &sim_dpi_crtc_helper_funcs);
	drm_encoder_helper_add(&dpi->encoder, &sim_dpi_encoder_helper_funcs);
	dpi->encoder.possible_crtcs = drm_crtc_mask(&dpi->crtc);

	ret = drm_bridge_attach(&dpi->encoder, bridge, NULL, 0);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);

	return 0;
}

DEFINE_DRM_GEM_FOPS(sim_dpi_fops);

static const struct drm_driver sim_dpi_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.fops = &sim_dpi_fops,
	.name = "ssd-sim-dpi",
	.desc = "Simulated DPI host",
	DRM_GEM_SHMEM_DRIVER_OPS,
	SSD_COMPAT_DRIVER_OPS,
};

static void sim_dpi_released(struct drm_device *drm, void *released)
{
	complete(released);
}

/* The bridge holds the connector, and is freed with the panel: the card must go first. */
static void sim_dpi_wait_for_release(void *released)
{
	WARN(!wait_for_completion_timeout(released, SIM_DPI_CLOSE_TIMEOUT),
	     "the DPI host's card is still open or mapped\n");
}

static void sim_dpi_free_pixels(struct drm_device *drm, void *pixels)
{
	kvfree(pixels);
}

static struct sim_dpi *sim_dpi_alloc(struct device *dev)
{
	struct completion *released = devm_kzalloc(dev, sizeof(*released), GFP_KERNEL);
	struct sim_dpi *dpi;

	if (!released)
		return NULL;

	/* Until there is a card, there is nothing to wait for. */
	init_completion(released);
	complete(released);
	if (devm_add_action(dev, sim_dpi_wait_for_release, released))
		return NULL;

	dpi = devm_drm_dev_alloc(dev, &sim_dpi_drm_driver, struct sim_dpi, drm);
	if (IS_ERR(dpi) || drmm_add_action(&dpi->drm, sim_dpi_released, released))
		return NULL;
	reinit_completion(released);

	dpi->pixels = kvcalloc(SIM_DPI_MAX_SIZE * SIM_DPI_MAX_SIZE, sizeof(u32), GFP_KERNEL);
	if (!dpi->pixels || drmm_add_action_or_reset(&dpi->drm, sim_dpi_free_pixels, dpi->pixels))
		return NULL;

	return dpi;
}

static u32 sim_dpi_pins(struct device_node *np)
{
	struct device_node *group = of_parse_phandle(np, "pinctrl-0", 0);
	u32 pin, mask = 0;
	unsigned int i;

	for (i = 0; !of_property_read_u32_index(group, "brcm,pins", i, &pin); i++)
		mask |= BIT(pin % SIM_LINES);
	of_node_put(group);

	return mask;
}

static struct sim_panel *sim_dpi_find_model(struct device *dev)
{
	struct sim_board *board = dev_get_drvdata(dev->parent);
	struct sim_panel *panel;

	sim_for_each_panel(panel, board) {
		if (panel->dpi == dev->of_node)
			return panel;
	}

	return NULL;
}

static void sim_dpi_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static int sim_dpi_probe(struct platform_device *pdev)
{
	struct sim_panel *panel = sim_dpi_find_model(&pdev->dev);
	struct device *dev = &pdev->dev;
	struct drm_bridge *bridge;
	struct sim_dpi *dpi;
	int ret;

	if (!panel)
		return dev_err_probe(dev, -EINVAL, "no model names this host\n");

	bridge = devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);
	if (IS_ERR(bridge))
		return dev_err_probe(dev, PTR_ERR(bridge), "no panel\n");

	dpi = sim_dpi_alloc(dev);
	if (!dpi)
		return -ENOMEM;

	dpi->panel = panel;
	dpi->clock_first = of_property_read_bool(dev->of_node, "clock-first");
	dpi->pins = sim_dpi_pins(dev->of_node);
	platform_set_drvdata(pdev, &dpi->drm);

	ret = sim_dpi_kms_init(dpi, bridge) ?: drm_dev_register(&dpi->drm, 0) ?:
	      devm_add_action_or_reset(dev, sim_dpi_unplug, &dpi->drm);
	if (ret)
		return ret;

	ssd_compat_fbdev_setup(&dpi->drm, 32);

	return 0;
}

static void sim_dpi_shutdown(struct platform_device *pdev)
{
	struct sim_dpi *dpi = to_sim_dpi(platform_get_drvdata(pdev));

	if (dpi->clock_first)
		sim_dpi_stop(dpi);
	else
		drm_atomic_helper_shutdown(&dpi->drm);
}

static int sim_dpi_suspend(struct device *dev)
{
	return drm_mode_config_helper_suspend(dev_get_drvdata(dev));
}

static int sim_dpi_resume(struct device *dev)
{
	return drm_mode_config_helper_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_dpi_pm_ops, sim_dpi_suspend, sim_dpi_resume);

static const struct of_device_id sim_dpi_of_match[] = {
	{ .compatible = "ssd-drm,sim-dpi" },
	{ }
};

struct platform_driver sim_dpi_driver = {
	.driver = {
		.name = "ssd-sim-dpi",
		.of_match_table = sim_dpi_of_match,
		.pm = pm_sleep_ptr(&sim_dpi_pm_ops),
	},
	.probe = sim_dpi_probe,
	.shutdown = sim_dpi_shutdown,
};
