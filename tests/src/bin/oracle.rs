//! The long runs against the oracle: `oracle [--abstract] [CASES [SEED]]`. Prints what the cases covered, or a shrunk file.

use std::process::ExitCode;

use ispl_tests::{abstraction, agreement};

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1).peekable();
    let abstracting = arguments.next_if_eq("--abstract").is_some();
    let cases = arguments.next().map_or(Ok(100_000), |text| text.parse());
    let seed = arguments.next().map_or(Ok(1), |text| text.parse());
    let (Ok(cases), Ok(seed), None) = (cases, seed, arguments.next()) else {
        eprintln!("usage: scripts/oracle [--abstract] [CASES [SEED]]");
        return ExitCode::from(2);
    };
    let outcome = match abstracting {
        true => abstraction::run(cases, seed).map(|tally| tally.to_string()),
        false => agreement::run(cases, seed).map(|tally| tally.to_string()),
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
