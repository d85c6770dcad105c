/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures in the chip's coordinates: conversion into them, packing for the wire. */
#ifndef SSD_IMAGE_H
#define SSD_IMAGE_H

#include <linux/align.h>
#include <linux/types.h>

#include <drm/drm_rect.h>

/* The SSD1789A has no smaller window. */
#define SSD_MIN_SIZE	2

/* The largest RAM of any LCD. */
#define SSD_MAX_WIDTH	240
#define SSD_MAX_HEIGHT	320

/* The most rows of any chip. */
#define SSD_MAX_ROWS	680

/**
 * enum ssd_palette - the colours that the glass can show
 * @SSD_PALETTE_RGB565: a pixel is a u16, red at the top
 * @SSD_PALETTE_RGB666: a pixel is a u32 with 18 bits in use, red at the top
 * @SSD_PALETTE_MONO: black and white. From here on a pixel is a byte that
 *	holds an &enum ssd_ink, so a picture stays valid if the palette changes.
 * @SSD_PALETTE_GREY: four greys
 * @SSD_PALETTE_RED: black, white and red
 * @SSD_PALETTE_YELLOW: black, white and yellow
 */
enum ssd_palette {
	SSD_PALETTE_RGB565,
	SSD_PALETTE_RGB666,
	SSD_PALETTE_MONO,
	SSD_PALETTE_GREY,
	SSD_PALETTE_RED,
	SSD_PALETTE_YELLOW,
};

enum ssd_ink {
	SSD_INK_BLACK,
	SSD_INK_DARK,
	SSD_INK_LIGHT,
	SSD_INK_WHITE,
	SSD_INK_ACCENT,
};

enum ssd_dither {
	SSD_DITHER_THRESHOLD,
	SSD_DITHER_ORDERED,
};

/**
 * struct ssd_image - a picture in the chip's coordinates
 * @pixels: rows, each padded with zeroes to a whole number of u64
 * @width: pixels in a row
 * @height: rows
 * @cpp: bytes for a pixel
 * @pitch: bytes for a row
 */
struct ssd_image {
	void *pixels;
	unsigned int width;
	unsigned int height;
	unsigned int cpp;
	unsigned int pitch;
};

/**
 * struct ssd_view - how a client's picture goes on the glass
 * @rotation: degrees counter-clockwise
 * @flip_x: mirror the glass's columns, after the rotation
 * @flip_y: mirror the glass's rows, after the rotation
 * @bgr: exchange red and blue
 * @inverted: send the negative
 * @palette: the colours to convert to
 * @dither: how to render greys that the palette lacks
 */
struct ssd_view {
	u32 rotation;
	bool flip_x;
	bool flip_y;
	bool bgr;
	bool inverted;
	enum ssd_palette palette;
	enum ssd_dither dither;
};

/**
 * struct ssd_source - a client's picture
 * @pixels: the top left pixel of the part that is shown
 * @pitch: bytes for a row
 * @format: DRM_FORMAT_XRGB8888, _ARGB8888, _XBGR8888 or _RGB565
 * @x: the column of the turned glass where @pixels goes
 * @y: likewise, the row
 * @row: if @pixels may be uncached, room for a row. Each is then copied there
 *	in one piece, since every load from such memory is slow.
 */
struct ssd_source {
	const void *pixels;
	unsigned int pitch;
	u32 format;
	int x, y;
	void *row;
};

/**
 * struct ssd_damage - for each row, the columns that may have changed
 * @rows: from x1 up to, but without, x2; x2 is 0 in an untouched row
 */
struct ssd_damage {
	struct {
		u16 x1, x2;
	} rows[SSD_MAX_ROWS];
};

/**
 * enum ssd_wire - how pixels are laid out for a bus
 * @SSD_WIRE_RGB565: two bytes, high byte first
 * @SSD_WIRE_RGB666_8: a byte for each colour, in its top six bits
 * @SSD_WIRE_RGB666_9: two 9-bit cycles
 * @SSD_WIRE_RGB666_16: two 16-bit cycles: red and green, then blue in the low
 *	byte ("type B" in the datasheets)
 * @SSD_WIRE_RGB666_18: one 18-bit cycle
 * @SSD_WIRE_PAGES: a byte for 8 pixels of a column, the top one in bit 0
 * @SSD_WIRE_ROWS: a byte for 8 pixels of a row, the left one in bit 7
 */
enum ssd_wire {
	SSD_WIRE_RGB565,
	SSD_WIRE_RGB666_8,
	SSD_WIRE_RGB666_9,
	SSD_WIRE_RGB666_16,
	SSD_WIRE_RGB666_18,
	SSD_WIRE_PAGES,
	SSD_WIRE_ROWS,
};

/**
 * struct ssd_packer - a window of an image, on its way to the wire
 * @image: the picture
 * @window: the part to send. For pages, the rows are multiples of 8. For
 *	packed rows it may reach past the image's sides, where it is white.
 * @wire: the layout
 * @inks: for one-bit layouts, BIT(ink) for each ink that is sent as 1
 * @done: units packed so far; starts at 0
 */
struct ssd_packer {
	const struct ssd_image *image;
	struct drm_rect window;
	enum ssd_wire wire;
	u8 inks;
	unsigned int done;
};

static inline bool ssd_palette_has_inks(enum ssd_palette palette)
{
	return palette >= SSD_PALETTE_MONO;
}

/* Lay out an image, and return the size of the zeroed buffer that it needs. */
static inline size_t ssd_image_init(struct ssd_image *image,
				    enum ssd_palette palette,
				    unsigned int width, unsigned int height)
{
	if (ssd_palette_has_inks(palette))
		image->cpp = sizeof(u8);
	else if (palette == SSD_PALETTE_RGB565)
		image->cpp = sizeof(u16);
	else
		image->cpp = sizeof(u32);

	image->width = width;
	image->height = height;
	image->pitch = ALIGN(width * image->cpp, sizeof(u64));

	return image->pitch * height;
}

static inline void *ssd_image_at(const struct ssd_image *image, unsigned int x,
				 unsigned int y)
{
	return image->pixels + y * image->pitch + x * image->cpp;
}

static inline bool ssd_view_transposed(const struct ssd_view *view)
{
	return view->rotation == 90 || view->rotation == 270;
}

void ssd_convert(struct ssd_image *image, struct ssd_damage *damage,
		 const struct ssd_view *view, const struct ssd_source *source,
		 const struct drm_rect *clip);

enum ssd_wire ssd_colour_wire(enum ssd_palette palette, unsigned int bus_width);
unsigned int ssd_wire_unit(enum ssd_wire wire);
size_t ssd_pack(struct ssd_packer *packer, u8 *buf, size_t size);

#endif /* SSD_IMAGE_H */
