//! The `panel` command.

fn main() -> std::process::ExitCode {
    panel_cli::main()
}
