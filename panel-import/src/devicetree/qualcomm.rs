//! A DSI panel of Qualcomm's kernels. Newer ones have the mode and the tables in a child node.

use panel_core::command::DataType;
use panel_spec::internal::payload_lengths;
use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::video::{CommandSpeed, PixelFormat, VideoMode};

use super::records::{self, Record};
use super::tree::{NodeId, Tree};
use crate::description::{
    Bus, Command, Commands, Description, Dsi, Mode, Parts, Ranges, ResetLevel, Sequence, SizeMm,
};
use crate::dsi::COMMAND_MODE;
use crate::error::{Error, error};
use crate::text::hex;

pub(super) const PREFIX: &str = "qcom,mdss-dsi-";

pub(super) fn is_in(tree: &Tree, id: NodeId) -> bool {
    tree.has(id, "qcom,mdss-dsi-on-command")
}

/// A panel's node, with those above it.
pub(super) struct Panel<'a> {
    pub(super) tree: &'a Tree,
    pub(super) id: NodeId,
}

impl Panel<'_> {
    fn lineage(&self) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(self.id), |&id| self.tree.nodes[id].parent).take(3)
    }

    /// The node that has a property, and its whole name. A comma marks one that has no [`PREFIX`].
    fn find(&self, name: &str) -> (NodeId, String) {
        let name = if name.contains(',') { name.into() } else { format!("{PREFIX}{name}") };
        (self.lineage().find(|&id| self.tree.has(id, &name)).unwrap_or(self.id), name)
    }

    fn has(&self, name: &str) -> bool {
        let (id, name) = self.find(name);
        self.tree.has(id, &name)
    }

    fn cells(&self, name: &str) -> Result<Vec<i64>, Error> {
        let (id, name) = self.find(name);
        self.tree.cells(id, &name)
    }

    fn cell(&self, name: &str) -> Result<Option<i64>, Error> {
        Ok(self.cells(name)?.first().copied())
    }

    pub(super) fn word(&self, name: &str) -> Option<String> {
        let (id, name) = self.find(name);
        self.tree.strings(id, &name).pop()
    }

    pub(super) fn describe(&self, file: &str) -> Result<Description, Error> {
        let [width, height] = ["width", "height"].map(|side| {
            Ok::<_, Error>(
                self.cell(&format!("qcom,mdss-pan-physical-{side}-dimension"))?.map(|mm| mm as u32),
            )
        });
        let mut left_out = Vec::new();
        let on = self.table("on-command", &mut left_out)?;
        let off = self.table("off-command", &mut left_out)?;
        let name = self.word("panel-name").filter(|name| !name.trim().is_empty());
        Ok(Description {
            name: name.unwrap_or("qcom".into()),
            source: Some(format!("{} in {file}", self.tree.path(self.id))),
            active_area: SizeMm::stated(width?, height?),
            bus: self.link(&mut left_out)?.map(Bus::Dsi),
            modes: self.mode()?.into_iter().collect(),
            sequence: Some(self.sequence()?),
            commands: Some(Commands { on, off, ..Commands::default() }),
            left_out,
            missing: vec!["Add from the datasheet: the rest of the sequence, and [supply].".into()],
            ..Description::default()
        })
    }

    fn mode(&self) -> Result<Option<Mode>, Error> {
        if !self.has("panel-width") {
            return Ok(None);
        }
        let needed = |name: &str| {
            let lacks = || error!("`{}` has no `{PREFIX}{name}`", self.tree.path(self.id));
            self.cell(name)?.ok_or_else(lacks)
        };
        let axis = |size, letter| -> Result<[i64; 4], Error> {
            let part = |name| needed(&format!("{letter}-{name}"));
            Ok([needed(size)?, part("front-porch")?, part("pulse-width")?, part("back-porch")?])
        };
        let axes = [axis("panel-width", 'h')?, axis("panel-height", 'v')?];
        let totals = axes.iter().map(|parts| parts.iter().sum::<i64>());
        let clock_hz = totals.fold(needed("panel-framerate")?, i64::saturating_mul);
        let [horizontal, vertical] = axes.map(Parts::exact);
        Mode::typical(&Ranges::at_clock(clock_hz, horizontal, vertical), Syncs::default(), false)
            .map(Some)
    }

    fn link(&self, left_out: &mut Vec<String>) -> Result<Option<Dsi>, Error> {
        let lanes = (0..4).filter(|lane| self.has(&format!("lane-{lane}-state"))).count() as i64;
        let pixel_format = match (self.cell("bpp")?, self.word("pixel-packing").as_deref()) {
            (None, _) if lanes == 0 => return Ok(None),
            (None | Some(24), _) => PixelFormat::Rgb888,
            (Some(18), Some("loose")) => PixelFormat::Rgb666,
            (Some(18), _) => PixelFormat::Rgb666Packed,
            (Some(16), _) => PixelFormat::Rgb565,
            (Some(bits), _) => {
                return Err(error!("a spec has no DSI format of {bits} bits a pixel"));
            }
        };
        let is_video = self.word("panel-type").as_deref() != Some("dsi_cmd_mode");
        left_out.extend((!is_video).then(|| COMMAND_MODE.into()));
        let video_mode = match self.word("traffic-mode").as_deref() {
            Some("burst_mode") => VideoMode::Burst,
            Some("non_burst_sync_event") => VideoMode::SyncEvent,
            Some("non_burst_sync_pulse") | None => VideoMode::SyncPulse,
            Some(other) => return Err(error!("`{other}` is not a known traffic mode")),
        };
        let [on, off] =
            ["on", "off"].map(|way| match self.word(&format!("{way}-command-state")).as_deref() {
                Some("dsi_hs_mode") => Ok(CommandSpeed::HighSpeed),
                Some("dsi_lp_mode") | None => Ok(CommandSpeed::LowPower),
                Some(other) => Err(error!("`{other}` is not a known state of commands")),
            });
        let (on, off) = (on?, off?);
        if on != off && self.has("off-command") {
            left_out.push(format!("Not imported: the off commands go {}.", off.word()));
        }
        Ok(Some(Dsi {
            lanes,
            pixel_format,
            video_mode: is_video.then_some(video_mode),
            continuous_clock: self.has("force-clock-lane-hs"),
            command_speed: on,
            eot_packets: self.has("tx-eot-append"),
        }))
    }

    fn table(&self, name: &str, left_out: &mut Vec<String>) -> Result<Vec<Command>, Error> {
        let (id, name) = self.find(name);
        let len = |&[.., high, low]: &[u8; 7]| u16::from_be_bytes([high, low]).into();
        let mut commands = Vec::new();
        for Record { head, mut payload, place } in records::read(self.tree, id, &name, len)? {
            let [code, _last, channel, _ack, wait_ms, ..] = head;
            let lengths = payload_lengths(DataType(code)).filter(|it| payload.len() >= *it.start());
            let (Some(lengths), 0) = (lengths, channel) else {
                let (number, len) = (commands.len() + 1, payload.len());
                return Err(error!(
                    "record {number} is not a write that a spec can describe: the type {code:#04X} \
                     with {len} bytes, on channel {channel}"
                )
                .at(place));
            };
            let padding = payload.split_off(payload.len().min(*lengths.end()));
            if padding.iter().any(|&byte| byte != 0) {
                let lost = hex(&padding[..padding.len().min(8)]);
                left_out.push(format!(
                    "{place}: a short packet of the type {code:#04X} has no room for {lost}."
                ));
            }
            commands.push(Command::new(DataType(code), payload, i64::from(wait_ms) * 1000));
        }
        Ok(commands)
    }

    /// The reset's pairs are a level of the line, and the milliseconds that it is held.
    fn sequence(&self) -> Result<Sequence, Error> {
        let cells = self.cells("reset-sequence")?;
        let (pairs, []) = cells.as_chunks() else {
            return Err(error!("`{PREFIX}reset-sequence` has a level with no time"));
        };
        let level =
            |&[level, ms]: &[i64; 2]| ResetLevel { is_high: level != 0, held_us: ms * 1000 };
        let mut sequence =
            Sequence::of_reset(0, &pairs.iter().map(level).collect::<Vec<_>>(), "init");
        sequence.signals.push("backlight".into());
        Ok(sequence)
    }
}
