//! `panel trace`, on what simulators, newer analysers and oscilloscopes write.

use panel_tests::{assert_has, root};

use crate::panel;
use crate::trace::{row, traced};

/// VDD rises from 0 to 3.3 V in a straight line, and video follows at 60 ms.
fn ramp(rise_ms: f64, sample: impl Fn(f64, f64, f64) -> String) -> String {
    let level = |ms: f64| (3.3 * (ms - 10.0) / rise_ms).clamp(0.0, 3.3);
    let times = (0..2000).map(|step| f64::from(step) / 20.0);
    times.map(|ms| sample(ms / 1000.0, level(ms), if ms < 60.0 { 0.0 } else { 3.3 })).collect()
}

#[test]
fn a_ramp_is_measured_from_ten_to_ninety_percent() {
    for header in ["Time [s],CH1 [V],CH2 [V]\n", "x-axis,CH1,CH2\nsecond,Volt,Volt\n"] {
        let scope = |rise_ms| {
            let samples = ramp(rise_ms, |s, vdd, video| format!("{s:e},{vdd},{video}\n"));
            traced(&(header.to_owned() + &samples), &["--map", "vdd=CH1,video=CH2@3.3V"])
        };
        assert_has(row(&scope(5.0).ends(0), "T1"), &[" 4 ms", "ok"]);
        assert_has(row(&scope(20.0).ends(1), "T1"), &["16 ms", "VIOLATION"]);
    }
}

#[test]
fn a_real_variable_is_analogue_and_an_unused_channel_is_never_read() {
    let head = "$timescale 1 us $end $var real 64 a vdd $end $var wire 1 b video $end\n\
        $var string 0 c state $end $enddefinitions $end\n";
    let samples = ramp(5.0, |s, vdd, video| {
        format!("#{:.0}\nr{vdd} a\n{}b\nsidle c\n", s * 1e6, u8::from(video > 0.0))
    });
    // Each value holds for 50 us: the last one at 10% is at 10.5 ms, and the first at 90% at 14.5.
    let ran = traced(&(head.to_owned() + &samples), &[]).ends(0);
    assert_has(row(&ran, "T1"), &[" 3.95 ms", "ok"]);
}

#[test]
fn the_reported_captures_get_their_verdicts() {
    let path = |name| root(&format!("tests/cases/captures/{name}")).display().to_string();
    let trace = |spec: &str, name, map: &str| {
        let flags = if map.is_empty() { vec![] } else { vec!["--map", map] };
        panel(&[&["trace", spec, &path(name)], &flags[..]].concat())
    };
    let usual = |name, map| trace("B141EW03", name, map);
    assert_has(row(&usual("sigrok-git-400k.csv", "").ends(1), "T5"), &["170 ms", "VIOLATION"]);
    for name in ["sigrok-2k.vcd", "sigrok-2k.csv"] {
        assert_has(row(&trace(&path("t5.toml"), name, "").ends(0), "T5"), &["too close to tell"]);
    }
    assert_has(&usual("scopes.vcd", "").ends(1).err, &["tb.b.lamp"]);
    assert_has(row(&usual("scopes.vcd", "lamp=tb.b.lamp"), "T5"), &[" 70 ms"]);
    for (name, map) in [
        ("x-inverted.vcd", "vdd=!vdd_n"),
        ("dumpoff.vcd", ""),
        ("real.vcd", ""),
        ("bus.vcd", "vdd=gpio[0],video=gpio[1]"),
        ("vhdl-u.vcd", ""),
        ("saleae-x.csv", ""),
    ] {
        let ran = usual(name, map);
        assert!(ran.out.contains(" 0 violated"), "{name}: {}{}", ran.out, ran.err);
    }
    let never = trace(&path("never-driven.toml"), "never-driven.csv", "");
    assert_has(&never.ends(1).out, &["never went on"]);
}
