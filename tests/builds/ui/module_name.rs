#![deny(non_ascii_idents)]

panel_macros::panel!(mod écran = "B141EW03");

fn main() {}
