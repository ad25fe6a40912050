//! A run of quantifiers that all look for strategies to give their body one truth value, with only bindings and
//! negations between them. They are decided together, since their order does not matter.

use std::cell::OnceCell;
use std::rc::Rc;

use super::super::Frame;
use super::super::player::Player;
use super::cases::by_cases;
use super::outermost::Solver;
use super::{Method, Strategies, Treatment, Value};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Formula, Quantifier};
use crate::tuning::Path;

pub(crate) struct Block<'a> {
    pub(super) frame: &'a Frame,
    /// The strategies around it, as its body sees them.
    outer: Vec<Value>,
    pub players: Vec<Rc<Player>>,
    methods: Vec<Method>,
    pub body: &'a Formula,
    /// The truth value that the strategies are to give the body.
    pub(super) wanted: bool,
    /// The body by cases, if that makes its bounds tighter.
    cases: OnceCell<Option<Formula>>,
}

impl<'a> Block<'a> {
    /// The one that `formula` begins with. It has no quantifier if the first has no strategy.
    pub fn new(frame: &'a Frame, formula: &'a Formula, outer: &Strategies) -> Budgeted<Self> {
        let (mut part, mut wanted) = (formula, matches!(formula, Formula::Strategy(Quantifier::Exists, ..)));
        let mut outer = outer.clone();
        let mut block = Self {
            frame,
            outer: outer.values.clone(),
            players: Vec::new(),
            methods: Vec::new(),
            body: formula,
            wanted,
            cases: OnceCell::new(),
        };
        loop {
            match part {
                Formula::Binding(_, _, f) => part = f,
                Formula::Not(f) => {
                    part = f;
                    wanted = !wanted;
                    outer = outer.negated();
                }
                Formula::Strategy(quantifier, sharers, f) => {
                    let method = frame.method(part)?;
                    let agrees = (*quantifier == Quantifier::Exists) == wanted || method == Method::Idle;
                    if !agrees || method == Method::NoStrategy {
                        return Ok(block);
                    }
                    block.players.push(frame.player(sharers)?);
                    block.methods.push(method);
                    block = Self { body: f, wanted, outer: outer.values.clone(), ..block };
                    part = f;
                }
                _ => return Ok(block),
            }
        }
    }

    /// How its players choose, as the body sees it.
    pub(super) fn side(&self) -> Quantifier {
        if self.wanted { Quantifier::Exists } else { Quantifier::All }
    }

    /// The places among the body's strategies of its own that are chosen whole, and their players.
    pub(super) fn whole(&self) -> impl Iterator<Item = (usize, &Rc<Player>)> {
        let own = (self.outer.len()..).zip(&self.players).zip(&self.methods);
        own.filter(|(_, method)| **method == Method::Whole).map(|(own, _)| own)
    }

    /// The strategies in the body, with every choice of the block open.
    pub(super) fn open(&self, treatment: Treatment) -> Strategies {
        let own = self.players.iter().zip(&self.methods).map(|(player, method)| match method {
            Method::Idle => Value::fixed(player, player.enabled.clone()),
            _ => Value::open(player, self.side()),
        });
        let is_inexact = !matches!(treatment, Treatment::Outermost);
        Strategies {
            values: self.outer.iter().cloned().chain(own).collect(),
            treatment,
            is_inexact,
            assumed: Rc::default(),
        }
    }

    /// The same, with these in place of those that are chosen whole.
    pub(super) fn fixed(&self, treatment: Treatment, whole: &[Bdd]) -> Strategies {
        let mut strategies = self.open(treatment);
        for ((place, player), allowed) in self.whole().zip(whole) {
            strategies.values[place] = Value::fixed(player, allowed.clone());
        }
        strategies.is_inexact = matches!(strategies.treatment, Treatment::Bound(_));
        strategies
    }

    fn cases(&self) -> &Option<Formula> {
        self.cases.get_or_init(|| {
            // Who chooses step by step may do so for each operator apart, so no such operator may be repeated.
            let outer = self.outer.iter().map(|value| value.open.is_some());
            let is_stepwise = outer.chain(self.methods.iter().map(|method| *method == Method::Stepwise));
            let stepwise: Vec<usize> =
                (0..).zip(is_stepwise.rev()).filter(|(_, is)| *is).map(|(index, _)| index).collect();
            by_cases(self.body, self.wanted, &|play| !stepwise.iter().any(|&index| play.consults(index)))
        })
    }

    /// The part of `care` where the body has the wanted truth value.
    pub(super) fn won(&self, strategies: &Strategies, care: &Bdd) -> Budgeted<Bdd> {
        let cases = if strategies.is_inexact { self.cases().as_ref() } else { None };
        let holds = self.frame.under(cases.unwrap_or(self.body), strategies, care)?;
        if self.wanted { Ok(holds) } else { care.minus(&holds) }
    }

    /// What `won` gives if every choice that is to be made whole is made step by step on this `side`.
    pub(super) fn bound(&self, side: Quantifier, care: &Bdd) -> Budgeted<Bdd> {
        let mut strategies = self.open(Treatment::Bound(side));
        for (place, _) in self.whole() {
            strategies.values[place].open = Some(side);
        }
        self.won(&strategies, care)
    }

    /// The worlds of `care` where it has winning strategies. Those around it that it consults must be fixed.
    pub fn winnable(&self, care: &Bdd) -> Budgeted<Bdd> {
        if self.whole().next().is_some() {
            return Ok(Solver::solve(self, care)?.won);
        }
        if self.methods.contains(&Method::Stepwise) {
            care.manager().budget().took(Path::Stepwise);
        }
        self.won(&self.open(Treatment::Outermost), care)
    }

    /// Fixes the variable at `place`, which is the first that is open, to a strategy that still wins at `here`.
    fn fix_stepwise(&self, strategies: &mut Strategies, place: usize, here: &Bdd) -> Budgeted<()> {
        let (frame, player) = (self.frame, Rc::clone(&strategies.values[place].player));
        // The variable is to get its way at one of its operators, or else it does not matter.
        let mut candidates: Vec<Bdd> = vec![frame.nowhere()];
        frame.each_play(self.body, strategies, here, &mut |play, inner, _| {
            let best = frame.best_moves(play, inner, place, here)?;
            if !best.is_false() {
                candidates.push(best);
            }
            Ok(())
        })?;
        while let Some(advice) = candidates.pop() {
            strategies.values[place] = Value::fixed(&player, player.strategy(frame, &advice)?);
            if candidates.is_empty() || !self.won(strategies, here)?.is_false() {
                break;
            }
        }
        Ok(())
    }

    /// A strategy for each of its variables, which together win at the world `here`. There must be such.
    pub fn winners(&self, here: &Bdd) -> Budgeted<Vec<Bdd>> {
        let whole = if self.whole().next().is_some() { Solver::solve(self, here)?.winner } else { Vec::new() };
        let mut strategies = self.fixed(Treatment::Outermost, &whole);
        for ((place, player), method) in (self.outer.len()..).zip(&self.players).zip(&self.methods) {
            match method {
                Method::Stepwise => self.fix_stepwise(&mut strategies, place, here)?,
                Method::Whole => {}
                _ => strategies.values[place].allowed = player.strategy(self.frame, &self.frame.nowhere())?,
            }
        }
        Ok(strategies.values.drain(self.outer.len()..).map(|value| value.allowed).collect())
    }
}

impl Frame {
    /// `formula`, which begins with a quantifier, within `care`. The strategies that it depends on must be fixed.
    pub(super) fn outermost(&self, formula: &Formula, outer: &Strategies, care: &Bdd) -> Budgeted<Bdd> {
        let block = Block::new(self, formula, outer)?;
        let winnable = if block.players.is_empty() { self.nowhere() } else { block.winnable(care)? };
        if matches!(formula, Formula::Strategy(Quantifier::Exists, ..)) { Ok(winnable) } else { care.minus(&winnable) }
    }
}
