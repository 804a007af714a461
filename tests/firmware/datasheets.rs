//! The datasheets' power tables, typed in, and a checker that knows nothing of the solver.

use crate::bench::Event;

const NONE: u64 = u64::MAX / 4;

/// Edges are written `+vdd` and `-vdd`, and times are in microseconds.
pub struct Sheet {
    pub order: &'static [&'static str],
    pub ramps: &'static [(&'static str, u64, u64)],
    pub windows: &'static [(&'static str, &'static str, u64, u64)],
}

const LED: &[&str] = &["vdd", "video", "vled", "pwm", "enable"];
const LED_RAMPS: &[(&str, u64, u64)] =
    &[("+vdd", 500, 10_000), ("-vdd", 0, 10_000), ("+vled", 500, 10_000)];

macro_rules! led_windows {
    ($t2_min:expr, $t7_min:expr, $t9_max:expr) => {
        &[
            ("+vdd", "+video", $t2_min, 50_000),
            ("+video", "+vled", 200_000, NONE),
            ("-vled", "-video", 200_000, NONE),
            ("-video", "-vdd", 0, 50_000),
            ("-vdd", "+vdd", $t7_min, NONE),
            ("+vled", "+pwm", 10_000, NONE),
            ("+pwm", "+enable", 10_000, $t9_max),
            ("-enable", "-pwm", 10_000, $t9_max),
            ("-pwm", "-vled", 10_000, NONE),
        ]
    };
}

pub const B156HW03: Sheet =
    Sheet { order: LED, ramps: LED_RAMPS, windows: led_windows!(0, 500_000, 180_000) };
/// B116XTN04.0 borrows it.
pub const B140XTT01_0: Sheet =
    Sheet { order: LED, ramps: LED_RAMPS, windows: led_windows!(0, 500_000, NONE) };
pub const SLOW: Sheet =
    Sheet { order: LED, ramps: LED_RAMPS, windows: led_windows!(30_000, 1_000_000, NONE) };

pub const B141EW03: Sheet = Sheet {
    order: &["vdd", "video", "lamp"],
    ramps: &[("+vdd", 500, 10_000), ("-vdd", 0, 10_000)],
    windows: &[
        ("+vdd", "+video", 0, 50_000),
        ("-video", "-vdd", 0, 50_000),
        ("-vdd", "+vdd", 400_000, NONE),
        ("+video", "+lamp", 200_000, NONE),
        ("-lamp", "-video", 200_000, NONE),
    ],
};

pub const B140XTN03_3: Sheet = Sheet {
    order: &["vdd", "link", "video", "vled", "pwm", "enable"],
    ramps: &[
        ("+vdd", 500, 10_000),
        ("-vdd", 0, 10_000),
        ("+vled", 500, 10_000),
        ("-vled", 500, 10_000),
    ],
    windows: &[
        ("+video", "+vled", 50_000, NONE),
        ("-vled", "-video", 50_000, NONE),
        ("-video", "-vdd", 0, 500_000),
        ("-vdd", "+vdd", 500_000, NONE),
        ("+vled", "+pwm", 10_000, NONE),
        ("+pwm", "+enable", 10_000, NONE),
        ("-enable", "-pwm", 10_000, NONE),
        ("-pwm", "-vled", 10_000, NONE),
    ],
};

pub const KNOTTED: Sheet = Sheet {
    order: &["vdd", "ready", "video", "vled", "enable"],
    ramps: &[("+vdd", 1000, 20_000), ("-vled", 0, 25_000)],
    windows: &[
        ("+vdd", "+video", 30_000, 90_000),
        ("+ready", "+video", 0, 15_000),
        ("+video", "+enable", 150_000, NONE),
        ("+vled", "-vled", 80_000, NONE),
        ("-enable", "+enable", 40_000, NONE),
        ("-video", "-vdd", 5000, 60_000),
        ("-video", "+ready", 400_000, NONE),
        ("-vdd", "+vdd", 100_000, NONE),
        ("+vdd", "-vdd", 70_000, NONE),
    ],
};

fn is(event: &Event, edge: &str) -> bool {
    edge.strip_prefix(if event.on { '+' } else { '-' }) == Some(event.signal)
}

impl Sheet {
    /// The fastest and the slowest that an edge can be.
    fn ramp(&self, event: &Event) -> (u64, u64) {
        self.ramps
            .iter()
            .find(|ramp| is(event, ramp.0))
            .map_or((0, 0), |&(_, least, most)| (least, most))
    }

    /// The first order, ramp or minimum that `log` breaks, with the slowest ramps.
    pub fn broken_minimum(&self, log: &[Event]) -> Option<String> {
        let mut depth = 0;
        for (index, event) in log.iter().enumerate() {
            let expected = if event.on {
                self.order.get(depth)
            } else {
                self.order.get(depth.wrapping_sub(1))
            };
            if expected != Some(&event.signal) {
                return Some(format!("{event:?} is out of order"));
            }
            depth = if event.on { depth + 1 } else { depth - 1 };
            let earlier = &log[..index];
            let windows = self.windows.iter().filter(|window| is(event, window.1));
            let starts = windows.filter_map(|&(from, _, min, _)| {
                Some((earlier.iter().rfind(|start| is(start, from))?, min))
            });
            if let Some((start, _)) = starts
                .chain(earlier.last().map(|last| (last, 0)))
                .find(|(start, min)| event.at_us < start.at_us + self.ramp(start).1 + min)
            {
                return Some(format!("{event:?} is too soon after {start:?}"));
            }
        }
        None
    }

    /// When each overrun maximum ran out, with the fastest ramps. A window that is never closed
    /// ends when its first signal goes back, or else at `end_us`.
    pub fn overruns(&self, log: &[Event], end_us: u64) -> Vec<u64> {
        let mut times = Vec::new();
        for &(from, to, _, max) in self.windows {
            for (index, start) in log.iter().enumerate().filter(|(_, event)| is(event, from)) {
                let end = log[index + 1..]
                    .iter()
                    .find(|event| is(event, to) || event.signal == start.signal);
                let deadline = start.at_us + self.ramp(start).0 + max;
                times.extend((end.map_or(end_us, |end| end.at_us) > deadline).then_some(deadline));
            }
        }
        times
    }

    #[track_caller]
    pub fn assert_kept(&self, bench: &crate::bench::Bench) {
        let log = bench.log.borrow();
        assert_eq!(self.broken_minimum(&log), None, "{}", bench.timeline());
        assert_eq!(self.overruns(&log, bench.now_us.get()), [0u64; 0], "{}", bench.timeline());
    }
}

#[test]
fn the_checker_finds_what_is_wrong() {
    let event = |at_us, signal| Event { at_us, signal, on: true };
    assert!(B156HW03.broken_minimum(&[event(0, "video")]).is_some());
    assert!(B156HW03.broken_minimum(&[event(0, "vdd"), event(9999, "video")]).is_some());
    assert!(
        B156HW03
            .broken_minimum(&[event(0, "vdd"), event(10_000, "video"), event(209_999, "vled")])
            .is_some()
    );
    assert_eq!(B156HW03.overruns(&[event(0, "vdd"), event(50_501, "video")], 60_000), [50_500]);
}
