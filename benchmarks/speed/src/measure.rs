//! Timing a process, and comparing a figure with its target.

use std::process::{Command, Stdio};
use std::time::Instant;

/// The wall time of a process that must end with one of `codes`.
pub fn milliseconds(mut command: Command, codes: &[i32]) -> f64 {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let elapsed = start.elapsed();
    assert!(status.code().is_some_and(|code| codes.contains(&code)), "{command:?}: {status}");
    elapsed.as_secs_f64() * 1000.0
}

/// The median of each of `N` figures. A round takes them all, so that drift hits them alike.
pub fn medians<const N: usize>(rounds: usize, round: impl FnMut(usize) -> [f64; N]) -> [f64; N] {
    let mut all: Vec<_> = (0..rounds).map(round).collect();
    std::array::from_fn(|index| {
        all.sort_by(|a, b| a[index].total_cmp(&b[index]));
        all[rounds / 2][index]
    })
}

/// Prints figures, and remembers a miss.
#[derive(Default)]
pub struct Scores {
    has_missed: bool,
}

impl Scores {
    /// Prints `ours` over `baseline`. The ratio may be `target` at most, if there is one.
    pub fn ratio(
        &mut self,
        what: &str,
        [ours, baseline]: [f64; 2],
        unit: &str,
        target: Option<f64>,
    ) {
        let ratio = ours / baseline;
        let is_miss = target.is_some_and(|target| ratio > target);
        self.has_missed |= is_miss;
        let target = target.map_or(String::new(), |target| format!("at most {target}"));
        let verdict = if is_miss { "  MISSED" } else { "" };
        println!("{what:<52}{ours:>9.2} /{baseline:>9.2} {unit} = {ratio:>6.3}  {target}{verdict}");
    }

    pub fn has_missed(&self) -> bool {
        self.has_missed
    }
}
