//! EDIDs in base64, as configuration files and property lists have them.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::{MAX_EDIDS, MAX_RUN, Run};

/// An EDID's header.
const START: &str = "AP///////w";
const ENGINE: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

pub(super) fn base64(text: &str) -> Vec<Run> {
    let decode = |(start, _)| {
        let is_digit = |c: &char| c.is_ascii_alphanumeric() || matches!(c, '+' | '/');
        let chars = text[start..].chars().take(2 * MAX_RUN).filter(|c| !c.is_whitespace());
        let mut digits: String = chars.take_while(is_digit).collect();
        // Words that follow may have been taken too, and one digit alone is not a byte.
        digits.truncate(digits.len() - usize::from(digits.len() % 4 == 1));
        ENGINE.decode(digits).ok().map(Run::of)
    };
    text.match_indices(START).take(MAX_EDIDS).filter_map(decode).collect()
}
