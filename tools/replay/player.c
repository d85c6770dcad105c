// SPDX-License-Identifier: GPL-2.0-only
/*
 * A trace has no timing but its delays, so the pins move slowly enough for
 * every chip, and a warning is always about something that the trace says.
 */

#include <stdio.h>

#include "player.h"

#define SPI_HZ		1000000
#define STEP_NS		1000ULL		/* one clock, or one pin change */
#define POWER_UP_NS	1000000000ULL	/* the board was powered long before */
#define RESET_LOW_NS	2000000ULL
#define DC_BIT		0x100

/* Any seed will do; a fixed one makes a replay repeatable. */
#define SEED		1

/*
 * A picture cannot say how far the pixels that stood still have faded, and a
 * trace does not say how long its host took between two lines.
 */
#define EPAPER_DEFAULTS	"still-fades=no busy-drops=refresh "

bool player_is_epaper(const struct trace *trace)
{
	char chip[16];

	trace_panel_value(trace, "chip", "", chip, sizeof(chip));

	return !strncmp(chip, "ssd16", strlen("ssd16"));
}

bool player_open(struct player *player, const struct trace *trace, struct trace_error *error)
{
	const struct trace_event *panel = &trace->events[0];
	char why[sizeof(error->text)], bus[16], chip[16], *description;

	*player = (struct player){ .now = POWER_UP_NS };
	description = malloc(sizeof(EPAPER_DEFAULTS) + strlen(panel->text));
	if (!description)
		return trace_fail(error, 0, "out of memory");
	sprintf(description, "%s%s", player_is_epaper(trace) ? EPAPER_DEFAULTS : "", panel->text);
	player->model = sim_model_create(description, SEED, why, sizeof(why));
	free(description);
	if (!player->model)
		return trace_fail(error, panel->line, "%s", why);

	trace_panel_value(trace, "bus", "spi4", bus, sizeof(bus));
	trace_panel_value(trace, "chip", "", chip, sizeof(chip));
	if (sscanf(bus, "8080-%u", &player->lines) == 1)
		player->bus = PLAYER_8080;
	else if (sscanf(bus, "6800-%u", &player->lines) == 1)
		player->bus = PLAYER_6800;
	/* The SSD1828 has no D/C bit: a command announces its data. */
	else if (!strcmp(bus, "spi3") && strcmp(chip, "ssd1828"))
		player->bus = PLAYER_SPI_9BIT;

	return true;
}

void player_close(struct player *player)
{
	sim_model_destroy(player->model);
}

static void set_pin(struct player *player, enum sim_pin pin, bool level)
{
	sim_model_set_pin(player->model, player->now, pin, level);
	player->now += STEP_NS;
}

static void shift_out(struct player *player, const void *words, size_t size, unsigned int bits)
{
	const struct sim_transfer transfer = {
		.tx = words,
		.len = size,
		.bits_per_word = bits,
		.hz = SPI_HZ,
	};

	sim_model_transfer(player->model, player->now, &transfer);
	player->now += size * 8 * STEP_NS;
}

static void strobe(struct player *player, u32 word)
{
	bool is_6800 = player->bus == PLAYER_6800;
	enum sim_pin pin = is_6800 ? SIM_PIN_E : SIM_PIN_WR;

	for (unsigned int i = 0; i < player->lines; i++)
		sim_model_set_pin(player->model, player->now, SIM_PIN_DB0 + i, word >> i & 1);
	player->now += STEP_NS;
	set_pin(player, pin, is_6800);
	set_pin(player, pin, !is_6800);
}

static bool send_parallel(struct player *player, const struct trace_event *event,
			  struct trace_error *error)
{
	size_t step = (player->lines + 7) / 8;

	if (event->count % step)
		return trace_fail(error, event->line, "a word on %u lines takes %zu bytes",
				  player->lines, step);

	for (size_t i = 0; i < event->count; i += step) {
		u32 word = 0;

		for (size_t j = 0; j < step; j++)
			word = word << 8 | event->bytes[i + j];
		if (word >> player->lines)
			return trace_fail(error, event->line, "%x does not fit on %u lines", word,
					  player->lines);
		strobe(player, word);
	}

	return true;
}

static bool send(struct player *player, const struct trace_event *event, struct trace_error *error)
{
	bool data = event->kind == TRACE_DATA;
	bool ok = true;

	if (player->bus == PLAYER_6800)
		set_pin(player, SIM_PIN_RW, false);
	set_pin(player, SIM_PIN_DC, data && player->bus != PLAYER_SPI_9BIT);
	set_pin(player, SIM_PIN_CS, false);

	switch (player->bus) {
	case PLAYER_SPI:
		shift_out(player, event->bytes, event->count, 8);
		break;
	case PLAYER_SPI_9BIT:
		for (size_t i = 0; i < event->count; i++) {
			u16 word = event->bytes[i] | (data ? DC_BIT : 0);

			shift_out(player, &word, sizeof(word), 9);
		}
		break;
	default:
		ok = send_parallel(player, event, error);
	}
	set_pin(player, SIM_PIN_CS, true);

	return ok;
}

static bool wait_idle(struct player *player, unsigned int line, struct trace_error *error)
{
	while (sim_model_get_pin(player->model, player->now, SIM_PIN_BUSY)) {
		u64 next = sim_model_next_event(player->model, player->now);

		if (!next)
			return trace_fail(error, line, "WAIT would never end: BUSY stays high");
		player->now = next;
	}

	return true;
}

bool player_step(struct player *player, const struct trace_event *event, struct trace_error *error)
{
	switch (event->kind) {
	case TRACE_RESET:
		set_pin(player, SIM_PIN_RES, false);
		player->now += RESET_LOW_NS;
		set_pin(player, SIM_PIN_RES, true);
		return true;
	case TRACE_COMMAND:
	case TRACE_DATA:
		return send(player, event, error);
	case TRACE_DELAY:
		player->now += event->delay_ns;
		return true;
	case TRACE_WAIT:
		return wait_idle(player, event->line, error);
	default:
		return true;
	}
}
