// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's pixels to the chip's: rotation, mirroring, colour order,
 * inversion and dithering, all in one pass. DRM's format helpers do none of
 * these, and go through a line buffer.
 */

#include <linux/minmax.h>

#include <drm/drm_fourcc.h>

#include "../compat.h"
#include "image.h"

/* The distance between two of the four greys. */
#define SSD_GREY_STEP	85

/* One row of the glass, and the client's pixels that land on it. */
struct ssd_run {
	const u8 *src;
	long step;
	void *dst;
	unsigned int x, y, count;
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

/* Two 32-bit pixels at once; each result is in the low half of its word. */
static __always_inline u64 ssd_pair_to_rgb565(u64 pair, bool low_first)
{
	u64 top = low_first ? pair << 8 : pair >> 8;
	u64 bottom = low_first ? pair >> 19 : pair >> 3;

	return (top & 0x0000f8000000f800ULL) |
	       (pair >> 5 & 0x000007e0000007e0ULL) |
	       (bottom & 0x0000001f0000001fULL);
}

static __always_inline u64 ssd_read_pair(const u8 *src, long apart)
{
	return get_unaligned_le32(src) | (u64)get_unaligned_le32(src + apart) << 32;
}

/* The path that nearly every frame takes, so it does four pixels at a time. */
static __always_inline void ssd_run_8888_to_rgb565(const struct ssd_run *run,
						   bool low_first, u64 invert)
{
	unsigned int count = run->count;
	const u8 *src = run->src;
	long step = run->step;
	u16 *dst = run->dst;

	/* Pairs are built from alternate pixels, so that they interleave. */
	for (; BITS_PER_LONG == 64 && !IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) && count >= 4;
	     count -= 4, src += 4 * step, dst += 4) {
		u64 even = ssd_read_pair(src, 2 * step);
		u64 odd = ssd_read_pair(src + step, 2 * step);

		put_unaligned((ssd_pair_to_rgb565(even, low_first) |
			       ssd_pair_to_rgb565(odd, low_first) << 16) ^ invert,
			      (u64 *)dst);
	}

	for (; count; count--, src += step)
		*dst++ = ssd_pair_to_rgb565(get_unaligned_le32(src), low_first) ^ invert;
}

static void ssd_run_rgb565(const struct ssd_run *run, const struct ssd_view *view,
			   u32 format)
{
	u64 invert = view->inverted ? U64_MAX : 0;
	const u8 *src = run->src;
	u16 *dst = run->dst;
	unsigned int i;

	if (format != DRM_FORMAT_RGB565) {
		if ((format == DRM_FORMAT_XBGR8888) != view->bgr)
			ssd_run_8888_to_rgb565(run, true, invert);
		else
			ssd_run_8888_to_rgb565(run, false, invert);
		return;
	}

	for (i = 0; i < run->count; i++, src += run->step) {
		u16 pixel = get_unaligned_le16(src);

		if (view->bgr)
			pixel = pixel << 11 | (pixel & 0x07e0) | pixel >> 11;
		dst[i] = pixel ^ invert;
	}
}

static void ssd_run_rgb666(const struct ssd_run *run, const struct ssd_view *view,
			   u32 format)
{
	u32 invert = view->inverted ? GENMASK(17, 0) : 0;
	const u8 *src = run->src;
	u32 *dst = run->dst;
	unsigned int i;

	for (i = 0; i < run->count; i++, src += run->step) {
		struct ssd_rgb c = ssd_read(src, format);

		if (view->bgr)
			swap(c.r, c.b);
		dst[i] = ((c.r >> 2) << 12 | (c.g >> 2) << 6 | c.b >> 2) ^ invert;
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

	for (i = 0; i < run->count; i++, src += run->step)
		dst[i] = ssd_ink(view, ssd_read(src, format), run->x + i, run->y);
}

static void ssd_damage_add(struct ssd_damage *damage, const struct ssd_run *run)
{
	u16 *x1 = &damage->rows[run->y].x1, *x2 = &damage->rows[run->y].x2;

	*x1 = *x2 ? min_t(u16, *x1, run->x) : run->x;
	*x2 = max_t(u16, *x2, run->x + run->count);
}

/**
 * ssd_convert - bring part of a client's picture into an image
 * @image: the picture for the glass
 * @damage: gains the pixels that were written
 * @view: how to convert
 * @source: the client's picture, which has the size of @image once rotated
 * @clip: the part to convert, in the client's coordinates; may reach outside
 */
void ssd_convert(struct ssd_image *image, struct ssd_damage *damage,
		 const struct ssd_view *view, const struct ssd_source *source,
		 const struct drm_rect *clip)
{
	/* Any view is a transposition, then a reversal of either axis. */
	bool reverse_x = (view->rotation >= 180) != view->flip_x;
	bool reverse_y = (view->rotation == 90 || view->rotation == 180) != view->flip_y;
	long x_step = source->format == DRM_FORMAT_RGB565 ? 2 : 4;
	long y_step = source->pitch;
	struct drm_rect glass, r = *clip;
	struct ssd_run run;
	int y;

	if (ssd_view_transposed(view)) {
		swap(r.x1, r.y1);
		swap(r.x2, r.y2);
		swap(x_step, y_step);
	}

	drm_rect_init(&glass, 0, 0, image->width, image->height);
	if (!drm_rect_intersect(&r, &glass))
		return;

	run.x = reverse_x ? glass.x2 - r.x2 : r.x1;
	run.step = reverse_x ? -x_step : x_step;
	run.count = drm_rect_width(&r);

	for (y = r.y1; y < r.y2; y++) {
		run.y = reverse_y ? glass.y2 - 1 - y : y;
		run.src = source->pixels + y * y_step +
			  (reverse_x ? r.x2 - 1 : r.x1) * x_step;
		run.dst = ssd_image_at(image, run.x, run.y);

		if (view->palette == SSD_PALETTE_RGB565)
			ssd_run_rgb565(&run, view, source->format);
		else if (view->palette == SSD_PALETTE_RGB666)
			ssd_run_rgb666(&run, view, source->format);
		else
			ssd_run_inks(&run, view, source->format);

		ssd_damage_add(damage, &run);
	}
}
