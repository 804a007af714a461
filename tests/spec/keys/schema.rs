//! Every key of the schema, with values to try for it.

use serde_json::{Value, json};

/// One step from a table to what is in it.
#[derive(Clone)]
pub enum Step {
    Key(String),
    /// Any entry of a table whose keys are the user's, but for these.
    Entry(Vec<String>),
    /// Any item of a list. Where a spec has none of this kind, this is a least one.
    Item(Value),
}

/// A key that takes a value, or one column of a row.
#[derive(Clone)]
pub struct Key {
    /// As the manual writes it, with `*` for any entry or item, and an item's `type` if it has one.
    pub name: String,
    pub steps: Vec<Step>,
    pub values: Vec<Value>,
}

pub fn keys() -> Vec<Key> {
    let root = panel_cli::schema::schema();
    let mut walker = Walker { root: &root, keys: Vec::new() };
    walker.walk(&root, &Key { name: String::new(), steps: Vec::new(), values: Vec::new() });
    walker.keys
}

struct Walker<'a> {
    root: &'a Value,
    keys: Vec<Key>,
}

impl Key {
    fn then(&self, name: &str, step: Step) -> Self {
        let name = format!("{}.{name}", self.name).trim_start_matches('.').into();
        Self { name, steps: [&self.steps[..], &[step]].concat(), values: Vec::new() }
    }
}

impl<'a> Walker<'a> {
    /// The schemas that a value may follow.
    fn forms(&self, schema: &'a Value) -> Vec<&'a Value> {
        if let Some(path) = schema["$ref"].as_str() {
            return self.forms(self.root.pointer(&path[1..]).expect("a definition"));
        }
        match schema["anyOf"].as_array().or(schema["allOf"].as_array()) {
            Some(forms) => forms.iter().flat_map(|form| self.forms(form)).collect(),
            None => vec![schema],
        }
    }

    fn walk(&mut self, schema: &'a Value, at: &Key) {
        let forms = self.forms(schema);
        if let Some(row) = forms.iter().find(|form| form["properties"]["exact"].is_object()) {
            for column in ["min", "typ", "max", "exact"] {
                let alone = |value| json!({ column: value });
                let values = self.values(&row["properties"][column]).into_iter().map(alone);
                let name = format!("{}.{column}", at.name);
                self.keys.push(Key { name, steps: at.steps.clone(), values: values.collect() });
            }
            return;
        }
        let values = self.values(schema);
        if !values.is_empty() {
            self.keys.push(Key { values, ..at.clone() });
        }
        for form in forms.into_iter().filter(|form| !is_raw_code(form)) {
            self.walk_inside(form, at);
        }
    }

    fn walk_inside(&mut self, form: &'a Value, at: &Key) {
        let properties = form["properties"].as_object().into_iter().flatten();
        for (name, inner) in properties.clone().filter(|(_, inner)| inner["const"].is_null()) {
            self.walk(inner, &at.then(name, Step::Key(name.clone())));
        }
        if form["additionalProperties"].is_object() {
            let fixed = properties.map(|(name, _)| name.clone()).collect();
            self.walk(&form["additionalProperties"], &at.then("*", Step::Entry(fixed)));
        }
        for item in self.forms(&form["items"]).into_iter().filter(|item| is_table(item)) {
            let name = item["properties"]["type"]["const"].as_str().unwrap_or("*");
            self.walk_inside(item, &at.then(name, Step::Item(self.least(item))));
        }
    }

    /// A table with only its required keys.
    fn least(&self, table: &'a Value) -> Value {
        let keys = table["properties"].as_object().into_iter().flatten();
        let value = |(name, schema): (&String, &'a Value)| {
            let is_required =
                schema["description"].as_str().is_some_and(|doc| doc.ends_with("Required."));
            let value = match &schema["const"] {
                Value::Null if is_table(schema) => {
                    Some(self.least(schema)).filter(|it| *it != json!({}))
                }
                Value::Null => self.values(schema).pop().filter(|_| is_required),
                fixed => Some(fixed.clone()),
            };
            Some((name.clone(), value?))
        };
        Value::Object(keys.filter_map(value).collect())
    }

    /// Values of every form that is no table of further keys.
    fn values(&self, schema: &'a Value) -> Vec<Value> {
        let of_form = |form: &'a Value| match (&form["enum"], &form["type"]) {
            _ if is_raw_code(form) => {
                vec![json!({ "raw": 0 }), json!({ "raw": 2 }), json!({ "raw": 1 })]
            }
            _ if form["items"].is_object() => {
                self.values(&form["items"]).into_iter().map(|item| json!([item])).collect()
            }
            (Value::Array(words), _) => words.clone(),
            (_, kind) if kind == "boolean" => vec![json!(true), json!(false)],
            (_, kind) if kind == "string" => texts(form["title"].as_str()),
            (_, kind) if kind == "object" || kind.is_null() => Vec::new(),
            _ => [0, 2, 3, 8, 16, 70, 121, 1000, 3000, 1]
                .map(Value::from)
                .into_iter()
                .chain([json!(0.01), json!(0.9), json!(1)])
                .collect(),
        };
        self.forms(schema).into_iter().flat_map(of_form).collect()
    }
}

fn is_raw_code(form: &Value) -> bool {
    form["properties"]["raw"]["type"] == "integer"
}

fn is_table(form: &Value) -> bool {
    form["properties"].is_object() && !is_raw_code(form)
}

/// Values of a dimension, from the least that panels have to the most.
fn texts(dimension: Option<&str>) -> Vec<Value> {
    let texts = match dimension.unwrap_or_default() {
        "a time" => "10 ns,1 us,1 ms,20 ms,300 ms",
        "a frequency" => {
            "30 Hz,58 Hz,100 Hz,1 kHz,20 kHz,1 MHz,12 MHz,25 MHz,138 MHz,450 MHz,1 GHz"
        }
        "a bit rate" => "100 Mbit/s,300 Mbit/s,450 Mbit/s,1.62 Gbit/s,2.7 Gbit/s",
        "a size in bytes" => "1 KiB,300 KiB,4 MiB",
        "a length" => "0.06 mm,0.2 mm,3 mm,100 mm,400 mm",
        "a voltage" => "-5 V,-0.5 V,0.2 V,1 V,3.3 V,5 V,30 V",
        "a current" => "0.5 mA,5 mA,15 mA,200 mA",
        "a power" => "10 mW,2 W",
        "a resistance" => "100 ohm,200 ohm",
        "a temperature" => "-30 C,20 C,80 C",
        "a percentage" => "2 %,50 %",
        "a luminance" => "100 nits,400 nits",
        "an angle" => "10 deg,80 deg",
        "a mass" => "100 g,400 g",
        "a lifetime" => "10000 h,20000 h",
        "" | "hex bytes" => "vdd.on,video.on,pwm.on,other,02,01",
        other => panic!("no values for {other}"),
    };
    texts.split(',').map(Value::from).collect()
}
