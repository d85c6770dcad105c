// SPDX-License-Identifier: GPL-2.0-only
/* The panel of a machine that boots with an overlay. Nothing here loads a module. */

#include "selftest.h"

#define HAT	DEVICETREE "/sim-pi/hat"

TEST(picture, NULL, .alone = true)
{
	panel = panel_open(HAT, file_text(HAT "/device"));
	CHECK_STR(panel_bound_driver(panel), panel->driver);
	kms_expect_frame_and_window(kms_open(panel));
	panel_unbind(panel);
	expect_no_breach(panel);
}
