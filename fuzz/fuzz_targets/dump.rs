//! Any file gives a sound EDID or an error.

#![no_main]

use panel_core::ddc::{BLOCK_LEN, HEADER};
use panel_import::{Repairs, read_edid};
use panel_spec::internal::edid::checksum;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(edid) = read_edid(file, Repairs { fix_checksum: true, partial: true }) {
        assert!(edid.starts_with(&HEADER));
        assert!(
            edid.chunks(BLOCK_LEN).all(|block| block.len() == BLOCK_LEN && checksum(block) == 0)
        );
    }
});
