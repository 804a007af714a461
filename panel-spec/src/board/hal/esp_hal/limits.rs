//! What esp-hal 1.2 and `panel-esp-hal` would refuse, panic on or cut short at start-up.
//!
//! A spec can replace any limit of its host's profile, and the code that starts the chip stays the
//! same. So these checks state that code's limits themselves, and look at what the fit has chosen.

use std::ops::RangeInclusive;

use panel_core::Axis;
use panel_core::dsi::{CommandSpeed, VideoMode};
use panel_core::frame::Layout;
use panel_core::hal::esp32::{self, CRYSTAL_HZ, LANE_RATES_BPS, LEAST_LEAD_US};
use panel_core::timing::Measure;

use crate::board::claims::Claims;
use crate::board::{Context, check_registers, later};
use crate::diagnostic::{At, Check, Place, Report, listed};
use crate::model::{Lanes, Role, Sequence};
use crate::quantity::Frequency;
use crate::spec::host::MemoryKind;

const MHZ: u32 = 1_000_000;
const MIB: u32 = 1 << 20;

/// What one feature of `panel-esp-hal` can start.
struct Support {
    feature: &'static str,
    gpios: &'static [RangeInclusive<u32>],
    has_dsi: bool,
    psram_mhz: &'static [u32],
    /// Those at which esp-hal does not tune the timing, and which it advises against.
    untuned_psram_mhz: &'static [u32],
    /// Each number of data lines, with the most bytes that esp-hal finds and maps on it.
    psram_widths: &'static [(u32, u32)],
}

#[expect(clippy::single_range_in_vec_init, reason = "these are lists of ranges")]
const FEATURES: [Support; 2] = [
    Support {
        feature: "esp32s3",
        gpios: &[0..=21, 26..=48],
        has_dsi: false,
        psram_mhz: &[40, 80, 120],
        untuned_psram_mhz: &[120],
        // The flash shares 32 MiB of addresses, so esp-hal panics on a PSRAM of that size.
        psram_widths: &[(4, 8 * MIB), (8, 16 * MIB)],
    },
    Support {
        feature: "esp32p4",
        gpios: &[0..=54],
        has_dsi: true,
        psram_mhz: &[20, 80, 125, 200, 250],
        untuned_psram_mhz: &[],
        psram_widths: &[(16, 64 * MIB)],
    },
];

/// The masters of both chips. `SPI0` and `SPI1` belong to the flash.
const BUSES: [(&str, [&str; 2]); 2] = [("I2C", ["I2C0", "I2C1"]), ("SPI", ["SPI2", "SPI3"])];

/// `frame` is `None` if the memory has a fault that is already reported.
pub(super) fn check(
    context: &Context<'_>,
    claims: &Claims<'_>,
    frame: Option<Layout>,
    report: &mut Report,
) {
    let Some(feature) = &context.firmware.feature else { return };
    let Some(support) = FEATURES.iter().find(|it| it.feature == feature.value) else {
        let message = format!("panel-esp-hal has no feature `{}`", feature.value);
        let known = FEATURES.map(|it| it.feature);
        report.add(Check::BoardSupport, &feature.place, message).suggest(feature, &known);
        return;
    };
    for (name, place) in claims.places() {
        check_part(support, name, place, report);
    }
    let Some(frame) = frame else { return };
    if let Some((name, kind)) = context.host.memory.as_ref().and_then(|it| it.stated_kind()) {
        check_psram_clock(support, &name.place, kind, report);
        check_psram_bus(context, support, kind, report);
    }
    match (&context.fit.lanes, support.has_dsi) {
        (Some(lanes), true) => {
            check_lanes(context, lanes, report);
            check_fixed_settings(context, lanes, report);
            check_dsi_clock(context, report);
            check_dsi_mode(context, lanes, frame, report);
        }
        (None, false) => check_rgb_mode(context, frame, report),
        (_, has_dsi) => {
            let link = if has_dsi { "DSI" } else { "parallel RGB" };
            let message = format!("on the {}, esp-hal drives only {link}", support.feature);
            let outputs = context.host.outputs.as_ref().map_or(&feature.place, |it| &it.place);
            report.add(Check::BoardSupport, later(outputs, &feature.place), message);
        }
    }
}

fn check_part(support: &Support, name: &str, place: &Place, report: &mut Report) {
    let known = if let Some(number) = name.strip_prefix("GPIO").and_then(|it| it.parse().ok()) {
        if support.gpios.iter().any(|range| range.contains(&number)) {
            return;
        }
        let text = |it: &RangeInclusive<u32>| format!("GPIO{} to GPIO{}", it.start(), it.end());
        support.gpios.iter().map(text).collect::<Vec<_>>().join(" and ")
    } else {
        let bus = BUSES.iter().find(|(kind, all)| name.starts_with(kind) && !all.contains(&name));
        let Some((_, all)) = bus else { return };
        all.join(" and ")
    };
    let message =
        format!("esp-hal has no `{name}` to use on the {}: it has {known}", support.feature);
    report.add(Check::BoardPin, place, message);
}

/// `chosen` is the line that names the kind.
fn check_psram_clock(support: &Support, chosen: &Place, kind: &MemoryKind, report: &mut Report) {
    let Some(clock) = &kind.clock else { return };
    let (hz, place) = (clock.to_u32(), later(&clock.place, chosen));
    let mhz = hz / MHZ;
    if !support.psram_mhz.contains(&mhz) {
        let known = listed(support.psram_mhz, "or");
        let message = format!("esp-hal runs the PSRAM at {known} MHz, and not at {}", clock.value);
        report.add(Check::BoardSupport, place, message);
    } else if support.untuned_psram_mhz.contains(&mhz) {
        let message = format!(
            "esp-hal does not tune the PSRAM's timing, and advises against {mhz} MHz: the memory \
             may not start, or may fail as the chip warms"
        );
        report.add(Check::HostDriver, place, message).help("choose a `kind` with a slower clock");
    } else if hz % MHZ != 0 {
        let message = format!("esp-hal runs the PSRAM at {mhz} MHz, and not at {}", clock.value);
        report.add(Check::HostDriver, place, message);
    }
}

fn check_psram_bus(
    context: &Context<'_>,
    support: &Support,
    kind: &At<MemoryKind>,
    report: &mut Report,
) {
    let widths = support.psram_widths;
    let stated = kind.data_lines.as_ref();
    let found = widths.iter().find(|(lines, _)| stated.is_some_and(|it| it.to_u32() == *lines));
    // These only warn, since esp-hal tries each width when it is given none.
    let known = listed(&widths.iter().map(|(lines, _)| lines).collect::<Vec<_>>(), "or");
    match (stated, found) {
        (Some(lines), None) => {
            let message = format!("esp-hal's PSRAM has {known} data lines, so this has no effect");
            report.add(Check::HostDriver, &lines.place, message);
        }
        (None, _) if widths.len() > 1 => {
            let message = "esp-hal has to guess whether this PSRAM is quad or octal, which it \
                           calls unreliable";
            let help = format!("state the number of its `data_lines`: {known}");
            report.add(Check::HostDriver, &kind.place.of_key(), message).help(help);
        }
        _ => {}
    }
    let largest = found.or(widths.last()).map(|&(_, bytes)| bytes);
    if let Some((size, most)) = context.table.memory_size.as_ref().zip(largest)
        && size.to_u32() > most
    {
        let message = format!("esp-hal starts at most {} MiB of this kind of PSRAM", most / MIB);
        let help = "esp-hal finds the size itself, so a larger chip fails whatever is stated here";
        report.add(Check::BoardMemory, &size.place, message).help(help);
    }
}

fn check_frame_size(context: &Context<'_>, frame: Layout, most_bytes: usize, report: &mut Report) {
    let bytes = frame.frame_bytes();
    if bytes > most_bytes {
        let message =
            format!("the frame has {bytes} bytes, and the DMA sends at most {most_bytes}");
        report.add(
            Check::BoardMemory,
            context.fit.mode.place_of(Measure::HorizontalActive),
            message,
        );
    }
}

fn check_rgb_mode(context: &Context<'_>, frame: Layout, report: &mut Report) {
    /// From 40 MHz divided by 256 to 240 MHz divided by 2, each halved once more.
    const CLOCKS_HZ: RangeInclusive<u32> = 78_125..=60 * MHZ;
    let mode = &context.fit.mode;
    let (line, lines, hz) =
        (mode.timing.horizontal, mode.timing.vertical, mode.timing.pixel_clock_hz);
    let figures = [
        (Measure::HorizontalSync, line.sync.into(), 1..=128),
        (Measure::HorizontalSyncAndBackPorch, lead(line), 1..=2048),
        (Measure::HorizontalTotal, line.total().into(), 1..=4096),
        (Measure::VerticalSync, lines.sync.into(), 1..=128),
        (Measure::VerticalSyncAndBackPorch, lead(lines), 1..=255),
        (Measure::VerticalTotal, lines.total().into(), 1..=1024),
    ];
    check_registers(context, "", &figures, report);
    check_frame_size(context, frame, esp32::MOST_RGB_FRAME_BYTES, report);
    check_time_to_restart(context, report);
    if !CLOCKS_HZ.contains(&hz) {
        let [least, most, clock] = [*CLOCKS_HZ.start(), *CLOCKS_HZ.end(), hz].map(Frequency::from);
        let message = format!("esp-hal makes a pixel clock of {least} to {most}, and not {clock}");
        report.add(Check::BoardSupport, mode.place_of(Measure::PixelClock), message);
    }
}

/// `panel-esp-hal` restarts the DMA between the end of the vsync pulse and the first pixel.
fn check_time_to_restart(context: &Context<'_>, report: &mut Report) {
    let mode = &context.fit.mode;
    let (line, lines) = (mode.timing.horizontal, mode.timing.vertical);
    let pixels = u64::from(line.total()) * u64::from(lines.back_porch) + lead(line);
    let us = pixels * u64::from(MHZ) / u64::from(mode.timing.pixel_clock_hz.max(1));
    if us < LEAST_LEAD_US {
        let message = format!(
            "the first pixel comes {us} µs after the vsync, and a restart of the DMA needs \
             {LEAST_LEAD_US} µs: after an underrun, the picture stays shifted"
        );
        report.add(Check::HostDriver, mode.place_of(Measure::VerticalBackPorch), message);
    }
}

/// What comes before the picture.
fn lead(axis: Axis) -> u64 {
    u64::from(axis.sync) + u64::from(axis.back_porch)
}

fn check_lanes(context: &Context<'_>, lanes: &Lanes, report: &mut Report) {
    const MOST_LANES: u8 = 2;
    let Some(interface) = &context.sheet.spec.interface else { return };
    if lanes.dsi.lanes > MOST_LANES {
        let message = format!("esp-hal drives 1 or 2 lanes, and not {}", lanes.dsi.lanes);
        let place = interface.lanes.as_ref().map_or(&interface.place, |it| &it.place);
        report.add(Check::BoardSupport, place, message);
    }
    if !LANE_RATES_BPS.contains(&lanes.rate_bps) {
        let [least, most, mbps] = [*LANE_RATES_BPS.start(), *LANE_RATES_BPS.end(), lanes.rate_bps]
            .map(|bps| f64::from(bps) / f64::from(MHZ));
        let message =
            format!("esp-hal runs a lane at {least} to {most} Mbit/s, and not at {mbps} Mbit/s");
        let place = interface.lane_rate.as_ref().map_or(&interface.place, |it| &it.place);
        report.add(Check::BoardSupport, place, message);
    }
}

/// What esp-hal has no setting for.
fn check_fixed_settings(context: &Context<'_>, lanes: &Lanes, report: &mut Report) {
    let (Some(interface), Some(host)) = (&context.sheet.spec.interface, &context.host.dsi) else {
        return;
    };
    let source = host.clock.as_ref().and_then(|chain| context.host.sources_of(chain)?.first());
    let settings = [
        (
            lanes.dsi.video_mode.is_some_and(|mode| mode != VideoMode::Burst),
            interface.video_mode.as_ref().map(|it| &it.place),
            "sends video in bursts",
        ),
        (
            lanes.dsi.eot_packets == Some(false),
            interface.eot_packets.as_ref().map(|it| &it.place),
            "sends EoT packets",
        ),
        (
            lanes.dsi.command_speed == Some(CommandSpeed::HighSpeed),
            interface.command_speed.as_ref().map(|it| &it.place),
            "sends commands in low-power mode",
        ),
        (
            lanes.clock.as_ref().is_some_and(|clock| clock.source_hz != CRYSTAL_HZ),
            source.map(|it| &it.place),
            "makes the lanes' clock from the crystal of 40 MHz",
        ),
    ];
    for (differs, place, behaviour) in settings {
        if differs {
            let message = format!("esp-hal always {behaviour}");
            report.add(Check::BoardSupport, place.unwrap_or(&host.place), message);
        }
    }
}

/// esp-hal is given the source and the frequency, and takes the nearest whole divider.
fn check_dsi_clock(Context { fit, host, .. }: &Context<'_>, report: &mut Report) {
    const SOURCES_HZ: [u32; 3] = [esp32::FAST_PLL_HZ, esp32::SLOW_PLL_HZ, CRYSTAL_HZ];
    const MOST_DIVIDER: u64 = 256;
    let setting = fit.host.as_ref().and_then(|host| host.clock.as_ref());
    let Some(setting) = setting.filter(|it| SOURCES_HZ.contains(&it.source_hz)) else {
        let known = listed(&SOURCES_HZ.map(Frequency::from), "or");
        let message = format!("esp-hal needs a `host.clock` whose `source` is {known}");
        let source = host.clock.as_ref().and_then(|chain| host.sources_of(chain)?.first());
        report.add(Check::BoardSupport, source.map_or(&host.place, |it| &it.place), message);
        return;
    };
    let (source_hz, hz) = (u64::from(setting.source_hz), fit.mode.timing.pixel_clock_hz);
    if 2 * source_hz >= (2 * MOST_DIVIDER + 1) * u64::from(hz) {
        let [source, clock] = [setting.source_hz, hz].map(Frequency::from);
        let message =
            format!("esp-hal divides {source} by at most {MOST_DIVIDER}, and cannot make {clock}");
        report.add(Check::BoardSupport, fit.mode.place_of(Measure::PixelClock), message);
    }
}

fn check_dsi_mode(context: &Context<'_>, lanes: &Lanes, frame: Layout, report: &mut Report) {
    const WORD_BYTES: usize = 8;
    /// The bridge counts a frame's words in 22 bits.
    const MOST_FRAME_BYTES: usize = ((1 << 22) - 1) * WORD_BYTES;
    let mode = &context.fit.mode;
    let (line, lines) = (mode.timing.horizontal, mode.timing.vertical);
    let figures = [
        (Measure::HorizontalTotal, line.total().into(), 1..=4095),
        (Measure::VerticalFrontPorch, lines.front_porch.into(), 0..=1023),
        (Measure::VerticalSync, lines.sync.into(), 0..=1023),
        (Measure::VerticalBackPorch, lines.back_porch.into(), 0..=1023),
        (Measure::VerticalTotal, lines.total().into(), 1..=4095),
    ];
    check_registers(context, "", &figures, report);

    let byte_clocks = |pixels: u32| {
        let divisor = 8 * u64::from(mode.timing.pixel_clock_hz.max(1));
        (u64::from(pixels) * u64::from(lanes.rate_bps) + divisor / 2) / divisor
    };
    let times = [
        (Measure::HorizontalSync, byte_clocks(line.sync.into()), 0..=4095),
        (Measure::HorizontalBackPorch, byte_clocks(line.back_porch.into()), 0..=4095),
        (Measure::HorizontalTotal, byte_clocks(line.total()), 0..=32767),
    ];
    check_registers(context, " of the lanes' byte clocks", &times, report);

    check_frame_size(context, frame, MOST_FRAME_BYTES, report);
    if !frame.frame_bytes().is_multiple_of(WORD_BYTES) {
        let bytes = frame.frame_bytes();
        let message = format!("the frame has {bytes} bytes, and the DMA sends only multiples of 8");
        report.add(Check::BoardMemory, mode.place_of(Measure::HorizontalActive), message);
    }
}

/// esp-hal's DSI host sends either commands or video.
pub(super) fn check_no_commands_in_video(sequence: &Sequence, report: &mut Report) {
    let cycle = sequence.cycle();
    let mut parts = cycle.split(|&edge| sequence.signal(edge).role == Role::Video);
    let mut during_video = parts.nth(1).into_iter().flatten();
    if let Some(&edge) = during_video.find(|&&edge| !sequence.table(edge).is_empty()) {
        let name = sequence.edge_name(edge);
        let message = format!("`{name}` comes while video runs, when esp-hal cannot send commands");
        report.add(Check::BoardSupport, &sequence.signal(edge).place, message);
    }
}
