//! Takes out of an expanded file what expansion left there and MCMAS refuses: `true` and `false` as conditions,
//! numbers outside a variable's range, and lines without an assignment. No verdict changes.

use std::collections::HashMap;

use super::expression::connect;
use super::number::Number;
use super::plain_formula::simplify_test;
use crate::syntax::Span;
use crate::syntax::ast::{
    Agent, Arithmetic, Assignment, Comparison, Declaration, Domain, EvolutionLine, Expression, ExpressionKind as Node,
    File, Name, Proposition, ProtocolLine, Semantics,
};

const UNUSED: &str = "unused";

fn node(kind: Node) -> Expression {
    Expression { kind, span: Span::default() }
}

fn truth(condition: &Expression) -> Option<bool> {
    if let Node::Boolean(value) = condition.kind { Some(value) } else { None }
}

/// That the variable, written as `variable`, has the first of its values.
fn first_value(variable: Node, declaration: &Declaration) -> Option<Expression> {
    let value = match &declaration.domain {
        Domain::Boolean => Node::Boolean(true),
        Domain::Enumeration(values) => Node::Name(values.first()?.clone()),
        Domain::Range(low, _) => Node::Integer(*low),
        Domain::Bounds(_) => return None,
    };
    Some(node(Node::Compare(Comparison::Equal, Box::new(node(variable)), Box::new(node(value)))))
}

/// MCMAS wants a variable in each agent and a proposition in each file, and a constant condition needs a variable to
/// be spelt with. One with a single value adds no state.
pub(super) fn fill_empty_sections(file: &mut File) {
    let values = file.agents.iter().flat_map(|agent| &agent.obsvars).flat_map(|public| match &public.domain {
        Domain::Enumeration(values) => &values[..],
        _ => &[],
    });
    let longest = values.map(|value| &value.text).filter(|text| text.starts_with(UNUSED)).max_by_key(|text| text.len());
    let name = Name::new(longest.map_or(UNUSED.to_owned(), |taken| format!("{taken}_")), Span::default());
    for agent in file.agents.iter_mut().filter(|agent| agent.variables().next().is_none()) {
        let has_condition = agent.red.is_some() || agent.protocol.iter().any(|line| line.condition.is_some());
        if agent.name.text != "Environment" || has_condition {
            let domain = Domain::Enumeration(vec![Name::new("nothing", name.span)].into());
            agent.vars.push(Vec::new(), Declaration { name: name.clone(), domain, span: name.span });
        }
    }
    if file.propositions.is_empty() {
        file.propositions.push(Vec::new(), Proposition { name, condition: node(Node::Boolean(true)) });
    }
}

/// Where conditions stand: in an agent, or outside them all.
pub(super) struct Place<'a> {
    /// By agent and variable.
    ranges: &'a HashMap<(&'a str, &'a str), (i64, i64)>,
    agent: &'a str,
    /// Any comparison that may stand here, from which to make one that always or never holds.
    witness: Option<Expression>,
}

/// The ranges of a file's integer variables, for [`Place`].
pub(super) fn ranges(file: &File) -> HashMap<(&str, &str), (i64, i64)> {
    let mut ranges: HashMap<(&str, &str), (i64, i64)> = HashMap::new();
    for agent in &file.agents {
        for declaration in agent.variables() {
            if let Domain::Range(low, high) = declaration.domain {
                ranges.entry((&agent.name.text, &declaration.name.text)).or_insert((low, high));
            }
        }
    }
    ranges
}

impl<'a> Place<'a> {
    pub fn within(agent: &'a Agent, ranges: &'a HashMap<(&str, &str), (i64, i64)>) -> Self {
        let witness = agent.variables().next().and_then(|own| first_value(Node::Name(own.name.clone()), own));
        Self { ranges, agent: &agent.name.text, witness }
    }

    pub fn outside(file: &File, ranges: &'a HashMap<(&str, &str), (i64, i64)>) -> Self {
        let witness = file.agents.iter().find_map(|agent| {
            let first = agent.variables().next()?;
            first_value(Node::Qualified(agent.name.clone(), first.name.clone()), first)
        });
        Self { ranges, agent: "", witness }
    }

    /// The variable's lowest value and the number, if that is a literal outside its range.
    fn beyond_range(&self, variable: &Node, number: &Expression) -> Option<(Number, Number)> {
        let key: (&str, &str) = match variable {
            Node::Name(name) => (self.agent, &name.text),
            Node::Qualified(agent, name) => (&agent.text, &name.text),
            _ => return None,
        };
        let (&(low, high), Node::Integer(value) | Node::Computed(value)) = (self.ranges.get(&key)?, &number.kind)
        else {
            return None;
        };
        (!(low..=high).contains(value)).then(|| (low.into(), (*value).into()))
    }

    /// `true`, `false`, or a condition with neither in it.
    fn simplified(&self, condition: &Expression) -> Expression {
        match &condition.kind {
            Node::Not(operand) => {
                let operand = self.simplified(operand);
                node(truth(&operand).map_or_else(|| Node::Not(Box::new(operand)), |value| Node::Boolean(!value)))
            }
            Node::And(terms) | Node::Or(terms) => {
                let is_and = matches!(condition.kind, Node::And(_));
                let mut terms: Vec<Expression> = terms.iter().map(|term| self.simplified(term)).collect();
                if terms.iter().any(|term| truth(term) == Some(!is_and)) {
                    return node(Node::Boolean(!is_and));
                }
                terms.retain(|term| truth(term).is_none());
                connect(is_and, terms, condition.span)
            }
            Node::Compare(op, left, right) => {
                let reversed = || self.beyond_range(&right.kind, left).map(|(variable, number)| (number, variable));
                match self.beyond_range(&left.kind, right).or_else(reversed) {
                    Some((left, right)) => node(Node::Boolean(left.compare(*op, right))),
                    None => condition.clone(),
                }
            }
            Node::Test(test) => {
                let mut test = test.clone();
                simplify_test(&mut test);
                node(Node::Test(test))
            }
            _ => condition.clone(),
        }
    }

    /// A simplified condition, with `true` or `false` spelt in comparisons if there is any to use.
    fn spelt(&self, condition: Expression) -> Expression {
        let (Some(value), Some(witness)) = (truth(&condition), &self.witness) else { return condition };
        let both = vec![witness.clone(), node(Node::Not(Box::new(witness.clone())))];
        node(if value { Node::Or(both) } else { Node::And(both) })
    }

    pub fn never_holds(&self, condition: &Expression) -> bool {
        truth(&self.simplified(condition)) == Some(false)
    }

    pub fn condition(&self, condition: &Expression) -> Expression {
        self.spelt(self.simplified(condition))
    }

    pub fn protocol(&self, written: &[ProtocolLine]) -> Vec<ProtocolLine> {
        let simplified = |line: &ProtocolLine| ProtocolLine {
            condition: line.condition.as_ref().map(|condition| self.simplified(condition)),
            ..line.clone()
        };
        let is = |line: &ProtocolLine, value: bool| line.condition.as_ref().and_then(truth) == Some(value);
        let (mut never, mut lines): (Vec<ProtocolLine>, Vec<ProtocolLine>) =
            written.iter().map(simplified).partition(|line| is(line, false));
        if lines.iter().any(|line| is(line, true)) {
            lines.retain(|line| line.condition.is_some());
        }
        if let Some(first) = lines.first()
            && lines.iter().all(|line| is(line, true))
        {
            let actions: Vec<Name> = lines.iter().flat_map(|line| line.actions.iter().cloned()).collect();
            return vec![ProtocolLine { condition: None, actions: actions.into(), span: first.span }];
        }
        // An Environment with no line at all could take any action.
        if lines.is_empty() {
            lines.extend(never.pop());
        }
        lines
            .into_iter()
            .map(|line| ProtocolLine { condition: line.condition.map(|c| self.spelt(c)), ..line })
            .collect()
    }

    /// A value outside the range blocks its line, where a literal there would be an error.
    fn assignment(&self, assignment: &Assignment) -> Assignment {
        let mut assignment = assignment.clone();
        if self.beyond_range(&Node::Name(assignment.target.clone()), &assignment.value).is_some() {
            let zero = vec![(Arithmetic::Add, node(Node::Integer(0)))];
            assignment.value = node(Node::Arithmetic(Box::new(assignment.value), zero));
        }
        assignment
    }

    pub fn evolution(&self, agent: &Agent, semantics: Semantics) -> Vec<EvolutionLine> {
        let unchanged = |own: &Declaration| Assignment {
            target: own.name.clone(),
            value: node(Node::Name(own.name.clone())),
            span: own.span,
        };
        let idle: Vec<Assignment> = agent.variables().take(1).map(unchanged).collect();
        let mut lines: Vec<EvolutionLine> = Vec::new();
        for line in &agent.evolution {
            let condition = self.simplified(&line.condition);
            let mut assignments: Vec<Assignment> = line.assignments.iter().map(|a| self.assignment(a)).collect();
            // Under SingleAssignment a line without a variable competes with no other.
            if assignments.is_empty() && semantics == Semantics::MultiAssignment {
                assignments.clone_from(&idle);
            }
            if !assignments.is_empty() && truth(&condition) != Some(false) {
                lines.push(EvolutionLine {
                    assignments,
                    looped: None,
                    condition: self.spelt(condition),
                    span: line.span,
                });
            }
        }
        if lines.is_empty() && !idle.is_empty() && self.agent != "Environment" {
            let condition = self.spelt(node(Node::Boolean(false)));
            lines.push(EvolutionLine { assignments: idle, looped: None, condition, span: Span::default() });
        }
        lines
    }
}
