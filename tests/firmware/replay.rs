//! Each sequencer, in each of its three forms, against its datasheet.

use panel_core::Level;
use panel_core::pin::{ActiveLow, FnPin, WaitOutHpd};
use panel_core::sequencer::Target;

use crate::bench::{Bench, Milliseconds, block_on, pins};
use crate::checker::Demands;
use crate::{b140xtn03_3, b141ew03, b156hw03, datasheets};

macro_rules! replays {
    ($($module:ident: $($sheet:ident)&+;)*) => {$(
        #[test]
        fn $module() {
            use crate::$module::{AsyncSequencer, PolledSequencer, Sequencer};
            let benches @ [blocking, asynchronous, polled] = &std::array::from_fn(|_| Bench::default());

            let mut panel = Sequencer::new(pins!($module, blocking), blocking).unwrap();
            for _ in 0..2 {
                let dark = panel.power_on().unwrap().backlight_on().unwrap().backlight_off().unwrap();
                panel = dark.backlight_on().unwrap().power_off().unwrap();
            }
            block_on(async {
                let mut panel = AsyncSequencer::new(pins!($module, asynchronous), asynchronous).await.unwrap();
                for _ in 0..2 {
                    let dark = panel.power_on_lit().await.unwrap().backlight_off().await.unwrap();
                    panel = dark.backlight_on().await.unwrap().power_off().await.unwrap();
                }
            });
            let mut panel = PolledSequencer::new(pins!($module, polled));
            for target in [Target::Lit, Target::Dark, Target::Lit, Target::Off].repeat(2) {
                panel.request(target);
                while let Some(deadline) = panel.poll(polled.instant()).unwrap() {
                    polled.pass(polled.instant().micros_until(deadline).into());
                }
                assert_eq!(panel.state(), Some(target));
            }

            assert!(blocking.log.borrow().len() >= 16);
            for bench in benches {
                $(datasheets::$sheet.assert_kept(bench);)+
                assert_eq!(bench.timeline(), blocking.timeline());
            }
        }
    )*};
}

mod keeps_its_windows {
    use super::*;

    replays! {
        n116bge_ea2: N116BGE_EA2;
        n156hge_lg1: N156HGE_LG1;
        at070tn92: AT070TN92;
        gft043ha480272y: GFT043HA480272Y;
        b156hw03: B156HW03;
        b140xtn03_3: B140XTN03_3;
        b140xtt01_0: B140XTT01_0;
        b116xtn04_0: B140XTT01_0;
        b141ew03: B141EW03;
        knotted: KNOTTED;
        either: B156HW03 & B140XTT01_0 & SLOW;
    }
}

#[test]
fn no_wait_is_longer_than_it_must_be() {
    let bench = &Bench::default();
    let off = b156hw03::Sequencer::cold_start(pins!(b156hw03, bench), bench)
        .power_on_lit()
        .unwrap()
        .power_off()
        .unwrap();
    let _dark = off.power_on().unwrap();
    let expected = "0 +vdd, 10 +video, 210 +vled, 230 +pwm, 240 +enable, 240 -enable, 250 -pwm, \
         260 -vled, 460 -video, 460 -vdd, 970 +vdd, 980 +video";
    assert_eq!(bench.timeline(), expected);
}

#[test]
fn a_clock_waits_only_what_remains_and_survives_its_wrap() {
    let bench = &Bench::default();
    bench.pass((1 << 32) - 100_000);
    let panel = b141ew03::Sequencer::cold_start(pins!(b141ew03, bench), bench)
        .with_clock(|| bench.instant());
    let dark = panel.power_on().unwrap();
    bench.pass(150_000);
    let _lit = dark.backlight_on().unwrap();
    let log = bench.log.borrow();
    assert_eq!(log[2].at_us - log[1].at_us, 200_000);
}

#[test]
fn a_wait_counts_from_when_a_slow_edge_was_made() {
    let bench = &Bench::default();
    bench.slow.set(("video", 30_000));
    let _lit = b141ew03::Sequencer::cold_start(pins!(b141ew03, bench), bench)
        .with_clock(|| bench.instant())
        .power_on_lit()
        .unwrap();
    assert_eq!(bench.timeline(), "0 +vdd, 40 +video, 240 +lamp");
}

#[test]
fn a_coarse_clock_cuts_no_wait_short() {
    let bench = &Bench::default();
    bench.pass(999);
    let mut panel = b156hw03::PolledSequencer::cold_start(pins!(b156hw03, bench));
    panel.request(Target::Lit);
    while panel.poll_with(&mut Milliseconds(bench)).unwrap().is_some() {
        bench.pass(167);
    }
    assert!(bench.is_on("enable"));
    datasheets::B156HW03.assert_kept(bench);
}

#[test]
fn edp_polls_hpd_or_waits_it_out() {
    let (polling, waiting) = (&Bench::default(), &Bench::default());
    polling.hpd_after_us.set(59_500);
    let aux = b140xtn03_3::Sequencer::cold_start(pins!(b140xtn03_3, polling), polling)
        .power_on_aux()
        .unwrap();
    assert_eq!((polling.timeline().as_str(), polling.now_us.get()), ("0 +vdd", 60_000));
    let _dark = aux.power_off().unwrap().power_on_aux().unwrap().video_on().unwrap();
    assert_eq!(polling.timeline(), "0 +vdd, 60 -vdd, 570 +vdd, 630 +link, 630 +video");

    let _dark =
        b140xtn03_3::Sequencer::cold_start(pins!(b140xtn03_3, waiting, hpd: WaitOutHpd), waiting)
            .power_on()
            .unwrap();
    assert_eq!(waiting.timeline(), "0 +vdd, 210 +link, 210 +video");
}

#[test]
fn active_low_pins_and_closures_plug_in() {
    let (bench, mut levels) = (&Bench::default(), Vec::new());
    let pins = b141ew03::Pins {
        vdd: ActiveLow(bench.pin("gate")),
        video: FnPin(|level| levels.push(level)),
        lamp: bench.pin("lamp"),
    };
    drop(b141ew03::Sequencer::new(pins, bench).unwrap().power_on().unwrap());
    assert_eq!(bench.timeline(), "200 +gate, 610 -gate");
    assert_eq!(levels, [Level::Off, Level::On]);
}
