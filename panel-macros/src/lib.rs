//! [`panel!`], which turns an LCD panel's spec into a module at compile time, and [`board!`], which
//! adds the code that lights the panel on a board.

mod arguments;
mod expand;

use proc_macro::TokenStream;
use syn::parse_macro_input;

use crate::arguments::Arguments;

/// Checks a panel's spec, and makes a module with its EDID, timings and power sequencers. The
/// crate must also depend on `panel-core`.
///
/// ```
/// panel_macros::panel!("B156HW03"); // a bundled panel, as `pub mod b156hw03`
/// panel_macros::panel!(pub mod lcd = ["B140XTT01.0", "B116XTN04.0"]); // second sources
///
/// static ROM: [u8; 128] = b156hw03::EDID;
/// const CLOCK: u32 = b156hw03::MODES[0].pixel_clock_hz;
/// # fn main() { assert_eq!((ROM[127], CLOCK, lcd::EDIDS.len()), (0x15, 140_000_000, 2)); }
/// ```
///
/// A string that ends in `.toml` is a file, relative to the crate's `Cargo.toml`, as in
/// `panel!(pub mod lcd = "specs/board.toml")`. Any other is a name in the catalog.
///
/// Attributes, doc comments and any visibility may stand before `mod`. If your crate has renamed
/// `panel-core`, start with its path:
///
/// ```
/// # use panel_core as display;
/// panel_macros::panel! {
///     crate = crate::display,
///     /// The panel on the front of the device.
///     #[cfg(not(miri))]
///     pub(crate) mod lcd = "B156HW03"
/// }
/// # fn main() {}
/// ```
///
#[doc = include_str!("items.md")]
#[proc_macro]
pub fn panel(input: TokenStream) -> TokenStream {
    expand::expand(&parse_macro_input!(input as Arguments)).into()
}

/// Makes the module of [`panel!`] from a board's spec, and adds the code that lights the panel. It
/// takes the same arguments, with one spec.
///
/// The crate must also depend on `panel-embassy-stm32` or `panel-esp-hal`, and have a feature that
/// is named after the chip. `panel new` writes such a crate.
///
/// ```ignore
#[doc = include_str!("board_example.rs")]
/// ```
///
/// | Item | Description |
/// | --- | --- |
/// | `config()`, `init(config)` | The HAL's configuration with the display's clocks, and the function that applies it |
/// | `parts!(peripherals)` | Moves the display's pins and peripherals out of the HAL's. The others stay usable |
/// | `start(parts)` | Lights the panel, and returns a `Display`. It is async with embassy |
/// | `Display` | The `screen` to draw on, the sequencer as `power`, the `spare_memory`, and the `expander` if there is one |
/// | `Wiring` | The sequencer's board, with a field for each pin |
/// | `FRAME` | The frame buffer's size and format |
/// | `CHIP_REVISIONS` | With esp-hal: the revisions of the chip that it runs on, as text |
///
/// If the board has second sources, the module is that of several panels.
///
/// `panel export board.toml --to rust-board` writes the same module as a file. A crate that has it
/// checked in does not need this one, and builds faster.
#[proc_macro]
pub fn board(input: TokenStream) -> TokenStream {
    match parse_macro_input!(input as Arguments).for_board() {
        Ok(arguments) => expand::expand(&arguments).into(),
        Err(error) => error.into_compile_error().into(),
    }
}
