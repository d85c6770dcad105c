// SPDX-License-Identifier: GPL-2.0-only
/*
 * The wires between a model and the board.
 *
 * Properties: "model" (its description), "spi" (controller and chip select),
 * "<pin>-line" and "db-lines" (GPIO lines), "power-lines" (all must be high).
 * "dpi" names the host of its video. CS, R/W and SHUT are tied low when they are
 * not wired.
 */

#include <linux/of.h>
#include <linux/random.h>
#include <linux/slab.h>

#include "sim.h"

static const char *const sim_pin_properties[SIM_PIN_DB0] = {
	[SIM_PIN_RES] = "res-line",
	[SIM_PIN_CS] = "cs-line",
	[SIM_PIN_DC] = "dc-line",
	[SIM_PIN_SCK] = "sck-line",
	[SIM_PIN_SDA] = "sda-line",
	[SIM_PIN_WR] = "wr-line",
	[SIM_PIN_RD] = "rd-line",
	[SIM_PIN_E] = "e-line",
	[SIM_PIN_RW] = "rw-line",
	[SIM_PIN_SHUT] = "shut-line",
	[SIM_PIN_BUSY] = "busy-line",
};

void sim_panel_breach(struct sim_panel *panel, const char *text)
{
	if (!strstr(panel->breaches, text))
		strlcat(panel->breaches, text, sizeof(panel->breaches));
}

bool sim_panel_powered(const struct sim_panel *panel)
{
	return (panel->board->level & panel->power_lines) == panel->power_lines;
}

static bool sim_panel_pin_is(const struct sim_panel *panel, enum sim_pin pin, bool high)
{
	int line = panel->line[pin];

	return line != SIM_NO_LINE && !!(panel->board->level & BIT(line)) == high;
}

static bool sim_panel_drives_data(const struct sim_panel *panel)
{
	if (!sim_panel_powered(panel) || sim_panel_pin_is(panel, SIM_PIN_CS, true))
		return false;

	return sim_panel_pin_is(panel, SIM_PIN_RD, false) ||
	       (sim_panel_pin_is(panel, SIM_PIN_E, true) &&
		sim_panel_pin_is(panel, SIM_PIN_RW, true));
}

void sim_panel_line_changed(struct sim_panel *panel, u64 now, unsigned int line)
{
	struct sim_board *board = panel->board;
	enum sim_pin pin = panel->pin[line];

	if (panel->watched & BIT(line)) {
		panel->snapshot_lit = sim_model_glass(panel->model, now, panel->snapshot);
		panel->watched = 0;
	}

	if (board->dc_proxies & BIT(line)) {
		sim_model_set_pin(panel->model, now, SIM_PIN_DC,
				  board->level & board->output & board->dc_proxies);
	} else if (panel->power_lines & BIT(line)) {
		u32 others = panel->power_lines & ~BIT(line);

		if ((board->level & others) == others)
			sim_model_power(panel->model, now, sim_panel_powered(panel));
	} else if (pin != SIM_NO_PIN && pin != SIM_PIN_BUSY) {
		sim_model_set_pin(panel->model, now, pin, board->level & BIT(line));
		if ((board->output & panel->data_lines) && sim_panel_drives_data(panel))
			sim_panel_breach(panel, "contention: both ends drive the data lines\n");
	} else {
		return;
	}

	sim_gpio_follow_busy(panel, now);
}

/* Bring a new model's pins to the levels of the board, and only then power it. */
static void sim_panel_connect(struct sim_panel *panel, u64 now)
{
	struct sim_model *model = panel->model;
	bool powered = sim_panel_powered(panel);
	enum sim_pin pin;

	if (!powered)
		sim_model_power(model, now, false);

	/* CS comes last, so that the other pins do not look like a cycle. */
	for (pin = 0; pin < SIM_PIN_COUNT; pin++) {
		if (panel->line[pin] != SIM_NO_LINE && pin != SIM_PIN_BUSY && pin != SIM_PIN_CS)
			sim_model_set_pin(model, now, pin, sim_panel_pin_is(panel, pin, true));
	}
	if (panel->line[SIM_PIN_E] != SIM_NO_LINE && panel->line[SIM_PIN_RW] == SIM_NO_LINE)
		sim_model_set_pin(model, now, SIM_PIN_RW, false);
	sim_model_set_pin(model, now, SIM_PIN_CS,
			  panel->spi ? !panel->selected :
				       sim_panel_pin_is(panel, SIM_PIN_CS, true));

	sim_model_clear(model);
}

static struct sim_model *sim_panel_create_model(struct sim_panel *panel, const char *words)
{
	struct sim_model *model;
	char *description;
	char error[128];

	description = kasprintf(GFP_KERNEL, "%s %s", panel->description, words);
	if (!description)
		return NULL;

	model = sim_model_create(description, get_random_u64(), error, sizeof(error));
	if (!model)
		dev_err(panel->board->dev, "%s: %s\n", panel->name, error);
	kfree(description);

	return model;
}

/* Replace the panel by a new one, with @words added to its description. */
int sim_panel_recreate(struct sim_panel *panel, const char *words)
{
	struct sim_model *model = sim_panel_create_model(panel, words);
	unsigned int width, height;
	u64 now;

	if (!model)
		return -EINVAL;

	sim_model_size(model, &width, &height);
	if (width != panel->width || height != panel->height) {
		dev_err(panel->board->dev, "%s: the size cannot change\n", panel->name);
		sim_model_destroy(model);
		return -EINVAL;
	}

	spin_lock_irq(&panel->board->lock);
	now = ktime_get_ns();
	swap(panel->model, model);
	sim_panel_connect(panel, now);
	sim_gpio_follow_busy(panel, now);
	spin_unlock_irq(&panel->board->lock);

	sim_model_destroy(model);

	return 0;
}

/* Returns the mask of the lines in property @name, wired to @first onwards. */
static s64 sim_panel_wire(struct sim_panel *panel, struct device_node *np,
			  const char *name, enum sim_pin first, unsigned int max)
{
	u32 line, mask = 0;
	unsigned int i;

	for (i = 0; !of_property_read_u32_index(np, name, i, &line); i++) {
		if (i >= max || line >= SIM_LINES || panel->pin[line] != SIM_NO_PIN)
			return dev_err_probe(panel->board->dev, -EINVAL,
					     "%s: %s takes up to %u free lines below %u\n",
					     panel->name, name, max, SIM_LINES);

		mask |= BIT(line);
		if (first != SIM_NO_PIN) {
			panel->line[first + i] = line;
			panel->pin[line] = first + i;
		}
	}

	return mask;
}

static int sim_panel_parse(struct sim_panel *panel, struct device_node *np)
{
	struct of_phandle_args spi;
	enum sim_pin pin;
	s64 mask;

	memset(panel->line, SIM_NO_LINE, sizeof(panel->line));
	memset(panel->pin, SIM_NO_PIN, sizeof(panel->pin));

	for (pin = 0; pin < SIM_PIN_DB0; pin++) {
		mask = sim_panel_wire(panel, np, sim_pin_properties[pin], pin, 1);
		if (mask < 0)
			return mask;

		/* Pull-ups keep the chip idle until the host drives these. */
		if (pin != SIM_PIN_SCK && pin != SIM_PIN_SDA && pin != SIM_PIN_E &&
		    pin != SIM_PIN_BUSY)
			panel->board->level |= mask;
	}

	mask = sim_panel_wire(panel, np, "db-lines", SIM_PIN_DB0, SIM_PIN_COUNT - SIM_PIN_DB0);
	if (mask < 0)
		return mask;
	panel->data_lines = mask;

	mask = sim_panel_wire(panel, np, "power-lines", SIM_NO_PIN, SIM_LINES);
	if (mask < 0)
		return mask;
	panel->power_lines = mask;

	if (!of_parse_phandle_with_fixed_args(np, "spi", 1, 0, &spi)) {
		panel->spi = spi.np;
		panel->chip_select = spi.args[0];
	}

	panel->dpi = of_parse_phandle(np, "dpi", 0);

	return of_property_read_string(np, "model", &panel->description);
}

static void sim_panel_release(void *data)
{
	struct sim_panel *panel = data;

	kvfree(panel->snapshot);
	if (panel->model)
		sim_model_destroy(panel->model);
	of_node_put(panel->spi);
	of_node_put(panel->dpi);
}

int sim_panel_add(struct sim_board *board, struct device_node *np)
{
	struct sim_panel *panel;
	int ret;

	panel = devm_kzalloc(board->dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->board = board;
	panel->name = kbasename(np->full_name);

	ret = devm_add_action_or_reset(board->dev, sim_panel_release, panel);
	if (ret)
		return ret;

	ret = sim_panel_parse(panel, np);
	if (ret)
		return ret;

	panel->model = sim_panel_create_model(panel, "");
	if (!panel->model)
		return -EINVAL;

	sim_model_size(panel->model, &panel->width, &panel->height);
	panel->snapshot = kvzalloc(sim_panel_glass_size(panel), GFP_KERNEL);
	if (!panel->snapshot)
		return -ENOMEM;

	sim_panel_connect(panel, ktime_get_ns());
	list_add_tail(&panel->node, &board->panels);

	return 0;
}
