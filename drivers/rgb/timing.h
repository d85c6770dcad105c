/* SPDX-License-Identifier: GPL-2.0-only */
/* Video timings against a chip's limits. These know no device. */
#ifndef SSD_RGB_TIMING_H
#define SSD_RGB_TIMING_H

#include <linux/types.h>

#include <video/videomode.h>

#define SSD_RGB_WHY_SIZE	96

/**
 * struct ssd_rgb_axis - the limits along a line, in clocks, or a frame, in lines
 * @max_active: the outputs of the chip
 * @min_front: the shortest front porch
 * @max_front: the longest
 * @min_start: the least from the start of the sync pulse to the first pixel
 * @max_start: the most
 */
struct ssd_rgb_axis {
	u32 max_active;
	u32 min_front, max_front;
	u32 min_start, max_start;
};

/**
 * struct ssd_rgb_limits - the timings that a chip accepts
 * @min_hz: the lowest pixel clock
 * @max_hz: the highest
 * @max_line_hz: the highest line rate; 0 if none is given
 * @max_frame_hz: the highest frame rate; likewise
 * @h: along a line
 * @v: along a frame
 */
struct ssd_rgb_limits {
	u32 min_hz, max_hz;
	u32 max_line_hz, max_frame_hz;
	struct ssd_rgb_axis h, v;
};

void ssd_rgb_default_polarities(struct videomode *vm, bool clock_inverted);
int ssd_rgb_check_timing(const struct videomode *vm, const struct ssd_rgb_limits *limits,
			 char why[SSD_RGB_WHY_SIZE]);
u32 ssd_rgb_frame_us(const struct videomode *vm);

#endif /* SSD_RGB_TIMING_H */
