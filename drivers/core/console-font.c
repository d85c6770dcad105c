// SPDX-License-Identifier: GPL-2.0-only
/*
 * fbcon chooses its font by the number of pixels, whatever their size. On fine
 * e-paper that gives letters of one millimetre, so take a larger one.
 */

#include <linux/console.h>
#include <linux/font.h>
#include <linux/kd.h>
#include <linux/vt_kern.h>

#include <drm/drm_drv.h>

#include "fbdev.h"

#define SSD_FONT_MIN_MM		2
#define SSD_FONT_MIN_COLUMNS	24
#define SSD_FONT_MIN_ROWS	12

/* By size. A kernel may lack any of them. */
static const char *const ssd_font_names[] = { "VGA8x8", "VGA8x16", "TER16x32" };

/* Whether @vc has the font @from, which is too small, and room for @to. */
static bool ssd_font_should_grow(struct ssd_panel *panel, struct vc_data *vc,
				 const struct font_desc *from, const struct font_desc *to)
{
	const struct ssd_glass *glass = &panel->glass;

	return from && to && (const void *)vc->vc_font.data == from->data &&
	       from->height * glass->height_mm < SSD_FONT_MIN_MM * glass->height &&
	       vc->vc_cols * from->width >= SSD_FONT_MIN_COLUMNS * to->width &&
	       vc->vc_rows * from->height >= SSD_FONT_MIN_ROWS * to->height;
}

static void ssd_font_fit(struct ssd_panel *panel, struct vc_data *vc)
{
	struct console_font font = { };
	size_t i;

	if (!vc || vc->vc_mode != KD_TEXT || !vc->vc_sw->con_font_default)
		return;

	for (i = 1; i < ARRAY_SIZE(ssd_font_names); i++) {
		const char *name = ssd_font_names[i];

		if (ssd_font_should_grow(panel, vc, find_font(ssd_font_names[i - 1]),
					 find_font(name)))
			vc->vc_sw->con_font_default(vc, &font, (char *)name);
	}
}

/* Once for each terminal, so that the user has the last word. */
void ssd_console_fit_fonts(struct work_struct *work)
{
	struct ssd_fbdev *fbdev = container_of(work, struct ssd_fbdev, font_work);
	unsigned int terminal;
	int idx;

	if (!drm_dev_enter(&fbdev->panel->drm, &idx))
		return;

	console_lock();
	for_each_set_bit(terminal, fbdev->terminals, MAX_NR_CONSOLES) {
		if (!test_and_set_bit(terminal, fbdev->fitted))
			ssd_font_fit(fbdev->panel, vc_cons[terminal].d);
	}
	console_unlock();

	drm_dev_exit(idx);
}
