# SPDX-License-Identifier: GPL-2.0-only
# Each directory here is a section of the benchmark: Documentation/performance.rst.

bench_all := $(sort $(patsubst tools/bench/%/report,%,$(wildcard tools/bench/*/report)))
bench_sections := $(or $(firstword $(subst /, ,$(TEST))),$(bench_all))
bench_files = $(wildcard $(bench_sections:%=tools/bench/%/$(1)))
bench_lists := $(call bench_files,boards.py)
bench_programs := $(bench_lists:tools/bench/%/boards.py=$(BUILD)/tools/bench/%)
bench_boards := $(BUILD)/tools/bench/boards.dtsi

define bench_program
$(BUILD)/tools/bench/$(1): $(wildcard tools/bench/$(1)/*.[ch]) $(SELFTEST_LIB)
	$$(link_selftest)
endef
$(foreach section,$(bench_all),$(eval $(call bench_program,$(section))))

## make bench            measure time, bytes and memory beside the peers (TEST=SECTION or SECTION/PATTERN)
.PHONY: bench
bench: $(if $(bench_lists),guest)
	$(if $(filter $(bench_all),$(bench_sections)),,$(error The sections are: $(bench_all)))
	@rm -rf $(BUILD)/bench $(BUILD)/bench.log && mkdir -p $(BUILD)/bench
ifneq ($(bench_lists),)
	$(call build,$(bench_programs))
	@python3 -B tests/selftests/shelf.py $(bench_lists) >$(bench_boards)
	@GUEST='$(bench_programs)' BOARDS=$(bench_boards) GUEST_CMDLINE=fbcon=map:9,font:VGA8x8 \
		GUEST_ICOUNT=1 \
		PATTERN='$(patsubst $(bench_sections)/%,%,$(filter $(bench_sections)/%,$(TEST)))' \
		tools/vm/test $@
endif
	@set -e; for run in $(call bench_files,run); do \
		TEST_OUT=$(BUILD)/bench/$$(basename "$${run%/run}") $$run >>$(BUILD)/bench.log; \
	done
	@set -e; for report in $(call bench_files,report); do \
		PYTHONPATH=tools/bench python3 -B $$report $(BUILD)/bench.log; \
	done
