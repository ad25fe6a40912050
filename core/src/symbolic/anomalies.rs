//! Blocked assignments and deadlocks, which make verdicts vacuous.

use super::encoding::Time;
use super::system::System;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Assignment, Domain, EvolutionLine, Subject, Value, VariableId};
use crate::syntax::{Code, Problem, Span};

const VARIABLES_SHOWN: usize = 8;

pub(crate) struct Anomaly {
    pub warning: Problem,
    pub is_deadlock: bool,
    /// The reachable states where it occurs.
    pub states: Bdd,
    /// What is wrong in them, as a clause.
    pub cause: String,
}

/// Some values of `variables` in one of `states`, as a clause of a message.
pub(super) fn example(system: &System, states: &Bdd, variables: &[VariableId]) -> String {
    let encoding = &system.encoding;
    if variables.is_empty() {
        return String::new();
    }
    let Some(high) = states.pick() else { return String::new() };
    let value = |&variable: &VariableId| {
        format!(
            "{} = {}",
            encoding.model.qualified(variable),
            encoding.model.variables[variable].domain.value(encoding.read(variable, &high))
        )
    };
    let shown: Vec<String> = variables.iter().take(VARIABLES_SHOWN).map(value).collect();
    format!(", for example where {}{}", shown.join(", "), if variables.len() > shown.len() { ", ..." } else { "" })
}

/// Whether an assignment has no value to give in some step from `live`.
fn blocked(system: &System, live: &Bdd, line: &EvolutionLine, assignment: &Assignment) -> Budgeted<Option<Anomaly>> {
    let encoding = &system.encoding;
    let target = &encoding.model.variables[assignment.target];
    let (Value::Number(term), Domain::Range(low, high)) = (&assignment.value, &target.domain) else { return Ok(None) };
    let fits = encoding.assignment(assignment)?.exists(&encoding.levels(assignment.target, Time::Next).collect())?;
    let mut steps = encoding.condition(&line.condition)?.minus(&fits)?;
    let mut mentioned: Vec<Subject> = Vec::new();
    line.condition.mentions(&mut mentioned);
    for agent in Subject::actions(&mentioned) {
        steps = steps.and_exists(system.protocol(agent), &encoding.action_levels([agent].into_iter()))?;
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
    let warning = Problem::warning(Code::BlockedAssignment, assignment.span, message)
        .help("the line then gives no successor; values do not wrap round");
    let cause = format!(
        "`{}` would get a value that is not a whole number in {low}..{high}",
        encoding.model.qualified(assignment.target)
    );
    Ok(Some(Anomaly { warning, is_deadlock: false, states, cause }))
}

fn deadlock(system: &System, span: Span, cause: String, states: Bdd, shown: &[VariableId]) -> Anomaly {
    let warning = Problem::warning(
        Code::Deadlock,
        span,
        format!("a deadlock is reachable: {cause}{}", example(system, &states, shown)),
    )
    .help("at a state with no successor, every `AX` and `AF` formula holds and no `EX` or `EG` formula does");
    Anomaly { warning, is_deadlock: true, states, cause }
}

/// There are none exactly if every reachable state has a joint action, and every line that it enables a successor.
pub(crate) fn anomalies(system: &System) -> Budgeted<Vec<Anomaly>> {
    let (encoding, model) = (&system.encoding, &system.encoding.model);
    let mut found: Vec<Anomaly> = Vec::new();

    // The reachable states where every agent has an action.
    let mut live = system.reachable.clone();
    for (id, agent) in model.agents.iter().enumerate() {
        let acts = system.protocol(id).exists(&encoding.action_levels([id].into_iter()))?;
        let stuck = system.reachable.minus(&acts)?;
        if !stuck.is_false() {
            let cause = format!("`{}` has no enabled action", agent.name);
            found.push(deadlock(system, agent.span, cause, stuck, &agent.view));
            live = live.and(&acts)?;
        }
    }

    let mut blockers: Vec<(&EvolutionLine, &Assignment)> = Vec::new();
    for line in model.agents.iter().flat_map(|agent| &agent.evolution) {
        for assignment in &line.assignments {
            if let Some(anomaly) = blocked(system, &live, line, assignment)? {
                found.push(anomaly);
                blockers.push((line, assignment));
            }
        }
    }
    // Only a blocked assignment can leave an enabled joint action without a successor.
    if !blockers.is_empty() {
        let stuck = live.minus(system.live()?)?;
        for (line, assignment) in blockers {
            if let Some(Anomaly { states, .. }) = blocked(system, &stuck, line, assignment)? {
                let view = &model.agents[model.variables[assignment.target].owner].view;
                found.push(deadlock(system, assignment.span, "every step is blocked".to_owned(), states, view));
                break;
            }
        }
    }
    Ok(found)
}
