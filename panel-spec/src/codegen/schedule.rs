//! The solved schedule, as the constants that the sequencers run on.
//!
//! `panel-core`'s constructors take bare numbers, so each constant's doc comment reads them out.

use panel_core::Level;
use proc_macro2::TokenStream;
use quote::quote;

use super::commands::table_name;
use super::docs::table;
use super::items::{Assignments, doc, module_ident, signal_variant};
use super::values::Rust;
use super::values::optional;
use crate::model::{Edge, Panel, Plan, Power, Role, Sequence, Watched};
use crate::quantity::Time;

/// The `impl` blocks of the type `Panel`. `sources` has the panels of a module with several.
pub(super) fn impls(power: Power<'_>, sources: &[Panel], core: &TokenStream) -> TokenStream {
    let Power { sequence, plan } = power;
    let (steps, maximums) = (steps(power), maximums(power));
    let is_reversible = (0..sequence.steps.len()).all(|depth| sequence.is_junction(depth));
    let rungs = (!is_reversible).then(|| rungs(sequence));
    let tables = sequence.has_tables().then(|| tables(power, sources));

    let edges = sequence.edges(Level::On);
    let signals = edges.iter().map(|&edge| signal_variant(sequence.signal(edge)));
    let bridge_steps = edges.iter().filter(|&&edge| sequence.is_bridge_step(edge));
    let busy: Vec<_> = bridge_steps.map(|edge| Rust(edge.step)).collect();
    let schedule = Assignments::starting_with(quote!(Schedule::new(Self::STEPS, Self::MAXIMUMS)))
        .set("hpd_patience_us", (plan.hpd_patience_us > 0).then_some(Rust(plan.hpd_patience_us)))
        .set("restart_us", (plan.restart_us > 0).then_some(Rust(plan.restart_us)))
        .set_some("link_step", sequence.step_of(Role::Link).map(Rust))
        .set("aux_depth", plan.aux_depth.map(Rust))
        .set("dark_depth", plan.dark_depth.map(Rust))
        .set("rungs", rungs.is_some().then(|| quote!(Self::RUNGS)))
        .set("tables", tables.is_some().then(|| quote!(Self::TABLES)))
        .set("busy_steps", (!busy.is_empty()).then(|| quote!(&[#(#busy),*])))
        .expression();
    let bridge_times = super::bridge::times(sequence.bridge, core);
    let has_dark = plan.dark_depth.map(|_| quote!(impl HasDark for Panel {}));
    let has_aux = plan.aux_depth.map(|_| quote!(impl HasAux for Panel {}));
    let controller = controller(plan);
    quote! {
        impl Panel { #steps #maximums #rungs #tables }
        impl Sequence for Panel {
            type Signal = Signal;
            const SIGNALS: &'static [Signal] = &[#(Signal::#signals),*];
            const SCHEDULE: Schedule = #schedule;
            #bridge_times
        }
        #has_dark
        #has_aux
        #controller
    }
}

/// What a supervisor has to know, if the panel has commands.
fn controller(plan: &Plan) -> Option<TokenStream> {
    let depth = Rust(plan.restart_depth?);
    let standby = optional(plan.standby.map(|it| {
        let (depth, before, off) = (Rust(it.depth), Rust(it.before_us), Rust(it.display_off_us));
        let [asleep, awake, on] = [it.sleep_in_us, it.sleep_out_us, it.display_on_us].map(Rust);
        quote!(Standby {
            depth: #depth,
            before_us: #before,
            display_off_us: #off,
            sleep_in_us: #asleep,
            sleep_out_us: #awake,
            display_on_us: #on,
        })
    }));
    let max_brightness = optional(plan.max_brightness.map(Rust).map(|it| quote!(#it)));
    let has_standby = plan.standby.map(|_| quote!(impl HasStandby for Panel {}));
    let has_brightness = plan.max_brightness.map(|_| quote!(impl HasBrightness for Panel {}));
    Some(quote! {
        impl HasController for Panel {
            const RESTART_DEPTH: u8 = #depth;
            const STANDBY: ::core::option::Option<Standby> = #standby;
            const MAX_BRIGHTNESS: ::core::option::Option<u16> = #max_brightness;
        }
        #has_standby
        #has_brightness
    })
}

fn edge_name(sequence: &Sequence, edge: Edge) -> String {
    format!("`{}`", sequence.edge_name(edge))
}

fn steps(Power { sequence, plan }: Power<'_>) -> TokenStream {
    let (mut rows, mut values) = (Vec::new(), Vec::new());
    for (index, step) in plan.steps.iter().enumerate() {
        for (edge, wait) in [(Edge::on(index), step.on), (Edge::off(index), step.off)] {
            let [onward, turn] =
                [wait.onward_us, wait.turn_us].map(|us| Time::from(us).to_string());
            rows.push(vec![index.to_string(), edge_name(sequence, edge), onward, turn]);
        }
        let [on, off] = [step.on, step.off].map(|wait| [wait.onward_us, wait.turn_us].map(Rust));
        values.push(quote!(Step::new([#(#on),*], [#(#off),*])));
    }
    let columns = ["Step", "Edge", "After the edge before it", "After a change of direction"];
    let docs =
        doc(&format!("The wait before each edge, in microseconds.\n\n{}", table(&columns, rows)));
    quote!(#docs const STEPS: &[Step] = &[#(#values),*];)
}

fn maximums(Power { sequence, plan }: Power<'_>) -> TokenStream {
    let mut markdown = String::from("The maximums that a sequencer with a clock watches.\n");
    for watched in &plan.maximums {
        let [from, to] = [watched.from(), watched.to()]
            .map(|edge| format!("{} (step {})", edge_name(sequence, edge), edge.step));
        let limit = Time::from(watched.maximum.limit_us);
        markdown += &format!("- From {from} to {to}: at most {limit}.\n");
    }
    let (docs, values) = (doc(&markdown), plan.maximums.iter().map(maximum));
    quote!(#docs const MAXIMUMS: &[Maximum] = &[#(#values),*];)
}

fn maximum(Watched { maximum, .. }: &Watched) -> TokenStream {
    let (level, limit_us) = (Rust(maximum.level), Rust(maximum.limit_us));
    let (from, to) = (Rust(maximum.from), Rust(maximum.to));
    let from_start = maximum.runs_from_start.then(|| quote!(.running_from_start()));
    let to_start = maximum.runs_to_start.then(|| quote!(.running_to_start()));
    let source = maximum.source.map(Rust).map(|source| quote!(.only_for_source(#source)));
    quote!(Maximum::new(#level, #from, #to, #limit_us) #from_start #to_start #source)
}

/// What each step does, where the power-off is not just the power-on in reverse.
fn rungs(sequence: &Sequence) -> TokenStream {
    let values = sequence.steps.iter().enumerate().map(|(index, step)| {
        let undoes = sequence.steps.iter().position(|other| other.signal == step.undoes);
        let (drives, undoes) = (Rust(step.drives), Rust(undoes.unwrap_or(index)));
        let descends_from = Rust(sequence.block(index).end);
        quote!(Rung::new(#drives, #undoes, #descends_from))
    });
    quote! {
        /// For each step: the level that it drives during a power-on, the step whose signal it
        /// switches off during a power-off, and how many steps count as made if a power-off starts
        /// right after it.
        const RUNGS: &[Rung] = &[#(#values),*];
    }
}

fn tables(Power { sequence, plan }: Power<'_>, sources: &[Panel]) -> TokenStream {
    let mut markdown = String::from("The steps that send commands.\n");
    let mut values = Vec::new();
    for &(edge, longest_us) in &plan.busy_us {
        if sequence.signal(edge).tables.is_none() {
            continue;
        }
        let (name, longest) = (edge_name(sequence, edge), Time::from(longest_us));
        markdown += &format!("- {name} (step {}) waits for at most {longest} in all.\n", edge.step);

        let (constant, modules) = (table_name(sequence, edge), sources.iter().map(Panel::name));
        let modules = modules.map(module_ident);
        let by_source = if sources.is_empty() {
            quote!(commands::#constant)
        } else {
            quote!(#(#modules::commands::#constant),*)
        };
        let (level, step, longest_us) = (Rust(edge.level), Rust(edge.step), Rust(longest_us));
        values.push(quote!(Tables::new(#level, #step, &[#by_source], #longest_us)));
    }
    let docs = doc(&markdown);
    quote!(#docs const TABLES: &[Tables] = &[#(#values),*];)
}
