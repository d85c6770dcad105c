// SPDX-License-Identifier: GPL-2.0-only
/* The RGB input of the SSD1289 and SSD1298 model. */
#include "harness.h"

#define WIDTH	240
#define HEIGHT	320

static u32 frame[HEIGHT][WIDTH];
static struct sim_video video;

/* Each pixel says where it is, in bits that 16 lines carry too. */
static u32 colour(int x, int y)
{
	return (x & 0x1f) << 19 | (x >> 5) << 13 | (y >> 5 & 7) << 10 | (y & 0x1f) << 3;
}

/* The glass shows the frame moved right and down by so much, and black beside it. */
static bool shows(int right, int down)
{
	const u8 *rgb = bench_glass();

	for (int i = 0; rgb && i < WIDTH * HEIGHT; i++, rgb += 3) {
		int x = i % WIDTH - right, y = i / WIDTH - down;
		bool inside = x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT;
		u32 got = rgb[0] << 16 | rgb[1] << 8 | rgb[2];

		if ((got & 0xf8fcf8) != (inside ? colour(x, y) : 0))
			return false;
	}
	return rgb;
}

static void set(u8 index, u16 value)
{
	COMMAND(0, index);
	DATA(value >> 8, value & 0xff);
}

static void send(void)
{
	sim_model_video(bench.model, bench.now, &video);
}

static void stop(void)
{
	sim_model_video(bench.model, bench.now, NULL);
}

/* The datasheet's typical signal is made ready, but not sent. */
static void open_chip(const char *words)
{
	bench_open("%s", words);
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		frame[i / WIDTH][i % WIDTH] = colour(i % WIDTH, i / WIDTH);
	video = (struct sim_video){
		.hz = strstr(words, "ssd1298") ? 2640000 : 5500000,
		.h = { .active = WIDTH, .front = 10, .sync = 25, .back = 5 },
		.v = { .active = HEIGHT, .front = 2, .sync = 3, .back = 1 },
		.lines = strstr(words, "rgb=16") ? 16 : 18,
		.pixels = frame[0],
	};
}

static void wake(void)
{
	set(0x00, 0x0001);
	set(0x01, strcmp(bench_field("chip"), "ssd1298") ? 0x2b3f : 0x3b3f);
	set(0x10, 0x0000);
	bench_wait_ms(30);
}

static void light(const char *words)
{
	open_chip(words);
	send();
	wake();
	set(0x07, 0x0033);
	CHECK_CLEAN();
}

#define SSD1289	"chip=ssd1289 rgb=18"
#define SSD1298	"chip=ssd1298 bus=spi3 rgb=18"

/* A write of somebody else's driver, the pause after it, and the rule that it breaks. */
struct write {
	u8 index;
	u16 value;
	unsigned int ms;
	const char *rule;
};

static void play(const struct write *writes, size_t count)
{
	for (; count--; writes++) {
		set(writes->index, writes->value);
		CHECK_BREACH(writes->rule);
		bench_wait_ms(writes->ms);
	}
}

/* The registers of Microchip's TCON_SSD1289.c, and the timing of its PIC24FJ256DA210 board. */
static void microchip_sequence(void)
{
	static const struct write writes[] = {
		{ 0x28, 0x0006, 0, "asleep" }, { 0x00, 0x0001, 15 },
		{ 0x2b, 0x9532, 0, "unknown-command" },
		{ 0x03, 0xaaac }, { 0x0c, 0x0002 }, { 0x0d, 0x000a }, { 0x0e, 0x2c00 },
		{ 0x1e, 0x00aa }, { 0x25, 0x8000, 15, "sequence" },
		{ 0x01, 0x2b3f }, { 0x02, 0x0600 }, { 0x10, 0x0000, 20 },
		{ 0x05, 0 }, { 0x06, 0 }, { 0x16, 0xef1c }, { 0x17, 0x0003 },
		{ 0x07, 0x0233, 0, "delay" }, { 0x0b, 0x5312 }, { 0x0f, 0, 20 },
		{ 0x41, 0 }, { 0x42, 0 }, { 0x48, 0 }, { 0x49, 0x013f }, { 0x44, 0xef00 },
		{ 0x45, 0 }, { 0x46, 0x013f }, { 0x4a, 0 }, { 0x4b, 0, 20 },
		{ 0x30, 0x0707 }, { 0x31, 0x0704 }, { 0x32, 0x0204 }, { 0x33, 0x0201 },
		{ 0x34, 0x0203 }, { 0x35, 0x0204 }, { 0x36, 0x0204 }, { 0x37, 0x0502 },
		{ 0x3a, 0x0302 }, { 0x3b, 0x0500, 20 },
	};

	open_chip(SSD1289);
	video.v = (struct sim_scan){ .active = HEIGHT, .front = 2, .sync = 4, .back = 0 };
	send();
	play(writes, ARRAY_SIZE(writes));
	CHECK(shows(0, 0));
}

/* The registers of FreeBSD's sys/arm/lpc/ssd1289.c, all written before its video starts. */
static void freebsd_sequence(void)
{
	static const struct write writes[] = {
		{ 0x00, 0x0001 }, { 0x03, 0xa2a4 }, { 0x0c, 0x0004 },
		{ 0x0d, 0x0308, 0, "reserved" }, { 0x0e, 0x3000 }, { 0x1e, 0x00af },
		{ 0x01, 0x2b3f }, { 0x02, 0x0600 }, { 0x10, 0x0000 },
		{ 0x07, 0x0233 }, { 0x0b, 0x0039 }, { 0x0f, 0 },
		{ 0x30, 0x0707 }, { 0x31, 0x0204 }, { 0x32, 0x0204 }, { 0x33, 0x0502 },
		{ 0x34, 0x0507 }, { 0x35, 0x0204 }, { 0x36, 0x0204 }, { 0x37, 0x0502 },
		{ 0x3a, 0x0302 }, { 0x3b, 0x0302 }, { 0x23, 0 }, { 0x24, 0 },
		{ 0x48, 0 }, { 0x49, 0x013f }, { 0x4a, 0 }, { 0x4b, 0 }, { 0x41, 0 }, { 0x42, 0 },
		{ 0x44, 0xef00 }, { 0x45, 0 }, { 0x46, 0x013f }, { 0x4e, 0 }, { 0x4f, 0 },
	};
	const size_t asleep = 8;
	char breaches[4096];

	open_chip("chip=ssd1289 rgb=16");
	play(writes, asleep);
	for (size_t i = asleep; i < ARRAY_SIZE(writes); i++)
		set(writes[i].index, writes[i].value);
	sim_model_breaches(bench.model, bench.now, breaches, sizeof(breaches));
	CHECK(strstr(breaches, "no-clock: "));
	CHECK(!bench_glass());
	sim_model_clear(bench.model);

	/* Its lines start a clock later than R16 says. */
	video.h = (struct sim_scan){ .active = WIDTH, .front = 10, .sync = 3, .back = 28 };
	video.v = (struct sim_scan){ .active = HEIGHT, .front = 2, .sync = 2, .back = 2 };
	send();
	CHECK(shows(1, 0));
	CHECK_CLEAN();
}

static void straps(void)
{
	static const char *const impossible[] = {
		"chip=ssd1289 rgb=18 bus=spi3", "chip=ssd1289 rgb=16 bus=8080-16",
		"chip=ssd1298 rgb=18 bus=spi4",
	};
	char error[128];

	for (size_t i = 0; i < ARRAY_SIZE(impossible); i++) {
		CHECK(!sim_model_create(impossible[i], 1, error, sizeof(error)));
		CHECK(strstr(error, "rgb: "));
	}

	open_chip("chip=ssd1289");
	send();
	CHECK_BREACH("wrong-bus");
	open_chip("chip=ssd1828");
	send();
	CHECK_BREACH("wrong-bus");

	light(SSD1289);
	video.lines = 16;
	send();
	CHECK_EQ(bench_pixel(9, 9), 0);
	CHECK_BREACH("wrong-bus");
}

static void depth(void)
{
	light(SSD1289);
	frame[0][0] = 0x878787;
	send();
	CHECK_EQ(bench_pixel(0, 0), 0x868686);

	light("chip=ssd1298 bus=spi3 rgb=16");
	frame[0][0] = 0x878787;
	send();
	CHECK_EQ(bench_pixel(0, 0), 0x848684);
}

static void porches(void)
{
	static const char *const chips[] = { SSD1289, SSD1298 };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		light(chips[i]);
		CHECK(shows(0, 0));
		video.h.back += 3;
		video.v.sync -= 2;
		send();
		CHECK(shows(3, -2));
		set(0x16, 0xef1f);
		set(0x17, 0x0101);
		CHECK(shows(0, 0));

		set(0x16, 0xee1f);
		CHECK(bench_pixel(238, 9));
		CHECK_EQ(bench_pixel(239, 9), 0);
		set(0x17, 0x0201);
		CHECK(bench_pixel(9, 318));
		CHECK_EQ(bench_pixel(9, 319), 0);
		CHECK_CLEAN();
	}
}

static void polarities(void)
{
	const struct {
		bool *signal;
		u16 r15;
		int right, down;
	} cases[] = {
		{ &video.v.sync_high, 0x00d1, 0, -3 },
		{ &video.h.sync_high, 0x00d2, -25, 0 },
		{ &video.enable_low, 0x00d4, WIDTH, HEIGHT },
		{ &video.changes_on_rise, 0x00d8, 1, 0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light(SSD1289);
		*cases[i].signal = true;
		send();
		CHECK(shows(cases[i].right, cases[i].down));
		CHECK_BREACH("polarity");
		set(0x15, cases[i].r15);
		CHECK(shows(0, 0));
		CHECK_CLEAN();
	}

	bench_configure("dot-edge=falling");
	CHECK_BREACH("polarity");
	set(0x15, 0x00d0);
	CHECK(shows(0, 0));
	CHECK_CLEAN();
}

static void clock_limits(void)
{
	static const struct {
		const char *chip;
		u32 hz;
		int h_front, height;
		const char *rule;
	} cases[] = {
		{ SSD1289, 999999, 10, 320, "clock" },
		{ SSD1289, 1000000, 10, 320 },
		{ SSD1289, 8220000, 11, 320 },
		{ SSD1289, 8220001, 11, 320, "clock" },
		{ SSD1289, 8204000, 10, 400 },
		{ SSD1289, 8204001, 10, 400, "clock" },
		{ SSD1289, 5191200, 10, 200 },
		{ SSD1289, 5191201, 10, 200, "clock" },
		{ SSD1298, 3950000, 10, 320 },
		{ SSD1298, 3950001, 10, 320, "clock" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		light(cases[i].chip);
		video.hz = cases[i].hz;
		video.h.front = cases[i].h_front;
		video.v.active = min(cases[i].height, HEIGHT);
		video.v.front += cases[i].height - video.v.active;
		send();
		CHECK_BREACH(cases[i].rule);
	}
}

static void awake_without_a_clock(void)
{
	static const char *const chips[] = { SSD1289, SSD1298 };

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		open_chip(chips[i]);
		wake();
		CHECK_BREACH("no-clock");

		light(chips[i]);
		stop();
		CHECK(!bench_glass());
		CHECK_BREACH("no-clock");

		light(chips[i]);
		set(0x10, 0x0001);
		stop();
		CHECK_CLEAN();
	}
}

static void shut_pin(void)
{
	light(SSD1289);
	bench_pin(SIM_PIN_SHUT, 1);
	stop();
	CHECK_STR(bench_field("state"), "sleep");
	CHECK_CLEAN();
	send();
	bench_pin(SIM_PIN_SHUT, 0);
	CHECK_BREACH("delay");

	open_chip(SSD1289 " shut=edge");
	send();
	wake();
	CHECK_STR(bench_field("state"), "sleep");
	bench_pin(SIM_PIN_SHUT, 1);
	bench_pin(SIM_PIN_SHUT, 0);
	CHECK_STR(bench_field("state"), "blank");
	CHECK_CLEAN();

	open_chip(SSD1289);
	bench_pin(SIM_PIN_SHUT, 1);
	bench_configure("shut=alone");
	CHECK_CLEAN();
	bench_pin(SIM_PIN_SHUT, 0);
	CHECK_BREACH("no-clock");
}

static void ssd1289_entry_modes(void)
{
	light(SSD1289 " rl=ignored");
	set(0x01, 0x6b3f);
	CHECK_EQ(bench_pixel(239, 1), 0x000008);
	set(0x01, 0x2b3f);

	set(0x11, 0x6830);
	CHECK_BREACH("unwritten-ram");
	set(0x11, 0x6c30);
	stop();
	CHECK(shows(0, 0));
	CHECK_CLEAN();

	send();
	set(0x11, 0x6a30);
	CHECK_BREACH("unsupported");
}

static void ssd1298_entry_modes(void)
{
	open_chip(SSD1298 " rgb-r11=0x6230");
	send();
	wake();
	set(0x07, 0x0033);
	CHECK_BREACH("unwritten-ram");

	/* DEN alone, into the window. */
	set(0x11, 0x4c30);
	video.h = (struct sim_scan){ WIDTH, 10, 9, 9, .sync_high = true };
	send();
	CHECK(shows(0, 0));
	set(0x45, 2);
	CHECK_EQ(bench_pixel(0, 3), 0x000008);

	/* On its oscillator, the chip keeps the last frame. */
	set(0x45, 0);
	set(0x11, 0x4d30);
	stop();
	CHECK(shows(0, 0));
	CHECK_CLEAN();
}

int main(int argc, char **argv)
{
	static const struct test tests[] = {
		TEST(microchip_sequence),
		TEST(freebsd_sequence),
		TEST(straps),
		TEST(depth),
		TEST(porches),
		TEST(polarities),
		TEST(clock_limits),
		TEST(awake_without_a_clock),
		TEST(shut_pin),
		TEST(ssd1289_entry_modes),
		TEST(ssd1298_entry_modes),
	};

	return run_tests(tests, ARRAY_SIZE(tests), argv[1]);
}
