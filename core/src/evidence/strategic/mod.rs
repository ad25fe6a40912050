//! Evidence for strategy logic: the strategies that are chosen, and the plays that they make.
//!
//! A claim rests on a context, which gives a strategy to each variable around it. A claim about every strategy is
//! shown on one of them, unless it is about deviating from a profile whose play is shown already.

mod narration;
mod picks;
mod plays;
mod tables;

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::builder::{Builder, Goal, Shown};
use crate::bdd::Bdd;
use crate::budget::{Budgeted, unless_lean};
use crate::check::{Block, Player, Strategies, Value};
use crate::model::{AgentId, Formula, Quantifier};
use crate::report::{Play, Proof};
pub(crate) use picks::Picks;
use plays::Arena;
use tables::Chosen;

/// The strategies in force at a claim.
#[derive(Clone, Default)]
pub(super) struct Context {
    pub strategies: Strategies,
    /// For each of those, its place among the chosen ones.
    chosen: Vec<usize>,
    /// By agent with actions, the place among `strategies` of the one that it follows.
    bindings: BTreeMap<AgentId, usize>,
    /// The bindings of the last whole profile whose play was shown.
    earlier: Option<BTreeMap<AgentId, usize>>,
    /// The node where that play starts.
    start: usize,
    /// For the quantifiers that follow in the same block, the last first: the strategy, and where it is consulted.
    ahead: Vec<(Bdd, Bdd)>,
}

/// What the builder keeps of strategy logic.
#[derive(Default)]
pub(super) struct Strategic<'a> {
    chosen: Vec<Chosen>,
    arenas: HashMap<Vec<usize>, Arena>,
    pub plays: Vec<Play>,
    picks: Option<&'a Picks>,
    /// Whether tables list every view, and not only the choices that matter.
    has_whole_tables: bool,
}

impl<'a> Builder<'a> {
    pub fn picking(mut self, picks: &'a Picks) -> Self {
        self.strategic.picks = Some(picks);
        self
    }

    pub fn with_whole_tables(mut self) -> Self {
        self.strategic.has_whole_tables = true;
        self
    }

    fn acting_agents(&self) -> usize {
        self.frame.system.encoding.model.agents.iter().filter(|agent| !agent.actions.is_empty()).count()
    }

    /// That the goal's operand has the same truth value at the same node, in `context`.
    fn hand_on(&mut self, goal: Goal, context: Context, proof: Proof) -> Shown {
        let operand = Goal { subformula: self.outline.0[goal.subformula].operands[0], ..goal };
        self.sets.contexts.push(context);
        Shown { premises: vec![operand], context: Some(self.sets.contexts.len() - 1), ..Shown::by(proof) }
    }

    /// `strategies` for `block`, each with the worlds where it is consulted, and taking the first action elsewhere.
    fn trimmed(&self, block: &Block, outer: &Strategies, strategies: &[Bdd], here: &Bdd) -> Budgeted<Vec<(Bdd, Bdd)>> {
        let mut inner = outer.clone();
        let own = || block.players.iter().zip(strategies);
        inner.values.extend(own().map(|(player, strategy)| Value::fixed(player, strategy.clone())));
        let consulted = self.frame.consulted(block.body, &inner, here)?.split_off(outer.values.len());
        let trim = |((player, strategy), worlds): ((&Rc<Player>, &Bdd), Bdd)| {
            Ok((player.strategy(self.frame, &strategy.and(&worlds)?)?, worlds))
        };
        own().zip(consulted).map(trim).collect()
    }

    /// Strategies on which to show a claim about all those of `block`. An implication is more telling where its
    /// premise holds, if such are quick to find; otherwise they take the first action everywhere.
    fn telling(&self, formula: &Formula, block: &Block, outer: &Strategies, here: &Bdd) -> Budgeted<Vec<Bdd>> {
        let frame = self.frame;
        let mut strategies: Vec<Bdd> = Vec::new();
        if let Some(premise) = formula.premise_for_some_strategies() {
            let (manager, satisfying) = (here.manager(), Block::new(frame, &premise, outer)?);
            let find = || if satisfying.winnable(here)?.is_false() { Ok(Vec::new()) } else { satisfying.winners(here) };
            strategies = manager.attempt(manager.tuning().hint_effort, find)?.unwrap_or_default();
        }
        for player in block.players.iter().skip(strategies.len()) {
            strategies.push(player.strategy(frame, &frame.nowhere())?);
        }
        Ok(self.trimmed(block, outer, &strategies, here)?.into_iter().map(|(strategy, _)| strategy).collect())
    }

    /// Strategies for the block that the goal begins, each with the worlds that its table must list.
    fn choose(&self, goal: Goal, outer: &Strategies, is_instance: bool) -> Budgeted<Vec<(Bdd, Bdd)>> {
        let (frame, entries) = (self.frame, &self.outline.0[goal.subformula..]);
        let here = frame.system.encoding.only(&self.points[goal.node])?;
        let block = Block::new(frame, entries[0].formula, outer)?;
        if !is_instance {
            return self.trimmed(&block, outer, &block.winners(&here)?, &here);
        }
        let mut strategies = self.telling(entries[0].formula, &block, outer, &here)?;
        if let Some(picks) = self.strategic.picks {
            let quantifiers = entries.iter().filter(|entry| matches!(entry.formula, Formula::Strategy(..)));
            for ((strategy, player), entry) in strategies.iter_mut().zip(&block.players).zip(quantifiers) {
                *strategy = picks.applied(frame, player, entry.variable.as_deref().unwrap_or_default(), strategy)?;
            }
        }
        let mut chosen = self.trimmed(&block, outer, &strategies, &here)?;
        // A pick stands even where it is not consulted.
        for (((trimmed, worlds), strategy), player) in chosen.iter_mut().zip(strategies).zip(&block.players) {
            *worlds = worlds.or(&strategy.minus(trimmed)?.exists(&player.levels)?)?;
            *trimmed = strategy;
        }
        Ok(chosen)
    }

    fn show_quantifier(&mut self, goal: Goal, mut context: Context) -> Budgeted<Shown> {
        let formula = self.outline.0[goal.subformula].formula;
        let Formula::Strategy(quantifier, sharers, body) = formula else { return Ok(Shown::by(Proof::Open)) };
        let player = self.frame.player(sharers)?;
        if !player.has_strategy {
            return Ok(Shown::by(Proof::Fact));
        }
        let is_instance = (*quantifier == Quantifier::All) == goal.holds;
        let proof = if !body.consults(0) || self.frame.choices(&player)?.is_false() {
            Proof::Premises
        } else if !is_instance {
            Proof::Choice
        } else if context.ahead.is_empty() && context.earlier.is_some() {
            return Ok(Shown::by(Proof::Open));
        } else {
            Proof::Instance
        };
        if context.ahead.is_empty() {
            context.ahead = if proof == Proof::Premises {
                vec![(player.strategy(self.frame, &self.frame.nowhere())?, self.frame.nowhere())]
            } else {
                self.choose(goal, &context.strategies, is_instance)?.into_iter().rev().collect()
            };
        }
        let Some((strategy, consulted)) = context.ahead.pop() else { return Ok(Shown::by(Proof::Open)) };
        context.chosen.push(self.add_table(goal, &player, &strategy, consulted));
        context.strategies.values.push(Value::fixed(&player, strategy));
        Ok(self.hand_on(goal, context, proof))
    }

    fn show_binding(&mut self, goal: Goal, mut context: Context, agent: AgentId, index: usize) -> Budgeted<Shown> {
        if !self.frame.system.encoding.model.agents[agent].actions.is_empty() {
            context.bindings.insert(agent, context.strategies.place(index));
        }
        let operand = self.outline.0[goal.subformula].operands[0];
        let goes_on = matches!(self.outline.0[operand].formula, Formula::Binding(..));
        let is_whole = context.bindings.len() == self.acting_agents();
        if !goes_on && is_whole && context.earlier.as_ref() != Some(&context.bindings) {
            self.add_play(goal, &context)?;
            context.earlier = Some(context.bindings.clone());
            context.start = goal.node;
        }
        Ok(self.hand_on(goal, context, Proof::Premises))
    }

    pub(super) fn show_strategic(&mut self, goal: Goal, context: usize) -> Budgeted<Shown> {
        unless_lean()?;
        let formula = self.outline.0[goal.subformula].formula;
        let mut context = self.sets.contexts[context].clone();
        // A formula that binds everybody anew is no deviation, unless a lone agent thinks again where its play starts.
        let is_second_thought = self.acting_agents() == 1 && context.start == goal.node;
        if context.ahead.is_empty() && !formula.has_free_variable() && !is_second_thought {
            context = Context::default();
        }
        match formula {
            Formula::Binding(agent, index, _) => self.show_binding(goal, context, *agent, *index),
            Formula::Play(_, temporal) => self.show_play(goal, &context, temporal),
            _ => self.show_quantifier(goal, context),
        }
    }
}
