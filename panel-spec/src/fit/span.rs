//! Ranges whose ends remember the limits that they come from, so that an empty one can say why.

use std::ops::RangeInclusive;

use crate::diagnostic::Place;
use crate::model::Side;

/// Whose limit it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Panel,
    Host,
    Bridge,
}

impl Owner {
    pub(super) fn word(self) -> &'static str {
        match self {
            Self::Panel => "panel",
            Self::Host => "host",
            Self::Bridge => "bridge",
        }
    }
}

/// One limit, in words.
#[derive(Clone, Debug)]
pub(super) struct Reason {
    pub(super) owner: Owner,
    pub(super) place: Place,
    /// A clause that can stand alone.
    pub(super) text: String,
    /// What the user can do about it.
    pub(super) remedy: Option<String>,
}

impl Reason {
    pub(super) fn new(owner: Owner, place: &Place, text: impl Into<String>) -> Self {
        Self { owner, place: place.clone(), text: text.into(), remedy: None }
    }

    pub(super) fn with_remedy(self, remedy: impl Into<String>) -> Self {
        Self { remedy: Some(remedy.into()), ..self }
    }
}

/// One end of a span.
#[derive(Clone, Debug)]
pub(super) struct End {
    pub(super) value: i64,
    pub(super) reasons: Vec<Reason>,
}

impl End {
    /// The same reasons, for another value.
    pub(super) fn at(&self, value: i64) -> Self {
        Self { value, reasons: self.reasons.clone() }
    }

    /// For two steps, the least that is a multiple of both.
    pub(super) fn common_multiple(self, other: Self) -> Self {
        if self.value % other.value == 0 {
            return self;
        }
        let mut value = self.value;
        while value % other.value != 0 {
            value += self.value;
        }
        self.plus(&other).at(value)
    }

    fn plus(&self, other: &Self) -> Self {
        let reasons = [self.reasons.as_slice(), &other.reasons].concat();
        Self { value: self.value + other.value, reasons }
    }
}

/// The values from `min` to `max`. It may be empty.
#[derive(Clone, Debug)]
pub(super) struct Span {
    pub(super) min: End,
    pub(super) max: End,
}

impl Span {
    /// A span that no limit is to blame for.
    pub(super) fn new(min: i64, max: i64) -> Self {
        let end = |value| End { value, reasons: Vec::new() };
        Self { min: end(min), max: end(max) }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.min.value > self.max.value
    }

    /// Takes `end` if it allows less.
    pub(super) fn narrow(&mut self, side: Side, end: End) {
        match side {
            Side::Min if end.value > self.min.value => self.min = end,
            Side::Max if end.value < self.max.value => self.max = end,
            _ => {}
        }
    }

    /// What both allow.
    pub(super) fn and(mut self, other: Self) -> Self {
        self.narrow(Side::Min, other.min);
        self.narrow(Side::Max, other.max);
        self
    }

    /// Every sum of a value of each.
    pub(super) fn plus(&self, other: &Self) -> Self {
        Self { min: self.min.plus(&other.min), max: self.max.plus(&other.max) }
    }

    /// Every difference of a value of each.
    pub(super) fn minus(&self, other: &Self) -> Self {
        self.plus(&Self {
            min: other.max.at(-other.max.value),
            max: other.min.at(-other.min.value),
        })
    }

    /// With its ends moved inwards to multiples of `step`.
    pub(super) fn at_steps(mut self, step: &End) -> Self {
        let up = (-self.min.value).rem_euclid(step.value);
        let down = self.max.value.rem_euclid(step.value);
        for (end, change) in [(&mut self.min, up), (&mut self.max, -down)] {
            if change != 0 {
                *end = end.plus(&step.at(change));
            }
        }
        self
    }

    /// The value nearest to `value`.
    pub(super) fn nearest(&self, value: i64) -> i64 {
        value.min(self.max.value).max(self.min.value)
    }

    /// Its values, which for a clock are never 0.
    pub(super) fn hz(&self) -> RangeInclusive<u32> {
        let hz = |value: i64| value.clamp(0, u32::MAX.into()) as u32;
        if self.is_empty() {
            RangeInclusive::new(1, 0)
        } else {
            hz(self.min.value.max(1))..=hz(self.max.value)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{End, Owner, Reason, Span};
    use crate::fit::testing::node;

    fn end(value: i64, why: &str) -> End {
        End { value, reasons: vec![Reason::new(Owner::Host, &node("").place, why)] }
    }

    fn told(end: &End) -> (i64, Vec<&str>) {
        (end.value, end.reasons.iter().map(|reason| reason.text.as_str()).collect())
    }

    #[test]
    fn the_least_difference_takes_away_the_greatest_value() {
        let total = Span { min: end(100, "short"), max: end(120, "long") };
        let rest = total.minus(&Span { min: end(10, "narrow"), max: end(30, "wide") });
        assert_eq!(told(&rest.min), (70, vec!["short", "wide"]));
        assert_eq!(told(&rest.max), (110, vec!["long", "narrow"]));
    }

    #[test]
    fn a_step_is_blamed_only_for_an_end_that_it_moves() {
        let span = Span { min: end(9, "min"), max: end(16, "max") }.at_steps(&end(4, "step"));
        assert_eq!(told(&span.min), (12, vec!["min", "step"]));
        assert_eq!(told(&span.max), (16, vec!["max"]));
        assert!(Span::new(9, 11).at_steps(&end(4, "step")).is_empty());
    }

    #[test]
    fn two_steps_give_their_least_common_multiple() {
        assert_eq!(told(&end(4, "a").common_multiple(end(6, "b"))), (12, vec!["a", "b"]));
        assert_eq!(told(&end(8, "a").common_multiple(end(2, "b"))), (8, vec!["a"]));
    }
}
