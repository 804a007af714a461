//! The modes that an EDID names by a code, against what the panel takes.

use panel_core::Range;
use panel_core::ddc::BLOCK_LEN;
use panel_core::timing::Measure;

use super::Encoded;
use crate::diagnostic::{Check, Place, Report};
use crate::edid::range::{self, NamedMode};
use crate::edid::video_codes;
use crate::fit::{measure_amount, measure_name};
use crate::model::{Datasheet, Mode, Side, TimingTable};

/// The rates of a named mode are rounded, so it may seem to miss a limit by this much.
const SLACK_PERCENT: u64 = 2;

pub(super) fn check(edid: &Encoded<'_>, sheet: &Datasheet, report: &mut Report) {
    let mut modes = range::named_modes(edid.bytes, edid.form);
    for (index, block) in edid.bytes.as_chunks::<BLOCK_LEN>().0.iter().skip(1).enumerate() {
        modes.extend(video_codes::named_modes(block, index));
    }
    for mode in modes {
        let Some((fault, limit)) = wrong_size(&mode, sheet).or_else(|| wrong_rate(&mode, sheet))
        else {
            continue;
        };
        let message = format!("the EDID offers {}, and {fault}", mode.name);
        let diagnostic = report.add(Check::EdidMode, edid.place(&[&mode.list]), message);
        diagnostic.also(limit, "what the panel takes").help(
            "a source may send that mode: leave it out, unless the board converts it for the panel",
        );
    }
}

/// A spec with no link and no size in its timing table may be a monitor's, which scales.
fn wrong_size<'a>(mode: &NamedMode, sheet: &'a Datasheet) -> Option<(String, &'a Place)> {
    let measures = [Measure::HorizontalActive, Measure::VerticalActive];
    let has_size = |table: &TimingTable| measures.iter().any(|&it| table.whole(it) != Range::ANY);
    if sheet.interface_type().is_none() && !sheet.table.as_ref().is_some_and(has_size) {
        return None;
    }
    let own = sheet.modes.first()?;
    if mode.is_interlaced && sheet.modes.iter().all(|it| !it.timing.interlaced) {
        return Some(("the panel has no interlaced mode".into(), &own.node.place));
    }
    let size = |own: &Mode| measures.map(|measure| measure.of(&own.timing));
    let [width, height] = size(own);
    let is_listed = sheet.modes.iter().any(|it| size(it) == mode.size);
    (!is_listed).then(|| (format!("the panel takes {width}x{height}"), &own.node.place))
}

fn wrong_rate<'a>(mode: &NamedMode, sheet: &'a Datasheet) -> Option<(String, &'a Place)> {
    let [[least_rate, _, least_khz], [most_rate, _, most_khz]] = mode.rates;
    let rows = [
        (Measure::FrameRate, sheet.limits.frame_rate_millihertz, least_rate, most_rate),
        (Measure::PixelClock, sheet.limits.pixel_clock_hz, least_khz * 1000, most_khz * 1000),
    ];
    rows.into_iter().find_map(|(measure, Range { min, max, .. }, least, most)| {
        let (side, end, limit) = match (min.map(u64::from), max.map(u64::from)) {
            (Some(min), _) if most * 100 < min * (100 - SLACK_PERCENT) => (Side::Min, "least", min),
            (_, Some(max)) if least * 100 > max * (100 + SLACK_PERCENT) => (Side::Max, "most", max),
            _ => return None,
        };
        let (name, amount) = (measure_name(measure), measure_amount(measure, limit as i64));
        let fault = format!("the panel's {name} is at {end} {amount}");
        Some((fault, sheet.limit_place(measure, side)?))
    })
}
