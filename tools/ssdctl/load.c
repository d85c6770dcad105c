// SPDX-License-Identifier: GPL-2.0-only
/* From a file to a picture of the panel's size. Formats are told apart by their content. */

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <sys/param.h>

#include "load.h"

/* Below this, decoding a JPEG at a smaller size saves nothing that one would notice. */
#define ENOUGH_PIXELS	512

void source_refuse(const struct source *source, const char *fmt, ...)
{
	char why[256];
	va_list args;

	va_start(args, fmt);
	vsnprintf(why, sizeof(why), fmt, args);
	va_end(args);
	die(EXIT_BAD_IMAGE, "%s: %s", source->name, why);
}

void source_damaged(const struct source *source, const char *why)
{
	source_refuse(source, "damaged %s: %s", source->format, why);
}

void source_truncated(const struct source *source)
{
	source_refuse(source, "the file is truncated");
}

void source_read(struct source *source, void *data, size_t size)
{
	if (size > source->size - source->read)
		source_truncated(source);

	memcpy(data, source->data + source->read, size);
	source->read += size;
}

/* A little-endian field of a header. */
uint32_t source_number(const struct source *source, size_t at, size_t bytes)
{
	uint32_t value = 0;

	if (at + bytes > source->size)
		source_truncated(source);
	while (bytes--)
		value = value << 8 | source->data[at + bytes];

	return value;
}

void source_check_size(const struct source *source, int64_t width, int64_t height)
{
	const char *size = xasprintf("%lldx%lld", (long long)width, (long long)height);

	if (width < 1 || height < 1)
		source_damaged(source, xasprintf("its size is %s", size));
	if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE || width * height > IMAGE_MAX_PIXELS)
		source_refuse(source, "%s is above the limit of %d megapixels, or %d a side", size,
			      IMAGE_MAX_PIXELS / 1000000, IMAGE_MAX_SIDE);
}

/* Makes the picture, all transparent. */
void source_begin(struct source *source, int64_t width, int64_t height)
{
	source_check_size(source, width, height);
	source->image = image_new(width, height, source->background);
}

static void read_whole(struct source *source, const char *path)
{
	bool piped = !strcmp(path, "-");
	FILE *file = piped ? stdin : fopen(path, "rb");

	source->name = piped ? "standard input" : path;
	if (!file)
		source_refuse(source, "%s", strerror(errno));

	/* Only the pages that the file fills take up memory. */
	source->data = xcalloc(IMAGE_MAX_BYTES + 1, 1);
	source->size = fread(source->data, 1, IMAGE_MAX_BYTES + 1, file);
	if (ferror(file))
		source_refuse(source, "%s", strerror(errno));
	fclose(file);

	if (!source->size)
		source_refuse(source, "the file is empty");
	if (source->size > IMAGE_MAX_BYTES)
		source_refuse(source, "the file is above the limit of %d MiB",
			      IMAGE_MAX_BYTES >> 20);
}

/* In @magic, ? stands for any byte and # for a digit. */
static bool has_magic(const uint8_t *data, const char *magic)
{
	for (; *magic; magic++, data++) {
		if (*magic == '#' ? *data < '0' || *data > '9' :
				    *magic != '?' && *data != (uint8_t)*magic)
			return false;
	}

	return true;
}

static void decode(struct source *source)
{
	static const struct {
		const char *name, *magic;
		void (*load)(struct source *source);
	} formats[] = {
		{ "PNG", "\x89PNG", load_png },
		{ "JPEG", "\xff\xd8\xff", load_jpeg },
		{ "BMP", "BM", load_bmp },
		{ "GIF", "GIF8#a", load_gif },
		{ "WebP", "RIFF????WEBP", load_webp },
		{ "PNM", "P#", load_pnm },
	};

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (has_magic(source->data, formats[i].magic)) {
			source->format = formats[i].name;
			formats[i].load(source);
			return;
		}
	}

	source_refuse(source, "not a " IMAGE_FORMATS " file");
}

/* @path may be "-". All of @style is applied but its dither. */
struct image image_load(const char *path, const struct style *style, int width, int height)
{
	struct image canvas = image_new(width, height, style->background);
	struct source source = { .background = style->background };

	source.enough = style->fit == FIT_NONE ? INT_MAX : MAX(ENOUGH_PIXELS, MAX(width, height));
	for (int i = 0; i < 256; i++)
		source.tone[i] = lround(255 * pow(i / 255.0, style->gamma));

	read_whole(&source, path);
	decode(&source);
	free(source.data);

	image_orient(&source.image, source.orientation);
	image_rotate(&source.image, style->rotation);
	image_fit(&canvas, &source.image, style->fit);
	free(source.image.rgb);

	return canvas;
}
