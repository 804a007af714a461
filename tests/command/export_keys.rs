//! Each key of the link changes an export or is named in it, and few warnings reach the terminal.

use crate::{panel, piped};

const HEAD: &str = r#"format = 1
panel = { name = "X", manufacturer = "a", active_area = { width = "200 mm", height = "125 mm" } }
mode = [{ modeline = "71 1280 1328 1360 1440 800 803 809 823 +hsync +vsync" }]
[interface]
"#;

/// A key with two of its values.
type Key = (&'static str, [&'static str; 2]);

const STROBES: [Key; 4] = [
    ("data_enable", ["'positive'", "'negative'"]),
    ("sample_edge", ["'rising'", "'falling'"]),
    ("sync_sample_edge", ["'rising'", "'falling'"]),
    ("de_only", ["true", "false"]),
];
const LVDS: [Key; 2] = [("links", ["1", "2"]), ("mapping", ["'vesa-24'", "'jeida-24'"])];
const DPI: [Key; 2] =
    [("bus_format", ["'rgb888'", "'rgb666'"]), ("sharp_signals", ["true", "false"])];
const DSI: [Key; 7] = [
    ("lanes", ["4", "3"]),
    ("pixel_format", ["'rgb888'", "'rgb565'"]),
    ("video_mode", ["'burst'", "'sync-pulse'"]),
    ("continuous_clock", ["true", "false"]),
    ("command_speed", ["'low-power'", "'high-speed'"]),
    ("eot_packets", ["true", "false"]),
    ("lane_rate", ["'900 Mbit/s'", "'800 Mbit/s'"]),
];

#[test]
fn each_key_of_the_link_is_written_or_named() {
    let links = [
        ("lvds", [&LVDS[..], &STROBES].concat(), "dts"),
        ("dpi", [&DPI[..], &STROBES].concat(), "dts"),
        ("dsi", DSI.into(), "rockchip"),
    ];
    for (link, keys, node) in links {
        for format in ["c", "linux", "zephyr", node] {
            let export = |changed: &str| {
                let line = |(key, values): &Key| {
                    format!("{key} = {}\n", values[usize::from(*key == changed)])
                };
                let spec =
                    format!("{HEAD}type = '{link}'\n{}", keys.iter().map(line).collect::<String>());
                piped(&["export", "-", "--to", format], spec).ends(0).out
            };
            let usual = export("");
            for (key, _) in &keys {
                let is_named = usual.contains(&format!("`{key}`"));
                assert_ne!(export(key) != usual, is_named, "{key} of {link} in {format}:\n{usual}");
            }
        }
    }
}

#[test]
fn the_terminal_gets_only_what_the_user_has_to_act_on() {
    for (format, most) in [("c", 1), ("dts", 1), ("linux", 2), ("zephyr", 3)] {
        let ran = panel(&["export", "B156HW03", "--to", format]).ends(0);
        assert!(ran.err.lines().count() <= most, "{}", ran.err);
        assert!(ran.out.contains("Assumed: sequence.windows.T3.to"), "{}", ran.out);
    }
}
