//! The text in plain ISPL, and the way back from places in it to places in what was written.
//!
//! Typeset characters are read with a warning. Other languages' operators and comments are errors, but are
//! read too, so that no further error follows from them. A text that MCMAS accepts is left as it is.

use indexmap::IndexMap;

use super::characters::{FOREIGN, named, plain};
use super::headings::{AGENT_SECTIONS, CONSTANTS, FILE_SECTIONS, RECALL};
use super::operator::is_call;
use super::{Code, Gravity, Problem, Span};

/// Each of these would end a line in a word processor.
const SOFT_BREAKS: [char; 4] = ['\u{b}', '\u{85}', '\u{2028}', '\u{2029}'];

fn is_dash(character: char) -> bool {
    matches!(character, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}')
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// How a letter that no name can have is spelt in the transcript.
fn stand_in(letter: char) -> String {
    format!("u{:04X}", u32::from(letter))
}

/// A binding is looked for no further, so that a long text is not read again for every bracket.
const BINDING_WITHIN: usize = 2_000;

/// For typeset `⟨⟨x⟩⟩` at the start of `rest`, its length and the variable, if the statement binds an agent to that.
/// Otherwise it is a coalition, as papers write one.
fn strategy_quantifier(rest: &str) -> Option<(usize, &str)> {
    let is_read_as = |bracket: &'static str| move |sign: char| plain(sign).is_some_and(|(own, _)| own == bracket);
    let inside = rest.strip_prefix(is_read_as("<"))?;
    let inside = inside.strip_prefix(is_read_as("<")).unwrap_or(inside).trim_start_matches(' ');
    let (variable, after) = inside.split_at(inside.find(|sign| !is_in_name(sign) && sign != '[' && sign != ']')?);
    let after = after.trim_start_matches(' ').strip_prefix(is_read_as(">"))?;
    let after = after.strip_prefix(is_read_as(">")).unwrap_or(after);
    let ahead: String = after.chars().take(BINDING_WITHIN).take_while(|&sign| sign != ';').collect();
    let binds = |(open, _): (usize, &str)| {
        let word = ahead[..open].trim_end().rsplit(|sign| !is_in_name(sign)).next().unwrap_or_default();
        let pair = ahead[open + 1..].split(['(', ')']).next().and_then(|pair| pair.split_once(','));
        pair.is_some_and(|(_, bound)| bound.trim() == variable) && !is_call(word)
    };
    (!variable.is_empty() && ahead.match_indices('(').any(binds)).then_some((rest.len() - after.len(), variable))
}

pub struct Transcript<'a> {
    source: &'a str,
    pub text: String,
    /// Where each comment was written that has a line to itself and opens with `@`, without its dashes.
    pub directives: Vec<Span>,
    /// Each stretch of `text` that stands for another of the source, in order.
    changes: Vec<(Span, Span)>,
    /// One for each sign, however often it occurs.
    problems: IndexMap<&'a str, Problem>,
    /// How much of the source has been read.
    offset: usize,
    /// The end in `text` of what is neither blank nor comment.
    significant: usize,
}

impl<'a> Transcript<'a> {
    pub fn new(source: &'a str) -> Self {
        let mut transcript = Self {
            source,
            text: String::with_capacity(source.len()),
            directives: Vec::new(),
            changes: Vec::new(),
            problems: IndexMap::new(),
            offset: 0,
            significant: 0,
        };
        if source.starts_with('\u{feff}') {
            transcript.replace('\u{feff}'.len_utf8(), "");
        }
        while let Some(character) = source[transcript.offset..].chars().next() {
            let start = transcript.text.len();
            transcript.read(character);
            let added = transcript.text[start..].trim_end();
            if added.starts_with("--") {
                transcript.read_comment(start);
            } else if !added.is_empty() {
                transcript.significant = start + added.len();
            }
        }
        transcript
    }

    pub fn problems(&self) -> Vec<Problem> {
        self.problems.values().cloned().collect()
    }

    /// Whether `problem` is about a word that already has an error for one of its letters.
    pub fn repeats(&self, problem: &Problem) -> bool {
        let marked = self.source.get(problem.span.start..problem.span.end).unwrap_or_default();
        marked.chars().find(|letter| !letter.is_ascii()).is_some_and(|letter| {
            let is_refused = |first: &Problem| first.gravity == Gravity::Error;
            problem.message.contains(&stand_in(letter))
                && self.problems.get(&*letter.to_string()).is_some_and(is_refused)
        })
    }

    /// Where a stretch of `text` was written.
    pub fn written(&self, span: Span) -> Span {
        let place = |offset: usize, is_end: bool| {
            let begun = self.changes.partition_point(|(new, _)| new.start + usize::from(is_end) <= offset);
            match begun.checked_sub(1).map(|last| self.changes[last]) {
                None => offset,
                Some((new, old)) if offset >= new.end => old.end + (offset - new.end),
                Some((_, old)) if is_end => old.end,
                Some((_, old)) => old.start,
            }
        };
        Span::new(place(span.start, false), place(span.end, true))
    }

    fn copy(&mut self, length: usize) {
        self.text.push_str(&self.source[self.offset..][..length]);
        self.offset += length;
    }

    fn replace(&mut self, length: usize, reading: &str) -> Span {
        let old = Span::new(self.offset, self.offset + length);
        self.changes.push((Span::new(self.text.len(), self.text.len() + reading.len()), old));
        self.text.push_str(reading);
        self.offset = old.end;
        old
    }

    /// Reads the next `length` bytes as `reading`, which is also how to mend them.
    fn mend(&mut self, length: usize, reading: &str, gravity: Gravity, message: impl FnOnce() -> String) {
        let span = self.replace(length, reading);
        let (before, after) = (&self.source[..span.start], &self.source[span.end..]);
        // A word such as `and` needs spaces only where there are none.
        let mut typed = reading;
        if reading.len() > 1 {
            typed = if before.ends_with([' ', '(']) { typed.trim_start() } else { typed };
            typed = if after.starts_with([' ', ')', ';']) { typed.trim_end() } else { typed };
        }
        let (sign, help) = match reading {
            "" => (&self.source[span.start..span.end], "delete it".to_owned()),
            " " => (&self.source[span.start..span.end], "type an ordinary space".to_owned()),
            // A dash may be read in two ways.
            "--" if self.source[span.start..].starts_with(is_dash) => ("--", "write `--`".to_owned()),
            _ => (&self.source[span.start..span.end], format!("write `{}`", reading.trim())),
        };
        match self.problems.get_mut(sign) {
            Some(first) => first.recur([(span, typed.to_owned())]),
            None => {
                _ = self
                    .problems
                    .insert(sign, Problem::new(Code::Character, gravity, span, message()).help(help).fix(span, typed))
            }
        }
    }

    fn note(&mut self, kind: &'a str, problem: impl FnOnce() -> Problem) {
        self.problems.entry(kind).and_modify(|first| first.recur([])).or_insert_with(problem);
    }

    /// Whether a statement could begin at the sign before `after`, so that it is no operator.
    fn is_between_statements(&self, after: &str) -> bool {
        let before = &self.text.as_bytes()[..self.significant];
        // A long name must not be read again for every sign.
        let tail = &before[before.len().saturating_sub(100)..];
        let heading = tail.strip_suffix(b":").map_or(tail, <[u8]>::trim_ascii_end);
        let mut words = heading.rsplit(|&byte| !is_in_name(byte.into()));
        let (last, other) = (words.next().unwrap_or_default(), words.find(|word| !word.is_empty()));
        let is_section = FILE_SECTIONS.iter().chain(&AGENT_SECTIONS).chain(&["Ev"]).any(|s| s.as_bytes() == last);
        let may_be_name = last == CONSTANTS.as_bytes() || last == RECALL.as_bytes();
        let is_heading = is_section && !may_be_name || !last.is_empty() && other == Some(b"Agent");
        (is_heading || matches!(before.last(), None | Some(b';'))) && !after.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Reads what follows the dashes, which begin at `dashes` in `text`.
    fn read_comment(&mut self, dashes: usize) {
        let rest = &self.source[self.offset..];
        let comment = &rest[..rest.find(['\r', '\n']).unwrap_or(rest.len())];
        if let Some((at, sign)) = comment.trim_end().char_indices().find(|(_, sign)| SOFT_BREAKS.contains(sign)) {
            let span = Span::new(self.offset + at, self.offset + at + sign.len_utf8());
            let message = format!("the line break {} does not end this comment", named(sign));
            self.note("comment", || {
                Problem::warning(Code::Character, span, message).help("type an ordinary one").fix(span, "\n")
            });
        } else if comment.trim_start().starts_with('@') {
            let before = self.text[..dashes].trim_end_matches([' ', '\t']);
            if before.is_empty() || before.ends_with(['\r', '\n']) {
                self.directives.push(Span::new(self.offset, self.offset + comment.len()));
            }
        }
        self.copy(comment.len());
    }

    fn read(&mut self, character: char) {
        let (rest, length) = (&self.source[self.offset..], character.len_utf8());
        let after = &rest[length..];
        let next = after.chars().next();
        let comment = |what: String| move || format!("{what} is read as `--`, which starts a comment");
        match (character, next) {
            (' ' | '\t' | '\r' | '\n', _) => self.copy(1),
            _ if is_in_name(character) => self.copy(rest.find(|c| !is_in_name(c)).unwrap_or(rest.len())),
            ('-', Some('-')) => self.copy(2),
            (_, Some(second)) if is_dash(character) && is_dash(second) => {
                self.mend(length + second.len_utf8(), "--", Gravity::Dubious, comment("this pair of dashes".into()));
            }
            ('\u{2014}' | '\u{2015}', Some('>')) => {
                self.mend(length + 1, "->", Gravity::Dubious, || "this dash and `>` are read as `->`".to_owned());
            }
            // Word and TeX make one of these from `--`.
            ('\u{2013}'..='\u{2015}', _) if next != Some('>') && self.is_between_statements(after) => {
                self.mend(length, "--", Gravity::Dubious, comment(format!("the dash {}", named(character))));
            }
            ('/', Some('/')) => self.mend(2, "--", Gravity::Error, || "`//` does not start a comment in ISPL".into()),
            ('#' | '%', _) if !after.starts_with("PR") && self.is_between_statements(after) => {
                self.mend(1, "--", Gravity::Error, || format!("`{character}` does not start a comment in ISPL"));
            }
            ('/', Some('*')) => {
                let span = self.replace(rest[2..].find("*/").map_or(rest.len(), |inside| inside + 4), " ");
                let problem = Problem::error(
                    Code::Character,
                    Span::new(span.start, span.start + 2),
                    "ISPL has no block comments",
                );
                self.note("/*", || problem.help("start each line of the comment with `--`"));
            }
            _ => self.read_sign(character, rest),
        }
    }

    fn read_sign(&mut self, character: char, rest: &str) {
        let length = character.len_utf8();
        if let Some((sign, reading)) = FOREIGN.into_iter().find(|(sign, _)| rest.starts_with(sign)) {
            self.mend(sign.len(), reading, Gravity::Error, || format!("ISPL has no operator `{sign}`"));
        } else if let Some((length, variable)) = strategy_quantifier(rest) {
            let (written, typed) = (&rest[..length], format!("<<{variable}>>"));
            self.mend(length, &typed, Gravity::Dubious, || format!("`{written}` is read as `{typed}`"));
            // The name keeps its own place, for an editor to colour and rename.
            if let (Some((new, old)), Some(before)) = (self.changes.pop(), written.find(variable)) {
                let after = old.start + before + variable.len();
                self.changes.push((Span::new(new.start, new.start + 2), Span::new(old.start, old.start + before)));
                self.changes.push((Span::new(new.end - 2, new.end), Span::new(after, old.end)));
            }
        } else if let Some((reading, kind)) = plain(character) {
            // Papers write a coalition between double angle brackets.
            let doubled = matches!(reading, "<" | ">") && rest[length..].starts_with(character);
            let message = || match reading.trim() {
                "" if reading.is_empty() => format!("the {kind} {} is ignored", named(character)),
                "" => format!("the {kind} {} is read as a space", named(character)),
                typed => format!("the {kind} {} is read as `{typed}`", named(character)),
            };
            self.mend(if doubled { 2 * length } else { length }, reading, Gravity::Dubious, message);
        } else if character.is_alphanumeric() && !character.is_ascii() {
            // It stays part of its name, which is then still one name wherever it is used.
            let span = self.replace(length, &stand_in(character));
            let problem = || {
                Problem::error(Code::Character, span, format!("a name cannot have the character {}", named(character)))
            };
            let sign = &self.source[span.start..span.end];
            self.note(sign, || problem().help("type the letters `a` to `z` and `A` to `Z`, digits and `_` only"));
        } else {
            self.copy(length);
        }
    }
}
