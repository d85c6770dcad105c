# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree there is no Kconfig to ask, so build every driver.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_SSD := m
CONFIG_DRM_SSD1289 := m
CONFIG_DRM_SSD1289_RGB := m
CONFIG_DRM_SSD1789A := m
CONFIG_DRM_SSD1828 := m
CONFIG_DRM_SSD_EPAPER := m
CONFIG_DRM_SSD1680 := m
CONFIG_DRM_SSD1681 := m
CONFIG_DRM_SSD1683 := m
CONFIG_DRM_SSD1677 := m
endif

# $(call ssd-probe,NAME,HEADER,PATTERN) defines SSD_HAVE_NAME for drivers/compat.h
# if a line of that header matches.
ssd-probe = $(shell grep -Eqs '$(3)' $(srctree)/include/$(2) && echo -DSSD_HAVE_$(1))

subdir-ccflags-y := $(call ssd-probe,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup\b)
subdir-ccflags-y += $(call ssd-probe,VBLANK_TIMER,drm/drm_vblank_helper.h,_enable_vblank_timer\b)
subdir-ccflags-y += $(call ssd-probe,ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit\b)
subdir-ccflags-y += $(call ssd-probe,CRTC_CREATE_STATE,drm/drm_atomic_state_helper.h,crtc_create_state)
subdir-ccflags-y += $(call ssd-probe,CONNECTOR_CREATE_STATE,drm/drm_atomic_state_helper.h,connector_create_state)

obj-$(CONFIG_DRM_SSD) += ssd_drm.o
ssd_drm-y := drivers/property.o
ssd_drm-y += $(addprefix drivers/bus/,bus.o direct.o line.o parallel.o spi.o)

ssd_drm-y += $(addprefix drivers/pixel/,convert.o pack.o)

ssd_drm-y += $(addprefix drivers/lcd/,compare.o cover.o identity.o lcd.o plan.o scroll.o \
	specks.o stn.o window.o)

ssd_drm-y += $(addprefix drivers/core/,backlight.o config.o debugfs.o driver.o fbdev.o \
	flip.o kms.o panel.o plane.o power.o supply.o sysfs.o vblank.o)
ifdef CONFIG_DRM_FBDEV_EMULATION
ssd_drm-y += drivers/core/fbdev-write.o
ssd_drm-$(CONFIG_FRAMEBUFFER_CONSOLE) += drivers/core/console.o drivers/core/console-font.o \
	drivers/pixel/cell.o
endif

obj-$(CONFIG_DRM_SSD1289) += ssd1289.o
ssd1289-y := $(addprefix drivers/chips/,ssd1289.o ssd1289-config.o ssd1289-fbtft.o \
	ssd1289-parse.o ssd1289-setup.o)

obj-$(CONFIG_DRM_SSD1289_RGB) += ssd1289_rgb.o
ssd1289_rgb-y := $(addprefix drivers/rgb/,config.o panel.o timing.o)
ssd1289_rgb-y += $(addprefix drivers/chips/,ssd1289-rgb.o ssd1289-timing.o)

obj-$(CONFIG_DRM_SSD1789A) += ssd1789a.o
ssd1789a-y := drivers/chips/ssd1789a.o

obj-$(CONFIG_DRM_SSD1828) += ssd1828.o
ssd1828-y := drivers/chips/ssd1828.o

obj-$(CONFIG_DRM_SSD_EPAPER) += ssd_epaper.o
ssd_epaper-y := $(addprefix drivers/epaper/,config.o engine.o firmware.o format.o hwmon.o \
	picture.o plane.o policy.o refresh.o sysfs.o waveform.o worker.o)
ssd_epaper-y += drivers/chips/ssd16xx.o

obj-$(CONFIG_DRM_SSD1680) += ssd1680.o
ssd1680-y := drivers/chips/ssd1680.o

obj-$(CONFIG_DRM_SSD1681) += ssd1681.o
ssd1681-y := drivers/chips/ssd1681.o

obj-$(CONFIG_DRM_SSD1683) += ssd1683.o
ssd1683-y := drivers/chips/ssd1683.o

obj-$(CONFIG_DRM_SSD1677) += ssd1677.o
ssd1677-y := drivers/chips/ssd1677.o

obj-$(CONFIG_DRM_SSD_KUNIT_TEST) += tests/kunit/
obj-$(CONFIG_DRM_SSD_SIM) += tests/sim/
