//! What firmware wrote to the registers, and the pins and packets that follow from that.

use std::collections::HashMap;
use std::fmt::Write as _;

use crate::chip::{self, Family, Pin};

#[derive(Clone, Copy, Debug)]
pub struct Write {
    pub at_us: u64,
    pub address: u32,
    pub value: u32,
}

pub struct History {
    pub family: Family,
    pub writes: Vec<Write>,
}

/// The registers at one moment. One that was never written reads as 0.
pub struct State {
    pub family: Family,
    pub at_us: u64,
    values: HashMap<u32, u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Input,
    Output,
    Alternate,
    Analog,
}

/// A command as ST's recordings write it, such as `dsi 15 3a 77` or `spi 36 c8`.
pub struct Packet {
    pub at_us: u64,
    pub text: String,
}

fn hex(word: &str) -> u32 {
    u32::from_str_radix(word.trim_start_matches("0x"), 16).unwrap()
}

fn packet(at_us: u64, bus: &str, bytes: &[u8]) -> Packet {
    Packet { at_us, text: bytes.iter().fold(bus.into(), |text, byte| format!("{text} {byte:02x}")) }
}

impl History {
    /// Reads the lines of `log` that start with `write`.
    pub fn parse(family: Family, log: &str) -> Self {
        let write = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
            ["write", at, address, value] => {
                Some(Write { at_us: at.parse().unwrap(), address: hex(address), value: hex(value) })
            }
            _ => None,
        };
        Self { family, writes: log.lines().filter_map(write).collect() }
    }

    /// Calls `observe` after each write, and returns the last state.
    pub fn replay(&self, mut observe: impl FnMut(&State, Write)) -> State {
        let mut state = State { family: self.family, at_us: 0, values: HashMap::new() };
        let ports: Vec<_> = Pin::all().map(|pin| self.family.gpio(pin)).collect();
        for &write in &self.writes {
            let Write { at_us, address, mut value } = write;
            // The set/reset register stands in for the output register that it changes.
            if ports.contains(&(address - chip::GPIO_BSRR)) {
                value = state.read(address) & !(value >> 16) | value & 0xFFFF;
            }
            state.at_us = at_us;
            state.values.insert(address, value);
            observe(&state, write);
        }
        state
    }

    pub fn end(&self) -> State {
        self.replay(|_, _| ())
    }

    /// The times at which `level` changes. It starts low.
    pub fn edges(&self, level: impl Fn(&State) -> bool) -> Vec<u64> {
        let mut times = Vec::new();
        self.replay(|state, _| {
            if level(state) != (times.len() % 2 == 1) {
                times.push(state.at_us);
            }
        });
        times
    }

    pub fn dsi_packets(&self) -> Vec<Packet> {
        let (mut packets, mut payload) = (Vec::new(), Vec::new());
        for &Write { at_us, address, value } in &self.writes {
            if address == self.family.dsi() + chip::DSI_GPDR {
                payload.extend(value.to_le_bytes());
            } else if address == self.family.dsi() + chip::DSI_GHCR {
                let [data_type, low, high, _] = value.to_le_bytes();
                let mut bytes = std::mem::take(&mut payload);
                match data_type {
                    0x29 | 0x39 => bytes.truncate(u16::from_le_bytes([low, high]).into()),
                    _ => bytes = vec![low, high],
                }
                bytes.insert(0, data_type);
                packets.push(packet(at_us, "dsi", &bytes));
            }
        }
        packets
    }

    /// The commands on SPI5, as a panel with these two pins takes them.
    pub fn spi_packets(&self, select: Pin, data_command: Pin) -> Vec<Packet> {
        let mut commands: Vec<(u64, Vec<u8>)> = Vec::new();
        self.replay(|state, Write { at_us, address, value }| {
            if address == chip::SPI5_DR && !state.is_high(select) {
                if !state.is_high(data_command) {
                    commands.push((at_us, Vec::new()));
                }
                commands.last_mut().expect("a command comes first").1.push(value as u8);
            }
        });
        commands.iter().map(|(at_us, bytes)| packet(*at_us, "spi", bytes)).collect()
    }
}

impl State {
    pub fn read(&self, address: u32) -> u32 {
        self.values.get(&address).copied().unwrap_or(0)
    }

    pub fn named(&self, register: &str) -> u32 {
        self.read(self.family.address(register))
    }

    /// A pin's field in a register of its port that has `bits` for each pin.
    fn field(&self, pin: Pin, register: u32, bits: u32) -> u32 {
        let first = pin.number * bits;
        self.read(self.family.gpio(pin) + register + first / 32 * 4) >> (first % 32)
            & ((1 << bits) - 1)
    }

    pub fn mode(&self, pin: Pin) -> Mode {
        [Mode::Input, Mode::Output, Mode::Alternate, Mode::Analog]
            [self.field(pin, chip::GPIO_MODER, 2) as usize]
    }

    pub fn function(&self, pin: Pin) -> Option<u32> {
        (self.mode(pin) == Mode::Alternate).then(|| self.field(pin, chip::GPIO_AFRL, 4))
    }

    pub fn is_high(&self, pin: Pin) -> bool {
        self.mode(pin) == Mode::Output && self.field(pin, chip::GPIO_BSRR, 1) == 1
    }

    pub fn is_ltdc_running(&self) -> bool {
        self.read(self.family.ltdc() + chip::LTDC_GCR) & 1 == 1
    }

    /// A pin that is driven, as ST's recordings describe it.
    pub fn describe(&self, pin: Pin) -> Option<String> {
        let mut text = pin.name();
        match self.mode(pin) {
            Mode::Input | Mode::Analog => return None,
            Mode::Output => text += " output",
            Mode::Alternate => write!(text, " af{}", self.function(pin)?).unwrap(),
        }
        let driver = ["push-pull", "open-drain"][self.field(pin, chip::GPIO_OTYPER, 1) as usize];
        let pull = ["none", "up", "down"][self.field(pin, chip::GPIO_PUPDR, 2) as usize];
        let speed = self.field(pin, chip::GPIO_OSPEEDR, 2);
        write!(text, " {driver} speed={speed} pull={pull}").unwrap();
        if self.mode(pin) == Mode::Output {
            write!(text, " level={}", u8::from(self.is_high(pin))).unwrap();
        }
        Some(text)
    }
}
