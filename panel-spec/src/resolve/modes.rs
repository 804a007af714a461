//! `[[mode]]`: reading each mode.

use panel_core::Polarity;

use crate::diagnostic::{At, Check, Report, nearest};
use crate::model::Mode;
use crate::size_limit;
use crate::source::Node;
use crate::spec::table::{reject_unknown_key, reject_unknown_keys};
use crate::spec::{Block, Spec, StatedAxis, StatedMode, Value, video};

pub(super) fn read(spec: &Spec, root: &Node, report: &mut Report) -> Vec<Mode> {
    let (Some(list), Some(nodes)) = (&spec.mode, root.get("mode")) else { return Vec::new() };
    if list.len() > size_limit::MODES {
        report.add(
            Check::SizeLimit,
            &list.place,
            format!("{} modes are past the limit of {}", list.len(), size_limit::MODES),
        );
        return Vec::new();
    }
    list.iter().filter_map(|mode| read_one(mode, nodes.find(mode.place.key())?, report)).collect()
}

fn read_one(mode: &At<video::Mode>, node: &Node, report: &mut Report) -> Option<Mode> {
    let block = block(node, report);
    let stated = stated(mode, node, report)?;
    let sound =
        stated.pixel_clock_hz > 0 && stated.horizontal.active > 0 && stated.vertical.active > 0;
    let timing = stated.timing().filter(|_| sound);
    if timing.is_none() {
        let message = if sound {
            "a mode's counts hold 0 to 65535, and its total is not under its active size"
        } else {
            "a mode's pixel clock and active size cannot be 0"
        };
        report.add(Check::Value, &mode.place, message);
    }
    Some(Mode { timing: timing?, stated, block: block?, node: node.clone() })
}

/// Where the EDID stores a mode. `None` if a slip hides that.
fn block(mode: &Node, report: &mut Report) -> Option<Block> {
    let Some(options) = mode.get("edid") else {
        return (!report.is_misspelt(&format!("{}.edid", mode.place.path())))
            .then_some(Block::Base);
    };
    let Some(node) = options.get("block") else {
        let is_slip = |entry: &&Node| nearest(entry.place.key(), &["block"]).is_some();
        let Some(slip) = options.entries().iter().find(is_slip) else { return Some(Block::Base) };
        reject_unknown_key(options, slip, &["block"], report);
        return None;
    };
    let block = Block::read(node, report)?;
    // The encoder checks the other keys, and never sees a mode that is not stored.
    if block == Block::None {
        reject_unknown_keys(options, &["block"], report);
    }
    Some(block)
}

fn stated(mode: &At<video::Mode>, node: &Node, report: &mut Report) -> Option<StatedMode> {
    const FIELDS: [&str; 4] = ["pixel_clock", "horizontal", "vertical", "interlaced"];
    if let Some(modeline) = node.get("modeline") {
        if let Some(field) = FIELDS.iter().find_map(|key| node.get(key)) {
            report
                .add(
                    Check::Value,
                    &field.place.of_key(),
                    format!("`{}` says again what the modeline says", field.place.key()),
                )
                .also(&modeline.place, "the modeline")
                .help(
                    "give a mode one way; to replace an inherited mode, list all of them with \
                     `[[mode]]`",
                );
        }
        return Some(mode.modeline.as_ref()?.0);
    }
    if report.is_intact(&mode.place.path()) {
        for key in FIELDS[..3].iter().filter(|key| node.get(key).is_none()) {
            report.add(
                Check::MissingKey,
                &mode.place,
                format!("`{}` has no `{key}`, and no `modeline`", mode.place.path()),
            );
        }
    }
    let axis = |axis: &video::Axis| StatedAxis {
        active: axis.active.get(),
        front_porch: axis.front_porch.get(),
        sync: axis.sync.get(),
        back_porch: axis.back_porch.get(),
        border: axis.border.as_ref().map_or(0, |border| border.get()),
        polarity: axis
            .polarity
            .as_ref()
            .map_or(Polarity::Negative, |polarity| polarity.value.into()),
    };
    Some(StatedMode {
        pixel_clock_hz: mode.pixel_clock.as_ref()?.get(),
        horizontal: axis(mode.horizontal.as_ref()?),
        vertical: axis(mode.vertical.as_ref()?),
        interlaced: mode.interlaced.as_deref() == Some(&true),
    })
}
