//! A board in a build script.

use panel_tests::{assert_has, by_path};

use crate::outside::Crate;

#[test]
fn a_board_gives_the_exported_code_and_is_never_left_out_in_silence() {
    let user = Crate::new("scripted", &format!("[build-dependencies]\n{}", by_path("panel-spec")));
    let main = r#"fn main() { print!("{}", include_str!(concat!(env!("OUT_DIR"), "/a.rs"))); }"#;
    user.write("src/main.rs", main).write("board.toml", "extends = 'stm32f469i-disco'");
    let run = |call: &str| {
        let body = format!("panel_spec::Build::new().{call}.write(\"a.rs\")");
        user.write("build.rs", format!("fn main() -> Result<(), panel_spec::Error> {{ {body} }}"));
        user.cargo(&["run"])
    };

    let whole = run(r#"board("board", "board.toml")"#).ends(0);
    assert!(!whole.err.contains("warning"), "{}", whole.err);
    let arguments = ["export", "board.toml", "--to", "rust-board"];
    let exported = user.run(env!("CARGO_BIN_EXE_panel-under-test"), &arguments).ends(0).out;
    let (_notice, module) = exported.split_once("\n\n").unwrap();
    assert!(whole.out == module, "{}", whole.out);

    let part = run(r#"spec("board.toml")"#).ends(0);
    assert_has(&part.err, &["warning", "`board.toml` is a board", "`Build::board`"]);
    assert!(!part.out.contains("fn start("));

    let refused = run(r#"board("board", "B156HW03")"#).ends(101);
    assert_has(&refused.err, &["B156HW03 has no [board] with its pins"]);
}
