//! The macro's arguments.

use panel_spec::internal::{ModuleOptions, Request};
use proc_macro2::Span;
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, LitStr, Path, Result, Token, Visibility, bracketed, token};

/// `[crate = PATH,] [ATTRIBUTES VISIBILITY mod NAME =] "SPEC" | ["SPEC", ...]`
pub(crate) struct Arguments {
    pub(crate) options: ModuleOptions,
    pub(crate) request: Request,
    /// Where the specs are named. Errors and warnings about them point here.
    pub(crate) specs_span: Span,
}

impl Arguments {
    /// The same arguments as those of `board!`.
    pub(crate) fn for_board(self) -> Result<Self> {
        let Request::One(spec) = self.request else {
            let message = "`board!` takes one spec, which lists any other panels as its \
                           `board.second_sources`";
            return Err(Error::new(self.specs_span, message));
        };
        Ok(Self { request: Request::Board(spec), ..self })
    }
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut options = ModuleOptions::default();
        if input.parse::<Option<Token![crate]>>()?.is_some() {
            input.parse::<Token![=]>()?;
            options.core_path = input.parse::<Path>()?.into_token_stream();
            input.parse::<Token![,]>()?;
        }
        parse_module(input, &mut options)?;

        let specs_span = input.span();
        let request = if input.peek(token::Bracket) {
            let list;
            bracketed!(list in input);
            let specs: Vec<_> = list.parse_terminated(parse_spec, Token![,])?.into_iter().collect();
            if options.name.is_none() || specs.is_empty() {
                let message =
                    "several panels are named as in `panel!(pub mod lcd = [\"A\", \"B\"])`";
                return Err(Error::new(specs_span, message));
            }
            Request::Several(specs)
        } else {
            Request::One(parse_spec(input)?)
        };
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { options, request, specs_span })
    }
}

/// Parses all of `#[attribute] pub(crate) mod lcd =`, if the arguments go on like that.
fn parse_module(input: ParseStream<'_>, options: &mut ModuleOptions) -> Result<()> {
    let attributes = input.call(Attribute::parse_outer)?;
    let visibility: Visibility = input.parse()?;
    let has_neither = attributes.is_empty() && matches!(visibility, Visibility::Inherited);
    if has_neither && !input.peek(Token![mod]) {
        return Ok(());
    }
    input.parse::<Token![mod]>()?;
    options.name = Some(input.parse::<Ident>()?);
    input.parse::<Token![=]>()?;
    options.attributes = quote!(#(#attributes)*);
    options.visibility = visibility.into_token_stream();
    Ok(())
}

fn parse_spec(input: ParseStream<'_>) -> Result<String> {
    if !input.peek(LitStr) {
        return Err(input.error("expected a panel's name or a spec's path, in quotes"));
    }
    Ok(input.parse::<LitStr>()?.value())
}
