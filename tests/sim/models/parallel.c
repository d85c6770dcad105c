// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 8080 and 6800 buses. An access lasts while CS and its strobe are both
 * asserted, so either may clock it; a write is latched as it ends.
 */
#include "common.h"

static const char *const access_names[] = {
	[SIM_ACCESS_WRITE] = "write",
	[SIM_ACCESS_READ] = "read",
};

static const struct sim_strobe_limits *limits_of(struct sim_model *m, enum sim_access access)
{
	return access == SIM_ACCESS_READ ? &m->chip->limits.read : &m->chip->limits.write;
}

static inline bool check_time(struct sim_model *m, enum sim_rule rule, u64 since,
			      u32 limit, const char *what)
{
	u64 least = (u64)limit * m->common->timing_scale;

	if (m->now - since >= least)
		return true;
	sim_breach(m, rule, "%s %llu ns, needs %llu", what, m->now - since, least);
	return false;
}

static enum sim_access access_on_pins(struct sim_model *m)
{
	if (sim_level(m, SIM_PIN_CS))
		return SIM_ACCESS_NONE;

	if (m->bus >= SIM_BUS_6800_8) {
		if (!sim_level(m, SIM_PIN_E))
			return SIM_ACCESS_NONE;
		return sim_level(m, SIM_PIN_RW) ? SIM_ACCESS_READ : SIM_ACCESS_WRITE;
	}

	if (sim_level(m, SIM_PIN_WR))
		return sim_level(m, SIM_PIN_RD) ? SIM_ACCESS_NONE : SIM_ACCESS_READ;
	if (!sim_level(m, SIM_PIN_RD))
		sim_breach(m, SIM_RULE_STROBE_CONFLICT, "RD and WR are both low");
	return SIM_ACCESS_WRITE;
}

static void begin_access(struct sim_model *m, enum sim_access access)
{
	struct sim_parallel *p = &m->common->parallel;
	struct sim_counters *count = &m->common->count;

	if (p->previous) {
		const struct sim_strobe_limits *limits = limits_of(m, p->previous);

		check_time(m, SIM_RULE_PULSE_WIDTH, p->end, limits->idle, "strobe released for");
		check_time(m, SIM_RULE_CYCLE_TIME, p->start, limits->cycle, "cycle of");
	}
	check_time(m, SIM_RULE_SETUP_HOLD, p->dc_changed, m->chip->limits.dc_ns, "D/C set up for");
	p->access = access;
	p->start = m->now;

	count->strobes++;
	count->bits += m->word_bits;
	count->bus_time_ns += limits_of(m, access)->cycle;

	if (access == SIM_ACCESS_READ)
		p->out = sim_listening(m) ? m->chip->read(m, sim_level(m, SIM_PIN_DC)) : 0;
}

static void end_access(struct sim_model *m)
{
	struct sim_parallel *p = &m->common->parallel;

	check_time(m, SIM_RULE_PULSE_WIDTH, p->start, limits_of(m, p->access)->active,
		   "strobe asserted for");
	p->previous = p->access;
	p->access = SIM_ACCESS_NONE;
	p->end = m->now;
	if (p->previous != SIM_ACCESS_WRITE)
		return;

	check_time(m, SIM_RULE_SETUP_HOLD, p->data_changed, m->chip->limits.setup_ns,
		   "data set up for");
	if (m->common->latch_on_cs && !sim_level(m, SIM_PIN_CS))
		sim_breach(m, SIM_RULE_PULSE_WIDTH, "the strobe ended with no pulse of CS");
	else if (sim_listening(m))
		m->chip->write(m, sim_level(m, SIM_PIN_DC),
			       m->common->pins >> SIM_PIN_DB0 & (BIT(m->word_bits) - 1));
}

static void data_changed(struct sim_model *m, unsigned int line)
{
	struct sim_parallel *p = &m->common->parallel;

	p->data_changed = m->now;
	if (p->access)
		sim_breach(m, SIM_RULE_STROBE_CHANGE, "data line %u driven anew during a %s",
			   line, access_names[p->access]);
	else if (p->previous == SIM_ACCESS_WRITE)
		check_time(m, SIM_RULE_SETUP_HOLD, p->end, m->chip->limits.hold_ns,
			   "data held for");
}

void sim_parallel_pin(struct sim_model *m, enum sim_pin pin)
{
	struct sim_parallel *p = &m->common->parallel;
	enum sim_access access;

	if (pin >= SIM_PIN_DB0) {
		if (pin < SIM_PIN_DB0 + m->word_bits)
			data_changed(m, pin - SIM_PIN_DB0);
		return;
	}
	if (p->access && (pin == SIM_PIN_DC || pin == SIM_PIN_RW)) {
		sim_breach(m, SIM_RULE_STROBE_CHANGE, "%s changed during a %s",
			   pin == SIM_PIN_DC ? "D/C" : "R/W", access_names[p->access]);
		return;
	}
	if (pin == SIM_PIN_DC) {
		p->dc_changed = m->now;
		if (p->previous)
			check_time(m, SIM_RULE_SETUP_HOLD, p->end, m->chip->limits.dc_ns,
				   "D/C held for");
		return;
	}

	access = access_on_pins(m);
	if (access && !p->access)
		begin_access(m, access);
	else if (!access && p->access)
		end_access(m);
}

bool sim_parallel_data(struct sim_model *m, enum sim_pin pin)
{
	struct sim_common *c = m->common;
	struct sim_parallel *p = &c->parallel;
	u32 line = BIT(pin - SIM_PIN_DB0);

	/* A line that nothing drives follows its pull, or else keeps its charge. */
	if (p->access != SIM_ACCESS_READ || c->reads_lost)
		return c->pull_ups < 0 ? sim_level(m, pin) : c->pull_ups & line;
	if (!check_time(m, SIM_RULE_READ, p->start, m->chip->limits.access_ns,
			"data sampled after"))
		return sim_random(m) & 1;
	return (c->answer < 0 ? p->out : (u32)c->answer) & line;
}
