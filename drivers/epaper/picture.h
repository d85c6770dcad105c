/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD_EPD_PICTURE_H
#define SSD_EPD_PICTURE_H

#include "../pixel/image.h"
#include "policy.h"

/**
 * struct ssd_epd_pictures - what was drawn, and what the glass shows
 * @latest: the last frame
 * @target: the picture of the current or last refresh
 * @origin: the picture of the refresh before that
 * @distance: pixels in which @latest differs from @target
 * @box: where the last frame changed the picture; empty unless that was small
 * @under: the pixels that @box held before
 */
struct ssd_epd_pictures {
	struct ssd_image latest;
	struct ssd_image target;
	struct ssd_image origin;
	u32 distance;
	struct drm_rect box;
	u8 under[SSD_EPD_BLINK_AREA];
};

void ssd_epd_pictures_update(struct ssd_epd_pictures *p, const struct ssd_image *wanted,
			     const struct ssd_damage *damage, struct ssd_epd_change *change);
void ssd_epd_pictures_advance(struct ssd_epd_pictures *p);
bool ssd_epd_pictures_next_window(const struct ssd_epd_pictures *p, struct drm_rect *window);

#endif
