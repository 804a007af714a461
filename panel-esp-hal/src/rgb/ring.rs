//! A frame's DMA descriptors, by which it is sent again and again.

use esp_hal::dma::{DmaDescriptor, Owner};
use panel_core::hal::esp32::MOST_RGB_FRAME_BYTES;
use static_cell::ConstStaticCell;

use super::scanout::{self, Link};
use crate::Error;

const DESCRIPTORS: usize = scanout::link_count(MOST_RGB_FRAME_BYTES);

/// The address of the first descriptor. They are in internal RAM, which the DMA needs, and only the
/// DMA uses them once they are written.
#[derive(Clone, Copy)]
pub(super) struct Ring(usize);

impl Ring {
    /// Links the descriptors of a board's one frame, which is in PSRAM and is never freed.
    pub(super) fn new(frame: &mut [u8]) -> Result<Self, Error> {
        static STORAGE: ConstStaticCell<[DmaDescriptor; DESCRIPTORS]> =
            ConstStaticCell::new([DmaDescriptor::EMPTY; DESCRIPTORS]);
        if !(1..=MOST_RGB_FRAME_BYTES).contains(&frame.len()) {
            return Err(Error::VideoRefused);
        }
        let first = STORAGE.try_take().ok_or(Error::AlreadyStarted)?.as_mut_ptr();
        for (index, Link { bytes, next }) in scanout::links(frame.len()).enumerate() {
            let mut descriptor = DmaDescriptor::EMPTY;
            descriptor.buffer = frame.as_mut_ptr().wrapping_add(bytes.start);
            descriptor.next = first.wrapping_add(next);
            descriptor.set_size(bytes.len());
            descriptor.set_length(bytes.len());
            descriptor.set_owner(Owner::Dma);
            // SAFETY: a frame of at most `MOST_RGB_FRAME_BYTES` has at most `DESCRIPTORS` links.
            unsafe { first.add(index).write_volatile(descriptor) };
        }
        Ok(Self(first.expose_provenance()))
    }

    /// The address of a link's descriptor.
    #[inline]
    pub(super) fn address(self, link: usize) -> u32 {
        (self.0 + link * size_of::<DmaDescriptor>()) as u32
    }
}
