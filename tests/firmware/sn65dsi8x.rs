//! A simulated SN65DSI84, which panics where a driver leaves the order of its start-up.
//!
//! Its pin EN and the host's video are the bench's pins `en` and `stream`. Its LVDS output is
//! logged as `video`.

use std::cell::{Cell, RefCell};

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

use crate::bench::{Bench, Event};

/// A byte and its acknowledgement at 400 kHz.
const BYTE_US: u64 = 23;

pub struct Chip<'a> {
    bench: &'a Bench,
    pub registers: RefCell<[u8; 256]>,
    /// How long the PLL takes to come on.
    pub pll_us: Cell<u64>,
    /// The errors that come back after they are cleared.
    pub lasting_errors: Cell<u8>,
    pub is_deaf: Cell<bool>,
    pll_on_at: Cell<Option<u64>>,
    reset_at: Cell<Option<u64>>,
    cleared_at: Cell<Option<u64>>,
}

impl<'a> Chip<'a> {
    pub fn new(bench: &'a Bench) -> Self {
        let mut registers = [0; 256];
        registers[..9].copy_from_slice(&[0x35, 0x38, 0x49, 0x53, 0x44, 0x20, 0x20, 0x20, 0x01]);
        // Starting up always leaves errors behind.
        registers[0xE5] = 0x81;
        Self {
            bench,
            registers: registers.into(),
            pll_us: 2000.into(),
            lasting_errors: 0.into(),
            is_deaf: false.into(),
            pll_on_at: None.into(),
            reset_at: None.into(),
            cleared_at: None.into(),
        }
    }

    fn last_edge(&self, signal: &str, on: bool) -> Option<u64> {
        let log = self.bench.log.borrow();
        log.iter().rfind(|it| it.signal == signal && it.on == on).map(|it| it.at_us)
    }

    #[track_caller]
    fn assert_passed(&self, ms: u64, since: Option<u64>, what: &str) {
        let since = since.unwrap_or_else(|| panic!("{what} has not happened"));
        assert!(self.bench.now_us.get() - since >= ms * 1000, "under {ms} ms since {what}");
    }

    fn log_video(&self, on: bool) {
        if self.bench.is_on("video") != on {
            let at_us = self.bench.now_us.get();
            self.bench.log.borrow_mut().push(Event { at_us, signal: "video", on });
        }
    }

    fn store(&self, register: u8, value: u8) {
        let now = Some(self.bench.now_us.get());
        match (register, value) {
            (0x0A | 0x0B, _) => assert!(self.pll_on_at.get().is_none(), "the PLL is running"),
            (0x0D, 0) => {
                self.pll_on_at.set(None);
                self.reset_at.set(None);
                self.log_video(false);
            }
            (0x0D, _) => {
                assert_ne!(self.registers.borrow()[0x12], 0, "the registers come before the PLL");
                assert!(self.bench.is_on("vdd"), "the LVDS clock starts into a panel that is off");
                self.pll_on_at.set(now);
            }
            (0x09, 1) => {
                self.assert_passed(10, self.pll_on_at.get(), "PLL on");
                self.reset_at.set(self.reset_at.get().or(now));
            }
            (0xE5, _) => {
                let stream = self.last_edge("stream", true);
                self.assert_passed(5, stream, "video on");
                let reset = self.reset_at.get().expect("the soft reset comes first");
                assert!(stream >= Some(reset + 10_000), "video within 10 ms of the soft reset");
                self.cleared_at.set(now);
                self.registers.borrow_mut()[0xE5] &= !value;
                return self.log_video(true);
            }
            _ => {}
        }
        self.registers.borrow_mut()[usize::from(register)] = value;
    }

    fn load(&self, register: u8) -> u8 {
        let value = self.registers.borrow()[usize::from(register)];
        match register {
            0x0A => {
                let is_due = |at| self.bench.now_us.get() - at >= self.pll_us.get();
                value | u8::from(self.pll_on_at.get().is_some_and(is_due)) << 7
            }
            0xE5 => {
                self.assert_passed(1, self.cleared_at.get(), "clearing the errors");
                value | self.lasting_errors.get()
            }
            _ => value,
        }
    }
}

impl ErrorType for &Chip<'_> {
    type Error = ErrorKind;
}

impl I2c for &Chip<'_> {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        if address != 0x2C || !self.bench.is_on("en") || self.is_deaf.get() {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        let (low, high) = (self.last_edge("en", false), self.last_edge("en", true));
        assert!(high >= Some(low.unwrap_or(0) + 10_000), "EN was low for under 10 ms");
        self.assert_passed(10, high, "EN high");
        if self.pll_on_at.get().is_some_and(|at_us| Some(at_us) <= low) {
            self.store(0x0D, 0);
        }
        match steps {
            [Operation::Write([register, value])] => {
                self.bench.pass(3 * BYTE_US);
                self.store(*register, *value);
            }
            [Operation::Write([first]), Operation::Read(values)] => {
                self.bench.pass((3 + values.len() as u64) * BYTE_US);
                (*first..).zip(values.iter_mut()).for_each(|(at, value)| *value = self.load(at));
            }
            _ => panic!("the chip has no such transfer"),
        }
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for &Chip<'_> {
    async fn transaction(
        &mut self,
        address: u8,
        steps: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        I2c::transaction(self, address, steps)
    }
}
