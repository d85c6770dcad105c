// SPDX-License-Identifier: GPL-2.0-only
/* What a typed character and a whole frame cost in CPU time, and a panel in memory. */

#include "stage.h"

#define TRACING		"/sys/kernel/tracing"
#define PAGE_EVENT	TRACING "/events/kmem/mm_page_alloc"

#define ROUNDS		4
#define BURST_KEYS	10

/* Of every task on every CPU, less the model's share. */
static long long cpu_ns(const struct panel *panel)
{
	long long ran, sum = -sim_report(panel, "model_ns");
	char *at = file_text("/proc/schedstat");

	while ((at = strstr(at + 1, "\ncpu"))) {
		CHECK_EQ(sscanf(at, " cpu%*u %*u %*u %*u %*u %*u %*u %lld", &ran), 1);
		sum += ran;
	}

	return sum;
}

/* Other work only ever adds to a round, so the best one counts. */
static long long best_us(const struct panel *panel, void (*work)(void *data), void *data)
{
	long long best = LLONG_MAX;

	for (int round = 0; round < ROUNDS; round++) {
		long long ns = -cpu_ns(panel);

		work(data);
		ns += cpu_ns(panel);
		best = ns < best ? ns : best;
	}

	return best / 1000;
}

struct typist {
	const struct panel *panel;
	int tty;
	int keys;
	int typed;
};

/* Each key has a refresh to itself. */
static void type(void *data)
{
	struct typist *typist = data;

	for (int i = 0; i < typist->keys; i++) {
		dprintf(typist->tty, "%c", key(typist->typed++));
		sleep_ms(KEY_MS);
	}
	settle(typist->panel);
}

struct slides {
	struct kms *kms;
	struct kms_fb *fb[2];
	int shown;
};

static void show_next(void *data)
{
	struct slides *slides = data;

	kms_commit(slides->kms, slides->fb[slides->shown++ % 2]);
	settle(slides->kms->panel);
}

static long long frame_us(struct panel *panel)
{
	struct slides slides = { kms_open(panel) };
	long long us;

	for (int i = 0; i < 2; i++)
		slides.fb[i] = kms_expect_noise(slides.kms, i + 1);
	us = best_us(panel, show_next, &slides);
	kms_close(slides.kms);

	return us;
}

TEST(cpu, "*", .alone = true, .seconds = 400)
{
	struct typist typist = { panel };
	long long frame, idle, lone, burst;

	CHECK_EQ(file_write("/proc/sys/kernel/sched_schedstats", "1"), 0);
	sim_control(panel, "set busy-percent=10");
	CHECK_EQ(panel_set_attr(panel, "partial_budget", "1000"), 0);
	CHECK_EQ(panel_set_attr(panel, "power/autosuspend_delay_ms", "-1"), 0);

	typist.tty = open_console(panel);
	idle = best_us(panel, type, &typist);
	typist.keys = 1;
	lone = best_us(panel, type, &typist);
	typist.keys += BURST_KEYS;
	burst = best_us(panel, type, &typist);
	expect_console(panel, typist.tty);

	/* Last, since the client's mappings keep the panel from the console. */
	frame = frame_us(panel);

	note("scale glass=%s burst_us=%lld lone_us=%lld frame_us=%lld",
	     panel_model_key(panel, "size"), (burst - lone) / BURST_KEYS, lone - idle,
	     frame - idle);
}

/* kvmalloc() and the slab try for more pages than they need, and do so quietly. */
static long largest_contiguous(void)
{
	char *line, *text = file_text(TRACING "/trace");
	int largest = 0;

	while ((line = strsep(&text, "\n"))) {
		char *order = strstr(line, " order=");

		if (order && !strstr(line, "NOWARN") && !strstr(line, "TRANSHUGE") &&
		    atoi(order + strlen(" order=")) > largest)
			largest = atoi(order + strlen(" order="));
	}

	return sysconf(_SC_PAGESIZE) << largest;
}

TEST(memory, "*", .alone = true)
{
	struct fbdev *fbdev;

	sim_control(panel, "set busy-percent=10");
	panel_unbind(panel);
	CHECK_EQ(run("test -d " PAGE_EVENT " || mount -t tracefs none " TRACING), 0);
	CHECK_EQ(run(": >" TRACING "/trace"), 0);
	CHECK_EQ(file_write(PAGE_EVENT "/filter", "order > 0"), 0);
	CHECK_EQ(file_write(PAGE_EVENT "/enable", "1"), 0);

	panel_bind(panel);
	fbdev = fbdev_open(panel);
	fbdev_write(fbdev, 0, 0, panel_noise(panel, 1));
	settle(panel);

	CHECK_EQ(file_write(PAGE_EVENT "/enable", "0"), 0);
	expect_glass_now(panel, fbdev->surface.picture);
	note("memory glass=%s buffers=%lld contiguous=%ld fbdev=%u", panel_model_key(panel, "size"),
	     panel_counter(panel, "buffer_bytes"), largest_contiguous(), fbdev->fix.smem_len);
}
