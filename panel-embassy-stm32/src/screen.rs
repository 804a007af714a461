//! The frame buffer that the LTDC shows.

use core::marker::PhantomData;
use core::mem::MaybeUninit;
use core::ptr::NonNull;
use core::slice;

use panel_core::frame::{FrameBuffer, Layout};
use static_cell::ConstStaticCell;

use crate::Error;

/// A board's frame as a type. Drawing code then has its size and format as constants.
pub trait Frame {
    /// The size and the format.
    const LAYOUT: Layout;
}

/// The picture on the panel.
///
/// A frame in SDRAM is not cached. If the frame is in the chip's own RAM and you enable the data
/// cache, clean the cache after drawing.
pub struct Screen<F> {
    /// The first of the frame's bytes, which this owns. `F` has their number.
    start: NonNull<u8>,
    frame: PhantomData<F>,
}

impl<F: Frame> Screen<F> {
    /// Makes a black frame at the start of `memory`, and returns the rest of that with it.
    #[doc(hidden)]
    #[inline]
    pub fn new(
        memory: &'static mut [MaybeUninit<u8>],
    ) -> Result<(Self, &'static mut [MaybeUninit<u8>]), Error> {
        let (bytes, rest) =
            memory.split_at_mut_checked(F::LAYOUT.frame_bytes()).ok_or(Error::MemoryTooSmall)?;
        bytes.fill(MaybeUninit::new(0));
        Ok((Self { start: NonNull::from(bytes).cast(), frame: PhantomData }, rest))
    }

    /// Lends the frame to `draw`. The panel shows each change from its next scan of that line.
    #[inline]
    pub fn draw<R>(&mut self, draw: impl FnOnce(&mut FrameBuffer<'_>) -> R) -> R {
        // SAFETY: `new` took this many bytes for good, and wrote them all.
        let bytes =
            unsafe { slice::from_raw_parts_mut(self.start.as_ptr(), F::LAYOUT.frame_bytes()) };
        let frame = FrameBuffer::new(bytes, F::LAYOUT);
        let result = draw(&mut frame.expect("the bytes are those of a frame"));
        // Only the LTDC reads the frame, so neither the compiler nor the core may hold writes back.
        cortex_m::asm::dsb();
        result
    }
}

// SAFETY: it owns its bytes, as a `&mut [u8]` would.
unsafe impl<F> Send for Screen<F> {}

impl<F> Screen<F> {
    pub(crate) fn address(&self) -> u32 {
        self.start.as_ptr().expose_provenance() as u32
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

    /// The memory, which can be taken once.
    pub fn take(&'static self) -> Result<&'static mut [MaybeUninit<u8>], Error> {
        Ok(&mut self.0.try_take().ok_or(Error::AlreadyStarted)?.0)
    }
}
