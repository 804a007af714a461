//! From the arguments to the module, the findings, and the files to rebuild for.

use std::env;
use std::path::PathBuf;

use panel_spec::__private::Style;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::arguments::Arguments;

pub(crate) fn expand(arguments: &Arguments) -> TokenStream {
    let folder =
        env::var_os("CARGO_MANIFEST_DIR").or_else(|| Some(env::current_dir().ok()?.into()));
    let generated = arguments
        .request
        .generate(arguments.head.clone(), &PathBuf::from(folder.unwrap_or_default()));
    let span = arguments.span;

    let findings = generated.diagnostics.iter().map(|diagnostic| {
        let message = diagnostic.render(Style::Bare);
        if diagnostic.is_error() {
            return quote_spanned!(span=> ::core::compile_error!(#message););
        }
        // On stable Rust, a deprecation is the only warning that a macro can cause.
        quote_spanned! {span=>
            const _: () = {
                #[deprecated(note = #message)]
                const PANEL_SPEC_WARNING: () = ();
                PANEL_SPEC_WARNING
            };
        }
    });
    // The compiler watches what it includes. An unused constant adds nothing to the image.
    let files = generated.files.iter().filter_map(|path| path.to_str());
    let watched = quote!(#(const _: &[u8] = ::core::include_bytes!(#files);)*);

    let parse = |text: &str| {
        text.parse().unwrap_or_else(|error| syn::Error::new(span, error).into_compile_error())
    };
    match &generated.code {
        Some(code) => {
            let module: TokenStream = parse(code);
            quote!(#module #(#findings)* #watched)
        }
        // A macro that fails inside a module silences every later use of the module's items.
        None => {
            let head = parse(&generated.head);
            quote!(#[allow(missing_docs)] #head { #(#findings)* } #watched)
        }
    }
}
