// SPDX-License-Identifier: GPL-2.0-only
/* Runs bus traces through the chip models, and checks the pictures on the glass. */

#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "picture.h"
#include "player.h"

enum result {
	PASSED,
	FAILED,
	REFUSED,
};

/**
 * struct replay - one trace, being played
 * @path: its file
 * @name: the last part of @path
 * @output: the directory for pictures of the glass, or NULL
 * @trace: its events
 * @player: the host and the panel
 * @match: how pictures are compared on this glass
 * @glass: room for what the glass shows
 * @wanted: room for an expected picture
 * @expected: EXPECT lines so far
 * @matched: those of them that held
 * @warnings: breaches of the datasheet so far
 * @last_warning: the latest of them
 */
struct replay {
	const char *path;
	const char *name;
	const char *output;
	struct trace trace;
	struct player player;
	enum picture_match match;
	struct picture glass;
	struct picture wanted;
	unsigned int expected;
	unsigned int matched;
	unsigned int warnings;
	char last_warning[256];
};

static void complain(const struct replay *replay, unsigned int line, const char *level,
		     const char *text)
{
	if (line)
		fprintf(stderr, "%s:%u: %s: %s\n", replay->path, line, level, text);
	else
		fprintf(stderr, "%s: %s: %s\n", replay->path, level, text);
}

/* Reads to the end rather than asking for the size, so that a pipe works too. */
static bool load(struct replay *replay, struct trace_error *error)
{
	FILE *file = fopen(replay->path, "rb"), *memory;
	char chunk[BUFSIZ], *text;
	size_t size, count;
	bool ok = true;

	if (!file)
		return trace_fail(error, 0, "%s", strerror(errno));

	memory = open_memstream(&text, &size);
	if (!memory) {
		fclose(file);
		return trace_fail(error, 0, "out of memory");
	}

	while (ok && (count = fread(chunk, 1, sizeof(chunk), file)))
		ok = fwrite(chunk, 1, count, memory) == count;
	if (!ok || ferror(file))
		ok = trace_fail(error, 0, "%s", strerror(errno));
	fclose(file);
	fclose(memory);

	ok = ok && trace_parse(&replay->trace, text, size, error);
	free(text);

	return ok;
}

static enum picture_match match_for(const struct trace *trace)
{
	char glass[16];

	trace_panel_value(trace, "glass", "", glass, sizeof(glass));
	if (!player_is_epaper(trace))
		return PICTURE_RGB565;

	return strcmp(glass, "grey") ? PICTURE_EXACT : PICTURE_GREY_RANK;
}

static void print_breaches(struct replay *replay, unsigned int line)
{
	char text[4096];

	if (!sim_model_breaches(replay->player.model, replay->player.now, text, sizeof(text)))
		return;

	for (char *breach = strtok(text, "\n"); breach; breach = strtok(NULL, "\n")) {
		/* A breach that lasts is found again after every line. */
		if (!strcmp(breach, replay->last_warning))
			continue;
		snprintf(replay->last_warning, sizeof(replay->last_warning), "%s", breach);
		complain(replay, line, "warning", breach);
		replay->warnings++;
	}
	sim_model_clear(replay->player.model);
}

/* A wrong picture is only counted. False means that a file could not be used. */
static bool expect(struct replay *replay, const struct trace_event *event,
		   struct trace_error *error)
{
	int directory = event->text[0] == '/' ? 0 : replay->name - replay->path;
	bool lit = sim_model_glass(replay->player.model, replay->player.now, replay->glass.rgb);
	char path[PATH_MAX];

	replay->expected++;
	if (replay->output) {
		snprintf(path, sizeof(path), "%s/%s-%u.png", replay->output, replay->name,
			 replay->expected);
		if (!picture_write(&replay->glass, path, error))
			return false;
	}

	snprintf(path, sizeof(path), "%.*s%s", directory, replay->path, event->text);
	if (!picture_read(&replay->wanted, path, error)) {
		error->line = event->line;
		return false;
	}

	if (!lit)
		complain(replay, event->line, "error", "the display is off");
	else if (!picture_compare(&replay->glass, &replay->wanted, replay->match, error))
		complain(replay, event->line, "error", error->text);
	else
		replay->matched++;

	return true;
}

static bool play(struct replay *replay, struct trace_error *error)
{
	struct picture *glass = &replay->glass;
	bool ok = true;

	sim_model_size(replay->player.model, &glass->width, &glass->height);
	replay->match = match_for(&replay->trace);
	replay->wanted = *glass;
	replay->wanted.rgb = calloc(3 * glass->width, glass->height);
	glass->rgb = calloc(3 * glass->width, glass->height);
	if (!glass->rgb || !replay->wanted.rgb)
		ok = trace_fail(error, 0, "out of memory");

	for (size_t i = 0; ok && i < replay->trace.count; i++) {
		const struct trace_event *event = &replay->trace.events[i];

		if (event->kind == TRACE_EXPECT)
			ok = expect(replay, event, error);
		else
			ok = player_step(&replay->player, event, error);
		print_breaches(replay, event->line);
	}
	free(glass->rgb);
	free(replay->wanted.rgb);

	return ok;
}

static enum result replay_file(const char *path, const char *output)
{
	const char *slash = strrchr(path, '/');
	struct replay replay = { .path = path, .name = slash ? slash + 1 : path, .output = output };
	struct trace_error error;
	bool ok;

	ok = load(&replay, &error) && player_open(&replay.player, &replay.trace, &error);
	if (ok) {
		ok = play(&replay, &error);
		player_close(&replay.player);
	}
	trace_free(&replay.trace);

	if (ok && !replay.expected)
		ok = trace_fail(&error, 0, "there is no EXPECT line, so nothing was checked");
	if (!ok) {
		complain(&replay, error.line, "error", error.text);
		return REFUSED;
	}

	ok = replay.matched == replay.expected;
	printf("%s: %s: %u of %u pictures match, %u warning%s\n", path, ok ? "PASS" : "FAIL",
	       replay.matched, replay.expected, replay.warnings, replay.warnings == 1 ? "" : "s");

	return ok ? PASSED : FAILED;
}

static int usage(FILE *stream, int status)
{
	fputs("Usage: replay [-o DIR] TRACE...\n"
	      "Run bus traces through the chip models and check each EXPECT line.\n\n"
	      "  -o, --output DIR  save the glass at each EXPECT as DIR/<trace>-<n>.png\n"
	      "  -h, --help        show this text\n\n"
	      "Exit status: 0 every picture matches, 1 a picture is wrong,\n"
	      "2 a trace or a picture cannot be used.\n", stream);

	return status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "output", required_argument, NULL, 'o' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	enum result worst = PASSED;
	const char *output = NULL;
	int option;

	while ((option = getopt_long(argc, argv, "o:h", options, NULL)) != -1) {
		if (option == 'h')
			return usage(stdout, EXIT_SUCCESS);
		if (option != 'o')
			return usage(stderr, REFUSED);
		output = optarg;
	}
	if (optind == argc)
		return usage(stderr, REFUSED);

	/* Keeps each verdict next to its warnings when both streams go to one log. */
	setvbuf(stdout, NULL, _IOLBF, 0);

	for (int i = optind; i < argc; i++) {
		enum result result = replay_file(argv[i], output);

		if (result > worst)
			worst = result;
	}

	return worst;
}
