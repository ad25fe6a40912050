//! The operators of formulae and how they group, in each logic.
//!
//! MCMAS groups LTL and CTL* against convention. We read them as it does, read them again by the
//! usual rules, and warn where the two differ.

use nom::Parser;
use nom::combinator::cut;
use nom::sequence::{delimited, terminated};

use super::ast::{
    Coalition, Extremum, Formula, FormulaKind as Node, Join, Logic, Loop, Name, Property, Quantifier, Temporal,
};
use super::expression::joins_values;
use super::formula_atom::coalition;
use super::headings::is_word;
use super::input::{Mistake, Parsed, Tokens, fatal, name, token};
use super::lexer::joined;
use super::loops::{LOOP_DEPTH, join, joined_loops};
use super::operator::Operator;
use super::precedence::{self, Built, Grammar, Operand, Pending};
use super::strategies::{at_binding, at_quantifier, single_brackets};
use super::test::beyond_the_present;
use super::token::Kind;
use super::{Code, Problem, Span};
use crate::report::TemporalOperator::{Next, Until};

type Tense = fn(Box<Formula>) -> Temporal<Formula>;

pub enum Prefix {
    Not,
    Ctl(Quantifier, Tense),
    Atl(Coalition, Tense),
    Path(Tense),
    Quantifier(Quantifier),
    Fixpoint(Extremum, Name),
    Strategy(Quantifier, Name),
    Binding(Name, Name),
    Play(Tense),
    Loop(Join, Vec<Loop>),
}

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Infix {
    /// The `U` of strategy logic.
    PlayUntil,
    Iff,
    Implies,
    Or,
    And,
    Until,
}

pub struct Formulae<'p> {
    pub notes: &'p mut Vec<Problem>,
    pub logic: Logic,
    /// Group as textbooks do, not as MCMAS does.
    conventional: bool,
    /// How many bracketed operators, such as `K(`, are open.
    pub nesting: usize,
    /// Whether it is a protocol's test.
    pub in_test: bool,
    /// Whether the next `U` outside parentheses is that of `A(`, `E(` or `<g>(`.
    pub awaits_until: bool,
}

fn tense(letter: &str) -> Option<Tense> {
    match letter {
        "X" => Some(Temporal::Next),
        "F" => Some(Temporal::Finally),
        "G" => Some(Temporal::Globally),
        _ => None,
    }
}

pub fn quantifier(word: &str) -> Quantifier {
    if word.starts_with('A') { Quantifier::All } else { Quantifier::Exists }
}

/// Whether MCMAS's grammar still sees a state formula here, which changes how CTL* groups.
fn is_simple(formula: &Formula) -> bool {
    !matches!(
        formula.kind,
        Node::Not(_) | Node::And(_) | Node::Or(_) | Node::Implies(..) | Node::Iff(..) | Node::Path(_) | Node::Loop(..)
    )
}

/// Whether `mu` or `nu` stands here as an operator.
pub fn at_fixpoint(input: Tokens) -> bool {
    matches!(input.text(0), "mu" | "nu") && is_word(&input.peek(1)) && input.skip(1).past_name().text(0) == "."
}

impl<'p> Formulae<'p> {
    pub fn new(notes: &'p mut Vec<Problem>, logic: Logic) -> Self {
        Self { notes, logic, conventional: false, nesting: 0, in_test: false, awaits_until: false }
    }

    /// Refuses the operator here if this is a test that may not have it.
    pub fn keep_to_the_present(&self, input: Tokens) -> Result<(), nom::Err<Mistake>> {
        if self.in_test
            && let Some(problem) = beyond_the_present(input)
        {
            return Err(fatal(problem));
        }
        Ok(())
    }

    pub fn admits(&self, operator: Operator) -> bool {
        operator.facts().logics.contains(&self.logic)
    }

    /// `<g>X`, `<g>F` or `<g>G`. `<g>(f U h)` is an atom.
    fn strategic<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, Option<Prefix>> {
        let (rest, group) = cut(delimited(token("<"), coalition, token(">"))).parse(input)?;
        if !self.admits(Operator::Atl(Next)) {
            let message = "a strategy operator cannot be used in a formula that begins with `LTL`, `CTL*` or `MU`";
            return Err(fatal(Problem::error(Code::MisplacedOperator, input.span_until(rest), message)));
        }
        Ok(tense(rest.text(0)).map_or((input, None), |tense| (rest.skip(1), Some(Prefix::Atl(group, tense)))))
    }

    /// The two places where MCMAS lets a simple operand overrule precedence in CTL*.
    fn exception(&self, pending: &Pending<Self>, operand: &Formula, following: Infix) -> Option<bool> {
        if self.conventional || self.logic != Logic::CtlStar || !is_simple(operand) {
            return None;
        }
        match (pending, following) {
            (
                Pending::Prefix(Prefix::Path(_) | Prefix::Quantifier(_), _) | Pending::Infix(_, Infix::Until),
                Infix::And | Infix::Or | Infix::Implies,
            ) => Some(false),
            (Pending::Infix(left, Infix::And | Infix::Or | Infix::Implies), Infix::Until) if !is_simple(&left.node) => {
                Some(true)
            }
            _ => None,
        }
    }
}

impl Grammar for Formulae<'_> {
    type Node = Formula;
    type Prefix = Prefix;
    type Infix = Infix;

    fn groups(&self, input: Tokens) -> bool {
        let close = input.peek(0).closes_after;
        !at_binding(input) && (close == 0 || !joins_values(input.text(close + 1)))
    }

    fn prefix<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, Option<Prefix>> {
        self.keep_to_the_present(input)?;
        // A `sum` begins a comparison, which is an atom.
        if let Some(join) = join(input).filter(|&join| join != Join::Sum) {
            return joined_loops(input).map(|(rest, loops)| (rest, Some(Prefix::Loop(join, loops))));
        }
        if let Some(problem) = single_brackets(input) {
            return Err(fatal(problem));
        }
        if at_quantifier(input) || at_binding(input) {
            return self.strategy_prefix(input).map(|(rest, prefix)| (rest, Some(prefix)));
        }
        let word = input.text(0);
        let refuse = |message: String, help: String| {
            Err(fatal(Problem::error(Code::MisplacedOperator, input.peek(0).span, message).help(help)))
        };
        let prefix = match word {
            "!" => Some(Prefix::Not),
            "<" => return self.strategic(input),
            "AG" | "AX" | "AF" | "EG" | "EX" | "EF" if !self.admits(Operator::Ctl(quantifier(word), Next)) => {
                let help = match self.logic {
                    Logic::Ltl => "LTL has no path quantifiers: use `X`, `F`, `G` and `U` alone".to_owned(),
                    _ => format!("in CTL* write `{} {}`", &word[..1], &word[1..]),
                };
                return refuse(format!("`{word}` is an operator of CTL"), help);
            }
            "AG" | "AX" | "AF" | "EG" | "EX" | "EF" => {
                tense(&word[1..]).map(|tense| Prefix::Ctl(quantifier(word), tense))
            }
            "X" | "F" | "G" if self.admits(Operator::Path(Next)) => tense(word).map(Prefix::Path),
            "X" | "F" | "G" if self.admits(Operator::Play(Next)) => tense(word).map(Prefix::Play),
            "X" | "F" | "G" => {
                let help = format!("write `A{word}` or `E{word}`, or begin the formula with `LTL`");
                return refuse(format!("`{word}` needs a path quantifier"), help);
            }
            "A" | "E" if self.admits(Operator::Quantified(quantifier(word))) => {
                Some(Prefix::Quantifier(quantifier(word)))
            }
            _ if at_fixpoint(input) => {
                let extremum = if word == "mu" { Extremum::Least } else { Extremum::Greatest };
                if !self.admits(Operator::Fixpoint(extremum)) {
                    return refuse(
                        format!("`{word}` is an operator of the mu-calculus"),
                        "begin the formula with `MU`".into(),
                    );
                }
                let (rest, variable) = terminated(name, token(".")).parse(input.skip(1))?;
                return Ok((rest, Some(Prefix::Fixpoint(extremum, variable))));
            }
            _ => None,
        };
        Ok((if prefix.is_some() { input.skip(1) } else { input }, prefix))
    }

    fn atom<'a>(&mut self, input: Tokens<'a>) -> Parsed<'a, (Formula, usize)> {
        let (rest, (kind, depth)) = self.atom_kind(input)?;
        Ok((rest, (Formula { kind, span: input.span_until(rest) }, depth)))
    }

    fn infix(&mut self, input: Tokens, is_enclosed: bool) -> Option<Infix> {
        match input.text(0) {
            "<->" => {
                self.notes.push(Problem::extension(input.peek(0).span, "`<->`").help("write both implications"));
                Some(Infix::Iff)
            }
            "->" => Some(Infix::Implies),
            "or" => Some(Infix::Or),
            "and" => Some(Infix::And),
            "U" if self.admits(Operator::Path(Until)) => Some(Infix::Until),
            "U" if self.admits(Operator::Play(Until)) && (is_enclosed || !self.awaits_until) => Some(Infix::PlayUntil),
            _ => None,
        }
    }

    fn binds(&self, pending: &Pending<Self>, operand: &Formula, &following: &Infix) -> bool {
        self.exception(pending, operand, following).unwrap_or(match pending {
            Pending::Prefix(Prefix::Fixpoint(..), _) => false,
            Pending::Prefix(Prefix::Not | Prefix::Loop(..), _) => self.conventional || following != Infix::Until,
            Pending::Prefix(..) => true,
            Pending::Infix(_, infix @ (Infix::Implies | Infix::PlayUntil)) if following == *infix => false,
            Pending::Infix(_, Infix::Until) if following == Infix::Until => !self.conventional,
            Pending::Infix(_, infix) => *infix >= following,
        })
    }

    fn build(&mut self, pending: Pending<Self>, right: Operand<Formula>, span: Span) -> Built<Formula> {
        let (mut depth, right) = (right.depth + 1, Box::new(right.node));
        let kind = match pending {
            Pending::Prefix(Prefix::Not, _) => Node::Not(right),
            Pending::Prefix(Prefix::Ctl(quantifier, tense), _) => Node::Ctl(quantifier, tense(right)),
            Pending::Prefix(Prefix::Atl(group, tense), _) => Node::Atl(group, tense(right)),
            Pending::Prefix(Prefix::Path(tense), _) => Node::Path(tense(right)),
            Pending::Prefix(Prefix::Quantifier(quantifier), _) => Node::Quantified(quantifier, right),
            Pending::Prefix(Prefix::Fixpoint(extremum, variable), _) => Node::Fixpoint(extremum, variable, right),
            Pending::Prefix(Prefix::Strategy(quantifier, x), brackets) => {
                Node::Strategy(quantifier, x, brackets, right)
            }
            Pending::Prefix(Prefix::Binding(agent, x), _) => Node::Binding(agent, x, right),
            Pending::Prefix(Prefix::Play(tense), _) => Node::Play(tense(right)),
            Pending::Prefix(Prefix::Loop(join, loops), _) => {
                depth += LOOP_DEPTH * loops.len();
                Node::Loop(join, loops, right)
            }
            Pending::Infix(Operand { node: left, depth: left_depth, .. }, infix) => {
                let extends = matches!((infix, &left.kind), (Infix::And, Node::And(_)) | (Infix::Or, Node::Or(_)));
                depth = depth.max(left_depth + usize::from(!extends));
                let terms = |left: Formula, right: Formula| {
                    let mut terms = match left.kind {
                        Node::And(terms) | Node::Or(terms) if extends => terms,
                        _ => vec![left],
                    };
                    terms.push(right);
                    terms
                };
                match infix {
                    Infix::And => Node::And(terms(left, *right)),
                    Infix::Or => Node::Or(terms(left, *right)),
                    Infix::Implies => Node::Implies(Box::new(left), right),
                    Infix::Iff => Node::Iff(Box::new(left), right),
                    Infix::PlayUntil => Node::Play(Temporal::Until(Box::new(left), right)),
                    Infix::Until => Node::Path(Temporal::Until(Box::new(left), right)),
                }
            }
        };
        Ok((Formula { kind, span }, depth))
    }
}

/// The formula, and the logic that it turned out to be of.
fn read<'a>(
    input: Tokens<'a>,
    logic: Logic,
    conventional: bool,
    notes: &mut Vec<Problem>,
) -> Parsed<'a, (Formula, Logic)> {
    let mut grammar = Formulae { conventional, ..Formulae::new(notes, logic) };
    let (rest, whole) = precedence::parse(&mut grammar, input)?;
    if rest.text(0) == "U" {
        let help = "write `A(f U g)` or `E(f U g)`, or begin the formula with `LTL`";
        return Err(fatal(
            Problem::error(Code::MisplacedOperator, rest.peek(0).span, "`U` needs a path quantifier").help(help),
        ));
    }
    Ok((rest, (whole.node, grammar.logic)))
}

pub fn fairness<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, Formula> {
    read(input, Logic::Branching, false, notes).map(|(rest, (formula, _))| (rest, formula))
}

fn logic(input: Tokens) -> Logic {
    let next = input.peek(1);
    let begins_formula = match next.kind {
        Kind::Symbol => matches!(next.text, "(" | "!" | "<" | "-" | "~") || at_quantifier(input.skip(1)),
        Kind::EndOfText => false,
        _ => !matches!(next.text, "and" | "or"),
    };
    match input.text(0) {
        "LTL" => Logic::Ltl,
        "CTL*" => Logic::CtlStar,
        "MU" if begins_formula => Logic::Mu,
        _ => Logic::Branching,
    }
}

pub fn property<'a>(input: Tokens<'a>, notes: &mut Vec<Problem>) -> Parsed<'a, Property> {
    let logic = logic(input);
    if logic == Logic::Mu {
        notes.push(Problem::extension(input.peek(0).span, "the mu-calculus"));
    }
    let body = if logic.prefix().is_empty() { input } else { input.skip(1) };
    let (rest, (formula, logic)) = read(body, logic, false, notes)?;
    if matches!(logic, Logic::Ltl | Logic::CtlStar)
        && let Ok((_, (usual, _))) = read(body, logic, true, &mut Vec::new())
        && usual.to_string() != formula.to_string()
    {
        let problem =
            Problem::warning(Code::Precedence, formula.span, format!("as in MCMAS, this is read as `{formula}`"));
        notes.push(problem.help(format!("for the usual reading, write `{usual}`")));
    }
    Ok((
        rest,
        Property { logic, formula, text: joined(input.until(rest)), template: None, span: input.span_until(rest) },
    ))
}
