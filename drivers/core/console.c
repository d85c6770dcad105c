// SPDX-License-Identifier: GPL-2.0-only
/*
 * The fbdev methods through which fbcon reaches a panel. They keep it off a
 * panel that shows something else, and make its text solid on glass with few
 * shades. See Documentation/console.rst.
 */

#include <linux/console.h>
#include <linux/device.h>
#include <linux/kernfs.h>
#include <linux/slab.h>
#include <linux/sysfs.h>
#include <linux/vt_kern.h>

#include "../pixel/cell.h"
#include "fbdev.h"

static bool ssd_console_has_inks(struct ssd_fbdev *fbdev)
{
	return ssd_palette_has_inks(READ_ONCE(fbdev->panel->view.palette));
}

static struct ssd_cell ssd_console_cell(struct ssd_fbdev *fbdev, u32 fg, u32 bg)
{
	return ssd_cell_inks(READ_ONCE(fbdev->panel->view.palette), fg, bg);
}

/* Whether the console may draw. If so, it is taken to have done so. */
static bool ssd_console_draws(struct ssd_fbdev *fbdev)
{
	if (!fbdev->console)
		return false;

	WRITE_ONCE(fbdev->artist, SSD_ARTIST_CONSOLE);
	if (ssd_console_has_inks(fbdev) && !test_and_set_bit(fg_console, fbdev->terminals))
		queue_work(fbdev->panel->wq, &fbdev->font_work);

	return true;
}

static void ssd_console_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct ssd_fbdev *fbdev = to_ssd_fbdev(info);
	struct fb_image inked = *image;

	if (!ssd_console_draws(fbdev))
		return;

	/* Deeper images are logos, which bring their own palette. */
	if (ssd_console_has_inks(fbdev) && image->depth == 1) {
		struct ssd_cell cell = ssd_console_cell(fbdev, image->fg_color, image->bg_color);

		inked.fg_color = cell.text;
		inked.bg_color = cell.paper;
	}

	fbdev->stock->fb_imageblit(info, &inked);
}

/* Erased cells must look like spaces, but fbcon names only their background. */
static u32 ssd_console_erased_fg(void)
{
	struct vc_data *vc = vc_cons[fg_console].d;

	return vc ? vc->vc_video_erase_char >> (vc->vc_hi_font_mask ? 9 : 8) & 0xf : 0;
}

static void ssd_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct ssd_fbdev *fbdev = to_ssd_fbdev(info);
	struct fb_fillrect inked = *rect;

	if (!ssd_console_draws(fbdev))
		return;

	if (ssd_console_has_inks(fbdev))
		inked.color = ssd_console_cell(fbdev, ssd_console_erased_fg(), rect->color).paper;

	fbdev->stock->fb_fillrect(info, &inked);
}

static void ssd_console_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct ssd_fbdev *fbdev = to_ssd_fbdev(info);

	if (ssd_console_draws(fbdev))
		fbdev->stock->fb_copyarea(info, area);
}

/*
 * A blink looks like any other change of the cursor, but for coming from the
 * work item in fbcon's private data. After an error fbcon draws the cursor.
 */
static int ssd_console_steady_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	unsigned long offset = (unsigned long)current_work() - (unsigned long)info->fbcon_par;

	return offset < ksize(info->fbcon_par) ? 0 : -ENXIO;
}

/* The inks do not follow the console's palette. */
static int ssd_console_keep_inks(struct fb_cmap *cmap, struct fb_info *info)
{
	return 0;
}

static bool ssd_console_sysfs_is_blanking(struct ssd_fbdev *fbdev)
{
	struct kernfs_node *file;
	struct device *dev;
	char name[16];
	bool active;

	snprintf(name, sizeof(name), "fb%d", fbdev->info->node);
	dev = device_find_child_by_name(fbdev->panel->dev, name);
	if (!dev)
		return false;

	file = sysfs_get_dirent(dev->kobj.sd, "blank");
	active = file && atomic_read(&file->active) > 0;
	sysfs_put(file);
	put_device(dev);

	return active;
}

/*
 * Programs share the remaining methods with fbcon, and nothing names the
 * caller. But only their ioctls hold the device's lock.
 */
static bool ssd_console_is_intruding(struct fb_info *info)
{
	return !to_ssd_fbdev(info)->console && info->fbcon_par && !mutex_is_locked(&info->lock);
}

static int ssd_console_blank(int blank, struct fb_info *info)
{
	struct ssd_fbdev *fbdev = to_ssd_fbdev(info);

	/* Without an error, the backlight would be told to follow. */
	if (ssd_console_is_intruding(info) && !ssd_console_sysfs_is_blanking(fbdev))
		return -EBUSY;

	return fbdev->stock->fb_blank(blank, info);
}

static int ssd_console_set_par(struct fb_info *info)
{
	return ssd_console_is_intruding(info) ? 0 : to_ssd_fbdev(info)->stock->fb_set_par(info);
}

static int ssd_console_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	if (ssd_console_is_intruding(info))
		return -EBUSY;

	return to_ssd_fbdev(info)->stock->fb_pan_display(var, info);
}

static u32 ssd_console_full(const struct fb_bitfield *field)
{
	return (BIT(field->length) - 1) << field->offset;
}

/* Colours that no dither touches, and that give those inks once converted. */
static void ssd_console_mix_inks(struct ssd_fbdev *fbdev)
{
	const struct fb_var_screeninfo *var = &fbdev->info->var;
	enum ssd_ink lit = fbdev->panel->view.inverted ? SSD_INK_BLACK : SSD_INK_WHITE;
	u32 red = ssd_console_full(&var->red);

	fbdev->inks[SSD_INK_ACCENT] = red;
	fbdev->inks[lit] = red | ssd_console_full(&var->green) | ssd_console_full(&var->blue);
}

void ssd_console_wrap(struct ssd_fbdev *fbdev)
{
	fbdev->ops.fb_imageblit = ssd_console_imageblit;
	fbdev->ops.fb_fillrect = ssd_console_fillrect;
	fbdev->ops.fb_copyarea = ssd_console_copyarea;
	fbdev->ops.fb_blank = ssd_console_blank;
	fbdev->ops.fb_set_par = ssd_console_set_par;
	fbdev->ops.fb_pan_display = ssd_console_pan_display;

	if (fbdev->panel->chip->engine->steady_cursor)
		fbdev->ops.fb_cursor = ssd_console_steady_cursor;

	if (ssd_console_has_inks(fbdev)) {
		ssd_console_mix_inks(fbdev);
		fbdev->info->pseudo_palette = fbdev->inks;
		fbdev->ops.fb_setcmap = ssd_console_keep_inks;
	}
}

static bool ssd_console_is_here(struct ssd_fbdev *fbdev)
{
	struct fb_info *info = fbdev->info;

	return fbdev->console && info && info->fbcon_par && info->state == FBINFO_STATE_RUNNING;
}

/* End the console's screen saver, if the console is on this panel. */
void ssd_console_wake(struct ssd_fbdev *fbdev)
{
	if (ssd_console_is_here(fbdev))
		do_unblank_screen(0);
}

void ssd_console_repaint(struct ssd_fbdev *fbdev)
{
	ssd_console_wake(fbdev);

	/* fbcon has no other exported way to be asked for a repaint. */
	if (ssd_console_is_here(fbdev))
		fb_set_suspend(fbdev->info, 0);
}
