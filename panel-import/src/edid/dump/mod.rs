//! Finding an EDID in whatever form a person holds it.

mod datasheet;
mod encoded;
mod listing;
mod log;
pub mod pdf;
mod printed;
mod rows;
mod two_columns;

use panel_core::ddc::{BLOCK_LEN, HEADER};
use panel_spec::internal::edid::base::EXTENSION_COUNT;
use panel_spec::internal::edid::{checksum, cta, displayid};
use panel_spec::internal::source::text;

use crate::error::{Error, error};

/// The most that is read of a file: room for a long datasheet, or a whole registry branch.
pub const MAX_BYTES: usize = 16 << 20;
/// The most EDIDs that are told apart in one file.
const MAX_EDIDS: usize = 64;

/// More than any EDID with its padding. No run of bytes is followed further.
const MAX_RUN: usize = 64 << 10;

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
    /// The name of its array.
    name: Option<String>,
}

impl Run {
    fn of(bytes: Vec<u8>) -> Self {
        Self { bytes, ..Self::default() }
    }

    /// Whether it has an EDID with all its blocks and their checksums.
    fn is_whole(&self) -> bool {
        let edid = find_header(&self.bytes).map(|start| &self.bytes[start..]);
        let edid = edid.and_then(|edid| edid.get(..declared_len(edid)));
        edid.is_some_and(|edid| edid.chunks(BLOCK_LEN).all(|block| checksum(block) == 0))
    }

    /// How many bytes it has from an EDID's header on.
    fn edid_len(&self) -> usize {
        find_header(&self.bytes).map_or(0, |start| self.bytes.len() - start)
    }
}

/// An EDID's bytes as they stand in a file, which may be cut or damaged.
#[derive(Debug)]
pub struct Found {
    bytes: Vec<u8>,
    cut: Option<String>,
    /// The name of its array, if it is in one.
    pub name: Option<String>,
}

impl Found {
    /// Its base block, as far as the file has it.
    pub fn base(&self) -> &[u8] {
        &self.bytes[..self.bytes.len().min(BLOCK_LEN)]
    }
}

/// Why a file gives no EDID.
#[derive(Debug)]
pub enum NotFound {
    /// Nothing in it looks like one, so it may be a file of another kind.
    NoTrace(Error),
    /// It seems to be meant as one, and cannot be read.
    Damaged(Error),
}

impl From<NotFound> for Error {
    fn from((NotFound::NoTrace(error) | NotFound::Damaged(error)): NotFound) -> Self {
        error
    }
}

/// The only EDID in a file of any form, with its header and checksums right.
pub fn read_edid(file: &[u8], repairs: Repairs) -> Result<Vec<u8>, Error> {
    choose(&find(file)?, None, repairs)
}

/// The same, of the EDIDs that have been found. Of several, `index` picks one, from 1.
pub fn choose(found: &[Found], index: Option<usize>, repairs: Repairs) -> Result<Vec<u8>, Error> {
    let index = index.or((found.len() == 1).then_some(1));
    match index.and_then(|index| found.get(index.checked_sub(1)?)) {
        Some(edid) => whole(edid, repairs),
        None => Err(choices(found.iter().map(|edid| &edid.bytes[..]))),
    }
}

/// Each different EDID in a file, and at least one.
pub fn find(file: &[u8]) -> Result<Vec<Found>, NotFound> {
    let runs = runs(file)?;
    let mut found: Vec<Found> = Vec::new();
    for Run { bytes, cut, name } in &runs {
        let mut rest = &bytes[..];
        while let Some(start) = find_header(rest).filter(|_| found.len() < MAX_EDIDS) {
            let (edid, after) =
                rest[start..].split_at(declared_len(&rest[start..]).min(rest.len() - start));
            // An EEPROM repeats when it is read past its end, and the last copy may be cut.
            if !found.iter().any(|known| known.bytes.starts_with(edid)) {
                found.push(Found { bytes: edid.into(), cut: cut.clone(), name: name.clone() });
            }
            rest = after;
        }
    }
    if found.is_empty() { Err(why_none(&runs)) } else { Ok(found) }
}

fn why_none(runs: &[Run]) -> NotFound {
    let mut too_short = runs.iter().filter(|run| run.bytes.len() < HEADER.len());
    match too_short.find_map(|run| run.cut.clone()) {
        Some(reason) => NotFound::Damaged(Error::new(reason)),
        None => NotFound::NoTrace(Error::new("no EDID was found").help(
            "an EDID starts with 00 ff ff ff ff ff ff 00, in binary, hex, base64, an array or a \
             datasheet's table",
        )),
    }
}

fn choices<'a>(edids: impl ExactSizeIterator<Item = &'a [u8]>) -> Error {
    let error = match edids.len() {
        1 => Error::new("there is 1 EDID in it; choose with `--index`"),
        count => error!("there are {count} EDIDs in it; choose with `--index`"),
    };
    let line =
        |(edid, index): (&[u8], usize)| format!("--index {index}: {}", crate::text::edid(edid));
    error.help_lines(edids.zip(1..).map(line))
}

fn find_header(bytes: &[u8]) -> Option<usize> {
    bytes.windows(HEADER.len()).position(|window| window == HEADER)
}

/// A reader of PDF has to look so far for the header.
pub fn is_pdf(file: &[u8]) -> bool {
    file[..file.len().min(1024)].windows(6).any(|start| matches!(start, b"%PDF-1" | b"%PDF-2"))
}

fn runs(file: &[u8]) -> Result<Vec<Run>, NotFound> {
    if is_pdf(file) {
        return pdf::read(file).map(|bytes| vec![Run::of(bytes)]).map_err(NotFound::Damaged);
    }
    if find_header(file).is_some() {
        return Ok(vec![Run::of(file.into())]);
    }
    let Some(text) = text::decode(file) else {
        let cause = "no EDID was found: it has zero bytes, so it is not text, and as binary it has \
             no header";
        let error = Error::new(cause).help("an EDID starts with 00 ff ff ff ff ff ff 00");
        return Err(NotFound::NoTrace(error));
    };
    let text = without_escapes(&text);
    let longest = |runs: &[Run]| runs.iter().map(Run::edid_len).max().unwrap_or(0);
    let listed = [listing::registry, listing::arrays, encoded::base64].into_iter();
    if let Some(runs) = listed.map(|read| read(&text)).find(|runs| longest(runs) > 0) {
        return Ok(runs);
    }
    let rows = rows::read(&text);
    if rows.iter().any(Run::is_whole) {
        return Ok(rows);
    }
    let logged = log::read(&text);
    if logged.iter().any(Run::is_whole) {
        return Ok(logged);
    }
    // Rows have addresses, and so say best what is wrong with a dump that they can read.
    let rows_know_why = rows.iter().any(|run| run.cut.is_some() && run.edid_len() > 0);
    let best = if !rows_know_why && longest(&logged) > longest(&rows) { logged } else { rows };
    // A table's column of hex can look like the start of a dump.
    match datasheet::read(&text).map(|table| table.map(Run::of)) {
        Ok(Some(table)) if table.is_whole() || longest(&best) == 0 => Ok(vec![table]),
        Err(error) if longest(&best) == 0 => Err(NotFound::Damaged(error)),
        _ => Ok(best),
    }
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

fn whole(Found { bytes, cut, .. }: &Found, repairs: Repairs) -> Result<Vec<u8>, Error> {
    let cut = cut.as_ref().map_or(String::new(), |cut| format!(": {cut}"));
    if bytes.len() < BLOCK_LEN {
        return Err(error!("the EDID stops after {} of its {BLOCK_LEN} bytes{cut}", bytes.len())
            .help("read or copy it again, whole"));
    }
    // An EEPROM that is blank or absent reads as all ones.
    let is_there = |block: &&[u8; BLOCK_LEN]| block.iter().any(|&byte| byte != 0xFF);
    let blocks = bytes.as_chunks().0.iter().take_while(is_there).count();
    let mut edid = bytes[..blocks * BLOCK_LEN].to_vec();
    for (index, block) in edid.as_chunks::<BLOCK_LEN>().0.iter().enumerate() {
        let (stated, computed) = (block[BLOCK_LEN - 1], checksum(&block[..BLOCK_LEN - 1]));
        // A bus that has gone silent reads as all ones, and no block ends with many of those.
        let silent = block.iter().rev().take_while(|&&byte| byte == 0xFF).count();
        if stated != computed && silent >= HEADER.len() {
            return Err(error!(
                "the read stopped after {} bytes: the rest are all ff",
                (index + 1) * BLOCK_LEN - silent
            )
            .help("read it again, whole"));
        }
        if stated != computed && !repairs.fix_checksum {
            return Err(error!(
                "block {index} has the checksum {stated:#04x}, and its bytes give \
                 {computed:#04x}"
            )
            .help(
                "a byte is wrong: read it again, or pass `--fix-checksum` if you trust the \
                 other bytes",
            ));
        }
    }
    let declared = declared_len(bytes) / BLOCK_LEN;
    if blocks < declared {
        if !repairs.partial {
            return Err(error!("extension {blocks} of {} is missing{cut}", declared - 1).help(
                format!(
                    "read all {} bytes, or pass `--partial` to import what is there",
                    declared * BLOCK_LEN
                ),
            ));
        }
        EXTENSION_COUNT.set(&mut edid, blocks as u32 - 1);
    }
    for block in edid.as_chunks_mut::<BLOCK_LEN>().0 {
        if repairs.fix_checksum {
            mend_displayid(block);
        }
        block[BLOCK_LEN - 1] = checksum(&block[..BLOCK_LEN - 1]);
    }
    Ok(edid)
}

/// A DisplayID extension has a checksum of its section, besides that of the block.
fn mend_displayid(block: &mut [u8]) {
    let length = displayid::LENGTH_OF_SECTION.get(block) as usize;
    if block[0] == displayid::BLANK[0] && length <= displayid::MAX_LENGTH.into() {
        let end = displayid::BLOCKS_OFFSET + length;
        block[end] = checksum(&block[1..end]);
    }
}
