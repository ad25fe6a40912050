//! Blocks: the subjects whose bits lie together, interleaved if there are several.

use std::collections::HashMap;

use crate::model::{Condition, Model, Subject, Value, VariableId};
use crate::sorting::Sorting;
use crate::tuning::Tuning;

fn width(model: &Model, subject: Subject) -> u32 {
    let values = match subject {
        Subject::Variable(variable) => model.variables[variable].domain.size(),
        Subject::Action(agent) => model.agents[agent].actions.len() as u64,
    };
    values.next_power_of_two().ilog2()
}

/// The sets of variables that meet in one comparison or assignment.
fn meetings(model: &Model) -> Vec<Vec<VariableId>> {
    let mut meetings: Vec<Vec<VariableId>> = Vec::new();
    for line in model.agents.iter().flat_map(|agent| &agent.evolution) {
        for assignment in line.assignments.iter().filter(|a| matches!(a.value, Value::Number(_) | Value::Copy(_))) {
            let mut met = vec![Subject::Variable(assignment.target)];
            assignment.value.mentions(&mut met);
            meetings.push(Subject::variables(&met));
        }
    }
    for condition in model.conditions() {
        condition.walk(&mut |atom| {
            if matches!(atom, Condition::Compare(..) | Condition::Same(..)) {
                let mut met: Vec<Subject> = Vec::new();
                atom.mentions(&mut met);
                meetings.push(Subject::variables(&met));
            }
        });
    }
    meetings
}

/// For each variable, the variables of more than one bit that it meets, directly or through others.
fn classes(model: &Model) -> Vec<Vec<VariableId>> {
    let mut class_of: Vec<usize> = (0..model.variables.len()).collect();
    let mut classes: Vec<Vec<VariableId>> = class_of.iter().map(|&variable| vec![variable]).collect();
    for mut met in meetings(model) {
        met.retain(|&variable| width(model, Subject::Variable(variable)) > 1);
        for pair in met.windows(2) {
            let mut both = [class_of[pair[0]], class_of[pair[1]]];
            both.order_by_key(|&class| classes[class].len());
            if both[0] != both[1] {
                let smaller = std::mem::take(&mut classes[both[0]]);
                smaller.iter().for_each(|&variable| class_of[variable] = both[1]);
                classes[both[1]].extend(smaller);
            }
        }
    }
    classes
}

pub(super) struct Blocks {
    /// Each member with its width, in the order of declaration.
    members: Vec<Vec<(Subject, u32)>>,
    index: HashMap<Subject, usize>,
}

impl Blocks {
    pub fn new(model: &Model, tuning: &Tuning) -> Self {
        let sized = |subject: Subject| (subject, width(model, subject));
        let mut members: Vec<Vec<(Subject, u32)>> =
            (0..model.agents.len()).map(|agent| vec![sized(Subject::Action(agent))]).collect();
        for mut class in classes(model) {
            class.sort();
            let class: Vec<(Subject, u32)> = class.into_iter().map(Subject::Variable).map(sized).collect();
            if class.iter().any(|&(_, bits)| bits > tuning.narrow_bits || bits as usize >= class.len()) {
                members.push(class);
            } else {
                members.extend(class.into_iter().map(|member| vec![member]));
            }
        }
        members.retain(|block| block.iter().any(|&(_, bits)| bits > 0));
        members.order_by_key(|block| match block[0].0 {
            Subject::Action(agent) => (agent, None),
            Subject::Variable(variable) => (model.variables[variable].owner, Some(variable)),
        });
        let index =
            (0..).zip(&members).flat_map(|(at, block)| block.iter().map(move |&(subject, _)| (subject, at))).collect();
        Self { members, index }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// `None` for a subject with a single value, which needs no bits.
    pub fn of(&self, subject: &Subject) -> Option<usize> {
        self.index.get(subject).copied()
    }

    /// The block's bits, most significant first, with bits of equal weight side by side.
    pub fn bits(&self, block: usize) -> impl Iterator<Item = Subject> + '_ {
        let members = &self.members[block];
        let widest = members.iter().map(|&(_, bits)| bits).max().unwrap_or(0);
        (0..widest)
            .rev()
            .flat_map(move |bit| members.iter().filter(move |&&(_, bits)| bit < bits).map(|&(subject, _)| subject))
    }
}
