//! From the arguments to the module, its errors and warnings, and the files to rebuild for.

use std::env;
use std::path::PathBuf;

use panel_spec::internal::{Diagnostic, ModuleOptions, Request, Style};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::arguments::Arguments;

pub(crate) fn expand(Arguments { options, request, specs_span }: &Arguments) -> TokenStream {
    let crate_folder = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let crate_folder = crate_folder.or_else(|| env::current_dir().ok()).unwrap_or_default();
    let generated = request.generate(options, &crate_folder);

    let findings = generated.diagnostics.iter().map(|found| finding(found, *specs_span));
    let (ModuleOptions { attributes, visibility, .. }, name) = (options, &generated.name);
    let parts = matches!(request, Request::Board(_)).then(|| {
        quote! {
            #[allow(unused_macros)]
            macro_rules! parts { ($peripherals:ident) => { $peripherals }; }
            #[allow(unused_imports)]
            pub(crate) use parts;
        }
    });
    let module = match &generated.code {
        Some(code) => quote!(#code #(#findings)*),
        // A macro that fails inside a module silences every later use of the module's items, but
        // not of its macros.
        None => quote! {
            #attributes
            #[allow(missing_docs)]
            #visibility mod #name { #(#findings)* #parts }
        },
    };
    // The compiler watches what it includes. An unused constant adds nothing to the image.
    let files = generated.files.iter().filter_map(|path| path.to_str());
    quote! {
        #module
        #(const _: &[u8] = ::core::include_bytes!(#files);)*
    }
}

fn finding(diagnostic: &Diagnostic, span: Span) -> TokenStream {
    let message = syn::LitStr::new(&diagnostic.render(Style::Bare), span);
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
}
