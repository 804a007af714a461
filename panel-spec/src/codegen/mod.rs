//! Turns a checked panel into Rust: constants, and a little code that calls `panel-core`.

mod board;
mod bridge;
mod commands;
mod constants;
mod docs;
mod facts;
mod fit;
#[cfg(feature = "format")]
mod format;
mod items;
mod power;
mod schedule;
mod values;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::items::{absent, module_ident};
use self::values::Rust;
use crate::model::{Group, Panel, Power};

/// What the user can say about a generated module.
#[derive(Clone, Debug)]
pub struct ModuleOptions {
    /// Attributes and doc comments. They come before the generated documentation.
    pub attributes: TokenStream,
    /// The module's visibility.
    pub visibility: TokenStream,
    /// The module's name. Without one, it is named after the panel.
    pub name: Option<Ident>,
    /// The path of the crate `panel-core`.
    pub core_path: TokenStream,
}

impl Default for ModuleOptions {
    fn default() -> Self {
        Self {
            attributes: TokenStream::new(),
            visibility: quote!(pub),
            name: None,
            core_path: quote!(::panel_core),
        }
    }
}

impl ModuleOptions {
    /// The defaults, for a module whose name is made from `name`.
    pub fn named(name: &str) -> Self {
        Self { name: Some(module_ident(name)), ..Self::default() }
    }

    /// The stated name, or else the one that is made from `panel_name`.
    pub(crate) fn name_or(&self, panel_name: &str) -> Ident {
        self.name.clone().unwrap_or_else(|| module_ident(panel_name))
    }
}

/// `code` as source text. It is formatted if the feature `format` is on.
pub fn source_text(code: TokenStream) -> String {
    #[cfg(feature = "format")]
    if let Ok(text) = format::formatted(code.clone()) {
        return text;
    }
    // The compiler explains what the formatter cannot parse better than the formatter does.
    format!("{code}\n")
}

/// The module of one panel.
pub fn module(options: &ModuleOptions, panel: &Panel) -> TokenStream {
    module_with(options, panel, &TokenStream::new())
}

/// The module of a board, with the code that starts it. `panels` are all that it may have, and
/// `group` is what is safe for them if there are several.
pub fn board_module(
    options: &ModuleOptions,
    panels: &[Panel],
    group: Option<&Group>,
) -> Option<TokenStream> {
    let start = board::items(panels, &options.core_path)?;
    Some(match group {
        Some(group) => group_module_with(options, panels, group, &start),
        None => module_with(options, panels.first()?, &start),
    })
}

fn module_with(options: &ModuleOptions, panel: &Panel, more: &TokenStream) -> TokenStream {
    let constants = panel_constants(panel);
    let pwm = panel.sheet.pwm.map(constants::pwm);
    let windows = panel.sheet.sequence.as_ref().map(power::windows);
    let sequencers = panel.power().map(|power| power::sequencers(power, &[], &options.core_path));
    let facts = facts::modules(panel);
    let items = quote!(#constants #pwm #windows #sequencers #facts #more);
    outer_module(options, Some(panel), &docs::panel(panel, panel.power()), &items)
}

/// The module of several panels that one board drives.
pub fn group_module(options: &ModuleOptions, panels: &[Panel], group: &Group) -> TokenStream {
    group_module_with(options, panels, group, &TokenStream::new())
}

fn group_module_with(
    options: &ModuleOptions,
    panels: &[Panel],
    group: &Group,
    more: &TokenStream,
) -> TokenStream {
    // All the panels have the same signals, so the first one's sequence describes them.
    let sequence = panels.first().and_then(|panel| panel.sheet.sequence.as_ref());
    let power = sequence.zip(group.plan.as_ref()).map(|(sequence, plan)| Power { sequence, plan });
    let needs_source_enum = sequence.is_some_and(|sequence| sequence.has_tables())
        || panels.iter().any(|panel| panel.sheet.id().is_some());

    let lists = group_lists(panels);
    let sources = needs_source_enum.then(|| commands::sources(panels));
    let fits = fit::group_lists(panels);
    let pwm = group.pwm.map(constants::pwm);
    let sequencers = power.map(|power| power::sequencers(power, panels, &options.core_path));
    let members = panels.iter().map(|panel| group_member(panel, &options.core_path));
    let items = quote!(#lists #sources #fits #pwm #sequencers #(#members)* #more);
    outer_module(options, panels.first(), &docs::group(panels, power), &items)
}

fn panel_constants(panel: &Panel) -> TokenStream {
    let parts = [constants::panel, commands::tables, commands::id, fit::constants];
    parts.into_iter().map(|part| part(panel)).collect()
}

/// The arrays that have an item for each panel.
fn group_lists(panels: &[Panel]) -> TokenStream {
    let modules: Vec<_> = panels.iter().map(|panel| module_ident(panel.name())).collect();
    let count = Rust(panels.len());
    let edids = match panels.iter().find_map(|panel| panel.edid.as_ref().err()) {
        Some(reason) => absent("EDIDS", reason),
        None => quote! {
            /// The panels' EDIDs, for `panel_core::ddc::identify`.
            pub const EDIDS: [&[u8]; #count] = [#(&#modules::EDID),*];
        },
    };
    quote! {
        /// The panels' names.
        pub const NAMES: [&str; #count] = [#(#modules::NAME),*];
        #edids
        /// The modes of each panel, in the same order.
        pub const MODES: [&[Timing]; #count] = [#(&#modules::MODES),*];
    }
}

/// The module that one panel has inside the module of its group.
fn group_member(panel: &Panel, core: &TokenStream) -> TokenStream {
    let (docs, name) = (docs::panel(panel, None), module_ident(panel.name()));
    let (imports, constants, facts) =
        (imports(Some(panel), core), panel_constants(panel), facts::modules(panel));
    let windows = panel.sheet.sequence.as_ref().map(power::windows);
    let signal_import = windows.is_some().then(|| {
        quote!(
            use super::Signal;
        )
    });
    quote! {
        #docs
        pub mod #name { #imports #signal_import #constants #windows #facts }
    }
}

fn outer_module(
    options: &ModuleOptions,
    first: Option<&Panel>,
    docs: &TokenStream,
    items: &TokenStream,
) -> TokenStream {
    let ModuleOptions { attributes, visibility, core_path, .. } = options;
    let name = options.name_or(first.map_or("", Panel::title));
    let imports = imports(first, core_path);
    let paragraph_break = (!attributes.is_empty()).then(|| quote!(#[doc = ""]));
    quote! {
        #attributes
        #paragraph_break
        #docs
        // A bare `rustfmt::skip` is not found under `no_implicit_prelude`.
        #[cfg_attr(rustfmt, rustfmt::skip)]
        #[allow(dead_code, non_camel_case_types, non_snake_case, unreachable_pub, unused_imports)]
        #[allow(clippy::all, clippy::pedantic)]
        #visibility mod #name { #imports #items }
    }
}

/// All that generated code names, so that it needs no prelude. None of these names is in lower
/// case, and so none can clash with a module that is named after a part of the spec.
fn imports(panel: Option<&Panel>, core: &TokenStream) -> TokenStream {
    let bridge = bridge::import(panel, core);
    quote! {
        use ::core::option::Option::{None, Some};
        use #core::backlight::PwmLimits;
        #bridge
        use #core::command::{Id, Table};
        use #core::dsi::{CommandSpeed, Dsi, LaneTiming, PixelFormat, VideoMode};
        use #core::host::{Clock, Fit};
        use #core::lvds::Mapping;
        use #core::schedule::{HasAux, HasBrightness, HasController, HasDark, HasStandby, Standby};
        use #core::schedule::{Maximum, Rung, Schedule, Sequence, Step, Tables};
        use #core::timing::{Axis, EdidFormat, Limits, Polarity, Rules, Timing};
        use #core::{BusFormat, ClockEdge, Level, Link, Range, Window};
    }
}
