// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <getopt.h>

#include "ssdctl.h"

static const char *device;
static bool json;

static int run_list(char **args)
{
	print_panels(panels_find(device), false, json);

	return EXIT_SUCCESS;
}

static int run_status(char **args)
{
	print_panels(panels_need(device), true, json);

	return EXIT_SUCCESS;
}

static int run_show(char **args)
{
	struct screen screen = screen_open(panel_choose(device));
	struct image image = image_load(args[0], screen.background);

	image = image_fit(&image, screen.width, screen.height, screen.background);
	screen_show(&screen, &image);

	return EXIT_SUCCESS;
}

static int run_pattern(char **args)
{
	struct screen screen = screen_open(panel_choose(device));
	struct image image = image_pattern(screen.width, screen.height);

	screen_show(&screen, &image);

	return EXIT_SUCCESS;
}

static int run_clear(char **args)
{
	struct screen screen = screen_open(panel_choose(device));
	struct image image = image_new(screen.width, screen.height, screen.background);

	screen_show(&screen, &image);

	return EXIT_SUCCESS;
}

static int run_refresh(char **args)
{
	control_refresh(panel_choose(device));

	return EXIT_SUCCESS;
}

static int run_get(char **args)
{
	control_get(panel_choose(device), args[0]);

	return EXIT_SUCCESS;
}

static int run_set(char **args)
{
	control_set(panel_choose(device), args[0], args[1]);

	return EXIT_SUCCESS;
}

static int run_doctor(char **args)
{
	return doctor();
}

static const struct command {
	const char *name, *args;
	int least, most;
	int (*run)(char **args);
	const char *help;
} commands[] = {
	{ "list", "", 0, 0, run_list, "list the panels" },
	{ "status", "", 0, 0, run_status, "print their state, controls and counters" },
	{ "show", "FILE", 1, 1, run_show, "show a PNG or JPEG; - is standard input" },
	{ "pattern", "", 0, 0, run_pattern, "show a test card" },
	{ "clear", "", 0, 0, run_clear, "make a colour LCD black, and other glass white" },
	{ "refresh", "", 0, 0, run_refresh, "refresh e-paper fully, now" },
	{ "get", "[NAME]", 0, 1, run_get, "print one control, or all" },
	{ "set", "NAME VALUE", 2, 2, run_set, "change a control" },
	{ "doctor", "", 0, 0, run_doctor, "say why a panel stays blank" },
};

static void print_help(void)
{
	puts("Usage: ssdctl [OPTION]... COMMAND\n");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-19s %s\n", xasprintf("%s %s", commands[i].name, commands[i].args),
		       commands[i].help);
	printf("\n  -d, --device PANEL  which one: spi0.0, card1, fb0 or ssd1680, say\n"
	       "  -j, --json          list and status print JSON\n"
	       "  -h, --help          print this\n"
	       "  -V, --version       print the version\n\n"
	       "An image may have %d megapixels and %d MiB.\n"
	       "Exit status: 0 done, 1 fault, 2 usage, 3 no such panel, 4 bad image,\n"
	       "5 no permission, 6 the panel is in use.\n",
	       IMAGE_MAX_PIXELS / 1000000, IMAGE_MAX_BYTES >> 20);
}

static int run(int count, char **words)
{
	if (!count)
		die(EXIT_USAGE, "no command; see 'ssdctl --help'");

	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++) {
		if (strcmp(words[0], c->name))
			continue;
		if (count - 1 < c->least || count - 1 > c->most)
			die(EXIT_USAGE, "usage: ssdctl %s %s", c->name, c->args);
		if (json && c->run != run_list && c->run != run_status)
			die(EXIT_USAGE, "--json is for list and status");

		return c->run(words + 1);
	}

	die(EXIT_USAGE, "unknown command '%s'; see 'ssdctl --help'", words[0]);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	int option, status;

	while ((option = getopt_long(argc, argv, "d:jhV", options, NULL)) != -1) {
		switch (option) {
		case 'd':
			device = optarg;
			break;
		case 'j':
			json = true;
			break;
		case 'h':
			print_help();
			return EXIT_SUCCESS;
		case 'V':
			puts("ssdctl " VERSION);
			return EXIT_SUCCESS;
		default:
			die(EXIT_USAGE, "see 'ssdctl --help'");
		}
	}

	status = run(argc - optind, argv + optind);
	if (fflush(stdout))
		die_errno("standard output");

	return status;
}
