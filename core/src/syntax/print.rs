//! Formulae and expressions as ISPL, with enough parentheses that every reading of precedence agrees.

use std::fmt::{Display, Formatter, Result};

use super::ast::{
    Arithmetic, Bitwise, Coalition, Comparison, Expression, ExpressionKind, Formula, Join, List, Logic, Loop, Name,
    Reference,
};
use super::operator::{Form, Operator};
use super::pattern::Piece;
use super::{Argument, Span, Style};
use crate::report::TemporalOperator;

impl Display for Name {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(&self.text)?;
        self.indices.iter().flat_map(|indices| &indices.values).try_for_each(|index| write!(out, "[{index}]"))
    }
}

impl Display for Reference {
    fn fmt(&self, out: &mut Formatter) -> Result {
        self.agent.iter().try_for_each(|agent| write!(out, "{agent}."))?;
        self.name.fmt(out)
    }
}

impl Display for Comparison {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(match self {
            Self::Equal => "=",
            Self::NotEqual => "<>",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        })
    }
}

impl Logic {
    /// What a formula of it begins with, up to the formula itself.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Branching | Self::Strategy => "",
            Self::Ltl => "LTL ",
            Self::CtlStar => "CTL* ",
            Self::Mu => "MU ",
        }
    }
}

impl Display for Loop {
    fn fmt(&self, out: &mut Formatter) -> Result {
        write!(out, "({} in {}..{}", self.variable, self.low, self.high)?;
        self.condition.iter().try_for_each(|condition| write!(out, " where {condition}"))?;
        out.write_str(")")
    }
}

/// `word` and its loops, with a space after them; nothing if there are none.
pub fn loops_text(word: &str, loops: &[Loop]) -> String {
    loops.iter().map(|header| format!("{word} {header} ")).collect()
}

impl Join {
    pub fn word(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::Any => "any",
            Self::Sum => "sum",
        }
    }
}

impl Display for List<Name> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let items: Vec<String> =
            self.entries().map(|(loops, name)| format!("{}{name}", loops_text("for", loops))).collect();
        write!(out, "{{{}}}", items.join(", "))
    }
}

impl Display for Coalition {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Named(name) => name.fmt(out),
            Self::Listed(members, _) => members.fmt(out),
        }
    }
}

impl Display for Argument<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Atom(name)
            | Self::Agent(name)
            | Self::Fixpoint(name)
            | Self::Strategy(name)
            | Self::Followed(name) => name.fmt(out),
            Self::Group(group) | Self::AgentOrGroup(group) => group.fmt(out),
            Self::Condition(condition) => condition.fmt(out),
            Self::Loops(join, loops) => out.write_str(&loops_text(join.word(), loops)),
        }
    }
}

/// An operand, in parentheses unless it is a single word or the test says that it needs none.
struct Operand<'a>(&'a Expression, fn(&ExpressionKind) -> bool);

impl Display for Operand<'_> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        use ExpressionKind::{Action, Boolean, Computed, Integer, Name, Qualified, Test};
        let Self(operand, needs_none) = self;
        match &operand.kind {
            Boolean(_) | Integer(_) | Computed(_) | Name(_) | Qualified(..) | Action(_) | Test(_) => operand.fmt(out),
            kind if needs_none(kind) => operand.fmt(out),
            _ => write!(out, "({operand})"),
        }
    }
}

fn operand(expression: &Expression) -> Operand<'_> {
    Operand(expression, |_| false)
}

fn compared(expression: &Expression) -> Operand<'_> {
    Operand(expression, |kind| matches!(kind, ExpressionKind::Arithmetic(..)))
}

fn joined(out: &mut Formatter, terms: &[Expression], connective: &str) -> Result {
    for (index, term) in terms.iter().enumerate() {
        let term = Operand(term, |kind| matches!(kind, ExpressionKind::Compare(..) | ExpressionKind::Not(_)));
        write!(out, "{}{term}", if index == 0 { "" } else { connective })?;
    }
    Ok(())
}

/// A chain that applies from left to right. `sign` gives each operator's sign, and whether it is of the tighter level.
fn folded<O: Copy>(
    out: &mut Formatter,
    first: &Expression,
    more: &[(O, Expression)],
    sign: fn(O) -> (char, bool),
) -> Result {
    let closes = |index: usize| more.get(index + 1).is_some_and(|(next, _)| sign(*next).1 && !sign(more[index].0).1);
    write!(out, "{}{}", "(".repeat((0..more.len()).filter(|&index| closes(index)).count()), operand(first))?;
    for (index, (op, term)) in more.iter().enumerate() {
        write!(out, " {} {}{}", sign(*op).0, operand(term), if closes(index) { ")" } else { "" })?;
    }
    Ok(())
}

impl Display for Expression {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match &self.kind {
            ExpressionKind::Boolean(value) => value.fmt(out),
            ExpressionKind::Integer(value) | ExpressionKind::Computed(value) => value.fmt(out),
            ExpressionKind::Name(name) => name.fmt(out),
            ExpressionKind::Qualified(agent, variable) => write!(out, "{agent}.{variable}"),
            ExpressionKind::Action(None) => out.write_str("Action"),
            ExpressionKind::Action(Some(agent)) => write!(out, "{agent}.Action"),
            ExpressionKind::Negate(value) => write!(out, "-({value})"),
            ExpressionKind::Complement(value) => write!(out, "~{}", operand(value)),
            ExpressionKind::Arithmetic(first, more) => folded(out, first, more, |op| match op {
                Arithmetic::Add => ('+', false),
                Arithmetic::Subtract => ('-', false),
                Arithmetic::Multiply => ('*', true),
                Arithmetic::Divide => ('/', true),
            }),
            ExpressionKind::Bitwise(first, more) => folded(out, first, more, |op| match op {
                Bitwise::And => ('&', true),
                Bitwise::Or => ('|', false),
                Bitwise::Xor => ('^', false),
            }),
            ExpressionKind::Remainder(left, right) => write!(out, "{} % {}", operand(left), operand(right)),
            ExpressionKind::Compare(op, left, right) => write!(out, "{} {op} {}", compared(left), compared(right)),
            ExpressionKind::Not(condition) => write!(out, "!{}", operand(condition)),
            ExpressionKind::And(terms) => joined(out, terms, " and "),
            ExpressionKind::Or(terms) => joined(out, terms, " or "),
            ExpressionKind::Test(formula) => out.write_str(&Printout::new(Logic::Branching, formula).text),
            ExpressionKind::Loop(join, loops, body) => {
                write!(out, "{}{}", loops_text(join.word(), loops), operand(body))
            }
        }
    }
}

/// A formula's text, and the place there of each subformula, each before its operands.
#[derive(Default)]
pub struct Printout {
    pub text: String,
    pub spans: Vec<Span>,
    /// Whether to leave out the parentheses that no reading needs, where otherwise they show the grouping.
    sparing: bool,
}

impl Printout {
    /// With few parentheses.
    pub fn new(logic: Logic, formula: &Formula) -> Self {
        let mut printout = Self { text: logic.prefix().to_owned(), spans: Vec::new(), sparing: true };
        printout.formula(formula);
        printout
    }

    fn needs_parentheses(&self, outer: Operator, inner: Operator) -> bool {
        // Whether `outer` leaves a prefix its operand.
        let is_firm = match outer.facts().form {
            Form::Call | Form::Binder => return false,
            _ if outer == Operator::Not => inner != Operator::Condition,
            form => form != Form::LoosePrefix && outer.tense() != Some(TemporalOperator::Until),
        };
        match inner.facts().form {
            Form::Word | Form::Call => false,
            Form::Prefix | Form::Comparison => !(self.sparing && is_firm),
            Form::LoosePrefix | Form::Infix | Form::Binder => true,
        }
    }

    fn operand(&mut self, outer: Operator, operand: &Formula) {
        if self.needs_parentheses(outer, operand.parts().0) {
            self.text.push('(');
            self.formula(operand);
            self.text.push(')');
        } else {
            self.formula(operand);
        }
    }

    fn formula(&mut self, formula: &Formula) {
        let place = self.spans.len();
        self.spans.push(Span::new(self.text.len(), 0));
        let (operator, arguments, operands) = formula.parts();
        for piece in operator.pieces(operator.pattern(Style::Spelling), Style::Spelling) {
            match piece {
                Piece::Text(text) => self.text += text,
                Piece::Name(place) => self.text += &arguments[place].to_string(),
                Piece::Variable => self.text += &arguments[arguments.len() - 1].to_string(),
                Piece::Operand(place) => self.operand(operator, operands[place]),
            }
        }
        // The rest of a chain.
        for operand in operands.into_iter().skip(2) {
            self.text += operator.around(Style::Spelling)[1];
            self.operand(operator, operand);
        }
        self.spans[place].end = self.text.len();
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut Formatter) -> Result {
        let mut printout = Printout::default();
        printout.formula(self);
        out.write_str(&printout.text)
    }
}

/// A name as reports spell it: `Child[2].seen[1]` is `Child_2.seen_1`.
pub fn plain_spelling(name: &str) -> String {
    name.replace('[', "_").replace(']', "")
}
