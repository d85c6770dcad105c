// SPDX-License-Identifier: GPL-2.0-only
/* JPEG files, through libjpeg. */

#include <sys/param.h>

#include "load.h"

#include <jpeglib.h>
#include <jerror.h>

/* A small file with thousands of progressive scans would take minutes. */
#define MAX_JPEG_SCANS	200

static void on_jpeg_error(j_common_ptr jpeg)
{
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		source_truncated(jpeg->client_data);

	jpeg->err->format_message(jpeg, message);
	source_damaged(jpeg->client_data, message);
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
		source_refuse(jpeg->client_data, "it has more than %d scans", MAX_JPEG_SCANS);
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

static void read_jpeg_row(j_decompress_ptr jpeg, JSAMPROW row, int y)
{
	/* Adobe's programs store CMYK inverted. */
	uint8_t flip = jpeg->saw_Adobe_marker ? 0 : 0xff;

	jpeg_read_scanlines(jpeg, &row, 1);
	for (unsigned int x = 0; x < jpeg->output_width; x++, row += jpeg->output_components) {
		for (int i = 0; i < 3 && jpeg->out_color_space == JCS_CMYK; i++)
			row[i] = (row[i] ^ flip) * (row[3] ^ flip) / 255;
		source_put(jpeg->client_data, x, y, row, OPAQUE);
	}
}

void load_jpeg(struct source *source)
{
	struct jpeg_progress_mgr progress = { .progress_monitor = on_jpeg_progress };
	struct jpeg_decompress_struct jpeg = { .client_data = source };
	struct jpeg_error_mgr errors;
	JSAMPROW row;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = on_jpeg_error;
	errors.emit_message = on_jpeg_message;
	jpeg_create_decompress(&jpeg);
	jpeg.progress = &progress;
	jpeg_mem_src(&jpeg, source->data, source->size);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, 0xffff);
	jpeg_read_header(&jpeg, TRUE);
	source_check_size(source, jpeg.image_width, jpeg.image_height);
	source->orientation = jpeg_orientation(&jpeg);

	jpeg.out_color_space = jpeg.num_components == 4 ? JCS_CMYK : JCS_RGB;
	while (jpeg.scale_denom < 8 &&
	       MIN(jpeg.image_width, jpeg.image_height) / (2 * jpeg.scale_denom) >= source->enough)
		jpeg.scale_denom *= 2;

	jpeg_start_decompress(&jpeg);
	source_begin(source, jpeg.output_width, jpeg.output_height);
	row = xcalloc(jpeg.output_width, jpeg.output_components);
	for (int y = 0; y < source->image.height; y++)
		read_jpeg_row(&jpeg, row, y);
	jpeg_finish_decompress(&jpeg);
	jpeg_destroy_decompress(&jpeg);
	free(row);
}
