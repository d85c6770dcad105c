// SPDX-License-Identifier: GPL-2.0-only
/* A planner, and a naive chip that carries out its plans and checks them. */

#include <linux/mm.h>
#include <linux/slab.h>

#include "plan_rig.h"

/* No picture has this pixel. */
#define GARBAGE		0xdeadbeef

#define TFT(bytes)	.unit = bytes, .scroll_step = 1
#define TFT_SPI(bytes)	{ TFT(bytes), .window = 79, .scroll = 20 }
#define CSTN_SPI	{ .window = 63, .unit = 2, .min_size = 2, .scroll = 20, \
			  .scroll_step = 4, .fill = 49, .fill_1k = 660 }
#define MONO_SPI	{ .window = 24, .unit = 1, .paged = true, .scroll = 12, .scroll_step = 1 }

const struct ssd_rig_chip ssd_rig_chips[RIG_CHIPS] = {
	[RIG_TFT] = { "tft", SSD_PALETTE_RGB565, 240, 320, 320, TFT_SPI(2) },
	[RIG_TFT_PARALLEL] = { "tft-parallel", SSD_PALETTE_RGB565, 240, 320, 320,
			       { TFT(2), .window = 16, .scroll = 4 } },
	[RIG_TFT_18_BIT] = { "tft-18-bit", SSD_PALETTE_RGB666, 129, 160, 320, TFT_SPI(3) },
	[RIG_TFT_SMALL] = { "tft-small", SSD_PALETTE_RGB565, 85, 99, 320, TFT_SPI(2) },
	[RIG_TFT_PLAIN] = { "tft-plain", SSD_PALETTE_RGB565, 64, 96, 320,
			    { .window = 79, .unit = 2 } },
	[RIG_CSTN] = { "cstn", SSD_PALETTE_RGB565, 132, 132, 132, CSTN_SPI },
	[RIG_CSTN_SMALL] = { "cstn-small", SSD_PALETTE_RGB565, 97, 67, 132, CSTN_SPI },
	[RIG_CSTN_TINY] = { "cstn-tiny", SSD_PALETTE_RGB565, 2, 2, 132, CSTN_SPI },
	[RIG_MONO] = { "mono", SSD_PALETTE_MONO, 96, 64, 64, MONO_SPI },
	[RIG_MONO_SMALL] = { "mono-small", SSD_PALETTE_MONO, 61, 42, 64, MONO_SPI },
};

KUNIT_ARRAY_PARAM_DESC(chip, ssd_rig_chips, name);

const void *ssd_rig_gen_params(const void *prev, char *desc)
{
	return chip_gen_params(prev, desc);
}

static void image_alloc(struct ssd_rig *rig, struct ssd_image *image, int height)
{
	size_t size = ssd_image_init(image, rig->chip->palette, rig->chip->width, height);

	image->pixels = kunit_kzalloc(rig->test, size, GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(rig->test, image->pixels);
}

static void lose_ram(struct ssd_rig *rig, unsigned int origin)
{
	memset32(rig->ram[0], GARBAGE, sizeof(rig->ram) / sizeof(u32));
	rig->origin = origin;
	ssd_plan_forget(&rig->planner, origin);
}

struct ssd_rig *ssd_rig_new(struct kunit *test, const struct ssd_rig_chip *chip)
{
	struct ssd_rig *rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->chip = chip;
	rig->glass = RECT(0, 0, chip->width, chip->height);
	rig->planner.costs = chip->costs;
	rig->canvas.damage = &rig->damage;
	prandom_seed_state(&rig->canvas.random, chip->width + chip->costs.window);
	image_alloc(rig, &rig->canvas.image, chip->height);
	image_alloc(rig, &rig->planner.sent, chip->ram_rows);

	lose_ram(rig, 0);
	ssd_rig_flush(rig);
	rig->fills = 0;

	return rig;
}

static unsigned int price(const struct ssd_costs *costs, int width, int height, bool fill)
{
	if (fill)
		return costs->fill + DIV_ROUND_UP(width * height * costs->fill_1k, 1024);

	return costs->window + costs->unit * width * (costs->paged ? 1 : height);
}

/* Writing all of the glass: page by page, or in two parts if it spans the ring's end. */
static unsigned int frame_price(const struct ssd_rig *rig)
{
	const struct ssd_rig_chip *chip = rig->chip;
	int wrapped = rig->origin + chip->height - chip->ram_rows;
	int least = chip->costs.min_size;

	if (chip->costs.paged)
		return price(&chip->costs, chip->width, 0, false) *
		       DIV_ROUND_UP(min_t(int, rig->origin % 8 + chip->height, chip->ram_rows), 8);
	if (wrapped <= 0 || chip->height == chip->ram_rows)
		return price(&chip->costs, chip->width, chip->height, false);

	return price(&chip->costs, chip->width, max(wrapped, least), false) +
	       price(&chip->costs, chip->width, max(chip->height - wrapped, least), false);
}

static bool window_is_legal(const struct ssd_rig_chip *chip, const struct ssd_window *w)
{
	if (chip->costs.paged && (w->y % 8 || w->height != 8))
		return false;

	return min(w->width, w->height) >= max(chip->costs.min_size, 1U) &&
	       w->x + w->width <= chip->width && w->y + w->height <= chip->ram_rows &&
	       (!w->fill || chip->costs.fill);
}

static unsigned int carry_out(struct ssd_rig *rig, const struct ssd_window *w)
{
	const struct ssd_image *sent = &rig->planner.sent;
	int x, y;

	KUNIT_ASSERT_TRUE_MSG(rig->test, window_is_legal(rig->chip, w), "flush %u: %ux%u at %u,%u",
			      rig->flushes, w->width, w->height, w->x, w->y);

	for (y = w->y; y < w->y + w->height; y++) {
		for (x = w->x; x < w->x + w->width; x++)
			rig->ram[y][x] = w->fill ? ssd_draw_get(sent, w->x, w->y) :
						   ssd_draw_get(sent, x, y);
	}
	rig->fills += w->fill;

	return price(&rig->chip->costs, w->width, w->height, w->fill);
}

static void check_glass(struct ssd_rig *rig)
{
	int x, y;

	for (y = 0; y < rig->chip->height; y++) {
		const u32 *row = rig->ram[(rig->origin + y) % rig->chip->ram_rows];

		for (x = 0; x < rig->chip->width; x++) {
			if (row[x] != ssd_draw_get(&rig->canvas.image, x, y))
				KUNIT_FAIL_AND_ABORT(rig->test, "flush %u: wrong pixel at %d,%d",
						     rig->flushes, x, y);
		}
	}
}

unsigned int ssd_rig_flush(struct ssd_rig *rig)
{
	const struct ssd_costs *costs = &rig->chip->costs;
	unsigned int i, cost = 0, frame = frame_price(rig);
	struct ssd_planner *planner = &rig->planner;
	struct kunit *test = rig->test;

	rig->flushes++;
	ssd_plan(planner, &rig->canvas.image, &rig->damage);
	KUNIT_ASSERT_NULL(test, memchr_inv(&rig->damage, 0, sizeof(rig->damage)));
	KUNIT_ASSERT_LE(test, planner->count, SSD_MAX_WINDOWS);

	for (i = 0; i < planner->count; i++)
		cost += carry_out(rig, &planner->windows[i]);

	if (planner->origin != rig->origin) {
		KUNIT_ASSERT_NE(test, costs->scroll_step, 0);
		KUNIT_ASSERT_EQ(test, planner->origin % costs->scroll_step, 0);
		KUNIT_ASSERT_LT(test, planner->origin, rig->chip->ram_rows);
		rig->origin = planner->origin;
		rig->scrolls++;
		cost += costs->scroll;
	}

	check_glass(rig);
	KUNIT_ASSERT_EQ_MSG(test, planner->cost, cost, "flush %u", rig->flushes);
	KUNIT_ASSERT_LE_MSG(test, cost, frame, "flush %u", rig->flushes);

	return cost;
}

void ssd_rig_fail(struct ssd_rig *rig, unsigned int origin)
{
	ssd_plan(&rig->planner, &rig->canvas.image, &rig->damage);
	lose_ram(rig, origin);
}
