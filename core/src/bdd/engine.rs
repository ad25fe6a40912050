//! What an engine must provide, and the handles that hide which one is in use.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::biodivine::Biodivine;
use super::kernel::{self, Kernel};
use super::{Connective, Level, Levels};
use crate::budget::{Budget, Budgeted, Exhausted, unless_lean};
use crate::options::Engine;
use crate::tuning::{Path, Tuning};

/// Names a diagram for as long as a handle holds it.
pub(super) type Slot = usize;

/// A node of one diagram, valid until the next operation. In every engine 0 is false and 1 is true.
pub(super) type Cursor = u32;

#[derive(Clone, Copy)]
pub(super) enum Operation<'a> {
    Apply(Connective),
    /// Any function that is false exactly if the conjunction is.
    Meets,
    /// `∃ levels . left ∧ right`
    AndExists(&'a Levels),
    /// `left` with each of these levels replaced by the one after it.
    Prime(&'a Levels),
    /// The reverse of `Prime`.
    Unprime(&'a Levels),
}

/// Where in the order some new levels should lie.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// As a block of their own, above all others.
    Top,
    /// As a block of their own, below the block of this level.
    AfterBlock(Level),
    /// Directly below this level, in its block.
    Below(Level),
}

pub(super) trait Backend {
    /// Makes sure that the levels `0..levels` exist.
    fn reserve(&mut self, levels: usize) -> Budgeted<()>;
    fn most_levels(&self) -> usize;
    fn constant(&mut self, value: bool) -> Slot;
    fn literal(&mut self, level: Level, value: bool) -> Slot;
    fn not(&mut self, operand: Slot) -> Slot;
    /// Gives up soon after the total work has passed `deadline`.
    fn operate(&mut self, operation: Operation, left: Slot, right: Slot, deadline: u64) -> Budgeted<Slot>;
    fn release(&mut self, slot: Slot);

    fn equal(&self, left: Slot, right: Slot) -> Option<bool>;
    fn size(&mut self, slot: Slot) -> usize;
    fn support(&mut self, slot: Slot) -> Levels;
    fn root(&self, slot: Slot) -> Cursor;
    /// The level that an inner node tests, and its low and high children.
    fn branch(&self, slot: Slot, node: Cursor) -> (Level, [Cursor; 2]);
    /// How far from the top diagrams test `level`.
    fn position(&self, level: Level) -> usize;
    fn memory_bytes(&self) -> u64;
    /// The subproblems solved so far.
    fn work(&self) -> u64;

    /// Allows the engine to move these blocks of neighbouring levels, each as a whole, or with none forbids it.
    fn allow_reordering(&mut self, _block_sizes: Vec<usize>) {}
    /// Asks it to put levels that no diagram mentions in these places.
    fn place(&mut self, _levels: &[(Range<Level>, Place)]) {}
    /// Asks it to move the blocks of these levels, and no others, to where the diagrams are smallest.
    fn settle(&mut self, _levels: &Levels) -> Budgeted<()> {
        Ok(())
    }
    /// Asks it to move none until the total work has passed `until`.
    fn pause_reordering(&mut self, _until: u64) {}
}

/// Values under reusable numbers.
pub(super) struct Slab<T> {
    pub values: Vec<T>,
    free: Vec<Slot>,
}

impl<T> Slab<T> {
    pub fn new() -> Self {
        Self { values: Vec::new(), free: Vec::new() }
    }

    pub fn insert(&mut self, value: T) -> Slot {
        let Some(slot) = self.free.pop() else {
            self.values.push(value);
            return self.values.len() - 1;
        };
        self.values[slot] = value;
        slot
    }

    /// Frees `slot`, which holds `filler` until it is reused.
    pub fn remove(&mut self, slot: Slot, filler: T) -> T {
        self.free.push(slot);
        std::mem::replace(&mut self.values[slot], filler)
    }
}

pub(super) struct Shared<B: ?Sized> {
    budget: Rc<Budget>,
    /// The total work at which the innermost attempt ends.
    deadline: Cell<u64>,
    pub backend: RefCell<B>,
}

/// Makes diagrams.
#[derive(Clone)]
pub(crate) struct Manager(pub(super) Rc<Shared<dyn Backend>>);

pub(super) struct Held {
    pub slot: Slot,
    pub manager: Manager,
}

impl Drop for Held {
    fn drop(&mut self) {
        self.manager.0.backend.borrow_mut().release(self.slot);
    }
}

/// A Boolean function. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Bdd(pub(super) Rc<Held>);

impl Manager {
    /// Without an `engine`, the kernel, unless its recursion over so many levels could overflow a browser's stack.
    pub(crate) fn new(engine: Option<Engine>, levels: usize, budget: Rc<Budget>) -> Budgeted<Self> {
        let shared: Rc<Shared<dyn Backend>> = match engine {
            Some(Engine::Kernel) | None if engine.is_some() || levels <= kernel::MODEL_LEVELS => Rc::new(Shared {
                backend: RefCell::new(Kernel::new(Rc::clone(&budget))),
                budget,
                deadline: Cell::new(u64::MAX),
            }),
            _ => {
                unless_lean()?;
                let backend = RefCell::new(Biodivine::new(Rc::clone(&budget)));
                Rc::new(Shared { backend, budget, deadline: Cell::new(u64::MAX) })
            }
        };
        let manager = Self(shared);
        manager.reserve(levels)?;
        Ok(manager)
    }

    /// Makes sure that the levels `0..levels` exist.
    pub(crate) fn reserve(&self, levels: usize) -> Budgeted<()> {
        self.0.backend.borrow_mut().reserve(levels)
    }

    pub(crate) fn most_levels(&self) -> usize {
        self.0.backend.borrow().most_levels()
    }

    /// Lets the engine move blocks of these many levels each, counted from level 0. With no blocks the order stays as it is.
    pub(crate) fn allow_reordering(&self, block_sizes: Vec<usize>) {
        self.0.backend.borrow_mut().allow_reordering(block_sizes);
    }

    /// Puts levels that no diagram mentions in these places, if the engine can.
    pub(crate) fn place(&self, levels: &[(Range<Level>, Place)]) {
        self.0.backend.borrow_mut().place(levels);
    }

    /// Moves the blocks of `levels` to where the diagrams are smallest, if the engine can. The others keep their order.
    pub(crate) fn settle(&self, levels: &Levels) -> Budgeted<()> {
        self.0.backend.borrow_mut().settle(levels)
    }

    /// Runs `task` in the present order, unless it takes more than `effort`.
    pub(crate) fn in_this_order<T>(&self, effort: u64, task: impl FnOnce() -> T) -> T {
        let until = self.work() + effort;
        self.0.backend.borrow_mut().pause_reordering(until);
        let result = task();
        self.0.backend.borrow_mut().pause_reordering(0);
        result
    }

    pub(crate) fn budget(&self) -> &Budget {
        &self.0.budget
    }

    pub(crate) fn tuning(&self) -> &Tuning {
        &self.0.budget.tuning
    }

    /// Whether work may go on, asked outside any operation.
    pub(crate) fn poll(&self) -> Budgeted<()> {
        self.0.budget.poll(self.memory_bytes())
    }

    pub(crate) fn memory_bytes(&self) -> u64 {
        self.0.backend.borrow().memory_bytes()
    }

    /// The subproblems solved so far: a measure of time that is the same on every machine.
    pub(crate) fn work(&self) -> u64 {
        self.0.backend.borrow().work()
    }

    /// Runs `task`, but gives up with `None` after roughly `effort` subproblems.
    pub(crate) fn attempt<T>(&self, effort: u64, task: impl FnOnce() -> Budgeted<T>) -> Budgeted<Option<T>> {
        let (outer, own) = (self.0.deadline.get(), self.work().saturating_add(effort));
        self.0.deadline.set(outer.min(own));
        let result = task();
        self.0.deadline.set(outer);
        match result {
            Err(Exhausted::Effort) if own < outer => {
                self.0.budget.took(Path::AttemptAbandoned);
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    /// How far from the top diagrams test `level` at present.
    pub(crate) fn position(&self, level: Level) -> usize {
        self.0.backend.borrow().position(level)
    }

    pub(crate) fn constant(&self, value: bool) -> Bdd {
        self.hold(|backend| backend.constant(value))
    }

    pub(crate) fn literal(&self, level: Level, value: bool) -> Bdd {
        self.hold(|backend| backend.literal(level, value))
    }

    fn hold(&self, make: impl FnOnce(&mut dyn Backend) -> Slot) -> Bdd {
        let slot = make(&mut *self.0.backend.borrow_mut());
        Bdd(Rc::new(Held { slot, manager: self.clone() }))
    }
}

impl Bdd {
    pub(crate) fn manager(&self) -> &Manager {
        &self.0.manager
    }

    pub(super) fn backend(&self) -> &RefCell<dyn Backend> {
        &self.0.manager.0.backend
    }

    pub(crate) fn is_false(&self) -> bool {
        self.backend().borrow().root(self.0.slot) == 0
    }

    pub(crate) fn is_true(&self) -> bool {
        self.backend().borrow().root(self.0.slot) == 1
    }

    /// How far from the top the first level that it tests lies. A constant lies below them all.
    pub(super) fn top(&self) -> usize {
        let backend = self.backend().borrow();
        let root = backend.root(self.0.slot);
        if root > 1 { backend.position(backend.branch(self.0.slot, root).0) } else { usize::MAX }
    }

    /// The number of nodes.
    pub(crate) fn size(&self) -> usize {
        self.backend().borrow_mut().size(self.0.slot)
    }

    /// The levels that the function depends on.
    pub(crate) fn support(&self) -> Levels {
        self.backend().borrow_mut().support(self.0.slot)
    }

    pub(crate) fn not(&self) -> Bdd {
        self.manager().hold(|backend| backend.not(self.0.slot))
    }

    /// Whether both are the same function.
    pub(crate) fn equals(&self, other: &Bdd) -> Budgeted<bool> {
        let evident = self.backend().borrow().equal(self.0.slot, other.0.slot);
        evident.map_or_else(|| Ok(self.xor(other)?.is_false()), Ok)
    }

    pub(super) fn operate(&self, operation: Operation, other: &Bdd) -> Budgeted<Bdd> {
        debug_assert!(Rc::ptr_eq(&self.manager().0, &other.manager().0), "operands belong to one manager");
        let slot = self.backend().borrow_mut().operate(
            operation,
            self.0.slot,
            other.0.slot,
            self.manager().0.deadline.get(),
        )?;
        Ok(self.manager().hold(|_| slot))
    }
}
