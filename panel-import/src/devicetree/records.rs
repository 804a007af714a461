//! A property that is a row of records, each a header and a payload.

use panel_spec::internal::spec::hex_word;

use super::tree::{NodeId, Tree, Value};
use crate::error::{Error, Place, error};
use crate::source_text::excerpt;

/// One record. `HEAD` is the length of its header.
pub(super) struct Record<const HEAD: usize> {
    pub(super) head: [u8; HEAD],
    pub(super) payload: Vec<u8>,
    pub(super) place: Place,
}

/// The bytes of a property, and how many lines each stands below the property's name.
fn bytes(value: &Value) -> Result<Vec<(u8, usize)>, (usize, &str)> {
    let text = match value {
        Value::Bytes(bytes) => return Ok(bytes.iter().map(|&byte| (byte, 0)).collect()),
        Value::Source(text) => text,
    };
    let mut all = Vec::new();
    for (lines, line) in text.lines().enumerate() {
        let words = line.split(|c: char| c.is_whitespace() || "[]<>,".contains(c));
        for word in words.filter(|word| !word.is_empty()) {
            // `dtc` writes a property in cells if its length allows.
            let cell = word.strip_prefix("0x").filter(|_| text.trim_start().starts_with('<'));
            let bytes = cell.map_or(hex_word(word), |digits| hex_word(&format!("{digits:0>8}")));
            let is_plain = cell.is_some() || text.trim_start().starts_with('[');
            let bytes = bytes.filter(|_| is_plain).ok_or((lines, word))?;
            all.extend(bytes.into_iter().map(|byte| (byte, lines)));
        }
    }
    Ok(all)
}

/// The records of the property `name`. `len` reads a payload's length from its header.
pub(super) fn read<const HEAD: usize>(
    tree: &Tree,
    id: NodeId,
    name: &str,
    len: fn(&[u8; HEAD]) -> usize,
) -> Result<Vec<Record<HEAD>>, Error> {
    let Some(property) = tree.property(id, name)? else { return Ok(Vec::new()) };
    let place = |lines| match property.place.clone() {
        Place::Line(number) => Place::Line(number + lines),
        Place::IncludedLine { file, number } => {
            Place::IncludedLine { file, number: number + lines }
        }
        other => other,
    };
    let all = bytes(&property.value).map_err(|(lines, word)| {
        error!("`{}` is not bytes in hex, and is not resolved", excerpt(word)).at(place(lines))
    })?;
    let (mut records, mut rest) = (Vec::new(), &all[..]);
    while let Some(&(_, lines)) = rest.first() {
        let (place, number) = (place(lines), records.len() + 1);
        let Some((head, after)) = rest.split_first_chunk::<HEAD>() else {
            return Err(error!("record {number} ends inside its header of {HEAD} bytes").at(place));
        };
        let head = head.map(|(byte, _)| byte);
        let Some((payload, after)) = after.split_at_checked(len(&head)) else {
            let (count, left) = (len(&head), after.len());
            return Err(
                error!("record {number} counts {count} bytes, and {left} are left").at(place)
            );
        };
        records.push(Record { head, payload: payload.iter().map(|it| it.0).collect(), place });
        rest = after;
    }
    Ok(records)
}
