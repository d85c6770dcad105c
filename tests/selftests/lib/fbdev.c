// SPDX-License-Identifier: GPL-2.0-only
/* An fbdev client, and the console on top of fbdev. */

#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/mman.h>

#include "selftest.h"

#define FONT_GLYPHS	512
#define FONT_ROWS	32	/* of each glyph as KDFONTOP stores it */

struct fbdev *fbdev_open(const struct panel *panel)
{
	struct fbdev *fbdev = zalloc(sizeof(*fbdev));
	struct surface *surface = &fbdev->surface;

	fbdev->fd = CHECK_SYS(open(format("/dev/fb%d", panel_fb(panel)), O_RDWR | O_CLOEXEC));
	CHECK_SYS(ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->var));
	CHECK_SYS(ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix));
	CHECK_EQ(fbdev->var.xres, panel->width);
	CHECK_EQ(fbdev->var.yres, panel->height);

	surface->format = fbdev->var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	CHECK_EQ(fbdev->var.bits_per_pixel, 8 * format_bytes(surface->format));
	CHECK_EQ(fbdev->var.blue.offset, 0);

	surface->pitch = fbdev->fix.line_length;
	surface->picture = picture_new(panel->width, panel->height, BLACK);
	surface->memory = mmap(NULL, fbdev->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			       fbdev->fd, 0);
	CHECK(surface->memory != MAP_FAILED);

	return fbdev;
}

/* The surface's picture stays valid. */
void fbdev_close(struct fbdev *fbdev)
{
	CHECK_SYS(munmap(fbdev->surface.memory, fbdev->fix.smem_len));
	CHECK_SYS(close(fbdev->fd));
}

void fbdev_write(struct fbdev *fbdev, int x, int y, const struct picture *piece)
{
	struct surface staging = fbdev->surface;
	size_t bytes = format_bytes(staging.format), len = piece->width * bytes;
	int row, writes = piece->height;

	staging.memory = zalloc(fbdev->fix.smem_len);
	surface_draw(&staging, x, y, piece);

	if (len == staging.pitch) {
		len *= writes;
		writes = 1;
	}
	for (row = y; row < y + writes; row++) {
		off_t offset = row * staging.pitch + x * bytes;

		CHECK_EQ(pwrite(fbdev->fd, staging.memory + offset, len, offset), len);
	}
	free(staging.memory);
}

int console_attach(const struct panel *panel)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = panel_fb(panel) };
	int fb = CHECK_SYS(open(format("/dev/fb%u", map.framebuffer), O_RDWR));
	int tty = CHECK_SYS(open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC));

	CHECK_SYS(ioctl(tty, VT_ACTIVATE, 1));
	CHECK_SYS(ioctl(tty, VT_WAITACTIVE, 1));

	/* Reset, hide the cursor, and choose colours that any glass can show. */
	CHECK_SYS(dprintf(tty, "\033c\033[?25l\033]P7ffffff"));
	CHECK_SYS(ioctl(fb, FBIOPUT_CON2FBMAP, &map));
	CHECK_SYS(dprintf(tty, "\033]P7ffffff\033[H\033[2J"));
	close(fb);

	return tty;
}

struct console {
	struct console_font_op font;
	uint8_t palette[16][3];
};

static uint32_t console_colour(const struct console *console, unsigned int index)
{
	/* An attribute has blue in its lowest bit, the palette's order has red. */
	const uint8_t *rgb = console->palette[(index & 0xa) | (index & 1) << 2 | (index & 4) >> 2];

	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static void draw_cell(struct surface *surface, const struct console *console, int column, int row,
		      const uint8_t *cell)
{
	unsigned int width = console->font.width, height = console->font.height, x, y;
	unsigned int pitch = (width + 7) / 8;
	const uint8_t *glyph = console->font.data + cell[0] * FONT_ROWS * pitch;
	struct picture *piece = picture_new(width, height, console_colour(console, cell[1] >> 4));

	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			if (glyph[y * pitch + x / 8] & 0x80 >> x % 8)
				picture_set(piece, x, y, console_colour(console, cell[1] & 0xf));
		}
	}
	surface_draw(surface, column * width, row * height, piece);
	free(piece);
}

struct picture *console_picture(const struct panel *panel, int tty)
{
	struct console console = {
		.font = {
			.op = KD_FONT_OP_GET,
			.width = 32,
			.height = FONT_ROWS,
			.charcount = FONT_GLYPHS,
			.data = zalloc(FONT_GLYPHS * FONT_ROWS * 4),
		},
	};
	uint8_t *screen = (uint8_t *)file_read("/dev/vcsa1", NULL);
	struct fbdev *fbdev = fbdev_open(panel);
	struct surface surface = fbdev->surface;
	int i;

	fbdev_close(fbdev);
	CHECK(screen);
	CHECK_SYS(ioctl(tty, KDFONTOP, &console.font));
	CHECK_SYS(ioctl(tty, GIO_CMAP, console.palette));
	memset(console.palette[7], 0xff, sizeof(console.palette[7]));

	/* Four bytes give rows, columns and the cursor; then glyph and attribute. */
	surface.memory = zalloc(fbdev->fix.smem_len);
	for (i = 0; i < screen[0] * screen[1]; i++)
		draw_cell(&surface, &console, i % screen[1], i / screen[1], screen + 4 + 2 * i);

	free(surface.memory);
	free(screen);
	free(console.font.data);

	return surface.picture;
}
