//! The strategies that a caller picks for evidence to try.

use std::cell::{Cell, RefCell};

use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::{Frame, Player};
use crate::evidence::Describer;
use crate::report::{QueryError, StrategyPick};
use crate::syntax::plain_spelling;
use crate::text::listed;

/// How far a pick has been of use, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    NoSuchVariable,
    NotOffered,
    Applied,
}

struct Picked {
    variable: String,
    states: Bdd,
    action: String,
    used: Cell<Use>,
    /// The actions among which it could have chosen.
    offered: RefCell<Vec<String>>,
}

pub(crate) struct Picks(Vec<Picked>);

impl Picks {
    pub fn new(describer: &Describer, picks: &[StrategyPick]) -> Result<Self, QueryError> {
        let picked = |StrategyPick { variable, situation, action }: &StrategyPick| {
            Ok(Picked {
                variable: plain_spelling(variable),
                states: describer.agreeing(situation)?,
                action: plain_spelling(action),
                used: Cell::new(Use::NoSuchVariable),
                offered: RefCell::default(),
            })
        };
        picks.iter().map(picked).collect::<Result<_, _>>().map(Self)
    }

    /// `strategy`, but for the classes where a pick for `variable` applies.
    pub(super) fn applied(&self, frame: &Frame, player: &Player, variable: &str, strategy: &Bdd) -> Budgeted<Bdd> {
        let (mut advice, choices) = (strategy.clone(), frame.choices(player)?);
        for pick in self.0.iter().filter(|pick| pick.variable == variable) {
            let mut offered: Vec<String> = Vec::new();
            for action in &player.actions {
                if choices.and(&pick.states)?.meets(&action.offered)? {
                    offered.push(format!("`{}`", action.name));
                }
            }
            pick.offered.replace(offered);
            let mut used = Use::NotOffered;
            if let Some(action) = player.actions.iter().find(|action| action.name == pick.action) {
                let classes = player.classes(frame, &choices.and(&action.offered)?.and(&pick.states)?)?;
                advice = classes.if_then_else(&action.performed, &advice)?;
                if !classes.is_false() {
                    used = Use::Applied;
                }
            }
            pick.used.set(used.max(pick.used.get()));
        }
        player.strategy(frame, &advice)
    }

    /// The error for the first that the evidence had no use for.
    pub fn all_used(&self) -> Result<(), QueryError> {
        for Picked { variable, action, used, offered, .. } in &self.0 {
            let message = match used.get() {
                Use::Applied => continue,
                Use::NotOffered => {
                    let choice = match &offered.borrow()[..] {
                        [] => "it has no choice".to_owned(),
                        actions => format!("its choice is {}", listed(actions, "or")),
                    };
                    format!("the strategy `{variable}` cannot take the action `{action}` there: {choice}")
                }
                Use::NoSuchVariable => format!(
                    "the evidence leaves no strategy `{variable}` to pick: only that of a false `<<{variable}>>` or a \
                     true `[[{variable}]]` can be, and not that of a deviation"
                ),
            };
            return Err(QueryError::new(message));
        }
        Ok(())
    }
}
