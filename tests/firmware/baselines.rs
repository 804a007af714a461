//! The size benchmark's hand-written baselines do what the library does, so the ratios are fair.

#[path = "../../benchmarks/size/src/by_hand/mod.rs"]
mod by_hand;

use panel_core::Level;
use panel_core::sequencer::Target;
use panel_tests::for_all;
use proptest::collection::vec;

use self::by_hand::{Fault, LIT};
use crate::b156hw03 as lcd;
use crate::bench::{Bench, Pin, block_on, pins};

type Delay = &'static Bench;
type Pins = lcd::Pins<Pin<'static>, Pin<'static>, Pin<'static>, Pin<'static>, Pin<'static>>;

fn bench(failing: &[usize]) -> &'static Bench {
    let bench = Box::leak(Box::<Bench>::default());
    bench.failing.borrow_mut().extend(failing);
    bench
}

fn plain(fault: lcd::Fault) -> Fault {
    Fault { step: fault.signal as u8, going_on: fault.level == Level::On, stuck: fault.stuck }
}

/// A start after a reset and one cycle, with up to two writes failing.
#[test]
fn blocking_and_async() {
    for failing in (0..17).flat_map(|first| [[first, 99], [first, first + 1]]) {
        let [ours, blocking, asynchronous] = [(); 3].map(|()| bench(&failing));
        let expected = lcd::Sequencer::new(pins!(b156hw03, ours), ours)
            .map_err(lcd::Fault::from)
            .and_then(|off| Ok(off.power_on_lit()?.power_off()?))
            .map(drop)
            .map_err(plain);
        let expected = (expected, ours.timeline());

        let (pins, delay) = (&mut pins!(b156hw03, blocking), &mut { blocking });
        let result = by_hand::blocking::power_off(pins, delay, LIT, None)
            .and_then(|()| by_hand::blocking::power_on(pins, delay))
            .and_then(|()| by_hand::blocking::power_off(pins, delay, LIT, None));
        assert_eq!((result, blocking.timeline()), expected);

        let (pins, delay) = (&mut pins!(b156hw03, asynchronous), &mut { asynchronous });
        let result = [(LIT, 0), (0, LIT), (LIT, 0)]
            .into_iter()
            .try_for_each(|(from, to)| block_on(by_hand::asynchronous::go(pins, delay, from, to)));
        assert_eq!((result, asynchronous.timeline()), expected);
    }
}

/// Any request, early and late polls, and failing writes.
#[test]
fn polled() {
    let calls = vec((0..6u8, 0..260_000u64), 1..60);
    for_all(500, (vec(0..30usize, 0..3), calls), |(failing, calls)| {
        let [ours, theirs] = [(); 2].map(|()| bench(&failing));
        let mut library = lcd::PolledSequencer::new(pins!(b156hw03, ours));
        let mut baseline = by_hand::polled::Panel::new(pins!(b156hw03, theirs));
        for (choice, us) in calls {
            let requests = [(Target::Off, 0), (Target::Dark, 2), (Target::Lit, LIT)];
            if let Some(&(target, depth)) = requests.get(usize::from(choice)) {
                library.request(target);
                baseline.request(depth);
            }
            let now = ours.instant();
            let deadline = library.poll(now).map(|at| at.map(|at| at.as_micros())).map_err(plain);
            assert_eq!(baseline.poll(now.as_micros()), deadline);
            assert_eq!(baseline.is_lit(), library.state() == Some(Target::Lit));
            let on_time = deadline.ok().flatten().filter(|_| us % 4 > 0);
            let pause_us = on_time.map_or(us, |at| (at - now.as_micros()).into());
            ours.pass(pause_us);
            theirs.pass(pause_us);
        }
        assert_eq!(theirs.timeline(), ours.timeline());
    });
}
