// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's pixels to the chip's: rotation, mirroring, colour order,
 * inversion and dithering, all in one pass. DRM's format helpers do none of
 * these, and go through a line buffer.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>

#include "../compat.h"
#include "image.h"

/* The distance between two of the four greys. */
#define SSD_GREY_STEP	85

/*
 * Part of a client's row, and where it lands. Reading in the client's order
 * suits the cache, and even more a buffer that is not cached at all.
 */
struct ssd_run {
	const u8 *src;
	unsigned int count;
	void *dst;
	long step;
	int x, y, dx, dy;
};

struct ssd_rgb {
	int r, g, b;
};

static const u8 ssd_bayer[8][8] = {
	{  0, 32,  8, 40,  2, 34, 10, 42 },
	{ 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44,  4, 36, 14, 46,  6, 38 },
	{ 60, 28, 52, 20, 62, 30, 54, 22 },
	{  3, 35, 11, 43,  1, 33,  9, 41 },
	{ 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47,  7, 39, 13, 45,  5, 37 },
	{ 63, 31, 55, 23, 61, 29, 53, 21 },
};

static __always_inline struct ssd_rgb ssd_read(const u8 *src, u32 format)
{
	unsigned int r, g, b;
	u16 pixel;

	if (format == DRM_FORMAT_XBGR8888)
		return (struct ssd_rgb){ src[0], src[1], src[2] };
	if (format != DRM_FORMAT_RGB565)
		return (struct ssd_rgb){ src[2], src[1], src[0] };

	pixel = get_unaligned_le16(src);
	r = pixel >> 11;
	g = pixel >> 5 & 0x3f;
	b = pixel & 0x1f;

	return (struct ssd_rgb){ r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2 };
}

static unsigned int ssd_format_bytes(u32 format)
{
	return format == DRM_FORMAT_RGB565 ? sizeof(u16) : sizeof(u32);
}

static const u8 *ssd_source_row(const struct ssd_source *source, int x, int y,
				unsigned int count)
{
	unsigned int cpp = ssd_format_bytes(source->format);
	const u8 *src = source->pixels + (y - source->y) * source->pitch + (x - source->x) * cpp;

	return source->row ? memcpy(source->row, src, count * cpp) : src;
}

/* Convert two 32-bit pixels at once, and store them @step apart. */
static __always_inline void ssd_pair_to_rgb565(void *dst, long step, u64 pair, bool low_first)
{
	u64 outer = pair & 0x00f800f800f800f8ULL, green = pair & 0x0000fc000000fc00ULL;

	/* The copies that are not wanted land outside the 16 bits that are. */
	if (low_first)
		pair = outer << 8 | green >> 5 | outer >> 19;
	else
		pair = (outer * 33 + green * 8) >> 8;

	*(u16 *)dst = pair;
	*(u16 *)(dst + step) = pair >> 32;
}

/* The path that nearly every frame takes. */
static __always_inline void ssd_run_8888_to_rgb565(const struct ssd_run *run, long step,
						   bool low_first, u64 invert)
{
	const u8 *src = run->src, *end = src + run->count * sizeof(u32);
	void *dst = run->dst;

	for (; end - src >= 32; src += 32, dst += 8 * step) {
		ssd_pair_to_rgb565(dst, step, get_unaligned_le64(src) ^ invert, low_first);
		ssd_pair_to_rgb565(dst + 2 * step, step, get_unaligned_le64(src + 8) ^ invert,
				   low_first);
		ssd_pair_to_rgb565(dst + 4 * step, step, get_unaligned_le64(src + 16) ^ invert,
				   low_first);
		ssd_pair_to_rgb565(dst + 6 * step, step, get_unaligned_le64(src + 24) ^ invert,
				   low_first);
	}

	/* A lone pixel, as a pair of itself. */
	for (; src < end; src += sizeof(u32), dst += step)
		ssd_pair_to_rgb565(dst, 0, get_unaligned_le32(src) * 0x100000001ULL ^ invert,
				   low_first);
}

static void ssd_run_565_to_rgb565(const struct ssd_run *run, const struct ssd_view *view)
{
	const u8 *src = run->src, *end = src + run->count * sizeof(u16);
	u16 invert = view->inverted ? U16_MAX : 0;
	bool bgr = view->bgr;
	long step = run->step;
	void *dst = run->dst;

	for (; src < end; src += sizeof(u16), dst += step) {
		u16 pixel = get_unaligned_le16(src);

		if (bgr)
			pixel = pixel << 11 | (pixel & 0x07e0) | pixel >> 11;
		*(u16 *)dst = pixel ^ invert;
	}
}

static void ssd_run_rgb565(const struct ssd_run *run, const struct ssd_view *view,
			   u32 format)
{
	u64 invert = view->inverted ? U64_MAX : 0;

	if (format == DRM_FORMAT_RGB565)
		ssd_run_565_to_rgb565(run, view);
	else if ((format == DRM_FORMAT_XBGR8888) != view->bgr)
		ssd_run_8888_to_rgb565(run, run->step, true, invert);
	else if (invert || run->step != sizeof(u16))
		ssd_run_8888_to_rgb565(run, run->step, false, invert);
	else
		ssd_run_8888_to_rgb565(run, sizeof(u16), false, 0);
}

static void ssd_run_rgb666(const struct ssd_run *run, const struct ssd_view *view,
			   u32 format)
{
	u32 invert = view->inverted ? GENMASK(17, 0) : 0;
	const u8 *src = run->src;
	void *dst = run->dst;
	unsigned int i;

	for (i = 0; i < run->count; i++, src += ssd_format_bytes(format), dst += run->step) {
		struct ssd_rgb c = ssd_read(src, format);

		if (view->bgr)
			swap(c.r, c.b);
		*(u32 *)dst = ((c.r >> 2) << 12 | (c.g >> 2) << 6 | c.b >> 2) ^ invert;
	}
}

/*
 * Bright, saturated colours near the third ink. Yellow glass takes red and
 * orange too, since pictures for three-colour glass are mostly drawn in red.
 */
static bool ssd_is_accent(enum ssd_palette palette, struct ssd_rgb c)
{
	if (palette == SSD_PALETTE_RED)
		return c.r >= 128 && c.r - max(c.g, c.b) >= 80;
	if (palette == SSD_PALETTE_YELLOW)
		return c.r >= 128 && c.r - c.b >= 96 && c.g <= c.r + 32;

	return false;
}

static u8 ssd_ink(const struct ssd_view *view, struct ssd_rgb c, unsigned int x,
		  unsigned int y)
{
	/* BT.601, with weights that add up to 256 so that white stays 255. */
	unsigned int luma = (77 * c.r + 150 * c.g + 29 * c.b + 128) >> 8;
	/* From 1 to 253, so that black and white are never dithered. */
	unsigned int limit = 4 * ssd_bayer[y % 8][x % 8] + 1;
	u8 ink;

	if (ssd_is_accent(view->palette, c))
		return SSD_INK_ACCENT;

	if (view->dither == SSD_DITHER_THRESHOLD)
		limit = 127;

	if (view->palette == SSD_PALETTE_GREY)
		ink = luma / SSD_GREY_STEP + (luma % SSD_GREY_STEP * 3 > limit);
	else
		ink = luma > limit ? SSD_INK_WHITE : SSD_INK_BLACK;

	return view->inverted ? SSD_INK_WHITE - ink : ink;
}

static void ssd_run_inks(const struct ssd_run *run, const struct ssd_view *view,
			 u32 format)
{
	const u8 *src = run->src;
	u8 *dst = run->dst;
	unsigned int i;

	for (i = 0; i < run->count; i++, src += ssd_format_bytes(format), dst += run->step)
		*dst = ssd_ink(view, ssd_read(src, format), run->x + i * run->dx,
			       run->y + i * run->dy);
}

static void ssd_damage_add(struct ssd_damage *damage, const struct drm_rect *rect)
{
	int y;

	for (y = rect->y1; y < rect->y2; y++) {
		u16 *x1 = &damage->rows[y].x1, *x2 = &damage->rows[y].x2;

		*x1 = *x2 ? min_t(u16, *x1, rect->x1) : rect->x1;
		*x2 = max_t(u16, *x2, rect->x2);
	}
}

static void ssd_transpose(struct drm_rect *rect)
{
	swap(rect->x1, rect->y1);
	swap(rect->x2, rect->y2);
}

/**
 * ssd_convert - bring part of a client's picture into an image
 * @image: the picture for the glass
 * @damage: gains the pixels that were written
 * @view: how to convert
 * @source: the client's picture, which covers as much of @clip as is on @image
 * @clip: the part of the turned glass to convert; may reach outside
 */
void ssd_convert(struct ssd_image *image, struct ssd_damage *damage,
		 const struct ssd_view *view, const struct ssd_source *source,
		 const struct drm_rect *clip)
{
	/* Any view is a transposition, then a reversal of either axis. */
	bool reverse_x = (view->rotation >= 180) != view->flip_x;
	bool reverse_y = (view->rotation == 90 || view->rotation == 180) != view->flip_y;
	int dx = reverse_x ? -1 : 1, dy = reverse_y ? -1 : 1;
	struct drm_rect bounds = { 0, 0, image->width, image->height }, from = *clip, to;
	bool transposed = ssd_view_transposed(view);
	struct ssd_run run;
	int y;

	if (transposed)
		ssd_transpose(&bounds);
	if (!drm_rect_intersect(&from, &bounds))
		return;

	to = from;
	if (transposed)
		ssd_transpose(&to);
	drm_rect_translate(&to, reverse_x ? image->width - to.x1 - to.x2 : 0,
			   reverse_y ? image->height - to.y1 - to.y2 : 0);
	ssd_damage_add(damage, &to);

	run.count = drm_rect_width(&from);
	run.x = reverse_x ? to.x2 - 1 : to.x1;
	run.y = reverse_y ? to.y2 - 1 : to.y1;
	run.dx = transposed ? 0 : dx;
	run.dy = transposed ? dy : 0;
	run.step = run.dx * (long)image->cpp + run.dy * (long)image->pitch;

	for (y = from.y1; y < from.y2; y++) {
		run.src = ssd_source_row(source, from.x1, y, run.count);
		run.dst = ssd_image_at(image, run.x, run.y);

		if (view->palette == SSD_PALETTE_RGB565)
			ssd_run_rgb565(&run, view, source->format);
		else if (view->palette == SSD_PALETTE_RGB666)
			ssd_run_rgb666(&run, view, source->format);
		else
			ssd_run_inks(&run, view, source->format);

		run.x += dx - run.dx;
		run.y += dy - run.dy;
	}
}
