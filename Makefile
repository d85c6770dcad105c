# SPDX-License-Identifier: GPL-2.0-only
# "make" builds the modules for the running kernel, or for KDIR. The kernel's
# build system reads Kbuild, not this file. "make help" lists the targets.

BUILD := build
VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
KERNELRELEASE ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KERNELRELEASE)/build
KBUILD_GOALS ?= modules
MODULES_DIR ?= $(BUILD)/modules

# As in the kernel, an initialiser may leave fields to be zero.
WARNINGS := -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers $(if $(WERROR),-Werror)
HOSTCC ?= gcc
HOSTCFLAGS ?= -O2 $(WARNINGS)

.DELETE_ON_ERROR:
.PHONY: all modules clean help FORCE

all: modules

# Before Linux 6.13, objects land beside their sources. So build among links.
modules: | $(KDIR)/Makefile
	@mkdir -p $(MODULES_DIR)
	@find $(MODULES_DIR) -type l -delete
	@cp -rs $(abspath Kbuild drivers) $(MODULES_DIR)
	@$(if $(wildcard tests/sim),mkdir -p $(MODULES_DIR)/tests && \
		cp -rs $(abspath tests/sim tests/kunit) $(MODULES_DIR)/tests)
	$(MAKE) -C $(KDIR) M=$(abspath $(MODULES_DIR)) $(KBUILD_GOALS)

# Raspberry Pi OS has a package for each flavour: 6.12.47+rpt-rpi-v8 is rpi-v8.
pi_flavour = $(word 2,$(subst +rpt-, ,$(KERNELRELEASE)))
old_pi = $(filter %+,$(KERNELRELEASE))
headers = $(if $(old_pi),raspberrypi-kernel-headers,linux-headers-$(or $(pi_flavour),$(KERNELRELEASE)))
# The 32-bit image boots a 64-bit kernel on a Pi 4 or 5, and has no compiler for it.
mixed = $(and $(filter %-v8 %-v8+ %-2712,$(KERNELRELEASE)),$(filter 32,$(shell getconf LONG_BIT)))

$(KDIR)/Makefile:
	@$(if $(mixed),echo "This 32-bit system cannot build for its 64-bit kernel:" \
		"a Pi 4 or 5 needs the 64-bit image." >&2; false)
	@echo "There are no kernel headers in $(KDIR). Install them with" >&2
	@echo "    sudo apt install $(headers)" >&2
	@echo "and reboot if that brings a newer kernel, or set KDIR to a built kernel tree." >&2
	@false

clean:
	rm -rf $(BUILD)

help:
	@sed -n 's/^## //p' $(MAKEFILE_LIST)

## make                  build the modules into build/modules (KDIR=, ARCH=, CROSS_COMPILE=)
## make clean            remove build/

# The test machine offers variables to the other areas, and runs what they list.
include $(wildcard tools/vm/vars.mk)
include $(filter-out tools/vm/%,$(wildcard tools/*/rules.mk tests/*/rules.mk))
include $(wildcard tools/vm/rules.mk)
