//! What lies between the host and the panel: DSI lanes, and perhaps a bridge.

use panel_core::dsi::VideoMode;
use panel_core::{Axis, Link};

use super::bounds::Bounds;
use super::bridge::Bridge;
use super::cause::Cause;
use super::clocks::{Clock, Clocks};
use super::explain::NoFit;
use super::lanes::LaneRates;
use super::registers;
use super::span::Reason;
use crate::diagnostic::{Place, Report};
use crate::model::{self, Datasheet, Fit, Mode};
use crate::spec::host::Host;

/// Both are `None` on a link that is not DSI.
pub(super) struct Transport<'a> {
    lanes: Option<LaneRates<'a>>,
    pub(super) bridge: Option<Bridge<'a>>,
}

impl<'a> Transport<'a> {
    pub(super) fn read(sheet: &'a Datasheet, report: &mut Report) -> Option<Self> {
        if let Some(table) = &sheet.spec.bridge {
            let bridge = Bridge::read(table, sheet, report)?;
            return Some(Self { lanes: Some(bridge.lane_rates()), bridge: Some(bridge) });
        }
        let lanes = match (sheet.link, &sheet.spec.interface) {
            (Some(Link::Dsi(dsi)), Some(table)) => {
                Some(LaneRates::of_panel(sheet, dsi, &table.place))
            }
            _ => None,
        };
        Some(Self { lanes, bridge: None })
    }

    /// Adds the limits of the host's lanes, and returns its pixel clocks. `None` if a fault has
    /// been reported.
    pub(super) fn add_host(
        &mut self,
        host: &'a Host,
        sheet: &Datasheet,
        report: &mut Report,
    ) -> Option<Clocks<'a>> {
        if let (Some(lanes), Some(dsi)) = (&mut self.lanes, &host.dsi) {
            let interface = sheet.spec.interface.as_ref()?;
            let places = match &self.bridge {
                Some(bridge) => [&bridge.table.place, &bridge.table.lanes.place],
                None => [&interface.place, &interface.lanes.as_ref()?.place],
            };
            lanes.add_host(host, dsi, places, report)?;
            if let Some(stages) = lanes.stages_to_pixels() {
                return Clocks::read(dsi.clock.as_ref(), &stages, host, report);
            }
        }
        Clocks::read(host.clock.as_ref(), &[], host, report)
    }

    /// The size of a pixel on the link that the host drives, in whole bytes.
    pub(super) fn bits_per_pixel(&self, sheet: &Datasheet) -> u32 {
        let link = self.lanes.as_ref().map(|lanes| Link::Dsi(lanes.dsi)).or(sheet.link);
        link.map_or(24, |link| u32::from(link.bits_per_pixel()).max(1).next_multiple_of(8))
    }

    pub(super) fn check_lanes(&mut self) -> Result<(), NoFit> {
        self.lanes.as_mut().map_or(Ok(()), LaneRates::check)
    }

    pub(super) fn bound(&self, bounds: &mut Bounds) {
        let Some(lanes) = &self.lanes else { return };
        let is_clock_free =
            |it: &Bridge<'_>| it.table.dsi_clock.is_some() || it.table.refclk.is_some();
        let can_outrun = lanes.is_bursting() || self.bridge.as_ref().is_some_and(is_clock_free);
        lanes.bound(bounds, can_outrun);
        if let Some(bridge) = &self.bridge {
            bridge.bound(bounds);
        }
    }

    /// The lanes carry the pixels, and also keep up with an LVDS clock that comes from REFCLK.
    fn lane_rate(&self, pixel_clock_hz: u32) -> Option<Clock> {
        let by_refclk = self.bridge.as_ref().and_then(|bridge| bridge.by_refclk(pixel_clock_hz));
        self.lanes.as_ref()?.rate(by_refclk.unwrap_or(0).max(pixel_clock_hz))
    }

    /// What keeps the lanes from a rate that carries a pixel clock.
    pub(super) fn cause(&self, pixel_clock_hz: u32) -> Option<Cause<'a>> {
        self.lanes.as_ref()?.cause(pixel_clock_hz)
    }

    /// What the bridge has against a pixel clock and a line that keep the bounds.
    pub(super) fn refusal(&self, pixel_clock_hz: u32, line: Axis) -> Option<Reason> {
        let (bridge, lanes) = (self.bridge.as_ref()?, self.lanes.as_ref()?);
        let rate = self.lane_rate(pixel_clock_hz);
        let lane_bps = rate.or_else(|| lanes.rate(pixel_clock_hz))?.hz;
        match bridge.lvds_clock(pixel_clock_hz, lane_bps) {
            Err(reason) => Some(reason),
            Ok(clock) if rate.is_none() => Some(bridge.underrun(clock, lanes)),
            Ok(clock) => bridge.line_refusal(clock, pixel_clock_hz, line),
        }
    }

    /// Warns of what is doubtful about the lanes' rate. `host` is the line that chooses the host.
    pub(super) fn check_rate(&self, pixel_clock_hz: u32, host: &Place, report: &mut Report) {
        if let Some((lanes, rate)) = self.lanes.as_ref().zip(self.lane_rate(pixel_clock_hz)) {
            lanes.check_rate(rate, pixel_clock_hz, host, report);
        }
    }

    /// All the settings for `mode`, which keeps the bounds and is not refused.
    pub(super) fn fit(&self, sheet: &Datasheet, mode: Mode, host: Option<model::Host>) -> Fit {
        let hz = mode.timing.pixel_clock_hz;
        let mut lanes =
            self.lanes.as_ref().zip(self.lane_rate(hz)).map(|(rates, rate)| rates.at(rate, hz));
        let bridge = self.bridge.as_ref().zip(lanes.as_mut()).and_then(|(bridge, lanes)| {
            let clock = bridge.lvds_clock(hz, lanes.rate_bps).ok()?;
            // Lanes that are faster than the LVDS links rest after each line.
            // So do those that REFCLK makes faster than the pixels.
            let link_hz = if bridge.table.refclk.is_some() { hz / bridge.links } else { clock.hz };
            let needed_bps = self.lanes.as_ref()?.needed_bps((link_hz + 1) * bridge.links);
            if u64::from(lanes.rate_bps) > needed_bps {
                lanes.dsi.video_mode = Some(VideoMode::Burst);
            }
            Some(registers::of(bridge, sheet, &mode.timing, lanes.rate_bps, clock))
        });
        Fit { mode, lanes, host, bridge }
    }
}
