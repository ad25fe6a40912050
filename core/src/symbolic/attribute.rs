//! Variables and propositions alike, as codes at a point and as sets of states.

use super::Point;
use super::encoding::{Encoding, Time};
use crate::bdd::{Bdd, Level};
use crate::budget::Budgeted;
use crate::model::Attribute;

impl Encoding {
    pub(crate) fn code_of(&self, attribute: Attribute, point: &Point) -> Budgeted<u64> {
        match attribute {
            Attribute::Variable(variable) => Ok(self.read(variable, point)),
            Attribute::Proposition(index) => Ok(self.proposition(index)?.holds_at(point).into()),
        }
    }

    /// That the attribute has this code.
    pub(crate) fn having(&self, attribute: Attribute, code: u64) -> Budgeted<Bdd> {
        match attribute {
            Attribute::Variable(variable) => self.has(variable, code),
            Attribute::Proposition(index) if code == 0 => Ok(self.proposition(index)?.not()),
            Attribute::Proposition(index) => self.proposition(index),
        }
    }

    /// Those of `states` where the attribute has the least code that it has in any.
    pub(crate) fn with_least(&self, attribute: Attribute, states: &Bdd) -> Budgeted<Bdd> {
        let avoid = |states: Bdd, bit: &Bdd| states.minus(bit).map(|rest| if rest.is_false() { states } else { rest });
        match attribute {
            Attribute::Variable(variable) => {
                let levels: Vec<Level> = self.levels(variable, Time::Now).collect();
                levels.iter().try_rfold(states.clone(), |rest, &level| avoid(rest, &self.manager.literal(level, true)))
            }
            Attribute::Proposition(index) => avoid(states.clone(), &self.proposition(index)?),
        }
    }
}
