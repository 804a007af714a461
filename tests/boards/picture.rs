//! Pictures, and their comparison with the test card.

use std::io::Cursor;

use crate::history::State;
use crate::project::Project;

#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    pub width: usize,
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    pub fn from_png(file: &[u8]) -> Self {
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut bytes).unwrap();
        let pixels = bytes.chunks(info.color_type.samples()).map(|it| [it[0], it[1], it[2]]);
        Self { width: info.width as usize, pixels: pixels.collect() }
    }

    /// What an LTDC with these registers makes of `memory`, which starts at its frame's address.
    pub fn scanned(state: &State, memory: &[u8]) -> Self {
        let span = |register| {
            let value = state.named(register) as usize;
            (value >> 16) - (value & 0xFFFF) + 1
        };
        let (width, height) = (span("LTDC_L1WHPCR"), span("LTDC_L1WVPCR"));
        let pitch = state.named("LTDC_L1CFBLR") as usize >> 16;
        let size = [4, 3, 2][state.named("LTDC_L1PFCR") as usize];
        let pixel = |bytes: &[u8]| match *bytes {
            [blue, green, red, 0xFF] | [blue, green, red] => [red, green, blue],
            [low, high] => [high & 0xF8, high << 5 | low >> 5 << 2, low << 3],
            // A transparent pixel shows the black background.
            _ => [0; 3],
        };
        let line = |y| memory[y * pitch..][..width * size].chunks(size).map(pixel);
        Self { width, pixels: (0..height).flat_map(line).collect() }
    }

    /// The first pixel that is not the test card's, in the bits that the project's frame has.
    pub fn difference_from_card(&self, project: &Project) -> Option<String> {
        self.difference_from_export(project, &[])
    }

    /// The same for the picture that `panel export` draws with these further flags.
    pub fn difference_from_export(&self, project: &Project, flags: &[&str]) -> Option<String> {
        let arguments = [&["export", "board.toml", "--to", "png"], flags].concat();
        let card = project.panel(&arguments).ends(0).bytes;
        let card = Self::from_png(&card);
        if (self.width, self.pixels.len()) != (card.width, card.pixels.len()) {
            return Some(format!("it is {} wide, with {} pixels", self.width, self.pixels.len()));
        }
        let is_rgb565 = project.shown()["board"]["frame"]["format"] == "rgb565";
        let mask = if is_rgb565 { [0xF8, 0xFC, 0xF8] } else { [0xFF; 3] };
        let differs =
            |(a, b): (&[u8; 3], &[u8; 3])| (0..3).any(|it| (a[it] ^ b[it]) & mask[it] != 0);
        let at = self.pixels.iter().zip(&card.pixels).position(differs)?;
        let (x, y) = (at % self.width, at / self.width);
        Some(format!("{x}, {y} is {:?} and not {:?}", self.pixels[at], card.pixels[at]))
    }
}
