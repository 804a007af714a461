//! An entry for the kernel's `panel-simple` or `panel-edp` driver. DRM counts its clock in kHz
//! and its sync by position, and a dual link as a whole.

use panel_core::lvds::Mapping;
use panel_core::{BusFormat, Level, Link, Polarity};
use panel_spec::__private::edid::base::{PRODUCT_CODE, manufacturer};
use panel_spec::__private::model::{Edge, Mode, Panel, Power, Role};
use panel_spec::__private::module_name;
use panel_spec::__private::spec::video::{self, Interface, InterfaceType};

use super::{frame_parts, notice, preferred, quoted, size_mm};

/// The schedule in the kernel's terms, each rounded up to a millisecond.
#[derive(Default)]
pub(super) struct Delays {
    /// From power to video, or for eDP to the latest HPD.
    pub(super) prepare_ms: u32,
    /// From video to the first edge of the backlight.
    enable_ms: u32,
    /// From the last edge of the backlight to the end of video.
    disable_ms: u32,
    /// From the end of video to power off, for which the drivers have no field.
    linger_ms: u32,
    /// The off time.
    pub(super) unprepare_ms: u32,
}

impl Delays {
    pub(super) fn of(panel: &Panel) -> Self {
        let Some(Power { sequence, plan }) = panel.power() else { return Self::default() };
        let Some(video) = sequence.step_of(Role::Video) else { return Self::default() };
        let on = |step| plan.at_us(Edge { step, level: Level::On });
        let off = |step| plan.at_us(sequence.off_edge(Edge::on(step)));
        let light = sequence.light_step().unwrap_or(video);
        let [prepare_ms, enable_ms, disable_ms, linger_ms, unprepare_ms] = [
            on(plan.hpd_step.unwrap_or(video)),
            on(light) - on(video),
            off(video).saturating_sub(off(light)),
            plan.at_us(Edge::off(0)) - off(video),
            plan.off_time_us(),
        ]
        .map(|us| us.div_ceil(1000));
        Self { prepare_ms, enable_ms, disable_ms, linger_ms, unprepare_ms }
    }

    fn fields(&self, first: &str, indent: &str) -> String {
        let fields = [
            (first, self.prepare_ms),
            ("enable", self.enable_ms),
            ("disable", self.disable_ms),
            ("unprepare", self.unprepare_ms),
        ];
        let mut text: String =
            fields.iter().map(|(name, ms)| format!("{indent}.{name} = {ms},\n")).collect();
        if self.linger_ms > 0 {
            text += &format!(
                "{indent}/* No field holds the {} ms from the end of video to power off. */\n",
                self.linger_ms
            );
        }
        text
    }
}

pub(super) fn entry(panel: &Panel) -> Result<String, String> {
    preferred(panel)?;
    let interface = panel.sheet.spec.interface.as_deref().ok_or(
        "the spec has no [interface], which decides the driver\nadd it from the datasheet",
    )?;
    let (id, delays) = (module_name(panel.name()), Delays::of(panel));
    let modes: String = panel.sheet.modes.iter().map(drm_mode).collect();
    let mut text = format!(
        "/* {} */\n\nstatic const struct drm_display_mode {id}_modes[] = {{\n{modes}}};\n\n",
        notice(panel)
    );
    if panel.plan.is_none() {
        text += "/* The spec has no power sequence: take the delays from the datasheet. */\n";
    }

    if interface.r#type.value == InterfaceType::Edp {
        let edid = panel.edid.as_ref()?;
        let fields =
            panel.plan.as_ref().map(|_| delays.fields("hpd_absent", "\t")).unwrap_or_default();
        let letters: String = manufacturer(edid)
            .chars()
            .map(|letter| format!("'{}', ", letter.escape_default()))
            .collect();
        return Ok(text
            + &format!(
                "static const struct panel_delay {id}_delay = {{\n{fields}}};\n\n\
             /* For edp_panels[] in panel-edp.c. The driver reads the modes from the panel. */\n\
             EDP_PANEL_ENTRY({letters}{:#06x}, &{id}_delay, {}),\n",
                PRODUCT_CODE.get(edid),
                quoted(panel.name())
            ));
    }

    text += &format!(
        "static const struct panel_desc {id} = {{\n\t.modes = {id}_modes,\n\
         \t.num_modes = ARRAY_SIZE({id}_modes),\n"
    );
    let of_lvds = panel.sheet.link.filter(|link| matches!(link, Link::Lvds { .. }));
    if let Some(bits) = panel.sheet.bits_per_color.or(of_lvds.map(|it| it.bits_per_pixel() / 3)) {
        text += &format!("\t.bpc = {bits},\n");
    }
    if let Some([width, height]) = size_mm(panel) {
        text += &format!("\t.size = {{\n\t\t.width = {width},\n\t\t.height = {height},\n\t}},\n");
    }
    if panel.plan.is_some() {
        text += &format!("\t.delay = {{\n{}\t}},\n", delays.fields("prepare", "\t\t"));
    }
    Ok(text + &bus(interface, panel.sheet.link) + "};\n")
}

fn drm_mode(Mode { timing, syncs, .. }: &Mode) -> String {
    let mut text =
        format!("\t{{\n\t\t.clock = {},\n", (u64::from(timing.pixel_clock_hz) + 500) / 1000);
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
    if !flags.is_empty() {
        text += &format!("\t\t.flags = {},\n", flags.join(" | "));
    }
    text + "\t},\n"
}

fn bus_format(link: Link) -> Option<&'static str> {
    Some(match link {
        Link::Lvds { mapping: Mapping::Jeida18, .. } => "RGB666_1X7X3_SPWG",
        Link::Lvds { mapping: Mapping::Jeida24, .. } => "RGB888_1X7X4_JEIDA",
        Link::Lvds { .. } => "RGB888_1X7X4_SPWG",
        Link::Dpi { bus_format: Some(BusFormat::Rgb565), .. } => "RGB565_1X16",
        Link::Dpi { bus_format: Some(BusFormat::Rgb666Serial), .. } => return None,
        Link::Dpi { bus_format: Some(BusFormat::Rgb888Serial), .. } => "RGB888_3X8",
        Link::Dpi { bus_format: Some(BusFormat::Grey8), .. } => "Y8_1X8",
        Link::Dpi { bits_per_pixel: 18, .. } => "RGB666_1X18",
        Link::Dpi { bits_per_pixel: 24, .. } => "RGB888_1X24",
        Link::Dpi { bits_per_pixel: 30, .. } => "RGB101010_1X30",
        _ => return None,
    })
}

fn bus_flags(interface: &Interface) -> Vec<String> {
    let mut flags = Vec::new();
    if let Some(level) = &interface.data_enable {
        let word = if level.value == video::Polarity::Positive { "HIGH" } else { "LOW" };
        flags.push(format!("DRM_BUS_FLAG_DE_{word}"));
    }
    for (what, edge) in [("PIXDATA", &interface.sample_edge), ("SYNC", &interface.sync_sample_edge)]
    {
        if let Some(edge) = edge {
            let word = if edge.value == video::Edge::Rising { "POS" } else { "NEG" };
            flags.push(format!("DRM_BUS_FLAG_{what}_SAMPLE_{word}EDGE"));
        }
    }
    if interface.sharp_signals.as_deref() == Some(&true) {
        flags.push("DRM_BUS_FLAG_SHARP_SIGNALS".into());
    }
    flags
}

fn bus(interface: &Interface, link: Option<Link>) -> String {
    let is_lvds = interface.r#type.value == InterfaceType::Lvds;
    let (flags, connector) =
        if is_lvds { (Vec::new(), "LVDS") } else { (bus_flags(interface), "DPI") };
    let format = link.and_then(bus_format);
    let format = format
        .map(|format| format!("\t.bus_format = MEDIA_BUS_FMT_{format},\n"))
        .unwrap_or_default();
    let flags = if flags.is_empty() {
        String::new()
    } else {
        format!("\t.bus_flags = {},\n", flags.join(" | "))
    };
    format!("{format}{flags}\t.connector_type = DRM_MODE_CONNECTOR_{connector},\n")
}
