//! The variables of strategy logic: who shares each, and whom each temporal operator has follow which.

use std::collections::BTreeSet;
use std::convert::Infallible;

use super::names::Resolved;
use super::{AgentId, Formula, Group, Model, Names, Profile, Quantifier};
use crate::report::TemporalOperator;
use crate::syntax::ast::{self, FormulaKind, Name, Temporal};
use crate::syntax::operator::Operator;
use crate::syntax::{Code, Problem, Span};
use crate::text::listed;

/// A message names no more agents.
const MOST_NAMED: usize = 5;

/// The quantifiers and bindings around a subformula.
#[derive(Default)]
pub(super) struct StrategyScope<'a> {
    /// Outermost first, each with the agents that have been bound to it so far.
    variables: Vec<(&'a Name, BTreeSet<AgentId>)>,
    /// Outermost first, each with its variable's place.
    bindings: Vec<(AgentId, usize)>,
    /// The agents of all bindings so far, in scope or not.
    ever_bound: Vec<AgentId>,
}

impl<'a> StrategyScope<'a> {
    pub fn quantify(&mut self, variable: &'a Name) {
        self.variables.push((variable, BTreeSet::new()));
    }

    /// Ends the innermost quantifier's scope, and returns its sharers.
    pub fn end_quantifier(&mut self) -> Group {
        self.variables.pop().map(|(_, sharers)| sharers.into_iter().collect()).unwrap_or_default()
    }

    pub fn declares(&self, variable: &Name) -> bool {
        self.variables.iter().any(|(own, _)| own.text == variable.text)
    }

    fn index(&self, place: usize) -> usize {
        self.variables.len() - 1 - place
    }

    /// Begins a binding's scope, and returns the de Bruijn index of its variable.
    pub fn bind(&mut self, model: &Model, names: &Names, agent: AgentId, variable: &Name) -> Resolved<usize> {
        let Some(place) = self.variables.iter().rposition(|(own, _)| own.text == variable.text) else {
            let message = format!("no `<<{variable}>>` or `[[{variable}]]` stands before this");
            return Err(names.unknown(variable, message, self.variables.iter().map(|(own, _)| &own.text)));
        };
        // An Environment without actions needs no strategy, and constrains none.
        if !model.agents[agent].actions.is_empty() {
            self.variables[place].1.insert(agent);
        }
        self.bindings.push((agent, place));
        self.ever_bound.push(agent);
        Ok(self.index(place))
    }

    pub fn end_binding(&mut self) {
        self.bindings.pop();
    }

    /// The variable of each agent that has actions; or else those that have none.
    pub fn profile(&self, model: &Model) -> Result<Profile, Group> {
        let mut places: Vec<Option<usize>> = vec![None; model.agents.len()];
        for &(agent, place) in &self.bindings {
            places[agent] = Some(place);
        }
        let (mut profile, mut unbound) = (Profile::new(), Group::new());
        for (agent, place) in places.into_iter().enumerate() {
            match place {
                _ if model.agents[agent].actions.is_empty() => {}
                Some(place) => profile.push((agent, self.index(place))),
                None => unbound.push(agent),
            }
        }
        if unbound.is_empty() { Ok(profile) } else { Err(unbound) }
    }

    /// The error for a temporal operator at which `agents` follow no strategy.
    pub fn unbound(&self, model: &Model, agents: &[AgentId], tense: TemporalOperator, span: Span) -> Problem {
        let letter = Operator::Play(tense).facts().spelling.trim_matches(['$', 'f', 'g', ' ']);
        let mut named: Vec<String> = agents.iter().map(|&agent| format!("`{}`", model.agents[agent].name)).collect();
        if named.len() > MOST_NAMED {
            named.splice(MOST_NAMED - 1.., [format!("{} others", agents.len() + 1 - MOST_NAMED)]);
        }
        let verb = if agents.len() == 1 { "has" } else { "have" };
        let message = format!("`{letter}` needs a strategy for every agent, and {} {verb} none", listed(&named, "and"));
        let problem = Problem::error(Code::UnboundAgent, span, message);
        match agents.iter().find(|agent| !self.ever_bound.contains(agent)).map(|&agent| &model.agents[agent].name) {
            Some(name) => problem.help(format!("put `<<s>> ({name}, s)` or `[[s]] ({name}, s)` before it")),
            None => problem
                .help("a binding covers only the operand that follows it: put parentheses round all that it is for"),
        }
    }
}

/// The error for `<<g>>F p` as textbooks write ATL, if `formula` is that. Some agent must be unbound in it.
pub(super) fn textbook_atl(names: &Names, formula: &ast::Formula) -> Option<Problem> {
    let FormulaKind::Strategy(Quantifier::Exists, name, brackets, body) = &formula.kind else { return None };
    let FormulaKind::Play(goal) = &body.kind else { return None };
    let (what, atl) = if names.groups.contains_key(&name.text) {
        ("a group", format!("<{name}>"))
    } else {
        names.agents.get(&name.text).map(|_| ("an agent", format!("<{{{name}}}>")))?
    };
    let message = format!("`{name}` is {what}, but `<<{name}>>` names a strategy, and binds no agent to it");
    let problem = Problem::error(Code::UnboundAgent, Span { copy: formula.span.copy, ..*brackets }, message);
    // ATL allows parentheses only round `U`.
    let is_bare = matches!(goal, Temporal::Until(..)) || body.span.end == formula.span.end;
    let problem = if is_bare { problem.fix(*brackets, &atl) } else { problem };
    Some(problem.help(format!("for ATL, write `{atl}`, as in `{atl}F p`")))
}

impl Formula {
    /// For `[[x]] (P, x) (f -> g)`, with any number of such quantifiers and bindings, `<<x>> (P, x) f`.
    pub fn premise_for_some_strategies(&self) -> Option<Formula> {
        Some(match self {
            Self::Strategy(Quantifier::All, sharers, f) => {
                Self::Strategy(Quantifier::Exists, sharers.clone(), Box::new(f.premise_for_some_strategies()?))
            }
            Self::Binding(agent, index, f) => Self::Binding(*agent, *index, Box::new(f.premise_for_some_strategies()?)),
            Self::Implies(premise, _) => (**premise).clone(),
            _ => return None,
        })
    }

    /// The same with `agent` following the variable with this index, wherever no binding within it says otherwise.
    pub fn following(&self, agent: AgentId, index: usize) -> Formula {
        let inner = match self {
            Self::Binding(bound, ..) if *bound == agent => return self.clone(),
            Self::Strategy(..) => index + 1,
            _ => index,
        };
        let Ok(mut formula) = self.try_map(|operand| Ok::<_, Infallible>(operand.following(agent, inner)));
        if let Self::Play(profile, _) = &mut formula
            && let Some((_, own)) = profile.iter_mut().find(|(follower, _)| *follower == agent)
        {
            *own = index;
        }
        formula
    }

    /// That of a temporal operator of strategy logic. Any other has none.
    pub fn profile(&self) -> &[(AgentId, usize)] {
        if let Self::Play(profile, _) = self { profile } else { &[] }
    }

    /// Whether `test` passes the index of a free strategy variable of a temporal operator, or of a binding if these
    /// count. `depth` quantifiers stand around this part of the formula.
    fn uses(&self, depth: usize, with_bindings: bool, test: &dyn Fn(usize) -> bool) -> bool {
        let passes = |index: usize| index.checked_sub(depth).is_some_and(test);
        let inner = if matches!(self, Self::Strategy(..)) { depth + 1 } else { depth };
        self.profile().iter().any(|&(_, index)| passes(index))
            || with_bindings && matches!(self, Self::Binding(_, index, _) if passes(*index))
            || self.operands().into_iter().any(|operand| operand.uses(inner, with_bindings, test))
    }

    /// Whether its truth can depend on the strategy variable with this index.
    pub fn consults(&self, index: usize) -> bool {
        self.uses(0, false, &|free| free == index)
    }

    /// Whether its truth depends on no strategy that is chosen outside it.
    pub fn is_closed(&self) -> bool {
        !self.uses(0, false, &|_| true)
    }

    /// Whether it consults that variable or binds an agent to it.
    pub fn mentions(&self, index: usize) -> bool {
        self.uses(0, true, &|free| free == index)
    }

    /// Whether it mentions any strategy that is chosen outside it.
    pub fn has_free_variable(&self) -> bool {
        self.uses(0, true, &|_| true)
    }
}
