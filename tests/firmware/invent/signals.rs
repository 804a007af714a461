//! Sequences of pins with every feature: pulses, ramps, HPD and an off order of their own.

use std::fmt::Write;
use std::path::Path;

use crate::{Dice, MODE, module};

/// An edge, as a spec and as the checker name it.
#[derive(Clone)]
struct Edge {
    signal: &'static str,
    in_spec: String,
    in_sheet: String,
}

/// The signals and their orders, which second sources share.
struct Shape {
    on: Vec<Edge>,
    /// Without the edge of a reset that is already low.
    off: Vec<Edge>,
    off_order: Vec<&'static str>,
    /// The level that resets, if there is a reset.
    active: Option<&'static str>,
    is_edp: bool,
}

fn shape(dice: &mut Dice) -> Shape {
    let plain = |signal: &'static str, word, sign| Edge {
        signal,
        in_spec: format!("{signal}.{word}"),
        in_sheet: format!("{sign}{signal}"),
    };
    let is_edp = dice.one_in(4);
    let mut middle: Vec<_> =
        ["vgl", "avdd", "vgh"].into_iter().filter(|_| dice.one_in(2)).collect();
    let (active, edges) =
        [(None, 0), (Some("low"), 1), (Some("low"), 3), (Some("high"), 2)][dice.below(4)];
    for _ in 0..edges {
        middle.insert(dice.below(middle.len() + 1), "reset");
    }
    let mut signals = vec!["vdd"];
    signals.extend(is_edp.then_some("link"));
    signals.extend(middle);
    signals.push("video");
    signals.extend(dice.one_in(2).then_some("disp"));
    signals.extend(["vled", "enable"]);

    let mut on: Vec<Edge> = Vec::new();
    for signal in signals {
        let count = on.iter().filter(|edge| edge.signal == signal).count();
        let (word, sign) = [("high", '+'), ("low", '-')][count % 2];
        let number = count / 2 + 1;
        on.push(match signal {
            "reset" => Edge {
                signal,
                in_spec: format!("reset.{word}.{number}"),
                in_sheet: format!("{sign}reset#{number}"),
            },
            _ => plain(signal, "on", '+'),
        });
    }
    let mut off_order: Vec<_> = Vec::new();
    for edge in on.iter().rev() {
        off_order.extend(Some(edge.signal).filter(|signal| !off_order.contains(signal)));
    }
    // The light still goes off first, and the supply last.
    for _ in 0..dice.below(3) {
        let [a, b] = [(); 2].map(|()| 2 + dice.below(off_order.len() - 3));
        off_order.swap(a, b);
    }
    let visible = off_order.iter().filter(|&&signal| signal != "reset" || active == Some("low"));
    let word = |signal| if signal == "reset" { "power_off" } else { "off" };
    let off = visible.map(|&signal| plain(signal, word(signal), '-')).collect();
    Shape { on, off, off_order, active, is_edp }
}

/// One panel's windows, as lines of a spec and as fields of a sheet.
#[derive(Default)]
struct Times {
    spec: String,
    ramps: String,
    unwaited: String,
    windows: String,
}

impl Times {
    fn ramp(&mut self, edge: &Edge, dice: &mut Dice) {
        let (min, max) = (dice.below(3) * 500, 1000 + dice.below(12) * 1000);
        let wait = if edge.signal != "vdd" && dice.one_in(4) { ", wait = false" } else { "" };
        self.row(&format!("ramp = '{}', min = '{min} us', max = '{max} us'{wait}", edge.in_spec));
        let _ = write!(self.ramps, "({:?}, {min}, {max}), ", edge.in_sheet);
        if !wait.is_empty() {
            let _ = write!(self.unwaited, "{:?}, ", edge.in_sheet);
        }
    }

    fn window(&mut self, from: &Edge, to: &Edge, may_have_max: bool, dice: &mut Dice) {
        let count = dice.below(9);
        let (stated, min_us) = match dice.below(6) {
            0 => (format!("min = '{count} frames'"), (count * 1_000_000).div_ceil(60)),
            1 => (format!("min = '{count} lines'"), (count * 1_000_000).div_ceil(31_500)),
            2 => (format!("takes_at_most = '{} ms'", count * 15), count * 15_000),
            _ => (format!("min = '{} ms'", count * 7), count * 7000),
        };
        let max_us =
            (may_have_max && dice.one_in(3)).then(|| min_us + 20_000 + dice.below(200_000));
        let max = max_us.map_or(String::new(), |us| format!(", max = '{us} us'"));
        let start = if dice.one_in(4) { ".start" } else { "" };
        let end = if dice.one_in(4) { ".end" } else { "" };
        self.row(&format!(
            "from = '{}{start}', to = '{}{end}', {stated}{max}",
            from.in_spec, to.in_spec
        ));
        let (from, to) = (format!("{}{start}", from.in_sheet), format!("{}{end}", to.in_sheet));
        let max_us = max_us.map_or("NONE".into(), |us| us.to_string());
        let _ = write!(self.windows, "({from:?}, {to:?}, {min_us}, {max_us}), ");
    }

    fn row(&mut self, keys: &str) {
        let _ = writeln!(self.spec, "windows.T{} = {{ {keys} }}", self.spec.lines().count());
    }
}

fn times(shape: &Shape, dice: &mut Dice) -> Times {
    let mut times = Times::default();
    if shape.is_edp {
        times.row("from = 'vdd.on', to = 'hpd.on', max = '200 ms'");
    }
    for edges in [&shape.on, &shape.off] {
        for edge in edges.iter().filter(|edge| edge.signal.starts_with(['v', 'a'])) {
            if edge.signal != "video" && dice.one_in(3) {
                times.ramp(edge, dice);
            }
        }
        for _ in 0..4 {
            let from = dice.below(edges.len() - 1);
            let to = (from + 1 + dice.below(3)).min(edges.len() - 1);
            times.window(&edges[from], &edges[to], true, dice);
        }
    }
    for (before, after) in
        [(&shape.off, &shape.on), (&shape.off, &shape.on), (&shape.on, &shape.off)]
    {
        let (from, to) = (&before[dice.below(before.len())], &after[dice.below(after.len())]);
        times.window(from, to, false, dice);
    }
    times
}

fn spec(shape: &Shape, times: &Times) -> String {
    let mut signals: Vec<_> =
        shape.on.iter().map(|it| it.in_spec.trim_end_matches(".on")).collect();
    if shape.is_edp {
        signals.insert(1, "hpd");
    }
    let reset = shape.active.map(|level| format!("signal.reset.active = '{level}'\n"));
    format!(
        "{MODE}\n[sequence]\nsignals = {signals:?}\n\
         off_order = {:?}\n{}{}",
        shape.off_order,
        reset.unwrap_or_default(),
        times.spec
    )
}

fn sheet(shape: &Shape, Times { ramps, unwaited, windows, .. }: &Times) -> String {
    let on: Vec<_> = shape.on.iter().map(|edge| &edge.in_sheet).collect();
    format!(
        "Sheet {{ on: &{on:?}, off: &{:?}, ramps: &[{ramps}], unwaited: &[{unwaited}], \
         windows: &[{windows}] }}",
        shape.off_order
    )
}

fn pins(shape: &Shape) -> String {
    let pin = |&signal: &&str| match (signal, shape.active) {
        ("reset", Some("low")) => "reset: ActiveLow(bench.pin(\"reset\")), ".into(),
        _ => format!("{signal}: bench.pin({signal:?}), "),
    };
    let hpd = if shape.is_edp { "hpd: PollHpd(bench.pin(\"hpd\"))" } else { "" };
    shape.off_order.iter().map(pin).collect::<String>() + hpd
}

/// The test of one more sequence, unless it has no schedule or too little slack.
pub fn case(index: usize, folder: &Path, dice: &mut Dice) -> Option<String> {
    let (shape, name) = (shape(dice), format!("p{index}"));
    // Every third is a pair of second sources.
    let all: Vec<_> =
        (0..if index % 3 == 2 { 2 } else { 1 }).map(|_| times(&shape, dice)).collect();
    let specs: Vec<_> = all.iter().map(|times| spec(&shape, times)).collect();
    let sheets: Vec<_> = all.iter().map(|times| sheet(&shape, times)).collect();
    Some(format!(
        "{}
        #[test]
        fn {name}() {{
            let sheets = [{}];
            for sheet in &sheets {{
                exercise!(60, {name}::Panel, sheet, |bench| {name}::Pins {{ {} }});
            }}
        }}\n",
        module(&name, &specs, folder)?,
        sheets.join(", "),
        pins(&shape)
    ))
}
