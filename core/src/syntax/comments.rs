//! The comments of a text, which the tree does not hold.

use super::Span;
use super::headings::CONSTANTS;
use super::lexer::tokenize;
use super::token::Kind;
use super::transcript::Transcript;

/// A constant's comment is looked for no further on its line, since thousands of them may share one.
const LONGEST_LINE: usize = 400;

#[derive(Clone, Debug)]
pub struct Comment {
    /// With its dashes.
    pub text: String,
    pub start: usize,
    pub follows_blank_line: bool,
    /// Whether something stands before it on its line.
    pub follows_token: bool,
    /// Where the last token before it ends that is no `;`.
    pub statement_end: usize,
}

pub fn comments(source: &str) -> Vec<Comment> {
    let transcript = Transcript::new(source);
    let mut comments: Vec<Comment> = Vec::new();
    let (mut offset, mut statement_end) = (0, 0);
    for token in tokenize(&transcript.text) {
        let end = if token.kind == Kind::EndOfText { transcript.text.len() } else { token.span.start };
        let mut follows_blank_line = false;
        for (index, line) in transcript.text[offset..end].split('\n').enumerate() {
            let (text, follows_token) = (line.trim(), index == 0 && offset > 0);
            if !text.is_empty() {
                let start = transcript.written(Span::new(offset, offset)).start;
                comments.push(Comment {
                    text: text.to_owned(),
                    start,
                    follows_blank_line,
                    follows_token,
                    statement_end,
                });
            }
            follows_blank_line = text.is_empty() && !follows_token;
            offset += line.len() + 1;
        }
        offset = token.span.end;
        if token.text != ";" {
            statement_end = transcript.written(token.span).end;
        }
    }
    comments
}

/// The words of the comment that closes the line of a constant whose statement ends at `offset`, unless another follows it.
pub fn comment_after(source: &str, offset: usize) -> Option<String> {
    let line: String =
        source.get(offset..)?.chars().take(LONGEST_LINE).take_while(|c| !matches!(c, '\r' | '\n')).collect();
    let transcript = Transcript::new(&line);
    let (code, comment) = transcript.text.split_once("--")?;
    let is_last = tokenize(code).iter().all(|token| matches!(token.text, ";" | "end" | CONSTANTS | ""));
    is_last.then(|| comment.trim().to_owned())
}
