//! The rules for an STM32 with embassy-stm32 0.6. The macros, `panel-embassy-stm32` and the checks
//! of `panel-spec` all take them from here. Not public API.

use core::ops::RangeInclusive;

use crate::host::{Clock, Fit};

const MHZ: u32 = 1_000_000;

/// The most pixels of a line that an LTDC counts, with the blanking.
pub const MOST_TOTAL_PIXELS: u32 = 4096;
/// The most lines of a frame that an LTDC counts, with the blanking.
pub const MOST_TOTAL_LINES: u32 = 2048;
/// A layer's line length has 13 bits, and counts up to 7 bytes more than there are.
pub const MOST_LINE_BYTES: usize = 0x1FFF - 7;

/// The widths of the DSI host's fields, in bits.
pub mod dsi_bits {
    /// The vertical sync and each vertical porch, in lines.
    pub const BLANK_LINES: u32 = 10;
    /// The horizontal sync and back porch, in byte clocks.
    pub const BLANK_TIME: u32 = 12;
    /// A whole line, in byte clocks.
    pub const LINE_TIME: u32 = 15;
    /// The escape clock's divider, and the times of a data lane's changes of mode.
    pub const LOW_POWER: u32 = 8;
}

/// The numbers that the FMC's refresh counter holds.
pub const REFRESH_COUNTS: RangeInclusive<u32> = 41..=0x1FFF;
/// A refresh may have to wait this many clocks for a read.
pub const REFRESH_MARGIN: u32 = 20;

/// A stage of the pixel clock or of the lanes' clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The input divider of the pixel clock's PLL.
    M,
    /// Its multiplier.
    N,
    /// Its output divider.
    R,
    /// The divider that follows it on an F4 or F7.
    DivR,
    /// The input divider of the DSI host's PLL.
    Idf,
    /// Its multiplier.
    Ndiv,
    /// Its output divider.
    Odf,
}

impl Stage {
    /// Its name in a host's profile.
    pub const fn name(self) -> &'static str {
        match self {
            Self::M => "m",
            Self::N => "n",
            Self::R => "r",
            Self::DivR => "divr",
            Self::Idf => "idf",
            Self::Ndiv => "ndiv",
            Self::Odf => "odf",
        }
    }

    /// Its number in `clock`. Call it in a `const`, where a missing stage fails the build.
    pub const fn of(self, clock: Option<Clock>) -> u32 {
        let clock = clock.expect("state `host.profile` or `host.clock`");
        let factor = clock.factor(self.name());
        factor.expect("the host's stages are not this chip's: check `host.profile`")
    }
}

/// A PLL that is fed by the crystal, with its stages of the same names.
#[derive(Clone, Copy, Debug)]
pub struct Pll {
    pub source_hz: u32,
    pub m: u32,
    pub n: u32,
    pub r: u32,
}

impl Pll {
    /// The PLL of the pixel clock.
    pub const fn of(fit: &Fit) -> Self {
        let (m, n, r) = (Stage::M.of(fit.clock), Stage::N.of(fit.clock), Stage::R.of(fit.clock));
        Self { source_hz: fit.__source_hz(), m, n, r }
    }

    /// It is rounded down, as embassy has it.
    pub const fn input_hz(self) -> u32 {
        self.source_hz / self.m
    }

    pub const fn vco_hz(self) -> u32 {
        self.input_hz().saturating_mul(self.n)
    }
}

/// The value of the field PLLSAIDIVR on an F4 or F7.
pub const fn last_divider_code(fit: &Fit) -> u8 {
    Stage::DivR.of(fit.clock).ilog2() as u8 - 1
}

/// What embassy accepts of the pixel clock's PLL on one family. It panics at anything else.
#[derive(Debug)]
pub struct PllLimits {
    /// The stages of the pixel clock, in their order.
    pub stages: &'static [Stage],
    pub input_hz: RangeInclusive<u32>,
    pub vco_hz: RangeInclusive<u32>,
    /// The end of a second range of the VCO, which continues the first but needs a faster input.
    pub most_wide_vco_hz: Option<u32>,
}

impl PllLimits {
    /// The least input for the second range of the VCO.
    pub const LEAST_WIDE_INPUT_HZ: u32 = 2 * MHZ;

    pub const F4_F7: Self = Self {
        stages: &[Stage::M, Stage::N, Stage::R, Stage::DivR],
        input_hz: MHZ..=2_100_000,
        vco_hz: 100 * MHZ..=432 * MHZ,
        most_wide_vco_hz: None,
    };
    /// What every H7 but those of [`Self::H7AB`] accepts.
    pub const H7: Self = Self {
        stages: &[Stage::M, Stage::N, Stage::R],
        input_hz: MHZ..=16 * MHZ,
        vco_hz: 150 * MHZ..=420 * MHZ,
        most_wide_vco_hz: Some(836 * MHZ),
    };
    /// The H74x and H75x, whose VCO embassy lets run faster.
    pub const H74_H75: Self = Self { most_wide_vco_hz: Some(960 * MHZ), ..Self::H7 };
    /// The H7A3, H7B0 and H7B3.
    pub const H7AB: Self = Self { most_wide_vco_hz: Some(560 * MHZ), ..Self::H7 };
    pub const U5: Self = Self {
        stages: &[Stage::M, Stage::N, Stage::R],
        input_hz: 4 * MHZ..=16 * MHZ,
        vco_hz: 128 * MHZ..=544 * MHZ,
        most_wide_vco_hz: None,
    };

    pub const fn accept(&self, pll: Pll) -> bool {
        let most_vco_hz = match self.most_wide_vco_hz {
            Some(hz) if pll.input_hz() >= Self::LEAST_WIDE_INPUT_HZ => hz,
            Some(_) | None => *self.vco_hz.end(),
        };
        is_within(pll.input_hz(), &self.input_hz)
            && is_within(pll.vco_hz(), &(*self.vco_hz.start()..=most_vco_hz))
    }
}

/// What is the same for the chips of one family on which a board can run.
#[derive(Debug)]
pub struct Family {
    pub pll: PllLimits,
    /// The numbers that the field of each of that PLL's stages holds.
    pub m: RangeInclusive<u32>,
    pub n: RangeInclusive<u32>,
    pub r: RangeInclusive<u32>,
    pub crystal_hz: RangeInclusive<u32>,
    pub oscillator_hz: RangeInclusive<u32>,
    /// The clock that a board gives the core. Some crystals make it up to 1% less.
    pub core_hz: u32,
    /// The clock that the buses and the FMC then have.
    pub bus_hz: u32,
}

impl Family {
    pub const F4: Self = Self {
        pll: PllLimits::F4_F7,
        m: 2..=63,
        n: 50..=432,
        r: 2..=7,
        crystal_hz: 4 * MHZ..=26 * MHZ,
        oscillator_hz: MHZ..=50 * MHZ,
        core_hz: 180 * MHZ,
        bus_hz: 180 * MHZ,
    };
    pub const F7: Self = Self { core_hz: 200 * MHZ, bus_hz: 200 * MHZ, ..Self::F4 };
    /// Embassy does not check the H7's crystal. These limits are those of ST's CubeMX.
    pub const H7: Self = Self {
        pll: PllLimits::H7,
        m: 1..=63,
        n: 4..=512,
        r: 1..=128,
        crystal_hz: 4 * MHZ..=50 * MHZ,
        oscillator_hz: 4 * MHZ..=50 * MHZ,
        core_hz: 400 * MHZ,
        bus_hz: 200 * MHZ,
    };
    pub const H7AB: Self =
        Self { pll: PllLimits::H7AB, core_hz: 280 * MHZ, bus_hz: 280 * MHZ, ..Self::H7 };
}

/// `RangeInclusive::contains` is not `const`.
pub const fn is_within(value: u32, range: &RangeInclusive<u32>) -> bool {
    *range.start() <= value && value <= *range.end()
}

/// Whether `is_ready` comes true within two million reads. That is about half a second at the
/// clock that the chip starts with, and at least 20 ms at any. It needs no timer.
pub fn becomes(mut is_ready: impl FnMut() -> bool) -> bool {
    const READS: u32 = 2_000_000;
    (0..READS).any(|_| is_ready())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wait_ends_at_the_first_read_that_is_ready() {
        let mut reads = 0..;
        assert!(becomes(|| reads.next() == Some(1000)));
        assert_eq!(reads.next(), Some(1001));
    }

    #[test]
    fn a_wait_for_what_is_never_ready_ends() {
        assert!(!becomes(|| core::hint::black_box(false)));
    }

    /// The figures are those of embassy's `rcc/f247.rs` and `rcc/h.rs`.
    #[test]
    fn a_pll_is_accepted_up_to_the_ends_of_embassys_ranges() {
        for (limits, input_mhz, least_n, most_n) in [
            (PllLimits::F4_F7, 1, 100, 432),
            (PllLimits::H7, 1, 150, 420),
            (PllLimits::H7, 2, 75, 418),
            (PllLimits::H74_H75, 2, 75, 480),
            (PllLimits::H7AB, 2, 75, 280),
        ] {
            let accepts = |n| limits.accept(Pll { source_hz: input_mhz * MHZ, m: 1, n, r: 2 });
            let around_the_ends = [least_n - 1, least_n, most_n, most_n + 1].map(accepts);
            assert_eq!(around_the_ends, [false, true, true, false], "{limits:?}");
        }
        assert!(!PllLimits::F4_F7.accept(Pll { source_hz: 3 * MHZ, m: 1, n: 100, r: 2 }));
    }
}
