//! Counterexample-guided search, for strategies that must win against every strategy of their opponents.
//!
//! The opponents are at first given no strategy. A candidate that beats all those they have is checked in full, which
//! has one alternation less. If it fails, the strategies that beat it are added, and rule out many candidates at once.

use std::rc::Rc;

use super::block::Block;
use super::outermost::Solver;
use super::{Strategies, Treatment};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Formula, Polarity, Quantifier};

/// Quantifiers of the other side, with only connectives and bindings between a block and them.
pub(super) struct Opponent<'a> {
    formula: &'a Formula,
    /// Their whole strategies that have beaten a candidate.
    counters: Vec<Vec<Bdd>>,
}

impl<'a> Opponent<'a> {
    pub fn all_of(block: &Block<'a>) -> Budgeted<Vec<Self>> {
        let mut opponents: Vec<Self> = Vec::new();
        let mut pending: Vec<(&Formula, bool)> = vec![(block.body, block.wanted)];
        while let Some((formula, wanted)) = pending.pop() {
            match formula {
                Formula::Strategy(quantifier, ..) if (*quantifier == Quantifier::All) == wanted => {
                    let own = Block::new(block.frame, formula, &Strategies::default())?;
                    if !formula.is_closed() && own.whole().next().is_some() {
                        opponents.push(Self { formula, counters: Vec::new() });
                    }
                }
                Formula::Binding(..) | Formula::Not(_) | Formula::And(_) | Formula::Or(_) | Formula::Implies(..) => {
                    for (place, operand) in formula.operands().into_iter().enumerate() {
                        pending.push((operand, wanted == (formula.polarity(place) == Polarity::Positive)));
                    }
                }
                _ => {}
            }
        }
        Ok(opponents)
    }
}

impl Solver<'_> {
    /// The pairs among `candidates`, of a world and parameters, that `counter` wins against.
    fn beaten(&self, opponent: &Formula, counter: &[Bdd], parametric: &Strategies, candidates: &Bdd) -> Budgeted<Bdd> {
        let theirs = Block::new(self.block.frame, opponent, parametric)?;
        theirs.won(&theirs.fixed(parametric.treatment.clone(), counter), candidates)
    }

    /// Those of `candidates` that win if each opponent wins just where it has `beaten` them.
    fn surviving(&self, parametric: &Strategies, beaten: &[Bdd], candidates: &Bdd) -> Budgeted<Bdd> {
        let assume = |(Opponent { formula, .. }, beaten): (&Opponent, &Bdd)| {
            let is_existential = matches!(formula, Formula::Strategy(Quantifier::Exists, ..));
            Ok((std::ptr::from_ref(*formula), if is_existential { beaten.clone() } else { candidates.minus(beaten)? }))
        };
        let assumed = self.opponents.iter().zip(beaten).map(assume).collect::<Budgeted<_>>()?;
        self.block.won(&Strategies { assumed: Rc::new(assumed), ..parametric.clone() }, candidates)
    }

    pub(super) fn by_refinement(&mut self) -> Budgeted<()> {
        let frame = self.block.frame;
        let (parameters, _scratch) = self.layout(true)?.parameters(frame)?;
        let (parametric, own) = self.parametric(parameters);
        let mut beaten = vec![frame.nowhere(); self.opponents.len()];
        // By opponent, how many of its counters `beaten` has.
        let mut applied = vec![0; self.opponents.len()];
        let mut candidates = self.open.clone();
        loop {
            for (place, Opponent { formula, counters }) in self.opponents.iter().enumerate() {
                for counter in &counters[applied[place]..] {
                    let unbeaten = candidates.minus(&beaten[place])?;
                    beaten[place] = beaten[place].or(&self.beaten(formula, counter, &parametric, &unbeaten)?)?;
                }
                applied[place] = counters.len();
            }
            candidates = self.surviving(&parametric, &beaten, &candidates.and(&self.open)?)?;
            self.open = candidates.exists(&own)?;
            let Some(point) = candidates.pick() else { return Ok(()) };
            frame.worlds.manager().budget().step();
            let (here, candidate) = (frame.system.encoding.only(&point)?, self.chosen(&parametric, &own, &point)?);
            let fixed = self.block.fixed(Treatment::Outermost, &candidate);
            let mut is_beaten = false;
            for (opponent, beaten) in self.opponents.iter_mut().zip(&beaten) {
                let theirs = Block::new(frame, opponent.formula, &fixed)?;
                if !beaten.holds_at(&point)
                    && let Solver { won, winner, .. } = Solver::solve(&theirs, &here)?
                    && !won.is_false()
                {
                    opponent.counters.push(winner);
                    is_beaten = true;
                }
            }
            if !is_beaten {
                self.record(candidate, &here, Treatment::Bound(self.block.side().dual()))?;
            }
        }
    }
}
