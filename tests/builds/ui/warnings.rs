#![deny(warnings)]

panel_macros::panel!("specs/flash.toml");
panel_macros::panel!("B116XTN04.0");

fn main() {}
