// SPDX-License-Identifier: GPL-2.0-only
/*
 * Putting a picture on a panel. It goes through /dev/fbN, since what a KMS
 * client shows is taken down when the client exits.
 */

#include <err.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "ssdctl.h"

/* Finds every reason to refuse before anything is drawn. */
struct screen screen_open(const struct panel *panel)
{
	struct screen screen = { panel, read_file(panel->dir, "palette", NULL) ?: "" };
	struct panel_mode mode;

	if (!panel->fb)
		die(EXIT_FAULT, "%s has no /dev/fbN: the kernel lacks fbdev emulation",
		    panel->name);
	if (!panel_mode(panel, &mode))
		die_errno("/dev/dri/%s", panel->card);
	if (mode.in_use)
		die(EXIT_IN_USE, "a compositor or another KMS client is using %s", panel->card);

	screen.style.gamma = 1;
	screen.style.background = strncmp(screen.palette, "rgb", 3) ? 0xffffff : 0;
	if (!strcmp(read_file(panel->dir, "dither", NULL) ?: "", "threshold"))
		screen.style.dither = DITHER_THRESHOLD;
	screen.width = mode.width;
	screen.height = mode.height;
	screen.sync = panel_open_attribute(panel, "sync");
	screen.fb = open(xasprintf("/dev/%s", panel->fb), O_RDWR);
	if (screen.fb < 0)
		die_errno("/dev/%s", panel->fb);

	return screen;
}

static bool was_typed_here(const struct screen *screen)
{
	struct fb_con2fbmap map = { .console = typed_on_console() };

	return map.console && !ioctl(screen->fb, FBIOGET_CON2FBMAP, &map) &&
	       !strcmp(xasprintf("fb%u", map.framebuffer), screen->panel->fb);
}

/* Keeps the console from drawing over the picture, unless the user would be left typing blind. */
static void dismiss_console(const struct screen *screen)
{
	const struct panel *panel = screen->panel;
	const char *path = xasprintf("%s/console", panel->dir);
	int fd;

	/* An older module has no such file. */
	if (strcmp(read_file(panel->dir, "console", NULL) ?: "", "1") || was_typed_here(screen))
		return;

	fd = open(path, O_WRONLY);
	if (fd < 0 || write(fd, "0", 1) < 0)
		warn("the console may draw over the picture: %s", path);
	else
		warnx("the console now keeps off %s; 'ssdctl set console 1%s' undoes that",
		      panel->name, panels_find(NULL)->next ? xasprintf(" -d %s", panel->name) : "");
}

/*
 * RGB565 lacks the two middle greys, and the driver would dither its nearest
 * colours. These have the greys' exact luminance.
 */
static void keep_greys(struct image *image)
{
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint8_t grey = *image_at(image, x, y);

			if (grey == 0x55 || grey == 0xaa)
				image_fill(image, x, y, 1, 1, grey == 0x55 ? 0x52555a : 0xadaaa5);
		}
	}
}

static uint32_t channel(uint8_t value, const struct fb_bitfield *field)
{
	return value >> (8 - field->length) << field->offset;
}

/* @image is the size of the screen. Returns once the glass shows it. */
void screen_show(const struct screen *screen, struct image *image)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	uint8_t *frame;
	ssize_t size;

	image_dither(image, screen->palette, screen->style.dither);
	dismiss_console(screen);
	if (ioctl(screen->fb, FBIOGET_FSCREENINFO, &fix) ||
	    ioctl(screen->fb, FBIOGET_VSCREENINFO, &var))
		die_errno("/dev/%s", screen->panel->fb);

	if (var.bits_per_pixel == 16 && !strcmp(screen->palette, "grey"))
		keep_greys(image);
	size = fix.line_length * image->height;
	frame = xcalloc(size, 1);
	for (int y = 0; y < image->height; y++) {
		void *row = frame + y * fix.line_length;

		for (int x = 0; x < image->width; x++) {
			const uint8_t *rgb = image_at(image, x, y);
			uint32_t pixel = channel(rgb[0], &var.red) | channel(rgb[1], &var.green) |
					 channel(rgb[2], &var.blue);

			if (var.bits_per_pixel == 16)
				((uint16_t *)row)[x] = pixel;
			else
				((uint32_t *)row)[x] = pixel;
		}
	}

	/* In this order, a blanked panel never shows its old picture again. */
	if (pwrite(screen->fb, frame, size, var.yoffset * fix.line_length) != size ||
	    ioctl(screen->fb, FBIOBLANK, FB_BLANK_UNBLANK))
		die_errno("/dev/%s", screen->panel->fb);
	panel_sync(screen->panel, screen->sync);
}
