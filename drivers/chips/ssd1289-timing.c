// SPDX-License-Identifier: GPL-2.0-only
/* SSD1289 and SSD1298: the timing of the RGB input, and its registers. */

#include <linux/bitfield.h>

#include "ssd1289.h"
#include "ssd1289-timing.h"

/*
 * What the fields count from. The table for VBP is lost from the datasheet, but
 * its reset value of 3 goes with the typical 4 lines. The SSD1298's datasheet
 * mentions these fields and never defines them.
 */
#define SSD1289_MIN_HBP		2
#define SSD1289_MIN_VBP		1
#define SSD1289_MIN_VFP		1

/* No register holds this porch and no table limits it, but a frame has to end. */
#define SSD1289_MAX_HFP		1024

#define SSD1289_PORCH_LIMITS						\
	.h.max_active = SSD1289_WIDTH,					\
	.h.max_front = SSD1289_MAX_HFP,					\
	.h.min_start = SSD1289_MIN_HBP,					\
	.h.max_start = SSD1289_MIN_HBP + 0xff,				\
	.v.max_active = SSD1289_HEIGHT,					\
	.v.min_front = SSD1289_MIN_VFP,					\
	.v.max_front = SSD1289_MIN_VFP + 0x7f,				\
	.v.min_start = SSD1289_MIN_VBP,					\
	.v.max_start = SSD1289_MIN_VBP + 0xff

/* The SSD1289's typical timing, which is also that of its registers after reset. */
#define SSD1289_TYPICAL_PORCHES						\
	.hactive = SSD1289_WIDTH,					\
	.hfront_porch = 10, .hsync_len = 25, .hback_porch = 5,		\
	.vactive = SSD1289_HEIGHT,					\
	.vfront_porch = 2, .vsync_len = 2, .vback_porch = 2

const struct ssd_rgb_limits ssd1289_rgb_limits = {
	.min_hz = 1000000,
	.max_hz = 8220000,
	.max_line_hz = 29300,
	.max_frame_hz = 90,
	SSD1289_PORCH_LIMITS,
};

/* The datasheet gives only the highest clock. */
const struct ssd_rgb_limits ssd1298_rgb_limits = {
	.min_hz = 1000000,
	.max_hz = 3950000,
	SSD1289_PORCH_LIMITS,
};

const struct videomode ssd1289_rgb_timing = {
	.pixelclock = 5500000,
	SSD1289_TYPICAL_PORCHES,
};

/* The typical 2.64 MHz would give 29 Hz. This gives 42, and divides a Pi's 19.2 MHz. */
const struct videomode ssd1298_rgb_timing = {
	.pixelclock = 3840000,
	SSD1289_TYPICAL_PORCHES,
};

/* @vm must be within the limits. Both back porches count from the start of the sync pulse. */
struct ssd1289_timing ssd1289_timing_registers(const struct videomode *vm, bool is_1298,
					       bool clock_inverted)
{
	u32 hbp = vm->hsync_len + vm->hback_porch, vbp = vm->vsync_len + vm->vback_porch;
	bool samples_falling = vm->flags & DISPLAY_FLAGS_PIXDATA_POSEDGE;

	return (struct ssd1289_timing){
		.control = (is_1298 ? 0 : SSD1289_RGB_FIXED) |
			   (samples_falling != clock_inverted ? SSD1289_INVDOT : 0) |
			   (vm->flags & DISPLAY_FLAGS_DE_LOW ? SSD1289_INVDEN : 0) |
			   (vm->flags & DISPLAY_FLAGS_HSYNC_HIGH ? SSD1289_INVHS : 0) |
			   (vm->flags & DISPLAY_FLAGS_VSYNC_HIGH ? SSD1289_INVVS : 0),
		.h_porch = FIELD_PREP(SSD1289_XL, vm->hactive - 1) |
			   FIELD_PREP(SSD1289_HBP, hbp - SSD1289_MIN_HBP),
		.v_porch = FIELD_PREP(SSD1289_VFP, vm->vfront_porch - SSD1289_MIN_VFP) |
			   FIELD_PREP(SSD1289_VBP, vbp - SSD1289_MIN_VBP),
	};
}
