//! The documentation of a generated module.

use panel_core::{Level, Polarity};
use proc_macro2::TokenStream;

use super::items::doc;
use crate::diagnostic::printable;
use crate::identifier::module_name;
use crate::model::{Edge, Mode, Panel, Power, Remark};
use crate::quantity::{FrameRate, Frequency, Time};

/// The doc comment of one panel's module. `power` is `None` where a group has the schedule.
pub(super) fn panel(panel: &Panel, power: Option<Power<'_>>) -> TokenStream {
    let identity = panel.sheet.spec.panel.as_deref();
    let mut markdown = format!("The panel {}", escaped(panel.name()));
    match identity.and_then(|identity| identity.description.as_ref()) {
        Some(description) => markdown += &format!(": {}\n", escaped(description)),
        None => markdown += ".\n",
    }
    if let Some(source) = identity.and_then(|identity| identity.source.as_ref()) {
        markdown += &format!("\nSource: {}\n", escaped(source));
    }
    markdown += &modes(&panel.sheet.modes);
    markdown.extend(power.map(schedule));
    markdown += &remarks("Cautions", &panel.sheet.cautions);
    markdown += &remarks("Assumed values", &panel.sheet.assumed);
    markdown += &remarks("Waived findings", &panel.waived);
    doc(&markdown)
}

/// The doc comment of the module of several panels.
pub(super) fn group(panels: &[Panel], power: Option<Power<'_>>) -> TokenStream {
    let names: Vec<_> =
        panels.iter().map(|panel| format!("`{}`", module_name(panel.name()))).collect();
    let mut markdown = format!(
        "One board for {}. The schedule and the PWM range are safe for all of them.\n",
        names.join(", ")
    );
    markdown.extend(power.map(schedule));
    doc(&markdown)
}

/// Text from a spec, as Markdown that shows just that text: no code, link, tag or table.
pub(super) fn escaped(text: &str) -> String {
    let mut markdown = String::new();
    for c in printable(text).chars() {
        markdown.extend("\\`*_[]<>|#!&~:@$".contains(c).then_some('\\'));
        markdown.push(c);
    }
    markdown
}

/// A table in Markdown.
pub(super) fn table(columns: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut markdown =
        format!("| {} |\n|{}\n", columns.join(" | "), " --- |".repeat(columns.len()));
    markdown.extend(rows.into_iter().map(|row| format!("| {} |\n", row.join(" | "))));
    markdown
}

fn modes(modes: &[Mode]) -> String {
    let columns = [
        "Index",
        "Size",
        "Frame rate",
        "Pixel clock",
        "Horizontal front porch, sync, back porch",
        "Vertical",
        "Sync polarities",
    ];
    let rows = modes.iter().enumerate().map(|(index, mode)| {
        let timing = mode.timing;
        let [horizontal, vertical] = [timing.horizontal, timing.vertical]
            .map(|axis| format!("{}, {}, {}", axis.front_porch, axis.sync, axis.back_porch));
        let scan = if timing.interlaced { "i" } else { "" };
        vec![
            index.to_string(),
            format!("{} x {}{scan}", timing.horizontal.active, timing.vertical.active),
            FrameRate::new(timing.frame_rate_millihertz() as i64).to_string(),
            Frequency::from(timing.pixel_clock_hz).to_string(),
            horizontal,
            vertical,
            format!("{}, {}", polarity(mode.syncs.horizontal), polarity(mode.syncs.vertical)),
        ]
    });
    format!("\n# Modes\n\n{}", table(&columns, rows))
}

fn polarity(stated: Option<Polarity>) -> &'static str {
    match stated {
        Some(Polarity::Positive) => "positive",
        Some(Polarity::Negative) => "negative",
        None => "unstated",
    }
}

fn schedule(Power { sequence, plan }: Power<'_>) -> String {
    let name = |edge: Edge| format!("`{}`", sequence.edge_name(edge));
    let edges = sequence.cycle().into_iter().map(|edge| {
        let direction = if edge.level == Level::On { "power-on" } else { "power-off" };
        let level = if sequence.drives(edge) == Level::On { "high" } else { "low" };
        vec![name(edge), level.into(), Time::from(plan.at_us(edge)).to_string(), direction.into()]
    });
    let mut markdown =
        format!("\n# Schedule\n\n{}\n", table(&["Edge", "Level", "At", "During"], edges));
    let off_time = Time::from(plan.off_time_us());
    markdown += &format!("The next power-on waits {off_time} after the last off edge.\n");
    if plan.restart_us > 0 {
        let wait = Time::from(plan.restart_us);
        markdown += &format!("After a reset of the chip, the first off edge waits {wait}.\n");
    }
    if plan.hpd_patience_us > 0 {
        let saved = Time::from(plan.hpd_patience_us);
        markdown +=
            &format!("If the board reads HPD, later edges can come up to {saved} sooner.\n");
    }
    if plan.maximums.is_empty() {
        return markdown;
    }
    markdown += "\nWithout a clock, a sequencer cannot see that a maximum has run out. Slow \
         delays, interrupts and\nthe board's methods may together add no more than its slack.\n\n";
    let maximums = plan.maximums.iter().map(|watched| {
        let slack = Time::from(plan.slack_us(watched)).to_string();
        vec![escaped(watched.window.key()), name(watched.from()), name(watched.to()), slack]
    });
    markdown + &table(&["Maximum", "From", "To", "Slack"], maximums)
}

fn remarks(title: &str, remarks: &[Remark]) -> String {
    if remarks.is_empty() {
        return String::new();
    }
    let rows = remarks.iter().map(|remark| vec![escaped(&remark.subject), escaped(&remark.text)]);
    format!("\n# {title}\n\n{}", table(&["What", "Why"], rows))
}
