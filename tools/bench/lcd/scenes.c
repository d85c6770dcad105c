// SPDX-License-Identifier: GPL-2.0-only
/* The scenes of "make bench". Each prints one line of figures, for the report. */

#include "selftest.h"

#define STEPS		20
#define STEP_MS		250

/**
 * struct stage - a panel, and two ways to draw on it
 * @panel: the panel
 * @driver: the name of its board, less any suffix
 * @fbdev: its mapped framebuffer
 * @draft: where a frame is prepared, so that it reaches @fbdev in one go
 * @tty: its console, or 0
 */
struct stage {
	struct panel *panel;
	char *driver;
	struct fbdev *fbdev;
	struct surface draft;
	int tty;
};

static bool is_peer(const struct stage *stage)
{
	return strncmp(stage->driver, "ssd", 3);
}

static void bind_peer(const struct stage *stage)
{
	const struct panel *panel = stage->panel;

	klog_allow(".");
	if (panel_is_bound(panel))
		panel_unbind(panel);

	/* The header; leave sleep; RGB565; the address mode; display on. */
	CHECK_EQ(run("mkdir -p /lib/firmware && printf 'MIPI DBI\\0\\0\\0\\0\\0\\0\\0\\1\\21\\0\\72\\1\\125\\66\\1\\%o\\51\\0' >/lib/firmware/%s.bin",
		     panel->look.rotation ? 0x60 : 0, panel_attr(panel, "of_node/compatible")), 0);
	CHECK_EQ(run("modprobe %s", stage->driver), 0);
	CHECK(panel_is_bound(panel));
}

static struct stage stage_open(struct panel *panel)
{
	struct stage stage = { panel, format("%s", strchr(panel->name, '.') + 1) };
	char *suffix = strstr(stage.driver, "-at") ?: strstr(stage.driver, "-turned") ?:
		       strstr(stage.driver, "-gpio");

	if (suffix)
		*suffix = '\0';
	if (is_peer(&stage))
		bind_peer(&stage);

	stage.fbdev = fbdev_open(panel);
	stage.draft = stage.fbdev->surface;
	stage.draft.memory = zalloc(stage.fbdev->fix.smem_len);

	/* panel-mipi-dbi stays off until a mode is set. */
	stage.fbdev->var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	CHECK_SYS(ioctl(stage.fbdev->fd, FBIOPUT_VSCREENINFO, &stage.fbdev->var));

	return stage;
}

static void stage_close(struct stage *stage)
{
	fbdev_close(stage->fbdev);
	if (!is_peer(stage))
		return;

	panel_unbind(stage->panel);
	CHECK_EQ(run("rmmod %s", stage->driver), 0);
	sim_control(stage->panel, "clear");
}

static void publish(struct stage *stage, int top, int rows)
{
	size_t pitch = stage->draft.pitch;

	memcpy(stage->fbdev->surface.memory + top * pitch, stage->draft.memory + top * pitch,
	       rows * pitch);
}

static void typing(struct stage *stage, int step)
{
	dprintf(stage->tty, "%c", "the-quick-brown-fox!"[step]);
}

static void scroll(struct stage *stage, int step)
{
	static const char *const words[] = {
		"usb 1-1: new high-speed device", "eth0: link up", "Started Session 4 of user",
		"mmc0: card ready", "EXT4-fs mounted filesystem", "random: crng init done", "ok",
	};
	unsigned int n = step + 1000;

	dprintf(stage->tty, "\n%.*s", stage->panel->width / 8 - 1,
		format("[%u.%03u] %s", n / 4 % 100, n * 379 % 1000, words[n * n % 11 % 7]));
}

static void corners(struct stage *stage, int step)
{
	int right = stage->panel->width - 16, bottom = stage->panel->height - 16;

	surface_noise(&stage->draft, RECT(0, 0, 16, 16), 2 * step + 100);
	surface_noise(&stage->draft, RECT(right, bottom, 16, 16), 2 * step + 101);
	publish(stage, 0, 16);
	publish(stage, bottom, 16);
}

static void repaint(struct stage *stage, int step)
{
	surface_noise(&stage->draft, RECT(21, 27, 40, 16), step + 100);
	publish(stage, 0, stage->panel->height);
}

static void video(struct stage *stage, int step)
{
	surface_noise(&stage->draft, all_of(stage->panel), step + 100);
	publish(stage, 0, stage->panel->height);
}

static struct picture *drawn(const struct stage *stage)
{
	return stage->tty ? console_picture(stage->panel, stage->tty) : stage->draft.picture;
}

/* Waits for the picture, and for whatever the driver sends after it. */
static void settle(const struct stage *stage)
{
	long long bytes;

	expect_glass(stage->panel, drawn(stage));
	do {
		bytes = sim_report(stage->panel, "bytes");
		sleep_ms(STEP_MS);
	} while (bytes != sim_report(stage->panel, "bytes"));
}

/* Working out the floor takes time, so it is a pass of its own over saved pictures. */
static long long floor_bytes(const struct panel *panel, struct picture **pictures, int steps)
{
	struct picture *before = reference_glass(&panel->look, pictures[0]);
	long long pixels = 0;

	for (int i = 1; i <= steps; i++) {
		struct picture *after = reference_glass(&panel->look, pictures[i]);

		pixels += picture_differences(before, after, reference_mask(&panel->look), NULL);
		before = after;
	}

	return panel->look.palette == PALETTE_MONO ? pixels / 8 : 2 * pixels;
}

static void measure(struct stage *stage, const char *scene,
		    void (*draw)(struct stage *stage, int step), int steps)
{
	struct panel *panel = stage->panel;
	struct rect all = all_of(panel);
	struct picture *pictures[STEPS + 1];
	long long frames = 0;

	step("%s", scene);
	settle(stage);
	if (!is_peer(stage)) {
		expect_no_breach(panel);
		frames = panel_counter(panel, "frames");
	}
	sim_control(panel, "clear");

	pictures[0] = picture_crop(drawn(stage), all);
	for (int i = 0; i < steps; i++) {
		draw(stage, i);
		sleep_ms(STEP_MS);
		pictures[i + 1] = picture_crop(drawn(stage), all);
	}
	settle(stage);

	note("wire scene=%s driver=%s message_us=%ld timed_ns=%lld steps=%d bytes=%lld messages=%lld bus_ns=%lld floor=%lld gpio_writes=%lld frames=%lld buffer_bytes=%lld",
	     scene, stage->driver, panel_note_u32(panel, "message-us", 0),
	     is_peer(stage) ? 0 : panel_counter(panel, "transfer_ns"), steps,
	     sim_report(panel, "bytes"), sim_report(panel, "spi_messages"),
	     sim_report(panel, "bus_time_ns"), floor_bytes(panel, pictures, steps),
	     sim_report(panel, "gpio_writes"),
	     is_peer(stage) ? 0 : panel_counter(panel, "frames") - frames,
	     is_peer(stage) ? 0 : panel_counter(panel, "buffer_bytes"));
}

static void fill_console(struct stage *stage)
{
	for (int i = -stage->panel->height / 8; i < 0; i++)
		scroll(stage, i);
}

TEST(portrait, "!(*-turned|*-gpio)", .alone = true, .unbound = true)
{
	struct stage stage = stage_open(panel);

	video(&stage, -1);
	measure(&stage, "corners", corners, STEPS);
	measure(&stage, "repaint", repaint, STEPS);
	measure(&stage, "video", video, STEPS);

	stage.tty = console_attach(panel);
	measure(&stage, "typing", typing, STEPS);
	fill_console(&stage);
	measure(&stage, "scroll", scroll, STEPS);
	stage_close(&stage);
}

TEST(landscape, "*-turned", .alone = true, .unbound = true)
{
	struct stage stage = stage_open(panel);

	stage.tty = console_attach(panel);
	fill_console(&stage);
	measure(&stage, "landscape", scroll, STEPS);
	stage_close(&stage);
}

TEST(parallel, "*-gpio", .alone = true, .unbound = true)
{
	struct stage stage = stage_open(panel);

	video(&stage, -1);
	measure(&stage, "parallel", video, 1);
	stage_close(&stage);
}
