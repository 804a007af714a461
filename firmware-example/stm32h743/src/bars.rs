//! Colour bars with no frame buffer. A frame would take 2 MB, and the chip has 1.

use embassy_stm32::ltdc::{Ltdc, LtdcLayer, LtdcLayerConfig, PixelFormat};
use embassy_stm32::pac;
use embassy_stm32::peripherals::LTDC;

use crate::lcd::host::MODE;

const WIDTH: usize = MODE.horizontal.active as usize;

/// White, yellow, cyan, green, magenta, red, blue and black, as RGB565.
const COLOURS: [u16; 8] = [0xFFFF, 0xFFE0, 0x07FF, 0x07E0, 0xF81F, 0xF800, 0x001F, 0x0000];

/// The LTDC reads 64 bits at a time.
#[repr(align(8))]
struct Line([u16; WIDTH]);

static LINE: Line = {
    let mut pixels = [0; WIDTH];
    let mut x = 0;
    while x < WIDTH {
        pixels[x] = COLOURS[x * COLOURS.len() / WIDTH];
        x += 1;
    }
    Line(pixels)
};

/// Fills the screen with [`LINE`].
pub fn show(ltdc: &mut Ltdc<'_, LTDC>) {
    let layer = LtdcLayerConfig {
        layer: LtdcLayer::Layer1,
        pixel_format: PixelFormat::RGB565,
        window_x0: 0,
        window_x1: MODE.horizontal.active,
        window_y0: 0,
        window_y1: MODE.vertical.active,
    };
    ltdc.init_layer(&layer, None);

    // With a pitch of 0, every line starts at the same address.
    let registers = pac::LTDC.layer(layer.layer as usize);
    registers.cfblr().modify(|it| it.set_cfbp(0));
    registers.cfbar().write(|it| it.set_cfbadd(LINE.0.as_ptr() as u32));
    pac::LTDC.srcr().write(|it| it.set_imr(pac::ltdc::vals::Imr::RELOAD));
}
