//! The two panels of the STM32F469 discovery board, against the crates that others wrote for them.

use embedded_display_controller::dsi::{DsiHostCtrlIo, DsiReadCommand, DsiWriteCommand};
use otm8009a::{ColorMap, FrameRate, Mode, Otm8009A, Otm8009AConfig};
use panel_core::command::{Bus, DataType, Error, ErrorKind, HostIo, Packet};
use panel_core::pin::ActiveLow;
use panel_core::sequencer::Cause;

use crate::bench::Bench;

panel_macros::panel!(mod lcd = ["STM32F469I-DISCO-OTM8009A", "STM32F469I-DISCO-NT35510"]);

#[derive(Clone, Debug, PartialEq)]
struct Sent {
    /// From the first packet.
    at_us: u64,
    data_type: u8,
    payload: Vec<u8>,
}

struct Host<'a> {
    bench: &'a Bench,
    /// The answers to the reads DA, DB and DC.
    id: [u8; 3],
    first_us: Option<u64>,
    sent: Vec<Sent>,
}

impl<'a> Host<'a> {
    fn new(bench: &'a Bench, id: [u8; 3]) -> Self {
        Self { bench, id, first_us: None, sent: Vec::new() }
    }
}

impl DsiHostCtrlIo for Host<'_> {
    type Error = ();

    fn write(&mut self, command: DsiWriteCommand<'_>) -> Result<(), ()> {
        let payload = match command {
            DsiWriteCommand::DcsShortP0 { arg } => vec![arg],
            DsiWriteCommand::DcsShortP1 { arg, data } => vec![arg, data],
            DsiWriteCommand::DcsLongWrite { arg, data } => [&[arg], data].concat(),
            _ => return Err(()),
        };
        let now_us = self.bench.now_us.get();
        let at_us = now_us - *self.first_us.get_or_insert(now_us);
        self.sent.push(Sent { at_us, data_type: command.discriminant(), payload });
        Ok(())
    }

    fn read(&mut self, command: DsiReadCommand, answer: &mut [u8]) -> Result<(), ()> {
        let DsiReadCommand::DcsShort { arg } = command else { return Err(()) };
        answer[0] = self.id[usize::from(arg - 0xDA)];
        Ok(())
    }
}

impl embedded_hal_02::blocking::delay::DelayMs<u32> for &Bench {
    fn delay_ms(&mut self, ms: u32) {
        self.pass(u64::from(ms) * 1000);
    }
}

/// What the sequencer sends to a panel that has this ID.
fn ours(id: [u8; 3]) -> Result<Vec<Sent>, lcd::Fault> {
    let bench = &Bench::default();
    let mut host = Host::new(bench, id);
    let [vdd, reset, video] = ["vdd", "reset", "video"].map(|it| bench.pin(it));
    let (reset, commands) = (ActiveLow(reset), HostIo(&mut host));
    let pins = lcd::Pins { vdd, reset, video, commands, fitted: None };
    let _lit = lcd::Sequencer::cold_start(pins, bench).power_on_lit()?;
    Ok(host.sent)
}

/// The one difference: both crates pad sleep-out and display-on, which take no parameter.
fn unpadded(mut sent: Vec<Sent>) -> Vec<Sent> {
    for packet in sent.iter_mut().filter(|it| matches!(it.payload[..], [0x11 | 0x29, 0])) {
        packet.payload.pop();
        packet.data_type = 0x05;
    }
    sent
}

#[test]
fn an_otm8009a_gets_the_packets_and_waits_of_its_crate() {
    let mut bench = &Bench::default();
    let mut host = Host::new(bench, [0x40, 0, 0]);
    let config = Otm8009AConfig {
        frame_rate: FrameRate::_65Hz,
        mode: Mode::Portrait,
        color_map: ColorMap::Rgb,
        cols: 480,
        rows: 800,
    };
    assert_eq!(Otm8009A::new().id_matches(&mut host), Ok(true));
    Otm8009A::new().init(&mut host, config, &mut bench).unwrap();
    assert_eq!(ours(host.id), Ok(unpadded(host.sent)));
}

#[test]
fn an_nt35510_gets_the_packets_and_waits_of_its_crate() {
    let mut bench = &Bench::default();
    let mut host = Host::new(bench, [0, 0x80, 0]);
    assert_eq!(nt35510::Nt35510::new().id_matches(&mut host), Ok(true));
    nt35510::Nt35510::new().init(&mut host, &mut bench).unwrap();
    assert_eq!(ours(host.id), Ok(unpadded(host.sent)));
}

#[test]
fn a_panel_with_another_id_is_a_fault() {
    assert_eq!(ours([1, 2, 3]).unwrap_err().cause, Cause::Board(ErrorKind::UnknownPanel));
}

#[test]
fn a_packet_that_the_host_cannot_send_is_no_other_packet() {
    let bench = &Bench::default();
    let mut host = Host::new(bench, [0; 3]);
    let packet = Packet::new(DataType::GENERIC_SHORT_2, &[0xB0, 1]);
    assert_eq!(HostIo(&mut host).write(packet), Err(Error::Unsupported));
    assert_eq!(packet.as_dcs::<()>(), Err(Error::Unsupported));
    assert_eq!(host.sent, []);
}

#[test]
fn a_table_takes_at_most_its_payload_and_three_bytes_a_command() {
    for table in [lcd::km_040tmp_02_0621::commands::INIT_ON, lcd::frd400b25025::commands::INIT_ON] {
        let most: usize = table.commands().map(|it| it.packet.payload.len() + 3).sum();
        assert!(table.size() <= most, "{} of {most}", table.size());
    }
}
