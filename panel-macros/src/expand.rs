//! From the arguments to the module, the findings, and the files to rebuild for.

use std::env;
use std::path::PathBuf;

use panel_spec::__private::Style;
use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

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
        if diagnostic.is_error() { error(&message, span) } else { warning(&message, span) }
    });
    let findings: TokenStream = findings.collect();
    // The compiler watches what it includes. An unused constant adds nothing to the image.
    let files = generated.files.iter().filter_map(|path| path.to_str()).map(Literal::string);
    let watched =
        files.map(|file| tokens(&format!("const _: &[u8] = ::core::include_bytes!({file});")));

    let mut output;
    match &generated.code {
        Some(code) => {
            output = tokens(code);
            output.extend(findings);
        }
        // A macro that fails inside a module silences every later use of the module's items.
        None => {
            output = tokens(&format!("#[allow(missing_docs)] {}", generated.head));
            output.extend([TokenTree::from(Group::new(Delimiter::Brace, findings))]);
        }
    }
    output.extend(watched);
    output
}

pub(crate) fn error(message: &str, span: Span) -> TokenStream {
    at(span, tokens(&format!("::core::compile_error!({});", Literal::string(message))))
}

/// On stable Rust, a deprecation is the only warning that a macro can cause.
fn warning(message: &str, span: Span) -> TokenStream {
    let note = Literal::string(message);
    let code = format!(
        "const _: () = {{
            #[deprecated(note = {note})]
            const PANEL_SPEC_WARNING: () = ();
            PANEL_SPEC_WARNING
        }};"
    );
    at(span, tokens(&code))
}

fn tokens(code: &str) -> TokenStream {
    code.parse().unwrap_or_else(|cause| error(&format!("{cause}"), Span::call_site()))
}

/// The same tokens, as if the user had written them all at `span`.
fn at(span: Span, stream: TokenStream) -> TokenStream {
    let moved = |token| {
        let mut token = match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), at(span, group.stream())).into()
            }
            other => other,
        };
        token.set_span(span);
        token
    };
    stream.into_iter().map(moved).collect()
}
