//! The new panel's windows against the schedule and the ramps of the board.

use panel_core::{Level, Range};
use panel_spec::internal::model::{Edge, Panel, Power, Role, Sequence, Signal, Window};
use panel_spec::internal::quantity::{Micros, Time};

use super::{Comparison, Weight};
use crate::table::{command, span, time};

/// What a board gives for a window, with its slowest and its fastest ramps.
struct Given {
    least_us: i64,
    most_us: i64,
}

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    let Some((board, panel)) = comparison.needed("sequence", Panel::power) else { return };
    let has_bridge = |power: Power<'_>| power.sequence.step_of(Role::Bridge).is_some();
    if has_bridge(board) != has_bridge(panel) {
        let text = "only one spec has a [bridge]: give it to both, and compare again";
        return comparison.add(Weight::Check, "sequence", text.into());
    }
    if !is_switched_alike(comparison, board.sequence, panel.sequence) {
        let (switched, needed) = (board.sequence.outline(), panel.sequence.outline());
        let text = format!("its signals are {needed}, and the board switches {switched}");
        return comparison.add(Weight::Breaks, "sequence", text);
    }
    compare_commands(comparison, board.sequence, panel.sequence);
    for window in &panel.sequence.windows {
        if let Some(given) = given(window, board) {
            compare_window(comparison, panel.sequence, window, &given);
        }
    }
}

/// Names the first command of each table that is not what the board sends.
fn compare_commands(comparison: &mut Comparison<'_>, board: &Sequence, panel: &Sequence) {
    for edge in panel.cycle() {
        let (sent, needed) = (board.table(edge), panel.table(edge));
        let is_served = |&index: &usize| {
            sent.get(index).zip(needed.get(index)).is_some_and(|(sent, needed)| {
                sent.packet() == needed.packet() && sent.wait_us >= needed.wait_us
            })
        };
        let Some(index) = (0..sent.len().max(needed.len())).find(|it| !is_served(it)) else {
            continue;
        };
        let [sent, needed] = [sent, needed].map(|table| match table.get(index) {
            Some(it) => {
                format!("{} as {:#04x} and {}", command(it), it.data_type.0, time(it.wait_us))
            }
            None => "nothing".into(),
        });
        let topic = format!("{}.{index}", panel.edge_name(edge));
        comparison.add(
            Weight::Breaks,
            topic,
            format!("it takes {needed}, and the board sends {sent}"),
        );
    }
}

/// Whether each step does the same for both. Makers name one signal differently, so roles decide
/// where a role has only one signal.
fn is_switched_alike(comparison: &Comparison<'_>, board: &Sequence, panel: &Sequence) -> bool {
    let (old, new) = (&comparison.old.sheet, &comparison.new.sheet);
    let is_alike = |(a, b): (&Signal, &Signal)| {
        let is_only = board.signals.iter().filter(|other| other.role == a.role).count() == 1;
        let is_same_rail = old.rails.iter().filter(|rail| rail.name == a.name).any(|rail| {
            new.counterpart(rail, old).is_some_and(|counterpart| counterpart.name == b.name)
        });
        let is_named = matches!(a.role, Role::Other | Role::Bias) || !is_only;
        a.active == b.active
            && (a.name == b.name || is_same_rail || (a.role == b.role && !is_named))
    };
    board.steps == panel.steps && board.signals.iter().zip(&panel.signals).all(is_alike)
}

fn compare_window(
    comparison: &mut Comparison<'_>,
    panel: &Sequence,
    window: &Window,
    given: &Given,
) {
    let &Given { least_us, most_us } = given;
    let Range { min, max, .. } = window.time_us;
    let is_hpd = panel.is_hpd_window(window);
    let is_short = min.is_some_and(|min| least_us < min.into());
    let is_long = !is_hpd && max.is_some_and(|max| most_us > max.into());
    if is_short || is_long {
        let gives = if least_us == most_us {
            Time::new(least_us).to_string()
        } else {
            span::<Micros>(Range { min: Some(least_us), typ: None, max: Some(most_us) })
        };
        let weight = if window.to.is_some() { Weight::Breaks } else { Weight::Check };
        let needs = span::<Micros>(window.time_us);
        comparison.add(
            weight,
            window.label(),
            format!("it needs {needs}, and the board gives {gives}"),
        );
    } else if is_hpd && let Some(max) = max.filter(|&max| least_us < max.into()) {
        let (takes, waits) = (Time::from(max), Time::new(least_us));
        let text = format!("it may take {takes} to raise HPD, and the board waits {waits}");
        comparison.add(Weight::Breaks, window.label(), text);
    }
}

fn given(window: &Window, Power { sequence, plan }: Power<'_>) -> Option<Given> {
    let Some(to) = window.to else {
        let ramp = sequence.ramp(window.from);
        let given = Given { least_us: ramp.min_us.into(), most_us: ramp.max_us.into() };
        return Some(given).filter(|given| given.most_us > 0);
    };
    let at = |edge: Edge| i64::from(plan.at_us(edge));
    let turn_us = match (window.from.level, to.level) {
        (Level::Off, Level::On) => at(Edge::off(0)) + i64::from(plan.off_time_us()),
        (Level::On, Level::Off) => {
            at(Edge::on(plan.steps.len() - 1)) + i64::from(plan.steps.last()?.off.turn_us)
        }
        _ => 0,
    };
    let gap_us = turn_us + at(to) - at(window.from);
    let (lead_in, lead_out) = (sequence.lead_in(window), sequence.lead_out(window));
    // A board that polls HPD makes every later edge sooner.
    let is_across_hpd = window.from.level == Level::On
        && to.level == Level::On
        && plan.hpd_step.is_some_and(|hpd| window.from.step < hpd && hpd < to.step);
    let sooner_us = if is_across_hpd { plan.hpd_patience_us } else { 0 };
    Some(Given {
        least_us: gap_us - i64::from(lead_in.max_us + sooner_us) + i64::from(lead_out.min_us),
        most_us: gap_us - i64::from(lead_in.min_us) + i64::from(lead_out.max_us),
    })
}
