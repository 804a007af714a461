//! The `panel` command, built where the tests can find it.

fn main() -> std::process::ExitCode {
    panel_cli::main()
}
