// SPDX-License-Identifier: GPL-2.0-only
/* WebP files, or the first frame of an animation, through libwebp. */

#include "load.h"

#include <webp/decode.h>
#include <webp/demux.h>

#define RIFF_SIZE	4
#define RIFF_HEADER	8

static unsigned int webp_orientation(const WebPDemuxer *demuxer)
{
	static const char header[6] = "Exif\0";
	WebPChunkIterator exif;
	size_t skip = 0;

	if (!WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif))
		return 0;

	/* Some programs copy it from a JPEG, header and all. */
	if (exif.chunk.size > sizeof(header) && !memcmp(exif.chunk.bytes, header, sizeof(header)))
		skip = sizeof(header);

	return exif_orientation(exif.chunk.bytes + skip, exif.chunk.size - skip);
}

void load_webp(struct source *source)
{
	WebPData file = { source->data, source->size };
	WebPDemuxer *demuxer;
	WebPIterator frame;
	uint8_t *pixels;
	size_t size;

	if (source_number(source, RIFF_SIZE, 4) > source->size - RIFF_HEADER)
		source_truncated(source);

	/* This checks that each frame lies within the canvas. */
	demuxer = WebPDemux(&file);
	if (!demuxer || !WebPDemuxGetFrame(demuxer, 1, &frame))
		source_damaged(source, "its chunks make no picture");

	source_begin(source, WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_WIDTH),
		     WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_HEIGHT));
	size = (size_t)frame.width * frame.height * 4;
	pixels = xcalloc(size, 1);
	if (!WebPDecodeRGBAInto(frame.fragment.bytes, frame.fragment.size, pixels, size,
				frame.width * 4))
		source_damaged(source, "its pixels cannot be decoded");

	for (int y = 0; y < frame.height; y++) {
		const uint8_t *rgba = pixels + (size_t)y * frame.width * 4;

		for (int x = 0; x < frame.width; x++, rgba += 4)
			source_put(source, frame.x_offset + x, frame.y_offset + y, rgba,
				   frame.has_alpha ? rgba[3] : OPAQUE);
	}
	free(pixels);

	source->orientation = webp_orientation(demuxer);
	WebPDemuxDelete(demuxer);
}
