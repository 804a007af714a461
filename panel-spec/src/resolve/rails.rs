//! `[supply]`: each rail with its name and its role.

use super::role;
use crate::diagnostic::{At, Check, Report};
use crate::identifier::is_plain_name;
use crate::model::{Light, MAIN_RAIL, Rail, Role};
use crate::spec::Spec;
use crate::spec::supply::{self, RailRole};

pub(super) fn read(spec: &Spec, report: &mut Report) -> Vec<Rail> {
    let Some(table) = &spec.supply else { return Vec::new() };
    let main = table.main.iter().map(|figures| (MAIN_RAIL.to_owned(), figures));
    let named = table.named.0.iter().map(|rail| (rail.place.key().to_ascii_lowercase(), rail));
    let mut rails: Vec<Rail> = Vec::new();
    for (name, figures) in main.chain(named) {
        let place = figures.place.of_key();
        if !is_plain_name(&name) {
            report
                .add(Check::Value, &place, format!("`{name}` cannot name a rail"))
                .help("it becomes a module's name: use a letter, then letters, digits and `_`");
        } else if let Some(twin) = rails.iter().find(|rail| rail.name == name) {
            report
                .add(Check::Value, &place, format!("the rail `{name}` is stated twice"))
                .also(&twin.figures.place.of_key(), "first here");
        } else if let Some(role) = role_of(&name, figures, report) {
            rails.push(Rail { name, role, figures: figures.clone() });
        }
    }
    if report.is_intact("supply") {
        rails.iter().for_each(|rail| check_differences(rail, &rails, report));
    }
    rails
}

fn role_of(name: &str, figures: &At<supply::Rail>, report: &mut Report) -> Option<Role> {
    let role = match figures.role.as_deref() {
        Some(RailRole::Supply) => Some(Role::Supply),
        Some(RailRole::Bias) => Some(Role::Bias),
        Some(RailRole::Backlight) => Some(Role::Backlight(Light::Supply)),
        None => role::of_usual_name(name).filter(|role| role.is_rail()),
    };
    let place = figures.place.of_key();
    if role::of_own_name(name).is_some_and(|own| Some(own) != role) {
        let message = format!("`{name}` has a fixed role");
        report.add(Check::Value, &place, message).help("name the rail otherwise");
        return None;
    }
    if role.is_none() && report.is_intact(&figures.place.path()) {
        report
            .add(
                Check::MissingKey,
                &place,
                format!("the rail's role does not follow from the name `{name}`"),
            )
            .help(
                "add `role = \"supply\"` for logic, `\"bias\"` for the glass, or `\"backlight\"`",
            );
    }
    role
}

fn check_differences(rail: &Rail, rails: &[Rail], report: &mut Report) {
    let mut others: Vec<_> = rails.iter().map(|other| other.name.as_str()).collect();
    others.retain(|name| *name != rail.name);
    let mut seen = Vec::new();
    for limits in rail.figures.minus.iter().flat_map(|table| &table.0) {
        let (name, place) = (limits.place.key().to_ascii_lowercase(), limits.place.of_key());
        if !others.contains(&name.as_str()) {
            let message = format!("`{name}` is not one of the other rails");
            report.add(Check::Value, &place, message).suggest(&name, &others);
        } else if seen.contains(&name) {
            report.add(Check::Value, &place, format!("`{name}` is stated twice"));
        }
        seen.push(name);
    }
}
