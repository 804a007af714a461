//! A silent panel, a restart and masked interrupts. All are in one test, to build one image.

use panel_tests::assert_has;

use super::emulator::{Run, set_program};
use super::{BOARD, TABLE};
use crate::project::Project;

#[test]
#[ignore = "needs a compiler for RISC-V, and Unicorn"]
fn the_p4_outlasts_a_silent_panel_and_masked_interrupts() {
    let project = Project::new(BOARD);
    // Such a clock lane has to be stopped before the host can start again.
    project.add_to_board("interface.continuous_clock = true\n");
    // At this rate, esp-hal's own divider gives an escape clock of 20.8 MHz.
    project.add_to_board("interface.lane_rate = '500 Mbit/s'");
    set_program(&project, include_str!("trouble_firmware.rs"));
    let elf = project.build();
    let run = |options: &[&str]| Run::new(&project, &elf, "done", options);

    // The panel misses the first read, and its answer to the third is too short.
    let panel = ["--silent-turns", "1", "--answer", "a1010203040506", "--answer", "0a9c"];
    let talk = run(&[&["--choice", "0"], &panel[..]].concat()).without_fault();
    let failed = "Err(Bus(CommandFailed))";
    let results = [failed, "Ok([1, 2, 3, 4, 5, 6])", failed, "Ok(())", "Err(Unsupported)", "done"];
    assert_eq!(talk.log, results);
    let (off, size) = (["05 28 00", "05 10 00"], "37 06 00");
    let between = [size, "06 a1 00", size, "06 a1 00", size, "06 0a 00", "29 01 02 03 04 05"];
    assert_eq!(talk.packets(), [&TABLE[..], &off, &between, &TABLE].concat());
    assert_eq!(talk.edges["video"].len(), 3);
    assert_eq!(talk.picture().difference_from_card(&project), None);

    // A panel that never answers takes every write, and is lit.
    let silent = run(&["--choice", "0", "--silent-turns", "1000"]).without_fault();
    assert_eq!(silent.log[..4], [failed, failed, failed, "Ok(())"]);
    assert_eq!(silent.packets(), talk.packets());
    assert_eq!(silent.edges["GPIO26"].len(), 3);

    let masked = run(&["--choice", "1"]).without_fault();
    assert_eq!(masked.dma_halts, 1);
    assert_eq!(masked.picture().difference_from_card(&project), None);

    // The emulator can fail: with esp-hal's own read, and with a block that has no clock.
    let hung = run(&["--choice", "2", "--silent-turns", "1"]);
    assert_has(&hung.fault.unwrap(), &["waits for ever for HOST_CMD_PKT_STATUS"]);
    let unclocked = run(&["--choice", "3"]);
    assert_has(&unclocked.fault.unwrap(), &["HOST_PWR_UP is written while its clock is off"]);
}
