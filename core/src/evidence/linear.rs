//! Evidence for LTL and CTL*: a lasso of the tableau's product, and what holds where along it.

use std::collections::HashMap;

use super::builder::{Builder, Goal, Shown};
use super::paths::{Graph, Lasso};
use super::signature::Signature;
use crate::budget::Budgeted;
use crate::check::{Tableau, disjuncts};
use crate::model::{Formula, Temporal};
use crate::report::{Proof, Sort};

/// For each subformula, its truth at each position of a lasso.
type Truths = HashMap<usize, Vec<bool>>;

/// Where `hold U goal` is true.
fn until(lasso: &Lasso, hold: &[bool], goal: &[bool]) -> Vec<bool> {
    let mut holds = goal.to_vec();
    // The second pass carries what the first found round the loop.
    for position in (0..goal.len()).rev().cycle().take(2 * goal.len()) {
        holds[position] |= hold[position] && holds[lasso.after(position)];
    }
    holds
}

impl Builder<'_> {
    fn find_lasso(&self, goal: Goal, path: &Formula) -> Budgeted<Option<Lasso>> {
        let (encoding, point) = (&self.frame.system.encoding, &self.points[goal.node]);
        for (part, truth) in disjuncts(path, goal.holds) {
            let tableau = Tableau::new(self.frame, part, truth)?;
            let fair = tableau.fair_states()?;
            let Some(start) = tableau.wanted.and(&encoding.only(point)?)?.and(&fair)?.pick() else { continue };
            let graph = Graph {
                levels: &encoding.state.union(&tableau.promises),
                successors: &|z| tableau.successors(z),
                predecessors: &|z| tableau.predecessors(z),
            };
            return Ok(graph.lasso(start, &fair, &tableau.fairness)?.map(|Lasso { points, loop_start }| {
                Lasso { points: points.iter().map(|point| point.within(&encoding.state)).collect(), loop_start }
                    .tightened()
            }));
        }
        Ok(None)
    }

    fn evaluate(&mut self, subformula: usize, lasso: &Lasso, truths: &mut Truths) -> Budgeted<()> {
        let entry = &self.outline.0[subformula];
        if entry.sort == Sort::State {
            let states = self.sets.with_truth(subformula, true, &Signature::default())?;
            truths.insert(subformula, lasso.points.iter().map(|point| states.holds_at(point)).collect());
            return Ok(());
        }
        for &operand in &entry.operands {
            self.evaluate(operand, lasso, truths)?;
        }
        let operands: Vec<&[bool]> = entry.operands.iter().map(|operand| &truths[operand][..]).collect();
        let everywhere = vec![true; lasso.points.len()];
        let negated = |truth: &[bool]| truth.iter().map(|holds| !holds).collect::<Vec<bool>>();
        let pointwise = |truth: &dyn Fn(usize) -> bool| (0..lasso.points.len()).map(truth).collect();
        let truth = match entry.formula {
            Formula::Path(Temporal::Next(_)) => pointwise(&|at| operands[0][lasso.after(at)]),
            Formula::Path(Temporal::Finally(_)) => until(lasso, &everywhere, operands[0]),
            Formula::Path(Temporal::Globally(_)) => negated(&until(lasso, &everywhere, &negated(operands[0]))),
            Formula::Path(Temporal::Until(..)) => until(lasso, operands[0], operands[1]),
            Formula::And(_) => pointwise(&|at| operands.iter().all(|operand| operand[at])),
            Formula::Or(_) => pointwise(&|at| operands.iter().any(|operand| operand[at])),
            Formula::Implies(..) => pointwise(&|at| !operands[0][at] || operands[1][at]),
            Formula::Iff(..) => pointwise(&|at| operands[0][at] == operands[1][at]),
            _ => negated(operands[0]),
        };
        truths.insert(subformula, truth);
        Ok(())
    }

    /// The positions and subformulae that the truth of a path formula at `at` rests on.
    fn reasons(&self, subformula: usize, at: usize, lasso: &Lasso, truths: &Truths) -> Vec<(usize, usize)> {
        let entry = &self.outline.0[subformula];
        let (holds, operands) = (truths[&subformula][at], &entry.operands);
        // A temporal claim that this position does not settle is handed on to the next.
        let onward = (lasso.after(at), subformula);
        let here = |place: usize| (at, operands[place]);
        let is = |place: usize| truths[&operands[place]][at];
        match (entry.formula, self.outline.grounds(subformula, holds)) {
            (_, Some(grounds)) => {
                let right = grounds.claims.into_iter().filter(|(operand, holds)| truths[operand][at] == *holds);
                if grounds.all {
                    return right.map(|(operand, _)| (at, operand)).collect();
                }
                let easiest = right.min_by_key(|claim| self.outline.effort_of(claim));
                easiest.map(|(operand, _)| (at, operand)).into_iter().collect()
            }
            (Formula::Path(Temporal::Next(_)), _) => vec![(lasso.after(at), operands[0])],
            (Formula::Path(temporal @ (Temporal::Finally(_) | Temporal::Globally(_))), _) => {
                match (matches!(temporal, Temporal::Finally(_)) == holds, is(0) == holds) {
                    (true, true) => vec![here(0)],
                    (true, false) => vec![onward],
                    (false, _) => vec![here(0), onward],
                }
            }
            (Formula::Path(Temporal::Until(..)), _) => match (holds, is(0), is(1)) {
                (true, _, true) => vec![here(1)],
                (true, ..) => vec![here(0), onward],
                (false, false, _) => vec![here(0), here(1)],
                (false, ..) => vec![here(1), onward],
            },
            _ => vec![here(0), here(1)],
        }
    }

    pub(super) fn show_linear(&mut self, goal: Goal) -> Budgeted<Shown> {
        let body = self.outline.0[goal.subformula].operands[0];
        let Some(lasso) = self.find_lasso(goal, self.outline.0[body].formula)? else {
            return Ok(Shown::by(Proof::Truncated));
        };
        let (nodes, edges) = self.add_lasso(goal, &lasso)?;
        let mut truths = Truths::new();
        self.evaluate(body, &lasso, &mut truths)?;
        let claim =
            |&(at, subformula): &(usize, usize)| Goal { node: nodes[at], subformula, holds: truths[&subformula][at] };

        // Claims about the path are settled here, where the lasso is known; those about states join the queue.
        let outline = self.outline;
        let on_path = |place: &(usize, usize)| outline.0[place.1].sort == Sort::Path;
        let mut pending: Vec<(usize, usize)> =
            [(0, body)].into_iter().filter(|place| on_path(place) && self.note(claim(place))).collect();
        while let Some(place) = pending.pop() {
            let reasons = self.reasons(place.1, place.0, &lasso, &truths);
            pending.extend(reasons.iter().filter(|reason| on_path(reason) && self.note(claim(reason))));
            self.settle(
                claim(&place),
                Shown { premises: reasons.iter().map(claim).collect(), ..Shown::by(Proof::Along) },
            );
        }
        Ok(Shown { proof: Proof::Lasso, edges, premises: vec![claim(&(0, body))], context: None })
    }
}
