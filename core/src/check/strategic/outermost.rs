//! The outermost quantifiers: whether there are strategies for them, and which.
//!
//! Parameters decide all worlds at once, but need a diagram of every strategy. The search is often quick to find one
//! that wins, however many there are. Neither is always the better, so they take turns with ever more effort.

use std::rc::Rc;

use super::super::Frame;
use super::super::player::Player;
use super::super::search::{Objective, Search, Strategy};
use super::{Method, Strategies, Treatment, Value};
use crate::bdd::{Bdd, Levels};
use crate::budget::{Budgeted, Exhausted};
use crate::model::{Formula, Quantifier};
use crate::tuning::Path;

/// Each turn starts afresh, so this keeps all the earlier ones to a fraction of the last.
const EFFORT_GROWTH: u64 = 4;

/// A run of quantifiers that all look for strategies to give their body one truth value, with only bindings and
/// negations between them.
pub(crate) struct Block<'a> {
    frame: &'a Frame,
    /// The strategies around it, which are fixed.
    outer: Strategies,
    pub players: Vec<Rc<Player>>,
    methods: Vec<Method>,
    pub body: &'a Formula,
    /// The truth value that the strategies are to give the body.
    wanted: bool,
}

/// Finding strategies for a block at one world.
struct WinAt<'a> {
    block: &'a Block<'a>,
    /// For the quantifiers of the body.
    treatment: Treatment,
    here: &'a Bdd,
}

impl WinAt<'_> {
    fn strategies(&self, strategy: &Strategy) -> Budgeted<Strategies> {
        let mut restrictions = strategy.iter();
        let mut strategies = self.block.open(self.treatment.clone());
        for value in self.block.whole(&mut strategies) {
            value.allowed = value.allowed.and(restrictions.next().unwrap_or(&value.allowed))?;
        }
        Ok(Strategies { is_inexact: true, ..strategies })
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
        let Block { frame, body, outer, methods, .. } = self.block;
        let consulted = frame.consulted(body, &self.strategies(strategy)?, self.here)?;
        let own = consulted.into_iter().skip(outer.values.len()).zip(methods);
        let searched = own.filter(|(_, method)| **method == Method::Whole).map(|(worlds, _)| Ok(worlds));
        let rest = frontier.manager().any(searched)?.minus(reached)?;
        let next = rest.and(&frame.system.successors(frontier)?)?;
        Ok(if next.is_false() { rest } else { next })
    }
}

impl<'a> Block<'a> {
    /// The one that `formula` begins with. It has no quantifier if the first has no strategy.
    pub fn new(frame: &'a Frame, formula: &'a Formula, outer: &Strategies) -> Budgeted<Self> {
        let wanted = matches!(formula, Formula::Strategy(Quantifier::Exists, ..));
        let mut block =
            Self { frame, outer: outer.clone(), players: Vec::new(), methods: Vec::new(), body: formula, wanted };
        let (mut part, mut wanted) = (formula, wanted);
        loop {
            match part {
                Formula::Binding(_, _, f) => part = f,
                Formula::Not(f) => (part, wanted) = (f, !wanted),
                Formula::Strategy(quantifier, sharers, f) => {
                    let method = frame.method(part)?;
                    let agrees = (*quantifier == Quantifier::Exists) == wanted || method == Method::Idle;
                    if !agrees || method == Method::NoStrategy {
                        return Ok(block);
                    }
                    block.players.push(frame.player(sharers)?);
                    block.methods.push(method);
                    (part, block.body, block.wanted) = (f, f, wanted);
                }
                _ => return Ok(block),
            }
        }
    }

    /// How its players choose, as the body sees it.
    fn side(&self) -> Quantifier {
        if self.wanted { Quantifier::Exists } else { Quantifier::All }
    }

    /// The strategies in the body, with every choice of the block open.
    fn open(&self, treatment: Treatment) -> Strategies {
        let own = self.players.iter().zip(&self.methods).map(|(player, method)| match method {
            Method::Idle => Value::fixed(player, player.enabled.clone()),
            _ => Value::open(player, self.side()),
        });
        Strategies { values: self.outer.values.iter().cloned().chain(own).collect(), treatment, is_inexact: false }
    }

    /// The values of those of its variables whose strategies are chosen whole.
    fn whole<'s>(&self, strategies: &'s mut Strategies) -> impl Iterator<Item = &'s mut Value> {
        let own = strategies.values[self.outer.values.len()..].iter_mut().zip(&self.methods);
        own.filter(|(_, method)| **method == Method::Whole).map(|(value, _)| value)
    }

    /// The part of `care` where the body has the wanted truth value.
    fn won(&self, strategies: &Strategies, care: &Bdd) -> Budgeted<Bdd> {
        let holds = self.frame.under(self.body, strategies, care)?;
        if self.wanted { Ok(holds) } else { care.minus(&holds) }
    }

    /// What `won` gives if every choice that is to be made whole is made step by step on this `side`.
    fn bound(&self, side: Quantifier, care: &Bdd) -> Budgeted<Bdd> {
        let mut strategies = Strategies { is_inexact: true, ..self.open(Treatment::Bound(side)) };
        for value in self.whole(&mut strategies) {
            value.open = Some(side);
        }
        self.won(&strategies, care)
    }

    /// Gives `then` the strategies with every whole choice as parameters, the levels of the block's own, and `won`.
    fn with_parameters<T>(&self, care: &Bdd, then: impl FnOnce(Strategies, Levels, Bdd) -> Budgeted<T>) -> Budgeted<T> {
        let mut strategies = self.open(Treatment::Outermost);
        for value in self.whole(&mut strategies) {
            value.has_copy = true;
        }
        let (parameters, _scratch) = self.frame.parameters(self.body, &strategies, care)?;
        let mut own = Levels::default();
        let mut given =
            Strategies { treatment: Treatment::Parameters(Rc::clone(&parameters)), ..Strategies::default() };
        for value in strategies.values {
            if value.has_copy {
                let (copy, levels) = parameters.copy(&value.player, given.copies(&value.player));
                given.values.push(copy);
                own = own.union(&levels);
            } else {
                given.values.push(value);
            }
        }
        let won = self.won(&given, care)?;
        care.manager().budget().took(Path::Parameters);
        then(given, own, won)
    }

    /// Gives `then` a search at any world of `care`, and the treatment of the quantifiers in the body.
    fn with_search<T>(&self, care: &Bdd, then: impl FnOnce(&Treatment) -> Budgeted<T>) -> Budgeted<T> {
        let (parameters, _scratch) = self.frame.parameters(self.body, &self.open(Treatment::Outermost), care)?;
        let found = then(&Treatment::Parameters(parameters))?;
        care.manager().budget().took(Path::StrategySearch);
        Ok(found)
    }

    /// Strategies that win at the world `here`, with the whole ones fixed, if the search finds that there are any.
    fn search(&self, treatment: &Treatment, here: &Bdd) -> Budgeted<Option<Strategies>> {
        let mut strategies = self.open(treatment.clone());
        let players = self.whole(&mut strategies).map(|value| Rc::clone(&value.player)).collect();
        let objective = WinAt { block: self, treatment: treatment.clone(), here };
        let search = Search { frame: self.frame, players, start: here.clone(), objective: &objective };
        let Some(found) = search.run()? else { return Ok(None) };
        for (value, advice) in self.whole(&mut strategies).zip(found) {
            *value = Value::fixed(&value.player, value.player.strategy(self.frame, &advice)?);
        }
        Ok(Some(strategies))
    }

    /// The result of whichever way ends first.
    fn in_turns<T>(
        &self,
        by_parameters: &mut dyn FnMut() -> Budgeted<T>,
        by_search: &mut dyn FnMut() -> Budgeted<T>,
    ) -> Budgeted<T> {
        if !self.methods.contains(&Method::Whole) {
            return by_parameters();
        }
        let manager = self.frame.worlds.manager();
        let mut effort = manager.tuning().parameters_head_start;
        loop {
            match manager.attempt(effort, &mut *by_parameters) {
                Ok(Some(result)) => return Ok(result),
                Ok(None) => {}
                Err(Exhausted::Variables | Exhausted::Memory) => return by_search(),
                Err(exhausted) => return Err(exhausted),
            }
            match manager.attempt(effort.saturating_mul(manager.tuning().search_share) / 100, &mut *by_search) {
                Ok(Some(result)) => return Ok(result),
                Ok(None) => {}
                Err(Exhausted::Variables | Exhausted::Memory) => return by_parameters(),
                Err(exhausted) => return Err(exhausted),
            }
            effort = effort.saturating_mul(EFFORT_GROWTH);
        }
    }

    /// Whether some quantifier in the block or its body must be chosen whole, so that the bounds may differ.
    fn has_whole(&self, formula: &Formula) -> Budgeted<bool> {
        if formula.is_closed() {
            return Ok(false);
        }
        let mut found = self.methods.contains(&Method::Whole) || self.frame.method(formula)? == Method::Whole;
        for operand in formula.operands() {
            found = found || self.has_whole(operand)?;
        }
        Ok(found)
    }

    /// The worlds of `care` where it has winning strategies.
    fn winnable(&self, care: &Bdd) -> Budgeted<Bdd> {
        let (frame, encoding) = (self.frame, &self.frame.system.encoding);
        // The quantifiers within it are then the outermost that matter.
        if self.methods.iter().all(|method| *method == Method::Idle) {
            return self.won(&self.open(Treatment::Outermost), care);
        }
        let possible = self.bound(self.side(), care)?;
        if !self.has_whole(self.body)? {
            care.manager().budget().took(Path::Stepwise);
            return Ok(possible);
        }
        let certain = self.bound(self.side().dual(), &possible)?;
        let doubtful = possible.minus(&certain)?;
        if doubtful.is_false() {
            care.manager().budget().took(Path::StrategyBound);
            return Ok(certain);
        }
        // What the search has settled is kept from one turn to the next.
        let (mut open, mut found) = (doubtful.clone(), frame.nowhere());
        let mut by_search = || {
            self.with_search(&open.clone(), |treatment| {
                while let Some(here) = open.pick_cube(&encoding.state)? {
                    if let Some(strategies) = self.search(treatment, &here)? {
                        // The same strategies often win in other worlds too.
                        found = found.or(&here)?.or(&self.won(&strategies, &open.minus(&here)?)?)?;
                    }
                    open = open.minus(&here)?.minus(&found)?;
                }
                Ok(found.clone())
            })
        };
        let mut by_parameters = || self.with_parameters(&doubtful, |_, own, won| won.exists(&own));
        certain.or(&self.in_turns(&mut by_parameters, &mut by_search)?)
    }

    /// Strategies that win at `here`, with the whole ones fixed. There must be some.
    fn whole_winners(&self, here: &Bdd) -> Budgeted<Strategies> {
        let mut strategies = self.open(Treatment::Outermost);
        let mut advice: Vec<Bdd> = vec![self.frame.nowhere(); self.players.len()];
        if self.methods.contains(&Method::Whole) && self.bound(self.side().dual(), here)?.is_false() {
            let allowed = |mut found: Strategies| self.whole(&mut found).map(|value| value.allowed.clone()).collect();
            let mut by_parameters = || {
                self.with_parameters(here, |given, own, won| {
                    let values = won.pick_cube(&own)?.unwrap_or_else(|| self.frame.nowhere());
                    let given: Vec<Bdd> = allowed(given);
                    given.iter().map(|allowed| allowed.and_exists(&values, &own)).collect()
                })
            };
            let mut by_search = || {
                self.with_search(here, |treatment| Ok(self.search(treatment, here)?.map(allowed).unwrap_or_default()))
            };
            advice = self.in_turns(&mut by_parameters, &mut by_search)?;
        }
        for (value, advice) in self.whole(&mut strategies).zip(advice) {
            *value = Value::fixed(&value.player, value.player.strategy(self.frame, &advice)?);
        }
        Ok(strategies)
    }

    /// A strategy for each of its variables, which together win at the world `here`. There must be such.
    pub fn winners(&self, here: &Bdd) -> Budgeted<Vec<Bdd>> {
        let (frame, first) = (self.frame, self.outer.values.len());
        let mut strategies = self.whole_winners(here)?;
        for (place, (player, method)) in (first..).zip(self.players.iter().zip(&self.methods)) {
            // The variable is to get its way at one of its operators, or else it does not matter.
            let mut candidates: Vec<Bdd> = vec![frame.nowhere()];
            if *method == Method::Stepwise {
                frame.each_play(self.body, &strategies, here, &mut |play, inner, _| {
                    if play.profile().iter().any(|&(_, index)| inner.place(index) == place) {
                        candidates.push(frame.best_moves(play, inner, place, here)?);
                    }
                    Ok(())
                })?;
            }
            while *method != Method::Whole
                && let Some(advice) = candidates.pop()
            {
                strategies.values[place] = Value::fixed(player, player.strategy(frame, &advice)?);
                let exact = Strategies { treatment: Treatment::Outermost, ..strategies.clone() };
                if candidates.is_empty() || !self.won(&exact, here)?.is_false() {
                    break;
                }
            }
        }
        Ok(strategies.values.drain(first..).map(|value| value.allowed).collect())
    }
}

impl Frame {
    /// `formula`, which begins with a quantifier, within `care`. The strategies that it depends on must be fixed.
    pub(super) fn outermost(&self, formula: &Formula, outer: &Strategies, care: &Bdd) -> Budgeted<Bdd> {
        let is_existential = matches!(formula, Formula::Strategy(Quantifier::Exists, ..));
        let block = Block::new(self, formula, outer)?;
        let winnable = if block.players.is_empty() { self.nowhere() } else { block.winnable(care)? };
        if is_existential { Ok(winnable) } else { care.minus(&winnable) }
    }
}
