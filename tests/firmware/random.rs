//! Random scenarios on the bundled panels, against their datasheets.

use panel_core::schedule::{Drives, DrivesAsync, HasDark};
use panel_core::sequencer::{Async, Blocking};

use crate::bench::{Bench, block_on, pins};
use crate::checker::{Demands, Sheet};
use crate::datasheets;
use crate::history::History;
use crate::scenario::{Action, Scenario, exercise, for_scenarios};

/// Takes the requests in turn with a typed sequencer. Stalls become a board that is slow once.
macro_rules! typed {
    ($scenario:expr, $bench:expr, $off:expr $(, $await:ident)?) => {{
        let (mut off, mut history) = ($off, History::default());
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
                history.note($bench, Err(failure.fault));
                failure.sequencer
            });
            assert!(!$bench.is_on("vdd"));
        }
        history
    }};
}

fn clocked<S: Drives<B> + DrivesAsync<B> + HasDark, B>(
    scenario: &Scenario,
    sheet: &Sheet,
    benches: [&Bench; 2],
    boards: [B; 2],
) {
    let ([first, second], [a, b]) = (benches, boards);
    let history = typed!(
        scenario,
        first,
        Blocking::<S, _, _, _>::cold_start(a, first).with_clock(|| first.instant())
    );
    let async_history = block_on(async {
        typed!(
            scenario,
            second,
            Async::<S, _, _, _>::cold_start(b, second).with_clock(|| second.instant()),
            await
        )
    });
    assert_eq!((&history, first.timeline()), (&async_history, second.timeline()));
    history.judge(sheet, first, scenario.late_delay.is_some());
}

fn clockless<S: Drives<B> + HasDark, B>(
    scenario: &Scenario,
    sheet: &Sheet,
    bench: &Bench,
    board: B,
) {
    let history = typed!(scenario, bench, Blocking::<S, _, _, _>::cold_start(board, bench));
    assert_eq!(sheet.broken_minimum(&bench.log.borrow()), None, "{}", bench.timeline());
    assert!(
        history.has_faults()
            || scenario.failing_write.is_none_or(|write| write >= bench.writes.get())
    );
}

macro_rules! random {
    ($($module:ident: $sheet:ident,)*) => {$(
        #[test]
        fn $module() {
            use crate::$module::Panel;
            exercise!(500, Panel, &datasheets::$sheet, |bench| pins!($module, bench));
            for_scenarios(250, |scenario| {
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
