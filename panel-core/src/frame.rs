//! A picture in memory, in the layout that display controllers read.

use crate::Pixel;

/// How a pixel is stored. Each format is a little-endian number with blue in its lowest bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Format {
    /// Two bytes, with the upper 5, 6 and 5 bits of red, green and blue.
    Rgb565,
    /// Three bytes.
    Rgb888,
    /// Four bytes, of which the highest is the opacity.
    Argb8888,
}

impl Format {
    /// The size of one pixel.
    pub const fn bytes_per_pixel(self) -> usize {
        match self {
            Self::Rgb565 => 2,
            Self::Rgb888 => 3,
            Self::Argb8888 => 4,
        }
    }
}

/// The size and the format of a frame. Its lines follow each other with no gap.
///
/// ```
/// use panel_core::frame::{Format, Layout};
///
/// let layout = Layout::new(480, 272, Format::Rgb565);
/// assert_eq!((layout.line_bytes(), layout.frame_bytes()), (960, 261_120));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Layout {
    /// The number of pixels in a line.
    pub width: u16,
    /// The number of lines.
    pub height: u16,
    /// How a pixel is stored.
    pub format: Format,
    /// The columns at the start of each line that the glass does not show.
    pub hidden_left: u16,
    /// The same at its end.
    pub hidden_right: u16,
}

impl Layout {
    /// Describes a frame of `width` by `height` pixels.
    pub const fn new(width: u16, height: u16, format: Format) -> Self {
        Self { width, height, format, hidden_left: 0, hidden_right: 0 }
    }

    /// The same frame, of which the glass does not show so many columns on each side. Drawing
    /// counts from the first column that it shows.
    pub const fn with_hidden_columns(self, left: u16, right: u16) -> Self {
        Self { hidden_left: left, hidden_right: right, ..self }
    }

    /// The number of columns that the glass shows.
    pub const fn visible_width(&self) -> u16 {
        self.width.saturating_sub(self.hidden_left).saturating_sub(self.hidden_right)
    }

    /// The size of one line, which is also called the pitch.
    pub const fn line_bytes(&self) -> usize {
        self.width as usize * self.format.bytes_per_pixel()
    }

    /// The size of the whole frame, or `usize::MAX` if no memory could hold it.
    pub const fn frame_bytes(&self) -> usize {
        self.line_bytes().saturating_mul(self.height as usize)
    }
}

/// Draws into the bytes of a frame. With the feature `embedded-graphics` it is a `DrawTarget` for
/// `Rgb888`, whatever its format.
///
/// ```
/// use panel_core::Pixel;
/// use panel_core::frame::{Format, FrameBuffer, Layout};
///
/// let mut bytes = [0; 8];
/// let mut frame = FrameBuffer::new(&mut bytes, Layout::new(2, 2, Format::Rgb565)).unwrap();
/// frame.set_pixel(0, 1, Pixel { red: 255, green: 0, blue: 0 });
/// assert_eq!(frame.bytes_mut(), [0, 0, 0, 0, 0x00, 0xF8, 0, 0]);
/// ```
#[derive(Debug)]
pub struct FrameBuffer<'a> {
    bytes: &'a mut [u8],
    layout: Layout,
}

impl<'a> FrameBuffer<'a> {
    /// Uses the start of `bytes` as a frame. Returns `None` if they are too few.
    #[inline]
    pub fn new(bytes: &'a mut [u8], layout: Layout) -> Option<Self> {
        Some(Self { bytes: bytes.get_mut(..layout.frame_bytes())?, layout })
    }

    /// The frame's size and format.
    pub const fn layout(&self) -> Layout {
        self.layout
    }

    /// The frame's bytes, for a renderer or a DMA of your own.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        self.bytes
    }

    /// Sets the pixel at column `x` and line `y`. One outside the frame is ignored.
    #[inline]
    pub fn set_pixel(&mut self, x: u16, y: u16, Pixel { red, green, blue }: Pixel) {
        let Layout { width, height, format, hidden_left, .. } = self.layout;
        if x >= self.layout.visible_width() || y >= height {
            return;
        }
        let index = usize::from(y) * usize::from(width) + usize::from(hidden_left + x);
        match format {
            Format::Rgb565 => {
                let word = u16::from(red >> 3) << 11 | u16::from(green >> 2) << 5;
                self.store(index, (word | u16::from(blue >> 3)).to_le_bytes());
            }
            Format::Rgb888 => self.store(index, [blue, green, red]),
            Format::Argb8888 => {
                // Built as one word, it reaches a slow memory in one write and not in four.
                let word = u32::from(red) << 16 | u32::from(green) << 8 | u32::from(blue);
                self.store(index, (0xFF00_0000 | word).to_le_bytes());
            }
        }
    }

    fn store<const N: usize>(&mut self, index: usize, pixel: [u8; N]) {
        if let Some(place) = self.bytes.as_chunks_mut().0.get_mut(index) {
            *place = pixel;
        }
    }
}

#[cfg(feature = "embedded-graphics")]
mod draw_target {
    use core::convert::Infallible;

    use embedded_graphics_core::pixelcolor::{Rgb888, RgbColor};
    use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel as Dot, Size};

    use super::{FrameBuffer, Pixel};

    impl OriginDimensions for FrameBuffer<'_> {
        fn size(&self) -> Size {
            Size::new(self.layout.visible_width().into(), self.layout.height.into())
        }
    }

    impl DrawTarget for FrameBuffer<'_> {
        type Color = Rgb888;
        type Error = Infallible;

        fn draw_iter<I: IntoIterator<Item = Dot<Rgb888>>>(
            &mut self,
            dots: I,
        ) -> Result<(), Infallible> {
            for Dot(point, color) in dots {
                if let (Ok(x), Ok(y)) = (point.x.try_into(), point.y.try_into()) {
                    let pixel = Pixel { red: color.r(), green: color.g(), blue: color.b() };
                    self.set_pixel(x, y, pixel);
                }
            }
            Ok(())
        }
    }
}
