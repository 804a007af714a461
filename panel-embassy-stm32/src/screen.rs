//! The frame buffer that the LTDC shows.

use core::mem::MaybeUninit;

use panel_core::frame::{FrameBuffer, Layout};
use static_cell::ConstStaticCell;

use crate::Error;

/// The picture on the panel.
///
/// A frame in SDRAM is not cached. If the frame is in the chip's own RAM and you enable the data
/// cache, clean the cache after drawing.
pub struct Screen {
    frame: FrameBuffer<'static>,
    address: u32,
}

impl Screen {
    /// Makes a black frame at the start of `memory`, and returns the rest of that with it.
    #[doc(hidden)]
    #[inline]
    pub fn new(
        memory: &'static mut [MaybeUninit<u8>],
        layout: Layout,
    ) -> Result<(Self, &'static mut [MaybeUninit<u8>]), Error> {
        let (bytes, rest) =
            memory.split_at_mut_checked(layout.frame_bytes()).ok_or(Error::MemoryTooSmall)?;
        bytes.fill(MaybeUninit::new(0));
        let address = bytes.as_mut_ptr().expose_provenance() as u32;
        // SAFETY: every byte has just been written.
        let bytes = unsafe { &mut *(&raw mut *bytes as *mut [u8]) };
        let frame = FrameBuffer::new(bytes, layout).ok_or(Error::MemoryTooSmall)?;
        Ok((Self { frame, address }, rest))
    }

    /// Lends the frame to `draw`. The panel shows each change from its next scan of that line.
    ///
    /// ```ignore
    /// let Ok(()) = display.screen.draw(|frame| TestCard::new().draw(frame));
    /// ```
    #[inline]
    pub fn draw<R>(&mut self, draw: impl FnOnce(&mut FrameBuffer<'_>) -> R) -> R {
        let result = draw(&mut self.frame);
        // Only the LTDC reads the frame, so neither the compiler nor the core may hold writes back.
        cortex_m::asm::dsb();
        result
    }

    pub(crate) fn address(&self) -> u32 {
        self.address
    }
}

/// The LTDC reads in bursts of 64 bytes, and is fastest if none crosses a boundary.
#[repr(align(64))]
struct Aligned<const N: usize>([MaybeUninit<u8>; N]);

/// `N` bytes of the chip's own RAM, for a `static`.
pub struct Ram<const N: usize>(ConstStaticCell<Aligned<N>>);

impl<const N: usize> Ram<N> {
    /// It takes no flash.
    #[expect(clippy::new_without_default, reason = "it is only made in a `static`")]
    pub const fn new() -> Self {
        Self(ConstStaticCell::new(Aligned([MaybeUninit::uninit(); N])))
    }

    /// The memory. This is called once, by the function that takes the LTDC.
    pub fn take(&'static self) -> &'static mut [MaybeUninit<u8>] {
        &mut self.0.take().0
    }
}
