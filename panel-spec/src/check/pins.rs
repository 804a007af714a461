//! The connectors: each pin once, and the pins that the link and the sequence need.

use std::collections::BTreeMap;

use panel_core::Link;

use crate::diagnostic::{At, Check, Report, listed};
use crate::limit;
use crate::panel::Pin;
use crate::sequence::Sequence;
use crate::spec::Spec;
use crate::spec::connector::{self, Class, Connector};

pub(super) fn read(
    spec: &Spec,
    link: Option<Link>,
    sequence: Option<&Sequence>,
    report: &mut Report,
) -> [Vec<Pin>; 2] {
    let pins = [&spec.connector, &spec.backlight_connector].map(|connector| {
        connector.as_ref().and_then(|connector| read_one(connector, report)).unwrap_or_default()
    });
    let table = spec.connector.as_ref().and_then(|connector| connector.pins.as_ref());
    let is_sound = report.is_intact("connector")
        && report.is_intact("backlight_connector")
        && !report.has(Check::PinDoubled)
        && !report.has(Check::PinMissing);
    let (Some(table), true) = (table, is_sound) else { return pins };

    let has = |word: &str| pins.iter().flatten().any(|pin| pin.function.word == word);
    let mut needed = link.map(link_functions).unwrap_or_default();
    // The backlight may be on a connector that the spec leaves out.
    let light = ["vled", "pwm", "enable"];
    let switched = ["vdd", "hpd"]
        .into_iter()
        .chain(light.into_iter().filter(|_| light.iter().any(|word| has(word))));
    needed.extend(
        switched
            .filter(|word| sequence.is_some_and(|sequence| sequence.step_of(word).is_some()))
            .map(str::to_owned),
    );
    let missing: Vec<_> = needed.iter().filter(|word| !has(word)).collect();
    let is_video = |word: &&str| word.starts_with("link") || word.starts_with("lane");
    let words = pins[0].iter().map(|pin| pin.function.word).filter(is_video);
    // An eDP source may train fewer lanes than are wired. LVDS has no such choice.
    let may_idle = |word: &str| word.starts_with("lane") && matches!(link, Some(Link::Edp { .. }));
    let is_spare = |word: &&str| !may_idle(word) && needed.iter().all(|needed| needed != word);
    let spare: Vec<_> = words.filter(|_| link.is_some()).filter(is_spare).collect();
    let message = match (missing.is_empty(), spare.is_empty()) {
        (false, _) => {
            format!("no pin is {}, which the link or the sequence needs", listed(&missing, "or"))
        }
        (_, false) => {
            format!("the connector has {}, which the link does not drive", listed(&spare, "and"))
        }
        _ => return pins,
    };
    let diagnostic = report.add(Check::PinLink, &table.place, message);
    if let Some(interface) = &spec.interface {
        let count = interface.links.as_ref().or(interface.lanes.as_ref());
        diagnostic.also(count.map_or(&interface.place, |count| &count.place), "the link");
    }
    pins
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

fn read_one(connector: &At<Connector>, report: &mut Report) -> Option<Vec<Pin>> {
    let table = connector.pins.as_ref()?;
    let mut by_number: BTreeMap<u32, &At<connector::Pin>> = BTreeMap::new();
    let mut signals: BTreeMap<&str, &At<connector::Pin>> = BTreeMap::new();
    for pin in &table.0 {
        let Some((first, last)) = numbers(pin, report) else { continue };
        let twin = by_number.range(first..=last).next().map(|(&number, &twin)| (number, twin));
        by_number.extend((first..=last).map(|number| (number, pin)));
        if let Some((number, twin)) = twin {
            report
                .add(
                    Check::PinDoubled,
                    &pin.place.of_key(),
                    format!("pin {number} is listed twice"),
                )
                .also(&twin.place.of_key(), "first here");
        }
        if pin.function.class == Class::Signal
            && let Some(twin) =
                signals.insert(pin.function.word, pin).or((first < last).then_some(pin))
        {
            let message = format!("`{}` is on more than one pin", pin.function.value);
            report
                .add(Check::PinDoubled, &pin.function.place, message)
                .also(&twin.place.of_key(), "also here");
        }
        if let Some(count) = connector.pin_count.as_ref().filter(|count| last > count.to_u32()) {
            let message = format!("pin {last} is beyond the connector's {}", count.value);
            report
                .add(Check::PinMissing, &pin.place.of_key(), message)
                .also(&count.place, "the count");
        }
    }
    let highest = by_number.keys().last().copied().unwrap_or(0);
    let count = connector.pin_count.as_ref().map_or(highest, |count| count.to_u32());
    let gaps: Vec<_> = (1..=count)
        .filter(|number| !by_number.contains_key(number))
        .take(9)
        .map(|number| number.to_string())
        .collect();
    if !gaps.is_empty() && report.is_intact(&connector.place.path()) {
        let list = if gaps.len() > 8 {
            format!("{} and more", gaps[..8].join(", "))
        } else {
            gaps.join(", ")
        };
        let diagnostic = report.add(
            Check::PinMissing,
            &table.place,
            format!("of {count} pins, these are not listed: {list}"),
        );
        diagnostic.help("a pin that is not connected has the function `nc`");
        if let Some(count) = &connector.pin_count {
            diagnostic.also(&count.place, "the count");
        }
    }
    let pin = |(number, pin): (u32, &At<connector::Pin>)| Pin {
        number,
        name: pin.name.as_ref().map_or(pin.function.word, |name| name.as_str()).into(),
        function: pin.function.value,
    };
    Some(by_number.into_iter().map(pin).collect())
}

fn numbers(pin: &At<connector::Pin>, report: &mut Report) -> Option<(u32, u32)> {
    let key = pin.place.key();
    let (first, last) = key.split_once('-').unwrap_or((key, key));
    let range = first.trim().parse().ok().zip(last.trim().parse().ok());
    let range = range
        .filter(|&(first, last)| 1 <= first && first <= last && last as usize <= limit::ENTRIES);
    if range.is_none() {
        let message = format!(
            "`{key}` is not a pin from 1 to {}, or a range such as `38-40`",
            limit::ENTRIES
        );
        report.add(Check::Value, &pin.place.of_key(), message);
    }
    range
}
