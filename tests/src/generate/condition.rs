//! Well-typed conditions and values over the variables that one place may mention.

use super::signature::{Signature, Type, Variable};
use super::tape::Draws;
use super::text::{Level, Parentheses, Text};

const OPERATORS: [(&str, Level); 4] =
    [("+", Level::Sum), ("-", Level::Sum), ("*", Level::Product), ("/", Level::Product)];

pub struct Place<'a> {
    signature: &'a Signature,
    /// `None` outside the agents.
    agent: Option<usize>,
    visible: Vec<&'a Variable>,
    parentheses: Parentheses,
}

impl<'a> Place<'a> {
    pub fn new(signature: &'a Signature, agent: Option<usize>) -> Self {
        let sees = |v: &&Variable| {
            agent
                .is_none_or(|i| v.owner == i || v.obsvar || v.observers.contains(&i) || signature.older && v.owner == 0)
        };
        let visible = signature.variables.iter().filter(sees).collect();
        Self { signature, agent, visible, parentheses: signature.style.parentheses }
    }

    pub fn name(&self, variable: &Variable) -> Text {
        if self.agent == Some(variable.owner) {
            Text::atom(&variable.name)
        } else {
            Text::atom(format!("{}.{}", self.signature.agents[variable.owner], variable.name))
        }
    }

    pub fn condition(&self, draws: &mut Draws, depth: usize) -> Text {
        self.combine(draws, depth, &|draws| {
            let lone = draws.chance(5).then(|| self.variable(draws, |kind| *kind == Type::Boolean)).flatten();
            lone.unwrap_or_else(|| self.comparison(draws))
        })
    }

    /// The condition of an evolution line, which mostly turns on an action.
    pub fn trigger(&self, draws: &mut Draws) -> Text {
        let mixed = |draws: &mut Draws| if draws.chance(60) { self.action_test(draws) } else { self.comparison(draws) };
        match draws.weighted(&[(3, 0), (3, 1), (1, 2), (4, 3), (2, 4)]) {
            0 => self.action_test(draws),
            1 => self.and(self.action_test(draws), self.condition(draws, 0)),
            2 => self.condition(draws, 1),
            3 => self.guess(draws),
            _ => self.combine(draws, 2, &mixed),
        }
    }

    pub fn and(&self, left: Text, right: Text) -> Text {
        self.parentheses.infix(left, "and", Level::And, right)
    }

    pub fn compare(&self, left: Text, operator: &str, right: Text) -> Text {
        self.parentheses.infix(left, operator, Level::Comparison, right)
    }

    fn combine(&self, draws: &mut Draws, depth: usize, atom: &dyn Fn(&mut Draws) -> Text) -> Text {
        if depth == 0 || !draws.chance(45) {
            return atom(draws);
        }
        let first = self.combine(draws, depth - 1, atom);
        match draws.below(3) {
            0 => self.parentheses.prefix("!", Level::Prefix, first),
            1 => self.and(first, self.combine(draws, depth - 1, atom)),
            _ => self.parentheses.infix(first, "or", Level::Or, self.combine(draws, depth - 1, atom)),
        }
    }

    /// Holds when an agent's action matches a fact that it may not see, which is where uniformity matters.
    fn guess(&self, draws: &mut Draws) -> Text {
        let actor = 1 + draws.below(self.signature.agents.len() - 1);
        let (action, fact) = (self.action_of(draws, actor), self.comparison(draws));
        let not = |text: &Text| self.parentheses.prefix("!", Level::Prefix, text.clone());
        let neither = self.and(not(&action), not(&fact));
        self.parentheses.infix(self.and(action, fact), "or", Level::Or, neither)
    }

    pub fn action_test(&self, draws: &mut Draws) -> Text {
        let actions = &self.signature.actions;
        let actor = draws.pick(&(0..actions.len()).filter(|&i| !actions[i].is_empty()).collect::<Vec<_>>());
        self.action_of(draws, actor)
    }

    fn action_of(&self, draws: &mut Draws, actor: usize) -> Text {
        let Signature { agents, actions, .. } = self.signature;
        let action = if self.agent == Some(actor) { "Action".to_owned() } else { format!("{}.Action", agents[actor]) };
        self.compare(Text::atom(action), "=", Text::atom(draws.pick(&actions[actor])))
    }

    pub fn comparison(&self, draws: &mut Draws) -> Text {
        let order = ["=", "<", "<=", ">", ">=", "<>", "=", "!="];
        if self.visible.is_empty() {
            return self.compare(self.number(draws, 1), draws.pick(&order), self.number(draws, 0));
        }
        let variable = draws.pick(&self.visible);
        let (name, kind) = (self.name(variable), &variable.kind);
        let value = Some(constant(draws, kind)).filter(|value| !self.hides(&value.text));
        let (left, right) = match (draws.weighted(&[(10, 0), (1, 1), (4, 2), (5, 3), (1, 4)]), kind, value) {
            (0, _, Some(value)) => (name, value),
            (1, _, Some(value)) => (value, name),
            (4, Type::Range(..), _) => {
                let other = self.number(draws, 0);
                (self.unbounded(draws, name), self.unbounded(draws, other))
            }
            (2, ..) | (_, Type::Enumeration(_), _) => {
                (name, self.variable(draws, |other| comparable(kind, other)).unwrap())
            }
            (_, Type::Boolean, _) => (self.bits(draws, 2), self.bits(draws, 1)),
            (_, Type::Range(..), _) => (self.arithmetic(draws, name, 1), self.number(draws, 1)),
        };
        let operators = if matches!(kind, Type::Range(..)) { &order[..] } else { &["=", "=", "=", "<>", "!="] };
        self.compare(left, draws.pick(operators), right)
    }

    /// Whether this name of a value would be read here as a variable.
    fn hides(&self, value: &str) -> bool {
        self.visible.iter().any(|variable| self.agent == Some(variable.owner) && variable.name == value)
    }

    /// `dividend` over what is often zero, at times with more terms, since infinities have rules of their own.
    fn unbounded(&self, draws: &mut Draws, dividend: Text) -> Text {
        let divisor = if draws.chance(30) { self.number(draws, 0) } else { Text::atom(0) };
        let quotient = self.parentheses.infix(dividend, "/", Level::Product, divisor);
        // With infinities even a sum depends on the order of its terms.
        (0..draws.pick(&[0, 0, 0, 1, 2, 2, 3])).fold(quotient, |left, _| {
            let ((operator, level), other) =
                (draws.pick(&[&OPERATORS[..2], &OPERATORS].concat()), self.number(draws, 0));
            let over_zero = self.parentheses.infix(other.clone(), "/", Level::Product, Text::atom(0));
            self.parentheses.infix(left, operator, level, if draws.chance(55) { over_zero } else { other })
        })
    }

    pub fn variable(&self, draws: &mut Draws, fits: impl Fn(&Type) -> bool) -> Option<Text> {
        let fitting: Vec<&Variable> = self.visible.iter().copied().filter(|variable| fits(&variable.kind)).collect();
        (!fitting.is_empty()).then(|| self.name(draws.pick(&fitting)))
    }

    pub fn bits(&self, draws: &mut Draws, depth: usize) -> Text {
        if depth == 0 || !draws.chance(65) {
            let variable = draws.chance(85).then(|| self.variable(draws, |kind| *kind == Type::Boolean)).flatten();
            return variable.unwrap_or_else(|| constant(draws, &Type::Boolean));
        }
        let first = self.bits(draws, depth - 1);
        match draws.pick(&[("~", Level::Complement), ("&", Level::BitAnd), ("|", Level::BitOr), ("^", Level::BitOr)]) {
            ("~", level) => self.parentheses.prefix("~", level, first),
            (operator, level) => self.parentheses.infix(first, operator, level, self.bits(draws, depth - 1)),
        }
    }

    pub fn number(&self, draws: &mut Draws, depth: usize) -> Text {
        let variable = draws.chance(55).then(|| self.variable(draws, |kind| matches!(kind, Type::Range(..)))).flatten();
        let first = match variable {
            Some(name) if draws.chance(12) => Text::atom(format!("-{}", name.text)),
            Some(name) => name,
            None => Text::atom(draws.pick(&[1, 0, 2, 1, 0, 2, 3, -1, -2, 7])),
        };
        if depth > 0 && draws.chance(45) { self.arithmetic(draws, first, depth - 1) } else { first }
    }

    /// `first` under at least one operator.
    pub fn arithmetic(&self, draws: &mut Draws, first: Text, depth: usize) -> Text {
        let (operator, level) = draws.pick(&OPERATORS);
        let second = self.number(draws, depth);
        let (left, right) = if draws.chance(35) { (second, first) } else { (first, second) };
        let result = self.parentheses.infix(left, operator, level, right);
        if depth > 0 && draws.chance(35) { self.arithmetic(draws, result, depth - 1) } else { result }
    }
}

pub fn constant(draws: &mut Draws, kind: &Type) -> Text {
    match kind {
        Type::Boolean => Text::atom(draws.chance(50)),
        Type::Enumeration(values) => Text::atom(draws.pick(values)),
        Type::Range(low, high) => Text::atom(draws.between(*low, *high)),
    }
}

pub fn includes(values: &[String], others: &[String]) -> bool {
    others.iter().all(|value| values.contains(value))
}

fn comparable(kind: &Type, other: &Type) -> bool {
    match (kind, other) {
        (Type::Enumeration(a), Type::Enumeration(b)) => includes(a, b) || includes(b, a),
        (Type::Boolean, Type::Boolean) | (Type::Range(..), Type::Range(..)) => true,
        _ => false,
    }
}
