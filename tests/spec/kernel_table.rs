//! The panels that Linux knows, each written as a spec with nothing invented or lost.

use std::collections::BTreeMap;
use std::fmt::Write;

use panel_core::{Axis, Range};
use panel_tests::{compiled, shared};

/// A line of `panels.tsv`, by column.
type Line<'a> = BTreeMap<&'a str, &'a str>;

const PARTS: [(&str, &str); 3] =
    [("front_porch", "front"), ("sync", "sync"), ("back_porch", "back")];
const AXES: [(&str, char, &str); 2] = [("horizontal", 'h', "px"), ("vertical", 'v', "lines")];

fn row(line: &Line<'_>, name: &str, unit: &str) -> Range<u32> {
    let column = |infix: &str| line[&*format!("{name}{infix}_{unit}")].parse().ok();
    Range { min: column("_min"), typ: column(""), max: column("_max") }
}

fn inline(range: Range<u32>, unit: &str) -> String {
    let [min, typ, max] = [range.min, range.typ, range.max].map(|it| it.expect("a whole range"));
    format!("{{ min = '{min}{unit}', typ = '{typ}{unit}', max = '{max}{unit}' }}")
}

fn interface(line: &Line<'_>) -> String {
    let mut text = match line["connector"] {
        "LVDS" => "type = 'lvds'\n",
        "eDP" => "type = 'edp'\n",
        _ => "type = 'dpi'\n",
    }
    .to_owned();
    let words = [line["bus_format"], line["bus_flags"], line["mode_flags"]].join("|");
    let mut keys = BTreeMap::new();
    for word in words.split('|') {
        // A source that drives on one edge is sampled on the other.
        let is_rising =
            word.contains("SAMPLE_POS") || word.contains("_NEG") && !word.contains("SAMPLE");
        let edge = if is_rising { "'rising'" } else { "'falling'" };
        let (key, value) = match word {
            "RGB666_1X7X3_SPWG" => ("mapping", "'jeida-18'"),
            "RGB888_1X7X4_SPWG" => ("mapping", "'vesa-24'"),
            "RGB888_1X7X4_JEIDA" => ("mapping", "'jeida-24'"),
            "RGB565_1X16" => ("bus_format", "'rgb565'"),
            "RGB666_1X18" => ("bus_format", "'rgb666'"),
            "RGB888_1X24" => ("bus_format", "'rgb888'"),
            "RGB888_3X8" => ("bus_format", "'rgb888-serial'"),
            "Y8_1X8" => ("bus_format", "'grey8'"),
            "DE_HIGH" => ("data_enable", "'positive'"),
            "DE_LOW" => ("data_enable", "'negative'"),
            "SHARP_SIGNALS" => ("sharp_signals", "true"),
            _ if word.starts_with("PIXDATA_") => ("sample_edge", edge),
            _ if word.starts_with("SYNC_") => ("sync_sample_edge", edge),
            // The polarities have columns of their own.
            _ if word.is_empty() || word.contains("SYNC") => continue,
            _ => panic!("no key holds {word}"),
        };
        // The bus flags come first, and they are what a driver reads.
        keys.entry(key).or_insert(value);
    }
    text.extend(keys.iter().map(|(key, value)| format!("{key} = {value}\n")));
    text
}

fn mode(line: &Line<'_>) -> String {
    let has_ranges = line["kind"] == "timing";
    let mut text = match has_ranges {
        true => "[[mode]]\ntypical = true\n".to_owned(),
        false => format!("[[mode]]\npixel_clock = '{} Hz'\n", line["clock_hz"]),
    };
    for (axis, letter, unit) in AXES {
        for (key, column) in [("active", "active")].into_iter().chain(PARTS).filter(|_| !has_ranges)
        {
            let _ = writeln!(text, "{axis}.{key} = {}", line[&*format!("{letter}{column}_{unit}")]);
        }
        if let polarity @ ("positive" | "negative") = line[&*format!("{letter}sync_polarity")] {
            let _ = writeln!(text, "{axis}.polarity = '{polarity}'");
        }
    }
    text
}

fn limits(line: &Line<'_>) -> String {
    let mut text = format!("[limits]\npixel_clock = {}\n", inline(row(line, "clock", "hz"), " Hz"));
    for (axis, letter, unit) in AXES {
        let _ = writeln!(text, "{axis}_active = {}", line[&*format!("{letter}active_{unit}")]);
        let [front, sync, back] =
            PARTS.map(|(_, column)| row(line, &format!("{letter}{column}"), unit));
        let _ = writeln!(text, "{axis}_front_porch = {}", inline(front, ""));
        let _ = writeln!(text, "{axis}_sync = {}", inline(sync, ""));
        // A back porch that runs downwards is what a longer sync leaves of their sum.
        let sum = |sync: Option<u32>, back: Option<u32>| Some(sync? + back?);
        let lead = Range {
            min: sum(sync.min, back.min),
            typ: sum(sync.typ, back.typ),
            max: sum(sync.max, back.max),
        };
        let _ = match back.min > back.max {
            true => writeln!(text, "{axis}_sync_and_back_porch = {}", inline(lead, "")),
            false => writeln!(text, "{axis}_back_porch = {}", inline(back, "")),
        };
    }
    text
}

/// Each delay that is stated, as its column and the keys of its window.
fn delays<'a>(line: &Line<'a>) -> Vec<(&'static str, String)> {
    let has_hpd = !line["hpd_absent_ms"].is_empty();
    let ready = if has_hpd { "hpd.on" } else { "link.on" };
    let windows = [
        ("prepare", "vdd.on", "video.on", "min"),
        ("enable", "video.on", "backlight.on", "min"),
        ("disable", "backlight.off", "video.off", "min"),
        ("unprepare", "vdd.off", "vdd.on", "min"),
        ("hpd_reliable", "vdd.on", ready, "min"),
        ("hpd_absent", "vdd.on", "hpd.on", "max"),
        ("powered_on_to_enable", "vdd.on", "backlight.on", "min"),
        ("prepare_to_enable", ready, "backlight.on", "min"),
        ("pre_unprepare", "video.off", "vdd.off", "min"),
    ];
    let stated = |(name, from, to, side)| {
        let ms = Some(line[&*format!("{name}_ms")]).filter(|ms| !ms.is_empty())?;
        Some((name, format!("from = '{from}', to = '{to}', {side} = '{ms} ms'")))
    };
    windows.into_iter().filter_map(stated).collect()
}

fn spec(lines: &[Line<'_>]) -> String {
    let line = &lines[0];
    let mut text = format!("format = 1\n[panel]\nname = '{}'\n", line["model"]);
    let (width, height) = (line["width_mm"], line["height_mm"]);
    let _ = writeln!(text, "active_area = {{ width = '{width} mm', height = '{height} mm' }}");
    if !line["bpc"].is_empty() {
        let _ = writeln!(text, "bits_per_color = {}", line["bpc"]);
    }
    text += &format!("[interface]\n{}", interface(line));
    text.extend(lines.iter().map(mode));
    if line["kind"] == "timing" {
        text += &limits(line);
    }
    let windows = delays(line);
    if !windows.is_empty() {
        let hpd = if line["hpd_absent_ms"].is_empty() { "" } else { "'hpd', " };
        let link = if line["connector"] == "eDP" { "'link', " } else { "" };
        let _ = writeln!(text, "[sequence]\nsignals = ['vdd', {hpd}{link}'video', 'backlight']");
        text.extend(windows.iter().map(|(name, keys)| format!("windows.{name} = {{ {keys} }}\n")));
    }
    text
}

#[test]
#[ignore = "reads ../shared"]
fn shared_only_the_tables_own_mistakes_are_errors() {
    let table = shared("linux/panels.tsv");
    let mut rows = table.lines().map(|line| line.split('\t'));
    let header = rows.next().expect("a header");
    let lines: Vec<Line<'_>> = rows.map(|cells| header.clone().zip(cells).collect()).collect();
    let panels = lines.chunk_by(|a, b| a["compatible"] == b["compatible"]);
    let (mut count, mut errors, mut slips) = (0, Vec::new(), Vec::new());
    let mut flickering = 0;
    for lines in panels.filter(|lines| lines[0]["connector"] != "DSI") {
        let (name, outcome) = (lines[0]["compatible"], compiled(&spec(lines)));
        count += 1;
        for found in &outcome.diagnostics {
            assert!(!found.check.is_of_edid(), "{name}: {}", found.message);
            match found.check.name() {
                _ if found.is_error() => errors.push(name),
                check @ ("geometry-pixels" | "geometry-aspect" | "mode-half-rate") => {
                    slips.push(format!("{name} {check}"))
                }
                "sequence-flicker" => {
                    assert_eq!(lines[0]["disable_ms"], "", "{name}");
                    flickering += 1;
                }
                _ => {}
            }
        }
        let Some(panel) = outcome.panel else { continue };
        assert_eq!(panel.sheet.assumed.len(), 0, "{name}");
        assert_eq!(panel.sheet.modes.len(), lines.len(), "{name}");
        let windows = panel.sheet.sequence.map_or(0, |sequence| sequence.windows.len());
        assert_eq!(windows, delays(&lines[0]).len(), "{name}");
        for (line, mode) in lines.iter().zip(&panel.sheet.modes) {
            assert_eq!(mode.timing.pixel_clock_hz.to_string(), line["clock_hz"], "{name}");
            let axes = [
                (mode.timing.horizontal, mode.syncs.horizontal),
                (mode.timing.vertical, mode.syncs.vertical),
            ];
            for ((_, letter, unit), (axis, polarity)) in AXES.into_iter().zip(axes) {
                let Axis { active, front_porch, sync, back_porch, .. } = axis;
                let stated = ["active", "front", "sync", "back"]
                    .map(|it| line[&*format!("{letter}{it}_{unit}")]);
                assert_eq!(
                    [active, front_porch, sync, back_porch].map(|it| it.to_string()),
                    stated,
                    "{name}"
                );
                assert_eq!(polarity.is_none(), line[&*format!("{letter}sync_polarity")].is_empty());
            }
        }
    }
    assert_eq!(count, 218);
    // These are the eDP panels that have other delays, and no `disable`.
    assert_eq!(flickering, 11);
    errors.dedup();
    assert_eq!(errors, ["boe,av101hdt-a10"]);
    // The first is e-paper, whose mode counts clocks of several pixels.
    let warned = [
        "eink,vb3300-kca geometry-aspect",
        "hannstar,hsd156juw2 mode-half-rate",
        "mitsubishi,aa084xe01 geometry-pixels",
        "sharp,ld-d5116z01b geometry-aspect",
    ];
    assert_eq!(slips, warned);
}
