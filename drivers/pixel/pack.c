// SPDX-License-Identifier: GPL-2.0-only
/* From a window of an image to the bytes that a bus carries. */

#include <linux/export.h>
#include <linux/kernel.h>

#include "../compat.h"
#include "image.h"

enum ssd_wire ssd_colour_wire(enum ssd_palette palette, unsigned int bus_width)
{
	if (palette == SSD_PALETTE_RGB565)
		return SSD_WIRE_RGB565;

	switch (bus_width) {
	case 9:
		return SSD_WIRE_RGB666_9;
	case 16:
		return SSD_WIRE_RGB666_16;
	case 18:
		return SSD_WIRE_RGB666_18;
	default:
		return SSD_WIRE_RGB666_8;
	}
}
EXPORT_SYMBOL_GPL(ssd_colour_wire);

/* Bytes for one unit: a colour pixel, or eight pixels of one bit. */
unsigned int ssd_wire_unit(enum ssd_wire wire)
{
	static const u8 units[] = {
		[SSD_WIRE_RGB565] = 2,
		[SSD_WIRE_RGB666_8] = 3,
		[SSD_WIRE_RGB666_9] = 4,
		[SSD_WIRE_RGB666_16] = 4,
		[SSD_WIRE_RGB666_18] = 3,
		[SSD_WIRE_PAGES] = 1,
		[SSD_WIRE_ROWS] = 1,
	};

	return units[wire];
}
EXPORT_SYMBOL_GPL(ssd_wire_unit);

static void ssd_pack_rgb666(u8 *out, u32 pixel, enum ssd_wire wire)
{
	u32 r = pixel >> 10 & 0xfc, g = pixel >> 4 & 0xfc, b = pixel << 2 & 0xfc;

	if (wire == SSD_WIRE_RGB666_8)
		put_unaligned_be24(r << 16 | g << 8 | b, out);
	else if (wire == SSD_WIRE_RGB666_9)
		put_unaligned_be32((pixel >> 9) << 16 | (pixel & 0x1ff), out);
	else if (wire == SSD_WIRE_RGB666_16)
		put_unaligned_be32(r << 24 | g << 16 | b, out);
	else
		put_unaligned_be24(pixel, out);
}

static bool ssd_pack_bit(const struct ssd_packer *packer, int x, int y)
{
	const struct ssd_image *image = packer->image;
	u8 ink = SSD_INK_WHITE;

	if (x >= 0 && x < image->width && y < image->height)
		ink = *(u8 *)ssd_image_at(image, x, y);

	return packer->inks >> ink & 1;
}

static u8 ssd_pack_byte(const struct ssd_packer *packer, int column, int row)
{
	const struct drm_rect *window = &packer->window;
	u8 byte = 0;
	int i;

	for (i = 0; i < BITS_PER_BYTE; i++) {
		if (packer->wire == SSD_WIRE_PAGES)
			byte |= ssd_pack_bit(packer, window->x1 + column,
					     window->y1 + 8 * row + i) << i;
		else
			byte |= ssd_pack_bit(packer, window->x1 + 8 * column + i,
					     window->y1 + row) << (7 - i);
	}

	return byte;
}

/* Pack @count units, which all lie in one row of units. */
static void ssd_pack_run(const struct ssd_packer *packer, u8 *out,
			 unsigned int column, unsigned int row, unsigned int count)
{
	unsigned int i, unit = ssd_wire_unit(packer->wire);
	const void *pixels;

	if (packer->wire == SSD_WIRE_PAGES || packer->wire == SSD_WIRE_ROWS) {
		for (i = 0; i < count; i++)
			out[i] = ssd_pack_byte(packer, column + i, row);
		return;
	}

	pixels = ssd_image_at(packer->image, packer->window.x1 + column,
			      packer->window.y1 + row);

	if (packer->wire == SSD_WIRE_RGB565) {
		for (i = 0; i < count; i++, out += sizeof(u16))
			put_unaligned_be16(((const u16 *)pixels)[i], out);
	} else {
		for (i = 0; i < count; i++, out += unit)
			ssd_pack_rgb666(out, ((const u32 *)pixels)[i], packer->wire);
	}
}

/**
 * ssd_pack - pack the next part of a window
 * @packer: the window, and how far it has got
 * @buf: where to put the bytes
 * @size: size of @buf; only whole units are packed
 *
 * Return: the number of bytes, which is 0 once the window is done.
 */
size_t ssd_pack(struct ssd_packer *packer, u8 *buf, size_t size)
{
	unsigned int columns = drm_rect_width(&packer->window);
	unsigned int rows = drm_rect_height(&packer->window);
	unsigned int unit = ssd_wire_unit(packer->wire);
	size_t len = 0;

	if (packer->wire == SSD_WIRE_PAGES)
		rows = DIV_ROUND_UP(rows, BITS_PER_BYTE);
	else if (packer->wire == SSD_WIRE_ROWS)
		columns = DIV_ROUND_UP(columns, BITS_PER_BYTE);

	while (packer->done < columns * rows && size - len >= unit) {
		unsigned int column = packer->done % columns;
		unsigned int count = min_t(size_t, columns - column,
					   (size - len) / unit);

		ssd_pack_run(packer, buf + len, column, packer->done / columns, count);
		packer->done += count;
		len += count * unit;
	}

	return len;
}
EXPORT_SYMBOL_GPL(ssd_pack);
