//! A diagnostic as text, with its lines of the spec.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Diagnostic, Place, Severity, Source};

/// Where the text goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A file or a pipe.
    Plain,
    /// A terminal.
    Color,
    /// A message of the compiler's, which puts its own `error:` in front.
    Bare,
}

/// `text` on one line, with nothing in it that steers a terminal or reorders what is shown.
pub fn printable(text: &str) -> String {
    let steers =
        |c: char| matches!(c.into(), 0x2028..=0x202E | 0x2066..=0x2069 | 0xFFFE..=0xFFFFu32);
    text.chars().map(|c| if c.is_control() || steers(c) { ' ' } else { c }).collect()
}

impl Diagnostic {
    /// The message, the snippets and the help.
    pub fn render(&self, style: Style) -> String {
        let level = match self.severity {
            Severity::Fatal | Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let level = if style == Style::Bare { level.no_name() } else { level };
        let mut group = Group::with_title(level.primary_title(printable(&self.message)));

        let mut sources: Vec<&Source> = Vec::new();
        for place in self.places() {
            if !sources.iter().any(|&known| std::ptr::eq(known, place.source())) {
                sources.push(place.source());
                group = group.element(self.snippet(place.source()));
            }
        }
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(printable(help))));
        if let Some(line) = self.waiver_line().filter(|_| self.offers_waiver) {
            let note = format!("if it is meant, add under [waivers]: {line} = \"why\"");
            group = group.element(Level::NOTE.message(printable(&note)));
        }
        let renderer = if style == Style::Color { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(160).render(&[group])
    }

    /// The key of the waiver that would accept this finding, if one can.
    pub fn waiver_line(&self) -> Option<String> {
        (self.check.is_waivable() && !self.scope.is_empty())
            .then(|| format!("{}.\"{}\"", self.check.name(), self.scope))
    }

    fn snippet<'a>(&self, source: &'a Source) -> Snippet<'a, Annotation<'a>> {
        let here = |place: &Place| std::ptr::eq(place.source(), source);
        let primary = self.place.iter().map(|place| (place, AnnotationKind::Primary, None));
        let related =
            self.related.iter().map(|(place, label)| (place, AnnotationKind::Context, Some(label)));
        let marks: Vec<_> = primary
            .chain(related)
            .filter(|(place, ..)| here(place))
            .map(|(place, kind, label)| (first_line(&source.text, place.span()), kind, label))
            .collect();

        // The renderer's work grows with the text that it is given, so it gets only what it needs.
        let first = marks.iter().map(|(span, ..)| span.start).min().unwrap_or(0);
        let last = marks.iter().map(|(span, ..)| span.end).max().unwrap_or(0);
        let start = source.text[..first].rfind('\n').map_or(0, |newline| newline + 1);
        let end =
            source.text[last..].find('\n').map_or(source.text.len(), |newline| last + newline);
        let annotations = marks.into_iter().map(|(span, kind, label)| {
            kind.span(span.start - start..span.end - start)
                .label(label.map(|label| printable(label)))
        });
        Snippet::source(&source.text[start..end])
            .line_start(source.text[..start].matches('\n').count() + 1)
            .path(printable(&source.name))
            .annotations(annotations)
    }
}

/// The part of `span` that is on its first line, on whole characters.
fn first_line(text: &str, span: Range<usize>) -> Range<usize> {
    let floor = |at: usize| {
        (0..=at.min(text.len())).rev().find(|&at| text.is_char_boundary(at)).unwrap_or(0)
    };
    let (start, end) = (floor(span.start), floor(span.end.max(span.start)));
    start..text[start..end].find('\n').map_or(end, |newline| start + newline)
}
