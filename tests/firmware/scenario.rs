//! Random requests, lateness, resets, a failed write and hitches in the board's methods, and each
//! kind of sequencer going through them.

use panel_core::schedule::{Drives, DrivesAsync, HasController};
use panel_core::sequencer::{
    Async, AsyncSwitch, Blocking, Polled, Supervisor, SupervisorError, Switch, Target, Timebase,
};
use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::sample::select;
use proptest::{option, prop_oneof};

use crate::bench::{Bench, LateDelay, Milliseconds, block_on};
use crate::checker::Demands;
use crate::history::History;
use crate::hitches::{Hitches, Kind, hitches};

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Request(Target),
    /// So much time passes. Every poll in it is on time, and a future is dropped at its end.
    Run(u64),
    /// So much time passes with no poll.
    Stall(u64),
    Reset,
}

#[derive(Clone, Debug)]
pub struct Scenario {
    pub start_us: u64,
    pub failing_write: Option<usize>,
    pub late_delay: Option<LateDelay>,
    pub hitches: Hitches,
    pub hpd_after_us: u64,
    /// How often the last future is dropped.
    pub ticker_us: u64,
    pub actions: Vec<Action>,
}

/// Runs `test` in `count` scenarios, or in as many as the variable `SCENARIOS` says.
pub fn for_scenarios(count: u32, test: impl Fn(Scenario)) {
    let stated = std::env::var("SCENARIOS").map(|text| text.parse().expect("it is a number"));
    panel_tests::for_all(stated.unwrap_or(count), scenarios(), test);
}

/// One in three has no lateness at all.
fn scenarios() -> impl Strategy<Value = Scenario> {
    let time = || prop_oneof![0..30_000u64, 0..300_000u64, 0..1_500_000u64];
    let action = prop_oneof![
        8 => select(&[Target::Off, Target::Aux, Target::Dark, Target::Lit, Target::Lit][..]).prop_map(Action::Request),
        10 => time().prop_map(Action::Run),
        2 => time().prop_map(Action::Stall),
        1 => proptest::strategy::Just(Action::Reset),
    ];
    let late = (0..16usize, time()).prop_map(|(after, by_us)| LateDelay { after, by_us });
    let faults = (option::of(0..24usize), option::weighted(0.67, late), 0..260_000u64);
    let parts = (0..2_000_000u64, faults, 5000..200_000u64, vec(action, 1..24), hitches());
    parts.prop_map(|(before_wrap, faults, ticker_us, mut actions, mut hitches)| {
        let (failing_write, late_delay, hpd_after_us) = faults;
        if late_delay.is_none() {
            actions.retain(|action| !matches!(action, Action::Stall(_)));
            hitches.make_instant();
        }
        let start_us = (1 << 32) - before_wrap;
        Scenario { start_us, failing_write, late_delay, hitches, hpd_after_us, ticker_us, actions }
    })
}

impl Scenario {
    pub fn bench(&self) -> Bench {
        let bench = Bench::default();
        bench.pass(self.start_us);
        bench.failing.borrow_mut().extend(self.failing_write);
        bench.late.set(self.late_delay);
        bench.hitches.replace(self.hitches.clone());
        bench.hpd_after_us.set(self.hpd_after_us);
        bench.hpd_was_late.set(self.hpd_after_us >= 200_000);
        bench
    }

    fn targets(&self) -> impl Iterator<Item = Target> {
        self.actions.iter().filter_map(|action| match action {
            Action::Request(target) => Some(*target),
            _ => None,
        })
    }
}

/// One scenario on one bench. `board` makes a board as it is after a reset of the chip.
pub struct Trial<'a, D, F> {
    pub scenario: &'a Scenario,
    pub bench: &'a Bench,
    pub demands: &'a D,
    pub board: F,
}

impl<D: Demands, F: Fn() -> B, B> Trial<'_, D, F> {
    fn is_late(&self) -> bool {
        self.scenario.late_delay.is_some()
    }

    #[track_caller]
    fn assert_lit(&self) {
        assert!(self.demands.is_lit(&self.bench.log.borrow()), "{}", self.bench.timeline());
    }

    /// `is_coarse` gives it a clock of whole milliseconds.
    pub fn polled<S: Drives<B>>(&self, is_coarse: bool) {
        let history = &mut if is_coarse { History::coarse() } else { History::default() };
        let bench = self.bench;
        if !is_coarse {
            // `poll` is for a board whose pins take no time.
            bench.hitches.borrow_mut().in_writes.clear();
        }
        let mut panel = Polled::<S, B>::cold_start((self.board)());
        for action in &self.scenario.actions {
            match *action {
                Action::Request(target) => panel.request(target),
                Action::Run(us) => self.poll_for(us, &mut panel, is_coarse, history),
                Action::Stall(us) => bench.pass(us),
                Action::Reset => {
                    history.note_reset(bench);
                    panel = Polled::new((self.board)());
                }
            }
        }
        // Whatever has happened, it can still get there.
        bench.hpd_after_us.set(0);
        for _ in 0..8 {
            panel.request(Target::Lit);
            self.poll_for(5_000_000, &mut panel, is_coarse, history);
        }
        history.judge(self.demands, bench, self.is_late());
        assert_eq!(panel.state(), Some(Target::Lit), "{}", bench.timeline());
        self.assert_lit();
    }

    fn poll_for<S: Drives<B>>(
        &self,
        us: u64,
        panel: &mut Polled<S, B>,
        is_coarse: bool,
        history: &mut History,
    ) {
        let (bench, end_us) = (self.bench, self.bench.now_us.get() + us);
        loop {
            let result = match is_coarse {
                true => panel.poll_with(&mut Milliseconds(bench)),
                false => panel.poll(bench.instant()),
            };
            let wait_us = match result {
                Ok(Some(deadline)) => bench.instant().micros_until(deadline).into(),
                Ok(None) => u64::MAX,
                Err(fault) => {
                    history.note(bench, Err(fault));
                    continue;
                }
            };
            // A coarse clock has yet to tick to a deadline that has passed.
            let wait_us = wait_us.max(if is_coarse { 137 } else { 0 });
            let left_us = end_us.saturating_sub(bench.now_us.get());
            bench.pass(wait_us.min(left_us));
            if wait_us > left_us {
                return;
            }
        }
    }

    /// The requests in turn, on a coarse clock.
    pub fn switch<S: Drives<B>>(&self) {
        let (bench, mut history) = (self.bench, History::coarse());
        let mut panel =
            Switch::<S, B, _>::cold_start((self.board)(), bench).with_clock(Milliseconds(bench));
        for target in self.scenario.targets().chain([Target::Off]) {
            history.note(bench, panel.set(target));
        }
        history.judge(self.demands, bench, self.is_late());
    }

    /// Three restarts of the controller, on a coarse clock.
    pub fn supervised<S: Drives<B> + HasController>(&self) {
        let (bench, mut history) = (self.bench, History::coarse());
        // A restart does not report a command that the controller refuses.
        bench.failing.take();
        bench.hitches.borrow_mut().in_writes.retain(|hitch| hitch.kind != Kind::FailsLate);
        let switch = Switch::<S, B, _>::cold_start((self.board)(), bench);
        let mut panel = Supervisor::new(switch.with_clock(Milliseconds(bench)));
        for _ in 0..3 {
            match panel.set(Target::Lit).and_then(|()| panel.restart()) {
                Ok(()) => self.assert_lit(),
                Err(SupervisorError::Fault(fault)) => _ = history.note(bench, Err(fault)),
                Err(_) => panic!("the error is no fault: {}", bench.timeline()),
            }
        }
        history.judge(self.demands, bench, self.is_late());
    }

    /// Three power cycles with no clock, and so with no lateness.
    pub fn blocking<S: Drives<B>>(&self) {
        let (bench, mut history) = (self.bench, History::default());
        bench.late.set(None);
        bench.hitches.borrow_mut().make_instant();
        let mut off = Blocking::<S, _, B, _>::cold_start((self.board)(), bench);
        for _ in 0..3 {
            let cycle =
                off.power_on_lit().inspect(|_| self.assert_lit()).and_then(|it| it.power_off());
            off = cycle.unwrap_or_else(|failure| {
                history.note(bench, Err(failure.fault));
                failure.sequencer
            });
        }
        history.judge(self.demands, bench, false);
    }

    /// A power-on that a reset cuts short, and then three power cycles on a coarse clock.
    pub fn typed_async<S: DrivesAsync<B>>(&self) {
        let (bench, mut history) = (self.bench, History::coarse());
        let (late, hitches) = (bench.late.take(), bench.hitches.take());
        let first = Async::<S, _, B, _>::cold_start((self.board)(), bench);
        if let Some(Err(failure)) = bench.drop_after(self.scenario.ticker_us, first.power_on_lit())
        {
            history.note(bench, Err(failure.fault));
        }
        history.note_reset(bench);
        let restarted = block_on(Async::<S, _, B, _>::new((self.board)(), bench));
        let restarted = restarted.unwrap_or_else(|failure| {
            history.note(bench, Err(failure.fault));
            failure.sequencer
        });
        bench.late.set(late);
        bench.hitches.replace(hitches);
        let mut off = restarted.with_clock(Milliseconds(bench));
        for _ in 0..3 {
            let cycle = block_on(async { off.power_on_lit().await?.power_off().await });
            off = cycle.unwrap_or_else(|failure| {
                history.note(bench, Err(failure.fault));
                failure.sequencer
            });
        }
        history.judge(self.demands, bench, self.is_late());
    }

    /// With a clock a dropped future loses no time, unless the board's method `repeats_a_delay`.
    pub fn dropped_with_clock<S: DrivesAsync<B>>(&self, repeats_a_delay: bool) {
        let bench = self.bench;
        let history = self.dropped::<S, _>(|switch| switch.with_clock(|| bench.instant()));
        history.judge(self.demands, bench, self.is_late() || repeats_a_delay);
    }

    /// Without one it has to report what may have been an overrun.
    pub fn dropped_without_clock<S: DrivesAsync<B>>(&self) {
        self.bench.late.set(None);
        self.bench.hitches.borrow_mut().make_instant();
        self.dropped::<S, _>(|switch| switch).judge(self.demands, self.bench, true);
    }

    fn dropped<'b, S: DrivesAsync<B>, T: Timebase>(
        &'b self,
        equip: impl Fn(AsyncSwitch<S, B, &'b Bench>) -> AsyncSwitch<S, B, &'b Bench, T>,
    ) -> History {
        let (bench, mut history) = (self.bench, History::default());
        let mut panel = equip(AsyncSwitch::cold_start((self.board)(), bench));
        let mut target = Target::Off;
        for action in &self.scenario.actions {
            match *action {
                Action::Request(new) => target = new,
                Action::Run(us) | Action::Stall(us) => {
                    bench.drop_after(us, panel.set(target)).map(|it| history.note(bench, it));
                }
                Action::Reset => {
                    history.note_reset(bench);
                    panel = equip(AsyncSwitch::new((self.board)(), bench));
                }
            }
        }
        bench.hpd_after_us.set(0);
        for target in [Target::Lit, Target::Off] {
            let is_reached = (0..20_000).any(|_| {
                let result = bench.drop_after(self.scenario.ticker_us, panel.set(target));
                result.is_some_and(|result| history.note(bench, result))
            });
            assert!(is_reached, "{target:?} is never reached: {:.2000}", bench.timeline());
            assert_eq!(self.demands.is_lit(&bench.log.borrow()), target == Target::Lit);
        }
        history
    }
}

/// Takes a module's `Panel` through so many scenarios in every kind of sequencer. `$pins` is made
/// once of blocking parts and once of async ones. `$more` is one more method of [`Trial`].
macro_rules! exercise {
    ($count:expr, $panel:ty, $demands:expr, |$bench:ident| $pins:expr $(, $more:ident)?) => {
        $crate::scenario::for_scenarios($count, |scenario| {
            use $crate::scenario::Trial;
            let (scenario, demands) = (&scenario, $demands);
            let benches: [_; 8] = std::array::from_fn(|_| scenario.bench());
            let waiting = benches.each_ref().map(|$bench| {
                Trial { scenario, bench: $bench, demands, board: move || $pins }
            });
            let awaiting = benches.each_ref().map(|bench| {
                let $bench = $crate::hitches::AsyncBench(bench);
                Trial { scenario, bench, demands, board: move || $pins.into_async() }
            });
            waiting[0].polled::<$panel>(false);
            waiting[1].polled::<$panel>(true);
            waiting[2].switch::<$panel>();
            waiting[3].blocking::<$panel>();
            awaiting[4].typed_async::<$panel>();
            awaiting[5].dropped_with_clock::<$panel>(false);
            awaiting[6].dropped_without_clock::<$panel>();
            $(waiting[7].$more::<$panel>();)?
        })
    };
}
pub(crate) use exercise;
