//! The helps that are about files and macro calls, each followed in a user's crate.

use panel_tests::{PLAIN, assert_has, by_path, changed};

use crate::outside::Crate;

/// Fails unless the program `before` gets `help`, and `change` then makes `after` print `printed`.
fn follow(user: &Crate, [before, after]: [&str; 2], help: &str, change: impl Fn(), printed: &str) {
    let write = |code: &str| user.write("src/main.rs", format!("use panel_macros::panel;\n{code}"));
    write(before);
    assert_has(&user.cargo(&["check"]).err, &[help]);
    change();
    write(after);
    let ran = user.cargo(&["run"]).ends(0);
    assert!(!ran.err.contains("warning"), "{}", ran.err);
    assert_eq!(ran.out, printed);
}

#[test]
fn the_macros_helps_lead_to_the_panel_that_was_meant() {
    let user = Crate::with_macro("advice");
    let program =
        |call: &str, value: &str| format!("{call}\nfn main() {{ print!(\"{{}}\", {value}); }}");
    let name_of = |spec: &str| program(&format!("panel!(mod lcd = \"{spec}\");"), "lcd::NAME");

    user.write("specs/B156HW03.toml", PLAIN);
    let [catalog, own] = ["B156HW03", "specs/B156HW03.toml"].map(name_of);
    follow(&user, [&catalog, &own], "write \"specs/B156HW03.toml\"", || (), "PLAIN");
    let rename = || std::fs::rename(user.path("specs/B156HW03.toml"), user.path("a.toml")).unwrap();
    follow(&user, [&catalog, &catalog], "rename the file", rename, "B156HW03");

    user.write("b.toml", PLAIN);
    let both = program("panel!(mod lcd = [\"a.toml\", \"b.toml\"]);", "lcd::other::NAME");
    let same = both.replace("other", "plain");
    let rename = || _ = user.write("b.toml", changed(PLAIN, "PLAIN", "OTHER"));
    follow(&user, [&same, &both], "give one another `panel.name`", rename, "OTHER");

    let together = program("panel!(mod lcd = [\"a.toml\", \"B140XTN03.3\"]);", "0");
    let apart = program("panel!(\"a.toml\"); panel!(mod lcd = \"B140XTN03.3\");", "lcd::NAME");
    follow(&user, [&together, &apart], "in separate macro calls", || (), "B140XTN03.3");

    let long = "format = 1\npanel.name = 'A-NAME-OF-18-BYTES'\n\
         mode = [{ modeline = '20 640 656 752 800 480 490 492 500' }]\n";
    user.write("c.toml", long);
    let size = program("panel!(mod lcd = \"c.toml\");", "lcd::EDID.len()");
    let add = || _ = user.write("c.toml", format!("{long}[edid]\nname = 'SHORT'"));
    follow(&user, [&size, &size], "add `[edid]` to its spec", add, "128");

    for (bytes, help) in [
        (&b"cautions.a = '\xE9s'\n"[..], "save the file as UTF-8"),
        (b"cautions.\xE9 = 'a'\n", "save the file as that"),
    ] {
        user.write("d.toml", [bytes, PLAIN.as_bytes()].concat());
        let save = || _ = user.write("d.toml", format!("cautions.a = 'é'\n{PLAIN}"));
        follow(&user, [&name_of("d.toml"), &name_of("d.toml")], help, save, "PLAIN");
    }
}

#[test]
fn another_name_lets_a_build_script_write_both_specs() {
    let (core, spec) = (by_path("panel-core"), by_path("panel-spec"));
    let user = Crate::new("twins", &format!("{core}[build-dependencies]\n{spec}"));
    let script = "fn main() -> Result<(), panel_spec::Error> {\n\
         panel_spec::Build::new().folder(\"specs\").write(\"panels.rs\") }";
    let main = "include!(concat!(env!(\"OUT_DIR\"), \"/panels.rs\"));\n\
         fn main() { print!(\"{} {}\", plain::NAME, other::NAME); }";
    user.write("build.rs", script).write("src/main.rs", main);
    user.write("specs/a.toml", PLAIN).write("specs/b.toml", PLAIN);
    assert_has(&user.cargo(&["run"]).ends(101).err, &["change one's `panel.name`"]);
    user.write("specs/b.toml", changed(PLAIN, "PLAIN", "OTHER"));
    assert_eq!(user.cargo(&["run"]).ends(0).out, "PLAIN OTHER");
}
