//! Rust that release 5d2e254 exported for commands, a host and a bridge, on today's `panel-core`.

use std::convert::Infallible;

use embedded_hal::digital::PinState;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use panel_core::Level;
use panel_core::bridge::{Address, Driver, Error, Wiring};
use panel_core::command::Packet;
use panel_core::pin::FnPin;
use panel_core::sequencer::{Instant, Target};

use crate::exported::Log;
use crate::{bridge, commands, host};

impl commands::Board for &Log {
    type Error = Infallible;

    fn vdd(&mut self, level: Level) -> Result<(), Infallible> {
        self.note("vdd", level);
        Ok(())
    }

    fn reset(&mut self, state: PinState) -> Result<(), Infallible> {
        self.note("reset", if state == PinState::High { Level::On } else { Level::Off });
        Ok(())
    }

    fn video(&mut self, level: Level) -> Result<(), Infallible> {
        self.note("video", level);
        Ok(())
    }

    fn backlight(&mut self, level: Level) -> Result<(), Infallible> {
        self.note("backlight", level);
        Ok(())
    }

    fn commands(&mut self, packet: Packet<'_>) -> Result<(), Infallible> {
        self.note(&format!("{:02X}", packet.payload[0]), Level::On);
        Ok(())
    }
}

#[test]
fn its_tables_keep_their_times_with_a_clock_and_without() {
    // By hand from `commands.toml`, in which a frame takes 20 ms.
    const CYCLE: &str = "0 +vdd, 1 +reset, 121 +B9, 121 +11, 241 +29, 281 +video, \
        331 +backlight, 331 -backlight, 331 -video, 331 +28, 341 +10, 461 -reset, 461 -vdd";
    let [plain, clocked] = &<[Log; 2]>::default();
    let lit = commands::Sequencer::cold_start(plain, plain).power_on_lit().unwrap();
    let _off = lit.power_off().unwrap();
    let mut switch = commands::Switch::cold_start(clocked, clocked)
        .with_clock(|| Instant::from_micros(*clocked.now_us.borrow()));
    switch.set(Target::Lit).and_then(|()| switch.set(Target::Off)).unwrap();
    assert_eq!([plain.timeline(), clocked.timeline()], [CYCLE; 2]);
}

#[test]
fn its_dividers_make_its_clocks() {
    use commands::host::{LANE_CLOCK_SOURCE_HZ, lane_clock};
    use host::host::{CLOCK_SOURCE_HZ, clock};

    assert_eq!(CLOCK_SOURCE_HZ / clock::M * clock::N / clock::R, 33_300_000);
    assert_eq!(host::HOST.clock.and_then(|it| it.factor("n")), Some(clock::N));
    let lane_bps = LANE_CLOCK_SOURCE_HZ / lane_clock::IDF * lane_clock::NDIV / lane_clock::ODF;
    assert_eq!(commands::HOST.lane_rate_bps, Some(lane_bps));
}

/// A bridge that answers with its ID, a running PLL and no errors, and keeps what is written.
struct Chip([u8; 256]);

impl ErrorType for Chip {
    type Error = Infallible;
}

impl I2c for Chip {
    fn transaction(&mut self, _: u8, steps: &mut [Operation<'_>]) -> Result<(), Infallible> {
        match steps {
            [Operation::Write([register, value])] => self.0[usize::from(*register)] = *value,
            [Operation::Write([0x00]), Operation::Read(id)] => id.copy_from_slice(b"58ISD   \x01"),
            [Operation::Write([0x0A]), Operation::Read([clock])] => *clock = 0x80,
            [Operation::Write([0xE5]), Operation::Read([errors])] => *errors = 0,
            _ => panic!("the driver asks for something else"),
        }
        Ok(())
    }
}

#[test]
fn its_bridge_starts_with_the_same_registers() -> Result<(), Error<Infallible>> {
    let log = &Log::default();
    let [enable, stream] = ["en", "stream"].map(|name| FnPin(move |level| log.note(name, level)));
    let wiring = Wiring { bus: Chip([0; 256]), address: Address::Low, enable, stream, delay: log };
    let mut driver = Driver::new(&bridge::BRIDGE, wiring);
    driver.prepare(Level::On)?;
    driver.video(Level::On)?;
    assert_eq!(log.timeline(), "0 -en, 10 +en, 44 +stream");
    // The first three are those of TI's tuner. Bit 6 of the last swaps the links.
    let Chip(registers) = driver.release().bus;
    assert_eq!([0x0A, 0x0B, 0x12, 0x1A].map(|at| registers[at]), [0x05, 0x28, 0x59, 0x43]);
    Ok(())
}
