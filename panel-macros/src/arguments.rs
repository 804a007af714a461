//! What stands between the parentheses.

use panel_spec::__private::Request;
use proc_macro2::Span;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitStr, Token, Visibility, bracketed, token};

pub(crate) struct Arguments {
    /// Such as `pub mod lcd`.
    pub(crate) head: Option<String>,
    pub(crate) request: Request,
    /// Where findings point in the user's code.
    pub(crate) span: Span,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let head = if input.peek(Token![pub]) || input.peek(Token![mod]) {
            let (visibility, keyword, name) = (
                input.parse::<Visibility>()?,
                input.parse::<Token![mod]>()?,
                input.parse::<Ident>()?,
            );
            input.parse::<Token![=]>()?;
            Some(quote!(#visibility #keyword #name).to_string())
        } else {
            None
        };
        let span = input.span();
        let request = if input.peek(token::Bracket) {
            let list;
            bracketed!(list in input);
            let specs = list.parse_terminated(<LitStr as Parse>::parse, Token![,])?;
            if head.is_none() || specs.is_empty() {
                return Err(Error::new(
                    span,
                    "several panels are named as in `panel!(pub mod lcd = [\"A\", \"B\"])`",
                ));
            }
            Request::Several(specs.iter().map(LitStr::value).collect())
        } else if input.peek(LitStr) {
            Request::One(input.parse::<LitStr>()?.value())
        } else {
            return Err(input.error("expected a panel's name or a spec's path, in quotes"));
        };
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { head, request, span })
    }
}
