//! Input past the limits is refused in little memory. `benchmarks/speed` times the same.

use panel_tests::{PLAIN, Scratch, assert_has};

use crate::capped;

#[test]
#[ignore = "needs a shell with ulimit -v"]
fn floods_are_refused_under_a_memory_cap() {
    let folder = Scratch::default();
    let lines = |count: usize, line: &str| {
        (0..count).map(|n| line.replace('?', &n.to_string())).collect::<String>()
    };
    for (text, message) in [
        ("#\n".repeat(1 << 20), "larger than the limit"),
        (format!("a = {}", "[".repeat(16_000)), "nesting"),
        (format!("{}a = 1", "a.".repeat(8000)), "nest"),
        (lines(80_000, "k? = 1\n"), "80000 entries"),
        ("= =\n".repeat(200_000), "only 100 findings"),
        (
            format!("format = 1\n{}", lines(500, &format!("[[mode]]\n{}", lines(200, "k? = 1\n")))),
            "only 100 findings",
        ),
    ] {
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
