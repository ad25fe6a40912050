//! Nash equilibria, as ordinary formulae of strategy logic, and evidence on a profile that the caller picks.

use super::Checker;
use super::queries::Answer;
use crate::budget::unless_lean;
use crate::evidence::{Builder, Describer, Outline, Picks};
use crate::report::{AgentGoal, Evidence, QueryError, Severity, StrategyPick};
use crate::syntax::{one_line, plain_spelling};

/// `formula` on one line, as one operand.
fn operand(formula: &str) -> Option<String> {
    let text = one_line(formula).trim_end_matches(';').trim_end().to_owned();
    let mut depth: usize = 0;
    let mut outside = String::new();
    for sign in text.chars() {
        match sign {
            '(' => depth += 1,
            ')' => depth = depth.checked_sub(1)?,
            _ => {}
        }
        outside.push(if depth == 0 { sign } else { ' ' });
    }
    let mut words = outside.split(|sign: char| !sign.is_ascii_alphanumeric() && sign != '_');
    let is_joined = outside.contains("->") || words.any(|word| matches!(word, "and" | "or" | "U"));
    (depth == 0).then(|| if is_joined { format!("({text})") } else { text })
}

impl Checker {
    /// `formula` as an operand, if it speaks of the play once `profile` has bound every agent. `what` says what it is.
    fn about_plays(&self, profile: &str, formula: &str, what: &str) -> Answer<String> {
        let refuse = |why: &str| QueryError::new(format!("{what}: {why}"));
        let text = operand(formula).ok_or_else(|| refuse("its parentheses do not match"))?;
        if text.is_empty() {
            return Err(refuse("it is empty"));
        }
        let (property, report) = self.read_formula(&format!("{profile}{text}"), 0);
        let Some(property) = property else {
            let error = report.diagnostics.into_iter().find(|diagnostic| diagnostic.severity == Severity::Error);
            let parts = error.into_iter().flat_map(|error| [Some(error.message), error.help]).flatten();
            return Err(refuse(&parts.collect::<Vec<String>>().join("; ")));
        };
        // Past a quantifier and a binding for each agent.
        let mut body = &property.formula;
        for _ in 0..2 * self.acting_agents().count() {
            body = body.operands().first().copied().unwrap_or(body);
        }
        if body.is_closed() {
            return Err(refuse("no strategy can change it; speak of the play with `X`, `F`, `G` or `U`, as in `F p`"));
        }
        Ok(text)
    }

    fn acting_agents(&self) -> impl Iterator<Item = &String> {
        self.model.agents.iter().filter(|agent| !agent.actions.is_empty()).map(|agent| &agent.name)
    }

    /// The formula that asks whether there is a Nash equilibrium; or with a `property`, whether every one satisfies it.
    ///
    /// A profile is one if no agent misses its goal and could reach it by changing its own strategy. An agent without
    /// a goal, as the Environment usually is, is content with any profile, and one with several must be content about
    /// each, as with the rungs of a payoff. The model need not have been built.
    pub fn equilibrium_formula(&self, goals: &[AgentGoal], property: Option<&str>) -> Answer<String> {
        unless_lean()?;
        self.without_errors()?;
        // Whatever rules out strategy logic is no fault of a goal.
        self.property("<<x>> true")?;
        let acting = || self.acting_agents();
        let (open, close) = if property.is_some() { ("[[", "]]") } else { ("<<", ">>") };
        let quantifiers = acting().map(|agent| format!("{open}x_{agent}{close} "));
        let profile: String = quantifiers.chain(acting().map(|agent| format!("({agent}, x_{agent}) "))).collect();

        let mut contented: Vec<String> = Vec::new();
        for AgentGoal { agent, formula } in goals {
            let agent = plain_spelling(agent);
            if !acting().any(|name| *name == agent) {
                return Err(QueryError::new(format!("there is no agent `{agent}` that has actions")));
            }
            let goal = self.about_plays(&profile, formula, &format!("the goal of `{agent}`"))?;
            contented.push(format!("(<<y_{agent}>> ({agent}, y_{agent}) {goal} -> {goal})"));
        }
        let equilibrium = match &contented[..] {
            [] => return Err(QueryError::new("at least one agent needs a goal")),
            [only] => only.clone(),
            all => format!("({})", all.join(" and ")),
        };
        Ok(match property {
            Some(text) => format!("{profile}({equilibrium} -> {})", self.about_plays(&profile, text, "the property")?),
            None => format!("{profile}{equilibrium}"),
        })
    }

    /// As [`Checker::evidence`]. Where that tries one strategy of many, as for an equilibrium that does not exist, this
    /// tries the one that `picks` describe. A later pick overrules an earlier one.
    pub fn evidence_with(&mut self, formula: &str, picks: &[StrategyPick]) -> Answer<Evidence> {
        if picks.is_empty() {
            return self.evidence(formula);
        }
        unless_lean()?;
        let property = self.property(formula)?;
        self.explored()?;
        let outcome = self.outcome(&property.formula)?;
        let picks = Picks::new(&Describer { frame: &outcome.frame }, picks)?;
        let outline = Outline::new(&property);
        let evidence = Builder::new(&outcome.frame, &outline).picking(&picks).for_verdict(outcome.holds)?;
        picks.all_used()?;
        Ok(evidence)
    }
}
