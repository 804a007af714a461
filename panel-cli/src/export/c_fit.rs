//! A host's settings and a bridge's registers, for the C header.

use panel_core::sn65dsi8x::Write;
use panel_core::sn65dsi8x::steps::{self, Step};
use panel_spec::internal::model::{self, Field, Panel, Setting};

pub(super) fn constants(panel: &Panel, lower: &str, upper: &str) -> String {
    let Some(fit) = &panel.sheet.fit else { return String::new() };
    let mut text = format!(
        "\n/* The mode that the host sends. */\n\
         static const struct panel_timing {lower}_host_mode PANEL_MAYBE_UNUSED =\n    {};\n",
        super::c_timing::timing(&fit.mode.timing)
    );
    if let Some(setting) = fit.host.as_ref().and_then(|host| host.clock.as_ref()) {
        text += &chain(&format!("{upper}_CLOCK"), setting);
    }
    if let Some(lanes) = &fit.lanes {
        text += &format!("#define {upper}_LANE_RATE_BPS {}u\n", lanes.rate_bps);
        text.extend(lanes.clock.iter().map(|it| chain(&format!("{upper}_LANE_CLOCK"), it)));
    }
    if let Some(bridge) = &fit.bridge {
        let (prepare, start) = (order(steps::PREPARE), order(steps::START));
        text += &format!(
            "\n/*\n * With the DSI clock running and the data lanes in LP-11, \
             the step BRIDGE is:\n{prepare} \
             * The step VIDEO is:\n{start} */\n"
        );
        text += &table("bridge_writes", &bridge.values, lower, upper);
        if !bridge.test_pattern.is_empty() {
            text += "\n/* These, and then a soft reset, show the test pattern. */\n";
            text += &table("bridge_test_pattern", &bridge.test_pattern, lower, upper);
        }
    }
    text
}

fn chain(prefix: &str, setting: &Setting) -> String {
    let mut text = format!("#define {prefix}_SOURCE_HZ {}u\n", setting.source_hz);
    for (name, value) in setting.numbers() {
        text += &format!("#define {prefix}_{} {value}u\n", name.to_ascii_uppercase());
    }
    text
}

fn order(steps: &[Step]) -> String {
    let words = |step: &Step| match *step {
        Step::Enable(is_high) => format!("set EN {}", if is_high { "high" } else { "low" }),
        Step::Stream(is_on) => format!("{} the host's video", if is_on { "start" } else { "stop" }),
        Step::WaitMs(ms) => format!("wait {ms} ms"),
        Step::CheckId => {
            format!("see that registers 00 to 08 read {}", crate::table::hex(&steps::ID))
        }
        Step::Configure => "write the table below".into(),
        Step::Write(Write { register, value }) => format!("write {value:02x} to {register:02x}"),
        Step::AwaitPll => format!("wait {} ms, and see that bit 7 of 0a is set", steps::PLL_MS),
        Step::CheckErrors => {
            format!("see that e5 has no bit set outside {:02x}", steps::HARMLESS_ERRORS)
        }
    };
    steps.iter().map(|step| format!(" *   {}\n", words(step))).collect()
}

fn table(name: &str, values: &[(Field, u32)], lower: &str, upper: &str) -> String {
    let writes = model::writes(values);
    let count = format!("{upper}_{}_COUNT", name.to_ascii_uppercase());
    let row = |it: &Write| format!("    {{ {:#04x}, {:#04x} }},\n", it.register, it.value);
    format!(
        "#define {count} {}\n\
         static const uint8_t {lower}_{name}[{count}][2] PANEL_MAYBE_UNUSED = {{\n{}}};\n",
        writes.len(),
        writes.iter().map(row).collect::<String>()
    )
}
