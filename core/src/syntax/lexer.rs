//! Splits text into tokens. Any text can be split: a stray character is a token that no rule accepts.

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_while, take_while1};
use nom::character::complete::{digit1, satisfy};
use nom::combinator::recognize;
use nom::multi::many0_count;
use nom::{IResult, Parser};

use super::Span;
use super::token::{KEYWORDS, Kind, SYMBOLS, Token};

fn blank(text: &str) -> IResult<&str, usize> {
    let space = take_while1(|c: char| matches!(c, ' ' | '\t' | '\r' | '\n'));
    let comment = recognize((tag("--"), take_till(|c: char| matches!(c, '\r' | '\n'))));
    many0_count(alt((space, comment))).parse(text)
}

fn word(text: &str) -> IResult<&str, &str> {
    let tail = take_while(|c: char| c.is_ascii_alphanumeric() || c == '_');
    alt((tag("CTL*"), recognize((satisfy(|c| c.is_ascii_alphabetic()), tail)))).parse(text)
}

fn symbol(text: &str) -> IResult<&str, &str> {
    take(SYMBOLS.iter().find(|symbol| text.starts_with(**symbol)).map_or(1, |symbol| symbol.len())).parse(text)
}

fn token(text: &str) -> IResult<&str, (Kind, &str)> {
    alt((
        word.map(|word| (if KEYWORDS.contains(&word) { Kind::Keyword } else { Kind::Identifier }, word)),
        digit1.map(|digits| (Kind::Number, digits)),
        symbol.map(|symbol| (Kind::Symbol, symbol)),
    ))
    .parse(text)
}

/// The tokens of `source`, closed by one of kind `EndOfText`.
pub fn tokenize(source: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    let mut rest = source.strip_prefix('\u{feff}').unwrap_or(source);
    while let Ok((after, (_, (kind, text)))) = (blank, token).parse(rest) {
        let end = source.len() - after.len();
        let index = tokens.len();
        match text {
            "(" => open.push(index),
            ")" => open.pop().into_iter().for_each(|opening| tokens[opening].closes_after = index - opening),
            ";" => open.clear(),
            _ => {}
        }
        tokens.push(Token { kind, text, span: Span { start: end - text.len(), end }, closes_after: 0 });
        rest = after;
    }
    let end = tokens.last().map_or(0, |last| last.span.end);
    tokens.push(Token { kind: Kind::EndOfText, text: "", span: Span { start: end, end }, closes_after: 0 });
    tokens
}

/// The tokens on one line, with a single space wherever anything stood between two.
pub fn joined(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut end = tokens.first().map_or(0, |first| first.span.start);
    for token in tokens {
        text.extend((token.span.start > end).then_some(' '));
        text.push_str(token.text);
        end = token.span.end;
    }
    text
}

/// `text` on one line and without comments.
pub fn one_line(text: &str) -> String {
    joined(&tokenize(text))
}
