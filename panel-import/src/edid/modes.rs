//! Timings, as modes.

use panel_core::Polarity;
use panel_core::timing::EdidFormat;
use panel_spec::internal::edid::base::Derived;
use panel_spec::internal::edid::timing::{self, DETAILED, FLAGS, SEPARATE, Slot, TimingLayout};
use panel_spec::internal::spec::{Block, StatedMode};

use super::structure::Reader;
use crate::description::Mode;
use crate::toml::{Table, Value};

/// The mode in `bytes`, unless it is one that firmware could not be given.
pub fn numbers(layout: &TimingLayout, bytes: &[u8]) -> Option<StatedMode> {
    let horizontal = layout.axis(&layout.horizontal, bytes);
    let mut vertical = layout.axis(&layout.vertical, bytes);
    let interlaced = layout.interlaced.get(bytes) == 1;
    match layout.format {
        _ if !interlaced => {}
        EdidFormat::Detailed => vertical.active *= 2,
        EdidFormat::DisplayId => vertical = vertical.one_field()?,
        // A timing of a newer format is kept as bytes.
        _ => return None,
    }
    let pixel_clock_hz = (i64::from(layout.clock.get(bytes)) + layout.first) * layout.clock_step_hz;
    let mode = StatedMode { pixel_clock_hz, horizontal, vertical, interlaced };
    (pixel_clock_hz > 0 && horizontal.active > 0 && vertical.active > 0 && mode.timing().is_some())
        .then_some(mode)
}

/// A detailed timing. SPWG's second one takes its flags from `shared_flags`.
pub fn detailed(
    bytes: &[u8],
    block: Block,
    shared_flags: Option<u8>,
    derived: &Derived,
) -> Option<Mode> {
    let mut flagged = bytes.to_vec();
    flagged[FLAGS] = shared_flags.unwrap_or(bytes[FLAGS]);
    let mut mode = numbers(&DETAILED, &flagged)?;
    // With composite sync, these bits mean something else.
    let sync = timing::SYNC.get(&flagged);
    for (axis, least) in [(&mut mode.horizontal, SEPARATE - 1), (&mut mode.vertical, SEPARATE)] {
        if sync < least {
            axis.polarity = Polarity::Negative;
        }
    }

    let mut reader = Reader { bytes, record: DETAILED.record(&mode)?, table: options(block) };
    timing::detailed_defaults(&mut reader.record, derived);
    reader.fields(&timing::SIZE_FIELDS, |_| false)?;
    match shared_flags {
        Some(_) => reader.fields(&[timing::MODULE_REVISION], |_| true)?,
        None => {
            reader.fields(&timing::flag_fields(sync, timing::STEREO.get(bytes) != 0), |_| false)?
        }
    }
    Some(Mode::of_edid(mode, reader.table))
}

/// A DisplayID timing.
pub fn displayid(layout: &TimingLayout, bytes: &[u8], slot: Slot) -> Option<Mode> {
    let mode = numbers(layout, bytes)?;
    let mut reader =
        Reader { bytes, record: layout.record(&mode)?, table: options(Block::DisplayId) };
    layout.displayid_defaults(&mut reader.record, slot);
    reader.fields(&layout.displayid_fields(slot.revision), |_| false)?;
    Some(Mode::of_edid(mode, reader.table))
}

fn options(block: Block) -> Table {
    let mut table = Table::default();
    if block != Block::Base {
        table.set("block", Value::text(block.word()));
    }
    table
}
