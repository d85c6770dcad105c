// SPDX-License-Identifier: GPL-2.0-only
/*
 * Cover the dirty pixels with cheap windows, in three passes:
 *
 * 1. Clean columns separate things that stand side by side.
 * 2. Each piece is swept from top to bottom. Rectangles grow along its shapes
 *    for as long as they waste less than a window costs.
 * 3. Now that its height is known, each rectangle is cut at clean columns too.
 *
 * Only a few rectangles grow at a time, so the time is linear in the area.
 * Bands of scattered specks go to specks.c.
 */

#include <linux/kernel.h>

#include "plan.h"

#define SSD_COVER_TRACKS	12

/* The first pass cannot know how tall things are, and takes them for text. */
#define SSD_COVER_TEXT_ROWS	16

/*
 * A shape that the sweep follows. @tail grows row by row, and holds @used
 * pixels that have to be sent. @head lies above, and takes it over if that pays.
 */
struct ssd_track {
	struct drm_rect head, tail;
	int used;
};

/**
 * struct ssd_cover - the state of the passes
 * @planner: has the dirty pixels, and receives the windows
 * @wanted: the picture
 * @slack: the number of units that cost as much as a window
 * @columns: those that are dirty in any row, for the first pass
 * @tracks: the shapes that the second pass follows
 * @count: how many
 */
struct ssd_cover {
	struct ssd_planner *planner;
	const struct ssd_image *wanted;
	int slack;
	unsigned long columns[SSD_ROW_LONGS];
	struct ssd_track tracks[SSD_COVER_TRACKS];
	int count;
};

static int ssd_area(const struct drm_rect *r)
{
	return drm_rect_width(r) * drm_rect_height(r);
}

static __always_inline struct drm_rect ssd_union(const struct drm_rect *a,
						 const struct drm_rect *b)
{
	return (struct drm_rect){ min(a->x1, b->x1), min(a->y1, b->y1),
				  max(a->x2, b->x2), max(a->y2, b->y2) };
}

/* Also set the @gap bits above each bit that is set. */
static __always_inline unsigned long ssd_smear(unsigned long word, int gap)
{
	int done;

	if (gap >= BITS_PER_LONG)
		return word | -word;

	for (done = 1; 2 * done <= gap; done *= 2)
		word |= word << done;

	return word | word << (gap + 1 - done);
}

/*
 * Move @span on to the next set bits before @end that are at most @gap apart.
 * It takes a word at a time: find_next_bit() would need two calls for each
 * stroke of each letter.
 */
static __always_inline bool ssd_span_next(const unsigned long *bits, int end, int gap,
					  struct drm_rect *span)
{
	int x = span->x2, base = round_down(x, BITS_PER_LONG), reach = -1;

	for (; base < end && (reach < 0 || reach >= base); base += BITS_PER_LONG) {
		unsigned long word = bits[BIT_WORD((size_t)base)] & ssd_word_mask(base, x, end);
		unsigned long holes;

		if (!word)
			continue;
		if (reach < 0) {
			span->x1 = base + __ffs(word);
			reach = span->x1;
		}

		holes = reach - base < BITS_PER_LONG ? ~0UL << (reach - base) : 0;
		holes &= ~ssd_smear(word, gap);
		word &= holes ^ (holes - 1);
		if (word)
			span->x2 = base + __fls(word) + 1;
		if (holes)
			break;
		reach = span->x2 + gap;
	}

	return reach >= 0;
}

/* Set the columns that are dirty anywhere in @area, and maybe some beside it. */
static void ssd_dirty_columns(const struct ssd_cover *c, const struct drm_rect *area,
			      unsigned long columns[SSD_ROW_LONGS])
{
	int i, y;

	for (i = 0; i < SSD_ROW_LONGS; i++) {
		unsigned long bits = 0;

		if (i >= BIT_WORD(area->x1) && i < BITS_TO_LONGS(area->x2)) {
			for (y = area->y1; y < area->y2; y++)
				bits |= c->planner->dirty[y][i];
		}
		columns[i] = bits;
	}
}

static __always_inline bool ssd_rows_equal(const unsigned long *a, const unsigned long *b,
					   const struct drm_rect *area)
{
	unsigned long differ = 0;
	int base;

	for (base = round_down(area->x1, BITS_PER_LONG); base < area->x2; base += BITS_PER_LONG)
		differ |= (a[BIT_WORD((size_t)base)] ^ b[BIT_WORD((size_t)base)]) &
			  ssd_word_mask(base, area->x1, area->x2);

	return !differ;
}

/* Drop the clean rows at the top and the bottom. */
static struct drm_rect ssd_trim(const struct ssd_cover *c, struct drm_rect r)
{
	static const unsigned long clean[SSD_ROW_LONGS];

	while (r.y1 < r.y2 && ssd_rows_equal(c->planner->dirty[r.y1], clean, &r))
		r.y1++;
	while (r.y1 < r.y2 && ssd_rows_equal(c->planner->dirty[r.y2 - 1], clean, &r))
		r.y2--;

	return r;
}

/* The third pass, and the only one for a page, which is one unit high. */
static void ssd_cover_finish(struct ssd_cover *c, const struct drm_rect *rect)
{
	struct drm_rect span = { rect->x1, rect->y1, rect->x1, rect->y2 };
	bool paged = c->planner->costs.paged;
	int gap = paged ? c->slack : c->slack / drm_rect_height(rect);
	unsigned long columns[SSD_ROW_LONGS];

	ssd_dirty_columns(c, rect, columns);
	while (ssd_span_next(columns, rect->x2, gap, &span))
		ssd_add_window(c->planner, c->wanted, paged ? span : ssd_trim(c, span));
}

/* Make room for a new tail. */
static void ssd_track_settle(struct ssd_cover *c, struct ssd_track *t)
{
	struct drm_rect both = ssd_union(&t->head, &t->tail);

	if (ssd_area(&both) - ssd_area(&t->head) - ssd_area(&t->tail) <= c->slack) {
		t->head = both;
	} else {
		ssd_cover_finish(c, &t->head);
		t->head = t->tail;
	}
}

static void ssd_track_close(struct ssd_cover *c, struct ssd_track *t)
{
	ssd_track_settle(c, t);
	ssd_cover_finish(c, &t->head);
	*t = c->tracks[--c->count];
}

/* Give @span to the track that grows least, unless a window of its own is cheaper. */
static void ssd_track_span(struct ssd_cover *c, struct drm_rect span)
{
	int used = ssd_area(&span), least = c->slack + used + 1;
	struct ssd_track *t, *best = NULL;
	struct drm_rect both;

	for (t = c->tracks; t < c->tracks + c->count; t++) {
		both = ssd_union(&t->tail, &span);
		if (ssd_area(&both) - ssd_area(&t->tail) < least) {
			least = ssd_area(&both) - ssd_area(&t->tail);
			best = t;
		}
	}

	if (!best) {
		if (c->count == SSD_COVER_TRACKS)
			ssd_track_close(c, c->tracks);
		c->tracks[c->count++] = (struct ssd_track){ span, span, used };
		return;
	}

	/* A little waste in each row adds up, so it is the sum that counts. */
	both = ssd_union(&best->tail, &span);
	if (ssd_area(&both) - best->used - used <= c->slack) {
		best->tail = both;
		best->used += used;
	} else {
		ssd_track_settle(c, best);
		best->tail = span;
		best->used = used;
	}
}

/* The second pass. Rows that are alike are taken together. */
static void ssd_cover_sweep(struct ssd_cover *c, const struct drm_rect *area)
{
	int i, y = area->y1, looked = y;
	unsigned long columns[SSD_ROW_LONGS];

	while (y < area->y2) {
		struct drm_rect band = { area->x1, y, area->x2, y + SSD_BAND_ROWS };
		struct drm_rect span = { area->x1, y, area->x1 };
		const unsigned long *row = c->planner->dirty[y];
		enum ssd_band kind = SSD_BAND_SHAPES;
		int gap = c->slack;

		if (y >= looked && band.y2 <= area->y2) {
			kind = ssd_cover_specks(c->planner, c->wanted, &band, c->slack);
			looked = band.y2;
		}

		if (kind == SSD_BAND_SHAPES) {
			do {
				y++;
			} while (y < area->y2 && ssd_rows_equal(row, c->planner->dirty[y], area));
		} else {
			y = band.y2;
			row = columns;
			if (kind == SSD_BAND_DENSE)
				ssd_dirty_columns(c, &band, columns);
		}

		span.y2 = y;
		if (drm_rect_height(&span) > 1)
			gap /= drm_rect_height(&span);
		while (kind != SSD_BAND_COVERED && ssd_span_next(row, area->x2, gap, &span))
			ssd_track_span(c, span);

		for (i = c->count - 1; i >= 0; i--) {
			const struct drm_rect *tail = &c->tracks[i].tail;

			if (y == area->y2 || (y - tail->y2) * drm_rect_width(tail) > c->slack)
				ssd_track_close(c, &c->tracks[i]);
		}
	}
}

/* Cover @box with @split, or as a whole if that is cheaper. */
static __always_inline void
ssd_cover_try(struct ssd_cover *c, struct drm_rect box,
	      void (*split)(struct ssd_cover *c, const struct drm_rect *box))
{
	struct ssd_planner *planner = c->planner;
	unsigned int count = planner->count, cost = planner->cost, whole;

	ssd_add_window(planner, c->wanted, box);
	if (ssd_area(&box) <= c->slack)
		return;

	whole = planner->cost;
	planner->count = count;
	planner->cost = cost;
	split(c, &box);
	if (planner->cost < whole)
		return;

	planner->count = count;
	planner->cost = cost;
	ssd_add_window(planner, c->wanted, box);
}

/* The first pass. */
static void ssd_cover_cut(struct ssd_cover *c, const struct drm_rect *box)
{
	int gap = c->slack / min(drm_rect_height(box), SSD_COVER_TEXT_ROWS);
	struct drm_rect span = { box->x1, box->y1, box->x1, box->y2 };

	while (ssd_span_next(c->columns, box->x2, gap, &span))
		ssd_cover_try(c, ssd_trim(c, span), ssd_cover_sweep);
}

/* Cover RAM rows that are all on the glass. */
static void ssd_cover_rows(struct ssd_cover *c, int y1, int y2)
{
	struct drm_rect box = ssd_trim(c, (struct drm_rect){ 0, y1, c->wanted->width, y2 });

	if (!drm_rect_visible(&box))
		return;

	ssd_dirty_columns(c, &box, c->columns);
	box.x1 = find_first_bit(c->columns, box.x2);
	box.x2 = find_last_bit(c->columns, box.x2) + 1;
	ssd_cover_try(c, box, ssd_cover_cut);
}

static void ssd_cover_ram(struct ssd_cover *c)
{
	struct drm_rect page = { 0, 0, c->wanted->width, SSD_PAGE_ROWS };
	int rows = c->planner->sent.height, origin = c->planner->origin;
	int end = origin + c->wanted->height;

	if (c->planner->costs.paged) {
		for (; page.y1 < rows; drm_rect_translate(&page, 0, SSD_PAGE_ROWS))
			ssd_cover_finish(c, &page);
	} else if (c->wanted->height == rows) {
		ssd_cover_rows(c, 0, rows);
	} else {
		/* The glass may show the end of the ring and then its start. */
		ssd_cover_rows(c, origin, min(end, rows));
		ssd_cover_rows(c, 0, end - rows);
	}
}

/* Replace the plan with one for &ssd_planner.dirty. */
void ssd_cover(struct ssd_planner *planner, const struct ssd_image *wanted)
{
	struct ssd_cover c = { planner, wanted, planner->costs.window / planner->costs.unit };

	/* If there are too many windows, pretend that they cost more. */
	do {
		planner->count = 0;
		planner->cost = 0;
		ssd_cover_ram(&c);
		c.slack = 2 * c.slack + 1;
	} while (planner->count > SSD_MAX_WINDOWS);
}
