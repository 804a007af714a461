//! Bytes to text, however an editor saved them. The one place where input is decoded.

/// Stands for a byte that is not UTF-8 and depends on the code page. It is harmless in a comment,
/// and an error in a value.
pub const UNDECODED: char = char::REPLACEMENT_CHARACTER;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, to text with plain line ends,
/// spaces and minus signs. `None` if the bytes are not text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    if text.contains('\0') {
        return None;
    }
    if text.is_ascii() && !text.contains(['\r', '\u{1A}']) {
        return Some(text);
    }
    // Ctrl-Z ends a file that came through DOS tools.
    let text = text.trim_end_matches('\u{1A}').replace("\r\n", "\n");
    let plain = |c| match c {
        '\r' => Some('\n'),
        '\u{A0}' | '\u{2007}' | '\u{2009}' | '\u{202F}' => Some(' '),
        '\u{2212}' => Some('-'),
        '\u{200B}' | '\u{FEFF}' => None,
        other => Some(other),
    };
    Some(text.chars().filter_map(plain).collect())
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| match byte {
            // A no-break space, a degree, a square and a micro sign, as Windows writes them.
            0xA0 | 0xB0 | 0xB2 | 0xB5 => char::from(byte),
            _ => UNDECODED,
        }));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|c| c.unwrap_or(UNDECODED)).collect()
}
