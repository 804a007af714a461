//! No input panics, and each limit refuses what is past it.

use panel_spec::internal::{Style, rust_module, source_text};
use panel_tests::{PLAIN, changed, compiled, for_all, numbered, refused};
use proptest::collection::vec;
use proptest::prelude::any;
use proptest::sample::{Index, select};

const VALUES: &[&str] = &[
    "0",
    "-1",
    "1",
    "255",
    "65535",
    "65536",
    "4294967295",
    "9223372036854775807",
    "1e40",
    "nan",
    "0.5",
    "true",
    "1979-05-27",
    "[]",
    "{}",
    "[[]]",
    "[{}]",
    "''",
    "'é'",
    "'0 ms'",
    "'60 s'",
    "'0 Hz'",
    "'4294 MHz'",
    "'4 m'",
    "'0 mm'",
    "'-2000 kV'",
    "'1e-99 V'",
    "'vdd.off'",
    "'video.on'",
    "'hpd.on'",
    "'enable.off'",
    "'edp'",
    "'dpi'",
    "'displayid'",
    "'cta'",
    "'mode'",
    "{ raw = 255 }",
    "{ min = 0 }",
    "{ exact = 0 }",
    "{ exact = 4294967295 }",
    "'4000000 frames'",
    "'1 line'",
    "'9999 VDD'",
    "'reset.power_off'",
    "'vgl.on.end'",
];

fn survives(spec: &str) {
    let outcome = compiled(spec);
    assert_eq!(outcome.panel.is_none(), outcome.diagnostics.iter().any(|found| found.is_error()));
    assert!(outcome.diagnostics.iter().all(|found| found.render(Style::Plain).contains(": ")));
    if let Some(panel) = outcome.panel {
        assert!(source_text(rust_module(&Default::default(), &panel)).starts_with("///"));
        let Ok(edid) = panel.edid else { return assert!(!panel.sheet.has_edid()) };
        let sum = |block: &[u8]| block.iter().map(|&byte| u32::from(byte)).sum::<u32>();
        assert!(edid.chunks(128).all(|block| block.len() == 128 && sum(block) % 256 == 0));
        // Any valid spec's bytes import and come back the same.
        let imported = panel_import::spec_of_edid(&edid);
        assert_eq!(panel_tests::accepted(&imported.unwrap()).edid, Ok(edid));
    }
}

fn seeds() -> Vec<&'static str> {
    let own = [
        PLAIN,
        include_str!("../specs/bridge.toml"),
        include_str!("../specs/analog.toml"),
        include_str!("../specs/pulsed.toml"),
    ];
    panel_catalog::ENTRIES.iter().map(|entry| entry.text).chain(own).collect()
}

#[test]
fn any_value_in_any_place() {
    for_all(
        1500,
        (select(seeds()), vec((any::<Index>(), select(VALUES)), 1..3)),
        |(spec, changes)| {
            let mut spec = spec.to_owned();
            for (index, value) in changes {
                let starts: Vec<_> = spec
                    .match_indices(" = ")
                    .map(|(at, _)| at + 3)
                    .filter(|&at| !spec[at..].starts_with(['{', '[']))
                    .collect();
                let start = *index.get(&starts);
                let rest = &spec[start..];
                let len = rest
                    .strip_prefix('"')
                    .map_or(rest.find([',', ' ', '\n']), |text| Some(text.find('"')? + 2));
                spec.replace_range(start..start + len.unwrap_or(0), value);
            }
            survives(&spec);
        },
    );
}

#[test]
fn any_line_lost_doubled_or_cut() {
    for_all(
        500,
        (select(seeds()), vec((any::<Index>(), 0..3, any::<Index>()), 1..4)),
        |(spec, changes)| {
            let mut lines: Vec<_> = spec.lines().map(str::to_owned).collect();
            for (line, kind, other) in changes {
                let at = line.index(lines.len());
                lines[at] = match kind {
                    0 => String::new(),
                    1 => other.get(&lines).clone(),
                    _ => lines[at].chars().take(other.index(lines[at].len() + 1)).collect(),
                };
            }
            survives(&lines.join("\n"));
        },
    );
}

#[test]
fn each_limit_is_named() {
    let mode =
        "[[mode]]\nmodeline = '140 1920 1968 2068 2144 1080 1083 1084 1088'\nedid.block = 'none'\n";
    let window = "W? = { from = 'vdd.on', to = 'video.on', min = '1 ms' }\n";
    assert!(
        compiled(&format!("{PLAIN}{}{}", numbered(251, window), numbered(255, mode)))
            .panel
            .is_some()
    );
    refused(&format!("{PLAIN}{}", numbered(256, mode)), "size-limit", &["257 modes", "256"]);
    refused(&format!("{PLAIN}{}", numbered(252, window)), "size-limit", &["257 windows", "256"]);
    refused(
        &changed(PLAIN, "\"enable\"]", &format!("'enable'{}]", numbered(13, ", 's?'"))),
        "size-limit",
        &["17 signals", "16"],
    );
    refused(&format!("a = {}{}", "[".repeat(20), "]".repeat(20)), "size-limit", &["16 levels"]);
    refused(&numbered(513, "k? = 1\n"), "size-limit", &["513 entries"]);
    refused(&format!("# {}", "x".repeat(20_000)), "size-limit", &["a line of 20002 bytes"]);
}
