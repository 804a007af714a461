//! One key changed in one spec, and whether anything comes of it.

use panel_core::Level;
use panel_spec::internal::model::Panel;
use panel_spec::internal::{Check, Diagnostic};
use panel_tests::compiled;
use serde_json::{Map, Value, json};

use super::schema::{Key, Step};

/// What came of a key's values. The best of all specs counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// The spec has no place for it, or takes no other value there.
    Refused,
    /// Other values are accepted, and change nothing.
    Ignored,
    Used,
}

/// Findings that any key can have, whether or not anything uses it.
const OF_ANY_KEY: [Check; 11] = [
    Check::File,
    Check::Syntax,
    Check::SizeLimit,
    Check::Format,
    Check::UnknownPanel,
    Check::UnknownKey,
    Check::MissingKey,
    Check::Value,
    Check::EdidField,
    Check::RangeOrder,
    Check::Magnitude,
];

pub fn effect(key: &Key, spec: &Value) -> Effect {
    let mut best = Effect::Refused;
    for (spec, pointer) in places(spec.clone(), String::new(), &key.steps) {
        let own = spec.pointer(&pointer).expect("the place").clone();
        let (mut first, mut accepted) = (None, Vec::new());
        for value in [&own, &Value::Null].into_iter().chain(&key.values).chain(&rearranged(&own)) {
            let mut changed = spec.clone();
            *changed.pointer_mut(&pointer).expect("the place") = value.clone();
            let Some(result) = result(&toml(&changed)) else { continue };
            if *first.get_or_insert(result.clone()) != result {
                return Effect::Used;
            }
            if !value.is_null() && !accepted.contains(value) {
                accepted.push(value.clone());
            }
        }
        if accepted.len() > 1 {
            best = Effect::Ignored;
        }
    }
    best
}

/// A list with two neighbours swapped.
fn rearranged(value: &Value) -> Vec<Value> {
    let items = value.as_array().cloned().unwrap_or_default();
    let swapped = |at: usize| {
        let mut items = items.clone();
        items.swap(at - 1, at);
        Value::Array(items)
    };
    (1..items.len()).map(swapped).collect()
}

/// Each place in `spec` that `steps` lead to from `pointer`, in a spec that has the tables on the
/// way there. A key that is not stated is null.
fn places(mut spec: Value, pointer: String, steps: &[Step]) -> Vec<(Value, String)> {
    let Some((step, rest)) = steps.split_first() else { return vec![(spec, pointer)] };
    let here = spec.pointer_mut(&pointer).expect("the place");
    let names: Vec<String> = match step {
        Step::Item(least) => {
            let is_alike = |item: &Value| least["type"].is_null() || item["type"] == least["type"];
            if !here.as_array().is_some_and(|items| items.iter().any(is_alike)) {
                *here = json!([least]);
            }
            let items = here.as_array().into_iter().flatten().enumerate();
            items.filter(|(_, item)| is_alike(item)).map(|(index, _)| index.to_string()).collect()
        }
        Step::Key(name) => {
            table(here).entry(name).or_insert(Value::Null);
            vec![name.clone()]
        }
        Step::Entry(fixed) => {
            let table = table(here);
            if table.keys().all(|name| fixed.contains(name)) {
                // Of `raw`, these are offsets.
                table.extend(["1", "8", "16", "17"].map(|name| (name.into(), Value::Null)));
            }
            table.keys().filter(|name| !fixed.contains(name)).cloned().collect()
        }
    };
    names.iter().flat_map(|name| places(spec.clone(), format!("{pointer}/{name}"), rest)).collect()
}

fn table(value: &mut Value) -> &mut Map<String, Value> {
    if !value.is_object() {
        *value = json!({});
    }
    value.as_object_mut().expect("a table")
}

fn toml(spec: &Value) -> String {
    fn entries(table: &Value) -> Vec<String> {
        let stated = table.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
        stated.map(|(key, value)| format!("{key:?} = {}", inline(value))).collect()
    }
    fn inline(value: &Value) -> String {
        match value {
            Value::Object(_) => format!("{{ {} }}", entries(value).join(", ")),
            Value::Array(items) => {
                format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", "))
            }
            other => other.to_string(),
        }
    }
    entries(spec).join("\n")
}

/// The findings and all that is derived. `None` if the value is refused as such.
fn result(spec: &str) -> Option<String> {
    let outcome = compiled(spec);
    // Text that names no pin is refused too, wherever it stands.
    let is_refusal = |found: &Diagnostic| {
        OF_ANY_KEY.contains(&found.check) || found.message.contains("is not a pin's name")
    };
    if outcome.diagnostics.iter().any(is_refusal) {
        return None;
    }
    let messages: Vec<_> =
        outcome.diagnostics.iter().map(|it| (it.severity, &it.message)).collect();
    Some(format!("{messages:?} {:?}", outcome.panel.as_ref().map(derived)))
}

/// What is worked out from a spec. Constants that repeat its values are left out.
fn derived(panel: &Panel) -> String {
    let Panel { sheet, edid, plan, .. } = panel;
    let modes: Vec<_> = sheet.modes.iter().map(|mode| mode.timing).collect();
    let schedule = plan.as_ref().map(|plan| {
        let maximums: Vec<_> = plan.maximums.iter().map(|watched| watched.maximum).collect();
        (&plan.steps, maximums, plan.hpd_patience_us, plan.restart_us, plan.max_brightness)
    });
    let edges = sheet.sequence.as_ref().map(|sequence| {
        let commands = [Level::On, Level::Off].map(|level| sequence.commands(level)).concat();
        let commands: Vec<_> = commands.iter().map(|command| command.encoded()).collect();
        let registers: Vec<_> = sequence.registers.iter().map(|it| (it.means, it.value)).collect();
        (sequence.outline(), commands, registers)
    });
    let fit = sheet.fit.as_ref().map(|fit| {
        let lanes = fit.lanes.as_ref().map(|lanes| (lanes.rate_bps, &lanes.clock, lanes.timing));
        let host = fit.host.as_ref().map(|host| (&host.clock, host.sample_edge));
        (fit.mode.timing, lanes, host, &fit.bridge)
    });
    let others: Vec<_> = panel.second_sources.iter().map(Panel::name).collect();
    let board = (panel.title(), &sheet.board, others);
    format!("{:?}", (edid.as_ref().ok(), modes, schedule, edges, fit, board))
}
