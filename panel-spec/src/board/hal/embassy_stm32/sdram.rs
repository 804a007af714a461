//! An SDRAM on an STM32's FMC: its geometry, its times in clocks, and its pins.

use std::ops::RangeInclusive;

use crate::board::claims::Claims;
use crate::board::required;
use crate::diagnostic::{At, Check, Report};
use crate::model::{Line, Sdram};
use crate::quantity::{Count, ShortTime};
use crate::spec::board as stated;
use crate::spec::host::MemoryKind;

/// The FMC has four bits for each time.
const MOST_CLOCKS: u32 = 16;
/// The shortest of an SDRAM's times, tRP and tRCD, are 15 ns on fast parts.
const LEAST_NS: u32 = 10;
/// What SDRAMs need from the last word of a write to the precharge (tWR).
const LEAST_WRITE_RECOVERY: u32 = 2;

pub(super) fn read(
    table: &At<stated::Sdram>,
    kind: &At<MemoryKind>,
    claims: &mut Claims<'_>,
    report: &mut Report,
) -> Option<Sdram> {
    let clock_hz = required(&kind.clock, &kind.place, "clock", report)?.to_u32();
    let data_bits = width(required(&kind.data_lines, &kind.place, "data_lines", report)?, report)?;
    let bank = in_range(&table.bank, 1..=2, report);
    let column_bits = in_range(&table.column_bits, 8..=11, report);
    let cas_latency = in_range(&table.cas_latency, 1..=3, report);
    let read_pipe_delay =
        table.read_pipe_delay.as_ref().map_or(Some(0), |it| in_range(it, 0..=2, report));
    let row_bits = pin_count(&table.address, 11..=13, report);
    pin_count(&table.bank_address, 2..=2, report);
    pin_count(&table.data, data_bits..=data_bits, report);
    pin_count(&table.byte_mask, data_bits / 8..=data_bits / 8, report);
    let times = times(table, clock_hz, report);
    let lines = sdram_lines(table, bank?, claims, report);
    let refresh_us = u64::from(table.refresh.to_u32()).max(1);
    let refresh_hz = (1_000_000_u64 << row_bits?).div_ceil(refresh_us);
    Some(Sdram {
        bank: bank?,
        row_bits: row_bits?,
        column_bits: column_bits?,
        data_bits,
        cas_latency: cas_latency?,
        read_burst: table.read_burst.as_deref() != Some(&false),
        read_pipe_delay: read_pipe_delay?,
        clock_hz,
        refresh_hz: refresh_hz.try_into().unwrap_or(u32::MAX),
        times: times?,
        lines,
    })
}

fn width(lines: &At<Count>, report: &mut Report) -> Option<u32> {
    let width = Some(lines.to_u32()).filter(|it| matches!(it, 8 | 16 | 32));
    if width.is_none() {
        let message = format!("the FMC has 8, 16 or 32 data lines, and not {}", lines.to_u32());
        report.add(Check::Value, &lines.place, message);
    }
    width
}

fn times(
    table: &stated::Sdram,
    clock_hz: u32,
    report: &mut Report,
) -> Option<[(&'static str, u32); 6]> {
    let stated::Sdram { active_to_precharge, row_cycle, row_precharge, row_to_column, .. } = table;
    let all =
        [&table.exit_self_refresh, active_to_precharge, row_cycle, row_precharge, row_to_column];
    if let Some(time) = all.iter().find(|time| time.to_u32() < LEAST_NS) {
        let message = format!("no SDRAM has a `{}` of only {}", time.place.key(), time.value);
        let help = "if this is a number of clocks, multiply it by the period of their clock";
        report.add(Check::HostDriver, &time.place, message).help(help);
    }
    let [Some(exit), Some(active), Some(cycle), Some(precharge), Some(to_column)] =
        all.map(|time| clocks(time, clock_hz, report))
    else {
        return None;
    };
    // A sum that is short only by its rounding to clocks is no mistake.
    if active < to_column {
        report_shorter(active_to_precharge, &[row_to_column], report);
    }
    if cycle < to_column + precharge {
        report_shorter(row_cycle, &[row_to_column, row_precharge], report);
    }
    // The FMC keeps tRAS and tRC after a write only through this time (RM0090, section 37.7.5).
    let write_recovery = (active.saturating_sub(to_column))
        .max(cycle.saturating_sub(to_column + precharge))
        .max(LEAST_WRITE_RECOVERY);
    Some([
        ("exit_self_refresh", exit),
        ("active_to_precharge", active),
        ("row_cycle", cycle),
        ("write_recovery", write_recovery),
        ("row_precharge", precharge),
        ("row_to_column", to_column),
    ])
}

/// Reports `whole` if it is shorter than the times that it contains.
fn report_shorter(whole: &At<ShortTime>, parts: &[&At<ShortTime>], report: &mut Report) {
    let sum_ns: u64 = parts.iter().map(|part| u64::from(part.to_u32())).sum();
    if u64::from(whole.to_u32()) >= sum_ns {
        return;
    }
    let names: Vec<_> = parts.iter().map(|part| format!("`{}`", part.place.key())).collect();
    let message = format!(
        "`{}` is {}, which is shorter than the {sum_ns} ns of {} that it contains",
        whole.place.key(),
        whole.value,
        names.join(" and "),
    );
    let all = [whole].into_iter().chain(parts.iter().copied()).map(|time| &time.place);
    let mistake = all.min_by_key(|place| place.source().depth).unwrap_or(&whole.place);
    report.add(Check::Value, mistake, message);
}

fn sdram_lines(
    table: &stated::Sdram,
    bank: u32,
    claims: &mut Claims<'_>,
    report: &mut Report,
) -> Vec<Line> {
    let mut lines = Vec::new();
    for pins in [&table.address, &table.bank_address, &table.data, &table.byte_mask] {
        lines.extend(claims.lines(pins.place.key(), 0, pins, report));
    }
    for pin in [&table.clock_enable, &table.select] {
        lines.extend(claims.line(&format!("{}{}", pin.place.key(), bank - 1), pin, report));
    }
    for pin in [&table.clock, &table.row_strobe, &table.column_strobe, &table.write_enable] {
        lines.extend(claims.line(pin.place.key(), pin, report));
    }
    lines
}

fn range_text(range: &RangeInclusive<u32>) -> String {
    let (least, most) = (range.start(), range.end());
    if least == most { least.to_string() } else { format!("{least} to {most}") }
}

fn in_range(count: &At<Count>, range: RangeInclusive<u32>, report: &mut Report) -> Option<u32> {
    let value = count.to_u32();
    if !range.contains(&value) {
        let message = format!("`{}` is {}, not {value}", count.place.key(), range_text(&range));
        report.add(Check::Value, &count.place, message);
    }
    range.contains(&value).then_some(value)
}

fn pin_count(
    pins: &At<Vec<At<String>>>,
    range: RangeInclusive<u32>,
    report: &mut Report,
) -> Option<u32> {
    let count = u32::try_from(pins.len()).ok().filter(|count| range.contains(count));
    if count.is_none() {
        let (key, needed) = (pins.place.key(), range_text(&range));
        let message = format!("`{key}` has {} pins, and this memory needs {needed}", pins.len());
        report.add(Check::BoardSignal, &pins.place, message);
    }
    count
}

/// The fewest clocks that last as long as `time`.
fn clocks(time: &At<ShortTime>, clock_hz: u32, report: &mut Report) -> Option<u32> {
    let clocks = (u64::from(time.to_u32()) * u64::from(clock_hz)).div_ceil(1_000_000_000);
    let held = u32::try_from(clocks).ok().filter(|it| (1..=MOST_CLOCKS).contains(it));
    if held.is_none() {
        let message = format!("this is {clocks} clocks, and the FMC counts 1 to {MOST_CLOCKS}");
        report.add(Check::Value, &time.place, message);
    }
    held
}
