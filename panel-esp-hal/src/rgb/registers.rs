//! The registers that esp-hal's driver has no methods for, and the vsync interrupt.

use core::cell::RefCell;

use critical_section::Mutex;
use esp_hal::interrupt::Priority;
use esp_hal::peripherals::{DMA, LCD_CAM};
use esp_hal::time::Instant;

use super::Dpi;
use super::ring::Ring;
use super::scanout::{self, Registers, Scanout, Stalled, Times};
use crate::Error;

/// The number of `DMA_CH0`.
const CHANNEL: usize = 0;
/// The LCD controller's number in `GDMA_PERI_OUT_SEL_CHn`.
const LCD_PERIPHERAL: u8 = 5;
/// 64 bytes, in `GDMA_OUT_EXT_MEM_BK_SIZE_CHn`.
const LONGEST_BURST: u8 = 2;
/// ESP-IDF keeps this, and its count of the pixels that a restart skips holds for it. esp-hal
/// writes 31.
const FIFO_THRESHOLD: u8 = 17;
/// The DMA takes only these bits of a descriptor's address.
const ADDRESS_MASK: u32 = 0xF_FFFF;

/// What the interrupt works on while video runs.
static RUNNING: Mutex<RefCell<Option<(Scanout, Chip)>>> = Mutex::new(RefCell::new(None));

/// Video that runs until this is dropped.
pub(super) struct Stream {
    chip: Chip,
    /// It owns the controller and the channel, and keeps their clocks on.
    _driver: Dpi,
}

impl Stream {
    /// `driver` has the mode and the pins, and its interrupt's handler is [`on_vsync`].
    pub(super) fn start(driver: Dpi, ring: Ring, times: Times) -> Result<Self, Error> {
        let mut chip = Chip(ring);
        chip.configure();
        let scanout = Scanout::start(&mut chip, times).map_err(|Stalled| Error::VideoStalled)?;
        critical_section::with(|section| {
            scanout.listen(&mut chip);
            RUNNING.replace(section, Some((scanout, chip)));
        });
        Ok(Self { chip, _driver: driver })
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        critical_section::with(|section| {
            RUNNING.take(section);
            scanout::stop(&mut self.chip);
        });
    }
}

#[esp_hal::ram]
#[esp_hal::handler(priority = Priority::max())]
pub(super) fn on_vsync() {
    critical_section::with(|section| {
        if let Some((scanout, chip)) = RUNNING.borrow_ref_mut(section).as_mut() {
            scanout.on_vsync(chip);
        }
    });
}

/// The LCD controller and its DMA channel. Only a [`Stream`] makes one.
#[derive(Clone, Copy)]
struct Chip(Ring);

impl Chip {
    /// Sets what `Dpi::send` would, and `lcd_always_out_en`, which ESP-IDF sets and esp-hal does
    /// not. With it, the data phase has no count of cycles.
    fn configure(&mut self) {
        let (lcd, channel) = (LCD_CAM::regs(), DMA::regs().ch(CHANNEL));
        lcd.lcd_user().modify(|_, w| w.lcd_always_out_en().set_bit());
        lcd.lcd_misc().modify(|_, w| {
            // SAFETY: this is the field's value after a reset.
            unsafe { w.lcd_afifo_threshold_num().bits(FIFO_THRESHOLD) };
            w.lcd_next_frame_en().set_bit()
        });
        channel.out_conf0().modify(|_, w| {
            w.out_data_burst_en().set_bit().outdscr_burst_en().set_bit();
            // The DMA keeps every descriptor for the next round.
            w.out_auto_wrback().clear_bit()
        });
        channel.out_conf1().modify(|_, w| {
            // SAFETY: the field has this value.
            unsafe { w.out_ext_mem_bk_size().bits(LONGEST_BURST) }.out_check_owner().clear_bit()
        });
        // SAFETY: the field has this value.
        channel.out_peri_sel().modify(|_, w| unsafe { w.peri_out_sel().bits(LCD_PERIPHERAL) });
    }
}

impl Registers for Chip {
    #[inline]
    fn reset_dma(&mut self) {
        let conf0 = DMA::regs().ch(CHANNEL).out_conf0();
        conf0.modify(|_, w| w.out_rst().set_bit());
        conf0.modify(|_, w| w.out_rst().clear_bit());
    }

    #[inline]
    fn start_dma(&mut self, link: usize) {
        let register = DMA::regs().ch(CHANNEL).out_link();
        let address = self.0.address(link) & ADDRESS_MASK;
        // SAFETY: the ring's descriptors and its frame are never freed, and the DMA only reads.
        register.modify(|_, w| unsafe { w.outlink_addr().bits(address) });
        register.modify(|_, w| w.outlink_start().set_bit());
    }

    fn dma_has_data(&mut self) -> bool {
        DMA::regs().ch(CHANNEL).outfifo_status().read().outfifo_empty_l3().bit_is_clear()
    }

    fn stop_lcd(&mut self) {
        let user = LCD_CAM::regs().lcd_user();
        user.modify(|_, w| w.lcd_start().clear_bit());
        user.modify(|_, w| w.lcd_update().set_bit());
    }

    fn reset_lcd(&mut self) {
        // The hardware clears both bits.
        LCD_CAM::regs().lcd_user().modify(|_, w| w.lcd_reset().set_bit());
        LCD_CAM::regs().lcd_misc().modify(|_, w| w.lcd_afifo_reset().set_bit());
    }

    fn start_lcd(&mut self) {
        let user = LCD_CAM::regs().lcd_user();
        user.modify(|_, w| w.lcd_update().set_bit());
        user.modify(|_, w| w.lcd_start().set_bit());
    }

    fn listen_for_vsync(&mut self, is_on: bool) {
        LCD_CAM::regs().lc_dma_int_ena().modify(|_, w| w.lcd_vsync_int_ena().bit(is_on));
    }

    #[inline]
    fn clear_vsync(&mut self) {
        LCD_CAM::regs().lc_dma_int_clr().write(|w| w.lcd_vsync_int_clr().set_bit());
    }

    #[inline]
    fn now_us(&mut self) -> u64 {
        Instant::now().duration_since_epoch().as_micros()
    }
}
