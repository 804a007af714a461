//! Links with esp-hal's script.

fn main() {
    println!("cargo::rustc-link-arg-bins=-Tlinkall.x");
    // Xtensa is linked through GCC, which would add the start-up code of C.
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "xtensa") {
        println!("cargo::rustc-link-arg-bins=-nostartfiles");
    }
}
