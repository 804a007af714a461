//! An ST7701S's 3-wire SPI, through each adapter.

use std::convert::Infallible;
use std::fmt::Write;

use embedded_hal::spi::{ErrorType, Operation, SpiDevice};
use panel_core::command::spi::{BitBang, Packed, Words};
use panel_core::command::{AsyncBus, Bus, DataType, Error, Packet};
use panel_core::pin::ActiveLow;
use panel_tests::Scratch;

use crate::bench::{Bench, block_on};

panel_macros::panel!(mod lcd = "specs/square-init.toml");

/// The commands of the manual's `init.c`, with the ninth bit set for a parameter.
const WORDS: [&[u16]; 6] = [
    &[0x0FF, 0x177, 0x101, 0x100, 0x100, 0x110],
    &[0x0C0, 0x13B, 0x100],
    &[0x0FF, 0x177, 0x101, 0x100, 0x100, 0x100],
    &[0x03A, 0x160],
    &[0x011],
    &[0x029],
];

/// What was written while the chip was selected, each time.
#[derive(Default)]
struct Device<W>(Vec<Vec<W>>);

impl<W> ErrorType for Device<W> {
    type Error = Infallible;
}

impl<W: Copy + 'static> SpiDevice<W> for Device<W> {
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Infallible> {
        let [Operation::Write(words)] = operations else { panic!("a command is one write") };
        self.0.push(words.to_vec());
        Ok(())
    }
}

impl<W: Copy + 'static> embedded_hal_async::spi::SpiDevice<W> for Device<W> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Infallible> {
        SpiDevice::transaction(self, operations)
    }
}

fn light(bench: &Bench, commands: impl Bus) {
    let [vdd, reset, video, backlight] =
        ["vdd", "reset", "video", "backlight"].map(|it| bench.pin(it));
    let pins = lcd::Pins { vdd, reset: ActiveLow(reset), video, backlight, commands };
    let _lit = lcd::Sequencer::cold_start(pins, bench).power_on_lit().unwrap();
}

#[test]
fn words_have_nine_bits() {
    let mut bus = Words(Device::default());
    light(&Bench::default(), &mut bus);
    assert_eq!(bus.0.0, WORDS);
}

#[test]
fn packed_bytes_have_the_same_bits() {
    let mut bus = Packed(Device::<u8>::default());
    light(&Bench::default(), &mut bus);
    assert_eq!(bus.0.0.len(), WORDS.len());
    for (bytes, words) in bus.0.0.iter().zip(WORDS) {
        let sent: String = bytes.iter().map(|byte| format!("{byte:08b}")).collect();
        let bits: String = words.iter().map(|word| format!("{word:09b}")).collect();
        assert_eq!(sent, format!("{bits:0<0$}", bits.len().next_multiple_of(8)));
    }
}

#[test]
fn the_async_adapters_send_the_same_and_no_generic_packet() {
    let (mut words, mut packed) = (Words(Device::default()), Packed(Device::default()));
    let format = Packet::dcs(&[0x3A, 0x60]);
    block_on(AsyncBus::write(&mut words, format)).unwrap();
    block_on(AsyncBus::write(&mut packed, format)).unwrap();
    let generic = Packet::new(DataType::GENERIC_SHORT_2, &[0x3A, 0x60]);
    assert_eq!(block_on(AsyncBus::write(&mut words, generic)), Err(Error::Unsupported));
    assert_eq!((words.0.0, packed.0.0), (vec![vec![0x03A, 0x160]], vec![vec![0x1D, 0x58, 0]]));
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigroks_decoder_reads_the_words_from_three_pins() {
    let bench = &Bench::default();
    let [select, clock, data] = ["cs", "clk", "mosi"].map(|it| bench.pin(it));
    light(bench, BitBang { select, clock, data, delay: bench });

    let mut vcd = String::from(
        "$timescale 1 us $end\n$var wire 1 cs cs $end\n$var wire 1 clk clk $end\n\
         $var wire 1 mosi mosi $end\n$enddefinitions $end\n#0\n0cs\n0clk\n0mosi\n",
    );
    for event in bench.log.borrow().iter().filter(|it| ["cs", "clk", "mosi"].contains(&it.signal)) {
        writeln!(vcd, "#{}\n{}{}", event.at_us, u8::from(event.on), event.signal).unwrap();
    }
    writeln!(vcd, "#{}", bench.now_us.get()).unwrap();
    let decoder = "spi:clk=clk:mosi=mosi:cs=cs:wordsize=9";
    let arguments = ["-I", "vcd", "-i", "spi.vcd", "-P", decoder, "-A", "spi=mosi-data"];
    let out = Scratch::default().write("spi.vcd", vcd).run("sigrok-cli", &arguments).ends(0).out;
    let word = |line: &str| u16::from_str_radix(line.rsplit(' ').next().unwrap(), 16).unwrap();
    assert_eq!(out.lines().map(word).collect::<Vec<_>>(), WORDS.concat());
}
