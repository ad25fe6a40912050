//! The transition system: images and reachable states.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::Point;
use super::encoding::Encoding;
use super::history::History;
use super::product::{Partition, Product, Shape};
use crate::bdd::{Bdd, Census, Levels};
use crate::budget::{Budget, Budgeted, Phase};
use crate::model::{AgentId, Model};
use crate::options::Engine;

impl Encoding {
    /// From states, with the actions `given`, to primed successors with the levels `kept` of the state and actions.
    fn forward(&self, partition: &Partition, given: &Levels, kept: &Levels) -> Product {
        let quantified = self.changing.union(&self.all_actions()).minus(kept);
        Product::new(
            partition.clone(),
            Shape { given: self.state.union(given), quantified, care: None },
            self.manager.tuning(),
        )
    }

    /// From primed states to their predecessors among `reachable`, with the actions `kept`.
    fn backward(&self, explorer: &Product, kept: &Levels, reachable: &Bdd) -> Product {
        let (next, (partition, work)) = (self.changing.primed(), explorer.experience());
        let (given, quantified) =
            (self.state.minus(&self.changing).union(&next), next.union(&self.all_actions().minus(kept)));
        let tuning = self.manager.tuning();
        let care = Some((reachable.clone(), work + tuning.whole_relation_effort));
        Product::new(partition, Shape { given, quantified, care }, tuning)
    }
}

pub(crate) struct System {
    pub encoding: Rc<Encoding>,
    pub initial: Bdd,
    pub reachable: Bdd,
    protocols: Vec<Bdd>,
    forward: Rc<Product>,
    backward: Product,
    /// An image that keeps the joint action.
    labelled: Product,
    live: OnceCell<Bdd>,
}

/// Images that keep the actions of one group.
pub(crate) struct Moves {
    pub actions: Levels,
    forward: OnceCell<Product>,
    backward: Product,
}

impl System {
    pub fn new(model: Rc<Model>, engine: Option<Engine>, budget: Rc<Budget>) -> Budgeted<Self> {
        budget.enter(Phase::Encoding, None);
        let unexplored = Self::unexplored(Rc::new(Encoding::new(model, engine, Rc::clone(&budget))?))?;
        budget.enter(Phase::Reachability, None);
        unexplored.explored()
    }

    /// A system in which only the initial states count as reachable.
    pub fn unexplored(encoding: Rc<Encoding>) -> Budgeted<Self> {
        let agents = 0..encoding.model.agents.len();
        let protocols: Vec<Bdd> = agents.clone().map(|agent| encoding.protocol(agent)).collect::<Budgeted<_>>()?;
        let evolutions: Vec<Bdd> =
            agents.map(|agent| encoding.evolution(agent)).collect::<Budgeted<Vec<_>>>()?.concat();
        let initial = encoding.initial()?;
        let partition = encoding.partition(&protocols, evolutions)?;
        Ok(Self::starting(encoding, initial, protocols, &partition))
    }

    fn starting(encoding: Rc<Encoding>, initial: Bdd, protocols: Vec<Bdd>, partition: &Partition) -> Self {
        let forward = Rc::new(encoding.forward(partition, &Levels::default(), &Levels::default()));
        Self::assemble(encoding, protocols, forward, initial.clone(), initial)
    }

    fn assemble(
        encoding: Rc<Encoding>,
        protocols: Vec<Bdd>,
        forward: Rc<Product>,
        initial: Bdd,
        reachable: Bdd,
    ) -> Self {
        let none = Levels::default();
        let backward = encoding.backward(&forward, &none, &reachable);
        let labelled = encoding.forward(&forward.experience().0, &none, &encoding.all_actions());
        Self { encoding, initial, reachable, protocols, forward, backward, labelled, live: OnceCell::new() }
    }

    /// The same steps among `reachable` alone, each of which must be reached from `initial` within it.
    pub fn part(&self, initial: &Bdd, reachable: &Bdd) -> Self {
        let (encoding, forward) = (Rc::clone(&self.encoding), Rc::clone(&self.forward));
        Self::assemble(encoding, self.protocols.clone(), forward, initial.clone(), reachable.clone())
    }

    pub fn explored(&self) -> Budgeted<Self> {
        Ok(self.part(&self.initial, &self.initial.closure(None, |states| self.successors(states))?))
    }

    /// The system in which `agents` keep to `restrictions`, one each. These may have parameters, and then so do its sets.
    pub fn restricted(&self, agents: &[AgentId], restrictions: &[Bdd]) -> Budgeted<Self> {
        let mut protocols = self.protocols.clone();
        for (&agent, restriction) in agents.iter().zip(restrictions) {
            protocols[agent] = protocols[agent].and(restriction)?;
        }
        let partition = self.forward.experience().0.with_guards(protocols.clone());
        Self::starting(Rc::clone(&self.encoding), self.initial.clone(), protocols, &partition).explored()
    }

    /// The system that also keeps `histories`. `reachable` are its reachable states, if they are known.
    pub fn with_histories(&self, histories: &[&History], reachable: Option<Bdd>) -> Budgeted<Self> {
        let bits = histories.iter().flat_map(|history| &history.bits);
        let blank = bits.clone().map(|bit| Ok(self.encoding.manager.literal(bit.level, false)));
        let initial = self.initial.and(&self.encoding.manager.all(blank)?)?;
        let updates: Vec<Bdd> = histories.iter().flat_map(|history| &history.updates).cloned().collect();
        let partition = self.forward.experience().0.with_effects(&updates)?;
        let encoding = Rc::new(self.encoding.with_history(bits.cloned().collect()));
        let unexplored = Self::starting(encoding, initial, self.protocols.clone(), &partition);
        reachable
            .map_or_else(|| unexplored.explored(), |reachable| Ok(unexplored.part(&unexplored.initial, &reachable)))
    }

    /// The same system, in which nobody sees its history.
    pub fn forgetful(&self) -> Self {
        Self { encoding: Rc::new(self.encoding.forgetful()), ..self.part(&self.initial, &self.reachable) }
    }

    /// The system in which some agents have other protocols. `joint` says what they may do together.
    pub fn guided(&self, protocols: Vec<(AgentId, Bdd)>, joint: Bdd, reachable: &Bdd) -> Self {
        let partition = self.forward.experience().0.with_guards([&self.protocols[..], &[joint]].concat());
        let mut all = self.protocols.clone();
        protocols.into_iter().for_each(|(agent, protocol)| all[agent] = protocol);
        Self::starting(Rc::clone(&self.encoding), self.initial.clone(), all, &partition).part(&self.initial, reachable)
    }

    /// An image that leaves the successor primed, beside the levels `kept` of the state before it.
    pub fn image_keeping(&self, kept: &Levels) -> Product {
        self.encoding.forward(&self.forward.experience().0, &Levels::default(), kept)
    }

    /// That the agent's action is an enabled one.
    pub fn protocol(&self, agent: AgentId) -> &Bdd {
        &self.protocols[agent]
    }

    pub fn count(&self, states: &Bdd) -> BigUint {
        Census::new(states, &self.encoding.state).total()
    }

    /// As `count`, but states that differ only in their history count once.
    pub fn count_last(&self, states: &Bdd) -> Budgeted<BigUint> {
        let levels = self.encoding.state.minus(&self.encoding.history_levels());
        Ok(Census::new(&self.encoding.last_states(states)?, &levels).total())
    }

    pub fn successors(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.encoding.unprime(&self.forward.of(states)?)
    }

    /// The reachable states with a successor in `states`.
    pub fn predecessors(&self, states: &Bdd) -> Budgeted<Bdd> {
        self.backward.of(&self.encoding.prime(states)?)
    }

    /// The reachable states that have a successor.
    pub fn live(&self) -> Budgeted<&Bdd> {
        match self.live.get() {
            Some(live) => Ok(live),
            None => self.predecessors(&self.encoding.manager.constant(true)).map(|live| self.live.get_or_init(|| live)),
        }
    }

    /// The pairs of a joint action at `from` and a successor under it.
    pub fn steps(&self, from: &Point) -> Budgeted<Bdd> {
        self.encoding.unprime(&self.labelled.of(&self.encoding.only(from)?)?)
    }

    /// A joint action that leads from `from` to its successor `to`.
    pub fn action_between(&self, from: &Point, to: &Point) -> Budgeted<Point> {
        Ok(self.steps(from)?.and(&self.encoding.only(to)?)?.pick().unwrap_or_default().minus(&self.encoding.state))
    }

    pub fn moves(&self, group: &[AgentId]) -> Moves {
        let actions = self.encoding.action_levels(group.iter().copied());
        Moves {
            forward: OnceCell::new(),
            backward: self.encoding.backward(&self.forward, &actions, &self.reachable),
            actions,
        }
    }

    /// The states that can follow `played`, a set of pairs of a reachable state and a move of the group.
    pub fn outcomes(&self, moves: &Moves, played: &Bdd) -> Budgeted<Bdd> {
        let forward = moves.forward.get_or_init(|| {
            let partition = moves.backward.whole().unwrap_or_else(|| self.forward.experience().0);
            self.encoding.forward(&partition, &moves.actions, &Levels::default())
        });
        self.encoding.unprime(&forward.of(played)?)
    }

    /// The pairs of a reachable state and a move of the group to which some reply can lead into `states`.
    pub fn moves_into(&self, moves: &Moves, states: &Bdd) -> Budgeted<Bdd> {
        moves.backward.of(&self.encoding.prime(states)?)
    }
}
