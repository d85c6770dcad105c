// SPDX-License-Identifier: GPL-2.0-only
/* Notices what programs draw in /dev/fbN, through write() and mmap(). */

#include "../compat.h"
#include "fbdev.h"

void ssd_fbdev_damage_rows(struct fb_info *info, unsigned int y1, unsigned int y2)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	unsigned long flags;

	spin_lock_irqsave(&helper->damage_lock, flags);
	*clip = (struct drm_clip_rect){
		.y1 = min_t(u32, clip->y1, y1),
		.x2 = info->var.xres,
		.y2 = max_t(u32, clip->y2, y2),
	};
	spin_unlock_irqrestore(&helper->damage_lock, flags);

	schedule_work(&helper->damage_work);
}

/*
 * Some kernels' fbdev emulation drops the damage of bytes that lie in one row
 * and reach its end. A program that writes row by row would show nothing, so
 * such a row is reported again.
 */
static void ssd_fbdev_mend_row(struct fb_info *info, unsigned long start, unsigned long end)
{
	unsigned int y = start / info->fix.line_length;

	if (end == (y + 1UL) * info->fix.line_length && y < info->var.yres)
		ssd_fbdev_damage_rows(info, y, y + 1);
}

ssize_t ssd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			loff_t *pos)
{
	struct ssd_fbdev *fbdev = to_ssd_fbdev(info);
	ssize_t ret;

	/* Beforehand, as the commit may overtake the return. */
	if (count && *pos < info->fix.smem_len)
		WRITE_ONCE(fbdev->artist, SSD_ARTIST_PROGRAM);

	ret = fbdev->stock->fb_write(info, buf, count, pos);
	if (ret > 0)
		ssd_fbdev_mend_row(info, *pos - ret, *pos);

	return ret;
}

static void ssd_fbdev_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct fb_deferred_io_pageref *page;

	if (!list_empty(pages))
		WRITE_ONCE(to_ssd_fbdev(info)->artist, SSD_ARTIST_PROGRAM);

	drm_fb_helper_deferred_io(info, pages);
	list_for_each_entry(page, pages, list)
		ssd_fbdev_mend_row(info, page->offset,
				   min(page->offset + PAGE_SIZE, info->screen_size));
}

void ssd_fbdev_watch_mmap(struct fb_info *info)
{
	if (!info->fbdefio)
		return;

	/* The method needs &fb_info.fbops, which has only just been set. */
	smp_store_release(&info->fbdefio->deferred_io, ssd_fbdev_deferred_io);
}
