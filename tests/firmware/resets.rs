//! Resets, off orders and link training, against timelines worked by hand.

use panel_core::backlight::Brightness;
use panel_core::pin::{ActiveLow, PollHpd};
use panel_core::sequencer::Target;

use crate::bench::{Bench, Pin, pins};

panel_macros::panel!(mod pulsed = "specs/pulsed.toml");
panel_macros::panel!(mod trained = "specs/trained.toml");

fn trained_pins(
    bench: &Bench,
) -> trained::Pins<Pin<'_>, Pin<'_>, Pin<'_>, Pin<'_>, PollHpd<Pin<'_>>> {
    let [vdd, link, video, enable] = ["vdd", "link", "video", "enable"].map(|it| bench.pin(it));
    trained::Pins { vdd, link, video, enable, hpd: PollHpd(bench.pin("hpd")) }
}

#[test]
fn a_reset_train_and_its_wait_are_performed() {
    let bench = &Bench::default();
    let [vdd, avdd, video, backlight] =
        ["vdd", "avdd", "video", "backlight"].map(|it| bench.pin(it));
    let pins = pulsed::Pins { vdd, avdd, reset: ActiveLow(bench.pin("reset")), video, backlight };
    let _off =
        pulsed::Sequencer::cold_start(pins, bench).power_on_lit().unwrap().power_off().unwrap();
    assert_eq!(
        bench.timeline(),
        "0 +vdd, 0 +avdd, 0 +reset, 5 -reset, 5.01 +reset, 125.01 +video, 175.011 +backlight, \
         175.011 -backlight, 175.011 -video, 175.011 -avdd, 182.011 -reset, 182.011 -vdd"
    );
}

#[test]
fn a_wait_after_the_link_counts_from_the_end_of_training() {
    let bench = &Bench::default();
    bench.slow.set(("link", 15_000));
    let mut panel = trained::PolledSequencer::cold_start(trained_pins(bench));
    panel.request(Target::Lit);
    while let Some(deadline) = panel.poll(bench.instant()).unwrap() {
        bench.pass(bench.instant().micros_until(deadline).into());
    }
    assert_eq!(bench.timeline(), "0 +vdd, 15 +link, 35 +video, 235 +enable");
}

#[test]
fn a_panel_with_no_dark_state_can_be_lit_from_aux() {
    let bench = &Bench::default();
    let aux = trained::Sequencer::cold_start(trained_pins(bench), bench).power_on_aux().unwrap();
    let _lit = aux.video_on_lit().unwrap();
    assert_eq!(bench.timeline(), "0 +vdd, 0 +link, 20 +video, 220 +enable");
}

#[test]
fn the_least_brightness_is_lit_where_the_sheet_has_no_least_duty() {
    assert_eq!(trained::PWM.at_hz(200).duty(Brightness::MIN, 1000), 1);
}

#[test]
fn four_rails_come_as_the_drawing_has_them() {
    let bench = &Bench::default();
    let off = crate::at070tn92::Sequencer::cold_start(pins!(at070tn92, bench), bench);
    let _off = off.power_on().unwrap().power_off().unwrap();
    assert_eq!(
        bench.timeline(),
        "0 +vdd, 21 +reset, 40 +vgl, 45 +avdd, 50 +vgh, 60 +video, \
         60 -video, 70 -vgh, 70 -avdd, 80 -vgl, 80 -reset, 100 -vdd"
    );
}
