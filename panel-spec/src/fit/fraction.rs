//! A driver that is given only a frequency, and works out a divider with a fraction by itself.

use super::chain::Stage;
use crate::diagnostic::{At, Check, Report};
use crate::model::{Factor, Fraction, Operation, Setting};
use crate::spec::host::FractionalDriver;

/// No chip has a wider field, and each denominator is tried.
const MOST_DENOMINATOR: i64 = 256;

pub(super) struct Driver {
    sources_hz: Vec<u32>,
    most_denominator: u64,
    /// The divider that it works out, and then the fixed ones.
    stages: Vec<Stage>,
}

/// A whole number and a fraction, as one fraction.
#[derive(Clone, Copy)]
struct Divider {
    numerator: u64,
    denominator: u64,
}

impl Driver {
    /// `stages` have nothing pinned. `None` if they do not suit such a driver.
    pub(super) fn read(
        table: &At<FractionalDriver>,
        stages: &[Stage],
        report: &mut Report,
    ) -> Option<Self> {
        let is_sound = !stages.is_empty()
            && stages.iter().all(|stage| stage.operation == Operation::Divide)
            && stages[1..].iter().all(|stage| stage.factors.len() == 1);
        let (place, message) = if !is_sound {
            (&table.place, "a `driver` needs one divider, and after it only fixed ones".into())
        } else if !(1..=MOST_DENOMINATOR).contains(&table.denominator.get()) {
            (&table.denominator.place, format!("`denominator` is 1 to {MOST_DENOMINATOR}"))
        } else {
            return Some(Self {
                sources_hz: table.sources.0.iter().map(|source| source.to_u32()).collect(),
                most_denominator: table.denominator.to_u32().into(),
                stages: stages.to_vec(),
            });
        };
        report.add(Check::Value, place, message);
        None
    }

    fn fixed_divider(&self) -> u64 {
        self.stages[1..].iter().map(|stage| u64::from(stage.factors[0])).product()
    }

    /// The nearest divider of one source, with the smallest denominator among equals.
    fn divider(&self, source_hz: u64, wanted_hz: u64) -> Option<Divider> {
        let factors = &self.stages[0].factors;
        let (least, most) = (u64::from(*factors.first()?), u64::from(*factors.last()?));
        if source_hz / wanted_hz < least {
            return Some(Divider { numerator: least, denominator: 1 });
        }
        let all = (1..=self.most_denominator).map(|denominator| Divider {
            numerator: (source_hz * denominator + wanted_hz / 2) / wanted_hz,
            denominator,
        });
        let miss = |it: &Divider| (it.numerator * wanted_hz).abs_diff(source_hz * it.denominator);
        let nearest =
            all.min_by(|a, b| (miss(a) * b.denominator).cmp(&(miss(b) * a.denominator)))?;
        (nearest.numerator / nearest.denominator <= most).then_some(nearest)
    }

    /// The source and the divider that the driver takes for `hz`, and what comes out of that stage.
    fn choose(&self, hz: u32) -> Option<(u32, Divider, u64)> {
        let wanted_hz = u64::from(hz) * self.fixed_divider();
        let each = self.sources_hz.iter().filter_map(|&source_hz| {
            let divider = self.divider(source_hz.into(), wanted_hz)?;
            Some((
                source_hz,
                divider,
                u64::from(source_hz) * divider.denominator / divider.numerator,
            ))
        });
        each.min_by_key(|(.., made_hz)| made_hz.abs_diff(wanted_hz))
    }

    /// The clock that the driver makes when it is asked for `hz`.
    pub(super) fn made_hz(&self, hz: u32) -> Option<u32> {
        self.choose(hz).map(|(.., made_hz)| (made_hz / self.fixed_divider()) as u32)
    }

    /// What it programs for that.
    pub(super) fn setting(&self, hz: u32) -> Option<Setting> {
        let (source_hz, Divider { numerator, denominator }, _) = self.choose(hz)?;
        let factor = |stage: &Stage| Factor {
            name: stage.name.clone(),
            operation: stage.operation,
            value: stage.factors[0],
            fraction: None,
        };
        let mut stages: Vec<_> = self.stages.iter().map(factor).collect();
        stages[0].value = (numerator / denominator) as u32;
        stages[0].fraction = Some(Fraction {
            numerator: (numerator % denominator) as u32,
            denominator: denominator as u32,
        });
        Some(Setting { source_hz, stages })
    }
}

#[cfg(test)]
mod tests {
    use super::{Driver, Fraction, Operation, Stage};

    /// It divides 160 or 240 MHz by 2 to 255 and up to eighths, and then by 2.
    fn driver() -> Driver {
        let stage = |factors| Stage::new("x", Operation::Divide, factors);
        let stages = vec![stage((2..=255).collect()), stage(vec![2])];
        Driver { sources_hz: vec![160_000_000, 240_000_000], most_denominator: 8, stages }
    }

    #[test]
    fn the_source_that_comes_nearest_is_taken() {
        // For 54 MHz, 160 / 3 is 53.333, and 240 / (4 + 3/7) is 54.194.
        let setting = driver().setting(27_000_000).unwrap();
        let first = &setting.stages[0];
        assert_eq!((setting.source_hz, first.value), (240_000_000, 4));
        assert_eq!(first.fraction, Some(Fraction { numerator: 3, denominator: 7 }));
        assert_eq!(driver().made_hz(27_000_000), Some(27_096_774));
    }

    #[test]
    fn the_divider_stays_in_its_range() {
        assert_eq!(driver().made_hz(100_000_000), Some(240_000_000 / 2 / 2));
        // The slowest clock is about 160 MHz / 256 / 2, which is 312.5 kHz.
        assert_eq!(driver().made_hz(300_000), None);
    }
}
