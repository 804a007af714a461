//! Regular expressions for the readers.

/// A regular expression that is compiled once, and ignores case.
macro_rules! pattern {
    ($($part:literal)+) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| {
            regex::Regex::new(concat!("(?i)", $($part),+)).expect("the tests use each pattern")
        });
        &*PATTERN
    }};
}
pub(super) use pattern;
