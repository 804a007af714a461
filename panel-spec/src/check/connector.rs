//! The connectors against the pins that the link and the sequence need.

use panel_core::{BusFormat, Link};

use crate::diagnostic::{Check, Report, listed};
use crate::model::{Datasheet, Light, MAIN_RAIL, Rail, Role, Sequence, Signal};
use crate::spec::video::InterfaceType;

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
    let of_link = link_functions(sheet);
    let switched = switched_functions(sheet);
    let lacking: Vec<_> = of_link.iter().filter(|word| !has(sheet, word)).collect();
    let spare = spare_functions(sheet, &of_link);
    let message = if !lacking.is_empty() {
        Some(format!("no pin is {}, which the link needs", listed(&lacking, "or")))
    } else if !spare.is_empty() {
        Some(format!("the connector has {}, which the link does not drive", listed(&spare, "and")))
    } else {
        None
    };
    if let Some((message, interface)) = message.zip(spec.interface.as_ref()) {
        let count = interface.links.as_ref().or(interface.lanes.as_ref());
        report
            .add(Check::PinLink, &table.place, message)
            .about("link")
            .also(count.map_or(&interface.place, |count| &count.place), "the link");
    }
    for name in switched.iter().filter(|word| !has(sheet, word)).chain(unwired_rails(sheet)) {
        let message = format!("no pin is `{name}`, which the sequence needs");
        report.add(Check::PinLink, &table.place, message).about(name);
    }
}

/// The pins of the signals that the sequence switches or reads.
fn switched_functions(sheet: &Datasheet) -> Vec<String> {
    // The backlight may be on a connector that the spec leaves out.
    let has_light = ["vled", "pwm", "enable"].iter().any(|word| sheet.connectors.has(word));
    // Bare LEDs have their driver on the board, and only that has these inputs.
    let has_driver = ["pwm", "enable"].iter().any(|word| sheet.connectors.has(word));
    let function = |signal: &Signal| match signal.role {
        _ if signal.is_role_guessed => None,
        Role::Supply if signal.name == MAIN_RAIL => Some("vdd"),
        Role::Reset => Some("reset"),
        Role::DisplayOn => Some("display-on"),
        Role::Commands if sheet.interface_type() == Some(InterfaceType::Dpi) => Some("spi-clock"),
        Role::Hpd => Some("hpd"),
        Role::Backlight(Light::Supply) if has_light => Some("vled"),
        Role::Backlight(Light::Dimming) if has_driver => Some("pwm"),
        Role::Backlight(Light::Enable) if has_driver => Some("enable"),
        _ => None,
    };
    let signals = sheet.sequence.iter().flat_map(|sequence| &sequence.signals);
    signals.filter_map(function).map(str::to_owned).collect()
}

/// Whether a pin has the function `word`, or is of a rail with that name.
fn has(sheet: &Datasheet, word: &str) -> bool {
    sheet.connectors.has(word)
        || sheet.connectors.all().any(|pin| pin.rail.as_deref() == Some(word))
}

/// The named rails that the sequence switches, and that reach no pin.
fn unwired_rails(sheet: &Datasheet) -> impl Iterator<Item = &String> {
    let switched = sheet.sequence.as_ref().map(Sequence::names).unwrap_or_default();
    let is_unwired = move |rail: &&Rail| {
        let is_on_vdd = rail.role == Role::Supply && sheet.connectors.has("vdd");
        let may_be_elsewhere = rail.role.is_backlight() || rail.name == MAIN_RAIL || is_on_vdd;
        switched.contains(&rail.name.as_str()) && !may_be_elsewhere && !has(sheet, &rail.name)
    };
    sheet.rails.iter().filter(is_unwired).map(|rail| &rail.name)
}

/// The video pins that are there and not `needed`.
fn spare_functions(sheet: &Datasheet, needed: &[String]) -> Vec<&'static str> {
    let Some(link) = sheet.link else { return Vec::new() };
    // An eDP or DSI source may use fewer lanes than are wired. LVDS has no such choice.
    let lanes_may_idle = matches!(link, Link::Edp { .. } | Link::Dsi(_));
    let must_be_driven =
        |word: &&str| word.starts_with("link") || (word.starts_with("lane") && !lanes_may_idle);
    let words = sheet.connectors.signal.iter().map(|pin| pin.function.word);
    words.filter(must_be_driven).filter(|word| needed.iter().all(|each| each != word)).collect()
}

fn link_functions(sheet: &Datasheet) -> Vec<String> {
    let Some(interface) = &sheet.spec.interface else { return Vec::new() };
    let pairs: Vec<String> = match (interface.r#type.value, sheet.link) {
        (_, Some(Link::Lvds { links, mapping, .. })) => (0..links)
            .flat_map(|link| {
                (0..mapping.lanes())
                    .map(move |lane| format!("link{link}-data{lane}"))
                    .chain([format!("link{link}-clock")])
            })
            .collect(),
        (_, Some(Link::Dsi(dsi))) => {
            (0..dsi.lanes).map(|lane| format!("lane{lane}")).chain(["dsi-clock".into()]).collect()
        }
        (InterfaceType::Edp, _) => {
            let lanes = interface.lanes.as_ref().map_or(1, |lanes| lanes.get().min(4));
            (0..lanes).map(|lane| format!("lane{lane}")).chain(["aux".into()]).collect()
        }
        (_, Some(Link::Dpi { bus_format: Some(format), .. }))
            if format.clocks_per_pixel() > 1 || format == BusFormat::Grey8 =>
        {
            return ["pixel-clock", "data"].map(str::to_owned).into();
        }
        (InterfaceType::Dpi, _) => {
            return ["pixel-clock", "red", "green", "blue"].map(str::to_owned).into();
        }
        (InterfaceType::Lvds | InterfaceType::Dsi, _) => Vec::new(),
    };
    pairs.iter().flat_map(|pair| [format!("{pair}-"), format!("{pair}+")]).collect()
}
