// SPDX-License-Identifier: GPL-2.0-only
/* PNG files, through libpng. */

#include "load.h"

#include <png.h>

static void on_png_error(png_structp png, png_const_charp message)
{
	source_damaged(png_get_error_ptr(png), message);
}

/* Half of the world's files have a colour profile that libpng frowns on. */
static void on_png_warning(png_structp png, png_const_charp message)
{
}

static void on_png_read(png_structp png, png_bytep data, size_t size)
{
	source_read(png_get_io_ptr(png), data, size);
}

/* Reads every @dx-th pixel from @left on, of every @dy-th row from @top on. */
static void read_pass(png_structp png, struct source *source, int left, int top, int dx, int dy)
{
	uint8_t *row = xcalloc(source->image.width, 4);

	for (int y = top; y < source->image.height && left < source->image.width; y += dy) {
		const uint8_t *rgba = row;

		png_read_row(png, row, NULL);
		for (int x = left; x < source->image.width; x += dx, rgba += 4)
			source_put(source, x, y, rgba, rgba[3]);
	}
	free(row);
}

void load_png(struct source *source)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, source, on_png_error,
						 on_png_warning);
	png_infop info = png_create_info_struct(png);
	png_uint_32 exif_size;
	png_bytep exif;

	if (!info)
		die(EXIT_FAULT, "out of memory");

	png_set_read_fn(png, source, on_png_read);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
	source_begin(source, png_get_image_width(png, info), png_get_image_height(png, info));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_filler(png, 0xff, PNG_FILLER_AFTER);
	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE) {
		read_pass(png, source, 0, 0, 1, 1);
	} else {
		for (int i = 0; i < PNG_INTERLACE_ADAM7_PASSES; i++)
			read_pass(png, source, PNG_PASS_START_COL(i), PNG_PASS_START_ROW(i),
				  PNG_PASS_COL_OFFSET(i), PNG_PASS_ROW_OFFSET(i));
	}
	png_read_end(png, info);

	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		source->orientation = exif_orientation(exif, exif_size);
	png_destroy_read_struct(&png, &info, NULL);
}
