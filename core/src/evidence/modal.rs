//! Evidence for CTL, knowledge and obligation: paths, lassos and chains of doubt.

use super::builder::{Builder, Goal, NODE_LIMIT, Shown};
use super::paths::{Graph, Lasso, layers};
use super::signature::Signature;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Assignment;
use crate::model::{AgentId, Formula, GroupKnowledge, Quantifier, Temporal};
use crate::report::Proof;
use crate::sorting::Sorting;
use crate::symbolic::Point;

/// Some claims about operands, and the worlds where they are all true.
struct Demand {
    claims: Vec<(usize, bool)>,
    worlds: Bdd,
}

impl Demand {
    fn at(&self, nodes: &[usize]) -> Vec<Goal> {
        let goals =
            |&node: &usize| self.claims.iter().map(move |&(subformula, holds)| Goal { node, subformula, holds });
        nodes.iter().flat_map(goals).collect()
    }
}

/// What shows an existential claim of CTL: a path that keeps `along` until `end`, or failing that a lasso that keeps it.
struct Route {
    along: Demand,
    end: Option<Demand>,
    may_loop: bool,
}

impl Builder<'_> {
    fn demand(&mut self, claims: &[(usize, bool)], signature: &Signature) -> Budgeted<Demand> {
        let mut worlds = self.frame.worlds.clone();
        for &(subformula, holds) in claims {
            worlds = worlds.and(&self.sets.with_truth(subformula, holds, signature)?)?;
        }
        Ok(Demand { claims: claims.to_vec(), worlds })
    }

    /// `None` for `X`, and for a claim that is not an existential one of CTL.
    fn route(&mut self, subformula: usize, holds: bool, signature: &Signature) -> Budgeted<Option<Route>> {
        let entry = &self.outline.0[subformula];
        let claims: Vec<(usize, bool)> = entry.operands.iter().map(|&operand| (operand, holds)).collect();
        let (along, end, may_loop) = match (entry.formula, holds) {
            (Formula::Ctl(Quantifier::Exists, Temporal::Finally(_)), true)
            | (Formula::Ctl(Quantifier::All, Temporal::Globally(_)), false) => (&claims[..0], Some(&claims[..]), false),
            (Formula::Ctl(Quantifier::Exists, Temporal::Globally(_)), true)
            | (Formula::Ctl(Quantifier::All, Temporal::Finally(_)), false) => (&claims[..], None, true),
            (Formula::Ctl(Quantifier::Exists, Temporal::Until(..)), true) => (&claims[..1], Some(&claims[1..]), false),
            (Formula::Ctl(Quantifier::All, Temporal::Until(..)), false) => (&claims[1..], Some(&claims[..]), true),
            _ => return Ok(None),
        };
        let end = end.map(|end| self.demand(end, signature)).transpose()?;
        Ok(Some(Route { along: self.demand(along, signature)?, end, may_loop }))
    }

    /// Those of `candidates` where the claim is true and its first path or chain is shortest.
    pub(super) fn nearest(&mut self, subformula: usize, holds: bool, candidates: &Bdd) -> Budgeted<Bdd> {
        let (frame, entry) = (self.frame, &self.outline.0[subformula]);
        if let Some(mut grounds) = self.outline.grounds(subformula, holds) {
            grounds.claims.order_by_key(|claim| self.outline.effort_of(claim));
            let mut best = if grounds.all { self.true_among(subformula, holds, candidates)? } else { frame.nowhere() };
            for (operand, holds) in grounds.claims {
                if grounds.all || best.is_false() {
                    best = self.nearest(operand, holds, if grounds.all { &best } else { candidates })?;
                }
            }
            return Ok(best);
        }
        let rings = match (self.route(subformula, holds, &Signature::default())?, entry.formula) {
            (Some(Route { along, end: Some(end), .. }), _) => {
                layers(&|z| along.worlds.and(&frame.system.predecessors(z)?), &end.worlds, &frame.worlds, candidates)?
            }
            (_, Formula::Knows(GroupKnowledge::Common, group, _)) if !holds && !group.is_empty() => {
                let failures = self.sets.with_truth(entry.operands[0], false, &Signature::default())?;
                layers(&|z| frame.possible_to_some(group, z), &failures, &frame.worlds, candidates)?
            }
            (_, Formula::Fixpoint(extremum, body)) => {
                let mut all: Vec<Bdd> = Vec::new();
                frame.fixpoint(*extremum, body, &Assignment::default(), &mut |z| all.push(z.clone()))?;
                let right = self.true_among(subformula, holds, candidates)?;
                all.iter().map(|z| if holds { right.and(z) } else { right.minus(z) }).collect::<Budgeted<_>>()?
            }
            _ => Vec::new(),
        };
        for ring in rings {
            if ring.meets(candidates)? {
                return ring.and(candidates);
            }
        }
        self.true_among(subformula, holds, candidates)
    }

    fn true_among(&self, subformula: usize, holds: bool, candidates: &Bdd) -> Budgeted<Bdd> {
        let satisfying = self.frame.states_within(self.outline.0[subformula].formula, candidates)?;
        if holds { Ok(satisfying) } else { candidates.minus(&satisfying) }
    }

    /// The nodes of a path that begins at the goal's node.
    fn add_path(&mut self, goal: Goal, path: Vec<Point>) -> Vec<usize> {
        let later = path.into_iter().skip(1).map(|point| self.node_for(goal.subformula, point));
        std::iter::once(goal.node).chain(later).collect()
    }

    /// The nodes and edges of a lasso that begins at the goal's node.
    pub(super) fn add_lasso(&mut self, goal: Goal, lasso: &Lasso) -> Budgeted<(Vec<usize>, Vec<usize>)> {
        let nodes = self.add_path(goal, lasso.points.clone());
        let edges = self.add_steps(&[&nodes[..], &[nodes[lasso.loop_start]]].concat())?;
        Ok((nodes, edges))
    }

    fn show_ctl(&mut self, goal: Goal, signature: &Signature) -> Budgeted<Shown> {
        let (frame, system) = (self.frame, &self.frame.system);
        let graph = Graph {
            levels: &system.encoding.state,
            successors: &|z| system.successors(z),
            predecessors: &|z| system.predecessors(z),
        };
        let point = self.points[goal.node].clone();
        let here = system.encoding.only(&point)?;
        let Some(Route { along, end, may_loop }) = self.route(goal.subformula, goal.holds, signature)? else {
            let next = self.demand(&[(self.outline.0[goal.subformula].operands[0], goal.holds)], signature)?;
            let successor = system.successors(&here)?.and(&next.worlds)?.pick_near(&point);
            let nodes = self.add_path(goal, std::iter::once(point).chain(successor).collect());
            return Ok(Shown {
                proof: Proof::Path,
                edges: self.add_steps(&nodes)?,
                premises: next.at(&nodes[1..]),
                context: None,
            });
        };
        if let Some(end) = end
            && let Some(path) = graph.shortest(&here, &along.worlds, &end.worlds, &point)?
        {
            let nodes = self.add_path(goal, path);
            let (before, last) = nodes.split_at(nodes.len() - 1);
            let premises = [along.at(before), end.at(last)].concat();
            return Ok(Shown { proof: Proof::Path, edges: self.add_steps(&nodes)?, premises, context: None });
        }
        let endless = if may_loop { frame.eg(&along.worlds, None)? } else { frame.nowhere() };
        if endless.holds_at(&point)
            && let Some(lasso) = graph.lasso(point, &endless, &frame.fairness)?
        {
            let (nodes, edges) = self.add_lasso(goal, &lasso)?;
            return Ok(Shown { proof: Proof::Lasso, edges, premises: along.at(&nodes), context: None });
        }
        Ok(Shown::by(Proof::Truncated))
    }

    /// A shortest chain to a world where the operand fails and `green` are green. Each link is one of `doubters`'.
    fn show_doubt(
        &mut self,
        goal: Goal,
        doubters: &[&[AgentId]],
        green: &[AgentId],
        signature: &Signature,
    ) -> Budgeted<Shown> {
        let (frame, encoding) = (self.frame, &self.frame.system.encoding);
        let failing = self.demand(&[(self.outline.0[goal.subformula].operands[0], false)], signature)?;
        let failures = frame.green_failures(green, &frame.not(&failing.worlds)?)?;
        let image = |z: &Bdd| encoding.manager.any(doubters.iter().map(|group| frame.possible(group, z)));
        let graph = Graph { levels: &encoding.state, successors: &image, predecessors: &image };
        let point = self.points[goal.node].clone();
        let Some(chain) = graph.shortest(&encoding.only(&point)?, &frame.worlds, &failures, &point)? else {
            return Ok(Shown::by(Proof::Truncated));
        };
        let doubter = |pair: &[Point]| {
            let is_fooled = |group: &&&[AgentId]| {
                let seen = encoding.seen_by(group);
                pair[0].within(&seen) == pair[1].within(&seen)
            };
            doubters.iter().find(is_fooled).copied().unwrap_or_default()
        };
        let links: Vec<&[AgentId]> = chain.windows(2).map(doubter).collect();
        let Some((chain, moments)) = self.recalled_chain(goal.node, chain, &links, &failures)? else {
            return Ok(Shown::by(Proof::Truncated));
        };
        let nodes = self.add_path(goal, chain);
        let mut edges: Vec<usize> = Vec::new();
        for (link, (pair, doubter)) in nodes.windows(2).zip(links).enumerate() {
            let edge = self.add_doubt(pair[0], pair[1], doubter);
            if let Some(&[from, to]) = moments.get(link..link + 2) {
                self.edges[edge].moments = Some([from, to]);
                self.moments.of_node[pair[1]].get_or_insert(to);
            }
            edges.push(edge);
        }
        Ok(Shown { proof: Proof::Doubt, edges, premises: failing.at(&nodes[nodes.len() - 1..]), context: None })
    }

    pub(super) fn show_modal(&mut self, goal: Goal, signature: &Signature) -> Budgeted<Shown> {
        match self.outline.0[goal.subformula].formula {
            Formula::Strategy(..) | Formula::Binding(..) | Formula::Play(..) if self.points.len() < NODE_LIMIT => {
                self.show_strategic(goal, signature.context)
            }
            formula if formula.is_universal(goal.holds) => Ok(Shown::by(Proof::Open)),
            _ if self.points.len() >= NODE_LIMIT => Ok(Shown::by(Proof::Truncated)),
            Formula::Ctl(..) => self.show_ctl(goal, signature),
            Formula::Quantified(..) => self.show_linear(goal),
            Formula::Atl(group, temporal) => self.show_atl(goal, group, temporal, signature),
            Formula::Knows(GroupKnowledge::Distributed, group, _) => self.show_doubt(goal, &[group], &[], signature),
            Formula::Knows(_, group, _) => self.show_doubt(goal, &group.chunks(1).collect::<Vec<_>>(), &[], signature),
            Formula::KnowsAssuming(agent, green, _) => self.show_doubt(goal, &[&[*agent]], green, signature),
            Formula::Obliged(agent, _) => self.show_doubt(goal, &[&[]], &[*agent], signature),
            Formula::Strategy(..) | Formula::Binding(..) | Formula::Play(..) => Ok(Shown::by(Proof::Truncated)),
            // These are shown by their premises, or along a lasso.
            Formula::Constant(_)
            | Formula::Proposition(_)
            | Formula::Condition(_)
            | Formula::Red(_)
            | Formula::Green(_)
            | Formula::Not(_)
            | Formula::And(_)
            | Formula::Or(_)
            | Formula::Implies(..)
            | Formula::Iff(..)
            | Formula::Path(_)
            | Formula::Fixpoint(..)
            | Formula::Variable(_) => Ok(Shown::by(Proof::Open)),
        }
    }
}
