//! Why a chain has no setting: the first stage whose limits cannot be kept.

use std::ops::RangeInclusive;

use super::chain::{ANY, Chain, Choice, Stage};
use crate::diagnostic::{At, Check, Report};
use crate::model::Operation;
use crate::quantity::Frequency;
use crate::spec::host;

/// The slowest and the fastest clock of `stages`, if they have any setting.
fn extremes(sources_hz: &[u32], stages: &[Stage]) -> Option<RangeInclusive<u64>> {
    let chain = Chain::new(sources_hz, stages.to_vec());
    let nearest = |hz| chain.nearest_first(hz, 1..=u32::MAX, Choice::Doubtful).next();
    Some(nearest(1)?.hz.into()..=nearest(u32::MAX)?.hz.into())
}

fn words(hz: &RangeInclusive<u64>) -> String {
    let [min, max] = [hz.start(), hz.end()].map(|&hz| Frequency::new(hz as i64));
    match (hz.start() > ANY.start(), hz.end() < ANY.end()) {
        _ if hz.start() == hz.end() => min.to_string(),
        (true, true) => format!("{min} to {max}"),
        (true, false) => format!("at least {min}"),
        (false, true) => format!("at most {max}"),
        (false, false) => "any clock".into(),
    }
}

/// What `stage` may put out when it is fed something within `input_hz`.
fn allowed(stage: &Stage, input_hz: Option<&RangeInclusive<u64>>) -> String {
    let is_fed = |hz: &RangeInclusive<u64>| {
        input_hz.is_none_or(|input| input.start() <= hz.end() && hz.start() <= input.end())
    };
    let ranges = stage.ranges.iter().filter(|range| is_fed(&range.input_hz));
    let outputs: Vec<_> = ranges
        .map(|it| it.output_hz.clone().into_inner())
        .map(|(min, max)| min.max(*stage.output_hz.start())..=max.min(*stage.output_hz.end()))
        .map(|hz| words(&hz))
        .collect();
    if outputs.is_empty() { "nothing from this input".into() } else { outputs.join(" or ") }
}

/// `stages` are those of `table`, with its pins.
pub(super) fn report(
    table: &At<host::Chain>,
    sources: &[At<Frequency>],
    stages: &[Stage],
    report: &mut Report,
) {
    let sources_hz: Vec<_> = sources.iter().map(|source| source.to_u32()).collect();
    let has_limits = |stage: &Stage| stage.output_hz != ANY || stage.ranges.len() > 1;
    let is_to_blame = |&index: &usize| {
        has_limits(&stages[index]) && extremes(&sources_hz, &stages[..=index]).is_none()
    };
    let Some(index) = (0..stages.len()).find(is_to_blame) else {
        let most = Frequency::from(u32::MAX);
        let message = format!("no setting of these stages gives a clock of 1 Hz to {most}");
        report.add(Check::HostFit, &table.place, message).help("check each stage's numbers");
        return;
    };
    let (earlier, stage) = (&stages[..index], &stages[index]);
    let input_hz = extremes(&sources_hz, earlier);
    let [least, most] = [stage.factors.first(), stage.factors.last()]
        .map(|factor| factor.map_or(1, |&factor| u64::from(factor)));
    let output_hz = input_hz.as_ref().map(|hz| match stage.operation {
        Operation::Multiply => hz.start() * least..=hz.end() * most,
        Operation::Divide => hz.start() / most..=hz.end() / least,
    });
    let mut message = format!(
        "no setting keeps the stage `{}` within its limit of {}",
        stage.name,
        allowed(stage, input_hz.as_ref())
    );
    if let Some((input, output)) = input_hz.zip(output_hz) {
        message += &format!(": from {} it makes {}", words(&input), words(&output));
    }

    let mut pins = table.pinned.iter().flat_map(|pinned| &pinned.0).collect::<Vec<_>>();
    pins.retain(|pin| {
        stages[..=index].iter().any(|it| it.name.eq_ignore_ascii_case(pin.place.key()))
    });
    let place = pins.last().map_or(&sources[0].place, |pin| &pin.place);
    let diagnostic = report.add(Check::HostFit, place, message);
    if let Some(stated) = table.stages.as_ref().and_then(|stated| stated.get(index)) {
        diagnostic.also(&stated.place, "the stage");
    }
    diagnostic.help(format!("check that the board's clock is {}", sources[0].value));
    if let Some(pin) = pins.last() {
        diagnostic
            .help(format!("change `{}`, or remove it to let the fit choose", pin.place.path()))
            .help_if_inherited(&pin.place);
    }
}
