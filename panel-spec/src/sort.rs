//! One sort for every type.
//!
//! The standard sort is compiled anew for each type and key, and every firmware build would wait
//! for that. This one sorts positions, so it is compiled once.

use std::cmp::Ordering;

/// As [`slice::sort_by_key`]: equal items keep their order.
pub(crate) fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    for (a, b) in swaps(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b]))) {
        items.swap(a, b);
    }
}

/// The swaps that sort `count` items, which `compare` knows by their positions.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<_> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut swaps = Vec::new();
    for start in 0..count {
        // Each position of a cycle takes its item from the next, and is then its own source.
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == start {
                break;
            }
            swaps.push((at, source));
            at = source;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_list_of_five_comes_out_as_from_the_standard_sort() {
        for number in 0..5_u32.pow(5) {
            let mut ours = [0, 1, 2, 3, 4].map(|index| (number / 5_u32.pow(index) % 5, index));
            let mut standard = ours;
            super::by_key(&mut ours, |&(key, _)| key);
            standard.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, standard);
        }
    }
}
