//! Links with `cortex-m-rt`'s script. embassy-stm32 supplies the memory map.

fn main() {
    println!("cargo::rustc-link-arg-bins=--nmagic");
    println!("cargo::rustc-link-arg-bins=-Tlink.x");
}
