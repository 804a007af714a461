//! From a datasheet's windows to a schedule.
//!
//! Windows become constraints between the starts of edges, the solver finds the earliest times that
//! keep them all with some slack, and the plan adds what a sequencer waits when it turns round.

mod command_waits;
mod constraints;
mod controller;
mod hpd;
mod maximums;
mod plan;
mod rests;
mod slack;
mod solve;
mod standby;
#[cfg(test)]
mod testing;
mod turn;

pub(crate) use command_waits::check as check_command_waits;
pub(crate) use plan::solve;
