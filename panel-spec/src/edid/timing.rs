//! A mode as a detailed timing (E-EDID 1.4, section 3.10.2) or a DisplayID type I or VII timing.

use panel_core::Polarity;
use panel_core::timing::EdidFormat;

use super::base::Derived;
use super::codec::{COUNT, Codec, Scale};
use super::descriptor;
use super::layout::{Bits, Field, Part, bits, bytes, code, documented, flag};
use super::record::Record;
use crate::diagnostic::{Check, Report};
use crate::model::Mode;
use crate::quantity::dimension::{LENGTH, MILLI};
use crate::source::Node;
use crate::spec::{Block, StatedAxis, StatedMode};

/// Where one direction's numbers lie.
#[derive(Debug)]
pub struct AxisBits {
    /// The length of the active picture.
    pub active: Bits,
    /// All that is not picture.
    pub blanking: Bits,
    /// From the picture, or its border, to the sync pulse.
    pub front_porch: Bits,
    /// The width of the sync pulse.
    pub sync: Bits,
    /// The border, if the structure has one.
    pub border: Option<Bits>,
    /// Set for a positive sync.
    pub positive: Bits,
}

/// Where a structure holds a mode.
#[derive(Debug)]
pub struct TimingLayout {
    /// Which structure it is.
    pub format: EdidFormat,
    /// Its bytes.
    pub size: usize,
    /// What code 0 of each number stands for.
    pub first: i64,
    /// The pixel clock.
    pub clock: Bits,
    /// One step of the pixel clock.
    pub clock_step_hz: i64,
    /// A line.
    pub horizontal: AxisBits,
    /// A frame.
    pub vertical: AxisBits,
    /// Set for an interlaced mode.
    pub interlaced: Bits,
}

/// The detailed timing of the base block and CTA-861.
pub const DETAILED: TimingLayout = TimingLayout {
    format: EdidFormat::Detailed,
    size: descriptor::LEN,
    first: 0,
    clock: bytes(0, 2),
    clock_step_hz: 10_000,
    horizontal: AxisBits {
        active: bytes(2, 1).then(4, 4, 4),
        blanking: bytes(3, 1).then(4, 0, 4),
        front_porch: bytes(8, 1).then(11, 6, 2),
        sync: bytes(9, 1).then(11, 4, 2),
        border: Some(bytes(15, 1)),
        positive: bits(FLAGS, 1, 1),
    },
    vertical: AxisBits {
        active: bytes(5, 1).then(7, 4, 4),
        blanking: bytes(6, 1).then(7, 0, 4),
        front_porch: bits(10, 4, 4).then(11, 2, 2),
        sync: bits(10, 0, 4).then(11, 0, 2),
        border: Some(bytes(16, 1)),
        positive: bits(FLAGS, 2, 1),
    },
    interlaced: bits(FLAGS, 7, 1),
};

/// DisplayID 1.3's type I timing.
pub const TYPE_1: TimingLayout = TimingLayout {
    format: EdidFormat::DisplayId,
    size: 20,
    first: 1,
    clock: bytes(0, 3),
    clock_step_hz: 10_000,
    horizontal: AxisBits {
        active: bytes(4, 2),
        blanking: bytes(6, 2),
        front_porch: bits(8, 0, 15),
        sync: bytes(10, 2),
        border: None,
        positive: bits(9, 7, 1),
    },
    vertical: AxisBits {
        active: bytes(12, 2),
        blanking: bytes(14, 2),
        front_porch: bits(16, 0, 15),
        sync: bytes(18, 2),
        border: None,
        positive: bits(17, 7, 1),
    },
    interlaced: bits(3, 4, 1),
};

/// DisplayID 2.0's type VII timing, which differs in its finer clock.
pub const TYPE_7: TimingLayout = TimingLayout { clock_step_hz: 1000, ..TYPE_1 };

/// The byte of a detailed timing's flags.
pub const FLAGS: usize = 17;
/// A detailed timing's image size, in millimetres.
pub const IMAGE_SIZE: [Bits; 2] = [bytes(12, 1).then(14, 4, 4), bytes(13, 1).then(14, 0, 4)];
/// A detailed timing's kind of sync.
pub const SYNC: Bits = bits(FLAGS, 3, 2);
/// The code of [`SYNC`] that has both polarities. The one before has the horizontal alone.
pub const SEPARATE: u32 = 3;
/// Whether a detailed timing is a stereo one. Otherwise bit 0 is free for SPWG's DE flag.
pub const STEREO: Bits = bits(FLAGS, 5, 2);

const MILLIMETRES: Codec = Codec::Scale(&Scale::steps(LENGTH, 0, MILLI));

/// The field that says how a detailed timing's polarity bits are read.
const SYNC_FIELD: Field = code(
    "sync",
    SYNC,
    Codec::Choice(&["analog-composite", "bipolar-analog", "digital-composite", "digital-separate"]),
)
.doc("The default is `digital-separate`.");

/// SPWG's second timing has this in place of its flags, and shares those of the first.
pub const MODULE_REVISION: Field = code("module_revision", bytes(FLAGS, 1), COUNT)
    .doc("SPWG: the second timing's last byte, in place of its flags.");

/// The keys of a detailed timing's size.
pub const SIZE_FIELDS: [Field; 2] = documented![
    /// The size of the screen. The default is the active area's, rounded to centimetres.
    code("image_size.width", IMAGE_SIZE[0], MILLIMETRES),
    /// The size of the screen. The default is the active area's, rounded to centimetres.
    code("image_size.height", IMAGE_SIZE[1], MILLIMETRES),
];

/// The keys of a detailed timing's flags, for its kind of `sync`.
pub fn flag_fields(sync: u32, stereo: bool) -> Vec<Field> {
    let mut fields = vec![SYNC_FIELD, if stereo { STEREO_KIND } else { DE_ONLY }];
    if sync < SEPARATE {
        fields.push(SERRATION);
    }
    if sync < SEPARATE - 1 {
        fields.push(SYNC_ON_RGB);
    }
    fields
}

const STEREO_KINDS: &[&str] = &[
    "none", "", "sequential-right", "interleaved-right", "sequential-left", "interleaved-left",
    "four-way", "side-by-side",
];
const STEREO_KIND: Field =
    code("stereo", bits(FLAGS, 0, 1).then(FLAGS, 5, 2), Codec::Choice(STEREO_KINDS))
        .doc("How a stereo picture is sent.");
const DE_ONLY: Field = flag("de_only", FLAGS, 0).doc("SPWG: whether the panel uses only DE.");
const SERRATION: Field =
    flag("serration", FLAGS, 2).doc("Whether composite sync continues during the vertical sync.");
const SYNC_ON_RGB: Field = flag("sync_on_rgb", FLAGS, 1)
    .doc("Whether analog sync is on all three colours, and not only on green.");

/// A DisplayID timing's first flag.
pub const PREFERRED: Field = flag("preferred", 3, 7).doc(
    "DisplayID: whether the mode is preferred. The default is `true` for the first \
         mode. Blocks of revision 2 and later do not have this flag.",
);
/// What takes its place in later revisions.
pub const YCBCR420: Field = flag("ycbcr420", 3, 7)
    .doc("DisplayID, in blocks of revision 2 and later: whether YCbCr 4:2:0 is supported.");

/// The other keys of a DisplayID timing.
pub const DISPLAYID_FIELDS: &[Field] = &documented![
    /// DisplayID: the default is `undefined`, which leaves it to the active size.
    code(
        "aspect",
        bits(3, 0, 4),
        Codec::Choice(&[
            "1:1", "5:4", "4:3", "15:9", "16:9", "16:10", "64:27", "256:135", "undefined",
        ]),
    ),
    /// DisplayID: when the mode is a stereo one.
    code("stereo_support", bits(3, 5, 2), Codec::Choice(&["none", "always", "by-user"])),
];

impl TimingLayout {
    /// One direction of the structure in `bytes`, to the letter.
    pub fn axis(&self, layout: &AxisBits, bytes: &[u8]) -> StatedAxis {
        let count = |bits: Bits| i64::from(bits.get(bytes)) + self.first;
        let (front_porch, sync) = (count(layout.front_porch), count(layout.sync));
        let border = layout.border.map_or(0, |bits| bits.get(bytes).into());
        let is_positive = layout.positive.get(bytes) == 1;
        StatedAxis {
            active: count(layout.active),
            front_porch,
            sync,
            back_porch: count(layout.blanking) - front_porch - sync - 2 * border,
            border,
            polarity: if is_positive { Polarity::Positive } else { Polarity::Negative },
        }
    }

    /// The structure with the numbers of `mode` in it. `None` if one does not fit.
    pub fn record(&self, mode: &StatedMode) -> Option<Record> {
        let mut vertical = mode.vertical;
        // Of an interlaced mode, a detailed timing counts one field and DisplayID the frame.
        if mode.interlaced && self.format == EdidFormat::Detailed {
            if vertical.active % 2 != 0 {
                return None;
            }
            vertical.active /= 2;
        } else if mode.interlaced {
            vertical = vertical.both_fields();
        }
        let steps = (mode.pixel_clock_hz + self.clock_step_hz / 2) / self.clock_step_hz;
        if steps <= 0 {
            return None;
        }
        let mut values =
            vec![(self.clock, steps - self.first), (self.interlaced, mode.interlaced.into())];
        for (layout, axis) in [(&self.horizontal, mode.horizontal), (&self.vertical, vertical)] {
            values.extend([
                (layout.active, axis.active - self.first),
                (layout.blanking, axis.blanking() - self.first),
                (layout.front_porch, axis.front_porch - self.first),
                (layout.sync, axis.sync - self.first),
                (layout.positive, (axis.polarity == Polarity::Positive).into()),
            ]);
            match layout.border {
                Some(border) => values.push((border, axis.border)),
                None if axis.border != 0 => return None,
                None => {}
            }
        }
        let mut record = Record::new(&[], self.size);
        for (bits, value) in values {
            record.put(bits, u32::try_from(value).ok().filter(|&code| code <= bits.most())?);
        }
        Some(record)
    }

    /// The keys of a DisplayID timing in a block of `revision`. From revision 2, type VII's first
    /// flag has another meaning in DisplayID 2.1.
    pub fn displayid_fields(&self, revision: u32) -> Vec<Field> {
        let first = if self.has_preferred_flag(revision) { PREFERRED } else { YCBCR420 };
        [&[first], DISPLAYID_FIELDS].concat()
    }

    fn has_preferred_flag(&self, revision: u32) -> bool {
        self.clock_step_hz != TYPE_7.clock_step_hz || revision < 2
    }

    /// A DisplayID timing of which no key is stated.
    pub fn displayid_defaults(&self, record: &mut Record, slot: Slot) {
        let is_preferred = slot.is_first && self.has_preferred_flag(slot.revision);
        record.put(bits(3, 7, 1), is_preferred.into());
        record.put(bits(3, 0, 4), 8);
    }

    /// `mode` as a DisplayID timing.
    pub fn displayid(
        &self,
        mode: &Mode,
        slot: Slot,
        derived: &Derived,
        report: &mut Report,
    ) -> Vec<u8> {
        let mut record = self.start(mode, derived, report);
        self.displayid_defaults(&mut record, slot);
        if let Some(options) = mode.node.get("edid") {
            let mut fields = self.displayid_fields(slot.revision);
            // Imported specs have the bit under this key in every revision, and keep their bytes.
            if let (Some(flag), None) = (options.get(PREFERRED.key), options.get(YCBCR420.key))
                && !self.has_preferred_flag(slot.revision)
            {
                fields[0] = PREFERRED;
                let message = "from revision 2 of its block, this bit means YCbCr 4:2:0";
                let diagnostic = report.add(Check::EdidPreferred, &flag.place.of_key(), message);
                diagnostic.only_warns().help("name it `ycbcr420`, or leave it out");
            }
            record.fill(&fields, options, &["block"], report);
        }
        record.bytes
    }
}

/// Where a DisplayID timing lies.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// Whether it is the first of all the EDID's DisplayID timings.
    pub is_first: bool,
    /// The revision of its block.
    pub revision: u32,
}

/// A detailed timing of which no key is stated.
pub fn detailed_defaults(record: &mut Record, derived: &Derived) {
    record.put(SYNC, SEPARATE);
    for (bits, mm) in IMAGE_SIZE.into_iter().zip(derived.size_mm.unwrap_or_default()) {
        record.put(bits, if mm <= bits.most() { mm } else { 0 });
    }
}

/// `mode` as a detailed timing. `before` is the mode ahead of it in the same block.
pub fn detailed(
    mode: &Mode,
    before: Option<&Mode>,
    derived: &Derived,
    report: &mut Report,
) -> Vec<u8> {
    let mut record = DETAILED.start(mode, derived, report);
    detailed_defaults(&mut record, derived);
    let Some(options) = mode.node.get("edid") else { return record.bytes };
    let mut fields = SIZE_FIELDS.to_vec();
    if let Some(revision) = options.get(MODULE_REVISION.key) {
        fields.push(MODULE_REVISION);
        let flags =
            |mode: &StatedMode| (mode.horizontal.polarity, mode.vertical.polarity, mode.interlaced);
        if mode.block != Block::Base
            || before.is_none_or(|before| flags(&before.stated) != flags(&mode.stated))
        {
            let message = "a timing with a module revision has no flags, so it must follow one \
                 with the same polarities and interlace";
            report.add(Check::EdidField, &revision.place, message);
        }
    } else {
        let sync = peek(&SYNC_FIELD, options).unwrap_or(SEPARATE);
        fields.extend(flag_fields(sync, options.get("stereo").is_some()));
        for (axis, least) in
            [(mode.stated.horizontal, SEPARATE - 1), (mode.stated.vertical, SEPARATE)]
        {
            if sync < least
                && axis.polarity == Polarity::Positive
                && let Some(node) = options.get("sync")
            {
                report.add(
                    Check::EdidField,
                    &node.place,
                    "this kind of sync has no bit for the mode's positive polarity",
                );
            }
        }
    }
    record.fill(&fields, options, &["block"], report);
    record.bytes
}

/// The code that `table` states for `field`. What is wrong with it is reported when it is filled.
pub fn peek(field: &Field, table: &Node) -> Option<u32> {
    let Part::Code(bits, codec) = field.part else { return None };
    codec.encode(table.find(field.key)?, bits.most(), &mut Report::default())
}
