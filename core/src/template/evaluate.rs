//! Constant expressions, and running loops.

use std::borrow::Cow;
use std::collections::HashSet;
use std::rc::Rc;

use indexmap::IndexMap;

use super::Constants;
use super::measure::Tally;
use super::number::Number;
use crate::syntax::ast::{Arithmetic, Expression, ExpressionKind as Node, Indices, Join, Loop, Name};
use crate::syntax::{Code, Copies, Problem, Span};

/// Why a part cannot be expanded; `None` when that only follows from another mistake.
pub(super) type Fault = Option<Box<Problem>>;
pub(super) type Expanded<T> = Result<T, Fault>;

pub(super) fn fault<T>(problem: Problem) -> Expanded<T> {
    Err(Some(Box::new(problem)))
}

/// A loop variable and its present value.
pub(super) struct Binding {
    pub variable: Rc<str>,
    pub value: i64,
    /// Recorded only once something is built or blamed in it.
    copy: Option<usize>,
}

pub(super) struct Expander<'a> {
    pub text: &'a str,
    pub constants: Cow<'a, Constants>,
    /// Names that may have been declared in text with a mistake.
    pub unparsed: &'a HashSet<String>,
    /// The enclosing loops, outermost first.
    pub bound: Vec<Binding>,
    /// The variable of every loop so far, where it was first met.
    pub loop_variables: IndexMap<String, Span>,
    pub copies: Copies,
    pub tally: Tally,
    pub last_entry: (Span, String),
    pub problems: Vec<Problem>,
    pub has_failed: bool,
    /// Whether a limit was passed, after which nothing more is tried.
    pub is_refused: bool,
    /// Whether a template has been met since this was last cleared.
    pub has_changed: bool,
}

impl<'a> Expander<'a> {
    pub fn new(text: &'a str, constants: Cow<'a, Constants>, unparsed: &'a HashSet<String>) -> Self {
        Self {
            text,
            constants,
            unparsed,
            bound: Vec::new(),
            loop_variables: IndexMap::new(),
            copies: Copies::default(),
            tally: Tally::default(),
            last_entry: Default::default(),
            problems: Vec::new(),
            has_failed: false,
            is_refused: false,
            has_changed: false,
        }
    }

    /// Records a fault, so that expanding can go on to find more.
    pub fn note<T>(&mut self, result: Expanded<T>) -> Option<T> {
        let record = |fault: Fault| {
            self.has_failed = true;
            self.problems.extend(fault.map(|problem| *problem));
        };
        result.map_err(record).ok()
    }

    /// `span`, in the present copy.
    pub fn here(&mut self, span: Span) -> Span {
        let mut copy: usize = 0;
        for binding in &mut self.bound {
            copy = *binding.copy.get_or_insert_with(|| self.copies.add(copy, &binding.variable, binding.value));
        }
        Span { copy, ..span }
    }

    pub fn error(&mut self, code: Code, span: Span, message: impl Into<String>) -> Problem {
        Problem::error(code, self.here(span), message)
    }

    /// In the plain spelling.
    pub fn name(&mut self, name: &Name) -> Expanded<Name> {
        let text = self.spelling(name)?;
        let indices = name.indices.as_ref().map(|indices| {
            Box::new(Indices { stem: Name::new(&name.text, self.here(indices.stem.span)), values: Vec::new() })
        });
        Ok(Name { text, span: self.here(name.span), indices })
    }

    fn spelling(&mut self, name: &Name) -> Expanded<String> {
        let mut text = name.text.clone();
        for index in name.indices.iter().flat_map(|indices| &indices.values) {
            self.has_changed = true;
            let value = self.whole(index, "an index")?;
            if value < 0 {
                let problem = self.error(
                    Code::ConstantValue,
                    index.span,
                    format!("an index cannot be negative, and this is {value}"),
                );
                return fault(problem.help("`%` wraps round, and `where` leaves values out of a loop"));
            }
            text.push('_');
            text += &value.to_string();
        }
        Ok(text)
    }

    /// The value of the loop variable or constant that is spelt `name`.
    pub fn lookup(&self, name: &str) -> Option<i64> {
        let binding = self.bound.iter().rev().find(|binding| *binding.variable == *name);
        binding.map(|binding| binding.value).or_else(|| self.constants.value(name))
    }

    /// The error for a loop's variable that is used beyond that loop, if `name` is one.
    pub fn out_of_reach(&mut self, name: &str, span: Span) -> Option<Problem> {
        self.loop_variables.contains_key(name).then(|| {
            self.error(Code::UnknownName, span, format!("`{name}` is used outside its loop")).help(
                "`all` and `any` bind as tightly as `!`, and `sum` as a minus sign, so put parentheses round a longer body",
            )
        })
    }

    fn named_number(&mut self, name: &Name) -> Expanded<i64> {
        // Most have no indices, and a `where` may read them millions of times.
        let spelt = if name.indices.is_some() { Some(self.spelling(name)?) } else { None };
        let spelt = spelt.as_ref().unwrap_or(&name.text);
        if let Some(value) = self.lookup(spelt) {
            return Ok(value);
        }
        if self.unparsed.contains(&name.text) || self.constants.faulty.contains(&name.text) {
            return Err(None);
        }
        let miscased = self.constants.names().find(|other| other.eq_ignore_ascii_case(spelt)).map(str::to_owned);
        if let Some(meant) = miscased {
            let problem = self.error(Code::NotConstant, name.span, format!("there is no constant `{spelt}`"));
            return fault(problem.help(format!("did you mean `{meant}`?")).fix(name.span, meant).recurring());
        }
        fault(self.out_of_reach(spelt, name.span).unwrap_or_else(|| {
            self.error(Code::NotConstant, name.span, format!("`{spelt}` is not a constant or a loop variable"))
                .help("this must be known before the model runs; declare a constant first, as in `Constants n = 3; end Constants`")
                .recurring()
        }))
    }

    fn apply(&mut self, left: Number, op: Arithmetic, right: Number, span: Span) -> Expanded<Number> {
        left.apply(op, right).map_or_else(|| fault(self.error(Code::TooLarge, span, "this number is too large")), Ok)
    }

    pub fn number(&mut self, expression: &Expression) -> Expanded<Number> {
        self.tally.steps += 1;
        let span = expression.span;
        match &expression.kind {
            Node::Integer(value) | Node::Computed(value) => Ok((*value).into()),
            Node::Name(name) => self.named_number(name).map(Number::from),
            Node::Negate(operand) => {
                let operand = self.number(operand)?;
                self.apply(0.into(), Arithmetic::Subtract, operand, span)
            }
            Node::Arithmetic(first, more) => {
                let mut value = self.number(first)?;
                for (op, term) in more {
                    let term = self.number(term)?;
                    value = self.apply(value, *op, term, span)?;
                }
                Ok(value)
            }
            Node::Remainder(dividend, divisor) => {
                match (self.whole(dividend, "an operand of `%`")?, self.whole(divisor, "an operand of `%`")?) {
                    (dividend, divisor @ 1..) => Ok(dividend.rem_euclid(divisor).into()),
                    (_, value) => {
                        let message = format!("the divisor of `%` must be positive, and this is {value}");
                        fault(self.error(Code::ConstantValue, divisor.span, message))
                    }
                }
            }
            Node::Loop(Join::Sum, loops, term) => {
                let mut sum: Number = 0.into();
                self.each(loops, &mut |this| {
                    let term = this.number(term)?;
                    this.apply(sum, Arithmetic::Add, term, span).map(|more| sum = more)
                })?;
                Ok(sum)
            }
            _ => fault(
                self.error(Code::NotConstant, span, "expected a constant expression")
                    .help("it is made of numbers, constants and loop variables, with `+`, `-`, `*`, `/` and `%`"),
            ),
        }
    }

    /// `what` is what the expression is, for an error.
    pub fn whole(&mut self, expression: &Expression, what: &str) -> Expanded<i64> {
        let number = self.number(expression)?;
        number.whole().map_or_else(
            || {
                let problem = self.error(
                    Code::ConstantValue,
                    expression.span,
                    format!("{what} must be a whole number, and this is {number}"),
                );
                fault(problem.help("division is exact; to round `a / b` down, write `(a - a % b) / b`"))
            },
            Ok,
        )
    }

    /// `value`, if a literal could have it.
    pub fn within_bounds(&mut self, value: i64, span: Span) -> Expanded<i64> {
        if i32::try_from(value).is_ok() {
            return Ok(value);
        }
        let problem = self.error(Code::TooLarge, span, format!("the number {value} is too large"));
        fault(problem.help(format!("numbers run from {} to {}", i32::MIN, i32::MAX)))
    }

    /// What follows `where`. `and` and `or` stop at the term that settles them, so one may guard the next.
    fn holds(&mut self, condition: &Expression) -> Expanded<bool> {
        self.tally.steps += 1;
        match &condition.kind {
            Node::Boolean(value) => Ok(*value),
            Node::Not(condition) => Ok(!self.holds(condition)?),
            Node::Compare(op, left, right) => Ok(self.number(left)?.compare(*op, self.number(right)?)),
            Node::And(terms) | Node::Or(terms) => {
                let settling = matches!(condition.kind, Node::Or(_));
                for term in terms {
                    if self.holds(term)? == settling {
                        return Ok(settling);
                    }
                }
                Ok(!settling)
            }
            Node::Loop(join @ (Join::All | Join::Any), loops, body) => {
                let (settling, mut is_settled) = (*join == Join::Any, false);
                self.each(loops, &mut |this| {
                    is_settled = is_settled || this.holds(body)? == settling;
                    Ok(())
                })?;
                Ok(is_settled == settling)
            }
            _ => fault(self.error(
                Code::NotConstant,
                condition.span,
                "expected a comparison of constant expressions, such as `j <> i`",
            )),
        }
    }

    /// The first and last value of a loop that is about to run. All its runs are counted at once.
    pub fn enter(&mut self, header: &Loop) -> Expanded<(i64, i64)> {
        self.has_changed = true;
        self.declare(&header.variable)?;
        let (low, high) = (self.whole(&header.low, "a bound")?, self.whole(&header.high, "a bound")?);
        if low <= high {
            self.tally.runs = self.tally.runs.saturating_add(high.abs_diff(low)).saturating_add(1);
            self.within_limits(header)?;
            self.within_bounds(low, header.low.span)?;
            self.within_bounds(high, header.high.span)?;
        }
        Ok((low, high))
    }

    /// Runs `body` for each value of `loops`, and stops at its first fault.
    pub fn each(&mut self, loops: &[Loop], body: &mut dyn FnMut(&mut Self) -> Expanded<()>) -> Expanded<()> {
        let Some((header, inner)) = loops.split_first() else { return body(self) };
        let (low, high) = self.enter(header)?;
        let variable: Rc<str> = header.variable.text.as_str().into();
        for value in low..=high {
            self.bound.push(Binding { variable: Rc::clone(&variable), value, copy: None });
            let is_wanted = header.condition.as_ref().map_or(Ok(true), |condition| self.holds(condition));
            let outcome = is_wanted.and_then(|is_wanted| if is_wanted { self.each(inner, body) } else { Ok(()) });
            self.bound.pop();
            outcome?;
            self.within_limits(header)?;
        }
        Ok(())
    }
}
