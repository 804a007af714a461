/* The part of Linux's API that DSI panel drivers use, in terms of a few calls that the import
 * records. Their names start with `__`. Everything that can fail succeeds. */

#define BIT(n) (1UL << (n))
#define GENMASK(high, low) ((BIT((high) + 1) - 1) & ~(BIT(low) - 1))
#define FIELD_PREP(mask, value) (((value) * ((mask) & -(mask))) & (mask))
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))
#define DIV_ROUND_CLOSEST(a, b) (((a) + (b) / 2) / (b))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define clamp(value, low, high) min(max(value, low), high)
#define container_of(part, type, member) __owner(part)
#define IS_ERR(pointer) 0
#define IS_ERR_OR_NULL(pointer) (!(pointer))
#define PTR_ERR_OR_ZERO(pointer) 0
#define WARN_ON(test) (test)
#define likely(test) (test)
#define unlikely(test) (test)
#define fallthrough
#define typeof(value) long
#define of_match_ptr(table) (table)

/* Messages, and what only concerns the kernel's own bookkeeping. */
#define dev_dbg(...) 0
#define dev_info(...) 0
#define dev_warn(...) 0
#define dev_err(...) 0
#define dev_err_ratelimited(...) 0
#define DRM_DEV_ERROR(...) 0
#define BUILD_BUG_ON_MSG(...) 0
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
#define regulator_set_current_limit(...) 0
#define devm_add_action_or_reset(...) 0
#define MODULE_AUTHOR(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_DEVICE_TABLE(...)
#define MODULE_LICENSE(...)
#define DEFINE_SIMPLE_ATTRIBUTE(...)

enum { EIO = 5, ENOMEM = 12, ENODEV = 19, EINVAL = 22, ENOSYS = 38, EPROBE_DEFER = 517 };
enum { MSEC_PER_SEC = 1000, USEC_PER_MSEC = 1000 };
enum { GPIOD_ASIS, GPIOD_IN, GPIOD_OUT_LOW = 3, GPIOD_OUT_HIGH = 7, GPIOD_FLAGS_BIT_NONEXCLUSIVE = 16 };
enum { MIPI_DSI_DCS_TEAR_MODE_VBLANK, MIPI_DSI_DCS_TEAR_MODE_VHBLANK };
enum {
	MIPI_DCS_PIXEL_FMT_3BIT = 1, MIPI_DCS_PIXEL_FMT_8BIT, MIPI_DCS_PIXEL_FMT_12BIT,
	MIPI_DCS_PIXEL_FMT_16BIT = 5, MIPI_DCS_PIXEL_FMT_18BIT, MIPI_DCS_PIXEL_FMT_24BIT,
};
/* The commands that a spec has no name for. `prelude` in mod.rs adds the others. */
enum {
	MIPI_DCS_GET_DISPLAY_ID = 0x04, MIPI_DCS_WRITE_LUT = 0x2D, MIPI_DCS_SET_PARTIAL_COLUMNS = 0x31,
	MIPI_DCS_SET_3D_CONTROL = 0x3D, MIPI_DCS_SET_VSYNC_TIMING = 0x40, MIPI_DCS_GET_SCANLINE = 0x45,
	MIPI_DCS_READ_DDB_START = 0xA1, MIPI_DCS_READ_PPS_START, MIPI_DCS_READ_DDB_CONTINUE = 0xA8, MIPI_DCS_READ_PPS_CONTINUE,
};

struct drm_display_mode { int clock; };
struct regulator_bulk_data { const char *supply; void *consumer; };
struct mipi_dsi_multi_context { void *dsi; int accum_err; };

/* Devices. */
#define devm_kzalloc(dev, size, flags) __allocate(1)
#define devm_kcalloc(dev, count, size, flags) __allocate(count)
#define memset(start, byte, size) __fill(start, byte)
#define to_mipi_dsi_device(dev) __owner(dev)
#define dev_set_drvdata(dev, data) ((dev)->driver_data = (data))
#define dev_get_drvdata(dev) ((dev)->driver_data)
#define mipi_dsi_set_drvdata(dsi, data) dev_set_drvdata(&(dsi)->dev, data)
#define mipi_dsi_get_drvdata(dsi) dev_get_drvdata(&(dsi)->dev)
#define of_device_get_match_data(device) ((device)->match_data)
#define of_graph_get_remote_node(...) __second_link()
#define device_get_match_data of_device_get_match_data
#define of_property_read_bool(node, name) __absent_property(name)
#define of_property_read_u32(node, name, result) (__absent_property(name), -EINVAL)
#define mipi_dsi_attach(dsi) __attach(dsi)
#define devm_mipi_dsi_attach(dev, dsi) __attach(dsi)
#define devm_backlight_device_register(...) __own_backlight()
#define backlight_device_register(...) __own_backlight()
#define drm_panel_init(panel, device, functions, connector) ((panel)->dev = (device), __panel(panel, functions))
#define devm_drm_panel_alloc(device, type, member, functions, connector) \
	({ type *__new = __allocate(1); drm_panel_init(&__new->member, device, functions, connector); __new; })

int __builtin_ffsll(long long bits)
{
	return bits == 0 ? 0 : bits & 1 ? 1 : 1 + __builtin_ffsll(bits >> 1);
}

int mipi_dsi_pixel_format_to_bpp(int format)
{
	return format == MIPI_DSI_FMT_RGB565 ? 16 : format == MIPI_DSI_FMT_RGB666_PACKED ? 18 : 24;
}

/* Modes. */
void *drm_mode_duplicate(void *dev, const struct drm_display_mode *mode)
{
	struct drm_display_mode copy = *mode;
	return &copy;
}
#define drm_mode_probed_add(connector, mode) __mode(mode)
#define drm_connector_helper_get_modes_fixed(connector, mode) (__mode(mode), 1)

/* Supplies and pins. A handle is the name that the driver asked for. */
#define devm_regulator_get(dev, name) (name)
#define devm_regulator_get_optional(dev, name) (name)
#define devm_regulator_bulk_get_const(dev, count, supplies, result) (*(result) = (supplies), 0)
#define regulator_enable(supply) __supply(supply, 1)
#define regulator_disable(supply) __supply(supply, 0)
#define regulator_is_supported_voltage(...) 1
#define regulator_set_voltage(supply, low, high) __voltage(supply, low, high)
#define devm_gpiod_get_optional devm_gpiod_get
#define gpiod_set_value(pin, level) __pin(pin, level)
#define gpiod_set_value_cansleep(pin, level) __pin(pin, level)
#define gpiod_direction_output(pin, level) __pin(pin, level)

int devm_regulator_bulk_get(void *dev, int count, struct regulator_bulk_data *all)
{
	for (int i = 0; i < count; i++)
		all[i].consumer = all[i].supply;
	return 0;
}

const char *devm_gpiod_get(void *dev, const char *name, int flags)
{
	if ((flags & GPIOD_OUT_LOW) == GPIOD_OUT_LOW)
		__pin(name, (flags & GPIOD_OUT_HIGH) == GPIOD_OUT_HIGH);
	return name;
}

int regulator_bulk_enable(int count, struct regulator_bulk_data *all)
{
	for (int i = 0; i < count; i++)
		__supply(all[i].supply, 1);
	return 0;
}

int regulator_bulk_disable(int count, struct regulator_bulk_data *all)
{
	while (count--)
		__supply(all[count].supply, 0);
	return 0;
}

/* Waits, at their shortest. */
#define msleep(ms) __wait_us((ms) * 1000)
#define mdelay(ms) msleep(ms)
#define udelay(us) __wait_us(us)
#define fsleep(us) __wait_us(us)
#define ndelay(ns) __wait_us(DIV_ROUND_UP(ns, 1000))
#define usleep_range(least, most) __wait_us(least)
#define mipi_dsi_msleep(context, ms) msleep(ms)
#define mipi_dsi_usleep_range(context, least, most) __wait_us(least)

/* Packets. `__dcs` and `__generic` take a device, a buffer and its length, and return the length. */
#define __SEND(kind, dsi, ...) ({ const u8 __bytes[] = { __VA_ARGS__ }; kind(dsi, __bytes, sizeof(__bytes)); 0; })
#define mipi_dsi_dcs_write_seq(dsi, ...) __SEND(__dcs, dsi, __VA_ARGS__)
#define mipi_dsi_generic_write_seq(dsi, ...) __SEND(__generic, dsi, __VA_ARGS__)
#define mipi_dsi_dcs_write_buffer __dcs
#define mipi_dsi_generic_write __generic
#define mipi_dsi_dcs_write __command
#define mipi_dsi_dcs_read(dsi, command, buffer, len) __read(buffer, len)
#define mipi_dsi_dcs_get_power_mode(dsi, mode) (__read(mode, 1), 0)
#define mipi_dsi_set_maximum_return_packet_size(dsi, size) 0
#define mipi_dsi_turn_on_peripheral(dsi) __bare_packet(dsi, 0x32)
#define mipi_dsi_shutdown_peripheral(dsi) __bare_packet(dsi, 0x22)
#define mipi_dsi_dcs_nop(dsi) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_NOP)
#define mipi_dsi_dcs_soft_reset(dsi) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SOFT_RESET)
#define mipi_dsi_dcs_enter_sleep_mode(dsi) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_ENTER_SLEEP_MODE)
#define mipi_dsi_dcs_exit_sleep_mode(dsi) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_EXIT_SLEEP_MODE)
#define mipi_dsi_dcs_set_display_off(dsi) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_DISPLAY_OFF)
#define mipi_dsi_dcs_set_display_on(dsi) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_DISPLAY_ON)
#define mipi_dsi_dcs_set_tear_off(dsi) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_TEAR_OFF)
#define mipi_dsi_dcs_set_tear_on(dsi, mode) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_TEAR_ON, mode)
#define mipi_dsi_dcs_set_pixel_format(dsi, format) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_PIXEL_FORMAT, format)
#define mipi_dsi_dcs_set_tear_scanline(dsi, line) mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_TEAR_SCANLINE, (line) >> 8, line)
#define mipi_dsi_dcs_set_column_address(dsi, first, last) \
	mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_COLUMN_ADDRESS, (first) >> 8, first, (last) >> 8, last)
#define mipi_dsi_dcs_set_page_address(dsi, first, last) \
	mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_PAGE_ADDRESS, (first) >> 8, first, (last) >> 8, last)
#define mipi_dsi_dcs_set_display_brightness(dsi, level) \
	mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_DISPLAY_BRIGHTNESS, level, (level) >> 8)
#define mipi_dsi_dcs_set_display_brightness_large(dsi, level) \
	mipi_dsi_dcs_write_seq(dsi, MIPI_DCS_SET_DISPLAY_BRIGHTNESS, (level) >> 8, level)

/* The same, for a context that collects errors. */
#define mipi_dsi_dcs_write_seq_multi(context, ...) mipi_dsi_dcs_write_seq((context)->dsi, __VA_ARGS__)
#define mipi_dsi_generic_write_seq_multi(context, ...) mipi_dsi_generic_write_seq((context)->dsi, __VA_ARGS__)
#define mipi_dsi_dcs_write_buffer_multi(context, ...) mipi_dsi_dcs_write_buffer((context)->dsi, __VA_ARGS__)
#define mipi_dsi_generic_write_multi(context, ...) mipi_dsi_generic_write((context)->dsi, __VA_ARGS__)
#define mipi_dsi_dcs_set_tear_on_multi(context, ...) mipi_dsi_dcs_set_tear_on((context)->dsi, __VA_ARGS__)
#define mipi_dsi_dcs_set_pixel_format_multi(context, ...) mipi_dsi_dcs_set_pixel_format((context)->dsi, __VA_ARGS__)
#define mipi_dsi_dcs_set_tear_scanline_multi(context, ...) mipi_dsi_dcs_set_tear_scanline((context)->dsi, __VA_ARGS__)
#define mipi_dsi_dcs_set_column_address_multi(context, ...) mipi_dsi_dcs_set_column_address((context)->dsi, __VA_ARGS__)
#define mipi_dsi_dcs_set_page_address_multi(context, ...) mipi_dsi_dcs_set_page_address((context)->dsi, __VA_ARGS__)
#define mipi_dsi_dcs_set_display_brightness_multi(context, ...) mipi_dsi_dcs_set_display_brightness((context)->dsi, __VA_ARGS__)
#define mipi_dsi_turn_on_peripheral_multi(context) mipi_dsi_turn_on_peripheral((context)->dsi)
#define mipi_dsi_shutdown_peripheral_multi(context) mipi_dsi_shutdown_peripheral((context)->dsi)
#define mipi_dsi_dcs_nop_multi(context) mipi_dsi_dcs_nop((context)->dsi)
#define mipi_dsi_dcs_soft_reset_multi(context) mipi_dsi_dcs_soft_reset((context)->dsi)
#define mipi_dsi_dcs_enter_sleep_mode_multi(context) mipi_dsi_dcs_enter_sleep_mode((context)->dsi)
#define mipi_dsi_dcs_exit_sleep_mode_multi(context) mipi_dsi_dcs_exit_sleep_mode((context)->dsi)
#define mipi_dsi_dcs_set_display_off_multi(context) mipi_dsi_dcs_set_display_off((context)->dsi)
#define mipi_dsi_dcs_set_display_on_multi(context) mipi_dsi_dcs_set_display_on((context)->dsi)
#define mipi_dsi_dcs_set_tear_off_multi(context) mipi_dsi_dcs_set_tear_off((context)->dsi)
