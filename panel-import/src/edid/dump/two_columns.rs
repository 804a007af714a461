//! A datasheet's EDID table that has two addresses, each with its byte, on each line.
//!
//! Such a table may have the bytes in hex alone, so it is taken only if the checksums are right.

use std::collections::BTreeMap;

use super::Run;
use super::printed::hex;

/// Fewer lines than this with the same distance between their addresses are not a table.
const MIN_LINES: usize = 8;
/// No row of such a table has more words.
const MAX_WORDS: usize = 40;

pub(super) fn read(text: &str) -> Option<Vec<u8>> {
    // The address is the first word, or the second after its decimal twin.
    let run = (0..2).map(|skipped| Run::of(bytes(text, skipped))).find(Run::is_whole)?;
    Some(run.bytes)
}

fn bytes(text: &str, skipped: usize) -> Vec<u8> {
    let mut by_address = BTreeMap::new();
    for page in text.split('\x0C') {
        let words = |line| str::split_whitespace(line).skip(skipped).take(MAX_WORDS).collect();
        let lines: Vec<Vec<_>> = page.lines().map(words).collect();
        let Some(distance) = distance(&lines) else { continue };
        for words in &lines {
            let Some(left) = words.first().and_then(|word| hex(word)) else { continue };
            let is_right = |at: &usize| hex(words[*at]) == Some(left + distance);
            // The left byte may equal the right address, and comes first.
            let Some(middle) = (2 + skipped..words.len()).find(is_right) else { continue };
            let halves =
                [(left, &words[1..middle - skipped]), (left + distance, &words[middle + 1..])];
            for (address, half) in halves {
                if let Some(byte) = byte(half) {
                    by_address.entry(address).or_insert(byte);
                }
            }
        }
    }
    (0..).map_while(|address| by_address.get(&address).copied()).collect()
}

/// What the right address of a line usually exceeds the left one by.
fn distance(lines: &[Vec<&str>]) -> Option<usize> {
    let mut votes: BTreeMap<usize, usize> = BTreeMap::new();
    for words in lines {
        let Some(left) = words.first().and_then(|word| hex(word)) else { continue };
        for right in words.iter().skip(2).filter_map(|word| hex(word)).filter(|&it| it > left) {
            *votes.entry(right - left).or_default() += 1;
        }
    }
    let (distance, count) = votes.into_iter().max_by_key(|(_, count)| *count)?;
    (count >= MIN_LINES).then_some(distance)
}

/// The byte among the words after an address: in binary, or else the last word that is hex.
fn byte(words: &[&str]) -> Option<u8> {
    let in_binary = |word: &&str| u8::from_str_radix(word, 2).ok().filter(|_| word.len() == 8);
    let in_hex = |word: &&str| u8::try_from(hex(word).filter(|_| word.len() >= 2)?).ok();
    words.iter().find_map(in_binary).or_else(|| words.iter().rev().find_map(in_hex))
}
