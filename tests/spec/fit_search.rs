//! The fit against brute force: every divider with every blanking, on small random cases.

use std::cell::Cell;
use std::ops::RangeInclusive;

use panel_tests::{compiled, findings, for_all};
use proptest::prelude::*;

const WIDTH: u64 = 160;
const HEIGHT: u64 = 120;
const SYNC: u64 = 2;
const VERTICAL_BACK_PORCH: u64 = 4;
const VCO_HZ: RangeInclusive<u64> = 10_000_000..=45_000_000;

/// The three figures that the panel lets a fit change.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Blanking {
    front: u64,
    back: u64,
    lines: u64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Mode {
    clock_hz: u64,
    blanking: Blanking,
}

impl Blanking {
    fn pixels(self) -> u64 {
        (WIDTH + self.front + SYNC + self.back) * (HEIGHT + self.lines + SYNC + VERTICAL_BACK_PORCH)
    }
}

impl Mode {
    fn millihertz(self) -> u64 {
        (self.clock_hz as f64 * 1000.0 / self.blanking.pixels() as f64).round() as u64
    }
}

#[derive(Clone, Debug)]
struct Case {
    own: Blanking,
    least: Blanking,
    most: Blanking,
    most_total: u64,
    clock_hz: RangeInclusive<u64>,
    rate_hz: u64,
    source_hz: u64,
    most_multiplier: u64,
    dividers: Vec<u64>,
    step: u64,
}

fn cases() -> impl Strategy<Value = Case> {
    let blanking = |range: RangeInclusive<u64>| {
        [range.clone(), range.clone(), range].prop_map(|[front, back, lines]| Blanking {
            front,
            back,
            lines,
        })
    };
    let panel = (blanking(5..=12), blanking(0..=4), blanking(0..=4), 0..8_u64, 1..25_u64);
    let dividers = prop::collection::btree_set(4..40_u64, 1..4);
    let host = (55..66_u64, 4500..13_000_u64, 1..7_u64, dividers, 1..=2_u64);
    (panel, host).prop_map(|((own, under, over, longer, percent), host)| {
        let (rate_hz, source_khz, most_multiplier, dividers, step) = host;
        let [least, most] =
            [(under, u64::wrapping_sub as fn(_, _) -> _), (over, u64::wrapping_add)].map(
                |(by, change)| Blanking {
                    front: change(own.front, by.front),
                    back: change(own.back, by.back),
                    lines: change(own.lines, by.lines),
                },
            );
        let own_hz = own.pixels() * 60;
        Case {
            own,
            least,
            most,
            most_total: WIDTH + own.front + SYNC + own.back + longer,
            clock_hz: own_hz * (100 - percent) / 100..=own_hz * (100 + percent) / 100,
            rate_hz,
            source_hz: source_khz * 1000,
            most_multiplier,
            dividers: dividers.into_iter().collect(),
            step,
        }
    })
}

impl Case {
    fn spec(&self) -> String {
        let Self { own, least, most, most_total, rate_hz, source_hz, dividers, step, .. } = self;
        let row =
            |of: fn(&Blanking) -> u64| format!("{{ min = {}, max = {} }}", of(least), of(most));
        let hz = |range: &RangeInclusive<u64>| {
            format!("{{ min = '{} Hz', max = '{} Hz' }}", range.start(), range.end())
        };
        format!(
            "format = 1
            panel.name = 'SMALL'
            [[mode]]
            pixel_clock = '{} Hz'
            horizontal = {{ active = {WIDTH}, front_porch = {}, sync = {SYNC}, back_porch = {} }}
            vertical = {{ active = {HEIGHT}, front_porch = {}, sync = {SYNC}, back_porch = 4 }}
            [limits]
            pixel_clock = {}
            horizontal_front_porch = {}
            horizontal_back_porch = {}
            vertical_front_porch = {}
            horizontal_sync = {{ min = {SYNC}, max = {SYNC} }}
            [host]
            frame_rate = '{rate_hz} Hz'
            horizontal_step = {step}
            limits.horizontal_total.max = {most_total}
            clock.source = '{source_hz} Hz'
            clock.stages = [
                {{ name = 'n', multiply = {{ min = 1, max = {} }}, output = {} }},
                {{ name = 'r', divide = {dividers:?} }},
            ]",
            own.pixels() * 60,
            own.front,
            own.back,
            own.lines,
            hz(&self.clock_hz),
            row(|it| it.front),
            row(|it| it.back),
            row(|it| it.lines),
            self.most_multiplier,
            hz(&VCO_HZ),
        )
    }

    fn legal_modes(&self) -> Vec<Mode> {
        let vcos = (1..=self.most_multiplier).map(|n| self.source_hz * n);
        let clocks = vcos
            .filter(|hz| VCO_HZ.contains(hz))
            .flat_map(|hz| self.dividers.iter().map(move |divider| hz / divider))
            .filter(|hz| self.clock_hz.contains(hz));
        let mut modes = Vec::new();
        for clock_hz in clocks {
            for front in self.least.front..=self.most.front {
                for back in self.least.back..=self.most.back {
                    for lines in self.least.lines..=self.most.lines {
                        modes.push(Mode { clock_hz, blanking: Blanking { front, back, lines } });
                    }
                }
            }
        }
        modes.retain(|&Mode { blanking: Blanking { front, back, .. }, .. }| {
            front % self.step == 0
                && back % self.step == 0
                && WIDTH + front + SYNC + back <= self.most_total
        });
        modes
    }

    /// The fitted mode, whose dividers have to make its clock.
    fn fitted(&self) -> Option<Mode> {
        let fit = compiled(&self.spec()).panel?.sheet.fit.expect("it has a host");
        let (timing, stages) = (fit.mode.timing, fit.host.unwrap().clock.unwrap().stages);
        let clock_hz = self.source_hz * u64::from(stages[0].value) / u64::from(stages[1].value);
        assert_eq!(clock_hz, u64::from(timing.pixel_clock_hz));
        let (line, frame) = (timing.horizontal, timing.vertical);
        let fixed = [line.active, line.sync, frame.active, frame.sync, frame.back_porch];
        assert_eq!(fixed.map(u64::from), [WIDTH, SYNC, HEIGHT, SYNC, VERTICAL_BACK_PORCH]);
        let [front, back, lines] =
            [line.front_porch, line.back_porch, frame.front_porch].map(u64::from);
        Some(Mode { clock_hz, blanking: Blanking { front, back, lines } })
    }
}

/// Which rule decides a case.
#[derive(Clone, Copy)]
enum Rule {
    NothingFits,
    OwnBlanking,
    FrontPorches,
    Nearest,
}

fn compare(case: &Case) -> Rule {
    let legal = case.legal_modes();
    let Some(fitted) = case.fitted() else {
        let (checks, text) = findings(&case.spec());
        assert!(legal.is_empty() && checks.contains(&"host-fit"), "{legal:?}\n{text}");
        return Rule::NothingFits;
    };
    assert!(legal.contains(&fitted), "{fitted:?}");
    let miss = |mode: &Mode| mode.millihertz().abs_diff(case.rate_hz * 1000);
    let least_miss = |is_counted: &dyn Fn(Blanking) -> bool| {
        legal.iter().filter(|mode| is_counted(mode.blanking)).map(miss).min()
    };
    // In millihertz, 1% and 0.1% of the rate.
    let (percent, per_mille) = (case.rate_hz * 10, case.rate_hz);

    if let Some(least) = least_miss(&|it| it == case.own).filter(|&it| it <= percent) {
        assert_eq!((fitted.blanking, miss(&fitted)), (case.own, least));
        return Rule::OwnBlanking;
    }
    if least_miss(&|it| it.back == case.own.back).is_some_and(|it| it <= per_mille) {
        assert!(fitted.blanking.back == case.own.back && miss(&fitted) <= per_mille, "{fitted:?}");
        return Rule::FrontPorches;
    }
    // Where the host cannot send the own back porch, the nearest one stays if it comes near enough.
    let has_own_back_porch = least_miss(&|it| it.back == case.own.back).is_some();
    if has_own_back_porch || miss(&fitted) > per_mille {
        assert_eq!(Some(miss(&fitted)), least_miss(&|_| true), "{fitted:?}");
    }
    Rule::Nearest
}

#[test]
fn the_search_finds_what_brute_force_finds() {
    let counts: [Cell<u32>; 4] = Default::default();
    for_all(1500, cases(), |case| counts[compare(&case) as usize].update(|count| count + 1));
    assert!(counts.iter().all(|count| count.get() >= 20), "a rule is hardly tried: {counts:?}");
}
