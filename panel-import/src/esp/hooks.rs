//! The C++ that a header of ESP32_Display_Panel runs at start-up. Only its usual statements are
//! known, and any other is an error.

use panel_spec::internal::spec::sequence::Active;

use super::board::{Pin, Reset, Switch};
use crate::error::Error;
use crate::pattern::pattern;
use crate::settings::Settings;

/// The statements that do something, without their spaces.
fn statements(body: &str) -> Vec<String> {
    let idle = pattern!(
        r"^(|returntrue|autoboard=static_cast<Board\*>\(p\)"
        r"|autoexpander=(static_cast<[\w:]+\*>\()?board->getIO_Expander\(\)->getBase\(\)\)?"
        r"|expander->(pinMode\(LCD_RST,OUTPUT\)|enableAllIO_Output\(\)))$"
    );
    let body = body.replace(' ', "");
    let all = body.trim_matches(['{', '}']).split(';');
    all.filter(|it| !idle.is_match(it)).map(String::from).collect()
}

/// The reset pulse on a pin of the expander, if the header gives one.
pub(super) fn reset(all: &Settings) -> Result<Option<Reset>, Error> {
    let pulse = pattern!(
        r"^constexprintLCD_RST=([0-7]);"
        r"expander->digitalWrite\(LCD_RST,(?:0|LOW)\);vTaskDelay\(pdMS_TO_TICKS\(([0-9]{1,5})\)\);"
        r"expander->digitalWrite\(LCD_RST,(?:1|HIGH)\);vTaskDelay\(pdMS_TO_TICKS\(([0-9]{1,5})\)\)$"
    );
    all.parse("LCD_PRE_BEGIN_FUNCTION", "one low pulse of `LCD_RST` on the expander", |body| {
        let body = statements(body).join(";");
        let found = pulse.captures(&body)?;
        let us = |group: usize| found[group].parse().ok().map(|ms: i64| ms * 1000);
        let switch = Switch { pin: Pin::Expander(found[1].parse().ok()?), active: Active::Low };
        Some(Reset { switch, held_us: us(2)?, ready_us: us(3)? })
    })
}

/// The support crate makes the expander's pins outputs by itself.
pub(super) fn check_expander(all: &Settings) -> Result<(), Error> {
    let only_outputs = |body: &str| statements(body).is_empty().then_some(());
    all.parse("EXPANDER_POST_BEGIN_FUNCTION", "`enableAllIO_Output`", only_outputs).map(drop)
}
