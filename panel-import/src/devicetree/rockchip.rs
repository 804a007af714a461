//! A DSI panel of Rockchip's kernels, whose `panel-simple` takes all of it from the node.
//! Allwinner's has the same link and tables.

use panel_core::command::DataType;
use panel_spec::internal::payload_lengths;
use panel_spec::internal::spec::sequence::Active;

use super::records::{self, Record};
use super::tree::{NodeId, Tree};
use crate::description::{Bus, Command, Commands, Delay, Description, INIT, Sequence};
use crate::dsi;
use crate::error::{Error, error};

const INIT_SEQUENCE: &str = "panel-init-sequence";
/// The types of the packets that switch on DSC, and that have its settings.
const COMPRESSION_MODE: u8 = 0x07;
const PICTURE_PARAMETERS: u8 = 0x0A;
const DELAYS: [&str; 6] = ["prepare", "reset", "init", "enable", "disable", "unprepare"];

pub(super) fn is_in(tree: &Tree, id: NodeId) -> bool {
    tree.has(id, INIT_SEQUENCE) || tree.has(id, "dsi,lanes")
}

/// Adds the link, the tables and the sequence.
pub(super) fn add(tree: &Tree, id: NodeId, description: &mut Description) -> Result<(), Error> {
    let left_out = &mut description.left_out;
    if let Some(lanes) = tree.cell(id, "dsi,lanes")? {
        let [format, flags] = ["dsi,format", "dsi,flags"].map(|name| tree.cell(id, name));
        let link = dsi::link(lanes, format?.unwrap_or(0), flags?.unwrap_or(0), left_out)?;
        description.bus = Some(Bus::Dsi(link));
    }
    // These two stand in the DSI controller's node.
    let of_host = |name| tree.nodes[id].parent.is_some_and(|host| tree.has(host, name));
    if of_host("rockchip,dual-channel") {
        return Err(Error::new("the panel has two DSI links, which a spec cannot describe"));
    }
    left_out
        .extend(of_host("rockchip,lane-rate").then(|| "Not imported: rockchip,lane-rate".into()));
    let on = table(tree, id, INIT_SEQUENCE, left_out)?;
    let off = table(tree, id, "panel-exit-sequence", left_out)?;
    let has_commands = !on.is_empty() || !off.is_empty();
    description.commands = has_commands.then_some(Commands { on, off, ..Commands::default() });
    description.sequence = Some(sequence(tree, id, has_commands, left_out)?);
    Ok(())
}

fn table(
    tree: &Tree,
    id: NodeId,
    name: &str,
    left_out: &mut Vec<String>,
) -> Result<Vec<Command>, Error> {
    let mut commands = Vec::new();
    for Record { head, payload, place } in records::read(tree, id, name, |&[_, _, len]| len.into())?
    {
        let ([code, delay_ms, _], len) = (head, payload.len());
        let stated = DataType(code);
        let data_type = match payload_lengths(stated) {
            Some(lengths) if lengths.contains(&len) => stated,
            // The driver goes by the length.
            Some(_) if stated.is_dcs() && len > 0 => DataType::dcs(len),
            Some(_) if code & 0x0F == 3 => DataType::generic(len),
            _ if [COMPRESSION_MODE, PICTURE_PARAMETERS].contains(&code) => {
                return Err(error!(
                    "{code:#04X} sets up compression, which a spec cannot describe"
                )
                .at(place));
            }
            _ => {
                return Err(error!("{code:#04X} is not the type of a write of {len} bytes")
                    .at(place)
                    .help("check the length of the record before it"));
            }
        };
        if data_type != stated {
            left_out.push(format!(
                "{place}: the type {code:#04X} cannot hold {len} bytes. The driver sends {:#04X}.",
                data_type.0
            ));
        }
        commands.push(Command::new(data_type, payload, i64::from(delay_ms) * 1000));
    }
    Ok(commands)
}

/// The driver switches the power on, asserts and releases the reset, and sends the table.
fn sequence(
    tree: &Tree,
    id: NodeId,
    has_commands: bool,
    left_out: &mut Vec<String>,
) -> Result<Sequence, Error> {
    let is_rockchips = !tree.strings(id, "compatible").iter().any(|it| it.starts_with("allwinner"));
    let is_low = is_rockchips.then(|| tree.is_active_low(id, "reset-gpios")).flatten();
    if is_rockchips && is_low.is_none() && tree.has(id, "reset-gpios") {
        left_out.push("Not imported: reset-gpios".into());
    }
    let mut times_us = [0; DELAYS.len()];
    for (us, name) in times_us.iter_mut().zip(DELAYS).filter(|_| is_rockchips) {
        *us = tree.cell(id, &format!("{name}-delay-ms"))?.unwrap_or(0) * 1000;
    }
    let [prepare, reset, init, enable, disable, unprepare] = times_us;

    let ready = if has_commands { "init.on" } else { "video.on" };
    let (edges, mut delays): (&[_], _) = match is_low {
        None => (&[], vec![("prepare", ["vdd.on", ready], prepare + reset + init)]),
        // Every line starts low, so this one is asserted from the start.
        Some(true) => {
            (&["reset.release"], vec![("reset", ["vdd.on", "reset.release"], prepare + reset)])
        }
        Some(false) => (
            &["reset.assert", "reset.release"],
            vec![
                ("prepare", ["vdd.on", "reset.assert"], prepare),
                ("reset", ["reset.assert", "reset.release"], reset),
            ],
        ),
    };
    delays.extend(is_low.map(|_| ("init", ["reset.release", ready], init)));
    delays.extend([
        ("enable", ["video.on", "backlight.on"], enable),
        ("disable", ["backlight.off", "video.off"], disable),
        ("unprepare", ["vdd.off", "vdd.on"], unprepare),
    ]);
    let tables: &[_] = if has_commands { &[INIT] } else { &[] };
    let signals = [&["vdd"], edges, tables, &["video", "backlight"]].concat();
    let delays =
        delays.into_iter().filter_map(|(label, edges, us)| Delay::at_least(label, edges, us));
    Ok(Sequence {
        reset: is_low.map(|is_low| if is_low { Active::Low } else { Active::High }),
        ..Sequence::new(signals, delays.collect())
    })
}
