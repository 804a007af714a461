//! Input over the limits is refused in little memory. `benchmarks/speed` times the same.

use panel_tests::{PLAIN, Scratch, assert_has, floods};

use crate::capped;

#[test]
#[ignore = "needs a shell with ulimit -v"]
fn floods_are_refused_under_a_memory_cap() {
    let folder = Scratch::default();
    for (text, message) in floods() {
        assert_has(
            &capped(folder.write("a.toml", text), 500, &["check", "a.toml"]).ends(1).err,
            &[message],
        );
    }
    assert_has(
        &capped(&folder, 500, &["import", "/dev/zero"]).ends(1).err,
        &["larger than the limit"],
    );
}

#[test]
fn a_chain_of_extends_has_a_limit() {
    let folder = Scratch::default();
    folder.write("0.toml", PLAIN);
    for depth in 1..=16 {
        folder.write(format!("{depth}.toml"), format!("extends = '{}.toml'", depth - 1));
    }
    folder.run(crate::PANEL, &["check", "15.toml"]).ends(0);
    assert_has(
        &folder.run(crate::PANEL, &["check", "16.toml"]).ends(1).err,
        &["limit of 16 files"],
    );
}

#[test]
#[ignore = "needs mkfifo"]
fn a_pipe_cannot_be_extended() {
    let folder = Scratch::default();
    folder.write("a.toml", "extends = 'pipe.toml'").run("mkfifo", &["pipe.toml"]).ends(0);
    assert_has(&folder.run(crate::PANEL, &["check", "a.toml"]).ends(1).err, &["is a pipe"]);
}
