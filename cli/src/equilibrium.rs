//! `ispl equilibrium`: the formula that asks about a model's Nash equilibria.

use std::io::Write;

use ispl_core::{AgentGoal, Budget, Checker};

use crate::arguments::Equilibrium;
use crate::diagnostics::Sources;
use crate::failure::{Failure, Outcome};
use crate::text::printable;

/// `AGENT=FORMULA`
pub fn goal(text: &str) -> Result<AgentGoal, &'static str> {
    match text.split_once('=').map(|(agent, formula)| (agent.trim(), formula)) {
        Some((agent, formula)) if !agent.is_empty() && !agent.contains([' ', '.']) => {
            Ok(AgentGoal::new(agent, formula))
        }
        _ => Err("expected AGENT=FORMULA, as in 'Ann=F ann_wins'"),
    }
}

pub fn run(arguments: &Equilibrium) -> Outcome<()> {
    let source = arguments.input.read()?;
    let mut options = arguments.remembering.applied_to(arguments.constants.options()?);
    // The file's own formulae play no part, so a mistake in one does not matter.
    options.formulae = Some(Vec::new());
    let checker = Checker::new(&source, &options, Budget::default());
    if checker.report().has_errors() {
        Sources { name: &arguments.input.name(), model: &source, formulae: &[] }.show(&checker.report().diagnostics);
        return Err(Failure::Shown);
    }
    let formula = checker.equilibrium_formula(&arguments.goals, arguments.every.as_deref())?;
    Ok(writeln!(std::io::stdout(), "{}", printable(&formula))?)
}
