//! The frame's format, and the memory that holds it.

use panel_core::frame::{Format, Layout};

use super::claims::Claims;
use super::{Context, refuse, required, sdram, unsupported};
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{self, FrameMemory};
use crate::spec::host::{Hal, MemoryKind, Technology};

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
            let sdram = sdram::read(table, kind, claims, report)?;
            let (bytes, place) = (sdram.bytes(), &table.column_bits.place);
            return Some(Store { memory: FrameMemory::Sdram(sdram), bytes, place });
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
    let size = match &context.firmware.ram {
        Some(ram) if !is_psram => board.memory_size.as_ref().unwrap_or(ram),
        _ => required(&board.memory_size, &board.place, "memory_size", report)?,
    };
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
