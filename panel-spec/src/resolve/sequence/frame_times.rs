//! How long a line and a frame can take, for waits that count them.

use panel_core::{Axis, Limits, Range};

use crate::model::{Datasheet, Mode, Side};
use crate::spec::Wait;

const PICOS_PER_SECOND: u128 = 1_000_000_000_000;

/// One line and one frame.
#[derive(Clone, Copy, Debug)]
struct Periods {
    line_ps: u128,
    frame_ps: u128,
}

/// The periods of the slowest and of the fastest mode that a spec allows.
#[derive(Clone, Copy, Debug)]
pub(super) struct FrameTimes {
    slowest: Periods,
    fastest: Periods,
}

impl FrameTimes {
    /// Takes each mode as it is, and as far as the limits let it be stretched or squeezed.
    pub(super) fn of(sheet: &Datasheet) -> Option<Self> {
        let modes = || sheet.modes.iter().chain(sheet.fit.as_ref().map(|fit| &fit.mode));
        let all = |side| {
            modes().flat_map(move |mode| {
                [periods(mode, &Limits::NONE, side), periods(mode, &sheet.limits, side)]
            })
        };
        Some(Self {
            slowest: Periods {
                line_ps: all(Side::Max).map(|periods| periods.line_ps).max()?,
                frame_ps: all(Side::Max).map(|periods| periods.frame_ps).max()?,
            },
            fastest: Periods {
                line_ps: all(Side::Min).map(|periods| periods.line_ps).min()?,
                frame_ps: all(Side::Min).map(|periods| periods.frame_ps).min()?,
            },
        })
    }

    /// A minimum in the slowest mode and rounded up, or a maximum in the fastest and rounded down.
    pub(super) fn micros(&self, wait: Wait, side: Side) -> i64 {
        let periods = if side == Side::Min { self.slowest } else { self.fastest };
        let (thousandths, period_ps) = match wait {
            Wait::Time(time) => return time.get(),
            Wait::Frames(frames) => (frames.to_u32(), periods.frame_ps),
            Wait::Lines(lines) => (lines.to_u32(), periods.line_ps),
        };
        let femtos = u128::from(thousandths).saturating_mul(period_ps);
        let micros =
            if side == Side::Min { femtos.div_ceil(1_000_000_000) } else { femtos / 1_000_000_000 };
        micros.try_into().unwrap_or(i64::MAX)
    }
}

fn end(range: Range<u32>, side: Side) -> Option<u128> {
    if side == Side::Min { range.min } else { range.max }.map(u128::from)
}

/// The shortest or the longest periods. What `limits` leave open stays as in `mode`.
fn periods(mode: &Mode, limits: &Limits, side: Side) -> Periods {
    let timing = &mode.timing;
    let other = side.opposite();
    let line = AxisLimits {
        parts: [
            limits.horizontal_front_porch,
            limits.horizontal_sync,
            limits.horizontal_back_porch,
        ],
        blanking: limits.horizontal_blanking,
        total: limits.horizontal_total,
    };
    let frame = AxisLimits {
        parts: [limits.vertical_front_porch, limits.vertical_sync, limits.vertical_back_porch],
        blanking: limits.vertical_blanking,
        total: limits.vertical_total,
    };
    let pixels = line.total(timing.horizontal, side);
    let second_field = timing.lines_per_frame() - timing.vertical.total();
    let lines = frame.total(timing.vertical, side) + u128::from(second_field);
    let clock_hz = end(limits.pixel_clock_hz, other).filter(|&hz| hz > 0);
    let period_ps = |pixels: u128| {
        (pixels * PICOS_PER_SECOND).div_ceil(clock_hz.unwrap_or(timing.pixel_clock_hz.into()))
    };
    let by_clock = Periods { line_ps: period_ps(pixels), frame_ps: period_ps(pixels * lines) };

    let Some(millihertz) = end(limits.frame_rate_millihertz, other).filter(|&rate| rate > 0) else {
        return by_clock;
    };
    let fields = 1 + u128::from(timing.interlaced);
    let frame_ps = (fields * 1000 * PICOS_PER_SECOND).div_ceil(millihertz);
    // A frame's lines are longest when there are fewest of them.
    let line_ps = frame_ps.div_ceil(frame.total(timing.vertical, other).max(1));
    if clock_hz.is_none() {
        return Periods { line_ps, frame_ps };
    }
    Periods {
        line_ps: side.tighter(line_ps, by_clock.line_ps),
        frame_ps: side.tighter(frame_ps, by_clock.frame_ps),
    }
}

/// The rows that bound the total of one direction.
struct AxisLimits {
    /// The front porch, the sync and the back porch.
    parts: [Range<u32>; 3],
    blanking: Range<u32>,
    total: Range<u32>,
}

impl AxisLimits {
    fn total(&self, axis: Axis, side: Side) -> u128 {
        let active = u128::from(axis.active);
        let by_blanking = end(self.blanking, side).map(|blanking| active + blanking);
        let stated = end(self.total, side).into_iter().chain(by_blanking);
        stated.reduce(|a, b| side.tighter(a, b)).unwrap_or_else(|| {
            let parts = self.parts.into_iter().zip([axis.front_porch, axis.sync, axis.back_porch]);
            active + parts.map(|(row, own)| end(row, side).unwrap_or(own.into())).sum::<u128>()
        })
    }
}
