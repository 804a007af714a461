//! [`panel!`], which turns an LCD panel's spec into a module at compile time.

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
