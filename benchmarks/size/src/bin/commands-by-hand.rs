//! The same with the `otm8009a` crate. A failure only stops it, and powers nothing down.

#![no_std]
#![no_main]

use embedded_display_controller::dsi::{DsiHostCtrlIo, DsiWriteCommand};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use otm8009a::{ColorMap, FrameRate, Mode, Otm8009A, Otm8009AConfig};
use size_benchmark::dsi::Host;
use size_benchmark::{Delay, Pins, exit, start, work};

const CONFIG: Otm8009AConfig = Otm8009AConfig {
    frame_rate: FrameRate::_65Hz,
    mode: Mode::Portrait,
    color_map: ColorMap::Rgb,
    cols: 480,
    rows: 800,
};

fn run(pins: Pins, mut delay: Delay) -> Option<()> {
    let Pins { mut vdd, enable: mut reset, mut video, .. } = pins;
    vdd.set_high().ok()?;
    delay.delay_us(20_000);
    reset.set_high().ok()?;
    delay.delay_us(100_000);
    Otm8009A::new().init(&mut Host, CONFIG, &mut delay).ok()?;
    video.set_high().ok()?;
    work();
    video.set_low().ok()?;
    Host.write(DsiWriteCommand::DcsShortP0 { arg: 0x28 }).ok()?;
    Host.write(DsiWriteCommand::DcsShortP0 { arg: 0x10 }).ok()?;
    delay.delay_us(120_000);
    reset.set_low().ok()?;
    delay.delay_us(20_000);
    vdd.set_low().ok()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (pins, delay) = start();
    exit(run(pins, delay).is_some())
}
