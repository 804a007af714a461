//! Generated code as text for people to read, in `panel export` and in a build script's output.

use std::mem;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{File, Item};

const INDENT: &str = "    ";

pub(super) fn formatted(code: TokenStream) -> syn::Result<String> {
    let mut file: File = syn::parse2(code)?;
    let mut boards = take_board_inputs(&mut file).into_iter();
    let mut text = String::new();
    let mut has_item_ended = false;
    for line in prettyplease::unparse(&file).lines() {
        let content = line.trim_start();
        let is_board = content.ends_with("::board! {}");
        let starts_item =
            is_board || ["///", "#[", "impl "].iter().any(|it| content.starts_with(it));
        // prettyplease leaves no empty line between items.
        if has_item_ended && starts_item {
            text.push('\n');
        }
        has_item_ended = !content.starts_with("///") && content.ends_with([';', '}']);
        if is_board {
            text += line.trim_end_matches('}');
            write_board_input(boards.next().unwrap_or_default(), 2, &mut text);
            text += &format!("\n{INDENT}}}\n");
        } else {
            text += &format!("{line}\n");
        }
    }
    Ok(text)
}

/// Empties each call of `board!`, and returns what was in it. prettyplease does not know that
/// macro's syntax, and would run its input together.
fn take_board_inputs(file: &mut File) -> Vec<TokenStream> {
    let mut inputs = Vec::new();
    for item in &mut file.items {
        let Item::Mod(module) = item else { continue };
        for item in module.content.iter_mut().flat_map(|(_, items)| items) {
            if let Item::Macro(call) = item
                && call.mac.path.segments.last().is_some_and(|name| name.ident == "board")
            {
                inputs.push(mem::take(&mut call.mac.tokens));
            }
        }
    }
    inputs
}

/// Writes each section, signal and doc comment on a line of its own.
fn write_board_input(input: TokenStream, depth: usize, text: &mut String) {
    let new_line = format!("\n{}", INDENT.repeat(depth));
    let mut separator = new_line.as_str();
    for token in input {
        match token {
            TokenTree::Group(section) if section.delimiter() == Delimiter::Brace => {
                *text += " {";
                write_board_input(section.stream(), depth + 1, text);
                *text += &format!("{new_line}}}");
                separator = &new_line;
            }
            TokenTree::Group(attribute) => {
                let docs = attribute.stream().into_iter().last();
                let docs = docs.and_then(|it| syn::parse2::<syn::LitStr>(it.into()).ok());
                *text += &format!("{new_line}///{}", docs.map(|it| it.value()).unwrap_or_default());
            }
            TokenTree::Punct(mark) => match mark.as_char() {
                '#' => {}
                '|' => *text += " |",
                ';' => {
                    text.push(';');
                    separator = &new_line;
                }
                other => text.push(other),
            },
            word => {
                *text += &format!("{separator}{word}");
                separator = " ";
            }
        }
    }
}
