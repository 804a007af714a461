panel_macros::panel!("B156HW30");
panel_macros::panel!("flash");

fn main() {
    let _ = b156hw30::EDID;
}
