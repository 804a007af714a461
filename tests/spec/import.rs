//! From any bytes to a spec and back.

use panel_import as import;
use panel_tests::{PANELS, accepted, assert_has, bundled, changed, findings, for_all};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::sample::{Index, select};

fn sealed(mut edid: Vec<u8>) -> Vec<u8> {
    edid[..8].copy_from_slice(&panel_core::ddc::HEADER);
    for block in edid.chunks_mut(128) {
        block[127] = block[..127].iter().fold(0, |sum: u8, &byte| sum.wrapping_sub(byte));
    }
    edid
}

fn comes_back(edid: &[u8]) {
    let spec = import::spec_of_edid(edid).unwrap_or_else(|error| panic!("{error}: {edid:02x?}"));
    assert_eq!(findings(&spec).1, "");
    assert_eq!(accepted(&spec).edid.unwrap(), edid);
}

#[test]
fn any_block_with_a_header_and_a_checksum() {
    // Small numbers and zeros are what tags and lengths are made of.
    let byte = || {
        (0..4, any::<u8>()).prop_map(|(kind, byte)| [0, byte % 8, byte % 0x30, byte][kind as usize])
    };
    let extension = (select(&[0x02, 0x70, 0xF0, 0x40][..]), vec(byte(), 127))
        .prop_map(|(tag, rest)| [vec![tag], rest].concat());
    for_all(600, (vec(byte(), 128), vec(extension, 0..3)), |(base, extensions)| {
        comes_back(&sealed([base, extensions.concat()].concat()))
    });
}

#[test]
fn any_change_to_a_real_edid() {
    let own = [include_str!("../specs/bridge.toml"), include_str!("../specs/analog.toml")]
        .map(|spec| accepted(spec).edid.unwrap());
    let seeds: Vec<_> = PANELS
        .into_iter()
        .map(|name| bundled(name).edid.unwrap())
        .chain(own.iter().cycle().take(8).cloned())
        .collect();
    for_all(
        900,
        (select(seeds), vec((any::<Index>(), any::<u8>()), 0..6)),
        |(mut edid, changes)| {
            changes.into_iter().for_each(|(index, byte)| *index.get_mut(&mut edid) = byte);
            comes_back(&sealed(edid));
        },
    );
}

#[test]
fn what_the_format_has_words_for_needs_no_raw() {
    for spec in [include_str!("../specs/bridge.toml"), include_str!("../specs/analog.toml")] {
        let spec = import::spec_of_edid(&accepted(spec).edid.unwrap()).expect("it imports");
        assert!(!spec.contains("raw"), "{spec}");
    }
}

#[test]
fn an_import_is_short_and_invents_nothing() {
    let spec = import::spec_of_edid(&bundled("B140XTN03.3").edid.unwrap()).expect("it imports");
    assert!(spec.lines().count() < 60);
    assert_has(
        &spec,
        &[
            "customer_part = \"HPD96\"",
            "red = { x = 0.588, y = 0.346 }",
            "preset = \"edp\"",
            "edid-missing-name.",
        ],
    );
    let panel = accepted(&spec);
    assert!(panel.sheet.link.is_none() && panel.plan.is_none());
}

#[test]
fn changing_a_value_changes_that_field_and_the_checksum() {
    let edid = accepted(panel_tests::PLAIN).edid.unwrap();
    let spec = import::spec_of_edid(&edid).expect("it imports");
    for (from, to, offsets) in [
        ("year = 2020", "year = 2021", &[0x11, 0x7F][..]),
        ("\npixel_clock = \"140", "\npixel_clock = \"139.9", &[0x36, 0x7F]),
        ("name = \"PLAIN\"", "name = \"OTHER\"", &[]),
        ("height = \"194 mm\"", "height = \"196 mm\"", &[0x43, 0x7F]),
        ("bits_per_color = 6", "bits_per_color = 8", &[0x14, 0x7F]),
    ] {
        let new = accepted(&changed(&spec, from, to)).edid.unwrap();
        assert_eq!((0..128).filter(|&at| new[at] != edid[at]).collect::<Vec<_>>(), offsets, "{to}");
    }
}
