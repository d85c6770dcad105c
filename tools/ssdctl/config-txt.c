// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads config.txt in the firmware's order. What the firmware would pass over is
 * kept too, with the reason, since that is where a lost line will be found.
 */

#include <sys/stat.h>

#include "config-txt.h"

#define MAX_BYTES	(1024 * 1024)
#define MAX_FILES	256
#define UTF8_BOM	"\xef\xbb\xbf"

/**
 * struct reader - a pass over one file and what it includes
 * @config: the result
 * @link: where the next line goes
 * @filters: those in force
 * @files: how many have been opened
 */
struct reader {
	struct config *config;
	struct config_line **link;
	struct filters filters;
	unsigned int files;
};

static void read_lines(struct reader *reader, const char *file, const struct config_line *parent);

/* NULL, with errno set, unless it is a regular file. A NUL follows the data. */
char *read_boot_file(const char *path, size_t *size)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK);
	struct stat info;
	char *data = NULL;

	if (fd < 0)
		return NULL;

	errno = EINVAL;
	if (!fstat(fd, &info) && S_ISREG(info.st_mode)) {
		ssize_t len = info.st_size < MAX_BYTES ? info.st_size : MAX_BYTES;

		data = xcalloc(len + 1, 1);
		len = read(fd, data, len);
		*size = len < 0 ? 0 : len;
	}
	close(fd);

	return data;
}

static bool exists(const char *dir, const char *pattern)
{
	return *find_paths(xasprintf("%s/%s", dir, pattern));
}

static bool is_same_file(const char *a, const char *b)
{
	struct stat x, y;

	return !stat(a, &x) && !stat(b, &y) && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
}

bool config_includes_properly(const struct config_line *line)
{
	const char *rest = starts_with(line->text, "include");
	size_t gap = rest ? strspn(rest, " \t") : 0;

	return gap && !strcmp(rest + gap + (rest[gap] == '/'), line->included);
}

static bool is_obeyed(const struct config_line *line)
{
	if (line->form != FORM_PLAIN || line->filter.verdict == FILTER_FAILS)
		return false;

	return !line->parent || (config_includes_properly(line->parent) && is_obeyed(line->parent));
}

/* Follows anything that was meant as an include: commented out, quoted, or with Linux's path. */
static void follow_include(struct reader *reader, struct config_line *line)
{
	const char *word = strcasestr(line->text, "include"), *name, *path;
	struct filters before = reader->filters;

	if (!word)
		return;

	name = word + strlen("include");
	name += strspn(name, " \t=\"'/");
	name = xasprintf("%.*s", (int)strcspn(name, " \t\"'#"), name);
	name = starts_with(name, "boot/firmware/") ?: starts_with(name, "boot/") ?: name;
	path = xasprintf("%s/%s", reader->config->boot, name);
	for (const struct config_line *outer = line; outer; outer = outer->parent) {
		if (is_same_file(outer->file, path))
			return;
	}

	line->include = word;
	line->included = name;
	read_lines(reader, path, line);
	if (!config_includes_properly(line) || !is_obeyed(line))
		reader->filters = before;
}

static void add_line(struct reader *reader, const struct config_line *place, char *text)
{
	struct config_line *line = xcalloc(1, sizeof(*line));
	char *end = text + strlen(text);

	*line = *place;
	while (end > text && strchr(" \t", end[-1]))
		*--end = '\0';
	line->length = end - text;
	if (starts_with(text, UTF8_BOM)) {
		text += strlen(UTF8_BOM);
		line->form = line->form ?: FORM_BOM;
	}
	line->text = text + strspn(text, " \t");
	line->filter = filters_worst(&reader->filters);
	*reader->link = line;
	reader->link = &line->next;

	if (*line->text != '[')
		follow_include(reader, line);
	else if (line->form != FORM_BOM || !starts_with(line->text, "[all]"))
		filters_add(&reader->filters, reader->config->devicetree, line->text);
}

/* The form that a file's first bytes announce, and how many of them to skip. */
static enum config_form form_of_file(const char *data, size_t size, size_t *mark)
{
	*mark = 4;
	if (size >= 4 && (!memcmp(data, "\xff\xfe\0\0", 4) || !memcmp(data, "\0\0\xfe\xff", 4)))
		return FORM_UTF32;
	*mark = 2;
	if (starts_with(data, "\xff\xfe") || starts_with(data, "\xfe\xff"))
		return FORM_UTF16;
	*mark = 0;

	return starts_with(data, "{\\rtf") ? FORM_RTF : FORM_PLAIN;
}

/*
 * Drops the NULs, which leaves the ASCII of wide text. Each line is judged alone,
 * as PowerShell's >> appends UTF-16 with no mark to a plain file.
 */
static char *narrow(const char *raw, size_t size, enum config_form *form)
{
	char *text = xcalloc(size + 1, 1);
	size_t len = 0, gaps = 0;

	for (size_t i = 0; i < size; i++) {
		if (raw[i])
			text[len++] = raw[i];
		else if (i && raw[i - 1])
			gaps++;
	}
	if (len < size && !*form)
		*form = gaps < 4 ? FORM_NUL : size > 3 * len ? FORM_UTF32 : FORM_UTF16;
	while (len && text[len - 1] == '\r')
		text[--len] = '\0';

	return text;
}

static void read_lines(struct reader *reader, const char *file, const struct config_line *parent)
{
	struct config_line place = { .parent = parent, .file = file };
	enum config_form form;
	size_t size, mark;
	char *data, *end;

	if (++reader->files > MAX_FILES)
		return;

	data = read_boot_file(file, &size);
	if (!data) {
		if (errno == EACCES && !reader->config->denied)
			reader->config->denied = file;
		return;
	}

	form = form_of_file(data, size, &mark);
	for (char *raw = data + mark; raw < data + size; raw = end + 1) {
		char *text;

		end = memchr(raw, '\n', data + size - raw) ?: data + size;
		place.form = form;
		text = narrow(raw, end - raw, &place.form);
		if (strchr(text, '\r') && !place.form)
			place.form = FORM_CR;
		while (text) {
			place.number++;
			add_line(reader, &place, strsep(&text, "\r"));
		}
	}
}

/* Each directory can have a config.txt that someone made by following the other's manual. */
static const char *find_boot(const char *root)
{
	static const char *const signs[] = { "{start*.elf,bcm27*.dtb}", "config.txt", "overlays" };
	const char *new = xasprintf("%s/boot/firmware", root), *old = xasprintf("%s/boot", root);

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++) {
		if (exists(new, signs[i]))
			return new;
		if (exists(old, signs[i]))
			return old;
	}

	return new;
}

static const char *setting(const struct config *config, const char *name, const char *value)
{
	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (is_obeyed(line) && line->filter.verdict == FILTER_HOLDS)
			value = starts_with(line->text, name) ?: value;
	}

	return value;
}

/* The result is a prefix, so it ends with a slash if it is a directory. */
static const char *find_overlays(const struct config *config)
{
	const char *shared = setting(config, "overlay_prefix=", "overlays/"), *prefix = shared;
	const char *own = xasprintf("%s%s", setting(config, "os_prefix=", ""), shared);

	if (exists(config->boot, xasprintf("%sREADME", own)))
		prefix = own;
	/* After its trial boot, Ubuntu renames new/ to this. */
	else if (!exists(config->boot, shared) && exists(config->boot, "current/overlays"))
		prefix = "current/overlays/";

	return xasprintf("%s/%s", config->boot, prefix);
}

static bool has_file(const struct config_line *line, const char *file)
{
	for (const char *last = NULL; line; last = line->file, line = line->next) {
		if (line->file != last && is_same_file(line->file, file))
			return true;
	}

	return false;
}

/* @root is "" for this machine. */
struct config config_read(const char *root)
{
	struct config config = { xasprintf("%s" DEVICETREE, root), find_boot(root) };
	struct reader reader = { &config, &config.lines };
	bool trial = is_tryboot(config.devicetree) && exists(config.boot, "tryboot.txt");
	const char *others = xasprintf("%s/boot/{firmware/,firmware/*/,}{*.txt,config}", root);

	config.file = xasprintf("%s/%s", config.boot, trial ? "tryboot.txt" : "config.txt");
	read_lines(&reader, config.file, NULL);
	config.overlays = find_overlays(&config);
	config.shipped = xasprintf("%s" SHIPPED, root);

	reader.link = &config.strays;
	for (char **file = find_paths(others); *file; file++) {
		reader.filters = (struct filters){ };
		if (!has_file(config.lines, *file) && !has_file(config.strays, *file))
			read_lines(&reader, *file, NULL);
	}

	return config;
}
