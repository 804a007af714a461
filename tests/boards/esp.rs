//! The ESP32 boards are built or type-checked. `p4` runs the one that can be linked.

use std::fs;

use panel_tests::{Scratch, assert_has, root};

use crate::PANEL;
use crate::project::Project;

/// Adds the examples of `panel-core`'s macros, and the drawing that `main.rs` suggests.
fn add_examples(project: &Project, macros: &[&str]) {
    let module = |name: &&str| {
        let path = root(&format!("panel-core/src/hal/examples/{name}.rs"));
        let code = fs::read_to_string(path).unwrap();
        format!("#[allow(unused)] mod {name} {{ use crate::board as lcd; {code} }}\n")
    };
    let modules: String = macros.iter().map(module).collect();
    project.replace("src/main.rs", "// frame.clear", "frame.clear").replace(
        "src/main.rs",
        "#[esp_hal::main]",
        &format!("{modules}#[esp_hal::main]"),
    );
}

#[test]
#[ignore = "needs a compiler for RISC-V"]
fn the_p4_links_and_says_which_revisions_it_takes() {
    let project = Project::new("esp32-p4-function-ev");
    let image = fs::read(project.build()).unwrap();
    assert_has(
        &String::from_utf8_lossy(&image),
        &["revision 3.0 or later", "hardware revision is older"],
    );
    add_examples(&project, &["esp_dsi", "esp_dsi_video", "esp_dsi_bus"]);
    project.cargo("clippy", &["--", "-D", "warnings"]).ends(0);
}

#[test]
#[ignore = "needs Debian's compiler, and its source of the standard library"]
fn the_s3_boards_are_well_typed() {
    for board in [
        "waveshare-esp32-s3-touch-lcd-4.3",
        "waveshare-esp32-s3-touch-lcd-2.1",
        // No bundled ESP32 board has 4-wire SPI or a switched supply.
        "tests/specs/boards/esp-four-wire.toml",
    ] {
        let project = Project::new(board);
        add_examples(&project, &["esp_dpi"]);
        project.cargo("clippy", &["--", "-D", "warnings"]).ends(0);
    }
}

#[test]
#[ignore = "needs Debian's compiler, and its source of the standard library"]
fn an_imported_board_is_well_typed() {
    let scratch = Scratch::default();
    for case in ["display-panel.h", "esphome.yaml"] {
        let (file, board) = (root("tests/cases/boards").join(case), format!("{case}.toml"));
        scratch.run(PANEL, &["import", file.to_str().unwrap(), "-o", &board]).ends(0);
        let project = Project::new(scratch.path(&board).to_str().unwrap());
        project.cargo("clippy", &["--", "-D", "warnings"]).ends(0);
    }
}

#[test]
#[ignore = "needs Debian's compiler, and its source of the standard library"]
fn the_check_of_the_s3_can_fail() {
    let project = Project::new("waveshare-esp32-s3-touch-lcd-4.3");
    // The chip has no GPIO22 to GPIO25, which only esp-hal can tell of a program's own pin.
    project.replace("src/main.rs", "let mut display", "let _pin = p.GPIO22; let mut display");
    assert_has(&project.cargo("clippy", &[]).ends(101).err, &["no field `GPIO22`"]);
}
