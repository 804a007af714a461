//! An export keeps each window or names it. The drivers are played here anew, from Linux 6.12.

use std::collections::BTreeMap;

use panel_tests::{Ran, assert_has, for_all, reported_case, shared};
use proptest::collection::vec;
use proptest::option;

use crate::{panel, piped};

fn exported(spec: &str, format: &str) -> Ran {
    piped(&["export", "-", "--to", format], spec)
}

/// The number after `key` in C or a devicetree. What is left out is 0.
pub fn field(text: &str, key: &str) -> i64 {
    let Some((_, rest)) = text.split_once(&format!("{key} = ")) else { return 0 };
    let mut words = rest.trim_start_matches('<').split(|c: char| !c.is_ascii_digit());
    words.next().unwrap().parse().unwrap()
}

/// The milliseconds of each edge that a driver makes, at the earliest and at the latest. The next
/// power-on is `next`.
type Times = BTreeMap<&'static str, [i64; 2]>;

/// Plays stages, each with its edges, the wait before it, and how much later it may come.
fn play(stages: &[(&[&'static str], i64, i64)]) -> Times {
    let (mut times, mut now) = (Times::new(), [0, 0]);
    for &(edges, wait_ms, late_ms) in stages {
        now = [now[0] + wait_ms, now[1] + wait_ms + late_ms];
        times.extend(edges.iter().map(|&edge| (edge, now)));
    }
    times
}

fn panel_simple(text: &str) -> Times {
    let ms = |name| field(text, &format!("\t.{name}"));
    play(&[
        (&["vdd.on"], 0, 0),
        (&["video.on"], ms("prepare"), 0),
        (&["vled.on", "pwm.on", "enable.on"], ms("enable"), 0),
        (&["enable.off", "pwm.off", "vled.off"], 0, 0),
        (&["video.off"], ms("disable"), 0),
        // Runtime PM cuts the power up to a second later.
        (&["vdd.off"], 0, 1000),
        (&["next"], ms("unprepare"), 0),
    ])
}

fn panel_lvds(text: &str) -> Times {
    play(&[
        (&["vdd.on"], 0, 0),
        (&["video.on"], field(text, "startup-delay-us") / 1000, 0),
        (&["vled.on", "pwm.on"], 0, 0),
        (&["enable.on"], field(text, "post-pwm-on-delay-ms"), 0),
        (&["enable.off"], 0, 0),
        (&["pwm.off", "vled.off"], field(text, "pwm-off-delay-ms"), 0),
        (&["video.off", "vdd.off"], 0, 0),
        (&["next"], field(text, "off-on-delay-us") / 1000, 0),
    ])
}

const EDGES: [&str; 13] = [
    "vdd.on", "reset.on", "video.on", "vled.on", "pwm.on", "enable.on", "enable.off", "pwm.off",
    "vled.off", "video.off", "reset.off", "vdd.off", "next",
];

#[test]
fn each_window_of_a_random_spec_is_kept_or_named() {
    let window = (0..12usize, 1..4usize, 0..300i64, option::weighted(0.2, 400..1500i64));
    let (kept, named) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    for_all(150, vec(window, 1..7), |windows| {
        let mut spec = String::from(
            "format = 1\nmode = [{ modeline = '33.3 800 840 968 1056 480 490 492 525' }]\n\
             panel = { name = 'R', active_area = { width = '154 mm', height = '92 mm' } }\n\
             interface = { type = 'lvds', mapping = 'jeida-18' }\n[sequence]\n\
             signals = ['vdd', 'reset', 'video', 'vled', 'pwm', 'enable']\n",
        );
        let mut stated = Vec::new();
        for (index, (from, step, min, max)) in windows.into_iter().enumerate() {
            // A window stays within the power-on or the power-off, or is the off time.
            let to = (from + step).min(if from < 6 {
                5
            } else if from < 11 {
                11
            } else {
                12
            });
            if to == from {
                continue;
            }
            let max = max.filter(|_| to < 12);
            spec += &format!(
                "windows.W{index} = {{ from = '{}', to = '{}', min = '{min} ms'{} }}\n",
                EDGES[from],
                EDGES[to % 12],
                max.map_or(String::new(), |ms| format!(", max = '{ms} ms'"))
            );
            stated.push((format!("W{index} ("), EDGES[from], EDGES[to], min, max));
        }
        for (format, driver) in [("linux", panel_simple as fn(&str) -> Times), ("dts", panel_lvds)]
        {
            let ran = exported(&spec, format);
            if ran.code != Some(0) {
                return assert_has(&ran.err, &["error"]);
            }
            let times = driver(&ran.out);
            for (label, from, to, min, max) in &stated {
                let is_kept = times.get(from).zip(times.get(to)).is_some_and(|(from, to)| {
                    to[0] - from[0] >= *min && max.is_none_or(|max| to[1] - from[1] <= max)
                });
                let is_named =
                    ran.out.contains(label) && ran.err.contains(&format!("`{}`", &label[..2]));
                assert_ne!(is_kept, is_named, "{label}\n{spec}\n{}", ran.out);
                let count = if is_kept { &kept } else { &named };
                count.set(count.get() + 1);
            }
        }
    });
    assert!(kept.get() > 100 && named.get() > 100, "{kept:?} {named:?}");
}

#[test]
fn what_a_driver_cannot_keep_is_told() {
    let told = |spec, format| panel(&["export", spec, "--to", format]).ends(0).err;
    let noted = |spec, format| panel(&["export", spec, "--to", format]).ends(0).out;
    assert_has(&told("B156HW03", "linux"), &["does not keep `T5`"]);
    assert_has(&noted("B156HW03", "linux"), &["T5 (", "1000 ms"]);
    assert_has(&told("B156HW03", "dts"), &["`T3`, `T4`"]);
    assert_has(&told("AT070TN92", "zephyr"), &["does not switch", "`vgl`"]);
    for format in ["c", "dts", "linux"] {
        assert_has(&noted("B116XTN04.0", format), &["Assumed: sequence"]);
    }
    let regulators = panel(&["export", "AT070TN92", "--to", "dts"]).out;
    assert_has(&regulators, &["panel-vgl", "panel-vgh", "panel-avdd", "pwm-backlight"]);
}

#[test]
fn the_reported_exports_are_right() {
    let case = |name: &str, format| {
        exported(&reported_case(&format!("exports/{name}.toml")), format).ends(0)
    };
    assert_has(&case("backlight-last-edge", "linux").out, &[".enable = 200,", "BUS_FLAG_DE_LOW"]);
    assert_has(&case("edp-t6", "linux").out, &[".enable = 150,"]);
    assert_has(
        &case("interlaced", "dts").out,
        &["vfront-porch = <4>", "vsync-len = <10>", "vback-porch = <31>"],
    );
    assert_eq!(case("preferred", "linux").out.matches("TYPE_PREFERRED").count(), 1);
    assert_has(&case("zephyr-dpi", "zephyr").out, &["LTDC"]);
}

#[test]
#[ignore = "needs ../shared"]
fn shared_each_edp_delay_set_comes_back_the_same_or_no_shorter() {
    let table = shared("linux/edp.tsv");
    let mut rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let keys: Vec<_> =
        rows.next().unwrap()[3..11].iter().map(|key| key.trim_end_matches("_ms")).collect();
    // What each delay is sure to put between two events, when HPD comes as early as it may.
    let spans = |text: &str| {
        let ms = |name| field(text, &format!("\t.{name}"));
        let hpd_to_light = ms("enable").max(ms("prepare_to_enable"));
        let power_to_light = ms("powered_on_to_enable").max(ms("hpd_reliable") + hpd_to_light);
        let plain =
            ["enable", "disable", "unprepare", "hpd_reliable", "hpd_absent", "pre_unprepare"];
        [&plain.map(ms)[..], &[hpd_to_light, power_to_light]].concat()
    };
    let (mut count, mut same) = (0, 0);
    for row in rows {
        let members = keys.iter().zip(&row[3..]).filter(|(_, ms)| !ms.is_empty());
        let members: String = members.map(|(key, ms)| format!("\t.{key} = {ms},\n")).collect();
        let source = format!(
            "static const struct panel_delay d = {{\n{members}}};\n\
             EDP_PANEL_ENTRY('A', 'B', 'C', {}, &d, \"{}\"),",
            row[1], row[2]
        );
        let again = exported(&piped(&["import"], &source).ends(0).out, "linux").ends(0).out;
        let is_no_shorter = spans(&again).iter().zip(spans(&source)).all(|(new, old)| *new >= old);
        assert!(is_no_shorter, "{source}\n{again}");
        let is_same = |key: &&str| {
            field(&again, &format!("\t.{key}")) == field(&source, &format!("\t.{key}"))
        };
        same += usize::from(keys.iter().all(is_same));
        count += 1;
    }
    println!("{same} of {count} are the same");
    assert_eq!(count, 235);
}
