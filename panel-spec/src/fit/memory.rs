//! The pixel clock that the frame buffer's memory can keep up with.

use panel_core::timing::Measure;

use super::bounds::Bounds;
use super::host::is_positive;
use super::span::{Owner, Reason};
use crate::diagnostic::{At, Check, Place, Report, listed};
use crate::model::{self, Side};
use crate::quantity::{BitRate, Frequency};
use crate::spec::host::{Memory, MemoryKind};
use crate::spec::table::report_missing_at;
use crate::spec::{Map, Optional};

/// Over this share of its limit, a memory has little left for a program that draws. On the
/// ESP32-S3, boards showed artefacts at 91%, and none at 73%.
const NEAR_PERCENT: u64 = 80;

/// A board's memory.
pub(super) struct Budget<'a> {
    table: &'a At<Memory>,
    /// Where its kind or its bandwidth is stated.
    place: &'a Place,
    pub(super) memory: model::Memory,
    /// The highest pixel clock at which frames stay whole without bounce buffers, if it is known.
    steady_hz: Option<u32>,
}

fn hz_of(bandwidth: &At<BitRate>, bits: u32) -> u32 {
    (bandwidth.get() * 1_000_000 / i64::from(bits)).try_into().unwrap_or(u32::MAX)
}

/// The figure for `bits`, or else for the next larger pixel.
fn figure(table: &Optional<Map<Frequency>>, bits: u32, report: &mut Report) -> Option<u32> {
    let table = table.as_ref()?;
    let mut larger = Vec::new();
    for entry in &table.0 {
        match entry.place.key().parse::<u32>() {
            Ok(size) => larger.extend((size >= bits).then_some((size, entry.to_u32()))),
            Err(_) => {
                let message = format!("`{}` is not a number of bits", entry.place.key());
                report.add(Check::Value, &entry.place.of_key(), message);
            }
        }
    }
    if larger.is_empty() {
        let message = format!("this memory has no figure for {bits} bits a pixel");
        report.add(Check::Value, &table.place, message).help("check `host.memory.bits_per_pixel`");
    }
    larger.into_iter().min().map(|(_, hz)| hz)
}

fn kind_names(table: &Memory) -> Vec<&str> {
    table.kinds.iter().flat_map(|kinds| &kinds.0).map(|kind| kind.place.key()).collect()
}

fn kind<'a>(
    table: &'a Memory,
    name: &At<String>,
    report: &mut Report,
) -> Option<&'a At<MemoryKind>> {
    let found = table.stated_kind().map(|(_, kind)| kind);
    if found.is_none() {
        let message = format!("the host has no kind of memory named `{}`", name.value);
        let diagnostic = report.add(Check::Value, &name.place, message);
        diagnostic.suggest(name, &kind_names(table)).help("for any other, state its `bandwidth`");
    }
    found
}

impl<'a> Budget<'a> {
    /// Where a profile states no size of a pixel, the frame buffer has the link's `link_bits`.
    pub(super) fn read(table: &'a At<Memory>, link_bits: u32, report: &mut Report) -> Option<Self> {
        let bits = match &table.bits_per_pixel {
            Some(bits) => is_positive(bits, report).then(|| bits.to_u32())?,
            None if table.assumed.is_some() => link_bits,
            None => return missing(table, "bits_per_pixel", report),
        };
        let is_assumed = table.is_speed_assumed() || table.is_depth_assumed();
        let memory = |name, most_hz, while_drawing_hz| model::Memory {
            name,
            bits_per_pixel: bits,
            most_hz,
            while_drawing_hz,
            is_assumed,
        };
        if let Some(name) = table.kind_in_force() {
            let kind = kind(table, name, report)?;
            let by_bandwidth = kind.bandwidth.as_ref().map(|it| hz_of(it, bits));
            let most_hz =
                by_bandwidth.into_iter().chain(figure(&kind.pixel_clock, bits, report)).min();
            let while_drawing_hz = figure(&kind.while_drawing, bits, report);
            let memory = memory(kind.place.key().into(), most_hz, while_drawing_hz);
            let steady_hz = kind.steady_bandwidth.as_ref().map(|it| hz_of(it, bits));
            return Some(Self { table, place: &name.place, memory, steady_hz });
        }
        let Some(bandwidth) = &table.bandwidth else { return missing(table, "bandwidth", report) };
        let is_beside =
            |kind: &&At<String>| kind.place.source().depth == bandwidth.place.source().depth;
        if let Some(kind) = table.kind.as_ref().filter(is_beside) {
            report
                .add(
                    Check::Value,
                    &kind.place,
                    "a memory has a `kind` or a `bandwidth`, and not both",
                )
                .also(&bandwidth.place, "its bandwidth");
        }
        let memory = memory(bandwidth.value.to_string(), Some(hz_of(bandwidth, bits)), None);
        Some(Self { table, place: &bandwidth.place, memory, steady_hz: None })
    }

    /// Adds its limit. One that is only assumed is never an error, and so can be left out. A kind
    /// that is only assumed never changes the mode at all.
    pub(super) fn bound(&self, bounds: &mut Bounds, with_assumed: bool) {
        let is_assumed = self.table.is_speed_assumed();
        let is_kept = !is_assumed || (with_assumed && self.table.kind_in_force().is_none());
        let Some(most_hz) = self.memory.most_hz.filter(|_| is_kept) else { return };
        let (most, bits) = (Frequency::from(most_hz), self.memory.bits_per_pixel);
        let text = format!("the host's memory carries at most {most} of {bits}-bit pixels");
        let reason = Reason::new(Owner::Host, self.place, text)
            .with_remedy("use a faster memory, or fewer `host.memory.bits_per_pixel`");
        bounds.add(Measure::PixelClock, Side::Max, most_hz.into(), reason);
    }

    /// The highest pixel clock that leaves time to draw.
    fn safe_hz(&self) -> Option<u32> {
        let share_hz = self.memory.most_hz.map(|hz| (u64::from(hz) * NEAR_PERCENT / 100) as u32);
        self.memory.while_drawing_hz.or(share_hz)
    }

    pub(super) fn is_near(&self, pixel_clock_hz: u32) -> bool {
        self.safe_hz().is_some_and(|safe_hz| pixel_clock_hz > safe_hz)
    }

    /// Warns if the clock is near the limit. `host` is the line that chooses the host, and
    /// `fits_under` tells whether the panel can run with a lower limit.
    pub(super) fn check(
        &self,
        pixel_clock_hz: u32,
        host: &Place,
        fits_under: &dyn Fn(u32) -> bool,
        report: &mut Report,
    ) {
        let lowest_hz = self.safe_hz().into_iter().chain(self.steady_hz).min();
        let Some(safe_hz) = lowest_hz.filter(|&hz| pixel_clock_hz > hz) else { return };
        let is_unsteady = self.steady_hz == Some(safe_hz);
        let model::Memory { name, bits_per_pixel, most_hz, while_drawing_hz, is_assumed } =
            &self.memory;
        let [clock, safe] = [pixel_clock_hz, safe_hz].map(Frequency::from);
        let limit = match (most_hz.map(Frequency::from), while_drawing_hz) {
            (Some(most), _) if clock > most => format!("over the {most} that the memory carries"),
            _ if is_unsteady => {
                format!("over the {safe} up to which frames stay whole without bounce buffers")
            }
            (Some(most), None) => format!("near the {most} that the memory carries"),
            _ => format!("over the {safe} that the memory carries while the chip draws into it"),
        };
        let assumed = if *is_assumed { "assumed to be " } else { "" };
        let message =
            format!("{clock} is {limit} ({assumed}{name}, at {bits_per_pixel} bits a pixel)");
        let diagnostic = report.add(Check::HostMemory, host, message);
        diagnostic.also(self.place, "the memory").within(&self.table.place);
        if *is_assumed {
            let kinds = listed(&kind_names(self.table), "or");
            let key =
                if kinds.is_empty() { "`bandwidth`".into() } else { format!("`kind` ({kinds})") };
            diagnostic.help(format!(
                "state the board's `host.memory`, with its {key} and `bits_per_pixel`"
            ));
        }
        if fits_under(safe_hz) {
            diagnostic.help(format!(
                "for a slower frame rate, state `host.limits.pixel_clock.max = \"{safe}\"`"
            ));
            if is_unsteady {
                diagnostic.help(
                    "a panel can be white under its least clock, so a slower one is safe only if \
                     the spec has the datasheet's `limits.pixel_clock.min`",
                );
            }
        } else {
            diagnostic
                .help("the panel takes no slower clock, so use a faster memory or smaller pixels");
        }
    }
}

fn missing<T>(table: &At<Memory>, key: &str, report: &mut Report) -> Option<T> {
    report_missing_at(&table.place, key, report);
    None
}
