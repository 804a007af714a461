//! The link, the modes and the size.

use panel_core::{Polarity, Rules};
use panel_spec::internal::model::Panel;
use panel_spec::internal::spec::video::{Interface, InterfaceType};

use super::{Comparison, Weight};
use crate::table;

/// How much it matters that neither spec states a level or an edge of a parallel bus.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Always,
    IfStated,
}

/// Reads a level or an edge as a word.
type Strobe = fn(&Panel) -> Option<&'static str>;

fn interface(panel: &Panel) -> Option<&Interface> {
    panel.sheet.spec.interface.as_deref()
}

fn polarity(level: Polarity) -> &'static str {
    if level == Polarity::Positive { "positive" } else { "negative" }
}

const STROBES: [(&str, Need, Strobe); 3] = [
    ("DE level", Need::Always, |panel| Some(interface(panel)?.data_enable.as_ref()?.word())),
    ("clock edge", Need::Always, |panel| Some(interface(panel)?.sample_edge.as_ref()?.word())),
    ("sync edge", Need::IfStated, |panel| {
        Some(interface(panel)?.sync_sample_edge.as_ref()?.word())
    }),
];
const SYNCS: [(&str, Need, Strobe); 2] = [
    ("HSYNC level", Need::Always, |panel| {
        panel.sheet.modes.first()?.syncs.horizontal.map(polarity)
    }),
    ("VSYNC level", Need::Always, |panel| panel.sheet.modes.first()?.syncs.vertical.map(polarity)),
];

const DSI_SETTINGS: [(&str, Strobe); 3] = [
    ("DSI clock", |panel| {
        Some(if **interface(panel)?.continuous_clock.as_ref()? { "continuous" } else { "gated" })
    }),
    ("command speed", |panel| Some(interface(panel)?.command_speed.as_ref()?.word())),
    ("EoT packets", |panel| {
        Some(if **interface(panel)?.eot_packets.as_ref()? { "them" } else { "none" })
    }),
];

fn compare_link(comparison: &mut Comparison<'_>) {
    let Some((board, panel)) = comparison.needed("link", |panel| table::link(&panel.sheet)) else {
        return;
    };
    let kinds = [comparison.old, comparison.new].map(|panel| panel.sheet.interface_type());
    if board != panel {
        // An eDP source trains to what both ends can do.
        let trains = kinds == [Some(InterfaceType::Edp); 2];
        let weight = if trains { Weight::Check } else { Weight::Breaks };
        comparison.add(weight, "link", format!("it takes {panel}, and the board gives {board}"));
    }
    match kinds {
        [Some(InterfaceType::Dpi), Some(InterfaceType::Dpi)] => compare_parallel(comparison),
        [Some(InterfaceType::Dsi), Some(InterfaceType::Dsi)] => {
            for (topic, setting) in DSI_SETTINGS {
                let words = comparison.both(topic, setting);
                compare_words(comparison, topic, words);
            }
        }
        // Most sheets leave these out, since LVDS nearly always has the same.
        [Some(InterfaceType::Lvds), Some(InterfaceType::Lvds)] => {
            for (topic, _, strobe) in STROBES {
                let words = strobe(comparison.old).zip(strobe(comparison.new));
                compare_words(comparison, topic, words);
            }
        }
        _ => {}
    }
}

fn compare_parallel(comparison: &mut Comparison<'_>) {
    let de_only = interface(comparison.new).and_then(|link| link.de_only.as_deref());
    let syncs = SYNCS.into_iter().filter(|_| de_only != Some(&true));
    for (topic, need, strobe) in STROBES.into_iter().chain(syncs) {
        let words = match need {
            Need::Always => comparison.needed(topic, strobe),
            Need::IfStated => comparison.both(topic, strobe),
        };
        compare_words(comparison, topic, words);
    }
}

fn compare_words(comparison: &mut Comparison<'_>, topic: &str, words: Option<(&str, &str)>) {
    if let Some((board, panel)) = words.filter(|(board, panel)| board != panel) {
        comparison.add(
            Weight::Breaks,
            topic,
            format!("it takes {panel}, and the board gives {board}"),
        );
    }
}

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    let (old, new) = (comparison.old, comparison.new);
    compare_link(comparison);

    let size = |panel: &Panel| {
        panel
            .sheet
            .modes
            .first()
            .map(|mode| (mode.timing.horizontal.active, mode.timing.vertical.active))
    };
    if let Some((board, panel)) =
        comparison.both("modes", size).filter(|(board, panel)| board != panel)
    {
        comparison.add(
            Weight::Breaks,
            "modes",
            format!(
                "it has {}x{} pixels, and the board sends {}x{}",
                panel.0, panel.1, board.0, board.1
            ),
        );
    } else {
        for (index, mode) in old
            .sheet
            .sent_modes()
            .iter()
            .enumerate()
            .filter(|(_, mode)| new.sheet.modes.iter().all(|own| own.timing != mode.timing))
        {
            let name = table::mode(&mode.timing);
            let (weight, text) = match Rules::new(new.sheet.limits, new.sheet.link, None)
                .violations(&mode.timing)
                .next()
            {
                Some(violation) => (
                    if index == 0 { Weight::Breaks } else { Weight::Check },
                    format!("{name}: {violation}"),
                ),
                None if new.sheet.spec.limits.is_none() => (
                    Weight::Check,
                    format!("{name} is not one of its own, and its spec has no limits"),
                ),
                None => (
                    Weight::Note,
                    format!("{name} is not one of its own, but is inside its limits"),
                ),
            };
            comparison.add(weight, format!("mode {index}"), text);
        }
    }

    let area = |panel: &Panel| {
        let area = panel.sheet.spec.active_area()?;
        Some([area.width.value, area.height.value])
    };
    if let Some((board, panel)) = area(old)
        .zip(area(new))
        .filter(|(a, b)| a.iter().zip(b).any(|(a, b)| (a.get() - b.get()).abs() >= 1_000_000))
    {
        comparison.add(
            Weight::Check,
            "size",
            format!(
                "its picture is {} x {}, and not {} x {}",
                panel[0], panel[1], board[0], board[1]
            ),
        );
    }
}
