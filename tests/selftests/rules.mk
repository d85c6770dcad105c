# SPDX-License-Identifier: GPL-2.0-only
# Programs for the guest: one for each directory that has a list of boards.

selftest_lists := $(sort $(wildcard tests/selftests/*/boards.py))
selftest_areas := $(selftest_lists:tests/selftests/%/boards.py=%)
selftest_objects = $(patsubst tests/selftests/%.c,$(BUILD)/selftests/obj/%.o, \
	$(wildcard tests/selftests/$(1)/*.c))

SELFTESTS := $(addprefix $(BUILD)/selftests/,$(selftest_areas))
SELFTEST_BOARDS := $(BUILD)/selftests/boards.dtsi

$(BUILD)/selftests/obj/%.o: tests/selftests/%.c
	@mkdir -p $(@D)
	$(GUEST_CC) $(SELFTEST_CFLAGS) -MMD -MP -c -o $@ $<

define selftest_program
$(BUILD)/selftests/$(1): $(call selftest_objects,$(1)) $(SELFTEST_LIB)
	$$(link_selftest)
endef
$(foreach area,$(selftest_areas),$(eval $(call selftest_program,$(area))))

$(SELFTEST_BOARDS): tests/selftests/shelf.py $(selftest_lists)
	@mkdir -p $(@D)
	python3 -B $< $(selftest_lists) > $@.new
	@mv $@.new $@

-include $(wildcard $(BUILD)/selftests/obj/*/*.d)
