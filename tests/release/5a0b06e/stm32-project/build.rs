//! Links with the scripts of `cortex-m-rt` and `defmt`. embassy-stm32 supplies the memory map.

fn main() {
    println!("cargo::rustc-link-arg-bins=--nmagic");
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
    println!("cargo::rustc-link-arg-bins=-Tdefmt.x");
}
