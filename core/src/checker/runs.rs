//! Questions about the end of a run. Under recall their answers depend on all of it, and not only on its last state.
//!
//! A run is a list of states, each a successor of the one before, from an initial state.

use super::queries::{Answer, number, state_formula};
use super::{Checker, Explored};
use crate::evidence::{Builder, Describer, Outline, alike, described_run, follow, next_point, shortest_run, twin};
use crate::options::Recall;
use crate::report::{Actions, AgentActions, Evidence, Moment, QueryError, State, StatePage, StepPage};
use crate::symbolic::Point;

/// The last of `points`.
fn end(points: &[Point]) -> Answer<&Point> {
    points.last().ok_or_else(|| QueryError::new("a run needs at least one state"))
}

impl Explored {
    /// The points of the base frame along `run`.
    fn read(&self, run: &[State]) -> Answer<Vec<Point>> {
        let (describer, mut followed) = (Describer { frame: &self.frame }, self.followed.borrow_mut());
        let shared = followed.iter().zip(run).take_while(|((known, _), state)| known == *state).count();
        followed.truncate(shared);
        for (time, state) in run.iter().enumerate().skip(shared) {
            let before = followed.last().map(|(_, point)| point);
            let point =
                next_point(self.points.base(), before, &describer.point(state)?)?.ok_or_else(|| match time {
                    0 => QueryError::new("the run does not begin in an initial state"),
                    _ => QueryError::new(format!("no step leads to state {time} of the run, counting from 0")),
                })?;
            followed.push((state.clone(), point));
        }
        let points: Vec<Point> = followed.iter().map(|(_, point)| point.clone()).collect();
        end(&points)?;
        Ok(points)
    }
}

impl Checker {
    /// What each agent that has actions may do at the end of `run`, which lists states from an initial one.
    pub fn enabled_actions_after(&mut self, run: &[State]) -> Answer<Vec<AgentActions>> {
        let explored = self.explored()?;
        Ok(Describer { frame: explored.points.base() }.enabled_actions(end(&explored.read(run)?)?)?)
    }

    /// As [`Checker::steps`], for the steps by which `run` can go on.
    pub fn steps_after(&mut self, run: &[State], actions: &Actions, offset: &str, limit: usize) -> Answer<StepPage> {
        let explored = self.explored()?;
        let (describer, points) = (Describer { frame: explored.points.base() }, explored.read(run)?);
        let allowed = describer.performing(&actions.0)?;
        Ok(describer.steps(&self.source.text, end(&points)?, &allowed, &number(offset)?, limit)?)
    }

    /// The fair states that `agents`, pooling what they recall, consider possible at the end of `run`.
    ///
    /// They are paged as in [`Checker::states`].
    pub fn possible_after(
        &mut self,
        run: &[State],
        agents: &[String],
        offset: &str,
        limit: usize,
    ) -> Answer<StatePage> {
        let explored = self.explored()?;
        let (describer, base) = (Describer { frame: &explored.frame }, explored.points.base());
        let (group, points) = (describer.group(agents)?, explored.read(run)?);
        let possible = if self.model.recall == Recall::None || group.is_empty() {
            base.possible(&group, &base.system.encoding.only(end(&points)?)?)?
        } else {
            alike(base, &group, &points)?.pop().unwrap_or_else(|| base.nowhere()).and(&base.worlds)?
        };
        Ok(describer.states(&base.system.encoding.last_states(&possible)?, &number(offset)?, limit)?)
    }

    /// A shortest run to `state`, a fair one if there is any; nothing if `state` is not reachable.
    pub fn run_to(&mut self, state: &State) -> Answer<Vec<Moment>> {
        let explored = self.explored()?;
        let (describer, base) = (Describer { frame: &explored.frame }, explored.points.base());
        let ends = explored.frame.system.encoding.only(&describer.point(state)?)?;
        let fair = ends.and(&base.worlds)?;
        let run = shortest_run(base, if fair.is_false() { &ends } else { &fair })?;
        Ok(described_run(base, run.unwrap_or_default())?)
    }

    /// A fair run to `state` that `agents`, pooling what they recall, cannot tell from `run`; nothing if there is none.
    pub fn run_like(&mut self, run: &[State], agents: &[String], state: &State) -> Answer<Vec<Moment>> {
        let explored = self.explored()?;
        let (describer, base) = (Describer { frame: &explored.frame }, explored.points.base());
        let (group, points, encoding) =
            (describer.group(agents)?, explored.read(run)?, &explored.frame.system.encoding);
        let seen = encoding.manager.cube(&encoding.view_of(&group), end(&points)?)?;
        let ends = encoding.only(&describer.point(state)?)?.and(&seen)?.and(&base.worlds)?;
        Ok(described_run(base, twin(base, &group, &points, &ends)?.unwrap_or_default())?)
    }

    /// The truth of a subformula at each moment of `run`; nothing at one that formulae do not range over.
    pub fn truth_along(&mut self, formula: &str, subformula: usize, run: &[State]) -> Answer<Vec<Option<bool>>> {
        let (mut points, property) = (self.explored()?.read(run)?, self.property(formula)?);
        let outline = Outline::new(&property);
        let frame = self.frame_of(&outline, state_formula(&outline, subformula)?, Some(points.len() - 1))?;
        if self.model.recall != Recall::None {
            points = follow(&frame, &points)?;
        }
        let mut builder = Builder::new(&frame, &outline);
        let truth =
            |point: &Point| Ok(frame.worlds.holds_at(point).then(|| builder.truth(subformula, point)).transpose()?);
        points.iter().map(truth).collect()
    }

    /// Without recall, only the last of `run` counts.
    pub(super) fn explain_at_end(&mut self, formula: &str, subformula: usize, run: &[Point]) -> Answer<Evidence> {
        let property = self.property(formula)?;
        let outline = Outline::new(&property);
        let frame = self.frame_of(&outline, state_formula(&outline, subformula)?, run.len().checked_sub(1))?;
        let mut points = if self.model.recall == Recall::None { run.to_vec() } else { follow(&frame, run)? };
        let is_whole = points.len() == run.len();
        match points.pop().filter(|last| is_whole && frame.worlds.holds_at(last)) {
            Some(last) => Ok(Builder::new(&frame, &outline).at(subformula, &points, last)?),
            None => Err(QueryError::new("formulae do not range over this state, since no fair path passes through it")),
        }
    }

    /// Evidence for the truth value of a subformula at the end of `run`.
    pub fn explain_after(&mut self, formula: &str, subformula: usize, run: &[State]) -> Answer<Evidence> {
        let points = self.explored()?.read(run)?;
        self.explain_at_end(formula, subformula, &points)
    }
}
