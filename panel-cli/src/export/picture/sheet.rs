//! Several pictures on one sheet, each under its name.

use font8x8::legacy::BASIC_LEGACY;
use panel_core::Pixel;

use super::image::{BLACK, Image};

const PAPER: Pixel = Pixel { red: 0xE8, green: 0xE8, blue: 0xE8 };
const COLUMNS: u16 = 3;
const MARGIN: u16 = 16;
/// The most pixels on a side of one picture.
const MAX_SIDE: u16 = 512;
/// The side of a character of the font, and how many pixels each of its dots takes.
const GLYPH: u16 = 8;
const DOT: u16 = 2;
/// Under each picture is its top left corner, enlarged, for what a single pixel shows.
const ZOOM: u16 = 4;
const CORNER_HEIGHT: u16 = 48;
/// Room for the longest name.
const MIN_WIDTH: u16 = 18 * GLYPH * DOT;

pub(super) fn draw(pictures: impl Iterator<Item = (String, Image)>) -> Image {
    let tiles: Vec<_> = pictures.map(|(name, picture)| tile(&name, &picture)).collect();
    let [across, down] =
        tiles.first().map_or([0; 2], |it| [it.width, it.height]).map(|it| it + MARGIN);
    let rows = (tiles.len() as u16).div_ceil(COLUMNS);
    let mut sheet = Image::from_fn(COLUMNS * across + MARGIN, rows * down + MARGIN, |_, _| PAPER);
    for (index, tile) in (0..).zip(&tiles) {
        sheet.paste(tile, MARGIN + index % COLUMNS * across, MARGIN + index / COLUMNS * down);
    }
    sheet
}

fn tile(name: &str, picture: &Image) -> Image {
    /// A dark frame sets the picture's white border off from the paper.
    const FRAME: Pixel = Pixel { red: 0x50, green: 0x50, blue: 0x50 };
    const GAP: u16 = 6;
    let whole = picture.reduced(picture.width.max(picture.height).div_ceil(MAX_SIDE));
    let corner = Image::from_fn(whole.width, CORNER_HEIGHT, |x, y| picture.get(x / ZOOM, y / ZOOM));
    let top = GLYPH * DOT + GAP;
    let (width, height) =
        (whole.width.max(MIN_WIDTH) + 2 * GAP, top + whole.height + corner.height + 3 * GAP);
    let mut tile = Image::from_fn(width, height, |x, y| match y < top {
        true if is_ink(name, x / DOT, y / DOT) => BLACK,
        true => PAPER,
        false => FRAME,
    });
    tile.paste(&whole, GAP, top + GAP);
    tile.paste(&corner, GAP, top + whole.height + 2 * GAP);
    tile
}

fn is_ink(text: &str, x: u16, y: u16) -> bool {
    let character = text.as_bytes().get(usize::from(x / GLYPH));
    let glyph = character.and_then(|&code| BASIC_LEGACY.get(usize::from(code)));
    // The lowest bit of a row is on the left.
    glyph.and_then(|rows| rows.get(usize::from(y))).is_some_and(|row| row >> (x % GLYPH) & 1 == 1)
}
