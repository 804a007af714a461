//! The frame buffer that the DMA sends to the panel.

use core::cell::RefCell;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

use esp_hal::dma::aligned::DmaAlignedMut;
use panel_core::frame::{FrameBuffer, Layout};
use static_cell::StaticCell;

use crate::Error;

/// The longest line of the cache that esp-hal allows for. No burst of the S3's DMA is longer.
const ALIGNMENT: usize = if cfg!(feature = "esp32p4") { 128 } else { 64 };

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
    /// Makes a black frame at the first whole line of the cache in `memory`, and returns what
    /// follows the frame with it. A board has one screen.
    #[doc(hidden)]
    pub fn new(
        memory: &'static mut [MaybeUninit<u8>],
    ) -> Result<(Self, &'static mut [MaybeUninit<u8>]), Error> {
        static BYTES: StaticCell<SharedFrame> = StaticCell::new();
        let layout = F::LAYOUT;
        let too_small = Error::PsramTooSmall { found_bytes: memory.len() };
        // The frame's first and last lines of the cache hold nothing else.
        let unaligned = memory.as_ptr().addr().wrapping_neg() % ALIGNMENT;
        let padded = layout.frame_bytes().next_multiple_of(ALIGNMENT);
        let aligned = memory.get_mut(unaligned..).ok_or(too_small)?;
        let (own, rest) = aligned.split_at_mut_checked(padded).ok_or(too_small)?;
        own.fill(MaybeUninit::new(0));
        // SAFETY: `own` is at least as long as the frame, and every byte has just been written.
        let bytes = unsafe {
            core::slice::from_raw_parts_mut(own.as_mut_ptr().cast(), layout.frame_bytes())
        };
        write_back(bytes);
        let bytes = BYTES.try_init(RefCell::new(bytes)).ok_or(Error::AlreadyStarted)?;
        Ok((Self { bytes, frame: PhantomData }, rest))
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
    // SAFETY: `Screen::new` has aligned and padded the frame, so it shares no line of the cache.
    unsafe { DmaAlignedMut::new_unchecked(frame) }.writeback();
}
