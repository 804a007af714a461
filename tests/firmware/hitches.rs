//! A board whose methods take time, fail late, or are dropped half-way.

use embedded_hal::digital::{ErrorKind, ErrorType, InputPin, OutputPin, PinState};
use panel_core::command::{AsyncBus, Bus, Error, Packet};
use panel_core::pin::AsyncOutputPin;
use proptest::collection::vec;
use proptest::prelude::Strategy;
use proptest::prop_oneof;
use proptest::sample::select;

use crate::bench::{Bench, Pin};
use crate::commands::LoggedBus;

/// What happens in a method. Where no future can be dropped, a drop is only slow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// It takes its time, and then makes its edge.
    Slow,
    /// It makes its edge, takes its time, and then fails.
    FailsLate,
    /// Its future is dropped before the edge, and the time passes until the next call.
    DroppedBefore,
    /// The same, after the edge.
    DroppedAfter,
}

#[derive(Clone, Copy, Debug)]
pub struct Hitch {
    /// How many writes to a pin or the bus come before it.
    pub write: usize,
    pub kind: Kind,
    pub us: u64,
}

#[derive(Clone, Debug, Default)]
pub struct Hitches {
    pub in_writes: Vec<Hitch>,
    /// How long the first link training takes, or the first read of an ID.
    pub first_contact_us: u64,
}

pub fn hitches() -> impl Strategy<Value = Hitches> {
    use Kind::{DroppedAfter, DroppedBefore, FailsLate, Slow};
    let time = || prop_oneof![0..30_000u64, 0..400_000u64];
    let kind = select(&[Slow, Slow, FailsLate, DroppedBefore, DroppedAfter, DroppedAfter][..]);
    let hitch = (0..24usize, kind, time()).prop_map(|(write, kind, us)| Hitch { write, kind, us });
    (vec(hitch, 0..4), time())
        .prop_map(|(in_writes, first_contact_us)| Hitches { in_writes, first_contact_us })
}

impl Hitches {
    /// The same, but nothing takes any time.
    pub fn make_instant(&mut self) {
        self.in_writes.iter_mut().for_each(|hitch| hitch.us = 0);
        self.first_contact_us = 0;
    }
}

impl Bench {
    fn take_hitch(&self, is_wanted: impl Fn(Kind) -> bool) -> Option<Hitch> {
        let hitches = &mut self.hitches.borrow_mut().in_writes;
        let is_due = |hitch: &Hitch| hitch.write == self.writes.get() && is_wanted(hitch.kind);
        hitches.iter().position(is_due).map(|index| hitches.remove(index))
    }

    /// Makes a write with its hitch, and says whether it fails. `act` is told if it fails at once.
    pub fn write(&self, act: impl FnOnce(bool)) -> bool {
        let hitch = self.take_hitch(|_| true);
        if let Some(Hitch { kind: Kind::FailsLate, write, us }) = hitch {
            act(false);
            self.pass(us);
            self.failing.borrow_mut().push(write);
            return self.write_fails();
        }
        self.pass(hitch.map_or(0, |hitch| hitch.us));
        let fails = self.write_fails();
        act(fails);
        fails
    }

    pub fn make_contact(&self) {
        self.pass(std::mem::take(&mut self.hitches.borrow_mut().first_contact_us));
    }

    /// Calls `method`, unless a hitch has its future dropped.
    async fn call<T>(&self, method: impl FnOnce() -> T) -> T {
        let drops = |kind| matches!(kind, Kind::DroppedBefore | Kind::DroppedAfter);
        let Some(hitch) = self.take_hitch(|kind| drops(kind) && self.can_drop()) else {
            return method();
        };
        if hitch.kind == Kind::DroppedAfter {
            method();
        }
        self.pass(hitch.us);
        self.interrupt().await
    }

    pub fn bus(&self, id: u8) -> BusWithId<'_> {
        BusWithId { bench: self, id }
    }
}

/// A [`LoggedBus`] that answers every read with `id`.
pub struct BusWithId<'a> {
    bench: &'a Bench,
    id: u8,
}

impl Bus for BusWithId<'_> {
    type Error = ();

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<()>> {
        LoggedBus(self.bench).write(packet)
    }

    fn read(&mut self, _: u8, answer: &mut [u8]) -> Result<(), Error<()>> {
        self.bench.make_contact();
        if self.bench.write(|_| answer.fill(self.id)) { Err(Error::Bus(())) } else { Ok(()) }
    }
}

/// Makes the pins and the bus of a bench as async ones.
#[derive(Clone, Copy)]
pub struct AsyncBench<'a>(pub &'a Bench);

impl<'a> AsyncBench<'a> {
    pub fn pin(self, signal: &'static str) -> Awaited<'a, Pin<'a>> {
        Awaited(self.0, self.0.pin(signal))
    }

    pub fn bus(self, id: u8) -> Awaited<'a, BusWithId<'a>> {
        Awaited(self.0, self.0.bus(id))
    }
}

/// A pin or a bus whose futures can be dropped.
pub struct Awaited<'a, T>(&'a Bench, T);

impl AsyncOutputPin for Awaited<'_, Pin<'_>> {
    async fn drive(&mut self, state: PinState) -> Result<(), ErrorKind> {
        self.0.call(|| self.1.set_state(state)).await
    }
}

impl ErrorType for Awaited<'_, Pin<'_>> {
    type Error = ErrorKind;
}

impl InputPin for Awaited<'_, Pin<'_>> {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        self.1.is_high()
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.1.is_low()
    }
}

impl AsyncBus for Awaited<'_, BusWithId<'_>> {
    type Error = ();

    async fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<()>> {
        self.0.call(|| self.1.write(packet)).await
    }

    async fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Error<()>> {
        self.0.call(|| self.1.read(command, answer)).await
    }
}
