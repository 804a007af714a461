//! One direction of a mode, from its own keys and the typical column.

use panel_core::timing::Measure;
use panel_core::{Polarity, Range};

use super::blanking::{Figures, Mismatch, PartLimits};
use super::mode_context::Context;
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Direction, Remark};
use crate::quantity::Count;
use crate::source::Node;
use crate::spec::table::report_missing;
use crate::spec::{Optional, StatedAxis, video};

/// What a mode says of one direction.
pub(super) struct Source<'a> {
    pub(super) direction: Direction,
    pub(super) keys: Option<&'a At<video::Axis>>,
    /// The mode's table.
    pub(super) mode: &'a Node,
    /// Whether the typical column fills in what the keys leave open.
    pub(super) is_typical: bool,
    pub(super) is_interlaced: bool,
}

/// Picks one of the [`Figures`].
type Slot = fn(&mut Figures) -> &mut Option<i64>;

impl Source<'_> {
    fn place(&self) -> &Place {
        self.keys.map_or(&self.mode.place, |keys| &keys.place)
    }

    pub(super) fn polarity(&self) -> Option<Polarity> {
        Some(self.keys?.polarity.as_ref()?.value.into())
    }

    /// A split that it has to choose is added to `assumed`.
    pub(super) fn read(
        &self,
        context: &Context<'_>,
        assumed: &mut Vec<Remark>,
        report: &mut Report,
    ) -> Option<StatedAxis> {
        let border = self.keys.and_then(|keys| count(&keys.border)).unwrap_or(0);
        let mut figures = self.keys.map(|keys| stated(keys)).unwrap_or_default();
        let counts_fields = self.is_interlaced && self.direction.name == Direction::VERTICAL.name;
        if counts_fields && (self.is_typical || figures.total.or(figures.blanking).is_some()) {
            let message = "an interlaced mode states the porches and the sync of one field";
            report.add(Check::Value, self.place(), message);
            return None;
        }
        if let Err(Mismatch { key, stated, actual }) = figures.complete(2 * border) {
            let node = self.mode.get(self.direction.name).and_then(|axis| axis.get(key));
            let message = format!("`{key}` is {stated}, and the other figures make it {actual}");
            report.add(Check::Value, node.map_or(self.place(), |node| &node.place), message);
            return None;
        }
        if self.is_typical {
            self.add_typical(&mut figures, 2 * border, context);
        }
        if figures.active.and(figures.blanking).is_none() {
            self.report_open(&figures, context, report);
            return None;
        }
        let given = figures;
        if figures.sync.and(figures.front_porch).is_none() {
            figures.split(2 * border, &self.part_limits(context))?;
            assumed.push(self.remark(&figures)?);
            self.check_split(&given, context, report);
        }
        let axis = StatedAxis {
            active: figures.active?,
            front_porch: figures.front_porch?,
            sync: figures.sync?,
            back_porch: figures.back_porch?,
            border,
            polarity: self.polarity().unwrap_or(Polarity::Negative),
        };
        if axis.front_porch < 0 || axis.sync < 0 || figures.blanking? < 0 {
            let message =
                format!("the {} parts add up to more than their stated sum", self.direction.name);
            report.add(Check::Value, self.place(), message);
            return None;
        }
        Some(axis)
    }

    /// Takes each typical value that does not yet follow from the others.
    fn add_typical(&self, figures: &mut Figures, borders: i64, context: &Context<'_>) {
        let rows = self.direction;
        let first: [(Measure, Slot); 2] =
            [(rows.active, |it| &mut it.active), (rows.sync_and_back_porch, |it| &mut it.lead)];
        let sums: [(Measure, Slot); 2] =
            [(rows.total, |it| &mut it.total), (rows.blanking, |it| &mut it.blanking)];
        let parts: [(Measure, Slot); 3] = [
            (rows.front_porch, |it| &mut it.front_porch),
            (rows.sync, |it| &mut it.sync),
            (rows.back_porch, |it| &mut it.back_porch),
        ];
        // Where a table does not add up, its total is the most likely to be right. But a mode that
        // states a front porch of its own means to change the total, and not to move the picture.
        let order = match figures.front_porch {
            Some(_) => [&first[..], &parts, &sums].concat(),
            None => [&first[..], &sums, &parts].concat(),
        };
        for (measure, slot) in order {
            if slot(figures).is_none() {
                *slot(figures) = context.typical(measure);
                // A figure that did not follow from the others cannot contradict them.
                let _ = figures.complete(borders);
            }
        }
    }

    fn report_open(&self, figures: &Figures, context: &Context<'_>, report: &mut Report) {
        let name = self.direction.name;
        if self.is_typical {
            let what = if figures.active.is_none() { "active size" } else { "total or blanking" };
            let message = format!("the typical column of [limits] gives no {name} {what}");
            let diagnostic = report.add(Check::MissingKey, self.place(), message);
            diagnostic.help("state it in a `[[mode]]`");
            if context.is_dsi {
                diagnostic.help(
                    "if the datasheet has no porches, the panel may use DSI's command mode, which \
                     a spec cannot describe: do not invent them",
                );
            }
            return;
        }
        let Some(axis) = self.mode.get(name) else { return };
        let mut needed = vec![("active", figures.active)];
        if figures.blanking.or(figures.total).is_none() {
            needed.push(("front_porch", figures.front_porch));
            needed.push(("sync", figures.sync.or(figures.lead)));
            needed.push(("back_porch", figures.back_porch.or(figures.lead)));
        }
        for (key, _) in needed.into_iter().filter(|(_, figure)| figure.is_none()) {
            report_missing(axis, key, report);
        }
    }

    fn part_limits(&self, context: &Context<'_>) -> PartLimits {
        let row = |measure| context.table.map_or(Range::ANY, |table| table.whole(measure));
        let is_line = self.direction.name == Direction::HORIZONTAL.name;
        PartLimits {
            front_porch: row(self.direction.front_porch),
            sync: row(self.direction.sync),
            back_porch: row(self.direction.back_porch),
            lead: row(self.direction.sync_and_back_porch),
            step: if is_line { context.links.into() } else { 1 },
            longest: if is_line { 1023 } else { 63 },
        }
    }

    fn remark(&self, figures: &Figures) -> Option<Remark> {
        let index = if self.mode.place.key() == "limits" { "0" } else { self.mode.place.key() };
        let text = format!(
            "The split of a blanking of {} into front porch {}, sync {} and back porch {}.",
            figures.blanking?, figures.front_porch?, figures.sync?, figures.back_porch?
        );
        Some(Remark { subject: format!("mode.{index}.{}", self.direction.name), text })
    }

    /// A panel that goes by its syncs starts the picture a fixed time after each.
    fn check_split(&self, given: &Figures, context: &Context<'_>, report: &mut Report) {
        let lead = self.part_limits(context).lead;
        let is_placed = given.lead.is_some() || (lead.min.is_some() && lead.min == lead.max);
        if let (Some(At { value: false, place }), false) = (context.de_only, is_placed) {
            let name = self.direction.name;
            let message =
                format!("the {name} back porch is a guess, and it sets the picture's position");
            report
                .add(Check::ModeSplit, self.place(), message)
                .also(place, "the panel uses its sync signals")
                .help("state `sync_and_back_porch` from the datasheet");
        }
    }
}

fn count(value: &Optional<Count>) -> Option<i64> {
    value.as_ref().map(|count| count.get())
}

fn stated(keys: &video::Axis) -> Figures {
    Figures {
        active: count(&keys.active),
        front_porch: count(&keys.front_porch),
        sync: count(&keys.sync),
        back_porch: keys.back_porch.as_ref().map(|count| count.get()),
        lead: count(&keys.sync_and_back_porch),
        blanking: count(&keys.blanking),
        total: count(&keys.total),
    }
}
