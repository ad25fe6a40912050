//! Strategy logic. Strategies are uniform and have no memory, and a formula is about one world at a time.
//!
//! Where a formula is ATL or CTL in disguise, a quantifier's player chooses step by step inside a fixpoint (`disguise`).
//! Any other strategy is chosen whole. Choosing it step by step all the same gives bounds, and each choice that a play
//! can meet as BDD variables gives the truth (`parameters`). The outermost quantifiers have more ways (`outermost`).

mod block;
mod cases;
mod disguise;
mod guess;
mod outermost;
mod parameters;
mod play;
mod refinement;
mod traps;

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::player::Player;
use super::{Assignment, Frame};
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::model::{Formula, Group, Polarity, Quantifier};
pub(crate) use block::Block;
use disguise::Method;
use parameters::Parameters;
use play::Region;

/// The value of a strategy variable.
#[derive(Clone)]
pub(crate) struct Value {
    pub player: Rc<Player>,
    /// The pairs of a state and an action that it may take. They may depend on parameters.
    pub allowed: Bdd,
    /// If that leaves a choice, it is made at each step: for the formula if this is `Exists`, and else against it.
    open: Option<Quantifier>,
    /// Whether it holds one of its player's copies of the parameters.
    has_copy: bool,
}

impl Value {
    pub fn fixed(player: &Rc<Player>, allowed: Bdd) -> Self {
        Self { player: Rc::clone(player), allowed, open: None, has_copy: false }
    }

    fn open(player: &Rc<Player>, quantifier: Quantifier) -> Self {
        Self { open: Some(quantifier), ..Self::fixed(player, player.enabled.clone()) }
    }
}

/// What becomes of a quantifier whose choices cannot be made step by step.
#[derive(Clone, Default)]
enum Treatment {
    /// It is the outermost, since the strategies that it depends on are fixed.
    #[default]
    Outermost,
    Parameters(Rc<Parameters>),
    /// They are made step by step all the same, which gives too large a set if this is `Exists`, and else too small.
    Bound(Quantifier),
}

/// The strategies in scope.
#[derive(Clone, Default)]
pub(crate) struct Strategies {
    /// Outermost first.
    pub values: Vec<Value>,
    treatment: Treatment,
    /// Whether sets are only bounds, because some choice is open that should not be.
    is_inexact: bool,
    /// Sets that stand for some quantified subformulae, each known by its address, since an equal one may differ in sign.
    /// So they apply to the body itself, and to no copy of it.
    assumed: Rc<Vec<(*const Formula, Bdd)>>,
}

impl Strategies {
    /// The place among the values of the variable with this de Bruijn index, and the reverse.
    pub fn place(&self, index: usize) -> usize {
        self.values.len() - 1 - index
    }

    pub fn with(&self, value: Value) -> Self {
        let mut inner = self.clone();
        inner.values.push(value);
        inner
    }

    /// The same under a negation, where whoever chose for the formula chooses against its operand.
    fn negated(&self) -> Self {
        let mut dual = self.clone();
        for value in &mut dual.values {
            value.open = value.open.map(Quantifier::dual);
        }
        if let Treatment::Bound(side) = &mut dual.treatment {
            *side = side.dual();
        }
        dual
    }

    /// How many of `player`'s copies of the parameters are in use.
    fn copies(&self, player: &Player) -> usize {
        self.values.iter().filter(|value| value.has_copy && value.player.agents == player.agents).count()
    }
}

/// What a frame keeps of strategy logic, to save time.
#[derive(Default)]
pub(super) struct Memory {
    /// By sharers, the worlds where they have a choice.
    choices: RefCell<HashMap<Group, Bdd>>,
    methods: RefCell<HashMap<Formula, Method>>,
    /// By closed formula, the worlds where it has been decided, and those of them where it holds.
    decided: RefCell<HashMap<Formula, (Bdd, Bdd)>>,
    /// The last few, the latest first.
    regions: RefCell<Vec<Region>>,
    choosers: OnceCell<Group>,
    nondeterminism: OnceCell<Option<String>>,
}

fn once<T>(cell: &OnceCell<T>, find: impl FnOnce() -> Budgeted<T>) -> Budgeted<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => find().map(|found| cell.get_or_init(|| found)),
    }
}

impl Memory {
    pub fn clear(&self) {
        self.choices.borrow_mut().clear();
        self.decided.borrow_mut().clear();
        self.regions.borrow_mut().clear();
    }
}

impl Frame {
    /// The worlds where `player` has more than one action.
    pub(crate) fn choices(&self, player: &Player) -> Budgeted<Bdd> {
        if let Some(known) = self.strategic.choices.borrow().get(&player.agents) {
            return Ok(known.clone());
        }
        let choices = self.worlds.and(&player.undetermined(&player.enabled)?)?;
        self.strategic.choices.borrow_mut().insert(player.agents.clone(), choices.clone());
        Ok(choices)
    }

    /// The worlds of `states`, for some value of any parameters.
    fn without_parameters(&self, states: &Bdd) -> Budgeted<Bdd> {
        states.exists(&self.system.encoding.parameters())
    }

    pub(crate) fn under(&self, formula: &Formula, strategies: &Strategies, care: &Bdd) -> Budgeted<Bdd> {
        self.evaluate(formula, &Assignment::of(strategies.clone()), Some(care))
    }

    /// A set that is right within `care`, for a formula that depends on no strategy. No world is decided twice.
    pub(super) fn closed(&self, formula: &Formula, care: &Bdd) -> Budgeted<Bdd> {
        let known = self.strategic.decided.borrow().get(formula).cloned();
        let (decided, holds) = known.unwrap_or_else(|| (self.nowhere(), self.nowhere()));
        let open = self.without_parameters(care)?.minus(&decided)?;
        if open.is_false() {
            return Ok(holds);
        }
        let holds = holds.or(&match formula {
            Formula::Strategy(..) => self.outermost(formula, &Strategies::default(), &open)?,
            _ => self.states_within(formula, &open)?,
        })?;
        self.strategic.decided.borrow_mut().insert(formula.clone(), (decided.or(&open)?, holds.clone()));
        Ok(holds)
    }

    /// The sets of `formula` under some strategies and under their negation. `<->` needs both of each operand, so
    /// finding them together keeps a nest of those from doubling the work at each level.
    fn both_bounds(&self, formula: &Formula, sides: [&Strategies; 2], care: &Bdd) -> Budgeted<[Bdd; 2]> {
        if !formula.is_connective() {
            return Ok([self.under(formula, sides[0], care)?, self.under(formula, sides[1], care)?]);
        }
        let operands = formula.operands().into_iter().map(|operand| self.both_bounds(operand, sides, care));
        let operands: Vec<[Bdd; 2]> = operands.collect::<Budgeted<_>>()?;
        let bound = |own: usize, dual: usize| match (formula, &operands[..]) {
            (Formula::Iff(..), [f, g]) => f[own].and(&g[own])?.or(&care.minus(&f[dual].or(&g[dual])?)?),
            _ => self.connect(formula, Some(care), &mut |place, _, _| {
                Ok(operands[place][if formula.polarity(place) == Polarity::Negative { dual } else { own }].clone())
            }),
        };
        Ok([bound(0, 1)?, bound(1, 0)?])
    }

    /// A connective within strategy logic, within `care`.
    pub(super) fn connect_under(&self, formula: &Formula, strategies: &Strategies, care: &Bdd) -> Budgeted<Bdd> {
        let negated = strategies.negated();
        if strategies.is_inexact && matches!(formula, Formula::Iff(..)) {
            return self.both_bounds(formula, [strategies, &negated], care).map(|[own, _]| own);
        }
        self.connect(formula, Some(care), &mut |place, f, within| {
            let own = if formula.polarity(place) == Polarity::Negative { &negated } else { strategies };
            self.under(f, own, within.unwrap_or(care))
        })
    }

    /// `formula`, which is `<<x>> f` or `[[x]] f`, within `care`.
    pub(super) fn quantify(&self, formula: &Formula, strategies: &Strategies, care: &Bdd) -> Budgeted<Bdd> {
        let Formula::Strategy(quantifier, sharers, body) = formula else {
            return self.under(formula, strategies, care);
        };
        if let Some((_, assumed)) = strategies.assumed.iter().find(|(own, _)| std::ptr::eq(*own, formula)) {
            return Ok(assumed.clone());
        }
        let (quantifier, player) = (*quantifier, self.player(sharers)?);
        let value = match (self.method(formula)?, &strategies.treatment) {
            _ if strategies.values.is_empty() => {
                return self.closed(formula, care);
            }
            (Method::NoStrategy, _) => return Ok(self.vacuously(quantifier, care)),
            (_, Treatment::Outermost) => return self.outermost(formula, strategies, care),
            (Method::Idle, _) => Value::fixed(&player, player.enabled.clone()),
            (Method::Stepwise, _) => Value::open(&player, quantifier),
            (Method::Whole, Treatment::Bound(side)) => Value::open(&player, *side),
            (Method::Whole, Treatment::Parameters(parameters)) => {
                let (value, levels) = parameters.copy(&player, strategies.copies(&player));
                let holds = self.under(body, &strategies.with(value), care)?;
                return match quantifier {
                    Quantifier::Exists => holds.exists(&levels),
                    Quantifier::All => care.minus(&care.and_exists(&holds.not(), &levels)?),
                };
            }
        };
        self.under(body, &strategies.with(value), care)
    }

    /// A quantifier over no strategy at all.
    fn vacuously(&self, quantifier: Quantifier, care: &Bdd) -> Bdd {
        if quantifier == Quantifier::All { care.clone() } else { self.nowhere() }
    }
}
