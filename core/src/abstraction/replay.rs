//! Holding an abstract counterexample against the real model.
//!
//! The real model is explored from its initial states, but only through states whose images the counterexample
//! has. All that is found there is really reachable, so a failure of a universal formula there is a real one.

use std::rc::Rc;

use indexmap::IndexSet;

use super::quotient::Quotient;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Frame;
use crate::evidence::{Builder, Describer, Outline, grounding};
use crate::model::{AgentId, Property, VariableId};
use crate::report::EdgeKind;
use crate::sorting::Sorting;
use crate::symbolic::{Point, System};

/// How many steps are examined for the one at fault.
const STEPS_EXAMINED: usize = 64;

/// The abstract states that a counterexample needs, and the runs that make them reachable and fair.
pub(super) struct AbstractCounterexample {
    /// For each state, the code of each abstract variable.
    states: Vec<Vec<(VariableId, u64)>>,
    /// For each state, its number in the counterexample, if it is there.
    numbers: Vec<Option<usize>>,
    steps: IndexSet<(usize, usize)>,
    doubts: Vec<(usize, usize, Vec<AgentId>)>,
}

/// What is wrong with a spurious counterexample.
pub(super) struct Flaw {
    pub sentence: String,
    /// Variables whose changes should be followed more closely.
    pub mistaken: Vec<VariableId>,
    /// Variables by which an agent would know better.
    pub overlooked: Vec<VariableId>,
}

impl Flaw {
    /// One that blames no variable.
    pub fn unknown(sentence: String) -> Self {
        Self { sentence, mistaken: Vec::new(), overlooked: Vec::new() }
    }
}

impl AbstractCounterexample {
    /// `frame` is the abstract model, in which `property` fails, and `origins` are those of its variables.
    pub fn new(frame: &Frame, property: &Property, origins: &[Option<VariableId>]) -> Budgeted<Self> {
        let evidence = Builder::new(frame, &Outline::new(property)).for_verdict(false)?;
        let (describer, encoding) = (Describer { frame }, &frame.system.encoding);
        let nodes: Vec<Point> =
            evidence.nodes.iter().filter_map(|node| describer.point(&node.info.state).ok()).collect();
        let mut points: IndexSet<Point> = nodes.iter().cloned().collect();
        let place = |node: usize| nodes.get(node).and_then(|point| points.get_index_of(point)).unwrap_or(0);
        let (mut steps, mut doubts, mut unreached) = (IndexSet::new(), Vec::new(), Vec::new());
        let mut ends: IndexSet<usize> = (0..nodes.len()).collect();
        for edge in &evidence.edges {
            if edge.kind == EdgeKind::Step {
                steps.insert((place(edge.from), place(edge.to)));
                ends.swap_remove(&edge.from);
            } else {
                let agents = edge.agents.iter().flatten().filter_map(|name| describer.agent(name).ok()).collect();
                doubts.push((place(edge.from), place(edge.to), agents));
                unreached.push(edge.to);
            }
        }
        let some = |chosen: &mut dyn Iterator<Item = usize>| {
            chosen.filter_map(|node| nodes.get(node)).collect::<Vec<&Point>>()
        };
        for run in grounding(frame, &some(&mut unreached.into_iter()), &some(&mut ends.into_iter()))? {
            let places: Vec<usize> = run.into_iter().map(|point| points.insert_full(point).0).collect();
            steps.extend(places.windows(2).map(|pair| (pair[0], pair[1])));
        }

        let codes = |point: &Point| {
            (0..)
                .zip(origins)
                .filter_map(|(variable, &origin)| Some((origin?, encoding.read(variable, point))))
                .collect()
        };
        Ok(Self {
            states: points.iter().map(codes).collect(),
            numbers: points.iter().map(|point| nodes.iter().position(|node| node == point)).collect(),
            steps,
            doubts,
        })
    }
}

pub(super) struct Replay<'a> {
    counterexample: &'a AbstractCounterexample,
    quotient: &'a Quotient<'a>,
    system: &'a System,
    /// For each of the counterexample's states, the real ones that it is the image of.
    meant: Vec<Bdd>,
    /// The real states found so far.
    reached: Bdd,
}

impl<'a> Replay<'a> {
    pub fn new(
        counterexample: &'a AbstractCounterexample,
        quotient: &'a Quotient<'a>,
        system: &'a System,
    ) -> Budgeted<Self> {
        let manager = &quotient.encoding.manager;
        let meant = counterexample
            .states
            .iter()
            .map(|state| manager.all(state.iter().map(|&(id, code)| quotient.value(id, code))));
        Ok(Self {
            counterexample,
            quotient,
            system,
            meant: meant.collect::<Budgeted<_>>()?,
            reached: manager.constant(false),
        })
    }

    /// A part of the real model in which `property` fails, if the counterexample leads to one.
    fn search(&mut self, property: &Property, starts: &Bdd) -> Budgeted<Option<Frame>> {
        let allowed = starts.manager().any(self.meant.iter().cloned().map(Ok))?;
        let starts = starts.and(&allowed)?;
        let (mut frontier, mut depth, mut horizon) = (starts.clone(), 0, self.meant.len());
        self.reached = starts.clone();
        loop {
            while depth < horizon && !frontier.is_false() {
                starts.manager().budget().step();
                frontier = self.system.successors(&frontier)?.and(&allowed)?.minus(&self.reached)?;
                (self.reached, depth) = (self.reached.or(&frontier)?, depth + 1);
            }
            let part = Frame::new(Rc::new(self.system.part(&starts, &self.reached)), Default::default())?;
            if !part.decide(&property.formula)? {
                return Ok(Some(part));
            }
            if frontier.is_false() || depth > self.quotient.tuning().replay_patience + self.meant.len() {
                return Ok(None);
            }
            horizon *= 4;
        }
    }

    /// As `search`: first from one real start for each abstract one, which is cheap and often enough, then from all.
    pub fn run(&mut self, property: &Property) -> Budgeted<Option<Frame>> {
        let (initial, encoding) = (&self.system.initial, self.quotient.encoding);
        let mut samples = encoding.manager.constant(false);
        for meant in &self.meant {
            samples =
                initial.and(meant)?.pick_cube(&encoding.state)?.iter().try_fold(samples, |all, one| all.or(one))?;
        }
        self.search(property, &samples)?.map_or_else(|| self.search(property, initial), |part| Ok(Some(part)))
    }

    fn called(&self, state: usize) -> String {
        self.counterexample.numbers[state]
            .map_or("a state outside the picture".to_owned(), |number| format!("state {number}"))
    }

    fn impossible_step(&self, from: usize, to: usize) -> Budgeted<Option<Flaw>> {
        let before = self.reached.and(&self.meant[from])?;
        let after = self.system.successors(&before)?;
        if before.is_false() || after.meets(&self.meant[to])? {
            return Ok(None);
        }
        let mut missed: Vec<VariableId> = Vec::new();
        if !after.is_false() {
            for &(id, code) in &self.counterexample.states[to] {
                if !after.meets(&self.quotient.value(id, code)?)? {
                    missed.push(id);
                }
            }
        }
        let mistaken: Vec<VariableId> = missed.into_iter().flat_map(|id| self.quotient.sources(id)).collect();
        let names: IndexSet<String> =
            mistaken.iter().map(|&v| format!("`{}`", self.quotient.model().qualified(v))).collect();
        let how = names.first().map(|name| format!(": the abstract step gets {name} wrong")).unwrap_or_default();
        let step = if from == to { "stay there".to_owned() } else { format!("go on to {}", self.called(to)) };
        let sentence = format!("No real run that reaches {} can {step}{how}.", self.called(from));
        Ok(Some(Flaw { sentence, mistaken, overlooked: Vec::new() }))
    }

    fn impossible_doubt(&self, from: usize, to: usize, agents: &[AgentId]) -> Budgeted<Option<Flaw>> {
        let (encoding, model) = (self.quotient.encoding, self.quotient.model());
        let (here, there) = (self.reached.and(&self.meant[from])?, self.reached.and(&self.meant[to])?);
        let alike = |seen: &[VariableId]| here.exists(&encoding.state.minus(&encoding.levels_of(seen)))?.meets(&there);
        let view: Vec<VariableId> =
            (0..model.variables.len()).filter(|&v| agents.iter().any(|&agent| model.sees(agent, v))).collect();
        if here.is_false() || there.is_false() || alike(&view)? {
            return Ok(None);
        }
        let mut overlooked: Vec<VariableId> =
            view.into_iter().filter(|variable| !self.quotient.kept.contains(variable)).collect();
        // Each variable goes without which the rest still tell the states apart.
        for variable in overlooked.clone() {
            let others: Vec<VariableId> = overlooked.iter().copied().filter(|&other| other != variable).collect();
            overlooked = if alike(&others)? { overlooked } else { others };
        }
        let who: Vec<&str> = agents.iter().map(|&agent| model.agents[agent].name.as_str()).collect();
        let sentence = format!(
            "In the real model {} can tell {} from {}.",
            who.join(" with "),
            self.called(from),
            self.called(to)
        );
        Ok(Some(Flaw { sentence, mistaken: Vec::new(), overlooked }))
    }

    /// Why `run` found nothing.
    pub fn flaw(&self) -> Budgeted<Flaw> {
        let mut steps: Vec<(bool, usize, usize)> = Vec::new();
        for &(from, to) in &self.counterexample.steps {
            if self.reached.meets(&self.meant[from])? {
                steps.push((self.reached.meets(&self.meant[to])?, from, to));
            }
        }
        steps.order_by_key(|&(arrives, ..)| arrives);
        for (_, from, to) in steps.into_iter().take(STEPS_EXAMINED) {
            if let Some(flaw) = self.impossible_step(from, to)? {
                return Ok(flaw);
            }
        }
        for (from, to, agents) in self.counterexample.doubts.iter().take(STEPS_EXAMINED) {
            if let Some(flaw) = self.impossible_doubt(*from, *to, agents)? {
                return Ok(flaw);
            }
        }
        let sentence = "Each step of the counterexample may be real, but no real runs were found that follow it whole.";
        Ok(Flaw::unknown(sentence.to_owned()))
    }
}
