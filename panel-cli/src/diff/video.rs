//! The link, the modes and the size.

use panel_core::{Link, Rules};
use panel_spec::__private::model::Panel;

use super::{Comparison, Weight};
use crate::table;

pub(super) fn compare(comparison: &mut Comparison<'_>) {
    let (old, new) = (comparison.old, comparison.new);
    if let Some((board, panel)) =
        comparison.both("link", |panel| panel.sheet.link).filter(|(board, panel)| board != panel)
    {
        // An eDP source trains to what both ends can do.
        let trains = matches!((board, panel), (Link::Edp { .. }, Link::Edp { .. }));
        let weight = if trains { Weight::Check } else { Weight::Breaks };
        comparison.add(
            weight,
            "link",
            format!("it takes {}, and the board gives {}", table::link(panel), table::link(board)),
        );
    }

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
