// SPDX-License-Identifier: GPL-2.0-only
/* The command line. */

#include <getopt.h>

#include "ssdctl.h"

static const char *device;
static bool json;

/* The options that have no letter: those of a style. */
enum { OPT_FIT, OPT_ROTATE, OPT_DITHER, OPT_BACKGROUND, OPT_GAMMA, STYLE_OPTIONS };

static const struct option options[] = {
	[OPT_FIT] = { "fit", required_argument },
	[OPT_ROTATE] = { "rotate", required_argument },
	[OPT_DITHER] = { "dither", required_argument },
	[OPT_BACKGROUND] = { "background", required_argument },
	[OPT_GAMMA] = { "gamma", required_argument },
	{ "device", required_argument, NULL, 'd' },
	{ "json", no_argument, NULL, 'j' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
	/* "--d" has always been enough. */
	{ "d", required_argument, NULL, 'd' },
	{ }
};

static const char *style_values[STYLE_OPTIONS];

static struct screen open_screen(void)
{
	struct screen screen = screen_open(panel_choose(device));

	for (int i = 0; i < STYLE_OPTIONS; i++) {
		if (style_values[i])
			style_set(&screen.style, options[i].name, style_values[i]);
	}

	return screen;
}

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
	struct screen screen = open_screen();
	struct image image = image_load(args[0], &screen.style, screen.width, screen.height);

	screen_show(&screen, &image);

	return EXIT_SUCCESS;
}

static int run_pattern(char **args)
{
	struct screen screen = open_screen();
	struct image image = screen.style.rotation % 180 ?
			     image_pattern(screen.height, screen.width) :
			     image_pattern(screen.width, screen.height);

	image_rotate(&image, screen.style.rotation);
	screen_show(&screen, &image);

	return EXIT_SUCCESS;
}

static int run_clear(char **args)
{
	struct screen screen = open_screen();
	struct image image = image_new(screen.width, screen.height, screen.style.background);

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
	unsigned int styles;
} commands[] = {
	{ "list", "", 0, 0, run_list, "list the panels" },
	{ "status", "", 0, 0, run_status, "print their state, controls and counters" },
	{ "show", "FILE", 1, 1, run_show, "show a picture; - is standard input", ~0U },
	{ "pattern", "", 0, 0, run_pattern, "show a test card",
	  1 << OPT_ROTATE | 1 << OPT_DITHER },
	{ "clear", "", 0, 0, run_clear, "make a colour LCD black, and other glass white",
	  1 << OPT_BACKGROUND | 1 << OPT_DITHER },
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
	       "For show:\n"
	       "  --fit=HOW           contain (default), cover, stretch or none\n"
	       "  --rotate=DEGREES    0, 90, 180 or 270, counter-clockwise; also for pattern\n"
	       "  --dither=HOW        diffusion, ordered or threshold; also for pattern and clear\n"
	       "  --background=COLOUR a name or RRGGBB, for the margins; also for clear\n"
	       "  --gamma=N           0.1 to 10; above 1 is darker, below 1 lighter\n\n"
	       "show, pattern and clear keep the console off the panel, unless they are typed\n"
	       "on that console. 'ssdctl set console 1' brings it back.\n"
	       "A picture is a " IMAGE_FORMATS " of up to %d megapixels and %d MiB.\n"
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
		for (int i = 0; i < STYLE_OPTIONS; i++) {
			if (style_values[i] && !(c->styles & 1 << i))
				die(EXIT_USAGE, "%s takes no --%s", c->name, options[i].name);
		}

		return c->run(words + 1);
	}

	die(EXIT_USAGE, "unknown command '%s'; see 'ssdctl --help'", words[0]);
}

int main(int argc, char **argv)
{
	int option, index, status;

	while ((option = getopt_long(argc, argv, "d:jhV", options, &index)) != -1) {
		switch (option) {
		case 0:
			/* A bad value is refused whether or not there is a panel. */
			style_set(&(struct style){ }, options[index].name, optarg);
			style_values[index] = optarg;
			break;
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
