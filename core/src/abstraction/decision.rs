//! The image of a set of real states and actions, as an abstract condition in the shape of a decision tree.

use std::collections::BTreeSet;

use super::conditions::{all, among, any};
use super::quotient::Quotient;
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::{AgentId, Condition, Subject, VariableId};
use crate::sorting::Sorting;
use crate::symbolic::{Partition, Product, Shape};
use crate::tuning::Path;

/// A variable or action that the tree may ask about.
struct Question {
    subject: Subject,
    levels: Levels,
    /// By code.
    answers: Vec<Bdd>,
}

impl Question {
    fn among(&self, codes: &[u64]) -> Condition {
        let test = |code: u64| match self.subject {
            Subject::Variable(id) => Condition::Is(id, code),
            Subject::Action(agent) => Condition::Performs(agent, code as usize),
        };
        among(test, codes, self.answers.len() as u64)
    }
}

/// A condition that agrees with `set` on `possible`, or is weaker once `allowance` has run out.
fn tree(set: &Bdd, possible: &Bdd, questions: &[Question], depth: usize, allowance: &mut usize) -> Budgeted<Condition> {
    if !set.meets(possible)? {
        return Ok(Condition::Constant(false));
    }
    let support = set.support();
    let next = questions.iter().position(|question| !question.levels.within(&support).is_empty());
    if possible.is_subset(set)? {
        return Ok(Condition::Constant(true));
    }
    let Some([question, later @ ..]) = next.map(|next| &questions[next..]) else {
        return Ok(Condition::Constant(true));
    };
    if depth >= set.manager().tuning().longest_branch || *allowance == 0 {
        set.manager().budget().took(Path::TreeCut);
        return Ok(Condition::Constant(true));
    }
    *allowance -= 1;
    let mut branches: Vec<(Vec<u64>, Bdd, Bdd)> = Vec::new();
    for (code, answer) in (0..).zip(&question.answers) {
        let (rest, room) = (set.and_exists(answer, &question.levels)?, possible.and_exists(answer, &question.levels)?);
        let mut alike = None;
        for (index, (_, other, _)) in branches.iter().enumerate() {
            if other.equals(&rest)? && alike.is_none() {
                alike = Some(index);
            }
        }
        match alike.map(|index| &mut branches[index]) {
            Some((codes, _, joint)) => {
                codes.push(code);
                *joint = joint.or(&room)?;
            }
            None => branches.push((vec![code], rest, room)),
        }
    }
    let mut cases: Vec<(Condition, Condition)> = Vec::new();
    for (codes, rest, room) in branches {
        cases.push((question.among(&codes), tree(&rest, &room, later, depth + 1, allowance)?));
    }
    Ok(match &mut cases[..] {
        [(sure, Condition::Constant(true)), (_, rest)] | [(_, rest), (sure, Condition::Constant(true))] => {
            any([sure, rest].map(|part| std::mem::replace(part, Condition::Constant(true))))
        }
        _ => any(cases.into_iter().map(|(test, rest)| all([test, rest]))),
    })
}

impl Quotient<'_> {
    fn question(&self, id: VariableId) -> Budgeted<Question> {
        let manager = &self.encoding.manager;
        let (levels, answers): (Levels, Budgeted<Vec<Bdd>>) = match self.cluster(id) {
            Some(cluster) => (
                cluster.tag.iter().copied().collect(),
                (0..self.size(id)).map(|code| manager.coded(cluster.tag.iter().copied(), code)).collect(),
            ),
            None => (self.encoding.levels_of(&[id]), (0..self.size(id)).map(|code| self.value(id, code)).collect()),
        };
        Ok(Question { subject: Subject::Variable(id), levels, answers: answers? })
    }

    /// The questions about `set` and the variables `mentioned` that `reader` can answer, and the way to the answers.
    fn survey(
        &self,
        set: &Bdd,
        mentioned: Vec<VariableId>,
        reader: Option<AgentId>,
    ) -> Budgeted<(Vec<Question>, Product)> {
        let (encoding, manager) = (self.encoding, &self.encoding.manager);
        let seen = |id: &VariableId| reader.is_none_or(|agent| self.sees(agent, *id));
        let clusters: BTreeSet<VariableId> =
            mentioned.iter().flat_map(|&v| self.holders[v].clone()).filter(seen).collect();
        let involved: BTreeSet<VariableId> =
            clusters.iter().flat_map(|&id| self.sources(id)).chain(mentioned).collect();
        let narrow = involved.iter().copied().filter(|&v| self.kept.contains(&v) && self.is_narrow(v));

        let mut questions: Vec<Question> = Vec::new();
        let mut ties: Vec<Bdd> =
            involved.iter().map(|&variable| encoding.valid(&[variable])).collect::<Budgeted<_>>()?;
        for id in narrow.filter(seen).chain(clusters) {
            let question = self.question(id)?;
            let cases = (0..).zip(&question.answers).map(|(code, answer)| answer.and(&self.value(id, code)?));
            ties.push(manager.any(cases)?);
            questions.push(question);
        }
        let support = set.support();
        for (agent, declared) in self.model().agents.iter().enumerate() {
            let levels = encoding.action_levels([agent].into_iter());
            if !levels.within(&support).is_empty() {
                let answers: Vec<Bdd> = (0..declared.actions.len())
                    .map(|action| encoding.performs(agent, action))
                    .collect::<Budgeted<_>>()?;
                ties.push(manager.any(answers.iter().cloned().map(Ok))?);
                questions.push(Question { subject: Subject::Action(agent), levels, answers });
            }
        }
        questions.order_by_key(|question| question.levels.iter().map(|level| manager.position(level)).min());

        let quantified = questions.iter().fold(encoding.state.clone(), |rest, question| rest.minus(&question.levels));
        let given = encoding.state.union(&encoding.all_actions());
        let partition = Partition::new(Vec::new(), &ties, self.tuning())?;
        Ok((questions, Product::new(partition, Shape { given, quantified, care: None }, self.tuning())))
    }

    /// That the abstract variables computed from `sources` have values that some real state gives them together.
    pub fn consistency(&self, sources: Vec<VariableId>) -> Budgeted<Condition> {
        let anything = self.encoding.manager.constant(true);
        let (questions, project) = self.survey(&anything, sources, None)?;
        let mut allowance = self.tuning().most_questions;
        tree(&project.of(&anything)?, &anything, &questions, 0, &mut allowance)
    }

    /// Where some member of `set` has the same image, in terms of what `reader` sees; with no reader, of everything.
    pub fn image(&self, set: &Bdd, reader: Option<AgentId>) -> Budgeted<Condition> {
        if set.is_true() || set.is_false() {
            return Ok(Condition::Constant(set.is_true()));
        }
        let (questions, project) = self.survey(set, self.encoding.variables_in(set), reader)?;
        let (mut image, possible) = (project.of(set)?, project.of(&set.manager().constant(true))?);
        // Overlapping clusters imply things of one another, which need not be said.
        for question in &questions {
            let wider = image.and_exists(&possible, &question.levels)?;
            if wider.and(&possible)?.is_subset(&image)? {
                image = wider;
            }
        }
        let mut allowance = self.tuning().most_questions;
        tree(&image, &possible, &questions, 0, &mut allowance)
    }
}
