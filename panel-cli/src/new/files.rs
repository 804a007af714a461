//! The files of a new project. Each is a template in which `@word@` is replaced.

use panel_spec::internal::model::{Board, Build};
use panel_spec::internal::spec::host::Hal;

use super::toolkit::{Toolkit, quoted};

/// What the project's `board.toml` is.
pub enum BoardFile {
    /// It extends this spec: a catalog name, or an absolute path.
    Extends(String),
    /// It has this text.
    Copy(String),
}

const SCHEMA_FILE: &str = "spec.schema.json";
/// Editors that use Taplo find the schema by a first line that starts so.
const SCHEMA_DIRECTIVE: &str = "#:schema ";

impl BoardFile {
    fn text(&self) -> String {
        let spec = match self {
            Self::Extends(base) => {
                &include_str!("templates/board.toml").replace("@base@", &quoted(base))
            }
            // A copy's own line would name a file that stays behind.
            Self::Copy(text) if text.starts_with(SCHEMA_DIRECTIVE) => {
                text.split_once('\n').map_or("", |(_, rest)| rest)
            }
            Self::Copy(text) => text,
        };
        format!("{SCHEMA_DIRECTIVE}./{SCHEMA_FILE}\n{spec}")
    }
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
    let Build { hal, hal_feature, support_feature, chip, target, .. } = &board.build;
    let templates = match hal {
        Hal::EmbassyStm32 => EMBASSY,
        Hal::EspHal => ESP,
    };
    let support = board.build.support_crate();
    let fill = |template: &str| {
        // Every second part is a word.
        let parts = template.split('@').enumerate().map(|(index, part)| match part {
            _ if index % 2 == 0 => part.into(),
            "name" => name.into(),
            "chip" => chip.clone(),
            "target" => target.clone(),
            "hal_feature" => hal_feature.clone(),
            "support_feature" => support_feature.clone(),
            "features" => format!("{:?}", board.build.features()),
            "support" => toolkit.source_of(&support),
            own_crate => toolkit.source_of(own_crate),
        });
        parts.collect::<String>()
    };
    let manifest =
        include_str!("templates/manifest.toml").replace("@dependencies@", templates.dependencies);
    let (mut config, mut build_script) =
        (fill(templates.runner), templates.build_script.to_owned());
    let mut files = Vec::new();
    if needs_espressifs_compiler(board) {
        config += include_str!("templates/esp/xtensa.toml");
        files.push(("rust-toolchain.toml", "[toolchain]\nchannel = \"esp\"\n".into()));
    }
    if board.build.has_second_core() {
        build_script = include_str!("templates/embassy/build_two_cores.rs").into();
        files.push(("second_core.x", include_str!("templates/embassy/second_core.x").into()));
    }
    files.extend([
        ("Cargo.toml", fill(&manifest)),
        ("board.toml", board_file.text()),
        (SCHEMA_FILE, format!("{}\n", crate::schema::schema())),
        ("build.rs", build_script),
        ("src/main.rs", templates.main.into()),
        (".cargo/config.toml", config),
        (".gitignore", "/target\n".into()),
    ]);
    files
}
