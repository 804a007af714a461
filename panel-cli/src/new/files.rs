//! The files of a new project. Each is a template in which `@word@` is replaced.

use panel_spec::__private::model::{Board, Build};
use panel_spec::__private::spec::host::Hal;

use super::toolkit::{Toolkit, quoted};

/// What the project's `board.toml` is.
pub enum BoardFile {
    /// It extends this spec: a catalog name, or an absolute path.
    Extends(String),
    /// It has this text.
    Copy(String),
}

/// The templates that differ between the HALs.
struct Templates {
    dependencies: &'static str,
    build_script: &'static str,
    runner: &'static str,
    main: &'static str,
}

const EMBASSY: Templates = Templates {
    dependencies: include_str!("templates/embassy/dependencies.toml"),
    build_script: include_str!("templates/embassy/build.rs"),
    runner: include_str!("templates/embassy/config.toml"),
    main: include_str!("templates/embassy/main.rs"),
};

const ESP: Templates = Templates {
    dependencies: include_str!("templates/esp/dependencies.toml"),
    build_script: include_str!("templates/esp/build.rs"),
    runner: include_str!("templates/esp/config.toml"),
    main: include_str!("templates/esp/main.rs"),
};

pub(super) fn support_crate(board: &Board) -> String {
    format!("panel-{}", board.build.hal.word())
}

/// Rust's own releases cannot compile for Xtensa.
pub(super) fn needs_espressifs_compiler(board: &Board) -> bool {
    board.build.target.starts_with("xtensa")
}

/// Each file's path in the project, and its text.
pub(super) fn all(
    name: &str,
    board: &Board,
    board_file: &BoardFile,
    toolkit: &Toolkit,
) -> Vec<(&'static str, String)> {
    let Build { hal, hal_feature, support_feature, chip, target } = &board.build;
    let templates = match hal {
        Hal::EmbassyStm32 => EMBASSY,
        Hal::EspHal => ESP,
    };
    let support = support_crate(board);
    let fill = |template: &str| {
        // Every second part is a word.
        let parts = template.split('@').enumerate().map(|(index, part)| match part {
            _ if index % 2 == 0 => part.into(),
            "name" => name.into(),
            "chip" => chip.clone(),
            "target" => target.clone(),
            "hal_feature" => hal_feature.clone(),
            "support_feature" => support_feature.clone(),
            "flash_feature" if has_choice_of_banks(chip) => {
                ", \"embassy-stm32/single-bank\"".into()
            }
            "flash_feature" => String::new(),
            "support" => toolkit.source_of(&support),
            own_crate => toolkit.source_of(own_crate),
        });
        parts.collect::<String>()
    };
    let manifest =
        include_str!("templates/manifest.toml").replace("@dependencies@", templates.dependencies);
    let (mut config, mut toolchain) = (fill(templates.runner), None);
    if needs_espressifs_compiler(board) {
        config += include_str!("templates/esp/xtensa.toml");
        toolchain = Some(("rust-toolchain.toml", "[toolchain]\nchannel = \"esp\"\n".into()));
    }
    let spec = match board_file {
        BoardFile::Extends(base) => {
            include_str!("templates/board.toml").replace("@base@", &quoted(base))
        }
        BoardFile::Copy(text) => text.clone(),
    };
    let files = [
        ("Cargo.toml", fill(&manifest)),
        ("board.toml", spec),
        ("build.rs", templates.build_script.into()),
        ("src/main.rs", templates.main.into()),
        (".cargo/config.toml", config),
        (".gitignore", "/target\n".into()),
    ];
    files.into_iter().chain(toolchain).collect()
}

/// Whether the chip's flash can be one bank or two, which embassy has to be told. ST ships it as
/// one.
fn has_choice_of_banks(chip: &str) -> bool {
    chip.starts_with("STM32F769") || (chip.starts_with("STM32F4") && chip.ends_with('G'))
}
