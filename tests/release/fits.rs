//! Released fits keep their modes and dividers, unless they were wrong.

use std::fs;

use panel_core::Axis;
use panel_spec::internal::model::Setting;
use panel_tests::{accepted, root};

/// The boards whose fit was wrong in release 5d2e254, under the reason.
const CORRECTED: [(&str, &[&str]); 5] = [
    ("made even for a rule that is HDMI's", &["AT070TN92 rpi4 -", "GFT043HA480272Y rpi4 -"]),
    ("rounded towards the memory's limit", &["GFT043HA480272Y esp32s3 -", "B141EW03 stm32u5a9 8"]),
    (
        "in the VCO's medium range, from an input over 2 MHz",
        &[
            "GFT043HA480272Y stm32h743 8",
            "GFT043HA480272Y stm32h743 16",
            "GFT043HA480272Y stm32h743 25",
            "B156HW03 stm32h743 8",
        ],
    ),
    (
        "with the lanes' PLL on another crystal",
        &[
            "FRD400B25025 stm32f469 16",
            "FRD400B25025 stm32f469 25",
            "KM-040TMP-02-0621 stm32f469 16",
            "KM-040TMP-02-0621 stm32f469 25",
        ],
    ),
    (
        "at a lane rate that was not fitted to the lanes' PLL",
        &[
            "FRD400B25025 stm32u5a9 8",
            "FRD400B25025 stm32u5a9 16",
            "FRD400B25025 stm32u5a9 25",
            "KM-040TMP-02-0621 stm32u5a9 8",
            "KM-040TMP-02-0621 stm32u5a9 16",
            "KM-040TMP-02-0621 stm32u5a9 25",
        ],
    ),
];

/// A board is a panel, a profile, and the megahertz of its crystal or `-`.
fn spec(board: &str) -> String {
    let [panel, profile, crystal] = board.split(' ').collect::<Vec<_>>()[..] else {
        panic!("`{board}` is not a board")
    };
    let spec = format!("extends = '{panel}'\nhost.profile = '{profile}'\n");
    if crystal == "-" { spec } else { format!("{spec}host.clock.source = '{crystal} MHz'\n") }
}

/// The fit of a board, in the form of `fits.txt`.
fn fitted(board: &str) -> String {
    let fit = accepted(&spec(board)).sheet.fit.expect("it has a host");
    let blanking = |axis: Axis| format!("{}+{}+{}", axis.front_porch, axis.sync, axis.back_porch);
    let factors = |setting: &Setting| {
        let mut all: Vec<_> =
            setting.stages.iter().map(|it| format!(" {}={}", it.name, it.value)).collect();
        all.sort();
        all.concat()
    };
    let (mode, clock) = (fit.mode.timing, fit.host.and_then(|it| it.clock).expect("a chain"));
    let mut text = format!(
        "{} {} {} from {}{}",
        mode.pixel_clock_hz,
        blanking(mode.horizontal),
        blanking(mode.vertical),
        clock.source_hz,
        factors(&clock)
    );
    if let Some(lanes) = fit.lanes {
        text += &format!(" lanes {}", lanes.rate_bps);
        text.extend(lanes.clock.as_ref().map(factors));
    }
    text
}

/// Fails unless the fits that differ from those of `release` are exactly the `corrected` ones.
fn assert_fits_kept(release: &str, corrected: &[(&str, &[&str])]) {
    let path = root(&format!("tests/release/{release}/fits.txt"));
    let released = fs::read_to_string(path).expect("the fits");
    assert_eq!(released.lines().count(), 80);
    let mut surprises = Vec::new();
    for (board, old) in released.lines().map(|line| line.split_once(": ").expect("a colon")) {
        let new = fitted(board);
        match corrected.iter().find(|(_, boards)| boards.contains(&board)) {
            Some((reason, _)) if new == old => surprises.push(format!("{board}: still {reason}")),
            None if new != old => surprises.push(format!("{board}: {old} became {new}")),
            _ => {}
        }
    }
    assert!(surprises.is_empty(), "{}", surprises.join("\n"));
}

#[test]
fn a_legal_fit_keeps_its_dividers() {
    assert_fits_kept("5d2e254", &CORRECTED);
}

#[test]
fn a_fit_of_release_5a0b06e_keeps_its_dividers() {
    assert_fits_kept("5a0b06e", &[]);
}
