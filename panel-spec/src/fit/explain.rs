//! Why nothing fits: the limits that clash, and the nearest miss.

use panel_core::timing::Measure;

use super::bounds::{self, Bounds};
use super::clocks::Clocks;
use super::legal_axes::Clash;
use super::search::{Search, rate_millihertz};
use super::span::{End, Owner, Reason, Span};
use crate::diagnostic::{Check, Place, Report};
use crate::quantity::{FrameRate, Frequency};

/// Limits that no mode keeps together.
#[derive(Default)]
pub(super) struct NoFit {
    pub(super) reasons: Vec<Reason>,
    /// What comes nearest.
    pub(super) miss: String,
    /// What lets this host make the clock after all.
    pub(super) way_forward: Option<String>,
}

impl NoFit {
    /// `name` and `place` are the host's.
    pub(super) fn report(mut self, name: &str, place: &Place, report: &mut Report) {
        let mut seen = Vec::new();
        self.reasons.retain(|reason| {
            let is_new = !seen.contains(&reason.text);
            seen.push(reason.text.clone());
            is_new
        });
        // The message has one limit of each chip, and the labels have them all.
        let first_of = |owner| self.reasons.iter().find(|reason| reason.owner == owner);
        let mut main: Vec<_> =
            [Owner::Panel, Owner::Bridge, Owner::Host].into_iter().filter_map(first_of).collect();
        if main.len() == 1 {
            main = self.reasons.iter().take(2).collect();
        }
        let texts: Vec<_> = main.iter().map(|reason| reason.text.as_str()).collect();
        let message = format!("no mode fits {name}: {}", texts.join(", and "));
        let diagnostic = report.add(Check::HostFit, place, message);
        for reason in &self.reasons {
            diagnostic.also(&reason.place, &reason.text);
        }
        diagnostic.help(self.miss);
        let mut remedies: Vec<_> =
            main.iter().filter_map(|reason| reason.remedy.as_ref()).collect();
        remedies.dedup();
        for remedy in remedies {
            diagnostic.help(remedy);
        }
        let otherwise = "if these limits are right, the panel needs another host";
        diagnostic.help(self.way_forward.as_deref().unwrap_or(otherwise));
    }
}

impl From<Box<Clash>> for NoFit {
    fn from(clash: Box<Clash>) -> Self {
        let Clash { measure, span: Span { min, max } } = *clash;
        let is_panels = |end: &End| end.reasons.iter().all(|reason| reason.owner == Owner::Panel);
        let nearest = if is_panels(&min) { max.value } else { min.value };
        let (name, nearest) = (bounds::name(measure), bounds::amount(measure, nearest));
        let miss = format!("the nearest miss has {nearest} of {name}");
        Self { reasons: [min.reasons, max.reasons].concat(), miss, way_forward: None }
    }
}

/// Why `search` found nothing, though each direction has room. `refusal` tells what the lanes or
/// the bridge have against a pixel clock.
pub(super) fn no_clock(
    search: &Search<'_>,
    bounds: &Bounds,
    refusal: impl Fn(u32) -> Option<Reason>,
) -> NoFit {
    let (widths, heights) = (search.line.all(), search.frame.all());
    let (fewest, most) = (widths.first * heights.first, widths.last * heights.last);
    let rates = &search.rates_millihertz;
    let by_rate = Span { min: clock_at(&rates.min, fewest), max: clock_at(&rates.max, most) };
    let wanted = bounds.span_by(Measure::PixelClock, |it| it == Owner::Panel).and(by_rate);
    let offered = bounds.span_by(Measure::PixelClock, |it| it != Owner::Panel);

    let target_hz = wanted.nearest(search.ideal_hz.into()).clamp(1, u32::MAX.into()) as u32;
    let outside = |hz: u32| wanted.nearest(hz.into()).abs_diff(hz.into());
    let sides = [Span::new(0, target_hz.into()), Span::new(target_hz.into(), i64::MAX)];
    let nearest = sides.into_iter().filter_map(|side| {
        Some(
            search
                .clocks
                .nearest_first(target_hz, offered.clone().and(side).hz(), search.choice)
                .next()?
                .hz,
        )
    });
    let Some(hz) = nearest.min_by_key(|&hz| outside(hz)) else {
        return no_clock_at_all(search, offered, target_hz);
    };

    let mut reasons = match i64::from(hz) {
        hz if hz < wanted.min.value => wanted.min.reasons.clone(),
        hz if hz > wanted.max.value => wanted.max.reasons.clone(),
        _ => [wanted.min.reasons.as_slice(), &wanted.max.reasons].concat(),
    };
    if offered.max.value < wanted.min.value {
        reasons.extend(offered.max.reasons);
    } else if offered.min.value > wanted.max.value {
        reasons.extend(offered.min.reasons);
    } else {
        reasons.extend(refusal(hz).or_else(|| nearest_clock(search.clocks, hz)));
    }
    let pixels = (u64::from(hz) * 1000 / search.rate_millihertz).clamp(fewest, most);
    let rate = FrameRate::new(rate_millihertz(hz, pixels) as i64);
    let miss = format!("the nearest miss is {}, at {rate}", Frequency::from(hz));
    NoFit { reasons, miss, way_forward: None }
}

/// The host's and the bridge's own limits leave no clock.
fn no_clock_at_all(search: &Search<'_>, offered: Span, target_hz: u32) -> NoFit {
    let target_hz = offered.nearest(target_hz.into()).clamp(1, u32::MAX.into()) as u32;
    let nearest = search.clocks.nearest_first(target_hz, 1..=u32::MAX, search.choice).next();
    let hz = nearest.map_or(target_hz, |clock| clock.hz);
    let mut reasons = Vec::new();
    if i64::from(hz) < offered.min.value || offered.is_empty() {
        reasons.extend(offered.min.reasons.clone());
    }
    if i64::from(hz) > offered.max.value || offered.is_empty() {
        reasons.extend(offered.max.reasons.clone());
    }
    reasons.extend(nearest_clock(search.clocks, hz).filter(|_| !offered.is_empty()));
    let miss = format!("the nearest miss is {}", Frequency::from(hz));
    NoFit { reasons, miss, way_forward: None }
}

fn nearest_clock(clocks: &Clocks<'_>, hz: u32) -> Option<Reason> {
    let place = clocks.place()?;
    let text = format!("the host's nearest clock is {}", Frequency::from(hz));
    let remedy = format!("check `{}` against the board", place.path());
    // A profile that advises on its clocks knows them, so there is nothing to check.
    let remedy = clocks.advice().is_none().then_some(remedy);
    Some(Reason { remedy, ..Reason::new(Owner::Host, place, text) })
}

/// A limit of the frame rate as one of the clock, in a frame of `pixels`.
fn clock_at(rate: &End, pixels: u64) -> End {
    let mut end = rate.at((i128::from(rate.value) * i128::from(pixels) / 1000) as i64);
    for reason in &mut end.reasons {
        reason.text += &format!(" (a clock of {} within its blanking)", Frequency::new(end.value));
    }
    end
}
