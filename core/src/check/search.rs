//! The search for uniform strategies: one enabled action for each player and class of views.
//!
//! A partial strategy is judged by a bound that holds for all its completions. The search follows the
//! plays, fixing each class that it meets to an action that keeps the bound. A class where no action does
//! is contested. The choices at contested classes become BDD variables, so that the next round weighs all
//! their combinations at once, and either refutes every one or starts from one that survives.

use std::rc::Rc;

use super::Frame;
use super::player::{Choice, Player};
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::Group;
use crate::sorting::Sorting;

/// For each player, the pairs of a state and an action that it may still choose.
pub(crate) type Strategy = Vec<Bdd>;

/// What a strategy is for. Both tests take strategies with parameters, and return the values of those that pass.
pub(super) trait Objective {
    /// Passes every partial strategy that can be completed to a winning one.
    fn may_win(&self, strategy: &Strategy) -> Budgeted<Bdd>;

    /// Decides a strategy that leaves no choice in any state that it is asked in.
    fn wins(&self, strategy: &Strategy) -> Budgeted<Bdd>;

    /// The states that `strategy` is asked in next, after `frontier` and the rest of `reached`. There are none only if
    /// it is asked in no others.
    fn onward(&self, strategy: &Strategy, frontier: &Bdd, reached: &Bdd) -> Budgeted<Bdd>;
}

/// A choice as the search meets it.
#[derive(Clone)]
struct Decision {
    /// The player's place.
    player: usize,
    choice: Choice,
    /// How many steps from the start it was first met.
    depth: usize,
}

impl Decision {
    /// `strategy`, allowing only `chosen` in this class.
    fn fixed(&self, strategy: &Strategy, chosen: &Bdd) -> Budgeted<Strategy> {
        let mut fixed = strategy.clone();
        fixed[self.player] = fixed[self.player].minus(&self.choice.class.minus(chosen)?)?;
        Ok(fixed)
    }
}

pub(super) struct Search<'a> {
    pub frame: &'a Frame,
    pub players: Vec<Rc<Player>>,
    /// The states that plays begin in.
    pub start: Bdd,
    pub objective: &'a dyn Objective,
}

impl Frame {
    /// Each member as a player by itself.
    pub(super) fn members(&self, group: &Group) -> Budgeted<Vec<Rc<Player>>> {
        group.iter().map(|&member| self.player(&[member])).collect()
    }

    /// The states outside `reached` that follow `frontier` while the members of `group` keep to `strategy`.
    pub(super) fn onward(&self, group: &Group, strategy: &Strategy, frontier: &Bdd, reached: &Bdd) -> Budgeted<Bdd> {
        let coalition = self.coalition(group)?;
        let played = strategy.iter().try_fold(frontier.clone(), |played, allowed| played.and(allowed))?;
        // Where the chosen move has no successor, mode 1's equations look at what other moves lead to.
        let blocked =
            frontier.and(&self.worlds)?.minus(&played.and_exists(&coalition.playable, &coalition.moves.actions)?)?;
        self.system.outcomes(&coalition.moves, &played.or(&blocked)?)?.minus(reached)
    }
}

impl Search<'_> {
    pub fn unconstrained(&self) -> Strategy {
        vec![self.start.manager().constant(true); self.players.len()]
    }

    /// Follows the plays breadth first, letting `decide` tighten the strategy in each class with a choice.
    fn follow(
        &self,
        mut strategy: Strategy,
        mut decide: impl FnMut(&Strategy, Decision) -> Budgeted<Option<Strategy>>,
    ) -> Budgeted<Strategy> {
        let manager = self.start.manager();
        let mut met: Vec<Bdd> = vec![manager.constant(false); self.players.len()];
        let (mut reached, mut frontier) = (self.start.clone(), self.start.clone());
        for depth in 0.. {
            if frontier.is_false() {
                break;
            }
            for (place, player) in self.players.iter().enumerate() {
                let allowed = frontier.minus(&met[place])?.and(&player.enabled)?.and(&strategy[place])?;
                let mut open = player.undetermined(&allowed)?;
                while let Some(state) = open.pick() {
                    manager.budget().step();
                    let choice = player.choice(self.frame, &allowed, &state)?;
                    (open, met[place]) = (open.minus(&choice.class)?, met[place].or(&choice.class)?);
                    strategy = decide(&strategy, Decision { player: place, choice, depth })?.unwrap_or(strategy);
                }
            }
            frontier = self.objective.onward(&strategy, &frontier, &reached)?;
            reached = reached.or(&frontier)?;
        }
        Ok(strategy)
    }

    /// A way to settle all of `decisions` that passes `test`, found with their choices as parameters.
    fn settle(&self, decisions: &[Decision], test: impl Fn(&Strategy) -> Budgeted<Bdd>) -> Budgeted<Option<Strategy>> {
        let bits = decisions.iter().map(|decision| decision.choice.bits()).sum();
        let scratch = self.frame.system.encoding.scratch(bits)?;
        let mut strategy = self.unconstrained();
        let mut level = scratch.levels.start;
        for decision in decisions {
            strategy = decision.fixed(&strategy, &decision.choice.coded(level)?)?;
            level += decision.choice.bits();
        }
        let parameters: Levels = scratch.levels.clone().collect();
        let Some(values) = test(&strategy)?.pick_cube(&parameters)? else { return Ok(None) };
        strategy.iter().map(|allowed| allowed.and_exists(&values, &parameters)).collect::<Budgeted<_>>().map(Some)
    }

    /// A winning strategy that leaves no choice in any state that it is asked in, if there is one.
    pub fn run(&self) -> Budgeted<Option<Strategy>> {
        let mut contested: Vec<Decision> = Vec::new();
        loop {
            let Some(partial) = self.settle(&contested, |strategy| self.objective.may_win(strategy))? else {
                return Ok(None);
            };
            let known = contested.len();
            let strategy = self.follow(partial, |strategy, decision| {
                for action in &decision.choice.actions {
                    let fixed = decision.fixed(strategy, action)?;
                    if !self.objective.may_win(&fixed)?.is_false() {
                        return Ok(Some(fixed));
                    }
                }
                contested.push(decision);
                Ok(None)
            })?;
            if contested.len() > known {
                contested.order_by_key(|decision| decision.depth);
            } else if self.objective.wins(&strategy)?.is_false() {
                return self.exhaust();
            } else {
                return Ok(Some(strategy));
            }
        }
    }

    /// Weighs every reachable choice at once, for an objective whose bound is too weak to lead to a winner.
    fn exhaust(&self) -> Budgeted<Option<Strategy>> {
        let mut decisions: Vec<Decision> = Vec::new();
        self.follow(self.unconstrained(), |_, decision| {
            decisions.push(decision);
            Ok(None)
        })?;
        self.settle(&decisions, |strategy| self.objective.wins(strategy))
    }
}
