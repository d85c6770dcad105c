// SPDX-License-Identifier: GPL-2.0-only
/* What "make demo" runs in the guest. It saves each model's glass in /out. */

#include "../../tests/clients/clients.h"
#include "../ssdctl/image.h"

#define IMAGE		"/out/image"
#define GAP		12
#define LABEL		18
#define PAPER		0xd8dce0

static const char *const chips[] = { "ssd1289", "ssd1298", "ssd1789a", "ssd1828", "ssd1680" };
static const char *const family[] = {
	"waveshare-1in54b-v2", "inky-what-yellow", "waveshare-5in79", "waveshare-4in26",
};

static struct picture *from_image(struct image image)
{
	struct picture *picture = picture_new(image.width, image.height, BLACK);

	for (int i = 0; i < image.width * image.height; i++)
		picture->pixels[i] = image.rgb[3 * i] << 16 | image.rgb[3 * i + 1] << 8 |
				     image.rgb[3 * i + 2];

	return picture;
}

static struct picture *card(const struct panel *panel)
{
	uint32_t background = panel->look.palette >= PALETTE_MONO ? WHITE : BLACK;
	struct style style = { .background = background, .gamma = 1 };

	if (access(IMAGE, F_OK))
		return from_image(image_pattern(panel->width, panel->height));

	return from_image(image_load(IMAGE, &style, panel->width, panel->height));
}

static void save(const struct panel *panel, const char *suffix)
{
	const char *board = strchr(panel->name, '.') + 1;
	struct picture *rows = sim_glass(panel), *seen = picture_new(rows->width, rows->height, 0);

	/* The model gives the rows in the order of the RAM. */
	for (int y = 0; y < rows->height; y++)
		picture_paste(seen, 0, panel->look.flip_y ? rows->height - 1 - y : y,
			      picture_crop(rows, RECT(0, y, rows->width, 1)));
	picture_write_png(seen, format("/out/%s%s.png", board, suffix));
}

static void show_desktop(const struct panel *panel, const char *name, int tty)
{
	struct picture *wallpaper = card(panel);
	pid_t server;

	picture_write_png(wallpaper, WALLPAPER);
	CHECK_EQ(run(DESKTOP "reset"), 0);
	server = spawn(DESKTOP "%s %d", name, panel_card(panel));
	if (!strcmp(name, "xorg"))
		spawn(CLIENT "xwallpaper --center " WALLPAPER);
	expect_glass(panel, wallpaper);

	if (!strcmp(name, "xorg"))
		spawn(CLIENT "xclock -geometry %1$dx%1$d+8+16", panel->width / 2);
	else
		spawn(CLIENT "weston-flower");
	WAIT_FOR(!glass_shows(panel, wallpaper));
	sleep_ms(1000);
	panel_sync(panel);
	save(panel, "");
	desktop_kill(server, tty);
}

TEST(show, "*", .alone = true)
{
	const char *client = getenv("CLIENT");
	struct picture *picture = card(panel);
	int tty = console_attach(panel);
	struct winsize size;

	panel_sync(panel);
	CHECK_SYS(ioctl(tty, TIOCGWINSZ, &size));
	dprintf(tty, "\033[32m$\033[0m uname -m\n%s\n\033[32m$\033[0m ls /dev\n",
		run_output("uname -m"));
	CHECK_EQ(run("ls /dev | head -%d >/dev/tty1", size.ws_row - 5), 0);
	expect_glass(panel, console_picture(panel, tty));
	save(panel, "-console");

	if (client && *client && !panel_note(panel, "sibling")) {
		show_desktop(panel, client, tty);
	} else {
		kms_show(kms_open(panel), picture);
		panel_sync(panel);
		/* The tests do not define which of a photograph's colours take a third ink. */
		if (access(IMAGE, F_OK) || panel->look.palette < PALETTE_RED)
			expect_glass(panel, picture);
		save(panel, "");
	}
}

static void make_sheet(const char *path, const char *const *boards, size_t count)
{
	struct picture *shots[count][2], *sheet;
	int width = GAP, height = 0, x = GAP;

	for (size_t i = 0; i < count; i++) {
		shots[i][0] = picture_read_png(format("/out/%s.png", boards[i]));
		shots[i][1] = picture_read_png(format("/out/%s-console.png", boards[i]));
		width += shots[i][0]->width + GAP;
		if (shots[i][0]->height > height)
			height = shots[i][0]->height;
	}

	sheet = picture_new(width, LABEL + 2 * height + 3 * GAP, PAPER);
	for (size_t i = 0; i < count; i++) {
		struct image label = image_new(shots[i][0]->width, LABEL, PAPER);

		image_text(&label, 0, 2, 2, BLACK, boards[i]);
		picture_paste(sheet, x, GAP, from_image(label));
		picture_paste(sheet, x, GAP + LABEL, shots[i][0]);
		picture_paste(sheet, x, 2 * GAP + LABEL + height, shots[i][1]);
		x += label.width + GAP;
	}
	picture_write_png(sheet, path);
}

TEST(contact_sheets, NULL, .alone = true)
{
	make_sheet("/out/contact-sheet.png", chips, ARRAY_SIZE(chips));
	make_sheet("/out/epaper-family.png", family, ARRAY_SIZE(family));
}
