//! The claims of strategy logic, each under the strategies of the quantifiers' claims above it.
//!
//! A claim on which several others rest is checked under the strategies of each.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use ispl_core::syntax::ast::{Quantifier, Temporal};
use ispl_core::{Claim, Edge, EdgeKind, Proof};

use super::scopes::Bindings;
use super::tree::Tree;
use super::{Outcome, Replay, ensure, joint, tables};
use crate::oracle::{Assignment, Profile, Set, Strategy, closure};

/// Evidence with fewer nodes and edges than this has no cause to leave anything out.
const FEWEST_TO_TRUNCATE: usize = 200;

/// By quantifier, the index of its table and the strategy in it.
pub type Chosen = BTreeMap<usize, (usize, Rc<Strategy>)>;

impl<'a> Replay<'a> {
    /// Checks every claim, from the first down, and the plays that they come to.
    pub(super) fn check_strategic(&self, tree: &Tree) -> Outcome {
        let evidence = self.evidence;
        let first = evidence.nodes.first().and_then(|node| node.claims.first()).ok_or("there is no claim")?;
        let mut pending = vec![(Rc::new(self.under(Chosen::new())), 0, first)];
        let (mut visited, mut plays) = (BTreeSet::new(), Set::new());
        while let Some((mut replay, node, claim)) = pending.pop() {
            let tables: Vec<usize> = replay.chosen.values().map(|(table, _)| *table).collect();
            if !visited.insert((node, claim.subformula, tables)) {
                continue;
            }
            let blame = |fault: String| self.blame(node, claim, &fault);
            replay.check_claim(tree, node, claim).map_err(blame)?;
            plays.extend(replay.check_plays(tree, node, claim).map_err(blame)?);
            if let Some(own) = replay.read_table(tree, node, claim).map_err(blame)? {
                let chosen = replay.chosen.clone().into_iter().chain([(claim.subformula, own)]);
                replay = Rc::new(self.under(chosen.collect()));
            }
            for premise in &claim.premises {
                let claim = self.claim(premise.node, premise.subformula).ok_or("a premise is not claimed")?;
                pending.push((replay.clone(), premise.node, claim));
            }
        }
        let reached: BTreeSet<_> = visited.iter().map(|(node, subformula, _)| (*node, *subformula)).collect();
        let claims = || evidence.nodes.iter().flat_map(|node| &node.claims);
        ensure(reached.len() == claims().count(), "nothing rests on some claim")?;
        let mut owners = evidence.strategies.iter().filter_map(|table| table.claim.as_ref());
        ensure(owners.all(|of| reached.contains(&(of.node, of.subformula))), "a table belongs to no claim")?;
        ensure(plays.len() == evidence.plays.len(), "a play is not that of the profile at its claim")?;
        let is_partial = claims().any(|claim| matches!(claim.proof, Proof::Open | Proof::Truncated | Proof::Instance));
        ensure(evidence.complete != is_partial, "it is wrong about being complete")
    }

    fn under(&self, chosen: Chosen) -> Self {
        let (model, states) = (self.model.clone(), self.states.clone());
        Self { model, states, chosen, extents: self.extents.clone(), chosen_extents: Default::default(), ..*self }
    }

    pub(super) fn may_truncate(&self) -> bool {
        self.evidence.nodes.len() + self.evidence.edges.len() >= FEWEST_TO_TRUNCATE
    }

    /// Evidence for a closed subformula has no strategies for the quantifiers around that, and needs none.
    pub(super) fn profile(&self, bindings: &Bindings) -> Profile {
        let follow = |(&agent, quantifier)| Some((agent, self.chosen.get(quantifier)?.1.clone()));
        bindings.iter().filter_map(follow).collect()
    }

    pub(super) fn assignment(&self, tree: &Tree, id: usize) -> Assignment {
        // An inner quantifier comes later, and so shadows an outer one.
        let around = self.chosen.range(..id);
        let variables = around.filter_map(|(&at, (_, own))| Some((tree.quantified(at)?.to_owned(), own.clone())));
        let profile = self.profile(&tree.bindings(&self.model.graph.system, id));
        Assignment { variables: variables.collect(), profile }
    }

    /// The indices of the claim's tables.
    fn tables_of(&self, node: usize, claim: &Claim) -> Vec<usize> {
        let owners =
            self.evidence.strategies.iter().map(|table| table.claim.as_ref().map(|of| (of.node, of.subformula)));
        owners.enumerate().filter(|(_, of)| *of == Some((node, claim.subformula))).map(|(index, _)| index).collect()
    }

    /// If the claim is a quantifier's and has a table, the index of that and its strategy.
    fn read_table(&self, tree: &Tree, node: usize, claim: &Claim) -> Result<Option<(usize, Rc<Strategy>)>, String> {
        let variable = tree.quantified(claim.subformula);
        let (Some(_), Some(index)) = (variable, self.tables_of(node, claim).pop()) else { return Ok(None) };
        let table = &self.evidence.strategies[index];
        ensure(table.variable.as_deref() == variable, "its table is of another variable")?;
        let sharers = tree.sharers(&self.model.graph.system, claim.subformula);
        let picks = if claim.proof == Proof::Instance { self.picks } else { None };
        Ok(Some((index, tables::strategy(&self.model, &sharers, table, picks)?)))
    }

    pub(super) fn check_quantifier(&self, tree: &Tree, node: usize, claim: &Claim, quantifier: Quantifier) -> Outcome {
        let (id, system) = (claim.subformula, &self.model.graph.system);
        let strategies = self.model.shared_strategy_count(&tree.sharers(system, id));
        let is_universal = (quantifier == Quantifier::All) == claim.holds;
        let (tables, is_apt) = match claim.proof {
            Proof::Fact => (0, is_universal && strategies == 0),
            Proof::Open => (0, is_universal && tree.is_deviation(system, id)),
            Proof::Truncated => (0, self.may_truncate()),
            Proof::Choice => (1, !is_universal),
            Proof::Instance => (1, is_universal),
            Proof::Premises => (1, strategies == 1 || tree.consulted(system, id).all(|consulted| consulted != id)),
            _ => (0, false),
        };
        ensure(is_apt && (tables == 0 || strategies > 0), "that is no way to show it")?;
        ensure(self.tables_of(node, claim).len() == tables, "it has the wrong number of tables")?;
        let follows = self.rests_on(claim, node, tree.parts[id].operands[0], claim.holds);
        ensure(claim.premises.len() == tables && (tables == 0 || follows), "it does not follow")
    }

    /// That each of the edges is a step under the profile.
    pub(super) fn check_steps(&self, profile: &Profile, edges: &[usize]) -> Outcome {
        let follows = |edge: &Edge| {
            let taken = edge.actions.as_ref().map(|actions| joint(self.model.graph, actions));
            let played = self.model.played(profile, self.states[edge.from]);
            edge.kind == EdgeKind::Step && played.is_some_and(|played| Some(&played.actions) == taken.as_ref())
        };
        ensure(edges.iter().all(|&edge| follows(&self.evidence.edges[edge])), "a step does not follow the profile")
    }

    pub(super) fn check_temporal<F>(&self, tree: &Tree, node: usize, claim: &Claim, temporal: &Temporal<F>) -> Outcome {
        let profile = self.assignment(tree, claim.subformula).profile;
        self.check_steps(&profile, &claim.edges)?;
        match (claim.proof, claim.holds == matches!(temporal, Temporal::Globally(_))) {
            (Proof::Path, false) => self.check_ctl(tree, node, claim, temporal),
            (Proof::Outcomes, true) => self.check_outcomes(tree, node, claim, temporal, &profile),
            (Proof::Truncated, _) if self.may_truncate() => Ok(()),
            _ => Err("that is no way to show it".to_owned()),
        }
    }

    /// That `X`, `F` or `U` fails, or `G` holds.
    fn check_outcomes<F>(
        &self,
        tree: &Tree,
        node: usize,
        claim: &Claim,
        temporal: &Temporal<F>,
        profile: &Profile,
    ) -> Outcome {
        let operands = &tree.parts[claim.subformula].operands;
        let has = |at: usize, place: usize| self.rests_on(claim, at, operands[place], claim.holds);
        let steps = || claim.edges.iter().map(|&edge| &self.evidence.edges[edge]);
        let next = |at: usize| steps().filter(move |step| step.from == at).map(|step| step.to);
        let (due, claimed): (Set, Set) = match temporal {
            Temporal::Next(_) => ([node].into(), next(node).collect()),
            Temporal::Finally(_) | Temporal::Globally(_) => {
                (closure([node].into(), next), closure([node].into(), next))
            }
            Temporal::Until(..) => {
                let reached = closure([node].into(), next);
                (reached.iter().copied().filter(|&at| !has(at, 0)).collect(), reached)
            }
        };
        let is_whole = |at: usize| {
            next(at).map(|to| self.states[to]).collect::<Set>() == self.model.next_under(profile, self.states[at])
        };
        ensure(due.into_iter().all(is_whole), "an outcome is missing")?;
        ensure(claimed.into_iter().all(|at| has(at, operands.len() - 1)), "an outcome goes the other way")
    }
}
