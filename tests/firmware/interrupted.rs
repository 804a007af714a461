//! Late delays, dropped futures and resets where they meet tables, against timelines worked by
//! hand.

use panel_core::pin::ActiveLow;
use panel_core::sequencer::{Cause, Fault, Target};

use crate::bench::{Bench, LateDelay, block_on};
use crate::commands::LoggedBus;

panel_macros::panel!(mod single = "specs/sequencers/source-a.toml");
panel_macros::panel!(mod pair = ["specs/sequencers/source-a.toml", "specs/sequencers/source-b.toml"]);
panel_macros::panel!(mod from_start = "specs/sequencers/maximum-from-table.toml");
panel_macros::panel!(mod held = "specs/sequencers/minimum-after-table.toml");
panel_macros::panel!(mod runt = "specs/sequencers/runt-reset.toml");
panel_macros::panel!(mod short = "specs/sequencers/short-window.toml");

macro_rules! pins {
    ($module:ident, $bench:ident $(, $field:ident: $value:expr)*) => {
        $module::Pins {
            vdd: $bench.pin("vdd"),
            video: $bench.pin("video"),
            commands: LoggedBus($bench),
            $($field: $value,)*
        }
    };
}

fn late(after: usize, ms: u64) -> Bench {
    let bench = Bench::default();
    bench.late.set(Some(LateDelay { after, by_us: ms * 1000 }));
    bench
}

fn late_us<S, E>(result: Result<(), Fault<S, E>>) -> Option<u32> {
    let Cause::Overrun { late_us } = result.err()?.cause else { return None };
    Some(late_us)
}

#[test]
fn a_second_source_with_a_longer_table_lights() {
    let bench = &Bench::default();
    let pins = pins!(pair, bench, fitted: Some(pair::Source::Srcb));
    let mut panel = pair::Switch::cold_start(pins, bench).with_clock(|| bench.instant());
    assert_eq!(panel.set(Target::Lit), Ok(()));
    assert_eq!(bench.timeline(), "0 +vdd, 10 +on:11, 160 +on:29, 160 +video");
}

#[test]
fn a_window_to_a_tables_start_has_closed_when_the_table_runs_late() {
    let set_lit = |bench: &Bench| {
        let panel = single::Switch::cold_start(pins!(single, bench), bench);
        panel.with_clock(|| bench.instant()).set(Target::Lit)
    };
    assert_eq!(set_lit(&late(1, 25)), Ok(()));
    // Before the table, 10 + 25 ms are 5 too many.
    assert_eq!(late_us(set_lit(&late(0, 25))), Some(5000));
}

#[test]
fn a_window_from_a_tables_start_runs_while_the_table_does() {
    let bench = &late(1, 500);
    let panel = from_start::Switch::cold_start(pins!(from_start, bench), bench);
    assert_eq!(late_us(panel.with_clock(|| bench.instant()).set(Target::Lit)), Some(470_000));
    assert!(!bench.timeline().contains("video"), "{}", bench.timeline());
}

#[test]
fn a_tables_wait_resumes_after_each_drop() {
    let bench = &Bench::default();
    let panel = single::AsyncSwitch::cold_start(pins!(single, bench), bench);
    let mut panel = panel.with_clock(|| bench.instant());
    for target in [Target::Lit, Target::Off] {
        assert_eq!((0..2).find_map(|_| bench.drop_after(96_000, panel.set(target))), Some(Ok(())));
    }
    assert_eq!(
        bench.timeline(),
        "0 +vdd, 10 +on:11, 130 +on:29, 130 +video, 130 -video, 130 +off:28, 130 +off:10, 250 -vdd"
    );
}

#[test]
fn without_a_clock_a_dropped_wait_that_may_break_a_maximum_is_a_fault() {
    let bench = &Bench::default();
    let pins = short::Pins { vdd: bench.pin("vdd"), video: bench.pin("video") };
    let mut panel = short::AsyncSwitch::cold_start(pins, bench);
    assert_eq!(bench.drop_after(27_000, panel.set(Target::Lit)), None);
    // The 30 ms may have passed twice, and 50 are allowed.
    assert_eq!(late_us(block_on(panel.set(Target::Lit))), Some(10_000));
    assert_eq!(block_on(panel.set(Target::Lit)), Ok(()));
    assert_eq!(bench.timeline(), "0 +vdd, 57 -vdd, 157 +vdd, 187 +video");
}

#[test]
fn turning_round_keeps_the_controllers_reset_pulse() {
    let bench = &Bench::default();
    let pins = pins!(runt, bench, reset: ActiveLow(bench.pin("reset")));
    let mut panel = runt::AsyncSwitch::cold_start(pins, bench).with_clock(|| bench.instant());
    block_on(panel.set(Target::Lit)).unwrap();
    assert_eq!(bench.drop_after(120_000, panel.set(Target::Off)), None);
    block_on(panel.set(Target::Lit)).unwrap();
    assert!(bench.timeline().contains("370 -reset, 370.01 +reset"), "{}", bench.timeline());
}

#[test]
fn after_a_reset_a_table_is_given_time_to_end() {
    let bench = &Bench::default();
    let off = held::AsyncSequencer::cold_start(pins!(held, bench), bench);
    assert!(bench.drop_after(11_000, off.power_on_lit()).is_none());
    let _off = held::Sequencer::new(pins!(held, bench), bench).unwrap();
    // Sleep-out's 120 ms and the window's 50 both count from the reset.
    assert_eq!(bench.timeline(), "0 +vdd, 10 +on:11, 181 -vdd");
}

#[test]
fn a_very_late_poll_in_a_table_goes_on_at_once() {
    let bench = &Bench::default();
    let mut panel = single::PolledSequencer::cold_start(pins!(single, bench));
    panel.request(Target::Lit);
    while let Some(deadline) = panel.poll(bench.instant()).unwrap() {
        let wait_us = u64::from(bench.instant().micros_until(deadline));
        bench.pass(if wait_us == 120_000 { 37 * 60_000_000 } else { wait_us });
    }
    assert_eq!(bench.timeline(), "0 +vdd, 10 +on:11, 2220010 +on:29, 2220010 +video");
}
