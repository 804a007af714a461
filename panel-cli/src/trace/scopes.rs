//! Oscilloscopes whose CSV has no row of headings over its columns.

use super::sheet::{Clock, Column, Layout, SECOND, cells};

/// A layout, with the number of lines before its samples.
pub(super) struct Known {
    pub(super) layout: Layout,
    pub(super) headings: usize,
}

/// The layout of a file that starts with `start`, if it is one of these.
pub(super) fn layout(start: &str) -> Option<Known> {
    tektronix(start).or_else(|| rigol(start))
}

fn volts(index: usize, name: &str) -> Column {
    Column { index, name: name.into(), unit_volts: Some(1.0) }
}

/// Tektronix's TBS and TDS have six columns for each channel: a setting and its value, and then a
/// time and a voltage.
fn tektronix(start: &str) -> Option<Known> {
    const WIDTH: usize = 6;
    const TIME: usize = 3;
    let row = |label| start.lines().take(32).find(|line| cells(line, ',').next() == Some(label));
    row("Record Length").filter(|line| start.starts_with(line))?;
    let sources: Vec<_> = cells(row("Source")?, ',').collect();
    let blocks =
        sources.chunks(WIDTH).zip((0..).step_by(WIDTH)).filter(|(block, _)| block.len() > TIME + 1);
    let columns = blocks.map(|(block, first)| volts(first + TIME + 1, block[1])).collect();
    let clock = Clock::Stamps { unit: SECOND };
    let layout =
        Layout { separator: ',', clock, time_column: Some(TIME), columns, width: sources.len() };
    Some(Known { layout, headings: 0 })
}

/// Rigol's DHO has the channels, the first time and the step in one line.
fn rigol(start: &str) -> Option<Known> {
    let heading: Vec<_> = cells(start.lines().next()?, ',').collect();
    let step =
        heading.iter().find_map(|it| it.strip_prefix("tInc")?.trim_start().strip_prefix('='))?;
    let step_s = step.trim().parse().ok().filter(|step_s: &f64| *step_s > 0.0)?;
    let names = heading.iter().take_while(|it| !it.contains('='));
    let columns: Vec<_> = names.enumerate().map(|(index, name)| volts(index, name)).collect();
    let (clock, width) = (Clock::Steps { step_s }, columns.len());
    Some(Known {
        layout: Layout { separator: ',', clock, time_column: None, columns, width },
        headings: 1,
    })
}
