//! The constants that firmware programs its hardware from.

use panel_core::backlight::PwmLimits;
use panel_core::dsi::Dsi;
use panel_core::{Axis, Limits, Link, Range, Timing};

use super::writer::{Writer, emit, number, option, range};
use crate::diagnostic::printable;
use crate::model::Panel;

pub(super) fn panel(out: &mut Writer, panel: &Panel) {
    out.item("The model name.");
    emit!(out, "pub const NAME: &str = {:?};", panel.name());

    match &panel.edid {
        Ok(bytes) => edid(out, bytes),
        Err(reason) => absent(out, "EDID", reason),
    }

    out.item("The video modes, for the whole panel. The first is preferred.");
    out.open(&format!("pub const MODES: [::panel_core::Timing; {}] = [", panel.sheet.modes.len()));
    for timing in panel.sheet.modes.iter().map(|mode| mode.timing) {
        out.open("::panel_core::Timing {");
        timing_fields(out, timing);
        out.close("},");
    }
    out.close("];");

    limits(out, &panel.sheet.limits);
    super::commands::panel(out, panel);
    super::fit::panel(out, panel);
    if let Some(Link::Dsi(link)) = panel.sheet.link {
        dsi(out, "The DSI link.", link);
        if !panel.sheet.modes.is_empty() {
            out.item("What the preferred mode needs of each lane. For another, ask [`DSI`].");
            out.line("pub const LANE_RATE_BPS: u64 = DSI.lane_rate_bps(&MODES[0]);");
        }
    }
    if let Some(link) = panel.sheet.link {
        out.item("The video link.");
        emit!(
            out,
            "pub const LINK: ::panel_core::Link = ::panel_core::Link::{};",
            constructor(link)
        );
    }
    out.item("All that a mode must keep: the limits, the link, and the EDID's field widths.");
    let format = option(
        panel
            .sheet
            .edid_format()
            .map(|format| format!("::panel_core::timing::EdidFormat::{format:?}")),
    );
    out.line("pub const RULES: ::panel_core::Rules =");
    emit!(
        out,
        "    ::panel_core::Rules::new(LIMITS, {}, {format});",
        option(panel.sheet.link.map(|_| "LINK"))
    );

    out.item(
        "Returns `mode`. In a `const`, one that breaks [`RULES`] fails the build and names the \
         limit.",
    );
    out.line("#[track_caller]");
    out.open("pub const fn check_mode(mode: ::panel_core::Timing) -> ::panel_core::Timing {");
    out.line("RULES.assert(mode)");
    out.close("}");
}

pub(super) fn timing_fields(out: &mut Writer, timing: Timing) {
    emit!(out, "pixel_clock_hz: {},", number(timing.pixel_clock_hz));
    axis(out, "horizontal", timing.horizontal);
    axis(out, "vertical", timing.vertical);
    emit!(out, "interlaced: {},", timing.interlaced);
}

fn edid(out: &mut Writer, bytes: &[u8]) {
    out.item("The EDID, with its checksums.");
    out.open(&format!("pub const EDID: [u8; {}] = [", bytes.len()));
    for row in bytes.chunks(16) {
        out.line(&super::commands::bytes(row));
    }
    out.close("];");
}

/// An item that cannot be made. It is private, so that using it fails, and its note tells why.
pub(super) fn absent(out: &mut Writer, name: &str, reason: &str) {
    out.gap();
    emit!(out, "#[deprecated = {:?}]", printable(reason));
    emit!(out, "const {name}: [u8; 0] = [];");
}

fn axis(
    out: &mut Writer,
    name: &str,
    Axis { active, front_porch, sync, back_porch, polarity }: Axis,
) {
    out.open(&format!("{name}: ::panel_core::Axis {{"));
    emit!(
        out,
        "active: {active}, front_porch: {front_porch}, sync: {sync}, back_porch: {back_porch},"
    );
    emit!(out, "polarity: ::panel_core::Polarity::{polarity:?},");
    out.close("},");
}

fn constructor(link: Link) -> String {
    match link {
        Link::Lvds { links, mapping, .. } => {
            format!("lvds({links}, ::panel_core::lvds::Mapping::{mapping:?})")
        }
        Link::Edp { lanes, lane_rate_mbps, bits_per_pixel, .. } => {
            format!("edp({lanes}, {lane_rate_mbps}, {bits_per_pixel})")
        }
        Link::Dpi {
            bits_per_pixel,
            data_enable,
            sample_edge,
            sync_sample_edge,
            bus_format,
            ..
        } => {
            let enable = option(data_enable.map(|it| format!("::panel_core::Polarity::{it:?}")));
            let edge = |edge| format!("::panel_core::ClockEdge::{edge:?}");
            let mut call =
                format!("dpi({bits_per_pixel}, {enable}, {})", option(sample_edge.map(edge)));
            if let Some(format) = bus_format {
                call += &format!(".with_bus_format(::panel_core::BusFormat::{format:?})");
            }
            if let Some(sync_edge) = sync_sample_edge {
                call += &format!(".with_sync_sample_edge({})", edge(sync_edge));
            }
            call
        }
        Link::Dsi(_) => "Dsi(DSI)".into(),
        other => format!("dpi({}, None, None)", other.bits_per_pixel()),
    }
}

pub(super) fn dsi(out: &mut Writer, doc: &str, link: Dsi) {
    let fields = [
        (
            "video_mode",
            link.video_mode.map(|it| format!("Some(::panel_core::dsi::VideoMode::{it:?})")),
        ),
        ("continuous_clock", link.continuous_clock.map(|it| format!("Some({it})"))),
        (
            "command_speed",
            link.command_speed.map(|it| format!("Some(::panel_core::dsi::CommandSpeed::{it:?})")),
        ),
        ("eot_packets", link.eot_packets.map(|it| format!("Some({it})"))),
        ("lane_rate_mbps", Some(link.lane_rate_mbps).filter(|it| *it != Range::ANY).map(range)),
    ];
    let format = format!("::panel_core::dsi::PixelFormat::{:?}", link.pixel_format);
    let start = format!("::panel_core::dsi::Dsi::new({}, {format})", link.lanes);
    out.item(doc);
    assigned(out, "pub const DSI: ::panel_core::dsi::Dsi", &start, &fields);
}

/// A constant of a struct that may grow, which other crates can only build by assignment. A field
/// with no value stays as it is in `start`.
pub(super) fn assigned(
    out: &mut Writer,
    head: &str,
    start: &str,
    fields: &[(&str, Option<String>)],
) {
    let fields: Vec<_> =
        fields.iter().filter_map(|(name, it)| Some((name, it.as_ref()?))).collect();
    if fields.is_empty() {
        return emit!(out, "{head} = {start};");
    }
    out.open(&format!("{head} = {{"));
    emit!(out, "let mut value = {start};");
    fields.iter().for_each(|(name, value)| emit!(out, "value.{name} = {value};"));
    out.line("value");
    out.close("};");
}

fn limits(out: &mut Writer, limits: &Limits) {
    let rows = [
        ("pixel_clock_hz", limits.pixel_clock_hz),
        ("frame_rate_millihertz", limits.frame_rate_millihertz),
        ("horizontal_active", limits.horizontal_active),
        ("horizontal_front_porch", limits.horizontal_front_porch),
        ("horizontal_sync", limits.horizontal_sync),
        ("horizontal_back_porch", limits.horizontal_back_porch),
        ("horizontal_blanking", limits.horizontal_blanking),
        ("horizontal_total", limits.horizontal_total),
        ("horizontal_sync_and_back_porch", limits.horizontal_sync_and_back_porch),
        ("vertical_sync_and_back_porch", limits.vertical_sync_and_back_porch),
        ("vertical_active", limits.vertical_active),
        ("vertical_front_porch", limits.vertical_front_porch),
        ("vertical_sync", limits.vertical_sync),
        ("vertical_back_porch", limits.vertical_back_porch),
        ("vertical_blanking", limits.vertical_blanking),
        ("vertical_total", limits.vertical_total),
    ];
    let stated = rows.map(|(name, row)| (name, (row != Range::ANY).then(|| range(row))));
    out.item("The datasheet's timing table, for the whole panel and never for one link.");
    assigned(out, "pub const LIMITS: ::panel_core::Limits", "::panel_core::Limits::NONE", &stated);
}

pub(super) fn pwm(out: &mut Writer, pwm: &PwmLimits) {
    let numbers = |pwm: &PwmLimits| {
        [
            ("min_duty_ppm", pwm.min_duty_ppm),
            ("max_duty_ppm", pwm.max_duty_ppm),
            ("low_duty_ppm", pwm.low_duty_ppm),
            ("low_duty_below_hz", pwm.low_duty_below_hz),
            ("hot_plug_min_us", pwm.hot_plug_min_us),
            ("hot_plug_periods", pwm.hot_plug_periods.into()),
        ]
    };
    let stated =
        numbers(pwm).into_iter().filter(|field| !numbers(&PwmLimits::NONE).contains(field));
    let fields: Vec<_> = [("frequency_hz", Some(range(pwm.frequency_hz)))]
        .into_iter()
        .chain(stated.map(|(name, value)| (name, Some(number(value)))))
        .collect();
    out.item("What the dimming input takes. `PWM.at_hz(..)` in a `const` checks your frequency.");
    assigned(
        out,
        "pub const PWM: ::panel_core::backlight::PwmLimits",
        "::panel_core::backlight::PwmLimits::NONE",
        &fields,
    );
}
