//! Rust that release 5a0b06e exported for a panel with standby, on today's `panel-core`.

use std::convert::Infallible;

use embedded_hal::digital::PinState;
use panel_core::Level;
use panel_core::backlight::Brightness;
use panel_core::command::Packet;
use panel_core::sequencer::Target;

use crate::exported::Log;
use crate::supervised;

impl supervised::Board for &Log {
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
fn its_supervisor_sleeps_wakes_and_dims_at_the_same_times() {
    // By hand from `supervised.toml`. Waking sends only the end of the table.
    const TIMELINE: &str = "0 +vdd, 10 +reset, 30 +B0, 30 +53, 30 +11, 180 +29, 180 +video, \
        230 +backlight, 230 -backlight, 230 -video, 260 +28, 270 +10, \
        390 +11, 540 +29, 540 +video, 590 +backlight, 590 +51";
    let log = &Log::default();
    let mut panel = supervised::Supervisor::new(supervised::Switch::cold_start(log, log));
    panel.set(Target::Lit).unwrap();
    panel.standby().unwrap();
    assert!(panel.is_in_standby());
    panel.set(Target::Lit).unwrap();
    panel.set_brightness(Brightness::MAX).unwrap();
    assert_eq!(log.timeline(), TIMELINE);
}
