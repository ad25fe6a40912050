//! The search for a uniform strategy: one enabled action for each member and view.
//!
//! A partial strategy is judged by a bound that holds for all its completions. The search follows the
//! plays, fixing each view that it meets to an action that keeps the bound. A view where no action does
//! is contested. The choices at contested views become BDD variables, so that the next round weighs all
//! their combinations at once, and either refutes every one or starts from one that survives.

use super::Frame;
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::Group;
use crate::sorting::Sorting;

/// For each member, the pairs of a view and an action that it may still choose.
pub(crate) type Strategy = Vec<Bdd>;

/// What a strategy is for. Both tests take strategies with parameters, and return the values of those that pass.
pub(super) trait Objective {
    /// Passes every partial strategy that can be completed to a winning one.
    fn may_win(&self, strategy: &Strategy) -> Budgeted<Bdd>;

    /// Decides a strategy that leaves no choice at any view that it reaches.
    fn wins(&self, strategy: &Strategy) -> Budgeted<Bdd>;
}

/// A view that offers a member several actions.
#[derive(Clone)]
struct Choice {
    /// The member's place in the group.
    member: usize,
    view: Bdd,
    actions: Vec<Bdd>,
    /// How many steps from the start it was first met.
    depth: usize,
}

impl Choice {
    fn bits(&self) -> usize {
        self.actions.len().next_power_of_two().ilog2() as usize
    }

    /// `strategy`, allowing only `chosen` at this view.
    fn fixed(&self, strategy: &Strategy, chosen: &Bdd) -> Budgeted<Strategy> {
        let mut fixed = strategy.clone();
        fixed[self.member] = fixed[self.member].minus(&self.view.minus(chosen)?)?;
        Ok(fixed)
    }
}

pub(super) struct Search<'a> {
    pub frame: &'a Frame,
    pub group: &'a Group,
    /// The states that plays begin in.
    pub start: Bdd,
    pub objective: &'a dyn Objective,
}

impl Search<'_> {
    pub fn unconstrained(&self) -> Strategy {
        vec![self.start.manager().constant(true); self.group.len()]
    }

    /// The actions that `strategy` leaves a member in `states`, all of one view.
    fn actions(&self, member: usize, strategy: &Strategy, states: &Bdd) -> Budgeted<Vec<Bdd>> {
        let (system, agent) = (&self.frame.system, self.group[member]);
        let allowed = states.and(system.protocol(agent))?.and(&strategy[member])?;
        let mut actions: Vec<Bdd> = Vec::new();
        for action in 0..system.encoding.model.agents[agent].actions.len() {
            let performs = system.encoding.performs(agent, action)?;
            if allowed.meets(&performs)? {
                actions.push(performs);
            }
        }
        Ok(actions)
    }

    /// The states where `strategy` leaves a member more than one action.
    fn undetermined(&self, member: usize, strategy: &Strategy, states: &Bdd) -> Budgeted<Bdd> {
        let (system, agent) = (&self.frame.system, self.group[member]);
        let allowed = states.and(system.protocol(agent))?.and(&strategy[member])?;
        let levels = system.encoding.action_levels([agent].into_iter());
        let with = |level, value| allowed.and_exists(&states.manager().literal(level, value), &levels);
        states.manager().any(levels.iter().map(|level| with(level, true)?.and(&with(level, false)?)))
    }

    /// Follows the plays breadth first, letting `decide` tighten the strategy at each view with a choice.
    fn follow(
        &self,
        mut strategy: Strategy,
        mut decide: impl FnMut(&Strategy, Choice) -> Budgeted<Option<Strategy>>,
    ) -> Budgeted<Strategy> {
        let (system, manager) = (&self.frame.system, self.start.manager());
        let coalition = self.frame.coalition(self.group)?;
        let mut met: Vec<Bdd> = vec![manager.constant(false); self.group.len()];
        let (mut reached, mut frontier) = (self.start.clone(), self.start.clone());
        for depth in 0.. {
            if frontier.is_false() {
                break;
            }
            for (member, &agent) in self.group.iter().enumerate() {
                let seen = system.encoding.seen_by(&[agent]);
                let mut open = self.undetermined(member, &strategy, &frontier.minus(&met[member])?)?;
                while let Some(view) = open.pick_cube(&seen)? {
                    manager.budget().step();
                    let actions = self.actions(member, &strategy, &open.and(&view)?)?;
                    (open, met[member]) = (open.minus(&view)?, met[member].or(&view)?);
                    strategy = decide(&strategy, Choice { member, view, actions, depth })?.unwrap_or(strategy);
                }
            }
            let played = strategy.iter().try_fold(frontier.clone(), |played, allowed| played.and(allowed))?;
            // Where the chosen move has no successor, mode 1's equations look at what other moves lead to.
            let blocked = frontier
                .and(&self.frame.worlds)?
                .minus(&played.and_exists(&coalition.playable, &coalition.moves.actions)?)?;
            frontier = system.outcomes(&coalition.moves, &played.or(&blocked)?)?.minus(&reached)?;
            reached = reached.or(&frontier)?;
        }
        Ok(strategy)
    }

    /// A way to settle all of `choices` that passes `test`, found with the choices as parameters.
    fn settle(&self, choices: &[Choice], test: impl Fn(&Strategy) -> Budgeted<Bdd>) -> Budgeted<Option<Strategy>> {
        let manager = self.start.manager();
        let scratch = self.frame.system.encoding.scratch(choices.iter().map(Choice::bits).sum())?;
        let mut strategy = self.unconstrained();
        let mut level = scratch.levels.start;
        for choice in choices {
            let levels = level..level + choice.bits();
            level = levels.end;
            // Spare codes stand for the last action.
            let codes =
                (0..1 << choice.bits()).zip(choice.actions.iter().chain(choice.actions.last().into_iter().cycle()));
            let chosen = manager.any(codes.map(|(code, action)| manager.coded(levels.clone(), code)?.and(action)))?;
            strategy = choice.fixed(&strategy, &chosen)?;
        }
        let parameters: Levels = scratch.levels.clone().collect();
        let Some(values) = test(&strategy)?.pick_cube(&parameters)? else { return Ok(None) };
        strategy.iter().map(|allowed| allowed.and_exists(&values, &parameters)).collect::<Budgeted<_>>().map(Some)
    }

    /// A winning strategy that leaves no choice at any view that it reaches, if there is one.
    pub fn run(&self) -> Budgeted<Option<Strategy>> {
        let mut contested: Vec<Choice> = Vec::new();
        loop {
            let Some(partial) = self.settle(&contested, |strategy| self.objective.may_win(strategy))? else {
                return Ok(None);
            };
            let known = contested.len();
            let strategy = self.follow(partial, |strategy, choice| {
                for action in &choice.actions {
                    let fixed = choice.fixed(strategy, action)?;
                    if !self.objective.may_win(&fixed)?.is_false() {
                        return Ok(Some(fixed));
                    }
                }
                contested.push(choice);
                Ok(None)
            })?;
            if contested.len() > known {
                contested.order_by_key(|choice| choice.depth);
            } else if self.objective.wins(&strategy)?.is_false() {
                return self.exhaust();
            } else {
                return Ok(Some(strategy));
            }
        }
    }

    /// Weighs every reachable choice at once, for an objective whose bound is too weak to lead to a winner.
    fn exhaust(&self) -> Budgeted<Option<Strategy>> {
        let mut choices: Vec<Choice> = Vec::new();
        self.follow(self.unconstrained(), |_, choice| {
            choices.push(choice);
            Ok(None)
        })?;
        self.settle(&choices, |strategy| self.objective.wins(strategy))
    }
}
