// SPDX-License-Identifier: GPL-2.0-only
/* Drawing in a client's pixel format. */

#include "selftest.h"

unsigned int format_bytes(uint32_t format)
{
	return format == DRM_FORMAT_RGB565 ? 2 : 4;
}

static void surface_set(struct surface *surface, int x, int y, uint32_t colour)
{
	uint32_t red = colour >> 16, green = colour >> 8 & 0xff, blue = colour & 0xff;
	/* Neither alpha nor padding may matter, so make them vary. */
	uint32_t junk = (uint32_t)(x * 37 + y * 101) << 24;
	uint8_t *row = surface->memory + y * surface->pitch;

	switch (surface->format) {
	case DRM_FORMAT_RGB565:
		((uint16_t *)row)[x] = red >> 3 << 11 | green >> 2 << 5 | blue >> 3;
		colour = (colour & 0xf8fcf8) | (colour >> 5 & 0x070007) | (colour >> 6 & 0x000300);
		break;
	case DRM_FORMAT_XBGR8888:
		((uint32_t *)row)[x] = junk | blue << 16 | green << 8 | red;
		break;
	default:
		((uint32_t *)row)[x] = junk | colour;
	}

	picture_set(surface->picture, x, y, colour);
}

void surface_draw(struct surface *surface, int left, int top, const struct picture *piece)
{
	int x, y;

	CHECK(left >= 0 && left + piece->width <= surface->picture->width);
	CHECK(top >= 0 && top + piece->height <= surface->picture->height);

	for (y = 0; y < piece->height; y++) {
		for (x = 0; x < piece->width; x++)
			surface_set(surface, left + x, top + y, picture_get(piece, x, y));
	}
}

void surface_fill(struct surface *surface, struct rect rect, uint32_t colour)
{
	struct picture *piece = picture_new(rect.width, rect.height, colour);

	surface_draw(surface, rect.x, rect.y, piece);
	free(piece);
}

void surface_noise(struct surface *surface, struct rect rect, uint32_t seed)
{
	struct picture *piece = picture_noise(rect.width, rect.height, seed);

	surface_draw(surface, rect.x, rect.y, piece);
	free(piece);
}
