//! The long runs against the oracle: `oracle [--abstract | --templates | --recall | --strategies] [CASES [SEED]]`.
//! Prints what the cases covered, or a shrunk file.

use std::process::ExitCode;

use ispl_tests::{abstraction, agreement, recall, strategies, templates};

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1).peekable();
    let mode =
        arguments.next_if(|word| ["--abstract", "--templates", "--recall", "--strategies"].contains(&word.as_str()));
    let cases = arguments.next().map_or(Ok(100_000), |text| text.parse());
    let seed = arguments.next().map_or(Ok(1), |text| text.parse());
    let (Ok(cases), Ok(seed), None) = (cases, seed, arguments.next()) else {
        eprintln!("usage: scripts/oracle [--abstract | --templates | --recall | --strategies] [CASES [SEED]]");
        return ExitCode::from(2);
    };
    let outcome = match mode.as_deref() {
        Some("--abstract") => abstraction::run(cases, seed).map(|tally| tally.to_string()),
        Some("--recall") => recall::run(cases, seed).map(|tally| tally.to_string()),
        Some("--strategies") => strategies::run(cases, seed).map(|tally| tally.to_string()),
        Some(_) => templates::run(cases, seed).map(|tally| tally.to_string()),
        None => agreement::run(cases, seed).map(|tally| tally.to_string()),
    };
    match outcome {
        Ok(tally) => {
            print!("{tally}");
            ExitCode::SUCCESS
        }
        Err(failure) => {
            print!("{failure:?}");
            ExitCode::FAILURE
        }
    }
}
