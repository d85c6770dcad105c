# SPDX-License-Identifier: GPL-2.0-only
# make replay TRACE=x.trace, or TRACE=<a directory of them>: Documentation/replay.rst.

REPLAY := $(BUILD)/replay/replay

$(REPLAY): $(wildcard tools/replay/*.[ch] tests/sim/models/*.[ch])
	@echo '#include <png.h>' | $(HOSTCC) -E - >/dev/null 2>&1 || \
		{ echo 'replay needs libpng: sudo apt install libpng-dev' >&2; exit 1; }
	@mkdir -p $(@D)
	@echo '  HOSTCC  $@'
	@$(HOSTCC) $(HOSTCFLAGS) -Itests/sim/models -o $@ $(filter %.c,$^) -lpng

# The path comes through the environment, so that it may hold spaces and quotes.
.PHONY: replay
replay: $(REPLAY)
	@[ -n "$$TRACE" ] || { echo 'Name a trace: make replay TRACE=path/to/x.trace' >&2; exit 2; }
	@if [ -d "$$TRACE" ]; then set -- "$$TRACE"/*.trace; else set -- "$$TRACE"; fi; \
		$(REPLAY) --output $(BUILD)/replay -- "$$@"
