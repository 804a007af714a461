//! Second sources: one schedule and one PWM range that are safe for several panels.

use panel_core::Range;
use panel_core::backlight::PwmLimits;

use crate::codegen::module_name;
use crate::diagnostic::{At, Check, Diagnostic, Report};
use crate::panel::{Panel, RowOf};
use crate::quantity::Scale;
use crate::sequence::Plan;
use crate::spec::electrical::Pwm;

/// What several panels have in common.
#[derive(Debug)]
pub struct Group {
    /// The schedule, if the panels have sequences.
    pub plan: Option<Plan>,
    /// The dimming limits, if any of the panels has some.
    pub pwm: Option<PwmLimits>,
}

impl Group {
    /// Joins `panels`, or says why one board cannot drive them all.
    pub fn join(panels: &[Panel]) -> Result<Self, Vec<Diagnostic>> {
        let mut report = Report::default();
        for (index, panel) in panels.iter().enumerate() {
            if panels[..index]
                .iter()
                .any(|other| module_name(&other.name) == module_name(&panel.name))
            {
                let mut diagnostic = Diagnostic::unplaced(
                    Check::SecondSource,
                    format!("two of the panels are named `{}`", panel.name),
                );
                diagnostic.help("each becomes a module: give one another `panel.name`");
                report.push(diagnostic);
            }
        }
        overlap(panels, |panel| Some(&panel.spec.supply.as_ref()?.voltage), &mut report);
        overlap(panels, |panel| Some(&panel.spec.backlight.as_ref()?.voltage), &mut report);
        overlap(panels, |panel| Some(&pwm_table(panel)?.frequency), &mut report);
        overlap(panels, |panel| Some(&pwm_table(panel)?.duty), &mut report);
        let group = Self {
            plan: plan(panels, &mut report),
            pwm: panels.iter().filter_map(|panel| panel.pwm).reduce(narrower),
        };
        for board in panels.iter().filter_map(|panel| pwm_table(panel)?.board_frequency.as_ref()) {
            for panel in panels {
                let (Some(Err(error)), Some(table)) =
                    (panel.pwm.map(|pwm| pwm.try_at_hz(board.to_u32())), pwm_table(panel))
                else {
                    continue;
                };
                let diagnostic = report.add(
                    Check::SecondSource,
                    &board.place,
                    format!("{}: {error}", panel.name),
                );
                if let Some(row) = &table.frequency {
                    diagnostic.also(&row.place, "its range");
                }
            }
        }
        if report.has_fatal() { Err(report.into_sorted()) } else { Ok(group) }
    }
}

fn pwm_table(panel: &Panel) -> Option<&At<Pwm>> {
    panel.spec.backlight.as_ref()?.pwm.as_ref()
}

/// Reports a row for which no one value suits all the panels.
fn overlap<S: Scale>(panels: &[Panel], row: RowOf<S>, report: &mut Report) -> Option<()> {
    let bound = |side: usize| {
        panels
            .iter()
            .filter_map(move |panel| Some((&panel.name, row(panel)?.as_ref()?.bounds()[side]?)))
    };
    let (needy, min) = bound(0).max_by_key(|(_, min)| min.value)?;
    let (frail, max) = bound(1).min_by_key(|(_, max)| max.value)?;
    if min.value > max.value {
        let message = format!(
            "{needy} needs at least {}, and {frail} takes at most {}",
            min.value, max.value
        );
        report
            .add(Check::SecondSource, &min.place, message)
            .also(&max.place, format!("{frail}'s limit"));
    }
    Some(())
}

fn plan(panels: &[Panel], report: &mut Report) -> Option<Plan> {
    let signals = |panel: &Panel| panel.power.as_ref().map(|(_, plan)| plan.signals.join(", "));
    let first = panels.first()?;
    if let Some(other) = panels.iter().find(|other| signals(other) != signals(first)) {
        let [a, b] = [first, other].map(|panel| {
            format!("{} has {}", panel.name, signals(panel).unwrap_or("no sequence".into()))
        });
        let mut places = [first, other]
            .into_iter()
            .filter_map(|panel| Some(&panel.spec.sequence.as_ref()?.signals.as_ref()?.place));
        let diagnostic = report.add(
            Check::SecondSource,
            places.next()?,
            format!("the signals differ: {a}, and {b}"),
        );
        if let Some(place) = places.next() {
            diagnostic.also(place, "the other signals");
        }
        diagnostic.help("name such panels in separate macro calls");
        return None;
    }
    let sequences: Vec<_> =
        panels.iter().filter_map(|panel| Some(&panel.power.as_ref()?.0)).collect();
    Plan::solve(&sequences, Check::SecondSource, report)
}

fn narrower(a: PwmLimits, b: PwmLimits) -> PwmLimits {
    let mut both = a;
    let (min, max) = (
        a.frequency_hz.min.max(b.frequency_hz.min),
        a.frequency_hz.max.into_iter().chain(b.frequency_hz.max).min(),
    );
    both.frequency_hz = Range {
        min,
        typ: a.frequency_hz.typ.filter(|_| a.frequency_hz.typ == b.frequency_hz.typ),
        max,
    };
    both.min_duty_ppm = a.min_duty_ppm.max(b.min_duty_ppm);
    both.max_duty_ppm = a.max_duty_ppm.min(b.max_duty_ppm);
    both.low_duty_ppm = a.low_duty_ppm.max(b.low_duty_ppm);
    both.low_duty_below_hz = a.low_duty_below_hz.min(b.low_duty_below_hz);
    both.hot_plug_min_us = a.hot_plug_min_us.max(b.hot_plug_min_us);
    both.hot_plug_periods = a.hot_plug_periods.max(b.hot_plug_periods);
    both
}
