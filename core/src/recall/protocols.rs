//! The runs of a model whose protocols test knowledge, built one length at a time.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::Points;
use super::clock::Clock;
use super::copies::Shelf;
use super::occurrences::{Occurrence, agents, all, outermost};
use super::unfolding::{Repetition, Unfolder, Unfolding};
use crate::bdd::Bdd;
use crate::budget::{Budget, Budgeted, Exhausted, Phase};
use crate::check::{AtlMode, Frame};
use crate::model::{AgentId, Group, Model};
use crate::options::{Engine, Recall};
use crate::symbolic::{Encoding, System};
use crate::tuning::Path;

/// Nothing tells whether runs will come to rest. They are given up once agents have forgotten something in this many
/// steps from sets of states that were met before, which is far longer than any puzzle goes without progress.
const PATIENCE: usize = 100;
/// Or once those steps have taken this much work: a few seconds.
const PATIENCE_EFFORT: u64 = 50_000_000;

pub(crate) struct Runs {
    /// With the history that the protocols read.
    pub system: Rc<System>,
    /// Without it: the last states of all points, and a step wherever some point has it.
    pub states: Rc<System>,
    /// The agents to whom `system` gives the model's recall.
    recalling: Group,
    /// What the tests came to.
    pub unfolding: Unfolding,
    /// By test, the states of `system` where it holds.
    tests: Vec<Bdd>,
}

/// Unfolds until the layers repeat, or patience runs out.
fn patiently(mut unfolder: Unfolder) -> Budgeted<Option<Unfolding>> {
    let manager = unfolder.next.manager().clone();
    let (mut repetition, mut steps, mut spent) = (Repetition::default(), 0, 0);
    let mut is_forgetting = false;
    while steps < PATIENCE {
        if is_forgetting && repetition.is_repeated(unfolder.next_states()?)? {
            let before = manager.work();
            let Some(forgets) = manager.attempt(PATIENCE_EFFORT.saturating_sub(spent), || unfolder.step())? else {
                break;
            };
            (is_forgetting, steps, spent) = (forgets, steps + 1, spent + manager.work() - before);
        } else {
            is_forgetting = unfolder.step()?;
        }
        if let Some(period) = unfolder.period()? {
            return unfolder.closed(period).map(Some);
        }
    }
    Ok(None)
}

impl Runs {
    /// The runs when everybody has a clock, and `recalling` have perfect recall.
    fn build(encoding: Encoding, recalling: Group) -> Budgeted<Option<Self>> {
        let testers: BTreeSet<AgentId> = encoding.model.tests.iter().map(|test| test.agent).collect();
        let (testers, free) = (Vec::from_iter(testers), Rc::new(System::unexplored(Rc::new(encoding))?));
        let (encoding, shelf) = (&free.encoding, Shelf::default());
        encoding.manager.budget().enter(Phase::Reachability, None);
        let Some(unfolding) = patiently(Unfolder::new(&free, &shelf, &recalling).testing(&testers))? else {
            return Ok(None);
        };
        let clock = Clock::new(encoding, &shelf, &unfolding)?;
        let (reachable, joint) = (clock.reachable()?, clock.timed(|_, layer| Ok(layer.played.clone()))?);
        let timed = free.with_histories(&[&clock.history()?], Some(reachable.clone()))?;
        let last_states = |set: &Bdd| reachable.and_exists(set, &timed.encoding.history_levels());
        let (mut protocols, mut at_some_point) = (Vec::new(), Vec::new());
        for (place, &agent) in testers.iter().enumerate() {
            let protocol = clock.timed(|_, layer| Ok(layer.protocols[place].clone()))?;
            at_some_point.push((agent, last_states(&protocol)?));
            protocols.push((agent, protocol));
        }
        let test = |index: usize| clock.timed(|_, layer| Ok(layer.tests[index].clone()));
        Ok(Some(Self {
            states: Rc::new(free.guided(at_some_point, last_states(&joint)?, &last_states(&reachable)?)),
            system: Rc::new(timed.guided(protocols, joint, &reachable)),
            tests: (0..encoding.model.tests.len()).map(test).collect::<Budgeted<_>>()?,
            recalling,
            unfolding,
        }))
    }

    /// Whether perfect recall changes no test at any point of these runs. They are then its runs too.
    fn need_no_memory(&self) -> Budgeted<bool> {
        let every_point = Frame::among(Rc::clone(&self.system), self.system.reachable.clone());
        let points = Points::new(Rc::new(every_point), Recall::Perfect, Group::new());
        for (test, by_clock) in self.system.encoding.model.tests.iter().zip(&self.tests) {
            let frame = match points.frame(&test.formula, None) {
                Err(Exhausted::Undecidable | Exhausted::Variables) => return Ok(false),
                frame => frame?,
            };
            if !frame.states(&test.formula, &[])?.equals(&by_clock.and(&frame.worlds)?)? {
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

/// The runs of `model`, which has tests and so has recall.
pub(crate) fn runs(model: &Rc<Model>, engine: Option<Engine>, budget: &Rc<Budget>) -> Budgeted<Runs> {
    let build = |recalling: Group| {
        budget.enter(Phase::Encoding, None);
        Runs::build(Encoding::new(Rc::clone(model), engine, Rc::clone(budget))?, recalling)
    };
    if model.recall == Recall::Perfect {
        let occurrences: Vec<Occurrence> = model.tests.iter().flat_map(|test| outermost(&test.formula, None)).collect();
        match build(agents(&all(&occurrences))) {
            Ok(None) | Err(Exhausted::Variables) => {}
            built => return built?.ok_or(Exhausted::EndlessRuns),
        }
    }
    let by_clock = build(Group::new())?.ok_or(Exhausted::EndlessRuns)?;
    if model.recall == Recall::Clock {
        return Ok(Runs { recalling: (0..model.agents.len()).collect(), ..by_clock });
    }
    if by_clock.system.encoding.manager.attempt(PATIENCE_EFFORT, || by_clock.need_no_memory())? != Some(true) {
        return Err(Exhausted::EndlessRuns);
    }
    budget.took(Path::ClockSufficed);
    Ok(by_clock)
}
