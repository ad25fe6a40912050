//! Tokens as nom input, and the smallest parsers over them.

use std::iter::{Copied, Enumerate};
use std::slice::Iter;

use nom::combinator::{cut, opt};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many0;
use nom::sequence::delimited;
use nom::{Err, IResult, Input, Needed, Parser};

use super::ast::{Indices, List, Name};
use super::characters::advice;
use super::expression::constant_expression;
use super::loops::for_loops;
use super::token::{Kind, Token, miscased};
use super::{Code, Problem, Span};

/// The tokens still to be read.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub rest: &'a [Token<'a>],
    /// The token before them.
    pub previous: Span,
    /// How many constant expressions they stand within.
    pub nesting: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(rest: &'a [Token<'a>]) -> Self {
        Self { rest, previous: Span::default(), nesting: 0 }
    }

    /// The token `offset` places ahead; past the end, the end of the text.
    pub fn peek(&self, offset: usize) -> Token<'a> {
        self.rest.get(offset).or(self.rest.last()).copied().unwrap_or(Token::end_of_text(self.previous))
    }

    pub fn text(&self, offset: usize) -> &'a str {
        self.peek(offset).text
    }

    /// The tokens after the next `count`. The end of the text is never passed.
    pub fn skip(&self, count: usize) -> Self {
        let count = count.min(self.rest.len().saturating_sub(1));
        let previous = count.checked_sub(1).map_or(self.previous, |last| self.rest[last].span);
        Self { rest: &self.rest[count..], previous, ..*self }
    }

    /// The tokens after the next one, and after its indices if it is a name.
    pub fn past_name(&self) -> Self {
        let mut rest = self.skip(1);
        while self.peek(0).kind == Kind::Identifier && rest.text(0) == "[" && rest.peek(0).closes_after > 0 {
            rest = rest.skip(rest.peek(0).closes_after + 1);
        }
        rest
    }

    /// The tokens from the first that begins at `offset` in the text, or after it.
    pub fn at(&self, offset: usize) -> Self {
        self.skip(self.rest.partition_point(|token| token.span.start < offset))
    }

    /// The tokens from here up to `later`.
    pub fn until(&self, later: Self) -> &'a [Token<'a>] {
        &self.rest[..self.rest.len().saturating_sub(later.rest.len())]
    }

    pub fn span_until(&self, later: Self) -> Span {
        self.peek(0).span.to(later.previous)
    }
}

impl<'a> Input for Tokens<'a> {
    type Item = Token<'a>;
    type Iter = Copied<Iter<'a, Token<'a>>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.rest.len()
    }

    fn take(&self, index: usize) -> Self {
        Self { rest: &self.rest[..index], ..*self }
    }

    fn take_from(&self, index: usize) -> Self {
        self.skip(index)
    }

    fn take_split(&self, index: usize) -> (Self, Self) {
        (self.skip(index), self.take(index))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.rest.iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.rest.len() { Ok(count) } else { Err(Needed::Unknown) }
    }
}

/// A syntax error. Boxed, because it passes through every parser's frame.
#[derive(Debug)]
pub struct Mistake(pub Box<Problem>);

pub type Parsed<'a, T> = IResult<Tokens<'a>, T, Mistake>;

impl<'a> ParseError<Tokens<'a>> for Mistake {
    fn from_error_kind(input: Tokens<'a>, _: ErrorKind) -> Self {
        Self(Box::new(Problem::error(
            Code::Syntax,
            input.peek(0).span,
            format!("unexpected {}", input.peek(0).describe()),
        )))
    }

    fn append(_: Tokens<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }

    /// The alternative that came furthest, and the first among equals.
    fn or(self, other: Self) -> Self {
        if other.0.span.start > self.0.span.start { other } else { self }
    }
}

/// An error that no alternative can mend.
pub fn fatal(problem: Problem) -> Err<Mistake> {
    Err::Failure(Mistake(Box::new(problem)))
}

pub fn unexpected(input: Tokens, wanted: &str) -> Problem {
    let found = input.peek(0);
    let problem = Problem::error(Code::Syntax, found.span, format!("expected {wanted}, found {}", found.describe()));
    match (advice(found.text), miscased(found.text)) {
        (Some(advice), _) => problem.help(advice),
        (_, Some(keyword)) if keyword.len() > 1 => wrong_case(found.span, found.text, keyword),
        _ => problem,
    }
}

pub fn wrong_case(span: Span, word: &str, keyword: &str) -> Problem {
    Problem::error(Code::WrongCase, span, format!("`{word}` is a keyword in the wrong case")).write(keyword).recurring()
}

pub fn expected(input: Tokens, wanted: &str) -> Err<Mistake> {
    Err::Error(Mistake(Box::new(unexpected(input, wanted))))
}

/// Exactly this keyword or symbol.
pub fn token<'a>(text: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, Span> {
    move |input| {
        if input.text(0) == text {
            Ok((input.skip(1), input.peek(0).span))
        } else {
            Err(expected(input, &format!("`{text}`")))
        }
    }
}

fn next_as_name(input: Tokens) -> Parsed<Name> {
    Ok((input.skip(1), Name::new(input.text(0), input.peek(0).span)))
}

// Not inlined, to keep its locals out of the frames that nested operators stack up.
#[inline(never)]
fn indexed_name(input: Tokens) -> Parsed<Name> {
    let index = delimited(token("["), cut(constant_expression), cut(token("]")));
    let (rest, (stem, values)) = (next_as_name, many0(index)).parse(input)?;
    let (text, span) = (stem.text.clone(), input.span_until(rest));
    Ok((rest, Name { text, span, indices: Some(Box::new(Indices { stem, values })) }))
}

pub fn name(input: Tokens) -> Parsed<Name> {
    match input.peek(0).kind {
        Kind::Identifier if input.text(1) == "[" => indexed_name(input),
        Kind::Identifier => next_as_name(input),
        Kind::Keyword if matches!(input.text(0), "true" | "false") => {
            let help = "for the values `true` and `false`, declare the variable `boolean`";
            Err(Err::Error(Mistake(Box::new(unexpected(input, "a name").help(help)))))
        }
        Kind::Keyword => {
            let help = format!("`{}` is a reserved word, so it cannot be a name", input.text(0));
            Err(Err::Error(Mistake(Box::new(unexpected(input, "a name").help(help)))))
        }
        Kind::Number => {
            Err(Err::Error(Mistake(Box::new(unexpected(input, "a name").help("a name begins with a letter")))))
        }
        _ => Err(expected(input, "a name")),
    }
}

pub fn agent_name(input: Tokens) -> Parsed<Name> {
    if input.text(0) == "Environment" { next_as_name(input) } else { name(input) }
}

/// `{a, b, c}`, possibly empty.
pub fn braced<'a>(item: fn(Tokens<'a>) -> Parsed<'a, Name>) -> impl Fn(Tokens<'a>) -> Parsed<'a, List<Name>> {
    move |input| {
        let (mut input, _) = token("{")(input)?;
        let mut names = List::default();
        while !names.is_empty() || input.text(0) != "}" {
            let (rest, (loops, name)) = cut((for_loops, item)).parse(input)?;
            names.push(loops, name);
            match rest.text(0) {
                "," => input = rest.skip(1),
                "}" => return Ok((rest.skip(1), names)),
                _ => return Err(fatal(unexpected(rest, "`,` or `}`"))),
            }
        }
        Ok((input.skip(1), names))
    }
}

pub fn non_empty<'a>(input: Tokens<'a>, what: &str) -> Parsed<'a, List<Name>> {
    let (rest, names) = braced(name)(input)?;
    if names.is_empty() {
        return Err(fatal(Problem::error(
            Code::Empty,
            input.span_until(rest),
            format!("expected at least one {what}"),
        )));
    }
    Ok((rest, names))
}

/// Digits with an optional minus, within 32 bits.
pub fn integer(input: Tokens) -> Parsed<i64> {
    let (digits, minus) = opt(token("-")).parse(input)?;
    if digits.peek(0).kind != Kind::Number {
        return Err(expected(digits, "a number"));
    }
    let rest = digits.skip(1);
    match digits.text(0).parse::<i64>().map(|value| if minus.is_some() { -value } else { value }) {
        Ok(value) if i32::try_from(value).is_ok() => Ok((rest, value)),
        _ => {
            let help = format!("numbers run from {} to {}", i32::MIN, i32::MAX);
            Err(fatal(Problem::error(Code::TooLarge, input.span_until(rest), "this number is too large").help(help)))
        }
    }
}
