//! How large a spec may be. Each limit is far above real use, and keeps a stray file from taking
//! the compiler's time or memory. `docs/reference/limits.md` lists them.

/// Bytes in one file.
pub const FILE_BYTES: usize = 1 << 20;
/// Bytes in one line.
pub const LINE_BYTES: usize = 16 << 10;
/// Tables and lists inside one another.
pub const NESTING: usize = 16;
/// Keys in one table, or items in one list.
pub const ENTRIES: usize = 512;
/// Files in one `extends` chain.
pub const EXTENDS_DEPTH: usize = 16;
/// Modes of one panel.
pub const MODES: usize = 256;
/// Signals in one sequence.
pub const SIGNALS: usize = panel_core::schedule::MAX_STEPS;
/// Windows in one sequence.
pub const WINDOWS: usize = 256;
/// Microseconds in one window, or in all the waits of one table of commands.
pub const WINDOW_US: i64 = 60_000_000;
/// Bytes in the table of commands of one edge, as firmware has it.
pub const TABLE_BYTES: usize = u16::MAX as usize;
/// Commands in such a table.
pub const COMMANDS: usize = 4096;
/// Diagnostics shown for one spec.
pub const DIAGNOSTICS: usize = 100;
/// Stages in one clock chain.
pub const STAGES: usize = 8;
/// Numbers that one stage can be set to.
pub const FACTORS: u32 = 1 << 16;
/// Settings of a chain's sources and stages together, without its widest stage.
pub const SETTINGS: usize = 1 << 17;
/// What a chain multiplies by in all, and what it divides by. Times a clock, it fits a `u64`.
pub const PRODUCT: u64 = 1 << 31;
/// The other panels of one board.
pub const SECOND_SOURCES: usize = 7;
