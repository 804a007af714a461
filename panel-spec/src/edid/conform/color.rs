//! The EDID's colour points against the optical table.

use crate::diagnostic::{Check, Report};
use crate::edid::base;
use crate::edid::notation::COORDINATE_SCALE;
use crate::quantity::Coordinate;
use crate::source::Node;
use crate::spec::Spec;

const KEYS: [&str; 8] =
    ["red.x", "red.y", "green.x", "green.y", "blue.x", "blue.y", "white.x", "white.y"];
/// Two steps of the EDID's field. Makers round both the table and the EDID.
const TOLERANCE_PPM: i64 = 2000;
/// The spread that datasheets give, for a table that has only typical values.
const USUAL_SPREAD_PPM: i64 = 50_000;

pub(in crate::edid) fn typical_codes(spec: &Spec) -> [Option<u32>; 8] {
    let rows = spec.optics.as_ref().map_or([None; 8], |optics| optics.coordinates());
    rows.map(|row| COORDINATE_SCALE.code(row?.typ.as_ref()?.amount().exact(), 1023).ok())
}

pub(in crate::edid) fn check(spec: &Spec, table: &Node, edid: &[u8], report: &mut Report) {
    let Some(optics) = spec.optics.as_ref().filter(|_| report.is_intact("edid")) else { return };
    let rows = optics.coordinates();
    for ((row, code), key) in rows.into_iter().zip(base::coordinates(edid)).zip(KEYS) {
        let (Some(row), Some(stated)) = (row, table.find(key)) else { continue };
        let [min, typ, max] = row.columns().map(|value| value.map(|value| value.get()));
        let min = min.or(typ.map(|typ| typ - USUAL_SPREAD_PPM)).unwrap_or(0);
        let max = max.or(typ.map(|typ| typ + USUAL_SPREAD_PPM)).unwrap_or(1_000_000);
        let ppm = i64::from(code) * 1_000_000 / 1024;
        if !(min - TOLERANCE_PPM..=max + TOLERANCE_PPM).contains(&ppm) {
            let [value, min, max] = [(ppm + 500) / 1000 * 1000, min, max].map(Coordinate::new);
            let message = format!(
                "the EDID's `{key}` of {value} is outside the optical table's {min} to {max}"
            );
            report
                .add(Check::Chromaticity, &stated.place, message)
                .also(&row.place, "the optical table")
                .help("leave it out, and the typical value is used");
        }
    }
}
