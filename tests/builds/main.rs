//! What the compiler and cargo make of crates that use the toolkit.

mod advice;
mod board_script;
mod forms;
mod generated;
mod outside;
mod rebuild;
mod shipping;

use std::fs;
use std::path::Path;

use panel_tests::root;

#[test]
fn each_family_of_mistake_fails_to_compile() {
    // trybuild builds in a crate of its own, and a spec's path is relative to that.
    let project =
        Path::new(env!("CARGO_TARGET_TMPDIR")).join("../tests/trybuild/panel-tests/specs");
    fs::create_dir_all(&project).unwrap();
    for entry in fs::read_dir(root("tests/builds/ui/specs")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), project.join(entry.file_name())).unwrap();
    }
    trybuild::TestCases::new().compile_fail("builds/ui/*.rs");
}
