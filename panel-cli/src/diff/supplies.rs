//! The supplies and the dimming.

use panel_core::Range;
use panel_spec::internal::model::{Datasheet, MAIN_RAIL, Panel, Rail};
use panel_spec::internal::quantity::{Quantity, Scale, Voltage};
use panel_spec::internal::spec::{Optional, Row};

use super::{Comparison, Weight};
use crate::table::span;

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    compare_rails(comparison);
    let kind = |panel: &Panel| Some(panel.sheet.spec.backlight.as_ref()?.r#type.as_ref()?.word());
    if let Some((board, panel)) = comparison.needed("backlight", kind)
        && board != panel
    {
        let text = format!("it is {panel}, and the board drives {board}");
        return comparison.add(Weight::Danger, "backlight", text);
    }
    let topic = "backlight supply";
    given(comparison, topic, Weight::Danger, |it| owned(&it.spec.backlight.as_ref()?.voltage));
    drawn(comparison, topic, |sheet| owned(&sheet.spec.backlight.as_ref()?.power));
    // A board that states its frequency gives that one alone.
    let old = &comparison.old.sheet;
    given(comparison, "PWM frequency", Weight::Breaks, |sheet| {
        let pwm = sheet.spec.pwm()?;
        let driven = pwm.board_frequency.clone().filter(|_| std::ptr::eq(sheet, old));
        driven.map(Row::exact).or(owned(&pwm.frequency))
    });
    given(comparison, "PWM duty", Weight::Breaks, |sheet| owned(&sheet.spec.pwm()?.duty));
    given(comparison, "enable level", Weight::Breaks, |sheet| {
        let high = sheet.spec.backlight.as_ref()?.enable.as_ref()?.high.as_ref()?;
        Some(high.convert(|level| sheet.volts(level)))
    });
}

fn owned<Q: Clone>(row: &Optional<Row<Q>>) -> Option<Row<Q>> {
    row.as_deref().cloned()
}

fn compare_rails(comparison: &mut Comparison<'_>) {
    let (old, new) = (&comparison.old.sheet, &comparison.new.sheet);
    if !old.rails.iter().chain(&new.rails).any(has_voltage) {
        comparison.add(Weight::Check, "supply", "neither spec says".into());
    }
    let added = new.rails.iter().filter(|rail| old.counterpart(rail, new).is_none());
    let all = old.rails.iter().map(|rail| (rail, old)).chain(added.map(|rail| (rail, new)));
    for (rail, owner) in all {
        let topic = if rail.name == MAIN_RAIL { "supply" } else { &rail.name };
        let is_negative = rail.is_negative();
        let its = |sheet| Some(&Datasheet::counterpart(sheet, rail, owner)?.figures);
        let (board, panel) = (old.counterpart(rail, owner), new.counterpart(rail, owner));
        if let (Some(board), Some(panel)) = (board, panel)
            && has_voltage(board)
            && has_voltage(panel)
            && board.is_negative() != panel.is_negative()
        {
            let text = "it and the board's rail are on opposite sides of ground";
            comparison.add(Weight::Danger, topic, text.into());
            continue;
        }
        let rows = comparison.both(topic, |panel| owned(&its(&panel.sheet)?.voltage));
        if let Some((board, panel)) = rows
            && let Some(weight) = weigh_rail(&board, &panel, is_negative)
        {
            comparison.add(weight, topic, describe(&board, &panel));
        }
        drawn(comparison, topic, |sheet| owned(&sheet.counterpart(rail, owner)?.figures.current));
    }
}

fn has_voltage(rail: &Rail) -> bool {
    rail.figures.voltage.is_some()
}

/// Too much does harm, and of a negative rail that is a voltage below its range.
fn weigh_rail(board: &Row<Voltage>, panel: &Row<Voltage>, is_negative: bool) -> Option<Weight> {
    if is_negative {
        weigh(board, panel, Weight::Danger, Weight::Breaks)
    } else {
        weigh(board, panel, Weight::Breaks, Weight::Danger)
    }
}

fn range<S: Scale>(row: &Row<Quantity<S>>) -> Range<i64> {
    let [min, typ, max] = row.columns().map(|value| value.map(|value| value.get()));
    Range { min, typ, max }
}

/// The board may give anything in the old range, and likely gives its typical value.
fn weigh<S: Scale>(
    board: &Row<Quantity<S>>,
    panel: &Row<Quantity<S>>,
    if_below: Weight,
    if_above: Weight,
) -> Option<Weight> {
    let (min, max) = (panel.least().map(|min| min.get()), panel.most().map(|max| max.get()));
    let board = range(board);
    let is_below = |value: Option<i64>| value.zip(min).is_some_and(|(value, min)| value < min);
    let is_above = |value: Option<i64>| value.zip(max).is_some_and(|(value, max)| value > max);
    if is_above(board.typ.or(board.min)) {
        Some(if_above)
    } else if is_below(board.typ.or(board.max)) {
        Some(if_below)
    } else if is_below(board.min) || is_above(board.max) {
        Some(Weight::Check)
    } else {
        None
    }
}

fn describe<S: Scale>(board: &Row<Quantity<S>>, panel: &Row<Quantity<S>>) -> String {
    let [board, panel] = [board, panel].map(|row| span::<S>(range(row)));
    format!("it takes {panel}, and the board may give {board}")
}

/// Something that the board gives.
fn given<S: Scale>(
    comparison: &mut Comparison<'_>,
    topic: &str,
    if_above: Weight,
    row: impl Fn(&Datasheet) -> Option<Row<Quantity<S>>>,
) {
    let Some((board, panel)) = comparison.both(topic, |panel| row(&panel.sheet)) else { return };
    if let Some(weight) = weigh(&board, &panel, Weight::Breaks, if_above) {
        comparison.add(weight, topic, describe(&board, &panel));
    }
}

/// Something that the panel draws.
fn drawn<S: Scale>(
    comparison: &mut Comparison<'_>,
    topic: &str,
    row: impl Fn(&Datasheet) -> Option<Row<Quantity<S>>>,
) {
    let most = |panel: &Panel| Some(row(&panel.sheet)?.max?.value);
    if let (Some(board), Some(panel)) = (most(comparison.old), most(comparison.new))
        && panel > board
    {
        let text = format!("it draws up to {panel}, and the board was made for {board}");
        comparison.add(Weight::Check, topic, text);
    }
}
