//! The supplies and the dimming.

use panel_core::Range;
use panel_spec::__private::model::{Panel, RowOf};
use panel_spec::__private::quantity::{Quantity, Scale};
use panel_spec::__private::spec::Row;

use super::{Comparison, Weight};
use crate::table::span;

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    given(comparison, "supply", Weight::Danger, |spec| Some(&spec.supply.as_ref()?.voltage));
    drawn(comparison, "supply", |spec| Some(&spec.supply.as_ref()?.current));
    let kind = |panel: &Panel| Some(panel.sheet.spec.backlight.as_ref()?.r#type.as_ref()?.word());
    if let Some((board, panel)) = comparison.both("backlight", kind)
        && board != panel
    {
        let text = format!("it is {panel}, and the board drives {board}");
        return comparison.add(Weight::Danger, "backlight", text);
    }
    let topic = "backlight supply";
    given(comparison, topic, Weight::Danger, |spec| Some(&spec.backlight.as_ref()?.voltage));
    drawn(comparison, topic, |spec| Some(&spec.backlight.as_ref()?.power));
    given(comparison, "PWM frequency", Weight::Breaks, |spec| Some(&spec.pwm()?.frequency));
    given(comparison, "PWM duty", Weight::Breaks, |spec| Some(&spec.pwm()?.duty));
    given(comparison, "enable level", Weight::Breaks, |spec| {
        Some(&spec.backlight.as_ref()?.enable.as_ref()?.high)
    });
}

fn range<S: Scale>(row: &Row<Quantity<S>>) -> Range<i64> {
    let [min, typ, max] = row.columns().map(|value| value.map(|value| value.get()));
    Range { min, typ, max }
}

/// Something that the board gives. It may be anywhere in the old range, and is likely its typical.
fn given<S: Scale>(comparison: &mut Comparison<'_>, topic: &str, if_above: Weight, row: RowOf<S>) {
    let rows = comparison.both(topic, |panel| row(&panel.sheet.spec)?.as_deref());
    let Some((board, panel)) = rows else { return };
    let (min, max) = (panel.least().map(|min| min.get()), panel.most().map(|max| max.get()));
    let (board, panel) = (range(board), range(panel));
    let is_below = |value: Option<i64>| value.zip(min).is_some_and(|(value, min)| value < min);
    let is_above = |value: Option<i64>| value.zip(max).is_some_and(|(value, max)| value > max);
    let weight = if is_above(board.typ.or(board.min)) {
        if_above
    } else if is_below(board.typ.or(board.max)) {
        Weight::Breaks
    } else if is_below(board.min) || is_above(board.max) {
        Weight::Check
    } else {
        return;
    };
    let text =
        format!("it takes {}, and the board may give {}", span::<S>(panel), span::<S>(board));
    comparison.add(weight, topic, text);
}

/// Something that the panel draws.
fn drawn<S: Scale>(comparison: &mut Comparison<'_>, topic: &str, row: RowOf<S>) {
    let most = |panel: &Panel| Some(row(&panel.sheet.spec)?.as_ref()?.max.as_ref()?.value);
    if let (Some(board), Some(panel)) = (most(comparison.old), most(comparison.new))
        && panel > board
    {
        let text = format!("it draws up to {panel}, and the board was made for {board}");
        comparison.add(Weight::Check, topic, text);
    }
}
