panel_macros::panel!(B156HW03);
panel_macros::panel!(["B156HW03", "B116XTN04.0"]);
panel_macros::panel!(pub lcd = "B156HW03");
panel_macros::panel!(mod = "B156HW03");
panel_macros::panel!(mod lcd "B156HW03");
panel_macros::panel!(mod lcd = ["B156HW03" "B116XTN04.0"]);
panel_macros::panel!("B156HW03", 2);
panel_macros::panel!(b"B156HW03");
panel_macros::panel!();

fn main() {}
