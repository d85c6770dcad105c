// SPDX-License-Identifier: GPL-2.0-only
/* The panel of a machine that boots with an overlay. Nothing here loads a module. */

#include "selftest.h"

#define HAT	DEVICETREE "/sim-pi/hat"

TEST(picture, NULL, .alone = true)
{
	struct kms_fb *fb;
	struct kms *kms;

	panel = panel_open(HAT, file_text(HAT "/device"));
	if (panel->host)
		panel_wait_for_probe(panel);
	CHECK_STR(panel_bound_driver(panel), panel->driver);
	CHECK(!panel->look.swap_red_blue);
	/* Three-colour glass would rest for minutes between the two refreshes. */
	panel_set_attr(panel, "min_interval_ms", "0");
	kms = kms_open(panel);
	fb = kms_expect_frame_and_window(kms);
	if (panel->host)
		kms_leave(kms, fb);
	panel_unbind(panel);
	expect_no_breach(panel);
}
