// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's console, and what the manual says that it looks like. */

#include <linux/kd.h>
#include <linux/vt.h>

#include "selftest.h"

#define FONT_GLYPHS	512
#define FONT_ROWS	32	/* of each glyph as KDFONTOP stores it */

int console_attach(const struct panel *panel)
{
	struct fb_con2fbmap map = { .console = 1, .framebuffer = panel_fb(panel) };
	int fb = CHECK_SYS(open(format("/dev/fb%u", map.framebuffer), O_RDWR));
	int tty = CHECK_SYS(open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC));

	CHECK_SYS(ioctl(tty, VT_ACTIVATE, 1));
	CHECK_SYS(ioctl(tty, VT_WAITACTIVE, 1));

	/* Reset, and hide the cursor. */
	CHECK_SYS(dprintf(tty, "\033c\033[?25l"));
	CHECK_SYS(ioctl(fb, FBIOPUT_CON2FBMAP, &map));
	CHECK_SYS(dprintf(tty, "\033[H\033[2J"));
	close(fb);

	return tty;
}

struct console {
	const struct look *look;
	struct console_font_op font;
	uint8_t palette[16][3];
};

struct cell_colours {
	uint32_t text, paper;
};

static uint32_t console_colour(const struct console *console, unsigned int index)
{
	/* An attribute has blue in its lowest bit, the palette's order has red. */
	const uint8_t *rgb = console->palette[(index & 0xa) | (index & 1) << 2 | (index & 4) >> 2];

	return rgb[0] << 16 | rgb[1] << 8 | rgb[2];
}

static struct cell_colours cell_colours(const struct console *console, uint8_t attribute)
{
	/* K is black, N is brown and W is grey. */
	static const char hues[] = "KBGCRMNW", order[] = "KBRWMNGC";
	const char *text = strchr(order, hues[attribute & 7]);
	const char *paper = strchr(order, hues[attribute >> 4 & 7]);
	const struct look *look = console->look;
	uint32_t white = look->inverted ? BLACK : WHITE, black = white ^ WHITE;
	uint32_t third = look->palette == PALETTE_RED ? RED : YELLOW;
	bool bar = paper > text || (paper == text && paper >= strchr(order, 'W'));
	struct cell_colours cell = { bar ? white : black, bar ? black : white };

	if (look->palette < PALETTE_MONO)
		return (struct cell_colours){ console_colour(console, attribute & 0xf),
					      console_colour(console, attribute >> 4) };

	if (look->palette >= PALETTE_RED && *text == 'R')
		cell.text = third;
	if (look->palette >= PALETTE_RED && *paper == 'R')
		cell = (struct cell_colours){ white, third };
	if ((attribute & 0xf) == attribute >> 4)
		cell.text = cell.paper;

	return cell;
}

static void draw_cell(struct surface *surface, const struct console *console, int column, int row,
		      const uint8_t *cell, bool cursor)
{
	unsigned int width = console->font.width, height = console->font.height, x, y;
	unsigned int pitch = (width + 7) / 8, underline = height - (height < 10 ? 1 : 2);
	const uint8_t *glyph = console->font.data + cell[0] * FONT_ROWS * pitch;
	struct cell_colours colours = cell_colours(console, cell[1]);
	struct picture *piece = picture_new(width, height, colours.paper);

	for (y = 0; y < height; y++) {
		for (x = 0; x < width; x++) {
			bool set = glyph[y * pitch + x / 8] & 0x80 >> x % 8;

			if (set != (cursor && y >= underline))
				picture_set(piece, x, y, colours.text);
		}
	}
	surface_draw(surface, column * width, row * height, piece);
	free(piece);
}

static struct picture *draw_console(const struct panel *panel, int tty, bool cursor)
{
	struct console console = {
		.look = &panel->look,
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

	/* Four bytes give rows, columns and the cursor; then glyph and attribute. */
	surface.memory = zalloc(fbdev->fix.smem_len);
	surface_fill(&surface, all_of(panel), cell_colours(&console, 0x07).paper);
	for (i = 0; i < screen[0] * screen[1]; i++)
		draw_cell(&surface, &console, i % screen[1], i / screen[1], screen + 4 + 2 * i,
			  cursor && i == screen[3] * screen[1] + screen[2]);

	free(surface.memory);
	free(screen);
	free(console.font.data);

	return surface.picture;
}

struct picture *console_picture(const struct panel *panel, int tty)
{
	return draw_console(panel, tty, false);
}

struct picture *console_picture_with_cursor(const struct panel *panel, int tty)
{
	return draw_console(panel, tty, true);
}
