//! Rust that a release exported, and programs written against it, on today's `panel-core`.

use std::cell::RefCell;
use std::convert::Infallible;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use panel_core::backlight::Brightness;
use panel_core::pin::{FnPin, WaitOutHpd};
use panel_core::sequencer::{Instant, Target};
use panel_core::{Hpd, Level, Timing};

use crate::small;

/// By hand from `small.toml`: HPD is waited out for 10 + 200 ms, then come T8, T9 and T10.
const CYCLE: &str = "0 +vdd, 210 +link, 210 +video, 290 +enable, \
    290 -enable, 340 -video, 340 -link, 345 -vdd";

#[derive(Default)]
pub struct Log {
    pub now_us: RefCell<u32>,
    edges: RefCell<Vec<String>>,
}

impl Log {
    pub fn note(&self, signal: &str, level: Level) {
        let sign = if level == Level::On { '+' } else { '-' };
        self.edges.borrow_mut().push(format!("{} {sign}{signal}", *self.now_us.borrow() / 1000));
    }

    fn pins(&self) -> impl small::Board<Error: std::fmt::Debug> {
        let pin = |signal| FnPin(move |level| self.note(signal, level));
        small::Pins {
            vdd: pin("vdd"),
            link: pin("link"),
            video: pin("video"),
            enable: pin("enable"),
            hpd: WaitOutHpd,
        }
    }

    pub fn timeline(&self) -> String {
        self.edges.borrow().join(", ")
    }
}

impl embedded_hal::delay::DelayNs for &Log {
    fn delay_ns(&mut self, ns: u32) {
        *self.now_us.borrow_mut() += ns / 1000;
    }
}

impl embedded_hal_async::delay::DelayNs for &Log {
    async fn delay_ns(&mut self, ns: u32) {
        *self.now_us.borrow_mut() += ns / 1000;
    }
}

/// The release's way to lend an async board: the trait on the type, and again on its `&mut`.
struct Expander<'a>(&'a Log);

macro_rules! async_board {
    ($board:ty: $($signal:ident)*) => {
        impl small::AsyncBoard for $board {
            type Error = Infallible;

            $(async fn $signal(&mut self, level: Level) -> Result<(), Infallible> {
                self.0.note(stringify!($signal), level);
                Ok(())
            })*

            async fn hpd(&mut self) -> Result<Hpd, Infallible> {
                Ok(Hpd::NotWired)
            }
        }
    };
}
async_board!(Expander<'_>: vdd link video enable);
async_board!(&mut Expander<'_>: vdd link video enable);

fn cycle_async<B: small::AsyncBoard>(board: B, log: &Log) {
    let cycle = pin!(async {
        let off = small::AsyncSequencer::cold_start(board, log);
        let _off = off.power_on_lit().await?.power_off().await?;
        Ok::<_, small::Fault<B::Error>>(())
    });
    assert!(matches!(cycle.poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(Ok(()))));
}

#[test]
fn its_constants_keep_their_meaning() {
    const MODE: Timing =
        small::check_mode(Timing { pixel_clock_hz: 70_000_000, ..small::MODES[0] });
    assert_eq!((MODE.horizontal.total(), MODE.vertical.total()), (1440, 823));
    assert!(!small::RULES.violations(&Timing { pixel_clock_hz: 81_000_000, ..MODE }).is_empty());
    assert_eq!(small::LINK.capacity_bps(), Some(2_160_000_000));
    assert_eq!(small::PWM.at_hz(500).duty(Brightness::MIN, 1000), 50);
    assert_eq!(small::WINDOWS[2].to, Some((small::Signal::Enable, Level::On)));
}

#[test]
fn the_blocking_sequencer_keeps_its_times() {
    let log = &Log::default();
    let mut pins = log.pins();
    let aux = small::Sequencer::cold_start(&mut pins, log).power_on_aux().unwrap();
    let _off = aux.video_on().unwrap().backlight_on().unwrap().power_off().unwrap();
    assert_eq!(log.timeline(), CYCLE);
}

#[test]
fn the_async_sequencer_takes_every_board_that_it_took() {
    let logs: [Log; 4] = Default::default();
    cycle_async(logs[0].pins(), &logs[0]);
    cycle_async(&mut logs[1].pins(), &logs[1]);
    cycle_async(Expander(&logs[2]), &logs[2]);
    cycle_async(&mut Expander(&logs[3]), &logs[3]);
    assert_eq!(logs.each_ref().map(Log::timeline), [CYCLE; 4]);
}

#[test]
fn the_polled_sequencer_keeps_its_times() {
    let log = &Log::default();
    let mut panel = small::PolledSequencer::cold_start(log.pins());
    let now = || Instant::from_micros(*log.now_us.borrow());
    for target in [Target::Lit, Target::Off] {
        panel.request(target);
        while let Some(deadline) = panel.poll(now()).unwrap() {
            log.now_us.replace(deadline.as_micros());
        }
    }
    assert_eq!(log.timeline(), CYCLE);
}
