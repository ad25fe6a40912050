//! `ispl simulate`: commands from a person or a pipe, applied to a run.

mod command;
mod run;

use std::io::{BufRead, IsTerminal, Write, stdin, stdout};

use ispl_core::Budget;

use crate::arguments::Simulate;
use crate::diagnostics::complain;
use crate::failure::{Failure, Outcome};
use crate::terminal::Terminal;
use crate::text::printable;
use command::Command;
use run::Run;

fn converse(run: &mut Run, terminal: &Terminal) -> Outcome<()> {
    let is_person = stdin().is_terminal();
    if is_person {
        writeln!(stdout(), "Type a number to choose, or `help`.")?;
    }
    run.list()?;
    let mut lines = (1u64..).zip(stdin().lock().split(b'\n'));
    loop {
        if is_person {
            write!(stdout(), "> ")?;
            stdout().flush()?;
        }
        let Some((number, line)) = lines.next() else { return Ok(()) };
        let line = line.map_err(|error| format!("cannot read the commands: {error}"))?;
        let line = String::from_utf8_lossy(&line);
        let line = line.trim_start_matches('\u{feff}').trim();
        if line.is_empty() || line.starts_with("--") {
            continue;
        }
        if !is_person {
            writeln!(stdout(), "> {}", printable(line))?;
        }
        let outcome = match Command::parse(line) {
            Ok(Command::Quit) => return Ok(()),
            command => command.map_err(Failure::from).and_then(|command| run.obey(command)),
        };
        terminal.clear();
        match outcome {
            Err(Failure::Mistake(message)) if is_person => complain(&message),
            // The rest of a script would act on a state that its author did not mean.
            Err(Failure::Mistake(message)) => return Err(format!("line {number} of the commands: {message}").into()),
            other => other?,
        }
    }
}

pub fn run(arguments: &Simulate) -> Outcome<()> {
    if arguments.input.is_standard() && arguments.steps.is_none() {
        return Err("standard input carries the commands, so name a file, or give --steps".to_owned().into());
    }
    let terminal = Terminal::start();
    let mut options = arguments.remembering.applied_to(arguments.constants.options()?);
    options.formulae = Some(Vec::new());
    let checker = arguments.input.explore(&options, Budget::new(terminal.clone()), || terminal.clear())?;
    let mut run = Run::new(checker, arguments.seed, terminal.clone())?;
    match arguments.steps {
        Some(steps) => run.wander(if run.has_begun() { steps } else { steps.saturating_add(1) }),
        None => converse(&mut run, &terminal),
    }
}
