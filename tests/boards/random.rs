//! Every STM32 board that `panel check` accepts gets through embassy's own start-up code.
//!
//! The bundled boards are changed at random. Those that are accepted go into one image for each
//! chip, and the emulator chooses which of them starts.

use std::fmt::Write;
use std::fs;

use panel_tests::{Scratch, root};
use serde_json::Value;

use crate::dice::Dice;
use crate::emulators::{PANELS, Unicorn};
use crate::project::{OWN_BOARD, Project};

/// The boards for each chip. `RANDOM_BOARDS` in the environment asks for another number.
const BOARDS_EACH: usize = 4;
const MOST_BOARDS_IN_AN_IMAGE: usize = 20;

/// Each board's file, with what is changed in all its variants.
const BASES: [(&str, &str); 9] = [
    ("specs/boards/stm32f429i-disc1.toml", ""),
    ("specs/boards/stm32f469i-disco.toml", ""),
    ("specs/boards/stm32f746g-disco.toml", ""),
    ("specs/boards/stm32h735g-dk.toml", ""),
    ("specs/boards/stm32h747i-disco.toml", "board.second_sources = []"),
    ("specs/boards/stm32h750b-dk.toml", ""),
    ("specs/boards/stm32h750b-dk.toml", "board = { chip = 'STM32H7B3NI', core_supply = 'ldo' }"),
    ("tests/specs/boards/stm32-expander.toml", ""),
    (OWN_BOARD, ""),
];
/// Common crystals, and some that no chip takes.
const CRYSTALS_MHZ: [&str; 20] = [
    "1", "2", "3.6864", "4", "6", "8", "10", "11.0592", "12", "12.288", "14.7456", "16", "19.2",
    "24", "25", "26", "27", "32", "48", "54",
];
/// The frames of several boards do not fit any chip's RAM together.
const MEMORY_MAP: &str = "MEMORY {
    FLASH : ORIGIN = 0x08000000, LENGTH = 1M
    RAM : ORIGIN = 0x24000000, LENGTH = 16M
}";

/// The board's file, without the choices that suit only its own crystal and memory.
fn loosened(board: &str, has_sdram: bool) -> String {
    let board = if has_sdram { board } else { board.split("[board.sdram]").next().unwrap() };
    let is_choice = |line: &&str| line.contains("clock.pinned") || line.starts_with("memory_size");
    board.lines().filter(|line| !is_choice(line)).map(|line| format!("{line}\n")).collect()
}

/// A project in which `loose.toml` is the board, and `loose-internal.toml` is it without an SDRAM.
fn project(board: &str, change: &str) -> Project {
    let mut files = vec![("memory.x".to_owned(), MEMORY_MAP.to_owned())];
    for (name, has_sdram) in [("loose", true), ("loose-internal", false)] {
        files.push((format!("{name}-base.toml"), loosened(board, has_sdram)));
        files.push((format!("{name}.toml"), format!("extends = '{name}-base.toml'\n{change}")));
    }
    let scratch = Scratch::default();
    for (name, text) in &files {
        scratch.write(name, text);
    }
    let project = Project::new(scratch.path("loose.toml").to_str().unwrap());
    for (name, text) in &files {
        project.write(name, text);
    }
    project
}

/// Keys that change the board that `shown` describes.
fn changes(dice: &mut Dice, shown: &Value, has_sdram: bool) -> Vec<String> {
    let mut keys = vec![
        format!("host.crystal = '{} MHz'", dice.pick(&CRYSTALS_MHZ)),
        format!("board.crystal_bypass = {}", dice.one_in(2)),
        format!("host.memory.bits_per_pixel = {}", dice.pick(&[16, 24, 32])),
    ];
    let pixel_hz = shown["host"]["mode"]["pixel_clock_hz"].as_u64().unwrap();
    let mut optional = vec![
        format!("host.clock.pinned.m = {}", dice.within(1..=30)),
        format!("host.clock.pinned.n = {}", dice.within(40..=450)),
        format!("mode.0.pixel_clock = '{} Hz'", pixel_hz * dice.within(70..=130) / 100),
        format!("mode.0.horizontal.back_porch = {}", dice.within(0..=300)),
        format!("mode.0.horizontal.sync = {}", dice.within(0..=100)),
        format!("mode.0.vertical.front_porch = {}", dice.within(0..=1100)),
        format!("mode.0.vertical.sync = {}", dice.within(0..=20)),
    ];
    if shown["host"]["lane_rate_bps"].is_u64() {
        keys.push(format!(
            "interface.lane_rate = {{ typ = '{} Mbit/s' }}",
            dice.within(300..=1050)
        ));
        optional
            .push(format!("interface.video_mode = '{}'", dice.pick(&["sync-pulse", "sync-event"])));
        optional.push("interface.continuous_clock = false".into());
    }
    if shown["board"]["settings"]["signals.pwm.timer"].is_string() {
        let hz = 1 << dice.within(5..=18) | dice.within(0..=255);
        keys.push(
            "backlight.pwm.frequency = { min = '50 Hz', typ = '1 kHz', max = '200 kHz' }".into(),
        );
        keys.push(format!("backlight.pwm.board_frequency = '{hz} Hz'"));
    }
    if has_sdram {
        let kind = shown["host"]["memory"]["name"].as_str().unwrap();
        let times = ["exit_self_refresh", "active_to_precharge", "row_cycle", "row_precharge"];
        let times = times.into_iter().chain(["row_to_column"]);
        optional
            .extend(times.map(|key| format!("board.sdram.{key} = '{} ns'", dice.within(1..=150))));
        optional.extend([
            format!("host.memory.kinds.{kind}.clock = '{} MHz'", dice.within(50..=170)),
            format!("board.sdram.refresh = '{} ms'", dice.within(1..=500)),
            format!("board.sdram.column_bits = {}", dice.within(7..=12)),
            format!("board.sdram.cas_latency = {}", dice.within(0..=4)),
            format!("board.sdram.read_pipe_delay = {}", dice.within(0..=3)),
        ]);
    } else {
        keys.push("host.memory.kind = 'internal'".into());
    }
    keys.extend(optional.into_iter().filter(|_| dice.one_in(4)));
    keys
}

/// Writes `count` boards that `panel check` accepts, and returns how many it refused on the way.
fn write_boards(project: &Project, dice: &mut Dice, count: usize) -> usize {
    project.write("board.toml", "extends = 'loose.toml'");
    let shown = project.shown();
    let (mut accepted, mut refused) = (0, 0);
    while accepted < count {
        let has_sdram = shown["board"]["memory"] == "SDRAM" && !dice.one_in(4);
        let base = if has_sdram { "loose.toml" } else { "loose-internal.toml" };
        let keys = changes(dice, &shown, has_sdram).join("\n");
        let file = format!("board{accepted}.toml");
        project.write(&file, &format!("extends = '{base}'\n{keys}"));
        let checked = project.panel(&["check", &file]);
        assert!(!checked.err.contains("panicked"), "{keys}\n{}", checked.err);
        if checked.code == Some(0) {
            accepted += 1
        } else {
            refused += 1
        }
        assert!(refused < 200 * count, "hardly any board is accepted:\n{}", checked.err);
    }
    refused
}

/// The `main.rs` of `panel new`, for each of `count` boards.
fn main_with_choice(count: usize) -> String {
    let mut code = "#![no_std]\n#![no_main]\n#![allow(deprecated)]\n\
        use embedded_graphics::prelude::*;\nuse {defmt_rtt as _, panic_probe as _};\n"
        .to_owned();
    let mut arms = String::new();
    for index in 0..count {
        writeln!(code, "panel_macros::board!(mod board{index} = \"board{index}.toml\");").unwrap();
        writeln!(arms, "{index} => light!(board{index}),").unwrap();
    }
    code + &include_str!("firmware/choice.rs").replace("// The arms of the boards.", &arms)
}

fn assert_lit(project: &Project, run: &Unicorn) {
    let spec = project.text("board.toml");
    assert_eq!(run.violations, [""; 0], "{spec}");
    assert_eq!(run.messages, ["lit"], "{spec}");
    assert_eq!(run.picture().difference_from_card(project), None, "{spec}");
    let host = &project.shown()["host"];
    for (clock, fitted) in
        [("pixel", &host["mode"]["pixel_clock_hz"]), ("lane", &host["lane_rate_bps"])]
    {
        assert!(run.clock_hz(clock).abs_diff(fitted.as_u64().unwrap_or(0)) <= 1, "{clock}\n{spec}");
    }
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn every_board_that_is_accepted_starts() {
    let each = std::env::var("RANDOM_BOARDS").map_or(BOARDS_EACH, |it| it.parse().unwrap());
    let (dice, mut refused) = (&mut Dice::new(), 0);
    for (file, change) in BASES {
        let board = fs::read_to_string(root(file)).unwrap();
        let project = project(&board, change);
        for first in (0..each).step_by(MOST_BOARDS_IN_AN_IMAGE) {
            let count = (each - first).min(MOST_BOARDS_IN_AN_IMAGE);
            refused += write_boards(&project, dice, count);
            let elf = project.write("src/main.rs", &main_with_choice(count)).build();
            for index in 0..count {
                project.write("board.toml", &project.text(&format!("board{index}.toml")));
                let options = [dice.pick(&PANELS).1, &format!("--choice={index}")];
                assert_lit(&project, &Unicorn::run_with_violations(&project, &elf, &options));
            }
        }
    }
    println!("{} boards started, and {refused} were refused", each * BASES.len());
}
