//! `[[mode]]`: reading each mode.

use panel_core::timing::Measure;

use super::axis;
use super::mode_context::Context;
use crate::diagnostic::{At, Check, Report, nearest};
use crate::model::{Direction, Mode, Remark};
use crate::quantity::{FrameRate, Frequency};
use crate::size_limit;
use crate::source::Node;
use crate::spec::modeline::Modeline;
use crate::spec::table::{reject_unknown_key, reject_unknown_keys};
use crate::spec::{Block, Spec, StatedMode, Syncs, Value, video};

/// What has to be chosen for a mode is added to `assumed`.
pub(super) fn read(
    spec: &Spec,
    root: &Node,
    context: &Context<'_>,
    assumed: &mut Vec<Remark>,
    report: &mut Report,
) -> Vec<Mode> {
    let mut reader = Reader { context, assumed, report };
    match (&spec.mode, root.get("mode"), root.get("limits")) {
        (Some(list), ..) if list.len() > size_limit::MODES => {
            let (count, most) = (list.len(), size_limit::MODES);
            let message = format!("{count} modes are over the limit of {most}");
            report.add(Check::SizeLimit, &list.place, message);
            Vec::new()
        }
        (Some(list), Some(nodes), _) => {
            let read =
                |keys: &At<video::Mode>| reader.mode(Some(keys), nodes.find(keys.place.key())?);
            list.iter().filter_map(read).collect()
        }
        (_, None, Some(limits)) if !reader.report.is_misspelt("mode") => {
            reader.mode(None, &Node::empty(&limits.place)).into_iter().collect()
        }
        _ => Vec::new(),
    }
}

struct Reader<'a> {
    context: &'a Context<'a>,
    assumed: &'a mut Vec<Remark>,
    report: &'a mut Report,
}

impl Reader<'_> {
    /// With no `keys`, the typical column stands as the mode.
    fn mode(&mut self, keys: Option<&video::Mode>, node: &Node) -> Option<Mode> {
        let block = block(node, self.report);
        let Modeline { mode: stated, syncs } = match node.get("modeline") {
            Some(modeline) => {
                check_modeline_is_alone(node, modeline, self.report);
                keys?.modeline.as_deref()?.clone()
            }
            None => self.fields(keys, node)?,
        };
        let sound =
            stated.pixel_clock_hz > 0 && stated.horizontal.active > 0 && stated.vertical.active > 0;
        let timing = stated.timing().filter(|_| sound);
        if timing.is_none() {
            let message = if sound {
                "a mode's counts must be 0 to 65535, and its total must be at least its active size"
            } else {
                "a mode's pixel clock and active size cannot be 0"
            };
            self.report.add(Check::Value, &node.place, message);
        }
        let is_preferred = keys.is_none() || node.place.key() == "0";
        Some(Mode {
            timing: timing?,
            stated,
            block: block?,
            syncs,
            is_preferred,
            node: node.clone(),
        })
    }

    fn fields(&mut self, keys: Option<&video::Mode>, node: &Node) -> Option<Modeline> {
        let is_typical = keys.is_none_or(|keys| keys.typical.as_deref() == Some(&true));
        let interlaced = keys.is_some_and(|keys| keys.interlaced.as_deref() == Some(&true));
        if !self.is_readable(is_typical, node) {
            return None;
        }
        let source = |direction, keys| axis::Source {
            direction,
            keys,
            mode: node,
            is_typical,
            is_interlaced: interlaced,
        };
        let line = source(Direction::HORIZONTAL, keys.and_then(|keys| keys.horizontal.as_ref()));
        let frame = source(Direction::VERTICAL, keys.and_then(|keys| keys.vertical.as_ref()));
        let [horizontal, vertical] =
            [&line, &frame].map(|axis| axis.read(self.context, self.assumed, self.report));
        let mut mode = StatedMode {
            pixel_clock_hz: 0,
            horizontal: horizontal?,
            vertical: vertical?,
            interlaced,
        };
        mode.pixel_clock_hz = match keys.and_then(|keys| keys.pixel_clock.as_ref()) {
            Some(clock) => clock.get(),
            None => self.typical_clock_hz(&mode, node)?,
        };
        Some(Modeline {
            mode,
            syncs: Syncs { horizontal: line.polarity(), vertical: frame.polarity() },
        })
    }

    /// Whether all that the mode rests on could be read, and is there.
    fn is_readable(&mut self, is_typical: bool, node: &Node) -> bool {
        let (path, report) = (node.place.path(), &mut *self.report);
        if is_typical {
            let is_counted = self.context.table.is_none_or(|table| table.counting.is_some());
            return is_counted && [&path, "limits", "panel"].iter().all(|it| report.is_intact(it));
        }
        const NEEDED: [&str; 3] = ["pixel_clock", "horizontal", "vertical"];
        if report.is_intact(&path) {
            for key in NEEDED.iter().filter(|key| node.get(key).is_none()) {
                let message = format!("`{path}` has no `{key}`, and no `modeline`");
                report.add(Check::MissingKey, &node.place, message);
            }
        }
        NEEDED
            .iter()
            .all(|key| node.get(key).is_some() && report.is_intact(&format!("{path}.{key}")))
    }

    fn typical_clock_hz(&mut self, mode: &StatedMode, node: &Node) -> Option<i64> {
        /// The finest clock that every EDID holds.
        const STEP_HZ: i128 = 10_000;
        if let Some(clock_hz) = self.context.typical(Measure::PixelClock) {
            return Some(clock_hz);
        }
        let Some(millihertz) = self.context.typical(Measure::FrameRate) else {
            let message = "the typical column of [limits] gives no clock and no frame rate";
            self.report
                .add(Check::MissingKey, &node.place, message)
                .help("state one in a `[[mode]]`");
            return None;
        };
        let [line, frame] = [mode.horizontal, mode.vertical].map(|it| it.active + it.blanking());
        let exact_hz = i128::from(line) * i128::from(frame) * i128::from(millihertz) / 1000;
        // A rate that is also a limit must not be rounded past.
        let rates = self.context.limits.frame_rate_millihertz;
        let is_limit = rates.typ == rates.min || rates.typ == rates.max;
        let clock_hz =
            if is_limit { exact_hz } else { (exact_hz + STEP_HZ / 2) / STEP_HZ * STEP_HZ };
        let clock = Frequency::new(clock_hz.try_into().unwrap_or(i64::MAX));
        let text = format!("{clock}, from the typical {}.", FrameRate::new(millihertz));
        self.assumed.push(Remark { subject: format!("{}.pixel_clock", node.place.path()), text });
        Some(clock.get())
    }
}

/// Where the EDID stores a mode. `None` if a slip hides that.
fn block(mode: &Node, report: &mut Report) -> Option<Block> {
    let Some(options) = mode.get("edid") else {
        return (!report.is_misspelt(&format!("{}.edid", mode.place.path())))
            .then_some(Block::Base);
    };
    let Some(node) = options.get("block") else {
        let is_slip = |entry: &&Node| nearest(entry.place.key(), &["block"]).is_some();
        let Some(slip) = options.entries().iter().find(is_slip) else { return Some(Block::Base) };
        reject_unknown_key(options, slip, &["block"], report);
        return None;
    };
    let block = Block::read(node, report)?;
    // The encoder checks the other keys, and never sees a mode that is not stored.
    if block == Block::None {
        reject_unknown_keys(options, &["block"], report);
    }
    Some(block)
}

fn check_modeline_is_alone(mode: &Node, modeline: &Node, report: &mut Report) {
    const FIELDS: [&str; 5] = ["pixel_clock", "horizontal", "vertical", "interlaced", "typical"];
    let Some(field) = FIELDS.iter().find_map(|key| mode.get(key)) else { return };
    let message = format!("`{}` repeats a value of the modeline", field.place.key());
    report
        .add(Check::Value, &field.place.of_key(), message)
        .also(&modeline.place, "the modeline")
        .help(
            "state a mode either as a modeline or by its keys; to replace an inherited mode, \
             list all of them with `[[mode]]`",
        );
}
