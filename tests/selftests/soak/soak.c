// SPDX-License-Identifier: GPL-2.0-only
/* Eight panels at once: each is bound, drawn on at random, checked and unbound, over and over. */

#include <sys/wait.h>

#include "selftest.h"

#define ROUNDS		5
#define CYCLES		25	/* of each panel in a round */
#define COMMITS		100	/* in a cycle */

/* A leak of 1 KiB in a cycle, or 16 bytes in a commit, would pass this. */
#define MAX_GROWTH_KIB	768

static __noreturn void cycle(const struct panel *panel, uint32_t seed)
{
	struct kms_fb *fb;
	struct kms *kms;
	int i;

	panel_bind(panel);
	kms = kms_open(panel);
	fb = kms_show(kms, panel_noise(panel, seed));
	for (i = 0; i < COMMITS; i++) {
		kms_draw_noise(kms, fb, random_rect(&seed, panel->width, panel->height), seed);
		if (!(random_next(&seed) % 8))
			sleep_ms(10);
	}
	panel_sync(panel);
	expect_glass_now(panel, fb->surface.picture);
	panel_unbind(panel);
	exit(0);
}

static void expect_children_pass(void)
{
	int status;

	while (wait(&status) > 0)
		CHECK_EQ(status, 0);
}

static __noreturn void cycles(const struct panel *panel, uint32_t seed)
{
	int i;

	for (i = 0; i < CYCLES; i++) {
		if (!CHECK_SYS(fork()))
			cycle(panel, seed + i);
		expect_children_pass();
	}
	exit(0);
}

static long kernel_kib(void)
{
	/* What waits for RCU, or in the caches of the CPUs, is no leak. */
	sleep_ms(2000);
	run("echo 3 >/proc/sys/vm/drop_caches; echo 1 | tee /sys/kernel/slab/*/shrink >/dev/null");

	return atol(file_field("/proc/meminfo", "SUnreclaim:")) +
	       atol(file_field("/proc/meminfo", "VmallocUsed:")) +
	       atol(file_field("/proc/meminfo", "Shmem:"));
}

TEST(soak, "eight", .alone = true, .seconds = 14000)
{
	long first = 0, now = 0, total = 0;
	struct panel *each;
	int round;

	for (each = panel; each; each = each->next)
		panel_unbind(each);

	/* Round 0 only warms the kernel's caches. */
	for (round = 0; round <= ROUNDS; round++) {
		for (each = panel; each; each = each->next, total += CYCLES) {
			if (!CHECK_SYS(fork()))
				cycles(each, total);
		}
		expect_children_pass();
		expect_clean_log();

		now = kernel_kib();
		first = first ?: now;
		note("%ld cycles, %ld commits: %ld KiB of kernel memory", total, total * COMMITS,
		     now);
	}
	CHECK_LE(now - first, MAX_GROWTH_KIB);
}
