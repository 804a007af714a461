//! The link, the modes and the size.

use panel_core::Rules;
use panel_spec::__private::model::Panel;
use panel_spec::__private::spec::video::{Interface, InterfaceType};

use super::{Comparison, Weight};
use crate::table;

/// Reads one key of `[interface]` as a word.
type Strobe = fn(&Interface) -> Option<&'static str>;

const STROBES: [(&str, Strobe); 3] = [
    ("DE level", |link| Some(link.data_enable.as_ref()?.word())),
    ("clock edge", |link| Some(link.sample_edge.as_ref()?.word())),
    ("sync edge", |link| Some(link.sync_sample_edge.as_ref()?.word())),
];

fn compare_link(comparison: &mut Comparison<'_>) {
    let Some((board, panel)) = comparison.both("link", |panel| table::link(&panel.sheet)) else {
        return;
    };
    let kinds = [comparison.old, comparison.new].map(|panel| panel.sheet.interface_type());
    if board != panel {
        // An eDP source trains to what both ends can do.
        let trains = kinds == [Some(InterfaceType::Edp); 2];
        let weight = if trains { Weight::Check } else { Weight::Breaks };
        comparison.add(weight, "link", format!("it takes {panel}, and the board gives {board}"));
    }
    if kinds != [Some(InterfaceType::Dpi); 2] {
        return;
    }
    for (topic, strobe) in STROBES {
        let words = comparison.both(topic, |panel| strobe(panel.sheet.spec.interface.as_ref()?));
        if let Some((board, panel)) = words.filter(|(board, panel)| board != panel) {
            let text = format!("it takes {panel}, and the board gives {board}");
            comparison.add(Weight::Breaks, topic, text);
        }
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
            .modes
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
