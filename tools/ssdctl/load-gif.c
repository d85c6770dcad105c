// SPDX-License-Identifier: GPL-2.0-only
/* The first frame of a GIF file, through giflib. */

#include "load.h"

#include <gif_lib.h>

static int on_gif_read(GifFileType *gif, GifByteType *data, int size)
{
	source_read(gif->UserData, data, size);

	return size;
}

static void check(const GifFileType *gif, int result)
{
	if (result != GIF_OK)
		source_damaged(gif->UserData, GifErrorString(gif->Error) ?: "unknown error");
}

/* Reads up to the first frame's pixels. Returns the index that is transparent, if any. */
static int find_frame(GifFileType *gif)
{
	GraphicsControlBlock control = { .TransparentColor = NO_TRANSPARENT_COLOR };
	GifRecordType type;
	GifByteType *block;
	int code;

	for (;;) {
		check(gif, DGifGetRecordType(gif, &type));
		if (type == IMAGE_DESC_RECORD_TYPE)
			break;
		if (type != EXTENSION_RECORD_TYPE)
			source_damaged(gif->UserData, "it has no frame");

		check(gif, DGifGetExtension(gif, &code, &block));
		if (code == GRAPHICS_EXT_FUNC_CODE && block)
			DGifExtensionToGCB(block[0], block + 1, &control);
		while (block)
			check(gif, DGifGetExtensionNext(gif, &block));
	}
	check(gif, DGifGetImageDesc(gif));

	return control.TransparentColor;
}

/* Reads every @step-th row of the frame, from @first on. */
static void read_pass(GifFileType *gif, int transparent, int first, int step)
{
	const GifImageDesc *frame = &gif->Image;
	const ColorMapObject *map = frame->ColorMap ?: gif->SColorMap;
	GifPixelType *row = xcalloc(frame->Width, sizeof(*row));
	struct source *source = gif->UserData;

	if (!map)
		source_damaged(source, "it has no colour table");

	for (int y = frame->Top + first; y < frame->Top + frame->Height; y += step) {
		check(gif, DGifGetLine(gif, row, frame->Width));
		if (y >= source->image.height)
			continue;

		for (int i = 0; i < frame->Width && frame->Left + i < source->image.width; i++) {
			GifColorType colour;

			if (row[i] == transparent)
				continue;
			if (row[i] >= map->ColorCount)
				source_damaged(source, "a pixel is not in the colour table");

			colour = map->Colors[row[i]];
			source_put(source, frame->Left + i, y,
				   (uint8_t []){ colour.Red, colour.Green, colour.Blue }, OPAQUE);
		}
	}
	free(row);
}

void load_gif(struct source *source)
{
	int error, transparent;
	GifFileType *gif = DGifOpen(source, on_gif_read, &error);

	if (!gif)
		source_damaged(source, GifErrorString(error) ?: "unknown error");

	transparent = find_frame(gif);
	source_check_size(source, gif->Image.Width, gif->Image.Height);
	/* Some programs leave the screen's size out. */
	source_begin(source, gif->SWidth ?: gif->Image.Left + gif->Image.Width,
		     gif->SHeight ?: gif->Image.Top + gif->Image.Height);

	read_pass(gif, transparent, 0, gif->Image.Interlace ? 8 : 1);
	for (int step = 8; gif->Image.Interlace && step > 1; step /= 2)
		read_pass(gif, transparent, step / 2, step);
	DGifCloseFile(gif, &error);
}
