/* SPDX-License-Identifier: GPL-2.0-only */
/* A bus trace in memory. Documentation/replay.rst describes the text. */
#ifndef REPLAY_TRACE_H
#define REPLAY_TRACE_H

#include "portable.h"

enum trace_kind {
	TRACE_PANEL,
	TRACE_RESET,
	TRACE_COMMAND,
	TRACE_DATA,
	TRACE_DELAY,
	TRACE_WAIT,
	TRACE_EXPECT,
};

/**
 * struct trace_event - one line of a trace
 * @kind: its keyword
 * @line: its number in the file, from 1
 * @text: PANEL: lower-case words, one space apart; EXPECT: the file name
 * @bytes: C and D: what was sent
 * @count: how many @bytes
 * @delay_ns: DELAY: how long
 */
struct trace_event {
	enum trace_kind kind;
	unsigned int line;
	const char *text;
	const u8 *bytes;
	size_t count;
	u64 delay_ns;
};

/* The first event is the only PANEL. The events point into @storage. */
struct trace {
	struct trace_event *events;
	size_t count;
	char *storage;
};

/* @line is 0 where the fault is not on any one line. */
struct trace_error {
	unsigned int line;
	char text[256];
};

/* Fills in @error and returns false. */
__printf(3, 4)
bool trace_fail(struct trace_error *error, unsigned int line, const char *format, ...);

/* On failure there is nothing to free. */
bool trace_parse(struct trace *trace, const void *file, size_t size, struct trace_error *error);
void trace_free(struct trace *trace);

/* Copies the value of @key on the PANEL line, or else @fallback, to @value. */
void trace_panel_value(const struct trace *trace, const char *key, const char *fallback,
		       char *value, size_t size);

#endif /* REPLAY_TRACE_H */
