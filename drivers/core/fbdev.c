// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, for the programs that have always drawn on such panels. */

#include <linux/console.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/string.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "../compat.h"
#include "fbdev.h"

static struct drm_fb_helper *ssd_fbdev_helper(struct ssd_panel *panel)
{
	struct drm_fb_helper *helper = panel->drm.fb_helper;

	return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && helper && helper->fb ?
	       helper : NULL;
}

/* Some kernels' fbcon writes far past a buffer whose rows are not whole words. */
int ssd_dumb_create(struct drm_file *file, struct drm_device *drm,
		    struct drm_mode_create_dumb *args)
{
	u32 width = args->width;
	int ret;

	if (args->bpp == 16)
		args->width = ALIGN(width, 2);
	ret = drm_gem_shmem_dumb_create(file, drm, args);
	args->width = width;

	return ret;
}

/*
 * Some kernels' deferred I/O borrows the mapping field of the pages that it
 * hands to mmap(), and leaves it cleared. shmem would spin for ever trying to
 * free them, so the buffer is kept until fbdev is gone, and then mended.
 */
static void ssd_fbdev_unpin(struct drm_gem_shmem_object *shmem)
{
	size_t i;

	for (i = 0; i < shmem->base.size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

static void ssd_fbdev_release(struct drm_device *drm, void *data)
{
	struct ssd_fbdev *fbdev = data;

	if (SSD_HAS_CONSOLE)
		cancel_work_sync(&fbdev->font_work);
	if (fbdev->buffer)
		ssd_fbdev_unpin(fbdev->buffer);
}

int ssd_fbdev_init(struct ssd_panel *panel)
{
	static const u32 depths[] = { 16, 32 };
	u32 depth = panel->fbtft ? 0 : 1;
	struct ssd_fbdev *fbdev;
	int ret;

	ret = ssd_property_choice(panel->dev, "solomon,fbdev-bits-per-pixel", depths,
				  ARRAY_SIZE(depths), &depth);
	if (ret)
		return ret;

	fbdev = drmm_kzalloc(&panel->drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;

	fbdev->panel = panel;
	fbdev->bits_per_pixel = depths[depth];
	fbdev->standalone = device_property_read_bool(panel->dev, "solomon,standalone");
	fbdev->console = !fbdev->standalone;
	if (SSD_HAS_CONSOLE)
		INIT_WORK(&fbdev->font_work, ssd_console_fit_fonts);
	panel->fbdev = fbdev;

	return drmm_add_action(&panel->drm, ssd_fbdev_release, fbdev);
}

/*
 * The emulation registers its device before a driver can see it, so that
 * fbcon or a program may already have drawn. Nothing of that has been shown.
 */
static void ssd_fbdev_wrap(struct ssd_fbdev *fbdev, struct fb_info *info)
{
	console_lock();
	lock_fb_info(info);

	fbdev->info = info;
	fbdev->stock = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = ssd_fbdev_write;
	if (SSD_HAS_CONSOLE)
		ssd_console_wrap(fbdev);
	/* write() takes neither lock. */
	smp_store_release(&info->fbops, &fbdev->ops);
	ssd_fbdev_watch_mmap(info);

	unlock_fb_info(info);

	if (info->fbcon_par) {
		memset(info->screen_buffer, 0, info->screen_size);
		ssd_fbdev_damage_rows(info, 0, info->var.yres);
	} else if (memchr_inv(info->screen_buffer, 0, info->screen_size)) {
		WRITE_ONCE(fbdev->artist, SSD_ARTIST_PROGRAM);
	}
	if (SSD_HAS_CONSOLE)
		ssd_console_repaint(fbdev);

	console_unlock();
}

void ssd_fbdev_setup(struct ssd_panel *panel)
{
	struct ssd_fbdev *fbdev = panel->fbdev;
	struct drm_gem_shmem_object *shmem;
	struct drm_fb_helper *helper;

	ssd_compat_fbdev_setup(&panel->drm, fbdev->bits_per_pixel);
	helper = ssd_fbdev_helper(panel);
	if (!helper || !ssd_compat_fb_info(helper)) {
		/* The emulation may try again, and would then draw unseen. */
		WRITE_ONCE(fbdev->artist, SSD_ARTIST_PROGRAM);
		return;
	}

	ssd_compat_unshare_defio(helper);
	ssd_fbdev_wrap(fbdev, ssd_compat_fb_info(helper));

	shmem = to_drm_gem_shmem_obj(helper->fb->obj[0]);
	if (!drm_gem_shmem_pin(shmem)) {
		drm_gem_object_get(&shmem->base);
		fbdev->buffer = shmem;
	}

	/*
	 * Only fbcon would set a mode, so with the console on another display
	 * a write to /dev/fbN would go nowhere. This fails, rightly, if a
	 * client has already taken the device.
	 */
	drm_client_modeset_commit(&helper->client);
}

/*
 * Whether a commit of @fb is meant for the glass. fbdev shows its buffer at
 * probe and whenever the last client leaves. That must neither light an LCD nor
 * wipe e-paper if the buffer is empty, or holds a console that is switched off.
 */
bool ssd_fbdev_is_frame(struct ssd_panel *panel, const struct drm_framebuffer *fb)
{
	struct drm_fb_helper *helper = ssd_fbdev_helper(panel);
	struct ssd_fbdev *fbdev = panel->fbdev;
	enum ssd_artist artist = READ_ONCE(fbdev->artist);

	if (!helper || helper->fb != fb) {
		fbdev->covered = true;
		return true;
	}

	if (artist == SSD_ARTIST_NOBODY ||
	    (artist == SSD_ARTIST_CONSOLE && fbdev->covered && !READ_ONCE(fbdev->console)))
		return false;

	fbdev->covered = false;

	return true;
}

/* Let the console have the panel and repaint it, or keep it off from now on. */
int ssd_fbdev_set_console(struct ssd_panel *panel, bool on)
{
	struct ssd_fbdev *fbdev = panel->fbdev;
	int idx;

	if (!drm_dev_enter(&panel->drm, &idx))
		return -ENODEV;

	console_lock();
	/* A screen saver would otherwise leave the panel dark for good. */
	if (SSD_HAS_CONSOLE)
		ssd_console_wake(fbdev);
	WRITE_ONCE(fbdev->console, on);
	if (SSD_HAS_CONSOLE)
		ssd_console_repaint(fbdev);
	console_unlock();

	drm_dev_exit(idx);
	ssd_fbdev_flush(panel);

	return 0;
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
		if (SSD_HAS_CONSOLE)
			flush_work(&panel->fbdev->font_work);
		flush_work(&helper->damage_work);
	}

	drm_dev_exit(idx);
}
EXPORT_SYMBOL_GPL(ssd_fbdev_flush);
