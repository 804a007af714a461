//! What the project of `panel new --board stm32f746g-disco` does, written by hand with embassy: the
//! same clocks, cache, checks, SDRAM, MPU regions, pins, order and waits. It draws the same test card.
//!
//! It starts the SDRAM through embassy's constructor and `stm32-fmc`. With the feature `tuned` it sets
//! the pins in a loop, by a bare function number, and writes the FMC's registers as constants. That is
//! smaller and checks neither. Only that version waits for the FMC after each command.

#![no_std]
#![no_main]

use defmt_rtt as _;
use embassy_stm32::gpio::{AfType, Flex, Level, Output, OutputType, Speed};
use embassy_stm32::ltdc::{
    Ltdc, LtdcConfiguration, LtdcLayer, LtdcLayerConfig, PixelFormat, PolarityActive, PolarityEdge,
};
use embassy_stm32::pac::{self, FMC, RCC};
use embassy_stm32::time::Hertz;
use embassy_stm32::{Config, rcc};
use embassy_time::{Delay, Timer};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use panel_core::test_card::TestCard;
use panic_probe as _;

const WIDTH: usize = 480;
const HEIGHT: usize = 272;

const SDRAM: *mut u32 = 0xC000_0000 as *mut u32;

#[cfg(not(feature = "tuned"))]
struct Chip;

#[cfg(not(feature = "tuned"))]
impl stm32_fmc::SdramChip for Chip {
    const MODE_REGISTER: u16 = 0x220;
    const CONFIG: stm32_fmc::SdramConfiguration = stm32_fmc::SdramConfiguration {
        column_bits: 8,
        row_bits: 12,
        memory_data_width: 16,
        internal_banks: 4,
        cas_latency: 2,
        write_protection: false,
        read_burst: true,
        read_pipe_delay_cycles: 0,
    };
    const TIMING: stm32_fmc::SdramTiming = stm32_fmc::SdramTiming {
        startup_delay_ns: 200_000,
        max_sd_clock_hz: 100_000_000,
        refresh_period_ns: 15_625,
        mode_register_to_active: 2,
        exit_self_refresh: 7,
        active_to_precharge: 5,
        row_cycle: 7,
        row_precharge: 2,
        row_to_column: 2,
    };
}

struct Frame(&'static mut [u32]);

impl OriginDimensions for Frame {
    fn size(&self) -> Size {
        Size::new(WIDTH as u32, HEIGHT as u32)
    }
}

impl DrawTarget for Frame {
    type Color = Rgb888;
    type Error = core::convert::Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        all: I,
    ) -> Result<(), Self::Error> {
        for Pixel(Point { x, y }, color) in all {
            if (x as usize) < WIDTH
                && let Some(pixel) = self.0.get_mut((y as usize).wrapping_mul(WIDTH) + x as usize)
            {
                *pixel = 0xFF00_0000 | color.into_storage();
            }
        }
        Ok(())
    }
}

macro_rules! pins {
    ($p:ident: $($name:ident)*) => { [$(Flex::new($p.$name)),*] };
}

fn connect(pins: &mut [Flex<'_>], function: u8, speed: Speed) {
    for pin in pins {
        pin.set_as_af_unchecked(function, AfType::output(OutputType::PushPull, speed));
    }
}

fn becomes(is_ready: impl Fn() -> bool) -> bool {
    (0..2_000_000).any(|_| is_ready())
}

fn config() -> Config {
    let mut config = Config::default();
    let (prediv, divq) = (rcc::PllPreDiv::DIV25, Some(rcc::PllQDiv::DIV9));
    let (divp, divr) = (Some(rcc::PllPDiv::DIV2), Some(rcc::PllRDiv::DIV5));
    config.rcc.hse = Some(rcc::Hse { freq: Hertz::mhz(25), mode: rcc::HseMode::Oscillator });
    config.rcc.pll_src = rcc::PllSource::HSE;
    config.rcc.pll = Some(rcc::Pll { prediv, mul: rcc::PllMul::MUL400, divp, divq, divr: None });
    config.rcc.pllsai = Some(rcc::Pll { prediv, mul: rcc::PllMul::MUL192, divp: None, divq, divr });
    config.rcc.sys = rcc::Sysclk::PLL1_P;
    config.rcc.apb1_pre = rcc::APBPrescaler::DIV4;
    config.rcc.apb2_pre = rcc::APBPrescaler::DIV2;
    config
}

fn enable_instruction_cache() {
    use cortex_m::peripheral::{CBP, SCB};
    // SAFETY: the cache is emptied before it is enabled.
    unsafe {
        (*CBP::PTR).iciallu.write(0);
        cortex_m::asm::dsb();
        cortex_m::asm::isb();
        (*SCB::PTR).ccr.modify(|bits| bits | 1 << 17);
    }
    cortex_m::asm::dsb();
    cortex_m::asm::isb();
}

#[cfg(feature = "tuned")]
fn start_fmc() {
    rcc::enable_and_reset::<embassy_stm32::peripherals::FMC>();
    FMC.sdcr(0).write(|bits| bits.0 = 0x1954);
    FMC.sdtr(0).write(|bits| bits.0 = 0x0112_6461);
    for command in 1..=4 {
        FMC.sdcmr().write(|bits| bits.0 = 0x4_40F0 | command);
        if !becomes(|| !FMC.sdsr().read().busy()) {
            defmt::panic!("the SDRAM does not answer");
        }
        if command == 1 {
            embedded_hal::delay::DelayNs::delay_us(&mut Delay, 200);
        }
    }
    FMC.sdrtr().write(|bits| bits.set_count(1542));
}

fn frame_in_sdram() -> Frame {
    FMC.bcr1().modify(|bits| bits.set_mbken(false));
    // SAFETY: the SDRAM has 8 MiB there, and nothing else uses it or the MPU.
    unsafe {
        let mpu = &*cortex_m::peripheral::MPU::PTR;
        mpu.rnr.write(0);
        mpu.rbar.write(SDRAM as u32);
        mpu.rasr.write(0x1308_002D);
        mpu.rnr.write(1);
        mpu.rbar.write(0x6000_0000);
        mpu.rasr.write(0x1300_0037);
        mpu.ctrl.write(5);
        cortex_m::asm::dsb();
        cortex_m::asm::isb();
        SDRAM.write_volatile(0x55AA_C33C);
        for other in (0..21).map(|bit| SDRAM.add(1 << bit)) {
            other.write_volatile(!0x55AA_C33C);
            cortex_m::asm::dsb();
            if SDRAM.read_volatile() != 0x55AA_C33C || other.read_volatile() != !0x55AA_C33C {
                defmt::panic!("the SDRAM does not answer");
            }
        }
        SDRAM.write_bytes(0, WIDTH * HEIGHT);
        Frame(core::slice::from_raw_parts_mut(SDRAM, WIDTH * HEIGHT))
    }
}

fn configure(ltdc: &mut Ltdc<'_, embassy_stm32::peripherals::LTDC>, frame: &Frame) {
    RCC.cr().modify(|bits| bits.set_pllsaion(false));
    let has_stopped = becomes(|| !RCC.cr().read().pllsairdy());
    RCC.dckcfgr1().modify(|bits| bits.set_pllsaidivr(pac::rcc::vals::Pllsaidivr::DIV4));
    RCC.cr().modify(|bits| bits.set_pllsaion(true));
    if !has_stopped || !becomes(|| RCC.cr().read().pllsairdy()) {
        defmt::panic!("the pixel clock does not lock");
    }
    ltdc.init(&LtdcConfiguration {
        active_width: WIDTH as u16,
        active_height: HEIGHT as u16,
        h_back_porch: 13,
        h_front_porch: 32,
        v_back_porch: 2,
        v_front_porch: 2,
        h_sync: 41,
        v_sync: 10,
        h_sync_polarity: PolarityActive::ActiveLow,
        v_sync_polarity: PolarityActive::ActiveLow,
        data_enable_polarity: PolarityActive::ActiveLow,
        pixel_clock_polarity: PolarityEdge::RisingEdge,
    });
    ltdc.disable();
    let layer = LtdcLayerConfig {
        layer: LtdcLayer::Layer1,
        pixel_format: PixelFormat::ARGB8888,
        window_x0: 0,
        window_x1: WIDTH as u16,
        window_y0: 0,
        window_y1: HEIGHT as u16,
    };
    ltdc.init_layer(&layer, None);
    pac::LTDC.layer(0).cfbar().write(|bits| bits.set_cfbadd(frame.0.as_ptr() as u32));
    pac::LTDC.srcr().write(|bits| bits.set_imr(pac::ltdc::vals::Imr::RELOAD));
}

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    defmt::info!("starting");
    RCC.cr().modify(|bits| bits.set_hseon(true));
    if !becomes(|| RCC.cr().read().hserdy()) {
        defmt::panic!("the crystal does not start");
    }
    let p = embassy_stm32::init(config());
    enable_instruction_cache();

    #[cfg(not(feature = "tuned"))]
    #[rustfmt::skip]
    let mut sdram = embassy_stm32::fmc::Fmc::sdram_a12bits_d16bits_4banks_bank1(
        p.FMC, p.PF0, p.PF1, p.PF2, p.PF3, p.PF4, p.PF5, p.PF12, p.PF13, p.PF14, p.PF15, p.PG0,
        p.PG1, p.PG4, p.PG5, p.PD14, p.PD15, p.PD0, p.PD1, p.PE7, p.PE8, p.PE9, p.PE10, p.PE11,
        p.PE12, p.PE13, p.PE14, p.PE15, p.PD8, p.PD9, p.PD10, p.PE0, p.PE1, p.PC3, p.PG8, p.PG15,
        p.PH3, p.PF11, p.PH5, Chip,
    );
    #[cfg(not(feature = "tuned"))]
    sdram.init(&mut Delay);
    #[cfg(feature = "tuned")]
    {
        let pins = pins!(p: PF0 PF1 PF2 PF3 PF4 PF5 PF12 PF13 PF14 PF15 PG0 PG1 PG4 PG5 PD14 PD15
            PD0 PD1 PE7 PE8 PE9 PE10 PE11 PE12 PE13 PE14 PE15 PD8 PD9 PD10 PE0 PE1 PC3 PH3 PG8
            PF11 PG15 PH5);
        connect(&mut *core::mem::ManuallyDrop::new(pins), 12, Speed::VeryHigh);
        start_fmc();
    }
    let mut frame = frame_in_sdram();

    let mut disp = Output::new(p.PI12, Level::Low, Speed::Low);
    let mut backlight = Output::new(p.PK3, Level::Low, Speed::Low);
    let mut video = pins!(p: PG12 PI14 PI10 PI9 PK7 PI15 PJ0 PJ1 PJ2 PJ3 PJ4 PJ5 PJ6 PJ7 PJ8 PJ9
        PJ10 PJ11 PK0 PK1 PK2 PE4 PJ13 PJ14 PJ15 PK4 PK5 PK6);
    for pin in &mut video {
        pin.set_low();
        pin.set_as_output(Speed::Low);
    }
    let mut ltdc = Ltdc::new(p.LTDC);
    configure(&mut ltdc, &frame);

    connect(&mut video[..1], 9, Speed::High);
    connect(&mut video[1..], 14, Speed::High);
    ltdc.enable();
    disp.set_high();
    Timer::after_millis(160).await;
    backlight.set_high();

    let Ok(()) = TestCard::new().draw(&mut frame);
    cortex_m::asm::dsb();
    defmt::info!("the test card is on the screen");
    core::future::pending().await
}
