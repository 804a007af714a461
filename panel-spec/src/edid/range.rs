//! The rates that an EDID's modes run at, which a range descriptor has to cover.

use super::base::{self, Form};
use super::descriptor::{self, ESTABLISHED_HALVES, RANGE_LIMITS, tag};
use super::established::{
    self, ESTABLISHED, ESTABLISHED_RATES, Rates, THIRD_HIGH, THIRD_HIGH_RATES, THIRD_LOW,
    THIRD_LOW_RATES,
};
use super::notation::standard_timing;
use crate::model::Mode;
use crate::spec::Block;

/// Frames in 1,000 seconds, lines in a second and pixels in a millisecond: each a thousand times
/// what a range descriptor counts in.
pub(super) type FineRates = [u64; 3];

/// A mode that the EDID names, and gives no timing for.
pub(super) struct NamedMode {
    pub(super) name: String,
    /// The path under `[edid]` of the list that names it.
    pub(super) list: String,
    /// Its width and its height.
    pub(super) size: [u64; 2],
    pub(super) is_interlaced: bool,
    /// The least and the most that its rates can be.
    pub(super) rates: [FineRates; 2],
}

pub(super) fn rates_of(mode: &Mode) -> FineRates {
    let timing = &mode.timing;
    [
        timing.frame_rate_millihertz(),
        timing.line_rate_hz().into(),
        u64::from(timing.pixel_clock_hz).div_ceil(1000),
    ]
}

/// The established and standard timings of a base block.
pub(super) fn named_modes(block: &[u8], form: Form) -> Vec<NamedMode> {
    let mut modes = Vec::new();
    let mut established = |list: &str, flags: u32, names: &[&str], rates: &[Rates]| {
        let all = names.iter().zip(rates).enumerate();
        for (_, (&name, rates)) in all.filter(|(bit, _)| flags >> bit & 1 == 1) {
            modes.push(NamedMode {
                name: name.into(),
                list: list.into(),
                size: established::size(name),
                is_interlaced: name.contains('i'),
                rates: [rates.map(|rate| u64::from(rate) * 1000); 2],
            });
        }
    };
    let flags = base::ESTABLISHED_TIMINGS.get(block);
    established("established_timings", flags, ESTABLISHED, ESTABLISHED_RATES);
    let mut standard = vec![("standard_timings", &block[base::STANDARD_TIMINGS..][..16])];
    let (slots, _) = block[descriptor::FIRST..].as_chunks::<{ descriptor::LEN }>();
    for slot in slots.iter().take(descriptor::SLOTS) {
        match slot {
            [0, 0, _, tag::STANDARD_TIMINGS, ..] => standard.push(("descriptors", &slot[5..17])),
            [0, 0, _, tag::ESTABLISHED, ..] => {
                let [low, high] = ESTABLISHED_HALVES.map(|half| half.get(slot));
                established("descriptors", low, THIRD_LOW, THIRD_LOW_RATES);
                established("descriptors", high, THIRD_HIGH, THIRD_HIGH_RATES);
            }
            _ => {}
        }
    }
    let pairs = standard
        .into_iter()
        .flat_map(|(list, bytes)| bytes.as_chunks().0.iter().map(move |&pair| (list, pair)));
    for (list, pair) in pairs {
        let Some(mode) = standard_timing(u16::from_le_bytes(pair).into(), !form.is_at_least(3))
        else {
            continue;
        };
        let [width, height, rate] = mode.map(u64::from);
        // The source chooses the blanking. No formula gives under 2% or over 12% of the lines, or
        // under 4% or over 45% of a line.
        let with = |lines: u64, pixels: u64| {
            let line_rate = height * rate * lines / 100;
            [rate * 1000, line_rate, line_rate * width * pixels / 100_000]
        };
        modes.push(NamedMode {
            name: format!("{width}x{height}@{rate}"),
            list: list.into(),
            size: [width, height],
            is_interlaced: false,
            rates: [with(102, 104), with(112, 145)],
        });
    }
    modes
}

/// The codes of the narrowest range that covers all the modes, if a descriptor holds it.
pub(super) fn covering(modes: &[Mode], named: &[NamedMode]) -> Option<[u32; 5]> {
    let stored = modes.iter().filter(|mode| mode.block != Block::None).map(rates_of);
    let rates: Vec<_> = stored.chain(named.iter().flat_map(|mode| mode.rates)).collect();
    let least = |index: usize| rates.iter().map(|rates| rates[index] / 1000).min();
    let most = |index: usize| rates.iter().map(|rates| rates[index].div_ceil(1000)).max();
    let rate = |rate: u64| u32::try_from(rate + u64::from(rate > 255)).ok();
    let clock = u32::try_from(most(2)?.div_ceil(10)).ok()?;
    let codes = [rate(least(0)?)?, rate(most(0)?)?, rate(least(1)?)?, rate(most(1)?)?, clock];
    codes.iter().zip(RANGE_LIMITS).all(|(&code, bits)| code <= bits.most()).then_some(codes)
}

/// How a mode whose rates lie between `least` and `most` is outside the range descriptor `slot`.
/// Rates are allowed to round into it.
pub(super) fn excess(slot: &[u8], [least, most]: [FineRates; 2]) -> Option<String> {
    let [min_frame, max_frame, min_line, max_line, clock] =
        RANGE_LIMITS.map(|bits| u64::from(descriptor::rate(bits.get(slot))));
    let show = |value: u64| crate::quantity::decimal::format(value.into(), 1000);
    for (index, name, unit, min, max) in
        [(0, "frame rate", "Hz", min_frame, max_frame), (1, "line rate", "kHz", min_line, max_line)]
    {
        let below = most[index] + 500 < min * 1000;
        if below || (max > 0 && least[index] >= max * 1000 + 500) {
            let rate = show(if below { most[index] } else { least[index] });
            return Some(format!(
                "a {name} of {rate} {unit} is outside the range descriptor's {min} to {max} {unit}"
            ));
        }
    }
    (clock > 0 && least[2] > clock * 10_000).then(|| {
        format!(
            "a pixel clock of {} MHz is above the range descriptor's {} MHz",
            show(least[2]),
            clock * 10
        )
    })
}
