// SPDX-License-Identifier: GPL-2.0-only
/* On which virtual console, if any, this command was typed. */

#include <linux/kd.h>
#include <linux/major.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "ssdctl.h"

/* Ends the search if terminals lead to each other in a ring. */
#define MAX_STEPS	100

struct process {
	const char *name;
	pid_t parent;
	dev_t terminal;
};

static bool read_process(pid_t pid, struct process *process)
{
	char *stat = read_file(xasprintf("/proc/%d", pid), "stat", NULL);
	char *name_end = stat ? strrchr(stat, ')') : NULL;
	unsigned int terminal;

	if (!name_end || sscanf(name_end, ") %*c %d %*d %*d %u", &process->parent, &terminal) != 2)
		return false;

	*name_end = '\0';
	process->name = strchr(stat, '(') + 1;
	process->terminal = terminal;

	return true;
}

static bool is_console(dev_t terminal)
{
	return major(terminal) == TTY_MAJOR && minor(terminal) >= MIN_NR_CONSOLES &&
	       minor(terminal) <= MAX_NR_CONSOLES;
}

static bool is_multiplexer(const struct process *process)
{
	return !process->terminal &&
	       (!strncmp(process->name, "tmux", 4) || !strcasecmp(process->name, "screen"));
}

/* A multiplexer holds its clients' terminals open. This is the one last typed on, or 0. */
static dev_t client_terminal(pid_t pid)
{
	struct stat latest = { }, file;

	for (char **fd = find_paths(xasprintf("/proc/%d/fd/*", pid)); *fd; fd++) {
		if (stat(*fd, &file) || !S_ISCHR(file.st_mode))
			continue;
		if (!is_console(file.st_rdev) && major(file.st_rdev) != UNIX98_PTY_SLAVE_MAJOR)
			continue;
		if (!latest.st_rdev || file.st_atime > latest.st_atime)
			latest = file;
	}

	return latest.st_rdev;
}

/* Any process that runs on @terminal, or 0. */
static pid_t process_on(dev_t terminal)
{
	for (char **dir = find_paths("/proc/[0-9]*"); terminal && *dir; dir++) {
		pid_t pid = atoi(basename(*dir));
		struct process process;

		if (read_process(pid, &process) && process.terminal == terminal)
			return pid;
	}

	return 0;
}

/* A desktop's terminal windows descend from the console that it has taken over. */
static bool shows_text(int console)
{
	int fd = open(xasprintf("/dev/tty%d", console), O_WRONLY | O_NOCTTY), mode = KD_TEXT;

	if (fd >= 0) {
		ioctl(fd, KDGETMODE, &mode);
		close(fd);
	}

	return mode == KD_TEXT;
}

/*
 * Counts from 1; 0 is none. sudo runs a command on a pseudo-terminal of its own,
 * so the ancestors' terminals count too. Those of an ssh session have none.
 */
int typed_on_console(void)
{
	struct process process;
	pid_t pid = getpid();

	for (int step = 0; step < MAX_STEPS && read_process(pid, &process); step++) {
		bool multiplexer = is_multiplexer(&process);
		dev_t terminal = multiplexer ? client_terminal(pid) : process.terminal;

		if (is_console(terminal))
			return shows_text(minor(terminal)) ? minor(terminal) : 0;

		pid = multiplexer ? process_on(terminal) : process.parent;
	}

	return 0;
}
