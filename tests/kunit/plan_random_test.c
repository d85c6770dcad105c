// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner on seeded pictures, with each chip's costs. After every flush the
 * rig checks the glass, the windows, and that a full frame would not be cheaper.
 */

#include "plan_rig.h"

#define STEPS		400

static struct drm_rect random_rect(struct ssd_rig *rig, int most)
{
	struct ssd_canvas *canvas = &rig->canvas;
	int width = 1 + ssd_draw_random(canvas, min(most, rig->chip->width));
	int height = 1 + ssd_draw_random(canvas, min(most, rig->chip->height));
	int x = ssd_draw_random(canvas, rig->chip->width - width + 1);
	int y = ssd_draw_random(canvas, rig->chip->height - height + 1);

	return RECT(x, y, width, height);
}

/* All of the glass, or all but a bar on some of its sides. */
static void random_scroll(struct ssd_rig *rig)
{
	struct ssd_canvas *canvas = &rig->canvas;
	int reach = rig->chip->height / 3, bars = ssd_draw_random(canvas, 16);
	struct drm_rect r = rig->glass;

	r.y1 += bars & 1 ? r.y2 / 9 : 0;
	r.y2 -= bars & 2 ? r.y2 / 11 : 0;
	r.x1 += bars >= 12 ? r.x2 / 7 : 0;
	ssd_draw_shift(canvas, r, ssd_draw_random(canvas, 2 * reach + 1) - reach);
}

static void random_edit(struct ssd_rig *rig)
{
	struct ssd_canvas *canvas = &rig->canvas;

	switch (ssd_draw_random(canvas, 12)) {
	case 0 ... 1:
		ssd_draw_box(canvas, random_rect(rig, 4), NOISE);
		break;
	case 2 ... 3:
		ssd_draw_box(canvas, random_rect(rig, SSD_MAX_HEIGHT), NOISE);
		break;
	case 4 ... 5:
		ssd_draw_box(canvas, random_rect(rig, SSD_MAX_HEIGHT), ssd_draw_random(canvas, 3));
		break;
	case 6:
		ssd_draw_log(canvas, random_rect(rig, SSD_MAX_HEIGHT), 8, rig->flushes);
		break;
	case 7:
		ssd_draw_specks(canvas, 1 + ssd_draw_random(canvas, 9));
		break;
	default:
		random_scroll(rig);
	}
}

static void edits_scrolls_and_failures(struct kunit *test)
{
	struct ssd_rig *rig = ssd_rig_new(test, test->param_value);
	const struct ssd_rig_chip *chip = rig->chip;
	struct ssd_canvas *canvas = &rig->canvas;

	while (rig->flushes < STEPS) {
		do {
			random_edit(rig);
		} while (!ssd_draw_random(canvas, 3));

		if (ssd_draw_random(canvas, 25))
			ssd_rig_flush(rig);
		else
			ssd_rig_fail(rig, round_down(ssd_draw_random(canvas, chip->ram_rows), 4));
	}

	if (chip->height > 2) {
		KUNIT_EXPECT_EQ(test, rig->scrolls > 0, chip->costs.scroll_step > 0);
		KUNIT_EXPECT_EQ(test, rig->fills > 0, chip->costs.fill > 0);
	}
}

/* No plan is dearer than a window for each thing that was drawn. */
static void rectangles_cost_no_more_than_their_own_windows(struct kunit *test)
{
	struct ssd_rig *rig = ssd_rig_new(test, &ssd_rig_chips[RIG_TFT]);
	unsigned int i, own = 0, planned = 0;

	while (rig->flushes < STEPS) {
		for (i = 0; i <= rig->flushes % 8; i++) {
			struct drm_rect r = random_rect(rig, 60);

			ssd_draw_box(&rig->canvas, r, NOISE);
			own += rig->chip->costs.window +
			       rig->chip->costs.unit * drm_rect_width(&r) * drm_rect_height(&r);
		}
		planned += ssd_rig_flush(rig);
	}

	KUNIT_EXPECT_LE(test, planned, own);
}

/* Each new line costs about a line, whatever the font, and all round the ring. */
static void a_log_scrolls_in_any_font(struct kunit *test)
{
	struct ssd_rig *rig = ssd_rig_new(test, test->param_value);
	const struct ssd_rig_chip *chip = rig->chip;
	const struct ssd_costs *costs = &chip->costs;
	int size, line;

	for (size = 6; size <= min(32, chip->height / 4); size++) {
		/* The rows below the last line stay put, and so are sent again. */
		int rows = size + chip->height % size + costs->min_size;
		int units = costs->paged ? DIV_ROUND_UP(rows, 8) + 1 : rows;
		int most = costs->scroll + units * chip->width * costs->unit +
			   (costs->paged ? units : 2) * costs->window;

		if (!costs->scroll_step || size % costs->scroll_step)
			continue;

		ssd_draw_all(&rig->canvas, 0);
		for (line = 0; line <= chip->ram_rows / size + 1; line++) {
			ssd_draw_log(&rig->canvas, rig->glass, size, line);
			ssd_rig_flush(rig);
			if (line)
				KUNIT_EXPECT_LE_MSG(test, rig->planner.cost, most,
						    "size %d, line %d", size, line);
		}
	}
}

/* Lattices of every spacing near the price of a window: the most windows there can be. */
static void lattices_stay_within_bounds(struct kunit *test)
{
	static const int spacings[] = { 1, 2, 3, 5, 9, 10, 11, 26, 33, 41, 42, 64 };
	struct ssd_rig *rig = ssd_rig_new(test, test->param_value);
	int i, x, y, down, slant;

	for (i = 0; i < ARRAY_SIZE(spacings) * 6; i++) {
		down = 1 + i % 3;
		slant = i / 3 % 2 * (spacings[i / 6] / 2);

		for (y = 0; y < rig->chip->height; y += down) {
			for (x = y / down % 2 * slant; x < rig->chip->width; x += spacings[i / 6])
				ssd_draw_box(&rig->canvas, RECT(x, y, 1, 1), NOISE);
		}
		ssd_rig_flush(rig);
	}
}

static struct kunit_case plan_random_cases[] = {
	KUNIT_CASE_PARAM(edits_scrolls_and_failures, ssd_rig_gen_params),
	KUNIT_CASE(rectangles_cost_no_more_than_their_own_windows),
	KUNIT_CASE_PARAM(a_log_scrolls_in_any_font, ssd_rig_gen_params),
	KUNIT_CASE_PARAM(lattices_stay_within_bounds, ssd_rig_gen_params),
	{}
};

static struct kunit_suite plan_random_suite = {
	.name = "ssd_plan_random",
	.test_cases = plan_random_cases,
};

kunit_test_suite(plan_random_suite);
