//! Finding an EDID in whatever form a person holds it.

mod datasheet;
mod listing;
mod rows;

use panel_core::ddc::{BLOCK_LEN, HEADER};
use panel_spec::__private::edid::base::EXTENSION_COUNT;
use panel_spec::__private::edid::{checksum, cta};
use panel_spec::__private::source::text;

use crate::table;

/// The most that is read of a file: room for a long datasheet, or a whole registry branch.
pub const MAX_BYTES: usize = 16 << 20;
/// The most EDIDs that are told apart in one file.
const MAX_EDIDS: usize = 64;

/// The faults that the user has asked to have mended.
#[derive(Clone, Copy, Debug, Default)]
pub struct Repairs {
    /// Wrong checksums are computed anew.
    pub fix_checksum: bool,
    /// The count of extensions leaves out those that are missing.
    pub partial: bool,
}

/// Bytes that stand together in a file.
#[derive(Debug, Default)]
struct Run {
    bytes: Vec<u8>,
    /// Why there are no more, if the file seems to go on.
    cut: Option<String>,
}

/// The EDID in a file, with its header and checksums right. Of several, `index` picks one, from 1.
/// An error's first line says what is wrong, and the others what to do.
pub fn read(file: &[u8], index: Option<usize>, repairs: Repairs) -> Result<Vec<u8>, String> {
    let runs = runs(file)?;
    let mut found: Vec<(&[u8], &Run)> = Vec::new();
    for run in &runs {
        let mut rest = &run.bytes[..];
        while let Some(start) = find_header(rest).filter(|_| found.len() < MAX_EDIDS) {
            let (edid, after) =
                rest[start..].split_at(declared_len(&rest[start..]).min(rest.len() - start));
            // An EEPROM repeats when it is read past its end, and the last copy may be cut.
            if !found.iter().any(|(known, _)| known.starts_with(edid)) {
                found.push((edid, run));
            }
            rest = after;
        }
    }
    let index = index.or((found.len() == 1).then_some(1));
    match index.and_then(|index| found.get(index.checked_sub(1)?)) {
        Some((edid, run)) => whole(edid, run, repairs),
        None if found.is_empty() => Err(why_none(&runs)),
        None => Err(choices(found.iter().map(|&(edid, _)| edid))),
    }
}

fn why_none(runs: &[Run]) -> String {
    let mut too_short = runs.iter().filter(|run| run.bytes.len() < HEADER.len());
    too_short.find_map(|run| run.cut.clone()).unwrap_or_else(|| {
        "no EDID was found\n\
         an EDID starts with 00 ff ff ff ff ff ff 00, in binary, hex, an array or a datasheet's \
         table"
            .into()
    })
}

fn choices<'a>(edids: impl ExactSizeIterator<Item = &'a [u8]>) -> String {
    let mut text = match edids.len() {
        1 => "there is 1 EDID in it; choose with `--index`".into(),
        count => format!("there are {count} EDIDs in it; choose with `--index`"),
    };
    for (edid, index) in edids.zip(1..) {
        text += &format!("\n--index {index}: {}", table::edid(edid));
    }
    text
}

fn find_header(bytes: &[u8]) -> Option<usize> {
    bytes.windows(HEADER.len()).position(|window| window == HEADER)
}

fn runs(file: &[u8]) -> Result<Vec<Run>, String> {
    if find_header(file).is_some() {
        return Ok(vec![Run { bytes: file.into(), cut: None }]);
    }
    let text = without_escapes(&text::decode(file).ok_or(
        "no EDID was found: it has zero bytes, so it is not text, and as binary it has no header\n\
         an EDID starts with 00 ff ff ff ff ff ff 00",
    )?);
    let has_edid = |runs: &Vec<Run>| runs.iter().any(|run| find_header(&run.bytes).is_some());
    if let Some(runs) =
        [listing::registry, listing::arrays].into_iter().map(|read| read(&text)).find(has_edid)
    {
        return Ok(runs);
    }
    let rows = rows::read(&text);
    if has_edid(&rows) {
        return Ok(rows);
    }
    Ok(datasheet::read(&text)?.map_or(rows, |bytes| vec![Run { bytes, cut: None }]))
}

/// Drops the colour codes that a copy of a terminal's output has.
fn without_escapes(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next();
    let rest = parts.map(|part| part.split_once(char::is_alphabetic).map_or("", |(_, text)| text));
    first.into_iter().chain(rest).collect()
}

/// The bytes that the EDID at the start of `bytes` says that it has.
fn declared_len(bytes: &[u8]) -> usize {
    let count = EXTENSION_COUNT.get(bytes) as usize;
    let count = match cta::overriding_count(bytes) {
        // Tools that do not know of the override read too few blocks.
        Some(all) if count == 1 && bytes.len() > all * BLOCK_LEN => all.max(1),
        _ => count,
    };
    (count + 1) * BLOCK_LEN
}

fn whole(bytes: &[u8], run: &Run, repairs: Repairs) -> Result<Vec<u8>, String> {
    let cut = run.cut.as_ref().map_or(String::new(), |cut| format!(": {cut}"));
    if bytes.len() < BLOCK_LEN {
        return Err(format!(
            "the EDID stops after {} of its {BLOCK_LEN} bytes{cut}\nread or copy it again, whole",
            bytes.len()
        ));
    }
    // An EEPROM that is blank or absent reads as all ones.
    let blocks = bytes
        .chunks_exact(BLOCK_LEN)
        .take_while(|block| block.iter().any(|&byte| byte != 0xFF))
        .count();
    let mut edid = bytes[..blocks * BLOCK_LEN].to_vec();
    for (index, block) in edid.chunks_exact(BLOCK_LEN).enumerate() {
        let (stated, computed) = (block[BLOCK_LEN - 1], checksum(&block[..BLOCK_LEN - 1]));
        if stated != computed && !repairs.fix_checksum {
            return Err(format!(
                "block {index} has the checksum {stated:#04x}, and its bytes give \
                 {computed:#04x}\n\
                 a byte is wrong: read it again, or pass `--fix-checksum` if you trust the \
                 other bytes"
            ));
        }
    }
    let declared = declared_len(bytes) / BLOCK_LEN;
    if blocks < declared {
        if !repairs.partial {
            return Err(format!(
                "extension {blocks} of {} is missing{cut}\n\
                 read all {} bytes, or pass `--partial` to import what is there",
                declared - 1,
                declared * BLOCK_LEN
            ));
        }
        EXTENSION_COUNT.set(&mut edid, blocks as u32 - 1);
    }
    for block in edid.chunks_exact_mut(BLOCK_LEN) {
        block[BLOCK_LEN - 1] = checksum(&block[..BLOCK_LEN - 1]);
    }
    Ok(edid)
}
