//! `[commands]`: each table with its packets and waits, tied to its signal.

use panel_core::command::DataType;
use panel_core::{Level, Range};

use super::{FrameTimes, pages, window};
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Anchor, Command, Edge, Meaning, Role, Sequence, Side, Tables, Window};
use crate::quantity::Time;
use crate::size_limit;
use crate::spec::command::{self as stated, Code, Kind, Packet};
use crate::spec::video::InterfaceType;
use crate::spec::{Optional, Spec, Wait, dcs};

/// What DCS asks for from sleep-out to sleep-in, and from sleep-in to sleep-out.
pub(crate) const SLEEP_CHANGE_US: u32 = 120_000;
/// The names that generated code gives to the board's methods for commands.
const RESERVED: [&str; 2] = ["commands", "fitted"];

struct Reader<'a> {
    spec: &'a Spec,
    frame_times: Option<FrameTimes>,
}

/// Gives each table to its signal.
pub(super) fn attach(
    sequence: &mut Sequence,
    spec: &Spec,
    frame_times: Option<FrameTimes>,
    report: &mut Report,
) {
    let Some(all) = &spec.commands else { return };
    let reader = Reader { spec, frame_times };
    for stated in &all.0 {
        let [on, off] = [&stated.on, &stated.off].map(|list| reader.table(list, report));
        if let Some(index) = owner(sequence, &stated.place, report) {
            let signal = &mut sequence.signals[index];
            (signal.role, signal.is_role_guessed) = (Role::Commands, false);
            signal.tables = Some(Tables { on, off, place: stated.place.clone() });
        }
    }
    let is_reserved = |name: &str| sequence.has_tables() && RESERVED.contains(&name);
    for signal in sequence.signals.iter().filter(|it| it.tables.is_none() && is_reserved(&it.name))
    {
        let message = format!("a board with commands has its own method `{}`", signal.name);
        report.add(Check::SequenceSignal, &signal.place, message).help("rename the signal");
    }
}

/// The index of the signal that the table at `place` is named after.
fn owner(sequence: &Sequence, place: &Place, report: &mut Report) -> Option<usize> {
    let (name, names) = (place.key().to_ascii_lowercase(), sequence.names());
    let Some(index) = names.iter().position(|known| *known == name) else {
        let message = format!("`{name}` is not one of the signals, so its commands are never sent");
        report
            .add(Check::SequenceSignal, &place.of_key(), message)
            .help(format!("list \"{name}\" in `sequence.signals`, where they go out"));
        return None;
    };
    let signal = &sequence.signals[index];
    if signal.role == Role::Other || (signal.is_role_guessed && signal.role == Role::DisplayOn) {
        return Some(index);
    }
    let message =
        format!("`{name}` has the role `{}`, and cannot be a table too", signal.role.word());
    report
        .add(Check::SequenceSignal, &place.of_key(), message)
        .also(&signal.place, "the signal")
        .help("give the commands a signal of their own, such as `init`");
    None
}

impl Reader<'_> {
    fn table(
        &self,
        list: &Optional<Vec<At<stated::Command>>>,
        report: &mut Report,
    ) -> Vec<Command> {
        let Some(list) = list else { return Vec::new() };
        let mut table: Vec<_> = list.iter().filter_map(|it| self.command(it, report)).collect();
        let known = self.spec.controller.as_ref().and_then(|it| it.pages.as_deref());
        pages::assign_meanings(&mut table, known);

        let waits_us: i64 = table.iter().map(|command| i64::from(command.wait_us)).sum();
        let size: usize = table.iter().map(|command| command.encoded().len()).sum();
        let message = if waits_us > size_limit::WINDOW_US {
            format!("its waits are over the limit of {}", Time::new(size_limit::WINDOW_US))
        } else if size > size_limit::TABLE_BYTES {
            format!("{size} bytes of commands are over the limit of {}", size_limit::TABLE_BYTES)
        } else {
            return table;
        };
        report.add(Check::SizeLimit, &list.place, message);
        Vec::new()
    }

    fn command(&self, stated: &At<stated::Command>, report: &mut Report) -> Option<Command> {
        if !report.is_intact(&stated.place.path()) {
            return None;
        }
        let (mut payload, meaning) = match stated.command.as_deref() {
            Some(Code::Named(standard)) => (vec![standard.code], Meaning::Certain(standard)),
            Some(&Code::Numbered(code)) => (vec![code], Meaning::Vendor),
            None if stated.packet.is_some() => (Vec::new(), Meaning::Vendor),
            None => {
                report
                    .add(Check::MissingKey, &stated.place, "this has no `command`")
                    .help("a wait goes on the command before it, or before a table in a window");
                return None;
            }
        };
        payload.extend(stated.data.iter().flat_map(|data| &data.0));
        let data_type = match &stated.packet {
            Some(packet) => self.data_type(packet, payload.len(), report)?,
            None => DataType::dcs(payload.len()),
        };
        let wait_us = stated.wait.as_ref().map_or(Some(0), |wait| self.wait_us(wait, report))?;
        let counted_wait = stated.wait.clone().filter(|wait| wait.is_counted());
        let place = stated.place.clone();
        Some(Command { data_type, payload, wait_us, counted_wait, meaning, place })
    }

    fn wait_us(&self, wait: &At<Wait>, report: &mut Report) -> Option<u32> {
        let wait_us = window::column(wait, Side::Min, self.frame_times, report)?.us;
        if i64::from(wait_us) > window::ABSURD_US {
            let message = format!("{} is far longer than panels need", wait.value);
            report.add(Check::Magnitude, &wait.place, message).help("check the unit");
        }
        Some(panel_core::command::Command::__held_us(wait_us))
    }

    fn data_type(&self, packet: &At<Packet>, len: usize, report: &mut Report) -> Option<DataType> {
        let data_type = match packet.value {
            Packet::Kind(Kind::Dcs) => DataType::dcs(len),
            Packet::Kind(Kind::DcsShort) => DataType::dcs(len.clamp(1, 2)),
            Packet::Kind(Kind::DcsLong) => DataType::DCS_LONG,
            Packet::Kind(Kind::Generic) => DataType::generic(len),
            Packet::Kind(Kind::GenericShort) => DataType::generic(len.min(2)),
            Packet::Kind(Kind::GenericLong) => DataType::GENERIC_LONG,
            Packet::Exact(code) => DataType(code),
        };
        let kind = self.spec.interface.as_ref().map(|interface| interface.r#type.value);
        let message = match payload_lengths(data_type) {
            _ if kind.is_some_and(|kind| kind != InterfaceType::Dsi) => {
                "only DSI has kinds of packet, and this interface is not DSI".into()
            }
            None => format!("{:#04X} is not the data type of a write", data_type.0),
            Some(lengths) if lengths.contains(&len) => return Some(data_type),
            Some(lengths) if len > *lengths.end() => format!(
                "a short packet of the type {:#04X} holds {} of these {len} bytes",
                data_type.0,
                lengths.end()
            ),
            Some(lengths) => {
                format!(
                    "the type {:#04X} needs {} bytes, and has {len}",
                    data_type.0,
                    lengths.start()
                )
            }
        };
        report
            .add(Check::CommandPacket, &packet.place, message)
            .help("leave `packet` out, or write `generic`: the rest follows from the length");
        None
    }
}

/// How many bytes a write of this type carries (MIPI DSI 1.3, table 16).
pub fn payload_lengths(data_type: DataType) -> Option<std::ops::RangeInclusive<usize>> {
    Some(match data_type.0 {
        // Colour mode, shutdown and turn-on, and a generic write of nothing.
        0x02 | 0x12 | 0x22 | 0x32 | 0x03 => 0..=0,
        0x05 | 0x13 => 1..=1,
        // Also the compression mode, and the maximum size of an answer.
        0x15 | 0x23 | 0x07 | 0x37 => 2..=2,
        // Also the picture parameter set.
        0x39 | 0x29 | 0x0A => 1..=usize::MAX,
        _ => return None,
    })
}

/// The windows that keep sleep-out and sleep-in apart when a sequencer turns round at once.
pub(super) fn turn_windows(sequence: &Sequence) -> Vec<Window> {
    let changes = [(Level::On, dcs::SLEEP_OUT), (Level::Off, dcs::SLEEP_IN)];
    // A command's edge, and the table's waits before it.
    let find = |(level, code)| {
        sequence.edges(level).into_iter().find_map(|edge| {
            let table = sequence.table(edge);
            let index = table.iter().rposition(|command| command.may_be(code))?;
            Some((edge, table[..index].iter().map(|command| command.wait_us).sum::<u32>()))
        })
    };
    let [Some(out), Some(into)] = changes.map(find) else { return Vec::new() };
    let window = |label, (from, sent_us): (Edge, u32), (to, _)| {
        let min_us =
            SLEEP_CHANGE_US.checked_sub(sequence.table_us(from) - sent_us).filter(|&us| us > 0)?;
        let table = &sequence.signal(from).tables.as_ref()?.place;
        let place = table.child(label, table.span(), table.span());
        Some(Window {
            from,
            from_anchor: Anchor::End,
            to: Some(to),
            to_anchor: Anchor::Start,
            time_us: Range { min: Some(min_us), ..Range::ANY },
            stated: Range { min: Some(Wait::Time(min_us.into())), ..Range::ANY },
            is_waited_for: None,
            is_assumed: false,
            datasheet_row: None,
            min_place: place.clone(),
            max_place: place.clone(),
            place,
        })
    };
    [window("sleep-out", out, into), window("sleep-in", into, out)].into_iter().flatten().collect()
}
