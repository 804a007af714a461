//! `[sequence]`: the signals, the order of their edges, and the windows.

mod edge;
mod off_order;
mod pace;
mod signals;
mod window;

pub(super) use pace::Pace;

use crate::diagnostic::{At, Check, Report};
use crate::model::{Rail, Sequence};
use crate::size_limit;
use crate::spec::sequence as stated;

/// Windows that are at fault are reported and left out. `pace` is `None` with no mode.
pub(super) fn read(
    table: &At<stated::Sequence>,
    rails: &[Rail],
    pace: Option<Pace>,
    report: &mut Report,
) -> Option<Sequence> {
    let Some(list) = &table.signals else {
        if report.is_intact("sequence") {
            report
                .add(Check::MissingKey, &table.place, "`sequence` has no `signals`")
                .help("list them in the order in which they go on, or start from a `preset`");
        }
        return None;
    };
    let mut sequence = signals::read(table, list, rails, report)?;
    off_order::assign(&mut sequence, table.off_order.as_ref(), report)?;
    if let Some(windows) = &table.windows {
        let count = windows.0.len();
        if count > size_limit::WINDOWS {
            let message = format!("{count} windows are past the limit of {}", size_limit::WINDOWS);
            report.add(Check::SizeLimit, &windows.place, message);
            return None;
        }
        let read = |stated| window::read(stated, &sequence, pace, report);
        sequence.windows = windows.0.iter().filter_map(read).collect();
    }
    Some(sequence)
}
