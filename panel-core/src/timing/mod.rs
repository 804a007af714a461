//! Video modes, and the checks that tell whether a panel can show one.

#[cfg(feature = "embedded-display-controller")]
mod controller;
mod rules;
mod violation;

#[cfg(feature = "embedded-display-controller")]
pub use controller::ControllerError;
pub use rules::{EdidFormat, Limits, Rules, Violations};
pub use violation::{Bound, Measure, Violation};

/// The level of a sync or enable signal while it is active.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Polarity {
    /// Active high.
    Positive,
    /// Active low.
    Negative,
}

/// One direction of a mode, in pixels or lines, in the order in which the parts are sent.
///
/// ```
/// use panel_core::{Axis, Polarity};
///
/// let polarity = Polarity::Negative;
/// let line = Axis { active: 480, front_porch: 8, sync: 4, back_porch: 40, polarity };
/// assert_eq!((line.sync_start(), line.sync_end()), (488, 492));
/// assert_eq!((line.blanking(), line.total()), (52, 532));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Axis {
    /// The length of the active picture.
    pub active: u16,
    /// From the end of the picture to the sync pulse.
    pub front_porch: u16,
    /// The width of the sync pulse.
    pub sync: u16,
    /// From the end of the sync pulse to the next picture.
    pub back_porch: u16,
    /// The level of the sync pulse.
    pub polarity: Polarity,
}

impl Axis {
    /// Both porches and the sync pulse.
    pub const fn blanking(&self) -> u32 {
        self.front_porch as u32 + self.sync as u32 + self.back_porch as u32
    }

    /// Where the sync pulse starts, counted from the first active pixel or line.
    pub const fn sync_start(&self) -> u32 {
        self.active as u32 + self.front_porch as u32
    }

    /// Where the sync pulse ends, counted from the first active pixel or line.
    pub const fn sync_end(&self) -> u32 {
        self.sync_start() + self.sync as u32
    }

    /// The picture and the blanking together.
    pub const fn total(&self) -> u32 {
        self.active as u32 + self.blanking()
    }
}

/// A video mode of the whole panel, however many links carry it.
///
/// The struct is complete and will not grow, so a mode of your own can start from a given one:
/// `Timing { pixel_clock_hz: 138_500_000, ..lcd::MODES[0] }`.
///
/// ```
/// panel_macros::panel!(mod lcd = "B156HW03");
///
/// let mode = lcd::MODES[0];
/// assert_eq!((mode.horizontal.sync_start(), mode.horizontal.total()), (1968, 2144));
/// assert_eq!(mode.frame_rate_millihertz(), 60_017);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Timing {
    /// Pixels a second, blanking included.
    pub pixel_clock_hz: u32,
    /// The timing of a line, in pixels.
    pub horizontal: Axis,
    /// The timing of a frame, in lines. In an interlaced mode, `active` counts the whole frame and
    /// the other values count one field.
    pub vertical: Axis,
    /// Whether a frame is sent as two fields, each with half a line more of blanking.
    pub interlaced: bool,
}

impl Timing {
    /// Lines from one frame to the next, with the blanking of both fields when interlaced.
    pub const fn lines_per_frame(&self) -> u32 {
        let second_field = if self.interlaced { self.vertical.blanking() + 1 } else { 0 };
        self.vertical.total() + second_field
    }

    /// The line rate in Hz, rounded down. It is 0 for a mode with no pixels.
    pub const fn line_rate_hz(&self) -> u32 {
        match self.pixel_clock_hz.checked_div(self.horizontal.total()) {
            Some(rate) => rate,
            None => 0,
        }
    }

    /// The frame rate in thousandths of a hertz, rounded to the nearest. An interlaced mode gives
    /// its field rate, and a mode with no pixels gives 0.
    ///
    /// ```
    /// panel_macros::panel!(mod lcd = "B156HW03");
    ///
    /// let mode = lcd::MODES[0];
    /// assert_eq!(mode.frame_rate_millihertz() / 1000, 60);
    /// assert_eq!(mode.line_rate_hz() / mode.lines_per_frame(), 60);
    /// ```
    pub const fn frame_rate_millihertz(&self) -> u64 {
        let pixels = self.horizontal.total() as u64 * self.lines_per_frame() as u64;
        let fields = if self.interlaced { 2 } else { 1 };
        match (self.pixel_clock_hz as u64 * fields * 1000 + pixels / 2).checked_div(pixels) {
            Some(rate) => rate,
            None => 0,
        }
    }

    /// The mode as one of `links` LVDS links sees it, or `None` if the active width or the total
    /// cannot be shared evenly.
    ///
    /// A porch or sync that does not divide is rounded down, and the back porch takes what is
    /// left, so the line keeps its length.
    ///
    /// ```
    /// panel_macros::panel!(mod lcd = "B156HW03");
    ///
    /// let one_link = lcd::MODES[0].per_link(2).unwrap();
    /// assert_eq!((one_link.pixel_clock_hz, one_link.horizontal.active), (70_000_000, 960));
    /// ```
    pub const fn per_link(&self, links: u8) -> Option<Self> {
        let (whole, links) = (self.horizontal, links as u16);
        if links == 0
            || !whole.active.is_multiple_of(links)
            || !whole.total().is_multiple_of(links as u32)
        {
            return None;
        }
        let (front_porch, sync) = (whole.front_porch / links, whole.sync / links);
        let back_porch = whole.blanking() / links as u32 - front_porch as u32 - sync as u32;
        Some(Self {
            pixel_clock_hz: self.pixel_clock_hz / links as u32,
            horizontal: Axis {
                active: whole.active / links,
                front_porch,
                sync,
                // With one link it is unchanged, and with more it is little over half.
                back_porch: back_porch as u16,
                polarity: whole.polarity,
            },
            ..*self
        })
    }
}
