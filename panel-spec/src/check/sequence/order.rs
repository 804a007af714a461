//! The order of the signals, by their roles.

use panel_core::Level;

use crate::diagnostic::{Check, Diagnostic, Report};
use crate::model::{Edge, Role, Sequence, Signal};

pub(super) fn check(sequence: &Sequence, report: &mut Report) {
    let on = sequence.edges(Level::On);
    let role = |edge: &Edge| sequence.signal(*edge).role;
    let first = |wanted| on.iter().copied().find(|edge| role(edge) == wanted);
    // The light comes on with the last part of the backlight.
    let light = on.iter().copied().rfind(|edge| role(edge).is_backlight());
    let video: Vec<_> =
        [Role::Hpd, Role::Link, Role::Video].into_iter().filter_map(first).collect();

    let mut pairs = Vec::new();
    for &supply in on.iter().filter(|edge| role(edge) == Role::Supply) {
        pairs.extend(video.first().map(|&driven| [supply, driven]));
    }
    let chain: Vec<_> = video.iter().copied().chain(light).collect();
    pairs.extend(chain.windows(2).map(|pair| [pair[0], pair[1]]));
    for [lower, upper] in pairs {
        if lower.step > upper.step {
            report_order(sequence, upper, lower, report);
        }
    }
    if !report.has(Check::SignalOrder) {
        check_off_order(sequence, report);
        check_bias(sequence, report);
    }
}

/// A bias rail must not be on before the logic has any supply, or after it has lost them all.
fn check_bias(sequence: &Sequence, report: &mut Report) {
    let mut from_off_state = sequence.edges(Level::Off);
    from_off_state.reverse();
    let is_logic = |edge: &Edge| sequence.signal(*edge).role == Role::Supply;
    for edges in [sequence.edges(Level::On), from_off_state] {
        let Some(logic) = edges.iter().position(is_logic) else { return };
        let mut earlier = edges[..logic].iter();
        let Some(&bias) = earlier.find(|&&edge| sequence.signal(edge).role == Role::Bias) else {
            continue;
        };
        let mut pair = [bias, edges[logic]];
        if bias.level == Level::Off {
            pair.reverse();
        }
        report_order(sequence, pair[0], pair[1], report).only_warns();
        return;
    }
}

/// A stated off order must not leave video in an unpowered panel, or the light on without video.
fn check_off_order(sequence: &Sequence, report: &mut Report) {
    let off = sequence.edges(Level::Off);
    let role = |edge: &Edge| sequence.signal(*edge).role;
    let Some(&video) = off.iter().find(|edge| role(edge) == Role::Video) else { return };
    // The light goes out with the first part of the backlight.
    let light = off.iter().find(|edge| role(edge).is_backlight());
    if let Some(&light) = light.filter(|light| light.step < video.step) {
        report_order(sequence, video, light, report);
    }
    for &supply in off.iter().filter(|edge| role(edge) == Role::Supply && edge.step > video.step) {
        report_order(sequence, supply, video, report);
    }
}

/// Reports that `early` comes before `late`, and should not.
fn report_order<'r>(
    sequence: &Sequence,
    early: Edge,
    late: Edge,
    report: &'r mut Report,
) -> &'r mut Diagnostic {
    let (way, help) = match early.level {
        Level::On => ("on", "list the signals in the order in which they go on"),
        Level::Off => ("off", "check `off_order` against the datasheet's drawing"),
    };
    let (early, late) = (sequence.signal(early), sequence.signal(late));
    let message = format!("`{}` goes {way} before `{}`", early.name, late.name);
    let diagnostic = report.add(Check::SignalOrder, &early.place, message);
    diagnostic.also(&late.place, "this must come first");
    // If the light comes on with a signal of unknown role, the order may be right.
    let is_unknown = |signal: &&Signal| signal.role == Role::Other;
    let unknown = sequence.signals.last().filter(is_unknown);
    match unknown.filter(|_| early.role.is_backlight() || late.role.is_backlight()) {
        Some(Signal { name, .. }) => diagnostic.help(format!(
            "if `{name}` switches the light, state `signal.{name}.role = \"backlight\"`; \
             if not, {help}"
        )),
        None => diagnostic.help(help),
    };
    if let Some(guessed) = [early, late].into_iter().find(|signal| signal.is_role_guessed) {
        let (name, role) = (&guessed.name, guessed.role.word());
        let help =
            format!("`{name}` is assumed to be a {role}: if it is not, state `signal.{name}.role`");
        diagnostic.only_warns().help(help);
    }
    diagnostic
}
