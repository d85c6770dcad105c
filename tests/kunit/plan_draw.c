// SPDX-License-Identifier: GPL-2.0-only
/* Seeded drawing, for the planner's tests and its benchmark. */

#include <linux/jhash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan_draw.h"

#define LETTERS		26

u32 ssd_draw_random(struct ssd_canvas *canvas, u32 below)
{
	return prandom_u32_state(&canvas->random) % below;
}

u32 ssd_draw_get(const struct ssd_image *image, int x, int y)
{
	const void *at = ssd_image_at(image, x, y);

	return image->cpp == 1 ? *(u8 *)at : image->cpp == 2 ? *(u16 *)at : *(u32 *)at;
}

static u32 white(const struct ssd_image *image)
{
	return image->cpp == 1 ? SSD_INK_WHITE : image->cpp == 2 ? 0xffff : 0xffffff;
}

static void set_pixel(struct ssd_canvas *canvas, int x, int y, u32 colour)
{
	const struct ssd_image *image = &canvas->image;
	void *at = ssd_image_at(image, x, y);

	if (colour == NOISE)
		colour = ssd_draw_get(image, x, y) + 1 + ssd_draw_random(canvas, white(image));
	colour &= white(image);

	if (image->cpp == 1)
		*(u8 *)at = colour;
	else if (image->cpp == 2)
		*(u16 *)at = colour;
	else
		*(u32 *)at = colour;
}

static bool touch(struct ssd_canvas *canvas, struct drm_rect *rect)
{
	int y;

	if (!drm_rect_intersect(rect, &RECT(0, 0, canvas->image.width, canvas->image.height)))
		return false;

	for (y = rect->y1; canvas->damage && y < rect->y2; y++) {
		typeof(canvas->damage->rows[y]) *row = canvas->damage->rows + y;

		if (!row->x2 || rect->x1 < row->x1)
			row->x1 = rect->x1;
		if (rect->x2 > row->x2)
			row->x2 = rect->x2;
	}

	return true;
}

void ssd_draw_box(struct ssd_canvas *canvas, struct drm_rect rect, u32 colour)
{
	int x, y;

	if (!touch(canvas, &rect))
		return;

	for (y = rect.y1; y < rect.y2; y++) {
		for (x = rect.x1; x < rect.x2; x++)
			set_pixel(canvas, x, y, colour);
	}
}

void ssd_draw_all(struct ssd_canvas *canvas, u32 colour)
{
	ssd_draw_box(canvas, RECT(0, 0, SSD_MAX_HEIGHT, SSD_MAX_HEIGHT), colour);
}

/* A ragged line of made-up words, white on black, with letters as tall as @rect. */
void ssd_draw_line(struct ssd_canvas *canvas, struct drm_rect rect, unsigned int number)
{
	int size = drm_rect_height(&rect), columns = drm_rect_width(&rect) / 8;
	int i, x, y, len = columns - jhash_1word(number, 0) % (columns * 2 / 3 + 1);

	ssd_draw_box(canvas, rect, 0);
	for (i = 0; i < len; i++) {
		u32 letter = jhash_2words(number, i, 0) % (LETTERS + 5);

		for (y = 0; letter < LETTERS && y < size - 1; y++) {
			u32 strokes = jhash_2words(letter, y, 1);

			for (x = 0; x < 7; x++) {
				if (strokes & BIT(x))
					set_pixel(canvas, rect.x1 + 8 * i + x, rect.y1 + y,
						  white(&canvas->image));
			}
		}
	}
}

/* As many lines of @size rows as fit, from line @first on. */
void ssd_draw_log(struct ssd_canvas *canvas, struct drm_rect rect, int size,
		  unsigned int first)
{
	int y;

	for (y = rect.y1; y + size <= rect.y2; y += size)
		ssd_draw_line(canvas, RECT(rect.x1, y, drm_rect_width(&rect), size), first++);
}

/* Move what is in @rect up, or down if @up is negative. The rows it leaves stay. */
void ssd_draw_shift(struct ssd_canvas *canvas, struct drm_rect rect, int up)
{
	const struct ssd_image *image = &canvas->image;
	int i;

	if (!touch(canvas, &rect))
		return;

	for (i = 0; i < drm_rect_height(&rect) - abs(up); i++) {
		int y = up > 0 ? rect.y1 + i : rect.y2 - 1 - i;

		memmove(ssd_image_at(image, rect.x1, y), ssd_image_at(image, rect.x1, y + up),
			drm_rect_width(&rect) * image->cpp);
	}
}

/* Change each pixel with a chance of @percent. */
void ssd_draw_specks(struct ssd_canvas *canvas, unsigned int percent)
{
	int x, y;

	for (y = 0; y < canvas->image.height; y++) {
		for (x = 0; x < canvas->image.width; x++) {
			if (ssd_draw_random(canvas, 100) < percent)
				ssd_draw_box(canvas, RECT(x, y, 1, 1), NOISE);
		}
	}
}
