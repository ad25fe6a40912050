//! The runs of a model whose protocols test knowledge, built one length at a time.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Points;
use super::clock::Clock;
use super::copies::HistoryLevels;
use super::occurrences::{Occurrence, agents, all, outermost};
use super::unfolding::{Repetition, Unfolder, Unfolding};
use crate::bdd::Bdd;
use crate::budget::{Budget, Budgeted, Exhausted, Phase};
use crate::check::{AtlMode, Frame};
use crate::model::{AgentId, Group, Model};
use crate::options::{Engine, Recall};
use crate::symbolic::{Encoding, System};
use crate::tuning::Path;

/// Nothing tells whether runs will come to rest. A step is suspect if the agents forgot something in the one before, and
/// it starts from a set of states that was met earlier. Most runs that come to rest have none, so these many are free.
const FIRST_PATIENCE: usize = 4;
/// After them only the effort limits the steps.
const PATIENCE: usize = usize::MAX;

pub(crate) struct Runs {
    /// With the history that the protocols read.
    pub system: Rc<System>,
    /// Without it: the last states of all points, and a step wherever some point has it.
    pub states: Rc<System>,
    /// The agents to whom `system` gives the model's recall.
    recalling: Group,
    /// What the tests came to.
    pub unfolding: Unfolding,
    history_levels: HistoryLevels,
}

fn testers(model: &Model) -> Group {
    model.tests.iter().map(|test| test.agent).collect::<BTreeSet<AgentId>>().into_iter().collect()
}

/// Unfolds until the layers repeat, or patience runs out.
fn unfold_until_repeated(mut unfolder: Unfolder, patience: usize) -> Budgeted<Option<Unfolding>> {
    let manager = unfolder.next.manager().clone();
    let (mut repetition, mut steps, mut spent) = (Repetition::default(), 0, 0);
    let mut is_forgetting = false;
    while steps < patience {
        if is_forgetting && repetition.is_repeated(unfolder.next_states()?)? {
            let (before, allowed) = (manager.work(), manager.tuning().unfolding_effort.saturating_sub(spent));
            let forgets = if steps < FIRST_PATIENCE {
                Some(unfolder.step()?)
            } else {
                manager.attempt(allowed, || unfolder.step())?
            };
            let Some(forgets) = forgets else { break };
            (is_forgetting, steps, spent) = (forgets, steps + 1, spent + manager.work() - before);
        } else {
            let before = manager.work();
            is_forgetting = unfolder.step()?;
            // Histories of runs that go round may explode long before a set of states does.
            let is_dear = manager.work() - before > manager.tuning().unfolding_effort;
            if is_forgetting && is_dear && unfolder.goes_round()? {
                break;
            }
        }
        if let Some(period) = unfolder.period()? {
            return unfolder.closed(period).map(Some);
        }
    }
    Ok(None)
}

impl Runs {
    /// The runs when everybody has a clock, and `recalling` have perfect recall.
    fn build(encoding: Encoding, recalling: Group, patience: usize) -> Budgeted<Option<Self>> {
        let (testers, free) = (testers(&encoding.model), Rc::new(System::unexplored(Rc::new(encoding))?));
        let (encoding, history_levels) = (&free.encoding, HistoryLevels::default());
        encoding.manager.budget().enter(Phase::Reachability, None);
        let Some(unfolding) =
            unfold_until_repeated(Unfolder::new(&free, &history_levels, &recalling).testing(&testers), patience)?
        else {
            return Ok(None);
        };
        let clock = Clock::new(encoding, &history_levels, &unfolding)?;
        let (reachable, joint) = (clock.reachable()?, clock.timed(|_, layer| Ok(layer.played.clone()))?);
        let timed = free.with_histories(&[&clock.history()?], Some(reachable.clone()))?;
        let last_states = |set: &Bdd| reachable.and_exists(set, &timed.encoding.history_levels());
        let (mut protocols, mut at_some_point) = (Vec::new(), Vec::new());
        for (place, &agent) in testers.iter().enumerate() {
            let protocol = clock.timed(|_, layer| Ok(layer.protocols[place].clone()))?;
            at_some_point.push((agent, last_states(&protocol)?));
            protocols.push((agent, protocol));
        }
        Ok(Some(Self {
            states: Rc::new(free.guided(at_some_point, last_states(&joint)?, &last_states(&reachable)?)),
            system: Rc::new(timed.guided(protocols, joint, &reachable)),
            recalling,
            unfolding,
            history_levels,
        }))
    }

    /// Whether perfect recall changes no test at any point of these runs. They are then its runs too.
    fn need_no_memory(&self) -> Budgeted<bool> {
        let every_point = Frame::among(Rc::clone(&self.system), self.system.reachable.clone());
        let points = Points::new(Rc::new(every_point), Recall::Perfect, Group::new());
        let clock = Clock::new(&self.system.encoding, &self.history_levels, &self.unfolding)?;
        for (index, test) in self.system.encoding.model.tests.iter().enumerate() {
            let by_clock = clock.timed(|_, layer| Ok(layer.tests[index].clone()))?;
            let frame = match points.frame(&test.formula, None) {
                Err(Exhausted::Undecidable | Exhausted::Variables) => return Ok(false),
                frame => frame?,
            };
            if !frame.states(&test.formula)?.equals(&by_clock.and(&frame.worlds)?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The points that have a fair continuation, and the frame of their last states.
    pub fn frames(&self, atl_mode: AtlMode) -> Budgeted<(Points, Rc<Frame>)> {
        let encoding = &self.system.encoding;
        // Knowledge in a fairness condition is without recall.
        let fair = Frame::new(Rc::new(self.system.forgetful()), atl_mode)?;
        let base = fair.carried(Rc::clone(&self.system), &|set| Ok(set.clone()))?;
        let states = fair.carried(Rc::clone(&self.states), &|set| encoding.last_states(set))?;
        Ok((Points::new(Rc::new(base), encoding.model.recall, self.recalling.clone()), Rc::new(states)))
    }
}

/// The runs that a clock gives, if they are quickly found to be those of perfect recall too.
fn by_clock_alone(encoding: Encoding) -> Budgeted<Option<Runs>> {
    let manager = encoding.manager.clone();
    // Each agent's tests may spend one effort on an unfolding that never ends, before they turn to an observer.
    let efforts = 1 + testers(&encoding.model).len() as u64;
    let checked = || {
        let Some(runs) = Runs::build(encoding, Group::new(), PATIENCE)? else { return Ok(None) };
        Ok(runs.need_no_memory()?.then_some(runs))
    };
    let runs = manager.attempt(manager.tuning().unfolding_effort.saturating_mul(efforts), checked)?.flatten();
    if runs.is_some() {
        manager.budget().took(Path::ClockSufficed);
    }
    Ok(runs)
}

/// The runs of `model`, which has tests and so has recall.
pub(crate) fn runs(model: &Rc<Model>, engine: Option<Engine>, budget: &Rc<Budget>) -> Budgeted<Runs> {
    // Each try has diagrams of its own, so that one which fails leaves no levels behind.
    let encoding = || {
        budget.enter(Phase::Encoding, None);
        Encoding::new(Rc::clone(model), engine, Rc::clone(budget))
    };
    if model.recall == Recall::Clock {
        let runs = Runs::build(encoding()?, Group::new(), PATIENCE)?.ok_or(Exhausted::EndlessRuns)?;
        return Ok(Runs { recalling: (0..model.agents.len()).collect(), ..runs });
    }
    let occurrences: Vec<Occurrence> = model.tests.iter().flat_map(|test| outermost(&test.formula, None)).collect();
    let with_copies =
        |encoding: Encoding, patience: usize| match Runs::build(encoding, agents(&all(&occurrences)), patience) {
            Err(Exhausted::Variables) => Ok(None),
            built => built,
        };
    // Histories may explode before any set of states comes round, so the first try is short in work too.
    let briefly = |encoding: Encoding| {
        let manager = encoding.manager.clone();
        manager.attempt(manager.tuning().unfolding_effort, || with_copies(encoding, FIRST_PATIENCE))
    };
    if let Some(runs) = briefly(encoding()?)?.flatten() {
        return Ok(runs);
    }
    if let Some(runs) = by_clock_alone(encoding()?)? {
        return Ok(runs);
    }
    with_copies(encoding()?, PATIENCE)?.ok_or(Exhausted::EndlessRuns)
}
