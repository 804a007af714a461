//! Random requests, late polls, resets and a fault at any step, against the datasheets.

use panel_core::schedule::{Drives, DrivesAsync, HasDark};
use panel_core::sequencer::{Async, Blocking, Cause, Polled, Target};
use panel_tests::for_all;
use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::sample::select;
use proptest::{option, prop_oneof};

use crate::bench::{Bench, Milliseconds, block_on, pins};
use crate::checker::Sheet;
use crate::datasheets;

#[derive(Clone, Debug)]
pub enum Action {
    Request(Target),
    /// So much time passes, and every poll in it is on time.
    Run(u64),
    /// So much time passes with no poll.
    Stall(u64),
    Reset,
}

#[derive(Clone, Debug)]
pub struct Scenario {
    pub start_us: u64,
    pub failing_write: Option<usize>,
    pub hpd_after_us: u64,
    pub actions: Vec<Action>,
}

pub fn scenarios() -> impl Strategy<Value = Scenario> {
    let time = || prop_oneof![0..30_000u64, 0..300_000u64, 0..1_500_000u64];
    let action = prop_oneof![
        8 => select(&[Target::Off, Target::Aux, Target::Dark, Target::Lit, Target::Lit][..]).prop_map(Action::Request),
        10 => time().prop_map(Action::Run),
        2 => time().prop_map(Action::Stall),
        1 => proptest::strategy::Just(Action::Reset),
    ];
    let parts = (0..2_000_000u64, option::of(0..24usize), 0..260_000u64, vec(action, 1..24));
    parts.prop_map(|(before_wrap, failing_write, hpd_after_us, actions)| Scenario {
        start_us: (1 << 32) - before_wrap,
        failing_write,
        hpd_after_us,
        actions,
    })
}

impl Scenario {
    pub fn bench(&self) -> Bench {
        let bench = Bench::default();
        bench.pass(self.start_us);
        bench.failing.borrow_mut().extend(self.failing_write);
        bench.hpd_after_us.set(self.hpd_after_us);
        bench
    }
}

/// Polls on time until `us` have passed, and notes when each fault is reported.
fn run<S: Drives<B>, B>(
    panel: &mut Polled<S, B>,
    bench: &Bench,
    us: u64,
    is_coarse: bool,
    faults: &mut Vec<(u64, bool)>,
) {
    let end = bench.now_us.get() + us;
    loop {
        let result = if is_coarse {
            panel.poll_with(&mut Milliseconds(bench))
        } else {
            panel.poll(bench.instant())
        };
        let wait = match result {
            Ok(deadline) => {
                deadline.map_or(u64::MAX, |deadline| bench.instant().micros_until(deadline).into())
            }
            Err(fault) => {
                faults.push((bench.now_us.get(), matches!(fault.cause, Cause::Overrun { .. })));
                assert!(!bench.is_on("vdd"));
                continue;
            }
        };
        // A coarse clock has yet to tick to a deadline that has passed.
        let wait = wait.max(if is_coarse { 137 } else { 0 });
        let left = end - bench.now_us.get();
        bench.pass(wait.min(left));
        if wait > left {
            return;
        }
    }
}

/// `is_coarse` gives it a clock of whole milliseconds.
pub fn polled<S: Drives<B>, B>(
    scenario: &Scenario,
    sheet: &Sheet,
    bench: &Bench,
    board: B,
    is_coarse: bool,
) {
    let (mut panel, mut faults, mut resets) =
        (Polled::<S, B>::cold_start(board), Vec::new(), Vec::new());
    for action in &scenario.actions {
        match *action {
            Action::Request(target) => panel.request(target),
            Action::Run(us) => run(&mut panel, bench, us, is_coarse, &mut faults),
            Action::Stall(us) => bench.pass(us),
            Action::Reset => {
                resets.push(bench.now_us.get());
                panel = Polled::new(panel.release());
            }
        }
    }
    // Whatever has happened, it can still get there.
    bench.hpd_after_us.set(0);
    for _ in 0..3 {
        panel.request(Target::Lit);
        run(&mut panel, bench, 5_000_000, is_coarse, &mut faults);
    }
    assert!(panel.state() == Some(Target::Lit) && sheet.is_lit(&bench.log.borrow()));

    let (log, timeline) = (bench.log.borrow(), bench.timeline());
    assert_eq!(sheet.broken_minimum(&log), None, "{timeline}");
    let overruns = sheet.overruns(&log, bench.now_us.get());
    for &at in &overruns {
        // The panel is reported and off before it next gets power. A reset loses what was running.
        let power = |event: &&crate::bench::Event| event.signal == "vdd" && event.on;
        let began =
            log.iter().filter(power).rfind(|event| event.at_us < at).map_or(0, |event| event.at_us);
        let next = log
            .iter()
            .filter(power)
            .find(|event| event.at_us > at)
            .map_or(u64::MAX, |event| event.at_us);
        let is_excused = resets.iter().any(|reset| (began..=next).contains(reset));
        assert!(
            is_excused || faults.iter().any(|(reported, _)| (at..=next).contains(reported)),
            "unreported at {at}: {timeline}"
        );
    }
    if scenario.actions.iter().all(|action| matches!(action, Action::Request(_) | Action::Run(_))) {
        assert!(
            faults.iter().all(|(_, is_overrun)| !is_overrun),
            "an overrun with no late poll: {timeline}"
        );
        assert!(overruns.is_empty() || !faults.is_empty(), "{timeline}");
    }
}

/// Takes the requests in turn with a typed sequencer. Stalls become a board that is slow once.
macro_rules! typed {
    ($scenario:expr, $bench:expr, $off:expr $(, $await:ident)?) => {{
        let (mut off, mut faults) = ($off, 0);
        for action in &$scenario.actions {
            $bench.slow.set(if let Action::Stall(us) = *action { ("video", us) } else { ("", 0) });
            let result = 'cycle: {
                let dark = match off.power_on()$(.$await)? { Ok(dark) => dark, Err(failure) => break 'cycle Err(failure) };
                if let Action::Run(us) = *action {
                    $bench.pass(us);
                }
                let lit = match dark.backlight_on()$(.$await)? { Ok(lit) => lit, Err(failure) => break 'cycle Err(failure) };
                match action {
                    Action::Request(_) => match lit.backlight_off()$(.$await)? { Ok(dark) => dark.power_off()$(.$await)?, Err(failure) => Err(failure) },
                    _ => lit.power_off()$(.$await)?,
                }
            };
            off = result.unwrap_or_else(|failure| {
                faults += 1;
                failure.sequencer
            });
            assert!(!$bench.is_on("vdd"));
        }
        faults
    }};
}

fn clocked<S: Drives<B> + DrivesAsync<B> + HasDark, B>(
    scenario: &Scenario,
    sheet: &Sheet,
    benches: [&Bench; 2],
    boards: [B; 2],
) {
    let ([first, second], [a, b]) = (benches, boards);
    let faults = typed!(
        scenario,
        first,
        Blocking::<S, _, _, _>::cold_start(a, first).with_clock(|| first.instant())
    );
    let async_faults = block_on(async {
        typed!(
            scenario,
            second,
            Async::<S, _, _, _>::cold_start(b, second).with_clock(|| second.instant()),
            await
        )
    });
    assert_eq!((faults, first.timeline()), (async_faults, second.timeline()));
    assert_eq!(sheet.broken_minimum(&first.log.borrow()), None, "{}", first.timeline());
    assert!(
        sheet.overruns(&first.log.borrow(), first.now_us.get()).is_empty() || faults > 0,
        "{}",
        first.timeline()
    );
}

fn clockless<S: Drives<B> + HasDark, B>(
    scenario: &Scenario,
    sheet: &Sheet,
    bench: &Bench,
    board: B,
) {
    let faults = typed!(scenario, bench, Blocking::<S, _, _, _>::cold_start(board, bench));
    assert_eq!(sheet.broken_minimum(&bench.log.borrow()), None, "{}", bench.timeline());
    assert!(faults > 0 || scenario.failing_write.is_none_or(|write| write >= bench.writes.get()));
}

macro_rules! random {
    ($($module:ident: $sheet:ident,)*) => {$(
        #[test]
        fn $module() {
            use crate::$module::Panel;
            for_all(2500, scenarios(), |scenario| {
                let bench = &scenario.bench();
                let is_coarse = scenario.start_us % 4 == 0;
                polled::<Panel, _>(&scenario, &datasheets::$sheet, bench, pins!($module, bench), is_coarse);
            });
            for_all(250, scenarios(), |scenario| {
                let [a, b, c] = &std::array::from_fn(|_| scenario.bench());
                clocked::<Panel, _>(&scenario, &datasheets::$sheet, [a, b], [pins!($module, a), pins!($module, b)]);
                clockless::<Panel, _>(&scenario, &datasheets::$sheet, c, pins!($module, c));
            });
        }
    )*};
}

random! {
    b156hw03: B156HW03,
    b140xtn03_3: B140XTN03_3,
    b141ew03: B141EW03,
    at070tn92: AT070TN92,
    gft043ha480272y: GFT043HA480272Y,
    knotted: KNOTTED,
    either: SLOW,
}
