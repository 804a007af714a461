//! Comparing each mode with the limits and the link.

use panel_core::timing::{Bound, Measure, Violation};
use panel_core::{Link, Rules};

use super::{mode_advice, timing_table};
use crate::diagnostic::{Check, Diagnostic, Report};
use crate::fit::measure_name;
use crate::model::{Datasheet, Direction, Mode, Side};
use crate::quantity::{BitRate, FrameRate, Frequency};
use crate::resolve::LANE_RATES;

/// What common LVDS transmitters and receivers are rated for.
const LVDS_CLOCK_HZ: u32 = 112_000_000;
/// The most of D-PHY 1.1.
const DSI_LANE_BPS: u64 = 1_500_000_000;

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    for mode in &sheet.modes {
        let checker = Checker { mode, sheet };
        checker.back_porches(report);
        if checker.counts_one_link(report) {
            continue;
        }
        let violations = Rules::new(sheet.limits, sheet.link, None).violations(&mode.timing);
        let is_legal = violations.is_empty();
        for violation in violations.into_iter().filter(|it| !is_sync_lost(sheet, mode, it)) {
            checker.violation(&violation, report);
        }
        checker.unstated_limits(report);
        if is_legal && report.is_intact("limits") {
            super::typical::check(sheet, mode, report);
        }
    }
}

/// Whether a sync is 0 only because the table's back porch includes it, which has its own error.
fn is_sync_lost(sheet: &Datasheet, mode: &Mode, violation: &Violation) -> bool {
    let includes_sync = |direction| timing_table::back_porch_with_sync(sheet, direction).is_some();
    let directions = [Direction::HORIZONTAL, Direction::VERTICAL];
    let direction = directions.into_iter().find(|it| it.sync == violation.measure);
    mode.is_preferred
        && violation.measure.of(&mode.timing) == 0
        && direction.is_some_and(includes_sync)
}

struct Checker<'a> {
    mode: &'a Mode,
    sheet: &'a Datasheet,
}

impl Checker<'_> {
    fn add<'r>(
        &self,
        check: Check,
        measure: Measure,
        message: String,
        report: &'r mut Report,
    ) -> &'r mut Diagnostic {
        report
            .add(check, self.mode.place_of(measure), message)
            .within(&self.mode.node.place)
            .about(measure_name(measure))
            .depends_on(self.mode.values())
    }

    fn back_porches(&self, report: &mut Report) {
        let stated = &self.mode.stated;
        for (axis, measure, name, whole) in [
            (stated.horizontal, Measure::HorizontalBackPorch, "horizontal", "line"),
            (stated.vertical, Measure::VerticalBackPorch, "vertical", "frame"),
        ] {
            if axis.back_porch < 0 {
                let (end, total) = (
                    axis.active + axis.blanking() - axis.back_porch,
                    axis.active + axis.blanking(),
                );
                let message = format!(
                    "{name} back porch of {}: the sync ends at {end}, after the {whole} ends \
                     at {total}",
                    axis.back_porch
                );
                self.add(Check::ModeBackPorch, measure, message, report)
                    .help("check the total and the start of the sync against the datasheet");
            }
        }
    }

    /// Whether the mode is too narrow by just the number of links. All else would follow from that.
    fn counts_one_link(&self, report: &mut Report) -> bool {
        let (timing, links) = (&self.mode.timing, self.sheet.links());
        let (width, total) = (u32::from(timing.horizontal.active), timing.horizontal.total());
        let stretched = self.sheet.spec.active_area().filter(|area| {
            let (across, down) = (
                area.width.get() * i64::from(timing.vertical.active),
                area.height.get() * i64::from(width * links),
            );
            (across - down).abs() * 10 < down
        });
        let evidence = if self.sheet.limits.horizontal_active.typ == Some(width * links) {
            self.sheet.limit_place(Measure::HorizontalActive, Side::Min)
        } else if self
            .sheet
            .limits
            .horizontal_total
            .min
            .is_some_and(|min| total * 3 / 2 < min && total * links >= min)
        {
            self.sheet.limit_place(Measure::HorizontalTotal, Side::Min)
        } else {
            stretched
                .filter(|_| self.sheet.limits.horizontal_active.typ.is_none())
                .map(|area| &area.place)
        };
        let (2.., Some(evidence)) = (links, evidence) else { return false };
        let clock =
            |factor: u32| Frequency::new(i64::from(timing.pixel_clock_hz) * i64::from(factor));
        let message =
            format!("{width} pixels at {} are the figures of one link out of {links}", clock(1));
        let verb = if links == 2 { "double" } else { "quadruple" };
        let diagnostic = self.add(Check::ModePerLink, Measure::HorizontalActive, message, report);
        diagnostic.also(evidence, "this contradicts them");
        if mode_advice::widened(timing, links).is_some_and(|whole| self.sheet.allows(&whole)) {
            diagnostic.help(format!(
                "a mode is for the whole panel: {verb} the clock and every horizontal count, \
                 to {} pixels at {}",
                width * links,
                clock(links)
            ));
        } else {
            diagnostic.help(mode_advice::recount(self.sheet, timing).unwrap_or(
                "a mode is for the whole panel; check what the mode and the table count",
            ));
        }
        true
    }

    fn violation(&self, violation: &Violation, report: &mut Report) {
        let (measure, bound) = (violation.measure, violation.bound);
        let check = match (bound, measure) {
            (Bound::Links(_), _) => Check::LinkOddWidth,
            (Bound::Bandwidth { .. }, _) => Check::LinkBandwidth,
            (Bound::LaneRate { .. }, _) => Check::LinkLaneRate,
            (_, Measure::PixelClock) => Check::ModePixelClock,
            (_, Measure::FrameRate) => Check::ModeFrameRate,
            (_, Measure::HorizontalActive | Measure::VerticalActive) => Check::ModeResolution,
            _ => Check::ModeBlanking,
        };
        let diagnostic = self.add(check, measure, violation.to_string(), report);
        let interface = self.sheet.spec.interface.as_deref();
        match (bound, self.sheet.link) {
            (
                Bound::Bandwidth { required_bps, .. },
                Some(Link::Edp { lanes, bits_per_pixel, .. }),
            ) => {
                let carries = |&rate: &u16| {
                    Link::edp(lanes, rate, bits_per_pixel).capacity_bps() >= Some(required_bps)
                };
                // Every source and panel that has a higher rate has one of these.
                let rate = LANE_RATES
                    .into_iter()
                    .filter(|rate| matches!(rate, 1620 | 2700 | 5400 | 8100))
                    .find(carries);
                diagnostic.help(rate.map_or(
                    "check `lanes` against the datasheet".into(),
                    |rate| {
                        let rate = BitRate::new(rate.into());
                        format!(
                            "it takes {rate}: check `link_rate` and `lanes` against the datasheet"
                        )
                    },
                ));
                if let Some(rate) = interface.and_then(|interface| interface.link_rate.as_ref()) {
                    diagnostic.also(&rate.place, "the rate of a lane");
                }
            }
            (Bound::LaneRate { .. }, _) => {
                let own = interface.and_then(|it| Some(&it.lane_rate.as_ref()?.place));
                let controller = self.sheet.spec.controller.as_ref();
                let rates = controller.and_then(|it| Some(&it.lane_rates.as_ref()?.place));
                for place in own.into_iter().chain(rates) {
                    diagnostic.also(place, "the limit");
                }
                diagnostic.help("check `lanes` and `pixel_format`, or lower the frame rate");
            }
            (Bound::Links(_), _) => {
                diagnostic.help("each link takes the same number of pixels");
                if let Some(help) = mode_advice::even_total(self.sheet, &self.mode.timing) {
                    diagnostic.help(help);
                }
                if let Some(links) = interface.and_then(|interface| interface.links.as_ref()) {
                    diagnostic.also(&links.place, "the links");
                }
            }
            _ => {
                let counting = self.sheet.table.as_ref().and_then(|table| table.counting);
                let factor = counting.map_or(1, |counting| counting.links(measure));
                let label = if factor > 1 {
                    format!("the limit, for each of {factor} links")
                } else {
                    "the limit".into()
                };
                let side = if matches!(bound, Bound::Min(_)) { Side::Min } else { Side::Max };
                if let Some(place) = self.sheet.limit_place(measure, side) {
                    diagnostic.also(place, label);
                }
                if let Some(help) = mode_advice::recount(self.sheet, &self.mode.timing) {
                    diagnostic.help(help);
                }
            }
        }
    }

    /// A fit makes this comparison itself, with the mode that is really sent.
    fn typical_lane_rate(&self, report: &mut Report) {
        let (Some(Link::Dsi(dsi)), None) = (self.sheet.link, &self.sheet.spec.host) else { return };
        let row = self.sheet.spec.interface.as_ref().and_then(|it| it.lane_rate.as_ref());
        let Some(stated) = row.and_then(|row| row.only_typical()) else { return };
        let needed = BitRate::new((dsi.lane_rate_bps(&self.mode.timing) / 1_000_000) as i64);
        if needed > stated.value {
            let message =
                format!("the mode needs {needed} a lane, over the typical {}", stated.value);
            self.add(Check::LinkLaneRate, Measure::PixelClock, message, report)
                .only_warns()
                .also(&stated.place, "the typical rate")
                .help("check `lanes` and `pixel_format`; a lane's bit rate is twice its clock");
        }
    }

    /// What holds for any panel, where the spec sets no limit of its own.
    fn unstated_limits(&self, report: &mut Report) {
        let (timing, links, rates) =
            (&self.mode.timing, self.sheet.links(), self.sheet.limits.frame_rate_millihertz);
        let rate = timing.frame_rate_millihertz();
        if (rates.min.is_none() && rate < 10_000) || (rates.max.is_none() && rate > 1_000_000) {
            let message = format!(
                "a frame rate of {} is outside the 10 to 1000 Hz that panels run at",
                FrameRate::new(rate as i64)
            );
            self.add(Check::ModeFrameRate, Measure::FrameRate, message, report)
                .help("check the unit of the pixel clock");
        }
        let native =
            [self.sheet.limits.horizontal_active.typ, self.sheet.limits.vertical_active.typ];
        for (measure, native) in
            [Measure::HorizontalActive, Measure::VerticalActive].into_iter().zip(native)
        {
            let is_smaller = native.is_some_and(|native| measure.of(timing) < native.into());
            if is_smaller
                && self.mode.is_preferred
                && !report.has(Check::ModeResolution)
                && let Some(place) = self.sheet.limit_place(measure, Side::Min)
            {
                let message = format!(
                    "the preferred mode is {} x {}, which is not the panel's resolution",
                    timing.horizontal.active, timing.vertical.active
                );
                self.add(Check::ModeResolution, measure, message, report)
                    .also(place, "the resolution");
            }
        }

        if let Some(Link::Dsi(dsi)) = self.sheet.link
            && dsi.lane_rate_mbps.max.is_none()
            && dsi.lane_rate_bps(timing) > DSI_LANE_BPS
        {
            let rate = BitRate::new(dsi.lane_rate_bps(timing).div_ceil(1_000_000) as i64);
            let message = format!("{rate} on one DSI lane is above the usual limit of 1.5 Gbit/s");
            self.add(Check::LinkClock, Measure::PixelClock, message, report)
                .help("check `lanes`, or state the panel's limit as `interface.lane_rate.max`");
        }
        self.typical_lane_rate(report);
        let Some(Link::Lvds { .. }) = self.sheet.link else { return };
        if self.sheet.limits.pixel_clock_hz.max.is_none()
            && timing.pixel_clock_hz / links > LVDS_CLOCK_HZ
        {
            let message = format!(
                "{} on one LVDS link is above the usual limit of 112 MHz",
                Frequency::new((timing.pixel_clock_hz / links).into())
            );
            self.add(Check::LinkClock, Measure::PixelClock, message, report).help(format!(
                "the panel may have {} links; if not, state its limit as `pixel_clock.max` \
                     under [limits]",
                links * 2
            ));
        }
        let odd = [Measure::HorizontalFrontPorch, Measure::HorizontalSync]
            .into_iter()
            .find(|measure| measure.of(timing) % u64::from(links) != 0);
        if let (Some(measure), Some(_)) = (odd, timing.per_link(links as u8)) {
            let part = if measure == Measure::HorizontalSync { "sync" } else { "front porch" };
            let message = format!(
                "horizontal {part} of {} pixels does not divide among {links} links",
                measure.of(timing)
            );
            let diagnostic = self.add(Check::LinkOddPorch, measure, message, report);
            diagnostic.help("a driver that divides it loses a pixel");
            if let Some(help) = mode_advice::even_porches(self.sheet, timing) {
                diagnostic.help(help);
            }
        }
    }
}
