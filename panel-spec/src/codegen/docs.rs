//! A generated module's rustdoc.

use panel_core::{Level, Polarity};

use super::writer::Writer;
use crate::diagnostic::printable;
use crate::identifier::module_name;
use crate::model::{Edge, Panel, Power, Remark};
use crate::quantity::{FrameRate, Frequency, Time};

/// Text from a spec, as Markdown that shows just that text: no code, link, tag or table.
pub(super) fn plain(text: &str) -> String {
    let mut markdown = String::new();
    for c in printable(text).chars() {
        markdown.extend("\\`*_[]<>|#!&~:@$".contains(c).then_some('\\'));
        markdown.push(c);
    }
    markdown
}

fn heading(out: &mut Writer, title: &str) {
    ["", &format!("# {title}"), ""].into_iter().for_each(|line| out.doc(line));
}

fn table(out: &mut Writer, columns: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
    out.doc(&format!("| {} |", columns.join(" | ")));
    out.doc(&format!("|{}", " --- |".repeat(columns.len())));
    rows.into_iter().for_each(|row| out.doc(&format!("| {} |", row.join(" | "))));
}

pub(super) fn panel(out: &mut Writer, panel: &Panel, power: Option<Power<'_>>) {
    let identity = panel.sheet.spec.panel.as_deref();
    let description = identity.and_then(|identity| identity.description.as_ref());
    out.doc(&format!(
        "The panel {}{}",
        plain(panel.name()),
        description.map_or(".".into(), |text| format!(": {}", plain(text)))
    ));
    if let Some(source) = identity.and_then(|identity| identity.source.as_ref()) {
        out.doc("");
        out.doc(&format!("Source: {}", plain(source)));
    }
    heading(out, "Modes");
    let rows = panel.sheet.modes.iter().enumerate().map(|(index, mode)| {
        let timing = mode.timing;
        let [horizontal, vertical] = [timing.horizontal, timing.vertical]
            .map(|axis| format!("{}, {}, {}", axis.front_porch, axis.sync, axis.back_porch));
        let size = format!(
            "{} x {}{}",
            timing.horizontal.active,
            timing.vertical.active,
            if timing.interlaced { "i" } else { "" }
        );
        let rate = FrameRate::new(timing.frame_rate_millihertz() as i64);
        vec![
            index.to_string(),
            size,
            rate.to_string(),
            Frequency::new(timing.pixel_clock_hz.into()).to_string(),
            horizontal,
            vertical,
            format!("{}, {}", polarity(mode.syncs.horizontal), polarity(mode.syncs.vertical)),
        ]
    });
    table(
        out,
        &[
            "Index",
            "Size",
            "Frame rate",
            "Pixel clock",
            "Horizontal front, sync, back",
            "Vertical",
            "Syncs",
        ],
        rows,
    );
    if let Some(power) = power {
        schedule(out, power);
    }
    remarks(out, "Cautions", &panel.sheet.cautions);
    remarks(out, "Assumed values", &panel.sheet.assumed);
    remarks(out, "Waived findings", &panel.waived);
}

fn polarity(stated: Option<Polarity>) -> &'static str {
    match stated {
        Some(Polarity::Positive) => "positive",
        Some(Polarity::Negative) => "negative",
        None => "unstated",
    }
}

pub(super) fn group(out: &mut Writer, panels: &[Panel], power: Option<Power<'_>>) {
    let names: Vec<_> =
        panels.iter().map(|panel| format!("`{}`", module_name(panel.name()))).collect();
    out.doc(&format!(
        "One board for {}. The schedule and the PWM range are safe for all.",
        names.join(", ")
    ));
    if let Some(power) = power {
        schedule(out, power);
    }
}

fn schedule(out: &mut Writer, Power { sequence, plan }: Power<'_>) {
    let at = |edge| Time::from(plan.at_us(edge)).to_string();
    heading(out, "Schedule");
    let edges = sequence.cycle().into_iter();
    let rows = edges.map(|edge| {
        let way = if edge.level == Level::On { "power-on" } else { "power-off" };
        let level = if sequence.drives(edge) == Level::On { "high" } else { "low" };
        vec![format!("`{}`", sequence.edge_name(edge)), level.into(), at(edge), way.into()]
    });
    table(out, &["Edge", "Level", "At", "Of"], rows);
    out.doc("");
    let off_time = Time::from(plan.off_time_us());
    out.doc(&format!("The next power-on waits {off_time} after the last off edge."));
    if plan.restart_us > 0 {
        let wait = Time::from(plan.restart_us);
        out.doc(&format!("After a reset of the chip, the first off edge waits {wait}."));
    }
    if plan.hpd_patience_us > 0 {
        let patience = Time::from(plan.hpd_patience_us);
        out.doc(&format!("A board that polls HPD can be up to {patience} sooner from there on."));
    }
    if plan.maximums.is_empty() {
        return;
    }
    out.doc("");
    out.doc(
        "Without a clock, a sequencer cannot see a maximum run out. Delays, interrupts and the",
    );
    out.doc("board's methods may together add no more than its slack.");
    out.doc("");
    let name = |edge: Edge| format!("`{}`", sequence.edge_name(edge));
    let rows = plan.maximums.iter().map(|watched| {
        let slack = Time::from(plan.slack_us(watched)).to_string();
        vec![plain(watched.window.key()), name(watched.from()), name(watched.to()), slack]
    });
    table(out, &["Maximum", "From", "To", "Slack"], rows);
}

fn remarks(out: &mut Writer, title: &str, remarks: &[Remark]) {
    if !remarks.is_empty() {
        heading(out, title);
        table(
            out,
            &["What", "Why"],
            remarks.iter().map(|remark| vec![plain(&remark.subject), plain(&remark.text)]),
        );
    }
}
