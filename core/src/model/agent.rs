//! An agent's red states, protocol and evolution.

use std::collections::HashSet;

use super::condition::{Place, Scope};
use super::names::note;
use super::test::Tests;
use super::{ActionId, AgentId, Assignment, EvolutionLine, Model, Names, ProtocolLine, Semantics, VariableId};
use crate::syntax::{Code, Problem, ast};

fn evolution_line(scope: &mut Scope, id: AgentId, obsvars: &[VariableId], line: &ast::EvolutionLine) -> EvolutionLine {
    if let (Semantics::SingleAssignment, Some(second)) = (scope.model.semantics, line.assignments.get(1)) {
        let problem =
            Problem::error(Code::Assignment, second.span, "under SingleAssignment a line assigns one variable");
        scope.problems.push(problem.help("give each assignment a line of its own"));
    }
    scope.place = Place::Local(id);
    let mut assigned: HashSet<VariableId> = HashSet::new();
    let mut assignments: Vec<Assignment> = Vec::new();
    for written in &line.assignments {
        let Some(assignment) = note(scope.assignment(id, obsvars, written), scope.problems) else { continue };
        if !assigned.insert(assignment.target) {
            let message = format!("`{}` is assigned twice on this line", written.target);
            scope.problems.push(Problem::error(Code::Assignment, written.span, message));
        }
        assignments.push(assignment);
    }
    scope.place = Place::Evolution(id);
    EvolutionLine { assignments, condition: scope.condition(&line.condition), span: line.span }
}

/// Fills in the behaviour of the agent `id`, which has been declared.
pub(super) fn resolve_behaviour(
    model: &mut Model,
    names: &Names,
    obsvars: &[VariableId],
    id: AgentId,
    written: &ast::Agent,
    tests: &mut Tests,
    problems: &mut Vec<Problem>,
) {
    let mut scope = Scope { model, names, place: Place::Local(id), problems };
    let red = written.red.as_ref().map(|red| scope.condition(red));
    let mut protocol: Vec<ProtocolLine> = Vec::new();
    // An Environment with an empty protocol may do anything.
    let mut otherwise: Vec<ActionId> =
        if written.protocol.is_empty() { (0..scope.model.agents[id].actions.len()).collect() } else { Vec::new() };
    for line in &written.protocol {
        let actions = line.actions.iter().filter_map(|name| note(scope.action(id, name), scope.problems)).collect();
        match &line.condition {
            Some(condition) => protocol.push(ProtocolLine {
                condition: tests.condition(&mut scope, id, condition),
                actions,
                span: line.span,
            }),
            None => otherwise = actions,
        }
    }
    let evolution = written.evolution.iter().map(|line| evolution_line(&mut scope, id, obsvars, line)).collect();

    let agent = &mut model.agents[id];
    (agent.protocol, agent.otherwise, agent.evolution) = (protocol, otherwise, evolution);
    if let Some(red) = red {
        agent.red = red;
    }
}
