/* SPDX-License-Identifier: GPL-2.0-only */
/* Plays the host's part of a trace on the pins of a model. */
#ifndef REPLAY_PLAYER_H
#define REPLAY_PLAYER_H

#include "model.h"
#include "trace.h"

enum player_bus {
	PLAYER_SPI,
	PLAYER_SPI_9BIT,
	PLAYER_8080,
	PLAYER_6800,
};

/**
 * struct player - the host
 * @model: the panel
 * @now: simulated time in nanoseconds
 * @bus: how bytes travel
 * @lines: data lines of a parallel bus
 */
struct player {
	struct sim_model *model;
	u64 now;
	enum player_bus bus;
	unsigned int lines;
};

bool player_is_epaper(const struct trace *trace);
bool player_open(struct player *player, const struct trace *trace, struct trace_error *error);
void player_close(struct player *player);

/* PANEL and EXPECT move no pin, and are passed over. */
bool player_step(struct player *player, const struct trace_event *event,
		 struct trace_error *error);

#endif /* REPLAY_PLAYER_H */
