//! Resets, failing pins, a silent panel and a late board.

use embedded_hal::digital::ErrorKind;
use panel_core::Level;
use panel_core::sequencer::{Cause, Target};

use crate::bench::{Bench, block_on, pins, poll_times};
use crate::checker::Demands;
use crate::datasheets::{B140XTN03_3, B156HW03};
use crate::{b140xtn03_3, b141ew03, b156hw03};

#[test]
fn a_reset_soon_after_power_off_waits_out_the_off_time() {
    let bench = &Bench::default();
    drop(
        b156hw03::Sequencer::cold_start(pins!(b156hw03, bench), bench)
            .power_on_lit()
            .unwrap()
            .power_off()
            .unwrap(),
    );
    bench.pass(100_000);
    let _lit =
        b156hw03::Sequencer::new(pins!(b156hw03, bench), bench).unwrap().power_on_lit().unwrap();
    B156HW03.assert_kept(bench);
}

#[test]
fn dropping_a_lit_sequencer_leaves_it_lit_for_the_next_to_take_over() {
    let bench = &Bench::default();
    drop(b141ew03::Sequencer::cold_start(pins!(b141ew03, bench), bench).power_on_lit().unwrap());
    let lit = b141ew03::Sequencer::take_over(pins!(b141ew03, bench), bench);
    assert_eq!(bench.writes.get(), 3);
    let _off = lit.power_off().unwrap();
    assert_eq!(bench.timeline(), "0 +vdd, 10 +video, 210 +lamp, 210 -lamp, 410 -video, 410 -vdd");
}

#[test]
fn after_a_future_is_dropped_anywhere_the_next_start_is_safe() {
    for polls in 1..=8 {
        let bench = &Bench::default();
        let mut pins = pins!(b156hw03, bench);
        let cycle = async {
            b156hw03::AsyncSequencer::cold_start(&mut pins, bench)
                .power_on_lit()
                .await
                .unwrap()
                .power_off()
                .await
                .is_ok()
        };
        assert_eq!(poll_times(polls, cycle), (polls == 8).then_some(true));
        let _lit = block_on(async {
            b156hw03::AsyncSequencer::new(&mut pins, bench)
                .await
                .unwrap()
                .power_on_lit()
                .await
                .unwrap()
        });
        assert!(bench.is_on("enable"));
        assert_eq!(B156HW03.broken_minimum(&bench.log.borrow()), None);
    }
}

#[test]
fn a_pin_error_powers_down_names_the_step_and_can_be_retried() {
    let bench = &Bench::default();
    bench.failing.borrow_mut().push(2);
    let failure = b156hw03::Sequencer::cold_start(pins!(b156hw03, bench), bench)
        .power_on_lit()
        .err()
        .unwrap();
    let fault = failure.fault;
    assert_eq!(
        (fault.signal, fault.level, fault.cause, fault.stuck),
        (b156hw03::Signal::Vled, Level::On, Cause::Board(ErrorKind::Other), false)
    );
    let _dark = failure.sequencer.power_on().unwrap();
    assert_eq!(
        bench.timeline(),
        "0 +vdd, 10 +video, 210 +vled, 220 -vled, 420 -video, 420 -vdd, 930 +vdd, 940 +video"
    );
}

#[test]
fn a_dead_pin_does_not_hold_up_the_others_and_is_driven_off_before_the_next_start() {
    let (typed, polled) = (&Bench::default(), &Bench::default());
    [typed, polled].iter().for_each(|bench| bench.failing.borrow_mut().extend([3, 4]));
    let failure = b141ew03::Sequencer::cold_start(pins!(b141ew03, typed), typed)
        .power_on_lit()
        .unwrap()
        .power_off()
        .err()
        .unwrap();
    assert!(failure.fault.stuck && typed.is_on("lamp") && !typed.is_on("vdd"));
    let _dark = failure.sequencer.power_on().unwrap();
    assert!(
        typed.timeline().ends_with("410 -video, 410 -vdd, 410 -lamp, 1020 +vdd, 1030 +video"),
        "{}",
        typed.timeline()
    );

    let mut panel = b141ew03::PolledSequencer::cold_start(pins!(b141ew03, polled));
    for target in [Target::Lit, Target::Off, Target::Dark] {
        panel.request(target);
        while let Ok(Some(deadline)) = panel.poll(polled.instant()) {
            polled.pass(polled.instant().micros_until(deadline).into());
        }
    }
    assert_eq!(polled.timeline(), typed.timeline());
}

#[test]
fn hpd_that_never_comes_is_a_timeout() {
    let bench = &Bench::default();
    bench.hpd_after_us.set(u64::MAX);
    let fault = b140xtn03_3::Sequencer::cold_start(pins!(b140xtn03_3, bench), bench)
        .power_on()
        .err()
        .unwrap()
        .fault;
    assert_eq!((fault.signal, fault.cause), (b140xtn03_3::Signal::Hpd, Cause::HpdTimeout));
    assert_eq!(bench.timeline(), "0 +vdd, 210 -vdd");
}

#[test]
fn failed_link_training_sends_no_video() {
    let bench = &Bench::default();
    bench.failing.borrow_mut().push(1);
    let fault = b140xtn03_3::Sequencer::cold_start(pins!(b140xtn03_3, bench), bench)
        .power_on()
        .err()
        .unwrap()
        .fault;
    assert_eq!(
        (fault.signal, bench.timeline().as_str()),
        (b140xtn03_3::Signal::Link, "0 +vdd, 10 +link, 10 -link, 10 -vdd")
    );
    B140XTN03_3.assert_kept(bench);
}

#[test]
fn video_that_is_late_for_t2_is_reported_and_powers_down() {
    let bench = &Bench::default();
    bench.slow.set(("video", 45_000));
    let panel = b156hw03::Sequencer::cold_start(pins!(b156hw03, bench), bench)
        .with_clock(|| bench.instant());
    let fault = panel.power_on_lit().err().unwrap().fault;
    // 55 ms from power, where the fastest ramp and T2 allow 50.5.
    assert_eq!(
        (fault.signal, fault.cause),
        (b156hw03::Signal::Video, Cause::Overrun { late_us: 4500 })
    );
    assert_eq!(bench.timeline(), "0 +vdd, 55 +video, 55 -video, 55 -vdd");
}
