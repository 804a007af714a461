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
    tutorial "docs/new-panel.md"
    firmware "docs/firmware.md"
    commands "docs/commands.md"
    hosts "docs/hosts.md"
    bridge "docs/bridge.md"
    sequencers "docs/sequencers.md"
}
