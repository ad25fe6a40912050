//! Each claim follows from its premises in one step.

use ispl_core::syntax::ast::{Coalition, FormulaKind, GroupKnowledge, Logic, Quantifier, Temporal};
use ispl_core::{Claim, EdgeKind, Proof};

use super::tree::Tree;
use super::{Outcome, Replay, ensure};
use crate::oracle::Set;

/// The length of a shortest path from `from` to `to`.
pub fn distance(from: &Set, to: &Set, next: impl Fn(usize) -> Set) -> Option<usize> {
    let mut reached = from.clone();
    for steps in 0.. {
        if !reached.is_disjoint(to) {
            return Some(steps);
        }
        let wider: Set = reached.iter().flat_map(|&s| next(s)).chain(reached.iter().copied()).collect();
        if wider == reached {
            break;
        }
        reached = wider;
    }
    None
}

impl Replay<'_> {
    /// Where the oracle finds that a subformula has this truth value, unless it is about a path or inside a fixpoint.
    fn oracle(&self, tree: &Tree, id: usize, holds: bool) -> Option<Set> {
        let set = tree.is_closed(id).then(|| self.satisfying(tree, id))?;
        Some(if holds { set } else { &self.model.worlds - &set })
    }

    fn satisfying(&self, tree: &Tree, id: usize) -> Set {
        let is_open = tree.logic == Logic::Strategy && tree.has_free_variable(&self.model.graph.system, id);
        let mut known = if is_open { &self.chosen_extents } else { &self.extents }.borrow_mut();
        let evaluate = || match tree.logic {
            Logic::Strategy => self.model.satisfying_under(tree.parts[id].formula, self.assignment(tree, id)),
            logic => self.model.satisfying(tree.parts[id].formula, logic),
        };
        known.entry(id).or_insert_with(evaluate).clone()
    }

    /// The nodes along a claim's edges, from `node`.
    fn walk(&self, node: usize, claim: &Claim, kind: EdgeKind) -> Result<Vec<usize>, String> {
        let mut nodes = vec![node];
        for edge in claim.edges.iter().map(|&edge| &self.evidence.edges[edge]) {
            ensure(nodes.last() == Some(&edge.from) && edge.kind == kind, "its edges are not a path")?;
            nodes.push(edge.to);
        }
        Ok(nodes)
    }

    fn fair_lasso(&self, node: usize, claim: &Claim) -> Result<Vec<usize>, String> {
        let nodes = self.walk(node, claim, EdgeKind::Step)?;
        let last = nodes.len() - 1;
        let start = nodes[..last].iter().position(|&earlier| earlier == nodes[last]).ok_or("its path does not loop")?;
        let meets = |set: &Set| nodes[start..].iter().any(|&node| set.contains(&self.states[node]));
        ensure(self.model.fairness.iter().all(meets), "its loop is not fair").map(|()| nodes)
    }

    /// The length of a shortest path from `from` that shows an existential `F` or `U` of CTL or of a play.
    fn shortest(&self, tree: &Tree, claim: &Claim, from: &Set) -> Option<usize> {
        let sets: Vec<Set> = tree.parts[claim.subformula]
            .operands
            .iter()
            .map(|&f| self.oracle(tree, f, claim.holds))
            .collect::<Option<_>>()?;
        let (along, end) = match (&sets[..], claim.holds) {
            ([hold, goal], true) => (hold, goal.clone()),
            ([hold, goal], false) => (goal, hold & goal),
            _ => (&self.model.worlds, sets[0].clone()),
        };
        let is_play = matches!(tree.parts[claim.subformula].formula.kind, FormulaKind::Play(_));
        let profile = is_play.then(|| self.assignment(tree, claim.subformula).profile);
        distance(from, &end, |s| match &profile {
            _ if !along.contains(&s) => Set::new(),
            Some(profile) => self.model.next_under(profile, s),
            None => self.model.successors[s].clone(),
        })
    }

    pub(super) fn check_nearest_start(&self, tree: &Tree, starts: &Set) -> Outcome {
        let Some(claim) = self.claim(0, 0).filter(|claim| claim.proof == Proof::Path) else { return Ok(()) };
        let is_next = matches!(tree.parts[0].formula.kind, FormulaKind::Ctl(_, Temporal::Next(_)));
        ensure(
            is_next || self.shortest(tree, claim, starts) == Some(claim.edges.len()),
            "another start has a shorter path",
        )
    }

    pub(super) fn check_ctl<F>(&self, tree: &Tree, node: usize, claim: &Claim, temporal: &Temporal<F>) -> Outcome {
        let operands = &tree.parts[claim.subformula].operands;
        let has = |nodes: &[usize], place: usize| {
            nodes.iter().all(|&node| self.rests_on(claim, node, operands[place], claim.holds))
        };
        if claim.proof == Proof::Lasso {
            let endless = matches!(
                (temporal, claim.holds),
                (Temporal::Globally(_), true) | (Temporal::Finally(_) | Temporal::Until(..), false)
            );
            return ensure(
                endless && has(&self.fair_lasso(node, claim)?, operands.len() - 1),
                "its lasso does not show it",
            );
        }
        let nodes = self.walk(node, claim, EdgeKind::Step)?;
        let (before, end) = nodes.split_at(nodes.len() - 1);
        let shown = match (temporal, claim.holds) {
            (Temporal::Next(_), _) => return ensure(before.len() == 1 && has(end, 0), "its step does not show it"),
            (Temporal::Finally(_), true) | (Temporal::Globally(_), false) => has(end, 0),
            (Temporal::Until(..), true) => has(before, 0) && has(end, 1),
            (Temporal::Until(..), false) => has(&nodes, 1) && has(end, 0),
            _ => false,
        };
        ensure(shown, "its path does not show it")?;
        ensure(
            self.shortest(tree, claim, &[self.states[node]].into())
                .is_none_or(|least| !self.wants_shortest || least == before.len()),
            "its path is not shortest",
        )
    }

    fn check_doubt(&self, tree: &Tree, node: usize, claim: &Claim) -> Outcome {
        let (system, part) = (&self.model.graph.system, &tree.parts[claim.subformula]);
        let agent = |name: &ispl_core::syntax::ast::Name| system.agent(&name.text).into_iter().collect::<Vec<usize>>();
        let (doubters, green, any_length): (Vec<Vec<usize>>, Vec<usize>, bool) = match &part.formula.kind {
            FormulaKind::Knows(name, _) => (vec![agent(name)], Vec::new(), false),
            FormulaKind::GroupKnows(GroupKnowledge::Distributed, group, _) => {
                (vec![system.members(group)], Vec::new(), false)
            }
            FormulaKind::GroupKnows(kind, group, _) => (
                system.members(group).into_iter().map(|member| vec![member]).collect(),
                Vec::new(),
                *kind == GroupKnowledge::Common,
            ),
            FormulaKind::KnowsAssuming(name, Coalition::Named(one), _) if !agent(one).is_empty() => {
                (vec![agent(name)], agent(one), false)
            }
            FormulaKind::KnowsAssuming(name, group, _) => (vec![agent(name)], system.members(group), false),
            FormulaKind::Obliged(name, _) => (vec![Vec::new()], agent(name), false),
            _ => return Err("doubt shows nothing about it".to_owned()),
        };
        let nodes = self.walk(node, claim, EdgeKind::Indistinguishable)?;
        for edge in claim.edges.iter().map(|&edge| &self.evidence.edges[edge]) {
            let named: Vec<usize> = edge.agents.iter().flatten().filter_map(|name| system.agent(name)).collect();
            ensure(doubters.contains(&named), "a link names the wrong agents")?;
        }
        let end = nodes[nodes.len() - 1];
        ensure(!claim.holds && !doubters.is_empty() && (any_length || nodes.len() <= 2), "its chain does not show it")?;
        ensure(
            self.rests_on(claim, end, part.operands[0], false) && self.model.green(&green).contains(&self.states[end]),
            "its chain ends wrongly",
        )?;
        let Some(failures) = self.oracle(tree, part.operands[0], false).filter(|_| any_length && self.wants_shortest)
        else {
            return Ok(());
        };
        let doubts = |s: usize| doubters.iter().flat_map(|group| self.model.possible(group, s)).collect();
        ensure(
            distance(&[self.states[node]].into(), &failures, doubts) == Some(nodes.len() - 1),
            "its chain is not shortest",
        )
    }

    /// The node after `node` on the lasso of the quantifier around the path formula `id`.
    fn after(&self, tree: &Tree, node: usize, id: usize) -> Option<usize> {
        let quantifier = tree.ancestors(id).find(|&outer| tree.quantifier(outer).is_some())?;
        let lassos = self.evidence.nodes.iter().filter_map(|start| self.claim(start.id, quantifier));
        lassos
            .flat_map(|lasso| &lasso.edges)
            .map(|&edge| &self.evidence.edges[edge])
            .find(|edge| edge.from == node)
            .map(|edge| edge.to)
    }

    fn follows_from_premises(&self, tree: &Tree, node: usize, claim: &Claim) -> bool {
        let (id, holds, operands) = (claim.subformula, claim.holds, &tree.parts[claim.subformula].operands);
        let is = |place: usize, truth: bool| self.rests_on(claim, node, operands[place], truth);
        let next = |subformula: usize| {
            self.after(tree, node, id).is_some_and(|next| self.rests_on(claim, next, subformula, holds))
        };
        if tree.quantifier(id).is_some() {
            return !tree
                .exposes(operands[0], |kind| matches!(kind, FormulaKind::Path(_) | FormulaKind::Quantified(..)))
                && is(0, holds);
        }
        match (&tree.parts[id].formula.kind, holds) {
            (FormulaKind::Not(_), _) => is(0, !holds),
            (FormulaKind::And(_), true) | (FormulaKind::Or(_), false) => {
                (0..operands.len()).all(|place| is(place, holds))
            }
            (FormulaKind::And(_) | FormulaKind::Or(_), _) => (0..operands.len()).any(|place| is(place, holds)),
            (FormulaKind::Implies(..), true) => is(0, false) || is(1, true),
            (FormulaKind::Implies(..), false) => is(0, true) && is(1, false),
            (FormulaKind::Iff(..), _) => [false, true].into_iter().any(|left| is(0, left) && is(1, left == holds)),
            (FormulaKind::Fixpoint(..) | FormulaKind::Binding(..), _) => is(0, holds),
            (FormulaKind::Path(Temporal::Next(_)), _) => next(operands[0]),
            (FormulaKind::Path(Temporal::Finally(_)), true) | (FormulaKind::Path(Temporal::Globally(_)), false) => {
                is(0, holds) || next(id)
            }
            (FormulaKind::Path(Temporal::Until(..)), true) => is(1, true) || is(0, true) && next(id),
            (FormulaKind::Path(Temporal::Until(..)), false) => is(1, false) && (is(0, false) || next(id)),
            (FormulaKind::Path(_), _) => is(0, holds) && next(id),
            _ => tree.binder(id).is_some_and(|binder| self.rests_on(claim, node, binder, holds)),
        }
    }

    pub(super) fn check_claim(&self, tree: &Tree, node: usize, claim: &Claim) -> Outcome {
        let (id, part) = (claim.subformula, &tree.parts[claim.subformula]);
        let quantifier = match part.formula.kind {
            FormulaKind::Ctl(quantifier, _) => Some(quantifier),
            _ => tree.quantifier(id),
        };
        let existential = quantifier.map(|quantifier| (quantifier == Quantifier::Exists) == claim.holds);
        match (claim.proof, &part.formula.kind, existential) {
            (_, FormulaKind::Strategy(quantifier, ..), _) => self.check_quantifier(tree, node, claim, *quantifier),
            (_, FormulaKind::Play(temporal), _) => self.check_temporal(tree, node, claim, temporal),
            (Proof::Truncated, ..) => Ok(()),
            (Proof::Premises | Proof::Along, ..) => {
                ensure(self.follows_from_premises(tree, node, claim), "it does not follow")
            }
            (Proof::Open, _, Some(existential)) => ensure(!existential, "it has no evidence"),
            (Proof::Path | Proof::Lasso, FormulaKind::Ctl(_, temporal), Some(true)) => {
                self.check_ctl(tree, node, claim, temporal)
            }
            (Proof::Lasso, _, Some(true)) => {
                self.fair_lasso(node, claim)?;
                ensure(self.rests_on(claim, node, part.operands[0], claim.holds), "its lasso does not show it")
            }
            (_, FormulaKind::Atl(group, goal), None) => {
                self.check_game(node, claim, &self.model.graph.system.members(group), goal, &part.operands)
            }
            (Proof::Doubt, _, None) => self.check_doubt(tree, node, claim),
            (
                Proof::Open,
                FormulaKind::Knows(..)
                | FormulaKind::GroupKnows(..)
                | FormulaKind::KnowsAssuming(..)
                | FormulaKind::Obliged(..),
                None,
            ) => ensure(claim.holds, "it has no evidence"),
            (Proof::Fact, _, None) if part.operands.is_empty() && tree.binder(id).is_none() => {
                ensure(self.satisfying(tree, id).contains(&self.states[node]) == claim.holds, "it is not a fact")
            }
            _ => Err("that is no way to show it".to_owned()),
        }?;
        ensure(
            self.oracle(tree, id, claim.holds).is_none_or(|set| set.contains(&self.states[node])),
            "the oracle disagrees",
        )
    }
}
