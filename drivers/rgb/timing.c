// SPDX-License-Identifier: GPL-2.0-only
/* Video timings against a chip's limits. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "timing.h"

/* A RAM window needs start < end. */
#define SSD_RGB_MIN_ACTIVE	2

static void ssd_rgb_default_flag(struct videomode *vm, enum display_flags usual,
				 enum display_flags other)
{
	if (!(vm->flags & other))
		vm->flags |= usual;
}

/*
 * Give each signal that has no polarity the one of a chip after reset. None may
 * stay open: vc4 would switch such a sync off.
 */
void ssd_rgb_default_polarities(struct videomode *vm, bool clock_inverted)
{
	ssd_rgb_default_flag(vm, DISPLAY_FLAGS_HSYNC_LOW, DISPLAY_FLAGS_HSYNC_HIGH);
	ssd_rgb_default_flag(vm, DISPLAY_FLAGS_VSYNC_LOW, DISPLAY_FLAGS_VSYNC_HIGH);
	ssd_rgb_default_flag(vm, DISPLAY_FLAGS_DE_HIGH, DISPLAY_FLAGS_DE_LOW);

	/* These name the edge on which the host drives; the chip samples on the other. */
	if (clock_inverted)
		ssd_rgb_default_flag(vm, DISPLAY_FLAGS_PIXDATA_POSEDGE,
				     DISPLAY_FLAGS_PIXDATA_NEGEDGE);
	else
		ssd_rgb_default_flag(vm, DISPLAY_FLAGS_PIXDATA_NEGEDGE,
				     DISPLAY_FLAGS_PIXDATA_POSEDGE);

	if (vm->flags & DISPLAY_FLAGS_PIXDATA_POSEDGE)
		ssd_rgb_default_flag(vm, DISPLAY_FLAGS_SYNC_POSEDGE, DISPLAY_FLAGS_SYNC_NEGEDGE);
	else
		ssd_rgb_default_flag(vm, DISPLAY_FLAGS_SYNC_NEGEDGE, DISPLAY_FLAGS_SYNC_POSEDGE);
}

static u32 ssd_rgb_htotal(const struct videomode *vm)
{
	return vm->hactive + vm->hfront_porch + vm->hsync_len + vm->hback_porch;
}

static u32 ssd_rgb_vtotal(const struct videomode *vm)
{
	return vm->vactive + vm->vfront_porch + vm->vsync_len + vm->vback_porch;
}

static int ssd_rgb_check_flags(const struct videomode *vm, char *why)
{
	const char *name;

	if (vm->flags & DISPLAY_FLAGS_INTERLACED)
		name = "interlaced";
	else if (vm->flags & DISPLAY_FLAGS_DOUBLESCAN)
		name = "doublescan";
	else if (vm->flags & DISPLAY_FLAGS_DOUBLECLK)
		name = "doubleclk";
	else if (!(vm->flags & DISPLAY_FLAGS_SYNC_POSEDGE) !=
		 !(vm->flags & DISPLAY_FLAGS_PIXDATA_POSEDGE))
		name = "syncclk-active on another edge than pixelclk-active";
	else
		return 0;

	snprintf(why, SSD_RGB_WHY_SIZE, "%s is not supported", name);

	return -EINVAL;
}

static int ssd_rgb_check_range(const char *name, u64 value, u32 min, u32 max, char *why)
{
	if (value >= min && value <= max)
		return 0;

	snprintf(why, SSD_RGB_WHY_SIZE, "%s is %llu; its range is %u to %u",
		 name, value, min, max);

	return -EINVAL;
}

static int ssd_rgb_check_rate(const char *name, unsigned long hz, u32 clocks, u32 max_hz,
			      char *why)
{
	hz = DIV_ROUND_UP(hz, clocks);
	if (!max_hz || hz <= max_hz)
		return 0;

	snprintf(why, SSD_RGB_WHY_SIZE,
		 "the %s rate is %lu Hz, above %u; lower clock-frequency", name, hz, max_hz);

	return -EINVAL;
}

/* On failure, @why names the property of the panel-timing node that is at fault. */
int ssd_rgb_check_timing(const struct videomode *vm, const struct ssd_rgb_limits *limits,
			 char why[SSD_RGB_WHY_SIZE])
{
	const struct ssd_rgb_axis *h = &limits->h, *v = &limits->v;

	return ssd_rgb_check_flags(vm, why) ?:
	       ssd_rgb_check_range("clock-frequency", vm->pixelclock, limits->min_hz,
				   limits->max_hz, why) ?:
	       ssd_rgb_check_range("hactive", vm->hactive, SSD_RGB_MIN_ACTIVE,
				   h->max_active, why) ?:
	       ssd_rgb_check_range("hfront-porch", vm->hfront_porch, h->min_front,
				   h->max_front, why) ?:
	       ssd_rgb_check_range("hsync-len + hback-porch", (u64)vm->hsync_len + vm->hback_porch,
				   h->min_start, h->max_start, why) ?:
	       ssd_rgb_check_range("hsync-len", vm->hsync_len, 1, h->max_start, why) ?:
	       ssd_rgb_check_range("vactive", vm->vactive, SSD_RGB_MIN_ACTIVE,
				   v->max_active, why) ?:
	       ssd_rgb_check_range("vfront-porch", vm->vfront_porch, v->min_front,
				   v->max_front, why) ?:
	       ssd_rgb_check_range("vsync-len + vback-porch", (u64)vm->vsync_len + vm->vback_porch,
				   v->min_start, v->max_start, why) ?:
	       ssd_rgb_check_range("vsync-len", vm->vsync_len, 1, v->max_start, why) ?:
	       ssd_rgb_check_rate("line", vm->pixelclock, ssd_rgb_htotal(vm),
				  limits->max_line_hz, why) ?:
	       ssd_rgb_check_rate("frame", vm->pixelclock, ssd_rgb_htotal(vm) * ssd_rgb_vtotal(vm),
				  limits->max_frame_hz, why);
}

/* Rounded up. The timing must have passed the check. */
u32 ssd_rgb_frame_us(const struct videomode *vm)
{
	return DIV_ROUND_UP_ULL((u64)ssd_rgb_htotal(vm) * ssd_rgb_vtotal(vm) * USEC_PER_SEC,
				vm->pixelclock);
}
