//! What a project does after a change, after a failure, and after its panel is lit.

use std::fs;

use panel_tests::{assert_has, changed, root};

use crate::chip::{GPIO_BSRR, Pin};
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
        ("--crystal=0", "the crystal does not start"),
        ("--pixel-pll-locks-once", "PixelClockNotLocked"),
        ("--no-sdram", "SdramNotAnswering"),
        ("--sdram-column-bits=7", "SdramAddressesOverlap"),
        ("--answer=da=41", "UnknownPanel"),
    ] {
        let run = Unicorn::run(&project, &elf, &[fault]);
        assert!(run.has_failed && !run.history.end().is_ltdc_running(), "{fault}");
        assert_has(&run.messages[1], &[message]);
        // The panel is left in reset, and its pin does not float.
        let reset = Pin::named("PH7");
        assert!(!run.history.end().is_high(reset));
        let has_pins = ["UnknownPanel", "PixelClockNotLocked"].contains(&message);
        assert_eq!(run.history.end().mode(reset) == Mode::Output, has_pins, "{fault}");
    }
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn the_h747_names_a_wrong_supply_and_keeps_its_second_core_in_a_loop() {
    let project = Project::new("stm32h747i-disco");
    let elf = project.build();
    let run = Unicorn::run(&project, &elf, &["--supply=ldo"]);
    assert_has(&run.messages[1], &["check `board.core_supply`"]);

    // What is flashed: a stack, the address of the next word as Thumb code, and a branch to itself.
    let image = project.path("flash.hex");
    let arguments =
        ["-I", "elf32-little", "-O", "ihex", elf.to_str().unwrap(), image.to_str().unwrap()];
    project.scratch.run("objcopy", &arguments).ends(0);
    let lines = project.text("flash.hex").lines().collect::<String>();
    assert_has(&lines, &[":020000040810E2:0C0000000000021009001008FEE7FEE7"]);
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn an_id_that_cannot_be_read_is_tried_again_and_then_assumed() {
    let project = Project::new("stm32f469i-disco");
    let elf = project.build();
    let run = |lost: &str| Unicorn::run(&project, &elf, &[PANELS[0].1, lost]);
    let reads =
        |run: &Unicorn| texts(&run.history).iter().filter(|it| it.contains("dsi 06")).count();
    let lines = |run: &Unicorn| (run.history.end().named("LTDC_TWCR") & 0xFFFF) + 1;

    // An OTM8009A answers in the third round, and gets its 512 lines.
    let late = run("--lost-answers=4");
    assert_eq!((reads(&late), lines(&late), late.messages.len()), (5, 512, 2));

    let silent = run("--lost-answers=99");
    assert_eq!((reads(&silent), lines(&silent)), (6, 900));
    assert_has(&silent.messages[1], &["ID cannot be read", "FRD400B25025-LANDSCAPE"]);
    assert_eq!(silent.picture().difference_from_card(&project), None);

    // A panel that gives another ID stays dark, even if it refuses the second source's read.
    let another = Unicorn::run(&project, &elf, &["--answer=da=55", "--refuse=db"]);
    assert_has(&another.messages[1], &["UnknownPanel"]);

    let board = fs::read_to_string(root("specs/boards/stm32f469i-disco.toml")).unwrap();
    project.write("board.toml", &changed(&board, "fallback_panel", "# "));
    let dark = Unicorn::run(&project, &project.build(), &["--lost-answers=99"]);
    assert_has(&dark.messages[1], &["CommandFailed"]);
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn a_generic_packet_and_a_tearing_pin_reach_the_dsi_host() {
    let project = Project::new("stm32f469i-disco");
    project.add_to_board("commands.init.on.1.packet = 'generic'\nboard.tearing_pin = 'PJ2'");
    let run = Unicorn::run(&project, &project.build(), &[PANELS[0].1]);
    assert_has(&texts(&run.history).join(","), &["dsi 15 00 00,dsi 29 ff 80 09 01,"]);
    assert_eq!(run.history.end().function(Pin::named("PJ2")), Some(13));
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn the_caches_for_code_are_on_and_the_fmcs_first_bank_is_never_read_ahead() {
    let end = |board| {
        let project = Project::new(board);
        Unicorn::run(&project, &project.build(), &[]).history.end()
    };
    // The prefetch and the instruction cache of the flash.
    assert_eq!(end("stm32f429i-disc1").named("FLASH_ACR") >> 8, 0b011);
    for end in ["stm32f746g-disco", "stm32h750b-dk"].map(end) {
        assert_eq!(end.named("CORE_CCR") >> 17, 1);
        // 256 MiB that are strongly ordered and never executed.
        assert_eq!(["CORE_RBAR", "CORE_RASR"].map(|it| end.named(it)), [0x6000_0000, 0x1300_0037]);
    }
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn no_wait_is_short_when_the_timers_clock_has_a_fraction() {
    // The timer has 24.576 MHz / 14 * 227 / 4, which is 99.62 MHz. Embassy divides that by 99.
    let project = Project::new("stm32f746g-disco");
    project.add_to_board("host.crystal = '24.576 MHz'\nhost.clock.pinned = { m = 14, n = 109 }");
    let run = Unicorn::run(&project, &project.build(), &[]);
    let edges = signal_edges(&project, &run.history);
    let waited_us = edges[1].1[0].abs_diff(edges[0].1[0]);
    assert!((160_000..162_000).contains(&waited_us), "{edges:?}");
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn a_timer_with_65536_steps_does_not_panic() {
    // With this crystal the timer has 199.1 MHz, and 3,038 periods of 65,536 clocks take a second.
    let project = Project::new("stm32h750b-dk");
    project.add_to_board(
        "host = { crystal = '22 MHz', clock.pinned = { m = 11, n = 400 } }
        backlight.pwm = { frequency = '3038 Hz', board_frequency = '3038 Hz' }",
    );
    assert!(!Unicorn::run(&project, &project.build(), &[]).has_failed);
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
    // Each time that the panel leaves its reset, every lane is in its stop state.
    let (reset, mut releases) = (Pin::named("PH7"), Vec::new());
    let release_times: Vec<_> =
        twice.edges(|state| state.is_high(reset)).into_iter().step_by(2).collect();
    twice.replay(|state, write| {
        if write.address == state.family.gpio(reset) + GPIO_BSRR
            && release_times.contains(&state.at_us)
        {
            releases.push([state.named("DSI_PCTLR"), state.named("DSI_CLCR")]);
        }
    });
    assert_eq!(releases, [[0b110, 0]; 2]);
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
    let running = Unicorn::run(&project, &elf, &[PANELS[1].1, "--answer=0a=9c"]);
    assert!(!running.has_failed);
    assert_eq!(texts(&running.history)[start.len()..], before_recovery);
    assert_eq!(running.picture().difference_from_card(&project), None);

    let reset = Unicorn::run(&project, &elf, &[PANELS[1].1, "--answer=0a=08"]);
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
        ("board.rgb.hsync = 'PA0'", "`PA0: hsync<LTDC>` is not satisfied"),
        ("board.rgb.hsync = 'PA0'", "board.toml:5: `board.rgb.hsync` cannot be PA0"),
        ("board.sdram.data.3 = 'PA0'", "board.toml:5: `board.sdram.data.3` cannot be PA0"),
        ("board.signals.disp.pin = 'PK9'", "board.toml:5: `board.signals.disp.pin` cannot be PK9"),
        ("board.rgb.hsync = 'PK3'", "board.toml:5"),
        ("board.chip = 'STM32F746IG'", "feature `stm32f746ig`"),
    ] {
        project.write("board.toml", &format!("{spec}{change}"));
        assert_has(&project.cargo("build", &[]).ends(101).err, &[error]);
    }
    // An error in the spec is the only one.
    project.write("board.toml", &format!("{spec}board.rgb.hsync = 'PK3'"));
    assert_has(&project.cargo("build", &[]).ends(101).err, &["due to 1 previous error"]);
}

/// No bundled STM32 board has an expander or 3-wire SPI. `random.rs` runs this one.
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
        .replace("Cargo.toml", "panic-probe", "embedded-hal = '1'\nstm32-fmc = '0.4'\npanic-probe")
        .replace("Cargo.toml", "default = [", "tuned = []\ndefault = [");
    project.cargo("clippy", &["--", "-D", "warnings"]).ends(0);
    // Embassy's own constructor enables the pull-ups of the SDRAM's pins, and `stm32-fmc` does not
    // wait for the FMC.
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
