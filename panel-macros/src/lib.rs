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
/// | Item | Is there | What it is |
/// | --- | --- | --- |
/// | `NAME`, `EDID`, `MODES` | always | The name, the bytes and the timings |
/// | `LIMITS`, `RULES`, `check_mode` | always | What a mode of your own must keep |
/// | `LINK` | with `[interface]` | The video link |
/// | `PWM` | with `[backlight.pwm]` | The dimming limits |
/// | `host`, `HOST` | with `[host]` | The fitted mode, its dividers, and both for a HAL |
/// | `BRIDGE` | with `[bridge]` | The bridge's registers |
/// | `Sequencer`, `AsyncSequencer` | with `[sequence]` | Sequencers with the state in the type |
/// | `Switch`, `AsyncSwitch`, `PolledSequencer` | with `[sequence]` | Sequencers with a target |
/// | `Pins`, `Board`, `AsyncBoard` | with `[sequence]` | How a board supplies the signals |
/// | `Fault`, `Failure` | with `[sequence]` | The sequencers' errors |
/// | `Signal`, `WINDOWS`, `Panel` | with `[sequence]` | The signals and the datasheet's windows |
/// | `panel`, `supply`, `optics` and so on | with that table | Its figures, named with their units |
///
/// For several panels, the module has one `PWM` and one set of sequencers that are safe for all.
/// `NAMES`, `EDIDS` and `MODES` have an item for each panel, and each has a module with the rest.
#[proc_macro]
pub fn panel(input: TokenStream) -> TokenStream {
    expand::expand(&parse_macro_input!(input as Arguments)).into()
}
