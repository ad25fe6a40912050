//! Splits text into tokens. Any text can be split: a stray character is a token that no rule accepts.

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_till, take_while, take_while1};
use nom::character::complete::{digit1, satisfy};
use nom::combinator::recognize;
use nom::multi::many0_count;
use nom::{IResult, Parser};

use super::Span;
use super::token::{Gap, KEYWORDS, Kind, SYMBOLS, Token};
use super::transcript::Transcript;

fn blank(text: &str) -> IResult<&str, &str> {
    let space = take_while1(|c: char| matches!(c, ' ' | '\t' | '\r' | '\n'));
    let comment = recognize((tag("--"), take_till(|c: char| matches!(c, '\r' | '\n'))));
    recognize(many0_count(alt((space, comment)))).parse(text)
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
    // Parentheses, and square brackets.
    let mut open: [Vec<usize>; 2] = Default::default();
    let mut rest = source;
    while let Ok((after, (gap, (kind, text)))) = (blank, token).parse(rest) {
        let end = source.len() - after.len();
        let index = tokens.len();
        match text {
            "(" | "[" => open[usize::from(text == "[")].push(index),
            ")" | "]" => {
                if let Some(opening) = open[usize::from(text == "]")].pop() {
                    tokens[opening].closes_after = index - opening;
                }
            }
            ";" => open.iter_mut().for_each(Vec::clear),
            _ => {}
        }
        let gap = match gap {
            "" => Gap::None,
            _ if gap.contains(['\r', '\n']) => Gap::LineBreak,
            _ => Gap::Space,
        };
        tokens.push(Token { kind, text, span: Span::new(end - text.len(), end), closes_after: 0, gap });
        rest = after;
    }
    let end = tokens.last().map_or(0, |last| last.span.end);
    tokens.push(Token::end_of_text(Span::new(end, end)));
    tokens
}

/// The tokens of a transcript, with their places in what was written.
pub fn tokens_of<'t>(transcript: &'t Transcript) -> Vec<Token<'t>> {
    let mut tokens = tokenize(&transcript.text);
    let mut end = 0;
    for token in &mut tokens {
        token.span = if token.kind == Kind::EndOfText { Span::new(end, end) } else { transcript.written(token.span) };
        end = token.span.end;
    }
    tokens
}

/// The tokens on one line, with a single space wherever anything stood between two.
pub fn joined(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        if token.gap != Gap::None && !text.is_empty() {
            text.push(' ');
        }
        text.push_str(token.text);
    }
    text
}

/// `text` in plain ISPL, on one line and without comments.
pub fn one_line(text: &str) -> String {
    joined(&tokenize(&Transcript::new(text).text))
}
