//! Blocks whose bits mean something else, or nothing, in an earlier revision.

use super::{BLOCK_REVISION, MAX_FRAME_RATE, RANGE_TAG};
use crate::diagnostic::{Check, Report};
use crate::edid::layout::Layout;
use crate::edid::record::Record;
use crate::source::Node;

/// Whether `bytes` are a range block of revision 0 with a frame rate past that revision's 8 bits.
/// Readers drop the others.
pub fn is_past_its_revision(layout: &Layout, bytes: &[u8]) -> bool {
    layout.blank == [RANGE_TAG] && BLOCK_REVISION.get(bytes) == 0 && MAX_FRAME_RATE.get(bytes) > 255
}

/// Gives such a block revision 1, unless `table` states another.
pub fn raise_revision(layout: &Layout, block: &mut Record, table: &Node, report: &mut Report) {
    if !is_past_its_revision(layout, &block.bytes) {
        return;
    }
    match table.get("revision") {
        None => block.put(BLOCK_REVISION, 1),
        Some(stated) if !report.is_intact(&stated.place.path()) => {}
        Some(stated) => {
            let message = "revision 0 of this block holds a frame rate of 255 Hz at most";
            report.add(Check::EdidField, &stated.place, message).help("leave `revision` out");
        }
    }
}
