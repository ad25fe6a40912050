//! The engine on biodivine-lib-bdd, where each diagram is an array of its own and nothing recurses.
//!
//! The library cannot be interrupted, so its terminal-case callback does the metering: once the
//! budget is spent it answers "false" to everything, the operation unwinds, and the result is dropped.

use std::cell::Cell;
use std::rc::Rc;

use biodivine_lib_bdd::{Bdd as Diagram, BddNode, BddPointer, BddVariable, BddVariableSet, op_function};

use super::engine::{Backend, Cursor, Operation, Slab, Slot};
use super::{Connective, Level, Levels};
use crate::budget::{Budget, Budgeted, Exhausted};

const MAX_LEVELS: usize = 65_000;
const NODE_BYTES: u64 = size_of::<BddNode>() as u64;
/// The tables that an operation allocates up front, per node of its larger operand.
const TABLE_BYTES_PER_NODE: u64 = 40;
/// The growth of those tables per call of the callback.
const TABLE_BYTES_PER_CALL: u64 = 16;
const CALLS_PER_SUBPROBLEM: u64 = 4;

pub(super) struct Biodivine {
    budget: Rc<Budget>,
    variables: BddVariableSet,
    diagrams: Slab<Rc<Diagram>>,
    /// False and true.
    constants: [Rc<Diagram>; 2],
    live_bytes: u64,
    calls: Cell<u64>,
    calls_per_poll: u64,
}

/// Watches the budget during one operation.
struct Meter<'a> {
    engine: &'a Biodivine,
    base_bytes: u64,
    first_call: u64,
    last_call: u64,
    stopped: Cell<Option<Exhausted>>,
}

impl<'a> Meter<'a> {
    fn start(engine: &'a Biodivine, operand_nodes: usize, deadline: u64) -> Budgeted<Self> {
        let base_bytes = engine.live_bytes + operand_nodes as u64 * TABLE_BYTES_PER_NODE;
        let first_call = engine.calls.get() + 1 + operand_nodes as u64;
        if first_call / engine.calls_per_poll != engine.calls.replace(first_call) / engine.calls_per_poll {
            engine.budget.poll(base_bytes)?;
        }
        let last_call = deadline.saturating_mul(CALLS_PER_SUBPROBLEM);
        Ok(Self { engine, base_bytes, first_call, last_call, stopped: Cell::new(None) })
    }

    #[inline]
    fn answer(&self, terminal: Option<bool>) -> Option<bool> {
        if self.stopped.get().is_some() {
            return Some(false);
        }
        let calls = self.engine.calls.get() + 1;
        self.engine.calls.set(calls);
        if calls & (self.engine.calls_per_poll - 1) == 0 {
            let polled = self.engine.budget.poll(self.base_bytes + (calls - self.first_call) * TABLE_BYTES_PER_CALL);
            self.stopped.set(polled.err().or((calls > self.last_call).then_some(Exhausted::Effort)));
        }
        terminal
    }

    fn apply(&self, connective: Connective, left: &Diagram, right: &Diagram) -> Diagram {
        match connective {
            Connective::And => Diagram::binary_op(left, right, |l, r| self.answer(op_function::and(l, r))),
            Connective::Or => Diagram::binary_op(left, right, |l, r| self.answer(op_function::or(l, r))),
            Connective::Xor => Diagram::binary_op(left, right, |l, r| self.answer(op_function::xor(l, r))),
            Connective::Iff => Diagram::binary_op(left, right, |l, r| self.answer(op_function::iff(l, r))),
            Connective::AndNot => Diagram::binary_op(left, right, |l, r| self.answer(op_function::and_not(l, r))),
        }
    }

    fn and_exists(&self, levels: &Levels, left: &Diagram, right: &Diagram) -> Diagram {
        Diagram::binary_op_nested(
            left,
            right,
            |variable| levels.contains(variable.to_index()),
            |l, r| self.answer(op_function::and(l, r)),
            |l, r| self.answer(op_function::or(l, r)),
        )
    }
}

impl Biodivine {
    pub fn new(budget: Rc<Budget>) -> Self {
        let variables = BddVariableSet::new_anonymous(0);
        let constants = [variables.mk_false(), variables.mk_true()].map(Rc::new);
        let calls_per_poll = budget.tuning.work_per_poll * CALLS_PER_SUBPROBLEM;
        Self { budget, variables, diagrams: Slab::new(), constants, live_bytes: 0, calls: Cell::new(0), calls_per_poll }
    }

    fn store(&mut self, diagram: Rc<Diagram>) -> Slot {
        if Rc::strong_count(&diagram) == 1 {
            self.live_bytes += diagram.size() as u64 * NODE_BYTES;
        }
        self.diagrams.insert(diagram)
    }

    /// A copy over all the levels, with each level moved to `target(level)`.
    fn relabelled(&self, diagram: &Diagram, target: impl Fn(Level) -> Level) -> Budgeted<Diagram> {
        let mut nodes = diagram.clone().to_nodes();
        for (index, node) in nodes.iter_mut().enumerate() {
            let level = if index < 2 { self.variables.num_vars().into() } else { target(node.var.to_index()) };
            node.var = BddVariable::from_index(level);
        }
        Diagram::from_nodes(&nodes).map_err(|_| Exhausted::Variables)
    }

    /// The library combines only diagrams over equally many levels, and levels may have been added since this one was made.
    fn operand(&self, slot: Slot) -> Budgeted<Rc<Diagram>> {
        let diagram = &self.diagrams.values[slot];
        let current = diagram.num_vars() == self.variables.num_vars();
        Ok(if current { Rc::clone(diagram) } else { Rc::new(self.relabelled(diagram, |level| level)?) })
    }
}

impl Backend for Biodivine {
    fn most_levels(&self) -> usize {
        MAX_LEVELS
    }

    fn reserve(&mut self, levels: usize) -> Budgeted<()> {
        if levels > MAX_LEVELS {
            return Err(Exhausted::Variables);
        }
        if levels > usize::from(self.variables.num_vars()) {
            self.variables = BddVariableSet::new_anonymous(levels.next_multiple_of(64) as u16);
        }
        Ok(())
    }

    fn constant(&mut self, value: bool) -> Slot {
        self.store(Rc::clone(&self.constants[usize::from(value)]))
    }

    fn literal(&mut self, level: Level, value: bool) -> Slot {
        self.store(Rc::new(self.variables.mk_literal(BddVariable::from_index(level), value)))
    }

    fn not(&mut self, operand: Slot) -> Slot {
        self.store(Rc::new(self.diagrams.values[operand].not()))
    }

    fn operate(&mut self, operation: Operation, left: Slot, right: Slot, deadline: u64) -> Budgeted<Slot> {
        let (f, g) = (self.operand(left)?, self.operand(right)?);
        let meter = Meter::start(self, f.size().max(g.size()), deadline)?;
        // With a constant operand the library would copy the other node by node.
        let result = match (operation, f.as_bool(), g.as_bool()) {
            (Operation::Apply(Connective::And), Some(false), _)
            | (Operation::Apply(Connective::And), _, Some(true))
            | (Operation::Apply(Connective::Or | Connective::Xor | Connective::AndNot), _, Some(false)) => f,
            (Operation::Apply(Connective::And), _, Some(false))
            | (Operation::Apply(Connective::And), Some(true), _)
            | (Operation::Apply(Connective::Or | Connective::Xor), Some(false), _) => g,
            (Operation::Apply(connective), ..) => Rc::new(meter.apply(connective, &f, &g)),
            (Operation::Meets, ..) => Rc::new(meter.apply(Connective::And, &f, &g)),
            (Operation::AndExists(levels), ..) => Rc::new(meter.and_exists(levels, &f, &g)),
            (Operation::Prime(levels), ..) => {
                Rc::new(self.relabelled(&f, |level| level + usize::from(levels.contains(level)))?)
            }
            (Operation::Unprime(levels), ..) => {
                Rc::new(self.relabelled(&f, |level| level - usize::from(level > 0 && levels.contains(level - 1)))?)
            }
        };
        match meter.stopped.get() {
            Some(exhausted) => Err(exhausted),
            None => Ok(self.store(result)),
        }
    }

    fn release(&mut self, slot: Slot) {
        if let Some(diagram) = Rc::into_inner(self.diagrams.remove(slot, Rc::clone(&self.constants[0]))) {
            self.live_bytes -= diagram.size() as u64 * NODE_BYTES;
        }
    }

    fn equal(&self, left: Slot, right: Slot) -> Option<bool> {
        // Equal functions have equally many nodes, but the library does not promise their order.
        let (left, right) = (&self.diagrams.values[left], &self.diagrams.values[right]);
        if left.size() == right.size() { (left == right).then_some(true) } else { Some(false) }
    }

    fn size(&mut self, slot: Slot) -> usize {
        self.diagrams.values[slot].size()
    }

    fn support(&mut self, slot: Slot) -> Levels {
        let diagram = &self.diagrams.values[slot];
        diagram.pointers().skip(2).map(|node| diagram.var_of(node).to_index()).collect()
    }

    fn root(&self, slot: Slot) -> Cursor {
        self.diagrams.values[slot].root_pointer().to_index() as Cursor
    }

    fn branch(&self, slot: Slot, node: Cursor) -> (Level, [Cursor; 2]) {
        let (diagram, node) = (&self.diagrams.values[slot], BddPointer::from_index(node as usize));
        let children = [diagram.low_link_of(node), diagram.high_link_of(node)];
        (diagram.var_of(node).to_index(), children.map(|child| child.to_index() as Cursor))
    }

    fn position(&self, level: Level) -> usize {
        level
    }

    fn memory_bytes(&self) -> u64 {
        self.live_bytes
    }

    fn work(&self) -> u64 {
        self.calls.get() / CALLS_PER_SUBPROBLEM
    }
}
