panel_macros::panel!(mod lcd = "GFT043HA480272Y");

fn main() {
    let _ = lcd::EDID;
}
