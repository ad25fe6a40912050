//! A strategy wins, or the answers beat every move, judged by the graph of plays alone.

use std::collections::BTreeMap;

use ispl_core::syntax::ast::Temporal;
use ispl_core::{Claim, Edge, EdgeKind, Proof, StrategyTable};

use super::{Outcome, Replay, agreeing, ensure, joint, strategy_of};
use crate::oracle::{Action, Set, Strategy, closure, lassos};

struct Plays<'a> {
    replay: &'a Replay<'a>,
    members: &'a [usize],
    steps: Vec<&'a Edge>,
    table: &'a StrategyTable,
    /// By node.
    next: Vec<Set>,
}

impl Plays<'_> {
    fn own(&self, actions: &[Action]) -> Vec<Action> {
        self.members.iter().map(|&member| actions[member].clone()).collect()
    }

    /// The group's move on each step from `node`.
    fn played(&self, node: usize) -> Vec<Vec<Action>> {
        let steps = self.steps.iter().filter(|step| step.from == node).filter_map(|step| step.actions.as_ref());
        steps.map(|actions| self.own(&joint(self.replay.model.graph, actions))).collect()
    }

    /// Every enabled move of the group at `node`, with all its successors.
    fn moves(&self, node: usize, held_to: &Strategy) -> BTreeMap<Vec<Action>, Set> {
        let (model, state) = (&self.replay.model, self.replay.states[node]);
        let mut moves: BTreeMap<Vec<Action>, Set> = BTreeMap::new();
        for step in held_to.filter(model.graph, state, model.moves[state].clone()) {
            moves.entry(self.own(&step.actions)).or_default().extend(&step.successors);
        }
        moves
    }

    /// That the table's move is played at `node` with all its outcomes. Only if `may_block` may it have none at all.
    fn check_move(&self, node: usize, may_block: bool) -> Outcome {
        let (replay, graph) = (self.replay, self.replay.model.graph);
        let held_to = if self.table.by_view { strategy_of(graph, self.table)? } else { Strategy::default() };
        let outcome = |&next: &usize| graph.after(replay.states[node], &graph.states[replay.states[next]]);
        let shown: Set = self.next[node].iter().filter_map(outcome).collect();
        let listed = |own: &Vec<Action>| match self.table.by_view {
            true => self.members.iter().zip(own).all(|(&member, action)| {
                action.is_none() || held_to.chosen(graph, replay.states[node], member).is_some()
            }),
            false => self.table.rows.iter().any(|row| {
                agreeing(graph, &row.situation)(&replay.states[node]) && self.own(&joint(graph, &row.actions)) == *own
            }),
        };
        let is_played = |(own, successors): (&Vec<Action>, &Set)| {
            listed(own)
                && !successors.is_empty()
                && successors & &replay.model.worlds == shown
                && self.played(node).iter().all(|played| played == own)
        };
        let blocked = may_block && shown.is_empty() && self.table.by_view;
        ensure(
            blocked || self.moves(node, &held_to).iter().any(is_played),
            "no move of the table is played with all its outcomes",
        )
    }

    fn check_answers(&self, node: usize) -> Outcome {
        let answered = self.played(node);
        let moves = self.moves(node, &Strategy::default());
        ensure(
            moves.iter().all(|(own, successors)| successors.is_empty() || answered.contains(own)),
            "a move has no answer",
        )
    }

    /// The nodes of plays from `starts`, which go on until they are in `stop`.
    fn reached(&self, starts: &Set, stop: &Set) -> Set {
        closure(starts.clone(), |node| if stop.contains(&node) { Set::new() } else { self.next[node].clone() })
    }

    fn fairness(&self) -> Vec<Set> {
        let nodes = |set: &Set| (0..self.next.len()).filter(|&node| set.contains(&self.replay.states[node])).collect();
        self.replay.model.fairness.iter().map(nodes).collect()
    }

    fn has_fair_play(&self, nodes: &Set) -> bool {
        !lassos(&self.next, nodes, &self.fairness()).is_empty()
    }

    fn has_endless_play(&self, nodes: &Set) -> bool {
        !lassos(&self.next, nodes, &[]).is_empty()
    }

    fn has_unfair_play(&self, nodes: &Set) -> bool {
        self.fairness().iter().any(|set| self.has_endless_play(&(nodes - set)))
    }

    /// The nodes where a move is due, and whether the plays meet the goal. `f` and `h` are where its operands are claimed.
    fn won<F>(&self, goal: &Temporal<F>, starts: &Set, [f, h]: [Set; 2], fair_only: bool) -> (Set, bool) {
        let loses_in = |nodes: &Set| if fair_only { self.has_fair_play(nodes) } else { self.has_endless_play(nodes) };
        match goal {
            Temporal::Next(_) => {
                let missed: Set = starts.iter().flat_map(|&start| &self.next[start] - &f).collect();
                let later = self.reached(&missed, &Set::new());
                (starts | &later, missed.is_empty() || fair_only && !loses_in(&later))
            }
            Temporal::Globally(_) => {
                let all = self.reached(starts, &Set::new());
                let won = all.is_subset(&f) && (fair_only || !self.has_unfair_play(&all));
                (all, won)
            }
            Temporal::Finally(_) | Temporal::Until(..) => {
                let before = &self.reached(starts, &h) - &h;
                let broken = if matches!(goal, Temporal::Until(..)) { &before - &f } else { Set::new() };
                let excused = broken.is_empty() || fair_only && self.reached(&broken, &Set::new()).is_disjoint(&h);
                let won = excused && !loses_in(&before);
                (before, won)
            }
        }
    }

    /// As `won`, for the opponents.
    fn spoilt<F>(&self, goal: &Temporal<F>, starts: &Set, [f, h]: [Set; 2], fair_only: bool) -> (Set, bool) {
        let all = self.reached(starts, &Set::new());
        let stays_fair = !self.has_unfair_play(&all) && all.iter().all(|&node| !self.next[node].is_empty());
        let (due, spoilt) = match goal {
            Temporal::Next(_) => (starts.clone(), starts.iter().all(|&start| self.next[start].is_subset(&f))),
            Temporal::Finally(_) => (all.clone(), all.is_subset(&h)),
            Temporal::Until(..) => (&self.reached(starts, &f) - &f, self.reached(starts, &f).is_subset(&h)),
            Temporal::Globally(_) => {
                let before = &self.reached(starts, &f) - &f;
                let spoilt = if fair_only { !self.has_endless_play(&before) } else { !self.has_fair_play(&before) };
                return (before, spoilt);
            }
        };
        if fair_only { (all, spoilt && stays_fair) } else { (due, spoilt) }
    }
}

impl Replay<'_> {
    pub(super) fn check_game<F>(
        &self,
        node: usize,
        claim: &Claim,
        members: &[usize],
        goal: &Temporal<F>,
        operands: &[usize],
    ) -> Outcome {
        let (imperfect, fair_only) =
            (self.model.atlk == Some(2), !self.model.fairness.is_empty() && self.model.atlk != Some(0));
        if claim.proof == Proof::Open {
            let is_fair_until = fair_only && matches!(goal, Temporal::Until(..));
            return ensure(if claim.holds { is_fair_until } else { imperfect }, "it has no evidence");
        }
        ensure(claim.proof == if claim.holds { Proof::Strategy } else { Proof::Answers }, "that is no way to show it")?;
        let is_its = |table: &&StrategyTable| {
            table.claim.as_ref().is_some_and(|of| (of.node, of.subformula) == (node, claim.subformula))
        };
        let table = self.evidence.strategies.iter().find(is_its).ok_or("it has no table")?;
        let (steps, links): (Vec<&Edge>, Vec<&Edge>) =
            claim.edges.iter().map(|&edge| &self.evidence.edges[edge]).partition(|edge| edge.kind == EdgeKind::Step);
        let mut next = vec![Set::new(); self.states.len()];
        steps.iter().for_each(|step| _ = next[step.from].insert(step.to));
        let plays = Plays { replay: self, members, steps, table, next };

        let mut starts: Set = links.iter().map(|link| link.to).collect();
        if claim.holds || starts.is_empty() {
            starts.insert(node);
        }
        let begun: Set = starts.iter().map(|&start| self.states[start]).collect();
        let class =
            if imperfect { self.model.possible(members, self.states[node]) } else { [self.states[node]].into() };
        ensure(
            if claim.holds { begun == class && table.by_view == imperfect } else { begun.is_subset(&class) },
            "the plays start wrongly",
        )?;

        let claimed = |place: usize| {
            (0..self.states.len()).filter(|&at| self.rests_on(claim, at, operands[place], claim.holds)).collect()
        };
        let claimed: [Set; 2] = [claimed(0), claimed(operands.len() - 1)];
        let (due, met) = if claim.holds {
            plays.won(goal, &starts, claimed, fair_only)
        } else {
            plays.spoilt(goal, &starts, claimed, fair_only)
        };
        ensure(met, "some play goes the other way")?;
        due.into_iter()
            .try_for_each(|at| if claim.holds { plays.check_move(at, fair_only) } else { plays.check_answers(at) })
    }
}
