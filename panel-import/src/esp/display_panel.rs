//! A board's header for the library ESP32_Display_Panel.

use panel_core::command::DataType;
use panel_core::command::dcs::{ADDRESS_MODE, DISPLAY_ON, PIXEL_FORMAT, SOFT_RESET};
use panel_spec::internal::spec::board::ExpanderType;
use panel_spec::internal::spec::sequence::Active;
use panel_spec::internal::spec::video::{PixelFormat, Polarity};

use super::board::{
    Board, Expander, Init, Link, Pin, Reset, RgbPins, SYNCS_LOW, Spi, Switch, Wiring,
    controller_section, sample_edge,
};
use super::gpio::{data_gpios, gpio, needed_gpio};
use super::hooks;
use crate::c::defines;
use crate::choice::Choice;
use crate::description::{Command, Commands, Description, Ranges};
use crate::error::Error;
use crate::fields::missing;
use crate::pattern::pattern;
use crate::settings::{Setting, Settings, not_needed};
use crate::vendor;

const PREFIX: &str = "ESP_PANEL_BOARD_";
const TABLE: &str = "LCD_VENDOR_INIT_CMD";
// The values in `display_panel.h`.
const BUS_RGB: &str = "104";
const BUS_DSI: &str = "105";
const BACKLIGHT_ON_GPIO: [&str; 2] = ["200", "201"];
const BACKLIGHT_ON_EXPANDER: &str = "202";
/// The reset that the library's drivers give differs between controllers. This covers them.
const RESET_US: [i64; 2] = [20_000, 120_000];

pub(crate) fn is_in(text: &str) -> bool {
    text.contains(PREFIX) && pattern!(r"#\s*define\s+ESP_PANEL_BOARD_LCD_BUS_TYPE").is_match(text)
}

/// `None` if the header has no panel on parallel RGB or DSI.
pub(crate) fn describe(text: &str, file: &str) -> Result<Option<Description>, Error> {
    let mut all = Settings::default();
    for define in defines::read(text, include_str!("display_panel.h"))? {
        if let Some(name) = define.name.strip_prefix(PREFIX) {
            all.add(name.into(), Setting { line: define.line, text: define.text })?;
        }
    }
    let (clock_hz, link, porches) = match all.text("LCD_BUS_TYPE")?.as_deref() {
        Some(BUS_RGB) => (all.needed_count("LCD_RGB_CLK_HZ")?.into(), rgb(&all)?, "LCD_RGB"),
        Some(BUS_DSI) => {
            let clock_mhz = all.needed_count("LCD_MIPI_DPI_CLK_MHZ")?;
            (i64::from(clock_mhz) * 1_000_000, dsi(&all)?, "LCD_MIPI_DPI")
        }
        _ => return Ok(None),
    };
    let parts = |size: &str, axis| {
        let [front, sync, back] = ["FP", "PW", "BP"].map(|it| format!("{porches}_{axis}{it}"));
        all.parts([size, &front, &sync, &back])
    };
    let (horizontal, vertical) = (parts("WIDTH", 'H')?, parts("HEIGHT", 'V')?);
    let name = all.text("NAME")?.unwrap_or(file.into());
    let mut description = Description {
        name: name.trim_matches('"').replace(':', " "),
        source: Some(file.into()),
        ..Description::default()
    };
    let has_reset_pin = all.peek_text("LCD_RST_IO") != Some("-1");
    let wiring = wiring(&all, &mut description)?;
    let controller = all.text("LCD_CONTROLLER")?.unwrap_or_default();
    let has_table = all.text(TABLE)?.is_some();
    let has_bus = wiring.spi.is_some() || matches!(link, Link::Dsi { .. });
    let init = match (has_bus, has_table) {
        (true, true) => Init::Table(table(text, &controller, has_reset_pin, &mut description)?),
        (true, false) => {
            Init::Elsewhere(format!("it is in the library's driver for the {controller}"))
        }
        (false, _) => {
            let unsent = "Not imported: the init table, since the header has no bus that sends it.";
            description.left_out.extend(has_table.then(|| unsent.into()));
            Init::NotNeeded
        }
    };
    description.sections.extend(controller_section(&controller).filter(|_| has_bus));
    finish(&all, &mut description)?;
    let ranges = Ranges::at_clock(clock_hz, horizontal, vertical);
    Board { ranges, syncs: SYNCS_LOW, link, init, wiring, memory: None }
        .described(description)
        .map(Some)
}

fn rgb(all: &Settings) -> Result<Link, Error> {
    all.require("LCD_RGB_DATA_WIDTH", &["16"])?;
    all.require("LCD_RGB_PIXEL_BITS", &["16"])?;
    let pins = RgbPins {
        clock: needed_gpio(all, "LCD_RGB_IO_PCLK")?,
        hsync: gpio(all, "LCD_RGB_IO_HSYNC")?,
        vsync: gpio(all, "LCD_RGB_IO_VSYNC")?,
        data_enable: gpio(all, "LCD_RGB_IO_DE")?,
        data: data_gpios(all, "LCD_RGB_IO_DATA")?,
    };
    let sample_edge = sample_edge(all.needed_flag("LCD_RGB_PCLK_ACTIVE_NEG")?);
    Ok(Link::Rgb { pins: Some(Box::new(pins)), sample_edge, data_enable: Polarity::Positive })
}

fn dsi(all: &Settings) -> Result<Link, Error> {
    let format = all.parse("LCD_MIPI_DPI_PIXEL_BITS", "RGB565 or RGB888", |bits| match bits {
        "16" => Some(PixelFormat::Rgb565),
        "24" => Some(PixelFormat::Rgb888),
        _ => None,
    })?;
    // esp-hal powers the PHY from this regulator.
    all.require("LCD_MIPI_PHY_LDO_ID", &["3"])?;
    let lanes = all.count("LCD_MIPI_DSI_LANE_NUM")?;
    Ok(Link::Dsi { lanes, lane_rate_mbps: all.count("LCD_MIPI_DSI_LANE_RATE_MBPS")?, format })
}

fn level(all: &Settings, name: &str) -> Result<Active, Error> {
    Ok(if all.needed_flag(name)? { Active::High } else { Active::Low })
}

fn wiring(all: &Settings, description: &mut Description) -> Result<Wiring, Error> {
    let mut wiring = Wiring::default();
    let active = level(all, "LCD_RST_LEVEL")?;
    if let Some(pin) = gpio(all, "LCD_RST_IO")? {
        let [held_us, ready_us] = RESET_US;
        wiring.reset = Some(Reset { switch: Switch { pin, active }, held_us, ready_us });
        let basis = "A cautious time. The library's driver has it, and the header does not.";
        let paths = ["sequence.windows.reset", "sequence.windows.ready"];
        description.assumed.extend(paths.map(|path| (path, basis.into())));
    } else {
        wiring.reset = hooks::reset(all)?;
    }
    wiring.display_on =
        gpio(all, "LCD_RGB_IO_DISP")?.map(|pin| Switch { pin, active: Active::High });
    if all.is_set("USE_BACKLIGHT")? {
        let pin = all.parse("BACKLIGHT_TYPE", "a backlight on a pin", |kind| match kind {
            BACKLIGHT_ON_EXPANDER => Some(Pin::Expander as fn(u32) -> Pin),
            _ => BACKLIGHT_ON_GPIO.contains(&kind).then_some(Pin::Gpio),
        })?;
        let pin = pin.ok_or_else(|| missing("BACKLIGHT_TYPE"))?(all.needed_count("BACKLIGHT_IO")?);
        wiring.backlight = Some(Switch { pin, active: level(all, "BACKLIGHT_ON_LEVEL")? });
    }
    if all.is_set("LCD_RGB_USE_CONTROL_PANEL")? {
        wiring.spi = Some(spi(all)?);
    }
    if all.is_set("USE_EXPANDER")? {
        wiring.expander = Some(expander(all)?);
    }
    Ok(wiring)
}

fn spi(all: &Settings) -> Result<Spi, Error> {
    // Mode 0 with nine bits a word, on pins of its own, is the 3-wire SPI of a spec.
    all.require("LCD_RGB_SPI_MODE", &["0"])?;
    all.require("LCD_FLAGS_ENABLE_IO_MULTIPLEX", &["0"])?;
    for name in ["CMD_BYTES", "PARAM_BYTES", "USE_DC_BIT"] {
        all.require(&format!("LCD_RGB_SPI_{name}"), &["1"])?;
    }
    let pin = |name, line| {
        let number = all.needed_count(&format!("LCD_RGB_SPI_IO_{name}"))?;
        // The library spells it so.
        let is_on_expander = all.is_set(&format!("LCD_RGB_SPI_{line}_USE_EXPNADER"))?;
        Ok::<_, Error>(if is_on_expander { Pin::Expander(number) } else { Pin::Gpio(number) })
    };
    Ok(Spi { select: pin("CS", "CS")?, clock: pin("SCK", "SCL")?, data: pin("SDA", "SDA")? })
}

fn expander(all: &Settings) -> Result<Expander, Error> {
    let chip = all.parse("EXPANDER_CHIP", "`TCA95XX_8BIT` or `CH422G`", |name| match name {
        "TCA95XX_8BIT" => Some(ExpanderType::Tca9554),
        "CH422G" => Some(ExpanderType::Ch422g),
        _ => None,
    })?;
    hooks::check_expander(all)?;
    // An expander that does not start the bus shares it with the touch controller.
    let owner = if all.is_set("EXPANDER_SKIP_INIT_HOST")? { "TOUCH" } else { "EXPANDER" };
    Ok(Expander {
        chip: chip.ok_or_else(|| missing("EXPANDER_CHIP"))?,
        address: all.needed_count("EXPANDER_I2C_ADDRESS")?,
        scl: needed_gpio(all, &format!("{owner}_I2C_IO_SCL"))?,
        sda: needed_gpio(all, &format!("{owner}_I2C_IO_SDA"))?,
    })
}

fn table(
    text: &str,
    controller: &str,
    has_reset_pin: bool,
    description: &mut Description,
) -> Result<Commands, Error> {
    let choice = Choice { index: None, name: Some(format!("{PREFIX}{TABLE}")) };
    let commands = vendor::describe(text, "", &choice, &[])?.and_then(|table| table.commands);
    let mut commands =
        commands.ok_or_else(|| Error::new("its init table is not in a known layout"))?;
    // The library sends these two around the table.
    let dcs = |code, wait_us| Command::new(DataType::DCS_SHORT_0, vec![code], wait_us);
    if !has_reset_pin {
        commands.on.insert(0, dcs(SOFT_RESET, RESET_US[1]));
    }
    if !commands.on.iter().any(|command| command.payload == [DISPLAY_ON]) {
        commands.on.push(dcs(DISPLAY_ON, 0));
    }
    for (code, name) in [(PIXEL_FORMAT, "pixel-format"), (ADDRESS_MODE, "address-mode")] {
        if !commands.on.iter().any(|command| command.payload.first() == Some(&code)) {
            description.leave_out(format!(
                "The table has no `{name}`, which the library's driver for the {controller} sends \
                 before it. Add that command."
            ));
        }
    }
    Ok(commands)
}

/// Accounts for the settings that are left.
fn finish(all: &Settings, description: &mut Description) -> Result<(), Error> {
    for name in ["COLOR_BGR_ORDER", "COLOR_INEVRT_BIT", "GAP_X", "GAP_Y"] {
        all.require(&format!("LCD_{name}"), &["0"])?;
    }
    for name in ["LCD_SWAP_XY", "LCD_MIRROR_X", "LCD_MIRROR_Y"] {
        if all.is_set(name)? {
            description.leave_out(format!("Not imported: `{name}`. The picture is not turned."));
        }
    }
    all.require("USE_LCD", &["1"])?;
    let has_touch = !all.discard("", pattern!("^(USE_)?TOUCH")).is_empty();
    description.remarks.extend(has_touch.then(|| "The touch controller is not imported.".into()));
    let unused = all.discard(
        "",
        pattern!(
            "^(CUSTOM_FILE_VERSION_.*|DEFAULT_USE_CUSTOM|.*_DEL_FUNCTION|LCD_COLOR_BITS"
            "|LCD_RGB_BOUNCE_BUF_SIZE|LCD_FLAGS_MIRROR_BY_CMD|BACKLIGHT_(IDLE_OFF|PWM_.*)"
            "|EXPANDER_I2C_(HOST_ID|CLK_HZ|S.._PULLUP))$"
        ),
    );
    description.remarks.extend(not_needed(&unused));
    all.require_all_taken("")
}
