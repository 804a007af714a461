//! The rules that a mode must keep. A spec's modes and a firmware's own go through this same code.

use super::{Bound, Measure, Timing, Violation};
use crate::dsi::{Dsi, VideoMode};
use crate::{Link, Range};

/// The datasheet's timing table, for the whole panel and never for one link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Limits {
    /// The pixel clock's frequency.
    pub pixel_clock_hz: Range<u32>,
    /// Frames in 1,000 seconds.
    pub frame_rate_millihertz: Range<u32>,
    /// The width of the picture, in pixels.
    pub horizontal_active: Range<u32>,
    /// The horizontal front porch, in pixels.
    pub horizontal_front_porch: Range<u32>,
    /// The horizontal sync, in pixels.
    pub horizontal_sync: Range<u32>,
    /// The horizontal back porch, in pixels.
    pub horizontal_back_porch: Range<u32>,
    /// The horizontal blanking, in pixels.
    pub horizontal_blanking: Range<u32>,
    /// The horizontal total, in pixels.
    pub horizontal_total: Range<u32>,
    /// The height of the picture, in lines.
    pub vertical_active: Range<u32>,
    /// The vertical front porch, in lines.
    pub vertical_front_porch: Range<u32>,
    /// The vertical sync, in lines.
    pub vertical_sync: Range<u32>,
    /// The vertical back porch, in lines.
    pub vertical_back_porch: Range<u32>,
    /// The vertical blanking, in lines.
    pub vertical_blanking: Range<u32>,
    /// The vertical total, in lines.
    pub vertical_total: Range<u32>,
    /// From the start of the sync pulse to the picture, in pixels.
    pub horizontal_sync_and_back_porch: Range<u32>,
    /// From the start of the sync pulse to the picture, in lines.
    pub vertical_sync_and_back_porch: Range<u32>,
}

const ROWS: usize = 16;

impl Limits {
    /// No limits.
    pub const NONE: Self = Self {
        pixel_clock_hz: Range::ANY,
        frame_rate_millihertz: Range::ANY,
        horizontal_active: Range::ANY,
        horizontal_front_porch: Range::ANY,
        horizontal_sync: Range::ANY,
        horizontal_back_porch: Range::ANY,
        horizontal_blanking: Range::ANY,
        horizontal_total: Range::ANY,
        vertical_active: Range::ANY,
        vertical_front_porch: Range::ANY,
        vertical_sync: Range::ANY,
        vertical_back_porch: Range::ANY,
        vertical_blanking: Range::ANY,
        vertical_total: Range::ANY,
        horizontal_sync_and_back_porch: Range::ANY,
        vertical_sync_and_back_porch: Range::ANY,
    };

    const fn rows(&self) -> [(Measure, Range<u32>); ROWS] {
        [
            (Measure::PixelClock, self.pixel_clock_hz),
            (Measure::FrameRate, self.frame_rate_millihertz),
            (Measure::HorizontalActive, self.horizontal_active),
            (Measure::HorizontalFrontPorch, self.horizontal_front_porch),
            (Measure::HorizontalSync, self.horizontal_sync),
            (Measure::HorizontalBackPorch, self.horizontal_back_porch),
            (Measure::HorizontalBlanking, self.horizontal_blanking),
            (Measure::HorizontalTotal, self.horizontal_total),
            (Measure::VerticalActive, self.vertical_active),
            (Measure::VerticalFrontPorch, self.vertical_front_porch),
            (Measure::VerticalSync, self.vertical_sync),
            (Measure::VerticalBackPorch, self.vertical_back_porch),
            (Measure::VerticalBlanking, self.vertical_blanking),
            (Measure::VerticalTotal, self.vertical_total),
            (Measure::HorizontalSyncAndBackPorch, self.horizontal_sync_and_back_porch),
            (Measure::VerticalSyncAndBackPorch, self.vertical_sync_and_back_porch),
        ]
    }
}

/// A structure in which an EDID stores a mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum EdidFormat {
    /// The 18-byte detailed timing of the base block and CTA-861 (E-EDID 1.4, section 3.10.2).
    Detailed,
    /// A DisplayID type I or type VII timing. Each field counts from 1.
    DisplayId,
}

const FIELDS: usize = 9;

impl EdidFormat {
    pub(super) const fn name(self) -> &'static str {
        match self {
            Self::Detailed => "a detailed timing",
            Self::DisplayId => "a DisplayID timing",
        }
    }

    /// The least and the most that each field holds.
    const fn fields(self, interlaced: bool) -> [(Measure, u64, u64); FIELDS] {
        // Of an interlaced mode, a detailed timing counts one field and DisplayID the frame.
        let fields = if interlaced { 2 } else { 1 };
        match self {
            Self::Detailed => [
                (Measure::PixelClock, 10_000, 655_350_000),
                (Measure::HorizontalActive, 1, 4095),
                (Measure::HorizontalFrontPorch, 0, 1023),
                (Measure::HorizontalSync, 0, 1023),
                (Measure::HorizontalBlanking, 0, 4095),
                (Measure::VerticalActive, 1, 4095 * fields),
                (Measure::VerticalFrontPorch, 0, 63),
                (Measure::VerticalSync, 0, 63),
                (Measure::VerticalBlanking, 0, 4095),
            ],
            Self::DisplayId => [
                (Measure::PixelClock, 1000, 16_777_216_000),
                (Measure::HorizontalActive, 1, 65536),
                (Measure::HorizontalFrontPorch, 1, 32768),
                (Measure::HorizontalSync, 1, 65536),
                (Measure::HorizontalBlanking, 1, 65536),
                (Measure::VerticalActive, 1, 65536),
                (Measure::VerticalFrontPorch, 1, 32768 / fields),
                (Measure::VerticalSync, 1, 65536 / fields),
                (Measure::VerticalBlanking, 1, if interlaced { 32767 } else { 65536 }),
            ],
        }
    }
}

/// Everything that a panel requires of a mode: the datasheet's limits, the link, and the EDID's
/// field widths.
///
/// A generated module has its panel's as `RULES`, and [`Rules::assert`] as `check_mode`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Rules {
    limits: Limits,
    link: Option<Link>,
    format: Option<EdidFormat>,
}

impl Rules {
    /// The rules of a panel. Without a link or a format, those checks are left out.
    pub const fn new(limits: Limits, link: Option<Link>, format: Option<EdidFormat>) -> Self {
        Self { limits, link, format }
    }

    /// Every rule that `mode` breaks. This never panics, so it also suits a mode made at run time.
    ///
    /// ```
    /// use panel_core::{Timing, timing::Measure};
    /// panel_macros::panel!(mod lcd = "B156HW03");
    ///
    /// let too_fast = Timing { pixel_clock_hz: 200_000_000, ..lcd::MODES[0] };
    /// assert!(lcd::RULES.violations(&too_fast).any(|it| it.measure == Measure::PixelClock));
    /// ```
    pub const fn violations(&self, mode: &Timing) -> Violations {
        let mut found = Violations { mode: *mode, found: [None; MOST], len: 0, taken: 0 };
        found.check_limits(&self.limits);
        if let Some(link) = &self.link {
            found.check_link(link);
        }
        if let Some(format) = self.format {
            found.check_fields(format);
        }
        found
    }

    /// Returns `mode`. Call it in a `const`, where a broken rule fails the build.
    ///
    /// ```
    /// use panel_core::{Axis, Limits, Polarity, Rules, Timing};
    ///
    /// const RULES: Rules = {
    ///     let mut limits = Limits::NONE;
    ///     limits.pixel_clock_hz.max = Some(12_000_000);
    ///     Rules::new(limits, None, None)
    /// };
    /// const POLARITY: Polarity = Polarity::Negative;
    /// const MODE: Timing = RULES.assert(Timing {
    ///     pixel_clock_hz: 9_000_000,
    ///     horizontal: Axis { active: 480, front_porch: 2, sync: 41, back_porch: 2, polarity: POLARITY },
    ///     vertical: Axis { active: 272, front_porch: 2, sync: 10, back_porch: 2, polarity: POLARITY },
    ///     interlaced: false,
    /// });
    /// assert_eq!(MODE.frame_rate_millihertz(), 59_940);
    /// ```
    ///
    /// # Panics
    ///
    /// With the first [`Violation`] as the message.
    #[track_caller]
    pub const fn assert(&self, mode: Timing) -> Timing {
        if let Some((measure, bound)) = self.violations(&mode).found[0] {
            panic!("{}", Violation { measure, bound, mode }.message().as_str());
        }
        mode
    }
}

/// One for each limit and field, two for the number of links, and one for the bandwidth.
const MOST: usize = ROWS + FIELDS + 3;

/// The iterator that [`Rules::violations`] returns.
#[derive(Clone, Debug)]
pub struct Violations {
    mode: Timing,
    found: [Option<(Measure, Bound)>; MOST],
    len: usize,
    taken: usize,
}

impl Violations {
    /// Whether the mode meets every rule.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    const fn note(&mut self, broken: bool, measure: Measure, bound: Bound) {
        if broken && self.len < MOST {
            self.found[self.len] = Some((measure, bound));
            self.len += 1;
        }
    }

    const fn check_limits(&mut self, limits: &Limits) {
        let rows = limits.rows();
        let mut index = 0;
        while index < ROWS {
            let (measure, range) = rows[index];
            let value = measure.of(&self.mode);
            if let Some(min) = range.min {
                self.note(value < min as u64, measure, Bound::Min(min as u64));
            }
            if let Some(max) = range.max {
                self.note(value > max as u64, measure, Bound::Max(max as u64));
            }
            index += 1;
        }
    }

    const fn check_link(&mut self, link: &Link) {
        let (line, links) = (self.mode.horizontal, link.pixels_per_clock());
        let shared = Bound::Links(links);
        self.note(!line.active.is_multiple_of(links as u16), Measure::HorizontalActive, shared);
        self.note(!line.total().is_multiple_of(links as u32), Measure::HorizontalTotal, shared);
        if let Some(capacity_bps) = link.capacity_bps() {
            let required_bps = link.required_bps(&self.mode);
            let bound = Bound::Bandwidth { required_bps, capacity_bps };
            self.note(required_bps > capacity_bps, Measure::PixelClock, bound);
        }
        if let Link::Dsi(dsi) = link {
            self.check_lanes(dsi);
        }
    }

    const fn check_lanes(&mut self, dsi: &Dsi) {
        let required_bps = dsi.lane_rate_bps(&self.mode);
        let is_burst = matches!(dsi.video_mode, Some(VideoMode::Burst));
        let limit_mbps = match dsi.lane_rate_mbps {
            Range { max: Some(max), .. } if required_bps > max as u64 * 1_000_000 => max,
            Range { min: Some(min), .. } if required_bps < min as u64 * 1_000_000 && !is_burst => {
                min
            }
            _ => return,
        };
        let bound = Bound::LaneRate { required_bps, limit_bps: limit_mbps as u64 * 1_000_000 };
        self.note(true, Measure::PixelClock, bound);
    }

    const fn check_fields(&mut self, format: EdidFormat) {
        let fields = format.fields(self.mode.interlaced);
        let mut index = 0;
        while index < FIELDS {
            let (measure, min, max) = fields[index];
            let value = measure.of(&self.mode);
            self.note(value < min, measure, Bound::FieldMin(format, min));
            self.note(value > max, measure, Bound::FieldMax(format, max));
            index += 1;
        }
    }
}

impl Iterator for Violations {
    type Item = Violation;

    fn next(&mut self) -> Option<Violation> {
        let (measure, bound) = (*self.found.get(self.taken)?)?;
        self.taken += 1;
        Some(Violation { measure, bound, mode: self.mode })
    }
}
