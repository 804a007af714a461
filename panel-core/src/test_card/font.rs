//! The letters and digits of the test card.

use super::Spot;

/// The width and the height of a character, in dots.
const SIZE: u32 = 5;
/// A character and the space after it.
const ADVANCE: u32 = SIZE + 1;

/// Each character's rows, from the top. The highest bit is on the left.
const GLYPHS: [(u8, [u8; SIZE as usize]); 20] = [
    (b'0', [0b01110, 0b10011, 0b10101, 0b11001, 0b01110]),
    (b'1', [0b00100, 0b01100, 0b00100, 0b00100, 0b01110]),
    (b'2', [0b11110, 0b00001, 0b01110, 0b10000, 0b11111]),
    (b'3', [0b11110, 0b00001, 0b01110, 0b00001, 0b11110]),
    (b'4', [0b10010, 0b10010, 0b11111, 0b00010, 0b00010]),
    (b'5', [0b11111, 0b10000, 0b11110, 0b00001, 0b11110]),
    (b'6', [0b01110, 0b10000, 0b11110, 0b10001, 0b01110]),
    (b'7', [0b11111, 0b00001, 0b00010, 0b00100, 0b00100]),
    (b'B', [0b11110, 0b10001, 0b11110, 0b10001, 0b11110]),
    (b'D', [0b11110, 0b10001, 0b10001, 0b10001, 0b11110]),
    (b'E', [0b11111, 0b10000, 0b11110, 0b10000, 0b11111]),
    (b'G', [0b01111, 0b10000, 0b10011, 0b10001, 0b01110]),
    (b'H', [0b10001, 0b10001, 0b11111, 0b10001, 0b10001]),
    (b'I', [0b01110, 0b00100, 0b00100, 0b00100, 0b01110]),
    (b'L', [0b10000, 0b10000, 0b10000, 0b10000, 0b11111]),
    (b'N', [0b10001, 0b11001, 0b10101, 0b10011, 0b10001]),
    (b'R', [0b11110, 0b10001, 0b11110, 0b10010, 0b10001]),
    (b'T', [0b11111, 0b00100, 0b00100, 0b00100, 0b00100]),
    (b'U', [0b10001, 0b10001, 0b10001, 0b10001, 0b01110]),
    (b'W', [0b10001, 0b10001, 0b10101, 0b11011, 0b10001]),
];

/// Whether `text` covers this pixel, if it is centred in the rectangle and as large as fits.
pub(super) fn covers(text: &[u8], spot: Spot) -> bool {
    let columns = text.len() as u32 * ADVANCE - 1;
    // One dot stays free on each side.
    let scale = (spot.width / (columns + 2)).min(spot.height / (SIZE + 2)).max(1);
    let left = spot.width.saturating_sub(columns * scale) / 2;
    let top = spot.height.saturating_sub(SIZE * scale) / 2;
    let (Some(x), Some(y)) = (spot.x.checked_sub(left), spot.y.checked_sub(top)) else {
        return false;
    };
    let (column, row) = (x / scale, y / scale);
    let character = text.get((column / ADVANCE) as usize);
    let glyph = GLYPHS.iter().find(|(own, _)| Some(own) == character);
    let dots = glyph.and_then(|(_, rows)| rows.get(row as usize));
    dots.is_some_and(|dots| dots & 1 << (SIZE - 1) >> (column % ADVANCE) != 0)
}
