//! Lists this folder's specs, so that adding a panel is adding a file.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=.");
    let mut names = Vec::new();
    for entry in fs::read_dir(".")? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        names.extend(file.strip_suffix(".toml").filter(|&name| name != "Cargo").map(str::to_owned));
    }
    names.sort();

    let mut list = String::from("&[");
    for name in names {
        let file = format!("/{name}.toml");
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?}))");
        write!(list, "Entry {{ name: {name:?}, text: {text} }},")?;
    }
    list.push(']');
    fs::write(Path::new(&env::var("OUT_DIR")?).join("entries.rs"), list)?;
    Ok(())
}
