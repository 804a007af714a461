//! The sequencers with `set(target)`, and what a program does with a sequencer's errors.

use std::error::Error;
use std::future::poll_fn;
use std::sync::Mutex;
use std::task::Poll;

use embedded_hal::digital::{ErrorKind, OutputPin};
use panel_core::Level;
use panel_core::sequencer::{Lent, Target};

use crate::bench::{Bench, block_on, pins, poll_times};
use crate::checker::Demands;
use crate::datasheets::{B141EW03, B156HW03};
use crate::{b141ew03, b156hw03};

/// An I²C expander. A write takes effect, and its future ends one poll later.
struct Expander<'a>(&'a Bench);

impl Expander<'_> {
    async fn write(&mut self, signal: &'static str, level: Level) -> Result<(), ErrorKind> {
        let result = self.0.pin(signal).set_state(level.into());
        let mut polls = [Poll::Pending, Poll::Ready(result)].into_iter();
        poll_fn(|_| polls.next().expect("it is not polled after its end")).await
    }
}

impl b141ew03::AsyncBoard for Expander<'_> {
    type Error = ErrorKind;

    async fn vdd(&mut self, level: Level) -> Result<(), ErrorKind> {
        self.write("vdd", level).await
    }

    async fn video(&mut self, level: Level) -> Result<(), ErrorKind> {
        self.write("video", level).await
    }

    async fn lamp(&mut self, level: Level) -> Result<(), ErrorKind> {
        self.write("lamp", level).await
    }
}

#[test]
fn a_switch_goes_from_any_state_to_any_other() {
    let bench = &Bench::default();
    let mut panel = b141ew03::Switch::new(pins!(b141ew03, bench), bench);
    assert_eq!(panel.state(), None);
    for target in [Target::Dark, Target::Dark, Target::Lit, Target::Off, Target::Lit] {
        panel.set(target).unwrap();
        assert_eq!(panel.state(), Some(target));
    }
    // The start drives all off: 200 ms for T6, and then 10 + 400 ms for T7 and T4.
    let expected = "610 +vdd, 620 +video, 820 +lamp, 820 -lamp, 1020 -video, 1020 -vdd, \
        1430 +vdd, 1440 +video, 1640 +lamp";
    assert_eq!(bench.timeline(), expected);
}

#[test]
fn a_switch_can_be_a_static() {
    struct Nothing;

    impl b141ew03::Board for Nothing {
        type Error = ();

        fn vdd(&mut self, _: Level) -> Result<(), ()> {
            Ok(())
        }

        fn video(&mut self, _: Level) -> Result<(), ()> {
            Ok(())
        }

        fn lamp(&mut self, _: Level) -> Result<(), ()> {
            Ok(())
        }
    }

    impl embedded_hal::delay::DelayNs for Nothing {
        fn delay_ns(&mut self, _: u32) {}
    }

    static PANEL: Mutex<b141ew03::Switch<Nothing, Nothing>> =
        Mutex::new(b141ew03::Switch::new(Nothing, Nothing));
    PANEL.lock().unwrap().set(Target::Lit).unwrap();
    assert!(format!("{:?}", PANEL.lock().unwrap()).contains("state: Some(Lit)"));
}

#[test]
fn an_async_switch_takes_a_new_target_wherever_its_future_is_dropped() {
    let targets = [Target::Off, Target::Dark, Target::Lit];
    for (first, second) in (1..8).flat_map(|first| (1..8).map(move |second| (first, second))) {
        for last in targets {
            let bench = &Bench::default();
            let mut panel = b141ew03::AsyncSwitch::cold_start(Expander(bench), bench)
                .with_clock(|| bench.instant());
            let is_lit = poll_times(first, panel.set(Target::Lit)).is_some();
            assert_eq!(panel.state(), is_lit.then_some(Target::Lit));
            poll_times(second, panel.set(Target::Off));
            block_on(panel.set(last)).unwrap();
            assert_eq!(panel.state(), Some(last));
            let levels = ["vdd", "video", "lamp"].map(|signal| bench.is_on(signal));
            assert_eq!(levels, [last != Target::Off, last != Target::Off, last == Target::Lit]);
            B141EW03.assert_kept(bench);
        }
    }
}

#[test]
fn a_lent_async_board_outlives_a_dropped_future() {
    let bench = &Bench::default();
    let mut board = Expander(bench);
    let start = b141ew03::AsyncSequencer::cold_start(Lent(&mut board), bench).power_on_lit();
    assert!(poll_times(4, start).is_none() && bench.is_on("video"));
    let _off = block_on(b141ew03::AsyncSequencer::new(Lent(&mut board), bench)).unwrap();
    assert!(!bench.is_on("vdd"));
}

#[test]
fn a_stuck_signal_is_no_state_and_is_driven_again_on_request() {
    let (polled, switched) = (&Bench::default(), &Bench::default());
    let mut panel = b141ew03::PolledSequencer::cold_start(pins!(b141ew03, polled));
    let mut run = |target| {
        panel.request(target);
        loop {
            match panel.poll(polled.instant()) {
                Ok(Some(deadline)) => polled.pass(polled.instant().micros_until(deadline).into()),
                result => return (result.map(|_| ()), panel.state()),
            }
        }
    };
    let mut switch = b141ew03::Switch::cold_start(pins!(b141ew03, switched), switched);
    let mut set = |target| (switch.set(target), switch.state());
    for (bench, go) in [(polled, &mut run as &mut dyn FnMut(_) -> _), (switched, &mut set)] {
        bench.failing.borrow_mut().extend([3, 4]);
        assert_eq!(go(Target::Lit), (Ok(()), Some(Target::Lit)));
        let (result, state) = go(Target::Off);
        let text = result.unwrap_err().to_string();
        assert!(state.is_none() && text.contains("Lamp Off") && text.contains("stuck"), "{text}");
        assert!(bench.is_on("lamp"));
        assert_eq!(go(Target::Off), (Ok(()), Some(Target::Off)));
        assert!(!bench.is_on("lamp"));
    }
}

#[test]
fn a_failure_is_an_error() {
    fn light(bench: &'static Bench) -> Result<(), Box<dyn Error>> {
        let _lit = b156hw03::Sequencer::cold_start(pins!(b156hw03, bench), bench).power_on_lit()?;
        Ok(())
    }
    let bench = Box::leak(Box::<Bench>::default());
    bench.failing.borrow_mut().push(1);
    assert_eq!(light(bench).unwrap_err().to_string(), "Video On: the board failed: Other");
    B156HW03.assert_kept(bench);
}
