//! The controller's registers by name, and the wiring.

use panel_spec::internal::model::{Panel, Register};
use panel_spec::internal::spec::register::Means;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct RegisterJson<'a> {
    name: &'a str,
    means: &'static str,
    value: i64,
    /// The path of the command that sets it. `None` for a default.
    command: Option<String>,
}

fn registers(panel: &Panel) -> impl Iterator<Item = &Register> {
    panel.sheet.sequence.iter().flat_map(|sequence| &sequence.registers)
}

pub(super) fn json(panel: &Panel) -> Vec<RegisterJson<'_>> {
    let all = registers(panel).map(|register| RegisterJson {
        name: &register.name,
        means: register.means.word(),
        value: register.value,
        command: register.written_by.as_ref().map(|place| place.path()),
    });
    all.collect()
}

fn setting(&Register { means, value, .. }: &Register) -> String {
    let either = |yes: &str, no: &str| if value != 0 { yes } else { no }.into();
    match means {
        Means::Lines | Means::Columns | Means::Lanes => format!("{value} {}", means.word()),
        Means::VerticalFrontPorch => format!("a front porch of {value} lines"),
        Means::VerticalBackPorch => format!("a back porch of {value} lines"),
        Means::BitsPerPixel => format!("{value} bits a pixel"),
        Means::Bgr => either("red and blue exchanged", "red and blue as sent"),
        Means::Packed => either("18 bits on the lowest 18 lines", "18 bits as six of each byte"),
        Means::FallingEdge => either("samples on the falling edge", "samples on the rising edge"),
        Means::NegativeDataEnable => either("DE is active low", "DE is active high"),
    }
}

pub(super) fn register_rows(panel: &Panel) -> Vec<Vec<String>> {
    let row = |register: &Register| {
        let origin = register.written_by.as_ref().map_or("its default".into(), |it| it.path());
        vec![register.name.clone(), setting(register), origin]
    };
    registers(panel).map(row).collect()
}

pub(super) fn wiring_rows(panel: &Panel) -> Vec<Vec<String>> {
    let Some(wiring) = &panel.sheet.spec.wiring else { return Vec::new() };
    let answer = |flag: &bool| if *flag { "yes" } else { "no" }.to_owned();
    let hidden = wiring.hidden_columns.as_ref().map(|it| it.sides());
    let rows = [
        ("the host's data lines", wiring.data_lines.as_ref().map(|it| it.word().into())),
        ("red and blue exchanged", wiring.red_blue_swapped.as_deref().map(answer)),
        ("drawn as BGR", wiring.bgr_frame.as_deref().map(answer)),
        ("on the lowest 18 lines", wiring.packed.as_deref().map(answer)),
        ("hidden columns", hidden.map(|[left, right]| format!("{left} left, {right} right"))),
    ];
    rows.into_iter().filter_map(|(name, value)| Some(vec![name.into(), value?])).collect()
}
