// SPDX-License-Identifier: GPL-2.0-only
/*
 * SSD1289 and SSD1298: the RGB input. The chip counts clocks and lines from
 * the sync pulses, and takes what is on the data lines when R16 and R17 say
 * that the picture has begun, wherever the host has put it.
 */
#include "ssd1289.h"

/* Section 12 and the tables after figure 13-4; the SSD1298's table 12-4. */
#define MIN_HZ		1000000
#define MAX_HZ		8220000
#define MAX_HZ_1298	3950000
#define MAX_LINE_HZ	29300
#define MAX_FRAME_HZ	90

#define ENTRY_DIRECTION	(ENTRY_ID1 | ENTRY_ID0 | ENTRY_AM)

/* Table 6-3; the SSD1298's table 5-3. */
int tft_check_straps(struct tft *t, struct sim_text *error)
{
	if (!t->straps || t->m.bus == (tft_is_1298(t) ? SIM_BUS_SPI3 : SIM_BUS_SPI4))
		return 0;
	sim_print(error, "rgb: the %s has it only with bus=spi%d", t->m.chip->name,
		  tft_is_1298(t) ? 3 : 4);
	return -EINVAL;
}

bool tft_entry_is_modelled(const struct tft *t, u16 entry)
{
	if (entry & ENTRY_VSMODE)
		return false;
	if (entry & ENTRY_WMODE &&
	    (!t->straps || (entry & ENTRY_DIRECTION) != (ENTRY_ID1 | ENTRY_ID0)))
		return false;
	if (tft_is_1298(t))
		return true;
	if (entry & (ENTRY_LG | ENTRY_DMODE_BOTH))
		return false;
	return !(entry & ENTRY_DMODE_VIDEO) || (t->straps && entry & ENTRY_OEDEF);
}

/* Table 6-2: DOTCLK takes the oscillator's place, unless R11 gives it back. */
bool tft_is_clocked(const struct tft *t)
{
	u16 entry = t->regs[R_ENTRY];

	if (!t->straps || t->video.hz)
		return true;
	return tft_is_1298(t) ? entry & ENTRY_OSCILLATOR : !(entry & ENTRY_DMODE);
}

static int data_lines(const struct tft *t)
{
	return t->straps == TFT_RGB_16 ? 16 : 18;
}

static bool ignores_syncs(const struct tft *t)
{
	return tft_is_1298(t) && t->regs[R_ENTRY] & ENTRY_DENMODE;
}

/* The bits of R15 that do not suit the signal. */
static u16 wrong_polarities(const struct tft *t)
{
	const struct sim_video *video = &t->video;
	u16 suitable = (video->changes_on_rise != t->dot_edge_falling ? GENERIC_INVDOT : 0) |
		       (video->enable_low ? GENERIC_INVDEN : 0) |
		       (video->h.sync_high ? GENERIC_INVHS : 0) |
		       (video->v.sync_high ? GENERIC_INVVS : 0);
	u16 wrong = (t->regs[R_GENERIC] & 0xf) ^ suitable;

	return ignores_syncs(t) ? wrong & ~(GENERIC_INVHS | GENERIC_INVVS) : wrong;
}

/* Where the picture starts. With the wrong polarity, the count begins as the pulse ends. */
static int lead(const struct sim_scan *scan, bool wrong_polarity)
{
	return scan->back + (wrong_polarity ? 0 : scan->sync);
}

/* What the chip takes for that place. The host sends black outside its picture. */
u32 tft_video_pixel(const struct tft *t, int x, int y)
{
	u16 h_porch = t->regs[R_H_PORCH], v_porch = t->regs[R_V_PORCH];
	const struct sim_video *video = &t->video;
	u16 wrong = wrong_polarities(t);
	u32 pixel;

	if (!video->hz || video->lines != data_lines(t) || wrong & GENERIC_INVDEN)
		return LCD_BLACK;

	if (!ignores_syncs(t)) {
		if (x >= PORCH_WIDTH(h_porch))
			return LCD_BLACK;
		x += PORCH_H_BACK(h_porch) - lead(&video->h, wrong & GENERIC_INVHS);
		y += PORCH_V_BACK(v_porch) - lead(&video->v, wrong & GENERIC_INVVS);
		if (y >= video->v.active + video->v.front - PORCH_V_FRONT(v_porch))
			return LCD_BLACK;
	}
	/* Data that change on the sampling edge arrive a clock late. */
	if (wrong & GENERIC_INVDOT)
		x--;
	if (x < 0 || x >= video->h.active || y < 0 || y >= video->v.active)
		return LCD_BLACK;

	pixel = video->pixels[y * video->h.active + x];
	if (video->lines == 18)
		return lcd_rgb666_bytes(pixel);
	return lcd_rgb565((pixel >> 8 & 0xf800) | (pixel >> 5 & 0x07e0) | (pixel >> 3 & 0x1f));
}

/* R11's WMode. What does not fit into the window is dropped. */
static void write_video_to_ram(struct tft *t)
{
	int left = t->regs[R_H_WINDOW] & 0xff, top = t->regs[R_V_START];
	int right = min_t(int, t->regs[R_H_WINDOW] >> 8, TFT_SOURCES - 1);
	int bottom = min_t(int, t->regs[R_V_END], TFT_GATES - 1);
	int x, y;

	for (y = top; y <= bottom; y++) {
		for (x = left; x <= right; x++) {
			t->noise_pixels -= !!(t->ram[y][x] & LCD_NOISE);
			t->ram[y][x] = tft_video_pixel(t, x - left, y - top);
		}
	}
}

static u32 total(const struct sim_scan *scan)
{
	return scan->active + scan->front + scan->sync + scan->back;
}

static void check_clock(struct tft *t)
{
	u32 hz = t->video.hz, line = total(&t->video.h);
	struct sim_model *m = &t->m;

	if (hz > (tft_is_1298(t) ? MAX_HZ_1298 : MAX_HZ) || (!tft_is_1298(t) && hz < MIN_HZ))
		sim_breach(m, SIM_RULE_CLOCK, "DOTCLK of %u Hz is out of range", hz);
	else if (!tft_is_1298(t) && hz > MAX_LINE_HZ * line)
		sim_breach(m, SIM_RULE_CLOCK, "%u lines a second, the limit is %u",
			   hz / line, MAX_LINE_HZ);
	else if (!tft_is_1298(t) && hz > MAX_FRAME_HZ * line * total(&t->video.v))
		sim_breach(m, SIM_RULE_CLOCK, "more than %u frames a second", MAX_FRAME_HZ);
}

static void check_signal(struct tft *t)
{
	static const char *const names[] = { "VSYNC", "HSYNC", "DEN", "DOTCLK" };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (wrong_polarities(t) & BIT(i))
			sim_breach(&t->m, LCD_RULE_POLARITY, "R15=%04x does not suit %s",
				   t->regs[R_GENERIC], names[i]);
	if (t->video.lines != data_lines(t))
		sim_breach(&t->m, SIM_RULE_WRONG_BUS, "video on %d lines, straps for %d",
			   t->video.lines, data_lines(t));
}

/* Call after a change of the signal, or of how the chip takes it. */
void tft_follow_video(struct tft *t)
{
	if (!t->straps || !t->m.powered || t->m.in_reset || tft_asleep(t))
		return;

	/* The scan stands still, and the glass holds DC. */
	if (!tft_is_clocked(t))
		sim_breach(&t->m, LCD_RULE_NO_CLOCK, "awake without DOTCLK");
	if (!t->video.hz)
		return;

	check_clock(t);
	/* Not before: R15 cannot be written in sleep mode. */
	if (t->lit)
		check_signal(t);
	if (t->regs[R_ENTRY] & ENTRY_WMODE)
		write_video_to_ram(t);
}

void tft_video(struct sim_model *m, const struct sim_video *video)
{
	struct tft *t = to_tft(m);

	if (!t->straps) {
		if (video)
			sim_breach(m, SIM_RULE_WRONG_BUS, "video, but the straps are not RGB");
		return;
	}

	if (video && !t->video.hz)
		t->video_started = m->now;
	t->video = video ? *video : (struct sim_video){ };
	tft_follow_video(t);
}

/* Table 6-2. The SSD1298 has no such pin. */
void tft_shut(struct sim_model *m, bool high)
{
	struct tft *t = to_tft(m);
	bool was_asleep = tft_asleep(t);

	if (tft_is_1298(t))
		return;

	t->shut = high;
	t->shut_fell |= !high;
	if (!m->powered || tft_asleep(t) == was_asleep)
		return;

	t->woke = m->now;
	tft_check_voltages(t);
	tft_update_glass(t);
}
