//! A bridge's start-up as a shell script for Linux's i2c-tools.

use panel_core::sn65dsi8x::steps::{self, Step};
use panel_core::sn65dsi8x::{Address, Write};
use panel_spec::internal::model::{self, Bridge, Panel};
use panel_spec::internal::quantity::{Frequency, decimal};

use crate::table;
use panel_import::error::Error;

pub(super) fn script(panel: &Panel) -> Result<String, Error> {
    let (fit, bridge) = crate::registers::bridge_of(panel)?;
    let clock = Frequency::from(fit.lanes.as_ref().map_or(0, |lanes| lanes.rate_bps / 2));
    let mut text = format!(
        "#!/bin/sh\n# {}\n#\n\
         # Before this runs, EN is high, the panel has power, and the host sends\n\
         # {}, with a continuous DSI clock of {clock}.\n\
         # The script does not keep the panel's power sequence.\n\
         set -eu\n\
         bus=${{1:?usage: $0 BUS [ADDRESS]}}\n\
         address=${{2:-{:#04x}}}\n\n",
        super::notice(panel),
        table::mode(&fit.mode.timing),
        Address::Low as u8
    );
    // A chip that is running has to stop its PLL before the clocks change.
    let first = [Step::Write(steps::PLL_OFF), Step::Configure];
    text.extend(first.iter().chain(steps::START).map(|step| lines(*step, bridge)));
    Ok(text)
}

fn lines(step: Step, bridge: &Bridge) -> String {
    let set = |Write { register, value }| {
        format!("i2cset -y \"$bus\" \"$address\" {register:#04x} {value:#04x}\n")
    };
    let sleep = |ms: u32| format!("sleep {}\n", decimal::format(ms.into(), 1000));
    let check = |register: u8, test: &str, complaint: &str| {
        format!(
            "value=$(i2cget -y \"$bus\" \"$address\" {register:#04x})\n\
             [ {test} ] || {{ echo \"{complaint}\" >&2; exit 1; }}\n"
        )
    };
    match step {
        Step::Configure => model::writes(&bridge.values).into_iter().map(set).collect(),
        Step::Write(write) => set(write),
        Step::WaitMs(ms) => sleep(ms),
        Step::AwaitPll => {
            let test = format!("$((value & {:#04x})) -ne 0", steps::PLL_IS_ON);
            sleep(steps::PLL_MS) + &check(steps::CLOCK_REGISTER, &test, "the PLL is not on")
        }
        Step::CheckErrors => {
            let register = steps::CLEAR_ERRORS.register;
            let test = format!("$((value & {:#04x})) -eq 0", !steps::HARMLESS_ERRORS);
            let any = format!("$((value & {:#04x})) -eq 0", steps::ALL_ERRORS);
            check(register, &test, "the error register reads $value")
                + &format!("[ {any} ] || echo \"harmless errors: $value\" >&2\n")
        }
        Step::Enable(_) | Step::Stream(_) | Step::CheckId => String::new(),
    }
}
