// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vendors' waveform files. The SSD1680 model is the judge: what the driver
 * accepts must run without a breach, and within the time that it allows.
 */

#include "../../drivers/epaper/waveform.h"
#include "fuzz.h"
#include "player.h"

/* Section 6.7 of the datasheet. */
#define FILE_BYTES	159
#define LEVEL_BYTES	48
#define TIMINGS_AT	60
#define RATES_AT	144
#define LUT_BYTES	153
#define VSH2_AT		156
#define VCOM_AT		158

static void send(struct player *player, u8 command, const u8 *bytes, size_t count)
{
	const struct trace_event events[] = {
		{ .kind = TRACE_COMMAND, .bytes = &command, .count = 1 },
		{ .kind = TRACE_DATA, .bytes = bytes, .count = count },
		{ .kind = TRACE_WAIT },
	};
	struct trace_error error;

	for (int i = 0; i < 3; i++)
		FUZZ_CHECK(player_step(player, &events[i], &error));
}

static void check_on_model(const struct ssd_epd_waveform *waveform, const u8 *bytes)
{
	struct trace_event panel = { .text = "chip=ssd1680 size=8x1 otp-only=no" };
	struct trace_error error;
	struct player player;
	char breaches[256];
	u64 start;

	FUZZ_CHECK(player_open(&player, &(struct trace){ &panel, 1 }, &error));
	send(&player, 0x32, bytes, LUT_BYTES);
	send(&player, 0x3f, bytes + LUT_BYTES, 1);
	send(&player, 0x03, bytes + LUT_BYTES + 1, 1);
	send(&player, 0x04, bytes + LUT_BYTES + 2, 3);
	send(&player, 0x2c, bytes + VCOM_AT, 1);

	/* Unlike RAMs, so that no picture can count as stale; the high voltage beforehand. */
	send(&player, 0x24, (const u8[]){ 0x0f }, 1);
	send(&player, 0x4e, (const u8[]){ 0x00 }, 1);
	send(&player, 0x26, (const u8[]){ 0xf0 }, 1);
	send(&player, 0x22, (const u8[]){ 0xc0 }, 1);
	send(&player, 0x20, NULL, 0);
	send(&player, 0x22, (const u8[]){ 0x04 }, 1);
	start = player.now;
	send(&player, 0x20, NULL, 0);

	FUZZ_CHECK((player.now - start) / NSEC_PER_MSEC <= ssd_epd_waveform_max_ms(waveform));
	if (sim_model_breaches(player.model, player.now, breaches, sizeof(breaches))) {
		fputs(breaches, stderr);
		abort();
	}
	player_close(&player);
}

bool fuzz_run(const u8 *data, size_t size)
{
	struct ssd_epd_waveform waveform;
	char why[SSD_EPD_WHY_SIZE] = "";
	u8 bytes[FILE_BYTES];

	if (ssd_epd_waveform_parse(&waveform, &ssd_epd_format_1680, false, data, size, why)) {
		FUZZ_CHECK(why[0]);
		return false;
	}

	memcpy(bytes, waveform.lut, LUT_BYTES);
	memcpy(bytes + LUT_BYTES, &waveform.voltages, FILE_BYTES - LUT_BYTES);

	/* Only an unused VSH2 and the rounding of VCOM may differ from the file. */
	FUZZ_CHECK(size == FILE_BYTES && !memcmp(bytes, data, VSH2_AT));
	FUZZ_CHECK(bytes[VSH2_AT] == data[VSH2_AT] || !data[VSH2_AT]);
	FUZZ_CHECK(bytes[VSH2_AT + 1] == data[VSH2_AT + 1]);
	FUZZ_CHECK(abs(bytes[VCOM_AT] - data[VCOM_AT]) < 4);
	FUZZ_CHECK(ssd_epd_waveform_max_ms(&waveform) <= SSD_EPD_MAX_WAVEFORM_MS);
	check_on_model(&waveform, bytes);

	return true;
}

/* A code from a table, or now and then from just past either end of it. */
static u8 code_near(u8 first, u8 last, u8 step)
{
	if (!fuzz_below(16))
		return fuzz_below(2) ? first - 1 - fuzz_below(step) : last + 1 + fuzz_below(step);

	return first + step * fuzz_below((last - first) / step + 1);
}

void fuzz_generate(struct fuzz_case *input)
{
	for (int i = 0; i < TIMINGS_AT; i++)
		fuzz_add_byte(input, i < LEVEL_BYTES ? fuzz_below(256) : 0);
	for (int i = TIMINGS_AT; i < RATES_AT; i++)
		fuzz_add_byte(input, fuzz_below(4) ? 0 : fuzz_below(8));
	for (int i = RATES_AT; i < LUT_BYTES; i++)
		fuzz_add_byte(input, fuzz_below(8) << 4 | fuzz_below(8));

	fuzz_add_byte(input, 0x22);
	fuzz_add_byte(input, code_near(0x03, 0x17, 1));
	fuzz_add_byte(input, code_near(0x23, 0x4b, 1));
	fuzz_add_byte(input, fuzz_below(4) ? code_near(0x8e, 0xce, 1) : code_near(0x23, 0x4b, 1));
	fuzz_add_byte(input, code_near(0x0a, 0x3a, 2));
	fuzz_add_byte(input, code_near(0x08, 0x78, 2));
}
