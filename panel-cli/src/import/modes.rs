//! Timings, as `[[mode]]` tables.

use panel_core::Polarity;
use panel_core::timing::EdidFormat;
use panel_spec::edid::base::Derived;
use panel_spec::edid::timing::{self, DETAILED, FLAGS, SEPARATE, TimingLayout};
use panel_spec::mode::{Block, StatedAxis, StatedMode};
use panel_spec::quantity::Frequency;

use super::structure::Reader;
use super::toml::{Table, Value};

/// The mode in `bytes`, unless it is one that firmware could not be given.
pub fn numbers(layout: &TimingLayout, bytes: &[u8]) -> Option<StatedMode> {
    let [horizontal, mut vertical] = layout.axes.each_ref().map(|axis| {
        let [active, blanking, front_porch, sync] =
            axis.counts.map(|bits| i64::from(bits.get(bytes)) + layout.first);
        let border = axis.border.map_or(0, |bits| bits.get(bytes).into());
        let polarity =
            if axis.positive.get(bytes) == 1 { Polarity::Positive } else { Polarity::Negative };
        StatedAxis {
            active,
            front_porch,
            sync,
            back_porch: blanking - front_porch - sync - 2 * border,
            border,
            polarity,
        }
    });
    let interlaced = layout.interlaced.get(bytes) == 1;
    match layout.format {
        _ if !interlaced => {}
        EdidFormat::Detailed => vertical.active *= 2,
        _ => vertical = vertical.one_field()?,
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
) -> Option<Table> {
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
    Some(table(&mode, reader.table))
}

/// A DisplayID timing.
pub fn displayid(layout: &TimingLayout, bytes: &[u8], is_first: bool) -> Option<Table> {
    let mode = numbers(layout, bytes)?;
    let mut reader =
        Reader { bytes, record: layout.record(&mode)?, table: options(Block::DisplayId) };
    TimingLayout::displayid_defaults(&mut reader.record, is_first);
    reader.fields(timing::DISPLAYID_FIELDS, |_| false)?;
    Some(table(&mode, reader.table))
}

fn options(block: Block) -> Table {
    Table(
        (block != Block::Base)
            .then(|| ("block".into(), Value::text(block.word())))
            .into_iter()
            .collect(),
    )
}

fn table(mode: &StatedMode, options: Table) -> Table {
    let mut table = Table::default();
    table.set("pixel_clock", Value::text(Frequency::new(mode.pixel_clock_hz)));
    for (name, axis) in [("horizontal", mode.horizontal), ("vertical", mode.vertical)] {
        let counts = [
            ("active", axis.active),
            ("front_porch", axis.front_porch),
            ("sync", axis.sync),
            ("back_porch", axis.back_porch),
        ];
        for (key, count) in
            counts.into_iter().chain((axis.border > 0).then_some(("border", axis.border)))
        {
            table.set(&format!("{name}.{key}"), Value::bare(count));
        }
        table.set(
            &format!("{name}.polarity"),
            Value::text(if axis.polarity == Polarity::Positive { "positive" } else { "negative" }),
        );
    }
    if mode.interlaced {
        table.set("interlaced", Value::bare(true));
    }
    if !options.0.is_empty() {
        table.set("edid", Value::Table(options));
    }
    table
}
