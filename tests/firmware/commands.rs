//! Tables of commands in every sequencer, against timelines worked by hand.

use embedded_hal::digital::OutputPin;
use panel_core::Level;
use panel_core::command::{Bus, DataType, Error, ErrorKind, Packet};
use panel_core::pin::ActiveLow;
use panel_core::sequencer::{Cause, Target};

use crate::bench::{Bench, Event, Pin, block_on, poll_times};

panel_macros::panel!(mod lcd = "specs/commanded.toml");

/// Logs each command as an edge.
struct Host<'a> {
    bench: &'a Bench,
    /// The command that it cannot send.
    refused: u8,
}

impl Bus for Host<'_> {
    type Error = ();

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<()>> {
        let signal = match (packet.data_type, packet.payload) {
            (_, [code, ..]) if *code == self.refused => return Err(Error::Unsupported),
            (DataType(0x29), [0xB9, 0xFF, 0x83, 0x94]) => "unlock",
            (DataType(0x05), [0x11]) => "sleep-out",
            (DataType(0x05), [0x29]) => "display-on",
            (DataType(0x05), [0x28]) => "display-off",
            (DataType(0x05), [0x10]) => "sleep-in",
            other => panic!("{other:02x?} is not in the spec"),
        };
        let at_us = self.bench.now_us.get();
        self.bench.log.borrow_mut().push(Event { at_us, signal, on: true });
        Ok(())
    }
}

/// Logs a command by its table's direction and its byte, as in `on:11`, and fails as a pin does.
pub struct LoggedBus<'a>(pub &'a Bench);

impl Bus for LoggedBus<'_> {
    type Error = ();

    fn write(&mut self, packet: Packet<'_>) -> Result<(), Error<()>> {
        let names = ["on:B0", "on:11", "on:29", "off:28", "off:10"];
        let code = format!("{:02X}", packet.payload[0]);
        let signal = names.into_iter().find(|name| name.ends_with(&code)).expect("it is known");
        // The worst case: the panel has heard a command whose write fails.
        let event = || Event { at_us: self.0.now_us.get(), signal, on: true };
        let fails = self.0.write(|_| self.0.log.borrow_mut().push(event()));
        if fails { Err(Error::Unsupported) } else { Ok(()) }
    }
}

fn pins(bench: &Bench, refused: u8) -> lcd::Pins<Pin<'_>, Pin<'_>, Pin<'_>, Pin<'_>, Host<'_>> {
    let [vdd, video, backlight] = ["vdd", "video", "backlight"].map(|it| bench.pin(it));
    let (reset, commands) = (ActiveLow(bench.pin("reset")), Host { bench, refused });
    lcd::Pins { vdd, reset, video, backlight, commands }
}

const CYCLE: &str = "0 +vdd, 1 +reset, 11 +unlock, 11 +sleep-out, 131 +display-on, 171 +video, \
    221 +backlight, 221 -backlight, 221 -video, 221 +display-off, 231 +sleep-in, 351 -reset, \
    351 -vdd";

type Fault = Option<lcd::Fault>;

/// Each kind of sequencer, as a function that goes on and off again.
const DRIVERS: [fn(&Bench, u8) -> Fault; 5] = [
    |bench, refused| {
        let off = lcd::Sequencer::cold_start(pins(bench, refused), bench);
        let lit = off.power_on_lit().map_err(lcd::Fault::from);
        lit.and_then(|lit| Ok(lit.power_off()?)).err()
    },
    |bench, refused| {
        let off = lcd::AsyncSequencer::cold_start(pins(bench, refused), bench);
        block_on(async { off.power_on_lit().await?.power_off().await }).err().map(|it| it.fault)
    },
    |bench, refused| {
        let mut panel = lcd::Switch::cold_start(pins(bench, refused), bench);
        panel.set(Target::Lit).and_then(|()| panel.set(Target::Off)).err()
    },
    |bench, refused| {
        let mut panel = lcd::AsyncSwitch::cold_start(pins(bench, refused), bench);
        block_on(panel.set(Target::Lit)).and_then(|()| block_on(panel.set(Target::Off))).err()
    },
    |bench, refused| {
        let mut panel = lcd::PolledSequencer::cold_start(pins(bench, refused));
        let reach = |target| {
            panel.request(target);
            while let Some(deadline) = panel.poll(bench.instant())? {
                bench.pass(bench.instant().micros_until(deadline).into());
            }
            Ok(())
        };
        [Target::Lit, Target::Off].into_iter().try_for_each(reach).err()
    },
];

#[test]
fn each_sequencer_sends_both_tables_with_their_waits() {
    for drive in DRIVERS {
        let bench = &Bench::default();
        assert_eq!((drive(bench, 0), bench.timeline().as_str()), (None, CYCLE));
    }
}

#[test]
fn a_failed_command_is_named_and_powers_the_panel_down() {
    for drive in DRIVERS {
        let bench = &Bench::default();
        let fault = drive(bench, 0x29).expect("display-on fails");
        let Cause::Command { command, error: ErrorKind::Unsupported } = fault.cause else {
            panic!("{fault}");
        };
        assert_eq!((fault.signal, fault.level), (lcd::Signal::Init, Level::On));
        assert_eq!((command.index(), command.code()), (2, 0x29));
        // The table's whole 160 ms are waited out, since its sleep-out may have been heard.
        assert_eq!(
            bench.timeline(),
            "0 +vdd, 1 +reset, 11 +unlock, 11 +sleep-out, 291 +display-off, 301 +sleep-in, \
             421 -reset, 421 -vdd"
        );
    }
}

#[test]
fn going_off_the_other_commands_are_still_sent() {
    for drive in DRIVERS {
        let bench = &Bench::default();
        let fault = drive(bench, 0x28).expect("display-off fails");
        assert!(fault.to_string().starts_with("Init Off: command 0 (0x28) failed"), "{fault}");
        assert_eq!(bench.timeline(), CYCLE.replace("221 +display-off, ", ""));
    }
}

#[test]
fn a_panel_whose_past_is_unknown_gets_no_commands() {
    let bench = &Bench::default();
    bench.pin("vdd").set_high().unwrap();
    let _off = lcd::Sequencer::new(pins(bench, 0), bench).unwrap();
    assert_eq!(bench.timeline(), "0 +vdd, 130 -vdd");
}

#[test]
fn a_dropped_future_goes_on_at_its_command() {
    for polls in 1..8 {
        let bench = &Bench::default();
        let mut panel = lcd::AsyncSwitch::cold_start(pins(bench, 0), bench);
        poll_times(polls, panel.set(Target::Lit));
        block_on(panel.set(Target::Lit)).unwrap();
        block_on(panel.set(Target::Off)).unwrap();
        assert_eq!(bench.timeline(), CYCLE, "after {polls} polls");
    }
}

#[test]
fn the_lane_rate_is_a_constant() {
    // 20 MHz x 24 bits over two lanes.
    const RATE: u64 = lcd::DSI.lane_rate_bps(&lcd::MODES[0]);
    assert_eq!([RATE, lcd::LANE_RATE_BPS], [240_000_000; 2]);
}
