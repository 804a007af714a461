//! The power sequence, drawn as a datasheet draws it. Edges are evenly spaced, since the times
//! differ by a factor of a thousand. The picture has its own background, so any page suits it.

use panel_core::Level;
use panel_spec::internal::model::{Anchor, Edge, Panel, Plan, Power, Rail, Role, Sequence, Window};
use panel_spec::internal::printable;
use panel_spec::internal::spec::sequence::Active;

use crate::table::{self, time};
use panel_import::error::Error;

const MARGIN: usize = 16;
const TOP: usize = 78;
/// From one edge to the next.
const SLOT: usize = 76;
const RAMP: usize = 22;
/// From one signal to the next, and the height of its trace.
const ROW: usize = 38;
const SWING: usize = 22;
/// From one row of windows to the next.
const LANE: usize = 36;
/// Room for one character, in any usual font at this size.
const CHARACTER: usize = 7;

const STYLE: &str = "\
    text{font:12px sans-serif;fill:#1f2328;text-anchor:middle}\
    .name{text-anchor:start}\
    .title{font-weight:bold;font-size:14px}\
    .time{fill:#0550ae}\
    .window{fill:#953800}\
    .reset{fill:#cf222e;font-size:10px}\
    path{fill:none;stroke:#1f2328;stroke-width:1.5;stroke-linejoin:round}\
    .active{fill:#ddf4ff;stroke:none}\
    .guide{stroke:#8c959f;stroke-width:.7;stroke-dasharray:3 3}\
    .span{stroke:#953800;stroke-width:1.2}";

struct Picture<'a> {
    sequence: &'a Sequence,
    plan: &'a Plan,
    rails: &'a [Rail],
    /// Where the traces start.
    left: usize,
    /// Guides go under everything else.
    guides: String,
    shapes: String,
}

fn text(x: usize, y: usize, class: &str, content: &str) -> String {
    let content =
        printable(content).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!("<text x=\"{x}\" y=\"{y}\" class=\"{class}\">{content}</text>\n")
}

fn path(class: &str, outline: &str) -> String {
    format!("<path class=\"{class}\" d=\"{outline}\"/>\n")
}

pub(super) fn draw(panel: &Panel) -> Result<String, Error> {
    let Power { sequence, plan } = panel.power().ok_or_else(|| {
        Error::new("the spec has no [sequence] to draw").help("add the datasheet's, or a `preset`")
    })?;
    let longest = sequence.signals.iter().map(|signal| table::signal(signal).len()).max();
    let (left, rails) = (2 * MARGIN + longest.unwrap_or(0) * CHARACTER, &panel.sheet.rails);
    let mut picture =
        Picture { sequence, plan, rails, left, guides: String::new(), shapes: String::new() };
    let title = format!("{} power sequence", panel.name());
    picture.shapes += &text(MARGIN, 26, "name title", &title);
    (0..sequence.signals.len()).for_each(|signal| picture.trace(signal));
    picture.times();
    let (right, bottom) = picture.windows();
    picture.shapes += &text(
        MARGIN,
        bottom + 8,
        "name",
        "Blue: the chosen times. Brown: the datasheet's windows. Not to scale.",
    );
    let (width, height) =
        (right.max(title.chars().count() * 9 + MARGIN).max(480) + MARGIN, bottom + 24);
    Ok(format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\">\n\
         <style>{STYLE}</style>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"#fff\" \
         stroke=\"#d0d7de\"/>\n{}{}</svg>\n",
        picture.guides, picture.shapes
    ))
}

impl Picture<'_> {
    /// Where an edge starts and ends. `again` is for the power-on after the power-off.
    fn extent(&self, edge: Edge, again: bool) -> [usize; 2] {
        let (on, off) = (self.sequence.steps.len(), self.sequence.edges(Level::Off));
        let start = match edge.level {
            Level::On if again => (on + off.len() + edge.step + 1) * SLOT,
            Level::On => edge.step * SLOT,
            Level::Off => {
                // HPD has no off edge of its own, and falls with the next one.
                let index = off.iter().position(|real| real.step <= edge.step).unwrap_or(0);
                if off[index] != edge {
                    return self.extent(off[index], again);
                }
                (on + index) * SLOT + SLOT / 2
            }
        };
        let start = self.left + SLOT / 2 + start;
        [start, start + if self.sequence.ramp(edge).max_us > 0 { RAMP } else { 0 }]
    }

    /// The top of the trace of the signal that makes `edge`.
    fn top(&self, edge: Edge) -> usize {
        TOP + self.sequence.index_of(edge) * ROW
    }

    /// The last step that is drawn going on again, so that each window has its end.
    fn last_again(&self) -> usize {
        let ends = self
            .sequence
            .windows
            .iter()
            .filter(|window| window.from.level == Level::Off)
            .filter_map(|window| window.to);
        ends.filter(|to| to.level == Level::On).map(|to| to.step).max().unwrap_or(0)
    }

    fn right(&self) -> usize {
        self.extent(Edge { step: self.last_again(), level: Level::On }, true)[0] + SLOT * 2 / 3
    }

    fn trace(&mut self, index: usize) {
        let signal = &self.sequence.signals[index];
        let (top, bottom) = (TOP + index * ROW, TOP + index * ROW + SWING);
        let is_negative = self.rails.iter().any(|it| it.name == signal.name && it.is_negative());
        let (off, on) = if is_negative { (top, bottom) } else { (bottom, top) };
        let changes = self.sequence.changes(index);
        let outline = |edges: &[Edge], again| -> String {
            let segment = |&edge: &Edge| {
                let [start, end] = self.extent(edge, again);
                let y = if self.sequence.drives(edge) == Level::On { on } else { off };
                format!("H{start}L{end} {y}")
            };
            edges.iter().map(segment).collect()
        };
        let mut repeated = changes.clone();
        repeated.retain(|edge| edge.level == Level::On && edge.step <= self.last_again());
        let (cycle, again) = (outline(&changes, false), outline(&repeated, true));
        let (left, right) = (self.left, self.right());
        self.guides += &path("active", &format!("M{left} {off}{cycle}Z"));
        self.shapes += &path("trace", &format!("M{left} {off}{cycle}{again}H{right}"));
        self.shapes += &text(MARGIN, bottom - 6, "name", &table::signal(signal));
        if let Some(active) = signal.active {
            self.mark_resets(&changes, active, bottom - 7);
        }
    }

    /// Names each stretch of the power-on in which a reset holds the panel.
    fn mark_resets(&mut self, changes: &[Edge], active: Active, y: usize) {
        let released = if active == Active::Low { Level::On } else { Level::Off };
        let mut since = self.left;
        for &edge in changes.iter().filter(|edge| edge.level == Level::On) {
            let [start, end] = self.extent(edge, false);
            if self.sequence.drives(edge) == released {
                self.shapes += &text((since + start) / 2, y, "reset", "in reset");
            }
            since = end;
        }
    }

    /// Where a window's line starts and ends, each with the edge that it is of.
    fn ends(&self, window: &Window) -> [(usize, Edge); 2] {
        let at = |edge, again, anchor| {
            let [start, end] = self.extent(edge, again);
            (if anchor == Anchor::Start { start } else { end }, edge)
        };
        let Some(to) = window.to else {
            return [Anchor::Start, Anchor::End].map(|anchor| at(window.from, false, anchor));
        };
        let again = window.from.level == Level::Off && to.level == Level::On;
        [at(window.from, false, window.from_anchor), at(to, again, window.to_anchor)]
    }

    fn times(&mut self) {
        let edges = self.sequence.cycle().into_iter().map(|edge| {
            let bound = if self.sequence.signal(edge).role == Role::Hpd { "≤ " } else { "" };
            (edge, false, format!("{bound}{}", time(self.plan.at_us(edge))))
        });
        let next = (
            Edge { step: 0, level: Level::On },
            true,
            format!("+{}", time(self.plan.off_time_us())),
        );
        for (index, (edge, again, label)) in
            edges.chain([next]).collect::<Vec<_>>().into_iter().enumerate()
        {
            let x = self.extent(edge, again)[0];
            self.guides += &path("guide", &format!("M{x} {}V{}", TOP - 10, self.top(edge) + SWING));
            self.shapes += &text(x, TOP - 14, "time", &label);
            if index == 0 || index == self.sequence.steps.len() {
                self.shapes +=
                    &text(x, TOP - 30, "time", if index == 0 { "power on" } else { "power off" });
            }
        }
    }

    /// Draws each window in the first lane that has room. Returns the right and the bottom edge.
    fn windows(&mut self) -> (usize, usize) {
        let mut lanes: Vec<Vec<[usize; 2]>> = Vec::new();
        let first = TOP + self.sequence.signals.len() * ROW + 14;
        for window in &self.sequence.windows {
            let ends @ [(start, _), (end, _)] = self.ends(window);
            let limits = table::limits(window)
                .replace("at least", "≥")
                .replace("at most", "≤")
                .replace(" ms to ", "–");
            let half = (window.label().chars().count().max(limits.chars().count()) * CHARACTER / 2)
                .max((end - start) / 2);
            let middle = ((start + end) / 2).max(half + MARGIN);
            let taken = [middle - half, middle + half];
            let is_free = |lane: &Vec<[usize; 2]>| {
                lane.iter().all(|other| other[1] <= taken[0] || taken[1] <= other[0])
            };
            let lane = lanes.iter().position(is_free).unwrap_or(lanes.len());
            lanes.resize(lanes.len().max(lane + 1), Vec::new());
            lanes[lane].push(taken);

            let y = first + lane * (LANE + 6);
            for (x, edge) in ends {
                self.guides += &path("guide", &format!("M{x} {}V{y}", self.top(edge)));
            }
            self.shapes += &path("span", &format!("M{start} {}v8m0 -4H{end}m0 -4v8", y - 4));
            // A patch keeps the guides of lower lanes out of the text.
            let width = limits.chars().count() * CHARACTER;
            self.shapes += &format!(
                "<rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"14\" fill=\"#fff\"/>\n",
                middle - width / 2,
                y + 6
            );
            self.shapes += &(text(middle, y - 6, "window", window.label())
                + &text(middle, y + 17, "window", &limits));
        }
        (
            lanes.iter().flatten().map(|taken| taken[1]).fold(self.right(), usize::max),
            first + lanes.len() * (LANE + 6),
        )
    }
}
