# SPDX-License-Identifier: GPL-2.0-only
# What the test machine offers to the other rules.mk files.

KERNEL ?= 6.12
JOBS ?= $(shell nproc)
# armhf needs a BUILD of its own, which "make test-armhf" gives it.
GUEST_ARCH ?= arm64
GUEST_TRIPLET := $(if $(filter armhf,$(GUEST_ARCH)),arm-linux-gnueabihf,aarch64-linux-gnu)
export BUILD KERNEL GUEST_ARCH
guest_kernel = $(if $(findstring /,$(KERNEL)),,kernel-$(KERNEL))

# Areas add to these lists. A test program prints KTAP, and takes a pattern
# that picks cases by name. It may leave files in $TEST_OUT.
#   HOST_TESTS      run on the host
#   SELFTESTS       run in one guest, on the shelf of boards
#   VM_TESTS        run on the host, and boot their own guests with tools/vm/run
#   DEBUG_TESTS     those of VM_TESTS that only "make test-debug" runs
#   SLOW_TESTS      those of the above that "make test" leaves out
#   TESTS_WITH_NAME those of the above that TEST=NAME runs besides that program
#   GUEST_PROGRAMS  whatever else "make guest" builds
#   TEST_PACKAGES   what all of these need from Debian
SLOW_TESTS := $(BUILD)/selftests/soak
TEST_PACKAGES := gcc libc6-dev libpng-dev python3

# $(call build,TARGETS) in a recipe makes them on every core.
build = $(if $(strip $(1)),@+$(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS)) $(1))

# $(call need,PACKAGES) in a recipe installs what the host lacks.
need = @tools/vm/need $(1)

# Give $(GUEST_ROOT) as an order-only prerequisite of whatever uses GUEST_CC.
# The compiler's own C library may be newer than the guest's: keep it out.
GUEST_ROOT := $(BUILD)/guest/root
guest_usr := $(abspath $(GUEST_ROOT))/usr
GUEST_CC := $(GUEST_TRIPLET)-gcc
GUEST_CFLAGS := -O2 $(WARNINGS) \
	$(addprefix -isystem $(guest_usr)/include,/$(GUEST_TRIPLET) /libdrm /)
GUEST_LDFLAGS := --sysroot=$(abspath $(GUEST_ROOT)) -B$(guest_usr)/lib/$(GUEST_TRIPLET) \
	-L$(guest_usr)/lib/$(GUEST_TRIPLET) -Wl,-rpath-link,$(guest_usr)/lib/$(GUEST_TRIPLET)

# What every program with TEST() cases needs, and the recipe for one.
SELFTEST_LIB := $(patsubst tests/selftests/%.c,$(BUILD)/selftests/obj/%.o, \
	$(wildcard tests/selftests/lib/*.c))
SELFTEST_CFLAGS := $(GUEST_CFLAGS) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Itests/selftests/lib

define link_selftest
@mkdir -p $(@D)
$(GUEST_CC) $(SELFTEST_CFLAGS) -o $@ $(filter %.c %.o,$^) $(GUEST_LDFLAGS) -ldrm -lpng -ljpeg
endef

# For a guest that needs no other boards than those of one list.
$(BUILD)/%/boards.dtsi: %/boards.py tests/selftests/shelf.py
	@mkdir -p $(@D)
	python3 -B tests/selftests/shelf.py $< >$@
