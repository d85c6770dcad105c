# SPDX-License-Identifier: GPL-2.0-only
# Each fuzz_*.c builds twice: with gcc on seeded cases for make test, and with
# clang's libFuzzer for make fuzz. See Documentation/fuzzing.rst.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 20

fuzz_targets := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
fuzz_headers := $(wildcard tests/fuzz/*.h tests/fuzz/include/linux/*.h tools/replay/*.h \
	tests/sim/models/*.h drivers/epaper/*.h drivers/chips/*.h)
fuzz_flags := -g -fsanitize=address,undefined -fno-sanitize-recover=all \
	-Itests/fuzz/include -Itests/sim/models -Itools/replay

fuzz_player := tools/replay/trace.c tools/replay/player.c $(wildcard tests/sim/models/*.c)
fuzz_sources_trace := $(fuzz_player)
fuzz_sources_waveform := drivers/epaper/format.c drivers/epaper/waveform.c $(fuzz_player)
fuzz_sources_gamma := drivers/chips/ssd1289-parse.c
fuzz_sources_init := drivers/chips/ssd1289-parse.c $(fuzz_player)

# $(1) is seeded or libfuzzer, $(2) a target.
fuzz_objects = $(patsubst %.c,$(BUILD)/fuzz/$(1)/%.o, \
	tests/fuzz/fuzz_$(2).c tests/fuzz/case.c $(fuzz_sources_$(2)))

$(BUILD)/fuzz/seeded/%.o: %.c $(fuzz_headers)
	@mkdir -p $(@D)
	$(HOSTCC) $(HOSTCFLAGS) $(fuzz_flags) -c -o $@ $<

$(BUILD)/fuzz/libfuzzer/%.o: %.c $(fuzz_headers) | fuzz-tools
	@mkdir -p $(@D)
	$(FUZZ_CC) -O1 $(fuzz_flags) -fsanitize=fuzzer-no-link -c -o $@ $<

define fuzz_programs
$(BUILD)/fuzz/fuzz_$(1): $(call fuzz_objects,seeded,$(1)) $(BUILD)/fuzz/seeded/tests/fuzz/seeded.o
	$$(HOSTCC) $$(fuzz_flags) -o $$@ $$^

$(BUILD)/fuzz/libfuzzer_$(1): $(call fuzz_objects,libfuzzer,$(1))
	$$(FUZZ_CC) $$(fuzz_flags) -fsanitize=fuzzer -o $$@ $$^
endef
$(foreach target,$(fuzz_targets),$(eval $(call fuzz_programs,$(target))))

HOST_TESTS += $(fuzz_targets:%=$(BUILD)/fuzz/fuzz_%)

.PHONY: fuzz fuzz-tools
fuzz-tools:
	@echo 'int LLVMFuzzerTestOneInput(void) { return 0; }' | \
		$(FUZZ_CC) -fsanitize=fuzzer,address -x c -o /dev/null - 2>/dev/null || \
		{ echo 'make fuzz needs libFuzzer: sudo apt install clang libclang-rt-dev' >&2; exit 1; }

fuzz: $(fuzz_targets:%=$(BUILD)/fuzz/libfuzzer_%) $(fuzz_targets:%=$(BUILD)/fuzz/fuzz_%)
	@cd $(BUILD)/fuzz && for target in $(fuzz_targets); do \
		mkdir -p corpus/$$target && ./fuzz_$$target --corpus corpus/$$target || exit; \
		./libfuzzer_$$target -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=60 \
			-artifact_prefix="$$PWD/$$target-" corpus/$$target >$$target.log 2>&1 || \
			{ tail -n 40 $$target.log; exit 1; }; \
		echo "$$target: no fault. $$(grep '^Done' $$target.log)"; \
	done
