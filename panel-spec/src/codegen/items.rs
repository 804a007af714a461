//! Names, doc comments and the forms of item that several parts of a module use.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::diagnostic::printable;
use crate::identifier::{camel_case, identifier, module_name};
use crate::model::Signal;

/// `word` as an identifier, with `_` after it if it is a keyword.
pub(super) fn ident(word: &str) -> Ident {
    Ident::new(&identifier(word), Span::call_site())
}

/// The name of a panel's module.
pub(super) fn module_ident(panel_name: &str) -> Ident {
    ident(&module_name(panel_name))
}

/// A signal's variant of the enum `Signal`.
pub(super) fn signal_variant(signal: &Signal) -> Ident {
    ident(&camel_case(&signal.name))
}

/// A doc comment. Text from a spec has to go through `docs::escaped` first.
pub(super) fn doc(markdown: &str) -> TokenStream {
    let lines = markdown.lines().map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#[doc = #lines])*)
}

/// A constant that cannot be made. It is private, so that using it fails, and its note says why.
pub(super) fn absent(name: &str, reason: &str) -> TokenStream {
    let (name, reason) = (ident(name), printable(reason));
    quote! {
        #[deprecated = #reason]
        const #name: [u8; 0] = [];
    }
}

/// A value of a `#[non_exhaustive]` struct, which another crate can build only by assigning to the
/// fields of a first value.
pub(super) struct Assignments {
    first: TokenStream,
    statements: Vec<TokenStream>,
}

impl Assignments {
    pub(super) fn starting_with(first: TokenStream) -> Self {
        Self { first, statements: Vec::new() }
    }

    /// Assigns `value` to `field`, if there is a value.
    pub(super) fn set(&mut self, field: &str, value: Option<impl ToTokens>) -> &mut Self {
        let field = ident(field);
        self.statements.extend(value.map(|value| quote!(value.#field = #value;)));
        self
    }

    /// Assigns `Some(value)` to `field`, if there is a value.
    pub(super) fn set_some(&mut self, field: &str, value: Option<impl ToTokens>) -> &mut Self {
        self.set(field, value.map(|value| quote!(Some(#value))))
    }

    /// The expression that gives the whole value.
    pub(super) fn expression(&self) -> TokenStream {
        let Self { first, statements } = self;
        if statements.is_empty() {
            return first.clone();
        }
        quote!({
            let mut value = #first;
            #(#statements)*
            value
        })
    }
}
