//! A number in hex, as a datasheet's EDID table prints it.

/// The value of an address or a byte, such as `0x7F` or `7Fh`.
pub(super) fn hex(word: &str) -> Option<usize> {
    // Text recognition takes some Latin capitals for their Cyrillic twins.
    let twins = || "АВСЕ".chars().zip("ABCE".chars());
    let latin = |c| twins().find(|&(twin, _)| twin == c).map_or(c, |(_, latin)| latin);
    let word: String =
        word.trim_start_matches("0x").trim_end_matches(['h', 'H']).chars().map(latin).collect();
    (word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_hexdigit()))
        .then(|| usize::from_str_radix(&word, 16).ok())?
}
