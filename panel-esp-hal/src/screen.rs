//! The frame buffer that the DMA sends to the panel.

use core::cell::RefCell;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

use esp_hal::dma::aligned::DmaAlignedMut;
use panel_core::frame::{FrameBuffer, Layout};
use static_cell::StaticCell;

use crate::Error;

/// The size of a line of the cache, and of the longest burst of the DMA.
pub(crate) const ALIGNMENT: usize = 64;

/// The frame's bytes. The video output borrows them only to tell the DMA their address.
pub(crate) type SharedFrame = RefCell<&'static mut [u8]>;

/// A board's frame as a type.
pub trait Frame {
    /// Its size and format.
    const LAYOUT: Layout;
}

/// The picture on the panel.
pub struct Screen<F> {
    pub(crate) bytes: &'static SharedFrame,
    frame: PhantomData<F>,
}

impl<F: Frame> Screen<F> {
    /// Makes a black frame at the start of `memory`, and returns the rest of that with it. A board
    /// has one screen.
    #[doc(hidden)]
    pub fn new(
        memory: &'static mut [MaybeUninit<u8>],
    ) -> Result<(Self, &'static mut [MaybeUninit<u8>]), Error> {
        static BYTES: StaticCell<SharedFrame> = StaticCell::new();
        let layout = F::LAYOUT;
        let too_small = Error::PsramTooSmall { found_bytes: memory.len() };
        // The frame's last line of the cache holds nothing else.
        let padded = layout.frame_bytes().next_multiple_of(ALIGNMENT);
        let (own, rest) = memory.split_at_mut_checked(padded).ok_or(too_small)?;
        own.fill(MaybeUninit::new(0));
        // SAFETY: `own` is at least as long as the frame, and every byte has just been written.
        let bytes = unsafe {
            core::slice::from_raw_parts_mut(own.as_mut_ptr().cast(), layout.frame_bytes())
        };
        write_back(bytes);
        Ok((Self { bytes: BYTES.init(RefCell::new(bytes)), frame: PhantomData }, rest))
    }

    /// Lends the frame to `draw`, and then writes it from the cache to the PSRAM, where the DMA
    /// sees it.
    pub fn draw<R>(&mut self, draw: impl FnOnce(&mut FrameBuffer<'_>) -> R) -> R {
        let bytes = &mut **self.bytes.borrow_mut();
        let frame = FrameBuffer::new(bytes, F::LAYOUT);
        let result = draw(&mut frame.expect("`new` made the bytes as long as the frame"));
        write_back(bytes);
        result
    }
}

fn write_back(frame: &mut [u8]) {
    // SAFETY: the frame starts where the PSRAM does, and shares no line of the cache.
    unsafe { DmaAlignedMut::new_unchecked(frame) }.writeback();
}
