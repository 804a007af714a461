//! A simulated board: a clock, pins that log and can fail, and a panel that raises HPD.

use std::cell::{Cell, RefCell};
use std::future::{Future, poll_fn};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_hal::digital::{ErrorKind, ErrorType, InputPin, OutputPin};
use panel_core::sequencer::{Clock, Instant};

use crate::hitches::Hitches;

/// An edge that a pin has really made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Event {
    pub at_us: u64,
    pub signal: &'static str,
    pub on: bool,
}

impl Event {
    /// A command is logged with its table's direction and its byte, as in `on:11`.
    pub fn is_command(&self) -> bool {
        self.signal.contains(':')
    }
}

#[derive(Default)]
pub struct Bench {
    pub now_us: Cell<u64>,
    pub log: RefCell<Vec<Event>>,
    /// How many times a pin has been driven.
    pub writes: Cell<usize>,
    /// The writes that fail.
    pub failing: RefCell<Vec<usize>>,
    /// A signal that takes so long to switch on.
    pub slow: Cell<(&'static str, u64)>,
    /// How long after power the panel raises HPD.
    pub hpd_after_us: Cell<u64>,
    /// Whether the panel has ever taken over 200 ms for that.
    pub hpd_was_late: Cell<bool>,
    /// When each write that failed was made.
    pub failures_us: RefCell<Vec<u64>>,
    /// One delay that runs over.
    pub late: Cell<Option<LateDelay>>,
    pub hitches: RefCell<Hitches>,
    /// When an async delay is interrupted, as by a ticker in a `select`.
    drop_at_us: Cell<Option<u64>>,
    is_interrupted: Cell<bool>,
}

#[derive(Clone, Copy, Debug)]
pub struct LateDelay {
    /// How many delays come before it.
    pub after: usize,
    pub by_us: u64,
}

impl Bench {
    pub fn pin(&self, signal: &'static str) -> Pin<'_> {
        Pin { bench: self, signal }
    }

    pub fn pass(&self, us: u64) {
        self.now_us.set(self.now_us.get() + us);
    }

    fn serve(&self, us: u64) {
        self.pass(us);
        match self.late.take() {
            Some(LateDelay { after: 0, by_us }) => self.pass(by_us),
            late => self.late.set(late.map(|it| LateDelay { after: it.after - 1, ..it })),
        }
    }

    /// Counts a write to a pin or a bus, and says whether it fails.
    pub fn write_fails(&self) -> bool {
        let fails = self.failing.borrow().contains(&self.writes.replace(self.writes.get() + 1));
        self.failures_us.borrow_mut().extend(fails.then_some(self.now_us.get()));
        fails
    }

    /// Runs `future` for at most `us`, and then drops it.
    pub fn drop_after<F: Future>(&self, us: u64, future: F) -> Option<F::Output> {
        self.drop_at_us.set(Some(self.now_us.get() + us));
        let mut future = pin!(future);
        let output = loop {
            match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(output) => break Some(output),
                Poll::Pending if self.is_interrupted.take() => break None,
                Poll::Pending => {}
            }
        };
        self.drop_at_us.set(None);
        output
    }

    /// Whether the future that is running is one of [`Self::drop_after`].
    pub fn can_drop(&self) -> bool {
        self.drop_at_us.get().is_some()
    }

    /// Has that future dropped here.
    pub async fn interrupt<T>(&self) -> T {
        self.is_interrupted.set(true);
        std::future::pending().await
    }

    /// The low 32 bits of the time, as a hardware counter has them.
    pub fn instant(&self) -> Instant {
        Instant::from_micros(self.now_us.get() as u32)
    }

    pub fn is_on(&self, signal: &str) -> bool {
        self.log.borrow().iter().rfind(|event| event.signal == signal).is_some_and(|event| event.on)
    }

    /// The edges so far, as in `10 +video`, in milliseconds.
    pub fn timeline(&self) -> String {
        let show = |event: &Event| {
            format!(
                "{} {}{}",
                event.at_us as f64 / 1000.0,
                if event.on { '+' } else { '-' },
                event.signal
            )
        };
        self.log.borrow().iter().map(show).collect::<Vec<_>>().join(", ")
    }
}

/// A clock that counts whole milliseconds.
pub struct Milliseconds<'a>(pub &'a Bench);

impl Clock for Milliseconds<'_> {
    const TICK_US: u32 = 1000;

    fn now(&mut self) -> Instant {
        Instant::from_micros((self.0.now_us.get() / 1000 * 1000) as u32)
    }
}

pub struct Pin<'a> {
    bench: &'a Bench,
    signal: &'static str,
}

impl Pin<'_> {
    fn set(&self, on: bool) -> Result<(), ErrorKind> {
        let (bench, signal) = (self.bench, self.signal);
        if on && bench.slow.get().0 == signal {
            bench.pass(bench.slow.get().1);
        }
        if on && signal == "link" {
            bench.make_contact();
        }
        let fails = bench.write(|fails| {
            // The worst case: a failed write can switch a signal on, and never switches one off.
            if bench.is_on(signal) != on && (on || !fails) {
                bench.log.borrow_mut().push(Event { at_us: bench.now_us.get(), signal, on });
            }
        });
        if fails { Err(ErrorKind::Other) } else { Ok(()) }
    }
}

impl ErrorType for Pin<'_> {
    type Error = ErrorKind;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set(true)
    }
}

/// As an input, a pin is HPD.
impl InputPin for Pin<'_> {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        let power = self.bench.log.borrow().iter().rfind(|event| event.signal == "vdd").copied();
        Ok(power.is_some_and(|power| {
            power.on && self.bench.now_us.get() - power.at_us >= self.bench.hpd_after_us.get()
        }))
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|high| !high)
    }
}

impl embedded_hal::delay::DelayNs for &Bench {
    fn delay_ns(&mut self, ns: u32) {
        self.serve(ns.div_ceil(1000).into());
    }
}

impl embedded_hal_async::delay::DelayNs for &Bench {
    /// Yields first, so that a future can be dropped before its time has passed.
    async fn delay_ns(&mut self, ns: u32) {
        let mut has_yielded = false;
        poll_fn(|_| {
            if std::mem::replace(&mut has_yielded, true) { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
        let (now_us, us) = (self.now_us.get(), ns.div_ceil(1000).into());
        if let Some(drop_at_us) = self.drop_at_us.get().filter(|&at_us| at_us < now_us + us) {
            self.now_us.set(drop_at_us.max(now_us));
            return self.interrupt().await;
        }
        self.serve(us);
    }
}

/// Polls `future` up to so many times, and then drops it.
pub fn poll_times<F: Future>(times: usize, future: F) -> Option<F::Output> {
    let mut future = pin!(future);
    (0..times).find_map(|_| match future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}

pub fn block_on<F: Future>(future: F) -> F::Output {
    poll_times(100_000, future).expect("it ends")
}

/// A module's `Pins` on a bench.
macro_rules! pins {
    (b141ew03, $bench:expr) => { $crate::bench::pins!(b141ew03, $bench, [vdd video lamp]) };
    (gft043ha480272y, $bench:expr) => { $crate::bench::pins!(gft043ha480272y, $bench, [vdd video disp backlight]) };
    (n116bge_ea2, $bench:expr) => { $crate::bench::pins!(n116bge_ea2, $bench, [vdd link video vled pwm enable] hpd: panel_core::pin::PollHpd($bench.pin("hpd"))) };
    // The bench and the checker call the logic supply `vdd`.
    (at070tn92, $bench:expr) => {
        $crate::at070tn92::Pins {
            dvdd: $bench.pin("vdd"),
            reset: panel_core::pin::ActiveLow($bench.pin("reset")),
            vgl: $bench.pin("vgl"),
            avdd: $bench.pin("avdd"),
            vgh: $bench.pin("vgh"),
            video: $bench.pin("video"),
            backlight: $bench.pin("backlight"),
        }
    };
    (knotted, $bench:expr) => { $crate::bench::pins!(knotted, $bench, [vdd ready video vled enable]) };
    (b140xtn03_3, $bench:expr) => { $crate::bench::pins!(b140xtn03_3, $bench, hpd: panel_core::pin::PollHpd($bench.pin("hpd"))) };
    (b140xtn03_3, $bench:expr, hpd: $hpd:expr) => { $crate::bench::pins!(b140xtn03_3, $bench, [vdd link video vled pwm enable] hpd: $hpd) };
    ($module:ident, $bench:expr) => { $crate::bench::pins!($module, $bench, [vdd video vled pwm enable]) };
    ($module:ident, $bench:expr, [$($signal:ident)*] $(hpd: $hpd:expr)?) => {
        $crate::$module::Pins { $($signal: $bench.pin(stringify!($signal)),)* $(hpd: $hpd)? }
    };
}
pub(crate) use pins;
