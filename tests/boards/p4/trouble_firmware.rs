//! The firmware of `trouble.rs`, which is built for the chip. The emulator sets `CHOICE`.

#![no_std]
#![no_main]

use embedded_graphics::prelude::*;
use esp_backtrace as _;
use esp_hal::delay::Delay;
use esp_hal::mipi_dsi::{Config, MipiDsi};
use esp_hal::peripherals::{MIPI_DSI_HOST, Peripherals};
use esp_println::println;
use panel_core::command::{Bus, DataType, Packet};
use panel_core::test_card::TestCard;

esp_bootloader_esp_idf::esp_app_desc!();
panel_macros::board!(mod board = "board.toml");

#[unsafe(no_mangle)]
static mut CHOICE: u32 = u32::MAX;

#[esp_hal::main]
fn main() -> ! {
    let p = board::init(board::config());
    match unsafe { (&raw const CHOICE).read_volatile() } {
        0 => talk_between_two_starts(lit(p)),
        1 => mask_interrupts(lit(p)),
        2 => read_with_esp_hal(p),
        _ => MIPI_DSI_HOST::regs().pwr_up().reset(),
    }
    println!("done");
    loop {
        core::hint::spin_loop();
    }
}

fn lit(p: Peripherals) -> board::Display {
    let mut display = board::start(board::parts!(p)).unwrap();
    let Ok(()) = display.screen.draw(|frame| TestCard::new().draw(frame));
    display
}

fn talk_between_two_starts(display: board::Display) {
    let Ok(mut off) = display.power.power_off() else { panic!("it stays on") };
    let bus = &mut off.board_mut().video;
    for command in [0xA1, 0xA1, 0x0A] {
        let mut answer = [0; 6];
        println!("{:x?}", bus.read(command, &mut answer).map(|()| answer));
    }
    for data_type in [DataType::GENERIC_LONG, DataType::DCS_SHORT_1] {
        println!("{:?}", bus.write(Packet::new(data_type, &[1, 2, 3, 4, 5])));
    }
    assert!(off.power_on_lit().is_ok());
}

fn mask_interrupts(_: board::Display) {
    unsafe { core::arch::asm!("csrci mstatus, 8") };
    Delay::new().delay_millis(100);
    unsafe { core::arch::asm!("csrsi mstatus, 8") };
}

fn read_with_esp_hal(p: Peripherals) {
    let config = Config::default().with_lane_bit_rate_mbps(1000.0);
    let mut host = MipiDsi::new(p.MIPI_DSI, p.VDMA_CH0, config).unwrap();
    host.dbi(0).read_cmd(0xA1, &mut [0]).unwrap();
}
