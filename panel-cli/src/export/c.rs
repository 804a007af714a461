//! A C99 header with the EDID, the timings and the schedule.

use panel_core::{Level, Link};
use panel_spec::internal::model::{Panel, Power, Role, Signal};
use panel_spec::internal::module_name;

use super::c_timing::timing;
use super::{Caveats, quoted};
use crate::table::time;
use panel_import::error::Error;

/// What the headers of several panels share.
const TYPES: &str = "\
#ifndef PANEL_TYPES_1
#define PANEL_TYPES_1

#ifdef __GNUC__
#define PANEL_MAYBE_UNUSED __attribute__((unused))
#else
#define PANEL_MAYBE_UNUSED
#endif

struct panel_axis {
    uint16_t active, front_porch, sync, back_porch;
    uint8_t sync_positive;
};

/* A mode of the whole panel, however many links carry it. */
struct panel_timing {
    uint32_t pixel_clock_hz;
    struct panel_axis horizontal, vertical;
    uint8_t interlaced;
};

/* Wait wait_us after the step before, then switch the signal. at_us is the sum so far. */
struct panel_step {
    uint8_t signal;
    uint32_t wait_us, at_us;
};

#endif
";

pub(super) fn header(panel: &Panel, caveats: &mut Caveats) -> Result<String, Error> {
    if !panel.sheet.sequence.as_ref().is_some_and(|sequence| sequence.has_tables()) {
        super::preferred(panel)?;
    }
    super::report_unstated_syncs(&panel.sheet.modes, caveats);
    let lower = module_name(panel.name());
    let upper = lower.to_ascii_uppercase();
    let modes = panel.sheet.modes.iter().map(|mode| format!("    {},\n", timing(&mode.timing)));
    let modes = match modes.collect::<String>() {
        rows if rows.is_empty() => rows,
        rows => format!(
            "/* The first is preferred. */\nstatic const struct panel_timing \
             {lower}_modes[{upper}_MODE_COUNT] PANEL_MAYBE_UNUSED = {{\n{rows}}};\n"
        ),
    };
    Ok(format!(
        "\
#ifndef PANEL_{upper}_H
#define PANEL_{upper}_H

#include <stdint.h>

{TYPES}
#define {upper}_NAME {name}
#define {upper}_MODE_COUNT {count}

{edid}{modes}{link}{fit}{schedule}{commands}
#endif
",
        name = quoted(panel.name()),
        count = panel.sheet.modes.len(),
        edid = panel.edid.as_ref().map(|bytes| edid(bytes, &lower, &upper)).unwrap_or_default(),
        link = link(panel, &upper),
        fit = super::c_fit::constants(panel, &lower, &upper),
        commands = super::c_commands::tables(panel, &lower, caveats),
        schedule = panel.power().map(|power| schedule(power, &lower, &upper)).unwrap_or_default(),
    ))
}

fn link(panel: &Panel, upper: &str) -> String {
    let Some(Link::Dsi(dsi)) = panel.sheet.link else { return String::new() };
    format!(
        "\n#define {upper}_DSI_LANES {}\n#define {upper}_DSI_BITS_PER_PIXEL {} /* {:?} */\n",
        dsi.lanes,
        dsi.pixel_format.bits_per_pixel(),
        dsi.pixel_format
    )
}

fn edid(bytes: &[u8], lower: &str, upper: &str) -> String {
    let rows = bytes.chunks(16).map(|row| {
        format!("   {}\n", row.iter().map(|byte| format!(" {byte:#04x},")).collect::<String>())
    });
    format!(
        "#define {upper}_EDID_SIZE {}\n\
         static const uint8_t {lower}_edid[{upper}_EDID_SIZE] PANEL_MAYBE_UNUSED = {{\n{}}};\n\n",
        bytes.len(),
        rows.collect::<String>()
    )
}

fn schedule(Power { sequence, plan }: Power<'_>, lower: &str, upper: &str) -> String {
    // A reset goes both ways in one direction, so each of its levels has a constant.
    let constant = |signal: &Signal, level| {
        let suffix = match (signal.active, level) {
            (None, _) => "",
            (Some(_), Level::On) => "_HIGH",
            (Some(_), Level::Off) => "_LOW",
        };
        format!("{upper}_SIGNAL_{}{suffix}", signal.name.to_ascii_uppercase())
    };
    let mut signals = String::new();
    for signal in &sequence.signals {
        signals += &format!("    {},\n", constant(signal, Level::On));
        if let Some(active) = signal.active {
            let (low, active) = (constant(signal, Level::Off), active.word());
            signals += &format!("    {low}, /* The panel is in reset while it is {active}. */\n");
        }
    }
    let mut text = format!("\nenum {lower}_signal {{\n{signals}}};\n");
    for watched in &plan.maximums {
        let [from, to] = [watched.from(), watched.to()].map(|edge| sequence.edge_name(edge));
        let slack = time(plan.slack_us(watched));
        text +=
            &format!("/* The waits from {from} to {to} may run {slack} over, and no more. */\n");
    }
    if plan.hpd_step.is_some() {
        text += "\n/* The panel drives HPD. Its step's wait is the longest, and can end when \
             HPD is high. */";
    }
    if sequence.has_tables() {
        text += "\n/* A table's step sends its commands. The next wait starts after their last. */";
    }
    if sequence.step_of(Role::Bridge).is_some() {
        text +=
            "\n/* BRIDGE and VIDEO run the bridge's start-up. The next wait starts after it. */";
    }
    for (level, word) in [(Level::On, "on"), (Level::Off, "off")] {
        let edges = sequence.edges(level);
        let count = format!("{upper}_{}_STEPS", word.to_ascii_uppercase());
        let array = format!("{lower}_power_{word}[{count}]");
        text += &format!("\n#define {count} {}\n", edges.len());
        text += &format!("static const struct panel_step {array} PANEL_MAYBE_UNUSED = {{\n");
        let mut before_us = 0;
        for edge in edges {
            let at_us = plan.at_us(edge);
            let signal = constant(sequence.signal(edge), sequence.drives(edge));
            text += &format!("    {{ {signal}, {}u, {at_us}u }},\n", at_us - before_us);
            before_us = plan.made_us(edge);
        }
        text += "};\n";
    }
    text + &format!(
        "\n/* From the last off step, or a reset, to the first on step. */\n\
         #define {upper}_OFF_TIME_US {}u\n",
        plan.off_time_us()
    )
}
