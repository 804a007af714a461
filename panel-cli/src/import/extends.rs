//! A description as a part of a panel, laid over a spec that has the rest.

use panel_core::Level;
use panel_spec::__private::model::Panel;

use super::description::{Delay, Description, INIT, Sequence};
use crate::error::{Error, error};

/// The spec that `--extends` names.
pub struct Base<'a> {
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
    let Description { source, commands, modes, ranges, mut left_out, .. } = whole;
    let mut part = Description { extends: Some(base.argument.clone()), ..Description::default() };
    let mut dropped = vec![("link", whole.bus.is_some()), ("size", whole.active_area.is_some())];
    dropped.push(("delays", whole.sequence.is_some_and(|it| !it.delays.is_empty())));
    if let Some(commands) = commands {
        dropped.push(("mode", !modes.is_empty()));
        let before = edge_before_init(base)?;
        let lead = Delay::at_least("before_init", [&before, "init.on"], commands.lead_us);
        part.sequence = lead.map(|delay| Sequence::new(Vec::new(), vec![delay]));
        part.commands = Some(commands);
    } else {
        (part.modes, part.ranges) = (modes, ranges);
        part.assumed = whole.assumed.into_iter().filter(|it| it.0.starts_with("mode")).collect();
    }
    for (what, _) in dropped.into_iter().filter(|(_, is_there)| *is_there) {
        left_out.push(format!("Not imported: the file's {what}. The extended spec's is kept."));
    }
    // The base's `panel.source` is still that of its own values.
    part.missing.extend(source.map(|source| format!("Imported from: {source}")));
    Ok(Description { left_out, ..part })
}

fn edge_before_init(base: &Base<'_>) -> Result<String, Error> {
    let found = base.panel.sheet.sequence.as_ref().and_then(|sequence| {
        let edges = sequence.edges(Level::On);
        let pair = edges.windows(2).find(|pair| sequence.signal(pair[1]).name == INIT)?;
        Some(sequence.edge_name(pair[0]))
    });
    found.ok_or_else(|| {
        error!("{} has no signal `{INIT}` after its supply", base.argument).help(
            "list it in `sequence.signals`, where the \
         commands are to be sent",
        )
    })
}
