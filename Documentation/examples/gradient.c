// SPDX-License-Identifier: GPL-2.0-only
/* Usage: gradient fbN */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

static void set(const char *fb, const char *name, const char *digit)
{
	char path[128];
	int fd;

	snprintf(path, sizeof(path), "/sys/class/graphics/%s/device/%s", fb, name);
	fd = open(path, O_WRONLY);
	if (fd < 0 || write(fd, digit, 1) < 0)
		err(1, "%s", path);
	close(fd);
}

int main(int argc, char **argv)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	char path[64], *pixels;
	int fd;

	if (argc != 2)
		errx(2, "usage: gradient fbN");

	snprintf(path, sizeof(path), "/dev/%s", argv[1]);
	fd = open(path, O_RDWR);
	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", path);
	pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	set(argv[1], "console", "0");
	for (unsigned int y = 0; y < var.yres; y++) {
		void *row = pixels + y * fix.line_length;

		for (unsigned int x = 0; x < var.xres; x++) {
			unsigned int red = 256 * x / var.xres, blue = 256 * y / var.yres;

			if (var.bits_per_pixel == 16)
				((uint16_t *)row)[x] = red >> 3 << 11 | blue >> 3;
			else
				((uint32_t *)row)[x] = red << 16 | blue;
		}
	}
	/* Waits until the glass shows it. */
	set(argv[1], "sync", "1");

	return 0;
}
