// SPDX-License-Identifier: GPL-2.0-only
/*
 * The main program of every area: picks the cases, runs each in a process of
 * its own, and prints KTAP. A case spends most of its time in the chips'
 * delays, so several run at once, each on its own board.
 */

#include <dirent.h>
#include <fnmatch.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "selftest.h"

#define DEFAULT_JOBS	8
#define DEFAULT_SECONDS	180
#define DEBUG_SLOWDOWN	4

struct test_case {
	const struct test *test;
	const char *board;	/* as on the shelf */
	char *name;
	pid_t pid;
	int output;
	uint64_t started_ms;
	bool done;
};

static struct test *tests, **last_test = &tests;
static struct test_case *cases, *running_case;
static unsigned int case_count, finished, failed, skipped;
static struct panel *plugged;

void test_register(struct test *test)
{
	*last_test = test;
	last_test = &test->next;
}

const char *case_name(void)
{
	char *name = format("%s", running_case->name), *slash;

	while ((slash = strchr(name, '/')))
		*slash = '-';

	return name;
}

static bool matches_any(const char *patterns, const char *name)
{
	char *copy = format("%s", patterns ?: ""), *rest = copy, *pattern;
	bool found = false;

	while (!found && (pattern = strsep(&rest, " ")))
		found = *pattern && !fnmatch(pattern, name, FNM_EXTMATCH);
	free(copy);

	return found;
}

static bool selected(const struct test *test, const char *name, char **patterns)
{
	if (test->debug_only && !getenv("SELFTEST_DEBUG"))
		return false;
	if (!*patterns)
		return !test->by_name;

	for (; *patterns; patterns++) {
		if (test->by_name && !strstr(*patterns, test->name))
			continue;
		if (!fnmatch(format("*%s*", *patterns), name, 0))
			return true;
	}

	return false;
}

static void add_case(const struct test *test, const char *board, char *name, char **patterns)
{
	if (!selected(test, name, patterns))
		return;

	cases = reallocarray(cases, case_count + 1, sizeof(*cases));
	CHECK(cases);
	cases[case_count++] = (struct test_case){ .test = test, .board = board, .name = name };
}

/* A machine without one has its panels from the start, and loads their modules itself. */
static bool has_shelf(void)
{
	return !access(SHELF_DIR, F_OK);
}

static void find_cases(const char *area, bool smoke, char **patterns)
{
	unsigned int stride = env_number("SELFTEST_STRIDE", 1);
	const char *prefix = format("%s.", area);
	const struct test *test;
	struct dirent **boards;
	int count, i;

	count = has_shelf() ? CHECK_SYS(scandir(SHELF_DIR, &boards, NULL, versionsort)) : 0;

	for (test = tests; test; test = test->next) {
		unsigned int seen = 0;

		if (!test->boards) {
			if (!smoke || test->smoke)
				add_case(test, NULL, format("%s/%s", area, test->name), patterns);
			continue;
		}

		for (i = 0; i < count; i++) {
			const char *board = boards[i]->d_name, *name;

			if (strncmp(board, prefix, strlen(prefix)))
				continue;
			name = board + strlen(prefix);
			if (!matches_any(test->boards, name))
				continue;

			if (seen++ && (seen - 2) % stride)
				continue;
			if (!smoke || matches_any(test->smoke, name))
				add_case(test, board, format("%s/%s/%s", area, test->name, name),
					 patterns);
		}
		if (!seen)
			fail("%s: no board matches \"%s\"", test->name, test->boards);
	}
}

/* What a reader of a failure will want to know next. */
static void explain_failure(int status, void *pid)
{
	struct panel *panel;

	if (status != KSFT_FAIL || getpid() != (intptr_t)pid)
		return;

	klog_print();
	for (panel = plugged; panel; panel = panel->next) {
		char *breaches = file_read(format("%s/breaches", panel->debugfs), NULL);

		if (breaches && *breaches)
			note("%s: breaches:\n%s", panel->name, breaches);
	}
}

static __noreturn void run_case(struct test_case *test_case)
{
	const struct test *test = test_case->test;
	struct panel *panel;

	running_case = test_case;
	setpgid(0, 0);
	dup2(test_case->output, STDOUT_FILENO);
	dup2(test_case->output, STDERR_FILENO);
	alarm((test->seconds ?: DEFAULT_SECONDS) * (getenv("SELFTEST_DEBUG") ? DEBUG_SLOWDOWN : 1));

	klog_open(test->alone ? NULL : test_case->board ?: "");
	on_exit(explain_failure, (void *)(intptr_t)getpid());

	if (test_case->board)
		plugged = board_plug(test_case->board);
	for (panel = plugged; panel && !test->unbound; panel = panel->next) {
		step("waiting for a driver to bind to %s", panel->device);
		panel_wait_for_probe(panel);
		step("%s", "");
	}

	test->run(plugged);

	step("unbinding, after the test");
	for (panel = plugged; panel; panel = panel->next) {
		if (panel_is_bound(panel))
			panel_unbind(panel);
	}
	for (panel = plugged; panel; panel = panel->next)
		expect_no_breach(panel);

	plugged = NULL;
	if (test_case->board)
		CHECK_EQ(board_unplug(test_case->board), 0);
	expect_clean_log();

	exit(KSFT_PASS);
}

static void start_case(struct test_case *test_case)
{
	fflush(stdout);
	test_case->output = CHECK_SYS(memfd_create("output", MFD_CLOEXEC));
	test_case->started_ms = now_ms();
	test_case->pid = CHECK_SYS(fork());
	if (!test_case->pid)
		run_case(test_case);
}

static void print_output(int fd)
{
	FILE *file = fdopen(fd, "r");
	char *line = NULL;
	size_t size;

	CHECK(file);
	rewind(file);
	while (getline(&line, &size, file) > 0)
		printf("# %.*s\n", (int)strcspn(line, "\n"), line);
	free(line);
	fclose(file);
}

static void finish_one_case(void)
{
	struct test_case *test_case = cases;
	bool pass, skip;
	int status;
	pid_t pid;

	pid = CHECK_SYS(wait(&status));
	while (test_case->pid != pid)
		test_case++;

	/* Whatever the case has started goes with it. */
	kill(-pid, SIGKILL);
	pass = WIFEXITED(status) && WEXITSTATUS(status) == KSFT_PASS;
	skip = WIFEXITED(status) && WEXITSTATUS(status) == KSFT_SKIP;
	if (!pass && test_case->board)
		board_unplug(test_case->board);

	print_output(test_case->output);
	if (WIFSIGNALED(status))
		note("# %s", WTERMSIG(status) == SIGALRM ? "timed out" :
							   strsignal(WTERMSIG(status)));
	if (getenv("SELFTEST_TIMES"))
		note("# %" PRIu64 " ms", now_ms() - test_case->started_ms);
	note("%s %u %s%s", pass || skip ? "ok" : "not ok", ++finished, test_case->name,
	     skip ? " # SKIP" : "");

	failed += !pass && !skip;
	skipped += skip;
	test_case->pid = 0;
	test_case->done = true;
}

static bool may_start(const struct test_case *candidate, unsigned int jobs)
{
	unsigned int i, running = 0;

	for (i = 0; i < case_count; i++) {
		if (!cases[i].pid)
			continue;
		if (cases[i].test->alone || candidate->test->alone || ++running == jobs)
			return false;
		if (candidate->board && cases[i].board == candidate->board)
			return false;
	}

	return true;
}

static void start_cases(bool alone, unsigned int jobs)
{
	struct test_case *test_case;

	for (test_case = cases; test_case < cases + case_count; test_case++) {
		if (test_case->test->alone == alone && !test_case->done && !test_case->pid &&
		    may_start(test_case, jobs))
			start_case(test_case);
	}
}

int main(int argc, char **argv)
{
	unsigned int i, jobs = env_number("SELFTEST_JOBS", DEFAULT_JOBS);
	bool smoke = false, list = false;

	for (argv++; *argv && **argv == '-'; argv++) {
		if (!strcmp(*argv, "--smoke")) {
			smoke = true;
		} else if (!strcmp(*argv, "--list")) {
			list = true;
		} else {
			fprintf(stderr, "usage: %s [--list] [--smoke] [PATTERN]...\n",
				program_invocation_short_name);
			return 2;
		}
	}

	find_cases(program_invocation_short_name, smoke, argv);
	if (list) {
		for (i = 0; i < case_count; i++)
			puts(cases[i].name);
		return 0;
	}

	note("KTAP version 1\n1..%u", case_count);
	if (case_count && has_shelf())
		modules_load();

	while (finished < case_count) {
		start_cases(false, jobs);
		start_cases(true, jobs);
		finish_one_case();
	}

	note("# Totals: pass:%u fail:%u skip:%u", finished - failed - skipped, failed, skipped);

	return failed ? KSFT_FAIL : KSFT_PASS;
}
