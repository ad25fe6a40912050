//! The points of each length, one layer after another, until the layers repeat.
//!
//! Points of one length with the same state and copies are alike in every way, so a layer is a set of those.

use std::rc::Rc;

use super::copies::{HistoryLevels, Snapshot, forgotten};
use super::rest::has_cycle;
use crate::bdd::{Bdd, Level, Levels};
use crate::budget::Budgeted;
use crate::check::Frame;
use crate::model::{AgentId, Group};
use crate::symbolic::{History, Moves, System};
use crate::tuning::Path;

/// The points of one length.
pub(crate) struct Layer {
    pub states: Bdd,
    /// Where each of the model's tests holds, if the protocols are being worked out.
    pub tests: Vec<Bdd>,
    /// Then also the protocol of each agent that has tests.
    pub protocols: Vec<Bdd>,
    /// The states, each with the actions that those agents may take.
    pub played: Bdd,
}

/// Layers for ever: after the last comes the one at `loop_start` again.
pub(crate) struct Unfolding {
    pub layers: Vec<Layer>,
    pub loop_start: usize,
    /// All are made before the loop.
    pub copies: Vec<Snapshot>,
}

pub(super) struct Unfolder<'a> {
    system: &'a System,
    history_levels: &'a HistoryLevels,
    /// The agents who forget nothing. All have the clock.
    recalling: &'a [AgentId],
    /// The agents whose protocols are to be worked out, and their moves.
    testers: Option<(Group, Moves)>,
    layers: Vec<Layer>,
    copies: Vec<Snapshot>,
    /// The system with those copies in its views, for evaluating knowledge alone.
    viewed: Rc<System>,
    /// The states of the layer to come.
    pub next: Bdd,
    /// The earlier layer that new ones are compared with, and how many later it moves on (Brent's method).
    landmark: (usize, usize),
    /// The copies that are still where they were put, and the size of a layer when the others were moved.
    unsettled: (Levels, usize),
}

impl<'a> Unfolder<'a> {
    pub fn new(system: &'a Rc<System>, history_levels: &'a HistoryLevels, recalling: &'a [AgentId]) -> Self {
        Self {
            system,
            history_levels,
            recalling,
            testers: None,
            layers: Vec::new(),
            copies: Vec::new(),
            viewed: Rc::clone(system),
            next: system.initial.clone(),
            landmark: (0, 1),
            unsettled: (Levels::default(), 0),
        }
    }

    /// Works out the protocols of `testers` as it goes. The system must let them do anything.
    pub fn testing(self, testers: &Group) -> Self {
        Self { testers: Some((testers.clone(), self.system.moves(testers))), ..self }
    }

    pub fn copied_bits(&self) -> usize {
        self.copies.iter().map(|copy| copy.levels.len()).sum()
    }

    fn layer(&self) -> Budgeted<Layer> {
        let (encoding, states) = (&self.system.encoding, self.next.clone());
        let Some((testers, _)) = &self.testers else {
            return Ok(Layer { played: states.clone(), states, tests: Vec::new(), protocols: Vec::new() });
        };
        let frame = Frame::among(Rc::clone(&self.viewed), states.clone());
        let tests: Vec<Bdd> =
            encoding.model.tests.iter().map(|test| frame.states(&test.formula)).collect::<Budgeted<_>>()?;
        let protocols: Vec<Bdd> =
            testers.iter().map(|&agent| encoding.protocol_given(agent, &tests)).collect::<Budgeted<_>>()?;
        let played = protocols.iter().try_fold(states.clone(), |played, protocol| played.and(protocol))?;
        Ok(Layer { states, tests, protocols, played })
    }

    fn image(&self, played: &Bdd) -> Budgeted<Bdd> {
        match &self.testers {
            Some((_, moves)) => self.system.outcomes(moves, played),
            None => self.system.successors(played),
        }
    }

    /// A copy starts beside its original, but belongs beside whatever gave it its value.
    fn settle(&mut self, made: &[Snapshot]) -> Budgeted<()> {
        let (manager, size) = (self.next.manager(), self.next.size());
        let (levels, settled_size) = &mut self.unsettled;
        *levels = levels.union(&made.iter().flat_map(|copy| copy.levels.clone()).collect());
        if size >= manager.tuning().fewest_nodes_to_settle.max(2 * *settled_size) {
            manager.settle(levels)?;
            manager.budget().took(Path::CopiesSettled);
            self.unsettled = (Levels::default(), self.next.size());
        }
        Ok(())
    }

    /// Adds a layer, and returns whether that took copies.
    pub fn step(&mut self) -> Budgeted<bool> {
        let (encoding, layer) = (&self.system.encoding, self.layer()?);
        encoding.manager.budget().step();
        let lost = forgotten(&self.viewed.encoding, self.recalling, &layer.played, &|played| self.image(played))?;
        let made = self.history_levels.copies(encoding, &lost, self.layers.len())?;
        let literal = |level: Level| encoding.manager.literal(level, true);
        let mut copied = layer.played.clone();
        for (copy, original) in made.iter().flat_map(|copy| copy.pairs(encoding)) {
            copied = copied.and(&literal(copy).iff(&literal(original))?)?;
        }
        self.next = self.image(&copied)?;
        self.layers.push(layer);
        if made.is_empty() {
            return Ok(false);
        }
        self.settle(&made)?;
        self.copies.extend(made);
        let history = History { bits: self.copies.iter().flat_map(Snapshot::bits).collect(), updates: Vec::new() };
        self.viewed = Rc::new(self.system.with_histories(&[&history], Some(self.next.clone()))?);
        self.landmark = (self.layers.len(), 1);
        Ok(true)
    }

    /// The first layer that may be part of a loop.
    fn after_copies(&self) -> usize {
        self.copies.last().map_or(0, |copy| copy.time + 1)
    }

    /// After a step, the number of layers in the loop, if one has now closed.
    pub fn period(&mut self) -> Budgeted<Option<usize>> {
        let (time, (landmark, stride)) = (self.layers.len(), self.landmark);
        if time == self.after_copies() {
            return Ok(None);
        }
        // Runs that come to rest are the usual case, and need not wait for the landmark.
        for earlier in [time - 1, landmark] {
            if self.layers[earlier].states.equals(&self.next)? {
                return Ok(Some(time - earlier));
            }
        }
        if time - landmark == stride {
            self.landmark = (time, 2 * stride);
        }
        Ok(None)
    }

    /// The shortest lasso with this period.
    pub fn closed(mut self, period: usize) -> Budgeted<Unfolding> {
        let mut loop_start = self.layers.len() - period;
        while loop_start > self.after_copies()
            && self.layers[loop_start - 1].states.equals(&self.layers[loop_start - 1 + period].states)?
        {
            loop_start -= 1;
        }
        self.layers.truncate(loop_start + period);
        Ok(Unfolding { layers: self.layers, loop_start, copies: self.copies })
    }

    /// Goes on until the layers repeat, which they must if nobody recalls or the runs come to rest.
    pub fn whole(mut self) -> Budgeted<Unfolding> {
        loop {
            self.step()?;
            if let Some(period) = self.period()? {
                return self.closed(period);
            }
        }
    }

    /// Exact for points of up to `horizon` steps. One more layer has all later points, whose agents may forget.
    pub fn up_to(mut self, horizon: usize) -> Budgeted<Unfolding> {
        for _ in 0..horizon {
            self.step()?;
        }
        self.recalling = &[];
        self.step()?;
        self.next = self.next.closure(None, |states| self.image(states))?;
        self.layers.push(self.layer()?);
        Ok(Unfolding { loop_start: horizon + 1, layers: self.layers, copies: self.copies })
    }

    /// Whether the steps of the layers so far, taken together, can lead away from a state and back.
    pub fn goes_round(&self) -> Budgeted<bool> {
        let encoding = &self.viewed.encoding;
        let played = encoding.manager.any(self.layers.iter().map(|layer| encoding.last_states(&layer.played)))?;
        has_cycle(encoding, &|states| self.image(&played.and(states)?))
    }

    /// The model's own states in the layer to come.
    pub fn next_states(&self) -> Budgeted<Bdd> {
        self.viewed.encoding.last_states(&self.next)
    }
}

/// The layers of a system whose protocols test nothing, for a clock alone.
pub(crate) fn lasso(system: &Rc<System>) -> Budgeted<Unfolding> {
    Unfolder::new(system, &HistoryLevels::default(), &[]).whole()
}

/// Tells when the model's own states at some time are those of an earlier time.
#[derive(Default)]
pub(super) struct Repetition(Vec<Bdd>);

impl Repetition {
    pub fn is_repeated(&mut self, states: Bdd) -> Budgeted<bool> {
        for earlier in &self.0 {
            if earlier.equals(&states)? {
                return Ok(true);
            }
        }
        self.0.push(states);
        Ok(false)
    }
}
