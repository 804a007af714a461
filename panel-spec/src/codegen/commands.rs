//! The tables of commands, and what tells second sources apart.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::{escaped, table};
use super::items::{doc, ident, module_ident};
use super::values::{Hex, Rust};
use crate::identifier::{camel_case, module_name};
use crate::model::{Command, Edge, Panel, Sequence};
use crate::quantity::Time;

/// The constant in the module `commands` that has the table of `edge`, such as `INIT_ON`.
pub(super) fn table_name(sequence: &Sequence, edge: Edge) -> Ident {
    ident(&sequence.edge_name(edge).replace('.', "_").to_ascii_uppercase())
}

/// The module `commands`, if the panel has any.
pub(super) fn tables(panel: &Panel) -> TokenStream {
    let Some(sequence) = panel.sheet.sequence.as_ref().filter(|it| it.has_tables()) else {
        return TokenStream::new();
    };
    let edges = sequence.cycle().into_iter().filter(|&edge| sequence.signal(edge).tables.is_some());
    let constants = edges.map(|edge| {
        let (commands, name) = (sequence.table(edge), table_name(sequence, edge));
        let listing = table(&["Command", "Bytes", "Wait after it"], commands.iter().map(row));
        let docs = doc(&format!("The commands of `{}`.\n\n{listing}", sequence.edge_name(edge)));
        let bytes = commands.iter().flat_map(Command::encoded).map(Hex);
        quote!(#docs pub const #name: Table = Table::from_bytes(&[#(#bytes),*]);)
    });
    quote! {
        /// The tables that the sequencers send.
        pub mod commands {
            use super::Table;
            #(#constants)*
        }
    }
}

fn row(command: &Command) -> Vec<String> {
    let name = command.standard().map_or("", |standard| standard.name);
    let bytes: Vec<_> = command.payload.iter().map(|byte| format!("{byte:02x}")).collect();
    let wait = (command.wait_us > 0).then(|| Time::from(command.wait_us).to_string());
    vec![name.into(), bytes.join(" "), wait.unwrap_or_default()]
}

/// The constant `ID`, if the controller has one.
pub(super) fn id(panel: &Panel) -> TokenStream {
    let Some(id) = panel.sheet.id() else { return TokenStream::new() };
    let (command, answer) = (Hex(id.command.0), id.answer.0.iter().copied().map(Hex));
    quote! {
        /// The command that reads the controller's ID, and the answer. `ID.is_on(&mut bus)` reads
        /// the ID and compares it.
        pub const ID: Id = Id::new(#command, &[#(#answer),*]);
    }
}

/// The second sources as an enum, and their IDs.
pub(super) fn sources(panels: &[Panel]) -> TokenStream {
    let variants = variants(panels);
    let docs = panels.iter().map(|panel| doc(&escaped(panel.name())));
    let mut ids = Vec::new();
    for (panel, variant) in panels.iter().zip(&variants) {
        if panel.sheet.id().is_some() {
            let module = module_ident(panel.name());
            ids.push(quote!((Source::#variant, #module::ID)));
        }
    }
    let id_count = Rust(ids.len());
    quote! {
        /// The panels. As a number, each is its index in [`NAMES`] and [`MODES`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Source { #(#docs #variants,)* }
        /// The panels that have an ID, for `panel_core::command::identify`.
        pub const IDS: [(Source, Id); #id_count] = [#(#ids),*];
    }
}

/// Two names that differ only in an underscore give the same variant, so the later gets its index.
pub(super) fn variants(panels: &[Panel]) -> Vec<Ident> {
    let names: Vec<_> = panels.iter().map(|panel| camel_case(&module_name(panel.name()))).collect();
    let variant = |(index, name): (usize, &String)| {
        if names[..index].contains(name) { ident(&format!("{name}_{index}")) } else { ident(name) }
    };
    names.iter().enumerate().map(variant).collect()
}
