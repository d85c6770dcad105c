# SPDX-License-Identifier: GPL-2.0-only

CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config
SSDCTL_SRCS := $(wildcard tools/ssdctl/*.c)
ssdctl_deps := $(SSDCTL_SRCS) $(wildcard tools/ssdctl/*.h) dkms.conf
ssdctl_flags := -D_GNU_SOURCE -DVERSION='"$(VERSION)"'

## make ssdctl           build the control tool into build/ssdctl
.PHONY: ssdctl
ssdctl: $(BUILD)/ssdctl/ssdctl

$(BUILD)/ssdctl/ssdctl: $(ssdctl_deps)
	@$(PKG_CONFIG) --exists libdrm libpng libjpeg || { echo >&2 \
		"ssdctl needs: sudo apt install pkg-config libdrm-dev libpng-dev libjpeg-dev"; exit 1; }
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(WARNINGS) $(ssdctl_flags) $(LDFLAGS) -o $@ $(SSDCTL_SRCS) \
		$$($(PKG_CONFIG) --cflags --libs libdrm libpng libjpeg)

GUEST_PROGRAMS += $(BUILD)/guest/ssdctl

$(BUILD)/guest/ssdctl: $(ssdctl_deps) | $(GUEST_ROOT)
	$(GUEST_CC) $(GUEST_CFLAGS) $(ssdctl_flags) -o $@ $(SSDCTL_SRCS) $(GUEST_LDFLAGS) \
		-ldrm -lpng -ljpeg
