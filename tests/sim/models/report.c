// SPDX-License-Identifier: GPL-2.0-only
/* The record of breaches, and the report. */
#include "common.h"

/* One mistake in a pixel loop would otherwise crowd out every other rule. */
#define DETAILS_PER_RULE	4
#define LINE_SIZE		160

static const char *const common_rules[SIM_RULE_CHIP] = {
	[SIM_RULE_UNPOWERED] = "unpowered",
	[SIM_RULE_IN_RESET] = "in-reset",
	[SIM_RULE_RESET_PULSE] = "reset-pulse",
	[SIM_RULE_CLOCK] = "clock",
	[SIM_RULE_SPI_MODE] = "spi-mode",
	[SIM_RULE_PARTIAL_WORD] = "partial-word",
	[SIM_RULE_WRONG_BUS] = "wrong-bus",
	[SIM_RULE_READ] = "read",
	[SIM_RULE_STROBE_CHANGE] = "strobe-change",
	[SIM_RULE_STROBE_CONFLICT] = "strobe-conflict",
	[SIM_RULE_PULSE_WIDTH] = "pulse-width",
	[SIM_RULE_CYCLE_TIME] = "cycle-time",
	[SIM_RULE_SETUP_HOLD] = "setup-hold",
	[SIM_RULE_UNKNOWN_COMMAND] = "unknown-command",
	[SIM_RULE_OTP] = "otp",
	[SIM_RULE_RESERVED] = "reserved",
	[SIM_RULE_PARAMETERS] = "parameters",
	[SIM_RULE_WINDOW] = "window",
	[SIM_RULE_ADDRESS] = "address",
	[SIM_RULE_BUSY] = "busy",
	[SIM_RULE_ASLEEP] = "asleep",
	[SIM_RULE_DELAY] = "delay",
	[SIM_RULE_SEQUENCE] = "sequence",
	[SIM_RULE_VOLTAGE] = "voltage",
	[SIM_RULE_UNWRITTEN_RAM] = "unwritten-ram",
};

__printf(2, 0)
static void vprint(struct sim_text *text, const char *fmt, va_list args)
{
	size_t room = text->size - text->len;
	int len;

	if (!room)
		return;
	len = vsnprintf(text->buf + text->len, room, fmt, args);
	text->len += min_t(size_t, len, room - 1);
}

void sim_print(struct sim_text *text, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vprint(text, fmt, args);
	va_end(args);
}

const char *sim_rule_name(const struct sim_chip *chip, unsigned int rule)
{
	const char *const *name = chip->rules;

	if (rule < SIM_RULE_CHIP)
		return common_rules[rule];
	for (rule -= SIM_RULE_CHIP; name && *name && rule; rule--)
		name++;
	return name ? *name : NULL;
}

void sim_breach(struct sim_model *m, unsigned int rule, const char *fmt, ...)
{
	struct sim_counters *count = &m->common->count;
	struct sim_text log = { m->common->log, SIM_LOG_SIZE, count->log_len };
	va_list args;

	if (++count->breaches[rule] > DETAILS_PER_RULE || log.len + LINE_SIZE >= log.size)
		return;

	log.size = log.len + LINE_SIZE;
	sim_print(&log, "%s: ", sim_rule_name(m->chip, rule));
	va_start(args, fmt);
	vprint(&log, fmt, args);
	va_end(args);
	log.buf[log.len] = '\n';
	count->log_len = log.len + 1;
}

size_t sim_model_breaches(struct sim_model *m, u64 now, char *buf, size_t size)
{
	struct sim_counters *count = &m->common->count;
	struct sim_text text = { buf, size };
	bool full;
	int rule;

	sim_advance(m, now);
	full = count->log_len + LINE_SIZE >= SIM_LOG_SIZE;
	sim_print(&text, "%.*s", (int)count->log_len, m->common->log);
	for (rule = 0; rule < SIM_MAX_RULES; rule++)
		if (count->breaches[rule] > (full ? 0 : DETAILS_PER_RULE))
			sim_print(&text, "%s: %u times in all\n",
				  sim_rule_name(m->chip, rule), count->breaches[rule]);
	return text.len;
}

size_t sim_model_report(struct sim_model *m, u64 now, char *buf, size_t size)
{
	struct sim_counters *count = &m->common->count;
	struct sim_text text = { buf, size };
	u64 breaches = 0;
	int rule;

	sim_advance(m, now);
	for (rule = 0; rule < SIM_MAX_RULES; rule++)
		breaches += count->breaches[rule];

	sim_print(&text, "chip %s\nstate %s\n", m->chip->name,
		  !m->powered ? "off" : m->in_reset ? "reset" : m->chip->state(m));
	sim_print(&text, "bytes %llu\ntransfers %llu\nstrobes %llu\nbus_time_ns %llu\n",
		  count->bits / 8, count->transfers, count->strobes, count->bus_time_ns);
	sim_print(&text, "pin_writes %llu\nmax_hz %u\npartial_frames %llu\nbreaches %llu\n",
		  count->pin_writes, count->max_hz, count->partial_frames, breaches);
	sim_print(&text, "unwritten_ram_shown %d\n", !!count->breaches[SIM_RULE_UNWRITTEN_RAM]);
	if (m->chip->report)
		m->chip->report(m, &text);
	return text.len;
}

void sim_model_clear(struct sim_model *m)
{
	memset(&m->common->count, 0, sizeof(m->common->count));
	if (m->chip->clear)
		m->chip->clear(m);
}
