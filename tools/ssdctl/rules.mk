# SPDX-License-Identifier: GPL-2.0-only

CFLAGS ?= -O2
PKG_CONFIG ?= pkg-config
SSDCTL_SRCS := $(wildcard tools/ssdctl/*.c)
SSDCTL_PACKAGES := pkgconf libdrm-dev libgdk-pixbuf-2.0-dev libgif-dev libjpeg-dev libnetpbm-dev \
	libpng-dev libwebp-dev
ssdctl_modules := libdrm gdk-pixbuf-2.0 libgif libjpeg netpbm libpng libwebp libwebpdemux
ssdctl_deps := $(SSDCTL_SRCS) $(wildcard tools/ssdctl/*.h) dkms.conf
ssdctl_flags := -D_GNU_SOURCE -DVERSION='"$(VERSION)"'

# These two follow the sources on a compiler's command line.
SSDCTL_HOST_FLAGS = $$($(PKG_CONFIG) --cflags --libs $(ssdctl_modules)) -lm
SSDCTL_GUEST_FLAGS = $(addprefix -isystem $(guest_usr)/,include/gdk-pixbuf-2.0 include/glib-2.0 \
	lib/*/glib-2.0/include) \
	-ldrm -lgdk_pixbuf-2.0 -lgif -ljpeg -lnetpbm -lpng -lwebp -lwebpdemux -lm

## make ssdctl           build the control tool into build/ssdctl
.PHONY: ssdctl
ssdctl: $(BUILD)/ssdctl/ssdctl

$(BUILD)/ssdctl/ssdctl: $(ssdctl_deps)
	@$(PKG_CONFIG) --exists $(ssdctl_modules) || \
		{ echo "ssdctl needs: sudo apt install $(SSDCTL_PACKAGES)" >&2; exit 1; }
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) $(WARNINGS) $(ssdctl_flags) $(LDFLAGS) -o $@ $(SSDCTL_SRCS) \
		$(SSDCTL_HOST_FLAGS)

GUEST_PROGRAMS += $(BUILD)/guest/ssdctl

$(BUILD)/guest/ssdctl: $(ssdctl_deps) | $(GUEST_ROOT)
	$(GUEST_CC) $(GUEST_CFLAGS) $(ssdctl_flags) -o $@ $(SSDCTL_SRCS) $(GUEST_LDFLAGS) \
		$(SSDCTL_GUEST_FLAGS)
