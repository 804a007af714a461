//! A user's `main.rs`: a panel that an event switches off in mid-sequence, and one that fails.

use embassy_futures::block_on;
use embassy_futures::select::select;
use embassy_time::Delay;
use panel_core::Level;
use panel_core::sequencer::{Instant, Target};

panel_macros::panel!(mod lcd = "video_then_lamp.toml");

#[derive(Default)]
struct Board(Vec<String>);

impl Board {
    fn note(&mut self, signal: &str, level: Level) -> Result<(), &'static str> {
        self.0.push(format!("{}{signal}", if level == Level::On { '+' } else { '-' }));
        Ok(())
    }
}

impl lcd::Board for Board {
    type Error = &'static str;

    fn vdd(&mut self, level: Level) -> Result<(), Self::Error> {
        self.note("vdd", level)
    }

    fn video(&mut self, level: Level) -> Result<(), Self::Error> {
        self.note("video", level)
    }

    fn lamp(&mut self, level: Level) -> Result<(), Self::Error> {
        if level == Level::On { Err("no lamp") } else { Ok(()) }
    }
}

fn light() -> anyhow::Result<()> {
    let _lit = lcd::Sequencer::cold_start(Board::default(), Delay).power_on_lit()?;
    Ok(())
}

fn main() -> anyhow::Result<()> {
    let clock = || Instant::from_micros(embassy_time::Instant::now().as_micros() as u32);
    let mut panel = lcd::AsyncSwitch::cold_start(Board::default(), Delay).with_clock(clock);
    block_on(async {
        // The event is there at once, and so comes in the first wait: the one before the lamp.
        select(panel.set(Target::Lit), async {}).await;
        panel.set(Target::Off).await
    })?;
    println!("{}", panel.board_mut().0.join(" "));

    println!("{}", light().unwrap_err());
    let fault = lcd::Switch::cold_start(Board::default(), Delay).set(Target::Lit).unwrap_err();
    println!("{}", serde_json::to_string(&fault)?);
    Ok(())
}
