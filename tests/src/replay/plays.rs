//! Each whole profile has its play, and each deviation tells truly how two plays differ.

use std::collections::BTreeSet;

use ispl_core::syntax::ast::FormulaKind;
use ispl_core::{Claim, Deviation, Play};

use super::scopes::Bindings;
use super::tree::Tree;
use super::{Outcome, Replay, ensure};
use crate::oracle::Assignment;

impl Replay<'_> {
    fn is_play_of(&self, play: &Play, bindings: &Bindings) -> bool {
        let agents = &self.model.graph.system.agents;
        let table = |quantifier: &usize| self.chosen.get(quantifier).map(|(table, _)| *table);
        let wanted = bindings.iter().map(|(&agent, quantifier)| (&agents[agent].name.text, table(quantifier)));
        wanted.eq(play.profile.iter().map(|following| (&following.agent, Some(following.strategy))))
    }

    /// Checks the plays of the profile that the claim completes, if it does, and returns their indices.
    pub(super) fn check_plays(&self, tree: &Tree, node: usize, claim: &Claim) -> Result<Vec<usize>, String> {
        let (id, system, plays) = (claim.subformula, &self.model.graph.system, &self.evidence.plays);
        let Some(bindings) = tree.completed(system, id) else { return Ok(Vec::new()) };
        let is_shown = plays.iter().any(|play| self.is_play_of(play, &bindings));
        ensure(is_shown || !tree.inherits(system, id, &bindings), "its profile has no play")?;
        let earlier = tree.earlier(system, id).filter(|earlier| *earlier != bindings);
        let mut checked = Vec::new();
        for (index, play) in plays.iter().enumerate() {
            if (play.claim.node, play.claim.subformula) != (node, id) {
                continue;
            }
            if self.is_play_of(play, &bindings) {
                self.check_course(play, &bindings)?;
                match (&play.deviation, &earlier) {
                    (Some(deviation), Some(earlier)) => {
                        ensure(deviation.from < index, "a deviation is from a later play")?;
                        self.check_departure(play, deviation, &bindings, earlier)?;
                        self.check_question(tree, node, claim, deviation, earlier)?;
                    }
                    (Some(_), None) => return Err("a play deviates from no profile".to_owned()),
                    (None, Some(earlier)) => ensure(!tree.inherits(system, id, earlier), "a deviation is not told")?,
                    (None, None) => {}
                }
                checked.push(index);
            } else if let Some(earlier) = earlier.as_ref().filter(|earlier| self.is_play_of(play, earlier)) {
                // The profile that is left, as it would have gone on from here.
                self.check_course(play, earlier)?;
                ensure(play.deviation.is_none(), "a play deviates from no profile")?;
                checked.push(index);
            }
        }
        Ok(checked)
    }

    /// That the play follows the profile until it closes a loop or has no step.
    fn check_course(&self, play: &Play, bindings: &Bindings) -> Outcome {
        let profile = self.profile(bindings);
        self.check_steps(&profile, &play.edges)?;
        let (mut last, mut left) = (play.claim.node, BTreeSet::new());
        for edge in play.edges.iter().map(|&edge| &self.evidence.edges[edge]) {
            ensure(edge.from == last && left.insert(last), "a play is not a path")?;
            last = edge.to;
        }
        let is_over = left.contains(&last) || self.model.next_under(&profile, self.states[last]).is_empty();
        ensure(is_over != play.truncated && (is_over || self.may_truncate()), "a play ends wrongly")
    }

    fn propositions_on(&self, play: &Play) -> BTreeSet<&String> {
        let graph = self.model.graph;
        let nodes = play.edges.iter().map(|&edge| self.evidence.edges[edge].to).chain([play.claim.node]);
        let holding = |node: usize| {
            let state = &graph.states[self.states[node]];
            graph.system.file.propositions.iter().filter(|p| graph.system.satisfies(state, &p.condition))
        };
        nodes.flat_map(holding).map(|proposition| &proposition.name.text).collect()
    }

    /// Who deviates from which play, and what that gains and loses.
    fn check_departure(&self, play: &Play, deviation: &Deviation, bindings: &Bindings, earlier: &Bindings) -> Outcome {
        let other = &self.evidence.plays[deviation.from];
        let is_base = other.claim.node == play.claim.node && self.is_play_of(other, earlier);
        ensure(is_base, "a deviation is from the wrong play")?;
        let deviators = bindings.keys().filter(|agent| bindings[agent] != earlier[agent]);
        let names = deviators.map(|&agent| &self.model.graph.system.agents[agent].name.text);
        ensure(names.eq(&deviation.agents), "a deviation names the wrong agents")?;
        let (before, after) = (self.propositions_on(other), self.propositions_on(play));
        let lists = |names: &[String], wanted: BTreeSet<&String>| {
            names.len() == wanted.len() && wanted.iter().all(|name| names.contains(name))
        };
        ensure(lists(&deviation.gained, &after - &before), "a deviation gains something else")?;
        ensure(lists(&deviation.lost, &before - &after), "a deviation loses something else")
    }

    /// What is asked of the new profile, and the answers with it and without.
    fn check_question(
        &self,
        tree: &Tree,
        node: usize,
        claim: &Claim,
        deviation: &Deviation,
        earlier: &Bindings,
    ) -> Outcome {
        let mut asked = tree.parts[claim.subformula].operands[0];
        while matches!(tree.parts[asked].formula.kind, FormulaKind::Not(_)) {
            asked = tree.parts[asked].operands[0];
        }
        ensure(deviation.subformula == asked, "a deviation is about another subformula")?;
        let holds_under = |assignment: Assignment| {
            self.model.satisfying_under(tree.parts[asked].formula, assignment).contains(&self.states[node])
        };
        ensure(deviation.holds == holds_under(self.assignment(tree, asked)), "a deviation has the wrong result")?;
        let without = Assignment { profile: self.profile(earlier), ..self.assignment(tree, asked) };
        ensure(deviation.held == holds_under(without), "a deviation is wrong about what held without it")
    }
}
