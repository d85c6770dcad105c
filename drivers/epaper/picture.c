// SPDX-License-Identifier: GPL-2.0-only
/*
 * Comparing e-paper pictures, which have one byte for each pixel. Only damaged
 * pixels are looked at, so the cost does not grow with the glass.
 */

#include <linux/bits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "picture.h"

/* Opening a window takes 15 bytes, in transfers that cost as much again. */
#define WINDOW_COST_PIXELS	(30 * BITS_PER_BYTE)

/* A few words, but not a sprite that sweeps over the glass. */
#define TYPING_DIVISOR		8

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

static struct drm_rect damaged_row(const struct ssd_damage *damage, int y)
{
	return (struct drm_rect) { damage->rows[y].x1, y, damage->rows[y].x2, y + 1 };
}

/* Narrow @damage to what has changed, and return the box around that. */
static struct drm_rect trim_damage(const struct ssd_epd_pictures *p,
				   const struct ssd_image *wanted, struct ssd_damage *damage)
{
	struct drm_rect box = {};
	int y;

	for (y = 0; y < wanted->height; y++) {
		struct drm_rect row = damaged_row(damage, y);

		if (trim_row(&p->latest, wanted, &row))
			box = box_join(&box, &row);
		else
			row = (struct drm_rect) {};

		damage->rows[y].x1 = row.x1;
		damage->rows[y].x2 = row.x2;
	}

	return box;
}

/* Whether a change within @box takes back the last one. Remembers it for the next. */
static bool undoes(struct ssd_epd_pictures *p, const struct ssd_image *wanted,
		   const struct drm_rect *box)
{
	bool same = drm_rect_equals(box, &p->box);
	int y, width = drm_rect_width(box);
	u8 *under = p->under;

	if (box_area(box) > SSD_EPD_BLINK_AREA) {
		p->box = (struct drm_rect) {};
		return false;
	}

	for (y = box->y1; y < box->y2; y++, under += width) {
		same &= !memcmp(under, ssd_image_at(wanted, box->x1, y), width);
		memcpy(under, ssd_image_at(&p->latest, box->x1, y), width);
	}
	p->box = *box;

	return same;
}

static void take_row(struct ssd_epd_pictures *p, const struct ssd_image *wanted,
		     const struct drm_rect *row)
{
	u16 *x1 = &p->pending.rows[row->y1].x1, *x2 = &p->pending.rows[row->y1].x2;
	const u8 *target = ssd_image_at(&p->target, 0, row->y1);
	const u8 *new = ssd_image_at(wanted, 0, row->y1);
	u8 *old = ssd_image_at(&p->latest, 0, row->y1);
	int x, nearer = 0;

	for (x = row->x1; x < row->x2; x++)
		nearer += (old[x] != target[x]) - (new[x] != target[x]);
	p->distance -= nearer;
	memcpy(old + row->x1, new + row->x1, drm_rect_width(row));

	*x1 = *x2 ? min_t(u16, *x1, row->x1) : row->x1;
	*x2 = max_t(u16, *x2, row->x2);
}

/**
 * ssd_epd_pictures_update - take in a frame
 * @p: the pictures
 * @wanted: the frame
 * @damage: where it may differ from the last one; is cleared
 * @change: describes the difference; its area is 0 if there is none
 */
void ssd_epd_pictures_update(struct ssd_epd_pictures *p, const struct ssd_image *wanted,
			     struct ssd_damage *damage, struct ssd_epd_change *change)
{
	struct drm_rect box = trim_damage(p, wanted, damage);
	int y;

	change->area = box_area(&box);
	change->undoes = change->area && undoes(p, wanted, &box);

	for (y = box.y1; y < box.y2; y++) {
		struct drm_rect row = damaged_row(damage, y);

		if (drm_rect_visible(&row))
			take_row(p, wanted, &row);
	}
	change->distance = p->distance;
	memset(damage, 0, sizeof(*damage));
}

/* Add a row to the last box, unless a box of its own is cheaper to send. */
static void boxes_add(struct ssd_epd_boxes *boxes, const struct drm_rect *row)
{
	if (boxes->count) {
		struct drm_rect *last = &boxes->box[boxes->count - 1];
		struct drm_rect joined = box_join(last, row);

		if (box_area(&joined) <= box_area(last) + box_area(row) + WINDOW_COST_PIXELS ||
		    boxes->count == SSD_EPD_MAX_BOXES) {
			*last = joined;
			return;
		}
	}

	boxes->box[boxes->count++] = *row;
}

/* Returns the highest count among the pixels that change. */
static u32 count_drives(struct ssd_epd_pictures *p, const struct drm_rect *row)
{
	const u8 *old = ssd_image_at(&p->target, 0, row->y1);
	const u8 *new = ssd_image_at(&p->latest, 0, row->y1);
	u8 *drives = ssd_image_at(&p->drives, 0, row->y1);
	u8 most = 0;
	int x;

	for (x = row->x1; x < row->x2; x++) {
		if (old[x] == new[x])
			continue;
		drives[x] += drives[x] < U8_MAX;
		most = max(most, drives[x]);
	}

	return most;
}

/* Typing meets the last refresh, where the cursor was, but not the one before. */
static bool moves_on(const struct ssd_epd_pictures *p, const struct drm_rect *box)
{
	struct drm_rect common = *box;

	return box_area(box) <= p->target.width * p->target.height / TYPING_DIVISOR &&
	       !drm_rect_intersect(&common, &p->trail[1]);
}

/* Aim the next refresh at the last frame. @wear is NULL unless it is a partial one. */
void ssd_epd_pictures_advance(struct ssd_epd_pictures *p, struct ssd_epd_wear *wear)
{
	struct drm_rect box = {};
	u32 drives = 0;
	int y;

	p->changes.count = 0;
	for (y = 0; y < p->target.height; y++) {
		struct drm_rect row = damaged_row(&p->pending, y);

		if (!trim_row(&p->latest, &p->target, &row))
			continue;

		box = box_join(&box, &row);
		boxes_add(&p->changes, &row);
		if (wear)
			drives = max(drives, count_drives(p, &row));
		memcpy(ssd_image_at(&p->target, row.x1, y), ssd_image_at(&p->latest, row.x1, y),
		       drm_rect_width(&row));
	}

	if (wear)
		*wear = (struct ssd_epd_wear) { .drives = drives, .moves_on = moves_on(p, &box) };
	p->trail[1] = p->trail[0];
	p->trail[0] = box;

	memset(&p->pending, 0, sizeof(p->pending));
	p->distance = 0;
}

/* A full refresh has ended well. */
void ssd_epd_pictures_cleaned(struct ssd_epd_pictures *p)
{
	if (p->drives.pixels)
		memset(p->drives.pixels, 0, p->drives.pitch * p->drives.height);
}
