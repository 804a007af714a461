//! `cargo build` of a user's crate, with the default profile.

use std::fs;

use panel_tests::{Scratch, by_path, changed, package};

use crate::measure::{Scores, medians, milliseconds};

const SPEC: &str = include_str!("../../../specs/B156HW03.toml");

/// A library whose dependencies have been downloaded and not yet built.
fn library(dependencies: &str, source: &str) -> Scratch {
    let folder = package("user", dependencies);
    folder
        .write("src/lib.rs", format!("#![no_std]\n{source}"))
        .run(env!("CARGO"), &["fetch"])
        .ends(0);
    folder
}

fn with_macro(source: &str) -> Scratch {
    library(&(by_path("panel-core") + &by_path("panel-macros")), source)
}

fn build(folder: &Scratch) -> f64 {
    let arguments = ["build", "--offline", "--target-dir", "target"];
    milliseconds(folder.command(env!("CARGO"), &arguments), &[0])
}

pub fn after_an_edit(panel: &str, scores: &mut Scores) {
    let ours = with_macro("panel_macros::panel!(\"lcd.toml\");");
    let baseline = library(&by_path("panel-core"), "include!(\"lcd.rs\");");
    let mut round = |round: usize| {
        let spec = changed(SPEC, "\"500 ms\"", &format!("\"{} ms\"", 501 + round));
        let code = ours.write("lcd.toml", spec).run(panel, &["export", "lcd.toml", "--to", "rust"]);
        baseline.write("src/lcd.rs", code.ends(0).out);
        [build(&ours), build(&baseline)]
    };
    // The first builds the dependencies.
    round(99);
    scores.ratio(
        "rebuild after an edit / code checked in",
        medians(21, &mut round),
        "ms",
        Some(1.5),
    );
}

/// The H743 has the largest chain of the profiles. With a pinned PLL, the blanking is searched too.
pub fn with_a_fit(scores: &mut Scores) {
    let hosts = [
        ("rebuild with a fit / without", "host.profile = 'stm32h743'"),
        (
            "the same, where the blanking must change",
            "host = { profile = 'stm32h743', clock.pinned = { m = 5, n = 160 } }",
        ),
    ];
    let crates = [(); 2].map(|()| with_macro("panel_macros::panel!(\"lcd.toml\");"));
    for (name, host) in hosts {
        let mut round = |round: usize| {
            let off_ms = 501 + round;
            let spec =
                format!("extends = 'B116XTN04.0'\nsequence.windows.T7.min = '{off_ms} ms'\n");
            crates[0].write("lcd.toml", format!("{spec}{host}"));
            crates[1].write("lcd.toml", spec);
            crates.each_ref().map(build)
        };
        round(99);
        scores.ratio(name, medians(41, &mut round), "ms", Some(1.1));
    }
}

pub fn many_panels(scores: &mut Scores) {
    let folder = with_macro("");
    for index in 0..50 {
        let name = format!("name = \"P{index}\"");
        folder.write(format!("{index}.toml"), changed(SPEC, "name = \"B156HW03\"", &name));
    }
    build(&folder);
    let time = |count: usize| {
        let calls = (0..count).map(|index| format!("panel_macros::panel!(\"{index}.toml\");\n"));
        folder.write("src/lib.rs", format!("#![no_std]\n{}", calls.collect::<String>()));
        // Nothing of the last round's panels may be reused.
        fs::remove_dir_all(folder.path("target/debug/incremental")).expect("it has been built");
        build(&folder)
    };
    let [none, five, fifty] = medians(7, |_| [0, 5, 50].map(time));
    scores.ratio("each of 50 panels / each of 5", [fifty / 50.0, five / 5.0], "ms", Some(1.0));
    let net = [(fifty - none) / 50.0, (five - none) / 5.0];
    scores.ratio("the same, less the build of an empty crate", net, "ms", None);
}
