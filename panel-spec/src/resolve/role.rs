//! The one place where a signal's name is given a meaning.

use crate::model::{Light, Role};

pub(super) fn of_name(name: &str) -> Role {
    match name {
        "vdd" => Role::Supply,
        "hpd" => Role::Hpd,
        "link" => Role::Link,
        "video" => Role::Video,
        "vled" => Role::Backlight(Light::Supply),
        "pwm" => Role::Backlight(Light::Dimming),
        "enable" => Role::Backlight(Light::Enable),
        "lamp" => Role::Backlight(Light::Inverter),
        "backlight" => Role::Backlight(Light::Whole),
        _ => Role::Other,
    }
}
