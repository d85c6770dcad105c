// SPDX-License-Identifier: GPL-2.0-only
/*
 * Vendors' waveform files. The chip's model is the judge: what the driver
 * accepts must run without a breach, and within the time that it allows.
 */

#include "../../drivers/epaper/waveform.h"
#include "fuzz.h"
#include "player.h"

/* Section 6.7 of each datasheet. The voltages are VGH, VSH1, VSH2, VSL and VCOM. */
enum { VSH1 = 1, VSH2, VSL, VCOM, VOLTAGES };

static const struct chip {
	const char *model;
	const struct ssd_epd_format *format;
	size_t lut_bytes;
	bool end_option;
	size_t x_bytes;
	bool colour;
	u8 drive;
} chips[] = {
	{ "chip=ssd1680 size=8x1 otp-only=no", &ssd_epd_format_1680, 153, true, 1, false, 0x04 },
	{ "chip=ssd1677 size=8x1 otp-only=no", &ssd_epd_format_1677, 105, false, 2, false, 0x04 },
	{ "chip=ssd1683 size=8x1 otp-only=no", &ssd_epd_format_1683, 227, true, 1, false, 0x0c },
	{ "chip=ssd1683 size=8x1 otp-only=no glass=bwr", &ssd_epd_format_1683, 227, true, 1, true,
	  0x04 },
};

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

static void check_on_model(const struct chip *chip, const struct ssd_epd_waveform *waveform)
{
	const struct ssd_epd_voltages *v = &waveform->voltages;
	struct trace_event panel = { .text = (char *)chip->model };
	struct trace_error error;
	struct player player;
	char breaches[256];
	u64 start;

	FUZZ_CHECK(player_open(&player, &(struct trace){ &panel, 1 }, &error));
	if (chip->format == &ssd_epd_format_1677)
		send(&player, 0x0c, (const u8[]){ 0xae, 0xc7, 0xc3, 0xc0, 0x80 }, 5);
	send(&player, 0x32, waveform->lut, chip->lut_bytes);
	if (chip->end_option)
		send(&player, 0x3f, &v->end_option, 1);
	send(&player, 0x03, &v->vgh, 1);
	send(&player, 0x04, (const u8[]){ v->vsh1, v->vsh2, v->vsl }, 3);
	send(&player, 0x2c, &v->vcom, 1);

	/* Unlike RAMs, so that no picture can count as stale; the high voltage beforehand. */
	send(&player, 0x24, (const u8[]){ 0x0f }, 1);
	send(&player, 0x4e, (const u8[]){ 0x00, 0x00 }, chip->x_bytes);
	send(&player, 0x26, (const u8[]){ 0xf0 }, 1);
	send(&player, 0x22, (const u8[]){ 0xc0 }, 1);
	send(&player, 0x20, NULL, 0);
	send(&player, 0x22, &chip->drive, 1);
	start = player.now;
	send(&player, 0x20, NULL, 0);

	FUZZ_CHECK((player.now - start) / NSEC_PER_MSEC <= ssd_epd_waveform_max_ms(waveform));
	if (sim_model_breaches(player.model, player.now, breaches, sizeof(breaches))) {
		fputs(breaches, stderr);
		abort();
	}
	player_close(&player);
}

static bool try_on(const struct chip *chip, const u8 *data, size_t size)
{
	size_t at = chip->lut_bytes + chip->end_option;
	struct ssd_epd_waveform waveform;
	const struct ssd_epd_voltages *v = &waveform.voltages;
	char why[SSD_EPD_WHY_SIZE] = "";

	if (ssd_epd_waveform_parse(&waveform, chip->format, chip->colour, data, size, why)) {
		FUZZ_CHECK(why[0]);
		return false;
	}

	/* Only an unused VSH2 and the rounding of VCOM may differ from the file. */
	FUZZ_CHECK(size == at + VOLTAGES || (size == 112 && at == 105));
	FUZZ_CHECK(!memcmp(waveform.lut, data, chip->lut_bytes));
	FUZZ_CHECK(v->end_option == (chip->end_option ? data[at - 1] : 0));
	FUZZ_CHECK(v->vgh == data[at] && v->vsh1 == data[at + VSH1] && v->vsl == data[at + VSL]);
	FUZZ_CHECK(v->vsh2 == data[at + VSH2] || !data[at + VSH2]);
	FUZZ_CHECK(abs(v->vcom - data[at + VCOM]) < 4);
	FUZZ_CHECK(ssd_epd_waveform_max_ms(&waveform) <= SSD_EPD_MAX_WAVEFORM_MS);
	check_on_model(chip, &waveform);

	return true;
}

bool fuzz_run(const u8 *data, size_t size)
{
	bool accepted = false;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		accepted |= try_on(&chips[i], data, size);

	return accepted;
}

/* A code from a table, or now and then from just past either end of it. */
static u8 code_near(u8 first, u8 last, u8 step)
{
	if (!fuzz_below(16))
		return fuzz_below(2) ? first - 1 - fuzz_below(step) : last + 1 + fuzz_below(step);

	return first + step * fuzz_below((last - first) / step + 1);
}

/* Four tables of levels, VCOM's, the timing of each group, and the frame rates. */
static void generate_shared(struct fuzz_case *input, int groups, int group_bytes, int lut_bytes)
{
	int i = 0;

	for (; i < 5 * groups; i++)
		fuzz_add_byte(input, i < 4 * groups ? fuzz_below(256) : 0);
	for (; i < (5 + group_bytes) * groups; i++)
		fuzz_add_byte(input, fuzz_below(4) ? 0 : fuzz_below(8));
	for (; i < lut_bytes; i++)
		fuzz_add_byte(input, fuzz_below(8) << 4 | fuzz_below(8));
}

/* Groups of a count, four phases and two more counts; then the frame rate and the gates' flags. */
static void generate_1683(struct fuzz_case *input, int groups)
{
	for (int i = 0; i < 224; i++) {
		bool phase = i % 7 >= 1 && i % 7 <= 4;

		fuzz_add_byte(input, i / 7 >= groups ? 0 : fuzz_below(phase ? 256 : 3));
	}
	fuzz_add_byte(input, fuzz_below(2) ? code_near(1, 5, 1) : code_near(9, 12, 1));
	fuzz_add_byte(input, fuzz_below(256));
	fuzz_add_byte(input, fuzz_below(16));
}

void fuzz_generate(struct fuzz_case *input)
{
	const struct chip *chip = &chips[fuzz_below(ARRAY_SIZE(chips))];
	bool is_1677 = chip->format == &ssd_epd_format_1677;
	bool is_1683 = chip->format == &ssd_epd_format_1683;

	if (is_1683)
		generate_1683(input, chip->colour ? 32 : 30);
	else
		generate_shared(input, is_1677 ? 10 : 12, is_1677 ? 5 : 7, chip->lut_bytes);

	if (chip->end_option)
		fuzz_add_byte(input, 0x22);
	fuzz_add_byte(input, code_near(is_1677 ? 0x07 : 0x03, 0x17, 1));
	fuzz_add_byte(input, code_near(is_1683 ? 0x21 : 0x23, 0x4b, 1));
	fuzz_add_byte(input, fuzz_below(4) ? code_near(0x8e, is_1683 ? 0xcc : 0xce, 1) :
					     code_near(0x23, 0x4b, 1));
	fuzz_add_byte(input, code_near(is_1677 ? 0x1a : 0x0a, 0x3a, 2));
	fuzz_add_byte(input, code_near(0x08, is_1677 ? 0xa0 : 0x78, 2));
}
