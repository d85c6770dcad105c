// SPDX-License-Identifier: GPL-2.0-only
/* From a key to the glass, on the kernel's console, with the bus and the glass in real time. */

#include "stage.h"

#define POLL_MS		20
#define LAST_MS		2000

/* No refresh is shorter than a key's time, so no scene has more of them. */
#define MAX_FRAMES	(TICKS * TICK_MS / KEY_MS)

/**
 * struct film - what the glass showed, and since when
 * @panel: whose glass
 * @due_ns: the end of the refresh in progress, or of the last one
 * @frames: the glass after each refresh
 * @shown_ns: when each of those ended
 * @count: how many there are
 */
struct film {
	const struct panel *panel;
	long long due_ns;
	struct picture *frames[MAX_FRAMES];
	long long shown_ns[MAX_FRAMES];
	int count;
};

/* The model's clock. */
static long long now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000 * NS_PER_MS + now.tv_nsec;
}

static void film_until(struct film *film, long long end_ns)
{
	long long left_ms;

	do {
		bool taken = film->count && film->shown_ns[film->count - 1] == film->due_ns;

		if (taken || !film->due_ns) {
			film->due_ns = sim_report(film->panel, "last_refresh_end_ns");
		} else if (now_ns() >= film->due_ns) {
			CHECK(film->count < MAX_FRAMES);
			film->frames[film->count] = sim_glass(film->panel);
			film->shown_ns[film->count++] = film->due_ns;
		}
		left_ms = (end_ns - now_ns()) / NS_PER_MS;
		if (left_ms > 0)
			sleep_ms(left_ms < POLL_MS ? left_ms : POLL_MS);
	} while (left_ms > 0);
}

static struct film *film_start(const struct panel *panel)
{
	struct film *film = zalloc(sizeof(*film));

	sim_control(panel, "real-time on");
	film->panel = panel;
	film_until(film, now_ns() + 5 * POLL_MS * NS_PER_MS);

	return film;
}

/* Where the console's @n-th character is, on glass that is turned by 90 degrees. */
static struct rect cell(const struct panel *panel, int tty, int n)
{
	struct winsize size;
	int width, height;

	CHECK_SYS(ioctl(tty, TIOCGWINSZ, &size));
	width = panel->width / size.ws_col;
	height = panel->height / size.ws_row;

	return RECT(n / size.ws_col * height, panel->width - (n % size.ws_col + 1) * width, height,
		    width);
}

static long long first_shown_ns(const struct film *film, const struct picture *text, struct rect at)
{
	struct picture *wanted = picture_crop(text, at);

	for (int i = 0; i < film->count; i++)
		if (!picture_differences(wanted, picture_crop(film->frames[i], at), WHITE, NULL))
			return film->shown_ns[i];

	fail("the character at (%d,%d) was not shown in time", at.x, at.y);
}

static void type(struct panel *panel, const char *scene, int keys)
{
	int tty = open_console(panel);
	struct film *film = film_start(panel);
	long long typed_ns[KEYS], start_ns = now_ns(), wait_ns = 0, bytes, partials;
	struct picture *text;

	for (int i = 0; i < keys; i++) {
		typed_ns[i] = now_ns();
		dprintf(tty, "%c", key(i));
		film_until(film, start_ns + (i + 1) * KEY_MS * NS_PER_MS);
	}
	film_until(film, now_ns() + LAST_MS * NS_PER_MS);
	bytes = sim_report(panel, "bytes");
	partials = sim_report(panel, "refreshes_partial");

	expect_console(panel, tty);
	text = sim_glass(panel);
	for (int i = 0; i < keys; i++)
		wait_ns += first_shown_ns(film, text, cell(panel, tty, i)) - typed_ns[i];

	note("keys scene=%s driver=ssd-drm wait_ms=%lld bytes=%lld partials=%lld",
	     scene, wait_ns / keys / NS_PER_MS, bytes, partials);
}

TEST(lone_key, "2in13", .alone = true)
{
	type(panel, "lone", 1);
}

TEST(typing, "2in13", .alone = true)
{
	type(panel, "typing", KEYS);
}

static void tick(struct panel *panel, const char *scene)
{
	int tty = open_console(panel), shown = 0;
	struct film *film;
	long long start_ns;

	dprintf(tty, "\033[?25l11:59:59");
	settle(panel);
	film = film_start(panel);
	start_ns = now_ns();
	for (int i = 0; i < TICKS; i++) {
		dprintf(tty, "\r12:00:%02d", i);
		film_until(film, start_ns + (i + 1) * TICK_MS * NS_PER_MS);
	}
	expect_console(panel, tty);

	for (int i = 1; i < film->count; i++)
		shown += !!picture_differences(film->frames[i - 1], film->frames[i], WHITE, NULL);
	note("clock scene=%s driver=ssd-drm shown=%d ticks=%d", scene, shown, TICKS);
}

TEST(clock, "2in13", .alone = true, .seconds = 400)
{
	tick(panel, "default");
}

TEST(clock_without_limits, "2in13", .alone = true, .seconds = 400)
{
	CHECK_EQ(panel_set_attr(panel, "sustained_interval_ms", "0"), 0);
	CHECK_EQ(panel_set_attr(panel, "partial_budget", "1000"), 0);
	tick(panel, "lifted");
}
