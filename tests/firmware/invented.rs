//! The sequences that the build script invents, in every sequencer and on two clocks.

use panel_core::pin::{ActiveLow, PollHpd};

use crate::checker::{NONE, Sheet};
use crate::moments::{Least, Moment, Moments, Most};
use crate::scenario::exercise;

include!(concat!(env!("OUT_DIR"), "/invented.rs"));
