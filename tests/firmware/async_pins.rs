//! `Pins` with an async pin, and how often each pin is written.

use std::cell::RefCell;

use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;
use panel_core::Level;
use panel_core::command::BlockingBus;
use panel_core::pin::{ActiveLow, AsyncFnPin, FnPin};
use panel_core::sequencer::{Instant, Target};

use crate::bench::block_on;
use crate::controller::Controller;

panel_macros::panel!(mod lcd = "specs/supervised-late.toml");

#[test]
fn one_async_pin_among_plain_ones_is_awaited() {
    let chip = &Controller::default();
    let on_expander = AsyncFnPin(async |level: Level| {
        (&chip.bench).delay_ms(2).await;
        chip.pin("backlight").set_state(level.into())
    });
    let [vdd, reset, video] = ["vdd", "reset", "video"].map(|signal| chip.pin(signal));
    let pins = lcd::Pins {
        vdd,
        reset: ActiveLow(reset),
        video,
        backlight: on_expander,
        commands: BlockingBus(chip),
    };
    let mut panel =
        lcd::AsyncSupervisor::new(lcd::AsyncSwitch::cold_start(pins.into_async(), &chip.bench));
    block_on(panel.set(Target::Lit)).unwrap();
    // The reset ends at 11 ms, the table starts 20 ms later and takes 150, and the pin takes 2.
    assert!(chip.bench.timeline().ends_with("183 +backlight"), "{}", chip.bench.timeline());
    assert!(block_on(panel.power_mode()).unwrap().is_showing());
}

#[test]
fn a_reset_with_three_edges_is_written_once_at_power_off() {
    let (chip, writes) = (&Controller::default(), RefCell::new(Vec::new()));
    let pins = || {
        let reset = ActiveLow(FnPin(|level| writes.borrow_mut().push(level)));
        let [vdd, video, backlight] = [(); 3].map(|()| FnPin(|_| ()));
        lcd::Pins { vdd, reset, video, backlight, commands: chip }
    };
    let delay = &chip.bench;
    drop(lcd::Sequencer::new(pins(), delay).unwrap());
    drop(block_on(lcd::AsyncSequencer::new(pins(), delay)).unwrap());
    lcd::Switch::new(pins(), delay).set(Target::Off).unwrap();
    block_on(lcd::AsyncSwitch::new(pins(), delay).set(Target::Off)).unwrap();
    let (mut polled, mut now) = (lcd::PolledSequencer::new(pins()), Instant::from_micros(0));
    while let Some(deadline) = polled.poll(now).unwrap() {
        now = deadline;
    }
    assert_eq!(*writes.borrow(), [Level::Off; 5]);
}
