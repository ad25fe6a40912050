//! The conditions of protocols, which may test what the agent knows.

use std::collections::HashMap;

use super::condition::Scope;
use super::formula::resolve_test;
use super::{AgentId, Condition, Formula, Logic, Model, ProtocolLine, Test};
use crate::syntax::ast::{self, Expression, ExpressionKind, FormulaKind};
use crate::syntax::{Code, Printout, Problem};

/// The distinct tests so far.
#[derive(Default)]
pub(super) struct Tests {
    pub list: Vec<Test>,
    indices: HashMap<Formula, usize>,
}

/// The error for a test that `agent` could not carry out, since its answer need not follow from what the agent sees.
fn not_its_own(scope: &Scope, agent: AgentId, written: &ast::Formula) -> Option<Problem> {
    let own = &scope.model.agents[agent].name;
    let (span, other) = match &written.kind {
        // An unknown agent has its own error.
        FormulaKind::Knows(name, _) if *scope.names.agents.get(&name.text)? == agent || name.text == *own => {
            return None;
        }
        FormulaKind::Knows(name, _) => (name.span, format!("`{name}`")),
        _ => (written.span, "a group".to_owned()),
    };
    let message = format!("the protocol of `{own}` can test only what `{own}` knows, not what {other} knows");
    Some(Problem::error(Code::MisplacedOperator, span, message).help(format!("put it inside `K({own}, ...)`")))
}

/// The `K`s that `expression` consists of, if it is one or joins nothing else. They count as one test, since "knows
/// the value of x" is one question, however many values there are.
pub(crate) fn tests_in(expression: &Expression) -> Option<Vec<&ast::Formula>> {
    let terms = match &expression.kind {
        ExpressionKind::And(terms) | ExpressionKind::Or(terms) => terms,
        _ => std::slice::from_ref(expression),
    };
    terms.iter().map(|term| if let ExpressionKind::Test(test) = &term.kind { Some(&**test) } else { None }).collect()
}

impl Tests {
    /// `expression` is the tests `written`, alone or joined by one connective.
    #[inline(never)]
    fn test(
        &mut self,
        scope: &mut Scope,
        agent: AgentId,
        expression: &Expression,
        written: &[&ast::Formula],
    ) -> Condition {
        let mut terms: Vec<Formula> = Vec::new();
        for term in written {
            let foreign = not_its_own(scope, agent, term);
            scope.problems.extend(foreign);
            terms.push(resolve_test(scope.model, scope.names, term, scope.problems));
        }
        let (formula, connective) = match expression.kind {
            ExpressionKind::And(_) => (Formula::And(terms), " and "),
            ExpressionKind::Or(_) => (Formula::Or(terms), " or "),
            _ => (terms.pop().unwrap_or(Formula::Constant(false)), ""),
        };
        let index = *self.indices.entry(formula.clone()).or_insert(self.list.len());
        if index == self.list.len() {
            let texts = written.iter().map(|term| Printout::new(Logic::Branching, term).text);
            self.list.push(Test {
                agent,
                formula,
                text: texts.collect::<Vec<String>>().join(connective),
                span: expression.span,
            });
        }
        Condition::Test(index)
    }

    /// As [`Scope::condition`], for the protocol of `agent`.
    pub fn condition(&mut self, scope: &mut Scope, agent: AgentId, expression: &Expression) -> Condition {
        if let Some(written) = tests_in(expression) {
            return self.test(scope, agent, expression, &written);
        }
        match &expression.kind {
            ExpressionKind::Not(operand) => Condition::Not(Box::new(self.condition(scope, agent, operand))),
            ExpressionKind::And(terms) => Condition::And(self.conditions(scope, agent, terms)),
            ExpressionKind::Or(terms) => Condition::Or(self.conditions(scope, agent, terms)),
            _ => scope.condition(expression),
        }
    }

    fn conditions(&mut self, scope: &mut Scope, agent: AgentId, terms: &[Expression]) -> Vec<Condition> {
        terms.iter().map(|term| self.condition(scope, agent, term)).collect()
    }
}

impl Model {
    /// The protocol lines that have the test with this index.
    pub(crate) fn lines_testing(&self, test: usize) -> impl Iterator<Item = &ProtocolLine> {
        self.agents[self.tests[test].agent].protocol.iter().filter(move |line| {
            let mut has_it = false;
            line.condition.walk(&mut |condition| has_it |= *condition == Condition::Test(test));
            has_it
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::model::{Condition, resolve};
    use crate::syntax::{Copies, Source, parse_file};

    #[test]
    fn equal_tests_of_one_agent_share_an_entry() {
        let text =
            "Agent P Actions = {a}; Protocol: K(P, p) and !K(P, !p) : {a}; K( P, (p) ) : {a}; end Protocol end Agent
            Agent Q Actions = {a}; Protocol: K(Q, p) : {a}; end Protocol end Agent
            Evaluation p if true; end Evaluation InitStates true; end InitStates";
        let source = Source { text: text.into(), copies: Copies::default() };
        let (model, _) = resolve(&parse_file(text).0, &source, &mut Vec::new());
        let tests: Vec<(usize, &str)> = model.tests.iter().map(|test| (test.agent, &*test.text)).collect();
        assert_eq!(tests, [(1, "K(P, p)"), (1, "K(P, !p)"), (2, "K(Q, p)")]);
        assert_eq!(model.agents[1].protocol[1].condition, Condition::Test(0));
    }
}
