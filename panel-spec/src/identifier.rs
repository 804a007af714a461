//! Identifiers from names that need not be any.

/// The strict and the reserved keywords of every edition, and `self` as a variant would have it.
const KEYWORDS: &str = "Self abstract as async await become box break const continue crate do \
     dyn else enum extern false \
     final fn for gen if impl in let loop macro match mod move mut override priv pub ref return \
     self static struct super \
     trait true try type typeof unsafe unsized use virtual where while yield";

/// `word`, with `_` after it if it is a keyword.
pub(crate) fn identifier(word: &str) -> String {
    if KEYWORDS.split(' ').any(|keyword| keyword == word) {
        format!("{word}_")
    } else {
        word.into()
    }
}

/// The module for a panel: `B140XTN03.3` gives `b140xtn03_3`, and `7in` gives `panel_7in`.
pub fn module_name(name: &str) -> String {
    let words: Vec<_> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    match words.join("_").to_ascii_lowercase() {
        name if name.is_empty() => "panel".into(),
        name if name.starts_with(|c: char| c.is_ascii_digit()) => format!("panel_{name}"),
        name => identifier(&name),
    }
}

/// `bl_en` as `BlEn`.
pub(crate) fn camel_case(signal: &str) -> String {
    let words = signal.split('_').filter_map(|word| word.split_at_checked(1));
    words.map(|(first, rest)| first.to_ascii_uppercase() + rest).collect()
}

/// Whether a lower-case name can be a method's or a module's.
pub(crate) fn is_plain_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_')
}
