//! The histories that have been built for one system, and the frames that keep some of them.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::clock::Clock;
use super::copies::HistoryLevels;
use super::observer::observer;
use super::rest::comes_to_rest;
use super::unfolding::{Repetition, Unfolder, Unfolding};
use crate::bdd::Bdd;
use crate::budget::{Budgeted, Exhausted};
use crate::check::Frame;
use crate::model::Group;
use crate::symbolic::{History, System};
use crate::tuning::Path;

/// Agents who still forget after the states have come round this often will hardly ever stop.
const FORGETFUL_ROUNDS: usize = 2;
/// Levels are never freed, so an unfolding that may not end gets only a small part of the kernel's bits.
const SPECULATIVE_BITS: usize = 200;

/// Histories, by their numbers. With each come those that it reads.
pub(super) type Kept = BTreeSet<usize>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Purpose {
    /// The clock, and perfect recall for these agents if it was found within the usual limits.
    Whole(Group),
    /// The same, however late the runs come to rest.
    AtRest(Group),
    /// The same up to a horizon.
    UpTo(Group, usize),
    /// A group's beliefs about the state and these histories.
    Observer(Group, Kept),
}

pub(super) struct Histories {
    pub base: Rc<Frame>,
    history_levels: HistoryLevels,
    built: RefCell<Vec<Rc<History>>>,
    /// Nothing where it could not be built.
    numbers: RefCell<HashMap<Purpose, Option<usize>>>,
    frames: RefCell<HashMap<Kept, Rc<Frame>>>,
    rest_soon: OnceCell<bool>,
    /// The bits for which there was room before the first unfolding. All unfoldings share their copies.
    spare_bits: OnceCell<usize>,
}

impl Histories {
    pub fn new(base: Rc<Frame>) -> Self {
        let (built, numbers, frames, rest_soon, spare_bits) = Default::default();
        Self { base, history_levels: HistoryLevels::default(), built, numbers, frames, rest_soon, spare_bits }
    }

    pub fn forget(&self) {
        self.frames.borrow_mut().clear();
    }

    fn remember_frame(&self, kept: Kept, system: System) -> Budgeted<Rc<Frame>> {
        // Whether a point has a fair continuation depends on no history but the base's own.
        let reachable = system.reachable.clone();
        let frame = Rc::new(self.base.carried(Rc::new(system), &|set| set.and(&reachable))?);
        self.frames.borrow_mut().insert(kept, Rc::clone(&frame));
        Ok(frame)
    }

    pub fn frame(&self, kept: &Kept) -> Budgeted<Rc<Frame>> {
        if kept.is_empty() {
            return Ok(Rc::clone(&self.base));
        }
        if let Some(frame) = self.frames.borrow().get(kept) {
            return Ok(Rc::clone(frame));
        }
        let built = self.built.borrow();
        let histories: Vec<&History> = kept.iter().map(|&number| &*built[number]).collect();
        self.remember_frame(kept.clone(), self.base.system.with_histories(&histories, None)?)
    }

    fn once(&self, purpose: Purpose, build: impl FnOnce() -> Budgeted<Option<usize>>) -> Budgeted<Option<usize>> {
        if let Some(&known) = self.numbers.borrow().get(&purpose) {
            return Ok(known);
        }
        let number = build()?;
        self.numbers.borrow_mut().insert(purpose, number);
        Ok(number)
    }

    /// Numbers a history of the system that keeps `under`.
    fn add(&self, history: History, under: &Kept, reachable: Bdd) -> Budgeted<usize> {
        let system = self.frame(under)?.system.with_histories(&[&history], Some(reachable))?;
        let number = self.built.borrow().len();
        self.built.borrow_mut().push(Rc::new(history));
        self.remember_frame(under.iter().copied().chain([number]).collect(), system)?;
        Ok(number)
    }

    fn add_clock(&self, unfolding: &Unfolding, path: Path) -> Budgeted<usize> {
        let encoding = &self.base.system.encoding;
        encoding.manager.budget().took(path);
        let clock = Clock::new(encoding, &self.history_levels, unfolding)?;
        self.add(clock.history()?, &Kept::new(), clock.reachable()?)
    }

    fn unfolder<'a>(&'a self, agents: &'a Group) -> Unfolder<'a> {
        Unfolder::new(&self.base.system, &self.history_levels, agents)
    }

    /// Unfolds runs that may never come to rest, in case the agents stop forgetting.
    fn speculate(&self, agents: &Group) -> Budgeted<Option<Unfolding>> {
        let (mut unfolder, mut repetition, mut rounds) = (self.unfolder(agents), Repetition::default(), 0);
        while rounds <= FORGETFUL_ROUNDS && unfolder.copied_bits() <= SPECULATIVE_BITS {
            let states = unfolder.next_states()?;
            if unfolder.step()? && repetition.is_repeated(states)? {
                rounds += 1;
            }
            if let Some(period) = unfolder.period()? {
                return unfolder.closed(period).map(Some);
            }
        }
        Ok(None)
    }

    /// Whether the runs come to rest soon enough for unfolding them to be the likely best way.
    pub fn rest_soon(&self) -> Budgeted<bool> {
        if let Some(&known) = self.rest_soon.get() {
            return Ok(known);
        }
        let found = comes_to_rest(&self.base.system, self.base.worlds.manager().tuning().longest_unfolding)?;
        Ok(*self.rest_soon.get_or_init(|| found))
    }

    /// Unfolds runs that come to rest, unless that would take over half of the levels that are left.
    fn unfold_resting(&self, agents: &Group) -> Budgeted<Option<Unfolding>> {
        let (mut unfolder, encoding) = (self.unfolder(agents), &self.base.system.encoding);
        let spare = *self.spare_bits.get_or_init(|| encoding.spare_bits());
        while 2 * unfolder.copied_bits() <= spare {
            unfolder.step()?;
            if let Some(period) = unfolder.period()? {
                return unfolder.closed(period).map(Some);
            }
        }
        Ok(None)
    }

    fn add_any(&self, unfolded: Budgeted<Option<Unfolding>>) -> Budgeted<Option<usize>> {
        match unfolded {
            Err(Exhausted::Variables) => Ok(None),
            unfolded => unfolded?.map(|unfolding| self.add_clock(&unfolding, Path::Unfolded)).transpose(),
        }
    }

    /// A clock, with perfect recall for `agents` at all times, if that is found soon. With no agents it always is.
    pub fn whole(&self, agents: &Group) -> Budgeted<Option<usize>> {
        self.once(Purpose::Whole(agents.clone()), || {
            if agents.is_empty() {
                return self.add_any(self.unfolder(agents).whole().map(Some));
            }
            let (manager, rests) = (self.base.worlds.manager(), self.rest_soon()?);
            let unfold = || if rests { self.unfold_resting(agents) } else { self.speculate(agents) };
            self.add_any(manager.attempt(manager.tuning().unfolding_effort, unfold).map(Option::flatten))
        })
    }

    /// As `whole` for runs that rest soon, with no limit on the work. What it finds, `whole` gives from then on.
    pub fn whole_at_length(&self, agents: &Group) -> Budgeted<Option<usize>> {
        let number = self.add_any(self.unfold_resting(agents))?;
        self.numbers.borrow_mut().insert(Purpose::Whole(agents.clone()), number);
        Ok(number)
    }

    /// As `whole`, if the runs ever come to rest.
    pub fn at_rest(&self, agents: &Group) -> Budgeted<Option<usize>> {
        self.once(Purpose::AtRest(agents.clone()), || {
            if !comes_to_rest(&self.base.system, usize::MAX)? {
                return Ok(None);
            }
            self.add_clock(&self.unfolder(agents).whole()?, Path::Unfolded).map(Some)
        })
    }

    /// As `whole`, for the points of up to `horizon` steps.
    pub fn up_to(&self, agents: &Group, horizon: usize) -> Budgeted<Option<usize>> {
        self.once(Purpose::UpTo(agents.clone(), horizon), || {
            self.add_clock(&self.unfolder(agents).up_to(horizon)?, Path::UnfoldedInPart).map(Some)
        })
    }

    /// What `group` believes of the system that keeps `under`.
    pub fn observer(&self, group: &Group, under: &Kept) -> Budgeted<Option<usize>> {
        self.once(Purpose::Observer(group.clone(), under.clone()), || {
            let (history, reachable) = observer(&self.frame(under)?.system, group)?;
            reachable.manager().budget().took(Path::Observer);
            // Then the group's view serves as it is.
            if history.bits.is_empty() { Ok(None) } else { self.add(history, under, reachable).map(Some) }
        })
    }
}
