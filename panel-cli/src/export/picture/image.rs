//! A picture in memory.

use panel_core::Pixel;

pub(super) const BLACK: Pixel = Pixel { red: 0, green: 0, blue: 0 };

pub(super) struct Image {
    pub width: u16,
    pub height: u16,
    pixels: Vec<Pixel>,
}

impl Image {
    pub(super) fn from_fn(width: u16, height: u16, pixel: impl Fn(u16, u16) -> Pixel) -> Self {
        let points = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        Self { width, height, pixels: points.map(|(x, y)| pixel(x, y)).collect() }
    }

    fn index(&self, x: u16, y: u16) -> Option<usize> {
        let is_inside = x < self.width && y < self.height;
        is_inside.then(|| usize::from(y) * usize::from(self.width) + usize::from(x))
    }

    /// It is black outside.
    pub(super) fn get(&self, x: u16, y: u16) -> Pixel {
        self.index(x, y).map_or(BLACK, |index| self.pixels[index])
    }

    /// Copies `other` in, with its top left corner at `left` and `top`.
    pub(super) fn paste(&mut self, other: &Self, left: u16, top: u16) {
        for (x, y) in (0..other.height).flat_map(|y| (0..other.width).map(move |x| (x, y))) {
            if let Some(index) = self.index(left + x, top + y) {
                self.pixels[index] = other.get(x, y);
            }
        }
    }

    /// The picture with each square of `factor` by `factor` pixels as their mean.
    pub(super) fn reduced(&self, factor: u16) -> Self {
        let [width, height] = [self.width, self.height].map(|side| (side / factor).max(1));
        Self::from_fn(width, height, |x, y| {
            let square = (0..factor).flat_map(|down| (0..factor).map(move |across| (across, down)));
            let square =
                square.map(|(across, down)| self.get(x * factor + across, y * factor + down));
            let mean = |color: fn(Pixel) -> u8| {
                let sum: u64 = square.clone().map(color).map(u64::from).sum();
                (sum / u64::from(factor).pow(2)) as u8
            };
            Pixel { red: mean(|it| it.red), green: mean(|it| it.green), blue: mean(|it| it.blue) }
        })
    }

    pub(super) fn to_png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let bytes: Vec<_> = self.pixels.iter().flat_map(|it| [it.red, it.green, it.blue]).collect();
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width.into(), self.height.into());
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&bytes)?;
        writer.finish()?;
        Ok(file)
    }
}
