//! The names of a template, its constants, and the values that `--const` gives them.

use super::context::{Axis, Context, Family};
use super::plain::Scope;
use super::tree::{Name, Tree, row};
use crate::generate::tape::Draws;

/// The words that templates and recall add, which stay usable as names.
pub const NEW_WORDS: [&str; 8] = ["for", "all", "in", "any", "sum", "where", "Constants", "Recall"];

/// `usual`, with each replaced at that chance by one of `others`. All differ.
pub fn renamed<const N: usize>(draws: &mut Draws, usual: [&str; N], others: &[&str], percent: usize) -> [String; N] {
    let mut names = usual.map(str::to_owned);
    for place in 0..N {
        let other = draws.pick(others).to_owned();
        if draws.chance(percent) && !names.contains(&other) {
            names[place] = other;
        }
    }
    names
}

pub struct Constants {
    pub statements: Vec<Tree>,
    /// What `--const` sets.
    pub given: Vec<(String, i64)>,
    /// That of the rest of the file.
    pub context: Context,
}

impl Constants {
    /// A size from 1 to 3, and at times a constant of any sign, a derived one, and a family.
    pub fn new(draws: &mut Draws, [size, offset, derived, table]: &[String; 4], loop_variables: &[String]) -> Self {
        let context =
            Context { unbound: loop_variables.to_vec(), scopes: vec![Scope::default()], ..Context::default() };
        let mut constants = Self { statements: Vec::new(), given: Vec::new(), context };
        let sizes = [2, 2, 1, 3, 2, 3];
        let (written, given) = (draws.pick(&sizes), draws.chance(60).then(|| draws.pick(&sizes)));
        constants.define(size, written.into(), given);
        let n = Tree::constant(size);
        let axis = |low: Tree, high: Tree, size: Tree| Axis { low, high, size };
        let seats = axis(1.into(), n.clone(), n.clone());
        constants.context.axes = vec![
            seats.clone(),
            seats.clone(),
            axis(0.into(), n.clone().infix("-", 1), n.clone()),
            axis(n.clone(), n.clone().infix("+", 1), 2.into()),
            // The last may be empty.
            axis(2.into(), n.clone(), n.infix("-", 1)),
        ];
        if draws.chance(60) {
            let (written, given) = (draws.between(-1, 2), draws.chance(50).then(|| draws.between(-2, 2)));
            constants.define(offset, written.into(), given);
        }
        if draws.chance(60) {
            let value = constants.context.whole(draws, 2).infix("-", Tree::constant(size));
            constants.define(derived, value.noted("constant: derived"), draws.chance(15).then(|| draws.between(-1, 3)));
        }
        if draws.chance(40) {
            constants.define_family(draws, Family { stem: table.clone(), axes: vec![seats] });
        }
        constants
    }

    fn set(&mut self, name: String, written: i64, given: Option<i64>) {
        self.given.extend(given.map(|value| (name.clone(), value)));
        self.context.scopes[0].values.insert(name, given.unwrap_or(written));
    }

    fn define(&mut self, name: &str, value: Tree, given: Option<i64>) {
        self.set(name.to_owned(), self.context.scopes[0].whole(&value), given);
        self.statements.push(row![name, " = ", Tree::Literal(Box::new(value)), ";"]);
        self.context.constants.push(Family { stem: name.to_owned(), axes: Vec::new() });
    }

    /// Each member is a step on from the one before, so it follows when that one is given.
    fn define_family(&mut self, draws: &mut Draws, family: Family) {
        let (first, given) = (draws.between(-1, 1), draws.chance(30).then(|| draws.between(-1, 2)));
        let member = |index: Tree| Name { stem: family.stem.clone(), indices: vec![index] };
        self.set(format!("{}_0", family.stem), first, given);
        self.statements.push(row![member(0.into()), " = ", first, ";"]);

        let (loops, name, inner) = self.context.each(draws, &family);
        let mut value = inner.whole(draws, 1);
        if matches!(name.indices[..], [Tree::Constant(_)]) && !loops.is_empty() {
            let before = Tree::Constant(member(name.indices[0].clone().infix("-", 1)));
            value = before.infix("+", value).noted("constant: from the one before");
        }
        for mut scope in inner.scopes {
            scope.values.extend(self.context.scopes[0].values.clone());
            self.set(scope.name(&name), scope.whole(&value), None);
        }
        self.statements.push(row![name, " = ", Tree::Literal(Box::new(value)), ";"].repeated(loops, "Constants"));
        self.context.constants.push(family);
    }
}
