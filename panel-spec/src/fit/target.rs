//! The frame rate that a fit aims at, and the panel's mode that it starts from.

use panel_core::timing::Measure;
use panel_core::{Link, Timing};

use super::cause::Cause;
use super::panel_bounds::UNBOUNDED_PERCENT;
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Datasheet, Mode, Side};
use crate::quantity::{FrameRate, Frequency};

/// A rate that the spec asks for is warned of when it is missed by more.
const ASKED_PERCENT: i64 = 1;
/// No panel runs outside these, and a search there would only overflow.
const RATES_MILLIHERTZ: std::ops::RangeInclusive<i64> = 1000..=1_000_000;

pub(super) struct Target<'a> {
    pub(super) mode: &'a Mode,
    pub(super) rate: FrameRate,
    asked: Option<&'a At<FrameRate>>,
}

fn rate_of(timing: &Timing) -> FrameRate {
    FrameRate::new(timing.frame_rate_millihertz() as i64)
}

impl<'a> Target<'a> {
    pub(super) fn read(sheet: &'a Datasheet, report: &mut Report) -> Option<Self> {
        let (host, bridge) = (sheet.spec.host.as_ref(), sheet.spec.bridge.as_ref());
        let table = host.map(|it| &it.place).or(bridge.map(|it| &it.place))?;
        let Some(preferred) = sheet.modes.first() else {
            report
                .add(Check::HostFit, table, "the panel has no mode to start from")
                .help("add a `[[mode]]`, or typical values under [limits]");
            return None;
        };
        let asked = host.and_then(|host| host.frame_rate.as_ref());
        let rate = asked.map_or(rate_of(&preferred.timing), |asked| asked.value);
        let size = |mode: &Mode| (mode.timing.horizontal.active, mode.timing.vertical.active);
        let alike = sheet.modes.iter().filter(|mode| size(mode) == size(preferred));
        let mode = alike.min_by_key(|mode| rate_of(&mode.timing).get().abs_diff(rate.get()))?;
        let target = Self { mode, rate, asked };

        let is_serial = matches!(sheet.link, Some(Link::Dpi { bus_format: Some(format), .. })
            if format.clocks_per_pixel() > 1);
        const BY_HAND: &str = "leave out [host] and [bridge], and program the chip from `MODES`";
        let (message, help) = if mode.timing.interlaced {
            ("an interlaced mode cannot be fitted".into(), BY_HAND)
        } else if is_serial {
            ("a serial bus cannot be fitted".into(), BY_HAND)
        } else if !RATES_MILLIHERTZ.contains(&rate.get()) || size(mode).0.min(size(mode).1) == 0 {
            let message =
                format!("a frame rate of {rate} cannot be fitted: the range is 1 to 1000 Hz");
            (message, "check the units, and the mode's size")
        } else {
            return target.is_within_limits(sheet, report).then_some(target);
        };
        report.add(Check::HostFit, asked.map_or(table, |asked| &asked.place), message).help(help);
        None
    }

    fn is_within_limits(&self, sheet: &Datasheet, report: &mut Report) -> bool {
        let (Some(asked), range) = (self.asked, sheet.limits.frame_rate_millihertz) else {
            return true;
        };
        let (side, words, limit) = match (range.min, range.max) {
            (Some(min), _) if asked.to_u32() < min => (Side::Min, "below the panel's minimum", min),
            (_, Some(max)) if asked.to_u32() > max => (Side::Max, "above the panel's maximum", max),
            _ => return true,
        };
        let message = format!("{} is {words} of {}", asked.value, FrameRate::from(limit));
        let diagnostic = report.add(Check::HostFit, &asked.place, message);
        diagnostic.help(format!("ask for \"{}\", or leave the rate out", FrameRate::from(limit)));
        if let Some(place) = sheet.limit_place(Measure::FrameRate, side) {
            diagnostic.also(place, "the limit");
        }
        false
    }

    /// The clock that gives the rate with the mode's own blanking.
    pub(super) fn ideal_hz(&self) -> u32 {
        let own = self.mode.timing;
        if self.rate == rate_of(&own) {
            return own.pixel_clock_hz;
        }
        let pixels = u64::from(own.horizontal.total()) * u64::from(own.vertical.total());
        (pixels * self.rate.get() as u64 / 1000).try_into().unwrap_or(u32::MAX)
    }

    /// Warns if the nearest legal mode is still far off. `host` is the line that chooses the host.
    pub(super) fn check_rate<'c>(
        &self,
        fitted: &Timing,
        host: &Place,
        cause: impl FnOnce() -> Option<Cause<'c>>,
        report: &mut Report,
    ) {
        let percent = if self.asked.is_some() { ASKED_PERCENT } else { UNBOUNDED_PERCENT };
        let (found, rate) = (rate_of(fitted), self.rate);
        if (found.get() - rate.get()).abs() * 100 <= rate.get() * percent {
            return;
        }
        let message = format!("the legal mode nearest to {rate} runs at {found}");
        let place = self.asked.map_or(host, |asked| &asked.place);
        let (diagnostic, cause) = (report.add(Check::HostRate, place, message), cause());
        if let Some(Cause::Pinned { table, .. }) = cause {
            let clock = Frequency::from(fitted.pixel_clock_hz);
            diagnostic.message += &format!(", since `{}` leaves it {clock}", table.path());
            diagnostic.also(table, "the pinned dividers");
        } else {
            diagnostic.help(format!("if that will do, state `host.frame_rate = \"{found}\"`"));
        }
        if let Some(cause) = cause {
            diagnostic.help(cause.help());
        }
    }
}
