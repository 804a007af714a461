//! Where a code lies in a structure's bytes.

/// The bits that hold one code: up to three runs, the least significant first.
#[derive(Clone, Copy, Debug)]
pub struct Bits {
    runs: [Run; 3],
}

/// Bits that follow one another, perhaps on into the next bytes.
#[derive(Clone, Copy, Debug)]
struct Run {
    /// Counted from bit 0 of the first byte.
    start: usize,
    width: u32,
}

/// The part of a code that lies in one byte.
struct Piece {
    index: usize,
    mask: u8,
    /// How far up the byte it lies.
    byte_shift: usize,
    /// How far up the code it lies.
    code_shift: usize,
}

/// `width` bits, from bit `low` of `byte`.
pub const fn bits(byte: usize, low: usize, width: u32) -> Bits {
    const UNUSED: Run = Run { start: 0, width: 0 };
    Bits { runs: [Run { start: byte * 8 + low, width }, UNUSED, UNUSED] }
}

/// `count` whole bytes, little-endian.
pub const fn bytes(first: usize, count: u32) -> Bits {
    bits(first, 0, count * 8)
}

impl Bits {
    /// Adds a run of more significant bits.
    pub const fn then(mut self, byte: usize, low: usize, width: u32) -> Self {
        let unused = if self.runs[1].width == 0 { 1 } else { 2 };
        self.runs[unused] = Run { start: byte * 8 + low, width };
        self
    }

    /// The greatest code.
    pub const fn most(self) -> u32 {
        let [a, b, c] = self.runs;
        u32::MAX >> (32 - a.width - b.width - c.width)
    }

    /// How many bytes a structure needs to hold these bits.
    pub fn end(self) -> usize {
        let ends = self.runs.iter().map(|run| (run.start + run.width as usize).div_ceil(8));
        ends.max().unwrap_or(0)
    }

    fn each_piece(self, mut visit: impl FnMut(Piece)) {
        let mut code_shift = 0;
        for run in self.runs {
            let end = run.start + run.width as usize;
            let mut at = run.start;
            while at < end {
                let byte_shift = at % 8;
                let width = (8 - byte_shift).min(end - at);
                let mask = (u8::MAX >> (8 - width)) << byte_shift;
                visit(Piece { index: at / 8, mask, byte_shift, code_shift });
                at += width;
                code_shift += width;
            }
        }
    }

    /// Reads the code. Bytes past the end count as zero.
    pub fn get(self, bytes: &[u8]) -> u32 {
        let mut code = 0;
        self.each_piece(|piece| {
            let byte = bytes.get(piece.index).copied().unwrap_or(0);
            code |= u32::from((byte & piece.mask) >> piece.byte_shift) << piece.code_shift;
        });
        code
    }

    /// Writes a code that is known to fit.
    pub fn set(self, bytes: &mut [u8], code: u32) {
        self.each_piece(|piece| {
            let placed = ((code >> piece.code_shift) as u8) << piece.byte_shift;
            bytes[piece.index] = (bytes[piece.index] & !piece.mask) | (placed & piece.mask);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::{bits, bytes};

    /// A detailed timing's active width: byte 2, with the upper half of byte 4 on top.
    #[test]
    fn a_split_code_leaves_its_neighbours_alone() {
        let width = bytes(2, 1).then(4, 4, 4);
        let mut timing = [0, 0, 0, 0xE0, 0x01];
        width.set(&mut timing, 0x780);
        assert_eq!(timing, [0, 0, 0x80, 0xE0, 0x71]);
        assert_eq!((width.get(&timing), width.most(), width.end()), (1920, 4095, 5));
    }

    /// DisplayID's red y: twelve bits, from the middle of one byte to the end of the next.
    #[test]
    fn a_run_goes_on_into_the_next_byte() {
        assert_eq!(bits(0, 4, 12).get(&[0x5F, 0xA3]), 0xA35);
        assert_eq!(bits(0, 4, 12).get(&[0x5F]), 0x005);
    }
}
