//! `[interface]`: the keys that each kind of link takes, and the colour depth.

use panel_core::{BusFormat, Link, lvds};

use crate::diagnostic::{At, Check, Place, Report};
use crate::quantity::{BitRate, Count};
use crate::spec::Spec;
use crate::spec::identity::Identity;
use crate::spec::video::{Interface, InterfaceType};

/// The lane rates of DisplayPort and eDP 1.4, in Mbit/s.
pub(crate) const LANE_RATES: [u16; 8] = [1620, 2160, 2430, 2700, 3240, 4320, 5400, 8100];

pub(super) fn bits_per_color<'a>(
    identity: Option<&'a Identity>,
    report: &mut Report,
) -> Option<&'a At<Count>> {
    let bits = identity?.bits_per_color.as_ref()?;
    if matches!(bits.get(), 5 | 6 | 8 | 10 | 12 | 14 | 16) {
        return Some(bits);
    }
    let diagnostic = report.add(
        Check::Value,
        &bits.place,
        format!("a colour has 5, 6, 8, 10, 12, 14 or 16 bits, not {}", bits.value),
    );
    if matches!(bits.get(), 18 | 24 | 30 | 36) {
        diagnostic.help(format!("that counts the whole pixel: write {}", bits.get() / 3));
    }
    None
}

/// `None` also where the spec leaves out a figure that a [`Link`] has.
pub(super) fn read(
    interface: &At<Interface>,
    spec: &Spec,
    bits: Option<&At<Count>>,
    report: &mut Report,
) -> Option<Link> {
    let kind = interface.r#type.value;
    fn place<T>(value: &Option<At<T>>) -> Option<&Place> {
        value.as_ref().map(|value| &value.place)
    }
    for (place, owner) in [
        (place(&interface.links), InterfaceType::Lvds),
        (place(&interface.mapping), InterfaceType::Lvds),
        (place(&interface.lanes).filter(|_| kind != InterfaceType::Dsi), InterfaceType::Edp),
        (place(&interface.link_rate), InterfaceType::Edp),
        (place(&interface.bus_format), InterfaceType::Dpi),
        (place(&interface.sharp_signals), InterfaceType::Dpi),
        (place(&interface.pixel_format), InterfaceType::Dsi),
        (place(&interface.video_mode), InterfaceType::Dsi),
        (place(&interface.continuous_clock), InterfaceType::Dsi),
        (place(&interface.command_speed), InterfaceType::Dsi),
        (place(&interface.eot_packets), InterfaceType::Dsi),
        (place(&interface.lane_rate), InterfaceType::Dsi),
    ] {
        if owner != kind
            && let Some(place) = place
        {
            let message = format!(
                "`{}` is a key of `{}`, and this interface is `{}`",
                place.key(),
                owner.word(),
                kind.word()
            );
            report
                .add(Check::UnknownKey, &place.of_key(), message)
                .also(&interface.r#type.place, "the type");
        }
    }

    let is_whole = report.is_intact("interface") && report.is_intact("panel");
    let bits_per_pixel = bits.map(|bits| bits.get() as u8 * 3);
    match kind {
        InterfaceType::Lvds => read_lvds(interface, bits, is_whole, report),
        InterfaceType::Dpi => read_dpi(interface, bits_per_pixel),
        InterfaceType::Dsi => super::dsi::read(interface, spec, is_whole, report).map(Link::Dsi),
        InterfaceType::Edp => {
            let lanes = interface.lanes.as_ref().and_then(|lanes| width(lanes, report));
            let rate = lane_rate(interface.link_rate.as_ref()?, report)?;
            Some(Link::edp(lanes?, rate, bits_per_pixel?))
        }
    }
}

fn read_dpi(interface: &Interface, bits_per_pixel: Option<u8>) -> Option<Link> {
    let format = interface.bus_format.as_ref().and_then(|format| format.known());
    let mut link = Link::dpi(
        format.map(BusFormat::bits_per_pixel).or(bits_per_pixel)?,
        interface.data_enable.as_ref().map(|level| level.value.into()),
        interface.sample_edge.as_ref().map(|edge| edge.value.into()),
    );
    if let Some(format) = format {
        link = link.with_bus_format(format);
    }
    if let Some(edge) = &interface.sync_sample_edge {
        link = link.with_sync_sample_edge(edge.value.into());
    }
    Some(link)
}

fn width(count: &At<Count>, report: &mut Report) -> Option<u8> {
    if !matches!(count.get(), 1 | 2 | 4) {
        let diagnostic = report.add(
            Check::Value,
            &count.place,
            format!("`{}` is 1, 2 or 4, not {}", count.place.key(), count.value),
        );
        if count.place.key() == "links" {
            diagnostic.help("a link is one clock pair with its three or four data pairs");
        }
        return None;
    }
    Some(count.get() as u8)
}

fn lane_rate(rate: &At<BitRate>, report: &mut Report) -> Option<u16> {
    let mbps = u16::try_from(rate.get()).ok().filter(|mbps| (1000..=8100).contains(mbps));
    if !mbps.is_some_and(|mbps| LANE_RATES.contains(&mbps)) {
        let check = if mbps.is_some() { Check::Magnitude } else { Check::Value };
        report
            .add(check, &rate.place, format!("{} is not a rate of an eDP lane", rate.value))
            .help("one lane runs at 1.62, 2.16, 2.43, 2.7, 3.24, 4.32, 5.4 or 8.1 Gbit/s");
    }
    mbps
}

fn read_lvds(
    interface: &At<Interface>,
    bits: Option<&At<Count>>,
    is_whole: bool,
    report: &mut Report,
) -> Option<Link> {
    let links = interface.links.as_ref().map_or(Some(1), |links| width(links, report));
    let mapping = match interface.mapping.as_deref() {
        Some(&stated) => stated,
        None if bits.is_some_and(|bits| bits.get() == 6) => lvds::Mapping::Jeida18,
        None => {
            if is_whole {
                let diagnostic = report.add(
                    Check::MissingKey,
                    &interface.place,
                    "`interface` has no `mapping`, and a guess would give wrong colours",
                );
                if bits.is_none() {
                    diagnostic.help(
                        "the colour depth is unknown: at 6 bits, with three data lanes in a link, \
                         write `jeida-18`",
                    );
                }
                diagnostic.help(
                    "at 8 bits, write `vesa-24` if the fourth lane has the highest bits, \
                     or `jeida-24` if it has the lowest",
                );
            }
            return None;
        }
    };
    if let Some((stated, bits)) = interface
        .mapping
        .as_ref()
        .zip(bits)
        .filter(|(_, bits)| bits.get() != mapping.bits_per_color().into())
    {
        let message = format!(
            "`{}` carries {} bits a colour on {} lanes, and the panel takes {}",
            stated.word(),
            mapping.bits_per_color(),
            mapping.lanes(),
            bits.value
        );
        report
            .add(Check::LinkMapping, &stated.place, message)
            .also(&bits.place, "the panel's depth")
            .help(match bits.get() {
                6 => "at 6 bits, the mapping is `jeida-18`",
                _ => "at 8 bits, the mapping is `vesa-24` or `jeida-24`",
            });
    }
    // A mistyped `links` reads as one link, and every mode would then seem too fast.
    report.is_intact("interface").then_some(Link::lvds(links?, mapping))
}
