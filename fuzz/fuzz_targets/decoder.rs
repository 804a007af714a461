//! Any blocks with a header and checksums import, which includes giving the same bytes back.

#![no_main]

use panel_core::ddc::{BLOCK_LEN, HEADER};
use panel_spec::internal::edid::checksum;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut edid = bytes.to_vec();
    edid.resize(bytes.len().clamp(1, 4 * BLOCK_LEN).next_multiple_of(BLOCK_LEN), 0);
    edid[..HEADER.len()].copy_from_slice(&HEADER);
    for block in edid.chunks_mut(BLOCK_LEN) {
        block[BLOCK_LEN - 1] = checksum(&block[..BLOCK_LEN - 1]);
    }
    panel_import::spec_of_edid(&edid).unwrap();
});
