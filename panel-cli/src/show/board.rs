//! A board's chip, frame buffer and pins, as text and as JSON.

use panel_core::frame::Layout;
use panel_spec::__private::model::{Board, Claim, FrameMemory, Panel};
use serde::Serialize;

/// So many pins fit on a line of a terminal.
const PINS_PER_LINE: usize = 12;

#[derive(Serialize)]
pub(super) struct BoardJson<'a> {
    name: &'a str,
    chip: &'a str,
    hal: &'static str,
    target: &'a str,
    frame: Layout,
    memory: &'static str,
    second_sources: Vec<&'a str>,
    /// The pins and peripherals, under the keys that name them.
    pins: serde_json::Map<String, serde_json::Value>,
}

fn memory(board: &Board) -> &'static str {
    match board.memory {
        FrameMemory::Internal => "internal RAM",
        FrameMemory::Sdram(_) => "SDRAM",
        FrameMemory::Psram { .. } => "PSRAM",
    }
}

/// Each key of the board, with the pins or the peripheral that it names.
fn pins(board: &Board) -> impl Iterator<Item = (&str, Vec<&str>)> {
    let keys = board.claims.chunk_by(|a, b| a.purpose == b.purpose);
    keys.map(|claims| {
        (&*claims[0].purpose, claims.iter().map(|Claim { name, .. }| &**name).collect())
    })
}

pub(super) fn json(panel: &Panel) -> Option<BoardJson<'_>> {
    let board = panel.sheet.board.as_ref()?;
    let mut named = serde_json::Map::new();
    for (key, names) in pins(board) {
        let list = named.entry(key).or_insert_with(|| serde_json::json!([])).as_array_mut()?;
        list.extend(names.into_iter().map(Into::into));
    }
    Some(BoardJson {
        name: panel.title(),
        chip: &board.build.chip,
        hal: board.build.hal.word(),
        target: &board.build.target,
        frame: board.layout,
        memory: memory(board),
        second_sources: panel.second_sources.iter().map(Panel::name).collect(),
        pins: named,
    })
}

/// A label and a value for each line.
pub(super) fn rows(panel: &Panel) -> Vec<Vec<String>> {
    let Some(table) = &panel.sheet.spec.board else { return Vec::new() };
    let texts =
        [("name", &table.name), ("description", &table.description), ("source", &table.source)];
    let texts =
        texts.into_iter().filter_map(|(label, text)| Some((label, text.as_deref()?.clone())));
    let mut rows: Vec<_> = texts.collect();
    if let Some(names) = &table.always_on {
        rows.push(("always on", names.iter().map(|it| it.as_str()).collect::<Vec<_>>().join(", ")));
    }
    rows.extend(panel.second_sources.iter().map(|other| ("second source", other.name().into())));
    if let Some(board) = &panel.sheet.board {
        let Layout { width, height, format, .. } = board.layout;
        let kib = board.layout.frame_bytes().div_ceil(1024);
        let format = format!("{format:?}").to_ascii_uppercase();
        rows.push(("chip", format!("{}, with {}", board.build.chip, board.build.hal.word())));
        rows.push(("frame", format!("{width}x{height} {format}, {kib} KiB of {}", memory(board))));
        for (key, names) in pins(board) {
            let lines = names.chunks(PINS_PER_LINE).map(|line| line.join(" "));
            rows.extend([key].into_iter().chain(std::iter::repeat("")).zip(lines));
        }
    }
    rows.into_iter().map(|(label, value)| vec![label.into(), value]).collect()
}
