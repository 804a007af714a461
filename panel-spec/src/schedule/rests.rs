//! The depths between off and lit at which a panel may stay.

use panel_core::Level;
use panel_core::schedule::Maximum;

use crate::model::{Edge, Role, Sequence, Watched};

fn running_at(depth: usize, maximums: &[Watched]) -> impl Iterator<Item = Maximum> {
    maximums.iter().map(|watched| watched.maximum).filter(move |each| each.spans(depth as u8))
}

/// Whether a panel may stay at `depth`, whichever way it has come.
pub(super) fn can_rest(sequence: &Sequence, depth: usize, maximums: &[Watched]) -> bool {
    sequence.is_junction(depth) && running_at(depth, maximums).count() == 0
}

/// The first depth at which the panel shows a picture, the backlight is off, and no maximum runs.
/// Where there is none, it is the last one that at least has video.
pub(super) fn dark_depth(sequence: &Sequence, maximums: &[Watched]) -> Option<u8> {
    let after_video = sequence.step_of(Role::Video)? + 1;
    let light = sequence.light_step().unwrap_or(sequence.steps.len());
    let is_needed = |&step: &usize| sequence.signal(Edge::on(step)).role != Role::Other;
    let showing = (after_video..light).rfind(is_needed).map_or(after_video, |step| step + 1);
    let can_rest = |&depth: &usize| can_rest(sequence, depth, maximums);
    let depth = (showing..=light).chain((after_video..showing).rev()).find(can_rest)?;
    Some(depth as u8)
}

/// The depth just after HPD. No walk stops there on its way down, so an off maximum does no harm.
pub(super) fn aux_depth(sequence: &Sequence, maximums: &[Watched]) -> Option<u8> {
    let depth = sequence.step_of(Role::Hpd)? + 1;
    let can_rest = depth <= sequence.step_of(Role::Video)?
        && sequence.is_junction(depth)
        && running_at(depth, maximums).all(|maximum| maximum.level == Level::Off);
    can_rest.then_some(depth as u8)
}

#[cfg(test)]
mod tests {
    use crate::schedule::testing::plan;

    #[test]
    fn a_panel_rests_only_where_no_maximum_runs() {
        let signals = "['vdd', 'hpd', 'video', 'enable']";
        let hpd = "from = 'vdd.on', to = 'hpd.on', max = '200 ms'";
        let free = plan(signals, &[hpd]).unwrap();
        assert_eq!((free.aux_depth, free.dark_depth), (Some(2), Some(3)));
        let bound =
            plan(signals, &[hpd, "from = 'vdd.on', to = 'enable.on', max = '1 s'"]).unwrap();
        assert_eq!((bound.aux_depth, bound.dark_depth), (None, None));
    }
}
