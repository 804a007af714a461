//! `panel export`, with the tools that read each format.

use std::process::Command;

use panel_tests::{Scratch, accepted, all_panels, assert_current, assert_has, bundled, root, run};

use crate::{panel, piped};

fn export(spec: &str, format: &str) -> String {
    panel(&["export", spec, "--to", format]).ends(0).out
}

fn hostile() -> String {
    root("tests/specs/hostile.toml").display().to_string()
}

#[test]
fn linux_counts_khz_sums_and_the_whole_of_a_dual_link() {
    let parts = [
        ".clock = 140000,",
        ".hdisplay = 1920,",
        ".hsync_end = 1920 + 48 + 100,",
        ".vtotal = 1080 + 3 + 1 + 4,",
        "PHSYNC | DRM_MODE_FLAG_NVSYNC",
    ];
    let text = export("B156HW03", "linux");
    assert_has(&text, &parts);
    assert_has(
        &text,
        &[
            ".prepare = 10,", ".enable = 200,", ".disable = 200,", ".unprepare = 510,",
            "RGB666_1X7X3_SPWG",
        ],
    );
    assert_has(
        &export("B140XTN03.3", "linux"),
        &[".hpd_absent = 210,", "EDP_PANEL_ENTRY('A', 'U', 'O', 0x333c, &b140xtn03_3_delay"],
    );
}

#[test]
fn delays_round_up() {
    let spec = "extends = 'B156HW03'\nsequence.windows.T3.min = '200.001 ms'";
    assert_has(&piped(&["export", "-", "--to", "linux"], spec).ends(0).out, &[".enable = 201,"]);
    assert_has(&export(&hostile(), "linux"), &[".prepare = 2,", "PIXDATA_SAMPLE_POSEDGE"]);
}

#[test]
fn devicetree_counts_hz_and_widths() {
    let parts = [
        "clock-frequency = <140000000",
        "hsync-len = <100>;",
        "hsync-active = <1>;",
        "vsync-active = <0>;",
        "pixelclk-active = <1>;",
    ];
    assert_has(&export("B156HW03", "zephyr"), &parts);
    assert_has(&export("B156HW03", "dts"), &parts);
    assert_has(
        &export("B156HW03", "dts"),
        &["\"auo,b156hw03\", \"panel-lvds\"", "hactive = <1920>;", "dual-lvds-even-pixels;"],
    );
}

#[test]
fn a_modeline_reads_back_as_the_same_mode() {
    assert_has(
        &export("B156HW03", "modeline"),
        &["Modeline \"1920x1080_60.02\" 140 1920 1968 2068 2144 1080 1083 1084 1088 +hsync \
             -vsync\n"],
    );
    let bridge = include_str!("../specs/bridge.toml");
    for (line, mode) in piped(&["export", "-", "--to", "modeline"], bridge)
        .ends(0)
        .out
        .lines()
        .zip(accepted(bridge).sheet.modes)
    {
        let spec = format!(
            "format = 1\npanel.name = 'M'\nmode = [{{ modeline = '{line}', edid.block = 'none' }}]"
        );
        assert_eq!(accepted(&spec).sheet.modes[0].timing, mode.timing);
    }
}

#[test]
fn an_export_says_what_the_spec_lacks() {
    let bridge = include_str!("../specs/bridge.toml");
    assert_has(&piped(&["export", "-", "--to", "dts"], bridge).ends(1).err, &["[interface]"]);
    assert_has(&piped(&["export", "-", "--to", "svg"], bridge).ends(1).err, &["[sequence]"]);
}

#[test]
fn the_readmes_picture_is_current() {
    assert_current("docs/images/b156hw03.svg", &export("B156HW03", "svg"));
}

#[test]
#[ignore = "needs gcc"]
fn the_c_headers_compile_together_and_hold_the_values() {
    let folder = Scratch::default();
    let mut program = String::from("#include <stdio.h>\n");
    for (index, spec) in all_panels().map(String::from).chain([hostile()]).enumerate() {
        folder.write(format!("{index}.h"), export(&spec, "c"));
        folder
            .run(
                "gcc",
                &[
                    "-std=c99",
                    "-Wall",
                    "-Wextra",
                    "-pedantic",
                    "-Werror",
                    "-fsyntax-only",
                    "-xc",
                    &format!("{index}.h"),
                ],
            )
            .ends(0);
        program += &format!("#include \"{index}.h\"\n");
    }
    program += "int main(void) { fwrite(b156hw03_edid, 1, B156HW03_EDID_SIZE, stdout);\n\
         printf(\"%d %d %d %d %s\", (int)b156hw03_modes[1].pixel_clock_hz, \
         (int)b156hw03_power_on[B156HW03_SIGNAL_PWM].wait_us,\n\
         (int)b156hw03_power_off[3].at_us, (int)B156HW03_OFF_TIME_US, PANEL_7_B_NAME); return \
         0; }\n";
    folder
        .write("main.c", program)
        .run("gcc", &["-std=c99", "-Wall", "-Werror", "main.c", "-o", "main"])
        .ends(0);
    let figures = "93330000 20000 220000 510000 7\" */ ??/ <b>&\\\n```\u{202E}";
    assert_eq!(
        run(&mut Command::new(folder.path("main")), &[]).bytes,
        [bundled("B156HW03").edid.unwrap(), figures.into()].concat()
    );
}

#[test]
#[ignore = "needs dtc"]
fn dtc_takes_the_nodes_without_a_warning() {
    for spec in all_panels().map(String::from).chain([hostile()]) {
        for source in
            [export(&spec, "dts"), format!("/dts-v1/;\n/ {{\n{}}};", export(&spec, "zephyr"))]
        {
            assert_eq!(
                run(Command::new("dtc").args(["-I", "dts", "-O", "dtb"]), source.as_bytes())
                    .ends(0)
                    .err,
                ""
            );
        }
    }
}

/// The LVDS bindings list their panels, so ours are put into them as upstreaming would. A dual link
/// has no generic binding, and goes by the one that the kernel has for such a panel.
#[test]
#[ignore = "needs dtc, dt-validate and Debian's linux-doc-6.1"]
fn the_nodes_follow_the_kernels_bindings() {
    const BINDINGS: &str = "/usr/share/doc/linux-doc-6.1/Documentation/devicetree/bindings";
    let changes = [
        ("- auo,b101ew05", "- auo,b141ew03"),
        ("- advantech,idk-2121wr", "- auo,b156hw03"),
        ("const: advantech,idk-2121wr", "const: auo,b156hw03"),
        ("const: 476", "const: 344"),
        ("const: 268", "const: 194"),
        (
            "const: vesa-24",
            "const: jeida-18\n  label: true\n  power-supply: true\n  backlight: true",
        ),
    ];
    let folder = Scratch::default();
    let panels = [
        "panel-common", "panel-timing", "display-timings", "panel-lvds", "panel-dpi", "panel-edp",
        "advantech,idk-2121wr",
    ];
    let others = ["display/lvds", "regulator/regulator", "regulator/fixed-regulator"];
    for name in panels
        .map(|name| format!("display/panel/{name}"))
        .into_iter()
        .chain(others.map(String::from))
    {
        let text = folder.run("zcat", &[&format!("{BINDINGS}/{name}.yaml.gz")]).ends(0).out;
        let text = changes.iter().fold(text, |text, (from, to)| text.replace(from, to));
        folder.write(format!("bindings/{name}.yaml"), text);
    }
    folder.run("dt-mk-schema", &["-j", "-o", "schema.json", "bindings"]).ends(0);

    let complaints = |source: String| {
        let board =
            "/ { compatible = \"a,b\"; model = \"c\"; #address-cells = <1>; #size-cells = <1>; };";
        // The kernel reads three numbers here, and dt-schema's generic clock schema takes only one.
        let source = source.lines().map(|line| match line.split_once("clock-frequency") {
            Some(_) => "clock-frequency = <1>;\n".to_owned(),
            None => format!("{line}\n"),
        });
        let source: String = source.collect();
        folder.write("a.dts", source + board).run("dtc", &["-o", "a.dtb", "a.dts"]).ends(0);
        let ran = folder.run("dt-validate", &["-s", "schema.json", "a.dtb"]).ends(0);
        ran.out + &ran.err
    };
    for spec in ["B141EW03", "B156HW03", "B140XTN03.3", &hostile()] {
        let source = export(spec, "dts");
        assert_eq!(complaints(source.clone()), "", "{spec}");
        assert_has(&complaints(source.replace("power-supply", "stray; power-supply")), &["stray"]);
    }
}

#[test]
#[ignore = "needs rsvg-convert"]
fn the_pictures_are_well_formed() {
    for spec in all_panels().map(String::from).chain([hostile()]) {
        assert!(
            run(&mut Command::new("rsvg-convert"), export(&spec, "svg").as_bytes())
                .ends(0)
                .bytes
                .starts_with(b"\x89PNG")
        );
    }
}

#[test]
fn text_from_a_spec_does_not_steer_the_terminal() {
    for arguments in [&["show", &hostile()][..], &["diff", "B156HW03", &hostile()]] {
        assert!(!panel(arguments).ends(0).out.contains(['\x1b', '\u{202E}']));
    }
}

#[test]
#[ignore = "needs Python's jsonschema"]
fn the_schema_takes_good_specs_and_refuses_a_misspelt_key() {
    let folder = Scratch::default();
    folder.write("schema.json", panel(&["schema"]).out).write("bad.toml", "[panel]\nnmae = 'X'");
    folder.write(
        "imported.toml",
        piped(&["import"], accepted(include_str!("../specs/bridge.toml")).edid.unwrap()).out,
    );
    let script = "import json, jsonschema, sys, tomllib\n\
        jsonschema.validate(tomllib.load(open(sys.argv[1], 'rb')), json.load(open('schema.json')))";
    let own = ["plain", "bridge", "analog", "slow", "hostile", "pulsed"]
        .map(|name| root(&format!("tests/specs/{name}.toml")));
    for path in all_panels()
        .map(|name| root(&format!("specs/{name}.toml")))
        .chain(own)
        .chain([folder.path("imported.toml")])
    {
        folder.run("/usr/bin/python3", &["-c", script, path.to_str().unwrap()]).ends(0);
    }
    assert_has(
        &folder.run("/usr/bin/python3", &["-c", script, "bad.toml"]).ends(1).err,
        &["'nmae' was unexpected"],
    );
}
