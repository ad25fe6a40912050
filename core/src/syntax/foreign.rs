//! Operators that ISPL lacks. Such a word reads as a proposition, so it is looked for once its formula has failed.

use std::collections::HashSet;

use nom::Err;

use super::expression::joins_values;
use super::headings::is_section;
use super::input::{Tokens, fatal, wrong_case};
use super::loops::{at_for, at_header, join};
use super::operator::is_call;
use super::recovery::{Statement, misread, names_ldl};
use super::token::{Gap, Kind, Token, miscased};
use super::{Code, Problem, Span};

pub type IsProposition<'p> = &'p dyn Fn(&str) -> bool;

pub fn ldl(word: &str, span: Span) -> Problem {
    Problem::error(
        Code::OtherDialect,
        span,
        format!("this is {word}, which is another tool's dialect and is not supported"),
    )
    .recurring()
}

fn unknown(word: &str, span: Span) -> Problem {
    let problem = Problem::error(Code::UnknownOperator, span, format!("unknown operator `{word}`")).recurring();
    match word {
        _ if names_ldl(word) => ldl(word, span),
        "MU" => Problem::error(Code::MisplacedOperator, span, "`MU` can only begin an entry of the Formulae section"),
        "implies" | "IMPLIES" => problem.write("->"),
        "iff" | "IFF" => problem.write("<->"),
        "CTL" | "CTLK" | "ATL" | "ATLK" => problem.help("a formula of this logic begins with no word of its own"),
        "AU" | "EU" | "until" => problem.help("write `A(f U g)` or `E(f U g)`; after `LTL`, write `f U g`"),
        "forall" | "foreach" => problem.help("a loop is written as in `all (i in 1..n) p[i]`"),
        "exists" => problem.help("a loop is written as in `any (i in 1..n) p[i]`"),
        "W" => problem.help("after `LTL`, write `f W g` as `(f U g) or (G f)`"),
        "R" => problem.help("after `LTL`, write `f R g` as `!((!f) U (!g))`"),
        _ => problem.help(
            "the operators are AG, AF, AX, EG, EF, EX, A, E, G, F, X, U, K, GK, DK, GCK, KH, O, \
             <group>, <<x>>, [[x]], (agent, x), mu, nu, !, and, or, -> and <->",
        ),
    }
}

fn begins_operand(input: Tokens) -> bool {
    match (input.peek(0).kind, input.text(0)) {
        (Kind::Identifier | Kind::Number, _) | (_, "(" | "!" | "~" | "[" | "{") => true,
        (Kind::Keyword, word) => !matches!(word, "and" | "or" | "U" | "if" | "end") && !is_section(word),
        (_, "<") => input.text(1) == "{" || input.text(2) == ">" || input.text(1) == "<",
        _ => false,
    }
}

/// Whether a probabilistic operator's bound is next, as in `P>=0.5 [f]` or `P=? [f]`.
fn begins_bound(input: Tokens) -> bool {
    let is_number = input.peek(1).kind == Kind::Number && matches!(input.text(2), "." | "[");
    joins_values(input.text(0)) && (is_number || input.text(1) == "?")
}

/// Whether the square bracket here could hold an index, and so does not hold another language's formula.
fn at_index(input: Tokens) -> bool {
    let is_foreign = |token: &Token| token.kind == Kind::Keyword || matches!(token.text, "!" | "?" | "->");
    let mut inside = input.rest.iter().enumerate();
    input.text(0) == "["
        && inside.find(|(_, token)| matches!(token.text, "]" | ";" | "") || is_foreign(token)).is_some_and(
            |(at, last)| {
                // An index that was never closed ends with its line.
                !is_foreign(last) && (last.text != ";" || input.peek(at + 1).gap == Gap::LineBreak)
            },
        )
}

/// In `Trusts[Ann] p`, an operand after the bracket shows the word to be an operator.
fn is_indexed_name(input: Tokens, is_proposition: IsProposition) -> bool {
    let rest = input.past_name();
    let has_operand = rest.peek(0).gap != Gap::LineBreak && rest.text(0) != "[" && begins_operand(rest);
    at_index(input.skip(1)) && (!has_operand || is_proposition(input.text(0)))
}

fn at_loop_word(input: Tokens) -> bool {
    at_for(input) || join(input).is_some()
}

/// The first word of the formula at `start`, up to the offset `stop`, that stands where only an operator can.
fn first_unknown(start: Tokens, stop: usize, is_proposition: IsProposition) -> Option<Problem> {
    let mut fixpoint_variables: HashSet<&str> = HashSet::new();
    let mut in_braces = false;
    // The offset at which a loop's parentheses or an index ends.
    let mut template_end: usize = 0;
    for (index, word) in start.rest.iter().enumerate().take_while(|(_, word)| word.span.start <= stop) {
        let before = |back: usize| index.checked_sub(back).map_or("", |earlier| start.text(earlier));
        let here = start.skip(index);
        if word.span.start < template_end {
            continue;
        }
        let follows_loop_word = index.checked_sub(1).map(|earlier| start.skip(earlier)).is_some_and(at_loop_word);
        if at_header(here) || follows_loop_word || word.text == "[" && at_index(here) {
            template_end = if word.closes_after == 0 { usize::MAX } else { here.peek(word.closes_after).span.end };
            continue;
        }
        let after = here.skip(1);
        let next = after.peek(0);
        in_braces = word.text == "{" || in_braces && word.text != "}";
        if matches!(before(1), "mu" | "nu") {
            fixpoint_variables.insert(word.text);
        }
        let is_ours = match word.text {
            "MU" => index == 0,
            "KH" => next.text == "(",
            "mu" | "nu" => after.text(1) == ".",
            _ => word.kind != Kind::Identifier || at_loop_word(here) || is_indexed_name(here, is_proposition),
        };
        let is_agent_or_value = in_braces
            || before(1) == "."
            || joins_values(before(1)) && before(1) != ">"
            || before(1) == "(" && is_call(before(2))
            || before(4) == "KH";
        if is_ours || is_agent_or_value {
            continue;
        }
        let is_operand = |word: &str| fixpoint_variables.contains(word) || is_proposition(word);
        // A name at the end of a line is more often a misspelt proposition that lacks its `;`.
        let goes_on = next.gap != Gap::LineBreak || word.text.starts_with(|c: char| c.is_ascii_uppercase());
        let has_operand = goes_on && (begins_operand(after) || begins_bound(after));
        let is_postfix = word.span.start == stop
            && word.gap != Gap::LineBreak
            && matches!(next.text, ";" | ")" | "")
            && (before(1) == ")" || is_operand(before(1)));
        if next.text == "(" && next.gap == Gap::None || (has_operand || is_postfix) && !is_operand(word.text) {
            let keyword = miscased(word.text).filter(|keyword| keyword.len() > 1);
            let slip = misread(word, &next).or_else(|| Some(wrong_case(word.span, word.text, keyword?)));
            return slip.or_else(|| Some(unknown(word.text, word.span)));
        }
    }
    None
}

/// `parser`, which reads a formula, but with an unknown operator as the reason if it stops short.
pub fn naming_operators<'a, T>(parser: impl Statement<'a, T>, is_proposition: IsProposition) -> impl Statement<'a, T> {
    move |input: Tokens<'a>, notes: &mut Vec<Problem>| {
        let first = input.peek(0);
        // Otherwise it is an agent, a value or a proposition of that name.
        if names_ldl(first.text) && !matches!(input.text(1), "." | "=" | "<>" | "!=") && !is_proposition(first.text) {
            return Err(fatal(ldl(first.text, first.span)));
        }
        let parsed = parser(input, notes);
        let stop = match &parsed {
            Ok((rest, _)) if !matches!(rest.text(0), ";" | "") => rest.peek(0).span.start,
            Err(Err::Error(mistake) | Err::Failure(mistake)) => mistake.0.span.start,
            _ => return parsed,
        };
        first_unknown(input, stop, is_proposition).map_or(parsed, |problem| Err(fatal(problem)))
    }
}
