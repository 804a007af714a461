//! The active area against the resolution, the pitch, the diagonal and the outline.

use crate::diagnostic::{Check, Report};
use crate::model::Mode;
use crate::quantity::Length;
use crate::spec::Spec;

/// From a phone's pixels to a large television's.
const PITCH_NM: std::ops::RangeInclusive<i64> = 20_000..=1_200_000;

fn differs(a: i64, b: i64, percent: i64) -> bool {
    (a - b).abs() * 100 > a.max(b) * percent
}

/// A worked-out length, without digits that mean nothing.
fn rounded(nm: i64, step_nm: i64) -> Length {
    Length::new((nm + step_nm / 2) / step_nm * step_nm)
}

pub(super) fn check(spec: &Spec, preferred: Option<&Mode>, report: &mut Report) -> Option<()> {
    let panel = spec.panel.as_deref()?;
    let area = panel.active_area.as_ref()?;
    let sides = [&area.width, &area.height];
    let size = format!("{} x {}", area.width.value, area.height.value);

    let stated =
        panel.resolution.as_ref().map(|size| ([size.width.get(), size.height.get()], &size.place));
    let of_mode = preferred.map(|mode| {
        ([mode.stated.horizontal.active, mode.stated.vertical.active], &mode.node.place)
    });
    if let Some((pixels @ [columns, rows], place)) =
        stated.or(of_mode).filter(|(pixels, _)| !pixels.contains(&0))
    {
        let pitches @ [across, down] = [area.width.get() / columns, area.height.get() / rows];
        let message = format!(
            "{size} over {columns} x {rows} pixels makes each {} x {}",
            rounded(across, 100),
            rounded(down, 100)
        );
        let is_absurd =
            !pitches.iter().all(|pitch| PITCH_NM.contains(pitch)) || differs(across, down, 44);
        if is_absurd || differs(across, down, 13) {
            let check = if is_absurd { Check::GeometrySize } else { Check::GeometryAspect };
            report
                .add(check, &area.place, message)
                .also(place, "the pixels")
                .depends_on(sides.map(|side| &side.place))
                .help("check the units, and that width and height are not swapped");
            // Whatever else is held against this area would only say the same.
            (!is_absurd).then_some(())?;
        }
        if let Some(pitch) = &panel.pixel_pitch {
            for ((side, pitch), count) in
                sides.into_iter().zip([&pitch.width, &pitch.height]).zip(pixels)
            {
                if differs(side.get() / count, pitch.get(), 1) {
                    let message = format!(
                        "{} over {count} pixels is a pitch of {}, not {}",
                        side.value,
                        rounded(side.get() / count, 100),
                        pitch.value
                    );
                    report
                        .add(Check::GeometrySize, &pitch.place, message)
                        .also(&side.place, "the active area");
                }
            }
        }
    }

    let actual =
        sides.iter().map(|side| i128::from(side.get()).pow(2)).sum::<i128>().isqrt() as i64;
    // A size in inches is rounded for the catalogue, so this is loose.
    if let Some(diagonal) =
        panel.diagonal.as_ref().filter(|diagonal| differs(diagonal.get(), actual, 3))
    {
        let message = format!(
            "{size} has a diagonal of {}, not {}",
            rounded(actual, 100_000),
            diagonal.value
        );
        report
            .add(Check::GeometryDiagonal, &diagonal.place, message)
            .also(&area.place, "the active area");
    }

    let outline = panel.outline.as_ref()?;
    for (side, row) in sides.into_iter().zip([&outline.width, &outline.height]) {
        let mut columns = row.iter().flat_map(|row| row.columns()).flatten();
        if let Some(outer) =
            columns.find(|outer| outer.value < side.value || outer.get() > side.get() * 3)
        {
            let message = format!(
                "an outline of {} does not go with an active area of {}",
                outer.value, side.value
            );
            report
                .add(Check::GeometrySize, &outer.place, message)
                .also(&side.place, "the active area");
        }
    }
    Some(())
}
