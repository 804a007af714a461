//! The LTDC with one layer, which both video outputs use.

use core::mem::ManuallyDrop;

use embassy_stm32::ltdc::{Ltdc, LtdcConfiguration, LtdcLayer, LtdcLayerConfig, PixelFormat};
use embassy_stm32::pac;
use embassy_stm32::peripherals::LTDC;
use panel_core::frame::{Format, Layout};
use panel_core::hal::stm32;
use panel_core::host::Fit;

use crate::{Error, Part, Screen};

const LAYER: LtdcLayer = LtdcLayer::Layer1;
/// A layer's line length counts this many bytes more than the line has.
const LINE_LENGTH_EXTRA: u16 = if cfg!(feature = "_h7") { 7 } else { 3 };

/// What the LTDC is programmed with.
pub(crate) struct Settings {
    timing: LtdcConfiguration,
    layer: LtdcLayerConfig,
    /// The code of PLLSAIDIVR.
    #[cfg(not(feature = "_h7"))]
    last_divider: u8,
}

impl Settings {
    pub(crate) const fn new(fit: &Fit, frame: Layout) -> Self {
        assert!(
            frame.line_bytes() <= stm32::MOST_LINE_BYTES,
            "the frame's lines are too long for an LTDC"
        );
        let layer = LtdcLayerConfig {
            layer: LAYER,
            pixel_format: match frame.format {
                Format::Rgb565 => PixelFormat::RGB565,
                Format::Rgb888 => PixelFormat::RGB888,
                Format::Argb8888 => PixelFormat::ARGB8888,
                _ => panic!("this version of panel-embassy-stm32 does not know the frame's format"),
            },
            window_x0: 0,
            window_x1: frame.width,
            window_y0: 0,
            window_y1: frame.height,
        };
        Self {
            timing: panel_core::embassy_ltdc!(@of *fit),
            layer,
            #[cfg(not(feature = "_h7"))]
            last_divider: stm32::last_divider_code(fit),
        }
    }
}

/// The LTDC and the frame that it reads.
pub(crate) struct Controller {
    /// It is never dropped, so the picture stays.
    ltdc: ManuallyDrop<Ltdc<'static, LTDC>>,
    frame_address: u32,
}

impl Controller {
    /// Resets the LTDC, and leaves it stopped.
    #[inline]
    pub(crate) fn new(
        ltdc: Part<LTDC>,
        screen: &Screen<impl Sized>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let ltdc = ManuallyDrop::new(Ltdc::new(ltdc));
        set_last_divider(settings)?;
        Ok(Self { ltdc, frame_address: screen.address() })
    }

    /// Programs the mode and the layer. Embassy allows that only once, and starts the LTDC for it,
    /// so nothing may be connected to its outputs yet. It is stopped afterwards.
    #[inline]
    pub(crate) fn configure(&mut self, settings: &Settings) {
        self.ltdc.init(&settings.timing);
        self.stop();
        self.ltdc.init_layer(&settings.layer, None);
        let layer = pac::LTDC.layer(LAYER as usize);
        // Embassy adds 7 on an F4, where the reference manual and ST's firmware add 3. A layer's
        // registers read back their old values until the reload, so both fields are written anew.
        if cfg!(feature = "_f4") {
            let LtdcLayerConfig { window_x1: width, pixel_format, .. } = settings.layer;
            let line_bytes = width * pixel_format.bytes_per_pixel() as u16;
            layer.cfblr().write(|bits| {
                bits.set_cfbp(line_bytes);
                bits.set_cfbll(line_bytes + LINE_LENGTH_EXTRA);
            });
        }
        // Embassy's `set_buffer` waits for a vertical blanking, which a stopped LTDC never has.
        layer.cfbar().write(|bits| bits.set_cfbadd(self.frame_address));
        pac::LTDC.srcr().write(|bits| bits.set_imr(pac::ltdc::vals::Imr::RELOAD));
    }

    /// Starts at the top of a frame.
    pub(crate) fn start(&mut self) {
        self.ltdc.enable();
    }

    #[inline(never)]
    pub(crate) fn stop(&mut self) {
        self.ltdc.disable();
    }
}

/// `Ltdc::new` sets this divider to 2. ST allows a change only while the PLL is off.
#[cfg(not(feature = "_h7"))]
#[inline]
fn set_last_divider(settings: &Settings) -> Result<(), Error> {
    use panel_core::embassy_ltdc_divider;
    let code = pac::rcc::vals::Pllsaidivr::from_bits(settings.last_divider);
    let failure = Err(Error::PixelClockNotLocked);
    #[cfg(feature = "_f4")]
    embassy_ltdc_divider!(@set dckcfgr, code, return failure, return failure);
    #[cfg(feature = "_f7")]
    embassy_ltdc_divider!(@set dckcfgr1, code, return failure, return failure);
    Ok(())
}

#[cfg(feature = "_h7")]
fn set_last_divider(_: &Settings) -> Result<(), Error> {
    Ok(())
}
