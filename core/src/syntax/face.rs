//! The `@show`, `@glyph` and `@caption` comments, which say how a state looks. They raise only warnings.

use nom::Err;

use super::ast::{Face, Glyphs, Loop, Name, Piece, Reference};
use super::characters::{as_typed, named, plain};
use super::input::{Parsed, Tokens, agent_name, expected, name};
use super::lexer::tokens_of;
use super::loops::for_loops;
use super::token::Kind;
use super::transcript::Transcript;
use super::{Code, Gravity, Problem, Span};

/// Every state that is listed carries its face, so these three keep a page of states small.
const MAX_LINES: usize = 16;
/// In characters, as written.
const MAX_LINE_LENGTH: usize = 400;
const MAX_GLYPH_LENGTH: usize = 24;
/// Counting each once for every name that it is given to. A name may stand for a variable of every agent.
pub const MAX_GLYPHS: usize = 4_000;

const KEYWORDS: [&str; 3] = ["show", "glyph", "caption"];

/// The part of a comment that is still to be read.
struct Cursor<'a> {
    rest: &'a str,
    offset: usize,
}

impl Cursor<'_> {
    fn ahead(&self, length: usize) -> Span {
        Span::new(self.offset, self.offset + length)
    }

    fn take(&mut self, length: usize) -> Name {
        let taken = Name::new(self.rest[..length].replace('\t', " "), self.ahead(length));
        (self.rest, self.offset) = (&self.rest[length..], taken.span.end);
        taken
    }

    fn take_while(&mut self, belongs: fn(char) -> bool) -> Name {
        self.take(self.rest.find(|character| !belongs(character)).unwrap_or(self.rest.len()))
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest.starts_with(text);
        if found {
            self.take(text.len());
        }
        found
    }

    fn skip_spaces(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// As `eat`, with any spaces around the sign.
    fn sign(&mut self, sign: &str) -> bool {
        self.skip_spaces();
        let found = self.eat(sign);
        self.skip_spaces();
        found
    }

    fn expected(&self, wanted: &str) -> Problem {
        let here = self.ahead(self.rest.chars().next().map_or(0, char::len_utf8));
        Problem::warning(Code::Face, here, format!("expected {wanted}"))
            .help("glyphs are given as in `-- @glyph lamp: true = on, false = \"not on\"`")
    }

    /// Runs a parser of ISPL on the next `length` bytes, and takes as much as it reads.
    fn parse<T>(&mut self, length: usize, parser: for<'t> fn(Tokens<'t>) -> Parsed<'t, T>) -> Result<T, Problem> {
        let transcript = Transcript::new(&self.rest[..length]);
        let mut tokens = tokens_of(&transcript);
        for token in &mut tokens {
            token.span = Span::new(self.offset + token.span.start, self.offset + token.span.end);
        }
        match parser(Tokens::new(&tokens)) {
            Ok((rest, value)) => {
                self.take(rest.previous.end.saturating_sub(self.offset));
                Ok(value)
            }
            Err(Err::Error(mistake) | Err::Failure(mistake)) => {
                Err(Problem { code: Code::Face, gravity: Gravity::Warning, ..*mistake.0 })
            }
            Err(Err::Incomplete(_)) => Err(self.expected("a name")),
        }
    }

    fn loops(&mut self) -> Result<Vec<Loop>, Problem> {
        let loops = if self.rest.starts_with("for") { self.parse(self.rest.len(), for_loops)? } else { Vec::new() };
        self.skip_spaces();
        Ok(loops)
    }

    /// The next `length` bytes, as what they name.
    fn reference(&mut self, length: usize) -> Result<Reference, Problem> {
        if self.rest[..length].contains('[') {
            return self.parse(length, indexed_reference);
        }
        Ok(Reference::new(self.take(length)))
    }

    /// The bytes of the next word, with its indices.
    fn word_length(&self, wanted: &str) -> Result<usize, Problem> {
        let mut open: usize = 0;
        let ends = |character: char| {
            let was_open = open > 0;
            match character {
                '[' => open += 1,
                ']' => open = open.saturating_sub(1),
                _ => {}
            }
            !was_open && open == 0 && !is_in_word(character)
        };
        match self.rest.find(ends).unwrap_or(self.rest.len()) {
            0 => Err(self.expected(wanted)),
            length => Ok(length),
        }
    }

    /// One of the names that glyphs are given to.
    fn listed_reference(&mut self, wanted: &str) -> Result<Reference, Problem> {
        self.reference(self.word_length(wanted)?)
    }

    /// The value that a glyph stands for.
    fn listed_value(&mut self) -> Result<Name, Problem> {
        let length = self.word_length("a value")?;
        if self.rest[..length].contains('[') { self.parse(length, name) } else { Ok(self.take(length)) }
    }

    fn glyph(&mut self) -> Result<Name, Problem> {
        let opening = self.ahead(1);
        if !self.eat("\"") {
            let glyph = self.take_while(|character| character != ',' && !character.is_whitespace());
            return if glyph.text.is_empty() { Err(self.expected("a glyph")) } else { Ok(glyph) };
        }
        let glyph = self.take_while(|character| character != '"');
        if self.eat("\"") {
            Ok(glyph)
        } else {
            Err(Problem::warning(Code::Face, opening, "this quotation mark is never closed"))
        }
    }
}

impl Reference {
    /// From `name` or `Agent.name`, without indices.
    pub fn new(written: Name) -> Self {
        let part = |text: &str, start: usize| Name::new(as_typed(text), Span::new(start, start + text.len()));
        match written.text.split_once('.') {
            Some((agent, name)) => Self {
                agent: Some(part(agent, written.span.start)),
                name: part(name, written.span.start + agent.len() + 1),
            },
            None => Self { agent: None, name: part(&written.text, written.span.start) },
        }
    }
}

fn indexed_reference(input: Tokens) -> Parsed<Reference> {
    let (rest, first) = agent_name(input)?;
    let (rest, reference) = match rest.text(0) {
        "." => name(rest.skip(1)).map(|(rest, name)| (rest, Reference { agent: Some(first), name }))?,
        _ => (rest, Reference { agent: None, name: first }),
    };
    if rest.peek(0).kind == Kind::EndOfText {
        Ok((rest, reference))
    } else {
        Err(expected(rest, "the end of the name"))
    }
}

/// What stands between a pair of braces.
fn value(inside: &Name) -> Result<Piece, Problem> {
    let mut cursor = Cursor { rest: inside.text.trim_end(), offset: inside.span.start };
    cursor.skip_spaces();
    let loops = cursor.loops()?;
    Ok(Piece::Value(loops, cursor.reference(cursor.rest.len())?))
}

fn is_in_word(character: char) -> bool {
    let is_typed = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-');
    plain(character).map_or(is_typed(character), |(reading, _)| reading.chars().all(is_typed))
}

/// Whether a terminal would obey the character, or reorder the text around it. A tab is shown as a space.
fn is_control(character: char) -> bool {
    character.is_control() && character != '\t'
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Why `text`, which is a line or a glyph, cannot be shown.
fn unfit(text: &str, span: Span, what: &str, longest: usize) -> Option<Problem> {
    if text.chars().count() > longest {
        return Some(Problem::warning(
            Code::Face,
            span,
            format!("this {what} is left out: it has more than {longest} characters"),
        ));
    }
    let (at, control) = text.char_indices().find(|&(_, character)| is_control(character))?;
    let span = Span::new(span.start + at, span.start + at + control.len_utf8());
    Some(Problem::warning(
        Code::Face,
        span,
        format!("this {what} is left out: it has the control character {}", named(control)),
    ))
}

fn piece(cursor: &mut Cursor, problems: &mut Vec<Problem>) -> Piece {
    let is_text = |character: char| !matches!(character, '{' | '}');
    let here = cursor.ahead(1);
    if cursor.eat("{{") {
        Piece::Text("{".to_owned())
    } else if cursor.eat("}}") {
        Piece::Text("}".to_owned())
    } else if cursor.eat("}") {
        problems
            .push(Problem::warning(Code::Face, here, "this `}` closes nothing").help("to show a brace, write `}}`"));
        Piece::Text("}".to_owned())
    } else if cursor.eat("{") {
        let name = cursor.take_while(is_text);
        if !cursor.eat("}") {
            let help = "write `}` after the name; to show a brace, write `{{`";
            problems.push(Problem::warning(Code::Face, here, "this `{` is never closed").help(help));
            Piece::Text(format!("{{{name}"))
        } else if name.text.trim().is_empty() {
            let help = "name a variable or a proposition; to show braces, write `{{}}`";
            problems
                .push(Problem::warning(Code::Face, here.to(cursor.ahead(0)), "these braces hold no name").help(help));
            Piece::Text(format!("{{{name}}}"))
        } else {
            value(&name).unwrap_or_else(|problem| {
                problems.push(problem);
                Piece::Text(format!("{{{name}}}"))
            })
        }
    } else {
        Piece::Text(cursor.take_while(is_text).text)
    }
}

fn line(mut cursor: Cursor, problems: &mut Vec<Problem>) -> Option<Vec<Piece>> {
    // One space ends the keyword, and any more indent the line.
    cursor.take(cursor.rest.chars().next().map_or(0, char::len_utf8));
    if let Some(problem) = unfit(cursor.rest, cursor.ahead(cursor.rest.len()), "line", MAX_LINE_LENGTH) {
        problems.push(problem);
        return None;
    }
    let mut pieces: Vec<Piece> = Vec::new();
    while !cursor.rest.is_empty() {
        pieces.push(piece(&mut cursor, problems));
    }
    Some(pieces)
}

/// Fills `glyphs` up to the first mistake of form, which it returns.
fn glyphs_into(glyphs: &mut Glyphs, mut cursor: Cursor, problems: &mut Vec<Problem>) -> Result<(), Problem> {
    cursor.skip_spaces();
    glyphs.loops = cursor.loops()?;
    glyphs.names.push(cursor.listed_reference("a name")?);
    while !cursor.sign(":") {
        cursor.sign(",");
        glyphs.names.push(cursor.listed_reference("`:` after the names")?);
    }
    loop {
        let value = cursor.listed_value()?;
        if !cursor.sign("=") {
            return Err(cursor.expected("`=` after the value"));
        }
        let glyph = cursor.glyph()?;
        match unfit(&glyph.text, glyph.span, "glyph", MAX_GLYPH_LENGTH) {
            Some(problem) => problems.push(problem),
            None => glyphs.values.push((Name { text: as_typed(&value.text), ..value }, glyph.text)),
        }
        let has_comma = cursor.sign(",");
        if cursor.rest.is_empty() {
            return Ok(());
        } else if !has_comma {
            return Err(cursor.expected("`,` after the glyph"));
        }
    }
}

/// A keyword in capitals, in the plural or without the space after it. Any other `@word` is someone else's.
fn near_miss(word: &Name) -> Option<Problem> {
    let letters: String = word.text.strip_prefix('@')?.chars().take_while(char::is_ascii_alphanumeric).collect();
    let meant = KEYWORDS.iter().find(|keyword| **keyword == letters.to_ascii_lowercase().trim_end_matches('s'))?;
    let help = format!("did you mean `@{meant}`, followed by a space?");
    Some(
        Problem::warning(Code::Face, word.span, "this comment has no effect on how a state is shown")
            .help(help)
            .recurring(),
    )
}

/// What the whole-line `comments` of `source` say. Their spans begin after the dashes.
pub fn face(source: &str, comments: &[Span], problems: &mut Vec<Problem>) -> Face {
    let mut face = Face::default();
    let mut glyph_count: usize = 0;
    for comment in comments {
        let mut cursor = Cursor { rest: source[comment.start..comment.end].trim_end(), offset: comment.start };
        cursor.skip_spaces();
        let keyword = cursor.take_while(|character| !character.is_whitespace());
        let too_many = |most: usize, what: &str| {
            Problem::warning(
                Code::Face,
                keyword.span,
                format!("a face has at most {most} {what}, so this comment is left out"),
            )
            .recurring()
        };
        match keyword.text.as_str() {
            "@show" if face.lines.len() == MAX_LINES => problems.push(too_many(MAX_LINES, "lines")),
            "@show" => face.lines.extend(line(cursor, problems)),
            "@caption" if face.caption.len() == MAX_LINES => problems.push(too_many(MAX_LINES, "lines of caption")),
            "@caption" => match unfit(cursor.rest, cursor.ahead(cursor.rest.len()), "line", MAX_LINE_LENGTH) {
                Some(problem) => problems.push(problem),
                None => face.caption.push(cursor.rest.to_owned()),
            },
            "@glyph" => {
                let mut glyphs = Glyphs::default();
                let mistake = glyphs_into(&mut glyphs, cursor, problems).err();
                problems.extend(mistake);
                glyph_count = glyph_count.saturating_add(glyphs.names.len().saturating_mul(glyphs.values.len()));
                if glyph_count > MAX_GLYPHS {
                    problems.push(too_many(MAX_GLYPHS, "glyphs"));
                } else if !glyphs.values.is_empty() {
                    face.glyphs.push(glyphs);
                }
            }
            _ => problems.extend(near_miss(&keyword)),
        }
    }
    face
}
