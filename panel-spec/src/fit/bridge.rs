//! What an SN65DSI83 or 84 asks of a mode and of its clocks.

use panel_core::Link;
use panel_core::dsi::{Dsi, PixelFormat};
use panel_core::lvds::Mapping;
use panel_core::timing::Measure;

use super::bounds::{self, Bounds};
use super::lanes::LaneRates;
use super::span::{End, Owner, Reason};
use crate::diagnostic::{At, Check, Report};
use crate::model::{Datasheet, Field, Mode, Side};
use crate::quantity::Frequency;
use crate::resolve::dsi_lanes;
use crate::spec::host::{self, BridgeType};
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
    /// The panel's fastest clock, for all its links together.
    most_hz: Option<u32>,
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
        sheet: &Datasheet,
        report: &mut Report,
    ) -> Option<Self> {
        let mut dsi = Dsi::new(dsi_lanes(&table.lanes, report)?, table.pixel_format.value.into());
        dsi.continuous_clock = Some(true);
        let Some(Link::Lvds { links, mapping, .. }) = sheet.link else {
            let message = match sheet.interface_type() {
                Some(InterfaceType::Lvds) => "the bridge needs the panel's depth or mapping".into(),
                Some(other) => {
                    format!("the bridge sends LVDS, and the panel takes `{}`", other.word())
                }
                None => "the bridge sends LVDS, and the spec has no [interface]".into(),
            };
            report.add(Check::BridgeLink, &table.r#type.place, message);
            return None;
        };
        let most_hz = sheet.limits.pixel_clock_hz.max;
        let bridge = Self { table, dsi, links: links.into(), mapping, most_hz };
        bridge.check_link(sheet, report);
        bridge.check_clocks(report);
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
            report.add(Check::BridgeLink, &swap.place, "the panel has one link, so none to swap");
        }
        let message = match (self.dsi.pixel_format, self.mapping) {
            (PixelFormat::Rgb565, _) => "the bridge takes 18 or 24 bits a pixel, and not 16",
            (PixelFormat::Rgb888, _) | (_, Mapping::Jeida18) => return,
            _ => "the bridge cannot make the panel's 24 bits of 18",
        };
        report.add(Check::BridgeLink, &self.table.pixel_format.place, message).help("use `rgb888`");
    }

    fn check_clocks(&self, report: &mut Report) {
        let host::Bridge { dsi_clock, refclk, lanes, pixel_format, .. } = &self.table.value;
        for (clock, [min, max]) in [(dsi_clock, DSI_CLOCK_HZ), (refclk, LVDS_HZ)] {
            if let Some(clock) = clock.as_ref().filter(|it| !(min..=max).contains(&it.to_u32())) {
                let (min, max) = (Frequency::from(min), Frequency::from(max));
                let message = format!("{} is outside the bridge's {min} to {max}", clock.value);
                report.add(Check::BridgeClock, &clock.place, message);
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
        Reason { owner: Owner::Bridge, place: self.table.r#type.place.clone(), text }
    }

    /// Adds the widths of the registers, and the range of the LVDS clock.
    pub(super) fn bound(&self, bounds: &mut Bounds) {
        for (measure, field, divisor) in self.fields() {
            let most = i64::from(field.most() * divisor);
            let (name, amount) = (bounds::name(measure), bounds::amount(measure, most));
            let mut text = format!(
                "the bridge's register {:02X} holds at most {amount} of {name}",
                field.register
            );
            if field.meaning == crate::model::Reading::ForTestPattern {
                text += " (unless `bridge.test_pattern = false`)";
            }
            bounds.add(measure, Side::Max, most, self.reason(text));
        }
        for (side, hz) in [Side::Min, Side::Max].into_iter().zip(LVDS_HZ) {
            let (end, clock) = (bounds::at_end(side), Frequency::from(hz));
            let reason = self.reason(format!("the bridge sends {end} {clock} on an LVDS link"));
            bounds.add(Measure::PixelClock, side, (hz * self.links).into(), reason);
        }
    }

    /// What every horizontal figure is a multiple of.
    pub(super) fn step(&self) -> End {
        let reason = self.reason("the bridge halves each horizontal figure for two links".into());
        End { value: self.links.into(), reasons: vec![reason] }
    }

    pub(super) fn lane_rates(&self) -> LaneRates {
        let mut rates = LaneRates::new(self.dsi);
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
        for bound in &bounds.0 {
            let (measure, value) = (bound.measure, bound.measure.of(&mode.timing) as i64);
            if if bound.side == Side::Min { value >= bound.value } else { value <= bound.value } {
                continue;
            }
            let is_clock = measure == Measure::PixelClock;
            let check = if is_clock { Check::BridgeClock } else { Check::BridgeField };
            let (name, amount) = (bounds::name(measure), bounds::amount(measure, value));
            let message = format!("{name} of {amount}: {}", bound.reason.text);
            report
                .add(check, mode.place_of(measure), message)
                .also(&bound.reason.place, "the bridge");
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

    /// The slowest LVDS clock that keeps up with `pixel_clock_hz`, or why none does.
    pub(super) fn lvds_clock(
        &self,
        pixel_clock_hz: u32,
        lane_bps: u32,
    ) -> Result<LvdsClock, Reason> {
        let (links, pixels) = (u64::from(self.links), u64::from(pixel_clock_hz));
        let (whole_hz, source, made, place) = match &self.table.refclk {
            Some(refclk) => {
                let hz = refclk.get() as u64 * links;
                let factor = pixels.div_ceil(hz).clamp(1, MOST_MULTIPLIER);
                let made = format!("{} times {factor}", refclk.value);
                (hz * factor, Source::Refclk { multiplier: factor as u32 }, made, &refclk.place)
            }
            None => {
                let hz = u64::from(lane_bps) * links / 2;
                let factor = (hz / pixels).clamp(1, MOST_DIVIDER);
                let made =
                    format!("a DSI clock of {} over {factor}", Frequency::from(lane_bps / 2));
                let stated = self.table.dsi_clock.as_ref().map(|clock| &clock.place);
                let place = stated.unwrap_or(&self.table.lanes.place);
                (hz / factor, Source::Dsi { divider: factor as u32 }, made, place)
            }
        };
        let panels = self.most_hz.map_or(u64::MAX, |hz| pixels.max(hz.into()));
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
        Err(Reason { owner: Owner::Bridge, place: place.clone(), text })
    }
}
