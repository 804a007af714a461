//! What lies between the host and the panel: DSI lanes, and perhaps a bridge.

use panel_core::Link;
use panel_core::dsi::VideoMode;

use super::bounds::Bounds;
use super::bridge::Bridge;
use super::explain::Misfit;
use super::lanes::LaneRates;
use super::registers;
use super::span::Reason;
use crate::diagnostic::Report;
use crate::model::{self, Datasheet, Fit, Mode};
use crate::spec::host::Host;

/// Both are `None` on a link that is not DSI.
pub(super) struct Transport<'a> {
    lanes: Option<LaneRates>,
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

    /// Adds the limits of the host's lanes. `None` if a fault has been reported.
    pub(super) fn add_host(
        &mut self,
        host: &Host,
        sheet: &Datasheet,
        report: &mut Report,
    ) -> Option<()> {
        let (Some(lanes), Some(dsi)) = (&mut self.lanes, &host.dsi) else { return Some(()) };
        let count = match &self.bridge {
            Some(bridge) => &bridge.table.lanes,
            None => sheet.spec.interface.as_ref()?.lanes.as_ref()?,
        };
        lanes.add_host(dsi, &count.place, report)
    }

    pub(super) fn check_lanes(&mut self) -> Result<(), Misfit> {
        self.lanes.as_mut().map_or(Ok(()), LaneRates::check)
    }

    pub(super) fn bound(&self, bounds: &mut Bounds) {
        let Some(lanes) = &self.lanes else { return };
        let is_clock_free =
            |it: &Bridge<'_>| it.table.dsi_clock.is_some() || it.table.refclk.is_some();
        let is_burst = lanes.dsi.video_mode == Some(VideoMode::Burst);
        lanes.bound(bounds, is_burst || self.bridge.as_ref().is_some_and(is_clock_free));
        if let Some(bridge) = &self.bridge {
            bridge.bound(bounds);
        }
    }

    /// What the bridge has against a pixel clock that keeps the bounds.
    pub(super) fn refusal(&self, pixel_clock_hz: u32) -> Option<Reason> {
        let bridge = self.bridge.as_ref()?;
        bridge.lvds_clock(pixel_clock_hz, self.lanes.as_ref()?.rate(pixel_clock_hz)?.hz).err()
    }

    /// All the settings for `mode`, which keeps the bounds and is not refused.
    pub(super) fn fit(&self, sheet: &Datasheet, mode: Mode, host: Option<model::Host>) -> Fit {
        let hz = mode.timing.pixel_clock_hz;
        let mut lanes = self.lanes.as_ref().and_then(|rates| Some(rates.at(rates.rate(hz)?)));
        let bridge = self.bridge.as_ref().zip(lanes.as_mut()).and_then(|(bridge, lanes)| {
            let clock = bridge.lvds_clock(hz, lanes.rate_bps).ok()?;
            // Lanes that are faster than the LVDS links rest after each line.
            let needed_bps = self.lanes.as_ref()?.needed_bps((clock.hz + 1) * bridge.links);
            if u64::from(lanes.rate_bps) > needed_bps {
                lanes.dsi.video_mode = Some(VideoMode::Burst);
            }
            Some(registers::of(bridge, sheet, &mode.timing, lanes.rate_bps, clock))
        });
        Fit { mode, lanes, host, bridge }
    }
}
