// SPDX-License-Identifier: GPL-2.0-only
/* Comparing e-paper pictures, which have one byte for each pixel. */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "picture.h"

/* Opening a window takes 15 bytes, in transfers that cost as much again. */
#define WINDOW_COST_PIXELS	(30 * BITS_PER_BYTE)

static int box_area(const struct drm_rect *box)
{
	return drm_rect_width(box) * drm_rect_height(box);
}

/* Boxes grow downwards, so @below starts no higher than @box ends. */
static struct drm_rect box_join(const struct drm_rect *box, const struct drm_rect *below)
{
	if (!drm_rect_visible(box))
		return *below;

	return (struct drm_rect) {
		.x1 = min(box->x1, below->x1),
		.y1 = box->y1,
		.x2 = max(box->x2, below->x2),
		.y2 = below->y2,
	};
}

/* Narrow a span of one row to where two images differ; false if they do not. */
static bool trim_row(const struct ssd_image *first, const struct ssd_image *second,
		     struct drm_rect *row)
{
	const u8 *a = ssd_image_at(first, 0, row->y1);
	const u8 *b = ssd_image_at(second, 0, row->y1);

	if (row->x1 >= row->x2 || !memcmp(a + row->x1, b + row->x1, drm_rect_width(row)))
		return false;

	while (a[row->x1] == b[row->x1])
		row->x1++;
	while (a[row->x2 - 1] == b[row->x2 - 1])
		row->x2--;

	return true;
}

static struct drm_rect changed_box(const struct ssd_epd_pictures *p,
				   const struct ssd_image *wanted,
				   const struct ssd_damage *damage)
{
	struct drm_rect box = {};
	int y;

	for (y = 0; y < wanted->height; y++) {
		struct drm_rect row = { damage->rows[y].x1, y, damage->rows[y].x2, y + 1 };

		if (trim_row(&p->latest, wanted, &row))
			box = box_join(&box, &row);
	}

	return box;
}

/**
 * ssd_epd_pictures_update - take in a frame
 * @p: the pictures
 * @wanted: the frame
 * @damage: where it may differ from the last one
 * @change: describes the difference; its area is 0 if there is none
 */
void ssd_epd_pictures_update(struct ssd_epd_pictures *p, const struct ssd_image *wanted,
			     const struct ssd_damage *damage, struct ssd_epd_change *change)
{
	struct drm_rect box = changed_box(p, wanted, damage);
	bool small = box_area(&box) <= SSD_EPD_BLINK_AREA;
	int width = drm_rect_width(&box);
	u8 *under = p->under;
	int x, y;

	*change = (struct ssd_epd_change) { .area = box_area(&box), .distance = p->distance };
	if (!change->area)
		return;

	change->undoes = drm_rect_equals(&box, &p->box);

	for (y = box.y1; y < box.y2; y++) {
		const u8 *target = ssd_image_at(&p->target, box.x1, y);
		const u8 *new = ssd_image_at(wanted, box.x1, y);
		u8 *old = ssd_image_at(&p->latest, box.x1, y);

		for (x = 0; x < width; x++)
			p->distance += (new[x] != target[x]) - (old[x] != target[x]);

		if (small) {
			change->undoes &= !memcmp(under, new, width);
			memcpy(under, old, width);
			under += width;
		}
		memcpy(old, new, width);
	}

	p->box = small ? box : (struct drm_rect) {};
	change->distance = p->distance;
}

/* Aim the next refresh at the last frame. */
void ssd_epd_pictures_advance(struct ssd_epd_pictures *p)
{
	swap(p->origin, p->target);
	memcpy(p->target.pixels, p->latest.pixels, p->latest.pitch * p->latest.height);
	p->distance = 0;
}

/**
 * ssd_epd_pictures_next_window - walk over what the current refresh changes
 * @p: the pictures
 * @window: the last window, or zeroes to get the first; takes the next one
 *
 * Return: false when there are no more.
 */
bool ssd_epd_pictures_next_window(const struct ssd_epd_pictures *p, struct drm_rect *window)
{
	struct drm_rect box = {};
	int y;

	for (y = window->y2; y < p->target.height; y++) {
		struct drm_rect joined, row = { 0, y, p->target.width, y + 1 };

		if (!trim_row(&p->origin, &p->target, &row))
			continue;

		joined = box_join(&box, &row);
		if (box_area(&joined) > box_area(&box) + box_area(&row) + WINDOW_COST_PIXELS)
			break;
		box = joined;
	}

	*window = box;

	return drm_rect_visible(window);
}
