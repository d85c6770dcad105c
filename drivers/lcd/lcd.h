/* SPDX-License-Identifier: GPL-2.0-only */
/* The engine for glass that shows the chip's RAM all the time. */
#ifndef SSD_LCD_H
#define SSD_LCD_H

#include <linux/wait.h>

#include "../core/panel.h"
#include "plan.h"

struct ssd_lcd;

enum ssd_identity {
	SSD_IDENTITY_UNCHECKED,
	SSD_IDENTITY_CONFIRMED,
	SSD_IDENTITY_NO_ANSWER,
	SSD_IDENTITY_OTHER,
};

/**
 * struct ssd_answer - a device code or a status
 * @got: what was read
 * @expected: what the right chip gives; its undefined bits are those of @got
 */
struct ssd_answer {
	u16 got;
	u16 expected;
};

/**
 * struct ssd_lcd_ops - the commands of an LCD controller
 * @identify: on a bus that can be read: ask the chip what it is
 * @power_on: after the reset, if there is one: set every register that matters,
 *	and get ready for pixels with the display still off. After a blank that
 *	left &ssd_lcd.lit set, there was no reset, and the display must stay on.
 * @display_on: show the RAM
 * @power_off: switch the display off and go to sleep
 * @write: open the packer's window, and send it
 * @scroll: show RAM row @origin at the top of the glass
 * @fill: if &ssd_costs.fill is set: fill @rect with an RGB565 colour
 * @update: optional; send the settings that sysfs can change
 * @drive_mv: for STN glass, the drive voltage at a contrast level
 * @max_drive_mv: its rating
 *
 * The commands run in the worker, and leave any error in the bus.
 */
struct ssd_lcd_ops {
	struct ssd_answer (*identify)(struct ssd_lcd *lcd);
	void (*power_on)(struct ssd_lcd *lcd);
	void (*display_on)(struct ssd_lcd *lcd);
	void (*power_off)(struct ssd_lcd *lcd);
	void (*write)(struct ssd_lcd *lcd, struct ssd_packer *packer);
	void (*scroll)(struct ssd_lcd *lcd, unsigned int origin);
	void (*fill)(struct ssd_lcd *lcd, const struct drm_rect *rect, u16 colour);
	void (*update)(struct ssd_lcd *lcd);
	unsigned int (*drive_mv)(struct ssd_lcd *lcd, unsigned int contrast);
	unsigned int max_drive_mv;
};

/* A window's count includes one for its pixels. */
struct ssd_lcd_transfers {
	unsigned int window, scroll, fill;
};

/**
 * struct ssd_lcd - an LCD panel
 * @panel: the common part
 * @ops: the chip's commands; set by its probe, like all up to @planner
 * @wire: how it takes pixels
 * @costs: the bytes of its commands; the engine adds &ssd_costs.unit
 * @transfers: how many transfers they take, which the engine prices for each plan
 * @origin: the RAM row at the top of the glass after @ops->power_on
 * @contrast: for STN glass, the contrast level
 * @boost_mv: for STN glass, VCI times the booster's factor; 0 if the board
 *	makes the drive voltage, so that there is no contrast to set
 * @white_when_off: the glass is backlit, and lets the light through undriven
 * @planner: the chip's RAM and the plan; the worker's alone, like @lit
 * @lit: the chip is set up and shows a frame
 * @identity: what it last answered
 * @work: the worker, which owns the bus
 * @enabled: the glass should be on; under the panel's lock, like what follows
 * @stopped: it must stay off for good
 * @blanked: the CRTC is off, and the wanted picture is black in its place
 * @needs_setup: it is on again, and the chip may have lost power meanwhile
 * @needs_update: a setting has changed
 * @gathering: the worker is queued, and waits for more damage
 * @deadline: when it stops waiting, in jiffies
 * @backoff_ms: the pause before the next retry; 0 if all is well
 * @done: the panel's sequence when the worker last finished
 * @result: how that went
 * @done_wait: woken when it does
 * @scrolls: hardware scrolls made
 * @fills: hardware fills made
 */
struct ssd_lcd {
	struct ssd_panel panel;
	const struct ssd_lcd_ops *ops;
	enum ssd_wire wire;
	struct ssd_costs costs;
	struct ssd_lcd_transfers transfers;
	unsigned int origin;
	u32 contrast;
	unsigned int boost_mv;
	bool white_when_off;

	struct ssd_planner *planner;
	bool lit;
	enum ssd_identity identity;
	struct delayed_work work;

	bool enabled;
	bool stopped;
	bool blanked;
	bool needs_setup;
	bool needs_update;
	bool gathering;
	unsigned long deadline;
	unsigned int backoff_ms;
	unsigned long done;
	int result;
	wait_queue_head_t done_wait;

	atomic64_t scrolls;
	atomic64_t fills;
};

extern const struct ssd_engine ssd_lcd_engine;
extern const struct attribute_group ssd_contrast_group;
extern const struct attribute_group ssd_identity_group;

static inline struct ssd_lcd *to_ssd_lcd(struct ssd_panel *panel)
{
	return container_of(panel, struct ssd_lcd, panel);
}

void ssd_lcd_identify(struct ssd_lcd *lcd);
void ssd_lcd_update(struct ssd_lcd *lcd);
int ssd_contrast_init(struct ssd_lcd *lcd);
int ssd_config_line_inversion(struct ssd_lcd *lcd, u32 min, u32 max, u32 mux,
			      u32 *lines);

#endif /* SSD_LCD_H */
