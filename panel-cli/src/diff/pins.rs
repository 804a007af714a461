//! Pin by pin, by what each does. The board has on each pin what the old panel wanted there.

use panel_spec::panel::Pin;
use panel_spec::spec::connector::Class;

use super::{Comparison, Weight};

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    for (index, topic) in ["pin", "backlight pin"].into_iter().enumerate() {
        let Some((old, new)) = comparison.both(&format!("{topic}s"), |panel| {
            Some(&panel.pins[index]).filter(|pins| !pins.is_empty())
        }) else {
            continue;
        };
        if old.len() != new.len() {
            comparison.add(
                Weight::Breaks,
                "connector",
                format!("it has {} pins, and the board's has {}", new.len(), old.len()),
            );
            continue;
        }
        for (old, new) in old.iter().zip(new).filter(|(old, new)| old.function != new.function) {
            let text = format!(
                "it has {} ({}) where the board has {} ({})",
                new.function, new.name, old.function, old.name
            );
            comparison.add(weight(old, new), format!("{topic} {}", new.number), text);
        }
    }
    let part = |panel: &'_ panel_spec::panel::Panel| {
        Some(panel.spec.connector.as_ref()?.part.as_ref()?.value.clone())
    };
    if let Some((old, new)) =
        part(comparison.old).zip(part(comparison.new)).filter(|(old, new)| old != new)
    {
        comparison.add(
            Weight::Check,
            "connector",
            format!("it is {new}, and not {old}: see that the cable mates"),
        );
    }
}

fn weight(board: &Pin, panel: &Pin) -> Weight {
    match (board.function.class, panel.function.class) {
        (_, Class::Open)
        | (Class::Open | Class::Reserved, Class::Reserved)
        | (Class::Ground, Class::Ground) => Weight::Note,
        (Class::Open | Class::Reserved, Class::Ground) => Weight::Check,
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
