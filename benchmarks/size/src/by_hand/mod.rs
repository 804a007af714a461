//! The baselines: the library's waits and its care, written out for B156HW03 alone.
//! `tests/firmware/baselines.rs` holds each against the sequencer that it stands for.

pub mod asynchronous;
pub mod blocking;
pub mod polled;

use embedded_hal::digital::{ErrorKind, OutputPin};

use super::{Delay, Pins};

/// How many signals are on when the panel is lit.
pub const LIT: u8 = 5;

/// The wait before each signal's edge, after an off edge and after an on edge.
const BEFORE_ON_US: [[u32; 2]; 5] =
    [[510_000, 0], [0, 10_000], [0, 200_000], [0, 20_000], [0, 10_000]];
const BEFORE_OFF_US: [[u32; 2]; 5] =
    [[0, 10_000], [200_000, 0], [10_000, 10_000], [10_000, 0], [0, 0]];

fn owed_us(step: u8, going_on: bool, went_on: bool) -> u32 {
    let waits = if going_on { &BEFORE_ON_US } else { &BEFORE_OFF_US };
    waits.get(usize::from(step)).map_or(0, |us| us[usize::from(went_on)])
}

/// Sets the pin of one step.
fn drive(pins: &mut Pins, step: u8, is_on: bool) -> Result<(), ErrorKind> {
    match step {
        0 => pins.vdd.set_state(is_on.into()),
        1 => pins.video.set_state(is_on.into()),
        2 => pins.vled.set_state(is_on.into()),
        3 => pins.pwm.set_state(is_on.into()),
        _ => pins.enable.set_state(is_on.into()),
    }
}

/// The first thing that went wrong.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fault {
    /// The signal, counted from VDD.
    pub step: u8,
    /// Which way it was going.
    pub going_on: bool,
    /// A signal failed twice to go off.
    pub stuck: bool,
}
