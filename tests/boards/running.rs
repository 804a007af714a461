//! What a project does after a change, after a failure, and after its panel is lit.

use std::fs;

use panel_tests::{assert_has, root};

use crate::chip::Pin;
use crate::emulators::{PANELS, Unicorn};
use crate::history::{History, Mode};
use crate::lit::{assert_trace_passes, signal_edges};
use crate::project::{OWN_BOARD, Project};

const WAIT_FOR_EVER: &str = "core::future::pending().await";
const CYCLE: &str = "let off = defmt::unwrap!(display.power.power_off().await.ok());
    let _lit = defmt::unwrap!(off.power_on_lit().await.ok());
    core::future::pending().await";
const SUPERVISE: &str = "let (pins, delay) = display.power.release();
    let mut panel = board::AsyncSupervisor::new(board::AsyncSwitch::take_over(pins, delay));
    defmt::unwrap!(panel.set_brightness(panel_core::backlight::Brightness::MAX).await.ok());
    defmt::unwrap!(panel.standby().await.ok());
    defmt::unwrap!(panel.set(panel_core::sequencer::Target::Lit).await.ok());
    defmt::unwrap!(panel.recover().await.ok());
    core::future::pending().await";

fn texts(history: &History) -> Vec<String> {
    history.dsi_packets().into_iter().map(|packet| packet.text).collect()
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn a_failure_at_start_up_is_printed() {
    let project = Project::new("stm32f469i-disco");
    let elf = project.build();
    for (fault, message) in [
        ("no-crystal", "the crystal does not start"),
        ("no-sdram", "unwrap failed"),
        ("da=41", "unwrap failed"),
    ] {
        let run = Unicorn::run(&project, &elf, &[fault]);
        assert!(run.has_failed && !run.history.end().is_ltdc_running(), "{fault}");
        assert_has(&run.messages[1], &[message]);
        // The panel is left in reset, and its pin does not float.
        let reset = Pin::named("PH7");
        assert!(!run.history.end().is_high(reset));
        assert_eq!(run.history.end().mode(reset) == Mode::Output, fault == "da=41");
    }
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn a_switched_panel_goes_off_and_on_again_within_its_windows() {
    let project = Project::new(OWN_BOARD);
    project.replace("src/main.rs", WAIT_FOR_EVER, CYCLE);
    let run = Unicorn::run(&project, &project.build(), &[]);
    let edges = signal_edges(&project, &run.history);
    assert!(edges.len() == 5 && edges.iter().all(|(_, times)| times.len() == 3), "{edges:?}");
    assert_has(&assert_trace_passes(&project, &edges), &["T2", "T4", "T7"]);
    assert_eq!(run.picture().difference_from_card(&project), None);

    // While the panel has no supply, the LTDC has none of its pins.
    let (vdd, hsync) = (Pin::named("PB0"), Pin::named("PI12"));
    run.history.replay(|state, _| assert!(state.is_high(vdd) || state.function(hsync).is_none()));
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn a_dsi_panel_sleeps_and_gets_its_table_again() {
    let project = Project::new("stm32f469i-disco");
    let once = Unicorn::run(&project, &project.build(), &[PANELS[1].1]).history;
    project.replace("src/main.rs", WAIT_FOR_EVER, CYCLE);
    let twice = Unicorn::run(&project, &project.build(), &[PANELS[1].1]).history;

    // The two IDs are read only once, with two packets each.
    let off = ["dsi 05 28 00", "dsi 05 10 00"].map(String::from);
    assert_eq!(texts(&twice), [&texts(&once)[..], &off, &texts(&once)[4..]].concat());
    for register in
        ["DSI_WRPCR", "DSI_PCTLR", "DSI_CLCR", "DSI_MCR", "DSI_CR", "DSI_WCR", "LTDC_GCR"]
    {
        assert_eq!(twice.end().named(register), once.end().named(register), "{register}");
    }
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn a_supervisor_takes_over_a_lit_dsi_panel() {
    let project = Project::new("stm32f469i-disco");
    let start = texts(&Unicorn::run(&project, &project.build(), &[PANELS[1].1]).history);
    project.replace("src/main.rs", WAIT_FOR_EVER, SUPERVISE);
    let elf = project.build();
    let (brightness, standby, wake, read) = (
        ["dsi 15 51 ff"],
        ["dsi 05 28 00", "dsi 05 10 00"],
        ["dsi 05 11 00", "dsi 05 29 00"],
        ["dsi 37 01 00", "dsi 06 0a 00"],
    );
    let before_recovery = [&brightness[..], &standby, &wake, &read].concat();

    // DCS: a controller that shows a picture has the power mode 0x9C, and one after a reset 0x08.
    let running = Unicorn::run(&project, &elf, &[PANELS[1].1, "0a=9c"]);
    assert!(!running.has_failed);
    assert_eq!(texts(&running.history)[start.len()..], before_recovery);
    assert_eq!(running.picture().difference_from_card(&project), None);

    let reset = Unicorn::run(&project, &elf, &[PANELS[1].1, "0a=08"]);
    let table: Vec<_> = start[4..].iter().map(String::as_str).collect();
    let expected = [&before_recovery[..], &standby, &table, &brightness].concat();
    assert_eq!(texts(&reset.history)[start.len()..], expected);
    assert_eq!(reset.picture().difference_from_card(&project), None);
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn each_frame_format_and_an_inverted_pin_take_effect() {
    let project = Project::new("stm32f746g-disco");
    project.add_to_board("board.signals.backlight.active = 'low'\nhost.memory.bits_per_pixel = 24");
    let run = Unicorn::run(&project, &project.build(), &[]);
    assert_eq!(run.picture().difference_from_card(&project), None);
    assert_eq!(run.history.end().named("LTDC_L1CFBLR"), 1440 << 16 | 1443);
    let backlight = run.history.edges(|state| state.is_high(Pin::named("PK3")));
    assert!(backlight.len() == 2 && backlight[1] - backlight[0] >= 160_000, "{backlight:?}");
}

#[test]
#[ignore = "needs a compiler for Cortex-M"]
fn a_wrong_pin_or_another_chip_fails_the_build() {
    let project = Project::new("stm32f746g-disco");
    let spec = project.text("board.toml");
    for (change, error) in [
        ("board.rgb.hsync = 'PA0'", "HsyncPin<LTDC>` is not implemented for `PA0`"),
        ("board.rgb.hsync = 'PK3'", "board.toml:4"),
        ("board.chip = 'STM32F746IG'", "feature `stm32f746ig`"),
    ] {
        project.write("board.toml", &format!("{spec}{change}"));
        assert_has(&project.cargo("build", &[]).ends(101).err, &[error]);
    }
}

/// No bundled STM32 board has an expander or 3-wire SPI.
#[test]
#[ignore = "needs a compiler for Cortex-M"]
fn the_examples_and_the_other_buses_compile() {
    let project = Project::new("stm32f746g-disco");
    let example = fs::read_to_string(root("panel-macros/src/board_example.rs")).unwrap();
    let other = fs::read_to_string(root("tests/specs/boards/stm32-expander.toml")).unwrap();
    let modules = format!(
        "#[allow(dead_code)] mod example {{ {example} }}\n\
         panel_macros::board!(mod other = \"other.toml\");\n#[embassy_executor::main]"
    );
    project
        .write("other.toml", &other)
        .replace("src/main.rs", "// frame.clear", "frame.clear")
        .replace("src/main.rs", "#[embassy_executor::main]", &modules);
    project.cargo("clippy", &["--", "-D", "warnings"]).ends(0);
}

/// The size benchmark compares the two, which is fair only if they do the same.
#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn the_hand_written_baseline_does_what_the_project_does() {
    let project = Project::new("stm32f746g-disco");
    let ours = Unicorn::run(&project, &project.build(), &[]);
    project
        .write("src/main.rs", &fs::read_to_string(root("benchmarks/board/by_hand.rs")).unwrap())
        .replace("Cargo.toml", "panic-probe", "stm32-fmc = '0.4'\npanic-probe")
        .replace("Cargo.toml", "default = [", "tuned = []\ndefault = [");
    project.cargo("clippy", &["--", "-D", "warnings"]).ends(0);
    // Embassy's own constructor differs in one way: it enables the pull-ups of the SDRAM's pins.
    project.replace("Cargo.toml", "default = [", "default = ['tuned', ");
    let by_hand = Unicorn::run(&project, &project.build(), &[]);

    assert!(ours.picture() == by_hand.picture() && ours.messages == by_hand.messages);
    let (end, other_end) = (ours.history.end(), by_hand.history.end());
    // The timer's registers depend on the moment at which each run ends.
    let is_timer = |address: u32| address >> 10 == 0x4000_0000 >> 10;
    for write in ours.history.writes.iter().filter(|write| !is_timer(write.address)) {
        assert_eq!(end.read(write.address), other_end.read(write.address), "{write:x?}");
    }
    let milliseconds = |run: &Unicorn| -> Vec<Vec<_>> {
        let edges = signal_edges(&project, &run.history).into_iter();
        edges.map(|(_, times)| times.iter().map(|us| us / 1000).collect()).collect()
    };
    assert_eq!(milliseconds(&ours), milliseconds(&by_hand));
}
