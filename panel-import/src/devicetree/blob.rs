//! A flattened devicetree (Devicetree Specification 0.4, chapter 5).

use super::tree::{MAX_ITEMS, Property, Tree, Value};
use crate::error::{Error, Place, error};
use crate::limit;

pub(super) const MAGIC: [u8; 4] = [0xD0, 0x0D, 0xFE, 0xED];

const BEGIN_NODE: usize = 1;
const END_NODE: usize = 2;
const PROPERTY: usize = 3;
const NOP: usize = 4;
const END: usize = 9;
/// Longer than any name. It bounds the search for a name's end.
const MAX_NAME: usize = 256;

struct Blob<'a>(&'a [u8]);

impl Blob<'_> {
    fn bytes(&self, at: usize, len: usize) -> Result<&[u8], Error> {
        let bytes = self.0.get(at..).and_then(|rest| rest.get(..len));
        bytes.ok_or_else(|| {
            error!("the blob is cut off: it has {} bytes, and refers to more", self.0.len())
        })
    }

    fn word(&self, at: usize) -> Result<usize, Error> {
        Ok(self.bytes(at, 4)?.iter().fold(0, |word, &byte| word << 8 | usize::from(byte)))
    }

    fn name(&self, at: usize) -> Result<&str, Error> {
        let rest = self.0.get(at..).unwrap_or_default();
        let len = rest.iter().take(MAX_NAME).position(|&byte| byte == 0);
        len.and_then(|len| str::from_utf8(&rest[..len]).ok())
            .ok_or_else(|| error!("the blob has no name at byte {at}"))
    }
}

pub(super) fn read(file: &[u8]) -> Result<Tree, Error> {
    let blob = Blob(file);
    let (mut at, strings) = (blob.word(8)?, blob.word(12)?);
    let (mut tree, mut open) = (Tree::new(), Vec::new());
    for items in 0.. {
        limit::check_count(items, MAX_ITEMS, "nodes and properties")?;
        let token = blob.word(at)?;
        at += 4;
        match (token, open.last().copied()) {
            (BEGIN_NODE, parent) => {
                limit::check_depth(open.len() + 1, "nodes")?;
                let name = blob.name(at)?;
                at += (name.len() + 1).next_multiple_of(4);
                open.push(parent.map_or(0, |parent| tree.child(parent, name)));
            }
            (END_NODE, Some(_)) => drop(open.pop()),
            (PROPERTY, Some(node)) => {
                let (len, name) = (blob.word(at)?, blob.name(strings + blob.word(at + 4)?)?);
                let value = Value::Bytes(blob.bytes(at + 8, len)?.into());
                let place = Place::Named(format!("`{name}`"));
                let property = Property { value, place, is_conditional: false };
                tree.nodes[node].properties.insert(name, property);
                at += 8 + len.next_multiple_of(4);
            }
            (NOP, _) => {}
            (END, None) => break,
            _ => return Err(error!("the blob is damaged at byte {}", at - 4)),
        }
    }
    Ok(tree)
}
