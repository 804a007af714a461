//! What datasheets of any maker print: rails, resets, timing tables, and panels with no EDID.

use panel_core::{BusFormat, ClockEdge, Level, Link, Polarity};
use panel_spec::internal::join;
use panel_spec::internal::model::Power;
use panel_tests::{accepted, assert_has, bundled, compiled, findings, refused, reported_case};

const RGB: &str = "format = 1\npanel.name = 'X'\ninterface.type = 'dpi'\n";
/// 800 x 525 pixels at 25.2 MHz are 60 frames a second.
const MODE: &str = "mode = [{ modeline = '25.2 640 656 752 800 480 490 492 525' }]\n";

fn rgb(rest: &str) -> String {
    format!("{RGB}{MODE}{rest}\n")
}

/// Each edge of one direction with its time, as in `video.on 250`.
fn timeline(spec: &str, level: Level) -> String {
    let panel = accepted(spec);
    let Power { sequence, plan } = panel.power().expect("a sequence");
    let show = |edge| format!("{} {}", sequence.edge_name(edge), f64::from(plan.at_us(edge)) / 1e3);
    sequence.edges(level).into_iter().map(show).collect::<Vec<_>>().join(", ")
}

/// The front porch, the sync and the back porch of the first mode, for a line and for a frame.
fn blanking(spec: &str) -> [[u16; 3]; 2] {
    let timing = accepted(spec).sheet.modes[0].timing;
    [timing.horizontal, timing.vertical].map(|it| [it.front_porch, it.sync, it.back_porch])
}

#[test]
fn each_reported_case_gets_its_findings() {
    for (name, checks) in [
        ("reset-pulse", "sequence-pulse"),
        ("reset-pulse-active-low", "sequence-pulse"),
        ("frames", "sequence-off-time"),
        ("rails", ""),
        ("off-order", "sequence-order"),
        ("dvdd-order", "signal-order sequence-off-time"),
        ("disp-is-backlight", ""),
        ("slow-vled-fall", "sequence-slow-ramp"),
        ("fixed-back-porch", "mode-typical limits-sum"),
        ("porch-includes-sync", "limits-sum limits-sum"),
        ("far-from-typical", "mode-typical"),
        ("no-edid-long-porch", ""),
        ("kernel-modeline", ""),
        ("zero-slack", ""),
        ("minimum-across-hpd", ""),
        ("hdmi-interlaced-latency", "edid-field"),
    ] {
        let (found, text) = findings(&reported_case(&format!("specs/{name}.toml")));
        assert_eq!(found.join(" "), checks, "{name}: {text}");
    }
}

#[test]
fn frames_are_those_of_the_slowest_mode_that_the_limits_allow() {
    let sequence = "sequence.signals = ['vdd', 'video', 'disp']\n\
        sequence.windows.T = { from = 'video.on', to = 'disp.on', min = '3 frames' }\n";
    assert_has(&timeline(&rgb(sequence), Level::On), &["disp.on 50"]);
    let slower = rgb(&format!("{sequence}limits.frame_rate.min = '40 Hz'"));
    assert_has(&timeline(&slower, Level::On), &["disp.on 75"]);
}

#[test]
fn a_slow_ramp_holds_nothing_up_once_the_spec_says_so() {
    let spec = |wait| {
        rgb(&format!(
            "sequence.signals = ['vdd', 'video', 'vled']\n\
             sequence.windows.T = {{ ramp = 'vled.off', max = '5 s', wait = {wait} }}"
        ))
    };
    assert_eq!(timeline(&spec(false), Level::Off), "vled.off 0, video.off 0, vdd.off 0");
    assert_eq!(timeline(&spec(true), Level::Off), "vled.off 0, video.off 5000, vdd.off 5000");
}

#[test]
fn a_minimum_across_hpd_counts_from_its_own_edge_and_a_maximum_keeps_slack() {
    let spec = rgb("[sequence]\nsignals = ['vdd', 'hpd', 'video', 'enable']\n[sequence.windows]\n\
         T3 = { from = 'vdd.on', to = 'hpd.on', max = '200 ms' }\n\
         A = { from = 'vdd.on', to = 'video.on', min = '250 ms', max = '400 ms' }\n\
         B = { from = 'enable.off', to = 'vdd.off', min = '200 ms' }\n\
         C = { from = 'video.off', to = 'vdd.off', max = '50 ms' }");
    assert_has(&timeline(&spec, Level::On), &["video.on 250"]);
    assert_eq!(accepted(&spec).plan.unwrap().hpd_patience_us, 0);
    assert_eq!(timeline(&spec, Level::Off), "enable.off 0, video.off 175, vdd.off 200");
}

#[test]
fn rails_are_held_against_their_ratings_and_each_other() {
    let sheet = |line: &str| format!("extends = 'AT070TN92'\n{line}");
    refused(&sheet("supply.vgl.voltage.min = '-21 V'"), "absolute-rating", &["-20 V"]);
    let apart = sheet("supply.vgh.voltage.max = '33 V'");
    refused(&apart, "absolute-rating", &["`vgh` minus `vgl` reaches 40.7 V"]);
    refused(&sheet("connector.pins.42 = { function = 'nc' }"), "pin-link", &["`vgl`"]);
    refused(&sheet("supply.boost.voltage = '5 V'"), "missing-key", &["role"]);
    refused(&sheet("supply.voltge.min = '3 V'"), "unknown-key", &["`voltage`"]);
}

#[test]
fn a_level_that_is_a_share_of_a_rail_is_worked_out() {
    let sheet = |line: &str| format!("extends = 'AT070TN92'\n{line}");
    refused(&sheet("levels.logic.low.max = '0.8 DVDD'"), "logic-levels", &["2.64 V", "2.31 V"]);
    refused(&rgb("levels.logic.high.min = '0.7 VDD'"), "value", &["no such rail"]);
}

#[test]
fn second_sources_need_the_same_reset_and_rails_that_overlap() {
    let conflict = |change: &str| {
        let other = accepted(&format!("extends = 'AT070TN92'\npanel.name = 'B'\n{change}"));
        join(&[bundled("AT070TN92"), other]).err().map(|found| found[0].message.clone())
    };
    assert_eq!(conflict(""), None);
    let rail = "supply.vgl.voltage = { min = '-6 V', typ = '-5 V', max = '-4 V' }";
    assert_has(&conflict(rail).unwrap(), &["-6 V", "-6.3 V"]);
    let order =
        "sequence.off_order = ['backlight', 'video', 'reset', 'vgh', 'avdd', 'vgl', 'dvdd']";
    assert_has(&conflict(order).unwrap(), &["the signals differ"]);
}

#[test]
fn totals_alone_give_a_split_that_is_marked() {
    let spec = format!(
        "{RGB}[[mode]]\npixel_clock = '9 MHz'\nhorizontal = {{ active = 480, total = 525 }}\n\
         vertical = {{ active = 272, blanking = 300, sync_and_back_porch = 200 }}"
    );
    assert_eq!(blanking(&spec), [[15, 15, 15], [100, 63, 137]]);
    let assumed = accepted(&spec).sheet.assumed;
    assert_eq!(
        assumed.iter().map(|it| &*it.subject).collect::<Vec<_>>(),
        ["mode.0.horizontal", "mode.0.vertical"]
    );
    refused(&spec.replace("total = 525", "total = 525, blanking = 40"), "value", &["make it 520"]);
    refused(&spec.replace("total = 525", "total = 470"), "value", &["more than their stated sum"]);
}

#[test]
fn a_fixed_sync_and_back_porch_binds_every_mode() {
    assert_eq!(blanking("extends = 'AT070TN92'\nmode.0.horizontal.sync = 20")[0], [210, 20, 26]);
    let moved = "extends = 'AT070TN92'\nmode.0.horizontal = { sync = 20, back_porch = 46 }";
    refused(moved, "mode-blanking", &["sync and back porch of 66", "maximum of 46"]);
}

#[test]
fn the_table_for_de_or_for_syncs_holds_as_the_board_chooses() {
    let spec = |de_only: &str| {
        rgb(&format!(
            "{de_only}\nlimits.de.horizontal_blanking.min = 200\n\
             limits.sync.vertical_sync_and_back_porch.exact = 23"
        ))
    };
    let found = |de_only| findings(&spec(de_only));
    assert_eq!(found("").0, ["mode-blanking"; 2]);
    refused(&spec("interface.de_only = true"), "mode-blanking", &["blanking of 160"]);
    refused(&spec("interface.de_only = false"), "mode-blanking", &["back porch of 35"]);
}

#[test]
fn no_help_advises_what_the_limits_forbid() {
    let whole_lines =
        "extends = 'N156HGE-LG1'\nlimits = { clock_per_link = false, per_link = true }";
    let text = findings(whole_lines).1;
    assert!(text.contains("clock_per_link = true") && !text.contains("3840"), "{text}");

    let porch = "format = 1\npanel.name = 'X'\nedid = {}\n\
        mode = [{ modeline = '30 640 656 752 800 480 550 552 585' }]\n";
    assert_has(&findings(porch).1, &["move 7 lines"]);
    let text = findings(&format!("{porch}limits.vertical_sync_and_back_porch.exact = 35")).1;
    assert!(text.contains("DisplayID") && !text.contains("move 7"), "{text}");
}

#[test]
fn a_serial_bus_has_its_format_and_counts_colours() {
    let spec = format!(
        "{RGB}interface.bus_format = 'rgb888-serial'\ninterface.sync_sample_edge = 'falling'\n\
         [limits]\nper_color = true\npixel_clock = '27 MHz'\nhorizontal_active = 960\n\
         horizontal_total = 1716\nvertical_active = 240\nvertical_total = 262"
    );
    let sheet = accepted(&spec).sheet;
    let timing = sheet.modes[0].timing;
    assert_eq!(
        (timing.pixel_clock_hz, timing.horizontal.active, timing.horizontal.total()),
        (9_000_000, 320, 572)
    );
    let link = Link::dpi(24, None, None).with_bus_format(BusFormat::Rgb888Serial);
    assert_eq!(sheet.link, Some(link.with_sync_sample_edge(ClockEdge::Falling)));
}

#[test]
fn the_kernels_modeline_is_read_as_it_prints_it() {
    let spec = |line: &str| format!("{RGB}mode = [{{ modeline = '{line}' }}]");
    for start in ["Modeline \"800x480\": 78", "Modeline 31:\"800x480\" 0"] {
        let line = format!("{start} 33300 800 845 846 846 480 502 503 503 0x48 0x9");
        let mode = &accepted(&spec(&line)).sheet.modes[0];
        let timing = mode.timing;
        assert_eq!(
            (timing.pixel_clock_hz, timing.horizontal.total(), timing.vertical.total()),
            (33_300_000, 846, 503)
        );
        let syncs = [mode.syncs.horizontal, mode.syncs.vertical];
        assert_eq!(syncs, [Some(Polarity::Positive), Some(Polarity::Negative)]);
    }
    refused(&spec("60 33300 800 845 846 846 480 502 503 503 0x48 0xa"), "value", &["says 60 Hz"]);
    refused(&spec("78 33300 800 845 846 846 480 502 503 503 0x48 0x2a"), "value", &["0x2a"]);
}

#[test]
fn a_panel_with_no_edid_hears_nothing_of_one() {
    let slow = format!("{RGB}mode = [{{ modeline = '9.004 480 482 524 528 272 272 284 286' }}]");
    assert!(compiled(&slow).diagnostics.is_empty() && accepted(&slow).edid.is_ok());
    assert_eq!(findings(&format!("edid = {{}}\n{slow}")).0.len(), 3);
    assert_has(&bundled("GFT043HA480272Y").edid.unwrap_err(), &["15 bytes", "`[edid]`"]);
}

#[test]
fn displayid_bits_follow_the_revision_of_their_block() {
    let block = |keys: &str, mode: &str| {
        rgb("").replace(MODE, &format!(
            "mode = [{{ modeline = '25.2 640 656 752 800 480 490 492 525', edid = {{ {mode} }} }}]\n\
             edid.extension = [{{ type = 'displayid', blocks = [{{ {keys} }}] }}]\n"
        ))
    };
    let bytes = |spec: &str| accepted(spec).edid.unwrap()[128 + 5..].to_vec();
    let range = "type = 'range', pixel_clock = { min = '1 MHz', max = '900 MHz' }, \
        frame_rate = { min = '48 Hz', max = '360 Hz' }";
    assert_eq!(bytes(&block(range, ""))[..2], [0x25, 1]);
    refused(&block(&format!("{range}, revision = 0"), ""), "edid-field", &["255 Hz"]);

    let flag = |revision, more: &str| {
        let keys = format!("type = 'timings', revision = {revision}");
        bytes(&block(&keys, &format!("block = 'displayid'{more}")))[6] >> 7
    };
    assert_eq!([flag(1, ""), flag(2, ""), flag(2, ", ycbcr420 = true")], [1, 0, 1]);
}
