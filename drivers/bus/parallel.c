// SPDX-License-Identifier: GPL-2.0-only
/* The 8080 and 6800 buses, on GPIOs. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/sizes.h>

#include "../compat.h"
#include "../property.h"
#include "bus.h"
#include "direct.h"
#include "line.h"

#define SSD_PARALLEL_MAX_WIDTH	18
#define SSD_MAX_CYCLE_NS	100000

/* Also how much is sent between two chances to reschedule. */
#define SSD_PARALLEL_BUFFER	SZ_1K

/* For pulls of 50 kOhm to take over data lines that nothing drives. */
#define SSD_PARALLEL_REST_US	50

/* An estimate for one write to a GPIO. */
#define SSD_GPIO_NS		50

/*
 * ndelay() counts whole ticks of a timer that may be as slow as 19.2 MHz. It
 * rounds down, and it may start at the very end of a tick.
 */
#define SSD_DELAY_MARGIN_NS	105

/**
 * struct ssd_parallel - a chip on a parallel bus
 * @bus: the common part
 * @db: the data lines, lowest first
 * @dc: D/C
 * @cs: chip select, if it is wired and stays asserted
 * @latch: chip select, if it is wired and pulses with each strobe
 * @strobe: WR on an 8080 bus, E on a 6800 bus
 * @read: RD on an 8080 bus, R/W on a 6800 bus, if it is wired
 * @direct: what writes the words instead of gpiolib, or NULL
 * @strobe_ns: length of a write strobe
 * @recovery_ns: pause after it, which covers the hold time
 * @word: the levels of the data lines
 * @dc_level: the level of D/C
 * @selected: chip select is asserted
 */
struct ssd_parallel {
	struct ssd_bus bus;
	struct gpio_descs *db;
	struct gpio_desc *dc;
	struct gpio_desc *cs;
	struct gpio_desc *latch;
	struct gpio_desc *strobe;
	struct gpio_desc *read;
	struct ssd_direct *direct;
	unsigned int strobe_ns;
	unsigned int recovery_ns;
	unsigned long word;
	enum ssd_dc dc_level;
	bool selected;
};

static struct ssd_parallel *to_ssd_parallel(struct ssd_bus *bus)
{
	return container_of(bus, struct ssd_parallel, bus);
}

static void ssd_parallel_delay(unsigned int ns)
{
	ssd_compat_ndelay(ns + SSD_DELAY_MARGIN_NS);
}

/* Only the lines that change: a Raspberry Pi sets its GPIOs one by one. */
static int ssd_parallel_set_word(struct ssd_parallel *p, unsigned long word)
{
	struct gpio_desc *lines[SSD_PARALLEL_MAX_WIDTH];
	unsigned long changed = word ^ p->word;
	unsigned long levels = 0;
	unsigned int bit, count = 0;

	if (!changed)
		return 0;

	for_each_set_bit(bit, &changed, SSD_PARALLEL_MAX_WIDTH) {
		levels |= (word >> bit & 1) << count;
		lines[count++] = p->db->desc[bit];
	}
	p->word = word;

	return gpiod_set_array_value_cansleep(count, lines, NULL, &levels);
}

/* Make the data lines outputs, and low. */
static int ssd_parallel_drive(struct ssd_parallel *p)
{
	unsigned int i;
	int ret = 0;

	p->word = 0;
	for (i = 0; i < p->db->ndescs; i++)
		ret = gpiod_direction_output(p->db->desc[i], 0) ?: ret;

	return ret;
}

static void ssd_parallel_address(struct ssd_parallel *p, enum ssd_dc dc)
{
	if (p->selected && p->dc_level == dc)
		return;

	gpiod_set_value_cansleep(p->dc, dc);
	if (!p->selected)
		gpiod_set_value_cansleep(p->cs, 1);
	p->dc_level = dc;
	p->selected = true;
	ssd_parallel_delay(0);
}

static int ssd_parallel_write(struct ssd_parallel *p, size_t len)
{
	struct ssd_bus *bus = &p->bus;
	unsigned int i, cycle = DIV_ROUND_UP(bus->width, BITS_PER_BYTE);
	const u8 *next = bus->buf;
	int ret;

	while (next < bus->buf + len) {
		unsigned long word = 0;

		for (i = 0; i < cycle; i++)
			word = word << BITS_PER_BYTE | *next++;

		/* Some chips and adapters latch on the strobe's leading edge. */
		ret = ssd_parallel_set_word(p, word & GENMASK(bus->width - 1, 0));
		if (ret)
			return ret;

		gpiod_set_value_cansleep(p->strobe, 1);
		if (p->latch)
			gpiod_set_value_cansleep(p->latch, 1);
		ssd_parallel_delay(p->strobe_ns);
		if (p->latch)
			gpiod_set_value_cansleep(p->latch, 0);
		gpiod_set_value_cansleep(p->strobe, 0);
		ssd_parallel_delay(p->recovery_ns);
	}

	return 0;
}

/* Where chip select is the clock, the strobe only says that these are writes. */
static void ssd_parallel_write_direct(struct ssd_parallel *p, size_t len)
{
	if (p->latch)
		gpiod_set_value_cansleep(p->strobe, 1);
	ssd_direct_write(p->direct, p->bus.buf, len);
	if (p->latch)
		gpiod_set_value_cansleep(p->strobe, 0);
}

static int ssd_parallel_send(struct ssd_bus *bus, enum ssd_dc dc, size_t len)
{
	struct ssd_parallel *p = to_ssd_parallel(bus);
	int ret = 0;

	ssd_bus_count(bus, len);
	ssd_parallel_address(p, dc);
	if (p->direct)
		ssd_parallel_write_direct(p, len);
	else
		ret = ssd_parallel_write(p, len);
	cond_resched();

	return ret;
}

static int ssd_parallel_read_cycles(struct ssd_parallel *p, size_t count)
{
	struct ssd_bus *bus = &p->bus;
	struct gpio_desc *strobe = bus->type == SSD_BUS_6800 ? p->strobe : p->read;
	unsigned int i, cycle = DIV_ROUND_UP(bus->width, BITS_PER_BYTE);
	/* Wires that need slow writes need slow reads. */
	unsigned int ns = max(bus->spec->read_ns, 2 * p->strobe_ns);
	unsigned long resting = 0;
	u8 *next = bus->buf;
	int ret;

	ssd_sleep_us(SSD_PARALLEL_REST_US);
	ret = gpiod_get_array_value_cansleep(p->db->ndescs, p->db->desc, NULL, &resting);

	while (!ret && next < bus->buf + count) {
		unsigned long word = 0;

		gpiod_set_value_cansleep(strobe, 1);
		gpiod_set_value_cansleep(p->latch, 1);
		ssd_parallel_delay(ns);
		ret = gpiod_get_array_value_cansleep(p->db->ndescs, p->db->desc,
						     NULL, &word);
		gpiod_set_value_cansleep(p->latch, 0);
		gpiod_set_value_cansleep(strobe, 0);
		ssd_parallel_delay(ns);

		bus->answered |= word != resting;
		for (i = cycle; i--;)
			*next++ = word >> i * BITS_PER_BYTE;
	}

	return ret;
}

static int ssd_parallel_read(struct ssd_bus *bus, size_t len, size_t count)
{
	struct ssd_parallel *p = to_ssd_parallel(bus);
	struct gpio_desc *rw = bus->type == SSD_BUS_6800 ? p->read : NULL;
	unsigned int i;
	int ret;

	ret = ssd_parallel_send(bus, SSD_COMMAND, len);
	for (i = 0; !ret && i < p->db->ndescs; i++)
		ret = gpiod_direction_input(p->db->desc[i]);

	if (!ret) {
		gpiod_set_value_cansleep(rw, 1);
		ssd_parallel_address(p, bus->spec->reads_status ? SSD_COMMAND : SSD_DATA);
		ret = ssd_parallel_read_cycles(p, count);
		gpiod_set_value_cansleep(rw, 0);
	}

	return ssd_parallel_drive(p) ?: ret;
}

/* This also brings the lines back to known levels after a failed write. */
static void ssd_parallel_park(struct ssd_bus *bus)
{
	struct ssd_parallel *p = to_ssd_parallel(bus);

	gpiod_set_value_cansleep(p->cs, 0);
	gpiod_set_value_cansleep(p->dc, 0);
	p->selected = false;
	ssd_parallel_drive(p);
}

static const struct ssd_bus_ops ssd_parallel_ops = {
	.send = ssd_parallel_send,
	.read = ssd_parallel_read,
	.park = ssd_parallel_park,
};

static int ssd_parallel_get_controls(struct ssd_parallel *p, bool fixed_levels)
{
	unsigned int low = SSD_LINE_LOW | (fixed_levels ? SSD_LINE_FIXED : 0);
	struct device *dev = p->bus.dev;
	bool has_e = device_property_present(dev, "e-gpios");

	if (has_e == device_property_present(dev, "wr-gpios"))
		return dev_err_probe(dev, -EINVAL,
				     "a parallel bus needs either wr-gpios (8080) or e-gpios (6800)\n");
	p->bus.type = has_e ? SSD_BUS_6800 : SSD_BUS_8080;

	/* Deselect the chip before any other line can move. */
	p->cs = ssd_line_get(dev, "cs", low);
	if (IS_ERR(p->cs))
		return PTR_ERR(p->cs);
	if (p->bus.spec->latch_on_cs)
		swap(p->cs, p->latch);

	p->strobe = has_e ? ssd_line_get(dev, "e", 0) : ssd_line_get(dev, "wr", low);
	if (IS_ERR(p->strobe))
		return PTR_ERR(p->strobe);

	p->read = has_e ? ssd_line_get(dev, "rw", 0) : ssd_line_get(dev, "rd", low);
	if (IS_ERR(p->read))
		return PTR_ERR(p->read);

	p->dc = ssd_line_get(dev, "dc", 0);
	if (!p->dc)
		return dev_err_probe(dev, -EINVAL,
				     "a parallel bus needs dc-gpios\n");

	return PTR_ERR_OR_ZERO(p->dc);
}

static int ssd_parallel_get_data(struct ssd_parallel *p)
{
	unsigned long widths = p->bus.spec->widths;
	struct device *dev = p->bus.dev;

	p->db = devm_gpiod_get_array(dev, "db", GPIOD_OUT_LOW);
	if (IS_ERR(p->db))
		return dev_err_probe(dev, PTR_ERR(p->db), "cannot get db-gpios\n");

	p->bus.width = p->db->ndescs;
	if (p->bus.width > SSD_PARALLEL_MAX_WIDTH || !(widths & BIT(p->bus.width)))
		return dev_err_probe(dev, -EINVAL,
				     "db-gpios has %u lines; the chip takes %*pbl\n",
				     p->bus.width, SSD_PARALLEL_MAX_WIDTH + 1,
				     &widths);

	return 0;
}

static int ssd_parallel_get_timing(struct ssd_parallel *p)
{
	const struct ssd_bus_spec *spec = p->bus.spec;
	u32 least = spec->strobe_ns + spec->recovery_ns;
	u32 cycle_ns = least;
	int ret;

	ret = ssd_property_range(p->bus.dev, "solomon,write-cycle-ns", least,
				 SSD_MAX_CYCLE_NS, &cycle_ns);
	if (ret)
		return ret;

	p->strobe_ns = DIV_ROUND_UP(spec->strobe_ns * cycle_ns, least);
	p->recovery_ns = DIV_ROUND_UP(spec->recovery_ns * cycle_ns, least);

	/* On average half the data lines change, and the strobe moves twice. */
	cycle_ns += 2 * SSD_DELAY_MARGIN_NS + (p->bus.width / 2 + 2) * SSD_GPIO_NS;
	p->bus.byte_ns = cycle_ns / DIV_ROUND_UP(p->bus.width, BITS_PER_BYTE);
	p->bus.transfer_ns = SSD_GPIO_NS + SSD_DELAY_MARGIN_NS;

	return 0;
}

/* gpiolib does not tell which pin of which controller a line is. */
static struct ssd_direct_line ssd_parallel_locate(struct device *dev, const char *property,
						  unsigned int index, struct gpio_desc *gpio)
{
	struct ssd_direct_line line = { .active_low = gpiod_is_active_low(gpio) };
	struct of_phandle_args spec = {};

	if (!of_parse_phandle_with_args_map(dev_of_node(dev), property, "gpio", index, &spec)) {
		line.controller = spec.np;
		line.pin = spec.args[0];
		line.flags = spec.args[1];
	}

	return line;
}

static int ssd_parallel_get_direct(struct ssd_parallel *p)
{
	struct ssd_direct_line lines[SSD_PARALLEL_MAX_WIDTH + 1];
	const char *clock = p->bus.type == SSD_BUS_6800 ? "e-gpios" : "wr-gpios";
	unsigned int i, width = p->bus.width;
	struct device *dev = p->bus.dev;
	const char *obstacle;

	if (!device_property_present(dev, "solomon,direct-gpio"))
		return 0;

	for (i = 0; i < width; i++)
		lines[i] = ssd_parallel_locate(dev, "db-gpios", i, p->db->desc[i]);
	lines[width] = ssd_parallel_locate(dev, p->latch ? "cs-gpios" : clock, 0,
					   p->latch ?: p->strobe);

	obstacle = ssd_direct_obstacle(lines, width);
	if (!obstacle)
		p->direct = ssd_direct_create(dev, lines, width, p->strobe_ns, p->recovery_ns);
	for (i = 0; i <= width; i++)
		of_node_put(lines[i].controller);

	if (obstacle) {
		dev_warn(dev, "solomon,direct-gpio is ignored, as %s; using gpiolib\n", obstacle);
		return 0;
	}
	if (!p->direct)
		return -ENOMEM;

	p->bus.byte_ns = ssd_direct_cycle_ns(p->direct) / DIV_ROUND_UP(width, BITS_PER_BYTE);
	p->bus.buffer_bytes += sizeof(*p->direct);

	return 0;
}

/* With @fixed_levels, control lines ignore the polarity in their GPIO flags. */
struct ssd_bus *ssd_parallel_create(struct device *dev,
				    const struct ssd_bus_spec *spec,
				    bool fixed_levels)
{
	struct ssd_parallel *p;
	int ret;

	p = devm_kzalloc(dev, sizeof(*p), GFP_KERNEL);
	if (!p)
		return ERR_PTR(-ENOMEM);

	p->bus.dev = dev;
	p->bus.spec = spec;
	p->bus.ops = &ssd_parallel_ops;
	p->bus.buf_size = SSD_PARALLEL_BUFFER;
	p->bus.buffer_bytes = SSD_PARALLEL_BUFFER;
	p->bus.buf = devm_kmalloc(dev, SSD_PARALLEL_BUFFER, GFP_KERNEL);
	if (!p->bus.buf)
		return ERR_PTR(-ENOMEM);

	ret = ssd_parallel_get_controls(p, fixed_levels) ?:
	      ssd_parallel_get_data(p) ?:
	      ssd_parallel_get_timing(p) ?:
	      ssd_parallel_get_direct(p);
	if (ret)
		return ERR_PTR(ret);

	p->bus.can_read = p->read && spec->read_ns;

	return &p->bus;
}
