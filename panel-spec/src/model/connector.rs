//! A panel's pins.

use crate::spec::connector::Function;

/// The pins of each connector, in order. A connector that the spec leaves out has none.
#[derive(Clone, Debug, Default)]
pub struct Connectors {
    /// The signal connector.
    pub signal: Vec<Pin>,
    /// The backlight's, where it has its own.
    pub backlight: Vec<Pin>,
}

impl Connectors {
    /// Each connector under its key in a spec.
    pub fn by_key(&self) -> [(&'static str, &[Pin]); 2] {
        [("connector", &self.signal), ("backlight_connector", &self.backlight)]
    }

    /// Whether a pin of either connector has the function `word`.
    pub fn has(&self, word: &str) -> bool {
        self.all().any(|pin| pin.function.word == word)
    }

    /// The pins of both connectors.
    pub fn all(&self) -> impl Iterator<Item = &Pin> {
        self.signal.iter().chain(&self.backlight)
    }
}

/// A pin of a connector.
#[derive(Clone, Debug)]
pub struct Pin {
    /// From 1.
    pub number: u32,
    /// Its name in the datasheet, or else its function.
    pub name: String,
    /// What it does.
    pub function: Function,
    /// The rail that feeds it, if its function is `rail`.
    pub rail: Option<String>,
}
