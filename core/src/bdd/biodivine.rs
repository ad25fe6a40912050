//! The engine on biodivine-lib-bdd, where each diagram is an array of its own.
//!
//! The library cannot be interrupted, so its terminal-case callback does the metering: once the
//! budget is spent it answers "false" to everything, the operation unwinds, and the result is dropped.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use biodivine_lib_bdd::{Bdd as Diagram, BddNode, BddPointer, BddVariable, BddVariableSet, op_function};

use super::census::Branch;
use super::{Connective, Level, Levels};
use crate::budget::{Budget, Budgeted, Exhausted};

const MAX_LEVELS: usize = 65_000;
const NODE_BYTES: u64 = size_of::<BddNode>() as u64;
/// The tables that an operation allocates up front, per node of its larger operand.
const TABLE_BYTES_PER_NODE: u64 = 40;
/// The growth of those tables per call of the callback; a new subproblem takes about four calls.
const TABLE_BYTES_PER_CALL: u64 = 16;
/// Reading the clock is slow in a browser, so the budget is polled once in this many calls.
const CALLS_PER_POLL: u64 = 4096;

struct Shared {
    budget: Rc<Budget>,
    variables: RefCell<BddVariableSet>,
    live_bytes: Cell<u64>,
    calls: Cell<u64>,
}

/// Makes diagrams.
#[derive(Clone)]
pub(crate) struct Manager(Rc<Shared>);

struct Owned {
    diagram: Diagram,
    manager: Manager,
}

impl Drop for Owned {
    fn drop(&mut self) {
        let live = &self.manager.0.live_bytes;
        live.set(live.get() - self.diagram.size() as u64 * NODE_BYTES);
    }
}

/// A Boolean function. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct Bdd(Rc<Owned>);

type Terminal = Option<bool>;

/// Watches the budget during one operation.
struct Meter<'a> {
    shared: &'a Shared,
    base_bytes: u64,
    first_call: u64,
    last_call: u64,
    stopped: Cell<bool>,
    exhausted: Cell<Option<Exhausted>>,
}

impl<'a> Meter<'a> {
    fn start(manager: &'a Manager, operand_nodes: usize) -> Budgeted<Self> {
        let shared: &Shared = &manager.0;
        let base_bytes = shared.live_bytes.get() + operand_nodes as u64 * TABLE_BYTES_PER_NODE;
        let before = shared.calls.get();
        let first_call = before + 1 + operand_nodes as u64;
        shared.calls.set(first_call);
        if first_call / CALLS_PER_POLL != before / CALLS_PER_POLL {
            shared.budget.poll(base_bytes)?;
        }
        Ok(Self {
            shared,
            base_bytes,
            first_call,
            last_call: u64::MAX,
            stopped: Cell::new(false),
            exhausted: Cell::new(None),
        })
    }

    #[inline]
    fn answer(&self, terminal: Terminal) -> Terminal {
        if self.stopped.get() {
            return Some(false);
        }
        let calls = self.shared.calls.get() + 1;
        self.shared.calls.set(calls);
        if calls.is_multiple_of(CALLS_PER_POLL) {
            let bytes = self.base_bytes + (calls - self.first_call) * TABLE_BYTES_PER_CALL;
            self.exhausted.set(self.shared.budget.poll(bytes).err());
            self.stopped.set(self.exhausted.get().is_some() || calls > self.last_call);
        }
        terminal
    }

    fn finish(&self, manager: &Manager, diagram: Diagram) -> Budgeted<Bdd> {
        self.exhausted.get().map_or_else(|| Ok(manager.own(diagram)), Err)
    }
}

impl Manager {
    pub(crate) fn new(levels: usize, budget: Rc<Budget>) -> Budgeted<Self> {
        let variables = RefCell::new(BddVariableSet::new_anonymous(0));
        let manager = Self(Rc::new(Shared { budget, variables, live_bytes: Cell::new(0), calls: Cell::new(0) }));
        manager.reserve(levels)?;
        Ok(manager)
    }

    /// Makes sure that the levels `0..levels` exist.
    pub(crate) fn reserve(&self, levels: usize) -> Budgeted<()> {
        if levels > MAX_LEVELS {
            return Err(Exhausted::Variables);
        }
        if levels > usize::from(self.width()) {
            self.0.variables.replace(BddVariableSet::new_anonymous(levels.next_multiple_of(64) as u16));
        }
        Ok(())
    }

    /// `levels` in the order that diagrams test them.
    pub(super) fn top_down(&self, levels: &Levels) -> Vec<Level> {
        levels.iter().collect()
    }

    fn width(&self) -> u16 {
        self.0.variables.borrow().num_vars()
    }

    pub(crate) fn budget(&self) -> &Budget {
        &self.0.budget
    }

    /// Whether work may go on, asked outside any operation.
    pub(crate) fn poll(&self) -> Budgeted<()> {
        self.0.budget.poll(self.0.live_bytes.get())
    }

    pub(crate) fn constant(&self, value: bool) -> Bdd {
        let variables = self.0.variables.borrow();
        self.own(if value { variables.mk_true() } else { variables.mk_false() })
    }

    pub(crate) fn literal(&self, level: Level, value: bool) -> Bdd {
        self.own(self.0.variables.borrow().mk_literal(BddVariable::from_index(level), value))
    }

    fn own(&self, diagram: Diagram) -> Bdd {
        self.0.live_bytes.set(self.0.live_bytes.get() + diagram.size() as u64 * NODE_BYTES);
        Bdd(Rc::new(Owned { diagram, manager: self.clone() }))
    }
}

impl Bdd {
    fn diagram(&self) -> &Diagram {
        &self.0.diagram
    }

    /// A copy over all of the manager's levels, with each level moved to `target(level)`.
    fn relabelled(&self, target: impl Fn(Level) -> Level) -> Budgeted<Diagram> {
        let mut nodes = self.diagram().clone().to_nodes();
        for (index, node) in nodes.iter_mut().enumerate() {
            let level = if index < 2 { self.manager().width().into() } else { target(node.var.to_index()) };
            node.var = BddVariable::from_index(level);
        }
        Diagram::from_nodes(&nodes).map_err(|_| Exhausted::Variables)
    }

    /// The library combines only diagrams over equally many levels, and levels may have been added since this one was made.
    fn operand(&self) -> Budgeted<Cow<'_, Diagram>> {
        let current = self.diagram().num_vars() == self.manager().width();
        Ok(if current { Cow::Borrowed(self.diagram()) } else { Cow::Owned(self.relabelled(|level| level)?) })
    }

    pub(crate) fn manager(&self) -> &Manager {
        &self.0.manager
    }

    pub(crate) fn is_false(&self) -> bool {
        self.diagram().is_false()
    }

    pub(crate) fn is_true(&self) -> bool {
        self.diagram().is_true()
    }

    /// The number of nodes.
    pub(crate) fn size(&self) -> usize {
        self.diagram().size()
    }

    pub(crate) fn not(&self) -> Bdd {
        self.manager().own(self.diagram().not())
    }

    pub(crate) fn apply(&self, connective: Connective, other: &Bdd) -> Budgeted<Bdd> {
        let meter = Meter::start(self.manager(), self.size().max(other.size()))?;
        if let Some(result) = self.with_constant(connective, other) {
            return Ok(result);
        }
        let (left, right): (&Diagram, &Diagram) = (&*self.operand()?, &*other.operand()?);
        let diagram = match connective {
            Connective::And => Diagram::binary_op(left, right, |l, r| meter.answer(op_function::and(l, r))),
            Connective::Or => Diagram::binary_op(left, right, |l, r| meter.answer(op_function::or(l, r))),
            Connective::Xor => Diagram::binary_op(left, right, |l, r| meter.answer(op_function::xor(l, r))),
            Connective::Iff => Diagram::binary_op(left, right, |l, r| meter.answer(op_function::iff(l, r))),
            Connective::AndNot => Diagram::binary_op(left, right, |l, r| meter.answer(op_function::and_not(l, r))),
        };
        meter.finish(self.manager(), diagram)
    }

    /// The result when an operand is constant, where the library would copy the other node by node.
    fn with_constant(&self, connective: Connective, other: &Bdd) -> Option<Bdd> {
        let (constant, rest) = match (self.diagram().as_bool(), other.diagram().as_bool()) {
            (_, Some(right)) if connective == Connective::AndNot => {
                return Some(if right { other.not() } else { self.clone() });
            }
            (Some(left), _) => (left, other),
            (_, Some(right)) => (right, self),
            _ => return None,
        };
        Some(match (connective, constant) {
            (Connective::And | Connective::Iff, true) | (Connective::Or | Connective::Xor, false) => rest.clone(),
            (Connective::Xor | Connective::AndNot, true) | (Connective::Iff, false) => rest.not(),
            (Connective::And | Connective::AndNot, false) | (Connective::Or, true) => self.manager().constant(constant),
        })
    }

    /// `∃ levels . self ∧ other`, without building the conjunction.
    pub(crate) fn and_exists(&self, other: &Bdd, levels: &Levels) -> Budgeted<Bdd> {
        if levels.is_empty() || self.is_false() || other.is_false() {
            return self.and(other);
        }
        self.metered_and_exists(other, levels, &Meter::start(self.manager(), self.size().max(other.size()))?)
    }

    /// As `and_exists`, but gives up after roughly `effort` subproblems.
    pub(crate) fn try_and_exists(&self, other: &Bdd, levels: &Levels, effort: u64) -> Budgeted<Option<Bdd>> {
        let mut meter = Meter::start(self.manager(), self.size().max(other.size()))?;
        meter.last_call = meter.first_call + 4 * effort;
        let result = self.metered_and_exists(other, levels, &meter)?;
        Ok((!meter.stopped.get()).then_some(result))
    }

    fn metered_and_exists(&self, other: &Bdd, levels: &Levels, meter: &Meter) -> Budgeted<Bdd> {
        let diagram = Diagram::binary_op_nested(
            &*self.operand()?,
            &*other.operand()?,
            |variable| levels.contains(variable.to_index()),
            |l, r| meter.answer(op_function::and(l, r)),
            |l, r| meter.answer(op_function::or(l, r)),
        );
        meter.finish(self.manager(), diagram)
    }

    /// Moves each level to `target(level)`, which must keep the order of the support.
    pub(crate) fn rename(&self, target: impl Fn(Level) -> Level) -> Budgeted<Bdd> {
        Meter::start(self.manager(), self.size())?.finish(self.manager(), self.relabelled(target)?)
    }

    /// Whether both are the same function.
    pub(crate) fn equals(&self, other: &Bdd) -> Budgeted<bool> {
        // Equal functions have equally many nodes, but the library does not promise their order.
        Ok(self.size() == other.size() && (self.diagram() == other.diagram() || self.xor(other)?.is_false()))
    }

    /// The levels that the function depends on.
    pub(crate) fn support(&self) -> Levels {
        let diagram = self.diagram();
        diagram.pointers().skip(2).map(|node| diagram.var_of(node).to_index()).collect()
    }

    pub(super) fn branches(&self) -> Vec<Branch> {
        let diagram = self.diagram();
        let branch = |node: BddPointer| Branch {
            level: diagram.var_of(node).to_index(),
            low: diagram.low_link_of(node).to_index(),
            high: diagram.high_link_of(node).to_index(),
        };
        diagram.pointers().map(branch).collect()
    }

    /// The function's value where exactly the levels `high` are true.
    pub(crate) fn holds_at(&self, high: &Levels) -> bool {
        let diagram = self.diagram();
        let mut node = diagram.root_pointer();
        while !node.is_terminal() {
            node = if high.contains(diagram.var_of(node).to_index()) {
                diagram.high_link_of(node)
            } else {
                diagram.low_link_of(node)
            };
        }
        node.is_one()
    }

    /// The true levels of a satisfying assignment that agrees with `near` for as long as it can, if there is one.
    pub(crate) fn pick_near(&self, near: &Levels) -> Option<Levels> {
        let diagram = self.diagram();
        let mut node = diagram.root_pointer();
        let mut flipped: Vec<Level> = Vec::new();
        while !node.is_terminal() {
            let level = diagram.var_of(node).to_index();
            let mut links = [diagram.low_link_of(node), diagram.high_link_of(node)];
            links.rotate_left(near.contains(level).into());
            flipped.extend(links[0].is_zero().then_some(level));
            node = links[usize::from(links[0].is_zero())];
        }
        let flipped: Levels = flipped.into_iter().collect();
        node.is_one().then(|| near.minus(&flipped).union(&flipped.minus(near)))
    }
}
