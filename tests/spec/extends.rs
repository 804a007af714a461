//! Specs that start from others, and presets.

use panel_spec::internal::source::Origin;
use panel_spec::internal::{Options, Style, compile};
use panel_tests::{PLAIN, Scratch, accepted, assert_has, bundled, changed, findings, refused};

fn messages(folder: &Scratch, file: &str) -> String {
    let diagnostics = compile(&Origin::new(file, &folder.path("")), Options::default()).diagnostics;
    diagnostics.iter().map(|diagnostic| diagnostic.render(Style::Plain)).collect()
}

#[test]
fn a_board_overrides_single_values() {
    let panel =
        accepted("extends = 'B156HW03'\n[sequence.windows]\nT1.max = '2 ms'\nT7.min = '1 s'");
    let plan = panel.plan.as_ref().expect("a sequence");
    assert_eq!((plan.steps[1].on.onward_us, plan.off_time_us()), (2000, 1_010_000));
    assert_eq!(panel.edid.unwrap(), bundled("B156HW03").edid.unwrap());
}

#[test]
fn a_clash_shows_both_files() {
    let folder = Scratch::default();
    folder.write("my panels/écran.toml", PLAIN).write(
        "my panels/board.toml",
        "extends = 'écran.toml'\n\nsequence.windows.T1.max = '60 ms'",
    );
    assert_has(
        &messages(&folder, "my panels/board.toml"),
        &["my panels/board.toml:3:", "my panels/écran.toml:27:", "miss by 9.5 ms"],
    );
}

#[test]
fn a_circle_is_named() {
    let folder = Scratch::default();
    folder.write("a.toml", "extends = 'b.toml'").write("b.toml", "extends = './a.toml'");
    assert_has(&messages(&folder, "a.toml"), &["a.toml -> b.toml -> ./a.toml", "b.toml:1:11"]);
}

#[test]
fn an_inherited_waiver_does_not_cover_a_new_value() {
    refused(
        "extends = 'B140XTN03.3'\nmode.1.pixel_clock = '30 MHz'",
        "mode-pixel-clock",
        &["30 MHz"],
    );
}

#[test]
fn an_assumption_ends_when_its_value_is_replaced() {
    let assumes_rate = |spec: &str| {
        accepted(spec).sheet.assumed.iter().any(|remark| remark.subject == "interface.link_rate")
    };
    assert!(assumes_rate("extends = 'B140XTN03.3'"));
    assert!(!assumes_rate("extends = 'B140XTN03.3'\ninterface.link_rate = '5.4 Gbit/s'"));
}

#[test]
fn a_preset_takes_one_line_and_is_marked_as_assumed() {
    let bare = PLAIN.split("[sequence]").next().expect("a start");
    for (preset, signals) in [("lvds", 5), ("edp", 7)] {
        let spec =
            changed(bare, "format = 1", &format!("format = 1\nsequence.preset = '{preset}'"));
        assert_eq!(findings(&spec).1, "");
        let panel = accepted(&spec);
        assert_eq!(
            (panel.sheet.assumed[0].subject.as_str(), panel.plan.expect("a sequence").steps.len()),
            ("sequence", signals)
        );
    }
}
