//! Real EDIDs, from the Linux Hardware Project's repository (CC BY 4.0), against `edid-decode`.

use std::collections::BTreeMap;
use std::process::Command;
use std::sync::LazyLock;
use std::thread;

use panel_core::Polarity;
use panel_spec::internal::source::Origin;
use panel_spec::internal::spec::StatedMode;
use panel_spec::internal::{Options, compile};
use panel_tests::{run, shared, unhex};

struct Sample {
    model: String,
    is_panel: bool,
    spec: String,
    rebuilds: bool,
    modes: Vec<StatedMode>,
    /// The checks that the spec has waivers for, which are those that `--strict` would fail.
    checks: Vec<String>,
    /// What `edid-decode --check` prints, unless it crashes.
    decoded: Option<String>,
}

fn sample(line: &str, is_panel: bool) -> Sample {
    let (model, hex) = line.split_once('\t').expect("two columns");
    let edid = unhex(hex);
    let read = panel_import::read_edid(hex.as_bytes(), Default::default());
    let spec = read
        .and_then(|edid| panel_import::spec_of_edid(&edid))
        .unwrap_or_else(|error| panic!("{model}: {error}"));
    let origin = Origin::Text { name: model.into(), text: spec.clone() };
    let panel =
        compile(&origin, Options { strict: true, no_waivers: false }).panel.expect("it compiles");
    let ran = run(Command::new("edid-decode").args(["--check", "-"]), &edid);
    Sample {
        model: model.into(),
        is_panel,
        spec,
        rebuilds: panel.edid.is_ok_and(|bytes| bytes == edid),
        modes: panel.sheet.modes.iter().map(|mode| mode.stated).collect(),
        checks: panel
            .waived
            .iter()
            .filter_map(|waiver| Some(waiver.subject.split_once(' ')?.0.into()))
            .collect(),
        decoded: ran.code.map(|_| ran.out),
    }
}

static SAMPLES: LazyLock<Vec<Sample>> = LazyLock::new(|| {
    let (panels, monitors) = (shared("edid/panels.tsv"), shared("edid/monitors.tsv"));
    let lines: Vec<_> = panels
        .lines()
        .map(|line| (line, true))
        .chain(monitors.lines().map(|line| (line, false)))
        .collect();
    thread::scope(|scope| {
        let parts = lines.chunks(lines.len().div_ceil(4)).map(|part| {
            scope.spawn(|| {
                part.iter().map(|&(line, is_panel)| sample(line, is_panel)).collect::<Vec<_>>()
            })
        });
        parts
            .collect::<Vec<_>>()
            .into_iter()
            .flat_map(|part| part.join().expect("it imports"))
            .collect()
    })
});

#[test]
#[ignore = "needs edid-decode and ../shared"]
fn shared_all_rebuild_and_few_panels_need_raw() {
    assert_eq!(SAMPLES.iter().filter(|sample| sample.rebuilds).count(), 5728);
    let panels: Vec<_> = SAMPLES.iter().filter(|sample| sample.is_panel).collect();
    let without = |keys: &[&str]| {
        panels.iter().filter(|sample| !keys.iter().any(|key| sample.spec.contains(key))).count()
    };
    let mut lines: Vec<_> = panels.iter().map(|sample| sample.spec.lines().count()).collect();
    lines.sort();
    println!(
        "of {} panels, {} have no raw, and {} neither raw nor padding",
        panels.len(),
        without(&["raw ="]),
        without(&["raw =", "padding ="])
    );
    println!(
        "median {} lines; {} under 60",
        lines[lines.len() / 2],
        lines.partition_point(|&count| count < 60)
    );
    assert!(without(&["raw ="]) * 100 >= panels.len() * 98);
    assert!(lines[lines.len() / 2] < 60);
}

/// Width, height, kHz, then front porch, sync and back porch in both directions, and the
/// polarities.
type Numbers = (Vec<i64>, Vec<bool>);

/// The detailed timings of the base block, CTA-861 and DisplayID, in order.
fn decoded_modes(text: &str) -> Vec<Numbers> {
    let lines: Vec<Vec<_>> = text.lines().map(|line| line.split_whitespace().collect()).collect();
    let timings = lines.windows(3).filter(|lines| {
        lines[0].first().is_some_and(|word| word.starts_with("DTD"))
            && lines[1].first() == Some(&"Hfront")
    });
    let numbers = |lines: &[Vec<&str>]| {
        let size = lines[0]
            .iter()
            .find_map(|word| word.trim_end_matches('i').split_once('x'))
            .expect("a size");
        let clock = lines[0][lines[0].iter().position(|word| *word == "MHz").expect("a clock") - 1]
            .replace('.', "");
        let words = [size.0, size.1, &clock[..clock.len() - 3]]
            .into_iter()
            .chain(lines[1..].iter().flat_map(|line| [line[1], line[3], line[5]]));
        (
            words.map(|word| word.parse().expect("a number")).collect(),
            lines[1..].iter().map(|line| line.get(7) == Some(&"P")).collect(),
        )
    };
    timings.map(numbers).collect()
}

fn numbers(mode: &StatedMode) -> Numbers {
    let axes = [mode.horizontal, mode.vertical];
    let counts = axes.iter().flat_map(|axis| [axis.front_porch, axis.sync, axis.back_porch]);
    let head = [mode.horizontal.active, mode.vertical.active, mode.pixel_clock_hz / 1000];
    (
        head.into_iter().chain(counts).collect(),
        axes.map(|axis| axis.polarity == Polarity::Positive).into(),
    )
}

#[test]
#[ignore = "needs edid-decode and ../shared"]
fn shared_modes_agree_with_edid_decode() {
    let (mut agreed, mut differences) = (0, BTreeMap::<&str, Vec<&str>>::new());
    for sample in SAMPLES.iter() {
        let ours: Vec<_> = sample.modes.iter().map(numbers).collect();
        let Some(theirs) = sample.decoded.as_deref().map(decoded_modes) else {
            differences.entry("edid-decode crashes").or_default().push(&sample.model);
            continue;
        };
        agreed += ours.iter().filter(|mode| theirs.contains(mode)).count();
        let reason = match () {
            () if ours == theirs => continue,
            () if ours.iter().filter(|mode| mode.0[2] >= 10_000).eq(&theirs) => {
                "edid-decode skips a timing under 10 MHz"
            }
            () if theirs.iter().filter(|mode| mode.0[0] * mode.0[1] > 0).eq(&ours) => {
                "a timing with no pixels is kept as raw"
            }
            () if sample.spec.contains("\ntag = 0x10") && theirs.starts_with(&ours) => {
                "a VTB extension's timings are kept as raw"
            }
            () if sample.spec.contains("past the timings' offset") && theirs.starts_with(&ours) => {
                "timings that a data block runs over are kept as padding"
            }
            () if sample.spec.contains("\npadding =") && theirs.starts_with(&ours) => {
                "edid-decode reads on past the zeros that end CTA's timings"
            }
            () => panic!("{}: {ours:?} and {theirs:?}", sample.model),
        };
        differences.entry(reason).or_default().push(&sample.model);
    }
    println!("{agreed} modes agree; {differences:?}");
    let page =
        std::fs::read_to_string(panel_tests::root("docs/internals/figures.md")).expect("the page");
    for (reason, models) in differences {
        panel_tests::assert_has(&page, &[&format!("| {reason} | {} |", models.join(", "))]);
    }
}

/// A part of a failure's text, and the checks that stand for it.
const FAILURES: [(&str, &[&str]); 31] = [
    ("Empty string", &["edid-text"]),
    ("Non-printable", &["edid-text"]),
    ("Non-space after newline", &["edid-text"]),
    ("trailing spaces", &["edid-text"]),
    ("set to reserved value", &["edid-input"]),
    ("is the preferred timing", &["edid-preferred"]),
    ("Missing preferred timing", &["edid-preferred"]),
    ("sRGB", &["edid-srgb"]),
    ("descriptor ordering", &["edid-descriptor-order"]),
    ("Mismatch of image size", &["edid-image-size"]),
    ("0 or negative", &["edid-zero-timing", "mode-back-porch"]),
    ("0 values in the video timing", &["edid-zero-timing"]),
    ("Pixelclock < 10 MHz", &["edid-slow-clock"]),
    ("other than detailed timings", &["edid-descriptor"]),
    ("descriptor block has byte", &["edid-descriptor"]),
    ("Unknown Type", &["edid-descriptor"]),
    ("filled with garbage", &["edid-descriptor"]),
    ("instead of all zeroes", &["edid-descriptor"]),
    ("Missing Display Product Name", &["edid-missing-name"]),
    ("Missing Display Range Limits", &["edid-missing-range"]),
    ("Display Range Limits:", &["edid-range-descriptor"]),
    ("invalid Standard Timings code", &["edid-standard-timing"]),
    ("week", &["edid-date"]),
    ("in the future", &["edid-date"]),
    ("Manufacturer name", &["edid-manufacturer"]),
    ("Block Map Extension", &["edid-extensions"]),
    ("extension block(s)", &["edid-extensions"]),
    ("display size is not specified", &["edid-image-size"]),
    ("larger than the display size", &["edid-image-size"]),
    ("out of range of the Monitor Ranges", &["edid-range", "edid-range-timings"]),
    ("Unknown EDID major version", &["edid-version"]),
];

#[test]
#[ignore = "needs edid-decode and ../shared"]
fn shared_every_kind_of_base_block_failure_is_flagged() {
    // For each kind: how many EDIDs fail it, and in how many of those it is flagged.
    let mut kinds = BTreeMap::<&str, [usize; 2]>::new();
    for sample in SAMPLES.iter() {
        let Some((_, failures)) =
            sample.decoded.as_deref().and_then(|text| text.split_once("\nFailures:"))
        else {
            continue;
        };
        let mut section = "";
        for line in failures.lines().filter(|line| !line.starts_with("    ") && !line.is_empty()) {
            if !line.starts_with(' ') {
                section = line;
            } else if section.starts_with("Block 0") || line.starts_with("  Base EDID:") {
                let (kind, checks) = FAILURES
                    .iter()
                    .find(|(part, _)| line.contains(part))
                    .unwrap_or_else(|| panic!("{line}"));
                let is_flagged =
                    checks.iter().any(|check| sample.checks.iter().any(|ours| ours == check));
                // edid-decode also holds the formats and timings of extensions against the base
                // block.
                assert!(is_flagged || !section.starts_with("Block 0"), "{}: {line}", sample.model);
                let counts = kinds.entry(kind).or_default();
                *counts = [counts[0] + 1, counts[1] + usize::from(is_flagged)];
            }
        }
    }
    println!("{kinds:#?}");
    assert!(kinds.values().all(|[_, flagged]| *flagged > 0));
}
