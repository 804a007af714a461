//! How far a datasheet lets a fit move from the panel's own mode.
//!
//! This is stricter than the check of a mode. There, a row with no maximum allows any value, since
//! someone has chosen it. A fit goes only where the sheet prints a figure.

use panel_core::timing::Measure;
use panel_core::{Range, Timing};

use super::bounds::{self, Bound, Bounds};
use super::span::{Owner, Reason};
use crate::diagnostic::{Check, Diagnostic, Place, Report};
use crate::model::{Datasheet, Direction, Mode, Side};
use crate::quantity::{FrameRate, Frequency};

/// How far the frame rate may be from the wanted one where the sheet bounds neither it nor the
/// clock.
pub(super) const UNBOUNDED_PERCENT: i64 = 10;

/// How far beyond its datasheet a fit may go. Each also allows what those before it do. None breaks
/// a limit that the datasheet prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Freedom {
    /// Only to figures that are printed, and within [`UNBOUNDED_PERCENT`] of the rate.
    Printed,
    /// To a longer horizontal front porch, which lets a faster clock keep the frame rate.
    LongerLines,
    AnyRate,
    /// To the nearest blanking that the host and the bridge can send.
    NearestBlanking,
}

struct PanelBounds<'a> {
    freedom: Freedom,
    sheet: &'a Datasheet,
    own: &'a Mode,
}

/// Adds the panel's limits for a fit that starts from `own`, and aims at `rate`.
pub(super) fn add(
    bounds: &mut Bounds,
    sheet: &Datasheet,
    own: &Mode,
    rate: FrameRate,
    freedom: Freedom,
) {
    let panel = PanelBounds { freedom, sheet, own };
    for side in [Side::Min, Side::Max] {
        let rows = [Measure::PixelClock, Measure::FrameRate].map(|it| panel.row(bounds, it, side));
        if rows == [false, false] && freedom < Freedom::AnyRate {
            panel.near_rate(bounds, rate, side);
        }
        for direction in [Direction::HORIZONTAL, Direction::VERTICAL] {
            panel.direction(bounds, direction, side);
        }
    }
}

/// Warns if `fitted` has a porch or a sync that the datasheet has no figure for.
pub(super) fn check_blanking<'r>(
    sheet: &Datasheet,
    own: &Mode,
    fitted: &Timing,
    host: &Place,
    report: &'r mut Report,
) -> Option<&'r mut Diagnostic> {
    let mut printed = Bounds::default();
    let rate = FrameRate::new(fitted.frame_rate_millihertz() as i64);
    add(&mut printed, sheet, own, rate, Freedom::Printed);
    printed.0.retain(|bound| !bound.is_kept_by(fitted));
    let change = |&Bound { measure, .. }: &Bound| {
        let (from, to) =
            (measure.of(&own.timing), bounds::amount(measure, measure.of(fitted) as i64));
        format!("the {} from {from} to {to}", bounds::name(measure))
    };
    let first = printed.0.first()?;
    let changes: Vec<_> = printed.0.iter().map(change).collect();
    let message = format!(
        "at {} the fit changes {}, and the datasheet has no figure for that",
        Frequency::from(fitted.pixel_clock_hz),
        changes.join(" and ")
    );
    let diagnostic = report.add(Check::HostBlanking, host, message);
    diagnostic.also(&first.reason.place, "the panel's own");
    Some(diagnostic.help("if the datasheet has a range for the blanking, state it under [limits]"))
}

impl PanelBounds<'_> {
    fn range(&self, measure: Measure) -> Range<u32> {
        self.sheet.table.as_ref().map_or(Range::ANY, |table| table.whole(measure))
    }

    fn own(&self, measure: Measure) -> i64 {
        measure.of(&self.own.timing) as i64
    }

    /// Adds one end of a row, and says whether the sheet has it.
    fn row(&self, bounds: &mut Bounds, measure: Measure, side: Side) -> bool {
        let range = self.range(measure);
        let Some(limit) = (if side == Side::Min { range.min } else { range.max }) else {
            return false;
        };
        // An own mode outside the row has been reported, or waived.
        let value = outer(limit.into(), self.own(measure), side);
        let place = self.sheet.limit_place(measure, side).unwrap_or(self.own.place_of(measure));
        bounds.state(Owner::Panel, measure, side, value, place);
        true
    }

    fn near_rate(&self, bounds: &mut Bounds, rate: FrameRate, side: Side) {
        let own = self.own(Measure::FrameRate);
        let percent = if side == Side::Min { -UNBOUNDED_PERCENT } else { UNBOUNDED_PERCENT };
        let value = outer(rate.get() * (100 + percent) / 100, own, side);
        let text = format!(
            "the datasheet has no limit of frame rate or clock, so a fit keeps to {} {}",
            bounds::at_end(side),
            FrameRate::new(value)
        );
        let place = self.own.place_of(Measure::FrameRate).clone();
        bounds.add(Measure::FrameRate, side, value, Reason::new(Owner::Panel, &place, text));
    }

    fn direction(&self, bounds: &mut Bounds, direction: Direction, side: Side) {
        let Direction { active, front_porch, sync, back_porch, blanking, total, .. } = direction;
        let place = self.own.place_of(active).clone();
        let text = format!("the panel has {}", bounds::amount(active, self.own(active)));
        bounds.add(active, side, self.own(active), Reason::new(Owner::Panel, &place, text));

        let has_whole = [blanking, total].map(|sum| self.row(bounds, sum, side)).contains(&true);
        let has_lead = self.row(bounds, direction.sync_and_back_porch, side);
        let lead = direction.sync_and_back_porch;
        let Range { min, typ, max } = self.range(lead);
        let is_lead_fixed =
            typ.is_some() && min.or(max).is_none() && self.sheet.places_picture(lead);
        if is_lead_fixed && self.freedom < Freedom::NearestBlanking {
            self.hold(bounds, lead, side, self.printed(direction, lead, side));
        }
        for part in [front_porch, sync, back_porch] {
            if self.row(bounds, part, side) {
                continue;
            }
            // A part with no figure on this side can move as far as a sum that holds it. A typical
            // sync or back porch stays, since the picture's place may depend on it.
            let range = self.range(part);
            let is_only_typical = range.typ.is_some() && range.min.or(range.max).is_none();
            let lengthens_line = part == Measure::HorizontalFrontPorch && side == Side::Max;
            let is_free = if self.freedom == Freedom::NearestBlanking
                || (lengthens_line && self.freedom >= Freedom::LongerLines)
            {
                true
            } else if part == front_porch {
                has_whole
            } else {
                (has_whole || has_lead) && !is_only_typical
            };
            match (is_free, side) {
                (true, Side::Max) => {}
                (true, Side::Min) => self.hold(bounds, part, side, self.own(part).min(1)),
                (false, _) => self.hold(bounds, part, side, self.printed(direction, part, side)),
            }
        }
    }

    /// The outermost value of `part` that the mode or the typical column has.
    fn printed(&self, direction: Direction, part: Measure, side: Side) -> i64 {
        let sums = [direction.blanking, direction.total];
        let sums = sums.into_iter().filter(|_| part == direction.front_porch);
        let changes = sums
            .chain([part])
            .filter_map(|measure| Some(i64::from(self.range(measure).typ?) - self.own(measure)));
        let change = changes.fold(0, |a, b| outer(a, b, side));
        (self.own(part) + change).max(self.own(part).min(1))
    }

    fn hold(&self, bounds: &mut Bounds, part: Measure, side: Side, value: i64) {
        let beyond = if side == Side::Min { "under" } else { "over" };
        let (name, amount) = (bounds::name(part), bounds::amount(part, value));
        let text = format!("the datasheet gives no {name} {beyond} {amount}");
        let place = self.own.place_of(part).clone();
        let remedy = "if the datasheet has a range for the blanking, state it under [limits]";
        bounds.add(part, side, value, Reason::new(Owner::Panel, &place, text).with_remedy(remedy));
    }
}

/// Of two bounds on the same `side`, the one that allows more.
fn outer(a: i64, b: i64, side: Side) -> i64 {
    if side == Side::Min { a.min(b) } else { a.max(b) }
}
