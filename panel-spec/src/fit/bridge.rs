//! What an SN65DSI83 or 84 asks of a mode and of its clocks.

use panel_core::dsi::{Dsi, PixelFormat};
use panel_core::lvds::Mapping;
use panel_core::timing::Measure;
use panel_core::{Axis, Link};

use super::bounds::{self, Bounds};
use super::lanes::{LaneRates, bit_rate};
use super::span::{End, Owner, Reason};
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Datasheet, Field, Mode, Reading, Side};
use crate::quantity::Frequency;
use crate::resolve::dsi_lanes;
use crate::spec::host::{self, BridgeLink, BridgeType};
use crate::spec::video::InterfaceType;

/// The clock of one LVDS link, and REFCLK.
pub(super) const LVDS_HZ: [u32; 2] = [25_000_000, 154_000_000];
const DSI_CLOCK_HZ: [u32; 2] = [40_000_000, 500_000_000];
const MOST_DIVIDER: u64 = 25;
const MOST_MULTIPLIER: u64 = 4;
/// The LVDS clock may be this much faster than the pixels come, and then the chip lengthens the
/// front porch. A board is known to work at 2.6%.
const FASTER_PERCENT: u64 = 3;

/// A `[bridge]` that suits its panel's link.
pub(super) struct Bridge<'a> {
    pub(super) table: &'a At<host::Bridge>,
    pub(super) dsi: Dsi,
    pub(super) links: u32,
    pub(super) mapping: Mapping,
    sheet: &'a Datasheet,
}

/// The clock of one LVDS link.
#[derive(Clone, Copy, Debug)]
pub(super) struct LvdsClock {
    pub(super) hz: u32,
    pub(super) source: Source,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Source {
    Dsi { divider: u32 },
    Refclk { multiplier: u32 },
}

impl<'a> Bridge<'a> {
    pub(super) fn read(
        table: &'a At<host::Bridge>,
        sheet: &'a Datasheet,
        report: &mut Report,
    ) -> Option<Self> {
        let mut dsi = Dsi::new(dsi_lanes(&table.lanes, report)?, table.pixel_format.value);
        dsi.continuous_clock = Some(true);
        let Some(Link::Lvds { links, mapping, .. }) = sheet.link else {
            let message = match sheet.interface_type() {
                Some(InterfaceType::Lvds) => "the bridge needs the panel's depth or mapping".into(),
                Some(other) => {
                    format!("the bridge sends LVDS, and the panel takes `{}`", other.word())
                }
                None => "the bridge sends LVDS, and the spec has no [interface]".into(),
            };
            report
                .add(Check::BridgeLink, &table.r#type.place, message)
                .help("an LVDS panel states `interface.type = \"lvds\"` and its `mapping`");
            return None;
        };
        let bridge = Self { table, dsi, links: links.into(), mapping, sheet };
        bridge.check_link(sheet, report);
        bridge.check_clocks(report);
        bridge.check_outputs(report);
        report.is_intact("bridge").then_some(bridge)
    }

    fn check_link(&self, sheet: &Datasheet, report: &mut Report) {
        let (chip, links) = (&self.table.r#type, self.links);
        let has = if chip.value == BridgeType::Sn65dsi83 { 1 } else { 2 };
        if links > has {
            let message = format!("the panel has {links} links, and the {} has {has}", chip.word());
            let diagnostic = report.add(Check::BridgeLink, &chip.place, message);
            if let Some(stated) = sheet.spec.interface.as_ref().and_then(|it| it.links.as_ref()) {
                diagnostic.also(&stated.place, "the panel's links");
            }
            if links == 2 {
                diagnostic.help("the sn65dsi84 has two");
            }
        }
        if let Some(swap) = self.table.swap_links.as_ref().filter(|swap| swap.value && links == 1) {
            report
                .add(
                    Check::BridgeLink,
                    &swap.place,
                    "the panel has only one link, so there is nothing to swap",
                )
                .help("remove `swap_links`");
        }
        let message = match (self.dsi.pixel_format, self.mapping) {
            (PixelFormat::Rgb565, _) => "the bridge takes 18 or 24 bits a pixel, and not 16",
            (PixelFormat::Rgb888, _) | (_, Mapping::Jeida18) => return,
            _ => "the bridge cannot convert 18 bits a pixel to the panel's 24",
        };
        report.add(Check::BridgeLink, &self.table.pixel_format.place, message).help("use `rgb888`");
    }

    fn check_clocks(&self, report: &mut Report) {
        let host::Bridge { dsi_clock, refclk, lanes, pixel_format, .. } = &self.table.value;
        for (clock, [min, max]) in [(dsi_clock, DSI_CLOCK_HZ), (refclk, LVDS_HZ)] {
            if let Some(clock) = clock.as_ref().filter(|it| !(min..=max).contains(&it.to_u32())) {
                let (min, max) = (Frequency::from(min), Frequency::from(max));
                let message = format!("{} is outside the bridge's {min} to {max}", clock.value);
                report
                    .add(Check::BridgeClock, &clock.place, message)
                    .help("feed it a clock in that range");
            }
        }
        let bits = u32::from(self.dsi.pixel_format.bits_on_wire());
        let (dividend, divisor) = (bits * self.links, 2 * u32::from(self.dsi.lanes));
        if dsi_clock.is_none() && refclk.is_none() && dividend % divisor != 0 {
            let message = format!(
                "the DSI clock's divider is not whole: {bits} bits on {} lanes make it {}",
                self.dsi.lanes,
                f64::from(dividend) / f64::from(divisor)
            );
            let help = format!(
                "change the lanes or the format; or state `refclk`; or for burst mode, \
                 a `dsi_clock` of {} times the LVDS clock",
                dividend.div_ceil(divisor)
            );
            let diagnostic = report.add(Check::BridgeClock, &lanes.place, message);
            diagnostic.also(&pixel_format.place, "the format").help(help);
        }
    }

    fn check_outputs(&self, report: &mut Report) {
        let host::Bridge { swing, termination, reverse_pins, .. } = &self.table.value;
        if let Some(swing) = swing.as_ref().filter(|swing| swing.get() > 3) {
            report.add(
                Check::Value,
                &swing.place,
                format!("`swing` is 0 to 3, not {}", swing.value),
            );
        }
        if let Some(stated) = termination.as_ref().filter(|it| ![100, 200].contains(&it.get())) {
            let message = format!("`termination` is 100 or 200 ohm, not {}", stated.value);
            report.add(Check::Value, &stated.place, message);
        }
        let mut reversed = reverse_pins.iter().flat_map(|links| &links.0);
        if let Some(link) = reversed.find(|link| link.value == BridgeLink::B && self.links == 1) {
            report.add(Check::BridgeLink, &link.place, "the panel has one link, which is `a`");
        }
    }

    /// Whether the mode has to fit the test pattern's registers.
    pub(super) fn has_test_pattern(&self) -> bool {
        self.table.test_pattern.as_deref() != Some(&false)
    }

    /// Each figure of a mode that has a register, and by how much it is divided there.
    pub(super) fn fields(&self) -> Vec<(Measure, Field, u32)> {
        let mut fields = vec![
            (Measure::HorizontalActive, Field::WIDTH, 1),
            (Measure::HorizontalSync, Field::HORIZONTAL_SYNC, self.links),
            (Measure::VerticalSync, Field::VERTICAL_SYNC, 1),
            (Measure::HorizontalBackPorch, Field::HORIZONTAL_BACK_PORCH, self.links),
        ];
        if self.has_test_pattern() {
            fields.extend([
                (Measure::VerticalActive, Field::HEIGHT, 1),
                (Measure::VerticalBackPorch, Field::VERTICAL_BACK_PORCH, 1),
                (Measure::HorizontalFrontPorch, Field::HORIZONTAL_FRONT_PORCH, self.links),
                (Measure::VerticalFrontPorch, Field::VERTICAL_FRONT_PORCH, 1),
            ]);
        }
        fields
    }

    fn reason(&self, text: String) -> Reason {
        Reason::new(Owner::Bridge, &self.table.r#type.place, text)
    }

    /// Adds the widths of the registers, and the range of the LVDS clock.
    pub(super) fn bound(&self, bounds: &mut Bounds) {
        for (measure, field, divisor) in self.fields() {
            let most = i64::from(field.most() * divisor);
            let (name, amount) = (bounds::name(measure), bounds::amount(measure, most));
            let text = format!(
                "the bridge's register {:02X} holds at most {amount} of {name}",
                field.register
            );
            let remedy = match field.meaning {
                Reading::ForTestPattern => {
                    "only the test pattern needs it: state `bridge.test_pattern = false`"
                }
                _ => "if the datasheet allows it, move the excess to the front porch",
            };
            bounds.add(measure, Side::Max, most, self.reason(text).with_remedy(remedy));
        }
        for (side, hz) in [Side::Min, Side::Max].into_iter().zip(LVDS_HZ) {
            let (end, clock) = (bounds::at_end(side), Frequency::from(hz));
            let reason = self.reason(format!("the bridge sends {end} {clock} on an LVDS link"));
            let reason = reason.with_remedy("choose a mode whose clock is in the bridge's range");
            bounds.add(Measure::PixelClock, side, (hz * self.links).into(), reason);
        }
    }

    /// What every horizontal figure is a multiple of.
    pub(super) fn step(&self) -> End {
        let reason = self.reason("the bridge halves each horizontal value for two links".into());
        End { value: self.links.into(), reasons: vec![reason] }
    }

    pub(super) fn lane_rates(&self) -> LaneRates<'a> {
        let mut rates = LaneRates::of_bridge(self.dsi);
        for (side, hz) in [Side::Min, Side::Max].into_iter().zip(DSI_CLOCK_HZ) {
            let (hz, place) = match &self.table.dsi_clock {
                Some(stated) => (stated.get(), &stated.place),
                None => (hz.into(), &self.table.lanes.place),
            };
            rates.limit(Owner::Bridge, side, 2 * hz, place);
        }
        rates
    }

    /// Reports each limit that `mode` breaks, where there is no host to change it.
    pub(super) fn check_mode(&self, mode: &Mode, bounds: &Bounds, report: &mut Report) {
        for bound in bounds.0.iter().filter(|bound| !bound.is_kept_by(&mode.timing)) {
            let (measure, value) = (bound.measure, bound.measure.of(&mode.timing) as i64);
            let is_clock = measure == Measure::PixelClock;
            let check = if is_clock { Check::BridgeClock } else { Check::BridgeField };
            let (name, amount) = (bounds::name(measure), bounds::amount(measure, value));
            let message = format!("{name} of {amount}: {}", bound.reason.text);
            let diagnostic = report.add(check, mode.place_of(measure), message);
            diagnostic.also(&bound.reason.place, "the bridge");
            if let Some(remedy) = &bound.reason.remedy {
                diagnostic.help(remedy);
            }
        }
        for (measure, _, divisor) in self.fields() {
            let value = measure.of(&mode.timing) as i64;
            if value % i64::from(divisor) != 0 {
                let (name, amount) = (bounds::name(measure), bounds::amount(measure, value));
                let message = format!("{name} of {amount} is odd, and the bridge has to halve it");
                report
                    .add(Check::BridgeField, mode.place_of(measure), message)
                    .also(&self.table.r#type.place, "the bridge")
                    .help("with a [host], the fit makes it even where the datasheet allows that");
            }
        }
    }

    /// REFCLK's multiplier for a pixel clock, if the LVDS clock comes from there.
    fn multiplier(&self, refclk: &At<Frequency>, pixel_clock_hz: u32) -> u64 {
        let hz = refclk.get() as u64 * u64::from(self.links);
        u64::from(pixel_clock_hz).div_ceil(hz).clamp(1, MOST_MULTIPLIER)
    }

    /// The pixels a second that all links then send together.
    pub(super) fn by_refclk(&self, pixel_clock_hz: u32) -> Option<u32> {
        let refclk = self.table.refclk.as_ref()?;
        Some(refclk.to_u32() * self.links * self.multiplier(refclk, pixel_clock_hz) as u32)
    }

    /// The LVDS links may not send faster than the lanes deliver (the datasheet's 8.3.9).
    pub(super) fn underrun(&self, clock: LvdsClock, lanes: &LaneRates<'_>) -> Reason {
        let needed_bps = lanes.needed_bps(clock.hz * self.links) as i64;
        let text = format!(
            "an LVDS clock of {} needs {} a lane, and the lanes reach {}",
            Frequency::from(clock.hz),
            bit_rate(needed_bps),
            bit_rate(lanes.bps.max.value)
        );
        let remedy = match &self.table.dsi_clock {
            Some(_) => {
                format!("state a `dsi_clock` of at least {}", Frequency::new((needed_bps + 1) / 2))
            }
            None => "use more lanes, or a REFCLK that comes nearer to the mode's clock".into(),
        };
        Reason::new(Owner::Bridge, self.clock_place(), text).with_remedy(remedy)
    }

    /// An LVDS clock that is faster than the pixels lengthens the front porch that the panel sees.
    pub(super) fn line_refusal(
        &self,
        clock: LvdsClock,
        pixel_clock_hz: u32,
        line: Axis,
    ) -> Option<Reason> {
        let total = u64::from(line.total());
        let seen = total * u64::from(clock.hz * self.links) / u64::from(pixel_clock_hz);
        let added = Some(seen.saturating_sub(total)).filter(|&added| added > 0)?;
        let limits = &self.sheet.limits;
        let all = [
            (Measure::HorizontalTotal, total, limits.horizontal_total),
            (Measure::HorizontalBlanking, line.blanking().into(), limits.horizontal_blanking),
            (Measure::HorizontalFrontPorch, line.front_porch.into(), limits.horizontal_front_porch),
        ];
        all.into_iter().find_map(|(measure, sent, limit)| {
            let most = limit.max.filter(|&most| sent + added > most.into())?;
            let text = format!(
                "at an LVDS clock of {} the panel sees a {} of {}, over its maximum of {most}",
                Frequency::from(clock.hz),
                bounds::name(measure),
                bounds::amount(measure, (sent + added) as i64)
            );
            let remedy = format!(
                "if the panel takes {}, give the mode that clock",
                Frequency::from(clock.hz * self.links)
            );
            Some(Reason::new(Owner::Bridge, self.clock_place(), text).with_remedy(remedy))
        })
    }

    /// The value that most decides the LVDS clock.
    fn clock_place(&self) -> &Place {
        let stated = self.table.refclk.as_ref().or(self.table.dsi_clock.as_ref());
        stated.map_or(&self.table.lanes.place, |clock| &clock.place)
    }

    /// The slowest LVDS clock that keeps up with `pixel_clock_hz`, or why none does.
    pub(super) fn lvds_clock(
        &self,
        pixel_clock_hz: u32,
        lane_bps: u32,
    ) -> Result<LvdsClock, Reason> {
        let (links, pixels) = (u64::from(self.links), u64::from(pixel_clock_hz));
        let (whole_hz, source, made) = match &self.table.refclk {
            Some(refclk) => {
                let hz = refclk.get() as u64 * links;
                let factor = self.multiplier(refclk, pixel_clock_hz);
                let made = format!("{} times {factor}", refclk.value);
                (hz * factor, Source::Refclk { multiplier: factor as u32 }, made)
            }
            None => {
                let hz = u64::from(lane_bps) * links / 2;
                let factor = (hz / pixels).clamp(1, MOST_DIVIDER);
                let made =
                    format!("a DSI clock of {} over {factor}", Frequency::from(lane_bps / 2));
                (hz / factor, Source::Dsi { divider: factor as u32 }, made)
            }
        };
        let panels =
            self.sheet.limits.pixel_clock_hz.max.map_or(u64::MAX, |hz| pixels.max(hz.into()));
        let most =
            (pixels * (100 + FASTER_PERCENT) / 100).min(panels).min(u64::from(LVDS_HZ[1]) * links);
        if (pixels..=most).contains(&whole_hz) {
            return Ok(LvdsClock { hz: (whole_hz / links) as u32, source });
        }
        let [has, least, most] =
            [whole_hz, pixels, most].map(|hz| Frequency::new((hz / links) as i64));
        let text = format!(
            "no whole number gives the LVDS clock of {least} to {most} that the mode needs: \
             {made} is {has}"
        );
        let remedy = match source {
            Source::Refclk { .. } => format!("use a REFCLK of which {least} is 1 to 4 times"),
            Source::Dsi { .. } => format!("use a DSI clock that is a whole multiple of {least}"),
        };
        Err(Reason::new(Owner::Bridge, self.clock_place(), text).with_remedy(remedy))
    }
}
