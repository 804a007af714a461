//! The codes of MIPI's Display Command Set. Each is named as in a spec.
//!
//! This is for the toolkit's own crates, and is not public API.

/// `nop`.
pub const NOP: u8 = 0x00;
/// `soft_reset`.
pub const SOFT_RESET: u8 = 0x01;
/// `enter_sleep_mode`.
pub const SLEEP_IN: u8 = 0x10;
/// `exit_sleep_mode`.
pub const SLEEP_OUT: u8 = 0x11;
/// `enter_partial_mode`.
pub const PARTIAL_MODE: u8 = 0x12;
/// `enter_normal_mode`.
pub const NORMAL_MODE: u8 = 0x13;
/// `exit_invert_mode`.
pub const INVERT_OFF: u8 = 0x20;
/// `enter_invert_mode`.
pub const INVERT_ON: u8 = 0x21;
/// `set_gamma_curve`.
pub const GAMMA_CURVE: u8 = 0x26;
/// `set_display_off`.
pub const DISPLAY_OFF: u8 = 0x28;
/// `set_display_on`.
pub const DISPLAY_ON: u8 = 0x29;
/// `set_column_address`.
pub const COLUMN_ADDRESS: u8 = 0x2A;
/// `set_page_address`.
pub const PAGE_ADDRESS: u8 = 0x2B;
/// `write_memory_start`.
pub const WRITE_MEMORY: u8 = 0x2C;
/// `set_partial_rows`.
pub const PARTIAL_ROWS: u8 = 0x30;
/// `set_scroll_area`.
pub const SCROLL_AREA: u8 = 0x33;
/// `set_tear_off`.
pub const TEAR_OFF: u8 = 0x34;
/// `set_tear_on`.
pub const TEAR_ON: u8 = 0x35;
/// `set_address_mode`.
pub const ADDRESS_MODE: u8 = 0x36;
/// `set_scroll_start`.
pub const SCROLL_START: u8 = 0x37;
/// `exit_idle_mode`.
pub const IDLE_OFF: u8 = 0x38;
/// `enter_idle_mode`.
pub const IDLE_ON: u8 = 0x39;
/// `set_pixel_format`.
pub const PIXEL_FORMAT: u8 = 0x3A;
/// `set_tear_scanline`.
pub const TEAR_SCANLINE: u8 = 0x44;
/// `set_display_brightness`.
pub const BRIGHTNESS: u8 = 0x51;
/// `write_control_display`.
pub const CONTROL_DISPLAY: u8 = 0x53;
/// `write_power_save`.
pub const POWER_SAVE: u8 = 0x55;
/// `set_cabc_min_brightness`.
pub const CABC_MIN_BRIGHTNESS: u8 = 0x5E;

/// The bit of [`ADDRESS_MODE`]'s parameter that exchanges red and blue.
pub const BGR_BIT: u8 = 1 << 3;
