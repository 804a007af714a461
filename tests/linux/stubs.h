/* Enough of Linux for gcc to build a DSI panel's driver as a program. The kernel's own
 * drm_mipi_dsi.h and helpers build the packets, and these stubs print them. What is not declared
 * here is never called. */
#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int16_t s16;
typedef int32_t s32;

#define BIT(n) (1UL << (n))
#define GENMASK(h, l) ((~0UL << (l)) & (~0UL >> (63 - (h))))
#define FIELD_PREP(mask, value) (((value) << __builtin_ctzl(mask)) & (mask))
#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))
#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))
#define DIV_ROUND_CLOSEST(a, b) (((a) + (b) / 2) / (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define clamp(v, low, high) ((v) < (low) ? (low) : (v) > (high) ? (high) : (v))
#define container_of(p, type, member) ((type *)((char *)(p) - offsetof(type, member)))
#define container_of_const container_of
#define IS_ENABLED(option) 0
#define IS_ERR(p) 0
#define IS_ERR_OR_NULL(p) (!(p))
#define PTR_ERR(p) -1
#define WARN_ON(test) (test)
#define BUILD_BUG_ON_MSG(...) 0
#define __packed __attribute__((packed))
#define __init
#define __exit
#define __maybe_unused
#define fallthrough
#define GFP_KERNEL 0
#define EPROBE_DEFER 517
#define THIS_MODULE 0
#define EXPORT_SYMBOL(name)
#define MODULE_AUTHOR(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_DEVICE_TABLE(...)
#define MODULE_LICENSE(...)
#define DEFINE_SIMPLE_ATTRIBUTE(name, ...) static int name
#define module_init(f)
#define module_exit(f)
#define module_driver(driver, ...) extern int unused

struct of_device_id { const char *compatible; const void *data; };
struct device_node { int unused; };
struct device { struct device_node *of_node; void *data; struct device *parent; };
struct device_driver { const char *name; const struct of_device_id *of_match_table; void *owner, *pm; };
struct list_head { int unused; };
struct mutex { int unused; };
struct mipi_dbi { void *read_commands; };
struct spi_device { struct device dev; };
struct spi_device_id { const char *name; };
struct spi_driver { void *probe, *remove; const void *id_table; struct device_driver driver; };
struct drm_dsc_picture_parameter_set { int unused; };
struct regulator_bulk_data { const char *supply; int init_load_uA; struct regulator *consumer; };
struct drm_display_mode { int clock, hdisplay, hsync_start, hsync_end, htotal, vdisplay, vsync_start,
    vsync_end, vtotal, width_mm, height_mm, flags, type; char name[32]; };
struct drm_display_info { int width_mm, height_mm, bpc, bus_flags; };
struct drm_connector { struct drm_display_info display_info; void *dev; };
enum drm_panel_orientation { DRM_MODE_PANEL_ORIENTATION_UNKNOWN = -1 };
struct drm_panel;
struct drm_panel_funcs { int (*prepare)(), (*enable)(), (*disable)(), (*unprepare)(), (*get_modes)();
    void *get_orientation; };
struct backlight_properties { int type, brightness, max_brightness, power, scale; };
struct backlight_device { struct backlight_properties props; struct device dev; };
struct backlight_ops { void *update_status, *get_brightness; int options; };
struct drm_panel { struct device *dev; struct backlight_device *backlight; bool prepare_prev_first, prepared, enabled;
    const struct drm_panel_funcs *funcs; };
enum { GPIOD_ASIS, GPIOD_OUT_LOW, GPIOD_OUT_HIGH, GPIOD_FLAGS_BIT_NONEXCLUSIVE = 4, BACKLIGHT_RAW, BACKLIGHT_PLATFORM,
    BACKLIGHT_POWER_ON, BACKLIGHT_POWER_OFF, BACKLIGHT_POWER_REDUCED, BACKLIGHT_SCALE_NON_LINEAR, BL_CORE_SUSPENDRESUME,
    DRM_MODE_CONNECTOR_DSI, DRM_MODE_CONNECTOR_DPI, DRM_MODE_TYPE_DRIVER, DRM_MODE_TYPE_PREFERRED, DRM_MODE_FLAG_PHSYNC,
    DRM_MODE_FLAG_NHSYNC, DRM_MODE_FLAG_PVSYNC, DRM_MODE_FLAG_NVSYNC, MEDIA_BUS_FMT_RGB888_1X24,
    MEDIA_BUS_FMT_RGB666_1X18, MEDIA_BUS_FMT_RGB565_1X16, DRM_BUS_FLAG_DE_LOW, DRM_BUS_FLAG_DE_HIGH,
    DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE, DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE, DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE };

static const void *match_data;
static struct drm_panel *the_panel;
static void *block(void) { return calloc(1, 1 << 16); }
static void *copy(const void *mode) { return memcpy(block(), mode, sizeof(struct drm_display_mode)); }
static int wait_us(long us) { printf("wait %ld\n", us); return 0; }
static int edge(void) { puts("edge"); return 0; }
static int set_pin(void *handle, int level)
{
    int *last = handle, now = level ? 1 : -1;
    return *last == now ? 0 : (*last = now, edge());
}
static int add_mode(const struct drm_display_mode *m)
{
    return printf("mode %d %d %d\n", m->clock, m->htotal, m->vtotal);
}

#define devm_kzalloc(...) block()
#define devm_kcalloc(...) block()
#define kmalloc(...) block()
#define kfree free
#define devm_regulator_get(...) block()
#define devm_gpiod_get(...) block()
#define devm_gpiod_get_optional(...) block()
#define devm_backlight_device_register(...) block()
#define backlight_device_register(...) block()
#define of_device_get_match_data(dev) match_data
#define device_get_match_data(dev) match_data
#define dev_set_drvdata(dev, value) ((dev)->data = (value))
#define dev_get_drvdata(dev) ((dev)->data)
#define drm_panel_init(panel, device, functions, type) (the_panel = (panel), the_panel->dev = (device), the_panel->funcs = (functions))
#define devm_drm_panel_alloc(device, type, member, functions, connector) \
    ({ type *all = block(); drm_panel_init(&all->member, device, functions, connector); all; })
#define drm_mode_duplicate(dev, mode) copy(mode)
#define drm_mode_probed_add(connector, mode) add_mode(mode)
#define drm_connector_helper_get_modes_fixed(connector, mode) add_mode(mode)
#define msleep(ms) wait_us((ms) * 1000L)
#define mdelay msleep
#define udelay wait_us
#define usleep_range(least, most) wait_us(least)
#define gpiod_set_value set_pin
#define gpiod_set_value_cansleep set_pin
#define gpiod_direction_output set_pin
#define regulator_enable(...) edge()
#define regulator_disable(...) edge()
#define regulator_bulk_enable(...) edge()
#define regulator_bulk_disable(...) edge()
#define regulator_is_supported_voltage(...) 1
#define of_property_read_u32(...) -EINVAL
#define dev_err_probe(dev, error, ...) (error)
#define of_property_read_bool(...) 0
#define dev_dbg(...) 0
#define dev_info(...) 0
#define dev_warn(...) 0
#define dev_err(...) 0
#define dev_err_ratelimited(...) 0
#define DRM_DEV_ERROR(...) 0
#define dev_name(...) 0
#define debugfs_create_dir(...) 0
#define debugfs_create_file(...) 0
#define drm_mode_set_name(...) 0
#define drm_panel_add(...) 0
#define drm_panel_of_backlight(...) 0
#define backlight_enable(...) 0
#define backlight_disable(...) 0
#define drm_display_info_set_bus_formats(...) 0
#define of_drm_get_panel_orientation(...) 0
#define drm_connector_set_panel_orientation(...) 0
#define drm_connector_set_orientation_from_panel(...) 0
#define regulator_set_load(...) 0
#define regulator_set_voltage(...) 0
#define regulator_set_current_limit(...) 0
#define devm_regulator_bulk_get(...) 0
#define devm_regulator_bulk_get_const(...) 0
#define devm_add_action_or_reset(...) 0
