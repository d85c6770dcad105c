// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, for the programs that have always drawn on such panels. */

#include <linux/export.h>
#include <linux/fb.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "../compat.h"
#include "internal.h"

static struct drm_fb_helper *ssd_fbdev_helper(struct ssd_panel *panel)
{
	struct drm_fb_helper *helper = panel->drm.fb_helper;

	return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && helper && helper->fb ?
	       helper : NULL;
}

/*
 * Some kernels' deferred I/O borrows the mapping field of the pages that it
 * hands to mmap(), and leaves it cleared. shmem would spin for ever trying to
 * free them, so the buffer is kept until fbdev is gone, and then mended.
 */
static void ssd_fbdev_release(struct drm_device *drm, void *unused)
{
	struct drm_gem_shmem_object *shmem = to_ssd_panel(drm)->fbdev_buffer;
	size_t i;

	if (!shmem)
		return;

	for (i = 0; i < shmem->base.size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

int ssd_fbdev_init(struct ssd_panel *panel)
{
	return drmm_add_action(&panel->drm, ssd_fbdev_release, NULL);
}

void ssd_fbdev_setup(struct ssd_panel *panel)
{
	struct drm_gem_shmem_object *shmem;
	struct drm_fb_helper *helper;

	ssd_compat_fbdev_setup(&panel->drm, panel->fbtft ? 16 : 32);
	helper = ssd_fbdev_helper(panel);
	if (!helper)
		return;

	ssd_compat_unshare_defio(helper);
	ssd_fbdev_watch_rows(helper);

	shmem = to_drm_gem_shmem_obj(helper->fb->obj[0]);
	if (!drm_gem_shmem_pin(shmem)) {
		drm_gem_object_get(&shmem->base);
		panel->fbdev_buffer = shmem;
	}

	/*
	 * Only fbcon would set a mode, so with the console on another display
	 * a write to /dev/fbN would go nowhere. This fails, rightly, if a
	 * client has already taken the device.
	 */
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
