//! Finding an EDID in whatever form a person holds it.

mod datasheet;
mod listing;
mod rows;

use panel_core::ddc::{BLOCK_LEN, HEADER};
use panel_spec::edid::base::{EXTENSION_COUNT, MANUFACTURER, PRODUCT_CODE};
use panel_spec::edid::checksum;
use panel_spec::edid::notation::MANUFACTURER_WORD;
use panel_spec::source::text;

/// The most that is read of a file: room for a long datasheet, or a whole registry branch.
pub const MAX_BYTES: usize = 16 << 20;
/// The most EDIDs that are told apart in one file.
const MAX_EDIDS: usize = 64;

/// The faults that the user has asked to have mended.
#[derive(Clone, Copy, Debug, Default)]
pub struct Repairs {
    /// Wrong checksums are computed anew.
    pub fix_checksum: bool,
    /// Extensions that are missing are no longer counted.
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
    match (index, &found[..]) {
        (_, []) => Err(runs.iter().find_map(|run| run.cut.clone().filter(|_| run.bytes.len() < HEADER.len())).unwrap_or_else(|| {
            "no EDID was found\nan EDID starts with 00 ff ff ff ff ff ff 00, in binary, hex, an array or a datasheet's table".into()
        })),
        (None, [(edid, run)]) => whole(edid, run, repairs),
        (Some(index), _) if (1..=found.len()).contains(&index) => whole(found[index - 1].0, found[index - 1].1, repairs),
        _ => {
            let name = |edid: &[u8]| format!("{} {:#06X}, {} bytes", (MANUFACTURER_WORD.format)(MANUFACTURER.get(edid)), PRODUCT_CODE.get(edid), edid.len());
            let choices: Vec<_> = found.iter().zip(1..).map(|((edid, _), index)| format!("--index {index}: {}", name(edid))).collect();
            let count = if found.len() == 1 { "is 1 EDID".into() } else { format!("are {} EDIDs", found.len()) };
            Err(format!("there {count} in it; choose with `--index`\n{}", choices.join("\n")))
        }
    }
}

fn find_header(bytes: &[u8]) -> Option<usize> {
    bytes.windows(HEADER.len()).position(|window| window == HEADER)
}

fn runs(file: &[u8]) -> Result<Vec<Run>, String> {
    let Some(text) = find_header(file).is_none().then(|| text::decode(file)).flatten() else {
        return Ok(vec![Run { bytes: file.into(), cut: None }]);
    };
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

/// The bytes that the EDID at the start of `bytes` says that it has.
fn declared_len(bytes: &[u8]) -> usize {
    let count = EXTENSION_COUNT.get(bytes) as usize;
    let count = match bytes.get(BLOCK_LEN..) {
        // HDMI 2.1 keeps the true count here. Tools that do not know that read too few blocks.
        Some(&[0x02, _, _, _, 0xE2, 0x78, all, ..])
            if count == 1 && bytes.len() > usize::from(all) * BLOCK_LEN =>
        {
            usize::from(all).max(1)
        }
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
                "block {index} has the checksum {stated:#04x}, and its bytes give {computed:#04x}\n\
                 a byte is wrong: read it again, or pass `--fix-checksum` if you trust the other bytes"
            ));
        }
    }
    let declared = declared_len(bytes) / BLOCK_LEN;
    if blocks < declared {
        if !repairs.partial {
            return Err(format!(
                "extension {blocks} of {} is missing{cut}\nread all {} bytes, or pass `--partial` to import what is there",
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
