//! Each help that offers a change is followed, and leads to a spec that is right.
//!
//! A case in `specs/helps/*.txt` starts with `==` and words of the help. Its spec has `<<old|new>>`
//! for the change. Each `->` is a part of what `panel show` then prints, or of the EDID in hex.

use std::fs;
use std::path::Path;
use std::process::Command;

use panel_tests::{Ran, root, run};
use proc_macro2::{TokenStream, TokenTree};

use crate::PANEL;

const FILES: [&str; 8] =
    ["board", "commands", "edid", "esp-hal", "fit", "reading", "sequence", "video"];

struct Case {
    help: String,
    before: String,
    after: String,
    shown: Vec<String>,
}

fn cases() -> Vec<Case> {
    let read = |name| fs::read_to_string(root(&format!("tests/specs/helps/{name}.txt"))).unwrap();
    let case = |text: &str| {
        let (help, rest) = text.split_once('\n').expect("a spec");
        let mut parts = rest.split("\n-> ");
        let mut pieces = parts.next().expect("a spec").split("<<");
        let start = pieces.next().unwrap_or_default();
        let (mut before, mut after) = (start.to_owned(), start.to_owned());
        for piece in pieces {
            let (change, same) = piece.split_once(">>").expect("the end of a change");
            let (old, new) = change.split_once('|').expect("both sides of a change");
            before.extend([old, same]);
            after.extend([new, same]);
        }
        Case { help: help.into(), before, after, shown: parts.map(words).collect() }
    };
    FILES.map(read).concat().split("== ").skip(1).map(case).collect()
}

/// `text` with single spaces, and without waveforms.
fn words(text: &str) -> String {
    text.split_whitespace().filter(|word| !word.contains('‾')).collect::<Vec<_>>().join(" ")
}

fn panel(command: &[&str], spec: &str) -> Ran {
    let folder = root("tests/specs/helps");
    run(Command::new(PANEL).current_dir(folder).args(command).arg("-"), spec.as_bytes())
}

#[test]
fn to_follow_a_help_gives_a_spec_that_is_right() {
    let mut faults = Vec::new();
    for Case { help, before, after, shown } in cases() {
        let (told, result) = (panel(&["check"], &before).err, panel(&["show"], &after));
        let all = words(&result.out) + &panel(&["show", "--json"], &after).out;
        if !told.contains(&help) {
            faults.push(format!("== {help}: it is not offered\n{told}"));
        } else if !result.err.is_empty() {
            faults.push(format!("== {help}: it leads to a finding\n{}", result.err));
        } else if shown.is_empty() || shown.iter().any(|part| !all.contains(part)) {
            faults.push(format!("== {help}: it does not give {shown:?}\n{}", result.out));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The words with which a sentence, or a part of one, tells the user to change something.
const VERBS: &str = "add ask change choose count feed give keep leave list lower move name narrow \
     pin put remove rename save say send start state take use waive wrap write";

/// Texts that have such a word and no case.
const WITHOUT_CASE: [&str; 12] = [
    // These tell what is wrong.
    "porches fill the total",
    "is listed twice",
    "is beyond the connector's",
    // This replaces the whole spec.
    "start from a copy",
    // These are about files and macro calls, and `builds/advice.rs` follows them.
    "two specs give",
    "each becomes a module",
    "in separate macro calls",
    "to see the ways out",
    "the crate's own file",
    "rename the file",
    "save the file as UTF-8",
    "save the file as that",
];

fn offers_change(text: &str) -> bool {
    let starts_with_verb = |part: &str| {
        let mut words =
            part.split_whitespace().skip_while(|word| ["or", "and", "so"].contains(word));
        words.next().is_some_and(|word| VERBS.split(' ').any(|verb| verb == word))
            && words.next().is_some()
    };
    text.split([':', ';', ',']).any(starts_with_verb)
}

/// The strings in the source under `folder`, but for those of tests and of generated code.
fn strings(folder: &Path, all: &mut Vec<String>) {
    fn collect(tokens: TokenStream, all: &mut Vec<String>) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => collect(group.stream(), all),
                other => all.extend(syn::parse2(other.into()).map(|it: syn::LitStr| it.value())),
            }
        }
    }
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_file() {
            let text = fs::read_to_string(path).unwrap();
            let code = text.split("#[cfg(test)]").next().unwrap_or_default().lines();
            let code: Vec<_> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
            collect(code.join("\n").parse().expect("Rust"), all);
        } else if !path.ends_with("codegen") {
            strings(&path, all);
        }
    }
}

#[test]
fn each_help_that_offers_a_change_has_a_case() {
    let told: String = cases().iter().map(|case| panel(&["check"], &case.before).err).collect();
    let mut helps = Vec::new();
    strings(&root("panel-spec/src"), &mut helps);
    helps.retain(|text| offers_change(text));
    assert!(helps.len() > 100);
    helps.retain(|help| {
        // What stands between braces is filled in, or may be.
        let fixed = help.split('{').map(|part| part.rsplit('}').next().unwrap_or_default());
        let longest = fixed.max_by_key(|part| part.len()).unwrap_or_default();
        !told.contains(longest) && WITHOUT_CASE.iter().all(|known| !help.contains(known))
    });
    assert!(helps.is_empty(), "{helps:#?}");
}
