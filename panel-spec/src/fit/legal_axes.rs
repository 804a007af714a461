//! The lines, or the frames, that every limit allows.

use panel_core::Axis;
use panel_core::timing::Measure;

use super::bounds::Bounds;
use super::span::{End, Span};
use crate::model::Direction;

/// Limits on `measure` that leave no value.
pub(super) struct Clash {
    pub(super) measure: Measure,
    pub(super) span: Span,
}

/// Totals at even steps. There is at least one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Totals {
    pub(super) first: u64,
    pub(super) last: u64,
    pub(super) step: u64,
}

impl Totals {
    pub(super) fn count(self) -> u64 {
        (self.last - self.first) / self.step + 1
    }

    pub(super) fn all(self) -> impl Iterator<Item = u64> {
        (self.first..=self.last).step_by(self.step as usize)
    }

    /// The totals on both sides of `total`.
    pub(super) fn around(self, total: u64) -> [u64; 2] {
        let below = total.clamp(self.first, self.last);
        let below = below - (below - self.first) % self.step;
        [below, (below + self.step).min(self.last)]
    }
}

/// What one direction of a mode can be. Every figure is a multiple of the step.
pub(super) struct LegalAxes {
    own: Axis,
    step: i64,
    front_porch: Span,
    sync: Span,
    back_porch: Span,
    /// The sync and the back porch together.
    lead: Span,
    total: Span,
    /// The total is a multiple of this too.
    total_step: End,
}

impl LegalAxes {
    /// `total_step` is a multiple of `step`.
    pub(super) fn new(
        own: Axis,
        direction: Direction,
        bounds: &Bounds,
        step: &End,
        total_step: End,
    ) -> Result<Self, Box<Clash>> {
        let check = |measure, span: Span| match span.is_empty() {
            true => Err(Box::new(Clash { measure, span })),
            false => Ok(span),
        };
        let of = |measure| check(measure, bounds.span(measure).at_steps(step));
        let sum = |measure, parts: Span| check(measure, of(measure)?.and(parts));

        of(direction.active)?;
        let active = Span::new(own.active.into(), own.active.into());
        let front_porch = of(direction.front_porch)?;
        let (sync, back_porch) = (of(direction.sync)?, of(direction.back_porch)?);
        let lead = sum(direction.sync_and_back_porch, sync.plus(&back_porch))?;
        let blanking = sum(direction.blanking, lead.plus(&front_porch))?;
        let total = sum(direction.total, blanking.plus(&active))?;
        let total = check(direction.total, total.at_steps(&total_step))?;
        let lead = lead.and(total.minus(&active).minus(&front_porch));
        Ok(Self { own, step: step.value, front_porch, sync, back_porch, lead, total, total_step })
    }

    /// The legal total that is nearest to the own.
    pub(super) fn least_changed(&self) -> Totals {
        let own = u64::from(self.own.total());
        let [below, above] = self.by_front_porch().unwrap_or(self.all()).around(own);
        let total = if below.abs_diff(own) < above.abs_diff(own) { below } else { above };
        Totals { first: total, last: total, step: 1 }
    }

    /// Whether the own blanking is legal as it is.
    pub(super) fn allows_own(&self) -> bool {
        self.axis(self.least_changed().first) == self.own
    }

    /// The totals that the front porch reaches, with the rest as near the own as it can be.
    pub(super) fn by_front_porch(&self) -> Option<Totals> {
        let rest = i64::from(self.own.active) + self.own_lead();
        let span = self.front_porch.plus(&Span::new(rest, rest)).at_steps(&self.total_step);
        let span = span.and(self.total.clone());
        (!span.is_empty()).then(|| self.totals(&span))
    }

    /// Every legal total.
    pub(super) fn all(&self) -> Totals {
        self.totals(&self.total)
    }

    fn totals(&self, span: &Span) -> Totals {
        let step = self.total_step.value as u64;
        Totals { first: span.min.value as u64, last: span.max.value as u64, step }
    }

    fn on_step(&self, count: u16) -> i64 {
        u64::from(count).next_multiple_of(self.step as u64) as i64
    }

    fn own_sync(&self) -> i64 {
        self.sync.nearest(self.on_step(self.own.sync))
    }

    fn own_lead(&self) -> i64 {
        let back_porch = self.back_porch.nearest(self.on_step(self.own.back_porch));
        self.lead.nearest(self.own_sync() + back_porch)
    }

    /// The axis with a legal `total`. The front porch gives way first, and the sync last.
    pub(super) fn axis(&self, total: u64) -> Axis {
        let only = |value| Span::new(value, value);
        let blanking = total as i64 - i64::from(self.own.active);
        let leads = only(blanking).minus(&self.front_porch).and(self.lead.clone());
        let lead = leads.nearest(self.own_lead());
        let syncs = only(lead).minus(&self.back_porch).and(self.sync.clone());
        let sync = syncs.nearest(self.own_sync());
        // Each is inside its span, and so inside a `u16`.
        let [front_porch, sync, back_porch] =
            [blanking - lead, sync, lead - sync].map(|it| it as u16);
        Axis { front_porch, sync, back_porch, ..self.own }
    }
}

#[cfg(test)]
mod tests {
    use panel_core::timing::Measure::{self, *};

    use super::{Bounds, Clash, Direction, End, LegalAxes, Totals};
    use crate::fit::span::Owner;
    use crate::fit::testing::{axis, node};
    use crate::model::Side::{self, Max, Min};

    /// The lines near one of 800 + 40 + 48 + 88 = 976 pixels.
    fn lines(limits: &[(Measure, Side, i64)]) -> Result<LegalAxes, Box<Clash>> {
        let mut bounds = Bounds::default();
        for &(measure, side, value) in limits {
            bounds.state(Owner::Panel, measure, side, value, &node("").place);
        }
        let step = End { value: 1, reasons: Vec::new() };
        LegalAxes::new(axis(800, 40, 48, 88), Direction::HORIZONTAL, &bounds, &step, step.clone())
    }

    #[test]
    fn the_front_porch_gives_way_first_and_the_sync_last() {
        let limits = [(HorizontalFrontPorch, Min, 10), (HorizontalBackPorch, Min, 60)];
        let lines = lines(&limits).ok().unwrap();
        assert_eq!(lines.axis(956), axis(800, 20, 48, 88));
        assert_eq!(lines.axis(926), axis(800, 10, 48, 68));
        assert_eq!(lines.axis(900), axis(800, 10, 30, 60));
    }

    #[test]
    fn a_back_porch_that_is_too_long_keeps_the_total() {
        let lines = lines(&[(HorizontalBackPorch, Max, 63)]).ok().unwrap();
        assert!(!lines.allows_own());
        assert_eq!(lines.axis(lines.least_changed().first), axis(800, 65, 48, 63));
    }

    #[test]
    fn parts_that_exceed_their_sum_clash_there() {
        let limits = [
            (HorizontalSync, Min, 50),
            (HorizontalFrontPorch, Min, 60),
            (HorizontalBlanking, Max, 100),
        ];
        let Clash { measure, span } = *lines(&limits).err().unwrap();
        assert_eq!((measure, span.min.value, span.max.value), (HorizontalBlanking, 110, 100));
    }

    #[test]
    fn the_totals_around_a_value_stay_on_the_steps_and_in_the_range() {
        let totals = Totals { first: 10, last: 22, step: 4 };
        assert_eq!([3, 15, 99].map(|total| totals.around(total)), [[10, 14], [14, 18], [22, 22]]);
    }
}
