//! The active area against the resolution, the pitch, the diagonal and the outline.

use crate::diagnostic::{At, Check, Place, Report};
use crate::model::Mode;
use crate::quantity::Length;
use crate::spec::identity::{Identity, Size};
use crate::spec::video::InterfaceType;
use crate::spec::{Optional, Row, Spec};

/// From a phone's pixels to a large television's.
const PITCH_NM: std::ops::RangeInclusive<i64> = 20_000..=1_200_000;

const MILLIMETRE_NM: i64 = 1_000_000;

fn differs(a: i64, b: i64, percent: i64) -> bool {
    (a - b).abs() * 100 > a.max(b) * percent
}

/// A worked-out length, without digits that mean nothing.
fn rounded(nm: i64, step_nm: i64) -> Length {
    Length::new((nm + step_nm / 2) / step_nm * step_nm)
}

pub(super) fn check(spec: &Spec, preferred: Option<&Mode>, report: &mut Report) {
    let Some(panel) = spec.panel.as_deref() else { return };
    let pixels = Pixels::of(panel, preferred, spec.hidden_columns());
    let Some(area) = &panel.active_area else {
        if let (Some(pixels), Some(diagonal)) = (pixels, &panel.diagonal) {
            check_pitch_against_diagonal(panel, &pixels, diagonal, report);
        }
        return;
    };
    if let Some(pixels) = pixels {
        let is_parallel =
            spec.interface.as_ref().is_some_and(|it| it.r#type.value == InterfaceType::Dpi);
        if !check_shape(area, &pixels, is_parallel && panel.resolution.is_none(), report) {
            // Whatever else is held against this area would only say the same.
            return;
        }
        if let Some(pitch) = &panel.pixel_pitch {
            check_pitch(&area.width, &pitch.width, pixels.columns, report);
            check_pitch(&area.height, &pitch.height, pixels.rows, report);
        }
        if let Some(dot) = &panel.dot_pitch {
            let [across, down] = dots_per_pixel(dot);
            check_pitch(&area.width, &dot.width, pixels.columns * across, report);
            check_pitch(&area.height, &dot.height, pixels.rows * down, report);
        }
    }
    if let Some(diagonal) = &panel.diagonal {
        check_diagonal(area, diagonal, report);
    }
    if let Some(outline) = &panel.outline {
        check_outline(&area.width, &outline.width, report);
        check_outline(&area.height, &outline.height, report);
    }
}

/// The resolution, as stated or else as the preferred mode has it.
struct Pixels<'a> {
    columns: i64,
    rows: i64,
    place: &'a Place,
}

impl<'a> Pixels<'a> {
    fn of(panel: &'a Identity, preferred: Option<&'a Mode>, hidden: [u32; 2]) -> Option<Self> {
        let pixels = match (&panel.resolution, preferred) {
            (Some(size), _) => {
                Self { columns: size.width.get(), rows: size.height.get(), place: &size.place }
            }
            (None, Some(Mode { stated, node, .. })) => Self {
                columns: stated.horizontal.active - hidden.map(i64::from).iter().sum::<i64>(),
                rows: stated.vertical.active,
                place: &node.place,
            },
            (None, None) => return None,
        };
        (pixels.columns > 0 && pixels.rows > 0).then_some(pixels)
    }
}

/// Returns whether the area gives pixels that a panel could have.
///
/// `may_count_clocks` is for a mode of a parallel bus, which can carry several pixels in a clock,
/// as it does for e-paper.
fn check_shape(
    area: &At<Size>,
    pixels: &Pixels<'_>,
    may_count_clocks: bool,
    report: &mut Report,
) -> bool {
    let Pixels { columns, rows, place } = *pixels;
    let (across, down) = (area.width.get() / columns, area.height.get() / rows);
    let is_swapped = !differs(area.height.get() / columns, area.width.get() / rows, 13);
    let is_oblong = differs(across, down, 44) && (is_swapped || !may_count_clocks);
    let is_absurd = !PITCH_NM.contains(&across) || !PITCH_NM.contains(&down) || is_oblong;
    if (area.width.get(), area.height.get()) == (columns * MILLIMETRE_NM, rows * MILLIMETRE_NM) {
        let message = format!("{columns} x {rows} is the size in pixels, and not in millimetres");
        report.add(Check::GeometryPixels, &area.place, message).also(place, "the pixels");
    } else if is_absurd || differs(across, down, 13) {
        let check = if is_absurd { Check::GeometrySize } else { Check::GeometryAspect };
        let message = format!(
            "{} x {} over {columns} x {rows} pixels makes each {} x {}",
            area.width.value,
            area.height.value,
            rounded(across, 100),
            rounded(down, 100)
        );
        report
            .add(check, &area.place, message)
            .also(place, "the pixels")
            .depends_on([&area.width.place, &area.height.place])
            .help("check the units, and that width and height are not swapped");
    }
    !is_absurd
}

fn check_pitch(side: &At<Length>, pitch: &At<Length>, count: i64, report: &mut Report) {
    let actual_nm = side.get() / count;
    if differs(actual_nm, pitch.get(), 1) {
        let message = format!(
            "{} over {count} pixels is a pitch of {}, not {}",
            side.value,
            rounded(actual_nm, 100),
            pitch.value
        );
        report.add(Check::GeometrySize, &pitch.place, message).also(&side.place, "the active area");
    }
}

/// The three dots of a pixel lie side by side, along their narrow side.
fn dots_per_pixel(dot: &Size) -> [i64; 2] {
    if dot.width.value <= dot.height.value { [3, 1] } else { [1, 3] }
}

fn check_pitch_against_diagonal(
    panel: &Identity,
    pixels: &Pixels<'_>,
    diagonal: &At<Length>,
    report: &mut Report,
) {
    let of_pixel = panel.pixel_pitch.iter().map(|pitch| (pitch, [1, 1]));
    let of_dot = panel.dot_pitch.iter().map(|dot| (dot, dots_per_pixel(dot)));
    for (pitch, [across, down]) in of_pixel.chain(of_dot) {
        // Past this the figures are no panel's, and would overflow.
        let side_nm = |pitch: &Length, count: i64| pitch.get().saturating_mul(count).min(1 << 40);
        let width_nm = side_nm(&pitch.width, pixels.columns * across);
        let actual_nm = diagonal_nm(width_nm, side_nm(&pitch.height, pixels.rows * down));
        if differs(diagonal.get(), actual_nm, 3) {
            let message = format!(
                "{} x {} pixels at this pitch have a diagonal of {}, not {}",
                pixels.columns,
                pixels.rows,
                rounded(actual_nm, 100_000),
                diagonal.value
            );
            report
                .add(Check::GeometryPitch, &pitch.place, message)
                .also(&diagonal.place, "the diagonal");
        }
    }
}

fn diagonal_nm(width_nm: i64, height_nm: i64) -> i64 {
    (i128::from(width_nm).pow(2) + i128::from(height_nm).pow(2)).isqrt() as i64
}

fn check_diagonal(area: &At<Size>, diagonal: &At<Length>, report: &mut Report) {
    let actual_nm = diagonal_nm(area.width.get(), area.height.get());
    // A size in inches is rounded for the catalogue, so this is loose.
    if differs(diagonal.get(), actual_nm, 3) {
        let message = format!(
            "{} x {} has a diagonal of {}, not {}",
            area.width.value,
            area.height.value,
            rounded(actual_nm, 100_000),
            diagonal.value
        );
        report
            .add(Check::GeometryDiagonal, &diagonal.place, message)
            .also(&area.place, "the active area");
    }
}

fn check_outline(side: &At<Length>, outline: &Optional<Row<Length>>, report: &mut Report) {
    let mut columns = outline.iter().flat_map(|row| row.columns()).flatten();
    let is_odd = |outer: &&At<Length>| outer.value < side.value || outer.get() > side.get() * 3;
    if let Some(outer) = columns.find(is_odd) {
        let message =
            format!("an outline of {} contradicts an active area of {}", outer.value, side.value);
        report.add(Check::GeometrySize, &outer.place, message).also(&side.place, "the active area");
    }
}
