//! The limits on an expansion, which are checked by running the loops alone, with nothing built.

use super::evaluate::{Expanded, Expander, fault};
use super::{MAX_AGENTS, MAX_VARIABLES};
use crate::syntax::ast::Loop;
use crate::syntax::visit::{Tree, Visit, Walk};
use crate::syntax::{Code, Span};

/// Counting the values that `where` rejects.
const MAX_RUNS: u64 = 4_000_000;
/// Names, numbers and operators. This many take over a gigabyte, and a browser has four.
const MAX_PARTS: u64 = 16_000_000;
/// Each has an entry in the report, which takes a kilobyte.
const MAX_FORMULAE: u64 = 100_000;
/// Operations on constants. A long `where` in a long loop would otherwise take minutes.
const MAX_STEPS: u64 = 100_000_000;
/// A longer name, or the text that a formula carries into the report, counts as several parts.
const LETTERS_IN_A_PART: usize = 64;

/// What loops have done so far.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub runs: u64,
    pub steps: u64,
    made: Size,
}

#[derive(Clone, Copy, Default)]
struct Size {
    parts: u64,
    agents: u64,
    variables: u64,
    formulae: u64,
}

impl Size {
    fn add(&mut self, each: Size, times: u64) {
        self.parts += each.parts * times;
        self.agents += each.agents * times;
        self.variables += each.variables * times;
        self.formulae += each.formulae * times;
    }
}

/// A loop, with what one run makes apart from the loops within it.
struct Nest<'a> {
    header: &'a Loop,
    size: Size,
    inner: Vec<Nest<'a>>,
}

/// The outermost loops of a tree.
fn nests<'a>(tree: Tree<'a, '_>) -> Vec<Nest<'a>> {
    let (mut outermost, mut open): (Vec<Nest>, Vec<Nest>) = Default::default();
    tree(&mut Walk(&mut |visit: Visit<'a>| {
        let start = open.first().map_or(0, |outer| outer.header.span.start);
        match (visit, open.last_mut()) {
            (Visit::Enter(header), _) => open.push(Nest { header, size: Size::default(), inner: Vec::new() }),
            (Visit::Leave, _) => {
                let closed = open.pop();
                open.last_mut().map_or(&mut outermost, |outer| &mut outer.inner).extend(closed);
            }
            (_, None) => {}
            (Visit::Agent, Some(nest)) => nest.size.agents += 1,
            (Visit::Declaration(_), Some(nest)) => nest.size.variables += 1,
            (Visit::Property(property), Some(nest)) => {
                nest.size.formulae += 1;
                nest.size.parts += ((property.span.end - start) / LETTERS_IN_A_PART) as u64;
            }
            (Visit::Name(name), Some(nest)) => nest.size.parts += name.text.len().div_ceil(LETTERS_IN_A_PART) as u64,
            (Visit::Expression(_) | Visit::Formula, Some(nest)) => nest.size.parts += 1,
        }
    }));
    outermost
}

impl Expander<'_> {
    pub fn refuse<T>(&mut self, span: Span, message: String) -> Expanded<T> {
        if std::mem::replace(&mut self.is_refused, true) {
            return Err(None);
        }
        fault(self.error(Code::TooLarge, span, message))
    }

    /// Blames `header` if a limit has been passed.
    pub fn within_limits(&mut self, header: &Loop) -> Expanded<()> {
        let Tally { runs, steps, made } = self.tally;
        let limit = match () {
            _ if runs > MAX_RUNS => "a file's loops may run 4,000,000 times in all",
            _ if made.agents > MAX_AGENTS as u64 => "a model may have at most 2,000 agents",
            _ if made.variables > MAX_VARIABLES as u64 => "a model may have at most 10,000 variables",
            _ if made.formulae > MAX_FORMULAE => "a file's loops may make 100,000 formulae",
            _ if made.parts > MAX_PARTS => "a file's loops may make 16,000,000 names, numbers and operators",
            _ if steps > MAX_STEPS => "a file's loops may do 100,000,000 operations on constants",
            _ => return Ok(()),
        };
        self.refuse(header.span, format!("the loop over `{}` goes past a limit: {limit}", header.variable))
    }

    fn run(&mut self, nest: &Nest) -> Expanded<()> {
        let Nest { header, size, inner } = nest;
        if inner.is_empty() && header.condition.is_none() {
            let (low, high) = self.enter(header)?;
            self.tally.made.add(*size, if low <= high { high.abs_diff(low) + 1 } else { 0 });
            return self.within_limits(header);
        }
        self.each(std::slice::from_ref(header), &mut |this| {
            this.tally.made.add(*size, 1);
            this.run_all(inner)
        })
    }

    /// Stops only at a limit. Other mistakes are left for building to find, which also goes on after them.
    fn run_all(&mut self, nests: &[Nest]) -> Expanded<()> {
        nests
            .iter()
            .try_for_each(|nest| self.run(nest).or_else(|fault| if self.is_refused { Err(fault) } else { Ok(()) }))
    }

    /// How many parts the loops of `tree` make, unless they pass a limit.
    pub fn measure(&mut self, tree: Tree) -> Expanded<u64> {
        let (before, variables) = (self.tally, self.loop_variables.len());
        self.run_all(&nests(tree))?;
        self.loop_variables.truncate(variables);
        Ok(std::mem::replace(&mut self.tally, before).made.parts)
    }
}
