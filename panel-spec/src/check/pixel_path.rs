//! A pixel's way from the frame buffer to the glass: the wires, the link and the controller.

use panel_core::{Level, Link};

use super::commands::about;
use crate::diagnostic::{At, Check, Place, Report};
use crate::model::{Command, Datasheet, Sequence};
use crate::spec::dcs;
use crate::spec::register::Means;
use crate::spec::video::InterfaceType;
use crate::spec::wiring::{DataLines, Wiring};

pub(super) fn check(sheet: &Datasheet, report: &mut Report) {
    let tables = sheet.sequence.as_ref().filter(|it| it.has_tables());
    if !report.is_intact("commands") {
        return;
    }
    if let Some(sequence) = tables {
        check_format(sheet, sequence, report);
    }
    let Some(wiring) = sheet.spec.wiring.as_deref() else { return };
    if let Some(lines) = &wiring.data_lines {
        check_data_lines(lines, sheet, report);
    }
    check_color_order(wiring, sheet, report);
    check_packing(wiring, sheet, report);
    check_hidden_columns(wiring, sheet, report);
}

/// The depth that a `pixel-format` command sets.
fn standard_depth(command: &Command) -> Option<i64> {
    let &[format] = command.parameters() else { return None };
    // Bits 6 to 4 are for video, and bits 2 to 0 for writes to memory. Some controllers have one.
    match if format & 0x70 == 0 { format & 7 } else { format >> 4 & 7 } {
        5 => Some(16),
        6 => Some(18),
        7 => Some(24),
        _ => None,
    }
}

fn check_format(sheet: &Datasheet, sequence: &Sequence, report: &mut Report) {
    let Some(interface) = &sheet.spec.interface else { return };
    let (bits, place) = match (sheet.link, &interface.pixel_format, &interface.bus_format) {
        (Some(link @ Link::Dsi(_)), Some(stated), _) => (link.bits_per_pixel(), &stated.place),
        (Some(Link::Dpi { bus_format: Some(format), .. }), _, Some(stated)) => {
            (format.bits_per_pixel(), &stated.place)
        }
        _ => return,
    };
    let register = sequence.register(Means::BitsPerPixel);
    let is_of_register = |command: &&Command| {
        register
            .and_then(|it| it.written_by.as_ref())
            .is_some_and(|it| it.path() == command.place.path())
    };
    let by_register = sequence.commands(Level::On).into_iter().find(is_of_register);
    let Some(command) = by_register.or(sequence.last_command(dcs::PIXEL_FORMAT)) else {
        let has_default = register.is_some_and(|it| it.value == bits.into());
        return check_untold(sequence, bits, has_default, place, report);
    };
    let set = by_register.and(register).map(|it| it.value).or(standard_depth(command));
    let Some(set) = set.filter(|&set| set != bits.into()) else { return };
    let name = command.standard().map_or("this command".into(), |it| format!("`{}`", it.name));
    let message = format!("{name} sets {set} bits a pixel, and the link has {bits}");
    let diagnostic = match by_register {
        Some(_) => report.add(Check::CommandFormat, &command.place, message),
        None => about(command, Check::CommandFormat, message, report),
    };
    diagnostic.also(place, "the link");
    let states_lines = sheet.spec.wiring.as_ref().is_some_and(|it| it.data_lines.is_some());
    if let Some(host) = interface.bus_format.as_ref().filter(|_| set > bits.into() && !states_lines)
    {
        let panel = if set == 18 { "rgb666" } else { "rgb888" };
        diagnostic.only_warns().help(format!(
            "if the host's {bits} lines reach the upper bits of the panel's {set}, write \
             `bus_format = \"{panel}\"` and `wiring.data_lines = \"{}\"`",
            host.word()
        ));
    }
}

/// Most controllers start at 24 bits.
fn check_untold(
    sequence: &Sequence,
    bits: u8,
    has_default: bool,
    link: &Place,
    report: &mut Report,
) {
    let detects = sequence.controller.as_ref().and_then(|it| it.detects_pixel_format.as_deref());
    let may_be_told = |command: &&Command| command.payload.first() == Some(&dcs::PIXEL_FORMAT);
    let is_unsure = sequence.commands(Level::On).iter().any(may_be_told);
    if bits >= 24 || has_default || detects == Some(&true) || is_unsure {
        return;
    }
    let data = if bits == 18 { "66" } else { "55" };
    report
        .add(
            Check::ControllerFormat,
            link,
            format!("no command tells the controller that a pixel has {bits} bits"),
        )
        .help(format!(
            "most start at 24: add `{{ command = \"pixel-format\", data = \"{data}\" }}`"
        ));
}

fn check_data_lines(lines: &At<DataLines>, sheet: &Datasheet, report: &mut Report) {
    let bits = lines.bits_per_pixel();
    let interface = sheet.spec.interface.as_deref();
    let format = interface.and_then(|it| it.bus_format.as_ref()?.known());
    let is_parallel = match sheet.interface_type() {
        Some(InterfaceType::Dpi) => format.is_none_or(|it| it.clocks_per_pixel() == 1),
        Some(InterfaceType::Lvds) => sheet.spec.bridge.is_none(),
        Some(InterfaceType::Edp | InterfaceType::Dsi) | None => false,
    };
    if !is_parallel {
        report
            .add(
                Check::Wiring,
                &lines.place,
                "the host does not send this panel whole pixels on parallel lines",
            )
            .help("`data_lines` is for parallel RGB, and for LVDS behind a serializer");
    } else if let Some((link, interface)) = sheet.link.zip(sheet.spec.interface.as_ref())
        && bits > link.bits_per_pixel()
    {
        let message =
            format!("the host has {bits} lines, and the panel takes {}", link.bits_per_pixel());
        report
            .add(Check::Wiring, &lines.place, message)
            .also(&interface.place, "the link")
            .help("count only the lines that reach the panel");
    }
    let pins = sheet.spec.board.as_ref().and_then(|board| board.rgb.as_ref());
    if let Some(pins) = pins.filter(|it| {
        [&it.red, &it.green, &it.blue].map(|it| it.len()) != lines.counts().map(usize::from)
    }) {
        let message = format!("`board.rgb` does not have the pins of `{}`", lines.word());
        report.add(Check::Wiring, &lines.place, message).also(&pins.place, "the pins");
    }
    let frame =
        sheet.spec.host.as_ref().and_then(|host| host.memory.as_ref()?.bits_per_pixel.as_ref());
    if let Some(frame) = frame.filter(|it| bits == 16 && it.get() > 16) {
        let message = format!(
            "the frame buffer has {} bits a pixel, and only 16 reach the panel",
            frame.value
        );
        report
            .add(Check::Wiring, &frame.place, message)
            .only_warns()
            .also(&lines.place, "the lines")
            .help("RGB565 gives the same picture, with less load on the memory");
    }
}

/// Whether the controller exchanges red and blue, and the command that says so.
fn controller_order(sequence: &Sequence) -> Option<(bool, &Place)> {
    if let Some(register) = sequence.register(Means::Bgr) {
        return Some((
            register.value != 0,
            register.written_by.as_ref().unwrap_or(&register.place),
        ));
    }
    let command = sequence.last_command(dcs::ADDRESS_MODE)?;
    Some((command.parameters().first()? & dcs::BGR_BIT != 0, &command.place))
}

/// Red and blue have to be exchanged twice or never.
fn check_color_order(wiring: &Wiring, sheet: &Datasheet, report: &mut Report) {
    let Some(stated) = wiring.red_blue_swapped.as_ref().or(wiring.bgr_frame.as_ref()) else {
        return;
    };
    let by_controller = sheet.sequence.as_ref().and_then(controller_order);
    let own = [(&wiring.red_blue_swapped, "the wiring"), (&wiring.bgr_frame, "the frame buffer")];
    let own = own
        .into_iter()
        .filter_map(|(key, name)| Some((&key.as_ref().filter(|it| it.value)?.place, name)));
    let of_controller = by_controller.filter(|it| it.0).map(|it| (it.1, "the controller"));
    let exchanges: Vec<_> = own.chain(of_controller).collect();
    if exchanges.len() % 2 == 1 {
        let names: Vec<_> = exchanges.iter().map(|it| it.1).collect();
        let message =
            format!("red shows as blue, since the two are exchanged by {}", names.join(" and by "));
        let diagnostic = report.add(Check::Wiring, &stated.place, message);
        by_controller.into_iter().for_each(|(_, place)| {
            diagnostic.also(place, "the controller's order");
        });
        diagnostic.help(
            "change the controller's BGR bit, which is usually bit 3 of `address-mode`, or draw \
             in the other order and change `wiring.bgr_frame`",
        );
    }
    if let Some(frame) = wiring.bgr_frame.as_ref().filter(|it| it.value && sheet.board.is_some()) {
        report
            .add(
                Check::BoardSupport,
                &frame.place,
                "`board!` draws red and blue in their usual order",
            )
            .help("set the controller's BGR bit, or exchange the lists `board.rgb.red` and `blue`");
    }
}

fn check_packing(wiring: &Wiring, sheet: &Datasheet, report: &mut Report) {
    let Some(stated) = &wiring.packed else { return };
    let has_18_lines =
        matches!(sheet.link, Some(link @ Link::Dpi { .. }) if link.bits_per_pixel() == 18);
    let register = sheet.sequence.as_ref().and_then(|it| it.register(Means::Packed));
    let Some(register) = register.filter(|_| has_18_lines) else {
        let message =
            "`packed` needs a bus of 18 bits, and a controller's profile that has such a field";
        report.add(Check::Wiring, &stated.place, message);
        return;
    };
    if (register.value != 0) != stated.value {
        let [set, wired] = [!stated.value, stated.value].map(|is_packed| {
            if is_packed { "its lowest 18 lines" } else { "six lines of each byte" }
        });
        let message = format!(
            "with this `{}` the controller reads {set}, and the panel has {wired}",
            register.name
        );
        let place = register.written_by.as_ref().unwrap_or(&register.place);
        report.add(Check::Wiring, &stated.place, message).also(place, "the controller's setting");
    }
}

fn check_hidden_columns(wiring: &Wiring, sheet: &Datasheet, report: &mut Report) {
    let Some(hidden) = &wiring.hidden_columns else { return };
    let count = hidden.sides().map(i64::from).iter().sum::<i64>();
    let glass =
        sheet.spec.panel.as_ref().and_then(|it| it.resolution.as_ref()).map(|it| it.width.get());
    let Some(mode) = sheet.modes.first() else { return };
    let width = i64::from(mode.timing.horizontal.active);
    let is_wrong = width <= count || glass.is_some_and(|it| it + count != width);
    if is_wrong && !report.has(Check::ModeResolution) {
        let shown = glass.map_or("the picture".into(), |it| format!("the glass's {it}"));
        let message = format!("the mode's {width} columns are not {count} hidden ones and {shown}");
        report.add(Check::Wiring, &hidden.place, message);
    }
}
