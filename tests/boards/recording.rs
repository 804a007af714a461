//! A recording of ST's firmware, and one of ours in the same words.

use panel_tests::shared;

use crate::chip::Pin;
use crate::history::{History, Packet, State};

const PANELS: [&str; 2] = ["otm8009a", "nt35510"];
/// The recordings leave out the frame buffer's memory.
const FMC_FUNCTION: u32 = 12;

/// The bits that start a DSI link, each with its number.
const START_UP: [(&str, u32); 9] = [
    ("DSI_WRPCR.REGEN", 24),
    ("DSI_WRPCR.PLLEN", 0),
    ("DSI_CR.EN", 0),
    ("DSI_PCTLR.DEN", 1),
    ("DSI_PCTLR.CKE", 2),
    ("DSI_CLCR.DPCC", 0),
    ("DSI_WCR.DSIEN", 3),
    ("DSI_MCR.CMDM", 0),
    ("LTDC_GCR.LTDCEN", 0),
];

/// The lines that are compared: the registers, the pins, the order in which a DSI link starts, and
/// the commands with their waits.
pub struct Recording {
    registers: Vec<(String, u32)>,
    pins: Vec<String>,
    start_up: Vec<String>,
    commands: Vec<String>,
}

/// The lines of a section that hold for `panel`, without their prefix.
fn section<'a>(text: &'a str, name: &str, panel: &str) -> Vec<&'a str> {
    let lines = text.lines().skip_while(|line| *line != name).skip(1);
    let lines = lines.take_while(|line| !line.is_empty());
    let own = |line: &'a str| match line.split_once(": ") {
        Some((prefix, rest)) if PANELS.contains(&prefix) => (prefix == panel).then_some(rest),
        _ => Some(line),
    };
    lines.filter_map(own).collect()
}

/// Each change of a bit of [`START_UP`]. Only command mode is on after a reset.
fn start_up(history: &History) -> Vec<String> {
    let mut levels = START_UP.map(|(name, _)| u32::from(name == "DSI_MCR.CMDM"));
    let addresses =
        START_UP.map(|(name, _)| history.family.address(name.split('.').next().unwrap()));
    let mut changes = Vec::new();
    for write in &history.writes {
        for (index, (name, bit)) in START_UP.into_iter().enumerate() {
            let level = write.value >> bit & 1;
            if write.address == addresses[index] && level != levels[index] {
                levels[index] = level;
                changes.push(format!("set {name} {level}"));
            }
        }
    }
    changes
}

impl Recording {
    /// ST's, from the file `name`. `panel` selects one of a board's two.
    pub fn of_st(name: &str, panel: &str) -> Self {
        let text = shared(&format!("boards/recorded/{name}.txt"));
        let mut registers = Vec::new();
        for line in section(&text, "[registers]", panel) {
            match line.split(' ').collect::<Vec<_>>()[..] {
                ["written_as_zero" | "never_written", ref names @ ..] => {
                    registers.extend(names.iter().map(|name| (name.to_string(), 0)));
                }
                [name, value, ..] => {
                    registers.push((name.into(), u32::from_str_radix(&value[2..], 16).unwrap()));
                }
                _ => panic!("{line}"),
            }
        }
        let pins = section(&text, "[pins]", panel).into_iter();
        let pins = pins.map(|line| line.split(" role=").next().unwrap().to_owned());
        let events = section(&text, "[timeline]", panel).into_iter().flat_map(|it| it.split(" ; "));
        let has_dsi = text.contains("set DSI_");
        let starts =
            |event: &&str| START_UP.iter().any(|(bit, _)| event.contains(&format!(" {bit} ")));
        let start_up = events.clone().filter(|_| has_dsi).filter(starts).map(Into::into).collect();
        let is_packet = |event: &str| event.starts_with("dsi ") || event.starts_with("spi ");
        let mut commands = Vec::new();
        let mut is_in_table = false;
        for event in events.map(|event| event.split(" reply").next().unwrap()) {
            // A wait that follows a read, a pin or a register is not a command's.
            if is_packet(event) || is_in_table && event.starts_with("delay ") {
                commands.push(event.to_owned());
            }
            is_in_table = is_packet(event) && !event.starts_with("dsi 06");
        }
        Self { registers, pins: pins.collect(), start_up, commands }.on_first_layer()
    }

    /// The LTDC's two layers are alike, and ST uses now one and now the other.
    fn on_first_layer(mut self) -> Self {
        if self.registers.contains(&("LTDC_L2CR".into(), 1)) {
            for (name, _) in &mut self.registers {
                let other = if name.contains("_L1") { ("_L1", "_L2") } else { ("_L2", "_L1") };
                *name = name.replace(other.0, other.1);
            }
        }
        self
    }

    /// Ours, with the registers that `self` has.
    pub fn counterpart(&self, history: &History, packets: &[Packet]) -> Self {
        let end: State = history.end();
        // Where the frame is within the chip's own RAM changes with every other variable.
        let value = |name: &str| match end.named(name) {
            0x2400_0000..0x2408_0000 if name == "LTDC_L1CFBAR" => 0x2400_0000,
            value => value,
        };
        let registers = self.registers.iter().map(|(name, _)| (name.clone(), value(name)));
        let pins = Pin::all().filter(|&pin| end.function(pin) != Some(FMC_FUNCTION));
        let mut commands = Vec::new();
        for (index, Packet { at_us, text }) in packets.iter().enumerate() {
            commands.push(text.clone());
            let wait_ms = packets.get(index + 1).map_or(0, |next| (next.at_us - at_us) / 1000);
            if wait_ms > 0 && !text.starts_with("dsi 06") {
                commands.push(format!("delay {wait_ms}"));
            }
        }
        Self {
            registers: registers.collect(),
            pins: pins.filter_map(|pin| end.describe(pin)).collect(),
            start_up: if self.start_up.is_empty() { Vec::new() } else { start_up(history) },
            commands,
        }
    }

    fn lines(&self) -> Vec<String> {
        let registers = self.registers.iter().map(|(name, value)| format!("{name} {value:#010x}"));
        registers
            .chain([&self.pins, &self.start_up, &self.commands].map(Vec::clone).concat())
            .collect()
    }

    /// Each line that only this has, after `-`, and each that only `ours` has, after `+`.
    pub fn differences(&self, ours: &Self) -> Vec<String> {
        let (old, new) = (self.lines(), ours.lines());
        let steps = similar::capture_diff_slices(similar::Algorithm::Myers, &old, &new);
        let changes = steps.iter().flat_map(|step| step.iter_changes(&old, &new));
        let changes = changes.filter(|change| change.tag() != similar::ChangeTag::Equal);
        changes.map(|change| format!("{} {}", change.tag(), change.value())).collect()
    }
}
