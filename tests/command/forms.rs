//! `panel import` of what is no EDID: devicetrees, the kernel's entries and modelines.

use std::process::Command;

use panel_tests::{
    Scratch, accepted, assert_has, bundled, import_floods, reported_case, root, run,
};

use crate::{PANEL, panel, piped};

/// The first mode of a file's spec, as a modeline without its name.
fn mode_of(file: impl AsRef<[u8]>, flags: &[&str]) -> String {
    let spec = piped(&[&["import"], flags].concat(), file).ends(0).out;
    let line = piped(&["export", "-", "--to", "modeline"], spec).ends(0).out;
    line.lines().next().unwrap().rsplit("\" ").next().unwrap().into()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    piped(&["import"], file).ends(1).err
}

const VGA: &str = "33.3 800 840 968 1056 480 490 492 525 -hsync -vsync";
const TIMING: &str = "clock-frequency = <33300000>; hactive = <800>; vactive = <480>;
    hfront-porch = <40>; hsync-len = <128>; hback-porch = <88>; hsync-active = <0>;
    vfront-porch = <10>; vsync-len = <2>; vback-porch = <33>; vsync-active = <0>;";

#[test]
fn a_mode_reads_the_same_from_each_tool() {
    for text in [
        "# 800x480 60 Hz (CVT)\nModeline \"a\"  33.30  800 840 968 1056  480 490 492 525 -hsync -vsync",
        "[ 2.1] [drm] Modeline \"800x480\": 60 33300 800 840 968 1056 480 490 492 525 0x48 0xa",
        "  800x480 (0x48) 33.300MHz -HSync -VSync *current\n\
         h: width 800 start 840 end 968 total 1056 skew 0 clock 31.53KHz\n\
         v: height 480 start 490 end 492 total 525 clock 60.06Hz",
        "dpi_timings=800 0 40 128 88 480 0 10 2 33 0 0 0 60 0 33300000 6",
        &format!("/ {{ panel {{ compatible = \"panel-dpi\"; panel-timing {{ {TIMING} }}; }}; }};"),
    ] {
        assert_eq!(mode_of(text, &[]), VGA, "{text}");
    }
    assert_has(&refusal("hdmi_timings=800 0 40 128 88 480 0 10 2 33"), &["10 numbers", "17"]);
}

#[test]
fn a_kernels_mode_and_a_devicetree_have_the_operators_of_c() {
    let mode = "static const struct drm_display_mode vga = { .clock = 33300,
        .hdisplay = 800, .hsync_start = 800 + 100 % 60, .hsync_end = 968, .htotal = 1056,
        .vdisplay = 480, .vsync_start = 490, .vsync_end = 492, .vtotal = 525,
        .flags = DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC };";
    assert_eq!(mode_of(mode, &[]), VGA);
    let timing = TIMING.replace("<800>", "<(1800 % 1000)>");
    assert_eq!(mode_of(format!("/ {{ panel-timing {{ {timing} }}; }};"), &[]), VGA);
}

#[test]
fn the_native_timing_is_taken_unless_another_is_named() {
    let wide = TIMING.replace("<800>", "<(2 * WIDTH)>");
    let source = format!(
        "#define WIDTH 512\n&lcd {{ display-timings {{ native-mode = <&second>;\n\
         wide {{ {wide} }}; second: narrow {{ {TIMING} }}; }}; }};"
    );
    assert_eq!(mode_of(&source, &[]), VGA);
    assert_has(&mode_of(&source, &["--name", "wide"]), &["33.3 1024 1064"]);
    let unknown = source.replace("#define WIDTH 512", "#include <board.h>");
    let ran = piped(&["import", "--index", "1"], unknown).ends(1);
    assert_has(&ran.err, &["line 3", "`WIDTH` is not resolved", "board.h"]);
}

#[test]
fn zephyr_has_the_size_in_the_controllers_node() {
    let timing = TIMING.replace("hactive = <800>; vactive = <480>;", "");
    let timing = timing.replace("<33300000>", "<DT_FREQ_K(33300)>");
    let source =
        format!("&ltdc {{ width = <800>; height = <480>; display-timings {{ {timing} }}; }};");
    assert_eq!(mode_of(source, &[]), VGA);
}

#[test]
#[ignore = "needs dtc"]
fn a_blob_gives_back_the_mode_and_the_link() {
    let source = panel(&["export", "B156HW03", "--to", "dts"]).out;
    let blob = run(Command::new("dtc").args(["-O", "dtb"]), source.as_bytes()).ends(0).bytes;
    let (again, own) = (accepted(&piped(&["import"], blob).ends(0).out), bundled("B156HW03"));
    assert_eq!(again.sheet.modes[0].timing, own.sheet.modes[0].timing);
    assert_eq!(again.sheet.link, own.sheet.link);
}

#[test]
fn delays_are_taken_only_if_the_name_agrees_too() {
    let folder = Scratch::default();
    let driver = |name: &str| {
        format!(
            "static const struct panel_delay d = {{ .hpd_absent = 200, .enable = 80 }};\n\
             EDP_PANEL_ENTRY('C', 'M', 'N', 0x1132, &d, \"{name}\"),"
        )
    };
    folder.write("edid", bundled("N116BGE-EA2").edid.unwrap());
    let with = |name| {
        folder.write("edp.c", driver(name)).run(PANEL, &["import", "edid", "--delays", "edp.c"])
    };
    assert_has(&with("N116BGE-EA2").ends(0).out, &["min = \"80 ms\""]);
    let other = with("B116XAN06.1").ends(0);
    assert_has(&other.err, &["under another name", "B116XAN06.1"]);
    assert!(!other.out.contains("80 ms"));
}

#[test]
fn text_stays_text() {
    let source = format!(
        "/ {{ panel {{ label = \"a\\\"\\012[waivers] #\"; panel-timing {{ {TIMING} }}; }}; }};"
    );
    assert_eq!(accepted(&piped(&["import"], source).ends(0).out).name(), "a\"\n[waivers] #");
}

#[test]
fn each_reader_has_limits() {
    for (text, message) in import_floods() {
        assert_has(&refusal(text), &[message]);
    }
}

#[test]
fn an_edid_is_found_in_any_log() {
    let dump = |name| reported_case(&format!("dumps/{name}.txt"));
    for name in ["dmesg", "xorg-log", "old-edid-decode"] {
        let edid = accepted(&piped(&["import"], dump(name)).ends(0).out).edid.unwrap();
        let digits: String = dump(name).split_whitespace().collect();
        let row: String = edid[54..62].iter().map(|byte| format!("{byte:02x}")).collect();
        assert_has(&digits, &[&row]);
    }
    let broken = piped(&["import"], dump("base64-cta-overrun")).ends(0);
    assert_has(&broken.err, &["An extension is broken"]);
    assert!(!broken.out.contains("active = 259"));
    assert_has(&refusal(dump("cut-read")), &["112 bytes"]);
}

#[test]
#[ignore = "needs pdftotext and ../shared"]
fn shared_an_edid_is_read_from_a_pdf_and_from_each_of_its_texts() {
    for name in ["N116BGE-EA2", "N156HGE-LG1"] {
        let path = root(&format!("../shared/datasheets/other-makers/{name}.pdf"));
        let mut files = vec![std::fs::read(&path).unwrap()];
        for flag in ["-q", "-layout", "-raw"] {
            files.push(run(Command::new("pdftotext").arg(flag).arg(&path).arg("-"), &[]).bytes);
        }
        for file in files {
            assert_eq!(accepted(&piped(&["import"], file).ends(0).out).edid, bundled(name).edid);
        }
    }
}
