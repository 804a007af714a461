//! Makes the Rust examples of the manual doctests.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md"
    laptop_panel "docs/guide/4-laptop-panel.md"
    init_table "docs/guide/5-init-table.md"
    your_circuit "docs/guide/6-your-circuit.md"
    firmware "docs/guide/7-firmware.md"
    bridges "docs/reference/bridges.md"
    controllers "docs/reference/controllers.md"
    generated_code "docs/reference/generated-code.md"
    sequencers "docs/reference/sequencers.md"
}
