//! `ispl mcmas`: the output of MCMAS 1.3.0, for tools that scrape it. Every line and its order are part of the interface.

mod dialogue;
mod flags;
mod layout;
mod process;
mod reading;
mod session;
mod strategies;
mod trace;
mod verdicts;

use std::ffi::OsString;
use std::io::{Write, stderr, stdout};
use std::process::ExitCode;

use ispl_core::{Budget, Checker, Options};

use crate::failure::{Failure, Outcome};
use crate::text::printable;
use flags::Flags;
use layout::Layout;
use process::Meter;
use session::Session;

const BAD_FLAG: u8 = 1;
/// MCMAS exits with the number of the signal, and it aborts when it runs out of memory.
const ABORTED: u8 = 6;
const REJECTED: u8 = 255;

fn say(text: &str) -> Outcome<()> {
    let mut out = stdout().lock();
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}

/// As many lines as MCMAS's own, for tools that skip them by count.
fn banner() -> String {
    let (stars, version) = ("*".repeat(72), env!("CARGO_PKG_VERSION"));
    format!(
        "{stars}\n          ISPL Playground {version}, standing in for MCMAS v1.3.0\n\n \
         This is not MCMAS. It takes the same flags and prints its results in\n \
         the same form, with exact counts of states.\n\n \
         For explanations of the verdicts, run: ispl check --evidence FILE\n \
         For everything else, run: ispl --help\n{stars}\n\n"
    )
}

fn check_file(flags: &Flags) -> Outcome<u8> {
    let meter = Meter::start();
    if !flags.quiet {
        let words: Vec<String> = std::env::args_os().map(|word| printable(&word.to_string_lossy())).collect();
        say(&format!("{}Command line: {}\n\n", banner(), words.join(" ")))?;
    }
    let Ok(bytes) = std::fs::read(&flags.file) else {
        let _ = writeln!(stderr(), "cannot open {}", flags.name());
        return Ok(0);
    };
    let source = ispl_core::decode(&bytes);
    let mut options = Options::default();
    (options.atlk, options.uniform) = (flags.atlk, flags.uniform);
    options.constants.clone_from(&flags.constants);
    let mut checker = Checker::new(&source, &options, Budget::new(meter.clone()));
    let Some(reading) = reading::announce(&checker, &source, flags)? else { return Ok(REJECTED) };
    let model = checker.model()?;
    if flags.uniform
        && let Some(name) = &flags.uniform_group
    {
        if !model.groups.iter().any(|group| group.name == *name) {
            say(&format!("Group name {} is not defined.\n", printable(name)))?;
            return Ok(REJECTED);
        }
        options.uniform_group = Some(name.clone());
        checker = Checker::new(&source, &options, Budget::new(meter.clone()));
    }
    let layout = Layout::new(&model, &reading.obsvars);
    let mut session = Session { checker, flags, layout, has_fairness: model.has_fairness };
    if flags.simulate {
        dialogue::simulate(&mut session)?;
    } else {
        session.verify(&source, &reading.formulae, &meter)?;
    }
    Ok(0)
}

pub fn run(words: &[OsString]) -> ExitCode {
    process::catch_signals();
    let outcome = match Flags::parse(words) {
        Ok(flags) => check_file(&flags),
        Err(message) if words.is_empty() => say(&(banner() + &message)).map(|()| BAD_FLAG),
        Err(message) => say(&message).map(|()| BAD_FLAG),
    };
    ExitCode::from(outcome.unwrap_or_else(|failure: Failure| if failure.report() == 0 { 0 } else { ABORTED }))
}
