//! What makes verdicts vacuous: no initial state, blocked assignments and deadlocks.

use super::encoding::Time;
use super::system::System;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Assignment, Domain, EvolutionLine, Subject, Value, VariableId};
use crate::syntax::{Problem, Span};

const VARIABLES_SHOWN: usize = 8;

/// Some values of `variables` in one of `states`, as a clause of a message.
fn example(system: &System, states: &Bdd, variables: &[VariableId]) -> String {
    let encoding = &system.encoding;
    let Some(high) = states.pick().filter(|_| !variables.is_empty()) else { return String::new() };
    let value =
        |&variable: &VariableId| format!("{} = {}", encoding.model.qualified(variable), encoding.read(variable, &high));
    let shown: Vec<String> = variables.iter().take(VARIABLES_SHOWN).map(value).collect();
    format!(", for example where {}{}", shown.join(", "), if variables.len() > shown.len() { ", ..." } else { "" })
}

/// The warning for an assignment that has no value to give in some step from `live`.
fn blocked(system: &System, live: &Bdd, line: &EvolutionLine, assignment: &Assignment) -> Budgeted<Option<Problem>> {
    let encoding = &system.encoding;
    let target = &encoding.model.variables[assignment.target];
    let (Value::Number(term), Domain::Range(low, high)) = (&assignment.value, &target.domain) else { return Ok(None) };
    let fits = encoding.assignment(assignment)?.exists(&encoding.levels(assignment.target, Time::Next).collect())?;
    let mut steps = encoding.condition(&line.condition)?.minus(&fits)?;
    let mut mentioned: Vec<Subject> = Vec::new();
    line.condition.mentions(&mut mentioned);
    for agent in Subject::actions(&mentioned) {
        steps = steps.and_exists(&system.protocols[agent], &encoding.action_levels([agent].into_iter()))?;
    }
    let states = steps.and(live)?;
    if states.is_false() {
        return Ok(None);
    }
    mentioned.clear();
    term.mentions(&mut mentioned);
    let message = format!(
        "this assignment is blocked when its value is not a whole number in {low}..{high}{}",
        example(system, &states, &Subject::variables(&mentioned))
    );
    Ok(Some(
        Problem::warning(assignment.span, message).help("the line then gives no successor; values do not wrap round"),
    ))
}

fn deadlock(span: Span, cause: &str, example: &str) -> Problem {
    Problem::warning(span, format!("a deadlock is reachable: {cause}{example}"))
        .help("at a state with no successor, every `AX` and `AF` formula holds and no `EX` or `EG` formula does")
}

pub(crate) fn anomalies(system: &System) -> Budgeted<Vec<Problem>> {
    let (encoding, model) = (&system.encoding, &system.encoding.model);
    let mut problems: Vec<Problem> = Vec::new();
    if system.initial.is_false() {
        problems.push(Problem::warning(model.initial_span, "there is no initial state, so every formula is true"));
    }

    // The reachable states where every agent has an action.
    let mut live = system.reachable.clone();
    for (id, agent) in model.agents.iter().enumerate() {
        let acts = system.protocols[id].exists(&encoding.action_levels([id].into_iter()))?;
        let stuck = system.reachable.minus(&acts)?;
        if !stuck.is_false() {
            let cause = format!("`{}` has no enabled action", agent.name);
            problems.push(deadlock(agent.span, &cause, &example(system, &stuck, &agent.view)));
            live = live.and(&acts)?;
        }
    }

    let mut blockers: Vec<(&EvolutionLine, &Assignment)> = Vec::new();
    for line in model.agents.iter().flat_map(|agent| &agent.evolution) {
        for assignment in &line.assignments {
            if let Some(problem) = blocked(system, &live, line, assignment)? {
                problems.push(problem);
                blockers.push((line, assignment));
            }
        }
    }
    // Only a blocked assignment can leave an enabled joint action without a successor.
    if !blockers.is_empty() {
        let stuck = live.minus(&system.predecessors(&encoding.manager.constant(true))?)?;
        for (line, assignment) in blockers {
            if blocked(system, &stuck, line, assignment)?.is_some() {
                let view = &model.agents[model.variables[assignment.target].owner].view;
                problems.push(deadlock(assignment.span, "every step is blocked", &example(system, &stuck, view)));
                break;
            }
        }
    }
    Ok(problems)
}
