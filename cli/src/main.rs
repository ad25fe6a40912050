//! The `ispl` command.

mod arguments;
mod check;
mod diagnostics;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};

fn main() -> ExitCode {
    match Arguments::try_parse() {
        Ok(Arguments { command: Command::Check(arguments) }) => check::run(&arguments),
        Err(error) => {
            // A script that asked for JSON gets its one object for a bad flag too.
            if error.use_stderr() && std::env::args_os().any(|argument| argument == "--json") {
                let text = error.to_string();
                let summary = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
                check::print_json(&ispl_core::Report::from_error(summary));
            }
            error.exit()
        }
    }
}
