//! The supplies, the dimming and the power sequence.

use panel_core::{Level, Range};
use panel_spec::panel::{Panel, RowOf};
use panel_spec::quantity::{Micros, Quantity, Scale, Time};
use panel_spec::sequence::{Edge, Plan, Sequence, Window};
use panel_spec::spec::Row;

use super::{Comparison, Weight};
use crate::table::span;

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    given(comparison, "supply", Weight::Danger, |panel| Some(&panel.spec.supply.as_ref()?.voltage));
    drawn(comparison, "supply", |panel| Some(&panel.spec.supply.as_ref()?.current));
    let kinds = comparison
        .both("backlight", |panel| Some(panel.spec.backlight.as_ref()?.r#type.as_ref()?.word()));
    if let Some((board, panel)) = kinds.filter(|(board, panel)| board != panel) {
        comparison.add(
            Weight::Danger,
            "backlight",
            format!("it is {panel}, and the board drives {board}"),
        );
    } else {
        given(comparison, "backlight supply", Weight::Danger, |panel| {
            Some(&panel.spec.backlight.as_ref()?.voltage)
        });
        drawn(comparison, "backlight supply", |panel| Some(&panel.spec.backlight.as_ref()?.power));
        given(comparison, "PWM frequency", Weight::Breaks, |panel| {
            Some(&panel.spec.backlight.as_ref()?.pwm.as_ref()?.frequency)
        });
        given(comparison, "PWM duty", Weight::Breaks, |panel| {
            Some(&panel.spec.backlight.as_ref()?.pwm.as_ref()?.duty)
        });
        given(comparison, "enable level", Weight::Breaks, |panel| {
            Some(&panel.spec.backlight.as_ref()?.enable.as_ref()?.high)
        });
    }

    let Some(((board, plan), (panel, own))) =
        comparison.both("sequence", |panel| panel.power.as_ref())
    else {
        return;
    };
    if plan.signals != own.signals {
        let text = format!(
            "its signals are {}, and the board switches {}",
            own.signals.join(", "),
            plan.signals.join(", ")
        );
        return comparison.add(Weight::Breaks, "sequence", text);
    }
    for window in &panel.windows {
        let Some([least, most]) = board_time(window, board, plan) else { continue };
        let Range { min, max, .. } = window.time_us;
        if min.is_some_and(|min| least < min.into())
            || max.is_some_and(|max| most > max.into() && !panel.is_hpd_window(window))
        {
            let gives = if least == most {
                Time::new(least).to_string()
            } else {
                span::<Micros>(Range { min: Some(least), typ: None, max: Some(most) })
            };
            let weight = if window.to.is_some() { Weight::Breaks } else { Weight::Check };
            comparison.add(
                weight,
                window.label(),
                format!("it needs {}, and the board gives {gives}", span::<Micros>(window.time_us)),
            );
        } else if let Some(max) =
            max.filter(|&max| panel.is_hpd_window(window) && least < max.into())
        {
            let text = format!(
                "it may take {} to raise HPD, and the board waits {}",
                Time::new(max.into()),
                Time::new(least)
            );
            comparison.add(Weight::Breaks, window.label(), text);
        }
    }
}

/// The least and the most that the old panel's schedule and ramps give for a window of the new.
fn board_time(window: &Window, board: &Sequence, plan: &Plan) -> Option<[i64; 2]> {
    let [fastest, slowest] = board.ramp_us(window.from).map(i64::from);
    let Some(to) = window.to else { return (slowest > 0).then_some([fastest, slowest]) };
    let at = |edge: Edge| i64::from(plan.at_us(edge));
    let (last, top) = (plan.signals.len() - 1, plan.steps.last()?);
    let turn = match (window.from.level, to.level) {
        (Level::Off, Level::On) => {
            at(Edge { step: 0, level: Level::Off }) + i64::from(plan.off_time_us())
        }
        (Level::On, Level::Off) => {
            at(Edge { step: last, level: Level::On }) + i64::from(top.off.turn_us)
        }
        _ => 0,
    };
    let gap = turn + at(to) - at(window.from);
    Some([gap - slowest, gap - fastest])
}

fn range<S: Scale>(row: &Row<Quantity<S>>) -> Range<i64> {
    let [min, typ, max] = row.columns().map(|value| value.map(|value| value.get()));
    Range { min, typ, max }
}

/// Something that the board gives. It may be anywhere in the old range, and is likely its typical.
fn given<S: Scale>(
    comparison: &mut Comparison<'_>,
    topic: &str,
    if_outside: Weight,
    row: RowOf<S>,
) -> Option<()> {
    let (board, panel) = comparison.both(topic, |panel| row(panel)?.as_deref())?;
    let [min, max] = panel.bounds().map(|bound| bound.map(|bound| bound.get()));
    let (board, panel) = (range(board), range(panel));
    let is_below = |value: Option<i64>| value.zip(min).is_some_and(|(value, min)| value < min);
    let is_above = |value: Option<i64>| value.zip(max).is_some_and(|(value, max)| value > max);
    let weight = if is_above(board.typ.or(board.min)) {
        if_outside
    } else if is_below(board.typ.or(board.max)) {
        Weight::Breaks
    } else if is_below(board.min) || is_above(board.max) {
        Weight::Check
    } else {
        return Some(());
    };
    comparison.add(
        weight,
        topic,
        format!("it takes {}, and the board may give {}", span::<S>(panel), span::<S>(board)),
    );
    Some(())
}

/// Something that the panel draws.
fn drawn<S: Scale>(comparison: &mut Comparison<'_>, topic: &str, row: RowOf<S>) -> Option<()> {
    let most = |panel: &Panel| Some(row(panel)?.as_ref()?.max.as_ref()?.value);
    let (board, panel) = (most(comparison.old)?, most(comparison.new)?);
    if panel > board {
        comparison.add(
            Weight::Check,
            topic,
            format!("it draws up to {panel}, and the board was made for {board}"),
        );
    }
    Some(())
}
