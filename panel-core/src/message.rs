//! Text with numbers in it, built in `const` code, where `format_args!` is not available.

/// Longer than any message of this crate with the widest numbers in it.
const CAPACITY: usize = 192;

pub(crate) struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub(crate) const fn new() -> Self {
        Self { bytes: [0; CAPACITY], len: 0 }
    }

    const fn byte(&mut self, byte: u8) {
        if self.len < CAPACITY {
            self.bytes[self.len] = byte;
            self.len += 1;
        }
    }

    pub(crate) const fn text(mut self, text: &str) -> Self {
        let mut index = 0;
        while index < text.len() {
            self.byte(text.as_bytes()[index]);
            index += 1;
        }
        self
    }

    /// Appends `value / 10^decimals`, without trailing zeros.
    pub(crate) const fn decimal(mut self, value: u64, decimals: u32) -> Self {
        let unit = 10u64.pow(decimals);
        let mut weight = if value < unit { unit } else { 10u64.pow(value.ilog10()) };
        loop {
            self.byte(b'0' + (value / weight % 10) as u8);
            if weight <= unit && value.is_multiple_of(weight) {
                return self;
            }
            if weight == unit {
                self.byte(b'.');
            }
            weight /= 10;
        }
    }

    pub(crate) const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Message;

    #[test]
    fn decimals_read_as_a_person_writes_them() {
        for (value, decimals, text) in [
            (0, 0, "0"),
            (0, 3, "0"),
            (5, 3, "0.005"),
            (100, 0, "100"),
            (138_500_000, 6, "138.5"),
            (170_000_000, 6, "170"),
            (u64::MAX, 0, "18446744073709551615"),
        ] {
            assert_eq!(Message::new().decimal(value, decimals).as_str(), text);
        }
    }
}
