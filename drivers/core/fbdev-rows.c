// SPDX-License-Identifier: GPL-2.0-only
/*
 * Some kernels' fbdev emulation drops the damage of bytes that lie in one row
 * and reach its end. A program that writes row by row would show nothing, so
 * such a row is reported again.
 */

#include <linux/fb.h>

#include <drm/drm_managed.h>

#include "../compat.h"
#include "internal.h"

/* The emulation's own methods, with another write(). */
struct ssd_fbdev_ops {
	struct fb_ops ops;
	const struct fb_ops *stock;
};

static void ssd_fbdev_damage_row(struct fb_info *info, unsigned long start, unsigned long end)
{
	unsigned int y = start / info->fix.line_length;
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	unsigned long flags;

	if (end != (y + 1UL) * info->fix.line_length || y >= info->var.yres)
		return;

	spin_lock_irqsave(&helper->damage_lock, flags);
	*clip = (struct drm_clip_rect){
		.y1 = min_t(u32, clip->y1, y),
		.x2 = info->var.xres,
		.y2 = max_t(u32, clip->y2, y + 1),
	};
	spin_unlock_irqrestore(&helper->damage_lock, flags);

	schedule_work(&helper->damage_work);
}

static ssize_t ssd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			       loff_t *pos)
{
	const struct ssd_fbdev_ops *ops = container_of(info->fbops, struct ssd_fbdev_ops, ops);
	ssize_t ret = ops->stock->fb_write(info, buf, count, pos);

	if (ret > 0)
		ssd_fbdev_damage_row(info, *pos - ret, *pos);

	return ret;
}

static void ssd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;

	drm_fb_helper_deferred_io(info, pages);
	list_for_each_entry(page, pages, list)
		ssd_fbdev_damage_row(info, page->offset,
				     min(page->offset + PAGE_SIZE, info->screen_size));
}

void ssd_fbdev_watch_rows(struct drm_fb_helper *helper)
{
	struct ssd_fbdev_ops *ops = drmm_kmalloc(helper->dev, sizeof(*ops), GFP_KERNEL);
	struct fb_info *info = ssd_compat_fb_info(helper);

	if (!ops || !info)
		return;

	ops->stock = info->fbops;
	ops->ops = *info->fbops;
	ops->ops.fb_write = ssd_fbdev_write;
	/* The device is registered, and may be in use. */
	smp_store_release(&info->fbops, &ops->ops);
	if (info->fbdefio)
		info->fbdefio->deferred_io = ssd_fbdev_deferred_io;
}
