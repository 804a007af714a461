//! Bytes between commas: C and Rust arrays, and Windows `.reg` exports.

use super::Run;
use crate::source_text::without_comments;

/// The binary values named `EDID`, and the numbered blocks of an `EDID_OVERRIDE` key.
pub(super) fn registry(text: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for line in text.replace("\\\n", "").lines() {
        let Some((name, (_, list))) = line
            .split_once("=hex")
            .and_then(|(name, rest)| Some((name.trim_matches([' ', '"']), rest.split_once(':')?)))
        else {
            continue;
        };
        let run = items(list, |item| u8::from_str_radix(item, 16).ok());
        match (name.parse::<u8>(), runs.last_mut()) {
            (Ok(1..), Some(base)) => base.bytes.extend(run.bytes),
            _ => runs.push(run),
        }
    }
    runs
}

/// What stands between each pair of braces or brackets. Nested ones join up, as in a
/// two-dimensional array.
pub(super) fn arrays(text: &str) -> Vec<Run> {
    let code = without_comments(text);
    let array = |statement: &str| {
        let (head, value) = statement.rsplit_once('=').unwrap_or(("", statement));
        let value = value.get(value.find(['{', '['])?..value.rfind(['}', ']'])?)?;
        // The name is the last word before the type in Rust, and before the brackets in C.
        let name = head.rsplit('\n').next()?.split([':', '[']).next()?.split_whitespace().last();
        Some(Run {
            name: name.map(str::to_owned),
            ..items(&value.replace(['{', '}', '[', ']'], ","), number)
        })
    };
    code.split(';').filter_map(array).collect()
}

fn number(item: &str) -> Option<u8> {
    let item = item.to_ascii_lowercase().replace('_', "");
    let item = item.trim_end_matches("u8").trim_end_matches('u');
    let (digits, radix) = [("0x", 16), ("0b", 2)]
        .into_iter()
        .find_map(|(prefix, radix)| Some((item.strip_prefix(prefix)?, radix)))
        .unwrap_or((item, 10));
    // With a leading zero, C reads it as octal and Rust as decimal.
    if radix == 10 && digits.len() > 1 && digits.starts_with('0') {
        return None;
    }
    u8::from_str_radix(digits, radix).ok()
}

fn items(list: &str, parse: fn(&str) -> Option<u8>) -> Run {
    let mut run = Run::default();
    for item in list.split(',').map(str::trim).filter(|item| !item.is_empty()) {
        let Some(byte) = parse(item) else {
            run.cut =
                Some(format!("`{}` is not a byte", item.chars().take(20).collect::<String>()));
            break;
        };
        run.bytes.push(byte);
    }
    run
}
