//! A frame as a ring of DMA descriptors, so that it is sent again and again without the CPU.

use esp_hal::dma::{
    BurstConfig, DmaDescriptor, DmaTxBuffer, ExternalBurstConfig, InternalBurstConfig, Owner,
    Preparation,
};

use crate::Error;
use crate::screen::ALIGNMENT;

/// The most whole bursts that the 12 bits of a descriptor's length hold.
const CHUNK_BYTES: usize = 0xFFF / ALIGNMENT * ALIGNMENT;
/// Enough for 1280 by 800 pixels, at which the PSRAM carries no more than 20 frames a second.
const DESCRIPTORS: usize = 512;
/// The largest frame.
pub(crate) const MOST_BYTES: usize = DESCRIPTORS * CHUNK_BYTES;

/// The first of the descriptors. They are in internal RAM, which the DMA needs.
#[derive(Clone, Copy)]
pub(crate) struct Ring(*mut DmaDescriptor);

impl Ring {
    /// Links the descriptors of a board's one frame, which is in PSRAM and is never freed.
    pub(crate) fn new(frame: &mut [u8]) -> Result<Self, Error> {
        static STORAGE: static_cell::ConstStaticCell<[DmaDescriptor; DESCRIPTORS]> =
            static_cell::ConstStaticCell::new([DmaDescriptor::EMPTY; DESCRIPTORS]);
        let count = frame.len().div_ceil(CHUNK_BYTES);
        let first = STORAGE.take().get_mut(..count).ok_or(Error::VideoRefused)?.as_mut_ptr();
        for (index, chunk) in frame.chunks_mut(CHUNK_BYTES).enumerate() {
            let mut descriptor = DmaDescriptor::EMPTY;
            descriptor.buffer = chunk.as_mut_ptr();
            descriptor.next = first.wrapping_add((index + 1) % count);
            descriptor.set_size(chunk.len());
            descriptor.set_length(chunk.len());
            descriptor.set_owner(Owner::Dma);
            // SAFETY: there are `count` chunks, and `first` points to as many descriptors.
            unsafe { first.add(index).write(descriptor) };
        }
        Ok(Self(first))
    }
}

// SAFETY: the descriptors and the frame are never freed or moved, and the DMA only reads them.
unsafe impl DmaTxBuffer for Ring {
    type View = Self;
    type Final = Self;

    fn prepare(&mut self) -> Preparation {
        let external_memory = ExternalBurstConfig::Size64;
        Preparation {
            start: self.0,
            accesses_psram: true,
            burst_transfer: BurstConfig {
                external_memory,
                internal_memory: InternalBurstConfig::Enabled,
            },
            // The DMA keeps every descriptor for the next round.
            check_owner: Some(false),
            auto_write_back: false,
        }
    }

    fn into_view(self) -> Self {
        self
    }

    fn from_view(view: Self) -> Self {
        view
    }
}
