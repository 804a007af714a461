//! `panel diff`: what happens when a board that was made for one panel gets another.

mod pins;
mod sequence;
mod supplies;
mod video;

use panel_spec::internal::model::Panel;
use panel_spec::internal::printable;

use crate::table::columns;

/// How much a difference matters, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    /// The panel or the board can come to harm.
    Danger,
    /// The picture will be missing or wrong.
    Breaks,
    /// It depends on what the board does, or a spec does not say.
    Check,
    /// It does no harm.
    Note,
}

/// The two panels, and the differences so far.
struct Comparison<'a> {
    old: &'a Panel,
    new: &'a Panel,
    found: Vec<(Weight, String, String)>,
}

impl<'a> Comparison<'a> {
    fn add(&mut self, weight: Weight, topic: impl Into<String>, text: String) {
        self.found.push((weight, topic.into(), text));
    }

    /// One part of both panels. Where only one has it, that is noted.
    fn both<T>(&mut self, topic: &str, part: impl Fn(&'a Panel) -> Option<T>) -> Option<(T, T)> {
        let (old, new) = (part(self.old), part(self.new));
        if old.is_some() != new.is_some() {
            let name = if old.is_none() { self.old.name() } else { self.new.name() };
            self.add(Weight::Check, topic, format!("the spec of {name} does not say"));
        }
        old.zip(new)
    }

    /// The same, for a part that no answer is sure without.
    fn needed<T>(&mut self, topic: &str, part: impl Fn(&'a Panel) -> Option<T>) -> Option<(T, T)> {
        if part(self.old).or(part(self.new)).is_none() {
            self.add(Weight::Check, topic, "neither spec says".into());
        }
        self.both(topic, part)
    }
}

/// Whether one panel can take another's place.
pub struct Answer {
    pub text: String,
    /// Whether something is a danger, or breaks.
    pub is_no: bool,
}

pub fn compare(old: &Panel, new: &Panel) -> Answer {
    let mut comparison = Comparison { old, new, found: Vec::new() };
    pins::compare(&mut comparison);
    video::compare(&mut comparison);
    supplies::compare(&mut comparison);
    sequence::compare(&mut comparison);

    let mut found = comparison.found;
    found.sort_by_key(|(weight, ..)| *weight);
    let verdict = match found.first().map(|(weight, ..)| weight) {
        Some(Weight::Danger) => "No. Do not plug it in.",
        Some(Weight::Breaks) => "Not without changes.",
        Some(Weight::Check) => "Perhaps. Check the points below.",
        Some(Weight::Note) | None => "Yes.",
    };
    let is_no = found.first().is_some_and(|(weight, ..)| *weight <= Weight::Breaks);
    let rows: Vec<_> = found
        .into_iter()
        .map(|(weight, topic, text)| vec![format!("{weight:?}").to_lowercase(), topic, text])
        .collect();
    let gap = if rows.is_empty() { "" } else { "\n" };
    let text = format!(
        "Can {} take the place of {}? {verdict}\n{gap}{}",
        printable(new.name()),
        printable(old.name()),
        columns(&rows, "")
    );
    Answer { text, is_no }
}
