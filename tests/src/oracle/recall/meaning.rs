//! Where a formula and its subformulae hold under recall: exactly if some method can tell, and else within bounds.

use ispl_core::Recall;
use ispl_core::syntax::ast::{Formula, Logic, Property};

use super::layers::{Extent, Layers};
use super::observers::observed;
use super::unfolding::Unfolding;
use super::{MOST_HISTORIES, Runs, Shape};
use crate::oracle::graph::Numbering;
use crate::oracle::{Classes, Graph, Model, Strategy};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// The subset construction, for perfect recall.
    Observers,
    /// The points of each time up to bisimulation, until they repeat. With a clock they always do.
    Layers,
    /// Every history, until they stop branching or grow too many. It always gives something.
    Histories,
}

pub struct Meaning {
    pub method: Method,
    pub graph: Graph,
    atlk: Option<u8>,
    /// Nothing without recall.
    classes: Option<Classes>,
    cut: Option<Cut>,
}

/// Histories that were cut off go on in the graph of runs. There `classes` lets an agent know the least that it can,
/// by its view alone.
struct Cut {
    /// By node before the cut: the steps that remain up to it.
    room: Vec<usize>,
    /// After the cut, these let it know the most: whatever is true.
    omniscient: Classes,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Observers, Self::Layers, Self::Histories];
}

impl Meaning {
    /// By the first method that gives anything.
    pub fn new(runs: &Runs, atlk: Option<u8>, formula: &Formula) -> Self {
        Method::ALL.into_iter().find_map(|method| Self::by(method, runs, atlk, formula)).unwrap()
    }

    pub fn by(method: Method, runs: &Runs, atlk: Option<u8>, formula: &Formula) -> Option<Self> {
        let (base, shape) = (&runs.graph, Shape::new(&runs.graph.system, [formula]));
        if runs.recall == Recall::None {
            return Some(Self { method, graph: base.clone(), atlk, classes: None, cut: None });
        }
        let groups = shape.groups();
        let layers = |contracts| Layers { base, recall: runs.recall, groups: &groups, contracts, tests: false };
        let (mut unfolding, extent) = match method {
            Method::Observers if runs.recall == Recall::Clock => return None,
            Method::Observers => (observed(base, &shape, runs.most_nodes)?, Extent::Repeats),
            Method::Layers => {
                Some(layers(true).unfold(runs.most_nodes)).filter(|(_, to)| matches!(to, Extent::Repeats))?
            }
            Method::Histories => layers(false).unfold(MOST_HISTORIES),
        };
        let cut = match extent {
            Extent::Repeats => None,
            Extent::Cut(times) => Some(Cut::new(base, &mut unfolding, &times)),
        };
        Some(Self { method, graph: unfolding.graph(base), atlk, classes: Some(unfolding.classes), cut })
    }

    pub fn is_exact(&self) -> bool {
        self.cut.is_none()
    }

    /// Its worlds and steps are always right, and its knowledge is if the meaning is exact.
    pub fn model(&self) -> Model<'_> {
        Model { recalled: self.classes.as_ref(), ..Model::new(&self.graph, self.atlk, Strategy::default()) }
    }

    /// By node: whether the formula or a closed subformula holds at its points, if that is known and they are fair.
    pub fn truth(&self, formula: &Formula, logic: Logic) -> Vec<Option<bool>> {
        let model = self.model();
        let holds = model.satisfying(formula, logic);
        let mut truth = vec![None; self.graph.states.len()];
        model.worlds.iter().for_each(|&node| truth[node] = Some(holds.contains(&node)));
        let Some(cut) = &self.cut else { return truth };

        let shape = Shape::new(&self.graph.system, [formula]);
        let otherwise = Model { recalled: Some(&cut.omniscient), ..model }.satisfying(formula, logic);
        for (node, truth) in truth.iter_mut().enumerate() {
            let ends_before_cut = cut.room.get(node).is_some_and(|&room| shape.last_knowledge <= room);
            let is_squeezed = shape.is_monotone() && holds.contains(&node) == otherwise.contains(&node);
            *truth = truth.filter(|_| ends_before_cut || is_squeezed);
        }
        truth
    }

    pub fn verdict(&self, property: &Property) -> Option<bool> {
        let model = self.model();
        if self.is_exact() {
            return Some(model.verdict(property));
        }
        let truth = self.truth(&property.formula, property.logic);
        let at_starts: Vec<Option<bool>> = model.judged().iter().map(|&node| truth[node]).collect();
        if at_starts.contains(&Some(false)) { Some(false) } else { (!at_starts.contains(&None)).then_some(true) }
    }
}

impl Cut {
    fn new(base: &Graph, unfolding: &mut Unfolding, times: &[usize]) -> Self {
        let (count, last) = (times.len(), times[times.len() - 1]);
        for (node, _) in unfolding.nodes.iter_mut().zip(times).filter(|(_, time)| **time == last) {
            node.next = node.successors(base).into_iter().map(|to| (to, count + to)).collect();
        }
        unfolding.append(base);
        let mut omniscient = unfolding.classes.clone();
        omniscient.values_mut().for_each(|classes| classes.extend(count..unfolding.nodes.len()));
        for (group, classes) in &mut unfolding.classes {
            let mut views = Numbering::new();
            classes.extend((0..base.states.len()).map(|at| count + views.number(base.pooled_view(group, at))));
        }
        Self { room: times.iter().map(|time| last - time).collect(), omniscient }
    }
}
