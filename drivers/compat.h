/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the kernels from 6.1 on. Stable trees take
 * backports, so this asks for headers and macros, not for version numbers.
 * Where neither marks a change, Kbuild searches the headers: SSD_HAVE_*.
 */
#ifndef SSD_COMPAT_H
#define SSD_COMPAT_H

#include <linux/delay.h>
#include <linux/fb.h>
#include <linux/gpio/consumer.h>
#include <linux/hrtimer.h>
#include <linux/media-bus-format.h>

#include <drm/drm_managed.h>
#include <drm/drm_panel.h>

#if __has_include("linux/unaligned.h")
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if __has_include("drm/clients/drm_fbdev_helper.h")
#include <drm/clients/drm_fbdev_helper.h>
#else
#include <drm/drm_fb_helper.h>
#endif

/* fbdev emulation: a generic client, one for shmem, then driver methods. */
#if __has_include("drm/drm_fbdev_shmem.h")
#include <drm/drm_fbdev_shmem.h>
#define ssd_compat_fbdev_setup		drm_fbdev_shmem_setup
#else
#if __has_include("drm/drm_fbdev_generic.h")
#include <drm/drm_fbdev_generic.h>
#endif
#define ssd_compat_fbdev_setup		drm_fbdev_generic_setup
#endif

#if __has_include("drm/drm_fbdev_shmem.h") || __has_include("drm/drm_fbdev_generic.h")
#define ssd_compat_fb_info(helper)	((helper)->info)
#else
#define ssd_compat_fb_info(helper)	((helper)->fbdev)
#define SSD_COMPAT_SHARED_DEFIO
#endif

/*
 * The oldest generic client has one list of dirty pages for all devices, so
 * that one display would take what was drawn for another.
 */
static inline void ssd_compat_unshare_defio(struct drm_fb_helper *helper)
{
#if defined(SSD_COMPAT_SHARED_DEFIO) && defined(CONFIG_FB_DEFERRED_IO)
	struct fb_info *info = ssd_compat_fb_info(helper);
	struct fb_deferred_io *own;

	own = drmm_kzalloc(helper->dev, sizeof(*own), GFP_KERNEL);
	if (!own || !info || !info->fbdefio)
		return;

	own->delay = info->fbdefio->delay;
	own->deferred_io = info->fbdefio->deferred_io;

	mutex_lock(&info->mm_lock);
	fb_deferred_io_cleanup(info);
	info->fbdefio = own;
	fb_deferred_io_init(info);
	mutex_unlock(&info->mm_lock);
#endif
}

#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if __has_include("drm/clients/drm_client_setup.h")
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#undef ssd_compat_fbdev_setup
#define ssd_compat_fbdev_setup		drm_client_setup_with_color_mode
#define SSD_COMPAT_DRIVER_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS
#else
/* Old kernels refuse DRM_IOCTL_VERSION without a date. */
#define SSD_COMPAT_DRIVER_OPS		.date = "0"
#endif

/* 32-bit ARM has no ndelay() of its own, and rounds up to whole microseconds. */
static inline void ssd_compat_ndelay(unsigned long ns)
{
#ifdef CONFIG_ARM
	/* Divided first, or a long delay would overflow. */
	__const_udelay(ns * DIV_ROUND_UP(UDELAY_MULT, 1000));
#else
	ndelay(ns);
#endif
}

/* The new name cannot be the macro, since a function has it too. */
#ifdef SSD_HAVE_ATOMIC_COMMIT
#define drm_atomic_state		drm_atomic_commit
#endif

/* An object's first state. The reset helpers go soon after their successors come. */
#ifdef SSD_HAVE_CRTC_CREATE_STATE
#define SSD_COMPAT_CRTC_STATE		.atomic_create_state = drm_atomic_helper_crtc_create_state
#else
#define SSD_COMPAT_CRTC_STATE		.reset = drm_atomic_helper_crtc_reset
#endif

#ifdef SSD_HAVE_CONNECTOR_CREATE_STATE
#define SSD_COMPAT_CONNECTOR_STATE \
	.atomic_create_state = drm_atomic_helper_connector_create_state
#else
#define SSD_COMPAT_CONNECTOR_STATE	.reset = drm_atomic_helper_connector_reset
#endif

/* Once this has gone, panels share a line only if gpiolib hands each a proxy. */
#ifndef GPIOD_FLAGS_BIT_NONEXCLUSIVE
#define GPIOD_FLAGS_BIT_NONEXCLUSIVE	GPIOD_ASIS
#endif

#ifndef SSD_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef SSD_HAVE_VBLANK_TIMER
#include <drm/drm_vblank_helper.h>
#define SSD_COMPAT_HAS_VBLANK_TIMER	true
#else
#define SSD_COMPAT_HAS_VBLANK_TIMER	false
#define drm_crtc_vblank_helper_enable_vblank_timer(...)		(-EINVAL)
#define drm_crtc_vblank_helper_disable_vblank_timer(...)		do { } while (0)
#define drm_crtc_vblank_helper_get_vblank_timestamp_from_timer(...)	false
#endif

/* Outside a kernel tree nothing selects these, and the other drivers must still build. */
#define SSD_COMPAT_HAS_PANELS \
	(IS_ENABLED(CONFIG_OF) && IS_ENABLED(CONFIG_DRM_PANEL) && \
	 IS_ENABLED(CONFIG_VIDEOMODE_HELPERS))

/* Panels have come to be counted, and drm_panel_init() to be DRM's own. */
#ifndef devm_drm_panel_alloc
static inline void *ssd_compat_panel_alloc(struct device *dev, size_t size, size_t offset,
					   const struct drm_panel_funcs *funcs, int connector)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector) \
	ssd_compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector)
#endif

#ifndef MEDIA_BUS_FMT_RGB565_1X24_CPADHI
#define MEDIA_BUS_FMT_RGB565_1X24_CPADHI	0x1022
#endif

/* For the simulator: &gpio_chip.set has come to return an int, as @set does. */
#define SSD_COMPAT_DEFINE_GPIO_SET(set)					\
static void __maybe_unused set##_void(struct gpio_chip *gc,		\
				      unsigned int line, int value)	\
{									\
	set(gc, line, value);						\
}

#define SSD_COMPAT_GPIO_SET(member, set)				\
	__builtin_choose_expr(__same_type(member, &set##_void), set##_void, set)

#endif /* SSD_COMPAT_H */
