//! `ispl abstract`, and how `ispl check --abstract` reached a verdict.

use std::io::Write;

use ispl_core::{Abstraction, Checker, Method};

use crate::arguments::Abstract;
use crate::diagnostics::Sources;
use crate::failure::{Failure, Outcome};
use crate::terminal::Terminal;
use crate::text::{counted, paragraph};

pub fn run(arguments: &Abstract) -> Outcome<()> {
    let (source, terminal) = (arguments.input.read()?, Terminal::start());
    let options = arguments.remembering.applied_to(arguments.constants.options()?);
    let mut checker = Checker::new(&source, &options, arguments.limits.budget(&terminal));
    let text = if arguments.data { checker.abstract_data() } else { checker.abstract_variables() };
    terminal.clear();
    Sources { name: &arguments.input.name(), model: &source, formulae: &[] }.show(&checker.report().diagnostics);
    if checker.report().has_errors() {
        return Err(Failure::Shown);
    }
    Ok(std::io::stdout().write_all(text?.as_bytes())?)
}

/// The method, the rounds and the size of the last abstract model, in a few words.
pub fn summary(abstraction: &Abstraction) -> Option<String> {
    let (rounds, states) = (counted(abstraction.rounds.len(), "round"), abstraction.abstract_states.as_ref()?);
    Some(match abstraction.method {
        Method::Exact => format!("{rounds}, ending with every variable kept"),
        Method::Variables => format!("variable abstraction, {rounds}, {}", counted(states, "abstract state")),
        _ => format!("data abstraction, {rounds}, {}", counted(states, "abstract state")),
    })
}

/// Each round: its classes of values, and what came of it.
pub fn rounds(abstraction: &Abstraction) -> String {
    let mut text = String::new();
    for (number, round) in (1..).zip(&abstraction.rounds) {
        let noun = if round.model.is_some() { "abstract state" } else { "state" };
        text += &format!("  Round {number}: {}\n", counted(&round.abstract_states, noun));
        for variable in &round.variables {
            let classes: Vec<&str> = variable.classes.iter().map(|class| class.meaning.as_str()).collect();
            text += &paragraph(&format!("    {}: ", variable.name), &classes.join(" | "));
        }
        text += &paragraph("    ", &round.explanation);
    }
    text
}
