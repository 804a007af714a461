//! A generated module's rustdoc.

use panel_core::Level;

use super::module_name;
use super::writer::Writer;
use crate::diagnostic::printable;
use crate::panel::{Panel, Remark};
use crate::quantity::{FrameRate, Frequency, Time};
use crate::sequence::{Plan, name};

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

pub(super) fn panel(out: &mut Writer, panel: &Panel, plan: Option<&Plan>) {
    let identity = panel.spec.panel.as_deref();
    let description = identity.and_then(|identity| identity.description.as_ref());
    out.doc(&format!(
        "The panel {}{}",
        plain(&panel.name),
        description.map_or(".".into(), |text| format!(": {}", plain(text)))
    ));
    if let Some(source) = identity.and_then(|identity| identity.source.as_ref()) {
        out.doc("");
        out.doc(&format!("Source: {}", plain(source)));
    }
    heading(out, "Modes");
    let rows = panel.modes.iter().enumerate().map(|(index, mode)| {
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
        ]
    });
    table(
        out,
        &["Index", "Size", "Frame rate", "Pixel clock", "Horizontal front, sync, back", "Vertical"],
        rows,
    );
    if let Some(plan) = plan {
        schedule(out, plan);
    }
    remarks(out, "Assumed values", &panel.assumed);
    remarks(out, "Waived findings", &panel.waived);
}

pub(super) fn group(out: &mut Writer, panels: &[Panel], plan: Option<&Plan>) {
    let names: Vec<_> =
        panels.iter().map(|panel| format!("`{}`", module_name(&panel.name))).collect();
    out.doc(&format!(
        "One board for {}. The schedule and the PWM range are safe for all.",
        names.join(", ")
    ));
    if let Some(plan) = plan {
        schedule(out, plan);
    }
}

fn schedule(out: &mut Writer, plan: &Plan) {
    let time = |us: u32| Time::new(us.into()).to_string();
    heading(out, "Schedule");
    let off = plan.edges(Level::Off);
    let rows = plan.edges(Level::On).into_iter().map(|on| {
        let off = off.iter().find(|off| off.step == on.step).map(|&off| time(plan.at_us(off)));
        vec![format!("`{}`", plan.signals[on.step]), time(plan.at_us(on)), off.unwrap_or_default()]
    });
    table(out, &["Signal", "On at", "Off at"], rows);
    out.doc("");
    out.doc(&format!(
        "The next power-on waits {} after the last off edge.",
        time(plan.off_time_us())
    ));
    if plan.step_of(name::HPD).is_some() {
        out.doc(&format!(
            "A board that polls HPD can be up to {} sooner from there on.",
            time(plan.hpd_patience_us)
        ));
    }
    if !plan.maximums.is_empty() {
        out.doc("");
        out.doc(
            "Without a clock, a sequencer cannot see a maximum run out. Delays, interrupts and the",
        );
        out.doc("board's methods may together add no more than its slack.");
        out.doc("");
        let rows = plan.maximums.iter().map(|(label, maximum)| {
            let edge = |step: u8| {
                format!(
                    "`{}` {}",
                    plan.signals[usize::from(step)],
                    if maximum.level == Level::On { "on" } else { "off" }
                )
            };
            vec![plain(label), edge(maximum.from), edge(maximum.to), time(plan.slack_us(maximum))]
        });
        table(out, &["Maximum", "From", "To", "Slack"], rows);
    }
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
