//! What a host's driver can send on DSI, against what the panel or its bridge asks for.

use panel_core::dsi::Dsi;

use crate::diagnostic::{At, Check, Place, Report, listed};
use crate::spec::host::HostDsi;
use crate::spec::{OneOrMore, Optional};

/// Gives what `dsi` leaves unstated the driver's own value, and warns of what the driver cannot
/// send. `table` is where the link is stated.
pub(super) fn apply(host: &HostDsi, dsi: &mut Dsi, table: &Place, report: &mut Report) {
    let mut link = Link { table, report };
    link.settle(&mut dsi.video_mode, &host.video_mode, |mode| mode.word().into());
    link.settle(&mut Some(dsi.pixel_format), &host.pixel_format, |format| format.word().into());
    link.settle(&mut dsi.continuous_clock, &host.continuous_clock, bool::to_string);
    link.settle(&mut dsi.command_speed, &host.command_speed, |speed| speed.word().into());
    link.settle(&mut dsi.eot_packets, &host.eot_packets, bool::to_string);
}

struct Link<'a> {
    table: &'a Place,
    report: &'a mut Report,
}

impl Link<'_> {
    fn settle<Stated: Copy + Into<Value>, Value: Copy + PartialEq>(
        &mut self,
        wanted: &mut Option<Value>,
        offered: &Optional<OneOrMore<Stated>>,
        word: fn(&Stated) -> String,
    ) {
        let Some(At { value: OneOrMore(values), place }) = offered else { return };
        let wanted = *wanted.get_or_insert(values[0].value.into());
        if values.iter().any(|each| each.value.into() == wanted) {
            return;
        }
        let words: Vec<_> = values.iter().map(|each| word(each)).collect();
        let (key, words) = (place.key(), listed(&words, "or"));
        let message =
            format!("the host's driver cannot send this link's `{key}`: it has only {words}");
        self.report
            .add(Check::HostDriver, self.table, message)
            .also(place, "what the driver can send")
            .within(place)
            .help(format!(
                "if the panel takes that too, state it; with another driver, change `{}`",
                place.path()
            ));
    }
}
