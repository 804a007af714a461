//! A description as the text of a spec.

use panel_core::Polarity;
use panel_spec::internal::printable;
use panel_spec::internal::quantity::{Frequency, Time};
use panel_spec::internal::source::FORMAT;
use panel_spec::internal::spec::StatedAxis;
use panel_spec::internal::spec::video::{InterfaceType, StatedBusFormat};

use super::description::{Bus, Description, Mode, Parts, Ranges, Sequence, Strobes, Triple};
use super::toml::{Table, Value};

const PARTIAL: &str = "The source gives only these delays: no ramps, and no maximums but HPD's.";

pub(super) fn draft(description: &Description) -> String {
    let mut text = format!("format = {FORMAT}\n");
    match &description.extends {
        Some(base) => text += &format!("extends = {}\n", Value::text(base)),
        None if description.modes.is_empty() && !description.is_draft => text += "mode = []\n",
        None => {}
    }
    let (of_panel, sections): (Vec<_>, Vec<_>) =
        description.sections.iter().partition(|it| it.name == "panel");
    let mut panel = panel(description);
    panel.0.retain(|(key, _)| !of_panel.iter().any(|it| it.has(key)));
    if !panel.0.is_empty() {
        panel.write(&mut text, "[panel]");
        of_panel.iter().for_each(|section| section.write_lines(&mut text));
    }
    if let Some(bus) = &description.bus {
        interface(bus).write(&mut text, "[interface]");
    }
    if let Some(edid) = &description.edid {
        edid.table.write(&mut text, "[edid]");
    }
    for each in &description.modes {
        mode(each).write(&mut text, "[[mode]]");
    }
    if let Some(ranges) = &description.ranges {
        limits(ranges).write(&mut text, "[limits]");
    }
    if let Some(sequence) = &description.sequence {
        write_sequence(sequence, &mut text);
    }
    if let Some(commands) = &description.commands {
        super::draft_commands::write(commands, &mut text);
    }
    sections.iter().for_each(|section| section.write(&mut text));
    let own = description.sequence.as_ref().filter(|_| description.extends.is_none());
    let partial = own.map(|_| ("sequence", PARTIAL.to_owned()));
    let assumed = description.assumed.iter().cloned().chain(partial);
    let assumed =
        Table(assumed.map(|(path, basis)| (format!("\"{path}\""), Value::Text(basis))).collect());
    if !assumed.0.is_empty() {
        assumed.write(&mut text, "[assumed]");
    }
    text += "\n";
    for line in description.left_out.iter().chain(&description.remarks).chain(&description.missing)
    {
        text += &format!("# {}\n", printable(line));
    }
    text
}

fn panel(description: &Description) -> Table {
    let mut table = Table::default();
    table.set_some("name", description.extends.is_none().then(|| Value::text(&description.name)));
    table.set_some("compatible", description.compatible.as_ref().map(Value::text));
    table.set_some("source", description.source.as_ref().map(Value::text));
    if let Some(size) = description.active_area {
        table.set("active_area.width", Value::Text(format!("{} mm", size.width)));
        table.set("active_area.height", Value::Text(format!("{} mm", size.height)));
    }
    table.set_some("bits_per_color", description.bits_per_color.map(Value::bare));
    table
}

fn interface(bus: &Bus) -> Table {
    let of_type = |kind: InterfaceType| Table::of_type(kind.word());
    match *bus {
        Bus::Lvds { mapping, is_dual, strobes } => {
            let mut table = of_type(InterfaceType::Lvds);
            table.set_some("links", is_dual.then(|| Value::bare(2)));
            table.set("mapping", Value::text(mapping.word()));
            with_strobes(table, strobes)
        }
        Bus::Edp(strobes) => with_strobes(of_type(InterfaceType::Edp), strobes),
        Bus::Dpi(format, strobes) => {
            let mut table = of_type(InterfaceType::Dpi);
            table.set("bus_format", Value::text(StatedBusFormat(format).word()));
            with_strobes(table, strobes)
        }
        Bus::Dsi(dsi) => {
            let mut table = of_type(InterfaceType::Dsi);
            table.set("lanes", Value::bare(dsi.lanes));
            table.set("pixel_format", Value::text(dsi.pixel_format.word()));
            table.set_some("video_mode", dsi.video_mode.map(|mode| Value::text(mode.word())));
            table.set("continuous_clock", Value::bare(dsi.continuous_clock));
            table.set("command_speed", Value::text(dsi.command_speed.word()));
            table.set("eot_packets", Value::bare(dsi.eot_packets));
            table
        }
    }
}

fn with_strobes(mut table: Table, strobes: Strobes) -> Table {
    table.set_some("data_enable", strobes.data_enable.map(|it| Value::text(it.word())));
    table.set_some("sample_edge", strobes.sample_edge.map(|it| Value::text(it.word())));
    table.set_some("sync_sample_edge", strobes.sync_sample_edge.map(|it| Value::text(it.word())));
    table.set_some("sharp_signals", strobes.has_sharp_signals.then(|| Value::bare(true)));
    table
}

fn mode(Mode { stated, syncs, edid }: &Mode) -> Table {
    let mut table = Table::default();
    table.set("pixel_clock", Value::text(Frequency::new(stated.pixel_clock_hz)));
    table.set("horizontal", Value::Table(axis(&stated.horizontal, syncs.horizontal)));
    table.set("vertical", Value::Table(axis(&stated.vertical, syncs.vertical)));
    table.set_some("interlaced", stated.interlaced.then(|| Value::bare(true)));
    table.set_some("edid", (!edid.0.is_empty()).then(|| Value::Table(edid.clone())));
    table
}

fn axis(axis: &StatedAxis, polarity: Option<Polarity>) -> Table {
    let mut table = Table::default();
    table.set("active", Value::bare(axis.active));
    table.set("front_porch", Value::bare(axis.front_porch));
    table.set("sync", Value::bare(axis.sync));
    table.set("back_porch", Value::bare(axis.back_porch));
    table.set_some("border", (axis.border > 0).then(|| Value::bare(axis.border)));
    let word = polarity.map(|it| if it == Polarity::Positive { "positive" } else { "negative" });
    table.set_some("polarity", word.map(Value::text));
    table
}

fn row(triple: Triple, value: fn(i64) -> Value) -> Value {
    let Triple { min, typ, max } = triple;
    if triple.is_exact() {
        return Value::table([("exact", value(typ))]);
    }
    Value::table([("min", value(min)), ("typ", value(typ)), ("max", value(max))])
}

fn limits(ranges: &Ranges) -> Table {
    let mut table = Table::default();
    table.set("pixel_clock", row(ranges.clock_hz, |hertz| Value::text(Frequency::new(hertz))));
    for (name, parts) in [("horizontal", ranges.horizontal), ("vertical", ranges.vertical)] {
        let Parts { active, front_porch, sync, back_porch } = parts;
        let exact = active.is_exact().then(|| Value::bare(active.typ));
        table.set_some(&format!("{name}_active"), exact);
        table.set(&format!("{name}_front_porch"), row(front_porch, Value::bare));
        table.set(&format!("{name}_sync"), row(sync, Value::bare));
        // A back porch that runs downwards is what a longer sync leaves of their sum.
        if back_porch.min > back_porch.max {
            let lead = Triple {
                min: sync.min + back_porch.min,
                typ: sync.typ + back_porch.typ,
                max: sync.max + back_porch.max,
            };
            table.set(&format!("{name}_sync_and_back_porch"), row(lead, Value::bare));
        } else {
            table.set(&format!("{name}_back_porch"), row(back_porch, Value::bare));
        }
    }
    table
}

fn write_sequence(Sequence { signals, off_order, delays, reset }: &Sequence, text: &mut String) {
    if !signals.is_empty() {
        let mut table = Table::default();
        table.set("signals", Value::List(signals.iter().map(Value::text).collect()));
        let off_order =
            (!off_order.is_empty()).then(|| off_order.iter().map(Value::text).collect());
        table.set_some("off_order", off_order.map(Value::List));
        table.set_some("signal.reset.active", reset.map(|level| Value::text(level.word())));
        table.write(text, "[sequence]");
    }
    if delays.is_empty() {
        return;
    }
    let mut windows = Table::default();
    for delay in delays {
        let mut window = Table::default();
        window.set("from", Value::text(&delay.from));
        window.set("to", Value::text(&delay.to));
        for (key, us) in [("min", delay.min_us), ("max", delay.max_us)] {
            window.set_some(key, us.map(|us| Value::text(Time::new(us))));
        }
        windows.set(&delay.label, Value::Table(window));
    }
    windows.write(text, "[sequence.windows]");
}
