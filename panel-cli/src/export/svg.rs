//! The power sequence, drawn as a datasheet draws it. Edges are evenly spaced, since the times
//! differ by a factor of a thousand. The picture has its own background, so any page suits it.

use panel_core::Level;
use panel_spec::__private::model::{Edge, Panel, Plan, Power, Role, Sequence};
use panel_spec::__private::printable;
use panel_spec::__private::quantity::Micros;

use crate::table::{span, time};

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
    path{fill:none;stroke:#1f2328;stroke-width:1.5;stroke-linejoin:round}\
    .active{fill:#ddf4ff;stroke:none}\
    .guide{stroke:#8c959f;stroke-width:.7;stroke-dasharray:3 3}\
    .span{stroke:#953800;stroke-width:1.2}";

struct Picture<'a> {
    sequence: &'a Sequence,
    plan: &'a Plan,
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

pub(super) fn draw(panel: &Panel) -> Result<String, String> {
    let Power { sequence, plan } = panel
        .power()
        .ok_or("the spec has no [sequence] to draw\nadd the datasheet's, or a `preset`")?;
    let left = 2 * MARGIN
        + sequence.signals.iter().map(|signal| signal.name.len() * CHARACTER).max().unwrap_or(0);
    let mut picture =
        Picture { sequence, plan, left, guides: String::new(), shapes: String::new() };
    let title = format!("{} power sequence", panel.name());
    picture.shapes += &text(MARGIN, 26, "name title", &title);
    (0..sequence.signals.len()).for_each(|step| picture.trace(step));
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
    fn count(&self) -> usize {
        self.sequence.signals.len()
    }

    /// Where an edge starts and ends. `again` is for the power-on after the power-off.
    fn extent(&self, edge: Edge, again: bool) -> [usize; 2] {
        // HPD falls with the signal before it, which powers it.
        if edge.level == Level::Off && edge.step > 0 && self.sequence.signal(edge).role == Role::Hpd
        {
            return self.extent(Edge { step: edge.step - 1, ..edge }, again);
        }
        let slot = match edge.level {
            Level::On => edge.step + if again { 2 * self.count() } else { 0 },
            Level::Off => 2 * self.count() - 1 - edge.step,
        };
        let start = self.left
            + SLOT / 2
            + slot * SLOT
            + if slot >= self.count() { SLOT / 2 } else { 0 }
            + if again { SLOT / 2 } else { 0 };
        [start, start + if self.sequence.ramp(edge).max_us > 0 { RAMP } else { 0 }]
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

    fn trace(&mut self, step: usize) {
        let (high, low, right) = (TOP + step * ROW, TOP + step * ROW + SWING, self.right());
        let ([rise, risen], [fall, fallen]) =
            [Level::On, Level::Off].map(|level| self.extent(Edge { step, level }, false)).into();
        let pulse = format!("L{risen} {high}H{fall}L{fallen} {low}");
        let again = match self.extent(Edge { step, level: Level::On }, true) {
            [rise, risen] if step <= self.last_again() => format!("H{rise}L{risen} {high}"),
            _ => String::new(),
        };
        self.guides += &path("active", &format!("M{rise} {low}{pulse}Z"));
        self.shapes +=
            &path("trace", &format!("M{} {low}H{rise}{pulse}{again}H{right}", self.left));
        self.shapes += &text(MARGIN, low - 6, "name", &self.sequence.signals[step].name);
    }

    fn times(&mut self) {
        let edges = [Level::On, Level::Off]
            .into_iter()
            .flat_map(|level| self.sequence.edges(level))
            .map(|edge| {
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
            self.guides +=
                &path("guide", &format!("M{x} {}V{}", TOP - 10, TOP + edge.step * ROW + SWING));
            self.shapes += &text(x, TOP - 14, "time", &label);
            if index == 0 || index == self.count() {
                self.shapes +=
                    &text(x, TOP - 30, "time", if index == 0 { "power on" } else { "power off" });
            }
        }
    }

    /// Draws each window in the first lane that has room. Returns the right and the bottom edge.
    fn windows(&mut self) -> (usize, usize) {
        let mut lanes: Vec<Vec<[usize; 2]>> = Vec::new();
        let first = TOP + self.count() * ROW + 14;
        for window in &self.sequence.windows {
            let from = self.extent(window.from, false);
            let to = window.to.map(|to| {
                (
                    to.step,
                    self.extent(to, window.from.level == Level::Off && to.level == Level::On)[0],
                )
            });
            let (start, (end_step, end)) =
                to.map_or((from[0], (window.from.step, from[1])), |to| (from[1], to));
            let limits = span::<Micros>(window.time_us)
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
            for (x, step) in [(start, window.from.step), (end, end_step)] {
                self.guides += &path("guide", &format!("M{x} {}V{y}", TOP + step * ROW));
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
