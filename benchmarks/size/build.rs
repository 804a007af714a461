//! Links with `cortex-m-rt`'s script. The board's crate provides `memory.x`.

fn main() {
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
