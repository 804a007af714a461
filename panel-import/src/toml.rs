//! A TOML tree that keeps the spelling of its numbers, laid out as the bundled specs are.

use std::fmt::{self, Write};

/// The width past which a list gets a line for each item.
const WIDTH: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Text(String),
    /// A number or a boolean, as it is to be written.
    Bare(String),
    List(Vec<Value>),
    Table(Table),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Table(pub Vec<(String, Value)>);

impl Value {
    pub fn text(text: impl fmt::Display) -> Self {
        Self::Text(text.to_string())
    }

    pub fn bare(value: impl fmt::Display) -> Self {
        Self::Bare(value.to_string())
    }

    pub fn table<'k>(entries: impl IntoIterator<Item = (&'k str, Self)>) -> Self {
        Self::Table(Table(entries.into_iter().map(|(key, value)| (key.into(), value)).collect()))
    }
}

impl Table {
    /// Adds a value. A dot in `key` stands for a nested table.
    pub fn set(&mut self, key: &str, value: Value) {
        let Some((head, tail)) = key.split_once('.') else {
            return self.0.push((key.into(), value));
        };
        if self.get(head).is_none() {
            self.set(head, Value::Table(Self::default()));
        }
        if let Some((_, Value::Table(inner))) = self.0.iter_mut().find(|(key, _)| key == head) {
            inner.set(tail, value);
        }
    }

    /// Adds a value, if there is one.
    pub fn set_some(&mut self, key: &str, value: Option<Value>) {
        if let Some(value) = value {
            self.set(key, value);
        }
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.iter().find(|(known, _)| known == key).map(|(_, value)| value)
    }

    /// A table that starts with its `type`.
    pub fn of_type(name: &str) -> Self {
        Self(vec![("type".into(), Value::text(name))])
    }

    /// Writes the table under its header. Lists of tables that are too wide follow under theirs.
    pub fn write(&self, out: &mut String, header: &str) {
        out.extend(["\n", header, "\n"]);
        let path = header.trim_matches(['[', ']']);
        let mut later = Vec::new();
        for (key, value) in &self.0 {
            match value {
                Value::List(items) => {
                    if key == "extension" || !write_list(out, key, items) {
                        later.extend(items.iter().map(|item| (key, item)));
                    }
                }
                _ => out.extend([key, " = ", &value.to_string(), "\n"]),
            }
        }
        for (key, item) in later {
            if let Value::Table(table) = item {
                table.write(out, &format!("[[{path}.{key}]]"));
            }
        }
    }
}

/// Writes a list on one line if it fits. If not, each table gets a line, and other items fill
/// theirs. Returns false, with nothing written, if an item is too wide even for that.
fn write_list(out: &mut String, key: &str, items: &[Value]) -> bool {
    let texts: Vec<_> = items.iter().map(Value::to_string).collect();
    if texts.iter().any(|text| text.len() > 2 * WIDTH) {
        return false;
    }
    let line = format!("{key} = [{}]", texts.join(", "));
    if line.len() <= WIDTH {
        out.extend([&line, "\n"]);
        return true;
    }
    out.extend([key, " = ["]);
    let mut column = WIDTH;
    for (item, text) in items.iter().zip(&texts) {
        if matches!(item, Value::Table(_)) || column + text.len() + 2 >= WIDTH {
            out.push_str("\n   ");
            column = 3;
        }
        out.extend([" ", text, ","]);
        column += text.len() + 2;
    }
    out.push_str("\n]\n");
    true
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bare(text) => f.write_str(text),
            Self::Text(text) => {
                f.write_char('"')?;
                for c in text.chars() {
                    match c {
                        '"' | '\\' => write!(f, "\\{c}"),
                        '\n' => f.write_str("\\n"),
                        ' '..='~' => f.write_char(c),
                        '\u{10000}'.. => write!(f, "\\U{:08X}", u32::from(c)),
                        _ => write!(f, "\\u{:04X}", u32::from(c)),
                    }?;
                }
                f.write_char('"')
            }
            Self::List(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { ", " })?;
                    item.fmt(f)?;
                }
                f.write_char(']')
            }
            Self::Table(Table(entries)) if entries.is_empty() => f.write_str("{}"),
            Self::Table(Table(entries)) => {
                for (index, (key, value)) in entries.iter().enumerate() {
                    let before = if index == 0 { "{ " } else { ", " };
                    [before, key, " = "].into_iter().try_for_each(|text| f.write_str(text))?;
                    value.fmt(f)?;
                }
                f.write_str(" }")
            }
        }
    }
}
