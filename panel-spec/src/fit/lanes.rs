//! The rate of the DSI lanes, to a panel or to its bridge.

use panel_core::dsi::{Dsi, VideoMode};
use panel_core::timing::Measure;

use super::bounds::{self, Bounds};
use super::clocks::{self, Clock, Clocks};
use super::explain::Misfit;
use super::span::{End, Owner, Reason, Span};
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Datasheet, Lanes, Side};
use crate::quantity::Frequency;
use crate::spec::host::HostDsi;

/// A burst aims this far above the pixels' own rate, as Linux's driver for ST's DSI host does. The
/// rest of the line is left for the change to low power and back.
const BURST_PERCENT: u64 = 120;

/// What the lanes can run at.
pub(super) struct LaneRates {
    pub(super) dsi: Dsi,
    pub(super) bps: Span,
    clocks: Clocks,
}

/// A bit rate in words.
pub(super) fn bit_rate(bps: i64) -> String {
    Frequency::new(bps).to_string().replace("Hz", "bit/s")
}

impl LaneRates {
    /// A link with no limits yet.
    pub(super) fn new(dsi: Dsi) -> Self {
        Self { dsi, bps: Span::new(1, u32::MAX.into()), clocks: Clocks::Any }
    }

    /// A DSI panel's link.
    pub(super) fn of_panel(sheet: &Datasheet, dsi: Dsi, interface: &Place) -> Self {
        let mut rates = Self::new(dsi);
        let own = sheet.spec.interface.as_ref().and_then(|it| Some(&it.lane_rate.as_ref()?.place));
        let controller = sheet.spec.controller.as_ref();
        let place = own.or(controller.and_then(|it| Some(&it.lane_rates.as_ref()?.place)));
        let range = dsi.lane_rate_mbps;
        for (side, mbps) in [(Side::Min, range.min), (Side::Max, range.max)] {
            if let Some(mbps) = mbps {
                let bps = i64::from(mbps) * 1_000_000;
                rates.limit(Owner::Panel, side, bps, place.unwrap_or(interface));
            }
        }
        rates
    }

    pub(super) fn limit(&mut self, owner: Owner, side: Side, bps: i64, place: &Place) {
        let (whose, end) = (owner.word(), bounds::at_end(side));
        let text = format!("the {whose} takes {end} {} a lane", bit_rate(bps));
        let reasons = vec![Reason { owner, place: place.clone(), text }];
        self.bps.narrow(side, End { value: bps, reasons });
    }

    /// Adds the host's limits. `lanes` is where the link's are stated.
    pub(super) fn add_host(
        &mut self,
        host: &At<HostDsi>,
        lanes: &Place,
        report: &mut Report,
    ) -> Option<()> {
        for (side, end) in host.lane_rate.iter().flat_map(|row| clocks::ends(row, report)) {
            self.limit(Owner::Host, side, end.get() * 1_000_000, &end.place);
        }
        self.clocks = Clocks::read(host.clock.as_ref(), report)?;
        let needed = self.dsi.lanes;
        let Some(has) = host.lanes.as_ref().filter(|has| has.get() < needed.into()) else {
            return Some(());
        };
        let message = format!("the link has {needed} lanes, and the host has {}", has.value);
        report.add(Check::HostFit, lanes, message).also(&has.place, "the host's lanes");
        None
    }

    /// Narrows the rates to those that the host can make.
    pub(super) fn check(&mut self) -> Result<(), Misfit> {
        let Span { min, max } = self.bps.clone();
        let fastest = self.clocks.nearest_first(u32::MAX, self.bps.hz()).next();
        let mut reasons = [min.reasons, max.reasons.clone()].concat();
        let nearest = match (&self.clocks, fastest) {
            (Clocks::Chain(_, place), Some(Clock { hz, .. })) if i64::from(hz) < max.value => {
                let text = format!("the host makes at most {} a lane", bit_rate(hz.into()));
                let own = Reason { owner: Owner::Host, place: place.clone(), text };
                self.bps.max = End { value: hz.into(), reasons: [vec![own], max.reasons].concat() };
                return Ok(());
            }
            (_, Some(_)) => return Ok(()),
            (Clocks::Chain(chain, place), None) if !self.bps.is_empty() => {
                let nearest = chain.nearest_first(max.value as u32, 1..=u32::MAX).next();
                let bps = nearest.map_or(max.value, |rung| rung.hz.into());
                let text = format!("the host's nearest rate is {}", bit_rate(bps));
                reasons.push(Reason { owner: Owner::Host, place: place.clone(), text });
                bps
            }
            (_, None) => max.value,
        };
        Err(Misfit { reasons, miss: format!("the nearest miss is {} a lane", bit_rate(nearest)) })
    }

    /// Adds what the lanes allow of the pixel clock. Only in a burst can they outrun it.
    pub(super) fn bound(&self, bounds: &mut Bounds, can_outrun: bool) {
        let (lanes, bits) =
            (u64::from(self.dsi.lanes), self.dsi.pixel_format.bits_on_wire().into());
        let (min, max) = (&self.bps.min, &self.bps.max);
        let least_hz = (min.value as u64 * lanes).div_ceil(bits);
        let mut ends = vec![(Side::Max, max, max.value as u64 * lanes / bits)];
        ends.extend(Some((Side::Min, min, least_hz)).filter(|_| !can_outrun));
        for (side, end, hz) in ends {
            let Some(mut reason) = end.reasons.first().cloned() else { continue };
            let (clock, plural) = (Frequency::new(hz as i64), if lanes == 1 { "" } else { "s" });
            reason.text += &format!(" ({clock} of pixels on {lanes} lane{plural} at {bits} bits)");
            bounds.add(Measure::PixelClock, side, hz as i64, reason);
        }
    }

    /// What a pixel clock needs of each lane.
    pub(super) fn needed_bps(&self, pixel_clock_hz: u32) -> u64 {
        let bits = u64::from(pixel_clock_hz) * u64::from(self.dsi.pixel_format.bits_on_wire());
        bits.div_ceil(self.dsi.lanes.into())
    }

    /// The rate for a pixel clock, if one carries it.
    pub(super) fn rate(&self, pixel_clock_hz: u32) -> Option<Clock> {
        let needed = self.needed_bps(pixel_clock_hz);
        let is_burst = self.dsi.video_mode == Some(VideoMode::Burst);
        let aim = if is_burst { needed * BURST_PERCENT / 100 } else { needed };
        let range = self.bps.clone().and(Span::new(needed as i64, i64::MAX));
        self.clocks.nearest_first(aim.try_into().unwrap_or(u32::MAX), range.hz()).next()
    }

    pub(super) fn at(&self, rate: Clock) -> Lanes {
        Lanes { dsi: self.dsi, rate_bps: rate.hz, clock: self.clocks.setting(rate) }
    }
}
