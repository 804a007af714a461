//! The `panel` command, as a whole process.

use panel_tests::{Scratch, accepted, bundled, floods, import_floods};

use crate::measure::{Scores, medians, milliseconds};

const FULL_SPEC: &str = include_str!("../../../specs/B156HW03.toml");

pub fn against_edid_decode(panel: &str, scores: &mut Scores) {
    let folder = Scratch::default();
    folder.write("full.toml", FULL_SPEC);
    let long = accepted(include_str!("../../../tests/specs/bridge.toml")).edid.expect("it has one");
    for edid in [bundled("B156HW03").edid.expect("it has one"), long] {
        folder.write("edid", &edid).run(panel, &["import", "edid", "-o", "spec.toml"]).ends(0);
        let time = |program, arguments: &[&str], codes| {
            milliseconds(folder.command(program, arguments), codes)
        };
        let [baseline, import, check, full] = medians(501, |_| {
            [
                // It ends with 254 for an EDID that fails conformance.
                time("edid-decode", &["--check", "edid"], &[0, 254][..]),
                time(panel, &["import", "edid"], &[0]),
                time(panel, &["check", "spec.toml"], &[0]),
                time(panel, &["check", "full.toml"], &[0]),
            ]
        });
        let len = edid.len();
        for (name, ours) in [("import", import), ("check", check)] {
            let what = format!("{name}, {len}-byte EDID / edid-decode");
            scores.ratio(&what, [ours, baseline], "ms", Some(1.5));
        }
        if len == 128 {
            scores.ratio("check, its whole datasheet / edid-decode", [full, baseline], "ms", None);
        }
    }
}

/// A spec with `scale` times a bundled one's modes, windows, pins and assumptions.
fn scaled_spec(scale: usize) -> String {
    let lines = |count: usize, line: &str| -> String {
        (1..=count * scale).map(|n| line.replace('?', &n.to_string()) + "\n").collect()
    };
    let mode = "[[mode]]\nmodeline = '140 1920 1968 2068 2144 1080 1083 1084 1088'";
    format!(
        "format = 1\npanel.name = 'SCALED'\n{mode}\n{}\
         [sequence]\nsignals = ['vdd', 'video', 'enable']\n[sequence.windows]\n{}{}\
         [connector]\npin_count = {}\n[connector.pins]\n1 = {{ function = 'vdd' }}\n\
         2 = {{ function = 'enable' }}\n{}[assumed]\n{}",
        lines(2, &format!("{mode}\nedid.block = 'none'")),
        lines(6, "A? = { from = 'video.on', to = 'enable.on', min = '? ms' }"),
        lines(6, "B? = { from = 'vdd.off', to = 'vdd.on', min = '? ms' }"),
        40 * scale,
        (3..=40 * scale)
            .map(|n| format!("{n} = {{ name = 'P{n}', function = 'ground' }}\n"))
            .collect::<String>(),
        lines(6, "'sequence.windows.A?' = 'The sheet has no time.'"),
    )
}

pub fn growth(panel: &str, scores: &mut Scores) {
    let folder = Scratch::default();
    let files = ["10.toml", "1.toml"];
    folder.write(files[0], scaled_spec(10)).write(files[1], scaled_spec(1));
    let arguments = |file| [panel, "export", file, "--to", "rust"];
    let time = |file| milliseconds(folder.command(panel, &arguments(file)[1..]), &[0]);
    let memory = |file| {
        let ran = folder.run("time", &[&["-f", "%M"][..], &arguments(file)].concat()).ends(0);
        ran.err.trim().parse::<f64>().expect("GNU time prints kilobytes") / 1000.0
    };
    let what = "ten times a usual spec / a usual one";
    scores.ratio(what, medians(101, |_| files.map(time)), "ms", Some(10.0));
    scores.ratio(what, medians(11, |_| files.map(memory)), "MB", Some(10.0));
}

pub fn refusals(panel: &str, scores: &mut Scores) {
    let folder = Scratch::default();
    let specs = floods().into_iter().map(|(text, _)| ("check", text));
    let times = specs.chain(import_floods().into_iter().map(|(text, _)| ("import", text)));
    let times = times.map(|(command, text)| {
        folder.write("a.toml", text);
        medians(5, |_| [milliseconds(folder.command(panel, &[command, "a.toml"]), &[1])])[0]
    });
    let slowest = times.fold(0.0, f64::max);
    scores.ratio("slowest refusal past a limit / one second", [slowest, 1000.0], "ms", Some(1.0));
}
