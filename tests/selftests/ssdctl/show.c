// SPDX-License-Identifier: GPL-2.0-only
/* "ssdctl show", with pictures in the forms that people have. */

#include "tool.h"

#include <jpeglib.h>
#include <png.h>

#define WIDTH	64
#define HEIGHT	48

static const uint32_t colours[] = { RED, 0x00ff00, 0x0000ff, WHITE };
static const uint32_t greys[] = { BLACK, 0x555555, 0xaaaaaa, WHITE };

/* @order names the shade of each quarter: top left, top right, bottom left, bottom right. */
static struct picture *quarters(int width, int height, const uint32_t *shades, const char *order)
{
	struct picture *picture = picture_new(width, height, BLACK);

	for (int i = 0; i < 4; i++)
		picture_fill(picture, RECT(i % 2 * width / 2, i / 2 * height / 2, width / 2,
					   height / 2), shades[order[i] - '0']);

	return picture;
}

/* Writes the quarters. Where the form allows, the last one is transparent. */
static void write_png(const char *path, int type, int depth, int interlace)
{
	static const png_color palette[] = { { 255 }, { 0, 255 }, { 0, 0, 255 }, { 9, 9, 99 } };
	static const png_byte alpha[] = { 255, 255, 255, 0 };
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	png_bytep rows[HEIGHT];
	FILE *file = fopen(path, "wb");

	png_init_io(png, file);
	png_set_IHDR(png, info, WIDTH, HEIGHT, depth, type, interlace, 0, 0);
	if (type == PNG_COLOR_TYPE_PALETTE) {
		png_set_PLTE(png, info, palette, 4);
		png_set_tRNS(png, info, alpha, 4, NULL);
	}

	for (int y = 0; y < HEIGHT; y++) {
		int channels = png_get_channels(png, info), bytes = depth == 16 ? 2 : 1;

		rows[y] = zalloc(WIDTH * channels * bytes);
		for (int i = 0; i < WIDTH * channels; i++) {
			int quarter = 2 * (y >= HEIGHT / 2) + (i / channels >= WIDTH / 2);
			int channel = i % channels, value = greys[quarter] & 0xff;

			if (depth == 2)
				value = quarter;
			else if (type & PNG_COLOR_MASK_ALPHA && channel == channels - 1)
				value = quarter == 3 ? 0 : 255;
			else if (type & PNG_COLOR_MASK_COLOR)
				value = colours[quarter] >> (16 - 8 * channel);
			memset(rows[y] + i * bytes, value, bytes);
		}
	}
	png_set_rows(png, info, rows);
	png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
	CHECK(!fclose(file));
}

TEST(png_forms, "png", .smoke = "png")
{
	static const uint32_t see_through[] = { RED, 0x00ff00, 0x0000ff, BLACK };
	static const struct {
		int type, depth, interlace;
		const uint32_t *shades;
		const char *order;
	} forms[] = {
		{ PNG_COLOR_TYPE_RGB, 8, 0, colours, "0123" },
		{ PNG_COLOR_TYPE_GRAY, 2, 0, greys, "0123" },
		{ PNG_COLOR_TYPE_PALETTE, 2, 1, see_through, "0123" },
		{ PNG_COLOR_TYPE_GRAY, 16, 1, greys, "0123" },
		{ PNG_COLOR_TYPE_RGBA, 16, 0, see_through, "0123" },
		{ PNG_COLOR_TYPE_GRAY_ALPHA, 8, 0, greys, "0120" },
		{ PNG_COLOR_TYPE_RGB, 16, 1, colours, "0123" },
	};
	const char *path = scratch(".JPG");

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		write_png(path, forms[i].type, forms[i].depth, forms[i].interlace);
		ssdctl(panel, 0, i % 2 ? "show - <%s" : "show %s", path);
		expect_glass_now(panel, quarters(WIDTH, HEIGHT, forms[i].shades, forms[i].order));
	}
}

TEST(transparent_is_white_on_paper, "grey")
{
	write_png(scratch(".png"), PNG_COLOR_TYPE_GRAY_ALPHA, 16, 0);
	ssdctl(panel, 0, "show %s", scratch(".png"));
	expect_glass_now(panel, quarters(WIDTH, HEIGHT, greys, "0123"));
}

static void write_jpeg(const char *path, const struct picture *picture, J_COLOR_SPACE space,
		       int orientation)
{
	const uint8_t exif[2][28] = {
		{ 'E', 'x', 'i', 'f', 0, 0, 'M', 'M', 0, 42, 0, 0, 0, 8,
		  0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation },
		{ 'E', 'x', 'i', 'f', 0, 0, 'I', 'I', 42, 0, 8, 0, 0, 0,
		  1, 0, 0x12, 0x01, 3, 0, 1, 0, 0, 0, orientation },
	};
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;
	FILE *file = fopen(path, "wb");
	uint32_t *row = zalloc(4 * picture->width);

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, file);
	jpeg.image_width = picture->width;
	jpeg.image_height = picture->height;
	jpeg.input_components = 4;
	jpeg.in_color_space = space == JCS_CMYK ? JCS_CMYK : JCS_EXT_RGBX;
	jpeg_set_defaults(&jpeg);
	jpeg_set_colorspace(&jpeg, space);
	jpeg_set_quality(&jpeg, 95, TRUE);
	if (orientation % 3 == 1)
		jpeg_simple_progression(&jpeg);

	jpeg_start_compress(&jpeg, TRUE);
	if (orientation)
		jpeg_write_marker(&jpeg, JPEG_APP0 + 1, exif[orientation % 2], sizeof(exif[0]));
	for (int y = 0; y < picture->height; y++) {
		/* Red, green, blue, 255: also CMYK without black, as Adobe stores it. */
		for (int x = 0; x < picture->width; x++)
			row[x] = __builtin_bswap32(picture_get(picture, x, y) << 8 | 0xff);
		jpeg_write_scanlines(&jpeg, (JSAMPLE **)&row, 1);
	}
	jpeg_finish_compress(&jpeg);
	CHECK(!fclose(file));
}

/* JPEG is lossy, so look at the middle of each quarter, and not too closely. */
static void expect_quarters(const struct panel *panel, const uint32_t *shades)
{
	struct picture *glass = sim_glass(panel);

	for (int i = 0; i < 4 * 3; i++) {
		uint32_t seen = picture_get(glass, (1 + i % 2 * 2) * WIDTH / 4,
					    (1 + i / 2 % 2 * 2) * HEIGHT / 4);

		CHECK_LE(abs((int)(seen >> i / 4 * 8 & 0xff) -
			     (int)(shades[i % 4] >> i / 4 * 8 & 0xff)), 8);
	}
}

TEST(jpeg_forms, "jpeg")
{
	/* How a camera stores the upright picture, in each orientation. */
	static const char *const stored[] = {
		"0123", "0123", "1032", "3210", "2301", "0213", "1302", "3120", "2031",
	};
	const char *path = scratch(".Jpeg");

	for (int i = 0; i < 9; i++) {
		write_jpeg(path, i < 5 ? quarters(128, 96, colours, stored[i]) :
					 quarters(96, 128, colours, stored[i]), JCS_YCbCr, i);
		ssdctl(panel, 0, "show %s", path);
		expect_quarters(panel, colours);
	}

	write_jpeg(path, quarters(1400, 1050, greys, "0123"), JCS_GRAYSCALE, 0);
	ssdctl(panel, 0, "show - <%s", path);
	expect_quarters(panel, greys);

	write_jpeg(path, quarters(32, 24, colours, "0123"), JCS_CMYK, 0);
	ssdctl(panel, 0, "show %s", path);
	expect_quarters(panel, colours);
}

static void show_picture(const struct panel *panel, const struct picture *picture)
{
	picture_write_png(picture, scratch(".png"));
	ssdctl(panel, 0, "show %s", scratch(".png"));
}

TEST(scale_to_fit, "tft fbtft")
{
	struct picture *expected = picture_new(WIDTH, HEIGHT, BLACK);
	struct picture *stripes = picture_new(2 * WIDTH, 2 * HEIGHT, BLACK);

	show_picture(panel, quarters(640, 160, colours, "0123"));
	picture_paste(expected, 0, 16, quarters(64, 16, colours, "0123"));
	expect_glass_now(panel, expected);

	show_picture(panel, quarters(2, 4, colours, "0123"));
	expected = picture_new(WIDTH, HEIGHT, BLACK);
	picture_paste(expected, 20, 0, quarters(24, 48, colours, "0123"));
	expect_glass_now(panel, expected);

	step("fine detail becomes its mean, and stays after the tool has gone");
	for (int x = 0; x < stripes->width; x += 2)
		picture_fill(stripes, RECT(x, 0, 1, stripes->height), WHITE);
	show_picture(panel, stripes);
	sleep_ms(300);
	expect_glass_now(panel, picture_new(WIDTH, HEIGHT, 0x808080));
}

/* From afar, a shade that the inks can mix looks like itself. */
TEST(error_diffusion, "stn mono grey grey16 red yellow")
{
	const uint32_t shades[] = {
		0x1e1e1e, 0xc8c8c8,
		panel->look.palette == PALETTE_RED ? 0xc04040 :
		panel->look.palette == PALETTE_YELLOW ? 0xe0e060 : 0x707070,
	};
	struct picture *inks = panel_noise(panel, 1);

	for (size_t i = 0; i < ARRAY_SIZE(shades); i++) {
		struct picture *glass;

		show_picture(panel, picture_new(WIDTH, HEIGHT, shades[i]));
		glass = sim_glass(panel);
		for (int shift = 0; shift < 24; shift += 8) {
			int sum = 0;

			for (int at = 0; at < WIDTH * HEIGHT; at++)
				sum += glass->pixels[at] >> shift & 0xff;
			CHECK_LE(abs(sum / (WIDTH * HEIGHT) - (int)(shades[i] >> shift & 0xff)), 5);
		}
	}

	step("a picture made of the inks is left as it is");
	if (panel->look.palette == PALETTE_MONO)
		inks = picture_noise_of(WIDTH, HEIGHT, 1, (uint32_t []){ BLACK, WHITE }, 2);
	show_picture(panel, inks);
	expect_glass_now(panel, inks);
}

/* tests/pictures has the formats' variants. Each of these is one pixel. */
TEST(other_formats, "png")
{
	static const struct {
		const char *base64;
		uint32_t colour;
	} files[] = {
		{ "Qk06AAAAAAAAADYAAAAoAAAAAQAAAAEAAAABABgAAAAAAAQAAADEDgAAxA4AAAAAAAAAAAAAAAD/AA==",
		  RED },
		{ "R0lGODlhAQABAIAAAAAA/wAAACwAAAAAAQABAAACAkQBADs=", 0x0000ff },
		{ "UklGRhwAAABXRUJQVlA4TBAAAAAvAAAAAAfQ//5H/wMR0f8A", YELLOW },
		{ "UDYKMSAxCjI1NQr///8=", WHITE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		CHECK_EQ(run("echo %s | base64 -d >%s", files[i].base64, scratch(".png")), 0);
		ssdctl(panel, 0, "show --fit=stretch %s", scratch(".png"));
		expect_glass_now(panel, picture_new(WIDTH, HEIGHT, files[i].colour));
	}
}

TEST(options, "tft")
{
	struct picture *expected = picture_new(WIDTH, HEIGHT, 0x0000ff);

	picture_write_png(quarters(20, 10, greys, "0123"), scratch(".png"));
	ssdctl(panel, 0, "--fit none show %s --rotate=90 --background=blue --gamma=2",
	       scratch(".png"));
	picture_paste(expected, 27, 14,
		      quarters(10, 20, (uint32_t []){ BLACK, 0x1c1c1c, 0x717171, WHITE }, "1302"));
	expect_glass_now(panel, expected);

	ssdctl(panel, 0, "clear --background=#f00");
	expect_glass_now(panel, picture_new(WIDTH, HEIGHT, RED));

	step("the wedge goes to the bottom left");
	ssdctl(panel, 0, "pattern --rotate=90");
	CHECK_EQ(picture_get(sim_glass(panel), 1, HEIGHT - 2), BLACK);
	CHECK_NE(picture_get(sim_glass(panel), 1, 1), BLACK);
}

TEST(the_panels_threshold_is_obeyed, "stn mono")
{
	struct picture *picture = picture_noise(WIDTH, HEIGHT, 1);

	CHECK_EQ(panel_set_attr(panel, "dither", "threshold"), 0);
	panel->look.threshold = true;
	show_picture(panel, picture);
	expect_glass_now(panel, picture);

	step("the option comes first");
	ssdctl(panel, 0, "show --dither=ordered %s", scratch(".png"));
	panel->look.threshold = false;
	expect_glass_now(panel, picture);
}

TEST(bad_images_leave_the_glass_alone, "png")
{
	const char *png = scratch(".png"), *jpeg = scratch(".jpg"), *bad = scratch(".bad");
	const struct {
		const char *command, *message;
	} cases[] = {
		{ format("head -c 2000 %s", png), "the file is truncated" },
		{ format("head -c -1 %s", png), "the file is truncated" },
		{ format("head -c 1500 %s", jpeg), "the file is truncated" },
		{ format("head -c 30 %s", jpeg), "the file is truncated" },
		{ format("tr a b <%s", png), "damaged PNG" },
		{ "printf '\\377\\330\\377\\331'", "damaged JPEG" },
		{ "echo '<svg/>'", "not a PNG, JPEG, BMP, GIF, WebP or PNM file" },
		{ "true", "the file is empty" },
		/* A header that claims 10000x10000. */
		{ "echo iVBORw0KGgoAAAANSUhEUgAAJxAAACcQCAIAAAA1LPVwAAAAAElEQVQ= | base64 -d",
		  "10000x10000 is above the limit of 50 megapixels" },
	};

	picture_write_png(panel_noise(panel, 1), png);
	write_jpeg(jpeg, panel_noise(panel, 1), JCS_YCbCr, 0);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CHECK_EQ(run("%s >%s", cases[i].command, bad), 0);
		expect_text(ssdctl(panel, 4, "show %s", bad), cases[i].message);
	}
	expect_text(ssdctl(panel, 4, "show /dev/zero"), "above the limit of 64 MiB");
	expect_text(ssdctl(panel, 4, "show /tmp"), "Is a directory");
	expect_text(ssdctl(panel, 4, "show /none.png"), "/none.png: No such file");
	expect_text(ssdctl(panel, 2, "show --rotate=45 %s", png), "it takes 0, 90, 180 or 270");
	expect_text(ssdctl(panel, 2, "clear --fit=none"), "clear takes no --fit");
	CHECK_EQ(sim_report(panel, "spi_bytes"), 0);
}
