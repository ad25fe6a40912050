//! Formulae and expressions as ISPL, with enough parentheses that every reading of precedence agrees.

use std::fmt::{Display, Formatter, Result};

use super::ast::{
    Arithmetic, Bitwise, Coalition, Comparison, Expression, ExpressionKind, Extremum, Formula, FormulaKind,
    GroupKnowledge, Name, Quantifier, Temporal,
};

impl Display for Name {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(&self.text)
    }
}

impl Display for Quantifier {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(if *self == Self::All { "A" } else { "E" })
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

impl Display for Coalition {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Named(name) => name.fmt(out),
            Self::Listed(members, _) => {
                write!(out, "{{{}}}", members.iter().map(|member| member.text.as_str()).collect::<Vec<_>>().join(", "))
            }
        }
    }
}

/// A subtree, in parentheses unless it is a single word or has brackets of its own.
struct Operand<'a, T>(&'a T);

impl Display for Operand<'_, Expression> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        use ExpressionKind::{Action, Boolean, Integer, Name, Qualified};
        match self.0.kind {
            Boolean(_) | Integer(_) | Name(_) | Qualified(..) | Action(_) => self.0.fmt(out),
            _ => write!(out, "({})", self.0),
        }
    }
}

impl Display for Operand<'_, Formula> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        use FormulaKind::{Constant, Green, GroupKnows, Knows, KnowsAssuming, Name, Obliged, Red};
        match self.0.kind {
            Constant(_) | Name(_) | Red(_) | Green(_) | Knows(..) | GroupKnows(..) | KnowsAssuming(..)
            | Obliged(..) => self.0.fmt(out),
            _ => write!(out, "({})", self.0),
        }
    }
}

fn joined<T>(out: &mut Formatter, terms: &[T], connective: &str) -> Result
where
    for<'a> Operand<'a, T>: Display,
{
    for (index, term) in terms.iter().enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { connective }, Operand(term))?;
    }
    Ok(())
}

/// A chain that applies from left to right, whatever its operators' precedence.
fn folded<O: Copy + PartialEq>(
    out: &mut Formatter,
    first: &Expression,
    more: &[(O, Expression)],
    symbol: fn(O) -> char,
) -> Result {
    let changes = more.windows(2).filter(|pair| pair[0].0 != pair[1].0).count();
    write!(out, "{}{}", "(".repeat(changes), Operand(first))?;
    for (index, (op, term)) in more.iter().enumerate() {
        let close = if more.get(index + 1).is_some_and(|(next, _)| next != op) { ")" } else { "" };
        write!(out, " {} {}{close}", symbol(*op), Operand(term))?;
    }
    Ok(())
}

impl Display for Expression {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match &self.kind {
            ExpressionKind::Boolean(value) => value.fmt(out),
            ExpressionKind::Integer(value) => value.fmt(out),
            ExpressionKind::Name(name) => name.fmt(out),
            ExpressionKind::Qualified(agent, variable) => write!(out, "{agent}.{variable}"),
            ExpressionKind::Action(None) => out.write_str("Action"),
            ExpressionKind::Action(Some(agent)) => write!(out, "{agent}.Action"),
            ExpressionKind::Negate(value) => write!(out, "-({value})"),
            ExpressionKind::Complement(value) => write!(out, "~{}", Operand(&**value)),
            ExpressionKind::Arithmetic(first, more) => folded(out, first, more, |op| match op {
                Arithmetic::Add => '+',
                Arithmetic::Subtract => '-',
                Arithmetic::Multiply => '*',
                Arithmetic::Divide => '/',
            }),
            ExpressionKind::Bitwise(first, more) => folded(out, first, more, |op| match op {
                Bitwise::And => '&',
                Bitwise::Or => '|',
                Bitwise::Xor => '^',
            }),
            ExpressionKind::Compare(op, left, right) => {
                write!(out, "{} {op} {}", Operand(&**left), Operand(&**right))
            }
            ExpressionKind::Not(condition) => write!(out, "!{}", Operand(&**condition)),
            ExpressionKind::And(terms) => joined(out, terms, " and "),
            ExpressionKind::Or(terms) => joined(out, terms, " or "),
        }
    }
}

impl Display for Temporal<Formula> {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match self {
            Self::Next(f) => write!(out, "X {}", Operand(&**f)),
            Self::Finally(f) => write!(out, "F {}", Operand(&**f)),
            Self::Globally(f) => write!(out, "G {}", Operand(&**f)),
            Self::Until(f, g) => write!(out, "{} U {}", Operand(&**f), Operand(&**g)),
        }
    }
}

impl Display for Formula {
    fn fmt(&self, out: &mut Formatter) -> Result {
        match &self.kind {
            FormulaKind::Constant(value) => value.fmt(out),
            FormulaKind::Name(name) => name.fmt(out),
            FormulaKind::Red(agent) => write!(out, "{agent}.RedStates"),
            FormulaKind::Green(agent) => write!(out, "{agent}.GreenStates"),
            FormulaKind::Condition(condition) => condition.fmt(out),
            FormulaKind::Not(f) => write!(out, "!{}", Operand(&**f)),
            FormulaKind::And(terms) => joined(out, terms, " and "),
            FormulaKind::Or(terms) => joined(out, terms, " or "),
            FormulaKind::Implies(f, g) => write!(out, "{} -> {}", Operand(&**f), Operand(&**g)),
            FormulaKind::Iff(f, g) => write!(out, "{} <-> {}", Operand(&**f), Operand(&**g)),
            FormulaKind::Ctl(quantifier, until @ Temporal::Until(..)) => write!(out, "{quantifier}({until})"),
            FormulaKind::Ctl(quantifier, temporal) => write!(out, "{quantifier}{temporal}"),
            FormulaKind::Atl(group, until @ Temporal::Until(..)) => write!(out, "<{group}>({until})"),
            FormulaKind::Atl(group, temporal) => write!(out, "<{group}>{temporal}"),
            FormulaKind::Quantified(quantifier, f) => write!(out, "{quantifier} {}", Operand(&**f)),
            FormulaKind::Path(temporal) => temporal.fmt(out),
            FormulaKind::Knows(agent, f) => write!(out, "K({agent}, {f})"),
            FormulaKind::GroupKnows(GroupKnowledge::Everybody, group, f) => write!(out, "GK({group}, {f})"),
            FormulaKind::GroupKnows(GroupKnowledge::Distributed, group, f) => write!(out, "DK({group}, {f})"),
            FormulaKind::GroupKnows(GroupKnowledge::Common, group, f) => write!(out, "GCK({group}, {f})"),
            FormulaKind::KnowsAssuming(agent, green, f) => write!(out, "KH({agent}, {green}, {f})"),
            FormulaKind::Obliged(agent, f) => write!(out, "O({agent}, {f})"),
            FormulaKind::Fixpoint(Extremum::Least, variable, f) => write!(out, "mu {variable} . {f}"),
            FormulaKind::Fixpoint(Extremum::Greatest, variable, f) => write!(out, "nu {variable} . {f}"),
        }
    }
}
