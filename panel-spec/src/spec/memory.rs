//! `[host.memory]`: the memory that holds the frame buffer.

use super::host::{Technology, depth};
use super::table::tables;
use super::{Map, Optional, same_word};
use crate::diagnostic::At;
use crate::quantity::{BitRate, Count, Frequency};

tables! {
    /// The memory of a frame buffer.
    pub struct Memory {
        /// The name of the entry in `kinds` that the board has.
        kind: Optional<String>,
        /// The rate at which the display controller can read the memory throughout a line. State
        /// this or `kind`.
        bandwidth: Optional<BitRate>,
        /// The size of a pixel in the frame buffer.
        bits_per_pixel: Optional<Count>,
        /// The reason why a profile only assumes the keys above. It no longer applies once an
        /// extending file states them.
        assumed: Optional<String>,
        /// The memories that the chip can have, each under its name.
        kinds: Optional<Map<MemoryKind>>,
    }

    /// What one kind of memory carries. With no figure, it sets no limit.
    pub struct MemoryKind {
        /// The rate at which the display controller can read the memory throughout a line.
        bandwidth: Optional<BitRate>,
        /// The highest pixel clock for each size of a pixel, as in `16 = "76 MHz"`.
        pixel_clock: Optional<Map<Frequency>>,
        /// The highest pixel clock for each size of a pixel, while the chip also draws into that
        /// memory.
        while_drawing: Optional<Map<Frequency>>,
        /// The highest rate at which frames were seen to stay whole without bounce buffers. A
        /// faster mode gets a warning, and is not changed.
        steady_bandwidth: Optional<BitRate>,
        /// For `[board]`: how firmware starts this memory.
        technology: Optional<Technology>,
        /// For `[board]`: the clock at which firmware runs an SDRAM or a PSRAM.
        clock: Optional<Frequency>,
        /// For `[board]`: the number of its data pins. A quad PSRAM has 4, and an octal one 8.
        data_lines: Optional<Count>,
        /// For `[board]`: the pins that this memory needs, written as in `host.firmware`.
        reserved_pins: Optional<Map<Vec<At<String>>>>,
    }
}

impl Memory {
    /// `kind`, unless `bandwidth` is from the same file or a later one.
    pub fn kind_in_force(&self) -> Option<&At<String>> {
        let is_later = |kind: &&At<String>| self.bandwidth.iter().all(|it| depth(kind) < depth(it));
        self.kind.as_ref().filter(is_later)
    }

    /// That kind's name and its figures, if the host has such a kind.
    pub fn stated_kind(&self) -> Option<(&At<String>, &At<MemoryKind>)> {
        let name = self.kind_in_force()?;
        let mut kinds = self.kinds.iter().flat_map(|kinds| &kinds.0);
        Some((name, kinds.find(|kind| same_word(kind.place.key(), name.trim()))?))
    }

    /// Whether the kind or the bandwidth is only assumed.
    pub fn is_speed_assumed(&self) -> bool {
        let stated = self.kind_in_force().map(depth).or(self.bandwidth.as_ref().map(depth));
        self.assumes(stated)
    }

    /// Whether the size of a pixel is only assumed.
    pub fn is_depth_assumed(&self) -> bool {
        self.assumes(self.bits_per_pixel.as_ref().map(depth))
    }

    fn assumes(&self, stated: Option<usize>) -> bool {
        self.assumed.as_ref().zip(stated).is_some_and(|(basis, stated)| stated >= depth(basis))
    }
}
