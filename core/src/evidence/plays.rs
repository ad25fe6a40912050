//! Evidence for ATL: the plays of a plan as a graph, and its choices as a table.

use std::collections::{HashMap, VecDeque};

use indexmap::IndexSet;

use super::Describer;
use super::builder::{Builder, EDGE_LIMIT, Goal, NODE_LIMIT, Shown};
use super::plan::{Arrival, Plan, plan};
use super::signature::Signature;
use super::wording::names;
use crate::bdd::{Bdd, Levels};
use crate::budget::{Budgeted, unless_lean};
use crate::check::{AtlMode, Strategy};
use crate::model::{AgentId, Formula, Group, Temporal};
use crate::report::{Actions, Premise, Proof, State, StrategyRow, StrategyTable};
use crate::sorting::Sorting;
use crate::symbolic::Point;

impl StrategyRow {
    fn plain(situation: State, phase: usize, against: Option<Actions>, actions: Actions) -> Self {
        Self { situation, phase, against, actions, class: None, options: Vec::new() }
    }
}

struct Plays<'b, 'a> {
    builder: &'b mut Builder<'a>,
    goal: Goal,
    group: &'b Group,
    playable: Bdd,
    plan: Plan,
    /// A state has a node for each phase that it is met in.
    nodes: HashMap<(Point, Option<usize>), usize>,
    queue: VecDeque<(usize, usize)>,
    /// By the model's own state, the histories with which it has been met.
    histories: HashMap<Point, IndexSet<Point>>,
    shown: Shown,
    table: StrategyTable,
}

impl Plays<'_, '_> {
    /// The node at which a play goes on from `point`: `given`, if that is new.
    fn arrive(&mut self, arrivals: &[Arrival], point: Point, given: Option<usize>) -> usize {
        let arrival = arrivals.iter().find(|arrival| arrival.worlds.holds_at(&point));
        let phase = arrival.and_then(|arrival| arrival.phase);
        let node = *self.nodes.entry((point.clone(), phase)).or_insert_with(|| {
            let node = given.unwrap_or_else(|| self.builder.add_node(point));
            self.queue.extend(phase.map(|phase| (node, phase)));
            node
        });
        let operands = &self.builder.outline.0[self.goal.subformula].operands;
        let claims = arrival.iter().flat_map(|arrival| &arrival.claims);
        self.shown.premises.extend(claims.map(|&(place, holds)| Goal { node, subformula: operands[place], holds }));
        node
    }

    /// Whether there is room for more; if not, the evidence says so.
    fn has_room(&mut self) -> bool {
        if self.builder.points.len() >= NODE_LIMIT || self.shown.edges.len() >= EDGE_LIMIT {
            (self.shown.proof, self.table.truncated) = (Proof::Truncated, true);
        }
        !self.table.truncated
    }

    fn add_step(&mut self, node: usize, phase: usize, step: &Point) {
        let arrivals = self.plan.phases[phase].arrivals.clone();
        let to = self.arrive(&arrivals, step.within(&self.builder.frame.system.encoding.state), None);
        self.shown.edges.push(self.builder.add_step(node, to, step));
    }

    /// The phase in the table, where one state with two histories has two.
    fn shown_phase(&mut self, point: &Point, phase: usize) -> usize {
        let state = point.minus(&self.builder.frame.system.encoding.history_levels());
        let (history, _) = self.histories.entry(state).or_default().insert_full(point.clone());
        history * self.plan.phases.len() + phase
    }

    fn add_rows(&mut self, point: &Point, phase: usize, chosen: &Point) {
        let phase = self.shown_phase(point, phase);
        let describer = self.builder.describer();
        if !self.table.by_view {
            let actions = describer.actions(self.group.iter().copied(), chosen);
            self.table.rows.push(StrategyRow::plain(describer.state(point), phase, None, actions));
            return;
        }
        for &member in self.group {
            let row = describer.view_row(member, &point.union(chosen));
            if !row.actions.0.is_empty() && !self.table.rows.contains(&row) {
                self.table.rows.push(row);
            }
        }
    }

    fn expand(&mut self, node: usize, phase: usize) -> Budgeted<()> {
        let (frame, point) = (self.builder.frame, self.builder.points[node].clone());
        let (encoding, describer) = (&frame.system.encoding, self.builder.describer());
        let Some((_, target)) =
            self.plan.phases[phase].rules.iter().find(|(region, _)| region.holds_at(&point)).cloned()
        else {
            // Under fairness the equation for until can hold where no single strategy avoids both ways of losing.
            self.shown.proof = Proof::Open;
            return Ok(());
        };
        let own: Levels = encoding.action_levels(self.group.iter().copied());
        let steps = frame.system.steps(&point)?.and(&frame.worlds)?;
        let mut moves = self.playable.and_exists(&encoding.only(&point)?, &encoding.state)?;
        if self.goal.holds {
            let rest = encoding.state.union(&encoding.all_actions().minus(&own));
            let Some(chosen) = moves.minus(&steps.minus(&target)?.exists(&rest)?)?.pick() else { return Ok(()) };
            self.add_rows(&point, phase, &chosen);
            let mut outcomes = steps.and(&encoding.manager.cube(&own, &chosen)?)?;
            while let Some(step) = outcomes.pick()
                && self.has_room()
            {
                outcomes = outcomes.minus(&encoding.only(&step)?)?;
                self.add_step(node, phase, &step);
            }
            return Ok(());
        }
        let (answers, shown_phase) = (steps.and(&target)?, self.shown_phase(&point, phase));
        while let Some(chosen) = moves.pick_cube(&own)?
            && self.has_room()
        {
            moves = moves.minus(&chosen)?;
            let Some(step) = answers.and(&chosen)?.pick_near(&point) else { continue };
            let others = (0..encoding.model.agents.len()).filter(|agent| !self.group.contains(agent));
            let (against, actions) =
                (describer.actions(self.group.iter().copied(), &step), describer.actions(others, &step));
            self.table.rows.push(StrategyRow::plain(describer.state(&point), shown_phase, Some(against), actions));
            self.add_step(node, phase, &step);
        }
        Ok(())
    }

    /// Plays from each of `starts`, which the group cannot tell from the goal's node if `linked`.
    fn run(&mut self, mut starts: Bdd, linked: bool) -> Budgeted<()> {
        let (encoding, entry) = (&self.builder.frame.system.encoding, self.plan.start.clone());
        let root = self.builder.points[self.goal.node].clone();
        while let Some(start) = starts.pick_near(&root)
            && self.has_room()
        {
            starts = starts.minus(&encoding.only(&start)?)?;
            let given = (start == root).then_some(self.goal.node);
            let node = self.arrive(&entry, start, given);
            self.builder.give_history(node)?;
            if linked && node != self.goal.node {
                self.shown.edges.push(self.builder.add_doubt(self.goal.node, node, self.group));
            }
            while let Some((node, phase)) = self.queue.pop_front()
                && self.has_room()
            {
                self.expand(node, phase)?;
            }
        }
        Ok(())
    }
}

impl Builder<'_> {
    pub(super) fn show_atl(
        &mut self,
        goal: Goal,
        group: &Group,
        temporal: &Temporal<Formula>,
        signature: &Signature,
    ) -> Budgeted<Shown> {
        unless_lean()?;
        let (frame, encoding) = (self.frame, &self.frame.system.encoding);
        let assignment = self.sets.assignment(goal.subformula, signature)?;
        let objective = temporal.try_map(|operand| frame.evaluate(operand, &assignment, None))?;
        let coalition = frame.coalition(group)?;
        let point = &self.points[goal.node];
        let imperfect = frame.atl_mode == AtlMode::ImperfectInformation;
        let mut playable = coalition.playable.clone();
        let mut starts = encoding.only(point)?;
        if imperfect && goal.holds {
            starts = frame.possible(group, &starts)?;
            let Some(strategy) = frame.uniform_strategy(group, &objective, &starts)? else {
                return Ok(Shown::by(Proof::Open));
            };
            playable = strategy.iter().try_fold(playable, |playable, allowed| playable.and(allowed))?;
        } else if imperfect {
            // The opponents have one answer to everything only where they would also beat a group that saw all.
            let lost = frame.possible(group, &starts)?.minus(&frame.atl(group, &objective, None)?)?;
            let Some(start) = lost.pick_near(point) else { return Ok(Shown::by(Proof::Open)) };
            starts = encoding.only(&start)?;
        } else if let (0, Some(others)) = (goal.subformula, &self.other_starts) {
            starts = others.clone();
        }
        let players: Vec<AgentId> = (0..encoding.model.agents.len())
            .filter(|agent| {
                if goal.holds {
                    group.contains(agent)
                } else {
                    !group.contains(agent) && encoding.model.agents[*agent].actions.len() > 1
                }
            })
            .collect();
        let mut plays = Plays {
            plan: plan(frame, &|z| frame.pre(&coalition.moves, &playable, z), &objective, goal.holds)?,
            table: StrategyTable {
                claim: Some(Premise { node: goal.node, subformula: goal.subformula }),
                agents: names(&encoding.model, &players),
                by_view: imperfect && goal.holds,
                rows: Vec::new(),
                truncated: false,
                variable: None,
            },
            builder: self,
            goal,
            group,
            playable,
            nodes: HashMap::new(),
            queue: VecDeque::new(),
            histories: HashMap::new(),
            shown: Shown::by(if goal.holds { Proof::Strategy } else { Proof::Answers }),
        };
        plays.run(starts, imperfect)?;
        let Plays { mut shown, table, .. } = plays;
        shown.premises.order_by_key(|premise| (premise.node, premise.subformula));
        shown.premises.dedup_by_key(|premise| (premise.node, premise.subformula));
        self.strategies.push(table);
        Ok(shown)
    }
}

impl Describer<'_> {
    /// An agent's view and action at `point`.
    fn view_row(&self, agent: AgentId, point: &Point) -> StrategyRow {
        let situation = self.values(self.model().agents[agent].view.iter().copied(), point);
        StrategyRow::plain(situation, 0, None, self.actions([agent].into_iter(), point))
    }

    /// What each member does in each reachable view, in a frame that keeps to `strategy`.
    pub fn uniform_table(&self, group: &Group, strategy: &Strategy) -> Budgeted<StrategyTable> {
        let (system, encoding) = (&self.frame.system, self.encoding());
        let mut table = StrategyTable {
            claim: None,
            agents: names(self.model(), group),
            by_view: true,
            rows: Vec::new(),
            truncated: false,
            variable: None,
        };
        for (&member, allowed) in
            group.iter().zip(strategy).filter(|&(&member, _)| !self.model().agents[member].actions.is_empty())
        {
            let mut pairs = system.reachable.and(allowed)?.and(system.protocol(member))?;
            while let Some(pair) = pairs.pick() {
                if table.rows.len() == EDGE_LIMIT {
                    return Ok(StrategyTable { truncated: true, ..table });
                }
                pairs = pairs.minus(&encoding.manager.cube(&encoding.seen_by(&[member]), &pair)?)?;
                table.rows.push(self.view_row(member, &pair));
            }
        }
        Ok(table)
    }
}
