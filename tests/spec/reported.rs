//! The specs in `specs/checks`, which were once accepted in silence or refused without cause.

use panel_spec::internal::model::{Edge, Panel};
use panel_tests::{accepted, assert_has, case, changed, findings, warned};

fn spec(name: &str) -> String {
    case(&format!("checks/{name}"))
}

/// When each edge of the power-on starts, in milliseconds.
fn times_ms(panel: &Panel) -> Vec<u32> {
    let plan = panel.plan.as_ref().expect("a sequence");
    (0..plan.steps.len()).map(|step| plan.at_us(Edge::on(step)) / 1000).collect()
}

#[test]
fn what_would_be_lost_gets_a_warning() {
    warned(&spec("reset-pulse-ignored"), "command-wait", &["0 ms after `vdd.on`", "needs 10 ms"]);
    warned(&spec("reset-after-init"), "command-reset", &["undoes this command"]);
    warned(&spec("frames-without-video"), "sequence-frames", &["4 frames", "`off_order`"]);
    warned(&spec("fixed-back-porch-moves"), "mode-typical", &["175 is not the typical 160"]);
    warned(&spec("on-edge-to-off-edge"), "sequence-across", &["`enable.off` from `video.off`"]);
    assert_eq!(findings(&spec("pin-name-against-function")).0, ["pin-polarity"; 2]);
    let (checks, text) = findings(&spec("rail-never-switched"));
    assert_eq!(checks, ["sequence-rail", "signal-order"]);
    assert_has(&text, &["the rail `vgh`", "`avdd` goes on before `vdd`"]);
    accepted(&spec("rail-never-switched"));
}

#[test]
fn a_soft_reset_wipes_out_a_sleep_out_before_it() {
    let with = |first: &str, second: &str| {
        let [first, second] =
            [first, second].map(|it| format!("{{ command = '{it}', wait = '120 ms' }}"));
        changed(
            &case("commanded"),
            "{ command = \"sleep-out\", wait = \"120 ms\" }",
            &format!("{first}, {second}"),
        )
    };
    warned(&with("sleep-out", "soft-reset"), "command-reset", &["undoes this command"]);
    assert_eq!(findings(&with("soft-reset", "sleep-out")).1, "");
}

#[test]
fn a_bias_rail_goes_off_before_the_logic() {
    let spec = changed(
        &spec("unwaited-ramp"),
        "[sequence]",
        "[sequence]\noff_order = ['video', 'vdd', 'avdd']",
    );
    warned(&spec, "signal-order", &["`vdd` goes off before `avdd`"]);
}

#[test]
fn the_fit_keeps_a_typical_row_that_places_the_picture() {
    let panel = "format = 1\npanel.name = 'A'\n\
         mode = [{ modeline = '20 640 656 752 800 480 490 492 500' }]\n\
         host.limits.horizontal_sync.max = 64\n\
         [limits]\nhorizontal_sync.min = 1\nhorizontal_sync_and_back_porch = 144\n\
         horizontal_total = { min = 700, max = 900 }";
    assert_eq!(findings(panel).1, "");
    let line = accepted(panel).sheet.fit.expect("a host").mode.timing.horizontal;
    assert_eq!((line.sync, line.back_porch), (64, 80));
}

#[test]
fn what_datasheets_print_is_accepted() {
    for name in
        ["bare-leds", "link-training-row", "unwaited-ramp", "auo-pin-names", "pasted-values"]
    {
        assert_eq!(findings(&spec(name)).1, "", "{name}");
    }
    assert_eq!(times_ms(&accepted(&spec("unwaited-ramp"))), [0, 0, 30]);
    let sheet = accepted(&spec("pasted-values")).sheet;
    let voltage = sheet.rails[1].figures.voltage.as_ref().and_then(|row| row.typ.as_ref());
    assert_eq!(voltage.map(|volts| volts.get()), Some(-5000));
    assert_eq!(sheet.pwm.expect("a PWM").frequency_hz.typ, Some(320));
    let logic = sheet.spec.levels.as_ref().and_then(|levels| levels.logic.as_ref());
    let least = logic.and_then(|it| it.low.as_ref()?.min.as_ref()).expect("a level");
    assert_eq!(sheet.volts(least).map(|volts| volts.get()), Some(-990));
}

#[test]
fn a_waiver_for_one_pin_hides_no_missing_lane() {
    let spec = changed(&spec("bare-leds"), "function = \"led-ground\"", "function = 'enable'");
    let spec = changed(&spec, "[sequence]", "interface = { type = 'edp', lanes = 1 }\n[sequence]");
    let offered = "pin-link.\"connector.pins: pwm\" = \"why\"";
    assert_has(&findings(&spec).1, &[offered]);
    let text = findings(&format!("{spec}[waivers]\n{offered}")).1;
    assert!(text.contains("no pin is `lane0-`") && !text.contains("no pin is `pwm`"), "{text}");
}

#[test]
fn no_waiver_is_offered_for_a_sync_of_nothing() {
    let (checks, text) = findings(&spec("back-porch-with-sync"));
    assert_eq!(checks, ["mode-blanking"; 2]);
    assert!(text.contains("`vertical_sync_and_back_porch`") && !text.contains("waivers"), "{text}");
}

#[test]
fn a_ramp_with_no_maximum_is_not_told_to_stop_waiting() {
    let text = findings(&spec("ramp-advice")).1;
    assert!(text.contains("on your board as `max`") && !text.contains("wait = false"), "{text}");
    let followed =
        changed(&spec("ramp-advice"), "\"0.5 ms\"", "'0.5 ms', max = '300 ms', wait = true");
    // T14 counts its 10 ms from the end of the ramp.
    assert_eq!(times_ms(&accepted(&followed)), [0, 0, 0, 310]);
}

#[test]
fn a_spec_that_extends_an_auo_panel_can_drop_the_signal_of_a_datasheets_edge() {
    let spec = "extends = 'B156HW03'\n[sequence]\nsignals = ['vdd', 'video', 'vled', 'pwm']\n\
         windows.T9 = { from = 'vled.on', to = 'pwm.on' }\n\
         windows.T10 = { from = 'pwm.off', to = 'vled.off' }";
    assert_eq!(times_ms(&accepted(spec)), [0, 10, 210, 230]);
}
