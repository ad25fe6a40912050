//! A tree as plain ISPL, straight from the definition of templates, with every parenthesis and nothing simplified.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use num_rational::Rational64;

use super::tree::{Evolution, Fold, Loop, Name, Tree};
use crate::generate::text::Parentheses::All;
use crate::generate::text::{Level, Text};

/// The values of the constants and of the enclosing loops' variables.
#[derive(Clone, Default)]
pub struct Scope {
    pub values: BTreeMap<String, i64>,
    /// The forms met so far, in this scope and those made from it.
    pub forms: Rc<RefCell<BTreeSet<String>>>,
}

impl Scope {
    pub fn note(&self, form: &str, is_met: bool) {
        if is_met {
            self.forms.borrow_mut().insert(form.to_owned());
        }
    }

    /// A scope for each time that the innermost loop runs.
    pub fn runs(&self, loops: &[Loop]) -> Vec<Self> {
        let Some((Loop { variable, low, high, filter, .. }, inner)) = loops.split_first() else {
            return vec![self.clone()];
        };
        self.note("loop: nested", !inner.is_empty());
        self.note("loop: no values", self.whole(high) < self.whole(low));
        let mut runs = Vec::new();
        for value in self.whole(low)..=self.whole(high) {
            let mut scope = self.clone();
            scope.values.insert(variable.clone(), value);
            let is_kept = filter.as_ref().is_none_or(|filter| scope.holds(filter));
            self.note("loop: a value that `where` rejects", !is_kept);
            self.note("loop: a negative value", value < 0);
            runs.extend(if is_kept { scope.runs(inner) } else { Vec::new() });
        }
        runs
    }

    pub fn name(&self, name: &Name) -> String {
        self.note("name: several indices", name.indices.len() > 1);
        self.note("name: `x_1` for `x[1]`", name.stem.contains('_'));
        self.note("name: `x_1[2]`", name.stem.contains('_') && !name.indices.is_empty());
        name.indices.iter().fold(name.stem.clone(), |text, index| format!("{text}_{}", self.whole(index)))
    }

    pub fn whole(&self, tree: &Tree) -> i64 {
        let value = self.value(tree);
        assert!(value.is_integer());
        value.to_integer()
    }

    fn value(&self, tree: &Tree) -> Rational64 {
        match tree {
            Tree::Integer(value) => (*value).into(),
            Tree::Constant(name) => self.values[&self.name(name)].into(),
            Tree::Noted(form, tree) => {
                self.note(form, true);
                self.value(tree)
            }
            Tree::Minus(operand) => {
                self.note("constant expression: unary minus", true);
                -self.value(operand)
            }
            Tree::Infix(left, "+", _, right) => self.value(left) + self.value(right),
            Tree::Infix(left, "-", _, right) => self.value(left) - self.value(right),
            Tree::Infix(left, "*", _, right) => self.value(left) * self.value(right),
            Tree::Infix(left, "/", _, right) => {
                let quotient = self.value(left) / self.value(right);
                self.note("constant expression: a fraction on the way", !quotient.is_integer());
                quotient
            }
            Tree::Infix(left, "%", _, right) => {
                self.note("constant expression: %", true);
                self.note("constant expression: % of a negative", self.whole(left) < 0);
                self.whole(left).rem_euclid(self.whole(right)).into()
            }
            _ => panic!("not a constant expression"),
        }
    }

    /// Whether the condition of a `where` does.
    fn holds(&self, tree: &Tree) -> bool {
        match tree {
            Tree::Noted(form, tree) => {
                self.note(form, true);
                self.holds(tree)
            }
            Tree::Prefix(_, _, operand) => !self.holds(operand),
            Tree::Fold(Fold::All, loops, body) => self.runs(loops).iter().all(|scope| scope.holds(body)),
            Tree::Fold(Fold::Any, loops, body) => self.runs(loops).iter().any(|scope| scope.holds(body)),
            Tree::Infix(left, "and", _, right) => self.holds(left) && self.holds(right),
            Tree::Infix(left, "or", _, right) => self.holds(left) || self.holds(right),
            Tree::Infix(left, "=", _, right) => self.value(left) == self.value(right),
            Tree::Infix(left, "<>" | "!=", _, right) => self.value(left) != self.value(right),
            Tree::Infix(left, "<", _, right) => self.value(left) < self.value(right),
            Tree::Infix(left, "<=", _, right) => self.value(left) <= self.value(right),
            Tree::Infix(left, ">", _, right) => self.value(left) > self.value(right),
            Tree::Infix(left, ">=", _, right) => self.value(left) >= self.value(right),
            _ => panic!("not a condition about constants"),
        }
    }

    /// Each variable that is assigned, with its value.
    pub fn assignments(&self, tree: &Tree) -> Vec<(String, String)> {
        match tree {
            Tree::Noted(form, tree) => {
                self.note(form, true);
                self.assignments(tree)
            }
            Tree::Fold(_, loops, body) => self.runs(loops).iter().flat_map(|scope| scope.assignments(body)).collect(),
            Tree::Infix(left, "and", _, right) => [self.assignments(left), self.assignments(right)].concat(),
            Tree::Infix(target, _, _, value) => vec![(self.plain(target).text, self.plain(value).text)],
            _ => panic!("not an assignment"),
        }
    }

    fn evolution(&self, line: &Evolution) -> Option<String> {
        let mut assignments = self.assignments(&line.assignments);
        if assignments.is_empty() {
            self.note("no assignment left: SingleAssignment", line.single_assignment);
            self.note("no assignment left: MultiAssignment", !line.single_assignment);
            // Each variable chooses among its own lines, and this is none of them.
            if line.single_assignment {
                return None;
            }
            assignments.push((self.name(&line.variable), self.name(&line.variable)));
        }
        let assignments: Vec<String> = assignments.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        Some(format!("{} if {};", assignments.join(" and "), self.plain(&line.condition).text))
    }

    /// What an item of a list becomes.
    pub fn copies(&self, item: &Tree) -> Vec<String> {
        match item {
            Tree::For(loops, item) => {
                let runs = self.runs(loops);
                self.note("no copies: for", runs.is_empty());
                runs.iter().flat_map(|scope| scope.copies(item)).collect()
            }
            Tree::Noted(form, item) => {
                self.note(form, true);
                self.copies(item)
            }
            Tree::List(items, _) => items.iter().flat_map(|item| self.copies(item)).collect(),
            Tree::Evolution(line) => self.evolution(line).into_iter().collect(),
            _ => vec![self.plain(item).text],
        }
    }

    fn fold(&self, fold: Fold, loops: &[Loop], body: &Tree) -> Text {
        let runs = self.runs(loops);
        self.note(&format!("no copies: {}", fold.keyword()), runs.is_empty());
        let copies = runs.iter().map(|scope| scope.plain(body));
        let joined = |operator, level| move |left, right| All.infix(left, operator, level, right);
        match fold {
            Fold::All => copies.reduce(joined("and", Level::And)).unwrap_or(Text::atom(true)),
            Fold::Any => copies.reduce(joined("or", Level::Or)).unwrap_or(Text::atom(false)),
            Fold::Sum => copies.fold(arithmetic(0), joined("+", Level::Sum)),
        }
    }

    /// Arithmetic is left for the oracle to do, but for `%`, which plain ISPL lacks.
    pub fn plain(&self, tree: &Tree) -> Text {
        let open = |text: Text| Text { level: Level::Binder, ..text };
        match tree {
            Tree::Word(word) => Text::atom(word),
            Tree::Name(name) => Text::atom(self.name(name)),
            Tree::Integer(_) | Tree::Constant(_) => Text::atom(self.whole(tree)),
            Tree::Literal(tree) => Text::atom(self.whole(tree)),
            Tree::Infix(_, "%", ..) => arithmetic(self.whole(tree)),
            Tree::Noted(form, tree) => {
                self.note(form, true);
                self.plain(tree)
            }
            Tree::Minus(operand) => All.infix(Text::atom(0), "-", Level::Sum, self.plain(operand)),
            Tree::Prefix(operator, level, operand) => {
                All.prefix(&self.plain(operator).text, *level, self.plain(operand))
            }
            Tree::Infix(left, operator, level, right) => {
                All.infix(self.plain(left), operator, *level, self.plain(right))
            }
            Tree::Path(operator, operand) => {
                open(All.prefix(&format!("{operator} "), Level::Prefix, self.plain(operand)))
            }
            Tree::Until(left, right) => open(All.infix(self.plain(left), "U", Level::Prefix, self.plain(right))),
            Tree::Fold(fold, loops, body) => self.fold(*fold, loops, body),
            Tree::Row(parts) => Text::atom(parts.iter().map(|part| self.plain(part).text).collect::<String>()),
            Tree::List(_, between) => Text::atom(self.copies(tree).join(between)),
            Tree::For(..) | Tree::Evolution(_) => panic!("not in a list"),
        }
    }
}

/// Unlike a literal, this may lie outside the range of a variable that it meets.
fn arithmetic(value: i64) -> Text {
    All.infix(Text::atom(value), "+", Level::Sum, Text::atom(0))
}
