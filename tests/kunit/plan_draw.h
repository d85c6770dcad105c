/* SPDX-License-Identifier: GPL-2.0-only */
/* Seeded drawing, for the planner's tests and its benchmark. */
#ifndef SSD_PLAN_DRAW_H
#define SSD_PLAN_DRAW_H

#include <linux/prandom.h>

#include "../../drivers/pixel/image.h"

#define RECT(x, y, width, height) \
	((struct drm_rect){ x, y, (x) + (width), (y) + (height) })

/* In place of a colour: each pixel random, and different from what it was. */
#define NOISE	U32_MAX

/* What is drawn is clipped to @image, and added to @damage if there is one. */
struct ssd_canvas {
	struct ssd_image image;
	struct ssd_damage *damage;
	struct rnd_state random;
};

u32 ssd_draw_random(struct ssd_canvas *canvas, u32 below);
u32 ssd_draw_get(const struct ssd_image *image, int x, int y);
void ssd_draw_box(struct ssd_canvas *canvas, struct drm_rect rect, u32 colour);
void ssd_draw_all(struct ssd_canvas *canvas, u32 colour);
void ssd_draw_line(struct ssd_canvas *canvas, struct drm_rect rect, unsigned int number);
void ssd_draw_log(struct ssd_canvas *canvas, struct drm_rect rect, int size,
		  unsigned int first);
void ssd_draw_shift(struct ssd_canvas *canvas, struct drm_rect rect, int up);
void ssd_draw_specks(struct ssd_canvas *canvas, unsigned int percent);

#endif /* SSD_PLAN_DRAW_H */
