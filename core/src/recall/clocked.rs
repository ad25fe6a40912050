//! A file with `Recall = Clock` as one without: the clock is a variable that all see, and each test is what it came to.

use super::synthesis::{Case, compare, connect, name, node, within};
use super::unfolding::Unfolding;
use crate::model::{Arithmetic, Comparison, Condition, Domain, ENVIRONMENT, Model, Semantics, tests_in};
use crate::syntax::Span;
use crate::syntax::ast::{
    self, Agent, Assignment, Declaration, EvolutionLine, Expression, ExpressionKind as Node, File,
};

/// A name that no variable or value has.
fn clock_name(model: &Model) -> String {
    let is_taken = |text: &str| {
        model.variables.iter().any(|variable| {
            variable.name == text
                || matches!(&variable.domain, Domain::Enumeration(values) if values.iter().any(|v| v == text))
        })
    };
    let mut text = "clock".to_owned();
    while is_taken(&text) {
        text.push('_');
    }
    text
}

/// Replaces each test in `condition` by the next of `conditions`.
fn replace_tests(condition: &mut Expression, conditions: &mut dyn Iterator<Item = Expression>) {
    let is_test = tests_in(condition).is_some();
    match &mut condition.kind {
        kind if is_test => *kind = conditions.next().map_or(Node::Boolean(false), |next| next.kind),
        Node::Not(operand) => replace_tests(operand, conditions),
        Node::And(terms) | Node::Or(terms) => terms.iter_mut().for_each(|term| replace_tests(term, conditions)),
        _ => {}
    }
}

/// The Environment's lines, with the clock going on in every step.
fn ticking(lines: &[EvolutionLine], clock: &str, unfolding: &Unfolding, semantics: Semantics) -> Vec<EvolutionLine> {
    let (now, last) = (node(Node::Name(name(clock))), unfolding.layers.len() as i64 - 1);
    let next = Node::Arithmetic(Box::new(now.clone()), vec![(Arithmetic::Add, node(Node::Integer(1)))]);
    let ticks = [(Comparison::Less, next), (Comparison::Equal, Node::Integer(unfolding.loop_start as i64))];
    let with_tick = |line: &EvolutionLine| {
        ticks.clone().map(|(op, value)| {
            let tick = Assignment { target: name(clock), value: node(value), span: line.span };
            EvolutionLine {
                assignments: [&line.assignments[..], &[tick]].concat(),
                condition: connect(true, vec![line.condition.clone(), compare(op, &now, Node::Integer(last))]),
                ..line.clone()
            }
        })
    };
    let alone = |condition| EvolutionLine { assignments: Vec::new(), looped: None, condition, span: Span::default() };
    match semantics {
        Semantics::SingleAssignment => [lines, &with_tick(&alone(node(Node::Boolean(true))))].concat(),
        // One line fires in a step, so each must tick, and so must one for when none is enabled.
        Semantics::MultiAssignment => {
            let disabled = lines.iter().map(|line| node(Node::Not(Box::new(line.condition.clone()))));
            lines.iter().chain([&alone(connect(true, disabled.collect()))]).flat_map(with_tick).collect()
        }
    }
}

/// `file` is the expanded text of `model`, and `cases` are those of each of its tests.
pub(crate) fn with_clock(mut file: File, model: &Model, unfolding: &Unfolding, cases: &[Vec<Case>]) -> File {
    let (clock, environment) = (clock_name(model), name(&model.agents[ENVIRONMENT].name));
    let (shared, last) = (node(Node::Qualified(environment.clone(), name(&clock))), unfolding.layers.len() as i64 - 1);
    if file.agents.len() < model.agents.len() {
        let absent = Agent { name: environment, ..Agent::default() };
        file.agents = [&[absent], &file.agents[..]].concat().into();
    }
    for (id, (written, agent)) in file.agents.iter_mut().zip(&model.agents).enumerate() {
        let now = if id == ENVIRONMENT { node(Node::Name(name(&clock))) } else { shared.clone() };
        let timed = |case: &Case| {
            let stretch = within(&now, (case.from as i64, case.to as i64), (0, last));
            let condition = case.condition.clone();
            connect(true, if last > 0 { vec![stretch, condition] } else { vec![condition] })
        };
        let mut conditions: Vec<Expression> = Vec::new();
        for line in &agent.protocol {
            line.condition.walk(&mut |condition| {
                if let Condition::Test(index) = condition {
                    conditions.push(connect(false, cases[*index].iter().map(timed).collect()));
                }
            });
        }
        let mut conditions = conditions.into_iter();
        for condition in written.protocol.iter_mut().filter_map(|line| line.condition.as_mut()) {
            replace_tests(condition, &mut conditions);
        }
    }
    // Where all times are alike, a clock tells nothing.
    if last > 0 {
        let environment = &mut file.agents[ENVIRONMENT];
        let span = environment.obsvars.last().map_or(environment.name.span, |declaration| declaration.span);
        environment
            .obsvars
            .push(Vec::new(), Declaration { name: name(&clock), domain: ast::Domain::Range(0, last), span });
        environment.evolution = ticking(&environment.evolution, &clock, unfolding, file.semantics).into();
        file.initial = file.initial.map(|initial| Expression {
            span: initial.span,
            ..connect(true, vec![initial, compare(Comparison::Equal, &shared, Node::Integer(0))])
        });
    }
    File { recall: None, ..file }
}
