// SPDX-License-Identifier: GPL-2.0-only
/*
 * BMP files, through GdkPixbuf. It takes a truncated file for whole, and expects
 * the pixels right after a full palette. So the header is checked here, and the
 * library is given the file in that form.
 */

#include <endian.h>
#include <sys/param.h>

#include "load.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* Where the fields lie in the file. The header of OS/2 has fewer, and shorter ones. */
#define PIXELS_OFFSET	10
#define HEADER_SIZE	14
#define WIDTH		18
#define HEIGHT		22
#define DEPTH		28
#define COMPRESSION	30
#define PIXELS_SIZE	34
#define COLOURS_USED	46
#define OS2_HEIGHT	20
#define OS2_DEPTH	24

#define FILE_HEADER	14
#define OS2_HEADER	12
#define INFO_HEADER	40
#define V5_HEADER	124
#define MASKS		12
#define MAX_PALETTE	(256 * 4)

enum { BI_RGB, BI_RLE8, BI_RLE4, BI_BITFIELDS };

struct bmp {
	uint32_t header, depth, compression;
	int64_t width, height;
	size_t palette, pixels;
};

static struct bmp read_header(const struct source *source)
{
	struct bmp bmp = {
		.header = source_number(source, HEADER_SIZE, 4),
		.pixels = source_number(source, PIXELS_OFFSET, 4),
	};

	if (bmp.header == OS2_HEADER) {
		bmp.width = source_number(source, WIDTH, 2);
		bmp.height = source_number(source, OS2_HEIGHT, 2);
		bmp.depth = source_number(source, OS2_DEPTH, 2);
	} else if (bmp.header >= INFO_HEADER && bmp.header <= V5_HEADER) {
		bmp.width = (int32_t)source_number(source, WIDTH, 4);
		/* Negative if the top row comes first. */
		bmp.height = llabs((int32_t)source_number(source, HEIGHT, 4));
		bmp.depth = source_number(source, DEPTH, 2);
		bmp.compression = source_number(source, COMPRESSION, 4);
	} else {
		source_refuse(source, "a BMP with a header of %u bytes cannot be read", bmp.header);
	}

	source_check_size(source, bmp.width, bmp.height);
	if (bmp.compression > BI_BITFIELDS)
		source_refuse(source, "a BMP with compression %u cannot be read", bmp.compression);
	if (!bmp.depth || bmp.depth > 32 || (bmp.depth % 8 && bmp.depth != 1 && bmp.depth != 4))
		source_refuse(source, "a BMP with %u bits a pixel cannot be read", bmp.depth);

	bmp.palette = FILE_HEADER + bmp.header;
	if (bmp.header == INFO_HEADER && bmp.compression == BI_BITFIELDS)
		bmp.palette += MASKS;
	if (bmp.pixels < bmp.palette)
		source_damaged(source, "its pixels begin within its header");

	return bmp;
}

static bool is_whole(const struct source *source, const struct bmp *bmp)
{
	uint64_t size = (bmp->width * bmp->depth + 31) / 32 * 4 * bmp->height;

	if (bmp->compression == BI_RLE8 || bmp->compression == BI_RLE4) {
		size = source_number(source, PIXELS_SIZE, 4);
		/* If that is left out, only the mark at the end can tell. */
		if (!size && memcmp(source->data + source->size - 2, "\0\1", 2))
			return false;
	}

	return bmp->pixels + size <= source->size;
}

static GdkPixbuf *decode(const struct source *source, const struct bmp *bmp)
{
	size_t palette = bmp->depth > 8 ? 0 : (bmp->header == OS2_HEADER ? 3 : 4) << bmp->depth;
	uint8_t head[FILE_HEADER + V5_HEADER + MAX_PALETTE] = { };
	size_t size = bmp->palette + palette;
	uint32_t offset = htole32(size);
	GError *error = NULL;
	GdkPixbufLoader *loader = gdk_pixbuf_loader_new_with_type("bmp", &error);

	if (!loader)
		die(EXIT_FAULT, "GdkPixbuf's module for BMP is missing: %s", error->message);

	memcpy(head, source->data, MIN(size, bmp->pixels));
	memcpy(head + PIXELS_OFFSET, &offset, sizeof(offset));
	if (bmp->header != OS2_HEADER)
		memset(head + COLOURS_USED, 0, 4);

	if (!gdk_pixbuf_loader_write(loader, head, size, &error) ||
	    !gdk_pixbuf_loader_write(loader, source->data + bmp->pixels,
				     source->size - bmp->pixels, &error) ||
	    !gdk_pixbuf_loader_close(loader, &error))
		source_damaged(source, error ? error->message : "its pixels cannot be decoded");

	return gdk_pixbuf_loader_get_pixbuf(loader);
}

/* Returns whether any pixel could be seen. */
static bool put_pixels(struct source *source, const GdkPixbuf *pixbuf, bool opaque)
{
	int channels = gdk_pixbuf_get_n_channels(pixbuf);
	bool seen = false;

	for (int y = 0; y < source->image.height; y++) {
		const uint8_t *pixel = gdk_pixbuf_read_pixels(pixbuf) +
				       (size_t)y * gdk_pixbuf_get_rowstride(pixbuf);

		for (int x = 0; x < source->image.width; x++, pixel += channels) {
			int alpha = opaque || channels < 4 ? OPAQUE : pixel[3];

			source_put(source, x, y, pixel, alpha);
			seen |= alpha;
		}
	}

	return seen;
}

void load_bmp(struct source *source)
{
	struct bmp bmp = read_header(source);
	GdkPixbuf *pixbuf;

	if (!is_whole(source, &bmp))
		source_truncated(source);

	pixbuf = decode(source, &bmp);
	if (!pixbuf)
		source_damaged(source, "its pixels cannot be decoded");

	source_begin(source, gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf));
	/* Some programs declare an alpha channel, and leave it zero. */
	if (!put_pixels(source, pixbuf, false) && bmp.depth == 32)
		put_pixels(source, pixbuf, true);
}
