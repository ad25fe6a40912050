//! What `--pick` gives: the actions of the strategy that evidence tries, where it tries one of many.

use std::collections::BTreeSet;

use ispl_core::{
    Checker, Evidence, FormulaReport, Method, Proof, QueryError, State, StrategyPick, Value, plain_spelling,
};

#[derive(Clone)]
pub struct Pick {
    written: String,
    pub meant: StrategyPick,
}

/// The two sides of `=`, if each is one word.
fn sides(words: &[&str]) -> Option<(String, String)> {
    let text = words.join(" ");
    let (left, right) = text.split_once('=')?;
    let [left, right] = [left, right].map(str::trim);
    let is_word = |side: &str| !side.is_empty() && !side.contains([' ', '=', '<', '>', '!']);
    (is_word(left) && is_word(right)).then(|| (left.to_owned(), right.to_owned()))
}

fn value(text: &str) -> Value {
    match (text.parse(), text.parse()) {
        (Ok(truth), _) => Value::Boolean(truth),
        (_, Ok(number)) => Value::Integer(number),
        _ => Value::Name(plain_spelling(text)),
    }
}

/// `STRATEGY=ACTION`, perhaps with `if Agent.variable = value and ...`. A comma will do for `and`, as in evidence.
pub fn parse(text: &str) -> Result<Pick, String> {
    let spaced = text.replace(',', " and ");
    let words: Vec<&str> = spaced.split_whitespace().collect();
    let mut parts = words.splitn(2, |word| *word == "if");
    let (variable, action) = parts.next().and_then(sides).ok_or("expected STRATEGY=ACTION, as in x=wait")?;
    let mut situation = State::default();
    for term in parts.flat_map(|condition| condition.split(|word| *word == "and")) {
        let (name, given) = sides(term)
            .filter(|(name, _)| name.contains('.'))
            .ok_or("after `if`, expected values joined by `and`, as in Ann.n = 1 and Environment.open = true")?;
        if situation.0.insert(plain_spelling(&name), value(&given)).is_some() {
            return Err(format!("`{name}` is given two values"));
        }
    }
    Ok(Pick { written: text.to_owned(), meant: StrategyPick::new(variable, situation, action) })
}

/// The variables for which `evidence` tries one strategy of many.
pub fn tried(evidence: &Evidence) -> impl Iterator<Item = &String> {
    let instances = evidence.nodes.iter().flat_map(|node| &node.claims).filter(|claim| claim.proof == Proof::Instance);
    instances.filter_map(|claim| evidence.subformulae[claim.subformula].variable.as_ref())
}

/// The picks for one model, and what its formulae have made of them so far.
pub struct Picking<'a> {
    picks: &'a [Pick],
    is_used: Vec<bool>,
    /// By pick, why a formula had no use for it.
    refusals: Vec<Option<String>>,
    /// Whether a limit kept some formula from saying.
    is_cut_short: bool,
    /// The variables that could have been picked.
    variables: BTreeSet<String>,
}

impl<'a> Picking<'a> {
    pub fn new(picks: &'a [Pick]) -> Self {
        Self {
            picks,
            is_used: vec![false; picks.len()],
            refusals: vec![None; picks.len()],
            is_cut_short: false,
            variables: BTreeSet::new(),
        }
    }

    /// The evidence under as many of the picks as `formula` has use for. `evidence` is that under none.
    fn apply(&mut self, checker: &mut Checker, formula: &str, mut evidence: Evidence) -> Result<Evidence, QueryError> {
        let mut is_taken = vec![false; self.picks.len()];
        // One pick can lead the play to where another has a use, so each that is taken gives the others a new turn.
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for (index, pick) in self.picks.iter().enumerate() {
                if is_taken[index] || !tried(&evidence).any(|own| *own == plain_spelling(&pick.meant.variable)) {
                    continue;
                }
                let taken = self.picks.iter().enumerate().filter(|&(other, _)| other == index || is_taken[other]);
                match checker.evidence_with(formula, &taken.map(|(_, pick)| pick.meant.clone()).collect::<Vec<_>>()) {
                    Ok(found) => {
                        evidence = found;
                        is_taken[index] = true;
                        self.is_used[index] = true;
                        has_grown = true;
                    }
                    Err(error) if error.reason.is_some() => return Err(error),
                    Err(error) => self.refusals[index] = Some(error.message),
                }
            }
        }
        Ok(evidence)
    }

    /// Replaces the formula's evidence by that for the picked strategies.
    pub fn explain(&mut self, checker: &mut Checker, formula: &mut FormulaReport) {
        let Some(evidence) = formula.evidence.take() else {
            // Abstraction proves a formula without evidence, but never one of strategy logic.
            self.is_cut_short |= formula.abstraction.as_ref().is_none_or(|used| used.method == Method::None);
            return;
        };
        self.variables.extend(tried(&evidence).cloned());
        match self.apply(checker, &formula.text, evidence) {
            Ok(evidence) => formula.evidence = Some(evidence),
            Err(error) => (formula.note, self.is_cut_short) = (Some(format!("no evidence: {}", error.message)), true),
        }
    }

    /// Once every formula has been explained, the error for the first pick that none had use for.
    pub fn unused(&self) -> Option<String> {
        if self.is_cut_short {
            return None;
        }
        let index = self.is_used.iter().position(|is_used| !is_used)?;
        let Pick { written, meant: StrategyPick { variable, .. } } = &self.picks[index];
        let why = self.refusals[index].clone().unwrap_or_else(|| {
            let others: Vec<String> = self.variables.iter().map(|other| format!("`{other}`")).collect();
            let advice = if others.is_empty() {
                "only a false `<<x>>` or a true `[[x]]` with a choice of actions leaves one, and not that of a deviation".to_owned()
            } else {
                format!("you can pick {}, but not that of a deviation", others.join(", "))
            };
            format!("no formula's evidence leaves a strategy `{variable}` to pick; {advice}")
        });
        Some(format!("--pick `{written}`: {why}"))
    }
}
