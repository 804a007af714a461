//! Lists this folder's specs and profiles, so that adding one is adding a file.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=.");
    let lists = [(".", "entries.rs"), ("controllers", "controllers.rs"), ("hosts", "hosts.rs")];
    for (folder, list) in lists {
        fs::write(Path::new(&env::var("OUT_DIR")?).join(list), entries(folder)?)?;
    }
    Ok(())
}

fn entries(folder: &str) -> Result<String, Box<dyn Error>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let file = entry?.file_name().to_string_lossy().into_owned();
        names.extend(file.strip_suffix(".toml").filter(|&name| name != "Cargo").map(str::to_owned));
    }
    names.sort();

    let mut list = String::from("&[");
    for name in names {
        let file = format!("/{folder}/{name}.toml");
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?}))");
        write!(list, "Entry {{ name: {name:?}, text: {text} }},")?;
    }
    Ok(list + "]")
}
