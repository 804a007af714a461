//! A description as a part of a panel, laid over a spec that has the rest.

use panel_core::Level;
use panel_spec::internal::model::{Panel, Role};

use super::description::{Commands, Delay, Description, INIT, Sequence};
use crate::error::{Error, error};

/// The spec that `--extends` names.
pub struct Base<'a> {
    /// What it compiles to.
    pub panel: &'a Panel,
    /// What the new spec has to call it, from where it is written.
    pub reference: String,
    /// What it is called from the working directory.
    pub argument: String,
}

/// Keeps of `whole` what does not belong to the base: its commands, or else its modes.
pub(super) fn lay_over(whole: Description, base: &Base<'_>) -> Result<Description, Error> {
    if whole.edid.is_some() {
        return Err(Error::new("`--extends` is for a part of a panel, and an EDID is a whole one"));
    }
    let Description { source, commands, modes, ranges, mut left_out, remarks, .. } = whole;
    let mut part = Description { extends: Some(base.argument.clone()), ..Description::default() };
    let mut dropped = vec![("link", whole.bus.is_some()), ("size", whole.active_area.is_some())];
    let delays = whole.sequence.map_or(0, |it| it.delays.len());
    let kept_path = if commands.is_some() { "commands" } else { "mode" };
    part.assumed = whole.assumed.into_iter().filter(|it| it.0.starts_with(kept_path)).collect();
    if let Some(commands) = commands {
        dropped.push(("mode", !modes.is_empty()));
        let kept = waits_before(&commands, &edges_before_init(base)?);
        dropped.push(("other delays", delays > kept.len()));
        part.sequence = (!kept.is_empty()).then(|| Sequence::new(Vec::new(), kept));
        part.commands = Some(commands);
    } else {
        dropped.push(("delays", delays > 0));
        (part.modes, part.ranges) = (modes, ranges);
    }
    for (what, _) in dropped.into_iter().filter(|(_, is_there)| *is_there) {
        left_out.push(format!("Not imported: the file's {what}. The extended spec's is kept."));
    }
    // The base's `panel.source` is still that of its own values.
    part.missing.extend(source.map(|source| format!("Imported from: {source}")));
    Ok(Description { left_out, remarks, ..part })
}

/// The wait before the first command and the reset's pulse, as windows between the base's `edges`.
fn waits_before(commands: &Commands, edges: &[Edge]) -> Vec<Delay> {
    let lead = edges
        .last()
        .and_then(|last| Delay::at_least("before_init", [&last.name, "init.on"], commands.lead_us));
    let pulse = match edges {
        [.., start, end] if end.is_of_reset => {
            Delay::at_least("reset_pulse", [&start.name, &end.name], commands.reset_pulse_us)
        }
        _ => None,
    };
    pulse.into_iter().chain(lead).collect()
}

struct Edge {
    name: String,
    is_of_reset: bool,
}

fn edges_before_init(base: &Base<'_>) -> Result<Vec<Edge>, Error> {
    let found = base.panel.sheet.sequence.as_ref().and_then(|sequence| {
        let edges = sequence.edges(Level::On);
        let init = edges
            .iter()
            .position(|&edge| sequence.signal(edge).name == INIT)
            .filter(|&at| at > 0)?;
        let edge = |&edge| Edge {
            name: sequence.edge_name(edge),
            is_of_reset: sequence.signal(edge).role == Role::Reset,
        };
        Some(edges[..init].iter().map(edge).collect())
    });
    found.ok_or_else(|| {
        error!("{} has no signal `{INIT}` after its supply", base.argument).help(
            "list it in `sequence.signals`, where the \
         commands are to be sent",
        )
    })
}
