//! Constant expressions, loops and indices.
//!
//! A context knows every scope in which its part will be expanded, so it can draw freely and then mend what would be a
//! mistake in one of them. Inside a loop that runs no times nothing is a mistake.

use super::plain::Scope;
use super::tree::{Fold, Loop, Loops, Name, Tree};
use crate::generate::tape::Draws;

pub const ORDER: [&str; 6] = ["=", "<>", "<", "<=", ">", ">="];
/// No more loops are drawn inside so many, or around a part with so many copies. Declarations may add two.
const DEEPEST: usize = 4;
const MOST_COPIES: usize = 9;
const MOST_VALUES: i64 = 4;

/// The values that one index takes.
#[derive(Clone)]
pub struct Axis {
    pub low: Tree,
    pub high: Tree,
    pub size: Tree,
}

/// Names that differ only in their indices.
#[derive(Clone)]
pub struct Family {
    pub stem: String,
    pub axes: Vec<Axis>,
}

#[derive(Clone, Default)]
pub struct Context {
    pub constants: Vec<Family>,
    /// The axes that families have, so that loops often run along one.
    pub axes: Vec<Axis>,
    /// The names that loops may still bind.
    pub unbound: Vec<String>,
    /// The innermost last.
    pub bound: Vec<String>,
    pub scopes: Vec<Scope>,
}

impl Context {
    pub fn always(&self, holds: impl Fn(&Scope) -> bool) -> bool {
        self.scopes.iter().all(holds)
    }

    pub fn is_within(&self, tree: &Tree, low: &Tree, high: &Tree) -> bool {
        self.always(|scope| (scope.whole(low)..=scope.whole(high)).contains(&scope.whole(tree)))
    }

    pub fn can_name(&self, family: &Family) -> bool {
        family.axes.iter().all(|axis| self.always(|scope| scope.whole(&axis.size) > 0))
    }

    /// A loop variable, a constant or an integer.
    pub fn term(&self, draws: &mut Draws) -> Tree {
        match (draws.weighted(&[(5, 0), (2, 1), (3, 2), (2, 3)]), self.bound.last()) {
            (0, Some(innermost)) => Tree::constant(innermost),
            (1, Some(_)) => Tree::constant(&draws.pick(&self.bound)),
            (0..=2, _) if !self.constants.is_empty() => {
                // The first is the size, which is the one to use most.
                let count = if draws.chance(60) { self.constants.len() } else { 1 };
                Tree::Constant(self.any_name(draws, &self.constants[..count]))
            }
            _ => draws.pick(&[1, 0, 2, 3, -1]).into(),
        }
    }

    /// A constant expression with a whole value.
    pub fn whole(&self, draws: &mut Draws, depth: usize) -> Tree {
        if depth == 0 || !draws.chance(55) {
            return self.term(draws);
        }
        let first = self.whole(draws, depth - 1);
        match draws.pick(&["+", "-", "+", "*", "%", "/", "minus"]) {
            "minus" => Tree::Minus(Box::new(first)),
            "%" => first.infix("%", self.positive(draws)),
            "/" => {
                let divisor = self.positive(draws);
                match draws.below(3) {
                    0 => first.infix("/", divisor.clone()).infix("*", divisor),
                    1 => first.clone().infix("*", first.infix("+", 1)).infix("/", 2),
                    _ => first.clone().infix("/", 2).infix("+", first.infix("/", 2)),
                }
            }
            operator => first.infix(operator, self.whole(draws, depth - 1)),
        }
    }

    fn positive(&self, draws: &mut Draws) -> Tree {
        let term = self.term(draws);
        if self.always(|scope| scope.whole(&term) > 0) { term } else { draws.pick(&[2, 3]).into() }
    }

    /// A constant expression with a value on the axis.
    pub fn along(&self, draws: &mut Draws, axis: &Axis) -> Tree {
        let depth = draws.pick(&[0, 0, 0, 1, 2]);
        let drawn = self.whole(draws, depth);
        match draws.below(6) {
            _ if self.is_within(&drawn, &axis.low, &axis.high) => drawn,
            0 => axis.low.clone(),
            1 => axis.high.clone(),
            _ => drawn.infix("%", axis.size.clone()).infix("+", axis.low.clone()),
        }
    }

    /// A name of the family, in either spelling.
    pub fn member(&self, draws: &mut Draws, family: &Family) -> Name {
        let mut name = Name { stem: family.stem.clone(), indices: Vec::new() };
        for axis in &family.axes {
            let index = self.along(draws, axis);
            let first = self.scopes.first().map(|scope| scope.whole(&index));
            match first.filter(|&first| self.always(|scope| scope.whole(&index) == first)) {
                Some(value) if name.indices.is_empty() && draws.chance(30) => name.stem += &format!("_{value}"),
                _ => name.indices.push(index),
            }
        }
        name
    }

    /// The context inside a new loop, which is added to `loops`.
    fn enter(&self, draws: &mut Draws, loops: &mut Loops, low: Tree, high: Tree) -> Self {
        let mut inner = self.clone();
        let variable = inner.unbound.remove(draws.below(self.unbound.len().min(2)));
        inner.bound.push(variable.clone());
        loops.push(Loop { variable, low, high, filter: None, repeats_keyword: !draws.chance(40) });
        inner.scopes = self.runs(&loops[loops.len() - 1..]);
        inner
    }

    fn runs(&self, loops: &[Loop]) -> Vec<Scope> {
        self.scopes.iter().flat_map(|scope| scope.runs(loops)).collect()
    }

    /// With that chance, one loop or more; and the context inside them.
    pub fn loops(&self, draws: &mut Draws, percent: usize) -> (Loops, Self) {
        let mut loops = Loops::new();
        if !draws.chance(percent) || self.bound.len() >= DEEPEST || self.scopes.len() > MOST_COPIES {
            return (loops, self.clone());
        }
        let Axis { mut low, mut high, .. } = draws.pick(&self.axes);
        if draws.chance(30) {
            let drawn = self.whole(draws, 1);
            let (from, to) = if draws.chance(50) { (low.clone(), drawn) } else { (drawn, high.clone()) };
            if self.always(|scope| scope.whole(&to) - scope.whole(&from) < MOST_VALUES) {
                (low, high) = (from, to);
            }
        }
        let mut inner = self.enter(draws, &mut loops, low, high);
        if draws.chance(30) {
            loops[0].filter = Some(inner.filter(draws, 2));
            inner.scopes = self.runs(&loops);
        }
        let (more, inner) = inner.loops(draws, 15);
        ([loops, more].concat(), inner)
    }

    pub fn empty_loop(&self, draws: &mut Draws) -> (Loops, Self) {
        let mut loops = Loops::new();
        let inner = self.enter(draws, &mut loops, 1.into(), 0.into());
        (loops, inner)
    }

    fn filter(&self, draws: &mut Draws, depth: usize) -> Tree {
        if depth == 0 || !draws.chance(25) {
            let left = self.whole(draws, 1);
            let left = if draws.chance(10) { left.infix("/", 2) } else { left };
            let outer = Self { bound: self.bound[..self.bound.len() - 1].to_vec(), ..self.clone() };
            return left.infix(draws.pick(&[&["<>", "!="][..], &ORDER].concat()), outer.term(draws));
        }
        match draws.pick(&["and", "or", "!", "loop"]) {
            "!" => self.filter(draws, depth - 1).under("!"),
            "loop" => {
                let (loops, inner) = self.loops(draws, 100);
                inner.filter(draws, depth - 1).folded(draws.pick(&[Fold::All, Fold::Any]), loops, "in `where`")
            }
            operator => self.filter(draws, depth - 1).infix(operator, self.filter(draws, depth - 1)),
        }
    }

    /// Loops that give each name of the family once, that name, and the context inside them.
    pub fn each(&self, draws: &mut Draws, family: &Family) -> (Loops, Name, Self) {
        let (mut loops, mut indices, mut inner) = (Loops::new(), Vec::new(), self.clone());
        for Axis { low, high, size } in family.axes.iter().cloned() {
            let is_shifted = draws.chance(15);
            inner = match is_shifted {
                true => inner.enter(draws, &mut loops, 1.into(), size),
                false => inner.enter(draws, &mut loops, low, high.clone()),
            };
            let variable = Tree::constant(&loops[loops.len() - 1].variable);
            indices.push(if is_shifted { high.infix("-", variable).infix("+", 1) } else { variable });
        }
        if inner.scopes.len() == self.scopes.len() && draws.chance(40) {
            return (Loops::new(), self.member(draws, family), self.clone());
        }
        (loops, Name { stem: family.stem.clone(), indices }, inner)
    }

    /// The items of a list that has the whole of each family.
    pub fn every_name(&self, draws: &mut Draws, families: &[Family], what: &str) -> Tree {
        let item = |family| {
            let (loops, name, _) = self.each(draws, family);
            Tree::from(name).repeated(loops, what)
        };
        Tree::braces(families.iter().map(item).collect())
    }

    /// A name of any of the families, of which the first is never empty.
    pub fn any_name(&self, draws: &mut Draws, families: &[Family]) -> Name {
        let family = Some(draws.pick(families)).filter(|family| self.can_name(family));
        self.member(draws, family.as_ref().unwrap_or(&families[0]))
    }

    /// Items of a list, which may repeat a name or come to nothing.
    pub fn some_names(&self, draws: &mut Draws, families: &[Family], what: &str) -> Vec<Tree> {
        let count = draws.pick(&[1, 1, 2]);
        let item = |_| {
            let (loops, inner) = self.loops(draws, 45);
            Tree::from(inner.any_name(draws, families)).repeated(loops, what)
        };
        (0..count).map(item).collect()
    }

    /// As `some_names`, in braces and never empty.
    pub fn one_name_or_more(&self, draws: &mut Draws, families: &[Family], what: &str) -> Tree {
        let mut items = self.some_names(draws, families, what);
        if !self.always(|scope| items.iter().any(|item| !scope.copies(item).is_empty())) {
            items.push(self.any_name(draws, families).into());
        }
        Tree::braces(items)
    }
}
