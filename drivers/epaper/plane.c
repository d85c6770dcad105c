// SPDX-License-Identifier: GPL-2.0-only
/*
 * The plane: one bit for each pixel, laid out as in a RAM of the chip. It keeps
 * the picture that the glass shows, so that filling a RAM needs no conversion.
 */

#include <linux/export.h>
#include <linux/string.h>

#include "epaper.h"

static int first_column(const struct ssd_epd *epd)
{
	return epd->panel.glass.col_offset - epd->config.ram_origin;
}

/* The bytes of the RAM that hold @box of the glass. */
struct drm_rect ssd_epd_plane_window(const struct ssd_epd *epd, const struct drm_rect *box)
{
	int dx = first_column(epd), dy = epd->panel.glass.com_offset;

	return (struct drm_rect) {
		.x1 = (box->x1 + dx) / BITS_PER_BYTE,
		.y1 = box->y1 + dy,
		.x2 = DIV_ROUND_UP(box->x2 + dx, BITS_PER_BYTE),
		.y2 = box->y2 + dy,
	};
}

int ssd_epd_plane_alloc(struct ssd_epd *epd)
{
	const struct ssd_glass *glass = &epd->panel.glass;
	struct drm_rect all = { .x2 = glass->width, .y2 = glass->height };
	size_t size;

	epd->whole = ssd_epd_plane_window(epd, &all);
	size = ssd_image_init(&epd->plane, SSD_PALETTE_MONO, epd->whole.x2, epd->whole.y2);
	epd->plane.pixels = ssd_buffer_alloc(&epd->panel, size);

	return epd->plane.pixels ? 0 : -ENOMEM;
}

/* Fill @window from the target picture. @inks has BIT(ink) for each ink that is a 1. */
void ssd_epd_plane_pack(struct ssd_epd *epd, const struct drm_rect *window, u8 inks)
{
	struct ssd_packer packer = {
		.image = &epd->pictures.target,
		.wire = SSD_WIRE_ROWS,
		.inks = inks,
	};
	int y;

	drm_rect_init(&packer.window, window->x1 * BITS_PER_BYTE - first_column(epd),
		      window->y1 - epd->panel.glass.com_offset,
		      drm_rect_width(window) * BITS_PER_BYTE, drm_rect_height(window));

	for (y = window->y1; y < window->y2; y++)
		ssd_pack(&packer, ssd_image_at(&epd->plane, window->x1, y), drm_rect_width(window));
}

/* Send the bytes of @window, after the command that makes the chip expect them. */
void ssd_epd_send_plane(struct ssd_epd *epd, const struct drm_rect *window)
{
	struct ssd_bus *bus = epd->panel.bus;
	int x = window->x1, y = window->y1;
	size_t len = 0;

	ssd_bus_flush(bus);

	while (y < window->y2 && !bus->error) {
		size_t count = min_t(size_t, window->x2 - x, bus->buf_size - len);

		memcpy(bus->buf + len, ssd_image_at(&epd->plane, x, y), count);
		len += count;
		x += count;
		if (x == window->x2) {
			x = window->x1;
			y++;
		}
		if (len == bus->buf_size || y == window->y2) {
			ssd_bus_send(bus, SSD_DATA, len);
			len = 0;
		}
	}

	atomic64_inc(&epd->panel.windows);
}
EXPORT_SYMBOL_GPL(ssd_epd_send_plane);
