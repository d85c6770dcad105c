// SPDX-License-Identifier: GPL-2.0-only
/* Reads the text of a trace. Nothing is played until all of it has been read. */

#include <ctype.h>
#include <iconv.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "trace.h"

#define BLANKS		" \t"
#define DIGITS		"0123456789"
#define UTF8_BOM	"\xef\xbb\xbf"
#define UTF8_NBSP	"\xc2\xa0"
#define MAX_DELAY_MS	86400000

static const char * const keywords[] = {
	[TRACE_PANEL] = "PANEL",
	[TRACE_RESET] = "RESET",
	[TRACE_COMMAND] = "C",
	[TRACE_DATA] = "D",
	[TRACE_DELAY] = "DELAY",
	[TRACE_WAIT] = "WAIT",
	[TRACE_EXPECT] = "EXPECT",
};

bool trace_fail(struct trace_error *error, unsigned int line, const char *format, ...)
{
	va_list args;

	error->line = line;
	va_start(args, format);
	vsnprintf(error->text, sizeof(error->text), format, args);
	va_end(args);

	/* The message may quote a file that is not text at all. */
	for (char *c = error->text; *c; c++)
		if (iscntrl((unsigned char)*c))
			*c = '?';

	return false;
}

static bool has_utf16_bom(const u8 *file, size_t size)
{
	return size >= 2 && (!memcmp(file, "\xff\xfe", 2) || !memcmp(file, "\xfe\xff", 2));
}

/* Stores a terminated UTF-8 copy of the file, and its length in @size. */
static bool decode(struct trace *trace, const void *file, size_t *size, struct trace_error *error)
{
	size_t room = 2 * *size, left = room;
	char *in = (char *)file, *out;
	iconv_t converter;
	bool ok;

	out = calloc(1, room + 1);
	if (!out)
		return trace_fail(error, 0, "out of memory");
	trace->storage = out;

	if (!has_utf16_bom(file, *size)) {
		if (*size)
			memcpy(out, file, *size);
		return true;
	}

	converter = iconv_open("UTF-8", *in == '\xff' ? "UTF-16LE" : "UTF-16BE");
	if (converter == (iconv_t)-1)
		return trace_fail(error, 0, "cannot read UTF-16 here; save the file as UTF-8");
	ok = iconv(converter, &in, size, &out, &left) != (size_t)-1;
	iconv_close(converter);
	*size = room - left;

	return ok || trace_fail(error, 0, "the file is marked as UTF-16 but is not");
}

static char *next_word(char **rest)
{
	char *word = *rest + strspn(*rest, BLANKS);
	char *end = word + strcspn(word, BLANKS);

	*rest = *end ? end + 1 : end;
	*end = '\0';

	return *word ? word : NULL;
}

static bool parse_end(struct trace_event *event, char *rest, struct trace_error *error)
{
	const char *word = next_word(&rest);

	return !word || trace_fail(error, event->line, "unexpected '%.40s' after %s", word,
				   keywords[event->kind]);
}

/* Only the shape is checked here: the model knows its keys. */
static bool parse_panel(struct trace_event *event, char *rest, struct trace_error *error)
{
	char *out = rest, *word;

	event->text = out;
	while ((word = next_word(&rest))) {
		const char *equals = strchr(word, '=');

		if (!equals || equals == word || !equals[1])
			return trace_fail(error, event->line, "'%.40s' is not key=value", word);
		if (out != event->text)
			*out++ = ' ';
		while (*word)
			*out++ = tolower((unsigned char)*word++);
	}
	*out = '\0';

	return *event->text || trace_fail(error, event->line, "PANEL needs key=value words");
}

/* A byte is shorter than its text, so the bytes can take the text's place. */
static bool parse_bytes(struct trace_event *event, char *rest, struct trace_error *error)
{
	u8 *bytes = (u8 *)rest;
	const char *word;

	event->bytes = bytes;
	while ((word = next_word(&rest))) {
		const char *hex = strncasecmp(word, "0x", 2) ? word : word + 2;

		if (strspn(hex, DIGITS "abcdefABCDEF") != 2 || hex[2])
			return trace_fail(error, event->line,
					  "'%.40s' is not a byte of two hex digits", word);
		bytes[event->count++] = strtoul(hex, NULL, 16);
	}

	return event->count || trace_fail(error, event->line, "%s needs at least one byte",
					  keywords[event->kind]);
}

static bool parse_delay(struct trace_event *event, char *rest, struct trace_error *error)
{
	const char *word = next_word(&rest);
	char *end;
	double ms;

	if (!word)
		return trace_fail(error, event->line, "DELAY needs a time in milliseconds");

	ms = strtod(word, &end);
	if (word[strspn(word, DIGITS ".")] || *end || ms > MAX_DELAY_MS)
		return trace_fail(error, event->line,
				  "'%.40s' is not a time from 0 to %d milliseconds", word,
				  MAX_DELAY_MS);
	event->delay_ns = ms * NSEC_PER_MSEC + 0.5;

	return parse_end(event, rest, error);
}

/* The name is the rest of the line, so that it may hold spaces. */
static bool parse_expect(struct trace_event *event, char *rest, struct trace_error *error)
{
	char *name = rest + strspn(rest, BLANKS);
	size_t length = strlen(name);

	while (length && strchr(BLANKS, name[length - 1]))
		name[--length] = '\0';
	event->text = name;

	return length || trace_fail(error, event->line, "EXPECT needs the name of a PNG file");
}

static bool parse_event(struct trace_event *event, const char *keyword, char *rest,
			struct trace_error *error)
{
	for (event->kind = TRACE_PANEL; strcasecmp(keyword, keywords[event->kind]); event->kind++)
		if (event->kind == TRACE_EXPECT)
			return trace_fail(error, event->line, "'%.40s' is not one of %s", keyword,
					  "PANEL, RESET, C, D, DELAY, WAIT, EXPECT");

	switch (event->kind) {
	case TRACE_PANEL:
		return parse_panel(event, rest, error);
	case TRACE_COMMAND:
	case TRACE_DATA:
		return parse_bytes(event, rest, error);
	case TRACE_DELAY:
		return parse_delay(event, rest, error);
	case TRACE_EXPECT:
		return parse_expect(event, rest, error);
	default:
		return parse_end(event, rest, error);
	}
}

static bool append(struct trace *trace, const struct trace_event *event, struct trace_error *error)
{
	/* The array doubles whenever its length reaches a power of two. */
	if (!(trace->count & (trace->count - 1))) {
		void *events = realloc(trace->events, (2 * trace->count + 1) * sizeof(*event));

		if (!events)
			return trace_fail(error, event->line, "out of memory");
		trace->events = events;
	}
	trace->events[trace->count++] = *event;

	return true;
}

static bool parse_line(struct trace *trace, unsigned int line, char *text,
		       struct trace_error *error)
{
	struct trace_event event = { .line = line };
	const char *keyword;

	text[strcspn(text, "#")] = '\0';

	/* Text pasted from a web page has these in the place of spaces. */
	for (char *space = text; (space = strstr(space, UTF8_NBSP));)
		memset(space, ' ', strlen(UTF8_NBSP));

	keyword = next_word(&text);
	if (!keyword)
		return true;
	if (!parse_event(&event, keyword, text, error))
		return false;
	if (!trace->count && event.kind != TRACE_PANEL)
		return trace_fail(error, line, "the first line must be PANEL");
	if (trace->count && event.kind == TRACE_PANEL)
		return trace_fail(error, line, "PANEL was already given on line %u",
				  trace->events[0].line);

	return append(trace, &event, error);
}

static bool parse_lines(struct trace *trace, size_t size, struct trace_error *error)
{
	char *text = trace->storage, *end = text + size;

	if (size >= strlen(UTF8_BOM) && !memcmp(text, UTF8_BOM, strlen(UTF8_BOM)))
		text += strlen(UTF8_BOM);

	for (unsigned int line = 1; text < end; line++) {
		char *stop = text + strcspn(text, "\r\n");
		char *next = stop + (strncmp(stop, "\r\n", 2) ? 1 : 2);

		if (!*stop && stop < end)
			return trace_fail(error, line, "a NUL byte; save the file as UTF-8 text");
		*stop = '\0';
		if (!parse_line(trace, line, text, error))
			return false;
		text = next;
	}

	return trace->count || trace_fail(error, 0, "there is no PANEL line");
}

bool trace_parse(struct trace *trace, const void *file, size_t size, struct trace_error *error)
{
	*trace = (struct trace){};
	if (decode(trace, file, &size, error) && parse_lines(trace, size, error))
		return true;
	trace_free(trace);

	return false;
}

void trace_free(struct trace *trace)
{
	free(trace->events);
	free(trace->storage);
	*trace = (struct trace){};
}

void trace_panel_value(const struct trace *trace, const char *key, const char *fallback,
		       char *value, size_t size)
{
	const char *word = trace->events[0].text;
	size_t length = strlen(key);

	snprintf(value, size, "%s", fallback);
	while (*word) {
		size_t span = strcspn(word, " ");

		if (!strncmp(word, key, length) && word[length] == '=')
			snprintf(value, size, "%.*s", (int)(span - length - 1), word + length + 1);
		word += span + !!word[span];
	}
}
