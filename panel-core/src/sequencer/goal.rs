//! Where a switch is to go: to a [`Target`], or to a point that only a supervisor asks for.

use super::Target;
use super::progress::Progress;
use crate::schedule::Sequence;

pub(super) trait Goal: Copy {
    fn request<S: Sequence, E>(self, progress: &mut Progress<S, E>);

    /// Whether the switch is to stop here, although it is not at rest.
    #[inline(always)]
    fn is_passed<S: Sequence, E>(self, _: &Progress<S, E>) -> bool {
        false
    }
}

impl Goal for Target {
    #[inline(always)]
    fn request<S: Sequence, E>(self, progress: &mut Progress<S, E>) {
        progress.request(self);
    }
}

/// A rest with so many steps on.
#[derive(Clone, Copy)]
pub(super) struct RestAt(pub(super) u8);

impl Goal for RestAt {
    fn request<S: Sequence, E>(self, progress: &mut Progress<S, E>) {
        progress.request_depth(self.0);
    }
}

/// The power-off, until only so many steps are on. Another request has to follow at once.
#[derive(Clone, Copy)]
pub(super) struct DownTo(pub(super) u8);

impl Goal for DownTo {
    fn request<S: Sequence, E>(self, progress: &mut Progress<S, E>) {
        progress.request(Target::Off);
    }

    fn is_passed<S: Sequence, E>(self, progress: &Progress<S, E>) -> bool {
        progress.has_descended_to(self.0)
    }
}
