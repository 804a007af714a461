//! A display on parallel RGB or DSI in ESPHome's YAML.

mod commands;
mod pins;
mod platform;

use panel_spec::internal::quantity::{Hertz, Mbps, Scale};
use panel_spec::internal::spec::sequence::Active;
use panel_spec::internal::spec::video::{PixelFormat, Polarity};

use super::board::{Board, Init, Link, Reset, SYNCS_LOW, Wiring, sample_edge};
use super::yaml;
use crate::choice::Choice;
use crate::description::{Description, Ranges};
use crate::error::{Error, error};
use crate::fields::missing;
use crate::pattern::pattern;
use crate::settings::{Setting, Settings, not_needed};
use crate::source_text::excerpt;
use commands::Options;
use pins::Pins;
use platform::Platform;

pub(crate) fn is_in(text: &str) -> bool {
    text.contains("platform:")
        && pattern!(r#"(?m)^[ -]*platform: *["']?(rpi_dpi_rgb|st7701s|mipi_rgb|mipi_dsi)\b"#)
            .is_match(text)
}

/// `None` if the file has no such display.
pub(crate) fn describe(
    text: &str,
    file: &str,
    choice: &Choice,
) -> Result<Option<Description>, Error> {
    let mut all = yaml::read(text)?;
    all.substitute("substitutions");
    let platform =
        |path: String| Some((Platform::of(all.peek_text(&format!("{path}.platform"))?)?, path));
    let displays: Vec<_> = all.items("display").into_iter().filter_map(platform).collect();
    if displays.is_empty() {
        return Ok(None);
    }
    let id =
        |(_, path): &(_, String)| vec![all.peek_text(&format!("{path}.id")).unwrap_or(path).into()];
    let (platform, path) = &displays[choice.pick(displays.iter().map(id), "displays")?];
    let model = all.text(&format!("{path}.model"))?;
    let model = model.filter(|it| !["RPI", "CUSTOM"].contains(&it.to_ascii_uppercase().as_str()));
    let mut description = Description {
        name: file.rsplit_once('.').map_or(file, |(stem, _)| stem).into(),
        source: Some(file.into()),
        ..Description::default()
    };
    let mut display = Display { all, path, platform: *platform, model: model.as_deref() };
    display.require_models_values()?;
    display.add_defaults(&mut description)?;
    let board = display.board(&mut description)?;
    board.described(description).map(Some)
}

/// A value with no unit is in Hz or in bit/s. `esphome config` prints every one so.
fn bare_rate(value: &str) -> Option<i64> {
    value.trim_end_matches(".0").parse().ok()
}

struct Display<'a> {
    all: Settings,
    path: &'a str,
    platform: Platform,
    /// The model of ESPHome's own that it starts from.
    model: Option<&'a str>,
}

impl Display<'_> {
    fn key(&self, name: &str) -> String {
        format!("{}.{name}", self.path)
    }

    /// Whether `esphome config` wrote the file. It has all defaults, and spells values its own way.
    fn is_printed(&self) -> bool {
        let ends =
            |name, end| self.all.peek_text(&self.key(name)).is_some_and(|it| it.ends_with(end));
        ends("pclk_frequency", ".0") && self.all.has(&self.key("auto_clear_enabled"))
    }

    fn needed<T>(
        &self,
        name: &str,
        kind: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, Error> {
        let key = self.key(name);
        self.all.parse(&key, kind, parse)?.ok_or_else(|| missing(&key))
    }

    /// A model can give any key a value, even a pin, so only a printed file is known to be whole.
    fn require_models_values(&self) -> Result<(), Error> {
        let Some(model) = self.model else { return Ok(()) };
        if self.is_printed() && self.all.has(&self.key("dimensions")) {
            return Ok(());
        }
        Err(error!("ESPHome's model {} has values that are not in this file", excerpt(model))
            .help("state `dimensions`, and import what `esphome config` prints"))
    }

    fn add_defaults(&mut self, description: &mut Description) -> Result<(), Error> {
        let mut used = Vec::new();
        for (name, value) in self.platform.defaults() {
            if self.model.is_none() && !self.all.has(&self.key(name)) {
                self.all.add(self.key(name), Setting { line: 0, text: Ok((*value).into()) })?;
                used.push(format!("{name}: {value}"));
            }
        }
        let remark = format!("ESPHome's defaults were taken for {}.", used.join(", "));
        description.remarks.extend((!used.is_empty()).then_some(remark));
        Ok(())
    }

    /// `800x480` and `[800, 480]` are short for a width and a height.
    fn split_dimensions(&mut self) -> Result<(), Error> {
        let split =
            |text: &str| text.split_once('x').map(|(a, b)| [a, b].map(|it| it.trim().to_owned()));
        let sizes = self.all.parse(&self.key("dimensions"), "a size such as `800x480`", split)?;
        let listed = |index| self.all.text(&self.key(&format!("dimensions.{index}")));
        let sizes = sizes.or(listed(0)?.zip(listed(1)?).map(<[_; 2]>::from));
        for (name, text) in
            ["dimensions.width", "dimensions.height"].into_iter().zip(sizes.into_iter().flatten())
        {
            self.all.add(self.key(name), Setting { line: 0, text: Ok(text) })?;
        }
        Ok(())
    }

    fn ranges(&mut self) -> Result<Ranges, Error> {
        let clock_hz = self.needed("pclk_frequency", "a frequency", |it| {
            bare_rate(it).or(Hertz::UNIT.parse(it).ok())
        })?;
        self.split_dimensions()?;
        let parts = |size: &str, axis: char| {
            let [front, sync, back] =
                ["front_porch", "pulse_width", "back_porch"].map(|it| format!("{axis}sync_{it}"));
            self.all.parts([size, &front, &sync, &back].map(|name| self.key(name)))
        };
        let horizontal = parts("dimensions.width", 'h')?;
        Ok(Ranges::at_clock(clock_hz, horizontal, parts("dimensions.height", 'v')?))
    }

    /// A depth such as `16` or `24bit`, as the parameter that sets it.
    fn depth(&self, name: &str) -> Result<u8, Error> {
        self.needed(name, "16, 18 or 24 bits", |it| match it.trim_end_matches("bit") {
            "16" => Some(0x55),
            "18" => Some(0x66),
            "24" => Some(0x77),
            _ => None,
        })
    }

    fn board(&mut self, description: &mut Description) -> Result<Board, Error> {
        let (platform, path) = (self.platform, self.path);
        let is_printed = self.is_printed();
        let ranges = self.ranges()?;
        let is_bgr = self.needed("color_order", "RGB or BGR", |it| {
            ["RGB", "BGR"].iter().position(|order| order.eq_ignore_ascii_case(it))
        })? == 1;
        let is_older = matches!(platform, Platform::RpiDpiRgb | Platform::St7701s);
        let is_inverted = self.all.is_set(&self.key("invert_colors"))?;
        let has_spi = platform == Platform::St7701s
            || (platform == Platform::MipiRgb && self.all.has(&self.key("cs_pin")));
        let has_commands = has_spi || platform == Platform::MipiDsi;
        // Without commands, nothing tells the panel its format.
        let is_sent = has_commands && !is_older;
        let is_stated = self.all.has(&self.key("pixel_mode"));
        let pixel_format = if is_sent || is_stated { self.depth("pixel_mode")? } else { 0 };
        let dsi = (platform == Platform::MipiDsi).then(|| self.dsi()).transpose()?;
        let mut pins = Pins::new(&self.all, is_printed);
        let link = match dsi {
            Some(link) => link,
            None => Link::Rgb {
                sample_edge: sample_edge(self.all.needed_flag(&self.key("pclk_inverted"))?),
                pins: Some(Box::new(pins.rgb(path, is_older && is_bgr)?)),
                data_enable: Polarity::Positive,
            },
        };
        let wiring = wiring(&mut pins, path, platform, has_spi)?;
        let has_reset_pin = wiring.reset.is_some();
        let has_counts = is_printed && platform == Platform::St7701s;
        let options =
            Options { platform, is_bgr, is_inverted, pixel_format, has_reset_pin, has_counts };
        let init = if has_commands { self.init(&options)? } else { Init::NotNeeded };
        let memory = self.memory(description)?;
        self.finish(description)?;
        Ok(Board { ranges, syncs: SYNCS_LOW, link, init, wiring, memory })
    }

    fn dsi(&self) -> Result<Link, Error> {
        let format = if self.depth("color_depth")? == 0x77 {
            PixelFormat::Rgb888
        } else {
            PixelFormat::Rgb565
        };
        let rate = self.needed("lane_bit_rate", "a bit rate", |it| {
            let bare = bare_rate(it).filter(|bps| bps % 1_000_000 == 0).map(|bps| bps / 1_000_000);
            bare.or(Mbps::UNIT.parse(it).ok())
        })?;
        let lanes = self.all.needed_count(&self.key("lanes"))?;
        Ok(Link::Dsi {
            lanes: Some(lanes),
            lane_rate_mbps: rate.try_into().ok(),
            format: Some(format),
        })
    }

    fn init(&self, options: &Options) -> Result<Init, Error> {
        let key = self.key("init_sequence");
        let is_stated = self.all.has(&key);
        Ok(match commands::read(&self.all, &key, options)? {
            Some(commands) if is_stated && self.model.is_none() => Init::Table(commands),
            _ => Init::Elsewhere("it is, or starts with, one of ESPHome's own".into()),
        })
    }

    /// The host's kind of memory. The mode is a fact of the board, and the speed is a setting.
    fn memory(&self, description: &mut Description) -> Result<Option<&'static str>, Error> {
        // ESPHome's default mode comes first.
        let (chip, modes) = match self.platform {
            Platform::MipiDsi => ("esp32p4", &["hex"][..]),
            Platform::RpiDpiRgb | Platform::St7701s | Platform::MipiRgb => {
                ("esp32s3", &["quad", "octal"][..])
            }
        };
        self.all.require("esp32.variant", &[chip])?;
        if !self.all.has("psram") {
            return Ok(None);
        }
        // A table that is in another file is an error here, and an empty one gives the defaults.
        self.all.require("psram", &["", "~"])?;
        let mode = self.all.peek_text("psram.mode").unwrap_or(modes[0]).to_ascii_lowercase();
        self.all.require("psram.mode", modes)?;
        let speed = self.all.text("psram.speed")?.unwrap_or_default().to_ascii_lowercase();
        let (kind, mhz) = match (mode.as_str(), speed.as_str()) {
            ("hex", _) => ("psram-200", 200),
            ("quad", _) => ("quad-psram-80", 80),
            (_, "120mhz") => ("octal-psram-120", 120),
            _ => ("octal-psram-80", 80),
        };
        if speed != format!("{mhz}mhz") {
            let remark = format!("The PSRAM runs at {mhz} MHz, whatever ESPHome's `psram.speed`.");
            description.remarks.push(remark);
        }
        Ok(Some(kind))
    }

    /// Accounts for the display's keys that are left.
    fn finish(&self, description: &mut Description) -> Result<(), Error> {
        for name in ["dimensions.offset_width", "dimensions.offset_height"] {
            self.all.require(&self.key(name), &["0"])?;
        }
        let prefix = self.key("");
        for name in ["transform.mirror_x", "transform.mirror_y", "transform.swap_xy", "rotation"] {
            if matches!(self.all.peek_text(&self.key(name)), Some("false" | "0")) {
                self.all.text(&self.key(name))?;
            }
        }
        for name in self.all.discard(&prefix, pattern!(r"^(rotation|transform(\..*)?)$")) {
            description.leave_out(format!("Not imported: `{name}`. The picture is not turned."));
        }
        let unused = pattern!(
            r"^(platform|id|update_interval|auto_clear_enabled|lambda|pages\..*|show_test_card"
            r"|draw_rounding|use_axis_flips|byte_order|data_rate|setup_priority)$"
        );
        description.remarks.extend(not_needed(&self.all.discard(&prefix, unused)));
        description
            .remarks
            .push("Of the other components, only the display's pins are read.".into());
        self.all.require_all_taken(&prefix)
    }
}

fn wiring(
    pins: &mut Pins<'_>,
    path: &str,
    platform: Platform,
    has_spi: bool,
) -> Result<Wiring, Error> {
    let (held_us, ready_us) = match platform {
        Platform::RpiDpiRgb => (1000, 11_000),
        // ESPHome holds the reset for 5 ms, after 10 ms for an enable pin. It leaves 120 ms before
        // sleep-out.
        Platform::St7701s | Platform::MipiRgb | Platform::MipiDsi => (15_000, 120_000),
    };
    let reset = pins.switch(&format!("{path}.reset_pin"), Active::Low)?;
    let mut fixed = Vec::new();
    for item in pins.all.items(&format!("{path}.enable_pin")) {
        fixed.extend(pins.switch(&item, Active::High)?);
    }
    let enable = if fixed.len() == 1 { fixed.pop() } else { None };
    // The newer platforms set the pin before the reset, and the older one after it.
    let (display_on, supply) =
        if platform == Platform::RpiDpiRgb { (enable, None) } else { (None, enable) };
    Ok(Wiring {
        supply,
        reset: reset.map(|switch| Reset { switch, held_us, ready_us }),
        display_on,
        backlight: pins.backlight()?,
        fixed,
        spi: has_spi.then(|| pins.spi(path)).transpose()?,
        expander: pins.expander()?,
    })
}
