//! Editing a spec rebuilds the user's crate.

use panel_tests::{PLAIN, assert_has, by_path, changed};

use crate::outside::Crate;

#[test]
fn the_macro_watches_a_spec_and_what_it_extends() {
    let user = Crate::with_macro("watch");
    let main = "panel_macros::panel!(mod lcd = \"specs/board.toml\");\n\
         fn main() { print!(\"{} {}\", lcd::NAME, lcd::MODES[0].pixel_clock_hz); }";
    user.write("src/main.rs", main)
        .write("specs/base.toml", PLAIN)
        .write("specs/board.toml", "extends = 'base.toml'");
    assert_eq!(user.cargo(&["run"]).ends(0).out, "PLAIN 140000000");
    assert!(!user.cargo(&["run"]).err.contains("Compiling watch"));
    user.write("specs/board.toml", "extends = 'base.toml'\npanel.name = 'BOARD'");
    assert_eq!(user.cargo(&["run"]).ends(0).out, "BOARD 140000000");
    user.write("specs/base.toml", changed(PLAIN, "140 MHz", "138.5 MHz"));
    assert_eq!(user.cargo(&["run"]).ends(0).out, "BOARD 138500000");
}

#[test]
fn a_build_script_watches_a_folder() {
    let user = Crate::new(
        "folder",
        &format!("{}[build-dependencies]\n{}", by_path("panel-core"), by_path("panel-spec")),
    );
    let main = "include!(concat!(env!(\"OUT_DIR\"), \"/panels.rs\"));\n\
         fn main() \
         { print!(\"{}\", include_str!(concat!(env!(\"OUT_DIR\"), \"/panels.rs\"))); }";
    let script = "fn main() -> Result<(), panel_spec::Error> {\n\
         panel_spec::Build::new().folder(\"specs\").spec_as(\"lcd\", \"B141EW03\")\n\
         .second_sources(\"both\", &[\"B156HW03\", \"B116XTN04.0\"]).write(\"panels.rs\") }";
    user.write("build.rs", script).write("src/main.rs", main).write("specs/a.toml", PLAIN);
    assert_has(
        &user.cargo(&["run"]).ends(0).out,
        &["pub mod plain", "pub mod lcd", "pub mod both"],
    );

    user.write(
        "specs/b.toml",
        "extends = 'a.toml'\npanel.name = 'NEW'\nsequence.windows.T3.min = '0 ms'",
    );
    let ran = user.cargo(&["run"]).ends(0);
    assert_has(&ran.out, &["pub mod new"]);
    assert_has(&ran.err, &["warning", "flashes"]);

    user.write("specs/b.toml", "extends = 'a.toml'\npanel.nmae = 'NEW'");
    assert_has(&user.cargo(&["run"]).ends(101).err, &["specs/b.toml:2:7", "did you mean `name`?"]);
}
