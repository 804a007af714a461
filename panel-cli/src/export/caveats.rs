//! What an export cannot keep or say. All of it goes into a comment, and what the user has to act
//! on is also a warning.

use panel_spec::internal::model::Panel;
use panel_spec::internal::{listed, printable};

/// The width of a comment's text.
const WIDTH: usize = 76;

#[derive(Default)]
pub struct Caveats {
    comments: Vec<String>,
    /// The sentences for the terminal.
    pub warnings: Vec<String>,
}

impl Caveats {
    /// Adds something that the user has to act on.
    pub(super) fn add(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        self.note(&sentence);
        self.warnings.push(sentence);
    }

    /// Adds something that is only good to know.
    pub(super) fn note(&mut self, sentence: impl Into<String>) {
        self.comments.push(sentence.into());
    }

    /// For a format that has no comment.
    pub(super) fn warn_of_all(&mut self) {
        self.warnings.clone_from(&self.comments);
    }

    pub(super) fn add_no_sequence(&mut self) {
        self.add("The spec has no power sequence: take the delays from the datasheet.");
    }

    /// Names the values of an export that are not the datasheet's: those under one of `tables`.
    pub(super) fn add_assumed(&mut self, panel: &Panel, tables: &[&str]) {
        for remark in &panel.sheet.assumed {
            let table = remark.subject.split('.').next().unwrap_or_default();
            if tables.contains(&table) {
                self.note(format!("Assumed: {}. {}", remark.subject, remark.text));
            }
        }
    }

    /// The notice at the top of a file of C or devicetree, with the caveats.
    pub(super) fn comment(&self, panel: &Panel) -> String {
        let mut text = format!("/* {} */\n", super::notice(panel));
        let windows = panel.sheet.sequence.iter().flat_map(|sequence| &sequence.windows);
        let ramps: Vec<_> = windows.filter(|it| it.to.is_none()).map(|it| it.label()).collect();
        let ramps = (!ramps.is_empty()).then(|| {
            format!("The board's hardware has to keep the ramps: {}.", listed(&ramps, "and"))
        });
        let sentences: Vec<_> = self.comments.iter().cloned().chain(ramps).collect();
        if !sentences.is_empty() {
            text += "\n/*\n";
            text.extend(sentences.iter().map(|sentence| wrapped(&safe(sentence))));
            text += " */\n";
        }
        text
    }
}

/// Text from a spec that cannot end a comment, start one, or make a trigraph or a joined line.
fn safe(text: &str) -> String {
    printable(text)
        .replace("*/", "* /")
        .replace("/*", "/ *")
        .replace("??", "? ?")
        .replace('\\', "|")
}

fn wrapped(sentence: &str) -> String {
    let (mut text, mut column) = (String::from(" *"), 0);
    for word in sentence.split_whitespace() {
        if column > 0 && column + word.len() > WIDTH {
            text += "\n *  ";
            column = 2;
        }
        text.extend([" ", word]);
        column += word.len() + 1;
    }
    text + "\n"
}
