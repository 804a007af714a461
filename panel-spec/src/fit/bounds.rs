//! Every limit on a mode, whether it is the panel's, the host's or the bridge's.

use panel_core::Timing;
use panel_core::timing::Measure;

use super::span::{End, Owner, Reason, Span};
use crate::diagnostic::Place;
use crate::model::{Direction, Side};
use crate::quantity::{FrameRate, Frequency};

/// One limit on one measure.
#[derive(Clone)]
pub(super) struct Bound {
    pub(super) measure: Measure,
    pub(super) side: Side,
    pub(super) value: i64,
    pub(super) reason: Reason,
}

impl Bound {
    pub(super) fn is_kept_by(&self, timing: &Timing) -> bool {
        let value = self.measure.of(timing) as i64;
        if self.side == Side::Min { value >= self.value } else { value <= self.value }
    }
}

/// The limits so far.
#[derive(Clone, Default)]
pub(super) struct Bounds(pub(super) Vec<Bound>);

impl Bounds {
    /// Adds a limit that is stated as such.
    pub(super) fn state(
        &mut self,
        owner: Owner,
        measure: Measure,
        side: Side,
        value: i64,
        place: &Place,
    ) {
        let whose = owner.word();
        let (name, end, amount) = (name(measure), at_end(side), amount(measure, value));
        let text = format!("the {whose}'s {name} is {end} {amount}");
        let remedy = format!("check `{}` against the {whose}'s datasheet", place.path());
        self.add(measure, side, value, Reason::new(owner, place, text).with_remedy(remedy));
    }

    /// Adds a limit that follows from another figure.
    pub(super) fn add(&mut self, measure: Measure, side: Side, value: i64, reason: Reason) {
        self.0.push(Bound { measure, side, value, reason });
    }

    /// What every limit allows of `measure`.
    pub(super) fn span(&self, measure: Measure) -> Span {
        self.span_by(measure, |_| true)
    }

    /// What the limits of some owners allow of `measure`.
    pub(super) fn span_by(&self, measure: Measure, counts: impl Fn(Owner) -> bool) -> Span {
        let is_count = !matches!(measure, Measure::PixelClock | Measure::FrameRate);
        let mut span = Span::new(0, if is_count { u16::MAX.into() } else { u32::MAX.into() });
        for bound in self.0.iter().filter(|it| it.measure == measure && counts(it.reason.owner)) {
            span.narrow(
                bound.side,
                End { value: bound.value, reasons: vec![bound.reason.clone()] },
            );
        }
        span
    }
}

pub(super) fn at_end(side: Side) -> &'static str {
    if side == Side::Min { "at least" } else { "at most" }
}

/// A measure in words, such as "horizontal front porch".
pub(crate) fn name(measure: Measure) -> String {
    for direction in [Direction::HORIZONTAL, Direction::VERTICAL] {
        if let Some((key, _)) = direction.keys().into_iter().find(|&(_, own)| own == measure) {
            return format!(
                "{} {}",
                direction.name,
                key.replace('_', " ").replace("active", "picture")
            );
        }
    }
    if measure == Measure::FrameRate { "frame rate" } else { "pixel clock" }.into()
}

/// A value of `measure`, with its unit.
pub(crate) fn amount(measure: Measure, value: i64) -> String {
    let plural = if value == 1 { "" } else { "s" };
    match measure {
        Measure::PixelClock => Frequency::new(value).to_string(),
        Measure::FrameRate => FrameRate::new(value).to_string(),
        _ if Direction::HORIZONTAL.has(measure) => format!("{value} pixel{plural}"),
        _ => format!("{value} line{plural}"),
    }
}
