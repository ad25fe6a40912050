//! LTL and CTL*, by the symbolic tableau of Clarke, Grumberg and Hamaguchi.
//!
//! Each temporal subformula gets a bit that promises something of the next state. A path formula
//! holds on some path exactly where the product of model and tableau has a fair path.

use super::Frame;
use super::ctl::eg;
use crate::bdd::{Bdd, Level, Levels};
use crate::budget::Budgeted;
use crate::model::{Formula, Quantifier, Temporal};
use crate::symbolic::{Product, cluster};

/// The operands of a connective or of a path formula's temporal operator; none for a state formula.
fn path_operands(formula: &Formula) -> Vec<&Formula> {
    match formula {
        Formula::Not(f) | Formula::Path(Temporal::Next(f) | Temporal::Finally(f) | Temporal::Globally(f)) => vec![f],
        Formula::And(terms) | Formula::Or(terms) => terms.iter().collect(),
        Formula::Implies(f, g) | Formula::Iff(f, g) | Formula::Path(Temporal::Until(f, g)) => vec![f, g],
        _ => Vec::new(),
    }
}

/// How many subformulae pass `test`, without looking inside quantifiers or knowledge operators.
fn occurrences(formula: &Formula, test: fn(&Formula) -> bool) -> usize {
    usize::from(test(formula)) + path_operands(formula).into_iter().map(|f| occurrences(f, test)).sum::<usize>()
}

fn is_temporal(formula: &Formula) -> bool {
    matches!(formula, Formula::Path(_))
}

struct Tableau<'a> {
    frame: &'a Frame,
    /// The level of the first promise. Each has a next-state copy directly below it.
    first: Level,
    /// For each promise, the states of the product that keep it.
    kept: Vec<Bdd>,
    /// The operands of each until so far, and where it holds.
    untils: Vec<(Bdd, Bdd, Bdd)>,
}

impl Tableau<'_> {
    fn promise(&self, index: usize) -> Bdd {
        self.frame.worlds.manager().literal(self.first + 2 * index, true)
    }

    /// `f U g` is `g ∨ (f ∧ X(f U g))`.
    fn until(&mut self, f: Bdd, g: Bdd) -> Budgeted<Bdd> {
        for (hold, goal, holds) in &self.untils {
            if hold.equals(&f)? && goal.equals(&g)? {
                return Ok(holds.clone());
            }
        }
        let holds = g.or(&f.and(&self.promise(self.kept.len()))?)?;
        self.kept.push(holds.clone());
        self.untils.push((f, g, holds.clone()));
        Ok(holds)
    }

    /// The states of the product whose promises make `formula` hold.
    fn satisfying(&mut self, formula: &Formula) -> Budgeted<Bdd> {
        let frame = self.frame;
        match formula {
            Formula::Not(f) => frame.not(&self.satisfying(f)?),
            Formula::And(terms) => terms.iter().try_fold(frame.worlds.clone(), |all, f| all.and(&self.satisfying(f)?)),
            Formula::Or(terms) => terms.iter().try_fold(frame.nowhere(), |any, f| any.or(&self.satisfying(f)?)),
            Formula::Implies(f, g) => frame.not(&self.satisfying(f)?.minus(&self.satisfying(g)?)?),
            Formula::Iff(f, g) => frame.not(&self.satisfying(f)?.xor(&self.satisfying(g)?)?),
            Formula::Path(temporal) => match temporal.try_map(|f| self.satisfying(f))? {
                Temporal::Next(f) => {
                    self.kept.push(*f);
                    frame.worlds.and(&self.promise(self.kept.len() - 1))
                }
                Temporal::Finally(g) => self.until(frame.worlds.clone(), *g),
                Temporal::Globally(f) => frame.not(&self.until(frame.worlds.clone(), frame.not(&f)?)?),
                Temporal::Until(f, g) => self.until(*f, *g),
            },
            state_formula => frame.states(state_formula, &[]),
        }
    }

    /// The states of the product from which a fair path keeps every promise and puts off no until for ever.
    fn consistent(&self) -> Budgeted<Bdd> {
        let frame = self.frame;
        let prime = |states: &Bdd| {
            let promises = self.first..self.first + 2 * self.kept.len();
            states.rename(|level| level + usize::from(promises.contains(&level)))
        };
        let keeps = |(index, kept): (usize, &Bdd)| self.promise(index).iff(&prime(kept)?);
        let parts = self.kept.iter().enumerate().map(keeps).collect::<Budgeted<Vec<_>>>()?;
        let primed: Levels = (0..self.kept.len()).map(|index| self.first + 2 * index + 1).collect();
        // From a state and its own promises to the same state with the promises that its predecessor must have made.
        let promised =
            Product::new(&cluster(&parts, &Levels::default())?, &primed, &frame.system.encoding.state.union(&primed))?;

        let mut fairness = frame.fairness.clone();
        for (_, goal, holds) in &self.untils {
            fairness.push(frame.not(&holds.minus(goal)?)?);
        }
        eg(&|z| frame.system.predecessors(&promised.of(&prime(z)?)?), &frame.worlds, &fairness)
    }
}

impl Frame {
    /// The worlds with a fair path on which `path` has the given truth value.
    fn some_path(&self, path: &Formula, truth: bool) -> Budgeted<Bdd> {
        // E distributes over a disjunction, which keeps the tableaux small.
        match (path, truth) {
            (Formula::Not(f), _) => self.some_path(f, !truth),
            (Formula::Or(terms), true) | (Formula::And(terms), false) if occurrences(path, is_temporal) > 1 => {
                terms.iter().try_fold(self.nowhere(), |any, f| any.or(&self.some_path(f, truth)?))
            }
            _ => {
                let scratch = self.system.encoding.scratch(2 * occurrences(path, is_temporal))?;
                let mut tableau =
                    Tableau { frame: self, first: scratch.levels.start, kept: Vec::new(), untils: Vec::new() };
                let holds = tableau.satisfying(path)?;
                let wanted = if truth { holds } else { self.not(&holds)? };
                wanted.and_exists(&tableau.consistent()?, &scratch.levels.clone().collect())
            }
        }
    }

    pub(super) fn quantified(&self, quantifier: Quantifier, path: &Formula) -> Budgeted<Bdd> {
        // As in MCMAS, a body that says nothing of paths needs none to exist.
        if occurrences(path, |f| matches!(f, Formula::Path(_) | Formula::Quantified(..))) == 0 {
            return self.states(path, &[]);
        }
        match quantifier {
            Quantifier::Exists => self.some_path(path, true),
            Quantifier::All => self.not(&self.some_path(path, false)?),
        }
    }
}
