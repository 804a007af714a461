//! Pin by pin, by what each does. The board has on each pin what the old panel wanted there.

use panel_spec::internal::model::{Connectors, Datasheet, MAIN_RAIL, Panel, Pin, Rail, Role};
use panel_spec::internal::role_of_usual_name;
use panel_spec::internal::spec::connector::Class;

use super::{Comparison, Weight};

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    let panels = [comparison.old, comparison.new];
    if panels.iter().all(|panel| panel.sheet.connectors.signal.is_empty()) {
        comparison.add(Weight::Check, "pins", "neither spec says".into());
    }
    compare_connector(comparison, "pin", |connectors| &connectors.signal);
    compare_connector(comparison, "backlight pin", |connectors| &connectors.backlight);
    let part =
        |panel: &Panel| Some(panel.sheet.spec.connector.as_ref()?.part.as_ref()?.value.clone());
    if let (Some(old), Some(new)) = (part(comparison.old), part(comparison.new))
        && old != new
    {
        let text = format!("it is {new}, and not {old}: check that the cable fits");
        comparison.add(Weight::Check, "connector", text);
    }
}

fn compare_connector(
    comparison: &mut Comparison<'_>,
    topic: &str,
    pick: fn(&Connectors) -> &[Pin],
) {
    let stated = comparison.both(&format!("{topic}s"), |panel| {
        Some(pick(&panel.sheet.connectors)).filter(|pins| !pins.is_empty())
    });
    let Some((old, new)) = stated else { return };
    if old.len() != new.len() {
        let text = format!("it has {} pins, and the board's has {}", new.len(), old.len());
        return comparison.add(Weight::Breaks, "connector", text);
    }
    let (board, panel) = (&comparison.old.sheet, &comparison.new.sheet);
    let is_same = |old: &Pin, new: &Pin| match (rail_of(old, board), rail_of(new, panel)) {
        (Some(given), Some(needed)) => {
            panel.counterpart(given, board).is_some_and(|rail| rail.name == needed.name)
        }
        // These functions leave it to the name which signal or which bit a pin has.
        _ if old.function.class == Class::Other => {
            old.function == new.function && is_same_name(old, new)
        }
        _ => old.function == new.function,
    };
    for (old, new) in old.iter().zip(new).filter(|(old, new)| !is_same(old, new)) {
        let text = format!(
            "it has {} ({}) where the board has {} ({})",
            new.function, new.name, old.function, old.name
        );
        comparison.add(weight(old, new), format!("{topic} {}", new.number), text);
    }
}

/// Makers write a colour's bit as `R7`, `DR7` or `RED7`.
fn is_same_name(old: &Pin, new: &Pin) -> bool {
    let bit = |pin: &Pin| pin.name.trim_start_matches(|c: char| !c.is_ascii_digit()).to_owned();
    let is_colour_bit = old.function.word != "other" && !bit(old).is_empty();
    old.name.eq_ignore_ascii_case(&new.name) || (is_colour_bit && bit(old) == bit(new))
}

fn is_named_like_a_rail(pin: &Pin) -> bool {
    let role = role_of_usual_name(&pin.name.to_ascii_lowercase());
    pin.function.word == "other" && role.is_some_and(Role::is_rail)
}

fn rail_of<'a>(pin: &Pin, sheet: &'a Datasheet) -> Option<&'a Rail> {
    match &pin.rail {
        Some(name) => sheet.rails.iter().find(|rail| rail.name == *name),
        None => sheet.rail(MAIN_RAIL, Role::Supply).filter(|_| pin.function.word == MAIN_RAIL),
    }
}

fn weight(board: &Pin, panel: &Pin) -> Weight {
    match (board.function.class, panel.function.class) {
        (Class::Open | Class::Reserved, Class::Open | Class::Reserved)
        | (Class::Ground, Class::Ground) => Weight::Note,
        (_, Class::Open) | (Class::Open | Class::Reserved, Class::Ground) => Weight::Check,
        _ if [board, panel].into_iter().any(is_named_like_a_rail) => Weight::Danger,
        (Class::Other, Class::Other) if board.function == panel.function => Weight::Check,
        (Class::Open | Class::Reserved, _) if is_optional(panel) => Weight::Check,
        (Class::Open | Class::Reserved, _) => Weight::Breaks,
        (Class::Supply, _) | (_, Class::Supply) => Weight::Danger,
        (Class::Ground, _) | (_, Class::Ground | Class::Reserved) => Weight::Check,
        _ => Weight::Breaks,
    }
}

/// Whether there is a picture without this pin.
fn is_optional(pin: &Pin) -> bool {
    let word = pin.function.word;
    word.starts_with("touch")
        || word.starts_with("edid")
        || matches!(word, "self-test" | "color-engine" | "dynamic-contrast" | "other")
}
