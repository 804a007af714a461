//! The registers, pins and commands of each project, against those of ST's own firmware.
//!
//! `differences/BOARD.txt` lists every line that differs, in paragraphs that each start with the
//! reason. `-` is ST's line and `+` is ours. A panel's name before a line limits it to that panel.

use std::fs;

use panel_tests::root;

use crate::chip::Pin;
use crate::emulators::{PANELS, Unicorn};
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
    // No spec can state a pitch, so the firmware changes it.
    let pitch = "embassy_stm32::pac::LTDC.layer(0).cfblr().modify(|it| it.set_cfbp(1924));";
    project.replace("src/main.rs", "let Ok(())", &format!("{pitch} let Ok(())"));
    let scanned = Unicorn::run(&project, &project.build(), &[]).picture();
    assert!(scanned.difference_from_card(&project).is_some());
    assert_caught("+ LTDC_L1CFBLR 0x07840783");
}
