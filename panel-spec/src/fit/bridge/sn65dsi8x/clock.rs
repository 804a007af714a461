//! The LVDS clock, which the chip divides from the DSI clock or multiplies from REFCLK.

use panel_core::Axis;
use panel_core::timing::Measure;

use super::wiring::Wiring;
use crate::diagnostic::{At, Place};
use crate::fit::bounds;
use crate::fit::lanes::{LaneRates, bit_rate};
use crate::fit::span::{Owner, Reason};
use crate::quantity::Frequency;

/// The clock of one LVDS link, and REFCLK.
pub(super) const LVDS_HZ: [u32; 2] = [25_000_000, 154_000_000];
pub(super) const DSI_HZ: [u32; 2] = [40_000_000, 500_000_000];
const MOST_DIVIDER: u64 = 25;
const MOST_MULTIPLIER: u64 = 4;
/// The LVDS clock may be this much faster than the pixels come, and then the chip lengthens the
/// front porch. A board is known to work at 2.6%.
const FASTER_PERCENT: u64 = 3;

/// The clock of one LVDS link.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct LvdsClock {
    pub(super) hz: u32,
    pub(super) source: Source,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Source {
    Dsi { divider: u32 },
    Refclk { multiplier: u32 },
}

impl Wiring<'_> {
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

#[cfg(test)]
mod tests {
    use panel_core::dsi::{Dsi, PixelFormat};

    use super::{LvdsClock, Source, Wiring};
    use crate::diagnostic::Report;
    use crate::fit::testing::{node, table};
    use crate::spec::Spec;

    /// The clock of each of two links, for pixels at 140 MHz. `keys` are more of `[bridge]`.
    fn clock(keys: &str, lane_bps: u32) -> Result<LvdsClock, String> {
        let text = "panel.name = 'T'\nmode = []
            interface = { type = 'lvds', links = 2, mapping = 'vesa-24' }";
        let report = &mut Report::default();
        let sheet = crate::resolve::datasheet(table::<Spec>(text).value, &node(text), report);
        let bridge =
            table(&format!("type = 'sn65dsi84'\nlanes = 4\npixel_format = 'rgb888'\n{keys}"));
        let dsi = Dsi::new(4, PixelFormat::Rgb888);
        let wiring = Wiring::read(2, &bridge, dsi, &sheet, report).unwrap();
        wiring.lvds_clock(140_000_000, lane_bps).map_err(|reason| reason.text)
    }

    #[test]
    fn the_dsi_clock_is_divided_to_at_most_3_percent_over_the_pixels() {
        let sixth = |hz| Ok(LvdsClock { hz, source: Source::Dsi { divider: 6 } });
        assert_eq!(clock("", 840_000_000), sixth(70_000_000));
        assert_eq!(clock("", 865_200_000), sixth(72_100_000));
        let refusal = clock("", 876_000_000).unwrap_err();
        assert!(refusal.ends_with("438 MHz over 6 is 73 MHz"), "{refusal}");
    }

    #[test]
    fn refclk_is_multiplied_to_the_next_clock_that_keeps_up() {
        let doubled = LvdsClock { hz: 72_000_000, source: Source::Refclk { multiplier: 2 } };
        assert_eq!(clock("refclk = '36 MHz'", 864_000_000), Ok(doubled));
        let refusal = clock("refclk = '34 MHz'", 864_000_000).unwrap_err();
        assert!(refusal.ends_with("34 MHz times 3 is 102 MHz"), "{refusal}");
    }
}
