//! Random choices that are the same in every run.

use std::ops::RangeInclusive;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

pub struct Dice(TestRunner);

impl Dice {
    pub fn new() -> Self {
        Self(TestRunner::deterministic())
    }

    pub fn within(&mut self, range: RangeInclusive<u64>) -> u64 {
        range.new_tree(&mut self.0).unwrap().current()
    }

    pub fn one_in(&mut self, count: u64) -> bool {
        self.within(1..=count) == 1
    }

    pub fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.within(0..=all.len() as u64 - 1) as usize]
    }
}
