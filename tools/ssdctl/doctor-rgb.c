// SPDX-License-Identifier: GPL-2.0-only
/* A panel with RGB input, whose picture comes from another device's card. */

#include "doctor.h"
#include "ssdctl.h"

#define KMS_LINE	"dtoverlay=vc4-kms-v3d"

/* Up to the Pi 4, the DPI is one part of the device that also has HDMI. */
static bool is_part_of_vc4(const char *source)
{
	return source && node_is_compatible(source, "brcm,bcm2835-dpi");
}

/* vc4-fkms-v3d enables that device too, but leaves the pixel valves to the firmware. */
static bool has_full_kms(void)
{
	for (const char *const *node = tree_nodes(); *node; node++) {
		if (node_is_compatible(*node, "brcm,bcm*-pixelvalve0") && node_is_enabled(*node))
			return true;
	}

	return false;
}

/* What devicetree alone shows. Returns false if something is wrong. */
bool examine_rgb_node(const struct config *config, const char *node)
{
	const char *source = node_video_source(node), *name = basename(node_device(node) ?: node);
	unsigned int before = problems;

	if (!source)
		problem(name, "link its port with that of the DPI, as the ssd*-dpi overlays do.",
			"its node names no source of video.");
	else if (!node_is_enabled(source))
		problem(name, "take out the later overlay that disables it, and reboot.",
			"the source of its video, %s, is switched off.", basename(source));

	if (is_part_of_vc4(source) && !has_full_kms())
		problem(name, explain_lost_setting(config, KMS_LINE) ? "the same." :
			"add " KMS_LINE " to config.txt, in the place of any vc4-fkms-v3d, and reboot.",
			"its picture has to go through the Pi's own card, which is switched off.");

	examine_pins(name, node);

	return problems == before;
}

/* For a panel that has no driver yet. */
void explain_waiting_card(const char *node)
{
	if (is_part_of_vc4(node_video_source(node)))
		puts("    The Pi's own card waits for this panel, so HDMI has no driver either.");
}

void examine_rgb_panel(const struct panel *panel)
{
	if (!panel->card) {
		problem(panel->name, "look for the error of vc4 or drm-rp1-dpi in 'sudo dmesg', and for nomodeset in cmdline.txt.",
			"%s runs it, but no card has a DPI connector for it.", panel->driver);
		return;
	}

	printf("%s: %s runs it and reports no fault.\n"
	       "    Its picture goes through the Pi's own card, as connector %s of %s.\n",
	       panel->name, panel->driver, panel->connector, panel->card);
	if (!strcmp(read_file(xasprintf("/sys/class/drm/%s-%s", panel->card, panel->connector),
			      "enabled", NULL) ?: "", "disabled"))
		puts("    That connector is off: switch it on in the desktop's screen settings.");
	else
		puts("    If it is blank, check the PS straps and the wires, which cannot be read back.");
}
