// SPDX-License-Identifier: GPL-2.0-only
/*
 * Direct writes, against a register block like the RIO of a Raspberry Pi 5,
 * which no emulator has. Only User-Mode Linux lets a test see each store.
 */

#include <dt-bindings/gpio/gpio.h>
#include <kunit/device.h>
#include <kunit/test.h>
#include <linux/ioport.h>
#include <linux/logic_iomem.h>
#include <linux/of.h>

#include "../../drivers/bus/direct.h"

#if defined(CONFIG_INDIRECT_IOMEM) && defined(CONFIG_OF_ADDRESS)

#define IO_BANK		0xe00d0000
#define RIO		0xe00e0000
#define BLOCK_SIZE	0xc000
#define RIO_IN		0x0008
#define RIO_OUT_SET	0x2000
#define RIO_OUT_CLEAR	0x3000

#define STROBE_PIN	22
#define WORDS		4

static const u8 data_pins[] = { 5, 6, 12, 13, 16, 19, 20, 21, 4, 7, 8, 9, 10, 11, 17, 18, 27, 0 };

/**
 * struct rig - a Pi 5 and what a chip on its pins sees; times are in stores
 * @test: the running test
 * @root: the devicetree's root
 * @gpio: the controller's node
 * @compatible: its first property
 * @reg: its second
 * @cells: the root's properties
 * @lines: the bus
 * @width: its data lines
 * @out: the levels of the pins
 * @now: stores so far
 * @moves: those of them that were no repeat of the one before
 * @last: the one before, as its offset and value
 * @drained: @now at the last read
 * @edge: when the strobe last moved
 * @strobe: the shortest strobe
 * @pause: the shortest pause between two
 * @hold: the shortest time from the end of one to a change of data
 * @words: what was latched
 * @count: how many
 */
struct rig {
	struct kunit *test;
	struct device_node root;
	struct device_node gpio;
	struct property compatible;
	struct property reg;
	struct property cells[2];
	struct ssd_direct_line lines[ARRAY_SIZE(data_pins) + 1];
	unsigned int width;
	u32 out;
	unsigned int now;
	unsigned int moves;
	u64 last;
	unsigned int drained;
	unsigned int edge;
	unsigned int strobe;
	unsigned int pause;
	unsigned int hold;
	u32 words[WORDS];
	unsigned int count;
};

/* The nodes count references, and a mapping outlives its test's body. */
static struct rig rig;

static bool is_asserted(unsigned int line)
{
	return !!(rig.out & BIT(rig.lines[line].pin)) != rig.lines[line].active_low;
}

static void latch(void)
{
	unsigned int line;

	for (line = 0; line < rig.width && rig.count < WORDS; line++)
		rig.words[rig.count] |= is_asserted(line) << line;
	rig.count++;
}

static void rio_write(void *priv, unsigned int offset, int size, unsigned long value)
{
	bool was_strobing = is_asserted(rig.width);
	unsigned int line, since = ++rig.now - rig.edge;
	u64 store = (u64)offset << 32 | value;
	u32 ours = 0, moved = rig.out;

	for (line = 0; line <= rig.width; line++)
		ours |= BIT(rig.lines[line].pin);
	KUNIT_EXPECT_EQ(rig.test, size, 4);
	KUNIT_EXPECT_EQ(rig.test, value & ~ours, 0);
	KUNIT_EXPECT_TRUE(rig.test, offset == RIO_OUT_SET || offset == RIO_OUT_CLEAR);

	rig.moves += store != rig.last;
	rig.last = store;
	rig.out = offset == RIO_OUT_SET ? rig.out | value : rig.out & ~value;
	moved ^= rig.out;

	if (moved & ~BIT(STROBE_PIN)) {
		KUNIT_EXPECT_FALSE(rig.test, was_strobing || is_asserted(rig.width));
		if (rig.count)
			rig.hold = min(rig.hold, since);
	} else if (moved) {
		if (was_strobing) {
			rig.strobe = min(rig.strobe, since);
			latch();
		} else if (rig.count) {
			rig.pause = min(rig.pause, since);
		}
		rig.edge = rig.now;
	}
}

static unsigned long rio_read(void *priv, unsigned int offset, int size)
{
	/* A read crosses PCIe twice, so none belongs among the words. */
	KUNIT_EXPECT_TRUE(rig.test, !rig.count || rig.count == WORDS);
	KUNIT_EXPECT_EQ(rig.test, offset, RIO_IN);
	rig.drained = rig.now;

	return rig.out;
}

static long rp1_map(unsigned long offset, size_t size, const struct logic_iomem_ops **ops,
		    void **priv)
{
	static const struct logic_iomem_ops rio_ops = { .read = rio_read, .write = rio_write };

	*ops = &rio_ops;

	return offset == RIO - IO_BANK ? 0 : -ENODEV;
}

static int add_rp1(struct kunit_suite *suite)
{
	static const struct logic_iomem_region_ops ops = { .map = rp1_map };
	static struct resource rp1 = DEFINE_RES_MEM(IO_BANK, RIO + BLOCK_SIZE - IO_BANK);

	return rp1.parent ? 0 : logic_iomem_add_region(&rp1, &ops);
}

static void set_compatible(char *name)
{
	rig.compatible = (struct property){ "compatible", strlen(name) + 1, name, &rig.reg };
}

static void wire(struct kunit *test, unsigned int width, bool strobe_low)
{
	static __be32 reg[] = {
		cpu_to_be32(IO_BANK), cpu_to_be32(BLOCK_SIZE),
		cpu_to_be32(RIO), cpu_to_be32(BLOCK_SIZE),
	};
	static __be32 one = cpu_to_be32(1);
	unsigned int line;

	rig = (struct rig){
		.test = test,
		.root = { .name = "", .full_name = "", .properties = rig.cells },
		.gpio = { .name = "gpio", .full_name = "gpio", .parent = &rig.root,
			  .properties = &rig.compatible },
		.reg = { "reg", sizeof(reg), reg },
		.cells = { { "#address-cells", sizeof(one), &one, &rig.cells[1] },
			   { "#size-cells", sizeof(one), &one } },
		.width = width,
		.out = strobe_low ? BIT(STROBE_PIN) : 0,
		.strobe = UINT_MAX,
		.pause = UINT_MAX,
		.hold = UINT_MAX,
	};
	set_compatible("raspberrypi,rp1-gpio");
	of_node_init(&rig.root);
	of_node_init(&rig.gpio);

	for (line = 0; line < width; line++)
		rig.lines[line] = (struct ssd_direct_line){ &rig.gpio, data_pins[line] };
	rig.lines[width] = (struct ssd_direct_line){ &rig.gpio, STROBE_PIN, 0, strobe_low };
}

static struct ssd_direct *create(struct kunit *test, unsigned int strobe_ns,
				 unsigned int recovery_ns)
{
	struct device *dev = test->priv;
	struct ssd_direct *d;

	KUNIT_ASSERT_NULL(test, ssd_direct_obstacle(rig.lines, rig.width));
	d = ssd_direct_create(dev, rig.lines, rig.width, strobe_ns, recovery_ns);
	KUNIT_ASSERT_NOT_NULL(test, d);

	return d;
}

/* The bits above the bus's width must be ignored. */
static void expect_words(struct kunit *test, struct ssd_direct *d)
{
	static const u32 words[WORDS] = { 0xffffff, 0x02a5c3, 0x015a3c, 0 };
	unsigned int i, byte, len = 0;
	u8 buf[3 * WORDS];

	for (i = 0; i < WORDS; i++)
		for (byte = (rig.width + 7) / 8; byte--;)
			buf[len++] = words[i] >> 8 * byte;

	rig.moves = 0;
	ssd_direct_write(d, buf, len);

	KUNIT_ASSERT_EQ(test, rig.count, WORDS);
	for (i = 0; i < WORDS; i++)
		KUNIT_EXPECT_EQ(test, rig.words[i], words[i] & (BIT(rig.width) - 1));
	KUNIT_EXPECT_LE(test, rig.moves, 4 * WORDS);
	KUNIT_EXPECT_EQ(test, rig.drained, rig.now);
}

static void every_width_on_8080_and_6800(struct kunit *test)
{
	static const unsigned int widths[] = { 8, 9, 16, 18 };
	unsigned int i;

	for (i = 0; i < 2 * ARRAY_SIZE(widths); i++) {
		wire(test, widths[i / 2], i % 2);
		expect_words(test, create(test, 50, 50));
	}
}

static void active_low_data(struct kunit *test)
{
	wire(test, 16, true);
	rig.lines[1].active_low = true;
	rig.lines[15].active_low = true;
	expect_words(test, create(test, 50, 50));
}

static struct ssd_direct *expect_pulses(struct kunit *test, unsigned int store_ps,
					unsigned int ns)
{
	/* Stores may be a fifth faster than they were measured. */
	unsigned int ps = store_ps * 4 / 5;
	struct ssd_direct *d;

	wire(test, 16, true);
	d = create(test, ns, ns);
	ssd_direct_pace(d, store_ps);
	d->timed_until = KTIME_MAX;
	expect_words(test, d);

	KUNIT_EXPECT_GE(test, rig.strobe * ps, ns * 1000);
	KUNIT_EXPECT_GE(test, rig.pause * ps, ns * 1000);
	KUNIT_EXPECT_GE(test, rig.hold * ps, ns * 1000 / 2);
	KUNIT_EXPECT_EQ(test, ssd_direct_cycle_ns(d), (rig.strobe + rig.pause) * store_ps / 1000);

	return d;
}

static void pulses_of_other_chips_and_long_wires(struct kunit *test)
{
	expect_pulses(test, 3800, 65);
	expect_pulses(test, 25000, 100);
	expect_pulses(test, 25000, 50000);
	expect_pulses(test, 2000000, 50);
}

/* Documentation/performance.rst has the sources of these times, and prints the notes. */
static void sixty_frames_on_every_pi(struct kunit *test)
{
	static const struct {
		const char *name;
		unsigned int store_ps;
	} boards[] = {
		{ "1", 22000 }, { "2", 12000 }, { "3", 7600 }, { "4", 3800 }, { "5", 25000 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(boards); i++) {
		struct ssd_direct *d = expect_pulses(test, boards[i].store_ps, 50);

		kunit_info(test, "pace pi=%s store_ps=%u strobe=%u pause=%u\n", boards[i].name,
			   boards[i].store_ps, rig.strobe, rig.pause);
		KUNIT_EXPECT_LE(test, ssd_direct_cycle_ns(d), NSEC_PER_SEC / (60 * 240 * 320));
	}
}

static void faster_stores_are_noticed_and_slower_ones_not(struct kunit *test)
{
	struct ssd_direct *d;

	wire(test, 8, true);
	d = create(test, 50, 50);
	ssd_direct_pace(d, INT_MAX);
	d->timed_until = 0;
	ssd_direct_write(d, NULL, 0);
	KUNIT_EXPECT_LT(test, d->store_ps, INT_MAX);
	KUNIT_EXPECT_GT(test, d->timed_until, 0);

	ssd_direct_pace(d, 1000);
	d->timed_until = 0;
	ssd_direct_write(d, NULL, 0);
	KUNIT_EXPECT_EQ(test, d->store_ps, 1000);
	KUNIT_EXPECT_EQ(test, rig.count, 0);
}

static void expect_obstacle(struct kunit *test, const char *words)
{
	const char *obstacle = ssd_direct_obstacle(rig.lines, rig.width);

	KUNIT_EXPECT_TRUE_MSG(test, obstacle && strstr(obstacle, words), "%s", obstacle);
	wire(test, 8, true);
}

static void lines_that_need_gpiolib(struct kunit *test)
{
	wire(test, 8, true);
	set_compatible("nxp,pca9555");
	expect_obstacle(test, "Raspberry Pi");
	rig.reg.length /= 2;
	expect_obstacle(test, "Raspberry Pi");
	rig.lines[0].controller = NULL;
	expect_obstacle(test, "Raspberry Pi");
	rig.lines[8].controller = &rig.root;
	expect_obstacle(test, "Raspberry Pi");
	rig.lines[7].pin = 28;
	expect_obstacle(test, "first bank");
	rig.lines[8].flags = GPIO_OPEN_DRAIN;
	expect_obstacle(test, "open-drain");

	set_compatible("brcm,bcm2711-gpio");
	rig.lines[7].pin = 31;
	KUNIT_EXPECT_NULL(test, ssd_direct_obstacle(rig.lines, 8));
	rig.lines[7].pin = 32;
	expect_obstacle(test, "first bank");
}

static int add_device(struct kunit *test)
{
	test->priv = kunit_device_register(test, "ssd-direct");

	return PTR_ERR_OR_ZERO(test->priv);
}

static struct kunit_case direct_cases[] = {
	KUNIT_CASE(every_width_on_8080_and_6800),
	KUNIT_CASE(active_low_data),
	KUNIT_CASE(pulses_of_other_chips_and_long_wires),
	KUNIT_CASE(sixty_frames_on_every_pi),
	KUNIT_CASE(faster_stores_are_noticed_and_slower_ones_not),
	KUNIT_CASE(lines_that_need_gpiolib),
	{ }
};

static struct kunit_suite direct_suite = {
	.name = "ssd_direct",
	.suite_init = add_rp1,
	.init = add_device,
	.test_cases = direct_cases,
};

kunit_test_suite(direct_suite);

#endif
