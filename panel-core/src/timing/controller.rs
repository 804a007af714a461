//! Conversion for the `embedded-display-controller` crate.

use core::fmt;

use embedded_display_controller::DisplayConfiguration;

use super::{Polarity, Timing};
use crate::ClockEdge;

/// Why a mode has no `DisplayConfiguration`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum ControllerError {
    /// The configuration cannot say that a mode is interlaced.
    Interlaced,
    /// A sync or an active size is 0. Drivers write each size minus one to its register.
    Zero,
    /// A total is above 65,535. Drivers add the parts up in 16 bits.
    TooLarge,
}

impl fmt::Display for ControllerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Interlaced => "the mode is interlaced",
            Self::Zero => "a sync or an active size is 0",
            Self::TooLarge => "a total is above 65535",
        })
    }
}

impl core::error::Error for ControllerError {}

impl Timing {
    /// The mode as a `DisplayConfiguration`, for a panel whose DE has the polarity `data_enable`
    /// and that samples on `sample_edge`. The pixel clock is set separately, in the clock tree.
    ///
    /// The last two flags follow the STM32 LTDC, to whose DEPOL and PCPOL bits `stm32h7xx-hal`
    /// copies them. They are set as Linux's and U-Boot's LTDC drivers set those bits: for a DE that
    /// is active low, and for driving on the falling edge, which suits sampling on the rising one.
    ///
    /// ```
    /// use panel_core::{ClockEdge, Polarity};
    /// panel_macros::panel!(mod lcd = "AT070TN92");
    ///
    /// let config = lcd::MODES[0].display_configuration(Polarity::Positive, ClockEdge::Falling);
    /// assert_eq!(config.unwrap().active_width, 800);
    /// ```
    pub const fn display_configuration(
        &self,
        data_enable: Polarity,
        sample_edge: ClockEdge,
    ) -> Result<DisplayConfiguration, ControllerError> {
        let (h, v) = (&self.horizontal, &self.vertical);
        if self.interlaced {
            return Err(ControllerError::Interlaced);
        }
        if h.active == 0 || h.sync == 0 || v.active == 0 || v.sync == 0 {
            return Err(ControllerError::Zero);
        }
        if h.total() > u16::MAX as u32 || v.total() > u16::MAX as u32 {
            return Err(ControllerError::TooLarge);
        }
        Ok(DisplayConfiguration {
            active_width: h.active,
            active_height: v.active,
            h_back_porch: h.back_porch,
            h_front_porch: h.front_porch,
            v_back_porch: v.back_porch,
            v_front_porch: v.front_porch,
            h_sync: h.sync,
            v_sync: v.sync,
            h_sync_pol: matches!(h.polarity, Polarity::Positive),
            v_sync_pol: matches!(v.polarity, Polarity::Positive),
            not_data_enable_pol: matches!(data_enable, Polarity::Negative),
            pixel_clock_pol: matches!(sample_edge, ClockEdge::Rising),
        })
    }
}
