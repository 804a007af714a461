//! The rest of the datasheet: a module for each table, and a constant for each figure, with its
//! unit in its name.

use panel_core::Range;
use proc_macro2::TokenStream;
use quote::quote;

use super::docs::escaped;
use super::items::{doc, ident};
use super::values::Rust;
use crate::model::{Panel, Pin};
use crate::quantity::Unit;
use crate::spec::{Entry, Fact};

pub(super) fn modules(panel: &Panel) -> TokenStream {
    let mut modules = TokenStream::new();
    for entry in &panel.sheet.facts {
        // `LIMITS` and `WINDOWS` have these two tables.
        let is_elsewhere = matches!(&*entry.key, "limits" | "sequence");
        if is_elsewhere || !matches!(entry.fact, Fact::Table(_)) {
            continue;
        }
        let mut connectors = panel.sheet.connectors.by_key().into_iter();
        let pins = connectors.find(|(key, _)| *key == entry.key).map(|(_, pins)| pins);
        modules.extend(item(entry, pins.unwrap_or_default()));
    }
    modules
}

fn item(entry: &Entry, pins: &[Pin]) -> TokenStream {
    let docs = doc(&with_code_spans(entry.doc));
    let name = |suffix: &str| ident(&format!("{}{suffix}", entry.key).to_ascii_uppercase());
    let integer = |unit: &Unit| if unit.signed { quote!(i32) } else { quote!(u32) };
    let (name, type_, value) = match &entry.fact {
        Fact::Amount(amount) => {
            let count = Rust(amount.count);
            (name(amount.unit.suffix), integer(amount.unit), quote!(#count))
        }
        Fact::Row(unit, columns) => {
            let [min, typ, max] = columns.each_ref().map(|it| it.as_ref().map(|it| it.count));
            let (integer, range) = (integer(unit), Rust(Range { min, typ, max }));
            (name(unit.suffix), quote!(Range<#integer>), quote!(#range))
        }
        Fact::Text(text) => (name(""), quote!(&str), quote!(#text)),
        Fact::Flag(flag) => (name(""), quote!(bool), quote!(#flag)),
        Fact::List(texts) => (name(""), quote!(&[&str]), quote!(&[#(#texts),*])),
        Fact::Table(entries) => {
            let (name, pins) = (ident(&entry.key), pin_list(pins));
            let items = entries.iter().map(|entry| item(entry, &[]));
            return quote! {
                #docs
                pub mod #name {
                    use super::{None, Range, Some};
                    #(#items)*
                    #pins
                }
            };
        }
    };
    quote!(#docs pub const #name: #type_ = #value;)
}

fn pin_list(pins: &[Pin]) -> Option<TokenStream> {
    let rows = pins.iter().map(|pin| {
        let (number, name, function) = (Rust(pin.number), &pin.name, pin.function.word);
        quote!((#number, #name, #function))
    });
    (!pins.is_empty()).then(|| {
        quote! {
            /// Each pin's number, name and function.
            pub const PINS: &[(u16, &str, &str)] = &[#(#rows),*];
        }
    })
}

/// A key's description as Markdown, in which only the backticks keep their meaning.
fn with_code_spans(description: &str) -> String {
    let mut markdown = String::new();
    for (index, part) in description.split('`').enumerate() {
        let is_code = index % 2 == 1;
        markdown += &if is_code { format!("`{part}`") } else { escaped(part) };
    }
    markdown
}
