//! The plays of a profile. All claims about them share their nodes, so that each play is drawn once.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use indexmap::IndexSet;

use super::Context;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::evidence::builder::{Builder, EDGE_LIMIT, Goal, NODE_LIMIT, Shown};
use crate::evidence::paths::Graph;
use crate::evidence::wording::names;
use crate::model::{AgentId, Formula, Profile, Temporal};
use crate::report::{Deviation, Following, Play, Premise, Proof};
use crate::symbolic::Point;

/// A play that no claim needs is followed no further, which leaves room for the claims.
const LONGEST_PLAY: usize = NODE_LIMIT / 5;

/// The nodes and steps that have been shown under one choice of strategies.
#[derive(Default)]
pub(super) struct Arena {
    nodes: HashMap<Point, usize>,
    edges: HashMap<(usize, usize), usize>,
    /// By the node where it starts.
    plays: HashMap<usize, usize>,
}

/// A profile, and where its plays are kept.
struct Playing {
    /// The place among the chosen of each agent's strategy, and then of any others that claims depend on.
    key: Vec<usize>,
    profile: Profile,
    /// The joint actions that it takes in each world.
    moves: Bdd,
}

impl Builder<'_> {
    /// `asked` is what is to be claimed on the plays.
    fn playing(
        &self,
        context: &Context,
        bindings: &BTreeMap<AgentId, usize>,
        asked: Option<&Formula>,
    ) -> Budgeted<Playing> {
        let strategies = &context.strategies;
        let profile: Profile = bindings.iter().map(|(&agent, &place)| (agent, strategies.place(place))).collect();
        let is_needed = |place: &usize| {
            !bindings.values().any(|own| own == place) && asked.is_some_and(|f| f.mentions(strategies.place(*place)))
        };
        let places = bindings.values().copied().chain((0..strategies.values.len()).filter(is_needed));
        let moves = self.frame.steps(&profile, strategies)?.possible()?;
        Ok(Playing { key: places.map(|place| context.chosen[place]).collect(), profile, moves })
    }

    fn has_room(&self) -> bool {
        self.points.len() < NODE_LIMIT && self.edges.len() < EDGE_LIMIT
    }

    /// The pairs of the profile's joint action at `node` and a successor under it.
    fn outcomes(&mut self, playing: &Playing, node: usize) -> Budgeted<Bdd> {
        let (system, point) = (&self.frame.system, &self.points[node]);
        let here = system.encoding.only(point)?;
        // The tables must say what is done here, even if it leads nowhere.
        for &place in &playing.key[..playing.profile.len()] {
            let chosen = &mut self.strategic.chosen[place];
            chosen.worlds = chosen.worlds.or(&here)?;
        }
        let taken = playing.moves.and_exists(&here, &system.encoding.state)?;
        system.steps(point)?.and(&taken)?.and(&self.frame.worlds)
    }

    /// The edge for `step`, which is one of the outcomes at `from`.
    fn follow(&mut self, playing: &Playing, from: usize, step: &Point) -> usize {
        let encoding = &self.frame.system.encoding;
        let mut arena = self.strategic.arenas.remove(&playing.key).unwrap_or_default();
        arena.nodes.entry(self.points[from].clone()).or_insert(from);
        let point = step.within(&encoding.state);
        let to = *arena.nodes.entry(point.clone()).or_insert_with(|| self.add_node(point));
        let edge = *arena.edges.entry((from, to)).or_insert_with(|| self.add_step(from, to, step));
        self.strategic.arenas.insert(playing.key.clone(), arena);
        edge
    }

    /// The index of the profile's play from the goal's node, which is added if it is new.
    fn play_from(&mut self, goal: Goal, playing: &Playing) -> Budgeted<usize> {
        if let Some(&known) = self.strategic.arenas.get(&playing.key).and_then(|arena| arena.plays.get(&goal.node)) {
            return Ok(known);
        }
        let (mut edges, mut node, mut visited) = (Vec::new(), goal.node, HashSet::new());
        let mut truncated = false;
        while visited.insert(node)
            && let Some(step) = self.outcomes(playing, node)?.pick()
        {
            truncated = edges.len() == LONGEST_PLAY || !self.has_room();
            if truncated {
                break;
            }
            let edge = self.follow(playing, node, &step);
            edges.push(edge);
            node = self.edges[edge].to;
        }
        let following = |(&(agent, _), &place): (&(AgentId, usize), &usize)| Following {
            agent: self.frame.system.encoding.model.agents[agent].name.clone(),
            strategy: self.strategic.chosen[place].table,
        };
        let profile = playing.profile.iter().zip(&playing.key).map(following).collect();
        let (claim, index) = (Premise { node: goal.node, subformula: goal.subformula }, self.strategic.plays.len());
        self.strategic.plays.push(Play { claim, profile, edges, truncated, deviation: None });
        self.strategic.arenas.entry(playing.key.clone()).or_default().plays.insert(goal.node, index);
        Ok(index)
    }

    /// The propositions that hold somewhere on a play, as it meets them.
    fn propositions_on(&self, play: usize) -> Budgeted<IndexSet<String>> {
        let Play { claim, edges, .. } = &self.strategic.plays[play];
        let mut found: IndexSet<String> = IndexSet::new();
        for node in std::iter::once(claim.node).chain(edges.iter().map(|&edge| self.edges[edge].to)) {
            found.extend(self.describer().info(&self.points[node])?.propositions);
        }
        Ok(found)
    }

    /// Shows the play of the profile that the goal's binding completes, beside any that it deviates from.
    pub(super) fn add_play(&mut self, goal: Goal, context: &Context) -> Budgeted<()> {
        let own = self.playing(context, &context.bindings, None)?;
        let Some(earlier) = &context.earlier else { return self.play_from(goal, &own).map(|_| ()) };
        let from = self.play_from(goal, &self.playing(context, earlier, None)?)?;
        let known = self.strategic.plays.len();
        let play = self.play_from(goal, &own)?;
        if play < known {
            return Ok(());
        }
        let (mut subformula, mut holds) = (self.outline.0[goal.subformula].operands[0], goal.holds);
        while matches!(self.outline.0[subformula].formula, Formula::Not(_)) {
            (subformula, holds) = (self.outline.0[subformula].operands[0], !holds);
        }
        let here = self.frame.system.encoding.only(&self.points[goal.node])?;
        let deviates = |agent: &AgentId| earlier.get(agent) != context.bindings.get(agent);
        let agents: Vec<AgentId> = context.bindings.keys().copied().filter(deviates).collect();
        let undo =
            |formula: Formula, agent: &AgentId| formula.following(*agent, context.strategies.place(earlier[agent]));
        let undone = agents.iter().fold(self.outline.0[subformula].formula.clone(), undo);
        let held = !self.frame.under(&undone, &context.strategies, &here)?.is_false();
        let (before, after) = (self.propositions_on(from)?, self.propositions_on(play)?);
        self.strategic.plays[play].deviation = Some(Deviation {
            from,
            agents: names(&self.frame.system.encoding.model, &agents),
            subformula,
            holds,
            held,
            gained: after.difference(&before).cloned().collect(),
            lost: before.difference(&after).cloned().collect(),
        });
        Ok(())
    }

    /// Each successor of `node` with its edge, as far as there is room; and whether that is all.
    fn every_outcome(&mut self, playing: &Playing, node: usize) -> Budgeted<(Vec<usize>, bool)> {
        let (mut outcomes, mut edges) = (self.outcomes(playing, node)?, Vec::new());
        while self.has_room()
            && let Some(step) = outcomes.pick()
        {
            outcomes = outcomes.minus(&self.frame.system.encoding.only(&step)?)?;
            edges.push(self.follow(playing, node, &step));
        }
        Ok((edges, outcomes.is_false()))
    }

    /// Shows that `X`, `F` or `U` fails or that `G` holds, by every outcome. `U` is followed only where `along` holds.
    fn show_outcomes(&mut self, goal: Goal, playing: &Playing, along: Option<Bdd>, is_next: bool) -> Budgeted<Shown> {
        let operands = &self.outline.0[goal.subformula].operands;
        let last = operands[operands.len() - 1];
        let mut shown = Shown::by(Proof::Outcomes);
        let (mut queue, mut visited) = (VecDeque::from([goal.node]), HashSet::from([goal.node]));
        while let Some(node) = queue.pop_front() {
            if !is_next {
                shown.premises.push(Goal { node, subformula: last, ..goal });
            }
            if along.as_ref().is_some_and(|along| !along.holds_at(&self.points[node])) {
                shown.premises.push(Goal { node, subformula: operands[0], ..goal });
                continue;
            }
            let (edges, is_all) = self.every_outcome(playing, node)?;
            if !is_all {
                shown.proof = Proof::Truncated;
            }
            for to in edges.iter().map(|&edge| self.edges[edge].to) {
                if is_next {
                    shown.premises.push(Goal { node: to, subformula: last, ..goal });
                } else if visited.insert(to) {
                    queue.push_back(to);
                }
            }
            shown.edges.extend(edges);
        }
        Ok(shown)
    }

    pub(super) fn show_play(&mut self, goal: Goal, context: &Context, temporal: &Temporal<Formula>) -> Budgeted<Shown> {
        let (frame, entry) = (self.frame, &self.outline.0[goal.subformula]);
        let (encoding, point) = (&frame.system.encoding, self.points[goal.node].clone());
        let playing = self.playing(context, &context.bindings, Some(entry.formula))?;
        let (steps, here) = (frame.steps(&playing.profile, &context.strategies)?, encoding.only(&point)?);
        let region = steps.region(temporal, &here)?;
        let holding = |operand: usize| frame.under(self.outline.0[operand].formula, &context.strategies, &region);
        let is_next = matches!(temporal, Temporal::Next(_));
        let along = if entry.operands.len() == 2 { Some(holding(entry.operands[0])?) } else { None };
        if goal.holds == matches!(temporal, Temporal::Globally(_)) {
            return self.show_outcomes(goal, &playing, along, is_next);
        }
        let last = entry.operands[entry.operands.len() - 1];
        let target = if goal.holds { holding(last)? } else { region.minus(&holding(last)?)? };
        let graph = Graph {
            levels: &encoding.state,
            successors: &|z| frame.after(&z.and(&playing.moves)?),
            predecessors: &|z| steps.predecessors(z),
        };
        let path = if is_next {
            target.pick().map(|next| vec![point.clone(), next])
        } else {
            graph.shortest(&here, along.as_ref().unwrap_or(&region), &target, &point)?
        };
        let Some(path) = path else { return Ok(Shown::by(Proof::Truncated)) };
        let (mut shown, mut node) = (Shown::by(Proof::Path), goal.node);
        for next in &path[1..] {
            let Some(step) = self.outcomes(&playing, node)?.and(&encoding.only(next)?)?.pick() else { break };
            if along.is_some() {
                shown.premises.push(Goal { node, subformula: entry.operands[0], ..goal });
            }
            let edge = self.follow(&playing, node, &step);
            shown.edges.push(edge);
            node = self.edges[edge].to;
        }
        shown.premises.push(Goal { node, subformula: last, ..goal });
        Ok(shown)
    }
}
