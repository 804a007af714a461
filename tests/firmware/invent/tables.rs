//! Sequences with a reset, tables of commands and a controller's times. Every other one is a pair
//! of second sources whose tables differ.

use std::fmt::Write;
use std::path::Path;

use crate::{Dice, MODE, module};

/// One end of an edge, as a spec names it and as the checker sees it.
#[derive(Clone, Copy)]
struct Point {
    in_spec: &'static str,
    event: &'static str,
    after_us: usize,
    /// The event that takes it back.
    undone_by: &'static str,
}

impl Point {
    fn pin(in_spec: &'static str, event: &'static str, undone_by: &'static str) -> Self {
        Self { in_spec, event, after_us: 0, undone_by }
    }

    fn moment(self) -> String {
        format!("Moment({:?}, {})", self.event, self.after_us)
    }

    fn is_table(self) -> bool {
        self.in_spec.starts_with("init")
    }
}

/// One panel, as lines of a spec and as fields of the checker's `Moments`.
#[derive(Default)]
struct Panel {
    spec: String,
    command_waits: String,
    minimums: String,
    maximums: String,
}

impl Panel {
    fn least(&mut self, from: &str, to: &str, us: usize) {
        let _ = write!(self.minimums, "Least {{ from: {from}, to: {to}, us: {us} }}, ");
    }

    fn window(&mut self, from: Point, to: Point, min_us: usize, max_us: Option<usize>) {
        let max = max_us.map_or(String::new(), |us| format!(", max = '{us} us'"));
        let _ = writeln!(
            self.spec,
            "sequence.windows.T{} = {{ from = '{}', to = '{}', min = '{min_us} us'{max} }}",
            self.spec.lines().count(),
            from.in_spec,
            to.in_spec
        );
        let (start, end) = (from.moment(), to.moment());
        self.least(&start, &end, min_us);
        if let Some(us) = max_us {
            let fields =
                format!("from: {start}, to: {end}, us: {us}, undone_by: {:?}", from.undone_by);
            let _ = write!(self.maximums, "Most {{ {fields} }}, ");
        }
    }

    /// Returns the wait of the last command.
    fn table(&mut self, way: &str, codes: &[&str], dice: &mut Dice) -> usize {
        let (mut rows, mut wait_us) = (Vec::new(), 0);
        for code in codes {
            wait_us = [0, 5, 20, 120, 150][dice.below(5)] * 1000;
            rows.push(format!("{{ command = 0x{code}, wait = '{wait_us} us' }}"));
            let _ = write!(self.command_waits, "Moment(\"+{way}:{code}\", {wait_us}), ");
        }
        let _ = writeln!(self.spec, "commands.init.{way} = [{}]", rows.join(", "));
        wait_us
    }

    /// A time of the controller from each of some events to each of others.
    fn controller(&mut self, key: &str, us: usize, from: &str, to: &[&str]) {
        let _ = writeln!(self.spec, "controller.{key} = '{us} us'");
        for to in to {
            self.least(&format!("Moment({from:?}, 0)"), &format!("Moment({to:?}, 0)"), us);
        }
    }
}

fn panel(dice: &mut Dice) -> Panel {
    let mut panel = Panel::default();
    let _ = writeln!(
        panel.spec,
        "{MODE}
        sequence.signals = ['vdd', 'reset.release', 'init', 'video', 'enable']
        sequence.signal.reset.active = 'low'"
    );
    let commands = ["+on:B0", "+on:11", "+on:29", "+off:28", "+off:10"];
    panel.controller("reset_pulse", [10, 2000, 9000][dice.below(3)], "-reset", &["+reset"]);
    panel.controller("after_reset", 5000, "+reset", &commands);
    panel.controller("after_sleep_out", [5000, 120_000][dice.below(2)], "+on:11", &commands);
    panel.controller("after_sleep_in", [5000, 60_000][dice.below(2)], "+off:10", &commands);
    for [from, to] in [["+on:11", "+off:10"], ["+off:10", "+on:11"]] {
        panel.least(&format!("Moment({from:?}, 0)"), &format!("Moment({to:?}, 0)"), 120_000);
    }
    let on_codes: &[_] = if dice.one_in(3) { &["B0", "29", "11"] } else { &["B0", "11", "29"] };
    let on_end_us = panel.table("on", on_codes, dice);
    let off_end_us = panel.table("off", &["28", "10"], dice);
    let last_on = if on_codes[2] == "11" { "+on:11" } else { "+on:29" };

    let on = [
        Point::pin("vdd.on", "+vdd", "-vdd"),
        Point::pin("reset.release", "+reset", "-reset"),
        Point::pin("init.on.start", "+on:B0", "+off:28"),
        Point { in_spec: "init.on.end", event: last_on, after_us: on_end_us, undone_by: "+off:28" },
        Point::pin("video.on", "+video", "-video"),
        Point::pin("enable.on", "+enable", "-enable"),
    ];
    let off = [
        Point::pin("enable.off", "-enable", "+enable"),
        Point::pin("video.off", "-video", "+video"),
        Point::pin("init.off.start", "+off:28", "+on:B0"),
        Point {
            in_spec: "init.off.end",
            event: "+off:10",
            after_us: off_end_us,
            undone_by: "+on:B0",
        },
        Point::pin("reset.power_off", "-reset", "+reset"),
        Point::pin("vdd.off", "-vdd", "+vdd"),
    ];
    panel.window(on[0], on[1], 10_000, None);
    panel.window(on[1], on[2], 10_000, None);
    panel.window(off[4], off[5], dice.below(3) * 10_000, None);
    panel.window(off[5], on[0], 100_000, None);
    for points in [&on, &off] {
        for _ in 0..3 {
            let first = dice.below(5);
            let (from, to) = (points[first], points[(first + 1 + dice.below(3)).min(5)]);
            let min_us = dice.below(6) * 9000;
            let max_us = (!dice.one_in(3)).then(|| min_us + 15_000 + dice.below(30) * 10_000);
            if !(from.is_table() && to.is_table()) {
                panel.window(from, to, min_us, max_us);
            }
        }
    }
    for (before, after) in [(&on, &off), (&off, &on)] {
        panel.window(before[dice.below(6)], after[dice.below(6)], dice.below(9) * 25_000, None);
    }
    panel
}

/// The test of one more sequence, unless it has no schedule, too little slack or too short a wait.
pub fn case(index: usize, folder: &Path, dice: &mut Dice) -> Option<String> {
    let name = format!("t{index}");
    let sources = 1 + index % 2;
    let is_sound = |it: &Panel| module(&name, std::slice::from_ref(&it.spec), folder).is_some();
    let sound = std::iter::repeat_with(|| panel(dice)).filter(is_sound);
    let panels: Vec<_> = sound.take(sources).collect();
    let with_id = |(source, panel): (usize, &Panel)| {
        format!("{}controller.id = {{ command = 0xDA, answer = '0{source}' }}", panel.spec)
    };
    let specs: Vec<_> = panels.iter().enumerate().map(with_id).collect();
    let mut code = module(&name, &specs, folder)?;
    for (source, Panel { command_waits, minimums, maximums, .. }) in panels.iter().enumerate() {
        let fitted = if sources == 1 { "" } else { "fitted: None" };
        let _ = writeln!(
            code,
            "#[test]
            fn {name}_{source}() {{
                const DEMANDS: Moments = Moments {{
                    lit: [\"+enable\", \"-enable\"],
                    command_waits: &[{command_waits}],
                    minimums: &[{minimums}],
                    maximums: &[{maximums}],
                }};
                exercise!(60, {name}::Panel, &DEMANDS, |bench| {name}::Pins {{
                    vdd: bench.pin(\"vdd\"),
                    reset: ActiveLow(bench.pin(\"reset\")),
                    video: bench.pin(\"video\"),
                    enable: bench.pin(\"enable\"),
                    commands: bench.bus({source}),
                    {fitted}
                }}, supervised);
            }}"
        );
    }
    Some(code)
}
