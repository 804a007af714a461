//! `[connector.pins]`, and what the pins say of the link.

use std::collections::BTreeSet;

use panel_spec::internal::model::MAIN_RAIL;
use panel_spec::internal::spec::video::InterfaceType;

use super::page::Line;
use super::pin_names::{self, Function, SerialLink};
use super::pin_table::{self, PinRow};
use crate::pattern::pattern;
use crate::section::Section;
use crate::toml::{Table, Value};

/// The functions that several pins may have.
const SHARED: [&str; 11] = [
    "nc", "reserved", "ground", "led-ground", "vdd", "rail", "vled", "touch-power", "red", "green",
    "blue",
];

struct Pin<'a> {
    row: PinRow<'a>,
    /// `None` if it is not certain.
    function: Option<Function>,
}

impl Pin<'_> {
    fn word(&self) -> &str {
        self.function.as_ref().map_or("", Function::word)
    }

    /// Whether the connector of a touch screen or a backlight would not have it.
    fn is_only_of_a_panel(&self) -> bool {
        ["link0-data0+", "lane0+", "pixel-clock", "hsync", "de", "red", "spi-select"]
            .contains(&self.word())
    }
}

/// The pins of the panel's own connector.
pub(super) struct Pins<'a> {
    all: Vec<Pin<'a>>,
    /// The pages that have another table of pins.
    other_pages: BTreeSet<usize>,
}

impl<'a> Pins<'a> {
    pub(super) fn of(lines: &'a [Line<'a>]) -> Self {
        let mut tables = pin_table::find(lines);
        tables.sort_by_key(|rows| std::cmp::Reverse(rows.last().map(|row| *row.numbers.end())));
        let link = SerialLink::of(lines);
        let pin = |row: PinRow<'a>| Pin {
            function: pin_names::function(&row.name, &row.description, link),
            row,
        };
        let mut pins = Self { all: Vec::new(), other_pages: BTreeSet::new() };
        for rows in tables {
            let page = rows[0].line.page;
            let table: Vec<_> = rows.into_iter().map(pin).collect();
            if pins.all.is_empty() && table.iter().any(Pin::is_only_of_a_panel) {
                pins.all = table;
            } else {
                pins.other_pages.insert(page);
            }
        }
        pins.drop_doubtful();
        pins
    }

    fn has(&self, word: &str) -> bool {
        self.all.iter().any(|pin| pin.word() == word)
    }

    /// Takes back each function that the other pins put in doubt.
    fn drop_doubtful(&mut self) {
        let is_doubtful = |pin: &Pin<'_>| {
            let word = pin.word();
            let twins = || self.all.iter().filter(|other| other.word() == word);
            let is_doubled = twins().map(|it| it.row.numbers.clone().count()).sum::<usize>() > 1;
            // Some makers count their pairs from 1.
            let first_pair = match word.split_once("-data") {
                Some((link, _)) if link.starts_with("link") => Some(format!("{link}-data0+")),
                _ => word.starts_with("lane").then(|| "lane0+".into()),
            };
            // A connector may also have the clock of a serial bus.
            let is_other_clock = word == "pixel-clock" && !self.has("de") && !self.has("hsync");
            is_other_clock || (is_doubled && !SHARED.contains(&word))
                || (word == "vdd" && twins().any(|other| other.row.name != pin.row.name))
                // Beside bare LEDs, such a pin is an output of the controller.
                || (word == "pwm" && !self.has("enable"))
                || first_pair.is_some_and(|it| !self.has(&it))
        };
        let doubtful: Vec<_> = self.all.iter().map(is_doubtful).collect();
        for (pin, _) in self.all.iter_mut().zip(doubtful).filter(|(_, it)| *it) {
            pin.function = None;
        }
    }

    /// The names of the supplies that have a pin.
    pub(super) fn rails(&self) -> Vec<String> {
        let name = |pin: &Pin<'_>| match pin.word() {
            "rail" => Some(rail_name(&pin.row.name)),
            word => (word == MAIN_RAIL).then(|| word.into()),
        };
        self.all.iter().filter_map(name).collect()
    }

    pub(super) fn lvds_links(&self) -> usize {
        (0..2).filter(|link| self.has(&format!("link{link}-clock+"))).count()
    }

    pub(super) fn link(&self) -> Option<InterfaceType> {
        let marks = [
            ("link0-clock+", InterfaceType::Lvds),
            ("aux+", InterfaceType::Edp),
            ("dsi-clock+", InterfaceType::Dsi),
            ("pixel-clock", InterfaceType::Dpi),
        ];
        let mut found = marks.into_iter().filter(|(word, _)| self.has(word));
        found.next().filter(|_| found.next().is_none()).map(|(_, link)| link)
    }

    /// `[interface]`, as far as the pins tell it.
    pub(super) fn interface(&self) -> Section {
        let mut section = Section::new("interface");
        let Some(link) = self.link() else {
            section.comment("The pins do not tell the link's `type`.");
            return section;
        };
        section.set_with_comment("type", Value::text(link.word()), "From the pins.".into());
        let lanes = (0..4).filter(|lane| self.has(&format!("lane{lane}+"))).count();
        // A pair whose name is not understood would make a count too low.
        let is_pair = |pin: &Pin<'_>| pattern!(r"^$|\+$|[0-9_K]P$").is_match(&pin.row.name);
        let is_complete = !self.all.iter().any(|pin| pin.function.is_none() && is_pair(pin));
        match link {
            InterfaceType::Dpi => section.comment("Add `bus_format` and the signals' polarities."),
            _ if !is_complete => section.comment("Add how many links or lanes it has."),
            InterfaceType::Lvds => {
                section.set("links", Value::bare(self.lvds_links()));
                if self.has("link0-data3+") {
                    section.comment(r#"Add `mapping`, from the drawing: "vesa-24" or "jeida-24"."#);
                } else {
                    section.set("mapping", Value::text("jeida-18"));
                }
            }
            InterfaceType::Edp => section.set("lanes", Value::bare(lanes)),
            InterfaceType::Dsi => {
                section.set_with_comment("lanes", Value::bare(lanes), "All that are wired.".into());
                section.comment("Add `pixel_format`.");
            }
        }
        section
    }

    /// `[connector]`. With the count, the checks report each pin that is left out.
    pub(super) fn connector(&self) -> Section {
        let mut section = Section::new("connector");
        if let Some(last) = self.all.last() {
            let comment = "The last pin that was read.".into();
            section.set_with_comment("pin_count", Value::bare(last.row.numbers.end()), comment);
        }
        section
    }

    pub(super) fn section(&self) -> Section {
        let mut section = Section::new("connector.pins");
        if self.all.is_empty() {
            section.comment("No table of the panel's pins was found as text.");
        }
        let is_same = |a: &Pin<'_>, b: &Pin<'_>| {
            (&a.row.name, &a.function, a.row.line.page)
                == (&b.row.name, &b.function, b.row.line.page)
                && a.row.numbers.end() + 1 == *b.row.numbers.start()
                && a.function.is_some()
        };
        let (mut page, mut next) = (0, 1);
        for run in self.all.chunk_by(is_same) {
            let Pin { row, function } = &run[0];
            let (first, last) = (*row.numbers.start(), *run[run.len() - 1].row.numbers.end());
            if std::mem::replace(&mut page, row.line.page) != row.line.page {
                section.comment(format!("Page {page}."));
            }
            if std::mem::replace(&mut next, last + 1) < first {
                section.comment(format!("A row before pin {first} could not be read."));
            }
            let key = if first == last { first.to_string() } else { format!("{first}-{last}") };
            let mut keys = Table::default();
            keys.set("name", Value::text(&row.name));
            keys.set("function", Value::text(run[0].word()));
            if *function == Some(Function::Rail)
                && !row.name.eq_ignore_ascii_case(&rail_name(&row.name))
            {
                keys.set("rail", Value::text(rail_name(&row.name)));
            }
            match function {
                Some(_) => section.set(key, Value::Table(keys)),
                None => section.comment(format!(
                    "{key} = {} # Give its function. {:.60}",
                    Value::Table(keys),
                    row.description
                )),
            }
        }
        for page in &self.other_pages {
            section.comment(format!("Left out: the pins of another connector, on page {page}."));
        }
        section
    }
}

/// The name of a pin's `[supply.NAME]`.
pub(super) fn rail_name(pin: &str) -> String {
    pin.chars().filter(char::is_ascii_alphabetic).collect::<String>().to_ascii_lowercase()
}
