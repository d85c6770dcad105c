# SPDX-License-Identifier: GPL-2.0-only
# The test machine: Documentation/testing.rst. This file is read last, when the
# other areas have filled the lists that vars.mk describes.

.PHONY: guest guest-root host-tools kernel-6.1 kernel-6.12 kernel-debug kernel-uml
.PHONY: test test-smoke test-armhf test-debug coverage soak

host-tools:
	$(call need,$(sort $(TEST_PACKAGES)))

guest-root: host-tools
	$(call need,gcc-$(GUEST_TRIPLET))
	@mkdir -p $(BUILD)/guest
	@root=$$(tools/vm/fetch root) && ln -sfn "$$root" $(GUEST_ROOT)

$(GUEST_ROOT): | guest-root

kernel-6.1 kernel-6.12:
	@tools/vm/modules $(@:kernel-%=%)

kernel-uml kernel-debug:
	@tools/vm/kernel $(@:kernel-%=%)

## make guest            prepare the guest for tools/vm/run (KERNEL=6.12, 6.1 or debug)
guest: guest-root $(guest_kernel)
	$(call build,$(GUEST_PROGRAMS))

# TEST is PROGRAM, PROGRAM/PATTERN or PATTERN. PROGRAM may hold one *.
test_programs := $(HOST_TESTS) kunit $(SELFTESTS) $(VM_TESTS)
named = $(strip $(foreach path,$(test_programs),$(if $(filter $(1),$(notdir $(path))),$(path))))
test_head := $(firstword $(subst /, ,$(TEST)))
picked := $(call named,$(subst *,%,$(test_head)))

ifeq ($(TEST),)
picked := $(test_programs)
else ifneq ($(picked),)
pattern := $(patsubst $(test_head)/%,%,$(filter $(test_head)/%,$(TEST)))
picked += $(if $(pattern),,$(TESTS_WITH_$(test_head)))
else
pattern := $(TEST)
picked := $(HOST_TESTS) $(call named,$(shell tools/vm/may-match '$(TEST)')) $(VM_TESTS)
endif

# $(call run_tests,NAME,PROGRAMS,VARIABLES) builds only what PROGRAMS need.
define run_tests
$(if $(filter kunit,$(2)),@tools/vm/kernel uml)
$(if $(filter $(SELFTESTS) $(VM_TESTS),$(2)),@+$(MAKE) -s guest $(filter KERNEL=%,$(3)))
$(call build,$(filter-out kunit,$(2)) $(if $(filter $(SELFTESTS),$(2)),$(SELFTEST_BOARDS)))
@HOST='$(filter $(HOST_TESTS),$(2))' KUNIT='$(filter kunit,$(2))' \
	GUEST='$(filter $(SELFTESTS),$(2))' BOARDS=$(SELFTEST_BOARDS) \
	VM_HOST='$(filter $(VM_TESTS),$(2))' PATTERN='$(pattern)' $(3) tools/vm/test $(1)
endef

## make test             run the tests (TEST=PROGRAM, PROGRAM/PATTERN or PATTERN)
test: host-tools
	$(call run_tests,test,$(filter-out $(SLOW_TESTS) $(DEBUG_TESTS),$(picked)))

picked_selftests := $(filter-out $(SLOW_TESTS),$(filter $(SELFTESTS),$(picked)))

## make test-smoke       run a few selftests on each chip (KERNEL=6.1, 6.12 or a directory)
test-smoke: host-tools
	$(call run_tests,test-smoke,$(picked_selftests),PATTERN=--smoke)

## make test-armhf       run those few on Debian's 32-bit ARM kernel 6.12, with a 32-bit root
test-armhf:
	@$(MAKE) --no-print-directory test-smoke GUEST_ARCH=armhf KERNEL=6.12 BUILD=$(BUILD)/armhf

## make test-debug       run the selftests on a kernel with KASAN, UBSAN, lockdep and kmemleak
test-debug: host-tools
	$(call run_tests,test-debug,$(picked_selftests) $(filter $(DEBUG_TESTS),$(picked)),KERNEL=debug $(debug_limits))

# The checkers make the guest several times slower.
debug_limits = TEST_LIMIT=$${TEST_LIMIT:-3600} \
	GUEST_ENV="SELFTEST_DEBUG=1 SELFTEST_PATIENCE=120 $$GUEST_ENV"

## make coverage         run test-debug, and list the lines of drivers/ that it reached
coverage: test-debug
	@tools/vm/coverage

## make soak             bind, unbind and commit for a long time
soak: host-tools
	$(call run_tests,soak,$(call named,soak),TEST_LIMIT=$${TEST_LIMIT:-14400})
