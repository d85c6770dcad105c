# SPDX-License-Identifier: GPL-2.0-only
# What the test machine offers to the other rules.mk files.

export BUILD

# $(call need,PACKAGES) in a recipe installs what the host lacks.
need = @tools/vm/need $(1)

# Give $(GUEST_ROOT) as an order-only prerequisite of whatever uses GUEST_CC.
# The compiler's own C library may be newer than the guest's: keep it out.
GUEST_ROOT := $(BUILD)/guest/root
guest_usr := $(abspath $(GUEST_ROOT))/usr
GUEST_CC := aarch64-linux-gnu-gcc
GUEST_CFLAGS := -O2 -Wall -Wextra -Wno-unused-parameter \
	$(addprefix -isystem $(guest_usr)/include,/aarch64-linux-gnu /libdrm /)
GUEST_LDFLAGS := --sysroot=$(abspath $(GUEST_ROOT)) -B$(guest_usr)/lib/aarch64-linux-gnu \
	-L$(guest_usr)/lib/aarch64-linux-gnu -Wl,-rpath-link,$(guest_usr)/lib/aarch64-linux-gnu
