//! The frame's format, and the memory that holds it.

use std::ops::RangeInclusive;

use panel_core::frame::{Format, Layout};

use super::claims::Claims;
use super::{Context, refuse, required, unsupported};
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{self, FrameMemory, Line, Sdram};
use crate::quantity::{Count, ShortTime};
use crate::spec::board as stated;
use crate::spec::host::{Hal, MemoryKind, Technology};

/// Every SDRAM that an FMC's two bank address pins can reach in full has four.
const INTERNAL_BANKS: u32 = 4;
/// The FMC has four bits for each time.
const MOST_CLOCKS: u32 = 16;
/// The clocks from one refresh to the next that the FMC's counter holds, with its margin of 20.
const REFRESH_CLOCKS: RangeInclusive<u64> = 61..=8211;

/// A memory, with its size and the line that decides that.
struct Store<'a> {
    memory: FrameMemory,
    bytes: u32,
    place: &'a Place,
}

pub(super) fn read<'a>(
    context: &Context<'a>,
    claims: &mut Claims<'a>,
    report: &mut Report,
) -> Option<(Layout, FrameMemory)> {
    let fitted = context.fit.host.as_ref().and_then(|host| host.memory.as_ref());
    let table = context.host.memory.as_ref();
    let (Some(fitted), Some((name, kind))) =
        (fitted.filter(|it| !it.is_assumed), table.and_then(|it| it.value.stated_kind()))
    else {
        let message = "a board has to state the `kind` and the `bits_per_pixel` of `host.memory`";
        report.add(Check::MissingKey, &context.table.place, message);
        return None;
    };
    claims.reserve(kind.reserved_pins.as_deref());
    let depth = table.and_then(|it| it.bits_per_pixel.as_ref()).map_or(&name.place, |it| &it.place);
    let layout = layout(context, fitted, depth, report);
    let Store { memory, bytes, place } = memory(context, name, kind, claims, report)?;
    let layout = layout?;
    if layout.frame_bytes() > bytes as usize {
        let Layout { width, height, .. } = layout;
        let message = format!(
            "a frame of {width} x {height} pixels at {} bits needs {} bytes, and the memory has \
             {bytes}",
            fitted.bits_per_pixel,
            layout.frame_bytes(),
        );
        let is_depth_later = depth.source().depth < place.source().depth;
        let (here, there) = if is_depth_later { (depth, place) } else { (place, depth) };
        report.add(Check::BoardMemory, here, message).also(there, "this decides it too");
    }
    Some((layout, memory))
}

fn layout(
    context: &Context<'_>,
    memory: &model::Memory,
    place: &Place,
    report: &mut Report,
) -> Option<Layout> {
    let formats = [(16, Format::Rgb565), (24, Format::Rgb888), (32, Format::Argb8888)];
    // esp-hal sends the frame's bytes as they are, and an LTDC converts them.
    let is_readable = |bits: u32| match (context.hal(), &context.fit.lanes) {
        (Hal::EmbassyStm32, _) => true,
        (Hal::EspHal, Some(lanes)) => bits == lanes.dsi.pixel_format.bits_on_wire().into(),
        (Hal::EspHal, None) => bits == 16,
    };
    let readable: Vec<_> = formats.into_iter().filter(|&(bits, _)| is_readable(bits)).collect();
    let Some(&(_, format)) = readable.iter().find(|(bits, _)| *bits == memory.bits_per_pixel)
    else {
        let sizes: Vec<_> = readable.iter().map(|(bits, _)| bits.to_string()).collect();
        let message = match sizes[..] {
            [] => "no frame buffer has the link's pixel format".into(),
            _ => format!(
                "on this host and link, a frame buffer has {} bits a pixel, and not {}",
                sizes.join(" or "),
                memory.bits_per_pixel
            ),
        };
        return unsupported(place, message, report);
    };
    let mode = context.fit.mode.timing;
    // More hidden columns than a mode can have are reported with the wiring.
    let [left, right] = context.sheet.spec.hidden_columns().map(|it| it.try_into().unwrap_or(0));
    Some(
        Layout::new(mode.horizontal.active, mode.vertical.active, format)
            .with_hidden_columns(left, right),
    )
}

fn memory<'a>(
    context: &Context<'a>,
    name: &At<String>,
    kind: &At<MemoryKind>,
    claims: &mut Claims<'_>,
    report: &mut Report,
) -> Option<Store<'a>> {
    let board = context.table;
    let technology = kind.technology.as_deref().copied();
    let is_psram = match (context.hal(), technology) {
        (Hal::EmbassyStm32, Some(Technology::Sdram)) => {
            refuse(&board.memory_size, "an SDRAM's size follows from its pins", report);
            let table = required(&board.sdram, &board.place, "sdram", report)?;
            return sdram(table, kind, claims, report);
        }
        (Hal::EmbassyStm32, Some(Technology::Internal)) => false,
        (Hal::EspHal, Some(Technology::Psram)) => true,
        (hal, _) => {
            let usable = if hal == Hal::EspHal { "PSRAM" } else { "SDRAM or the internal RAM" };
            let message = format!("with {}, the frame buffer has to be in {usable}", hal.word());
            return unsupported(&name.place, message, report);
        }
    };
    refuse(&board.sdram, "the frame buffer is not in SDRAM", report);
    let size = required(&board.memory_size, &board.place, "memory_size", report)?;
    let bytes = size.to_u32();
    let memory = if is_psram {
        let hz = required(&kind.clock, &kind.place, "clock", report)?.to_u32();
        let data_lines = kind.data_lines.as_ref().map(|it| it.to_u32());
        FrameMemory::Psram { mhz: hz / 1_000_000, data_lines, bytes }
    } else {
        FrameMemory::Internal
    };
    Some(Store { memory, bytes, place: &size.place })
}

fn sdram<'a>(
    table: &'a At<stated::Sdram>,
    kind: &At<MemoryKind>,
    claims: &mut Claims<'_>,
    report: &mut Report,
) -> Option<Store<'a>> {
    let clock_hz = required(&kind.clock, &kind.place, "clock", report)?.to_u32();
    let width = required(&kind.data_lines, &kind.place, "data_lines", report)?;
    let width = in_range(width, 8..=32, report)?;
    let bank = in_range(&table.bank, 1..=2, report);
    let column_bits = in_range(&table.column_bits, 8..=11, report);
    let cas_latency = in_range(&table.cas_latency, 1..=3, report);
    let row_bits = pin_count(&table.address, 11..=13, report);
    pin_count(&table.bank_address, 2..=2, report);
    pin_count(&table.data, width..=width, report);
    pin_count(&table.byte_mask, width / 8..=width / 8, report);
    let times = [
        ("exit_self_refresh", &table.exit_self_refresh),
        ("active_to_precharge", &table.active_to_precharge),
        ("row_cycle", &table.row_cycle),
        ("row_precharge", &table.row_precharge),
        ("row_to_column", &table.row_to_column),
    ];
    let times = times.map(|(name, time)| Some((name, clocks(time, clock_hz, report)?)));
    let lines = sdram_lines(table, bank?, claims, report);

    let (row_bits, column_bits) = (row_bits?, column_bits?);
    let refresh_ns = (u64::from(table.refresh.to_u32()) * 1000) >> row_bits;
    if !REFRESH_CLOCKS.contains(&(refresh_ns * u64::from(clock_hz) / 1_000_000_000)) {
        let message = format!("the FMC cannot refresh a row every {refresh_ns} ns");
        report.add(Check::Value, &table.refresh.place, message);
    }
    let mut settings = vec![
        ("bank", bank?),
        ("row_bits", row_bits),
        ("column_bits", column_bits),
        ("data_bits", width),
        ("cas_latency", cas_latency?),
        ("clock_hz", clock_hz),
        ("refresh_ns", refresh_ns.try_into().ok()?),
    ];
    settings.extend(times.into_iter().collect::<Option<Vec<_>>>()?);
    let bytes = (INTERNAL_BANKS * width / 8) << (row_bits + column_bits);
    let memory = FrameMemory::Sdram(Sdram { settings, lines });
    Some(Store { memory, bytes, place: &table.column_bits.place })
}

fn sdram_lines(
    table: &stated::Sdram,
    bank: u32,
    claims: &mut Claims<'_>,
    report: &mut Report,
) -> Vec<Line> {
    let mut lines = Vec::new();
    for pins in [&table.address, &table.bank_address, &table.data, &table.byte_mask] {
        lines.extend(claims.lines(pins.place.key(), 0, pins, report));
    }
    for pin in [&table.clock_enable, &table.select] {
        lines.extend(claims.line(&format!("{}{}", pin.place.key(), bank - 1), pin, report));
    }
    for pin in [&table.clock, &table.row_strobe, &table.column_strobe, &table.write_enable] {
        lines.extend(claims.line(pin.place.key(), pin, report));
    }
    lines
}

fn range_text(range: &RangeInclusive<u32>) -> String {
    let (least, most) = (range.start(), range.end());
    if least == most { least.to_string() } else { format!("{least} to {most}") }
}

fn in_range(count: &At<Count>, range: RangeInclusive<u32>, report: &mut Report) -> Option<u32> {
    let value = count.to_u32();
    if !range.contains(&value) {
        let message = format!("`{}` is {}, not {value}", count.place.key(), range_text(&range));
        report.add(Check::Value, &count.place, message);
    }
    range.contains(&value).then_some(value)
}

fn pin_count(
    pins: &At<Vec<At<String>>>,
    range: RangeInclusive<u32>,
    report: &mut Report,
) -> Option<u32> {
    let count = u32::try_from(pins.len()).ok().filter(|count| range.contains(count));
    if count.is_none() {
        let (key, needed) = (pins.place.key(), range_text(&range));
        let message = format!("`{key}` has {} pins, and this memory needs {needed}", pins.len());
        report.add(Check::BoardSignal, &pins.place, message);
    }
    count
}

/// The fewest clocks that last as long as `time`.
fn clocks(time: &At<ShortTime>, clock_hz: u32, report: &mut Report) -> Option<u32> {
    let clocks = (u64::from(time.to_u32()) * u64::from(clock_hz)).div_ceil(1_000_000_000);
    let held = u32::try_from(clocks).ok().filter(|it| (1..=MOST_CLOCKS).contains(it));
    if held.is_none() {
        let message = format!("this is {clocks} clocks, and the FMC counts 1 to {MOST_CLOCKS}");
        report.add(Check::Value, &time.place, message);
    }
    held
}
