//! From a panel, its host and its bridge to the mode to send, and the settings that make it.
//!
//! Each chip's limits become bounds on a mode. The bounds leave some room in each direction, and
//! the search looks through that room and the host's clocks.

mod bounds;
mod bridge;
mod chain;
mod clocks;
mod explain;
mod host;
mod lanes;
mod leeway;
mod registers;
mod room;
mod search;
mod span;
mod target;
mod transport;

use panel_core::timing::Measure;

use self::bounds::Bounds;
use self::clocks::Clocks;
use self::explain::Misfit;
use self::room::Room;
use self::search::Search;
use self::span::{End, Owner, Reason};
use self::target::Target;
use self::transport::Transport;
use crate::diagnostic::{At, Check, Report};
use crate::model::{self, Datasheet, Direction, Fit, Mode};
use crate::spec::host::Host;

/// The tables that a fit rests on.
const TABLES: [&str; 6] = ["panel", "interface", "mode", "limits", "host", "bridge"];

/// `None` if the spec has neither a host nor a bridge, or if a fault has been reported.
pub(crate) fn run(sheet: &Datasheet, report: &mut Report) -> Option<Fit> {
    let has_either = sheet.spec.host.is_some() || sheet.spec.bridge.is_some();
    if !has_either || !TABLES.iter().all(|table| report.is_intact(table)) {
        return None;
    }
    let target = Target::read(sheet, report)?;
    let transport = Transport::read(sheet, report)?;
    match &sheet.spec.host {
        Some(host) => with_host(sheet, host, &target, transport, report),
        None => with_only_a_bridge(sheet, target.mode, &transport, report),
    }
}

fn with_only_a_bridge(
    sheet: &Datasheet,
    mode: &Mode,
    transport: &Transport<'_>,
    report: &mut Report,
) -> Option<Fit> {
    let mut bounds = Bounds::default();
    transport.bound(&mut bounds);
    transport.bridge.as_ref()?.check_mode(mode, &bounds, report);
    if report.has(Check::BridgeField) || report.has(Check::BridgeClock) {
        return None;
    }
    if let Some(Reason { place, text, .. }) = transport.refusal(mode.timing.pixel_clock_hz) {
        let clock = mode.place_of(Measure::PixelClock);
        report.add(Check::BridgeClock, &place, text).also(clock, "the mode's clock");
        return None;
    }
    Some(transport.fit(sheet, mode.with_timing(mode.timing), None))
}

fn with_host(
    sheet: &Datasheet,
    table: &At<Host>,
    target: &Target<'_>,
    mut transport: Transport<'_>,
    report: &mut Report,
) -> Option<Fit> {
    let has_serializer = host::check_output(table, sheet, report);
    let sample_edge = host::sample_edge(table, sheet, has_serializer, report);
    let mut bounds = Bounds::default();
    leeway::add(&mut bounds, sheet, target.mode, target.rate);
    host::bound(table, &mut bounds, report);
    let steps = Steps {
        line: host::step(table.horizontal_step.as_ref(), Direction::HORIZONTAL, report),
        frame: host::step(table.vertical_step.as_ref(), Direction::VERTICAL, report),
    };
    let clocks = Clocks::read(table.clock.as_ref(), report);
    transport.add_host(table, sheet, report)?;
    let clocks = clocks.filter(|_| report.is_intact("host"))?;

    let name = host::name(table);
    let (timing, clock) = match search(sheet, target, &mut transport, bounds, steps, &clocks) {
        Ok(found) => found,
        Err(misfit) => {
            misfit.report(&name, host::place(table), report);
            return None;
        }
    };
    target.check_rate(&timing, host::place(table), report);
    let host = model::Host { name, clock: clocks.setting(clock), sample_edge, has_serializer };
    Some(transport.fit(sheet, target.mode.with_timing(timing), Some(host)))
}

/// What the host's figures are multiples of.
struct Steps {
    line: End,
    frame: End,
}

fn search(
    sheet: &Datasheet,
    target: &Target<'_>,
    transport: &mut Transport<'_>,
    mut bounds: Bounds,
    Steps { mut line, frame }: Steps,
    clocks: &Clocks,
) -> Result<(panel_core::Timing, clocks::Clock), Misfit> {
    transport.check_lanes()?;
    transport.bound(&mut bounds);
    if let Some(bridge) = &transport.bridge {
        line = line.common_multiple(bridge.step());
    }
    let own = target.mode.timing;
    let total = line.clone().common_multiple(links(sheet, target.mode));
    let search = Search {
        own,
        rate_millihertz: target.rate.get() as u64,
        ideal_hz: target.ideal_hz(),
        clocks,
        is_usable: &|hz| transport.refusal(hz).is_none(),
        clock_hz: bounds.span(Measure::PixelClock),
        rates_millihertz: bounds.span(Measure::FrameRate),
        line: Room::new(own.horizontal, Direction::HORIZONTAL, &bounds, &line, total)?,
        frame: Room::new(own.vertical, Direction::VERTICAL, &bounds, &frame, frame.clone())?,
    };
    search.run().ok_or_else(|| explain::no_clock(&search, &bounds, |hz| transport.refusal(hz)))
}

/// What the panel's links make a line a multiple of.
fn links(sheet: &Datasheet, mode: &Mode) -> End {
    let text = format!("the panel's {} links share each line evenly", sheet.links());
    let place = mode.place_of(Measure::HorizontalTotal).clone();
    End { value: sheet.links().into(), reasons: vec![Reason { owner: Owner::Panel, place, text }] }
}
