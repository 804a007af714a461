//! An entry for the kernel's `panel-simple` or `panel-edp` driver. DRM counts its clock in kHz
//! and its sync by position, and a dual link as a whole.

use panel_core::lvds::Mapping;
use panel_core::{ClockEdge, Level, Link, Polarity, Timing};
use panel_spec::__private::edid::base::{PRODUCT_CODE, manufacturer};
use panel_spec::__private::model::{Edge, Panel, Power, Role};
use panel_spec::__private::module_name;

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
    let link = panel.sheet.link.ok_or(
        "the spec has no [interface], which decides the driver\nadd it from the datasheet",
    )?;
    let (id, delays) = (module_name(panel.name()), Delays::of(panel));
    let modes: String = panel.sheet.modes.iter().map(|mode| drm_mode(&mode.timing)).collect();
    let mut text = format!(
        "/* {} */\n\nstatic const struct drm_display_mode {id}_modes[] = {{\n{modes}}};\n\n",
        notice(panel)
    );
    if panel.plan.is_none() {
        text += "/* The spec has no power sequence: take the delays from the datasheet. */\n";
    }

    if let Link::Edp { .. } = link {
        let fields =
            panel.plan.as_ref().map(|_| delays.fields("hpd_absent", "\t")).unwrap_or_default();
        let letters: String = manufacturer(&panel.edid)
            .chars()
            .map(|letter| format!("'{}', ", letter.escape_default()))
            .collect();
        return Ok(text
            + &format!(
                "static const struct panel_delay {id}_delay = {{\n{fields}}};\n\n\
             /* For edp_panels[] in panel-edp.c. The driver reads the modes from the panel. */\n\
             EDP_PANEL_ENTRY({letters}{:#06x}, &{id}_delay, {}),\n",
                PRODUCT_CODE.get(&panel.edid),
                quoted(panel.name())
            ));
    }

    text += &format!(
        "static const struct panel_desc {id} = {{\n\t.modes = {id}_modes,\n\
         \t.num_modes = ARRAY_SIZE({id}_modes),\n"
    );
    text += &format!("\t.bpc = {},\n", link.bits_per_pixel() / 3);
    if let Some([width, height]) = size_mm(panel) {
        text += &format!("\t.size = {{\n\t\t.width = {width},\n\t\t.height = {height},\n\t}},\n");
    }
    if panel.plan.is_some() {
        text += &format!("\t.delay = {{\n{}\t}},\n", delays.fields("prepare", "\t\t"));
    }
    Ok(text + &bus(link) + "};\n")
}

fn drm_mode(timing: &Timing) -> String {
    let mut text =
        format!("\t{{\n\t\t.clock = {},\n", (u64::from(timing.pixel_clock_hz) + 500) / 1000);
    let mut flags = Vec::new();
    for ((letter, axis), parts) in
        [('h', timing.horizontal), ('v', timing.vertical)].into_iter().zip(frame_parts(timing))
    {
        for (count, name) in (1..).zip(["display", "sync_start", "sync_end", "total"]) {
            let sum: Vec<_> = parts[..count].iter().map(u32::to_string).collect();
            text += &format!("\t\t.{letter}{name} = {},\n", sum.join(" + "));
        }
        let sign = if axis.polarity == Polarity::Positive { 'P' } else { 'N' };
        flags.push(format!("DRM_MODE_FLAG_{sign}{}SYNC", letter.to_ascii_uppercase()));
    }
    flags.extend(timing.interlaced.then(|| "DRM_MODE_FLAG_INTERLACE".into()));
    text + &format!("\t\t.flags = {},\n\t}},\n", flags.join(" | "))
}

fn bus(link: Link) -> String {
    let (format, flags, connector) = match link {
        Link::Dpi { bits_per_pixel, data_enable, sample_edge, .. } => {
            let enable = data_enable.map(|level| {
                if level == Polarity::Positive {
                    "DRM_BUS_FLAG_DE_HIGH"
                } else {
                    "DRM_BUS_FLAG_DE_LOW"
                }
            });
            let edge = sample_edge.map(|edge| match edge {
                ClockEdge::Rising => "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE",
                ClockEdge::Falling => "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE",
            });
            let formats = [(18, "RGB666_1X18"), (24, "RGB888_1X24"), (30, "RGB101010_1X30")];
            let format = formats
                .into_iter()
                .find(|&(bits, _)| bits == bits_per_pixel)
                .map(|(_, format)| format);
            (format, enable.into_iter().chain(edge).collect(), "DPI")
        }
        Link::Lvds { mapping: Mapping::Jeida18, .. } => {
            (Some("RGB666_1X7X3_SPWG"), Vec::new(), "LVDS")
        }
        Link::Lvds { mapping: Mapping::Jeida24, .. } => {
            (Some("RGB888_1X7X4_JEIDA"), Vec::new(), "LVDS")
        }
        _ => (Some("RGB888_1X7X4_SPWG"), Vec::new(), "LVDS"),
    };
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
