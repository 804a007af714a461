//! A loop over a schedule's steps that leaves no loop and no table behind.

/// Repeats `$body` for each step of `$sequence`, with `$index` as a constant. At `opt-level = "s"`
/// the compiler leaves a loop rolled, and the schedule would stay a table that is read at run time.
macro_rules! unrolled {
    (for $index:ident in $sequence:ident $body:block) => {
        unrolled!($index, $sequence, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($index:ident, $sequence:ident, $body:block, $($value:literal)*) => {
        const { assert!([$($value),*].len() == $crate::schedule::MAX_STEPS) };
        $(if const { $value < $sequence::SCHEDULE.lit_depth() } {
            let $index: u8 = $value;
            $body
        })*
    };
}
pub(super) use unrolled;
