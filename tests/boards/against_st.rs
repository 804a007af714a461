//! The registers, pins and commands of each project, against those of ST's own firmware.
//!
//! `differences/BOARD.txt` lists every line that differs, in paragraphs that each start with the
//! reason. `-` is ST's line and `+` is ours. A panel's name before a line limits it to that panel.

use std::fs;

use panel_tests::root;

use crate::chip::Pin;
use crate::emulators::{PANELS, Unicorn};
use crate::lit::widen_pitch;
use crate::project::Project;
use crate::recording::Recording;

fn listed(board: &str, panel: &str) -> Vec<String> {
    let text = fs::read_to_string(root(&format!("tests/boards/differences/{board}.txt"))).unwrap();
    let mut all = Vec::new();
    for paragraph in text.split("\n\n") {
        assert!(paragraph.starts_with("# "), "no reason is given for:\n{paragraph}");
        for line in paragraph.lines().filter(|line| !line.starts_with('#')) {
            let (only, line) = line.split_once(": ").unwrap_or((panel, line));
            all.extend((only == panel).then(|| line.to_owned()));
        }
    }
    all
}

/// The differences that are not listed, and those that are listed but do not exist.
fn surprises(project: &Project, board: &str, recording: &str, panel: (&str, &str)) -> Vec<String> {
    let history = Unicorn::run(project, &project.build(), &[panel.1]).history;
    let mut packets = history.dsi_packets();
    packets.extend(history.spi_packets(Pin::named("PC2"), Pin::named("PD13")));
    let st = Recording::of_st(recording, panel.0);
    let mut found = st.differences(&st.counterpart(&history, &packets));
    for line in listed(board, panel.0) {
        match found.iter().position(|it| *it == line) {
            Some(at) => drop(found.remove(at)),
            None => found.push(format!("no longer: {line}")),
        }
    }
    found
}

const ONLY_PANEL: (&str, &str) = ("", "");

#[test]
#[ignore = "reads ../shared, and needs a compiler for Cortex-M and Unicorn"]
fn shared_every_difference_from_sts_firmware_is_listed() {
    let mut report = String::new();
    for (board, recording, panels) in [
        ("stm32f746g-disco", "32F746G-DISCO", &[ONLY_PANEL][..]),
        ("stm32f429i-disc1", "32F429I-DISC1", &[ONLY_PANEL]),
        ("stm32h735g-dk", "STM32H735G-DK", &[ONLY_PANEL]),
        ("stm32f469i-disco", "32F469I-DISCO", &PANELS),
        ("stm32h747i-disco", "STM32H747I-DISCO", &PANELS),
    ] {
        let project = Project::new(board);
        for &panel in panels {
            let found = surprises(&project, board, recording, panel);
            if !found.is_empty() {
                report += &format!("{board} {}\n{}\n", panel.0, found.join("\n"));
            }
        }
    }
    assert!(report.is_empty(), "{report}");
}

/// This also shows that a change to `board.toml` takes effect at the next build.
#[test]
#[ignore = "reads ../shared, and needs a compiler for Cortex-M and Unicorn"]
fn shared_a_wrong_polarity_pitch_pll_or_pin_is_caught() {
    let (board, recording) = ("stm32f746g-disco", "32F746G-DISCO");
    let project = Project::new(board);
    let (spec, main) = (project.text("board.toml"), project.text("src/main.rs"));
    let assert_caught = |line: &str| {
        let found = surprises(&project, board, recording, ONLY_PANEL);
        assert!(found.iter().any(|it| it.starts_with(line)), "{line}: {found:?}");
        project.write("board.toml", &spec).write("src/main.rs", &main);
    };
    assert_eq!(surprises(&project, board, recording, ONLY_PANEL), [""; 0]);

    project.add_to_board("mode.0.horizontal.polarity = 'positive'");
    assert_caught("+ LTDC_GCR 0x80002221");
    project.add_to_board("host.clock.pinned.n = 193");
    assert_caught("+ RCC_PLLSAICFGR");
    // The chip has the pixel clock on this pin too, and the board does not.
    project.add_to_board("board.rgb.clock = 'PG7'");
    assert_caught("+ PG7 af14");
    widen_pitch(&project);
    let scanned = Unicorn::run(&project, &project.build(), &[]).picture();
    assert!(scanned.difference_from_card(&project).is_some());
    assert_caught("+ LTDC_L1CFBLR 0x07840783");
}

/// What ST's board package writes to the FMC, worked out from its source. The recordings lack it.
struct Sdram {
    board: &'static str,
    /// SDCR1, and the register of the SDRAM's own bank.
    controls: [u32; 2],
    mode: u32,
    /// The H7's packages take this from a header of the application.
    refresh_count: Option<u32>,
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn the_fmc_has_the_settings_of_sts_board_packages() {
    /// Each package has these clocks, in the order of SDTR's fields: tMRD, tXSR, tRAS, tRC, tWR, tRP
    /// and tRCD.
    const TIMES: [u32; 7] = [2, 7, 4, 7, 2, 2, 2];
    let sdram =
        |board, controls, mode, refresh_count| Sdram { board, controls, mode, refresh_count };
    for Sdram { board, controls, mode, refresh_count } in [
        sdram("stm32f429i-disc1", [0x2AD0, 0x01D4], 0x230, Some(1386)),
        sdram("stm32f469i-disco", [0x19E4, 0x19E4], 0x230, Some(0x569)),
        sdram("stm32f746g-disco", [0x1954, 0x1954], 0x220, Some(0x603)),
        sdram("stm32h747i-disco", [0x1AD0, 0x01E5], 0x230, None),
        sdram("stm32h750b-dk", [0x1AD0, 0x01D4], 0x230, None),
    ] {
        let project = Project::new(board);
        let end = Unicorn::run(&project, &project.build(), &[PANELS[0].1]).history.end();
        let bank = project.shown()["board"]["settings"]["sdram.bank"].as_str().unwrap().to_owned();
        let both = |name| ["1", &bank].map(|bank| end.named(&format!("FMC_{name}{bank}")));
        assert_eq!(both("SDCR"), controls, "{board}");
        assert_eq!(end.named("FMC_SDCMR") >> 9, mode, "{board}");
        // The bank for NOR flash is off.
        assert_eq!(end.named("FMC_BCR1") & 1, 0, "{board}");

        // tRAS is 42 ns, which is 5 clocks at 100 MHz. tWR is 3 by the manual's rule, which ST's own
        // figure breaks.
        let [shared, own] = both("SDTR");
        let field =
            |at: usize| (if at == 3 || at == 5 { shared } else { own } >> (4 * at) & 15) + 1;
        let longer: Vec<_> = (0..7).map(|at| field(at) - TIMES[at]).collect();
        assert_eq!(longer, [0, 0, u32::from(!board.contains("f4")), 0, 1, 0, 0], "{board}");

        // 64 ms for 4,096 rows, less 20 clocks. ST rounds the time of a row down.
        let count = end.named("FMC_SDRTR") >> 1;
        assert_eq!(count, if board.contains("f4") { 1386 } else { 1542 }, "{board}");
        assert!(refresh_count.is_none_or(|st| count - st <= 3), "{board}");
    }
}

#[test]
#[ignore = "needs a compiler for Cortex-M, and Unicorn"]
fn the_h750_has_the_timing_of_sts_board_package() {
    let project = Project::new("stm32h750b-dk");
    let run = Unicorn::run(&project, &project.build(), &[]);
    // Syncs of 41 and 10, back porches of 2, and totals of 555 and 286, each counted from 0.
    let end = run.history.end();
    let timing = ["SSCR", "BPCR", "TWCR", "GCR"].map(|name| end.named(&format!("LTDC_{name}")));
    assert_eq!(timing, [40 << 16 | 9, 42 << 16 | 11, 554 << 16 | 285, 0x2221]);
    // 25 MHz / 5 * 160 / 83.
    assert_eq!(run.clock_hz("pixel"), 9_638_554);
    assert_eq!(
        ["PK0", "PH9", "PK7"].map(|pin| end.function(Pin::named(pin))),
        [3, 14, 14].map(Some)
    );
}
