// SPDX-License-Identifier: GPL-2.0-only
/* The console on glass with few shades. */

#include <linux/kd.h>
#include <linux/tiocl.h>

#include "selftest.h"

#define CELL		8
#define FULL_BLOCK	"\xe2\x96\x88"

TEST(every_pair_of_colours, "ink-*", .alone = true, .smoke = "ink-red-inverted-rgb565")
{
	int cells = (panel->width / CELL) * (panel->height / CELL), tty = console_attach(panel);
	int screen = CHECK_SYS(open("/dev/vcsa1", O_WRONLY)), first, i;
	uint8_t (*text)[2] = zalloc(2 * cells);

	for (first = 0; first < 256; first += cells) {
		for (i = 0; i < cells; i++) {
			text[i][0] = '!' + (first + i) % 94;
			text[i][1] = first + i;
		}
		CHECK_EQ(pwrite(screen, text, 2 * cells, 4), 2 * cells);
		panel_sync(panel);
		expect_glass(panel, console_picture(panel, tty));
	}
}

/* On a line of each: a space, a cell full of text, and cells that were erased. */
static const struct style {
	const char *name, *sgr;
	uint32_t text, paper;
	bool erases;
} styles[] = {
	{ "plain", "0", BLACK, WHITE, true },
	{ "bold", "1", BLACK, WHITE, true },
	{ "dim", "2", BLACK, WHITE, true },
	{ "a folder in ls", "1;34", BLACK, WHITE, true },
	{ "an error", "31", RED, WHITE, true },
	{ "an archive in ls", "1;31", RED, WHITE, true },
	{ "top's heading", "7", WHITE, BLACK, false },
	{ "reverse blue", "34;7", WHITE, BLACK, false },
	{ "tmux's status", "30;42", WHITE, BLACK, true },
	{ "mc's ground", "37;44", BLACK, WHITE, true },
	{ "mc's selection", "30;46", WHITE, BLACK, true },
	{ "mc's menu", "1;37;46", WHITE, BLACK, true },
	{ "dialog's box", "30;47", WHITE, BLACK, true },
	{ "dialog's chosen button", "1;37;44", BLACK, WHITE, true },
	{ "whiptail's chosen line", "37;41", WHITE, RED, true },
};

TEST(styles_of_real_programs, "ink-mono ink-red", .alone = true)
{
	bool red = panel->look.palette == PALETTE_RED;
	int tty = console_attach(panel);
	struct picture *glass;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(styles); i++)
		dprintf(tty, "\033[%sm " FULL_BLOCK "\033[K\033[m\n", styles[i].sgr);
	panel_sync(panel);
	glass = sim_glass(panel);

	for (i = 0; i < ARRAY_SIZE(styles); i++) {
		struct style style = styles[i];

		step("%s", style.name);
		if (!red && (style.text == RED || style.paper == RED)) {
			style.text = BLACK;
			style.paper = WHITE;
		}
		CHECK_EQ(picture_get(glass, 0, CELL * i), style.paper);
		CHECK_EQ(picture_get(glass, CELL, CELL * i), style.text);
		CHECK_EQ(picture_get(glass, 2 * CELL, CELL * i),
			 style.erases ? style.paper : WHITE);
	}

	step("the margins");
	CHECK_EQ(picture_get(glass, panel->width - 1, 0), WHITE);
	CHECK_EQ(picture_get(glass, 0, panel->height - 1), WHITE);
}

TEST(selection_palette_and_reverse_screen, "ink-stn", .alone = true)
{
	struct {
		char pad, code;
		struct tiocl_selection cells;
	} select = { .code = TIOCL_SETSEL, .cells = { 1, 1, 6, 1, TIOCL_SELCHAR } };
	int tty = console_attach(panel);

	dprintf(tty, "\033]P0808080\033]P7808080ab \033[34mcd e");
	expect_glass(panel, console_picture(panel, tty));

	step("a selection");
	CHECK_SYS(ioctl(tty, TIOCLINUX, &select.code));
	expect_glass(panel, console_picture(panel, tty));
	CHECK_EQ(picture_get(sim_glass(panel), 2 * CELL, 0), BLACK);

	step("setterm --inversescreen on");
	dprintf(tty, "\033]R\033[m\033[2J\033[?5hab");
	expect_glass(panel, console_picture(panel, tty));
	CHECK_EQ(picture_get(sim_glass(panel), 0, 3 * CELL), BLACK);
}

TEST(pictures_are_still_dithered, "ink-stn", .alone = true)
{
	struct fbdev *fbdev = fbdev_open(panel);

	console_attach(panel);
	fbdev_write(fbdev, 0, 0, picture_new(panel->width, panel->height, 0xaaaaaa));
	expect_glass(panel, fbdev->surface.picture);
}

TEST(cursor_is_steady_on_epaper, "epaper", .alone = true)
{
	int tty = console_attach(panel), i;
	struct fbdev *fbdev = fbdev_open(panel);
	size_t size = fbdev->fix.line_length * panel->height;
	void *seen;

	/* It would blink every 50 ms. */
	dprintf(tty, "\033[16;50]\033[?25h$ ");
	expect_glass(panel, console_picture_with_cursor(panel, tty));
	seen = memcpy(zalloc(size), fbdev->surface.memory, size);
	for (i = 0; i < 20; i++) {
		sleep_ms(20);
		CHECK(!memcmp(seen, fbdev->surface.memory, size));
	}

	step("on a bar");
	dprintf(tty, "\n\033[30;42m\033[K");
	expect_glass(panel, console_picture_with_cursor(panel, tty));

	step("hidden");
	dprintf(tty, "\033[?25l");
	expect_glass(panel, console_picture(panel, tty));
}

static int font_height(int tty)
{
	struct console_font_op font = {
		.op = KD_FONT_OP_GET, .width = 32, .height = 32, .charcount = 512,
	};

	CHECK_SYS(ioctl(tty, KDFONTOP, &font));

	return font.height;
}

TEST(font_suits_the_glass, "font-*", .alone = true)
{
	struct console_font_op small = { KD_FONT_OP_SET_DEFAULT, .data = (uint8_t *)"VGA8x8" };
	int tty = console_attach(panel);

	WAIT_FOR(font_height(tty) == panel_note_u32(panel, "font-height", 0));
	dprintf(tty, "pi@raspberrypi:~ $ uptime");
	expect_glass(panel, console_picture(panel, tty));

	step("the user has the last word");
	CHECK_SYS(ioctl(tty, KDFONTOP, &small));
	dprintf(tty, "\n$");
	panel_sync(panel);
	CHECK_EQ(font_height(tty), 8);
}
