//! Generated modules at run time, on a simulated board.

mod backlight;
mod baselines;
mod bench;
mod bridge;
mod checker;
mod commands;
mod datasheets;
mod ddc;
mod discovery;
mod expander;
mod faults;
mod history;
mod interrupted;
mod invented;
mod moments;
mod random;
mod replay;
mod resets;
mod scenario;
mod sn65dsi8x;
mod spi;
mod switches;
mod test_card;
mod video;

panel_macros::panel!("B156HW03");
panel_macros::panel!("B140XTN03.3");
panel_macros::panel!("B140XTT01.0");
panel_macros::panel!("B116XTN04.0");
panel_macros::panel!("B141EW03");
panel_macros::panel!("N116BGE-EA2");
panel_macros::panel!("N156HGE-LG1");
panel_macros::panel!("AT070TN92");
panel_macros::panel!("GFT043HA480272Y");
panel_macros::panel!(mod either = ["B156HW03", "B140XTT01.0", "specs/slow.toml"]);
panel_macros::panel!(mod knotted = "specs/knotted.toml");
