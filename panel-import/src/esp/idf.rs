//! ESP-IDF's `esp_lcd_rgb_panel_config_t`, `esp_lcd_rgb_timing_t` and `esp_lcd_dpi_panel_config_t`.

use panel_core::Polarity;
use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::sequence::Active;
use panel_spec::internal::spec::video::{self, PixelFormat};

use super::board::{Board, Init, Link, RgbPins, SYNCS_LOW, Switch, Wiring, sample_edge};
use super::gpio::{data_gpios, gpio, needed_gpio};
use crate::c::machine::{Constants, Machine, Program};
use crate::c::tree::{Designator, Item, Variable};
use crate::choice::Choice;
use crate::description::{Description, Ranges};
use crate::error::{Error, error};
use crate::pattern::pattern;
use crate::settings::{Setting, Settings, not_needed};
use crate::{c, vendor};

/// The members that only hold others, and are left out of a setting's path.
const GROUPS: [&str; 3] = ["timings", "video_timing", "flags"];
/// A struct with more members than this is none of ESP-IDF's.
const MAX_MEMBERS: usize = 200;
/// More pins than any ESP32 has.
const GPIOS: u32 = 64;

pub(crate) fn is_in(text: &str) -> bool {
    text.contains("hsync_back_porch")
        && pattern!(r"\.\s*hsync_back_porch\s*=").is_match(text)
        && pattern!(r"\.\s*(pclk_hz|dpi_clock_freq_mhz)\s*=").is_match(text)
}

/// The timing and the init table, or whichever of them can be read, with a warning for the other.
pub(crate) fn describe(
    text: &str,
    file: &str,
    choice: &Choice,
) -> Result<Option<Description>, Error> {
    let table = vendor::describe(text, file, choice, &[]);
    // In a file that has a table, the user's choice is of that.
    let own_choice = if let Ok(Some(_)) = table { &Choice::default() } else { choice };
    let first_line =
        |error: &Error| error.to_string().lines().next().unwrap_or_default().to_owned();
    let ((mut board, mut description), table) = match (board(text, file, own_choice), table) {
        (Ok(Some(board)), table) => (board, table),
        (Ok(None), table) => return table,
        (Err(error), Ok(Some(mut table))) => {
            table.leave_out(format!("Not imported: the file's timing: {}.", first_line(&error)));
            return Ok(Some(table));
        }
        (Err(error), _) => return Err(error),
    };
    match table {
        Ok(Some(mut table)) => {
            board.init = table.commands.map(Init::Table).unwrap_or_default();
            description.left_out.append(&mut table.left_out);
            description.assumed.append(&mut table.assumed);
        }
        Ok(None) => {}
        Err(error) => {
            board.init = Init::Elsewhere(format!("`--from c` says: {}", first_line(&error)))
        }
    }
    description.leave_out("Only the struct is read: add the reset that the code gives.");
    board.described(description).map(Some)
}

fn prelude() -> String {
    let pins: String = (0..GPIOS).map(|number| format!("GPIO_NUM_{number}, ")).collect();
    format!(
        "enum {{ GPIO_NUM_NC = -1, {pins} }};
         enum {{ LCD_COLOR_PIXEL_FORMAT_RGB565 = 16, LCD_COLOR_PIXEL_FORMAT_RGB888 = 24 }};
         enum {{ LCD_COLOR_FMT_RGB565 = 16, LCD_COLOR_FMT_RGB888 = 24 }};"
    )
}

fn has_member(items: &[Item], wanted: &str) -> bool {
    let is_wanted =
        |step: &Designator| matches!(step, Designator::Member(name) if **name == *wanted);
    items.len() <= MAX_MEMBERS
        && items.iter().any(|item| {
            item.path.iter().any(is_wanted)
                || item.value.items().is_some_and(|it| has_member(it, wanted))
        })
}

fn flatten(
    items: &[Item],
    prefix: &str,
    machine: &mut Machine<'_, Constants>,
    all: &mut Settings,
) -> Result<(), Error> {
    for (index, Item { path, value }) in items.iter().enumerate() {
        let mut steps = Vec::from_iter((!prefix.is_empty()).then(|| prefix.to_owned()));
        steps.extend(path.is_empty().then(|| index.to_string()));
        for step in path {
            match step {
                Designator::Member(name) if GROUPS.contains(&&**name) => {}
                Designator::Member(name) => steps.push(name.to_string()),
                Designator::Index(index) => {
                    steps.push(machine.constant(index)?.number()?.to_string())
                }
            }
        }
        match value.check()?.items() {
            Some(inner) => flatten(inner, &steps.join("."), machine, all)?,
            None => {
                let text =
                    machine.constant(value).and_then(|it| it.number()).map(|it| it.to_string());
                all.add(steps.join("."), Setting { line: value.line, text })?;
            }
        }
    }
    Ok(())
}

fn board(text: &str, file: &str, choice: &Choice) -> Result<Option<(Board, Description)>, Error> {
    let unit = c::read(text, &prelude(), &|_| false)?;
    let program = Program::new(&unit);
    let mut machine = Machine::new(&program, Constants);
    let with = |member| {
        let lists = unit.lists.iter().filter_map(|it| Some((it, it.value.as_ref()?.items()?)));
        lists.filter(|(_, items)| has_member(items, member)).collect::<Vec<_>>()
    };
    let mut found = with("hsync_back_porch");
    // A macro with the timing alone is usually a part of the struct that has the pins.
    if choice.name.is_none() && found.iter().any(|(_, items)| has_member(items, "pclk_gpio_num")) {
        found.retain(|(_, items)| has_member(items, "pclk_gpio_num"));
    }
    if found.is_empty() {
        return Ok(None);
    }
    let names = |(list, _): &(&Variable, _)| {
        vec![format!("{} in line {}", list.name, list.line), list.name.to_string()]
    };
    let (list, items) = found[choice.pick(found.iter().map(names), "timings")?];
    refuse_later_changes(text, &list.name)?;
    let mut all = Settings::default();
    flatten(items, "", &mut machine, &mut all)?;
    if let [(_, bus)] = with("num_data_lanes")[..]
        && all.has("h_size")
    {
        flatten(bus, "", &mut machine, &mut all)?;
    }
    let mut description = Description {
        name: list.name.to_string(),
        source: Some(format!("`{}` in line {} of {file}", list.name, list.line)),
        ..Description::default()
    };
    let under = unit.conditions.at(list.line).iter();
    description.left_out.extend(
        under.map(|it| format!("line {}: the struct stands under `{}`.", it.line, it.text)),
    );
    let board = if all.has("h_size") { dsi(&all, &mut description)? } else { rgb(&all)? };
    let unused = all.discard(
        "",
        pattern!(
            "^((dpi_|phy_)?clk_src|bus_id|num_fbs|bounce_buffer_size_px|(p?sram)_trans_align"
            "|dma_burst_size|fb_in_psram|double_fb|no_fb|bb_invalidate_cache|refresh_on_demand"
            "|relax_on_idle|use_dma2d|pclk_idle_high|on_frame_trans_done|user_ctx)$"
        ),
    );
    description.remarks.extend(not_needed(&unused));
    all.require_all_taken("")?;
    Ok(Some((board, description)))
}

/// An assignment to a member would make the initializer's value wrong.
fn refuse_later_changes(text: &str, name: &str) -> Result<(), Error> {
    let assignment = pattern!(r"\b(\w+)\s*\.[\w.\[\]]+\s*[-+|&]?=[^=]");
    let code = crate::source_text::without_comments(text);
    for (number, line) in (1..).zip(code.lines()) {
        if assignment.captures_iter(line).any(|found| found[1] == *name) {
            let error = error!("a member of `{name}` is changed after its initializer");
            return Err(error.at_line(number).help("move the value into the initializer"));
        }
    }
    Ok(())
}

fn ranges(all: &Settings, clock_hz: i64, [width, height]: [&str; 2]) -> Result<Ranges, Error> {
    let horizontal = [width, "hsync_front_porch", "hsync_pulse_width", "hsync_back_porch"];
    let vertical = [height, "vsync_front_porch", "vsync_pulse_width", "vsync_back_porch"];
    Ok(Ranges::at_clock(clock_hz, all.parts(horizontal)?, all.parts(vertical)?))
}

fn rgb(all: &Settings) -> Result<Board, Error> {
    let clock_hz = all.needed_count("pclk_hz")?.into();
    let ranges = ranges(all, clock_hz, ["h_res", "v_res"])?;
    all.require("data_width", &["16"])?;
    for name in ["bits_per_pixel", "in_color_format", "out_color_format"] {
        all.require(name, &["16", "0"])?;
    }
    // C sets a member that is not named to zero.
    let sync = |idles_low| Some(if idles_low { Polarity::Positive } else { Polarity::Negative });
    let syncs = Syncs {
        horizontal: sync(all.is_set("hsync_idle_low")?),
        vertical: sync(all.is_set("vsync_idle_low")?),
    };
    let data_enable = if all.is_set("de_idle_high")? {
        video::Polarity::Negative
    } else {
        video::Polarity::Positive
    };
    let sample_edge = sample_edge(all.is_set("pclk_active_neg")?);
    let active = if all.is_set("disp_active_low")? { Active::Low } else { Active::High };
    let display_on = gpio(all, "disp_gpio_num")?.map(|pin| Switch { pin, active });
    let mut pins = None;
    if all.has("pclk_gpio_num") {
        pins = Some(Box::new(RgbPins {
            clock: needed_gpio(all, "pclk_gpio_num")?,
            hsync: gpio(all, "hsync_gpio_num")?,
            vsync: gpio(all, "vsync_gpio_num")?,
            data_enable: gpio(all, "de_gpio_num")?,
            data: data_gpios(all, "data_gpio_nums.")?,
        }));
    }
    let (link, wiring) =
        (Link::Rgb { pins, sample_edge, data_enable }, Wiring { display_on, ..Wiring::default() });
    Ok(Board { ranges, syncs, link, init: Init::NotNeeded, wiring, memory: None })
}

fn dsi(all: &Settings, description: &mut Description) -> Result<Board, Error> {
    let clock_hz = i64::from(all.needed_count("dpi_clock_freq_mhz")?) * 1_000_000;
    let ranges = ranges(all, clock_hz, ["h_size", "v_size"])?;
    all.require("virtual_channel", &["0"])?;
    let mut format = None;
    for name in ["pixel_format", "in_color_format", "out_color_format"] {
        // A macro often takes the format as its argument. The draft then lacks it.
        match all.count(name) {
            Ok(Some(16)) => format = Some(PixelFormat::Rgb565),
            Ok(Some(24)) => format = Some(PixelFormat::Rgb888),
            Ok(None) => {}
            _ => {
                description.leave_out(format!("Not imported: `{name}`, which has no known value."))
            }
        }
    }
    let (lanes, lane_rate_mbps) = (all.count("num_data_lanes")?, all.count("lane_bit_rate_mbps")?);
    let init = Init::Elsewhere("it is not in this file".into());
    let link = Link::Dsi { lanes, lane_rate_mbps, format };
    Ok(Board { ranges, syncs: SYNCS_LOW, link, init, wiring: Wiring::default(), memory: None })
}
