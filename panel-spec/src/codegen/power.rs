//! The signals, the datasheet's windows, and the call that makes the board's traits and the
//! sequencers.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::items::{doc, ident, signal_variant};
use super::schedule;
use super::values::{Rust, optional};
use crate::identifier::camel_case;
use crate::model::{Anchor, Edge, Light, Panel, Power, Role, Sequence, Signal, Window};
use crate::spec::sequence::Active;

/// `Signal`, `Panel` with its schedule, and the sequencers. `sources` has the panels of a module
/// with several, and `core` is the path of `panel-core`.
pub(super) fn sequencers(power: Power<'_>, sources: &[Panel], core: &TokenStream) -> TokenStream {
    let signals = &power.sequence.signals;
    let docs = signals.iter().map(|signal| doc(&meaning(signal)));
    let variants = signals.iter().map(signal_variant);
    let (schedule, board) = (schedule::impls(power, sources, core), board(power, sources));
    quote! {
        /// The signals, in the order in which they go on.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Signal { #(#docs #variants,)* }
        /// The power sequence, as a type.
        #[derive(Clone, Copy, Debug)]
        pub struct Panel;
        #schedule
        #core::board! { #board }
    }
}

/// The input of `panel_core::board!`.
fn board(Power { sequence, plan }: Power<'_>, sources: &[Panel]) -> TokenStream {
    let mut sections = TokenStream::new();
    for (section, active) in
        [("switches", None), ("high_resets", Some(Active::High)), ("low_resets", Some(Active::Low))]
    {
        let belongs = |signal: &&Signal| {
            signal.active == active && !matches!(signal.role, Role::Hpd | Role::Commands)
        };
        let pins: Vec<_> = sequence.signals.iter().filter(belongs).map(pin).collect();
        if !pins.is_empty() {
            let section = ident(section);
            sections.extend(quote!(#section { #(#pins)* }));
        }
    }
    if plan.hpd_step.is_some() {
        sections.extend(quote!(senses { hpd: Hpd, HpdPin; }));
    }
    if sequence.has_tables() {
        let tables = sequence.signals.iter().filter(|signal| signal.role == Role::Commands);
        let variants = tables.map(signal_variant);
        let fitted = (!sources.is_empty()).then(|| quote!(fitted: Source;));
        sections.extend(quote!(commands { commands: #(#variants)|*, CommandBus; #fitted }));
    }
    sections
}

/// A signal's method, its variant, and the type parameter of its pin.
fn pin(signal: &Signal) -> TokenStream {
    let (docs, method) = (doc(&meaning(signal)), ident(&signal.name));
    let (variant, pin) = (signal_variant(signal), format_ident!("{}Pin", camel_case(&signal.name)));
    quote!(#docs #method: #variant, #pin;)
}

fn meaning(signal: &Signal) -> String {
    match signal.role {
        Role::Supply => "A logic supply.",
        Role::Bias => "A bias rail. For a negative one too, on means that it has its voltage.",
        Role::DisplayOn => "The input that starts the picture. On means out of standby.",
        Role::Reset => match signal.active {
            Some(Active::Low) => "The reset line. Low holds the panel in reset.",
            Some(Active::High) => "The reset line. High holds the panel in reset.",
            None => "The reset line, which is high for on.",
        },
        Role::Hpd => "Hot-plug detect, which the panel raises when it is ready.",
        Role::Link => {
            "The main link. Going on means training it, and an error means that training failed."
        }
        Role::Commands => "Commands for the panel's controller.",
        Role::Bridge => "The bridge's reset and registers: pass it to the driver's `prepare`.",
        Role::Video => "The pixels. While off, the lines are low or undriven.",
        Role::Backlight(Light::Supply) => "The backlight's supply.",
        Role::Backlight(Light::Dimming) => "The backlight's dimming input. While off, it is low.",
        Role::Backlight(Light::Enable) => "The backlight's enable input.",
        Role::Backlight(Light::Inverter) => "The lamp's inverter.",
        Role::Backlight(Light::Whole) => "The backlight.",
        Role::Other => return format!("The signal `{}`.", signal.name),
    }
    .into()
}

/// The constant `WINDOWS`.
pub(super) fn windows(sequence: &Sequence) -> TokenStream {
    let count = Rust(sequence.windows.len());
    let windows = sequence.windows.iter().map(|each| window(each, sequence));
    quote! {
        /// The rows of the datasheet's power sequence table. Each has its label, the edge that it
        /// starts at, the edge that it ends at unless it is a ramp, and its time in microseconds.
        pub const WINDOWS: [Window<Signal>; #count] = [#(#windows),*];
    }
}

fn window(window: &Window, sequence: &Sequence) -> TokenStream {
    let edge = |edge: Edge| {
        let (signal, level) = (signal_variant(sequence.signal(edge)), Rust(sequence.drives(edge)));
        quote!((Signal::#signal, #level))
    };
    let (label, time_us) = (window.label(), Rust(window.time_us));
    let (from, to) = (edge(window.from), optional(window.to.map(edge)));
    let start = (window.from_anchor == Anchor::Start).then(|| quote!(.starting_with_ramp()));
    let end = (window.to_anchor == Anchor::End).then(|| quote!(.ending_with_ramp()));
    quote!(Window::new(#label, #from, #to, #time_us) #start #end)
}
