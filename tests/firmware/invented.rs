//! The sequences that the build script invents, in every sequencer and on two clocks.

use panel_core::pin::{ActiveLow, PollHpd};
use panel_core::schedule::{Drives, DrivesAsync};
use panel_core::sequencer::{Async, AsyncSwitch, Blocking, Switch, Target};
use panel_tests::for_all;

use crate::bench::{Bench, Milliseconds, block_on, poll_times};
use crate::checker::{NONE, Sheet};
use crate::random::{Action, Scenario, polled, scenarios};

macro_rules! exercise {
    ($module:ident, $sheets:expr, |$bench:ident| $pins:expr) => {
        for sheet in &$sheets {
            for_all(80, scenarios(), |scenario| {
                let benches: [Bench; 6] = std::array::from_fn(|_| scenario.bench());
                let [a, b, c, d, e, f] = benches.each_ref().map(|$bench| ($bench, $pins));
                polled::<$module::Panel, _>(&scenario, sheet, a.0, a.1, false);
                polled::<$module::Panel, _>(&scenario, sheet, b.0, b.1, true);
                typed::<$module::Panel, _>(&scenario, sheet, c, d);
                switches::<$module::Panel, _>(&scenario, sheet, e, f);
            });
        }
    };
}

/// Every minimum holds, and so does every maximum unless a fault was reported.
#[track_caller]
fn assert_kept(sheet: &Sheet, bench: &Bench, faults: usize) {
    match faults {
        0 => sheet.assert_kept(bench),
        _ => assert_eq!(sheet.broken_minimum(&bench.log.borrow()), None, "{}", bench.timeline()),
    }
}

/// With nothing wrong on the board, even a coarse clock reports no overrun.
fn is_flawless(scenario: &Scenario) -> bool {
    scenario.failing_write.is_none() && scenario.hpd_after_us < 200_000
}

/// Three power cycles, blocking with no clock and async with a coarse one.
fn typed<S: Drives<B> + DrivesAsync<B>, B>(
    scenario: &Scenario,
    sheet: &Sheet,
    (first, a): (&Bench, B),
    (second, b): (&Bench, B),
) {
    let mut blocking = Blocking::<S, _, _, _>::cold_start(a, first);
    let mut clocked = Async::<S, _, _, _>::cold_start(b, second).with_clock(Milliseconds(second));
    let mut faults = [0, 0];
    for _ in 0..3 {
        let cycle = blocking.power_on_lit().and_then(|lit| {
            assert!(sheet.is_lit(&first.log.borrow()));
            lit.power_off()
        });
        faults[0] += usize::from(cycle.is_err());
        blocking = cycle.unwrap_or_else(|failure| failure.sequencer);

        let cycle = block_on(async { clocked.power_on_lit().await?.power_off().await });
        faults[1] += usize::from(cycle.is_err());
        clocked = cycle.unwrap_or_else(|failure| failure.sequencer);
    }
    assert!(faults == [0, 0] || !is_flawless(scenario), "{}", second.timeline());
    assert_kept(sheet, first, faults[0]);
    assert_kept(sheet, second, faults[1]);
}

/// The requests in turn. The async switch gets each next one in mid-sequence.
fn switches<S: Drives<B> + DrivesAsync<B>, B>(
    scenario: &Scenario,
    sheet: &Sheet,
    (first, a): (&Bench, B),
    (second, b): (&Bench, B),
) {
    let mut blocking = Switch::<S, _, _>::cold_start(a, first).with_clock(Milliseconds(first));
    let mut dropped = AsyncSwitch::<S, _, _>::cold_start(b, second).with_clock(|| second.instant());
    let targets = scenario.actions.iter().filter_map(|action| match action {
        Action::Request(target) => Some(*target),
        _ => None,
    });
    let mut faults = [0, 0];
    for (index, target) in targets.enumerate() {
        faults[0] += usize::from(blocking.set(target).is_err());
        let polls = 1 + (scenario.start_us as usize >> index) % 8;
        faults[1] +=
            usize::from(poll_times(polls, dropped.set(target)).is_some_and(|it| it.is_err()));
    }
    faults[1] += usize::from(block_on(dropped.set(Target::Off)).is_err());
    assert!(faults == [0, 0] || !is_flawless(scenario), "{faults:?}: {}", first.timeline());
    assert_kept(sheet, first, faults[0]);
    assert_kept(sheet, second, faults[1]);
}

include!(concat!(env!("OUT_DIR"), "/invented.rs"));
