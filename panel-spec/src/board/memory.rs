//! The frame's format, and the memory that holds it.

use panel_core::frame::{Format, Layout};

use super::claims::Claims;
use super::{Context, unsupported};
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{self, FrameMemory};

/// A memory, with its size and the line that decides that.
pub(crate) struct Store<'a> {
    pub(super) memory: FrameMemory,
    pub(super) bytes: u32,
    pub(super) place: &'a Place,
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
    let Store { memory, bytes, place } = context.hal.memory(context, name, kind, claims, report)?;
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
    let is_readable = |bits| context.hal.reads_frame(bits, context.fit.lanes.as_ref());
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

/// Reports that the HAL cannot use the memory that the spec has chosen by `name`.
pub(super) fn unusable<T>(
    context: &Context<'_>,
    name: &At<String>,
    usable: &str,
    report: &mut Report,
) -> Option<T> {
    let hal = context.firmware.hal.word();
    unsupported(&name.place, format!("with {hal}, the frame buffer has to be in {usable}"), report)
}
