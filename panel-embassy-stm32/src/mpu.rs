//! The two regions of the MPU that a board with an SDRAM needs.

use cortex_m::peripheral::MPU;

/// How the core treats a region. Neither kind is cached or executed.
#[derive(Clone, Copy)]
enum Kind {
    /// Never read in advance.
    StronglyOrdered = 0,
    /// An unaligned access is allowed.
    Normal = 0b001 << 19,
}

const ENABLE: u32 = 1;

/// The core takes an SDRAM's addresses for a device's, where an unaligned access faults. Region 0
/// makes them normal memory. It is not cached, so the LTDC always sees what was drawn.
///
/// A Cortex-M7 may read normal memory before it is asked to, and each such read of the FMC's first
/// bank would hold up the LTDC (ST's AN4861). Region 1 forbids that, unless firmware is using it.
#[inline]
pub(crate) fn map_sdram(address: u32, size: usize) {
    const FIRST_BANK: u32 = 0x6000_0000;
    const BANK_BYTES: usize = 256 << 20;
    const DEFAULT_MAP_ELSEWHERE: u32 = 1 << 2;
    // SAFETY: both regions are the FMC's, which the caller owns. Every other address keeps its
    // attributes.
    unsafe {
        let mpu = &*MPU::PTR;
        mpu.rnr.write(0);
        mpu.rbar.write(address);
        mpu.rasr.write(attributes(Kind::Normal, size));
        if !cfg!(feature = "_f4") {
            mpu.rnr.write(1);
            if mpu.rasr.read() & ENABLE == 0 {
                mpu.rbar.write(FIRST_BANK);
                mpu.rasr.write(attributes(Kind::StronglyOrdered, BANK_BYTES));
            }
        }
        mpu.ctrl.write(DEFAULT_MAP_ELSEWHERE | ENABLE);
    }
    cortex_m::asm::dsb();
    cortex_m::asm::isb();
}

const fn attributes(kind: Kind, size: usize) -> u32 {
    const NEVER_EXECUTE: u32 = 1 << 28;
    const FULL_ACCESS: u32 = 0b011 << 24;
    NEVER_EXECUTE | FULL_ACCESS | kind as u32 | (size.ilog2() - 1) << 1 | ENABLE
}
