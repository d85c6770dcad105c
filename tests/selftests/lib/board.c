// SPDX-License-Identifier: GPL-2.0-only
/* Plugging a board, and learning from devicetree what is on it. */

#include <endian.h>

#include "selftest.h"

static long read_u32(const char *path, long fallback)
{
	size_t size;
	uint32_t *cell = (uint32_t *)file_read(path, &size);
	long value = cell && size >= sizeof(*cell) ? (int32_t)be32toh(*cell) : fallback;

	free(cell);

	return value;
}

static char *property_path(const struct panel *panel, const char *name)
{
	return format("%s/of_node/%s", panel->sysfs, name);
}

bool panel_has_property(const struct panel *panel, const char *name)
{
	return !access(property_path(panel, name), F_OK);
}

long panel_property_u32(const struct panel *panel, const char *name, long fallback)
{
	return read_u32(property_path(panel, name), fallback);
}

const char *panel_note(const struct panel *panel, const char *name)
{
	return file_read(format("%s/%s", panel->node, name), NULL);
}

long panel_note_u32(const struct panel *panel, const char *name, long fallback)
{
	return read_u32(format("%s/%s", panel->node, name), fallback);
}

const char *panel_model_key(const struct panel *panel, const char *key)
{
	char *words = file_text(format("%s/model", panel->node)), *word;
	size_t len = strlen(key);

	while ((word = strsep(&words, " "))) {
		if (!strncmp(word, key, len) && word[len] == '=')
			return word + len + 1;
	}

	return NULL;
}

static bool is(const char *text, const char *value)
{
	return text && !strcmp(text, value);
}

static enum palette read_palette(const struct panel *panel)
{
	const char *glass = panel_model_key(panel, "glass");
	const char *bus = strchr(panel_model_key(panel, "bus") ?: "", '-');

	if (is(glass, "grey"))
		return PALETTE_GREY;
	if (is(glass, "bwr"))
		return PALETTE_RED;
	if (is(glass, "bwy"))
		return PALETTE_YELLOW;
	if (!strncmp(panel->chip, "ssd16", strlen("ssd16")) || is(panel->chip, "ssd1828"))
		return PALETTE_MONO;
	if (is(bus, "-9") || is(bus, "-18") || is(panel_model_key(panel, "rgb"), "18") ||
	    panel_property_u32(panel, "solomon,bits-per-pixel", 16) == 18)
		return PALETTE_RGB666;

	return PALETTE_RGB565;
}

static bool is_blue_first(const struct panel *panel)
{
	const char *bgr = panel_model_key(panel, "bgr");

	return bgr ? is(bgr, "yes") : is(panel->chip, "ssd1289") || is(panel->chip, "ssd1298");
}

static struct look read_look(const struct panel *panel)
{
	bool fbtft = panel_has_property(panel, "buswidth");

	return (struct look){
		.palette = read_palette(panel),
		.rotation = panel_property_u32(panel, fbtft ? "rotate" : "rotation", 0),
		.flip_x = panel_has_property(panel, "flip-horizontal"),
		.flip_y = panel_has_property(panel, "flip-vertical") !=
			  !!panel_note(panel, "last-row-on-top"),
		.swap_red_blue = panel_has_property(panel, fbtft ? "bgr" : "solomon,bgr") !=
				 is_blue_first(panel),
		.inverted = panel_has_property(panel, "solomon,inverted"),
		.threshold = is(file_read(property_path(panel, "solomon,dither"), NULL),
				"threshold"),
	};
}

struct panel *panel_open(const char *node, const char *device)
{
	struct panel *panel = zalloc(sizeof(*panel));
	int width, height;
	bool turned;

	panel->node = node;
	panel->name = strrchr(node, '/') + 1;
	panel->debugfs = format(SIM_DIR "/%s", panel->name);
	panel->device = device;
	panel->subsystem = strncmp(device, "spi", 3) ? "platform" : "spi";
	panel->sysfs = format("/sys/bus/%s/devices/%s", panel->subsystem, device);
	if (access(panel->debugfs, F_OK) || access(panel->sysfs, F_OK))
		fail("the simulator has not set up %s and %s", panel->name, device);

	panel->chip = panel_model_key(panel, "chip");
	panel->driver = is(panel->chip, "ssd1298") ? "ssd1289" : panel->chip;
	panel->look = read_look(panel);

	panel->host = panel_note(panel, "dpi-host");
	panel->card_parent = panel->sysfs;
	if (panel->host) {
		panel->card_parent = format("/sys/bus/platform/devices/%s", panel->host);
		panel->driver = "ssd1289_rgb";
		/* The property only tells clients how the glass is mounted. */
		panel->look.rotation = 0;
	}

	CHECK_EQ(sscanf(panel_model_key(panel, "size") ?: "", "%dx%d", &width, &height), 2);
	turned = panel->look.rotation % 180;
	panel->width = turned ? height : width;
	panel->height = turned ? width : height;

	return panel;
}

struct panel *board_plug(const char *name)
{
	struct panel *first = NULL, **link = &first;
	char *node, *device;
	unsigned int i;
	int ret;

	ret = file_write(SIM_DIR "/control", format("plug %s", name));
	if (ret)
		fail("cannot plug %s: %s", name, strerror(-ret));

	for (i = 0; ; i++) {
		node = format(SHELF_DIR "/%s/%s%s", name, name, i ? format("+%u", i) : "");
		device = file_read(format("%s/device", node), NULL);
		if (!device)
			return first;

		*link = panel_open(node, device);
		link = &(*link)->next;
	}
}

int board_unplug(const char *name)
{
	return file_write(SIM_DIR "/control", format("unplug %s", name));
}
