//! Well-typed conditions and values, with loops, over the variables that one place may mention.

use super::context::{Axis, Context, ORDER};
use super::signature::{Signature, Type, Variable};
use super::tree::{Fold, Loops, Tree, row};
use crate::generate::tape::Draws;

#[derive(Clone)]
pub struct Place<'a> {
    pub signature: &'a Signature,
    pub context: Context,
    /// `None` outside the agents.
    pub role: Option<usize>,
    pub lobsvars: Vec<Tree>,
}

impl<'a> Place<'a> {
    pub fn outside(signature: &'a Signature) -> Self {
        Self { signature, context: signature.constants.context.clone(), role: None, lobsvars: Vec::new() }
    }

    pub fn within(&self, context: Context) -> Self {
        Self { context, ..self.clone() }
    }

    pub fn loops(&self, draws: &mut Draws, percent: usize) -> (Loops, Self) {
        let (loops, context) = self.context.loops(draws, percent);
        (loops, self.within(context))
    }

    /// A variable that fits and that can be read here, unless the one drawn is hidden from some copy of the agent.
    pub fn variable(&self, draws: &mut Draws, fits: impl Fn(&Type) -> bool) -> Option<(Tree, &'a Variable)> {
        let Self { signature, context, .. } = self;
        let owners = signature.roles.iter().enumerate().filter(|(owner, role)| {
            self.role.is_none_or(|own| *owner == own || *owner == 0) && context.can_name(&role.family)
        });
        let variables = owners.flat_map(|(owner, role)| role.variables.iter().map(move |variable| (owner, variable)));
        let fitting: Vec<_> = variables.filter(|(_, own)| fits(&own.kind) && context.can_name(&own.family)).collect();
        let (owner, variable) = (!fitting.is_empty()).then(|| draws.pick(&fitting))?;
        let name = context.member(draws, &variable.family);
        if self.role == Some(owner) {
            return Some((name.into(), variable));
        }
        let is_observed =
            context.always(|scope| self.lobsvars.iter().any(|item| scope.copies(item).contains(&scope.name(&name))));
        let agent = context.member(draws, &signature.roles[owner].family);
        (self.role.is_none() || variable.obsvar || is_observed).then(|| (row![agent, ".", name], variable))
    }

    /// A value that every variable of this type has.
    pub fn value(&self, draws: &mut Draws, kind: &Type) -> Tree {
        match kind {
            Type::Boolean => draws.pick(&["false", "true"]).into(),
            Type::Enumeration => self.context.any_name(draws, &self.signature.values).into(),
            Type::Range(axis) => Tree::Literal(Box::new(self.context.along(draws, axis))),
        }
    }

    /// Arithmetic on constants that comes to a value just outside the range.
    pub fn beyond(&self, draws: &mut Draws, axis: &Axis) -> Tree {
        if draws.chance(50) { axis.low.clone().infix("-", 1) } else { axis.high.clone().infix("+", 1) }
    }

    /// `tests_actions` in an evolution line.
    pub fn condition(&self, draws: &mut Draws, depth: usize, tests_actions: bool) -> Tree {
        if depth == 0 || !draws.chance(65) {
            return if tests_actions && !draws.chance(35) { self.action_test(draws) } else { self.comparison(draws) };
        }
        let operand = |place: &Self, draws: &mut Draws| place.condition(draws, depth - 1, tests_actions);
        match draws.pick(&["loop", "and", "or", "loop", "!"]) {
            "!" => operand(self, draws).under("!"),
            "loop" => {
                let (loops, inner) = self.loops(draws, 100);
                operand(&inner, draws).folded(draws.pick(&[Fold::Any, Fold::All]), loops, "a condition")
            }
            operator => operand(self, draws).infix(operator, operand(self, draws)),
        }
    }

    fn action_test(&self, draws: &mut Draws) -> Tree {
        let actor = draws.below(self.signature.roles.len());
        let actor = if self.context.can_name(&self.signature.roles[actor].family) { actor } else { 1 };
        let role = &self.signature.roles[actor];
        let action = match self.role == Some(actor) && (actor == 0 || !draws.chance(30)) {
            true => "Action".into(),
            false => row![self.context.member(draws, &role.family), ".Action"],
        };
        action.infix("=", self.context.any_name(draws, &role.actions))
    }

    pub fn comparison(&self, draws: &mut Draws) -> Tree {
        let drawn = (0..4).find_map(|_| self.variable(draws, |_| true));
        let Some((name, variable)) = drawn.filter(|_| self.signature.modest || !draws.chance(8)) else {
            return self.context.whole(draws, 1).infix(draws.pick(&ORDER), self.number(draws, 1));
        };
        let Type::Range(axis) = &variable.kind else {
            return name.infix(draws.pick(&["=", "=", "<>"]), self.like(draws, &variable.kind));
        };
        let (left, right) = match draws.weighted(&[(6, 0), (2, 1), (2, 2), (3, 3), (2, 4)]) {
            0 => (name, self.value(draws, &variable.kind)),
            1 => (name, self.beyond(draws, axis).noted("out of range by arithmetic: compared")),
            2 if !self.signature.modest => (self.context.whole(draws, 2), name),
            3 => (self.sum(draws, 1), self.arithmetic(draws, name, 0)),
            _ => (self.arithmetic(draws, name, 1), self.number(draws, 1)),
        };
        left.infix(draws.pick(&ORDER), right)
    }

    /// A Boolean or a value of the enumeration, at times from a variable.
    pub fn like(&self, draws: &mut Draws, kind: &Type) -> Tree {
        let same = |other: &Type| std::mem::discriminant(other) == std::mem::discriminant(kind);
        match draws.chance(30).then(|| self.variable(draws, same)).flatten() {
            Some((name, _)) if matches!(kind, Type::Boolean) && draws.chance(40) => {
                name.infix(draws.pick(&["^", "&", "|"]), self.like(draws, kind))
            }
            Some((name, _)) => name,
            None => self.value(draws, kind),
        }
    }

    pub fn sum(&self, draws: &mut Draws, depth: usize) -> Tree {
        match self.loops(draws, 100) {
            (loops, _) if loops.is_empty() => self.number(draws, 0).infix("+", 1),
            (loops, inner) => inner.number(draws, depth).folded(Fold::Sum, loops, "a number"),
        }
    }

    fn number(&self, draws: &mut Draws, depth: usize) -> Tree {
        let variable = (!draws.chance(40)).then(|| self.variable(draws, |kind| matches!(kind, Type::Range(_))));
        let first = variable.flatten().map_or_else(|| self.context.whole(draws, 1), |(name, _)| name);
        match draws.weighted(&[(10, 0), (5, 1), (2, 2), (1, 3)]) {
            1 if depth > 0 => self.arithmetic(draws, first, depth - 1),
            2 if depth > 0 => self.sum(draws, depth - 1),
            3 if !self.signature.modest => Tree::Minus(Box::new(first)),
            _ => first,
        }
    }

    /// `first` under an operator. A quotient may be a fraction, or infinite.
    pub fn arithmetic(&self, draws: &mut Draws, first: Tree, depth: usize) -> Tree {
        let second = if draws.chance(15) { self.sum(draws, 0) } else { self.number(draws, depth) };
        let second = if draws.chance(12) { second.infix("/", self.context.term(draws)) } else { second };
        let (left, right) = if draws.chance(35) { (second, first) } else { (first, second) };
        left.infix(draws.pick(&["+", "-", "*", "/"]), right)
    }
}
