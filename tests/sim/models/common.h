/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the common code share. Chip models use chip.h instead. */
#ifndef SIM_COMMON_H
#define SIM_COMMON_H

#include "chip.h"

#define SIM_MAX_RULES		64
#define SIM_LOG_SIZE		4096

/**
 * struct sim_serial - the serial shift register
 * @frame_bits: clocks to a frame
 * @count: bits of the current frame so far
 * @bits: those bits, the latest lowest
 * @out: the word that the chip is driving
 * @out_valid: @out was fetched for the current frame
 * @sda: the level that the chip drove at the last rising edge
 * @drove: the chip drove SDA at the last rising edge
 * @too_fast: the clock is above the limit
 * @last_edge: time of the last rising edge on the SCK pin, plus 1; 0 for none
 */
struct sim_serial {
	unsigned int frame_bits;
	unsigned int count;
	u32 bits;
	u32 out;
	bool out_valid;
	bool sda;
	bool drove;
	bool too_fast;
	u64 last_edge;
};

enum sim_access {
	SIM_ACCESS_NONE,
	SIM_ACCESS_WRITE,
	SIM_ACCESS_READ,
};

/**
 * struct sim_parallel - the parallel port
 * @access: the one in progress
 * @previous: the last one that ended
 * @start: when the latest access began
 * @end: when @previous ended
 * @data_changed: when a data line last changed
 * @dc_changed: when D/C last changed
 * @out: the word that the chip is driving
 */
struct sim_parallel {
	enum sim_access access;
	enum sim_access previous;
	u64 start;
	u64 end;
	u64 data_changed;
	u64 dc_changed;
	u32 out;
};

/* Everything that sim_model_clear() zeroes. */
struct sim_counters {
	u64 bits;
	u64 transfers;
	u64 strobes;
	u64 bus_time_ns;
	u64 pin_writes;
	u64 partial_frames;
	u32 max_hz;
	u32 breaches[SIM_MAX_RULES];
	size_t log_len;
};

struct sim_common {
	u32 pins;
	u32 random;
	u64 reset_since;

	int keep_partial_frame;
	int overclock_works;
	int spi_max_hz;
	int timing_scale;
	int latch_on_cs;
	int reads_lost;
	int answer;
	int pull_ups;

	struct sim_serial serial;
	struct sim_parallel parallel;
	struct sim_counters count;
	char log[SIM_LOG_SIZE];
};

static inline bool sim_level(const struct sim_model *m, enum sim_pin pin)
{
	return m->common->pins & BIT(pin);
}

static inline bool sim_is_serial(const struct sim_model *m)
{
	return m->bus <= SIM_BUS_SHIFT16;
}

void sim_report_deaf(struct sim_model *m);

/* A chip without power, or in reset, takes no notice of its bus. */
static inline bool sim_listening(struct sim_model *m)
{
	if (m->powered && !m->in_reset)
		return true;
	sim_report_deaf(m);
	return false;
}

static inline void sim_advance(struct sim_model *m, u64 now)
{
	if (now <= m->now)
		return;
	m->now = now;
	if (m->chip->advance)
		m->chip->advance(m);
}

const struct sim_chip *sim_find_chip(const char *words, struct sim_text *error);
void sim_default_options(struct sim_model *m);
int sim_parse_options(struct sim_model *m, const char *words, bool creating,
		      struct sim_text *error);

void sim_serial_reset(struct sim_model *m);
void sim_serial_pin(struct sim_model *m, enum sim_pin pin, bool level);
bool sim_serial_sda(struct sim_model *m);

void sim_parallel_pin(struct sim_model *m, enum sim_pin pin);
bool sim_parallel_data(struct sim_model *m, enum sim_pin pin);

#endif /* SIM_COMMON_H */
