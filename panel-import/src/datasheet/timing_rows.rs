//! What a row of a timing table measures, from its label, its symbol and its unit.

use super::table::{Row, stated};
use crate::pattern::pattern;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Axis {
    Horizontal,
    Vertical,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Active,
    Total,
    Blanking,
    FrontPorch,
    Sync,
    BackPorch,
    SyncAndBackPorch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Measure {
    FrameRate,
    Clock,
    Count(Axis, Part),
}

impl Measure {
    /// Its key in `[limits]`.
    pub(super) fn key(self) -> String {
        let (axis, part) = match self {
            Self::FrameRate => return "frame_rate".into(),
            Self::Clock => return "pixel_clock".into(),
            Self::Count(Axis::Horizontal, part) => ("horizontal", part),
            Self::Count(Axis::Vertical, part) => ("vertical", part),
        };
        let part = match part {
            Part::Active => "active",
            Part::Total => "total",
            Part::Blanking => "blanking",
            Part::FrontPorch => "front_porch",
            Part::Sync => "sync",
            Part::BackPorch => "back_porch",
            Part::SyncAndBackPorch => "sync_and_back_porch",
        };
        format!("{axis}_{part}")
    }

    /// What the row's words say. Whether a back porch includes the sync is decided later.
    pub(super) fn of(row: &Row<'_>) -> Option<Self> {
        let label = row.label_text();
        if pattern!(r"set-?\s?up|hold|ris(e|ing)|fall|duty|skew|jitter|spread|modulat|pwm|phase")
            .is_match(&label)
        {
            return None;
        }
        if row.has_unit(pattern!("^MHz$")) {
            let is_clock = pattern!(r"clk|clock|1/\s?tc").is_match(&label);
            return is_clock.then_some(Self::Clock);
        }
        if row.has_unit(pattern!("^Hz$")) {
            let is_rate = pattern!(r"frame|refresh|v-?sync|vertical|\bfv\b").is_match(&label);
            return is_rate.then_some(Self::FrameRate);
        }
        let is_count = row.figures.iter().flat_map(stated).all(|it| it.value.fract() == 0.0);
        if !is_count || row.has_unit(pattern!(r"^([nuµμm]?s(ec)?|kHz|%|m?V|mA|mm|deg\w*|°)$")) {
            return None;
        }
        let symbol = row.label.last()?.text;
        let part = part_by_label(&label).or_else(|| part_by_symbol(symbol))?;
        // LG's "Width-Active" is the picture in some sheets, and the sync in those where it varies.
        let varies = row.figures.as_ref().is_some_and(|it| it.min != it.max);
        let is_sync = part == Part::Active && varies && pattern!("width-active").is_match(&label);
        let part = if is_sync { Part::Sync } else { part };
        Some(Self::Count(axis(row, &label, symbol)?, part))
    }
}

/// `None` if nothing tells the axis, or if two things disagree.
fn axis(row: &Row<'_>, label: &str, symbol: &str) -> Option<Axis> {
    let symbol_axis = pattern!(r"^(?:tw?_?([hv])[a-z]{0,3}|([hv])(?:[bf]p|s?pw|sw|sa))$")
        .captures(symbol)
        .and_then(|it| it.get(1).or(it.get(2)))
        .map(|it| it.as_str().to_ascii_lowercase());
    let unit = row.rest.first().map_or("", |word| word.text.trim_matches(['[', ']']));
    let is_horizontal = pattern!(r"horizontal|\b(h-?sync|hsd?|deh)\b").is_match(label)
        || symbol_axis.as_deref() == Some("h")
        || pattern!(r"^(t?[dp]?clks?|t?clocks?|tc|pixels?|dots?)$").is_match(unit);
    let is_vertical = pattern!(r"vertical|\b(v-?sync|vsd?|dev)\b").is_match(label)
        || symbol_axis.as_deref() == Some("v")
        || pattern!(r"^(t?lines?|t?h|thp|hsync|hsd?)$").is_match(unit);
    match (is_horizontal, is_vertical) {
        (true, false) => Some(Axis::Horizontal),
        (false, true) => Some(Axis::Vertical),
        _ => None,
    }
}

fn part_by_label(label: &str) -> Option<Part> {
    let parts = [
        (Part::FrontPorch, pattern!(r"front[\s-]*porch")),
        (Part::BackPorch, pattern!(r"back[\s-]*porch")),
        (Part::Blanking, pattern!("blank")),
        (Part::Active, pattern!(r"active|display|valid|address")),
        (Part::Sync, pattern!(r"pulse|width")),
        (Part::Total, pattern!(r"total|period|cycle|one\s+horizontal\s+line")),
    ];
    // "Front porch + back porch" and the like are sums that a spec has no row for.
    let found = parts.into_iter().find(|(_, words)| words.is_match(label));
    found.filter(|_| !label.contains('+')).map(|(part, _)| part)
}

/// Only the symbols that all makers use alike. `thp` is a period for some and a pulse for others.
fn part_by_symbol(symbol: &str) -> Option<Part> {
    let found = pattern!(r"^t[hv](fp|bp|pw|d|)$").captures(symbol)?;
    Some(match found[1].to_ascii_lowercase().as_str() {
        "fp" => Part::FrontPorch,
        "bp" => Part::BackPorch,
        "pw" => Part::Sync,
        "d" => Part::Active,
        "" => Part::Total,
        _ => return None,
    })
}
