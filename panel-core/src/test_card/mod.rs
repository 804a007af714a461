//! A picture that shows by eye whether a panel is driven correctly.
//!
//! | Part | Shows |
//! | --- | --- |
//! | A white border, one pixel wide | A picture that is shifted or cut: an edge is missing |
//! | Corners in red (top left), green, blue (bottom left) and white | A picture that is mirrored or turned |
//! | A circle that nearly touches the border | The same edges on a round panel, and pixels that are not square |
//! | A bar of each colour, with its name | Colours that are exchanged |
//! | A ramp under each bar | Data lines that are exchanged, as steps or stripes |
//! | The digits 7 to 0 under each ramp | A data line that is stuck: its digit is missing |
//!
//! Each digit differs from its background in that one bit, so the low digits are faint. Those of
//! bits that the frame buffer or the link does not have are missing.

mod font;

use crate::Pixel;

const BLACK: Pixel = Pixel { red: 0, green: 0, blue: 0 };
const GREY: Pixel = Pixel { red: 0x80, green: 0x80, blue: 0x80 };
const RED: Pixel = Pixel { red: 0xFF, ..BLACK };
const GREEN: Pixel = Pixel { green: 0xFF, ..BLACK };
const BLUE: Pixel = Pixel { blue: 0xFF, ..BLACK };
const WHITE: Pixel = Pixel { red: 0xFF, green: 0xFF, blue: 0xFF };

/// The bars, from top to bottom.
const BARS: [(Pixel, &[u8]); 4] =
    [(RED, b"RED"), (GREEN, b"GREEN"), (BLUE, b"BLUE"), (WHITE, b"WHITE")];

/// The level behind the digits. It is dark, where the eye sees a step of one bit best.
const DIGIT_BACKGROUND: u8 = 0x40;

/// The colour of the test card at column `x` and line `y`, on a screen of `width` by `height`
/// pixels. It is black outside the screen.
///
/// This needs no frame buffer, so firmware can also make the card one line at a time.
///
/// ```
/// use panel_core::{Pixel, test_card};
///
/// let top_left = test_card::pixel(3, 3, 480, 272);
/// assert_eq!(top_left, Pixel { red: 255, green: 0, blue: 0 });
/// ```
pub fn pixel(x: u16, y: u16, width: u16, height: u16) -> Pixel {
    let [x, y, width, height] = [x as u32, y as u32, width as u32, height as u32];
    if x >= width || y >= height {
        return BLACK;
    }
    let screen = Spot { x, y, width, height };
    // The bars take the middle 70%, which a round panel still shows.
    match screen.inset(width * 3 / 20, height * 3 / 20) {
        Some(middle) => bars(middle),
        None => surround(screen),
    }
}

/// A pixel's position in a rectangle, and that rectangle's size.
#[derive(Clone, Copy)]
struct Spot {
    x: u32,
    y: u32,
    width: u32,
    height: u32,
}

impl Spot {
    /// The same pixel in what these margins leave of the rectangle, unless it is in a margin.
    fn inset(self, left_and_right: u32, top_and_bottom: u32) -> Option<Self> {
        let x = self.x.checked_sub(left_and_right)?;
        let y = self.y.checked_sub(top_and_bottom)?;
        let width = self.width.checked_sub(2 * left_and_right)?;
        let height = self.height.checked_sub(2 * top_and_bottom)?;
        (x < width && y < height).then_some(Self { x, y, width, height })
    }

    /// Splits the rectangle into `count` rows. Returns the pixel's row, and its position in that.
    fn row(self, count: u32) -> (u32, Self) {
        let height = self.height.div_ceil(count);
        (self.y / height, Self { y: self.y % height, height, ..self })
    }

    /// The same for `count` columns.
    fn column(self, count: u32) -> (u32, Self) {
        let width = self.width.div_ceil(count);
        (self.x / width, Self { x: self.x % width, width, ..self })
    }
}

/// The border, the corners and the circle.
fn surround(Spot { x, y, width, height }: Spot) -> Pixel {
    let (from_side, from_end) = (x.min(width - 1 - x), y.min(height - 1 - y));
    let shorter = width.min(height);
    match from_side.min(from_end) {
        0 => return WHITE,
        // A black line sets the border off, so that its width can be seen.
        1 => return BLACK,
        _ => {}
    }
    if from_side + from_end < shorter / 8 {
        return BARS[usize::from(x >= width / 2) + 2 * usize::from(y >= height / 2)].0;
    }
    // Distances from the centre are doubled, so that they are whole numbers.
    let across = u64::from(width - 1 - 2 * from_side);
    let down = u64::from(height - 1 - 2 * from_end);
    let diameter = u64::from(shorter);
    let ring = (diameter - 4).pow(2)..(diameter - 2).pow(2) + 1;
    if ring.contains(&(across.pow(2) + down.pow(2))) { GREY } else { BLACK }
}

fn bars(middle: Spot) -> Pixel {
    let (index, bar) = middle.row(BARS.len() as u32);
    let (color, name) = BARS[index as usize % BARS.len()];
    let level = match bar.row(3) {
        (0, label) if font::covers(name, label) => 0,
        (0, _) => u8::MAX,
        (1, ramp) => (ramp.x * 256 / ramp.width) as u8,
        (_, digits) => digit_level(digits),
    };
    Pixel { red: color.red & level, green: color.green & level, blue: color.blue & level }
}

fn digit_level(digits: Spot) -> u8 {
    let (index, cell) = digits.column(8);
    let bit = 7 - index as u8;
    if font::covers(&[b'0' + bit], cell) { DIGIT_BACKGROUND ^ 1 << bit } else { DIGIT_BACKGROUND }
}

/// The test card as an `embedded-graphics` drawable. It fills the whole target.
///
/// ```
/// use embedded_graphics_core::{Drawable, draw_target::DrawTarget, pixelcolor::Rgb565};
/// use panel_core::test_card::TestCard;
///
/// fn show<D: DrawTarget<Color = Rgb565>>(display: &mut D) -> Result<(), D::Error> {
///     TestCard::new().draw(display)
/// }
/// ```
#[cfg(feature = "embedded-graphics")]
#[derive(Clone, Copy, Debug, Default)]
pub struct TestCard<Color>(core::marker::PhantomData<Color>);

#[cfg(feature = "embedded-graphics")]
mod drawable {
    use embedded_graphics_core::pixelcolor::Rgb888;
    use embedded_graphics_core::prelude::{DrawTarget, Drawable, PixelColor};

    use super::{Pixel, TestCard, pixel};

    impl<Color> TestCard<Color> {
        /// The card in the colour type of the target that it is drawn on.
        pub const fn new() -> Self {
            Self(core::marker::PhantomData)
        }
    }

    impl<Color: PixelColor + From<Rgb888>> Drawable for TestCard<Color> {
        type Color = Color;
        type Output = ();

        fn draw<D: DrawTarget<Color = Color>>(&self, target: &mut D) -> Result<(), D::Error> {
            let area = target.bounding_box();
            let side = |length| u16::try_from(length).unwrap_or(u16::MAX);
            let (width, height) = (side(area.size.width), side(area.size.height));
            let line = |y| (0..area.size.width).map(move |x| pixel(side(x), y, width, height));
            let color = |Pixel { red, green, blue }| Rgb888::new(red, green, blue).into();
            target.fill_contiguous(&area, (0..height).flat_map(line).map(color))
        }
    }
}
