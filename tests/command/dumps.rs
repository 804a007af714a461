//! `panel import`, from each form that people hold.

use std::process::Command;

use panel_import::{Repairs, read_edid};
use panel_tests::{PANELS, accepted, assert_has, bundled, for_all, run, shared, unhex};
use proptest::collection::vec;
use proptest::prelude::any;
use proptest::sample::{Index, select};

use crate::piped;

fn long_edid() -> Vec<u8> {
    accepted(include_str!("../specs/bridge.toml")).edid.unwrap()
}

fn rows(edid: &[u8], width: usize, row: impl Fn(usize, &[u8]) -> String) -> String {
    edid.chunks(width).enumerate().map(|(index, bytes)| row(index * width, bytes) + "\n").collect()
}

fn joined(bytes: &[u8], prefix: &str, separator: &str) -> String {
    bytes.iter().map(|byte| format!("{prefix}{byte:02x}")).collect::<Vec<_>>().join(separator)
}

/// The forms whose tools do not run here.
fn texts(edid: &[u8]) -> Vec<String> {
    let ascii = |bytes: &[u8]| {
        bytes
            .iter()
            .map(|&byte| if byte.is_ascii_graphic() { char::from(byte) } else { '.' })
            .collect::<String>()
    };
    let c_rows = rows(edid, 8, |at, bytes| {
        format!("\t/* {at:#04x}, {{ */ {}, // 0xff", joined(bytes, "0x", ", "))
    });
    vec![
        joined(edid, "", ""),
        format!("EDID: {}", joined(edid, "", "").to_uppercase()),
        rows(edid, 16, |_, bytes| joined(bytes, "", " ")),
        rows(edid, 8, |_, bytes| joined(bytes, "0x", ", ") + ","),
        format!(
            "No size specified\n     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    \
             0123456789abcdef\n{}",
            rows(edid, 16, |at, bytes| format!(
                "{at:02x}: {}    {}",
                joined(bytes, "", " "),
                ascii(bytes)
            ))
        ),
        format!(
            "eDP-1 connected 1920x1080+0+0 (0x48)\n\tCRTC:       0\n\tEDID: \n\
             {}\tBACKLIGHT: 937\n\t\trange: (0, 937)\n",
            rows(edid, 16, |_, bytes| format!("\t\t{}", joined(bytes, "", "")))
        ),
        format!(
            "#include <stdint.h>\nstatic const uint8_t edid[{}] = {{\n{c_rows}}};\n",
            edid.len()
        ),
        format!("pub const EDID: [u8; {}] = {edid:?};", edid.len()),
        format!(
            "Windows Registry Editor Version 5.00\n\n\
             [HKEY_LOCAL_MACHINE\\SYSTEM\\Device Parameters]\n\"EDID\"=hex:{}\n\
             \"Other\"=hex:01,02\n",
            edid.chunks(25).map(|bytes| joined(bytes, "", ",")).collect::<Vec<_>>().join(",\\\n  ")
        ),
        format!(
            "Address Name Hex Binary Decimal\n{}",
            rows(edid, 1, |at, byte| format!("{at:02X} Field 1 {0:02X} {0:08b} {0}", byte[0]))
        ),
        rows(edid, 1, |at, byte| format!("| {at:02X}h | Field | {0:02X}h | {0} |", byte[0])),
        rows(edid, 16, |_, bytes| joined(bytes, "\x1b[1;32m", "\x1b[0m ")),
    ]
}

#[test]
fn every_text_form_in_every_encoding() {
    for edid in [bundled("B156HW03").edid.unwrap(), long_edid()] {
        for text in texts(&edid) {
            let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
            for file in [
                text.clone().into(),
                windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                Vec::from(windows),
            ] {
                assert_eq!(read_edid(&file, Repairs::default()).as_ref(), Ok(&edid), "{text}");
            }
        }
    }
}

#[test]
fn an_eeprom_read_may_be_padded_or_repeated() {
    let edid = bundled("B141EW03").edid.unwrap();
    for file in [
        edid.clone(),
        edid.repeat(4),
        [&edid[..], &[0xFF; 128]].concat(),
        [&edid[..], &[0; 896]].concat(),
    ] {
        assert_eq!(accepted(&piped(&["import"], file).ends(0).out).edid.unwrap(), edid);
    }
}

#[test]
#[ignore = "needs xxd, hexdump, od and edid-decode"]
fn the_output_of_the_real_tools() {
    for edid in [bundled("B140XTT01.0").edid.unwrap(), long_edid()] {
        for tool in [
            "xxd", "xxd -p", "xxd -i", "xxd -g1 -u", "xxd -c8", "hexdump -C", "hexdump",
            "od -Ax -tx1z", "od -v -tx1", "edid-decode -",
        ] {
            let words: Vec<_> = tool.split(' ').collect();
            let dump = run(Command::new(words[0]).args(&words[1..]), &edid).out;
            assert_eq!(
                read_edid(dump.as_bytes(), Repairs::default()).as_ref(),
                Ok(&edid),
                "{tool}"
            );
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn shared_the_text_of_the_datasheets() {
    for name in PANELS {
        let (text, edid) = (
            shared(&format!("datasheets/{name}.txt")),
            unhex(&shared(&format!("datasheets/{name}.edid.hex"))),
        );
        let mut ran = piped(&["import"], &text);
        if name == "B116XTN04.0" {
            assert_has(&ran.ends(1).err, &["no readable row for 0x30, 0x31\n"]);
            ran = piped(
                &["import"],
                text.replace(
                    "\n32\tStandard",
                    "\n30 01 00000001 1\n31 01 00000001 1\n32\tStandard",
                ),
            );
        }
        assert_eq!(accepted(&ran.ends(0).out).edid.unwrap(), edid, "{name}");
    }
}

#[test]
fn a_tables_columns_check_one_another() {
    let edid = bundled("B156HW03").edid.unwrap();
    let table = texts(&edid).swap_remove(9);
    assert_eq!(
        read_edid(table.replace("0A Field 1 ED", "0A Field 1 E0").as_bytes(), Repairs::default()),
        Ok(edid)
    );
    assert_has(
        &piped(&["import"], table.replace("ED 11101101", "E0 11101111")).ends(1).err,
        &["no readable row for 0x0A\n"],
    );
}

#[test]
fn each_fault_is_named_with_the_way_forward() {
    let (edid, other) = (bundled("B156HW03").edid.unwrap(), bundled("B141EW03").edid.unwrap());
    let wrong = [&edid[..127], &[0]].concat();
    let dump = texts(&edid).swap_remove(4);
    let lost_row: String = dump
        .lines()
        .filter(|line| !line.starts_with("30:"))
        .map(|line| format!("{line}\n"))
        .collect();
    for (file, parts) in [
        (wrong.clone(), &["checksum 0x00", "give 0x15", "--fix-checksum"][..]),
        (edid[..100].into(), &["100 of its 128 bytes"]),
        (long_edid()[..256].into(), &["extension 2 of 3 is missing", "512 bytes", "--partial"]),
        ([&edid[..], &other].concat(), &["2 EDIDs", "--index 2: AUO 0x3B44"]),
        (dump.replace("b0 36", "XX XX").into(), &["54 of its 128", "line 6"]),
        (lost_row.into(), &["the row at 0x30 is missing"]),
        (b"hello".into(), &["no EDID was found"]),
        (dump.replace("b0 36", "b0 \0").into(), &["zero bytes, so it is not text"]),
    ] {
        assert_has(&piped(&["import"], file).ends(1).err, parts);
    }
    let imported = |flags: &[&str], file: &[u8]| {
        accepted(&piped(&[&["import"], flags].concat(), file).ends(0).out).edid.unwrap()
    };
    assert_eq!(imported(&["--fix-checksum"], &wrong), edid);
    assert_eq!(imported(&["--index", "2"], &[&edid[..], &other].concat()), other);
    assert_eq!(imported(&["--partial"], &long_edid()[..256])[126], 1);
}

#[test]
fn a_damaged_dump_gives_a_sound_edid_or_an_error() {
    let damage = (any::<Index>(), select(&b"0f *\n:,x{/\t\xC3"[..]));
    for_all(
        1000,
        (select(texts(&bundled("B156HW03").edid.unwrap())), vec(damage, 1..4)),
        |(text, changes)| {
            let mut file = Vec::from(text);
            changes.into_iter().for_each(|(index, byte)| *index.get_mut(&mut file) = byte);
            if let Ok(edid) = read_edid(&file, Repairs::default()) {
                assert_eq!(edid.iter().map(|&byte| u32::from(byte)).sum::<u32>() % 256, 0);
            }
        },
    );
}

#[test]
fn a_wrong_checksum_of_a_displayid_section_is_named_and_mended() {
    let file = panel_tests::root("tests/specs/checks/displayid-checksum.hex");
    let hex = std::fs::read_to_string(file).unwrap();
    let bytes = |spec: &str| panel_tests::accepted(spec).edid.unwrap();
    let kept = crate::piped(&["import", "-"], &hex).ends(0);
    assert_has(&kept.err, &["0xaf", "2880x1800 at 120 Hz", "--fix-checksum"]);
    let mut expected = panel_tests::unhex(&hex);
    assert_eq!(bytes(&kept.out), expected);
    // `edid-decode` asks for b7. The block's own checksum then falls by the same 8.
    expected[254..].copy_from_slice(&[0xB7, 0x90]);
    assert_eq!(
        bytes(&crate::piped(&["import", "--fix-checksum", "-"], &hex).ends(0).out),
        expected
    );
}
