//! What the commands `ispl` and `mcmas` share. It serves them alone, and may change with them.

mod abstraction;
mod arguments;
mod check;
mod constants;
mod diagnostics;
mod dot;
mod entries;
mod equilibrium;
mod evidence;
mod expand;
mod failure;
mod fmt;
mod graph;
mod help;
mod input;
mod lsp;
mod mcmas;
mod pick;
mod protocol;
mod simulate;
mod states;
mod terminal;
mod text;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use clap_complete::Shell;

use arguments::{Arguments, Command};
use check::Layout;
use failure::{BAD_INPUT, Outcome, conclude};

fn completions(shell: Shell) -> Outcome<()> {
    // The generator panics if it cannot write.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "ispl", &mut script);
    Ok(std::io::stdout().write_all(&script)?)
}

/// Whether a command line that could not be read has something like `--const n=3..12`.
fn names_a_range(words: &[OsString]) -> bool {
    words.windows(2).any(|pair| {
        let word = pair[1].to_string_lossy();
        (pair[0] == "--const" || word.starts_with("--const=")) && word.contains("..")
    })
}

fn refuse(error: &clap::Error, words: &[OsString]) -> ExitCode {
    let text = error.to_string();
    let message = text.trim_start_matches("error: ");
    // A script that asked for JSON gets its one object for a bad flag too.
    if error.use_stderr() && words.iter().any(|word| word == "--json") {
        let report = ispl_core::Report::from_error(message.split("\n\n").next().unwrap_or_default());
        let _ = check::print_json(&report, if names_a_range(words) { Layout::OneLine } else { Layout::Indented });
    }
    if error.use_stderr() && words.iter().any(|word| word.to_string_lossy().contains(text::is_control)) {
        diagnostics::complain(message);
        return ExitCode::from(BAD_INPUT);
    }
    error.exit()
}

/// Tools call MCMAS by the names of its downloads, such as `mcmas-linux64-1.3.0`.
fn is_mcmas(program: &OsString) -> bool {
    Path::new(program).file_name().is_some_and(|name| name.to_string_lossy().to_ascii_lowercase().starts_with("mcmas"))
}

#[doc(hidden)]
pub fn run_mcmas() -> ExitCode {
    mcmas::run(&std::env::args_os().skip(1).collect::<Vec<_>>())
}

#[doc(hidden)]
pub fn run_ispl() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().collect();
    // MCMAS's flags follow rules of their own, so clap must not see them.
    match &words[..] {
        [program, flags @ ..] if is_mcmas(program) => return mcmas::run(flags),
        [_, command, flags @ ..] if command == "mcmas" && flags != ["--help"] => return mcmas::run(flags),
        _ => {}
    }
    match Arguments::try_parse_from(&words).map(|arguments| arguments.command) {
        Ok(Command::Check(arguments)) => check::run(&arguments),
        Ok(Command::Abstract(arguments)) => conclude(abstraction::run(&arguments)),
        Ok(Command::Simulate(arguments)) => conclude(simulate::run(&arguments)),
        Ok(Command::Graph(arguments)) => conclude(graph::run(&arguments)),
        Ok(Command::Protocol(arguments)) => conclude(protocol::run(&arguments)),
        Ok(Command::Equilibrium(arguments)) => conclude(equilibrium::run(&arguments)),
        Ok(Command::Expand(arguments)) => conclude(expand::run(&arguments)),
        Ok(Command::Fmt(arguments)) => fmt::run(&arguments),
        Ok(Command::Lsp(arguments)) => lsp::run(&arguments),
        Ok(Command::Mcmas { arguments }) => mcmas::run(&arguments),
        Ok(Command::Completions { shell }) => conclude(completions(shell)),
        Err(error) => refuse(&error, &words),
    }
}
