//! Guessing strategies from the games of single temporal operators, which settles many classes at once.
//!
//! An equilibrium often consists of punishing whoever deviates, and within that of heading for the goals together.

use super::outermost::Solver;
use super::{Strategies, Treatment};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::Formula;
use crate::sorting::Sorting;

impl Solver<'_> {
    /// Whole strategies that keep to the best moves for as many operators as leaves it possible to win at `here`.
    fn guess(&self, here: &Bdd) -> Budgeted<Vec<Bdd>> {
        let (block, frame) = (self.block, self.block.frame);
        let mut strategies = block.open(Treatment::Bound(block.side()));
        let mut plays: Vec<(Formula, Strategies)> = Vec::new();
        frame.each_play(block.body, &strategies, here, &mut |play, inner, _| {
            plays.push((play.clone(), inner.clone()));
            Ok(())
        })?;
        // A deviation stands under more quantifiers than the play that it departs from.
        plays.order_by_key(|(_, inner)| std::cmp::Reverse(inner.values.len()));
        for (play, inner) in &mut plays {
            for (place, player) in block.whole() {
                for (own, _) in block.whole() {
                    inner.values[own].allowed = strategies.values[own].allowed.clone();
                }
                let allowed = &inner.values[place].allowed;
                let best = allowed.and(&frame.best_moves(play, inner, place, here)?)?;
                if best.is_false() {
                    continue;
                }
                strategies.values[place].allowed = best.or(&allowed.minus(&best.exists(&player.levels)?)?)?;
                if block.won(&strategies, here)?.is_false() {
                    strategies.values[place].allowed = allowed.clone();
                }
            }
        }
        block.whole().map(|(place, player)| player.strategy(frame, &strategies.values[place].allowed)).collect()
    }

    /// Goes on until a guess fails.
    pub(super) fn by_guessing(&mut self) -> Budgeted<()> {
        let block = self.block;
        while let Some(here) = self.open.pick_cube(&block.frame.system.encoding.state)? {
            let guess = self.guess(&here)?;
            if block.won(&block.fixed(Treatment::Outermost, &guess), &here)?.is_false() {
                break;
            }
            self.record(guess, &here, Treatment::Bound(block.side().dual()))?;
        }
        Ok(())
    }
}
