//! The `mcmas` launcher: `ispl mcmas` in a file of its own, which can be copied, renamed or linked to.

fn main() -> std::process::ExitCode {
    ispl_cli::run_mcmas()
}
