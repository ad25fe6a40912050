//! Which BDD levels hold each variable and action.
//!
//! A value is coded in binary by its place in its domain. The next-state copy of a bit lies directly
//! below it, so priming keeps the order. A variable that no line assigns is rigid and has no copy.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use indexmap::IndexMap;

use super::history::HistoryBit;
use super::order::variable_order;
use super::word::Word;
use crate::bdd::{Bdd, Level, Levels, Manager};
use crate::budget::{Budget, Budgeted};
use crate::model::{ActionId, AgentId, Condition, Domain, Model, Subject, VariableId};
use crate::options::Engine;

/// The most levels that are left free in one block, and in all.
const SPARE_LEVELS: usize = 8;
const ALL_SPARE_LEVELS: usize = 800;

/// Which state of a step a variable is read in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Time {
    Now = 0,
    Next = 1,
}

#[derive(Clone)]
pub(crate) struct Encoding {
    pub model: Rc<Model>,
    pub manager: Manager,
    /// By variable, least significant first.
    pub(super) variables: Vec<Vec<Level>>,
    /// By variable, the free levels at the end of its block.
    pub(super) spare: Vec<Range<Level>>,
    /// By agent, least significant first.
    pub(super) actions: Vec<Vec<Level>>,
    /// The current-state levels of the variables that are not rigid.
    pub changing: Levels,
    /// The current-state levels of all variables.
    pub state: Levels,
    /// What recall has added to the state. These count among the changing variables.
    pub(super) history: Vec<HistoryBit>,
    /// The first level that neither the model, nor any history, nor any scratch space uses.
    pub(super) unused: Rc<Cell<Level>>,
    /// Conditions that are asked for again and again, built on first use.
    pub(super) propositions: RefCell<HashMap<usize, Bdd>>,
    pub(super) conditions: RefCell<IndexMap<Condition, Bdd>>,
    pub(super) red: RefCell<HashMap<AgentId, Bdd>>,
    /// By agent, each evolution line's condition and effect; empty until a step is explained.
    pub(super) lines: RefCell<Vec<Vec<Bdd>>>,
}

/// Levels below the model's, lent out for a tableau or a strategy. They are given back in reverse order.
pub(crate) struct Scratch<'a> {
    pub levels: Range<Level>,
    unused: &'a Cell<Level>,
}

impl Drop for Scratch<'_> {
    fn drop(&mut self) {
        debug_assert_eq!(self.unused.get(), self.levels.end, "scratch levels are given back in reverse order");
        self.unused.set(self.levels.start);
    }
}

impl Encoding {
    pub(crate) fn new(model: Rc<Model>, engine: Option<Engine>, budget: Rc<Budget>) -> Budgeted<Self> {
        Self::lay_out(model, engine, budget, 0)
    }

    /// Leaves levels free below each wide variable, where functions of it can be held cheaply.
    pub(crate) fn with_spare_levels(model: Rc<Model>, engine: Option<Engine>, budget: Rc<Budget>) -> Budgeted<Self> {
        let wide = model.variables.iter().filter(|variable| variable.domain.size() > 2).count();
        Self::lay_out(model, engine, budget, (ALL_SPARE_LEVELS / wide.max(1)).min(SPARE_LEVELS))
    }

    fn lay_out(model: Rc<Model>, engine: Option<Engine>, budget: Rc<Budget>, spare_levels: usize) -> Budgeted<Self> {
        debug_assert!(model.is_well_formed());
        let mut spare: Vec<Range<Level>> = vec![0..0; model.variables.len()];
        let mut assigned = vec![false; model.variables.len()];
        for line in model.agents.iter().flat_map(|agent| &agent.evolution) {
            line.assignments.iter().for_each(|assignment| assigned[assignment.target] = true);
        }
        let mut variables: Vec<Vec<Level>> = vec![Vec::new(); model.variables.len()];
        let mut actions: Vec<Vec<Level>> = vec![Vec::new(); model.agents.len()];
        let mut changing: Vec<Level> = Vec::new();
        let mut level: Level = 0;
        let mut block_sizes: Vec<usize> = Vec::new();
        for block in variable_order(&model, &budget)? {
            let start = level;
            for &subject in &block {
                match subject {
                    Subject::Action(agent) => actions[agent].insert(0, level),
                    Subject::Variable(variable) => variables[variable].insert(0, level),
                }
                if matches!(subject, Subject::Variable(variable) if assigned[variable]) {
                    changing.push(level);
                    level += 1;
                }
                level += 1;
            }
            let free = level;
            for variable in Subject::variables(&block).into_iter().filter(|&variable| variables[variable].len() > 1) {
                level = level.max(free + spare_levels);
                spare[variable] = free..level;
            }
            block_sizes.push(level - start);
        }
        let manager = Manager::new(engine, level, budget)?;
        manager.allow_reordering(block_sizes);
        Ok(Self {
            model,
            manager,
            state: variables.iter().flatten().copied().collect(),
            history: Vec::new(),
            unused: Rc::new(Cell::new(level)),
            propositions: RefCell::default(),
            conditions: RefCell::default(),
            red: RefCell::default(),
            lines: RefCell::new(vec![Vec::new(); actions.len()]),
            variables,
            spare,
            actions,
            changing: changing.into_iter().collect(),
        })
    }

    pub(crate) fn scratch(&self, levels: usize) -> Budgeted<Scratch<'_>> {
        let levels = self.unused.get()..self.unused.get() + levels;
        self.manager.reserve(levels.end)?;
        self.unused.set(levels.end);
        Ok(Scratch { levels, unused: &self.unused })
    }

    /// Every level in use that codes no state or action.
    pub(crate) fn parameters(&self) -> Levels {
        let actions = self.all_actions();
        let is_next = |level: Level| level > 0 && self.changing.contains(level - 1);
        (0..self.unused.get()).filter(|&l| !self.state.contains(l) && !actions.contains(l) && !is_next(l)).collect()
    }

    /// The levels of the variables that some member of `group` sees.
    pub(crate) fn seen_by(&self, group: &[AgentId]) -> Levels {
        self.state.minus(&self.hidden_from(group))
    }

    pub(crate) fn all_actions(&self) -> Levels {
        self.action_levels(0..self.actions.len())
    }

    pub(super) fn levels(&self, variable: VariableId, time: Time) -> impl Iterator<Item = Level> + '_ {
        self.variables[variable].iter().map(move |level| level + time as usize)
    }

    pub(crate) fn action_levels(&self, agents: impl Iterator<Item = AgentId>) -> Levels {
        agents.flat_map(|agent| self.actions[agent].iter().copied()).collect()
    }

    /// The levels of the variables that no member of `group` sees.
    pub(crate) fn hidden_from(&self, group: &[AgentId]) -> Levels {
        let mut seen = vec![false; self.variables.len()];
        group.iter().flat_map(|&agent| &self.model.agents[agent].view).for_each(|&variable| seen[variable] = true);
        let variables = (0..seen.len()).filter(|&variable| !seen[variable]);
        let history = self.history.iter().filter(|bit| !bit.is_seen(group, &seen)).map(|bit| bit.level);
        variables.flat_map(|variable| self.levels(variable, Time::Now)).chain(history).collect()
    }

    pub(super) fn is(&self, variable: VariableId, time: Time, code: u64) -> Budgeted<Bdd> {
        self.manager.coded(self.levels(variable, time), code)
    }

    pub(crate) fn performs(&self, agent: AgentId, action: ActionId) -> Budgeted<Bdd> {
        self.manager.coded(self.actions[agent].iter().copied(), action as u64)
    }

    pub(super) fn code(&self, variable: VariableId, time: Time, high: u64) -> Word {
        let bits = self.levels(variable, time).map(|level| self.manager.literal(level, true)).collect();
        Word::natural(&self.manager, bits, high)
    }

    /// The value of an integer variable; of any other, its code.
    pub(super) fn value(&self, variable: VariableId, time: Time) -> Budgeted<Word> {
        let domain = &self.model.variables[variable].domain;
        let code = self.code(variable, time, domain.size() - 1);
        match *domain {
            Domain::Range(low, _) if low != 0 => code.add(&Word::constant(&self.manager, low)),
            _ => Ok(code),
        }
    }

    /// That the variable's bits code one of its values.
    pub(super) fn in_domain(&self, variable: VariableId, time: Time) -> Budgeted<Bdd> {
        let size = self.model.variables[variable].domain.size();
        self.code(variable, time, size.next_power_of_two() - 1).less_than(&Word::constant(&self.manager, size as i64))
    }

    /// That `target` at `time` has the code that `source`, of the same domain, has now.
    pub(super) fn copies(&self, target: VariableId, time: Time, source: VariableId) -> Budgeted<Bdd> {
        let same = |(a, b): (Level, Level)| self.manager.literal(a, true).iff(&self.manager.literal(b, true));
        self.manager.all(self.levels(target, time).zip(self.levels(source, Time::Now)).map(same))
    }

    pub(super) fn prime(&self, states: &Bdd) -> Budgeted<Bdd> {
        states.prime(&self.changing)
    }

    pub(super) fn unprime(&self, successors: &Bdd) -> Budgeted<Bdd> {
        successors.unprime(&self.changing)
    }
}
