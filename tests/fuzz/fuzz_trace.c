// SPDX-License-Identifier: GPL-2.0-only
/* Traces: the parser, and then the models on whatever it accepts. */

#include "fuzz.h"
#include "player.h"

static void check_events(const struct trace *trace, size_t size)
{
	unsigned int line = 0;

	FUZZ_CHECK(trace->count);
	for (size_t i = 0; i < trace->count; i++) {
		const struct trace_event *event = &trace->events[i];

		FUZZ_CHECK(event->line > line && event->line <= size);
		FUZZ_CHECK((event->kind == TRACE_PANEL) == !i);
		if (event->kind == TRACE_COMMAND || event->kind == TRACE_DATA)
			FUZZ_CHECK(event->count && 3 * event->count < size);
		if (event->kind == TRACE_PANEL || event->kind == TRACE_EXPECT)
			FUZZ_CHECK(*event->text && !strpbrk(event->text, "#\r\n"));
		line = event->line;
	}
}

static void look_at(struct player *player)
{
	unsigned int width, height;
	char text[2048];
	u8 *rgb;

	sim_model_size(player->model, &width, &height);
	rgb = malloc(3 * width * height);
	FUZZ_CHECK(rgb);
	sim_model_glass(player->model, player->now, rgb);
	free(rgb);
	FUZZ_CHECK(sim_model_report(player->model, player->now, text, sizeof(text)));
	sim_model_breaches(player->model, player->now, text, sizeof(text));
}

static bool play(const struct trace *trace, struct trace_error *error)
{
	struct player player;
	bool ok = true;

	if (!player_open(&player, trace, error))
		return false;
	for (size_t i = 0; ok && i < trace->count; i++)
		ok = player_step(&player, &trace->events[i], error);
	look_at(&player);
	player_close(&player);

	return ok;
}

bool fuzz_run(const u8 *data, size_t size)
{
	struct trace_error error = {};
	struct trace trace;
	bool ok = trace_parse(&trace, data, size, &error);

	if (ok) {
		check_events(&trace, size);
		ok = play(&trace, &error);
		trace_free(&trace);
	}
	FUZZ_CHECK(ok || (error.text[0] && error.line <= size));

	return ok;
}

static void add_bytes(struct fuzz_case *input, char keyword, unsigned int count)
{
	fuzz_add_byte(input, keyword);
	while (count--)
		fuzz_add_text(input, " %02x", fuzz_below(2) ? fuzz_below(4) : fuzz_below(256));
}

void fuzz_generate(struct fuzz_case *input)
{
	static const char * const panels[] = {
		"chip=ssd1680 size=16x16",
		"chip=ssd1680 size=122x8 first-source=8 glass=bwr bus=spi3",
		"chip=ssd1680 size=8x296 glass=grey ping-pong=copy reset-keeps=registers",
		"chip=ssd1681 size=16x16 scan=7 ink-frames=2 glass=grey",
		"chip=ssd1683 size=24x8 cascade=yes window-limits=yes",
		"chip=ssd1677 size=16x16 scan=2",
		"chip=ssd1289 size=8x8 bgr=yes",
		"chip=ssd1298 size=8x8 bus=8080-16",
		"chip=ssd1789a size=8x8 bus=6800-8",
		"chip=ssd1828 bus=spi3",
	};
	static const char * const lines[] = {
		"RESET", "DELAY 10", "delay 0.5", "WAIT", "EXPECT a b.png", "# note", "",
		"C 22\nD f7\nC 20\nWAIT", "C 22\nD cf\nC 20\nWAIT", "C 00 22",
	};
	static const char * const endings[] = { "\n", "\r\n", "\r", "\t# why\n" };
	const char *ending = FUZZ_PICK(endings);

	fuzz_add_text(input, "PANEL %s%s", FUZZ_PICK(panels), ending);
	for (int count = fuzz_below(40); count; count--) {
		if (fuzz_below(3)) {
			fuzz_add_text(input, "C %s%02x\n", fuzz_below(2) ? "00 " : "",
				      fuzz_below(0x50));
			add_bytes(input, 'D', fuzz_below(20) ? 1 + fuzz_below(4) : 153);
		} else {
			fuzz_add_text(input, "%s", FUZZ_PICK(lines));
		}
		fuzz_add_text(input, "%s", ending);
	}
}
