//! Lists this folder's specs and profiles, so that adding one is adding a file.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// Each list's file, and the folders that it is made from.
const LISTS: [(&str, &[&str]); 3] = [
    ("entries.rs", &[".", "boards"]),
    ("controllers.rs", &["controllers"]),
    ("hosts.rs", &["hosts"]),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=.");
    for (list, folders) in LISTS {
        fs::write(Path::new(&env::var("OUT_DIR")?).join(list), entries(folders)?)?;
    }
    Ok(())
}

fn entries(folders: &[&str]) -> Result<String, Box<dyn Error>> {
    let mut specs = Vec::new();
    for folder in folders {
        for entry in fs::read_dir(folder)? {
            let file = entry?.file_name().to_string_lossy().into_owned();
            let name = file.strip_suffix(".toml").filter(|&name| name != "Cargo");
            specs.extend(name.map(|name| (name.to_owned(), format!("/{folder}/{file}"))));
        }
    }
    specs.sort();

    let mut list = String::from("&[");
    for (name, file) in specs {
        let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?}))");
        write!(list, "Entry {{ name: {name:?}, text: {text} }},")?;
    }
    Ok(list + "]")
}
