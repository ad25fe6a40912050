//! The parser's tokens and the comments between them, kept for as long as a document is.

use std::ops::Range;

use crate::syntax::operator::is_call;
use crate::syntax::{Gap, Kind, Span, Token, Tokens, Transcript, at_header, tokens_of};

pub(super) struct Lexeme {
    pub kind: Kind,
    pub span: Span,
    pub gap: Gap,
    closes_after: usize,
    /// Whether it is the `(` of `(i in`.
    opens_header: bool,
    /// Its place in `Lexemes::words`.
    text: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Comment {
    pub span: Span,
    /// Where its dashes end.
    pub body: usize,
}

#[derive(Default)]
pub(super) struct Lexemes {
    pub all: Vec<Lexeme>,
    pub comments: Vec<Comment>,
    /// The text of every token, with typeset characters as ISPL.
    words: String,
}

impl Lexemes {
    pub fn new(transcript: &Transcript, tokens: &[Token]) -> Self {
        let mut lexemes = Self { all: Vec::with_capacity(tokens.len()), ..Self::default() };
        for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind != Kind::EndOfText) {
            let Token { kind, text, span, closes_after, gap } = *token;
            let (start, opens_header) = (lexemes.words.len(), at_header(Tokens::new(&tokens[index..])));
            lexemes.words.push_str(text);
            lexemes.all.push(Lexeme { kind, span, gap, closes_after, opens_header, text: start..lexemes.words.len() });
        }
        // In a transcript, two dashes always start a comment.
        let (text, mut passed) = (transcript.text.as_str(), 0);
        while let Some(start) = text[passed..].find("--").map(|at| passed + at) {
            passed = text[start..].find(['\r', '\n']).map_or(text.len(), |length| start + length);
            let body = transcript.written(Span::new(start, start + 2)).end;
            lexemes.comments.push(Comment { span: transcript.written(Span::new(start, passed)), body });
        }
        lexemes
    }

    /// Of a text that is not a model.
    pub fn of(text: &str) -> Self {
        let transcript = Transcript::new(text);
        Self::new(&transcript, &tokens_of(&transcript))
    }

    /// Empty where there is no token, as before the first.
    pub fn text(&self, index: usize) -> &str {
        self.all.get(index).map_or("", |lexeme| &self.words[lexeme.text.clone()])
    }

    /// The text `back` tokens before `index`.
    pub fn before(&self, index: usize, back: usize) -> &str {
        self.text(index.wrapping_sub(back))
    }

    pub fn is_identifier(&self, index: usize) -> bool {
        self.all.get(index).is_some_and(|lexeme| lexeme.kind == Kind::Identifier)
    }

    pub fn is_word(&self, index: usize) -> bool {
        self.all.get(index).is_some_and(|lexeme| matches!(lexeme.kind, Kind::Identifier | Kind::Keyword))
    }

    pub fn opens_header(&self, index: usize) -> bool {
        self.all.get(index).is_some_and(|lexeme| lexeme.opens_header)
    }

    /// The first token that begins at `offset` or after it.
    pub fn first_from(&self, offset: usize) -> usize {
        self.all.partition_point(|lexeme| lexeme.span.start < offset)
    }

    pub fn within(&self, span: Span) -> Range<usize> {
        self.first_from(span.start)..self.first_from(span.end)
    }

    /// From the first of these tokens to the last. There must be one.
    pub fn span(&self, tokens: Range<usize>) -> Span {
        self.all[tokens.start].span.to(self.all[tokens.end - 1].span)
    }

    /// The word that touches `offset`, or else the sign that begins there.
    pub fn touching(&self, offset: usize) -> Option<usize> {
        let last = self.first_from(offset + 1).checked_sub(1)?;
        let touches = |&index: &usize| self.all[index].span.end >= offset;
        let word = (last.saturating_sub(1)..=last).rfind(|index| self.is_word(*index) && touches(index));
        word.or(Some(last).filter(touches))
    }

    /// The token after the partner of the bracket at `index`, if that has one.
    pub fn past_partner(&self, index: usize) -> Option<usize> {
        self.all.get(index).filter(|lexeme| lexeme.closes_after > 0).map(|lexeme| index + lexeme.closes_after + 1)
    }

    /// The token after the name at `index` and its indices.
    pub fn past_name(&self, index: usize) -> usize {
        let mut next = index + 1;
        while let Some(later) = self.past_partner(next)
            && self.text(next) == "["
        {
            next = later;
        }
        next
    }

    /// Whether `<<` or `[[` begins at `index`.
    pub fn opens_quantifier(&self, index: usize) -> bool {
        matches!((self.text(index), self.text(index.wrapping_add(1))), ("<", "<") | ("[", "["))
    }

    /// Whether `(Agent,` begins at `index`, and is not the start of an operator's arguments.
    pub fn opens_binding(&self, index: usize) -> bool {
        self.text(index) == "("
            && self.is_word(index + 1)
            && self.text(self.past_name(index + 1)) == ","
            && !is_call(self.before(index, 1))
    }

    /// The brackets and any comma of the `<<x>>`, `[[x]]` or `(Agent, x)` that begins at `index`, if it is whole.
    pub fn strategy_signs(&self, index: usize) -> Option<Vec<usize>> {
        let (signs, spelling) = if self.opens_quantifier(index) {
            let end = self.past_name(index + 2);
            (vec![index, index + 1, end, end + 1], if self.text(index) == "<" { "<<>>" } else { "[[]]" })
        } else if self.opens_binding(index) {
            let comma = self.past_name(index + 1);
            (vec![index, comma, self.past_name(comma + 1)], "(,)")
        } else {
            return None;
        };
        (signs.iter().map(|&sign| self.text(sign)).collect::<String>() == spelling).then_some(signs)
    }

    /// The token after any `for` loops at `index`.
    pub fn past_for(&self, index: usize) -> usize {
        let mut next = index;
        loop {
            let opening = if self.text(next) == "for" { next + 1 } else { next };
            let is_loop = self.text(opening) == "(" && (opening > next || next > index && self.opens_header(next));
            match self.past_partner(opening) {
                Some(later) if is_loop => next = later,
                _ => return next,
            }
        }
    }

    /// The last comment that begins before `offset`.
    pub fn comment_before(&self, offset: usize) -> Option<Comment> {
        self.comments[..self.comments.partition_point(|comment| comment.span.start < offset)].last().copied()
    }

    /// These tokens without a closing `;`.
    pub fn unterminated(&self, tokens: Range<usize>) -> Range<usize> {
        if !tokens.is_empty() && self.text(tokens.end - 1) == ";" { tokens.start..tokens.end - 1 } else { tokens }
    }

    /// On one line, without comments or a closing `;`, and cut short after `most` tokens.
    pub fn spell(&self, span: Span, most: usize) -> String {
        let (tokens, mut text) = (self.unterminated(self.within(span)), String::new());
        for index in tokens.clone().take(most) {
            if index > tokens.start && self.all[index].gap != Gap::None {
                text.push(' ');
            }
            text.push_str(self.text(index));
        }
        if tokens.len() > most { text + " …" } else { text }
    }
}
