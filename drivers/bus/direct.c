// SPDX-License-Identifier: GPL-2.0-only
/*
 * Write cycles as stores to the GPIO registers of a Raspberry Pi, whose drivers
 * move one line at a time. The registers ignore zero bits, so this needs no lock
 * against those drivers, and touches only pins that the caller holds.
 *
 * Stores are posted, so a wait on the CPU need not show at the pins. A level is
 * held by storing it again, as often as the measured time of a store demands.
 */

#include <dt-bindings/gpio/gpio.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/io.h>
#include <linux/ioport.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/of_address.h>

#include "direct.h"

#define SSD_PS_PER_NS		1000

/* A word's data goes out in one store to each of the two registers. */
#define SSD_DATA_STORES		2

/* Enough to dwarf a tick of a Pi Zero's 1 MHz timer, and a Pi 5's read over PCIe. */
#define SSD_TIMED_STORES	1024
#define SSD_FIRST_TIMINGS	8
/* Timing takes no more than this part of the time on the bus. */
#define SSD_TIMING_DIVISOR	50

/* The pulses still hold if a store takes only this much of its measured time. */
#define SSD_MARGIN_PERCENT	80

/* For a clock that is too coarse to time anything. A Pi 4 takes about 4 ns. */
#define SSD_FASTEST_STORE_PS	1000

/**
 * struct ssd_gpio_block - the first bank of a GPIO controller
 * @compatible: the controller
 * @reg: which entry of its reg property holds the registers
 * @pins: how many pins the bank has
 * @set: offset of the register that takes pins high
 * @clear: offset of the one that takes them low
 * @level: offset of the one that reads them
 */
struct ssd_gpio_block {
	const char *compatible;
	unsigned int reg;
	unsigned int pins;
	unsigned int set;
	unsigned int clear;
	unsigned int level;
};

static const struct ssd_gpio_block ssd_gpio_blocks[] = {
	/* GPSET0, GPCLR0 and GPLEV0 */
	{ "brcm,bcm2835-gpio",		0, 32, 0x1c, 0x28, 0x34 },
	{ "brcm,bcm2711-gpio",		0, 32, 0x1c, 0x28, 0x34 },
	/* The two aliases of RIO_OUT, and RIO_IN */
	{ "raspberrypi,rp1-gpio",	1, 28, 0x2000, 0x3000, 0x8 },
};

static const struct ssd_gpio_block *ssd_direct_find(struct device_node *controller,
						    struct resource *res)
{
	unsigned int i;

	for (i = 0; controller && i < ARRAY_SIZE(ssd_gpio_blocks); i++) {
		const struct ssd_gpio_block *block = &ssd_gpio_blocks[i];

		if (of_device_is_compatible(controller, block->compatible) &&
		    !of_address_to_resource(controller, block->reg, res) &&
		    resource_size(res) >= max(block->clear, block->level) + sizeof(u32))
			return block;
	}

	return NULL;
}

/**
 * ssd_direct_obstacle - say why stores cannot drive a bus
 * @lines: its data lines, lowest first, and then its strobe
 * @width: the number of data lines
 *
 * Return: the reason, or NULL if there is none.
 */
const char *ssd_direct_obstacle(const struct ssd_direct_line *lines, unsigned int width)
{
	const struct ssd_gpio_block *block;
	struct resource res;
	unsigned int i;

	block = ssd_direct_find(lines->controller, &res);
	for (i = 0; i <= width; i++) {
		if (!block || lines[i].controller != lines->controller)
			return "a line is not on the GPIO controller of a Raspberry Pi";
		if (lines[i].pin >= block->pins)
			return "a line is not in the first bank of GPIOs";
		if (lines[i].flags & GPIO_SINGLE_ENDED)
			return "a line is open-drain or open-source";
	}

	return NULL;
}

/* Make the pulses long enough for stores that take @store_ps. */
void ssd_direct_pace(struct ssd_direct *d, unsigned int store_ps)
{
	unsigned int ps = store_ps / 100 * SSD_MARGIN_PERCENT;
	int pause = DIV_ROUND_UP(d->recovery_ns * SSD_PS_PER_NS, ps);

	d->store_ps = store_ps;
	d->asserts = DIV_ROUND_UP(d->strobe_ns * SSD_PS_PER_NS, ps);
	/* The next word's data goes out within the pause, whose first half is the hold time. */
	d->releases = max(pause - SSD_DATA_STORES, DIV_ROUND_UP(pause, 2));
}

unsigned int ssd_direct_cycle_ns(const struct ssd_direct *d)
{
	return div_u64((u64)d->store_ps * (SSD_DATA_STORES + d->asserts + d->releases),
		       SSD_PS_PER_NS);
}

static void ssd_direct_hold(void __iomem *reg, u32 pin, unsigned int stores)
{
	while (stores--)
		writel_relaxed(pin, reg);
}

/* The first store has the barrier that a change of peripheral needs. */
static void ssd_direct_rest(struct ssd_direct *d, unsigned int stores)
{
	writel(d->strobe, d->release);
	ssd_direct_hold(d->release, d->strobe, stores - 1);
}

/* A read returns only when the stores before it have reached the pins. */
static void ssd_direct_drain(struct ssd_direct *d)
{
	readl(d->level);
}

/*
 * A Pi's clocks rise under load, so this goes on for as long as the bus is used.
 * Only the fastest run counts, as a slow one may have been interrupted.
 */
static void ssd_direct_time(struct ssd_direct *d)
{
	ktime_t start = ktime_get(), end;
	u64 ps;

	ssd_direct_rest(d, SSD_TIMED_STORES);
	ssd_direct_drain(d);
	end = ktime_get();

	ps = div_u64(ktime_to_ns(ktime_sub(end, start)) * SSD_PS_PER_NS, SSD_TIMED_STORES);
	ssd_direct_pace(d, clamp_t(u64, ps, SSD_FASTEST_STORE_PS, d->store_ps));

	ps = (u64)d->store_ps * SSD_TIMED_STORES * SSD_TIMING_DIVISOR;
	d->timed_until = ktime_add_ns(end, div_u64(ps, SSD_PS_PER_NS));
}

/* Send whole words. The strobe has been released at the pin when this returns. */
void ssd_direct_write(struct ssd_direct *d, const u8 *buf, size_t len)
{
	const u8 *end = buf + len;
	unsigned int i;

	if (ktime_after(ktime_get(), d->timed_until))
		ssd_direct_time(d);

	/* D/C and CS may only just have moved. */
	ssd_direct_rest(d, d->releases);

	while (buf < end) {
		u32 high = d->inverted;

		for (i = 0; i < d->bytes; i++)
			high ^= d->pins[i][*buf++];

		/* Not merged with the strobe: some adapters latch on its leading edge. */
		writel_relaxed(high, d->set);
		writel_relaxed(high ^ d->data, d->clear);
		ssd_direct_hold(d->assert, d->strobe, d->asserts);
		ssd_direct_hold(d->release, d->strobe, d->releases);
	}

	ssd_direct_drain(d);
}

static void ssd_direct_add_data(struct ssd_direct *d, unsigned int bit,
				const struct ssd_direct_line *line)
{
	u32 *pins = d->pins[d->bytes - 1 - bit / BITS_PER_BYTE];
	unsigned int value;

	for (value = 0; value <= U8_MAX; value++)
		if (value & BIT(bit % BITS_PER_BYTE))
			pins[value] |= BIT(line->pin);

	d->data |= BIT(line->pin);
	if (line->active_low)
		d->inverted |= BIT(line->pin);
}

/**
 * ssd_direct_create - take over the writes of a bus, until unbind
 * @dev: the panel
 * @lines: as for ssd_direct_obstacle(), which must have found none
 * @width: the number of data lines
 * @strobe_ns: shortest strobe
 * @recovery_ns: shortest pause between two strobes
 *
 * Return: the writer, or NULL for lack of memory.
 */
struct ssd_direct *ssd_direct_create(struct device *dev, const struct ssd_direct_line *lines,
				     unsigned int width, unsigned int strobe_ns,
				     unsigned int recovery_ns)
{
	const struct ssd_direct_line *strobe = &lines[width];
	const struct ssd_gpio_block *block;
	struct ssd_direct *d;
	struct resource res;
	void __iomem *base;
	unsigned int i;

	/* The region is not requested, since the pin controller has it. */
	block = ssd_direct_find(lines->controller, &res);
	if (WARN_ON(!block))
		return NULL;

	base = devm_ioremap(dev, res.start, resource_size(&res));
	d = devm_kzalloc(dev, sizeof(*d), GFP_KERNEL);
	if (!base || !d)
		return NULL;

	d->set = base + block->set;
	d->clear = base + block->clear;
	d->level = base + block->level;
	d->assert = strobe->active_low ? d->clear : d->set;
	d->release = strobe->active_low ? d->set : d->clear;
	d->strobe = BIT(strobe->pin);

	d->bytes = DIV_ROUND_UP(width, BITS_PER_BYTE);
	for (i = 0; i < width; i++)
		ssd_direct_add_data(d, i, &lines[i]);

	d->strobe_ns = strobe_ns;
	d->recovery_ns = recovery_ns;
	d->store_ps = INT_MAX;
	for (i = 0; i < SSD_FIRST_TIMINGS; i++)
		ssd_direct_time(d);

	return d;
}
