//! Runs the application on a simulated board, whose delays take no real time.

use std::cell::Cell;
use std::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use firmware_example::{MODE, lcd};

/// Moves the simulated time on, in nanoseconds.
struct Delay<'a>(&'a Cell<u64>);

impl DelayNs for Delay<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.set(self.0.get() + u64::from(ns));
    }
}

/// Prints its edges.
struct Pin<'a> {
    name: &'static str,
    is_high: bool,
    now_ns: &'a Cell<u64>,
}

impl Pin<'_> {
    fn set(&mut self, is_high: bool) -> Result<(), Infallible> {
        if std::mem::replace(&mut self.is_high, is_high) != is_high {
            println!(
                "{:>8} ms  {} {}",
                self.now_ns.get() / 1_000_000,
                self.name,
                if is_high { "on" } else { "off" }
            );
        }
        Ok(())
    }
}

impl ErrorType for Pin<'_> {
    type Error = Infallible;
}

impl OutputPin for Pin<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true)
    }
}

fn main() -> Result<(), lcd::Fault> {
    println!("EDID of {}", lcd::NAME);
    for row in lcd::EDID.chunks(16) {
        println!(" {}", row.iter().map(|byte| format!(" {byte:02x}")).collect::<String>());
    }

    let (line, frame, rate) = (MODE.horizontal, MODE.vertical, MODE.frame_rate_millihertz());
    println!("\nMode\n  {}x{} at {}.{:03} Hz", line.active, frame.active, rate / 1000, rate % 1000);
    println!(
        "  {} kHz, {} x {} with blanking",
        MODE.pixel_clock_hz / 1000,
        line.total(),
        frame.total()
    );

    println!("\nTimeline, from a reset");
    let now_ns = &Cell::new(0);
    let pin = |name| Pin { name, is_high: false, now_ns };
    let pins = lcd::Pins {
        vdd: pin("vdd"),
        video: pin("video"),
        vled: pin("vled"),
        pwm: pin("pwm"),
        enable: pin("enable"),
    };
    firmware_example::run(pins, Delay(now_ns))
}
