//! Time that passes inside a board's method, against timelines worked by hand.

use panel_core::sequencer::{Cause, Fault, Target};

use crate::bench::{Bench, block_on};
use crate::hitches::{AsyncBench, Hitch, Kind};

panel_macros::panel!(mod pulse = "specs/sequencers/short-pulse.toml");
panel_macros::panel!(mod trained = "specs/sequencers/maximum-to-link.toml");
panel_macros::panel!(mod pair = [
    "specs/sequencers/source-a.toml",
    "specs/sequencers/source-b.toml"
]);
panel_macros::panel!(mod quick_off = [
    "specs/sequencers/quick-off-a.toml",
    "specs/sequencers/quick-off-b.toml"
]);
panel_macros::panel!(mod from_start = [
    "specs/sequencers/maximum-from-table.toml",
    "specs/sequencers/maximum-from-table-b.toml"
]);

macro_rules! pulse_pins {
    ($bench:expr) => {{
        let [vdd, reset, video, backlight] =
            ["vdd", "reset", "video", "backlight"].map(|signal| $bench.pin(signal));
        pulse::Pins { vdd, reset, video, backlight }
    }};
}

/// Two second sources, of which the one with the ID 1 is fitted.
macro_rules! pair_pins {
    ($module:ident, $bench:expr) => {{
        let [vdd, video] = ["vdd", "video"].map(|signal| $bench.pin(signal));
        $module::Pins { vdd, video, commands: $bench.bus(1), fitted: None }
    }};
}

fn with_hitch(write: usize, kind: Kind, ms: u64) -> Bench {
    let bench = Bench::default();
    bench.hitches.borrow_mut().in_writes.push(Hitch { write, kind, us: ms * 1000 });
    bench
}

/// The first read of an ID, or the first link training, takes so long.
fn with_slow_contact(ms: u64) -> Bench {
    let bench = Bench::default();
    bench.hitches.borrow_mut().first_contact_us = ms * 1000;
    bench
}

#[test]
fn a_pulse_whose_method_was_dropped_runs_from_the_first_attempt() {
    let set_twice = |bench: &Bench| {
        let pins = pulse_pins!(AsyncBench(bench)).into_async();
        let mut panel = pulse::AsyncSwitch::cold_start(pins, bench).with_clock(|| bench.instant());
        assert_eq!(bench.drop_after(1_000_000, panel.set(Target::Lit)), None);
        block_on(panel.set(Target::Lit)).map_err(|fault| (fault.signal, fault.cause))
    };
    // It is noticed 30 ms into a pulse that may take 20.
    let bench = &with_hitch(1, Kind::DroppedAfter, 30);
    assert_eq!(set_twice(bench), Err((pulse::Signal::Reset, Cause::Overrun { late_us: 10_000 })));
    assert!(!bench.is_on("vdd") && !bench.timeline().contains("video"), "{}", bench.timeline());

    // The minimum of 1 ms runs from the second attempt, which may be the one that made the edge.
    let bench = &with_hitch(1, Kind::DroppedAfter, 19);
    assert_eq!(set_twice(bench), Ok(()));
    assert_eq!(bench.timeline(), "0 +vdd, 10 +reset, 30 -reset, 30 +video, 230 +backlight");
}

#[test]
fn a_pulse_whose_method_fails_late_has_overrun_too() {
    let overran = |ms| {
        let bench = &with_hitch(1, Kind::FailsLate, ms);
        let off = pulse::Sequencer::cold_start(pulse_pins!(bench), bench);
        off.with_clock(|| bench.instant()).power_on_lit().unwrap_err().fault.overran
    };
    assert_eq!([5, 30].map(overran), [false, true]);
}

#[test]
fn a_method_that_returns_has_made_its_edge_at_its_end() {
    let bench = &with_hitch(1, Kind::Slow, 30);
    let panel = pulse::Switch::cold_start(pulse_pins!(bench), bench);
    assert_eq!(panel.with_clock(|| bench.instant()).set(Target::Lit), Ok(()));
    assert_eq!(bench.timeline(), "0 +vdd, 40 +reset, 41 -reset, 41 +video, 241 +backlight");
}

/// Each sequencer that has a clock, as a function that lights a pair of second sources.
macro_rules! clocked {
    ($module:ident) => {{
        let all: [fn(&Bench) -> Result<(), $module::Fault>; 7] = [
            |bench| {
                let off = $module::Sequencer::cold_start(pair_pins!($module, bench), bench);
                off.with_clock(|| bench.instant()).power_on_lit().map(drop).map_err(Fault::from)
            },
            |bench| {
                let off = $module::AsyncSequencer::cold_start(pair_pins!($module, bench), bench);
                let lit = block_on(off.with_clock(|| bench.instant()).power_on_lit());
                lit.map(drop).map_err(Fault::from)
            },
            |bench| {
                let panel = $module::Switch::cold_start(pair_pins!($module, bench), bench);
                panel.with_clock(|| bench.instant()).set(Target::Lit)
            },
            |bench| {
                let panel = $module::AsyncSwitch::cold_start(pair_pins!($module, bench), bench);
                block_on(panel.with_clock(|| bench.instant()).set(Target::Lit))
            },
            |bench| {
                let switch = $module::Switch::cold_start(pair_pins!($module, bench), bench);
                let mut panel = $module::Supervisor::new(switch.with_clock(|| bench.instant()));
                panel.set(Target::Lit).map_err(|error| match error {
                    $module::SupervisorError::Fault(fault) => fault,
                    other => panic!("{other}"),
                })
            },
            |bench| {
                let mut panel = $module::PolledSequencer::cold_start(pair_pins!($module, bench));
                panel.request(Target::Lit);
                while let Some(deadline) = panel.poll(bench.instant())? {
                    bench.pass(bench.instant().micros_until(deadline).into());
                }
                Ok(())
            },
            |bench| {
                let mut panel = $module::PolledSequencer::cold_start(pair_pins!($module, bench));
                panel.request(Target::Lit);
                while let Some(deadline) = panel.poll_with(&mut || bench.instant())? {
                    bench.pass(bench.instant().micros_until(deadline).into());
                }
                Ok(())
            },
        ];
        all
    }};
}

#[test]
fn reading_the_id_counts_towards_a_maximum_to_the_table() {
    for light in clocked!(pair) {
        // The table is due at 10 ms, and has to start by 30.
        assert_eq!(light(&with_slow_contact(20)), Ok(()));
        let fault = light(&with_slow_contact(25)).unwrap_err();
        assert_eq!(fault.signal, pair::Signal::Init);
        assert_eq!(fault.cause, Cause::Overrun { late_us: 5000 });
    }
}

#[test]
fn reading_the_id_is_no_part_of_a_maximum_from_the_table() {
    for light in clocked!(from_start) {
        // Video has to follow the table's start within 150 ms.
        let bench = &with_slow_contact(60);
        assert_eq!(light(bench), Ok(()));
        assert_eq!(bench.timeline(), "0 +vdd, 70 +on:11, 190 +on:29, 190 +video");
    }
}

#[test]
fn turning_round_before_the_id_is_read_keeps_each_sources_maximum() {
    let turn_after = |ms: u64| {
        let bench = &Bench::default();
        let mut panel = from_start::PolledSequencer::cold_start(pair_pins!(from_start, bench));
        panel.request(Target::Lit);
        panel.poll(bench.instant()).unwrap();
        bench.pass(ms * 1000);
        panel.request(Target::Off);
        panel.poll(bench.instant()).map_err(|fault| fault.cause)
    };
    // One of the two may have power for only 200 ms without video.
    assert_eq!([200, 230].map(turn_after), [Ok(None), Err(Cause::Overrun { late_us: 30_000 })]);
}

#[test]
fn link_training_counts_until_the_next_poll() {
    let light = |ms| {
        let bench = &with_slow_contact(ms);
        let [vdd, link, video] = ["vdd", "link", "video"].map(|signal| bench.pin(signal));
        let mut panel = trained::PolledSequencer::cold_start(trained::Pins { vdd, link, video });
        panel.request(Target::Lit);
        while let Some(deadline) = panel.poll(bench.instant()).map_err(|fault| fault.cause)? {
            bench.pass(bench.instant().micros_until(deadline).into());
        }
        Ok(())
    };
    // Training starts at 10 ms, and has to end by 50.
    assert_eq!([40, 47].map(light), [Ok(()), Err(Cause::Overrun { late_us: 7000 })]);
}

#[test]
fn an_id_that_cannot_be_read_leaves_each_sources_maximum_to_run_out() {
    let overran = |ms| {
        let bench = &with_hitch(1, Kind::FailsLate, ms);
        let panel = from_start::Switch::cold_start(pair_pins!(from_start, bench), bench);
        panel.with_clock(|| bench.instant()).set(Target::Lit).unwrap_err().overran
    };
    // The read starts at 10 ms, the longer table's 130 ms are waited out, and 200 are allowed.
    assert_eq!([60, 61].map(overran), [false, true]);
}

#[test]
fn waiting_out_another_sources_table_after_a_stuck_signal_is_no_overrun() {
    let bench = &Bench::default();
    let panel = quick_off::Switch::cold_start(pair_pins!(quick_off, bench), bench);
    let mut panel = panel.with_clock(|| bench.instant());
    panel.set(Target::Lit).unwrap();
    bench.failing.borrow_mut().extend([0, 1].map(|later| bench.writes.get() + later));
    assert!(panel.set(Target::Off).unwrap_err().stuck);
    assert_eq!(panel.set(Target::Off), Ok(()));
}
