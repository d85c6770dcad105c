// SPDX-License-Identifier: GPL-2.0-only
/* Files, commands and modules. */

#include <glob.h>
#include <sys/wait.h>

#include "selftest.h"

static char *read_all(int fd, size_t *size)
{
	size_t len = 0, room = 0;
	char *data = NULL;
	ssize_t got;

	do {
		if (len == room) {
			room = 4 * room ?: 8192;
			data = realloc(data, room + 1);
			CHECK(data);
		}
		got = read(fd, data + len, room - len);
		if (got < 0) {
			free(data);
			return NULL;
		}
		len += got;
	} while (got);

	data[len] = '\0';
	if (size)
		*size = len;

	return data;
}

static char *chomp(char *text)
{
	size_t len = strlen(text);

	if (len && text[len - 1] == '\n')
		text[len - 1] = '\0';

	return text;
}

char *file_read(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char *data;

	if (fd < 0)
		return NULL;

	data = read_all(fd, size);
	close(fd);

	return data;
}

char *file_text(const char *path)
{
	char *text = file_read(path, NULL);

	if (!text)
		fail("%s: %s", path, strerror(errno));

	return chomp(text);
}

int file_write(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC), ret;

	if (fd < 0)
		return -errno;

	ret = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);

	return ret;
}

char *file_find(const char *pattern)
{
	glob_t found;
	char *path;

	if (glob(pattern, 0, NULL, &found))
		return NULL;

	path = format("%s", found.gl_pathv[0]);
	globfree(&found);

	return path;
}

char *file_field(const char *path, const char *name)
{
	char *text = file_text(path), *rest = text, *line;
	size_t len = strlen(name);

	while ((line = strsep(&rest, "\n"))) {
		if (!strncmp(line, name, len) && line[len] == ' ') {
			line = format("%s", line + len + 1);
			free(text);
			return line;
		}
	}

	fail("%s has no \"%s\"", path, name);
}

static FILE *start_command(const char *mode, char **command, const char *fmt, va_list args)
{
	FILE *pipe;

	CHECK_SYS(vasprintf(command, fmt, args));
	fflush(stdout);
	pipe = popen(*command, mode);
	CHECK(pipe);

	return pipe;
}

int run(const char *fmt, ...)
{
	char *command;
	va_list args;
	int status;

	va_start(args, fmt);
	status = CHECK_SYS(pclose(start_command("w", &command, fmt, args)));
	va_end(args);
	free(command);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

char *run_output(const char *fmt, ...)
{
	char *command, *output;
	va_list args;
	FILE *pipe;

	va_start(args, fmt);
	pipe = start_command("r", &command, fmt, args);
	va_end(args);

	output = read_all(fileno(pipe), NULL);
	if (pclose(pipe) || !output)
		fail("\"%s\" failed: %s", command, output ?: "");
	free(command);

	return chomp(output);
}

void modules_load(void)
{
	static const struct {
		const char *module;
		const char *driver;
	} needed[] = {
		{ "ssd_sim", "platform/drivers/ssd-sim-board" },
		{ "ssd1289", "spi/drivers/ssd1289" },
		{ "ssd1789a", "spi/drivers/ssd1789a" },
		{ "ssd1828", "spi/drivers/ssd1828" },
		{ "ssd1680", "spi/drivers/ssd1680" },
		{ "ssd1681", "spi/drivers/ssd1681" },
		{ "ssd1683", "spi/drivers/ssd1683" },
		{ "ssd1677", "spi/drivers/ssd1677" },
		{ "spi-gpio", "platform/drivers/spi_gpio" },
		{ "fixed", "platform/drivers/reg-fixed-voltage" },
		{ "gpio_backlight", "platform/drivers/gpio-backlight" },
	};
	const char *missing = "";
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(needed); i++) {
		if (access(format("/sys/bus/%s", needed[i].driver), F_OK))
			missing = format("%s %s", missing, needed[i].module);
	}

	/* It holds ssd1289, which other programs unload. */
	if (!strcmp(program_invocation_short_name, "rgb"))
		missing = format("%s ssd1289_rgb", missing);
	else if (!access("/sys/module/ssd1289_rgb/initstate", F_OK))
		run("rmmod ssd1289_rgb");

	/* If one is not there, the cases that need it fail and say so. */
	if (*missing)
		run("modprobe -a %s 2>&1 | sed 's/^/# /'", missing);
}
