//! The checks that hold one value of a spec against another, and the order in which they run.
//!
//! Each takes what could be read and says nothing about the rest, so that one run gives every
//! error and none that only follows from another.

mod backlight;
mod color;
mod figures;
mod geometry;
mod limits;
mod link;
mod modes;
mod pins;
mod remarks;
mod timing;

use panel_core::Link;

use crate::diagnostic::{At, Check, Report};
use crate::edid;
use crate::edid::base::Derived;
use crate::panel::{Options, Panel};
use crate::sequence::{self, Plan};
use crate::source::{Content, Node};
use crate::spec::identity::Identity;
use crate::spec::table::report_missing;
use crate::spec::{Fact, Spec, Value};

/// Runs every check on a loaded spec. `None` after a fatal finding.
pub(crate) fn all(root: &Node, options: Options, report: &mut Report) -> Option<Panel> {
    let spec = Spec::read(root, report)?;
    let identity = spec.panel.as_deref();
    require(root, &["panel", "mode"], report);
    if let Some(table) = root.get("panel") {
        require(table, &["name"], report);
    }
    let name = name(identity, root, report);

    let Some(Fact::Table(facts)) = spec.fact() else { return None };
    figures::check(&facts, &spec, report);
    let bits_per_color = link::bits_per_color(identity, report);
    let link =
        spec.interface.as_ref().and_then(|interface| link::read(interface, bits_per_color, report));
    let limits = limits::read(&spec, link, report);
    let modes = modes::read(&spec, root, report);
    let is_size_sound = timing::check(&modes, &spec, &limits, link, report);
    if is_size_sound {
        geometry::check(&spec, modes.first().filter(|mode| mode.node.place.key() == "0"), report);
    }
    // A wrong preferred mode has been reported, and would make the table seem wrong too.
    limits::check(&spec, modes.first().filter(|_| is_size_sound), link, report);

    let is_edp = matches!(link, Some(Link::Edp { .. }));
    let sequence = spec.sequence.as_ref().and_then(|table| sequence::read(table, is_edp, report));
    let plan = sequence
        .as_ref()
        .and_then(|sequence| Plan::solve(&[sequence], Check::SequenceConflict, report));
    let pwm = backlight::read(&spec, report);
    let pins = pins::read(&spec, link, sequence.as_ref(), report);

    let area = spec.active_area();
    let rounded =
        |unit_nm: i64| area.map(|area| area.rounded(unit_nm).map(|count| count.max(1) as u32));
    let derived = Derived {
        size_mm: rounded(1_000_000),
        size_cm: rounded(10_000_000),
        bits_per_color: bits_per_color.map(|bits| bits.to_u32()),
        link,
        coordinates: color::typical_codes(&spec),
    };
    // Findings about an EDID that is all derived point at the panel.
    let unstated = Node::empty(&root.get("panel").unwrap_or(root).place);
    let table = spec.edid.as_ref().map_or(&unstated, |table| &table.0);
    let edid = edid::encode(
        &edid::Input {
            table,
            name: &name,
            modes: &modes,
            derived,
            area: area.map(|area| &area.place),
        },
        report,
    );
    color::check(&spec, table, &edid, report);

    remarks::point_at_overrides(root, report);
    let assumed = remarks::assumed(&spec, root, report);
    let waived = remarks::waive(&spec, options, report);
    let power = sequence.zip(plan);
    (!report.has_fatal()).then_some(Panel {
        name: name.value,
        spec,
        facts,
        link,
        limits,
        modes,
        edid,
        pwm,
        power,
        pins,
        assumed,
        waived,
    })
}

/// Reports keys that the types leave optional, so that the rest can be checked without them.
fn require(table: &Node, keys: &[&str], report: &mut Report) {
    if let Content::Table(_) = table.content {
        let missing = keys.iter().filter(|key| table.get(key).is_none());
        missing.for_each(|key| report_missing(table, key, report));
    }
}

fn name(identity: Option<&Identity>, root: &Node, report: &mut Report) -> At<String> {
    let Some(name) = identity.and_then(|identity| identity.name.as_ref()) else {
        return At { value: "unnamed".into(), place: root.place.clone() };
    };
    if name.trim().is_empty() {
        report.add(Check::Value, &name.place, "the panel's name is empty");
    }
    At { value: name.trim().into(), place: name.place.clone() }
}
