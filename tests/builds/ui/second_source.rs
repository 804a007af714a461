panel_macros::panel!(mod lcd = ["B156HW03", "B140XTN03.3"]);

fn main() {}
