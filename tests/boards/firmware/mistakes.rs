//! Firmware for the STM32F469I-DISCO that makes the one mistake which the emulator chooses.

#![no_std]
#![no_main]

use embassy_stm32::pac::{DSIHOST, FMC, LTDC, RCC, SPI5};
use {defmt_rtt as _, panic_probe as _};

panel_macros::board!(mod board = "board.toml");

#[embassy_executor::main]
async fn main(_spawner: embassy_executor::Spawner) {
    defmt::info!("starting");
    let choice = unsafe { (0x4FFF_FFFC as *const u32).read_volatile() };
    let p = board::init(board::config());
    before_start(choice);
    let _display = defmt::unwrap!(board::start(board::parts!(p)).await);
    after_start(choice);
    core::future::pending().await
}

fn before_start(choice: u32) {
    match choice {
        1 => SPI5.cr1().write(|it| it.set_spe(true)),
        2 => unsafe { (0xC000_0000 as *mut u32).write_volatile(0) },
        3 | 4 => {
            RCC.ahb3enr().modify(|it| it.set_fmcen(true));
            FMC.sdcr(0).write(|it| it.0 = 0x19E4);
            // A precharge before the clock, or one straight after it.
            if choice == 4 {
                FMC.sdcmr().write(|it| it.0 = 0x11);
            }
            FMC.sdcmr().write(|it| it.0 = 0x12);
        }
        5 => {
            RCC.apb2enr().modify(|it| it.set_dsien(true));
            DSIHOST.wrpcr().write(|it| it.0 = 0x0100_11F5);
        }
        _ => {}
    }
}

fn after_start(choice: u32) {
    let reload = || LTDC.srcr().write(|it| it.0 = 1);
    let length = LTDC.layer(0).cfblr();
    match choice {
        // From the register's value after a reset, a change that reads what was only just written.
        6 => {
            length.write(|it| it.0 = 0);
            reload();
            length.write(|it| it.set_cfbp(3200));
            length.modify(|it| it.set_cfbll(it.cfbp() + 3));
            reload();
        }
        7 => length.write(|it| it.set_cfbp(3200)),
        8 => RCC.pllsaicfgr().modify(|it| it.0 ^= 0x40),
        9 => RCC.dckcfgr().modify(|it| it.0 ^= 0x1_0000),
        10 => {
            RCC.cr().modify(|it| it.set_pllsaion(false));
            reload();
        }
        11 => DSIHOST.wrpcr().modify(|it| it.set_ndiv(100)),
        12 => DSIHOST.wcfgr().modify(|it| it.set_colmux(0)),
        13 => {
            DSIHOST.ghcr().write(|it| it.0 = 0x2905);
            DSIHOST.cr().write(|it| it.set_en(false));
        }
        14 => {
            embassy_time::block_for(embassy_time::Duration::from_millis(1));
            DSIHOST.cr().write(|it| it.set_en(false));
            LTDC.gcr().modify(|it| it.set_ltdcen(false));
            DSIHOST.cr().write(|it| it.set_en(true));
        }
        15 => _ = DSIHOST.gpdr().read(),
        _ => {}
    }
}
