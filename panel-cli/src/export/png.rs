//! The test card as a picture.

use panel_core::{Pixel, test_card};
use panel_spec::__private::model::Panel;

use crate::error::{Error, error};

/// More than any panel has. The largest mode would take 12 GiB.
const MOST_PIXELS: usize = 1 << 26;

/// What the panel shows if it is driven correctly, at its own size.
pub(super) fn test_card(panel: &Panel) -> Result<Vec<u8>, Error> {
    let mode = super::preferred(panel)?.timing;
    let (width, height) = (mode.horizontal.active, mode.vertical.active);
    if usize::from(width) * usize::from(height) > MOST_PIXELS {
        return Err(error!("{width} x {height} is over the limit of {MOST_PIXELS} pixels"));
    }
    let line = |y| (0..width).map(move |x| test_card::pixel(x, y, width, height));
    let pixels = (0..height).flat_map(line);
    let bytes: Vec<_> = pixels.flat_map(|Pixel { red, green, blue }| [red, green, blue]).collect();
    encode(width, height, &bytes).map_err(|cause| error!("cannot make a PNG file: {cause}"))
}

fn encode(width: u16, height: u16, rgb: &[u8]) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width.into(), height.into());
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rgb)?;
    writer.finish()?;
    Ok(file)
}
