//! `panel trace`, on captures made by hand, by sigrok and by QEMU.

use std::fmt::Write;

use panel_tests::{Ran, Scratch, assert_has, root};

use crate::{PANEL, capped, piped};

const SIGNALS: [&str; 5] = ["vdd", "video", "vled", "pwm", "enable"];
/// When each signal goes on and off, in milliseconds, with room to spare in every window.
pub const GOOD: [[u64; 2]; 5] = [[100, 1290], [120, 1280], [330, 1070], [360, 1050], [380, 1030]];

/// Each signal's level at a time. PWM runs at 250 Hz and video toggles all the time.
fn levels(times: &[[u64; 2]; 5], us: u64) -> [bool; 5] {
    std::array::from_fn(|index| {
        let [on, off] = times[index].map(|ms| ms * 1000);
        (on..off).contains(&us)
            && (index != 3 || (us - on) % 4000 < 1000)
            && (index != 1 || (us - on) % 1000 < 500)
    })
}

fn vcd(names: &[&str], changes: impl IntoIterator<Item = (u64, usize, bool)>) -> String {
    let mut text = String::from("$timescale 1 us $end\n");
    text.extend(
        names.iter().enumerate().map(|(index, name)| format!("$var wire 1 s{index} {name} $end\n")),
    );
    text += "$enddefinitions $end\n";
    text.extend(
        changes.into_iter().map(|(us, index, high)| format!("#{us}\n{}s{index}\n", u8::from(high))),
    );
    text
}

pub fn capture(times: &[[u64; 2]; 5], names: &[&str]) -> String {
    vcd(
        names,
        (0..1_500_000).step_by(500).flat_map(|us| {
            levels(times, us).into_iter().enumerate().map(move |(index, high)| (us, index, high))
        }),
    )
}

pub fn traced(capture: &str, flags: &[&str]) -> Ran {
    piped(&[&["trace", "B156HW03", "-"], flags].concat(), capture)
}

pub fn row<'a>(ran: &'a Ran, label: &str) -> &'a str {
    ran.out
        .lines()
        .find(|line| line.split(' ').next() == Some(label))
        .unwrap_or_else(|| panic!("{}", ran.out))
}

#[test]
fn a_good_board_gets_its_times_and_margins() {
    let ran = traced(&capture(&GOOD, &SIGNALS), &[]).ends(0);
    assert_has(row(&ran, "T3"), &["260 ms", " 60 ms", "ok"]);
    assert_has(row(&ran, "T9"), &["20 ms", "ok"]);
    assert_has(row(&ran, "T7"), &["not in the capture"]);
    assert_has(row(&ran, "T1"), &["cannot be seen"]);
    assert_has(&ran.out, &["oscilloscope", "10 measured, 0 violated"]);
}

#[test]
fn each_kind_of_violation_is_found() {
    for (index, times, label, parts) in [
        (4, [380, 1090], "T4", &["189.5 ms", "-10.5 ms"][..]),
        (1, [170, 1280], "T2", &["70 ms", "-20 ms"]),
        (4, [350, 1030], "T9", &["out of order"]),
        (0, [100, 9999], "T5", &["over 220"]),
    ] {
        let mut all = GOOD;
        all[index] = times;
        let ran = traced(&capture(&all, &SIGNALS), &[]).ends(1);
        assert_has(row(&ran, label), &[parts, &["VIOLATION"]].concat());
    }
}

#[test]
fn a_board_that_follows_auos_drawing_breaks_only_what_is_assumed() {
    let drawing = std::fs::read_to_string(root("tests/specs/checks/auo-drawing.vcd")).unwrap();
    let ran = traced(&drawing, &[]).ends(0);
    assert_has(row(&ran, "T3"), &["video.on to enable.on", "225 ms", "ok"]);
    assert_has(row(&ran, "T4"), &["enable.off to video.off", "250 ms", "ok"]);
    assert_has(&ran.out, &["T3 (assumed)", "0 violated, 2 assumed and not kept"]);
    traced(&drawing, &["--strict"]).ends(1);
    traced(&capture(&GOOD, &SIGNALS), &["--strict"]).ends(0);
    for sibling in ["B140XTT01.0", "B116XTN04.0"] {
        piped(&["trace", sibling, "-"], &drawing).ends(0);
    }
}

#[test]
fn an_order_is_demanded_only_by_the_datasheets_windows() {
    let folder = Scratch::default();
    let changes = [(0, 0, false), (0, 1, false), (0, 2, false)].into_iter();
    let changes =
        changes.chain([(1000, 0, true), (5000, 2, true), (9000, 1, true), (20_000, 0, true)]);
    folder.write("late.vcd", vcd(&["vdd", "a", "video"], changes));
    let traced = |more: &str| {
        let spec = "format = 1\npanel.name = 'A'\n\
             mode = [{ modeline = '20 640 656 752 800 480 490 492 500' }]\n\
             sequence.signals = ['vdd', 'a', 'b', 'video']\n\
             sequence.windows.first = { from = 'vdd.on', to = 'a.on', min = '1 ms' }\n\
             sequence.windows.next = { from = 'a.on', to = 'b.on', min = '1 ms' }\n";
        folder.write("a.toml", [spec, more].concat()).run(PANEL, &["trace", "a.toml", "late.vcd"])
    };
    assert_has(row(&traced("").ends(0), "order"), &["(assumed)", "a.on to video.on", "not kept"]);
    let chain = "sequence.windows.last = { from = 'b.on', to = 'video.on', min = '1 ms' }\n";
    assert_has(row(&traced(chain).ends(1), "order"), &["VIOLATION"]);
    traced(&format!("{chain}assumed.'sequence.windows.last.min' = 'A guess.'")).ends(0);
}

#[test]
fn a_time_that_depends_on_the_ramp_is_no_violation() {
    let mut times = GOOD;
    times[3][0] = 345;
    assert_has(
        row(&traced(&capture(&times, &SIGNALS), &[]).ends(0), "T8"),
        &["15 ms", "too close to tell"],
    );
}

#[test]
fn channels_are_mapped_by_a_flag() {
    let text = vcd(
        &["D0", "D1"],
        [(0, 0, true), (0, 1, false), (1000, 0, false), (21_000, 1, true), (90_000, 1, true)],
    );
    assert_has(&traced(&text, &[]).ends(1).err, &["`D0` and `D1`", "--map vdd=D0"]);
    assert_has(row(&traced(&text, &["--map", "vdd=!D0,video=d1"]).ends(0), "T2"), &["20 ms", "ok"]);
    assert_has(&traced(&text, &["--map", "vdd=D7"]).ends(1).err, &["no channel is named `D7`"]);
}

#[test]
fn a_capture_that_went_through_a_spreadsheet_reads_the_same() {
    let text = "Time [s],VDD,Video\n0.0,0,0\n0.01,1,0\n0.0325,1,1\n0.2,1,1\n";
    let expected = traced(text, &[]).ends(0);
    assert_has(row(&expected, "T2"), &["22.5 ms"]);
    for saved in [
        text.replace(',', "\t"),
        text.replace(',', ";").replace('.', ","),
        text.replace('\n', "\r"),
        text.replace('\n', "\n,,\n"),
        "VDD,Time [s],Video\n0,0.0,0\n1,0.01,0\n1,0.0325,1\n1,0.2,1".into(),
    ] {
        assert_eq!(traced(&saved, &[]).ends(0).out, expected.out, "{saved}");
    }
    assert_has(&traced(&text.replace("0.01", "#N/A"), &[]).ends(1).err, &["line 3: `#N/A`"]);
}

#[test]
fn saleae_exports_times_in_seconds() {
    let text = "\u{FEFF}Time [s],VDD,Video\r\n-0.010000000,0,0\r\n0.000000000,1,0\r\n\
         0.070500000,1,1\r\n0.200000000,1,1\r\n";
    assert_has(row(&traced(text, &[]).ends(1), "T2"), &["70.5 ms", "VIOLATION"]);
    assert_has(
        &traced(&text.replace("0.07", "0.37"), &[]).ends(1).err,
        &["line 5: the time goes backwards"],
    );
    assert_has(&traced(&text.replace(",1,0", ",on,0"), &[]).ends(1).err, &["line 3: `on`"]);
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigroks_files() {
    let folder = Scratch::default();
    let samples: Vec<u8> = (0..3000)
        .map(|n| {
            levels(&GOOD, n * 500)
                .into_iter()
                .rev()
                .fold(0, |byte, high| byte << 1 | u8::from(high))
        })
        .collect();
    folder.write("samples", samples);
    for format in ["vcd", "csv", "csv:label=channel", "csv:time=true"] {
        let arguments = [
            "-i",
            "samples",
            "-I",
            "binary:numchannels=5:samplerate=2000",
            "-C",
            "0=vdd,1=video,2=vled,3=pwm,4=enable",
            "-O",
            format,
        ];
        let ran = traced(&folder.run("sigrok-cli", &arguments).ends(0).out, &[]);
        if format.contains("time") {
            assert_has(&ran.ends(1).err, &["the time column stays at 0"]);
            continue;
        }
        assert_has(row(&ran, "T3"), &["260 ms", "ok"]);
        assert_has(&ran.out, &["10 measured, 0 violated"]);
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigroks_live_captures() {
    // In the demo device's pattern, D2 rises at sample 1 and D4 falls at sample 4: 1 ms at 3 kHz.
    let device = "-d demo:analog_channels=0 -c samplerate=3k --samples 8 -O";
    for format in ["vcd", "csv", "csv:time=true", "csv:time=true:label=channel:dedup=true"] {
        let arguments: Vec<_> = device.split(' ').chain([format]).collect();
        let capture = Scratch::default().run("sigrok-cli", &arguments).ends(0).out;
        assert_has(
            row(&traced(&capture, &["--map", "vdd=D2,video=!D4"]), "T2"),
            &["50 ms    1 ms ", "ok"],
        );
    }
}

#[test]
#[ignore = "needs sigrok-cli"]
fn a_sessions_analogue_channels_are_read() {
    let folder = Scratch::default();
    let session = |source: &str, map: &str| {
        let arguments: Vec<_> = source.split(' ').chain(["-o", "capture.sr"]).collect();
        folder.run("sigrok-cli", &arguments).ends(0);
        folder.run(PANEL, &["trace", "B156HW03", "capture.sr", "--map", map]).ends(0)
    };
    // A straight rise over 5 ms takes 4 ms from 10% to 90%.
    let volts = (0..300u16).map(|n| 3.3 * f32::from(n.clamp(100, 150) - 100) / 50.0);
    folder.write("volts", volts.flat_map(f32::to_le_bytes).collect::<Vec<_>>());
    let ramp = session("-i volts -I raw_analog:format=FLOAT_LE:samplerate=10000", "vdd=CH1");
    assert_has(row(&ramp, "T1"), &[" 4 ms ", "ok"]);

    // The demo device's D2 rises at sample 1. Its A0 goes from -10 V at sample 4 to 10 V at 5.
    let mixed = session("-d demo -c samplerate=1k --samples 8", "vdd=D2,video=A0@10V");
    assert_has(row(&mixed, "T2"), &["50 ms    3.", "ok"]);
}

#[test]
#[ignore = "needs a shell with ulimit -v, and writes 100 MB"]
fn a_hundred_megabytes_stream_through_fifty() {
    let mut text = vcd(
        &["vdd", "video", "pwm"],
        [(0, 0, false), (0, 1, false), (1000, 0, true), (21_000, 1, true)],
    );
    for us in 300_000..7_500_000 {
        let _ = writeln!(text, "#{us}0 {}s2", us % 2);
    }
    assert!(text.len() > 99_000_000);
    let folder = Scratch::default();
    assert_has(
        row(
            &capped(folder.write("a.vcd", text), 50, &["trace", "B156HW03", "a.vcd"]).ends(0),
            "T2",
        ),
        &["20 ms", "ok"],
    );
}

#[test]
#[ignore = "needs QEMU and a compiler for Cortex-M"]
fn the_cortex_m_image_keeps_the_order_and_the_minimums_in_qemus_pin_log() {
    let folder = Scratch::default();
    let built =
        folder.run(root("firmware-example/build-cortex-m").to_str().unwrap(), &[]).ends(0).out;
    let machine = "60 qemu-system-arm -M lm3s6965evb -nographic -nic none -semihosting-config \
         enable=on,target=native -msg timestamp=on -trace pl061_set_output -kernel";
    let log = folder
        .run("timeout", &machine.split(' ').chain(built.lines().last()).collect::<Vec<_>>())
        .ends(0)
        .err;

    // 6257@1797822692.150303:pl061_set_output /machine/unattached/device[9] setting output 0 to 1
    let change = |line: &str| {
        let (time, rest) = line.split_once('@')?.1.split_once(":pl061_set_output")?;
        let (pin, level) = rest.split_once("setting output ")?.1.split_once(" to ")?;
        Some((time.replace('.', "").parse::<u64>().ok()?, pin.parse::<usize>().ok()?, level == "1"))
    };
    let edges: Vec<_> = log.lines().filter_map(change).skip_while(|&(_, _, high)| !high).collect();
    // Each edge, and the least time since the one before: the window, and the ramp before it.
    let cycle = [
        (0, true, 510),
        (1, true, 10),
        (2, true, 200),
        (3, true, 20),
        (4, true, 10),
        (4, false, 0),
        (3, false, 10),
        (2, false, 10),
        (1, false, 200),
        (0, false, 0),
    ];
    assert_eq!(edges.len(), 20, "{log}");
    for (index, (&(at, pin, high), (expected_pin, expected_high, ms))) in
        edges.iter().zip(cycle.repeat(2)).enumerate()
    {
        assert!(
            (pin, high) == (expected_pin, expected_high)
                && (index == 0 || at - edges[index - 1].0 >= ms * 1000),
            "edge {index} of {log}"
        );
    }

    let start = edges[0].0 - 1000;
    let changes = (0..5)
        .map(|pin| (0, pin, false))
        .chain(edges.iter().map(|&(at, pin, high)| (at - start, pin, high)));
    let ran = folder
        .write("qemu.vcd", vcd(&SIGNALS, changes))
        .run(PANEL, &["trace", "B156HW03", "qemu.vcd"]);
    assert_has(&ran.out, &["11 measured"]);
    // A busy host stretches gaps, so only windows without a maximum are sure to hold.
    assert!(
        ["T3", "T4", "T7", "T8", "T11"].iter().all(|label| !row(&ran, label).contains("VIOLATION")),
        "{}",
        ran.out
    );
}

/// A capture of `specs/pulsed.toml`, with the reset's changes of the power-on in microseconds.
fn pulsed(reset_us: &[u64]) -> Ran {
    let mut changes: Vec<_> = (0..5).map(|index| (0, index, false)).collect();
    for start in [1000, 2_000_000] {
        let others = [(0, 0), (100, 1), (200_000, 3), (300_000, 4)];
        changes.extend(others.map(|(us, index)| (start + us, index, true)));
        changes.extend(
            reset_us.iter().zip([true, false, true]).map(|(us, high)| (start + us, 2, high)),
        );
        let off = [(400_000, 4), (401_000, 3), (500_000, 1), (510_000, 2), (511_000, 0)];
        changes.extend(off.map(|(us, index)| (start + us, index, false)));
    }
    changes.sort();
    let capture = vcd(&["vdd", "avdd", "reset", "video", "backlight"], changes);
    piped(&["trace", root("tests/specs/pulsed.toml").to_str().unwrap(), "-"], capture)
}

#[test]
fn each_edge_of_a_reset_is_told_from_the_others() {
    let ran = pulsed(&[1000, 6000, 6020]).ends(0);
    assert_has(row(&ran, "TRW"), &["20 us", "ok (worst of 2)"]);
    assert_has(row(&ran, "TRT"), &["193.98 ms", "ok"]);
    assert_has(row(&ran, "drain"), &["10 ms", "ok"]);
    assert_has(row(&pulsed(&[1000, 6000, 6005]).ends(1), "TRW"), &["5 us", "VIOLATION"]);
    assert_has(row(&pulsed(&[1000, 6000, 90_000]).ends(1), "TRT"), &["110 ms", "VIOLATION"]);
    assert_has(row(&pulsed(&[1000]).ends(1), "TRT"), &["VIOLATION"]);
}
