//! The reachable states in blocks. The work is for each block and link that is found, never for each state or value.

use std::rc::Rc;

use indexmap::IndexMap;

use super::Describer;
use crate::bdd::Bdd;
use crate::budget::Budgeted;
use crate::check::Frame;
use crate::model::{AgentId, Attribute};
use crate::report::{Block, BlockDoubt, BlockStep, Partition};
use crate::symbolic::Point;

/// What the answer takes for each link, and for each variable of a block's sample, with its name.
const BYTES_PER_ENTRY: u64 = 100;

/// The states that a formula ranges over, and those where it holds.
pub(crate) struct Extension {
    pub judged: Bdd,
    pub satisfying: Bdd,
}

pub(crate) struct Blocks<'a> {
    describer: Describer<'a>,
    by: &'a [Attribute],
    /// The states of each block, by the codes of its attributes.
    found: IndexMap<Vec<u64>, Bdd>,
    /// The states of all those blocks.
    pub covered: Bdd,
    steps: Vec<BlockStep>,
    /// By block, whether a step leads out of `covered`.
    leaves: Vec<bool>,
}

impl<'a> Blocks<'a> {
    /// Up to `limit` blocks, breadth first from those with an initial state.
    pub fn search(describer: Describer<'a>, by: &'a [Attribute], limit: usize) -> Budgeted<Self> {
        let (system, covered) = (&describer.frame.system, describer.frame.nowhere());
        let mut blocks = Self { describer, by, found: IndexMap::new(), covered, steps: Vec::new(), leaves: Vec::new() };
        blocks.cover(&system.initial, limit)?;
        while let Some((_, states)) = blocks.found.get_index(blocks.leaves.len()) {
            let (from, successors) = (blocks.leaves.len(), system.successors(states)?);
            let is_covered = blocks.cover(&successors, limit)?;
            blocks.leaves.push(!is_covered);
            let targets = blocks.meeting(&successors)?;
            blocks.steps.extend(targets.into_iter().map(|to| BlockStep { from, to }));
            blocks.afford(0)?;
        }
        Ok(blocks)
    }

    /// Whether the budget allows the answer so far, with this many doubts.
    fn afford(&self, doubts: usize) -> Budgeted<()> {
        let manager = self.covered.manager();
        let per_block = (self.describer.model().variables.len() + self.by.len()) as u64;
        let entries = self.found.len() as u64 * per_block + (self.steps.len() + doubts) as u64;
        manager.budget().setting_aside(entries * BYTES_PER_ENTRY, || manager.poll())
    }

    fn codes(&self, point: &Point) -> Budgeted<Vec<u64>> {
        self.by.iter().map(|&attribute| self.describer.encoding().code_of(attribute, point)).collect()
    }

    /// Adds the blocks that meet `states`, by their values. Returns whether `limit` left room for all.
    fn cover(&mut self, states: &Bdd, limit: usize) -> Budgeted<bool> {
        let system = &self.describer.frame.system;
        let mut rest = states.minus(&self.covered)?;
        while !rest.is_false() && self.found.len() < limit {
            // Going by values makes the order the same on every engine, however it has ordered its levels.
            let least = self.by.iter().try_fold(rest.clone(), |set, &by| system.encoding.with_least(by, &set))?;
            let codes = self.codes(&least.pick().unwrap_or_default())?;
            let values = self.by.iter().zip(&codes).map(|(&by, &code)| system.encoding.having(by, code));
            let block = system.reachable.and(&system.encoding.manager.all(values)?)?;
            rest = rest.minus(&block)?;
            self.covered = self.covered.or(&block)?;
            self.found.insert(codes, block);
            system.encoding.manager.budget().step();
            self.afford(0)?;
        }
        Ok(rest.is_false())
    }

    /// The numbers of the blocks that meet `states`, in ascending order.
    fn meeting(&self, states: &Bdd) -> Budgeted<Vec<usize>> {
        let mut numbers: Vec<usize> = Vec::new();
        let mut rest = states.and(&self.covered)?;
        while let Some(point) = rest.pick()
            && let Some((number, _, block)) = self.found.get_full(&self.codes(&point)?)
        {
            numbers.push(number);
            rest = rest.minus(block)?;
        }
        numbers.sort();
        Ok(numbers)
    }

    fn doubts(&self, agents: &[(AgentId, Rc<Frame>)]) -> Budgeted<Vec<BlockDoubt>> {
        let mut doubts: Vec<BlockDoubt> = Vec::new();
        for &(agent, ref frame) in agents {
            let name = &self.describer.model().agents[agent].name;
            let mut later = self.covered.clone();
            for (from, states) in self.found.values().enumerate() {
                later = later.minus(states)?;
                let alike = frame.possible(&[agent], &states.and(&frame.worlds)?)?.and(&later)?;
                let alike = frame.system.encoding.last_states(&alike)?;
                doubts.extend(self.meeting(&alike)?.into_iter().map(|to| BlockDoubt { agent: name.clone(), from, to }));
                self.afford(doubts.len())?;
            }
        }
        Ok(doubts)
    }

    fn block(&self, codes: &[u64], states: &Bdd, leaves: bool, formula: Option<&Extension>) -> Budgeted<Block> {
        let (frame, system) = (self.describer.frame, &self.describer.frame.system);
        let count = |set: &Bdd| system.count(set).to_string();
        let (initial, fair) = (states.and(&system.initial)?, states.and(&frame.worlds)?);
        let sample = initial.pick().or_else(|| fair.pick()).or_else(|| states.pick()).unwrap_or_default();
        let judged = formula.map(|formula| states.and(&formula.judged)).transpose()?;
        let satisfying = formula.zip(judged.as_ref()).map(|(formula, judged)| judged.and(&formula.satisfying));
        let satisfying = satisfying.transpose()?;
        system.encoding.manager.poll()?;
        Ok(Block {
            values: self.by.iter().zip(codes).map(|(&by, &code)| self.describer.value(by, code)).collect(),
            states: count(states),
            initial: count(&initial),
            deadlocks: count(&states.minus(system.live()?)?),
            fair: count(&fair),
            judged: judged.as_ref().map(count),
            satisfying: satisfying.as_ref().map(count),
            sample: self.describer.info(&sample)?,
            leaves,
        })
    }

    /// With the doubts of `agents`, each in a frame that has its recall, and the share of each block where `formula` holds.
    pub fn describe(self, agents: &[(AgentId, Rc<Frame>)], formula: Option<&Extension>) -> Budgeted<Partition> {
        let system = &self.describer.frame.system;
        let mut blocks: Vec<Block> = Vec::new();
        for ((codes, states), &leaves) in self.found.iter().zip(&self.leaves) {
            blocks.push(self.block(codes, states, leaves, formula)?);
        }
        let omitted = system.count(&system.reachable.minus(&self.covered)?).to_string();
        Ok(Partition { blocks, doubts: self.doubts(agents)?, steps: self.steps, omitted })
    }
}
