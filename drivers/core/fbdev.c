// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, for the programs that have always drawn on such panels. */

#include <linux/export.h>
#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>

#include "../compat.h"
#include "internal.h"

static struct drm_fb_helper *ssd_fbdev_helper(struct ssd_panel *panel)
{
	struct drm_fb_helper *helper = panel->drm.fb_helper;

	return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && helper && helper->fb ?
	       helper : NULL;
}

void ssd_fbdev_setup(struct ssd_panel *panel)
{
	struct drm_fb_helper *helper;

	ssd_compat_fbdev_setup(&panel->drm, panel->fbtft ? 16 : 32);

	/*
	 * Only fbcon would set a mode, so with the console on another display
	 * a write to /dev/fbN would go nowhere. This fails, rightly, if a
	 * client has already taken the device.
	 */
	helper = ssd_fbdev_helper(panel);
	if (helper)
		drm_client_modeset_commit(&helper->client);
}

bool ssd_fbdev_owns(struct ssd_panel *panel, const struct drm_framebuffer *fb)
{
	struct drm_fb_helper *helper = ssd_fbdev_helper(panel);

	return helper && helper->fb == fb;
}

/* Commit what has been drawn in /dev/fbN but still waits in its work items. */
void ssd_fbdev_flush(struct ssd_panel *panel)
{
	struct drm_fb_helper *helper;
	int idx;

	if (!drm_dev_enter(&panel->drm, &idx))
		return;

	helper = ssd_fbdev_helper(panel);
	if (helper) {
#ifdef CONFIG_FB_DEFERRED_IO
		struct fb_info *info = ssd_compat_fb_info(helper);

		if (info && info->fbdefio)
			flush_delayed_work(&info->deferred_work);
#endif
		flush_work(&helper->damage_work);
	}

	drm_dev_exit(idx);
}
EXPORT_SYMBOL_GPL(ssd_fbdev_flush);
