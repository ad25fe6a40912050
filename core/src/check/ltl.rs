//! LTL and CTL*, by the symbolic tableau of Clarke, Grumberg and Hamaguchi.
//!
//! Each temporal subformula gets a bit that promises something of the next state. A path formula
//! holds on some path exactly where the product of model and tableau has a fair path.

use super::Frame;
use super::ctl::eg;
use crate::bdd::{Bdd, Level, Levels};
use crate::budget::Budgeted;
use crate::model::{Formula, Quantifier, Temporal};
use crate::symbolic::{Partition, Product, Scratch, Shape};

/// The temporal operators of a path formula, outside any quantifier or knowledge operator in it.
fn temporal_operators(formula: &Formula) -> usize {
    let is_temporal = matches!(formula, Formula::Path(_));
    let operands = if is_temporal || formula.is_connective() { formula.operands() } else { Vec::new() };
    usize::from(is_temporal) + operands.into_iter().map(temporal_operators).sum::<usize>()
}

/// Claims such that `path` has this `truth` on a path exactly if one of them is right. Each needs a smaller tableau.
pub(crate) fn disjuncts(path: &Formula, truth: bool) -> Vec<(&Formula, bool)> {
    match (path, truth) {
        (Formula::Not(f), _) => disjuncts(f, !truth),
        (Formula::Or(terms), true) | (Formula::And(terms), false) if temporal_operators(path) > 1 => {
            terms.iter().flat_map(|term| disjuncts(term, truth)).collect()
        }
        _ => vec![(path, truth)],
    }
}

struct Promises<'a> {
    frame: &'a Frame,
    /// The level of the first promise. Each has a next-state copy directly below it.
    first: Level,
    /// For each promise, the states of the product that keep it.
    kept: Vec<Bdd>,
    /// The operands of each until so far, and where it holds.
    untils: Vec<(Bdd, Bdd, Bdd)>,
}

impl Promises<'_> {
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
            Formula::Path(temporal) => match temporal.try_map(|f| self.satisfying(f))? {
                Temporal::Next(f) => {
                    self.kept.push(*f);
                    frame.worlds.and(&self.promise(self.kept.len() - 1))
                }
                Temporal::Finally(g) => self.until(frame.worlds.clone(), *g),
                Temporal::Globally(f) => frame.not(&self.until(frame.worlds.clone(), frame.not(&f)?)?),
                Temporal::Until(f, g) => self.until(*f, *g),
            },
            _ if formula.is_connective() => frame.connect(formula, None, &mut |_, f, _| self.satisfying(f)),
            _ => frame.states(formula),
        }
    }
}

/// The product of the model with the tableau of one path formula.
pub(crate) struct Tableau<'a> {
    frame: &'a Frame,
    pub promises: Levels,
    /// The states whose promises give the formula the wanted truth value.
    pub wanted: Bdd,
    /// The model's conditions, and for each until that it is not put off for ever.
    pub fairness: Vec<Bdd>,
    /// At one state of the model: from its own promises to those that its predecessor made, and the reverse.
    to_earlier: Product,
    to_later: Product,
    _scratch: Scratch<'a>,
}

impl<'a> Tableau<'a> {
    pub fn new(frame: &'a Frame, path: &Formula, truth: bool) -> Budgeted<Self> {
        let encoding = &frame.system.encoding;
        let scratch = encoding.scratch(2 * temporal_operators(path))?;
        let mut made = Promises { frame, first: scratch.levels.start, kept: Vec::new(), untils: Vec::new() };
        let holds = made.satisfying(path)?;
        let promises: Levels = scratch.levels.clone().step_by(2).take(made.kept.len()).collect();
        let primed = promises.primed();
        let keeps = |(index, kept): (usize, &Bdd)| made.promise(index).iff(&kept.prime(&promises)?);
        let parts = made.kept.iter().enumerate().map(keeps).collect::<Budgeted<Vec<_>>>()?;
        let partition = Partition::new(Vec::new(), &parts, encoding.manager.tuning())?;
        let translation = |from: &Levels| {
            Product::new(
                partition.clone(),
                Shape { given: encoding.state.union(from), quantified: from.clone(), care: None },
                encoding.manager.tuning(),
            )
        };
        let mut fairness = frame.fairness.clone();
        for (_, goal, holds) in &made.untils {
            fairness.push(frame.not(&holds.minus(goal)?)?);
        }
        Ok(Self {
            frame,
            wanted: if truth { holds } else { frame.not(&holds)? },
            fairness,
            to_earlier: translation(&primed),
            to_later: translation(&promises),
            promises,
            _scratch: scratch,
        })
    }

    pub fn predecessors(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.frame.system.predecessors(&self.to_earlier.of(&states.prime(&self.promises)?)?)
    }

    pub fn successors(&self, states: &Bdd) -> Budgeted<Bdd> {
        let primed = self.to_later.of(&self.frame.system.successors(states)?.and(&self.frame.worlds)?)?;
        primed.unprime(&self.promises)
    }

    /// The states from which a fair path keeps every promise.
    pub fn fair_states(&self) -> Budgeted<Bdd> {
        eg(&|z| self.predecessors(z), &self.frame.worlds, &self.fairness, None)
    }
}

impl Frame {
    /// The worlds with a fair path on which `path` has the given truth value.
    fn some_path(&self, path: &Formula, truth: bool) -> Budgeted<Bdd> {
        disjuncts(path, truth).into_iter().try_fold(self.nowhere(), |any, (part, truth)| {
            let tableau = Tableau::new(self, part, truth)?;
            any.or(&tableau.wanted.and_exists(&tableau.fair_states()?, &tableau.promises)?)
        })
    }

    pub(crate) fn quantified(&self, quantifier: Quantifier, path: &Formula) -> Budgeted<Bdd> {
        match quantifier {
            // As in MCMAS, a body that says nothing of paths needs none to exist.
            _ if !path.is_about_paths() => self.states(path),
            Quantifier::Exists => self.some_path(path, true),
            Quantifier::All => self.not(&self.some_path(path, false)?),
        }
    }
}
