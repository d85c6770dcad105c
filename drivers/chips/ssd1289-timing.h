/* SPDX-License-Identifier: GPL-2.0-only */
/* SSD1289 and SSD1298: the timing of the RGB input. This knows no device. */
#ifndef SSD1289_TIMING_H
#define SSD1289_TIMING_H

#include "../rgb/timing.h"

/**
 * struct ssd1289_timing - the registers that describe the video
 * @control: R15, the polarities
 * @h_porch: R16
 * @v_porch: R17
 */
struct ssd1289_timing {
	u16 control, h_porch, v_porch;
};

extern const struct ssd_rgb_limits ssd1289_rgb_limits, ssd1298_rgb_limits;
extern const struct videomode ssd1289_rgb_timing, ssd1298_rgb_timing;

struct ssd1289_timing ssd1289_timing_registers(const struct videomode *vm, bool is_1298,
					       bool clock_inverted);

#endif /* SSD1289_TIMING_H */
