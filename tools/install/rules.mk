# SPDX-License-Identifier: GPL-2.0-only
# The overlays, and the two ways to install: from the checkout, and as packages.

PREFIX ?= /usr/local
OVERLAYS := $(patsubst dt-bindings/overlays/%-overlay.dts,$(BUILD)/overlays/%.dtbo, \
	$(wildcard dt-bindings/overlays/*-overlay.dts))
installer = DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' VERSION=$(VERSION) tools/install/install

.PHONY: overlays install uninstall install-driver-files install-ssdctl deb

## make overlays         compile the Raspberry Pi overlays into build/overlays
overlays: $(OVERLAYS)

$(BUILD)/overlays/%.dtbo: dt-bindings/overlays/%-overlay.dts $(wildcard dt-bindings/overlays/*.dtsi)
	@command -v dtc >/dev/null || \
		{ echo "The overlays need: sudo apt install device-tree-compiler" >&2; exit 1; }
	@mkdir -p $(@D)
	$(CPP) -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc -@ -W no-unit_address_vs_reg -W no-gpios_property -o $@ $(@:.dtbo=.dts)

## sudo make install     install the drivers through DKMS, the overlays and ssdctl (DESTDIR=, PREFIX=)
install: overlays ssdctl
	@$(installer) check driver_files ssdctl activate

## sudo make uninstall   remove all of that
uninstall:
	@$(installer) uninstall

# These two are for packagers.
install-driver-files: overlays
	@$(installer) driver_files

install-ssdctl: ssdctl
	@$(installer) ssdctl

## make deb              build the packages ssd-drm-dkms and ssdctl into build/
deb:
	$(call need,build-essential debhelper dh-dkms device-tree-compiler $(SSDCTL_PACKAGES))
	rm -rf $(BUILD)/deb $(BUILD)/*.deb
	mkdir -p $(BUILD)/deb/source
	cp -r Makefile Kbuild dkms.conf README.md debian drivers dt-bindings tools $(BUILD)/deb/source
	cd $(BUILD)/deb/source && env -u MAKEFLAGS -u BUILD dpkg-buildpackage -b -us -uc
	cp $(BUILD)/deb/*.deb $(BUILD)
