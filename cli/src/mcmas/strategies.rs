//! The traces of plays: those of ATL, under `-f`, `-l` and `-w`, and those of strategy logic.

use std::collections::{HashMap, HashSet, VecDeque};

use ispl_core::{Claim, Edge, Evidence, State, Step, TemporalOperator};

use super::trace::{Graft, Link, Tracer, all_steps};
use crate::failure::Outcome;
use crate::states::Numbering;

type Leaving<'e> = HashMap<usize, Vec<&'e Edge>>;

fn leaving<'e>(evidence: &'e Evidence, claim: &Claim) -> Leaving<'e> {
    let mut leaving = Leaving::new();
    for edge in claim.edges.iter().map(|&edge| &evidence.edges[edge]) {
        leaving.entry(edge.from).or_default().push(edge);
    }
    leaving
}

/// One play from `start`, until it ends or comes round.
fn play<'e>(leaving: &Leaving<'e>, start: usize, prefer_new: bool) -> Vec<&'e Edge> {
    let (mut edges, mut visited, mut node) = (Vec::new(), HashSet::from([start]), start);
    while let Some(outcomes) = leaving.get(&node) {
        let edge = *outcomes.iter().find(|edge| prefer_new && !visited.contains(&edge.to)).unwrap_or(&outcomes[0]);
        edges.push(edge);
        node = edge.to;
        if !visited.insert(node) {
            break;
        }
    }
    edges
}

/// The edges of every play from `start`, breadth first.
fn all_plays<'e>(mut leaving: Leaving<'e>, start: usize) -> Vec<&'e Edge> {
    let (mut edges, mut queue) = (Vec::new(), VecDeque::from([start]));
    while let Some(node) = queue.pop_front() {
        let outcomes = leaving.remove(&node).unwrap_or_default();
        queue.extend(outcomes.iter().map(|edge| edge.to));
        edges.extend(outcomes);
    }
    edges
}

impl Tracer<'_> {
    fn holds(&mut self, subformula: usize, state: &State) -> Outcome<bool> {
        Ok(self.checker.truth(self.formula, subformula, std::slice::from_ref(state))? == [Some(true)])
    }

    /// The steps from `state` under each move of `group` whose outcomes all satisfy `target`.
    fn safe_steps(&mut self, state: &State, group: &[String], target: usize) -> Outcome<Vec<Step>> {
        let mut steps = all_steps(self.checker, state)?;
        let outcomes: Vec<State> = steps.iter().map(|step| step.to.state.clone()).collect();
        let truths = self.checker.truth(self.formula, target, &outcomes)?;
        let own = |step: &Step| group.iter().map(|agent| step.actions.0.get(agent).cloned()).collect::<Vec<_>>();
        let lost = steps.iter().zip(truths).filter(|(_, truth)| *truth != Some(true));
        let unsafe_moves: HashSet<_> = lost.map(|(step, _)| own(step)).collect();
        steps.retain(|step| !unsafe_moves.contains(&own(step)));
        Ok(steps)
    }

    fn expand(&mut self, subformula: usize, number: usize) -> Outcome<()> {
        let evidence = self.checker.explain(self.formula, subformula, &self.trace.states[number])?;
        self.graft(&evidence, number)
    }

    /// Every move that stays in the winning region, which is more than the evidence holds.
    fn add_winning_moves(&mut self, graft: &Graft, node: usize, claim: &Claim, deep: bool) -> Outcome<()> {
        let (evidence, root) = (graft.evidence, graft.numbers[&node]);
        let operator = &evidence.subformulae[claim.subformula];
        let table = evidence.strategies.iter().find(|t| t.claim.as_ref().is_some_and(|c| c.subformula == operator.id));
        let (Some(table), &[first, ..], &[.., last]) = (table, &operator.operands[..], &operator.operands[..]) else {
            return Ok(());
        };
        let is_next = operator.temporal == Some(TemporalOperator::Next);
        let has_goal = matches!(operator.temporal, Some(TemporalOperator::Finally | TemporalOperator::Until));
        let has_invariant = matches!(operator.temporal, Some(TemporalOperator::Globally | TemporalOperator::Until));
        let mut numbering = Numbering::default();
        if !is_next {
            numbering.assign(&self.trace.states[root], root);
        }
        let (mut queue, mut operands) = (VecDeque::from([root]), Vec::new());
        while let Some(from) = queue.pop_front() {
            let state = self.trace.states[from].clone();
            if is_next && from != root || has_goal && self.holds(last, &state)? {
                operands.push((last, from));
                continue;
            }
            if has_invariant {
                operands.push((first, from));
            }
            for step in self.safe_steps(&state, &table.agents, if is_next { first } else { operator.id })? {
                let fresh = self.trace.states.len();
                let to = self.trace.number(&mut numbering, &step.to.state);
                if to == fresh {
                    queue.push_back(to);
                }
                self.trace.links.push((from, to, Link::Step(step.actions)));
                self.trace.segments.push(vec![from, to]);
            }
        }
        if deep {
            for (operand, number) in operands {
                self.expand(operand, number)?;
            }
        }
        Ok(())
    }

    /// Adds the play of a profile as one segment, and a segment for each step of any branch that leaves it.
    pub fn add_outcomes(&mut self, graft: &mut Graft, node: usize, claim: &Claim) {
        let leaving = leaving(graft.evidence, claim);
        let first = play(&leaving, node, false);
        self.add_segment(graft, claim, &first);
        for edge in all_plays(leaving, node).into_iter().filter(|edge| !first.contains(edge)) {
            self.add_segment(graft, claim, &[edge]);
        }
    }

    /// Adds the plays that show a claim about a strategy, and returns whether its premises are to be shown too.
    pub fn add_plays(&mut self, graft: &mut Graft, node: usize, claim: &Claim) -> Outcome<bool> {
        let level = if claim.holds { self.flags.strategy_level } else { self.flags.answer_level };
        let leaving = leaving(graft.evidence, claim);
        // A winning region would depend on the strategies in force, which only the evidence knows.
        let has_variables = graft.evidence.subformulae.iter().any(|part| part.variable.is_some());
        match (claim.holds, level) {
            (false, 0) => {}
            (true, 0) => self.add_segment(graft, claim, &play(&leaving, node, self.flags.prefer_new)),
            (true, 1 | 2) if !has_variables => {
                self.add_winning_moves(graft, node, claim, level == 2)?;
                return Ok(false);
            }
            _ => all_plays(leaving, node).into_iter().for_each(|edge| self.add_segment(graft, claim, &[edge])),
        }
        Ok(matches!(level, 2 | 4))
    }
}
