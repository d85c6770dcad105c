/* SPDX-License-Identifier: GPL-2.0-only */
/* A planner, and a naive chip that carries out its plans and checks them. */
#ifndef SSD_PLAN_RIG_H
#define SSD_PLAN_RIG_H

#include <kunit/test.h>

#include "../../drivers/lcd/plan.h"
#include "plan_draw.h"

struct ssd_rig_chip {
	const char *name;
	enum ssd_palette palette;
	int width, height, ram_rows;
	struct ssd_costs costs;
};

enum {
	RIG_TFT,
	RIG_TFT_PARALLEL,
	RIG_TFT_18_BIT,
	RIG_TFT_SMALL,
	RIG_TFT_PLAIN,
	RIG_CSTN,
	RIG_CSTN_SMALL,
	RIG_CSTN_TINY,
	RIG_MONO,
	RIG_MONO_SMALL,
	RIG_CHIPS
};

extern const struct ssd_rig_chip ssd_rig_chips[RIG_CHIPS];

struct ssd_rig {
	struct kunit *test;
	const struct ssd_rig_chip *chip;
	struct ssd_canvas canvas;
	struct drm_rect glass;
	struct ssd_damage damage;
	struct ssd_planner planner;
	u32 ram[SSD_MAX_HEIGHT][SSD_MAX_WIDTH];
	unsigned int origin;
	unsigned int flushes, scrolls, fills;
};

/* The glass starts black, with its first frame sent. */
struct ssd_rig *ssd_rig_new(struct kunit *test, const struct ssd_rig_chip *chip);

/* Plan, carry out and check. Returns the price. */
unsigned int ssd_rig_flush(struct ssd_rig *rig);

/* Plan, but lose the RAM, and start again with the glass at its row @origin. */
void ssd_rig_fail(struct ssd_rig *rig, unsigned int origin);

const void *ssd_rig_gen_params(const void *prev, char *desc);

#endif /* SSD_PLAN_RIG_H */
