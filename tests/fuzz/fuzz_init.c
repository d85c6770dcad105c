// SPDX-License-Identifier: GPL-2.0-only
/* fbtft's init lists. The SSD1289 model is the judge: what is accepted burns no OTP. */

#include "../../drivers/chips/ssd1289-parse.h"
#include "fuzz.h"
#include "player.h"

static void send(struct player *player, enum trace_kind kind, u16 word)
{
	const u8 bytes[] = { word >> 8, word };
	struct trace_event event = { .kind = kind, .bytes = bytes, .count = sizeof(bytes) };
	struct trace_error error;

	FUZZ_CHECK(player_step(player, &event, &error));
}

static void check_on_model(const struct ssd1289_step *steps, int count)
{
	struct trace_event panel = { .text = "chip=ssd1289 size=2x2" };
	struct trace_error error;
	unsigned int pauses = 0;
	struct player player;
	char breaches[8192];

	FUZZ_CHECK(player_open(&player, &(struct trace){ &panel, 1 }, &error));
	for (; count--; steps++) {
		if (steps->pause) {
			pauses += steps->value;
			continue;
		}

		sim_model_clear(player.model);
		send(&player, TRACE_COMMAND, steps->index);
		send(&player, TRACE_DATA, steps->value);
		if (sim_model_breaches(player.model, player.now, breaches, sizeof(breaches)))
			FUZZ_CHECK(!strstr(breaches, "otp:"));
	}
	FUZZ_CHECK(pauses <= SSD1289_INIT_MAX_MS);
	player_close(&player);
}

bool fuzz_run(const u8 *data, size_t size)
{
	size_t count = size / sizeof(u32);
	struct ssd1289_step *steps = calloc(count, sizeof(*steps));
	u32 *cells = calloc(count, sizeof(*cells));
	char why[SSD1289_WHY_SIZE] = "";
	int ret;

	memcpy(cells, data, count * sizeof(*cells));
	ret = ssd1289_parse_init(cells, count, steps, why);
	if (ret >= 0)
		check_on_model(steps, ret);
	else
		FUZZ_CHECK(why[0]);
	free(cells);
	free(steps);

	return ret >= 0;
}

static void add_cell(struct fuzz_case *input, u32 cell)
{
	for (unsigned int i = 0; i < sizeof(cell); i++)
		fuzz_add_byte(input, ((u8 *)&cell)[i]);
}

void fuzz_generate(struct fuzz_case *input)
{
	static const u16 near_the_otp[] = { 0x0006, 0x000a, 0x80c0 };

	for (int writes = 1 + fuzz_below(20); writes; writes--) {
		if (!fuzz_below(8))
			add_cell(input, 0x2000000 + fuzz_below(2000));
		add_cell(input, 0x1000000 + fuzz_below(0x50));
		add_cell(input, fuzz_below(2) ? FUZZ_PICK(near_the_otp) : fuzz_below(0x10000));
	}
}
