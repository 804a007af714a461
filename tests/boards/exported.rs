//! A project that has the code of `--to rust-board` checked in, in place of `board!`.

use std::fs;

use panel_tests::root;

use crate::project::{OWN_BOARD, Project};

const CALL: &str = r#"panel_macros::board!(mod board = "board.toml");"#;

/// Does what the manual says, and fails if the project still needs the generator.
fn check_in_the_board(project: &Project) {
    project.panel(&["export", "board.toml", "--to", "rust-board", "-o", "src/board.rs"]).ends(0);
    project.replace("src/main.rs", CALL, r#"include!("board.rs");"#);
    project.replace("Cargo.toml", "panel-macros =", "# panel-macros =");

    let manifest = project.path("Cargo.toml");
    let arguments = ["tree", "--manifest-path", manifest.to_str().unwrap()];
    let tree = project.scratch.run(env!("CARGO"), &arguments).ends(0).out;
    assert!(tree.contains("panel-core"), "{tree}");
    assert!(!tree.contains("panel-macros") && !tree.contains("panel-spec"), "{tree}");
}

/// Builds the project, and returns all that is flashed. A panic names `src/main.rs` for both files.
fn image(project: &Project) -> Vec<u8> {
    let elf = project.build_with("--remap-path-prefix=src/board.rs=src/main.rs");
    let image = project.path("flash.bin");
    let [from, to] = [&elf, &image].map(|path| path.to_str().unwrap());
    project.scratch.run("objcopy", &["-I", "elf32-little", "-O", "binary", from, to]).ends(0);
    fs::read(image).unwrap()
}

#[test]
#[ignore = "needs a compiler for Cortex-M"]
fn an_stm32_gets_the_same_image() {
    let project = Project::new("stm32f746g-disco");
    let call_line = project.text("src/main.rs").lines().position(|it| it == CALL).unwrap() + 1;
    let by_macro = image(&project);
    check_in_the_board(&project);
    let mut exported = image(&project);
    assert_eq!(exported.len(), by_macro.len());

    // The async `start` panics if it is polled after its end. The line and the column of that panic
    // are those of the macro's call in one image, and of the function in the other.
    let call = ["src/main.rs".len(), call_line, 1].map(|it| (it as u32).to_le_bytes()).concat();
    let at = by_macro.windows(call.len()).position(|bytes| bytes == call).unwrap();
    exported[at..][..call.len()].copy_from_slice(&call);
    assert_eq!(by_macro.iter().zip(&exported).position(|(a, b)| a != b), None);
}

/// A project with the export `file` of `tests/release/boards`, where no file ever changes.
fn with_earlier_export(board: &str, file: &str) -> Project {
    let project = Project::new(board);
    check_in_the_board(&project);
    let code = fs::read_to_string(root("tests/release/boards").join(file)).unwrap();
    project.write("src/board.rs", &code);
    project
}

#[test]
#[ignore = "needs a compiler for Cortex-M"]
fn earlier_exports_for_an_stm32_still_build() {
    with_earlier_export("stm32f429i-disc1", "stm32f429i-disc1.rs").build();
    with_earlier_export("stm32f469i-disco", "stm32f469i-disco.rs").build();
    with_earlier_export(OWN_BOARD, "own-board.rs").build();
}

#[test]
#[ignore = "needs a compiler for RISC-V"]
fn earlier_exports_for_an_esp32_are_still_well_typed() {
    for board in ["esp32-p4-function-ev", "waveshare-esp32-s3-touch-lcd-2.1"] {
        let project = with_earlier_export(board, &format!("{board}.rs"));
        project.cargo("clippy", &["--", "-D", "warnings"]).ends(0);
    }
}
