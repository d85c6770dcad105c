// SPDX-License-Identifier: GPL-2.0-only
/* What "make demo" runs in the guest. It saves each model's glass in /out. */

#include "../../tests/clients/clients.h"
#include "../ssdctl/image.h"

#define IMAGE		"/out/image"
#define GAP		12
#define LABEL		18
#define PAPER		0xd8dce0

static const char *const chips[] = { "ssd1289", "ssd1298", "ssd1789a", "ssd1828", "ssd1680" };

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
	uint32_t background = panel->look.palette == PALETTE_MONO ? WHITE : BLACK;
	struct style style = { .background = background, .gamma = 1 };

	if (access(IMAGE, F_OK))
		return from_image(image_pattern(panel->width, panel->height));

	return from_image(image_load(IMAGE, &style, panel->width, panel->height));
}

static void save(const struct panel *panel, const char *suffix)
{
	picture_write_png(sim_glass(panel), format("/out/%s%s.png", panel->chip, suffix));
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

	dprintf(tty, "\033[32m$\033[0m uname -m\n%s\n\033[32m$\033[0m ls /dev\n",
		run_output("uname -m"));
	CHECK_EQ(run("ls --color /dev | head -%d >/dev/tty1", panel->height / 8 - 5), 0);
	expect_glass(panel, console_picture(panel, tty));
	save(panel, "-console");

	if (client && *client) {
		show_desktop(panel, client, tty);
	} else {
		kms_show(kms_open(panel), picture);
		expect_glass(panel, picture);
		save(panel, "");
	}
}

TEST(contact_sheet, NULL, .alone = true)
{
	struct picture *shots[ARRAY_SIZE(chips)][2], *sheet;
	int width = GAP, height = 0, x = GAP;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		shots[i][0] = picture_read_png(format("/out/%s.png", chips[i]));
		shots[i][1] = picture_read_png(format("/out/%s-console.png", chips[i]));
		width += shots[i][0]->width + GAP;
		if (shots[i][0]->height > height)
			height = shots[i][0]->height;
	}

	sheet = picture_new(width, LABEL + 2 * height + 3 * GAP, PAPER);
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		struct image label = image_new(shots[i][0]->width, LABEL, PAPER);

		image_text(&label, 0, 2, 2, BLACK, chips[i]);
		picture_paste(sheet, x, GAP, from_image(label));
		picture_paste(sheet, x, GAP + LABEL, shots[i][0]);
		picture_paste(sheet, x, 2 * GAP + LABEL + height, shots[i][1]);
		x += label.width + GAP;
	}
	picture_write_png(sheet, "/out/contact-sheet.png");
}
