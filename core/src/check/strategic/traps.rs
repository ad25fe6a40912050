//! Where strategy logic means something other than its writer is likely to think.

use super::super::Frame;
use super::once;
use crate::budget::Budgeted;
use crate::model::{Formula, Property, Quantifier};
use crate::symbolic::nondeterminism;
use crate::syntax::{Code, Problem, Span};
use crate::text::listed;

fn has_play(formula: &Formula) -> bool {
    matches!(formula, Formula::Play(..)) || formula.operands().into_iter().any(has_play)
}

impl Frame {
    fn no_strategy(&self, quantifier: Quantifier, sharers: &[usize], span: Span) -> Problem {
        let model = &self.system.encoding.model;
        let names: Vec<String> = sharers.iter().map(|&agent| format!("`{}`", model.agents[agent].name)).collect();
        let message = format!(
            "there is no strategy that {} could share, so this is {}",
            listed(&names, "and"),
            quantifier == Quantifier::All
        );
        let help = "in some states that their views link, no action of one name is enabled for all of them";
        Problem::warning(Code::NoStrategy, span, message).help(help)
    }

    /// The warnings about the plays of any formula, at one of its temporal operators.
    fn play_traps(&self, span: Span) -> Budgeted<Vec<Problem>> {
        let mut found: Vec<Problem> = Vec::new();
        if let Some(cause) = once(&self.strategic.nondeterminism, || nondeterminism(&self.system))? {
            let message = format!("a joint action can have several successors: {cause}");
            found.push(Problem::warning(Code::Nondeterminism, span, message).help(
                "strategies do not choose among them: `X`, `F` and `U` ask for some successor, even under `[[x]]`, and \
                 `G` for all; let the Environment choose by an action instead",
            ));
        }
        if !self.fairness.is_empty() {
            let help = "`Fairness` only removes the states from which no fair path starts; state what must be fair in \
                the formula, as in `G F p -> f`";
            found
                .push(Problem::warning(Code::UnfairPlays, span, "the plays of strategies need not be fair").help(help));
        }
        Ok(found)
    }

    pub fn strategy_traps(&self, property: &Property) -> Budgeted<Vec<Problem>> {
        let (mut found, mut first_play) = (Vec::new(), None);
        let mut pending: Vec<&Formula> = vec![&property.formula];
        for &span in &property.places.written {
            let Some(part) = pending.pop() else { break };
            pending.extend(part.operands().into_iter().rev());
            match part {
                Formula::Strategy(quantifier, sharers, _) if !self.player(sharers)?.has_strategy => {
                    found.push(self.no_strategy(*quantifier, sharers, span));
                }
                // One is enough, since the others of its profile are idle for the same reason.
                Formula::Strategy(_, sharers, f) if found.is_empty() && !sharers.is_empty() && !has_play(f) => {
                    let message = "this strategy makes no difference, since no `X`, `F`, `G` or `U` follows it";
                    let help = "`AF`, `EX`, `<g>F` and the like range over the whole model; for the play, write `F p`";
                    found.push(Problem::warning(Code::IdleStrategy, span, message).help(help));
                }
                Formula::Play(..) => first_play = first_play.or(Some(span)),
                _ => {}
            }
        }
        if let Some(span) = first_play {
            found.extend(self.play_traps(span)?);
        }
        Ok(found)
    }
}
