mod lcd {}
panel_macros::panel!(mod lcd = "B141EW03");

fn main() {}
