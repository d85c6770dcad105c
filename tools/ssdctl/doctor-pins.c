// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIOs that devicetree gives to two users. The kernel may say nothing of that
 * if one of them takes the pin as a plain GPIO.
 */

#include <fnmatch.h>

#include "doctor.h"

#define MAX_PINS	64

/**
 * struct claim - the pins that one property takes from one controller
 * @next: the next claim
 * @node: the node that has the property
 * @property: its name, or NULL for a pin group
 * @controller: the node that has the pins
 * @pins: a bit for each
 */
struct claim {
	struct claim *next;
	const char *node, *property, *controller;
	uint64_t pins;
};

static struct claim *add_claim(struct claim **list, const char *node, const char *property)
{
	struct claim *claim = xcalloc(1, sizeof(*claim));

	*claim = (struct claim){ *list, node, property, "" };
	*list = claim;

	return claim;
}

/* @list starts with the claim that is being filled in. */
static void add_pin(struct claim **list, const char *controller, uint32_t pin)
{
	struct claim *claim = *list;

	if (!controller || pin >= MAX_PINS)
		return;

	if (claim->pins && strcmp(claim->controller, controller))
		claim = add_claim(list, claim->node, claim->property);
	claim->controller = controller;
	claim->pins |= 1ULL << pin;
}

static void add_lines(struct claim **list, const char *node, const char *property)
{
	size_t count, one;
	const uint32_t *cells = node_cells(node, property, &count);

	add_claim(list, node, property);
	if (read_file(node, "gpio-hog", NULL)) {
		for (size_t i = 0; i < count; i += 2)
			add_pin(list, node_parent(node), cells[i]);
		return;
	}

	for (size_t i = 0; i + 1 < count; i++) {
		const char *controller = node_with_phandle(cells[i]);

		add_pin(list, controller, cells[i + 1]);
		if (controller)
			i += *node_cells(controller, "#gpio-cells", &one);
	}
}

/* A Pi 5 has names where the others have numbers. */
static void add_group(struct claim **list, const char *group)
{
	const char *controller = group, *names;
	size_t count, size = 0;
	const uint32_t *cells = node_cells(group, "brcm,pins", &count);

	while (controller && !read_file(controller, "gpio-controller", NULL))
		controller = node_parent(controller);

	for (size_t i = 0; i < count; i++)
		add_pin(list, controller, cells[i]);

	names = read_file(group, "pins", &size);
	for (size_t at = 0; at < size; at += strlen(names + at) + 1) {
		if (starts_with(names + at, "gpio"))
			add_pin(list, controller, atoi(names + at + strlen("gpio")));
	}
}

/* Returns @list with the node's claims in front. */
static struct claim *claims_of(const char *node, struct claim *list)
{
	size_t count;
	const uint32_t *groups = node_cells(node, "pinctrl-0", &count);

	for (char **path = find_paths(xasprintf("%s/{gpios,*-gpios,*-gpio}", node)); *path; path++)
		add_lines(&list, node, basename(*path));

	/* Other states, such as those of the Pi's I2C0, are entered only on demand. */
	if (strcmp(read_file(node, "pinctrl-names", NULL) ?: "", "default"))
		return list;

	add_claim(&list, node, NULL);
	for (size_t i = 0; i < count; i++) {
		const char *group = node_with_phandle(groups[i]);

		for (const char *const *part = tree_nodes(); group && *part; part++) {
			if (node_is_within(*part, group))
				add_group(&list, *part);
		}
	}

	return list;
}

/* A node's pin group may set up its own lines, or those of its children. */
static bool prepares(const struct claim *group, const struct claim *line)
{
	return !group->property && line->property && node_is_within(line->node, group->node);
}

static const char *cure_for(const char *node)
{
	static const struct {
		const char *name, *cure;
	} cures[] = {
		{
			"serial[@-]*",
			"set enable_uart=0 in config.txt, take out any other line for that UART, and reboot."
		}, {
			"spi[@-]*",
			"take dtparam=spi=on, or the overlay for that bus, out of config.txt, and reboot."
		}, {
			"i2c[@-]*",
			"take dtparam=i2c_arm=on, or the overlay for that bus, out of config.txt, and reboot."
		}, {
			"i2s[@-]*",
			"take dtparam=i2s=on, or the sound card's overlay, out of config.txt, and reboot."
		},
	};

	for (size_t i = 0; i < ARRAY_SIZE(cures); i++) {
		if (!fnmatch(cures[i].name, basename(node), 0))
			return cures[i].cure;
	}

	return "move that to a free GPIO, or take its overlay out of config.txt, and reboot.";
}

static const char *describe(const struct claim *claim)
{
	if (!claim->property)
		return node_label(claim->node);

	return xasprintf("%s of %s", claim->property, node_label(claim->node));
}

static const char *list_pins(uint64_t pins)
{
	const char *list = NULL;

	for (unsigned int pin = 0; pin < MAX_PINS; pin++) {
		if (pins >> pin & 1)
			list = list ? xasprintf("%s, %u", list, pin) : xasprintf("%u", pin);
	}

	return list;
}

static uint64_t shared_pins(const struct claim *a, const struct claim *b)
{
	if (strcmp(a->controller, b->controller) || prepares(a, b) || prepares(b, a))
		return 0;

	return a->pins & b->pins;
}

static void examine_own(const char *name, const struct claim *own)
{
	for (const struct claim *a = own; a; a = a->next) {
		for (const struct claim *b = a->next; b; b = b->next) {
			if (shared_pins(a, b))
				problem(name, "choose a free GPIO in the panel's dtoverlay line, and reboot.",
					"GPIO %s is given to both %s and %s.",
					list_pins(shared_pins(a, b)), describe(a), describe(b));
		}
	}
}

static void examine_other(const char *name, const struct claim *own, const char *node)
{
	uint64_t pins = 0;

	for (const struct claim *other = claims_of(node, NULL); other; other = other->next) {
		for (const struct claim *claim = own; claim; claim = claim->next)
			pins |= shared_pins(claim, other);
	}
	if (pins)
		problem(name, cure_for(node), "it needs GPIO %s, which %s also claims.",
			list_pins(pins), node_label(node));
}

/* Reports the clashes of a panel, its bus, its backlight and the source of its video. */
void examine_pins(const char *name, const char *panel)
{
	const char *const parts[] = {
		panel, node_parent(panel), node_follow(panel, "backlight"),
		node_video_source(panel),
	};
	struct claim *own = NULL;
	const char *off = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		if (parts[i])
			own = claims_of(parts[i], own);
	}
	examine_own(name, own);

	for (const char *const *node = tree_nodes(); *node; node++) {
		bool is_part = false;

		if (off && node_is_within(*node, off))
			continue;

		for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
			is_part |= !strcmp(*node, parts[i] ?: "");

		/* __symbols__ and __overrides__ have properties of any name. */
		if (!node_is_enabled(*node) || starts_with(basename(*node), "__"))
			off = *node;
		else if (!is_part)
			examine_other(name, own, *node);
	}
}
