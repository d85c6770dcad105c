/* SPDX-License-Identifier: GPL-2.0-only */
/* Between the files that deal with /dev/fbN and the console on it. */
#ifndef SSD_FBDEV_H
#define SSD_FBDEV_H

#include <linux/fb.h>
#include <linux/vt.h>

#include "internal.h"

struct drm_gem_shmem_object;

enum ssd_artist {
	SSD_ARTIST_NOBODY,
	SSD_ARTIST_CONSOLE,
	SSD_ARTIST_PROGRAM,
};

/**
 * struct ssd_fbdev - a panel's /dev/fbN
 * @panel: the panel
 * @bits_per_pixel: the depth to ask for
 * @standalone: the panel is for neither the console nor a desktop
 * @console: the console may touch the panel. Changes under the console's lock.
 * @artist: who drew last in the buffer
 * @covered: a KMS client's picture has taken the buffer's place on the glass
 * @buffer: the buffer, pinned
 * @info: the device, once it has @ops; gone when the panel is unplugged
 * @ops: @stock, with some methods wrapped
 * @stock: the methods of DRM's emulation
 * @inks: the console's palette on glass with few shades, by &enum ssd_ink
 * @font_work: gives virtual terminals a font that can be read
 * @terminals: those that have been drawn here, under the console's lock
 * @fitted: those of them that @font_work has dealt with
 */
struct ssd_fbdev {
	struct ssd_panel *panel;
	u32 bits_per_pixel;
	bool standalone;
	bool console;
	enum ssd_artist artist;
	bool covered;

	struct drm_gem_shmem_object *buffer;
	struct fb_info *info;
	struct fb_ops ops;
	const struct fb_ops *stock;

	u32 inks[16];
	struct work_struct font_work;
	DECLARE_BITMAP(terminals, MAX_NR_CONSOLES);
	DECLARE_BITMAP(fitted, MAX_NR_CONSOLES);
};

static inline struct ssd_fbdev *to_ssd_fbdev(struct fb_info *info)
{
	return container_of(info->fbops, struct ssd_fbdev, ops);
}

/* fbdev-write.c */
void ssd_fbdev_damage_rows(struct fb_info *info, unsigned int y1, unsigned int y2);
ssize_t ssd_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			loff_t *pos);
void ssd_fbdev_watch_mmap(struct fb_info *info);

/* console.c and console-font.c. The callers hold the console's lock. */
#define SSD_HAS_CONSOLE	(IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && \
			 IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE))

void ssd_console_wrap(struct ssd_fbdev *fbdev);
void ssd_console_wake(struct ssd_fbdev *fbdev);
void ssd_console_repaint(struct ssd_fbdev *fbdev);
void ssd_console_fit_fonts(struct work_struct *work);

#endif /* SSD_FBDEV_H */
