// SPDX-License-Identifier: GPL-2.0-only
/* The estimate of what a transfer takes, from made-up times. */

#include <kunit/test.h>

#include "../../drivers/bus/bus.h"

static unsigned int time_transfers(struct ssd_bus *bus, int count, s64 ns)
{
	while (count--)
		ssd_bus_time_transfer(bus, ns);

	return bus->transfer_ns;
}

/* An SSD1289 takes about 60 messages to switch on. */
static void follows_the_bus_both_ways(struct kunit *test)
{
	struct ssd_bus bus = { .transfer_ns = 20000 };

	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 40, 5000), 5000);
	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 40, 50000), 50000);
	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 40, 14000), 14000);
}

static void a_preempted_transfer_is_soon_forgotten(struct kunit *test)
{
	struct ssd_bus bus = { .transfer_ns = 16000 };

	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 1, 10LL * NSEC_PER_SEC), 17000);
	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 1, 16000), 16000);
}

static void two_preempted_in_five_do_not_add_up(struct kunit *test)
{
	struct ssd_bus bus = { .transfer_ns = 16000 };
	int i;

	for (i = 0; i < 100; i++) {
		KUNIT_ASSERT_LE(test, time_transfers(&bus, 2, 4 * NSEC_PER_MSEC), 18100);
		KUNIT_ASSERT_EQ(test, time_transfers(&bus, 3, 16000), 16000);
	}
}

/* A coarse clock, or a fast wire, gives times below zero. */
static void stays_within_bounds_and_leaves_them(struct kunit *test)
{
	struct ssd_bus bus = { .transfer_ns = 20000 };

	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 500, -3000), 1000);
	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 100, S64_MAX), 200000);
	KUNIT_EXPECT_EQ(test, time_transfers(&bus, 40, 20000), 20000);
}

static struct kunit_case bus_timing_cases[] = {
	KUNIT_CASE(follows_the_bus_both_ways),
	KUNIT_CASE(a_preempted_transfer_is_soon_forgotten),
	KUNIT_CASE(two_preempted_in_five_do_not_add_up),
	KUNIT_CASE(stays_within_bounds_and_leaves_them),
	{}
};

static struct kunit_suite bus_timing_suite = {
	.name = "ssd_bus_timing",
	.test_cases = bus_timing_cases,
};

kunit_test_suite(bus_timing_suite);
