//! A model state by state, with every step between its worlds.

use indexmap::IndexSet;
use num_bigint::BigUint;

use super::Describer;
use crate::bdd::{Bdd, Census, Levels};
use crate::budget::Budgeted;
use crate::report::{Actions, State};
use crate::symbolic::Point;

/// Past this many steps, or initial states, a listing takes hundreds of megabytes and no tool would read it.
const LISTING_LIMIT: usize = 200_000;

/// Every world and every step between them, listed one by one.
pub struct Statespace {
    /// The initial states first, and then breadth first.
    pub states: Vec<State>,
    /// The numbers of the two states and the joint action, in the order of the first.
    pub steps: Vec<(usize, usize, Actions)>,
}

/// The members of `set`, unless there are more than `most`.
fn members(set: &Bdd, levels: &Levels, most: usize) -> Option<Vec<Point>> {
    let census = Census::new(set, levels);
    let count = usize::try_from(census.total()).ok().filter(|&count| count <= most)?;
    (0..count).map(|index| census.nth(BigUint::from(index))).collect()
}

impl Describer<'_> {
    /// Nothing if there is no world, or too much to list.
    pub fn statespace(&self) -> Budgeted<Option<Statespace>> {
        let (system, worlds, state) = (&self.frame.system, &self.frame.worlds, &self.encoding().state);
        let step_levels = state.union(&self.encoding().all_actions());
        let Some(initial) = members(&system.initial.and(worlds)?, state, LISTING_LIMIT) else { return Ok(None) };
        let mut points: IndexSet<Point> = initial.into_iter().collect();
        let mut steps: Vec<(usize, usize, Point)> = Vec::new();
        let mut from = 0;
        while let Some(point) = points.get_index(from) {
            let leaving = system.steps(point)?.and(worlds)?;
            let Some(leaving) = members(&leaving, &step_levels, LISTING_LIMIT - steps.len()) else { return Ok(None) };
            for step in leaving {
                steps.push((from, points.insert_full(step.within(state)).0, step));
            }
            from += 1;
        }
        Ok((!points.is_empty()).then(|| Statespace {
            states: points.iter().map(|point| self.state(point)).collect(),
            steps: steps.into_iter().map(|(from, to, step)| (from, to, self.joint_action(&step))).collect(),
        }))
    }
}
