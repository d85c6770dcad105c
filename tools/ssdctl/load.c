// SPDX-License-Identifier: GPL-2.0-only
/* PNG and JPEG files, told apart by their content. */

#include "image.h"

#include <jpeglib.h>
#include <jerror.h>
#include <png.h>

/* No panel is a third as long, so a JPEG need not be decoded any larger. */
#define ENOUGH_PIXELS	1024

/* A small file with thousands of progressive scans would take minutes. */
#define MAX_JPEG_SCANS	200

struct source {
	const char *name;
	uint8_t *data;
	size_t size, read;
};

static __noreturn void refuse(const struct source *source, const char *why)
{
	die(EXIT_BAD_IMAGE, "%s: %s", source->name, why);
}

static void check_size(const struct source *source, uint64_t width, uint64_t height)
{
	if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_PIXELS)
		refuse(source, xasprintf("%llux%llu is above the limit of %d megapixels, or %d a side",
					 (unsigned long long)width, (unsigned long long)height,
					 IMAGE_MAX_PIXELS / 1000000, IMAGE_MAX_SIDE));
}

static void on_png_error(png_structp png, png_const_charp message)
{
	refuse(png_get_error_ptr(png), xasprintf("damaged PNG: %s", message));
}

/* Half of the world's files have a colour profile that libpng frowns on. */
static void on_png_warning(png_structp png, png_const_charp message)
{
}

static void on_png_read(png_structp png, png_bytep data, size_t size)
{
	struct source *source = png_get_io_ptr(png);

	if (size > source->size - source->read)
		refuse(source, "the file is truncated");

	memcpy(data, source->data + source->read, size);
	source->read += size;
}

static struct image load_png(struct source *source, uint32_t background)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, source, on_png_error,
						 on_png_warning);
	png_color_16 behind = { 0, background >> 16, background >> 8 & 0xff, background & 0xff,
				background & 0xff };
	png_infop info = png_create_info_struct(png);
	png_uint_32 exif_size;
	struct image image;
	png_bytep exif;

	if (!info)
		die(EXIT_FAULT, "out of memory");

	png_set_read_fn(png, source, on_png_read);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
	check_size(source, png_get_image_width(png, info), png_get_image_height(png, info));
	image = image_new(png_get_image_width(png, info), png_get_image_height(png, info), 0);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_background(png, &behind, PNG_BACKGROUND_GAMMA_SCREEN, 0, 1);
	for (int passes = png_set_interlace_handling(png); passes; passes--) {
		for (int y = 0; y < image.height; y++)
			png_read_row(png, image_at(&image, 0, y), NULL);
	}
	png_read_end(png, info);

	if (png_get_eXIf_1(png, info, &exif_size, &exif))
		image_orient(&image, exif_orientation(exif, exif_size));
	png_destroy_read_struct(&png, &info, NULL);

	return image;
}

static void on_jpeg_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		refuse(jpeg->client_data, "the file is truncated");

	jpeg->err->format_message(jpeg, message);
	refuse(jpeg->client_data, xasprintf("damaged JPEG: %s", message));
}

/* libjpeg only warns of missing data, and would fill in grey. */
static void on_jpeg_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE)
		on_jpeg_error(jpeg);
}

static void on_jpeg_progress(j_common_ptr jpeg)
{
	if (((j_decompress_ptr)jpeg)->input_scan_number > MAX_JPEG_SCANS)
		refuse(jpeg->client_data, xasprintf("it has more than %d scans", MAX_JPEG_SCANS));
}

static unsigned int jpeg_orientation(j_decompress_ptr jpeg)
{
	static const char header[6] = "Exif\0";

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next) {
		if (marker->data_length > sizeof(header) &&
		    !memcmp(marker->data, header, sizeof(header)))
			return exif_orientation(marker->data + sizeof(header),
						marker->data_length - sizeof(header));
	}

	return 0;
}

static void read_jpeg_row(j_decompress_ptr jpeg, JSAMPROW row, uint8_t *rgb)
{
	/* Adobe's programs store CMYK inverted. */
	uint8_t flip = jpeg->saw_Adobe_marker ? 0 : 0xff;
	size_t size = 3 * jpeg->output_width;

	jpeg_read_scanlines(jpeg, &row, 1);
	if (jpeg->out_color_space == JCS_RGB) {
		memcpy(rgb, row, size);
		return;
	}

	for (size_t i = 0; i < size; i++)
		rgb[i] = (row[i / 3 * 4 + i % 3] ^ flip) * (row[i / 3 * 4 + 3] ^ flip) / 255;
}

static struct image load_jpeg(struct source *source)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = on_jpeg_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = source };
	struct jpeg_error_mgr errors;
	unsigned int orientation;
	struct image image;
	JSAMPROW row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_jpeg_error;
	errors.emit_message = on_jpeg_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg_mem_src(&jpeg, source->data, source->size);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	check_size(source, jpeg.image_width, jpeg.image_height);
	orientation = jpeg_orientation(&jpeg);

	jpeg.out_color_space = jpeg.num_components == 4 ? JCS_CMYK : JCS_RGB;
	while (jpeg.scale_denom < 8 && jpeg.image_width / jpeg.scale_denom > ENOUGH_PIXELS &&
	       jpeg.image_height / jpeg.scale_denom > ENOUGH_PIXELS)
		jpeg.scale_denom *= 2;

	jpeg_start_decompress(&jpeg);
	image = image_new(jpeg.output_width, jpeg.output_height, 0);
	row = xcalloc(image.width, jpeg.output_components);
	for (int y = 0; y < image.height; y++)
		read_jpeg_row(&jpeg, row, image_at(&image, 0, y));
	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);
	free(row);

	image_orient(&image, orientation);

	return image;
}

/* @path may be "-". What is transparent shows @background. */
struct image image_load(const char *path, uint32_t background)
{
	bool piped = !strcmp(path, "-");
	struct source source = { piped ? "standard input" : path };
	FILE *file = piped ? stdin : fopen(path, "rb");
	struct image image;

	if (!file)
		refuse(&source, strerror(errno));

	/* Only the pages that the file fills take up memory. */
	source.data = xcalloc(IMAGE_MAX_BYTES + 1, 1);
	source.size = fread(source.data, 1, IMAGE_MAX_BYTES + 1, file);
	if (ferror(file))
		refuse(&source, strerror(errno));
	fclose(file);

	if (!source.size)
		refuse(&source, "the file is empty");
	if (source.size > IMAGE_MAX_BYTES)
		refuse(&source, xasprintf("the file is above the limit of %d MiB",
					  IMAGE_MAX_BYTES >> 20));

	if (!memcmp(source.data, "\x89PNG", 4))
		image = load_png(&source, background);
	else if (!memcmp(source.data, "\xff\xd8\xff", 3))
		image = load_jpeg(&source);
	else
		refuse(&source, "neither PNG nor JPEG");
	free(source.data);

	return image;
}
