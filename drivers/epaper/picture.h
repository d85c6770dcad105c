/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_EPD_PICTURE_H
#define SSD_EPD_PICTURE_H

#include "../pixel/image.h"
#include "policy.h"

/* More boxes than this are merged into the last. */
#define SSD_EPD_MAX_BOXES	64

/* Parts of the glass, from the top down. */
struct ssd_epd_boxes {
	unsigned int count;
	struct drm_rect box[SSD_EPD_MAX_BOXES];
};

/**
 * struct ssd_epd_pictures - what was drawn, and what the glass shows
 * @latest: the last frame
 * @target: the picture of the current or last refresh
 * @pending: where those two may differ
 * @distance: in how many pixels they do
 * @changes: where @target differs from the one before
 * @drives: for each pixel, the partial refreshes that have driven it since the
 *	last cleaning; it has no pixels if the glass has no such refresh
 * @trail: the boxes around the changes of the last two refreshes, the last first
 * @box: where the last frame changed the picture; empty unless that was small
 * @under: the pixels that @box held before
 */
struct ssd_epd_pictures {
	struct ssd_image latest;
	struct ssd_image target;
	struct ssd_damage pending;
	u32 distance;
	struct ssd_epd_boxes changes;
	struct ssd_image drives;
	struct drm_rect trail[2];
	struct drm_rect box;
	u8 under[SSD_EPD_BLINK_AREA];
};

void ssd_epd_pictures_update(struct ssd_epd_pictures *p, const struct ssd_image *wanted,
			     struct ssd_damage *damage, struct ssd_epd_change *change);
void ssd_epd_pictures_advance(struct ssd_epd_pictures *p, struct ssd_epd_wear *wear);
void ssd_epd_pictures_cleaned(struct ssd_epd_pictures *p);

#endif
