//! A user's `main.rs`: it prints one panel as made in each of three ways, and then the build
//! script's text.

mod by_macro {
    panel_macros::panel!("B140XTN03.3");
}

mod built {
    include!(concat!(env!("OUT_DIR"), "/panels.rs"));
}

mod exported;

macro_rules! show {
    ($($way:ident)*) => {$({
        use $way::b140xtn03_3::*;
        let schedule = <Panel as panel_core::schedule::Sequence>::SCHEDULE;
        println!("{:?}", (EDID, MODES, RULES, PWM, WINDOWS, schedule, connector::PINS));
    })*};
}

fn main() {
    show!(by_macro built exported);
    print!("\n{}", include_str!(concat!(env!("OUT_DIR"), "/panels.rs")));
}
