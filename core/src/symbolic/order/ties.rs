//! Ties: sets of variables and actions that the model uses together, and so should lie together.

use std::collections::BTreeSet;

use crate::model::{Condition, ENVIRONMENT, Model, Subject, VariableId};

type Tie = (Vec<Subject>, f64);

/// The weight of a tie that shapes only a set of states, where a tie in a step weighs 1.
const STATIC_WEIGHT: f64 = 0.25;

fn tie(mut subjects: Vec<Subject>, condition: &Condition, weight: f64) -> Tie {
    condition.mentions(&mut subjects);
    (subjects, weight)
}

/// Ties each operand of the outermost `and` or `or`.
fn tie_operands(condition: &Condition, weight: f64, ties: &mut Vec<Tie>) {
    match condition {
        Condition::And(terms) | Condition::Or(terms) => {
            ties.extend(terms.iter().map(|term| tie(Vec::new(), term, weight)))
        }
        _ => ties.push(tie(Vec::new(), condition, weight)),
    }
}

/// An agent that sees most of the locally observable variables differs from its peers by those it does not see.
fn tie_blind_spots(model: &Model, ties: &mut Vec<Tie>) {
    let agents = || model.agents.iter().enumerate().skip(1);
    let observed: BTreeSet<VariableId> = agents()
        .flat_map(|(_, agent)| &agent.view)
        .copied()
        .filter(|&v| model.variables[v].owner == ENVIRONMENT)
        .collect();
    for (id, agent) in agents().filter(|(_, agent)| 4 * agent.view.len() > 3 * observed.len()) {
        let unseen: Vec<&VariableId> =
            observed.iter().filter(|variable| agent.view.binary_search(variable).is_err()).collect();
        if 4 * unseen.len() < observed.len() {
            ties.extend(
                unseen.into_iter().map(|&variable| (vec![Subject::Action(id), Subject::Variable(variable)], 1.0)),
            );
        }
    }
}

pub(super) fn ties(model: &Model) -> Vec<Tie> {
    let mut ties: Vec<Tie> = Vec::new();
    for (id, agent) in model.agents.iter().enumerate() {
        ties.extend(agent.protocol.iter().map(|line| tie(vec![Subject::Action(id)], &line.condition, 1.0)));
        for line in &agent.evolution {
            let mut subjects: Vec<Subject> = Vec::new();
            for assignment in &line.assignments {
                let mut copied = vec![Subject::Variable(assignment.target)];
                assignment.value.mentions(&mut copied);
                subjects.extend(&copied);
                ties.push((copied, 1.0));
            }
            ties.push(tie(subjects, &line.condition, 1.0));
            if matches!(line.condition, Condition::Or(_)) {
                tie_operands(&line.condition, STATIC_WEIGHT, &mut ties);
            }
        }
        let own = agent.view.iter().filter(|&&variable| model.variables[variable].owner == id && id != ENVIRONMENT);
        ties.push((own.copied().map(Subject::Variable).chain([Subject::Action(id)]).collect(), 1.0));
    }
    for condition in model.propositions.iter().map(|proposition| &proposition.condition).chain([&model.initial]) {
        tie_operands(condition, STATIC_WEIGHT, &mut ties);
    }
    tie_blind_spots(model, &mut ties);
    ties
}
