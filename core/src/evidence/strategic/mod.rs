//! Evidence for strategy logic: the strategies that are chosen, and the plays that they make.
//!
//! A claim rests on a context, which gives a strategy to each variable around it. A claim about every strategy is
//! shown on one of them, unless it is about deviating from a profile whose play is shown already.

mod narration;
mod picks;
mod plays;
mod tables;

use std::collections::{BTreeMap, HashMap};

use super::builder::{Builder, Goal, Shown};
use crate::bdd::Bdd;
use crate::budget::{Budgeted, unless_lean};
use crate::check::{Block, Strategies, Value};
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

    /// Strategies for the block that the goal begins, the last first, each with the worlds where it is consulted.
    fn choose(&self, goal: Goal, context: &Context, is_instance: bool) -> Budgeted<Vec<(Bdd, Bdd)>> {
        let frame = self.frame;
        let here = frame.system.encoding.only(&self.points[goal.node])?;
        let block = Block::new(frame, self.outline.0[goal.subformula].formula, &context.strategies)?;
        let strategies = if is_instance {
            let is_quantifier = |id: &usize| matches!(self.outline.0[*id].formula, Formula::Strategy(..));
            let quantifiers = (goal.subformula..self.outline.0.len()).filter(is_quantifier);
            let picked =
                |(player, id): (&std::rc::Rc<_>, usize)| match (self.strategic.picks, &self.outline.0[id].variable) {
                    (Some(picks), Some(variable)) => picks.strategy(frame, player, variable),
                    _ => player.strategy(frame, &frame.nowhere()),
                };
            block.players.iter().zip(quantifiers).map(picked).collect::<Budgeted<_>>()?
        } else {
            block.winners(&here)?
        };
        let mut inner = context.strategies.clone();
        inner
            .values
            .extend(block.players.iter().zip(&strategies).map(|(player, own)| Value::fixed(player, own.clone())));
        let consulted = frame.consulted(block.body, &inner, &here)?.split_off(context.strategies.values.len());
        let mut chosen: Vec<(Bdd, Bdd)> = Vec::new();
        for ((player, strategy), worlds) in block.players.iter().zip(strategies).zip(consulted).rev() {
            // A table leaves out only the classes where its strategy takes the first action.
            chosen.push(if is_instance {
                let picked = strategy.minus(&player.strategy(frame, &frame.nowhere())?)?.exists(&player.levels)?;
                (strategy, worlds.or(&picked)?)
            } else {
                (player.strategy(frame, &strategy.and(&worlds)?)?, worlds)
            });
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
                self.choose(goal, &context, is_instance)?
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
        }
        Ok(self.hand_on(goal, context, Proof::Premises))
    }

    pub(super) fn show_strategic(&mut self, goal: Goal, context: usize) -> Budgeted<Shown> {
        unless_lean()?;
        let formula = self.outline.0[goal.subformula].formula;
        let mut context = self.sets.contexts[context].clone();
        // A formula that binds everybody anew is no deviation, unless there is only one agent to deviate.
        if context.ahead.is_empty() && !formula.has_free_variable() && self.acting_agents() > 1 {
            context = Context::default();
        }
        match formula {
            Formula::Binding(agent, index, _) => self.show_binding(goal, context, *agent, *index),
            Formula::Play(_, temporal) => self.show_play(goal, &context, temporal),
            _ => self.show_quantifier(goal, context),
        }
    }
}
