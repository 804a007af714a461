//! A `panel-timing` node, an entry of Linux's `display-timings`, or Zephyr's `display-timings`.

use panel_core::Polarity;
use panel_spec::internal::spec::Syncs;
use panel_spec::internal::spec::video::{self, Edge};

use super::tree::{NodeId, Tree};
use crate::description::{Description, Mode, Parts, Ranges, Strobes, Triple};
use crate::error::{Error, error};

/// Adds the node's mode and ranges. Zephyr has the active size in `owner`.
pub(super) fn add(
    tree: &Tree,
    id: NodeId,
    owner: NodeId,
    description: &mut Description,
) -> Result<Strobes, Error> {
    if let Some(message) = &tree.nodes[id].unresolved {
        return Err(error!("{message}: write its properties out").help_lines(tree.include_help()));
    }
    if let Some(flag) = ["doublescan", "doubleclk"].iter().find(|flag| tree.has(id, flag)) {
        return Err(error!("a spec cannot describe `{flag}` in `{}`", tree.path(id)));
    }
    let triple = |id, name: &str| match tree.cells(id, name)?[..] {
        [value] => Ok(Triple::exact(value)),
        [min, typ, max] => Ok(Triple { min, typ, max }),
        [] => Err(error!("`{}` has no `{name}`", tree.path(id)).help_lines(tree.include_help())),
        _ => Err(error!("`{name}` in `{}` takes one number or three", tree.path(id))),
    };
    let parts = |letter: char, size: &str| -> Result<Parts, Error> {
        let part = |name| triple(id, &format!("{letter}{name}"));
        let is_in_owner = !tree.has(id, &format!("{letter}active")) && is_zephyr(tree, id);
        let active = if is_in_owner { triple(owner, size) } else { part("active") };
        Ok([active?, part("front-porch")?, part("sync-len")?, part("back-porch")?].into())
    };
    let (horizontal, vertical) = (parts('h', "width")?, parts('v', "height")?);
    let clock_hz = match tree.cells(id, "clock-frequency")?[..] {
        [] | [0] => usual_clock(horizontal, vertical, description),
        _ => triple(id, "clock-frequency")?,
    };
    let ranges = Ranges { clock_hz, horizontal, vertical };

    let is_set = |name| Ok::<_, Error>(tree.cell(id, name)?.map(|value| value != 0));
    let level = |is_high| if is_high { Polarity::Positive } else { Polarity::Negative };
    let syncs = Syncs {
        horizontal: is_set("hsync-active")?.map(level),
        vertical: is_set("vsync-active")?.map(level),
    };
    let interlaced = tree.has(id, "interlaced");
    description.modes.push(Mode::typical(&ranges, syncs, interlaced)?);
    description.ranges = Some(ranges).filter(|ranges| ranges.has_any() && !interlaced);

    // The binding names the edge that drives, and the panel samples on the other.
    let edge = |drives_rising| if drives_rising { Edge::Falling } else { Edge::Rising };
    let enable =
        |is_high| if is_high { video::Polarity::Positive } else { video::Polarity::Negative };
    Ok(Strobes {
        data_enable: is_set("de-active")?.map(enable),
        sample_edge: is_set("pixelclk-active")?.map(edge),
        sync_sample_edge: is_set("syncclk-active")?.map(edge),
        has_sharp_signals: false,
    })
}

/// Zephyr has the figures right in `display-timings`, where Linux has a list of nodes.
pub(super) fn is_zephyr(tree: &Tree, id: NodeId) -> bool {
    tree.nodes[id].name.starts_with("display-timings")
}

/// Some drivers leave the clock to the chip's clock tree, and their nodes have none.
fn usual_clock(line: Parts, frame: Parts, description: &mut Description) -> Triple {
    const USUAL_HZ: i64 = 60;
    let total = |it: Parts| it.active.typ + it.front_porch.typ + it.sync.typ + it.back_porch.typ;
    let basis = format!("The node has no clock. This one gives {USUAL_HZ} Hz.");
    description.assumed.push(("mode.0.pixel_clock", basis));
    Triple::exact(total(line).saturating_mul(total(frame)).saturating_mul(USUAL_HZ))
}
