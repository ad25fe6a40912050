//! Which quantifiers are those of ATL or CTL in disguise.
//!
//! A quantifier may be moved inward to a temporal operator if only that operator depends on it, or if it distributes
//! over what lies between. There a player who can tell apart all worlds where it has a choice plays a game of
//! reachability or safety, and these need no memory. So it does as well with a strategy as by choosing at each step,
//! after the quantifiers outside it and before those inside. For `X`, one step is all, whatever the player sees.

use super::super::Frame;
use super::super::player::Player;
use crate::bdd::Census;
use crate::budget::Budgeted;
use crate::model::{Formula, Polarity, Quantifier, Temporal};

/// How a quantifier's strategy is chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    NoStrategy,
    /// There is only one, or it makes no difference.
    Idle,
    /// One action at a time, within fixpoints.
    Stepwise,
    Whole,
}

/// A quantifier on its way inward.
#[derive(Clone, Copy)]
struct Moving {
    quantifier: Quantifier,
    /// The de Bruijn index of its variable here.
    index: usize,
    has_perfect_information: bool,
    /// Whether it is still among the quantifiers of its [`Block`](super::Block), whose order does not matter.
    is_in_block: bool,
}

impl Frame {
    /// Whether each class with a choice is a single world.
    fn has_perfect_information(&self, player: &Player) -> Budgeted<bool> {
        let (encoding, choices) = (&self.system.encoding, self.choices(player)?);
        let worlds = self.system.count(&choices);
        for &agent in &player.agents {
            let views = choices.exists(&encoding.hidden_from(&[agent]))?;
            if Census::new(&views, &encoding.seen_by(&[agent])).total() != worlds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn moves_inward(&self, moving: Moving, formula: &Formula) -> Budgeted<bool> {
        let Moving { quantifier, index, .. } = moving;
        let consulting = |operand: &&Formula| operand.consults(index);
        match formula {
            _ if !formula.consults(index) => Ok(true),
            Formula::Binding(_, _, f) => self.moves_inward(moving, f),
            Formula::Not(f) => self.moves_inward(Moving { quantifier: quantifier.dual(), ..moving }, f),
            Formula::And(_) | Formula::Or(_) | Formula::Implies(..) => {
                let distributes = matches!(formula, Formula::And(_)) == (quantifier == Quantifier::All);
                if !distributes && formula.operands().into_iter().filter(consulting).count() > 1 {
                    return Ok(false);
                }
                for (place, operand) in formula.operands().into_iter().enumerate() {
                    let is_negated = formula.polarity(place) == Polarity::Negative;
                    let quantifier = if is_negated { quantifier.dual() } else { quantifier };
                    if !self.moves_inward(Moving { quantifier, is_in_block: false, ..moving }, operand)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            Formula::Strategy(inner, _, f) => {
                let method = self.method(formula)?;
                let is_in_block = moving.is_in_block && (*inner == quantifier || method == Method::Idle);
                let is_passed = is_in_block || method != Method::Whole;
                Ok(is_passed && self.moves_inward(Moving { index: index + 1, is_in_block, ..moving }, f)?)
            }
            Formula::Play(_, goal) => {
                let is_plain = !goal.operands().iter().any(consulting);
                Ok(is_plain && (moving.has_perfect_information || matches!(goal, Temporal::Next(_))))
            }
            _ => Ok(false),
        }
    }

    /// That of the quantifier that `formula` begins with.
    pub(super) fn method(&self, formula: &Formula) -> Budgeted<Method> {
        let Formula::Strategy(quantifier, sharers, body) = formula else { return Ok(Method::Idle) };
        if let Some(&known) = self.strategic.methods.borrow().get(formula) {
            return Ok(known);
        }
        let player = self.player(sharers)?;
        let method = if !player.has_strategy {
            Method::NoStrategy
        } else if !body.consults(0) || self.choices(&player)?.is_false() {
            Method::Idle
        } else {
            let has_perfect_information = self.has_perfect_information(&player)?;
            let moving = Moving { quantifier: *quantifier, index: 0, has_perfect_information, is_in_block: true };
            if self.moves_inward(moving, body)? { Method::Stepwise } else { Method::Whole }
        };
        self.strategic.methods.borrow_mut().insert(formula.clone(), method);
        Ok(method)
    }
}
