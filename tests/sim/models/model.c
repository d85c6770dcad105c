// SPDX-License-Identifier: GPL-2.0-only
/* A panel's life, its supply, and the pins that belong to no one bus. */
#include "common.h"

#define FLAT_GREY	0x80

#define RESTING_HIGH	(BIT(SIM_PIN_RES) | BIT(SIM_PIN_CS) | BIT(SIM_PIN_DC) | \
			 BIT(SIM_PIN_WR) | BIT(SIM_PIN_RD) | BIT(SIM_PIN_RW))

static const u8 word_bits[] = {
	[SIM_BUS_SPI4] = 8,	[SIM_BUS_SPI3] = 8,	[SIM_BUS_SHIFT16] = 16,
	[SIM_BUS_8080_8] = 8,	[SIM_BUS_8080_9] = 9,
	[SIM_BUS_8080_16] = 16,	[SIM_BUS_8080_18] = 18,
	[SIM_BUS_6800_8] = 8,	[SIM_BUS_6800_9] = 9,
	[SIM_BUS_6800_16] = 16,	[SIM_BUS_6800_18] = 18,
};

/* Marsaglia's xorshift: cheap, and the same in the kernel as on the host. */
u32 sim_random(struct sim_model *m)
{
	u32 x = m->common->random;

	x ^= x << 13;
	x ^= x >> 17;
	x ^= x << 5;
	m->common->random = x;
	return x;
}

void sim_scramble(struct sim_model *m, void *buf, size_t size)
{
	u8 *byte = buf;

	while (size--)
		*byte++ = sim_random(m) >> 24;
}

static int check_board(struct sim_model *m, struct sim_text *error)
{
	const struct sim_chip *chip = m->chip;

	if (!(chip->limits.buses & BIT(m->bus))) {
		sim_print(error, "bus: the %s has no such bus", chip->name);
		return -EINVAL;
	}
	if (m->cascade && !chip->cascades) {
		sim_print(error, "cascade: there is no model of two %s chips", chip->name);
		return -EINVAL;
	}
	if (m->cascade && m->width % 2) {
		sim_print(error, "size: two chips cannot halve %d columns", m->width);
		return -EINVAL;
	}
	if (m->first_source + (m->width >> m->cascade) > (int)chip->sources ||
	    m->first_gate + m->height > (int)chip->gates) {
		sim_print(error, "size: %dx%d from source %d and gate %d exceeds the %s's %ux%u",
			  m->width, m->height, m->first_source, m->first_gate,
			  chip->name, chip->sources, chip->gates);
		return -EINVAL;
	}
	return 0;
}

static int configure(struct sim_model *m, const char *words, bool creating,
		     struct sim_text *error)
{
	int ret = sim_parse_options(m, words, creating, error);

	if (!ret)
		ret = check_board(m, error);
	if (ret)
		return ret;
	m->word_bits = word_bits[m->bus];
	return m->chip->configure ? m->chip->configure(m, error) : 0;
}

struct sim_model *sim_model_create(const char *description, u64 seed,
				   char *error, size_t error_size)
{
	struct sim_text text = { error, error_size };
	const struct sim_chip *chip;
	struct sim_model *m;

	chip = sim_find_chip(description, &text);
	if (!chip)
		return NULL;

	m = sim_zalloc(chip->size);
	if (m)
		m->common = sim_zalloc(sizeof(*m->common));
	if (!m || !m->common) {
		sim_print(&text, "out of memory");
		goto fail;
	}

	m->chip = chip;
	m->width = chip->sources;
	m->height = chip->gates;
	m->unlit = FLAT_GREY;
	m->common->pins = RESTING_HIGH;
	/* Spread small seeds over the word; a state of zero would stay zero. */
	m->common->random = ((seed + 1) * 0x9e3779b97f4a7c15ULL) >> 32 | 1;
	sim_default_options(m);
	if (configure(m, description, true, &text))
		goto fail;

	sim_model_power(m, 0, true);
	return m;
fail:
	sim_model_destroy(m);
	return NULL;
}

void sim_model_destroy(struct sim_model *m)
{
	if (m)
		sim_free(m->common);
	sim_free(m);
}

int sim_model_configure(struct sim_model *m, u64 now, const char *words,
			char *error, size_t error_size)
{
	struct sim_text text = { error, error_size };

	sim_advance(m, now);
	return configure(m, words, false, &text);
}

void sim_model_power(struct sim_model *m, u64 now, bool on)
{
	sim_advance(m, now);
	if (m->powered == on)
		return;

	m->powered = on;
	sim_serial_reset(m);
	m->chip->power(m, on);
	if (on && m->in_reset)
		m->chip->reset(m, true);
}

static void set_reset(struct sim_model *m, bool asserted)
{
	u64 width = m->now - m->common->reset_since;

	m->in_reset = asserted;
	m->common->reset_since = m->now;
	if (!m->powered)
		return;

	if (!asserted && width < m->chip->limits.reset_ns)
		sim_breach(m, SIM_RULE_RESET_PULSE, "RES low for %llu ns, needs %u",
			   width, m->chip->limits.reset_ns);
	sim_serial_reset(m);
	m->chip->reset(m, asserted);
}

void sim_report_deaf(struct sim_model *m)
{
	if (!m->powered)
		sim_breach(m, SIM_RULE_UNPOWERED, "bus traffic without a supply");
	else
		sim_breach(m, SIM_RULE_IN_RESET, "bus traffic while RES is low");
}

void sim_model_set_pin(struct sim_model *m, u64 now, enum sim_pin pin, bool level)
{
	sim_advance(m, now);
	m->common->count.pin_writes++;
	if (pin >= SIM_PIN_COUNT || pin == SIM_PIN_BUSY || sim_level(m, pin) == level)
		return;

	m->common->pins ^= BIT(pin);
	if (pin == SIM_PIN_RES)
		set_reset(m, !level);
	else if (pin == SIM_PIN_SHUT && m->chip->shut)
		m->chip->shut(m, level);
	else if (sim_is_serial(m))
		sim_serial_pin(m, pin, level);
	else
		sim_parallel_pin(m, pin);
}

bool sim_model_get_pin(struct sim_model *m, u64 now, enum sim_pin pin)
{
	sim_advance(m, now);
	if (pin >= SIM_PIN_COUNT)
		return false;
	if (pin == SIM_PIN_BUSY)
		return m->chip->busy && m->chip->busy(m);
	if (pin == SIM_PIN_SDA && sim_is_serial(m))
		return sim_serial_sda(m);
	if (pin >= SIM_PIN_DB0 && !sim_is_serial(m))
		return sim_parallel_data(m, pin);
	return sim_level(m, pin);
}

void sim_model_video(struct sim_model *m, u64 now, const struct sim_video *video)
{
	sim_advance(m, now);
	if (m->chip->video)
		m->chip->video(m, video);
	else if (video)
		sim_breach(m, SIM_RULE_WRONG_BUS, "video, but the chip has no RGB input");
}

u64 sim_model_next_event(struct sim_model *m, u64 now)
{
	sim_advance(m, now);
	return m->chip->next_event ? m->chip->next_event(m) : 0;
}

void sim_model_size(const struct sim_model *m, unsigned int *width,
		    unsigned int *height)
{
	*width = m->width;
	*height = m->height;
}

bool sim_model_glass(struct sim_model *m, u64 now, u8 *rgb)
{
	sim_advance(m, now);
	if (m->chip->glass(m, rgb))
		return true;
	memset(rgb, m->unlit, m->width * m->height * 3);
	return false;
}
