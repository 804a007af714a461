//! Makes C of what compilers and C++ add to it, as far as finding tables needs.

use crate::c::tokens::Token;

/// Words that only say where a thing is stored, or how it may be called.
const STORAGE: [&str; 18] = [
    "PROGMEM", "IRAM_ATTR", "DRAM_ATTR", "FLASHMEM", "ICACHE_FLASH_ATTR", "__flash", "xdata",
    "__code", "__init", "__exit", "__initconst", "__maybe_unused", "__always_unused", "__packed",
    "__weak", "override", "virtual", "STATIC",
];
/// The most tokens between the start of a class or a constructor and its body.
const MAX_HEAD: usize = 200;

/// A namespace or a class becomes a plain list of declarations, and a method becomes a function.
pub(super) fn as_c(mut rest: &[Token]) -> Vec<Token> {
    let mut output: Vec<Token> = Vec::new();
    // For each open brace, whether it is that of a namespace or a class.
    let mut braces: Vec<bool> = Vec::new();
    while let Some(token) = rest.split_off_first() {
        let next = |at: usize, text: &str| rest.get(at).is_some_and(|it| it.is(text));
        let head = || {
            rest.iter()
                .take(MAX_HEAD)
                .position(|it| it.is("{") || it.is(";"))
                .filter(|&at| rest[at].is("{"))
        };
        let follows_list = output.last().is_some_and(|it| it.is(")"));
        let is_outside = braces.last().is_none_or(|&is_class| is_class);
        let has_name = rest.first().is_some_and(Token::is_name);
        let is_class = match &*token.text {
            "namespace" | "class" => is_outside && (has_name || next(0, "{")),
            "struct" => has_name && next(1, ":"),
            _ => false,
        };
        match &*token.text {
            _ if is_class && head().is_some() => {
                output.pop_if(|it| it.is("inline"));
                output.extend(["extern", "\"C\"", "{"].map(|text| token.replaced_by(text)));
                braces.push(true);
                rest = &rest[head().map_or(0, |at| at + 1)..];
            }
            "public" | "protected" | "private" if is_outside && next(0, ":") => rest = &rest[1..],
            // A constructor's list of members, and a method that changes none.
            ":" if is_outside && follows_list && has_name && next(1, "(") && head().is_some() => {
                rest = &rest[head().unwrap_or(0)..];
            }
            "const" if follows_list && is_outside && (next(0, "{") || next(0, "override")) => {}
            "::" => drop(output.pop_if(|it| it.is_name())),
            "constexpr" => output.push(token.replaced_by("const")),
            word if STORAGE.contains(&word) => {}
            word => {
                match word {
                    "{" => braces.push(false),
                    "}" => drop(braces.pop()),
                    _ => {}
                }
                output.push(token.clone());
            }
        }
    }
    output
}
