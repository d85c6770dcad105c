// SPDX-License-Identifier: GPL-2.0-only
/* The planner on pictures whose best plan is known. The rig checks every glass. */

#include "plan_rig.h"

#define RED	0xf800

static struct ssd_rig *rig_for(struct kunit *test, int chip)
{
	return ssd_rig_new(test, &ssd_rig_chips[chip]);
}

static void noise(struct ssd_rig *rig, int x, int y, int width, int height)
{
	ssd_draw_box(&rig->canvas, RECT(x, y, width, height), NOISE);
}

static bool has_window(const struct ssd_planner *planner, const struct ssd_window *want)
{
	const struct ssd_window *w;

	for (w = planner->windows; w < planner->windows + planner->count; w++) {
		if (w->x == want->x && w->y == want->y && w->width == want->width &&
		    w->height == want->height && w->fill == want->fill)
			return true;
	}

	return false;
}

static void expect_windows(struct ssd_rig *rig, const struct ssd_window *want, size_t count)
{
	ssd_rig_flush(rig);
	KUNIT_EXPECT_EQ_MSG(rig->test, rig->planner.count, count, "flush %u", rig->flushes);
	for (; count--; want++)
		KUNIT_EXPECT_TRUE_MSG(rig->test, has_window(&rig->planner, want),
				      "flush %u: %ux%u at %u,%u", rig->flushes, want->width,
				      want->height, want->x, want->y);
}

/* Flush, and expect just these windows in any order. */
#define expect_plan(rig, ...)						\
({									\
	const struct ssd_window __want[] = { __VA_ARGS__ };		\
									\
	expect_windows(rig, __want, ARRAY_SIZE(__want));		\
})

static void unknown_ram_takes_one_window(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);

	ssd_rig_fail(rig, 0);
	expect_plan(rig, { 0, 0, 240, 320 });
}

static void damage_without_change_is_free(struct kunit *test)
{
	struct ssd_rig *rig = ssd_rig_new(test, test->param_value);

	ssd_draw_all(&rig->canvas, 0);
	KUNIT_EXPECT_EQ(test, ssd_rig_flush(rig), 0);
}

static void only_damage_is_compared(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);

	noise(rig, 0, 0, 240, 320);
	memset(&rig->damage, 0, sizeof(rig->damage));
	ssd_plan(&rig->planner, &rig->canvas.image, &rig->damage);
	KUNIT_EXPECT_EQ(test, rig->planner.count, 0);
}

/* Every bit of a pixel counts, at every place in the words that are compared. */
static void every_bit_of_every_column(struct kunit *test)
{
	struct ssd_rig *rig = ssd_rig_new(test, test->param_value);
	const struct ssd_rig_chip *chip = rig->chip;
	int x, bits = chip->costs.paged ? 2 : chip->costs.unit == 2 ? 16 : 18;
	int size = max(chip->costs.min_size, 1U);

	for (x = 0; x < chip->width; x++) {
		ssd_draw_box(&rig->canvas, RECT(x, 0, 1, 1), BIT((x + x / 16) % bits));
		expect_plan(rig,
			    { min(x, chip->width - size), 0, size, chip->costs.paged ? 8 : size });
	}
}

static void whole_damage_shrinks_to_the_change(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);

	ssd_draw_all(&rig->canvas, 0);
	noise(rig, 51, 77, 40, 16);
	expect_plan(rig, { 51, 77, 40, 16 });
}

static void far_changes_go_apart(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);

	noise(rig, 0, 0, 16, 16);
	noise(rig, 224, 304, 16, 16);
	noise(rig, 200, 7, 16, 16);
	expect_plan(rig, { 0, 0, 16, 16 }, { 224, 304, 16, 16 }, { 200, 7, 16, 16 });
}

/* A window costs 79 bytes: more than 39 pixels, and less than 40. */
static void gaps_are_bridged_up_to_the_price_of_a_window(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);
	int x;

	for (x = 0; x < 70; x++) {
		noise(rig, x, 9, 5, 1);
		noise(rig, x + 5 + 39, 9, 5, 1);
		expect_plan(rig, { x, 9, 49, 1 });

		noise(rig, x, 9, 5, 1);
		noise(rig, x + 5 + 40, 9, 5, 1);
		expect_plan(rig, { x, 9, 5, 1 }, { x + 45, 9, 5, 1 });
	}

	noise(rig, 60, 9, 13, 10);
	noise(rig, 60, 22, 13, 10);
	expect_plan(rig, { 60, 9, 13, 23 });

	noise(rig, 60, 9, 13, 10);
	noise(rig, 60, 23, 13, 10);
	expect_plan(rig, { 60, 9, 13, 10 }, { 60, 23, 13, 10 });
}

static void a_cheap_window_bridges_less(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT_PARALLEL);

	noise(rig, 0, 9, 5, 1);
	noise(rig, 14, 9, 5, 1);
	expect_plan(rig, { 0, 9, 5, 1 }, { 14, 9, 5, 1 });
}

static void one_clean_column_parts_tall_bars(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);

	noise(rig, 60, 100, 4, 200);
	noise(rig, 65, 100, 4, 200);
	expect_plan(rig, { 60, 100, 4, 200 }, { 65, 100, 4, 200 });
}

static void a_slightly_narrower_part_goes_apart_if_it_is_tall(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);

	noise(rig, 0, 0, 240, 10);
	noise(rig, 0, 10, 230, 300);
	expect_plan(rig, { 0, 0, 240, 10 }, { 0, 10, 230, 300 });
}

static void an_outline_is_four_windows(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);

	noise(rig, 10, 10, 200, 200);
	ssd_draw_box(&rig->canvas, RECT(12, 12, 196, 196), 0);
	expect_plan(rig, { 10, 10, 200, 2 }, { 10, 12, 2, 196 }, { 208, 12, 2, 196 },
		    { 10, 208, 200, 2 });
}

/* Squares of n pixels a side cost 79 / n + 2 * n for each row, which is least at 6. */
static void a_diagonal_is_a_staircase(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT);
	int i;

	for (i = 0; i < 240; i++)
		noise(rig, i, i, 1, 1);
	KUNIT_EXPECT_EQ(test, ssd_rig_flush(rig), 40 * (79 + 6 * 6 * 2));
}

static void too_many_windows_are_merged_not_given_up(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT_PARALLEL);

	ssd_draw_specks(&rig->canvas, 5);
	KUNIT_EXPECT_LT(test, ssd_rig_flush(rig), 240 * 320 * 2 / 2);
}

/* The best cover of what is not black, by windows of @height rows on a grid. */
static unsigned int price_of_strips(const struct ssd_rig *rig, int height)
{
	const struct ssd_costs *costs = &rig->chip->costs;
	unsigned int column = height * costs->unit, price = 0;
	int x, y, row, last;

	for (y = 0; y < rig->chip->height; y += height) {
		for (x = 0, last = -1000; x < rig->chip->width; x++) {
			u16 any = 0;

			for (row = y; row < y + height; row++)
				any |= *(u16 *)ssd_image_at(&rig->canvas.image, x, row);
			if (!any)
				continue;

			price += min((x - last) * column, costs->window + column);
			last = x;
		}
	}

	return price;
}

static void specks_cost_less_than_strips_of_any_one_height(struct kunit *test)
{
	int percent, height;

	for (percent = 4; percent <= 7; percent++) {
		struct ssd_rig *rig = rig_for(test, RIG_TFT);
		unsigned int price;

		ssd_draw_specks(&rig->canvas, percent);
		price = ssd_rig_flush(rig);
		for (height = 1; height <= SSD_BAND_ROWS; height *= 2)
			KUNIT_EXPECT_LT_MSG(test, price, price_of_strips(rig, height),
					    "%d%%, %d rows", percent, height);
	}
}

static void the_least_size_stays_inside_the_ram(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_CSTN);

	noise(rig, 131, 131, 1, 1);
	expect_plan(rig, { 130, 130, 2, 2 });
}

static void windows_are_pages(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_MONO);

	noise(rig, 3, 7, 4, 2);
	noise(rig, 31, 1, 1, 1);
	noise(rig, 32, 15, 1, 1);
	expect_plan(rig, { 3, 0, 29, 8 }, { 3, 8, 4, 8 }, { 32, 8, 1, 8 });
}

static void solid_areas_are_filled(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_CSTN);

	ssd_draw_box(&rig->canvas, RECT(5, 6, 100, 90), RED);
	noise(rig, 5, 40, 100, 3);
	expect_plan(rig, { 5, 6, 100, 34, true }, { 5, 40, 100, 3 }, { 5, 43, 100, 53, true });

	ssd_draw_box(&rig->canvas, RECT(110, 6, 20, 20), RED);
	ssd_draw_box(&rig->canvas, RECT(129, 25, 1, 1), RED + 1);
	expect_plan(rig, { 110, 6, 20, 19, true }, { 110, 25, 20, 2 });
}

static void wiping_specks_is_one_fill(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_CSTN);

	ssd_draw_specks(&rig->canvas, 30);
	ssd_rig_flush(rig);
	ssd_draw_all(&rig->canvas, 0);
	expect_plan(rig, { 0, 0, 132, 132, true });
}

static struct ssd_rig *rig_with_noise(struct kunit *test, int chip)
{
	struct ssd_rig *rig = rig_for(test, chip);

	ssd_draw_all(&rig->canvas, NOISE);
	ssd_rig_flush(rig);

	return rig;
}

static void a_scroll_sends_only_the_new_rows(struct kunit *test)
{
	struct ssd_rig *rig = rig_with_noise(test, RIG_TFT);

	ssd_draw_shift(&rig->canvas, rig->glass, 8);
	ssd_draw_box(&rig->canvas, RECT(0, 312, 240, 8), RED);
	expect_plan(rig, { 0, 0, 240, 8 });
	KUNIT_EXPECT_EQ(test, rig->origin, 8);

	ssd_draw_shift(&rig->canvas, rig->glass, -3);
	ssd_draw_box(&rig->canvas, RECT(0, 0, 240, 3), 0);
	expect_plan(rig, { 0, 5, 240, 3 });
	KUNIT_EXPECT_EQ(test, rig->origin, 5);

	noise(rig, 0, 0, 240, 320);
	expect_plan(rig, { 0, 0, 240, 320 });
}

static void a_status_bar_is_sent_again(struct kunit *test)
{
	struct ssd_rig *rig = rig_with_noise(test, RIG_TFT);

	ssd_draw_shift(&rig->canvas, RECT(0, 16, 240, 304), 8);
	expect_plan(rig, { 0, 0, 240, 24 });
	KUNIT_EXPECT_EQ(test, rig->origin, 8);
}

static void a_side_bar_is_sent_again(struct kunit *test)
{
	struct ssd_rig *rig = rig_with_noise(test, RIG_TFT);

	ssd_draw_shift(&rig->canvas, RECT(0, 0, 230, 320), 8);
	KUNIT_EXPECT_LE(test, ssd_rig_flush(rig), 2 * (240 * 8 + 10 * 312) + 2 * 79 + 20);
}

static void a_scroll_that_disturbs_more_is_not_made(struct kunit *test)
{
	struct ssd_rig *rig = rig_with_noise(test, RIG_TFT);

	ssd_draw_shift(&rig->canvas, RECT(0, 0, 240, 100), 8);
	expect_plan(rig, { 0, 0, 240, 92 });
	KUNIT_EXPECT_EQ(test, rig->origin, 0);
}

static void a_scroll_keeps_to_the_step(struct kunit *test)
{
	struct ssd_rig *rig = rig_with_noise(test, RIG_CSTN);

	ssd_draw_shift(&rig->canvas, rig->glass, 6);
	ssd_rig_flush(rig);
	KUNIT_EXPECT_EQ(test, rig->origin, 0);

	ssd_draw_shift(&rig->canvas, rig->glass, 12);
	ssd_rig_flush(rig);
	KUNIT_EXPECT_EQ(test, rig->origin, 12);
}

static void rows_off_the_glass_are_remembered(struct kunit *test)
{
	struct ssd_rig *rig = rig_for(test, RIG_TFT_SMALL);

	ssd_draw_log(&rig->canvas, rig->glass, 9, 0);
	ssd_rig_flush(rig);
	ssd_draw_log(&rig->canvas, rig->glass, 9, 2);
	expect_plan(rig, { 0, 99, 85, 18 });
	ssd_draw_log(&rig->canvas, rig->glass, 9, 0);
	KUNIT_EXPECT_EQ(test, ssd_rig_flush(rig), rig->chip->costs.scroll);
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(unknown_ram_takes_one_window),
	KUNIT_CASE_PARAM(damage_without_change_is_free, ssd_rig_gen_params),
	KUNIT_CASE(only_damage_is_compared),
	KUNIT_CASE_PARAM(every_bit_of_every_column, ssd_rig_gen_params),
	KUNIT_CASE(whole_damage_shrinks_to_the_change),
	KUNIT_CASE(far_changes_go_apart),
	KUNIT_CASE(gaps_are_bridged_up_to_the_price_of_a_window),
	KUNIT_CASE(a_cheap_window_bridges_less),
	KUNIT_CASE(one_clean_column_parts_tall_bars),
	KUNIT_CASE(a_slightly_narrower_part_goes_apart_if_it_is_tall),
	KUNIT_CASE(an_outline_is_four_windows),
	KUNIT_CASE(a_diagonal_is_a_staircase),
	KUNIT_CASE(too_many_windows_are_merged_not_given_up),
	KUNIT_CASE(specks_cost_less_than_strips_of_any_one_height),
	KUNIT_CASE(the_least_size_stays_inside_the_ram),
	KUNIT_CASE(windows_are_pages),
	KUNIT_CASE(solid_areas_are_filled),
	KUNIT_CASE(wiping_specks_is_one_fill),
	KUNIT_CASE(a_scroll_sends_only_the_new_rows),
	KUNIT_CASE(a_status_bar_is_sent_again),
	KUNIT_CASE(a_side_bar_is_sent_again),
	KUNIT_CASE(a_scroll_that_disturbs_more_is_not_made),
	KUNIT_CASE(a_scroll_keeps_to_the_step),
	KUNIT_CASE(rows_off_the_glass_are_remembered),
	{}
};

static struct kunit_suite plan_suite = {
	.name = "ssd_plan",
	.test_cases = plan_cases,
};

kunit_test_suite(plan_suite);
