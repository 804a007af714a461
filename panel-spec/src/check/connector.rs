//! The connectors against the pins that the link and the sequence need.

use panel_core::Link;

use crate::diagnostic::{Check, Report, listed};
use crate::model::{Datasheet, Light, Role};

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let spec = &sheet.spec;
    let Some(table) = spec.connector.as_ref().and_then(|connector| connector.pins.as_ref()) else {
        return;
    };
    let is_sound = report.is_intact("connector")
        && report.is_intact("backlight_connector")
        && !report.has(Check::PinDoubled)
        && !report.has(Check::PinMissing);
    if !is_sound {
        return;
    }
    let mut needed = sheet.link.map(link_functions).unwrap_or_default();
    needed.extend(switched_functions(sheet));
    let missing: Vec<_> = needed.iter().filter(|word| !sheet.connectors.has(word)).collect();
    let spare = spare_functions(sheet, &needed);
    let message = if !missing.is_empty() {
        format!("no pin is {}, which the link or the sequence needs", listed(&missing, "or"))
    } else if !spare.is_empty() {
        format!("the connector has {}, which the link does not drive", listed(&spare, "and"))
    } else {
        return;
    };
    let diagnostic = report.add(Check::PinLink, &table.place, message);
    if let Some(interface) = &spec.interface {
        let count = interface.links.as_ref().or(interface.lanes.as_ref());
        diagnostic.also(count.map_or(&interface.place, |count| &count.place), "the link");
    }
}

/// The pins of the signals that the sequence switches or reads.
fn switched_functions(sheet: &Datasheet) -> Vec<String> {
    // The backlight may be on a connector that the spec leaves out.
    let has_light = ["vled", "pwm", "enable"].iter().any(|word| sheet.connectors.has(word));
    let function = |role| match role {
        Role::Supply => Some("vdd"),
        Role::Hpd => Some("hpd"),
        Role::Backlight(Light::Supply) if has_light => Some("vled"),
        Role::Backlight(Light::Dimming) if has_light => Some("pwm"),
        Role::Backlight(Light::Enable) if has_light => Some("enable"),
        _ => None,
    };
    let signals = sheet.sequence.iter().flat_map(|sequence| &sequence.signals);
    signals.filter_map(|signal| function(signal.role)).map(str::to_owned).collect()
}

/// The video pins that are there and not `needed`.
fn spare_functions(sheet: &Datasheet, needed: &[String]) -> Vec<&'static str> {
    let Some(link) = sheet.link else { return Vec::new() };
    // An eDP source may train fewer lanes than are wired. LVDS has no such choice.
    let lanes_may_idle = matches!(link, Link::Edp { .. });
    let must_be_driven =
        |word: &&str| word.starts_with("link") || (word.starts_with("lane") && !lanes_may_idle);
    let words = sheet.connectors.signal.iter().map(|pin| pin.function.word);
    words.filter(must_be_driven).filter(|word| needed.iter().all(|each| each != word)).collect()
}

fn link_functions(link: Link) -> Vec<String> {
    let pairs: Vec<String> = match link {
        Link::Lvds { links, mapping, .. } => (0..links)
            .flat_map(|link| {
                (0..mapping.lanes())
                    .map(move |lane| format!("link{link}-data{lane}"))
                    .chain([format!("link{link}-clock")])
            })
            .collect(),
        Link::Edp { lanes, .. } => {
            (0..lanes).map(|lane| format!("lane{lane}")).chain(["aux".into()]).collect()
        }
        _ => return ["pixel-clock", "red", "green", "blue"].map(str::to_owned).into(),
    };
    pairs.iter().flat_map(|pair| [format!("{pair}-"), format!("{pair}+")]).collect()
}
