//! The modules of the macros, as files to check in.

use panel_import::error::{Error, error};
use panel_spec::internal::model::Panel;
use panel_spec::internal::{ModuleOptions, board_module, rust_module, source_text};

use super::{Caveats, notice, notice_for};

/// The name that a project of `panel new` has for its board's module.
const BOARD_MODULE: &str = "board";

/// The module of `panel!`.
pub(super) fn panel(panel: &Panel, caveats: &mut Caveats) -> String {
    if panel.sheet.board.is_some() {
        caveats.add(
            "This has only the panel, and leaves out the code that starts the board. \
             `--to rust-board` has both.",
        );
    }
    let module = source_text(rust_module(&ModuleOptions::default(), panel));
    format!("// {}\n\n{module}", notice(panel))
}

/// The module of `board!`.
pub(super) fn board(panel: Panel) -> Result<String, Error> {
    if panel.sheet.board.is_none() {
        return Err(error!(
            "{} is not a board, since it has no [board] with its pins",
            panel.title()
        )
        .help("`--to rust` gives the module of a panel")
        .help("`panel list` names the bundled boards"));
    }
    let notice = notice_for(panel.title());
    let module = board_module(&ModuleOptions::named(BOARD_MODULE), panel).map_err(|errors| {
        Error::new("the board has no code").help_lines(errors.into_iter().map(|it| it.message))
    })?;
    Ok(format!("// {notice}\n\n{}", source_text(module)))
}
