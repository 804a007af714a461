//! A pin's function from its name, by the rules of `pin_names.toml`.

use std::sync::LazyLock;

use regex::Regex;
use serde::{Deserialize, Deserializer};

use super::page::Line;
use crate::pattern::pattern;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Function {
    /// A supply that has a `[supply.NAME]` under the pin's name.
    Rail,
    /// Any other function, as a spec spells it.
    Word(String),
}

impl Function {
    pub(super) fn word(&self) -> &str {
        match self {
            Self::Rail => "rail",
            Self::Word(word) => word,
        }
    }
}

/// A link whose pairs have names that another link uses too.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum SerialLink {
    Lvds,
    Edp,
    Dsi,
}

impl SerialLink {
    /// The one that the sheet mentions most often.
    pub(super) fn of(lines: &[Line<'_>]) -> Option<Self> {
        let names = [
            (Self::Lvds, pattern!("LVDS")),
            (Self::Edp, pattern!(r"\beDP|display\s?port")),
            (Self::Dsi, pattern!(r"MIPI|\bDSI\b")),
        ];
        let count = |name: &Regex| lines.iter().filter(|line| name.is_match(line.text)).count();
        let (link, count) =
            names.map(|(link, name)| (link, count(name))).into_iter().max_by_key(|it| it.1)?;
        (count > 0).then_some(link)
    }
}

#[derive(Deserialize)]
struct Rules {
    rule: Vec<Rule>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Rule {
    function: String,
    #[serde(deserialize_with = "whole")]
    name: Regex,
    #[serde(default, deserialize_with = "anywhere")]
    says: Option<Regex>,
    #[serde(default, deserialize_with = "anywhere")]
    unless: Option<Regex>,
    link: Option<SerialLink>,
}

fn whole<'de, D: Deserializer<'de>>(from: D) -> Result<Regex, D::Error> {
    Regex::new(&format!("(?i)^(?:{})$", String::deserialize(from)?))
        .map_err(serde::de::Error::custom)
}

fn anywhere<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Regex>, D::Error> {
    let pattern = Regex::new(&format!("(?i){}", String::deserialize(from)?));
    pattern.map(Some).map_err(serde::de::Error::custom)
}

static RULES: LazyLock<Rules> =
    LazyLock::new(|| toml::from_str(include_str!("pin_names.toml")).expect("the tests read it"));

impl Rule {
    fn apply(&self, name: &str, description: &str, link: Option<SerialLink>) -> Option<Function> {
        let found = self.name.captures(name)?;
        let fits = self.link.is_none_or(|own| Some(own) == link)
            && self.says.as_ref().is_none_or(|it| it.is_match(description))
            && !self.unless.as_ref().is_some_and(|it| it.is_match(description));
        let group = |name| found.name(name).map_or("", |it| it.as_str());
        let sign = if matches!(group("sign"), "+" | "P" | "p") { "+" } else { "-" };
        fits.then(|| match self.function.as_str() {
            "rail" => Function::Rail,
            word => Function::Word(word.replace("{n}", group("n")).replace("{sign}", sign)),
        })
    }
}

/// `None` unless the name leaves no doubt.
pub(super) fn function(
    name: &str,
    description: &str,
    link: Option<SerialLink>,
) -> Option<Function> {
    let name = name.replace(['_', '.', ' '], "");
    RULES.rule.iter().find_map(|rule| rule.apply(&name, description, link))
}

/// The function of a name that is a supply's, other than the backlight's.
pub(super) fn supply(name: &str) -> Option<Function> {
    let is_plain = name.bytes().all(|it| it.is_ascii_alphabetic() || it == b'_');
    function(name, "", None).filter(|it| is_plain && matches!(it.word(), "vdd" | "rail"))
}
