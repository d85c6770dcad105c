// SPDX-License-Identifier: GPL-2.0-only
/* The test card. Documentation/troubleshooting.rst says how to read it. */

#include <ctype.h>
#include <sys/param.h>

#include "image.h"

#define BLACK		0x000000
#define WHITE		0xffffff
#define GLYPH_WIDTH	3
#define GLYPH_HEIGHT	5
#define ADVANCE		(GLYPH_WIDTH + 1)

/* Letters and digits only. Each octal digit is a row. */
void image_text(struct image *image, int x, int y, int scale, uint32_t colour, const char *text)
{
	static const uint16_t glyphs[] = {
		075557, 026227, 071747, 071717, 055711, 074717, 074757, 071122, 075757, 075717,
		025755, 065656, 034443, 065556, 074647, 074644, 034553, 055755, 072227, 011152,
		055655, 044447, 057755, 065555, 025552, 065644, 025563, 065655, 034216, 072222,
		055557, 055552, 055775, 055255, 055222, 071247,
	};

	for (; *text; text++, x += ADVANCE * scale) {
		int c = toupper((uint8_t)*text);
		uint16_t glyph = isalnum(c) ? glyphs[isdigit(c) ? c - '0' : c - 'A' + 10] : 0;

		for (int i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++) {
			if (glyph & 040000 >> i)
				image_fill(image, x + i % GLYPH_WIDTH * scale,
					   y + i / GLYPH_WIDTH * scale, scale, scale, colour);
		}
	}
}

static void centre_text(struct image *image, int x, int y, int scale, const char *text)
{
	image_text(image, x - ((int)strlen(text) * ADVANCE - 1) * scale / 2, y, scale, BLACK, text);
}

struct image image_pattern(int width, int height)
{
	static const char *const names[] = { "RED", "GREEN", "BLUE" };
	int scale = MAX(1, MIN(width / 70, height / 45)), line = (GLYPH_HEIGHT + 2) * scale;
	int margin = 2 + scale, inner = width - 2 * margin, bar = inner / 3;
	int top = margin + 3 * line, bars = MAX(0, height - margin - top - 2 * line);
	struct image image = image_new(width, height, BLACK);

	/* A frame in the outermost pixels, and a wedge in the top left corner. */
	image_fill(&image, 1, 1, width - 2, height - 2, WHITE);
	for (int y = 0; y < 2 * line; y++)
		image_fill(&image, 0, y, 2 * line - y, 1, BLACK);
	centre_text(&image, width / 2, margin, 2 * scale, "TOP");

	for (int i = 0; i < 3; i++) {
		centre_text(&image, margin + i * bar + bar / 2, top - line, scale, names[i]);
		image_fill(&image, margin + i * bar, top, bar - scale, bars, 0xff0000 >> 8 * i);
	}
	for (int x = 0; x < inner; x++)
		image_fill(&image, margin + x, top + bars + scale, 1, 2 * line - scale,
			   255 * x / inner * 0x010101);

	return image;
}
