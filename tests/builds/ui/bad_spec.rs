// Every error of the spec comes at once, and the uses below add none.
panel_macros::panel!(mod lcd = "specs/bad.toml");

use lcd::{MODES, Sequencer};

struct Mine;

impl lcd::Board for Mine {}

fn main() {
    let _ = (lcd::EDID, MODES[0], Sequencer::new(Mine, ()), lcd::supply::VOLTAGE_MV);
}
