//! The `ispl` command.

fn main() -> std::process::ExitCode {
    ispl_cli::run_ispl()
}
