//! The parts of one direction of a mode, from whichever of them and their sums a datasheet gives.
//!
//! ```text
//! | active | front porch | sync | back porch |
//!                        |------- lead ------|
//!          |------------- blanking ----------|
//! |------------------ total -----------------|
//! ```

use panel_core::Range;

/// What is known so far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Figures {
    pub(super) active: Option<i64>,
    pub(super) front_porch: Option<i64>,
    pub(super) sync: Option<i64>,
    pub(super) back_porch: Option<i64>,
    /// The sync and the back porch.
    pub(super) lead: Option<i64>,
    pub(super) blanking: Option<i64>,
    pub(super) total: Option<i64>,
}

/// Two figures that do not add up to a third.
#[derive(Debug, PartialEq)]
pub(super) struct Mismatch {
    /// The key of the sum.
    pub(super) key: &'static str,
    pub(super) stated: i64,
    pub(super) actual: i64,
}

/// What the datasheet allows for each part.
pub(super) struct PartLimits {
    pub(super) front_porch: Range<u32>,
    pub(super) sync: Range<u32>,
    pub(super) back_porch: Range<u32>,
    pub(super) lead: Range<u32>,
    /// A part is best a multiple of this, so that several links can share it.
    pub(super) step: i64,
    /// The front porch and the sync are best no longer than this, so that an EDID holds them.
    pub(super) longest: i64,
}

impl Figures {
    /// Works out all that follows from the sums. `borders` is what the blanking has besides.
    pub(super) fn complete(&mut self, borders: i64) -> Result<(), Mismatch> {
        // Each round carries a figure at least one sum further.
        for _ in 0..3 {
            add("sync_and_back_porch", &mut self.sync, &mut self.back_porch, 0, &mut self.lead)?;
            add("blanking", &mut self.front_porch, &mut self.lead, borders, &mut self.blanking)?;
            add("total", &mut self.active, &mut self.blanking, 0, &mut self.total)?;
        }
        Ok(())
    }

    /// Chooses the parts that are still open, inside `limits` if that can be done.
    pub(super) fn split(&mut self, borders: i64, limits: &PartLimits) -> Option<()> {
        let rest = self.blanking? - borders;
        let (sync, back) =
            (Span::of(self.sync, limits.sync), Span::of(self.back_porch, limits.back_porch));
        let lead = Span::of(self.lead, limits.lead);
        let lead = Span {
            least: lead.least.max(sync.least + back.least),
            most: lead.most.min(sync.most + back.most),
        };
        let usual = |share: i64| share.min(limits.longest) / limits.step * limits.step;
        let front =
            Span::of(self.front_porch, limits.front_porch).share(rest, lead, usual(rest / 3));
        let lead = *self.lead.get_or_insert(rest - front);
        let sync = match self.back_porch {
            Some(back_porch) => lead - back_porch,
            None => sync.share(lead, back, usual(lead / 2)),
        };
        self.sync = Some(sync);
        self.complete(borders).ok()
    }
}

/// Fills in whichever one of `a + b + more = sum` is missing.
fn add(
    key: &'static str,
    a: &mut Option<i64>,
    b: &mut Option<i64>,
    more: i64,
    sum: &mut Option<i64>,
) -> Result<(), Mismatch> {
    match (*a, *b, *sum) {
        (Some(a), Some(b), Some(stated)) if stated != a + b + more => {
            return Err(Mismatch { key, stated, actual: a + b + more });
        }
        (Some(a), Some(b), None) => *sum = Some(a + b + more),
        (Some(a), None, Some(sum)) => *b = Some(sum - a - more),
        (None, Some(b), Some(sum)) => *a = Some(sum - b - more),
        _ => {}
    }
    Ok(())
}

/// The values that a part may have.
#[derive(Clone, Copy)]
struct Span {
    least: i64,
    most: i64,
}

impl Span {
    /// A part that nothing bounds is at least 1, since most controllers cannot send less.
    fn of(known: Option<i64>, row: Range<u32>) -> Self {
        Self {
            least: known.unwrap_or(row.min.unwrap_or(1).into()),
            most: known.unwrap_or(row.max.unwrap_or(u32::MAX).into()),
        }
    }

    /// The share of `sum` nearest to `wanted` that leaves `other` one of its values. Where there
    /// is none, it keeps its own, and the checks report the other.
    fn share(self, sum: i64, other: Self, wanted: i64) -> i64 {
        wanted.max(sum - other.most).min(sum - other.least).max(self.least).min(self.most)
    }
}

#[cfg(test)]
mod tests {
    use panel_core::Range;

    use super::{Figures, Mismatch, PartLimits};

    const ANY: PartLimits = PartLimits {
        front_porch: Range::ANY,
        sync: Range::ANY,
        back_porch: Range::ANY,
        lead: Range::ANY,
        step: 1,
        longest: 1023,
    };

    fn parts(mut figures: Figures, limits: &PartLimits) -> [i64; 3] {
        figures.complete(0).unwrap();
        figures.split(0, limits).unwrap();
        [figures.front_porch, figures.sync, figures.back_porch].map(Option::unwrap)
    }

    #[test]
    fn a_total_alone_is_split_evenly() {
        let line = Figures { active: Some(480), total: Some(525), ..Figures::default() };
        assert_eq!(parts(line, &ANY), [15, 15, 15]);
        assert_eq!(parts(line, &PartLimits { step: 2, ..ANY }), [14, 14, 17]);
    }

    #[test]
    fn a_split_keeps_the_rows() {
        let line = Figures { active: Some(800), total: Some(1056), ..Figures::default() };
        let lead = Range { min: Some(46), typ: None, max: Some(46) };
        let sync = Range { min: Some(1), typ: None, max: Some(20) };
        assert_eq!(parts(line, &PartLimits { lead, sync, ..ANY }), [210, 20, 26]);
    }

    #[test]
    fn a_sum_that_is_not_its_parts_is_found() {
        let (sync, back_porch, lead) = (Some(4), Some(43), Some(43));
        assert_eq!(
            Figures { sync, back_porch, lead, ..Figures::default() }.complete(0),
            Err(Mismatch { key: "sync_and_back_porch", stated: 43, actual: 47 })
        );
    }
}
