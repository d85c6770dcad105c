// SPDX-License-Identifier: GPL-2.0-only
/* An fbdev client. */

#include <sys/mman.h>

#include "selftest.h"

struct fbdev *fbdev_open(const struct panel *panel)
{
	struct fbdev *fbdev = zalloc(sizeof(*fbdev));
	struct surface *surface = &fbdev->surface;

	fbdev->fd = CHECK_SYS(open(format("/dev/fb%d", panel_fb(panel)), O_RDWR | O_CLOEXEC));
	CHECK_SYS(ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->var));
	CHECK_SYS(ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix));
	CHECK_EQ(fbdev->var.xres, panel->width);
	CHECK_EQ(fbdev->var.yres, panel->height);

	surface->format = fbdev->var.bits_per_pixel == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	CHECK_EQ(fbdev->var.bits_per_pixel, 8 * format_bytes(surface->format));
	CHECK_EQ(fbdev->var.blue.offset, 0);

	surface->pitch = fbdev->fix.line_length;
	surface->picture = picture_new(panel->width, panel->height, BLACK);
	surface->memory = mmap(NULL, fbdev->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			       fbdev->fd, 0);
	CHECK(surface->memory != MAP_FAILED);

	return fbdev;
}

/* The surface's picture stays valid. */
void fbdev_close(struct fbdev *fbdev)
{
	CHECK_SYS(munmap(fbdev->surface.memory, fbdev->fix.smem_len));
	CHECK_SYS(close(fbdev->fd));
}

void fbdev_write(struct fbdev *fbdev, int x, int y, const struct picture *piece)
{
	struct surface staging = fbdev->surface;
	size_t bytes = format_bytes(staging.format), len = piece->width * bytes;
	int row, writes = piece->height;

	staging.memory = zalloc(fbdev->fix.smem_len);
	surface_draw(&staging, x, y, piece);

	if (len == staging.pitch) {
		len *= writes;
		writes = 1;
	}
	for (row = y; row < y + writes; row++) {
		off_t offset = row * staging.pitch + x * bytes;

		CHECK_EQ(pwrite(fbdev->fd, staging.memory + offset, len, offset), len);
	}
	free(staging.memory);
}
