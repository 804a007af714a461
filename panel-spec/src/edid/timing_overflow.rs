//! A mode that an EDID's timing holds only rounded, or not at all, and the ways out.

use panel_core::timing::{Bound, EdidFormat, Measure, Violation};
use panel_core::{Axis, Limits, Rules, Timing};

use super::base::Derived;
use super::record::Record;
use super::timing::TimingLayout;
use crate::diagnostic::{Check, Report};
use crate::model::Mode;
use crate::quantity::Frequency;
use crate::spec::StatedAxis;

impl TimingLayout {
    /// [`Self::record`], or zeros and a report of what does not fit.
    pub(super) fn start(&self, mode: &Mode, derived: &Derived, report: &mut Report) -> Record {
        let Some(record) = self.record(&mode.stated) else {
            self.report_overflow(mode, derived, report);
            return Record::new(&[], self.size);
        };
        let stored = (i64::from(self.clock.get(&record.bytes)) + self.first) * self.clock_step_hz;
        if stored != mode.stated.pixel_clock_hz {
            let (stated, stored) =
                (Frequency::new(mode.stated.pixel_clock_hz), Frequency::new(stored));
            let message = format!("the EDID holds the pixel clock of {stated} as {stored}");
            let diagnostic =
                report.add(Check::EdidRounding, mode.place_of(Measure::PixelClock), message);
            diagnostic.within(&mode.node.place);
            if is_allowed(&Timing { pixel_clock_hz: stored.to_u32(), ..mode.timing }, derived) {
                diagnostic.help(format!("write {stored}, so that `MODES` and the EDID agree"));
            }
        }
        record
    }

    fn report_overflow(&self, mode: &Mode, derived: &Derived, report: &mut Report) {
        // `MODES` has borders in its porches and a late sync moved. The fields hold neither.
        let unrepaired = |stated: StatedAxis, axis: Axis| {
            let count = |value: i64| value.clamp(0, u16::MAX.into()) as u16;
            let back_porch = count(stated.back_porch + 2 * stated.border);
            Axis {
                front_porch: count(stated.front_porch),
                sync: count(stated.sync),
                back_porch,
                ..axis
            }
        };
        let timing = Timing {
            horizontal: unrepaired(mode.stated.horizontal, mode.timing.horizontal),
            vertical: unrepaired(mode.stated.vertical, mode.timing.vertical),
            ..mode.timing
        };
        let violations = Rules::new(Limits::NONE, None, Some(self.format)).violations(&timing);
        if violations.is_empty() {
            let message = match self.format {
                EdidFormat::Detailed => {
                    "a detailed timing holds borders up to 255, and an even height when interlaced"
                }
                _ => {
                    "a DisplayID timing holds no border, and needs a blanking and a whole step \
                     of the clock"
                }
            };
            report.add(Check::EdidField, &mode.node.place, message);
        }
        for violation in violations {
            report
                .add(Check::EdidField, mode.place_of(violation.measure), violation.to_string())
                .help(way_out(&violation, derived));
        }
    }
}

/// Whether the datasheet's limits allow `timing`.
fn is_allowed(timing: &Timing, derived: &Derived) -> bool {
    Rules::new(derived.limits.unwrap_or(Limits::NONE), None, None).violations(timing).is_empty()
}

/// `timing` with so much of a front porch moved to the back porch.
fn shifted(mut timing: Timing, porch: Measure, count: u64) -> Option<Timing> {
    let is_vertical = porch == Measure::VerticalFrontPorch;
    let axis = if is_vertical { &mut timing.vertical } else { &mut timing.horizontal };
    let count = u16::try_from(count).ok()?;
    axis.front_porch -= count;
    axis.back_porch = axis.back_porch.checked_add(count)?;
    Some(timing)
}

fn way_out(violation: &Violation, derived: &Derived) -> String {
    let value = violation.measure.of(&violation.mode);
    let Timing { horizontal, vertical, .. } = violation.mode;
    let is_position = |axis: Axis| axis.front_porch >= axis.active;
    match (violation.measure, violation.bound) {
        (measure, Bound::FieldMax(..))
            if measure != Measure::PixelClock
                && (is_position(horizontal) || is_position(vertical)) =>
        {
            "porches and syncs are widths; to state positions, write a `modeline`".into()
        }
        (
            porch @ (Measure::VerticalFrontPorch | Measure::HorizontalFrontPorch),
            Bound::FieldMax(_, most),
        ) if shifted(violation.mode, porch, value - most)
            .is_some_and(|it| is_allowed(&it, derived)) =>
        {
            let unit =
                if violation.measure == Measure::VerticalFrontPorch { "line" } else { "pixel" };
            let (excess, plural) = (value - most, if value - most == 1 { "" } else { "s" });
            format!(
                "move {excess} {unit}{plural} to the back porch; the total and the frame rate \
                 stay the same"
            )
        }
        (_, Bound::FieldMax(EdidFormat::Detailed, _)) => {
            "a DisplayID timing holds more: add `edid = { block = \"displayid\" }` to the mode"
                .into()
        }
        _ => {
            "change the value, or keep the mode out of the EDID with `edid = { block = \"none\" }`"
                .into()
        }
    }
}
