//! The registers of the DSI host that embassy leaves alone. They are described in ST's RM0386.

use embassy_stm32::pac::DSIHOST as DSI;
use embedded_hal::delay::DelayNs;
use panel_core::dsi::{CommandSpeed, Dsi, LaneTiming, PixelFormat, VideoMode};
use panel_core::host::Fit;

use crate::Error;
use crate::clocks::{becomes, stage};

/// ST's firmware waits at least this long before it trusts the PLL's lock flag.
const PLL_SETTLING_US: u32 = 400;

const fn link_and_timing(fit: &Fit) -> (Dsi, LaneTiming) {
    let timing = fit.lane_timing.expect("the host's profile has no `host.dsi.low_power`");
    (fit.dsi.expect("the panel has no DSI"), timing)
}

/// `value` for a field of `bits` bits. It fails the build if the field is too small.
const fn field(value: u32, bits: u32) -> u16 {
    assert!(value >> bits == 0, "a value of the mode is too large for the DSI host's registers");
    value as u16
}

/// The PLL, the PHY and the way that packets are sent.
#[derive(Clone, Copy)]
pub(super) struct Link {
    input_divider: u8,
    multiplier: u8,
    output_divider_code: u8,
    /// The time of one bit, in quarters of a nanosecond.
    unit_interval: u8,
    lanes: u8,
    escape_divider: u8,
    mode_change: u8,
    stop_wait: u8,
    has_continuous_clock: bool,
    has_eot_packets: bool,
    has_low_power_commands: bool,
}

impl Link {
    pub(super) const fn new(fit: &Fit) -> Self {
        let (dsi, timing) = link_and_timing(fit);
        let rate_bps = fit.lane_rate_bps.expect("a DSI link has a rate");
        Self {
            input_divider: stage(fit.lane_clock, "idf") as u8,
            multiplier: stage(fit.lane_clock, "ndiv") as u8,
            output_divider_code: stage(fit.lane_clock, "odf").ilog2() as u8,
            unit_interval: field(4_000_000_000 / rate_bps, 6) as u8,
            lanes: dsi.lanes,
            escape_divider: field(timing.escape_divider, 8) as u8,
            mode_change: field(timing.mode_change, 8) as u8,
            stop_wait: field(timing.stop_wait, 8) as u8,
            has_continuous_clock: !matches!(dsi.continuous_clock, Some(false)),
            has_eot_packets: matches!(dsi.eot_packets, Some(true)),
            has_low_power_commands: !matches!(dsi.command_speed, Some(CommandSpeed::HighSpeed)),
        }
    }

    /// Starts the regulator, the PLL and the PHY, and selects command mode.
    pub(super) fn power_up(&self) -> Result<(), Error> {
        self.start_pll().then_some(()).ok_or(Error::DsiNotReady)?;
        DSI.wpcr0().write(|bits| bits.set_uix4(self.unit_interval));
        DSI.ccr().write(|bits| bits.set_txeckdiv(self.escape_divider));
        DSI.pctlr().write(|bits| {
            bits.set_den(true);
            bits.set_cke(true);
        });
        DSI.pconfr().write(|bits| {
            bits.set_nl(self.lanes - 1);
            bits.set_sw_time(self.stop_wait);
        });
        DSI.cltcr().write(|bits| {
            bits.set_hs2lp_time(self.mode_change.into());
            bits.set_lp2hs_time(self.mode_change.into());
        });
        DSI.dltcr().write(|bits| {
            bits.set_hs2lp_time(self.mode_change);
            bits.set_lp2hs_time(self.mode_change);
        });
        DSI.pcr().write(|bits| {
            bits.set_ettxe(self.has_eot_packets);
            // A read needs the bus to turn around.
            bits.set_btae(true);
        });
        DSI.cmcr().write(|bits| {
            bits.set_dsw0tx(self.has_low_power_commands);
            bits.set_dsw1tx(self.has_low_power_commands);
            bits.set_dlwtx(self.has_low_power_commands);
            bits.set_dsr0tx(self.has_low_power_commands);
            bits.set_mrdps(self.has_low_power_commands);
        });
        DSI.clcr().write(|bits| {
            bits.set_dpcc(true);
            bits.set_acr(!self.has_continuous_clock);
        });
        select_command_mode();
        Ok(())
    }

    fn start_pll(&self) -> bool {
        DSI.wrpcr().write(|bits| {
            bits.set_regen(true);
            bits.set_idf(self.input_divider);
            bits.set_ndiv(self.multiplier);
            bits.set_odf(self.output_divider_code);
        });
        if !becomes(|| DSI.wisr().read().rrs()) {
            return false;
        }
        DSI.wrpcr().modify(|bits| bits.set_pllen(true));
        crate::delay().delay_us(PLL_SETTLING_US);
        becomes(|| DSI.wisr().read().pllls())
    }
}

pub(super) fn select_command_mode() {
    DSI.mcr().write(|bits| bits.set_cmdm(true));
}

pub(super) fn power_down() {
    DSI.clcr().write(|_| {});
    DSI.pctlr().write(|_| {});
    DSI.wrpcr().write(|_| {});
}

/// Video mode. The horizontal times are in lane byte clocks.
pub(super) struct Video {
    mode_code: u8,
    color_code: u8,
    is_loosely_packed: bool,
    has_low_power_commands: bool,
    width: u16,
    sync: u16,
    back_porch: u16,
    line: u16,
    height: u16,
    sync_lines: u16,
    back_porch_lines: u16,
    front_porch_lines: u16,
    blank_line_packet_bytes: u8,
    active_line_packet_bytes: u8,
}

impl Video {
    pub(super) const fn new(fit: &Fit) -> Self {
        let (dsi, timing) = link_and_timing(fit);
        let lines = fit.mode.vertical;
        Self {
            mode_code: match dsi.video_mode {
                None | Some(VideoMode::SyncPulse) => 0,
                Some(VideoMode::SyncEvent) => 1,
                Some(VideoMode::Burst) => 2,
                Some(_) => panic!("the DSI host does not have this video mode"),
            },
            color_code: match dsi.pixel_format {
                PixelFormat::Rgb565 => 0,
                PixelFormat::Rgb666Packed | PixelFormat::Rgb666 => 3,
                PixelFormat::Rgb888 => 5,
                _ => panic!("the DSI host does not have this pixel format"),
            },
            is_loosely_packed: matches!(dsi.pixel_format, PixelFormat::Rgb666),
            has_low_power_commands: Link::new(fit).has_low_power_commands,
            width: field(fit.mode.horizontal.active as u32, 14),
            sync: field(timing.sync, 12),
            back_porch: field(timing.back_porch, 12),
            line: field(timing.line, 15),
            height: field(lines.active as u32, 14),
            sync_lines: field(lines.sync as u32, 10),
            back_porch_lines: field(lines.back_porch as u32, 10),
            front_porch_lines: field(lines.front_porch as u32, 10),
            blank_line_packet_bytes: field(timing.blank_line_packet_bytes, 8) as u8,
            active_line_packet_bytes: field(timing.active_line_packet_bytes, 8) as u8,
        }
    }

    /// Programs video mode, and selects it. The host has to be disabled.
    pub(super) fn select(&self) {
        DSI.vmcr().write(|bits| {
            bits.set_vmt(self.mode_code);
            // The lanes go to low-power mode in every blanking that is long enough.
            bits.set_lpvsae(true);
            bits.set_lpvbpe(true);
            bits.set_lpvfpe(true);
            bits.set_lpvae(true);
            bits.set_lphbpe(true);
            bits.set_lphfpe(true);
            bits.set_lpce(self.has_low_power_commands);
        });
        DSI.lcolcr().write(|bits| {
            bits.set_colc(self.color_code);
            bits.set_lpe(self.is_loosely_packed);
        });
        DSI.wcfgr().write(|bits| bits.set_colmux(self.color_code));
        DSI.lpmcr().write(|bits| {
            bits.set_lpsize(self.blank_line_packet_bytes);
            bits.set_vlpsize(self.active_line_packet_bytes);
        });
        // A line is one packet.
        DSI.vpcr().write(|bits| bits.set_vpsize(self.width));
        DSI.vhsacr().write(|bits| bits.set_hsa(self.sync));
        DSI.vhbpcr().write(|bits| bits.set_hbp(self.back_porch));
        DSI.vlcr().write(|bits| bits.set_hline(self.line));
        DSI.vvsacr().write(|bits| bits.set_vsa(self.sync_lines));
        DSI.vvbpcr().write(|bits| bits.set_vbp(self.back_porch_lines));
        DSI.vvfpcr().write(|bits| bits.set_vfp(self.front_porch_lines));
        DSI.vvacr().write(|bits| bits.set_va(self.height));
        DSI.mcr().write(|bits| bits.set_cmdm(false));
    }
}
