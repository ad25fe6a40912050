//! The long run against the oracle: `oracle [CASES [SEED]]`. Prints what the cases covered, or a shrunk file.

use std::process::ExitCode;

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let cases = arguments.next().map_or(Ok(100_000), |text| text.parse());
    let seed = arguments.next().map_or(Ok(1), |text| text.parse());
    let (Ok(cases), Ok(seed), None) = (cases, seed, arguments.next()) else {
        eprintln!("usage: scripts/oracle [CASES [SEED]]");
        return ExitCode::from(2);
    };
    match ispl_tests::agreement::run(cases, seed) {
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
