//! Finding whole strategies for the outermost quantifiers.
//!
//! Parameters decide all worlds at once, but need a diagram of every strategy. A guess or the search is often quick
//! to find one that wins, however many there are. Where opponents have too many strategies for either, they are left their choices
//! step by step, or tried a strategy at a time. None of these is always the best, so they take turns with ever more effort.

use std::rc::Rc;

use super::super::player::Player;
use super::super::search::{Objective, Search, Strategy};
use super::block::Block;
use super::parameters::{Layout, Parameters};
use super::refinement::Opponent;
use super::{Strategies, Treatment};
use crate::bdd::{Bdd, Levels};
use crate::budget::{Budgeted, Exhausted};
use crate::tuning::Path;

/// A turn may have to start afresh, so this keeps all the earlier ones to a fraction of the last.
const EFFORT_GROWTH: u64 = 3;

/// The share of the effort that parameters get, of which the other shares are hundredths.
const FULL_SHARE: u64 = 100;

/// Winning at one world.
struct WinAt<'a> {
    block: &'a Block<'a>,
    /// For the quantifiers of the body.
    treatment: &'a Treatment,
    here: &'a Bdd,
}

impl WinAt<'_> {
    fn strategies(&self, strategy: &Strategy) -> Budgeted<Strategies> {
        let mut strategies = self.block.open(self.treatment.clone());
        for ((place, player), restriction) in self.block.whole().zip(strategy) {
            strategies.values[place].allowed = player.enabled.and(restriction)?;
        }
        Ok(strategies)
    }
}

impl Objective for WinAt<'_> {
    fn may_win(&self, strategy: &Strategy) -> Budgeted<Bdd> {
        self.block.won(&self.strategies(strategy)?, self.here)?.exists(&self.block.frame.system.encoding.state)
    }

    fn wins(&self, strategy: &Strategy) -> Budgeted<Bdd> {
        self.may_win(strategy)
    }

    fn onward(&self, strategy: &Strategy, frontier: &Bdd, reached: &Bdd) -> Budgeted<Bdd> {
        let Block { frame, body, .. } = self.block;
        let consulted = frame.consulted(body, &self.strategies(strategy)?, self.here)?;
        let rest = frontier.manager().any(self.block.whole().map(|(place, _)| Ok(consulted[place].clone())))?;
        let rest = rest.minus(reached)?;
        let next = rest.and(&frame.after(frontier)?)?;
        Ok(if next.is_false() { rest } else { next })
    }
}

/// What is known so far of where a block wins. It is kept from one turn to the next.
pub(super) struct Solver<'a> {
    pub block: &'a Block<'a>,
    /// The worlds that are still to be decided.
    pub open: Bdd,
    pub won: Bdd,
    /// The whole strategies that won last.
    pub winner: Vec<Bdd>,
    /// The open worlds where nothing wins against opponents who choose step by step.
    not_won_outright: Bdd,
    /// The choices of the quantifiers in the body.
    inner_layout: Option<Rc<Layout>>,
    /// Those and the block's own.
    full_layout: Option<Rc<Layout>>,
    pub opponents: Vec<Opponent<'a>>,
}

/// A way of deciding the open worlds, which may leave some.
type Way<'a> = fn(&mut Solver<'a>) -> Budgeted<()>;

impl<'a> Solver<'a> {
    pub fn solve(block: &'a Block<'a>, care: &Bdd) -> Budgeted<Self> {
        let (frame, before) = (block.frame, care.manager().work());
        let possible = block.bound(block.side(), care)?;
        let won = block.bound(block.side().dual(), &possible)?;
        let mut solver = Self {
            block,
            open: possible.minus(&won)?,
            won,
            winner: block
                .whole()
                .map(|(_, player)| player.strategy(frame, &frame.nowhere()))
                .collect::<Budgeted<_>>()?,
            not_won_outright: frame.nowhere(),
            inner_layout: None,
            full_layout: None,
            opponents: Opponent::all_of(block)?,
        };
        if solver.open.is_false() {
            care.manager().budget().took(Path::StrategyBound);
        }
        solver.take_turns(care.manager().work() - before)?;
        Ok(solver)
    }

    /// The bounds took the work `bounding`.
    fn take_turns(&mut self, bounding: u64) -> Budgeted<()> {
        let manager = self.open.manager().clone();
        let tuning = manager.tuning();
        let mut ways: Vec<(Way<'a>, u64, Path)> = vec![
            (Self::by_parameters, FULL_SHARE, Path::Parameters),
            (Self::by_guessing, tuning.guess_share, Path::StrategyGuess),
            (Self::by_search, tuning.search_share, Path::StrategySearch),
        ];
        if !self.opponents.is_empty() {
            ways.push((Self::outright, tuning.outright_share, Path::WonOutright));
            ways.push((Self::by_refinement, tuning.refinement_share, Path::CounterStrategies));
        }
        let mut effort = tuning.parameters_head_start + bounding * tuning.bounds_per_turn;
        let mut obstacle = Exhausted::Variables;
        while !self.open.is_false() {
            let mut unfinished: Vec<(Way<'a>, u64, Path)> = Vec::new();
            for (way, share, path) in ways {
                match manager.attempt(effort.saturating_mul(share) / FULL_SHARE, || way(self)) {
                    Ok(Some(())) if self.open.is_false() => {
                        manager.budget().took(path);
                        return Ok(());
                    }
                    Ok(Some(())) => {}
                    Ok(None) => unfinished.push((way, share, path)),
                    Err(limit @ (Exhausted::Variables | Exhausted::Memory)) => obstacle = limit,
                    Err(exhausted) => return Err(exhausted),
                }
            }
            if unfinished.is_empty() {
                return Err(obstacle);
            }
            ways = unfinished;
            effort = effort.saturating_mul(EFFORT_GROWTH);
        }
        Ok(())
    }

    /// The choices that need parameters: those of the quantifiers in the body, and the block's `own` or not.
    pub fn layout(&mut self, own: bool) -> Budgeted<Rc<Layout>> {
        let slot = if own { &mut self.full_layout } else { &mut self.inner_layout };
        if let Some(known) = slot {
            return Ok(Rc::clone(known));
        }
        let mut strategies = self.block.open(Treatment::Outermost);
        for (place, _) in self.block.whole() {
            strategies.values[place].has_copy = own;
        }
        Ok(Rc::clone(slot.insert(Rc::new(self.block.frame.layout(self.block.body, &strategies, &self.open)?))))
    }

    /// The strategies in the body, with the block's whole ones as parameters too; and the levels of those.
    pub fn parametric(&self, parameters: Rc<Parameters>) -> (Strategies, Levels) {
        let mut strategies =
            Strategies { is_inexact: false, ..self.block.open(Treatment::Parameters(Rc::clone(&parameters))) };
        let mut own = Levels::default();
        for (place, player) in self.block.whole() {
            let (value, levels) = parameters.copy(player, strategies.copies(player));
            strategies.values[place] = value;
            own = own.union(&levels);
        }
        (strategies, own)
    }

    /// The block's whole strategies among `parametric`, where the levels `own` have the values of `point`.
    pub fn chosen(&self, parametric: &Strategies, own: &Levels, point: &Levels) -> Budgeted<Vec<Bdd>> {
        let values = self.open.manager().cube(own, point)?;
        let strategy = |(place, player): (usize, &Rc<Player>)| {
            player.strategy(self.block.frame, &parametric.values[place].allowed.and_exists(&values, own)?)
        };
        self.block.whole().map(strategy).collect()
    }

    /// Notes that `winner` wins at `here`. It often does in other worlds too, as far as `treatment` can tell.
    pub fn record(&mut self, winner: Vec<Bdd>, here: &Bdd, treatment: Treatment) -> Budgeted<()> {
        let elsewhere = self.block.won(&self.block.fixed(treatment, &winner), &self.open.minus(here)?)?;
        let won = self.won.or(here)?.or(&elsewhere)?;
        self.open = self.open.minus(&won)?;
        self.won = won;
        self.winner = winner;
        Ok(())
    }

    fn by_parameters(&mut self) -> Budgeted<()> {
        let (parameters, _scratch) = self.layout(true)?.parameters(self.block.frame)?;
        let (strategies, own) = self.parametric(parameters);
        let won = self.block.won(&strategies, &self.open)?;
        if let Some(point) = won.pick() {
            self.winner = self.chosen(&strategies, &own, &point)?;
        }
        self.won = self.won.or(&won.exists(&own)?)?;
        self.open = self.block.frame.nowhere();
        Ok(())
    }

    /// Returns whether strategies win at the world `here`, and records them.
    fn search(&mut self, treatment: &Treatment, here: &Bdd) -> Budgeted<bool> {
        let (block, frame) = (self.block, self.block.frame);
        let players: Vec<_> = block.whole().map(|(_, player)| Rc::clone(player)).collect();
        let search = Search { frame, players, start: here.clone(), objective: &WinAt { block, treatment, here } };
        let Some(found) = search.run()? else { return Ok(false) };
        let winner = search.players.iter().zip(&found).map(|(player, advice)| player.strategy(frame, advice));
        self.record(winner.collect::<Budgeted<_>>()?, here, treatment.clone())?;
        Ok(true)
    }

    fn by_search(&mut self) -> Budgeted<()> {
        let (parameters, _scratch) = self.layout(false)?.parameters(self.block.frame)?;
        let treatment = Treatment::Parameters(parameters);
        while let Some(here) = self.open.pick_cube(&self.block.frame.system.encoding.state)? {
            if !self.search(&treatment, &here)? {
                self.open = self.open.minus(&here)?;
            }
        }
        Ok(())
    }

    /// Looks for strategies that win even if the quantifiers of the body choose against them at every step.
    fn outright(&mut self) -> Budgeted<()> {
        let (treatment, state) = (Treatment::Bound(self.block.side().dual()), &self.block.frame.system.encoding.state);
        while let Some(here) = self.open.minus(&self.not_won_outright)?.pick_cube(state)? {
            if !self.search(&treatment, &here)? {
                self.not_won_outright = self.not_won_outright.or(&here)?;
            }
        }
        Ok(())
    }
}
