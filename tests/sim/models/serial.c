// SPDX-License-Identifier: GPL-2.0-only
/*
 * The serial buses. Every chip shifts SDA in on the rising edge of SCK, high
 * bit first, and knows nothing of the host's word size: frames are cut from
 * the stream of bits.
 */
#include "common.h"

/* The 74HC counter and shift registers of the adapters take this, but not 32 MHz. */
#define SHIFT16_MAX_HZ	24000000

#define DC_FRAME_BITS	9

void sim_serial_reset(struct sim_model *m)
{
	bool dc_bit = m->bus == SIM_BUS_SPI3 && !m->chip->limits.spi3_bytes;

	m->common->serial = (struct sim_serial){ .frame_bits = m->word_bits + dc_bit };
	m->talking = false;
}

static u32 max_hz(struct sim_model *m, bool reading)
{
	const struct sim_limits *limits = &m->chip->limits;

	if (m->common->spi_max_hz)
		return m->common->spi_max_hz;
	if (m->bus == SIM_BUS_SHIFT16)
		return SHIFT16_MAX_HZ;
	return reading && limits->spi_read_hz ? limits->spi_read_hz : limits->spi_write_hz;
}

/* Marginal timing spoils a word now and then, not every one. */
static u32 spoil(struct sim_model *m, u32 word)
{
	u32 random;

	if (!m->common->serial.too_fast || m->common->overclock_works)
		return word;
	random = sim_random(m);
	return random % 8 ? word : word ^ BIT(random >> 29);
}

static void end_frame(struct sim_model *m, u32 frame)
{
	struct sim_serial *s = &m->common->serial;
	bool data;

	s->out_valid = false;
	if (!sim_listening(m))
		return;

	if (m->bus == SIM_BUS_SPI3)
		data = s->frame_bits == DC_FRAME_BITS && frame & BIT(8);
	else
		data = sim_level(m, SIM_PIN_DC);
	if (data && m->talking)
		return;

	m->talking = false;
	m->chip->write(m, data, spoil(m, frame & (BIT(m->word_bits) - 1)));
}

/* The same as @count single clocks, but fast enough for whole pictures. */
static inline void shift_in(struct sim_model *m, u32 bits, unsigned int count)
{
	struct sim_serial *s = &m->common->serial;

	s->bits = s->bits << count | bits;
	s->count += count;
	while (s->count >= s->frame_bits) {
		s->count -= s->frame_bits;
		end_frame(m, s->bits >> s->count);
	}
}

/* Whether the chip drives SDA for the next clock, and if so at what level. */
static bool chip_drives(struct sim_model *m, bool *level)
{
	struct sim_serial *s = &m->common->serial;

	if (!m->talking)
		return false;
	if (m->bus == SIM_BUS_SPI3 ? !s->count || !(s->bits & BIT(s->count - 1)) :
	    !sim_level(m, SIM_PIN_DC))
		return false;

	if (!s->out_valid)
		s->out = spoil(m, m->chip->read(m, true));
	s->out_valid = true;
	*level = s->out & BIT(s->frame_bits - 1 - s->count);
	return true;
}

static void clock_bit(struct sim_model *m, bool host_level)
{
	struct sim_serial *s = &m->common->serial;

	s->sda = false;
	s->drove = chip_drives(m, &s->sda);
	shift_in(m, host_level, 1);
}

static void deselect(struct sim_model *m)
{
	struct sim_serial *s = &m->common->serial;

	s->last_edge = 0;
	s->drove = false;
	if (m->chip->deselect)
		m->chip->deselect(m);
	if (!s->count)
		return;

	/* A host that packs 9-bit frames into bytes may have bits left over. */
	m->common->count.partial_frames++;
	if (s->frame_bits != DC_FRAME_BITS)
		sim_breach(m, SIM_RULE_PARTIAL_WORD, "CS rose after %u of %u clocks",
			   s->count, s->frame_bits);
	if (!m->common->keep_partial_frame) {
		s->count = 0;
		s->out_valid = false;
	}
}

static void rising_edge(struct sim_model *m)
{
	struct sim_common *c = m->common;
	struct sim_serial *s = &c->serial;
	u32 least = (u32)NSEC_PER_SEC / max_hz(m, s->drove);
	u64 period = m->now + 1 - s->last_edge;

	s->too_fast = s->last_edge && period < (u64)least * c->timing_scale;
	if (s->too_fast)
		sim_breach(m, SIM_RULE_CLOCK, "SCK period of %llu ns, needs %llu",
			   period, (u64)least * c->timing_scale);
	if (s->last_edge && period && period <= NSEC_PER_SEC)
		c->count.max_hz = max(c->count.max_hz, (u32)NSEC_PER_SEC / (u32)period);
	s->last_edge = m->now + 1;

	c->count.bits++;
	c->count.bus_time_ns += least;
	clock_bit(m, sim_level(m, SIM_PIN_SDA));
}

void sim_serial_pin(struct sim_model *m, enum sim_pin pin, bool level)
{
	struct sim_serial *s = &m->common->serial;

	if (pin == SIM_PIN_CS && level)
		deselect(m);
	if (sim_level(m, SIM_PIN_CS))
		return;

	if (pin == SIM_PIN_SCK && level)
		rising_edge(m);
	else if (pin == SIM_PIN_SDA && sim_level(m, SIM_PIN_SCK) && s->count && !m->talking)
		sim_breach(m, SIM_RULE_SPI_MODE, "SDA changed while SCK was high");
	else if (pin == SIM_PIN_WR || pin == SIM_PIN_E)
		sim_breach(m, SIM_RULE_WRONG_BUS, "a parallel strobe on a serial bus");
}

bool sim_serial_sda(struct sim_model *m)
{
	struct sim_serial *s = &m->common->serial;
	bool level = sim_level(m, SIM_PIN_SDA);

	if (sim_level(m, SIM_PIN_CS))
		return level;
	/* The chip moves on to its next bit at the falling edge. */
	if (sim_level(m, SIM_PIN_SCK))
		return s->drove ? s->sda : level;
	chip_drives(m, &level);
	return level;
}

static inline u32 tx_word(const struct sim_transfer *t, size_t i)
{
	u16 word;

	if (t->bits_per_word <= 8)
		word = ((const u8 *)t->tx)[i];
	else
		memcpy(&word, (const u16 *)t->tx + i, sizeof(word));
	return word & (BIT(t->bits_per_word) - 1);
}

/* Reads, and the wrong SPI mode, need each clock on its own. */
static void transfer_bits(struct sim_model *m, const struct sim_transfer *t,
			  size_t words, bool late)
{
	struct sim_serial *s = &m->common->serial;
	bool before = false, answered = false;
	size_t i;
	int bit;

	for (i = 0; i < words; i++) {
		/* A line that nobody drives is taken to be pulled up. */
		u32 out = t->tx ? tx_word(t, i) : ~0U;
		u16 in = 0;

		for (bit = t->bits_per_word - 1; bit >= 0; bit--) {
			bool level = out & BIT(bit);

			/* Data that change on the sampling edge arrive a clock late. */
			clock_bit(m, late ? before : level);
			before = level;
			in = in << 1 | s->sda;
			answered |= s->drove;
		}
		if (t->rx && t->bits_per_word <= 8)
			((u8 *)t->rx)[i] = in;
		else if (t->rx)
			memcpy((u16 *)t->rx + i, &in, sizeof(in));
	}
	if (!t->tx && !answered)
		sim_breach(m, SIM_RULE_READ, "a read while the chip does not drive SDA");
}

void sim_model_transfer(struct sim_model *m, u64 now, const struct sim_transfer *t)
{
	size_t i, words = t->bits_per_word <= 8 ? t->len : t->len / 2;
	struct sim_counters *count = &m->common->count;
	u64 bits = (u64)words * t->bits_per_word;
	u32 limit = max_hz(m, !t->tx);
	bool wrong_mode;

	sim_advance(m, now);
	if (t->rx && t->rx != t->tx)
		memset(t->rx, 0, t->len);
	if (sim_level(m, SIM_PIN_CS) || !bits)
		return;
	if (!sim_is_serial(m) || t->bits_per_word > 16) {
		sim_breach(m, SIM_RULE_WRONG_BUS, "a transfer of %u-bit words on %s bus",
			   t->bits_per_word, sim_is_serial(m) ? "a serial" : "a parallel");
		return;
	}

	count->bits += bits;
	count->transfers++;
	count->bus_time_ns += div_u64(bits * NSEC_PER_SEC, t->hz ?: limit);
	count->max_hz = max(count->max_hz, t->hz);

	m->common->serial.too_fast = t->hz > limit;
	if (t->hz > limit)
		sim_breach(m, SIM_RULE_CLOCK, "%u Hz, the limit is %u", t->hz, limit);
	wrong_mode = !(m->chip->limits.spi_modes & BIT(t->mode & 3));
	if (wrong_mode)
		sim_breach(m, SIM_RULE_SPI_MODE, "mode %u", t->mode);

	if (!t->tx || t->rx || wrong_mode) {
		transfer_bits(m, t, words, wrong_mode);
		return;
	}
	for (i = 0; i < words; i++)
		shift_in(m, tx_word(t, i), t->bits_per_word);
}
