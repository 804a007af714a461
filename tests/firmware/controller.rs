//! A simulated controller for `specs/supervised.toml`. It panics at whatever the real one would not
//! take, with its own copy of the figures.

use std::cell::RefCell;

use embedded_hal::digital::{ErrorKind, ErrorType, OutputPin};
use panel_core::command::{Bus, Error, Packet};

use crate::bench::Bench;

const MS: u64 = 1000;

/// What a reset or a discharge clears.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Registers {
    pub has_table: bool,
    pub is_awake: bool,
    pub is_showing: bool,
    pub brightness: Vec<u8>,
    /// The table has started, and has not ended.
    is_in_table: bool,
    /// No command may come before this time.
    busy_until_us: u64,
    /// When it last fell asleep or woke.
    changed_at_us: Option<u64>,
}

#[derive(Default)]
pub struct Controller {
    pub bench: Bench,
    pub registers: RefCell<Registers>,
    /// Each command with its time, in ms.
    pub commands: RefCell<Vec<(u64, Vec<u8>)>>,
}

impl Controller {
    pub fn pin(&self, signal: &'static str) -> Line<'_> {
        Line { controller: self, signal }
    }

    pub fn discharge(&self) {
        self.registers.take();
    }

    /// How long ago a signal last changed.
    fn since_us(&self, signal: &str) -> u64 {
        let last = self.bench.log.borrow().iter().rfind(|it| it.signal == signal).copied();
        last.map_or(u64::MAX, |event| self.bench.now_us.get() - event.at_us)
    }

    fn require_ready(&self) {
        assert!(self.bench.is_on("vdd") && self.bench.is_on("reset"), "{}", self.bench.timeline());
        assert!(self.since_us("reset") >= 20 * MS);
        assert!(self.bench.now_us.get() >= self.registers.borrow().busy_until_us);
    }
}

pub struct Line<'a> {
    controller: &'a Controller,
    signal: &'static str,
}

impl Line<'_> {
    fn set(&mut self, is_on: bool) -> Result<(), ErrorKind> {
        let Self { controller, signal } = *self;
        let (bench, registers) = (&controller.bench, controller.registers.borrow().clone());
        if bench.is_on(signal) != is_on {
            match (signal, is_on) {
                ("vdd", true) => assert!(controller.since_us("vdd") >= 500 * MS),
                ("reset", true) => assert!(controller.since_us("reset") >= MS),
                ("backlight", true) => {
                    assert!(bench.is_on("video") && controller.since_us("video") >= 50 * MS);
                }
                ("reset", false) => {
                    assert!(bench.now_us.get() >= registers.busy_until_us);
                    controller.discharge();
                }
                _ => {}
            }
        }
        bench.pin(signal).set_state(is_on.into())
    }
}

impl ErrorType for Line<'_> {
    type Error = ErrorKind;
}

impl OutputPin for Line<'_> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.set(true)
    }
}

impl Bus for &Controller {
    type Error = ();

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<()>> {
        self.require_ready();
        if self.bench.write_fails() {
            self.registers.borrow_mut().is_in_table = false;
            return Err(Error::Bus(()));
        }
        let (now_us, mut registers) = (self.bench.now_us.get(), self.registers.borrow_mut());
        self.commands.borrow_mut().push((now_us / MS, packet.payload.into()));
        match *packet.payload {
            [0xB0, 1] => (registers.has_table, registers.is_in_table) = (true, true),
            [0x53, 0x24] => {}
            [code @ (0x10 | 0x11)] => {
                let wakes = code == 0x11;
                if registers.is_awake != wakes {
                    assert!(registers.changed_at_us.is_none_or(|it| now_us - it >= 120 * MS));
                    (registers.is_awake, registers.changed_at_us) = (wakes, Some(now_us));
                    registers.busy_until_us = now_us + if wakes { 150 * MS } else { 5 * MS };
                }
            }
            [0x28] => {
                assert!(!self.bench.is_on("backlight") && self.since_us("backlight") >= 30 * MS);
                registers.is_showing = false;
            }
            [0x29] => (registers.is_showing, registers.is_in_table) = (true, false),
            [code, ref data @ ..] => {
                assert!(!registers.is_in_table, "{code:02X} came in the middle of the table");
                if code == 0x51 {
                    registers.brightness = data.into();
                }
            }
            [] => panic!("the packet is empty"),
        }
        Ok(())
    }

    fn read(&mut self, command: u8, answer: &mut [u8]) -> Result<(), Error<()>> {
        self.require_ready();
        assert_eq!(command, 0x0A);
        let registers = self.registers.borrow();
        answer.copy_from_slice(&[8
            | u8::from(registers.is_awake) << 4
            | u8::from(registers.is_showing) << 2]);
        Ok(())
    }
}
