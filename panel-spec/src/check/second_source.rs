//! Whether one board can drive several panels. Whether one schedule suits all is the solver's.

use crate::diagnostic::{At, Check, Diagnostic, Report};
use crate::identifier::module_name;
use crate::model::Datasheet;
use crate::quantity::{Quantity, Scale};
use crate::spec::Row;
use crate::spec::command::Id;

/// Checks the names, the supplies and the dimming.
pub(crate) fn check(sheets: &[&Datasheet], report: &mut Report) {
    check_names(sheets, report);
    check_rails(sheets, report);
    check_overlap(sheets, |sheet| sheet.spec.backlight.as_ref()?.voltage.as_deref(), report);
    check_overlap(sheets, |sheet| sheet.spec.pwm()?.frequency.as_deref(), report);
    check_overlap(sheets, |sheet| sheet.spec.pwm()?.duty.as_deref(), report);
    check_board_frequencies(sheets, report);
    check_ids(sheets, report);
}

fn check_ids(sheets: &[&Datasheet], report: &mut Report) {
    let ids: Vec<_> = sheets.iter().filter_map(|sheet| sheet.id()).collect();
    for (index, id) in ids.iter().enumerate() {
        let hides = |other: &&&At<Id>| {
            other.command.0 == id.command.0 && id.answer.0.starts_with(&other.answer.0)
        };
        if let Some(twin) = ids[..index].iter().find(hides) {
            let message = "this ID does not tell two of the panels apart";
            let mut warning = Diagnostic::at(Check::SecondSource, &id.place, message);
            warning.also(&twin.place, "the other's").only_warns();
            report.push(warning);
        }
    }
}

fn check_names(sheets: &[&Datasheet], report: &mut Report) {
    let modules: Vec<_> = sheets.iter().map(|sheet| module_name(&sheet.name)).collect();
    for (index, sheet) in sheets.iter().enumerate() {
        if modules[..index].contains(&modules[index]) {
            let message = format!("two of the panels are named `{}`", sheet.name.value);
            report
                .push(Diagnostic::unplaced(Check::SecondSource, message))
                .help("each becomes a module: give one another `panel.name`");
        }
    }
}

fn check_rails(sheets: &[&Datasheet], report: &mut Report) {
    for (index, owner) in sheets.iter().enumerate() {
        for rail in &owner.rails {
            // Each rail is checked with the first panel that has it.
            if sheets[..index].iter().all(|earlier| earlier.counterpart(rail, owner).is_none()) {
                check_overlap(
                    sheets,
                    |it| it.counterpart(rail, owner)?.figures.voltage.as_deref(),
                    report,
                );
            }
        }
    }
}

/// Reports a row for which no one value suits all the panels.
fn check_overlap<S: Scale>(
    sheets: &[&Datasheet],
    row: impl Fn(&Datasheet) -> Option<&Row<Quantity<S>>>,
    report: &mut Report,
) {
    let rows = || sheets.iter().filter_map(|sheet| Some((&sheet.name.value, row(sheet)?)));
    let minimums = rows().filter_map(|(name, row)| Some((name, row.least()?)));
    let maximums = rows().filter_map(|(name, row)| Some((name, row.most()?)));
    if let Some((needy, min)) = minimums.max_by_key(|(_, min)| min.value)
        && let Some((frail, max)) = maximums.min_by_key(|(_, max)| max.value)
        && min.value > max.value
    {
        let message = format!(
            "{needy} needs at least {}, and {frail} takes at most {}",
            min.value, max.value
        );
        report
            .add(Check::SecondSource, &min.place, message)
            .also(&max.place, format!("{frail}'s limit"));
    }
}

fn check_board_frequencies(sheets: &[&Datasheet], report: &mut Report) {
    for board in sheets.iter().filter_map(|sheet| sheet.spec.pwm()?.board_frequency.as_ref()) {
        for sheet in sheets {
            let Some(Err(error)) = sheet.pwm.map(|pwm| pwm.try_at_hz(board.to_u32())) else {
                continue;
            };
            let message = format!("{}: {error}", sheet.name.value);
            let diagnostic = report.add(Check::SecondSource, &board.place, message);
            if let Some(row) = sheet.spec.pwm().and_then(|table| table.frequency.as_ref()) {
                diagnostic.also(&row.place, "its range");
            }
        }
    }
}

/// Whether all the panels switch the same signals in the same order. If not, that is reported.
pub(crate) fn have_same_signals(sheets: &[&Datasheet], report: &mut Report) -> bool {
    let signals = |sheet: &Datasheet| match &sheet.sequence {
        Some(sequence) => sequence.outline(),
        None => "no sequence".into(),
    };
    let Some(first) = sheets.first() else { return true };
    let Some(other) = sheets.iter().find(|other| signals(other) != signals(first)) else {
        return true;
    };
    let [a, b] = [first, other].map(|sheet| format!("{} has {}", sheet.name.value, signals(sheet)));
    let mut lists = [first, other]
        .into_iter()
        .filter_map(|sheet| Some(&sheet.spec.sequence.as_ref()?.signals.as_ref()?.place));
    let place = lists.next().unwrap_or(&first.name.place);
    let diagnostic =
        report.add(Check::SecondSource, place, format!("the signals differ: {a}, and {b}"));
    if let Some(place) = lists.next() {
        diagnostic.also(place, "the other signals");
    }
    diagnostic.help("name such panels in separate macro calls");
    false
}
