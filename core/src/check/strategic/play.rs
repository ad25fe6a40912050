//! `X`, `F`, `G` and `U` on the plays of a profile. Where a joint action has several successors, `X`, `F` and `U` ask
//! for some of them, and `G f` is `!F !f`.

use std::rc::Rc;

use super::super::atl::{Coalition, until};
use super::super::ctl::eu;
use super::super::{Frame, Image};
use super::{Method, Strategies, Value, once};
use crate::bdd::{Bdd, Levels};
use crate::budget::Budgeted;
use crate::model::{AgentId, Formula, Group, Polarity, Profile, Quantifier, Temporal};

/// Enough for a profile and the deviations from it, which a formula asks about again and again.
const REGIONS_KEPT: usize = 16;

/// The worlds that some moves lead to from a start.
pub(super) struct Region {
    start: Bdd,
    moves: Bdd,
    worlds: Bdd,
}

/// The agents who follow one variable.
struct Mover {
    /// The variable's place among the strategies.
    place: usize,
    levels: Levels,
    allowed: Bdd,
    open: Option<Quantifier>,
}

/// The steps that a profile allows.
pub(crate) struct Steps<'a> {
    frame: &'a Frame,
    /// That of the agents who have a choice anywhere.
    coalition: Rc<Coalition>,
    /// In the order in which they choose.
    movers: Vec<Mover>,
}

/// Is told of a temporal operator, the strategies in scope there, and the worlds where these are asked for an action.
type Visitor<'a> = &'a mut dyn FnMut(&Formula, &Strategies, &Bdd) -> Budgeted<()>;

impl Steps<'_> {
    /// The pairs of a world and the actions of the first `kept` movers from which the others' choices lead into `z`.
    fn leading_into(&self, z: &Bdd, kept: usize) -> Budgeted<Bdd> {
        let mut leading = self.frame.system.moves_into(&self.coalition.moves, z)?;
        for Mover { levels, allowed, open, .. } in self.movers[kept..].iter().rev() {
            leading = match open {
                Some(Quantifier::All) => allowed.exists(levels)?.minus(&allowed.and_exists(&leading.not(), levels)?)?,
                _ => allowed.and_exists(&leading, levels)?,
            };
        }
        self.frame.worlds.and(&leading)
    }

    pub fn predecessors(&self, z: &Bdd) -> Budgeted<Bdd> {
        self.leading_into(z, 0)
    }

    /// The pairs of a world and a move that some choice of the movers allows, for some value of the parameters.
    pub fn possible(&self) -> Budgeted<Bdd> {
        self.frame.worlds.manager().all(self.movers.iter().map(|mover| self.frame.without_parameters(&mover.allowed)))
    }

    /// The worlds where the operands of `goal` matter, if it matters at `care`.
    pub fn region(&self, goal: &Temporal<Formula>, care: &Bdd) -> Budgeted<Bdd> {
        let (frame, possible) = (self.frame, self.possible()?);
        let start = frame.without_parameters(care)?;
        if matches!(goal, Temporal::Next(_)) {
            return frame.after(&start.and(&possible)?);
        }
        // Every world is reached from an initial one.
        let is_free = self.coalition.playable.is_subset(&possible)?;
        if start.equals(&frame.worlds)? || is_free && frame.system.initial.and(&frame.worlds)?.is_subset(&start)? {
            return Ok(frame.worlds.clone());
        }
        let mut regions = frame.strategic.regions.borrow_mut();
        for known in regions.iter() {
            if known.start.equals(&start)? && known.moves.equals(&possible)? {
                return Ok(known.worlds.clone());
            }
        }
        let region = start.closure(None, |worlds| frame.after(&worlds.and(&possible)?))?;
        regions.insert(0, Region { start, moves: possible, worlds: region.clone() });
        regions.truncate(REGIONS_KEPT);
        Ok(region)
    }

    /// `μZ. h ∨ (f ∧ Pre Z)`
    fn until(&self, f: &Bdd, h: &Bdd, care: &Bdd) -> Budgeted<Bdd> {
        let pre: Image = &|z| self.predecessors(z);
        if self.movers.iter().any(|mover| mover.open == Some(Quantifier::All)) {
            until(pre, f, h, Some(care))
        } else {
            eu(pre, f, h, Some(care))
        }
    }
}

/// What a temporal operator comes down to: reaching `target` in one step, or else in any number through `along`.
struct Game<'a> {
    steps: Steps<'a>,
    along: Option<Bdd>,
    target: Bdd,
}

impl Frame {
    /// The agents who have a choice in some world. The others' protocols say all that their strategies could.
    fn choosers(&self) -> Budgeted<&Group> {
        once(&self.strategic.choosers, || {
            let mut choosers = Group::new();
            for agent in 0..self.system.encoding.model.agents.len() {
                if !self.choices(&*self.player(&[agent])?)?.is_false() {
                    choosers.push(agent);
                }
            }
            Ok(choosers)
        })
    }

    /// The worlds that follow `played`, a set of worlds or of pairs with a joint action.
    pub(crate) fn after(&self, played: &Bdd) -> Budgeted<Bdd> {
        self.worlds.and(&self.system.outcomes(&self.coalition(self.choosers()?)?.moves, played)?)
    }

    /// As `ex`, by the relation that plays use anyway.
    pub(super) fn before(&self, worlds: &Bdd) -> Budgeted<Bdd> {
        let moves = &self.coalition(self.choosers()?)?.moves;
        self.worlds.and_exists(&self.system.moves_into(moves, worlds)?, &moves.actions)
    }

    pub(crate) fn steps(&self, profile: &Profile, strategies: &Strategies) -> Budgeted<Steps<'_>> {
        let choosers = self.choosers()?;
        let mut movers: Vec<Mover> = Vec::new();
        // Those whose action is fixed may as well come last.
        for is_open in [true, false] {
            for (place, Value { player, allowed, open, .. }) in strategies.values.iter().enumerate() {
                let follows = |&&(agent, index): &&(AgentId, usize)| {
                    strategies.place(index) == place && choosers.contains(&agent)
                };
                let levels =
                    self.system.encoding.action_levels(profile.iter().filter(follows).map(|&(agent, _)| agent));
                if open.is_some() == is_open && !levels.is_empty() {
                    let allowed = allowed.exists(&player.levels.minus(&levels))?;
                    movers.push(Mover { place, levels, allowed, open: *open });
                }
            }
        }
        Ok(Steps { frame: self, coalition: self.coalition(choosers)?, movers })
    }

    fn game(
        &self,
        profile: &Profile,
        goal: &Temporal<Formula>,
        strategies: &Strategies,
        care: &Bdd,
    ) -> Budgeted<Game<'_>> {
        let is_negated = matches!(goal, Temporal::Globally(_));
        let steps = self.steps(profile, &if is_negated { strategies.negated() } else { strategies.clone() })?;
        let region = steps.region(goal, care)?;
        let (along, target) = match goal.try_map(|f| self.under(f, strategies, &region))? {
            Temporal::Next(f) => (None, *f),
            Temporal::Finally(h) => (Some(region), *h),
            Temporal::Globally(f) => (Some(region.clone()), region.minus(&f)?),
            Temporal::Until(f, h) => (Some(*f), *h),
        };
        Ok(Game { steps, along, target })
    }

    /// A set that is right within `care`.
    pub(crate) fn play(
        &self,
        profile: &Profile,
        goal: &Temporal<Formula>,
        strategies: &Strategies,
        care: &Bdd,
    ) -> Budgeted<Bdd> {
        let Game { steps, along, target } = self.game(profile, goal, strategies, care)?;
        let reached = match along {
            Some(along) => steps.until(&along, &target, care)?,
            None => steps.predecessors(&target)?,
        };
        if matches!(goal, Temporal::Globally(_)) { care.minus(&reached) } else { Ok(reached) }
    }

    /// The moves by which the open variable at `place` gets its way at the world `here`, if it can when it chooses first.
    pub(super) fn best_moves(
        &self,
        play: &Formula,
        strategies: &Strategies,
        place: usize,
        here: &Bdd,
    ) -> Budgeted<Bdd> {
        let Formula::Play(profile, goal) = play else { return Ok(self.nowhere()) };
        if !profile.iter().any(|&(_, index)| strategies.place(index) == place) {
            return Ok(self.nowhere());
        }
        let Game { mut steps, along, target } = self.game(profile, goal, strategies, here)?;
        let Some(turn) = steps.movers.iter().position(|mover| mover.place == place) else { return Ok(self.nowhere()) };
        steps.movers[..=turn].rotate_right(1);
        let first = &steps.movers[0];
        match (along, first.open) {
            (None, Some(Quantifier::All)) => here.minus(&steps.leading_into(&target, 1)?),
            (None, _) => here.and(&steps.leading_into(&target, 1)?),
            (Some(along), Some(Quantifier::All)) => {
                along.minus(&steps.leading_into(&steps.until(&along, &target, here)?, 1)?)
            }
            // Each move leads nearer, and does not merely stay where the target can be reached.
            (Some(along), _) => {
                let mut moves = self.nowhere();
                target.grow(Some(here), |z| {
                    let nearer = along.minus(z)?.and(&first.allowed)?.and(&steps.leading_into(z, 1)?)?;
                    moves = moves.or(&nearer)?;
                    z.or(&nearer.exists(&first.levels)?)
                })?;
                Ok(moves)
            }
        }
    }

    /// Tells `visit` of each temporal operator on which `formula` depends at the worlds `at`, outside its closed parts.
    /// The variables that are quantified on the way are left open.
    pub(crate) fn each_play(
        &self,
        formula: &Formula,
        strategies: &Strategies,
        at: &Bdd,
        visit: Visitor,
    ) -> Budgeted<()> {
        if formula.is_closed() {
            return Ok(());
        }
        let later = match formula {
            Formula::Strategy(quantifier, sharers, f) => {
                let player = self.player(sharers)?;
                let value = match self.method(formula)? {
                    Method::NoStrategy => return Ok(()),
                    Method::Idle => Value::fixed(&player, player.enabled.clone()),
                    method => Value { has_copy: method == Method::Whole, ..Value::open(&player, *quantifier) },
                };
                return self.each_play(f, &strategies.with(value), at, visit);
            }
            Formula::Play(profile, goal) => {
                let region = self.steps(profile, strategies)?.region(goal, at)?;
                visit(formula, strategies, if matches!(goal, Temporal::Next(_)) { at } else { &region })?;
                region
            }
            Formula::Knows(kind, group, _) => self.within_doubt(*kind, group, at)?,
            Formula::Binding(..) => at.clone(),
            _ if formula.is_connective() => at.clone(),
            _ => self.worlds.clone(),
        };
        let negated = strategies.negated();
        for (place, operand) in formula.operands().into_iter().enumerate() {
            let own = if formula.polarity(place) == Polarity::Negative { &negated } else { strategies };
            self.each_play(operand, own, &later, visit)?;
        }
        Ok(())
    }

    /// For each of `strategies`, the worlds where it is asked for an action when `formula` is decided at `at`.
    pub(crate) fn consulted(&self, formula: &Formula, strategies: &Strategies, at: &Bdd) -> Budgeted<Vec<Bdd>> {
        let mut consulted = vec![self.nowhere(); strategies.values.len()];
        self.each_play(formula, strategies, at, &mut |play, inner, worlds| {
            for &(_, index) in play.profile() {
                if let Some(all) = consulted.get_mut(inner.place(index)) {
                    *all = all.or(worlds)?;
                }
            }
            Ok(())
        })?;
        Ok(consulted)
    }
}
