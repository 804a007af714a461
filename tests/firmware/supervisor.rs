//! Standby, brightness, the firmware's own commands and recovery, on a simulated controller.

use panel_core::backlight::Brightness;
use panel_core::command::{Packet, PowerMode};
use panel_core::pin::ActiveLow;
use panel_core::sequencer::{SupervisorError, Target};
use panel_tests::for_all;
use proptest::prelude::*;

use crate::bench::block_on;
use crate::commands::LoggedBus;
use crate::controller::Controller;

panel_macros::panel!(mod early = "specs/supervised.toml");
panel_macros::panel!(mod late = "specs/supervised-late.toml");

const INVERT: Packet<'static> = Packet::dcs(&[0x21]);

macro_rules! supervisor {
    ($module:ident :: $supervisor:ident, $switch:ident, $chip:expr) => {{
        let [vdd, reset, video, backlight] =
            ["vdd", "reset", "video", "backlight"].map(|signal| $chip.pin(signal));
        let pins =
            $module::Pins { vdd, reset: ActiveLow(reset), video, backlight, commands: $chip };
        $module::$supervisor::new($module::$switch::cold_start(pins, &$chip.bench))
    }};
}

/// The commands since the last call, as times and bytes.
fn sent(chip: &Controller) -> String {
    let show = |(ms, bytes): (u64, Vec<u8>)| format!("{ms}: {bytes:02X?}");
    chip.commands.take().into_iter().map(show).collect::<Vec<_>>().join(", ")
}

#[test]
fn standby_keeps_the_power_on_and_wakes_without_the_table() {
    let chip = &Controller::default();
    let mut panel = supervisor!(early::Supervisor, Switch, chip);
    panel.set(Target::Lit).unwrap();
    assert_eq!(sent(chip), "30: [B0, 01], 30: [53, 24], 30: [11], 180: [29]");
    panel.standby().unwrap();
    assert_eq!(sent(chip), "260: [28], 270: [10]");
    assert!(panel.is_in_standby() && panel.state().is_none());
    assert_eq!(panel.power_mode(), Ok(PowerMode(0x08)));
    panel.set(Target::Lit).unwrap();
    assert_eq!(sent(chip), "390: [11], 540: [29]");
    let edges = "0 +vdd, 10 +reset, 180 +video, 230 +backlight, 230 -backlight, 230 -video, \
        540 +video, 590 +backlight";
    assert_eq!(chip.bench.timeline(), edges);
}

#[test]
fn the_brightness_is_sent_again_after_each_table_and_before_the_backlight() {
    let chip = &Controller::default();
    let mut panel = supervisor!(early::Supervisor, Switch, chip);
    panel.set_brightness(Brightness::MIN).unwrap();
    assert_eq!(sent(chip), "");
    panel.set(Target::Lit).unwrap();
    assert!(sent(chip).ends_with("180: [29], 180: [51, 01]"));
    panel.set_brightness(Brightness::linear(0x8000)).unwrap();
    assert_eq!(sent(chip), "230: [51, 80]");
    panel.set(Target::Off).unwrap();
    panel.set(Target::Lit).unwrap();
    assert_eq!(chip.registers.borrow().brightness, [0x80]);

    let chip = &Controller::default();
    let mut panel = supervisor!(late::Supervisor, Switch, chip);
    panel.set(Target::Dark).unwrap();
    panel.set_brightness(Brightness::MAX).unwrap();
    assert_eq!(chip.registers.borrow().brightness, [0x0F, 0xFF]);
}

#[test]
fn a_command_is_refused_while_the_panel_is_off_or_in_a_table() {
    let chip = &Controller::default();
    let mut panel = supervisor!(early::AsyncSupervisor, AsyncSwitch, chip);
    assert_eq!(block_on(panel.send(INVERT)), Err(SupervisorError::NotReady));
    assert!(chip.bench.drop_after(100_000, panel.set(Target::Lit)).is_none());
    assert_eq!(block_on(panel.send(INVERT)), Err(SupervisorError::NotReady));
    block_on(panel.set(Target::Lit)).unwrap();
    assert_eq!(block_on(panel.send(Packet::dcs(&[0x10]))), Err(SupervisorError::Reserved));
    assert_eq!(block_on(panel.send(INVERT)), Ok(()));
    assert!(sent(chip).ends_with("[21]"));
}

#[test]
fn a_discharge_is_mended_with_the_reset_and_no_power_cycle() {
    let chip = &Controller::default();
    let mut panel = supervisor!(early::Supervisor, Switch, chip);
    panel.set(Target::Lit).unwrap();
    assert_eq!(panel.recover(), Ok(false));
    chip.discharge();
    assert_eq!(panel.recover(), Ok(true));
    let edges = "230 -backlight, 230 -video, 390 -reset, 391 +reset, 561 +video, 611 +backlight";
    assert!(chip.bench.timeline().ends_with(edges), "{}", chip.bench.timeline());
    assert!(chip.registers.borrow().has_table && panel.state() == Some(Target::Lit));
}

#[test]
fn a_controller_that_refuses_the_power_off_gets_a_whole_power_cycle() {
    let chip = &Controller::default();
    let mut panel = supervisor!(early::Supervisor, Switch, chip);
    panel.set(Target::Lit).unwrap();
    // The backlight and video go off, and then display-off fails.
    chip.bench.failing.borrow_mut().push(chip.bench.writes.get() + 2);
    assert_eq!(panel.restart(), Ok(()));
    assert!(chip.bench.timeline().contains("390 -vdd, 890 +vdd"), "{}", chip.bench.timeline());
}

#[test]
fn a_bus_that_cannot_read_is_told_apart_from_a_dead_controller() {
    panel_macros::panel!(mod plain = "specs/commanded.toml");
    let bench = &crate::bench::Bench::default();
    let [vdd, reset, video, backlight] =
        ["vdd", "reset", "video", "backlight"].map(|it| bench.pin(it));
    let pins =
        plain::Pins { vdd, reset: ActiveLow(reset), video, backlight, commands: LoggedBus(bench) };
    let mut panel = plain::Supervisor::new(plain::Switch::take_over(pins, bench));
    assert_eq!(panel.recover(), Err(SupervisorError::CannotRead));
    assert_eq!(bench.timeline(), "");
}

#[derive(Clone, Copy, Debug)]
enum Request {
    Set(Target),
    Standby,
    Brightness(Brightness),
    Send,
    /// A discharge while the panel is on, and then `recover`.
    Discharge,
}

/// Each request has the time after which its future is dropped, if it is.
fn requests() -> impl Strategy<Value = Vec<(Request, Option<u64>)>> {
    let targets = [Target::Off, Target::Aux, Target::Dark, Target::Lit].map(Request::Set);
    let brightness = [Brightness::MIN, Brightness::MAX].map(Request::Brightness);
    let others = [Request::Standby, Request::Standby, Request::Send, Request::Discharge];
    let request = prop::sample::select([&targets[..], &brightness, &others].concat());
    prop::collection::vec((request, prop::option::of(0..700_000u64)), 1..14)
}

/// The controller judges each command and edge. A failed command is no excuse for a later one.
macro_rules! random_requests {
    ($test:ident, $module:ident) => {
        #[test]
        fn $test() {
            for_all(1500, (requests(), prop::option::of(0..60usize)), |(requests, failing)| {
                let chip = &Controller::default();
                chip.bench.failing.borrow_mut().extend(failing);
                let mut panel = supervisor!($module::AsyncSupervisor, AsyncSwitch, chip);
                let mut brightness = None;
                for (request, drop_us) in requests {
                    let work = async {
                        match request {
                            Request::Set(target) => panel.set(target).await,
                            Request::Standby => panel.standby().await,
                            Request::Brightness(level) => {
                                panel.set_brightness(*brightness.insert(level)).await
                            }
                            Request::Send => panel.send(INVERT).await,
                            Request::Discharge
                                if matches!(panel.state(), Some(Target::Dark | Target::Lit)) =>
                            {
                                chip.discharge();
                                panel.recover().await.map(|was_needed| assert!(was_needed))
                            }
                            Request::Discharge => Ok(()),
                        }
                    };
                    let result = chip.bench.drop_after(drop_us.unwrap_or(60_000_000), work);
                    if let (Request::Standby, Some(Ok(()))) = (request, result) {
                        assert!(chip.bench.is_on("vdd") && !chip.bench.is_on("backlight"));
                        assert!(!chip.registers.borrow().is_awake);
                    }
                }
                // A failure or an overrun from before is reported once.
                chip.bench.failing.take();
                block_on(panel.set(Target::Lit))
                    .or_else(|_| block_on(panel.set(Target::Lit)))
                    .unwrap();
                let registers = chip.registers.borrow();
                assert!(registers.has_table && registers.is_awake && registers.is_showing);
                let expected = brightness.map(|it| if it == Brightness::MAX { 0xFF } else { 1 });
                assert_eq!(registers.brightness.last().copied(), expected);
                assert!(chip.bench.is_on("backlight"));
            });
        }
    };
}

random_requests!(random_requests_keep_every_rule_with_the_table_before_video, early);
random_requests!(random_requests_keep_every_rule_with_the_table_after_video, late);
