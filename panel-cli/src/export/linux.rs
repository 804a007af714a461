//! An entry for the kernel's `panel-simple` or `panel-edp` driver. DRM counts its clock in kHz
//! and its sync by position, and a dual link as a whole.

use panel_core::dsi::{CommandSpeed, Dsi, VideoMode};
use panel_core::{BusFormat, Link, Polarity};
use panel_spec::internal::edid::base::{PRODUCT_CODE, manufacturer};
use panel_spec::internal::model::{Mode, Panel, Power};
use panel_spec::internal::module_name;
use panel_spec::internal::spec::video::{self, Interface, InterfaceType, StatedBusFormat};

use super::driver::{self, Delay};
use super::ranges::{self, Ranges};
use super::replay::Replay;
use super::{Caveats, compatible, frame_parts, identifying_edid, preferred, quoted, size_mm};
use panel_import::MediaBus;
use panel_import::error::Error;
use panel_import::mipi_dsi::{self, Constant};

pub(super) fn entry(panel: &Panel, caveats: &mut Caveats) -> Result<String, Error> {
    let interface = panel.sheet.spec.interface.as_deref().ok_or_else(|| {
        Error::new("the spec has no [interface], which decides the driver")
            .help("add it from the datasheet")
    })?;
    let is_edp = interface.r#type.value == InterfaceType::Edp;
    let delays = match panel.power() {
        Some(power) if is_edp => edp_delays(power, caveats),
        Some(power) => simple_delays(power, caveats),
        None => {
            caveats.add_no_sequence();
            Vec::new()
        }
    };
    let id = module_name(panel.name());
    if let Some(edid) = identifying_edid(panel).filter(|_| is_edp) {
        let letters: String =
            manufacturer(edid).chars().map(|it| format!("'{}', ", it.escape_default())).collect();
        return Ok(format!(
            "{}static const struct panel_delay {id}_delay = {{\n{}}};\n\n\
             /* For edp_panels[] in panel-edp.c. The driver reads the modes from the panel. */\n\
             EDP_PANEL_ENTRY({letters}{:#06x}, &{id}_delay, {}),\n",
            modes(panel, &id),
            fields(&delays, "\t"),
            PRODUCT_CODE.get(edid),
            quoted(panel.name())
        ));
    }

    let (mut text, mut members) = timings(panel, &id, interface, caveats)?;
    let of_lvds = panel.sheet.link.filter(|link| matches!(link, Link::Lvds { .. }));
    if let Some(bits) = panel.sheet.bits_per_color.or(of_lvds.map(|it| it.bits_per_pixel() / 3)) {
        members += &format!("\t.bpc = {bits},\n");
    }
    if let Some([width, height]) = size_mm(panel) {
        members +=
            &format!("\t.size = {{\n\t\t.width = {width},\n\t\t.height = {height},\n\t}},\n");
    }
    if !delays.is_empty() {
        members += &format!("\t.delay = {{\n{}\t}},\n", fields(&delays, "\t\t"));
    }
    if let Some(Link::Dsi(dsi)) = panel.sheet.link {
        let plain: String = members.lines().map(|line| format!("\t{line}\n")).collect();
        let flags: Vec<_> =
            dsi_flags(&dsi, caveats).iter().map(|it| format!("MIPI_DSI_{}", it.name)).collect();
        return Ok(format!(
            "{text}static const struct panel_desc_dsi {id} = {{\n\t.desc = {{\n{plain}\
             \t\t.connector_type = DRM_MODE_CONNECTOR_DSI,\n\t}},\n{}\
             \t.format = MIPI_DSI_{},\n\t.lanes = {},\n}};\n\n\
             /* For dsi_of_match[]: {{ .compatible = \"{}\", .data = &{id} }} */\n",
            flags_member("flags", &flags, "\t"),
            mipi_dsi::format(dsi.pixel_format)?.name,
            dsi.lanes,
            compatible(panel, caveats)
        ));
    }
    if !is_edp {
        members += &bus(interface, panel.sheet.link, caveats);
    }
    text += &format!(
        "static const struct panel_desc {id} = {{\n{members}}};\n\n\
         /* For platform_of_match[]: {{ .compatible = \"{}\", .data = &{id} }} */\n",
        compatible(panel, caveats)
    );
    Ok(text)
}

/// A field of the kernel's, with its value.
type Field = (&'static str, u32);

fn fields(all: &[Field], indent: &str) -> String {
    all.iter().map(|(name, value)| format!("{indent}.{name} = {value},\n")).collect()
}

fn simple_delays(power: Power<'_>, caveats: &mut Caveats) -> Vec<Field> {
    let replay = Replay::new(driver::simple(power), power);
    replay.report_losses(caveats);
    let names = [
        ("prepare", Delay::Prepare),
        ("enable", Delay::Enable),
        ("disable", Delay::Disable),
        ("unprepare", Delay::Unprepare),
    ];
    names.map(|(name, delay)| (name, replay.ms(delay))).into()
}

fn edp_delays(power: Power<'_>, caveats: &mut Caveats) -> Vec<Field> {
    let replay = Replay::new(driver::edp(power), power);
    replay.report_losses(caveats);
    if replay.ms(Delay::PreUnprepare) > 0 {
        caveats.add("`pre_unprepare` needs a kernel newer than 6.12.");
    }
    let mut all = vec![("hpd_absent", driver::hpd_absent_us(power).unwrap_or(0).div_ceil(1000))];
    let usual =
        [("enable", Delay::Enable), ("disable", Delay::Disable), ("unprepare", Delay::Unprepare)];
    all.extend(usual.map(|(name, delay)| (name, replay.ms(delay))));
    let rare = [
        ("hpd_reliable", Delay::HpdReliable),
        ("powered_on_to_enable", Delay::PoweredOnToEnable),
        ("prepare_to_enable", Delay::PrepareToEnable),
        ("pre_unprepare", Delay::PreUnprepare),
    ];
    all.extend(
        rare.map(|(name, delay)| (name, replay.ms(delay))).into_iter().filter(|it| it.1 > 0),
    );
    all
}

/// The declaration of the modes or the ranges, and the members of `panel_desc` that name it.
fn timings(
    panel: &Panel,
    id: &str,
    interface: &Interface,
    caveats: &mut Caveats,
) -> Result<(String, String), Error> {
    let mode = preferred(panel)?;
    let ranges = Ranges::of(&mode.timing, super::open_limits(panel));
    // An entry has modes or ranges, and never both. Only ranges hold a clock to the hertz.
    let has_ranges = panel.sheet.sent_modes().len() == 1
        && (ranges.has_any() || mode.timing.pixel_clock_hz % 1000 != 0);
    ranges::report_lost(panel, has_ranges, caveats);
    if !has_ranges {
        let members = format!("\t.modes = {id}_modes,\n\t.num_modes = ARRAY_SIZE({id}_modes),\n");
        return Ok((modes(panel, id), members));
    }
    let mut text = format!("static const struct display_timing {id}_timing = {{\n");
    let mut member = |name: &str, [min, typ, max]: [u32; 3]| {
        text += &format!("\t.{name} = {{ {min}, {typ}, {max} }},\n")
    };
    member("pixelclock", ranges.clock_hz);
    for (prefix, parts) in [('h', ranges.horizontal), ('v', ranges.vertical)] {
        for (name, part) in
            ["active", "front_porch", "sync_len", "back_porch"].into_iter().zip(parts)
        {
            member(&format!("{prefix}{name}"), part);
        }
    }
    text += &flags_member("flags", &timing_flags(mode, interface), "\t");
    Ok((text + "};\n\n", format!("\t.timings = &{id}_timing,\n\t.num_timings = 1,\n")))
}

fn timing_flags(mode: &Mode, interface: &Interface) -> Vec<String> {
    let enable = interface.data_enable.as_ref().map(|level| level.value.into());
    let mut flags = Vec::new();
    for (name, level) in
        [("HSYNC", mode.syncs.horizontal), ("VSYNC", mode.syncs.vertical), ("DE", enable)]
    {
        flags.extend(level.map(|level| format!("DISPLAY_FLAGS_{name}_{}", high_or_low(level))));
    }
    // These name the edge that drives.
    for (name, edge) in [("PIXDATA", &interface.sample_edge), ("SYNC", &interface.sync_sample_edge)]
    {
        let word =
            edge.as_ref().map(|it| if it.value == video::Edge::Rising { "NEG" } else { "POS" });
        flags.extend(word.map(|word| format!("DISPLAY_FLAGS_{name}_{word}EDGE")));
    }
    flags.extend(mode.timing.interlaced.then(|| "DISPLAY_FLAGS_INTERLACED".into()));
    flags
}

fn high_or_low(level: Polarity) -> &'static str {
    if level == Polarity::Positive { "HIGH" } else { "LOW" }
}

fn flags_member(name: &str, flags: &[String], indent: &str) -> String {
    if flags.is_empty() {
        return String::new();
    }
    format!("{indent}.{name} = {},\n", flags.join(" | "))
}

fn modes(panel: &Panel, id: &str) -> String {
    let all = panel.sheet.sent_modes();
    if all.is_empty() {
        return String::new();
    }
    // The driver prefers a mode by itself only if there is no other.
    let is_marked = |mode: &Mode| mode.is_preferred && all.len() > 1;
    // Such a host's driver takes the next divider if the clock is rounded up at all.
    let lanes = panel.sheet.fit.as_ref().and_then(|fit| fit.lanes.as_ref());
    let rounding_hz = if lanes.is_some_and(|lanes| lanes.makes_pixel_clock) { 0 } else { 500 };
    let each = all.iter().map(|mode| drm_mode(mode, rounding_hz, is_marked(mode)));
    format!(
        "static const struct drm_display_mode {id}_modes[] = {{\n{}}};\n\n",
        each.collect::<String>()
    )
}

fn drm_mode(Mode { timing, syncs, .. }: &Mode, rounding_hz: u64, is_marked: bool) -> String {
    let mut text = format!(
        "\t{{\n\t\t.clock = {},\n",
        (u64::from(timing.pixel_clock_hz) + rounding_hz) / 1000
    );
    let mut flags = Vec::new();
    for ((letter, sync), parts) in
        [('h', syncs.horizontal), ('v', syncs.vertical)].into_iter().zip(frame_parts(timing))
    {
        for (count, name) in (1..).zip(["display", "sync_start", "sync_end", "total"]) {
            let sum: Vec<_> = parts[..count].iter().map(u32::to_string).collect();
            text += &format!("\t\t.{letter}{name} = {},\n", sum.join(" + "));
        }
        let sign = sync.map(|level| if level == Polarity::Positive { 'P' } else { 'N' });
        flags.extend(
            sign.map(|sign| format!("DRM_MODE_FLAG_{sign}{}SYNC", letter.to_ascii_uppercase())),
        );
    }
    flags.extend(timing.interlaced.then(|| "DRM_MODE_FLAG_INTERLACE".into()));
    text += &flags_member("flags", &flags, "\t\t");
    if is_marked {
        text += "\t\t.type = DRM_MODE_TYPE_DRIVER | DRM_MODE_TYPE_PREFERRED,\n";
    }
    text + "\t},\n"
}

/// The kernel's name for how the pixels lie on a link, if it has one.
fn bus_format(link: Link) -> Option<&'static str> {
    match link {
        Link::Lvds { mapping, .. } => MediaBus::Lvds(mapping).name(),
        Link::Dpi { bus_format: Some(format), .. } => MediaBus::Parallel(format).name(),
        Link::Dpi { bits_per_pixel: 18, .. } => MediaBus::Parallel(BusFormat::Rgb666).name(),
        Link::Dpi { bits_per_pixel: 24, .. } => MediaBus::Parallel(BusFormat::Rgb888).name(),
        Link::Dpi { bits_per_pixel: 30, .. } => Some("RGB101010_1X30"),
        _ => None,
    }
}

fn bus_flags(interface: &Interface) -> Vec<String> {
    let enable = interface.data_enable.iter().map(|level| high_or_low(level.value.into()));
    let mut flags: Vec<_> = enable.map(|word| format!("DRM_BUS_FLAG_DE_{word}")).collect();
    // The driver warns of any other flag on LVDS.
    if interface.r#type.value == InterfaceType::Lvds {
        return flags;
    }
    for (what, edge) in [("PIXDATA", &interface.sample_edge), ("SYNC", &interface.sync_sample_edge)]
    {
        let word =
            edge.as_ref().map(|it| if it.value == video::Edge::Rising { "POS" } else { "NEG" });
        flags.extend(word.map(|word| format!("DRM_BUS_FLAG_{what}_SAMPLE_{word}EDGE")));
    }
    if interface.sharp_signals.as_deref() == Some(&true) {
        flags.push("DRM_BUS_FLAG_SHARP_SIGNALS".into());
    }
    flags
}

fn bus(interface: &Interface, link: Option<Link>, caveats: &mut Caveats) -> String {
    let is_lvds = interface.r#type.value == InterfaceType::Lvds;
    let stated = interface.bus_format.as_deref();
    let format = link.and_then(bus_format).filter(|_| stated != Some(&StatedBusFormat(None)));
    match (format, stated) {
        (Some(_), None) if !is_lvds => {
            caveats.add("Assumed: the bus is as wide as the panel's depth.")
        }
        (None, Some(stated)) if stated.known().is_some() => {
            caveats.add(format!("The kernel has no bus format for `{}`.", stated.word()));
        }
        _ => {}
    }
    let format = format.map(|format| format!("\t.bus_format = MEDIA_BUS_FMT_{format},\n"));
    format!(
        "{}{}\t.connector_type = DRM_MODE_CONNECTOR_{},\n",
        format.unwrap_or_default(),
        flags_member("bus_flags", &bus_flags(interface), "\t"),
        if is_lvds { "LVDS" } else { "DPI" }
    )
}

/// The kernel's flags for a link.
pub(super) fn dsi_flags(dsi: &Dsi, caveats: &mut Caveats) -> Vec<Constant> {
    if dsi.video_mode.is_none() {
        caveats.add("Assumed: sync events, since the spec has no `interface.video_mode`.");
    }
    if dsi.command_speed.is_none() {
        caveats
            .add("Assumed: low-power commands, since the spec has no `interface.command_speed`.");
    }
    let flags = [
        (true, mipi_dsi::VIDEO),
        (dsi.video_mode == Some(VideoMode::Burst), mipi_dsi::BURST),
        (dsi.video_mode == Some(VideoMode::SyncPulse), mipi_dsi::SYNC_PULSE),
        (dsi.eot_packets == Some(false), mipi_dsi::NO_EOT),
        (dsi.continuous_clock == Some(false), mipi_dsi::NON_CONTINUOUS),
        (dsi.command_speed != Some(CommandSpeed::HighSpeed), mipi_dsi::LOW_POWER),
    ];
    flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag)).collect()
}
