//! The words that open and close sections, rightly spelt or nearly so.
//!
//! A near miss is recognised only where no correct text could stand.

use std::collections::HashMap;

use super::expression::joins_values;
use super::input::Tokens;
use super::loops::{at_for, past_for};
use super::token::{Gap, Kind, Token};

/// These two headings are not reserved words.
pub const CONSTANTS: &str = "Constants";
pub const RECALL: &str = "Recall";
/// The sections that open a file, in any order.
pub const OPENING_SECTIONS: [&str; 3] = ["Semantics", RECALL, CONSTANTS];
pub const FILE_SECTIONS: [&str; 9] =
    ["Semantics", RECALL, CONSTANTS, "Agent", "Evaluation", "InitStates", "Groups", "Fairness", "Formulae"];
pub const AGENT_SECTIONS: [&str; 7] = ["Obsvars", "Lobsvars", "Vars", "RedStates", "Actions", "Protocol", "Evolution"];
pub const OLDER_SECTIONS: [&str; 5] = ["Lstate", "Lgreen", "Action", "Protocol", "Ev"];
/// These are one statement, which begins with `=`, and have no `end`.
pub const ONE_LINE_SECTIONS: [&str; 7] = ["Semantics", RECALL, "Lobsvars", "Actions", "Lstate", "Lgreen", "Action"];

/// Words for a section that are too far from its name to count as slips.
const SYNONYMS: [(&str, &str); 6] = [
    ("variables", "Vars"),
    ("initial", "InitStates"),
    ("initialstate", "InitStates"),
    ("initialstates", "InitStates"),
    ("ev", "Evolution"),
    ("evolution", "Ev"),
];
/// A shorter abbreviation could stand for anything.
const SHORTEST_ABBREVIATION: usize = 3;
/// A name of this many letters is still recognisable after two slips, and a shorter one after one.
const LONG_NAME: usize = 7;

fn keywords() -> impl Iterator<Item = &'static str> {
    FILE_SECTIONS.into_iter().chain(AGENT_SECTIONS)
}

pub fn is_section(word: &str) -> bool {
    keywords().any(|section| section.eq_ignore_ascii_case(word))
}

/// How many slips `word` is from `section`, if it could be meant for it.
pub fn slips(word: &str, section: &str) -> Option<usize> {
    let (word, name) = (word.to_ascii_lowercase(), section.to_ascii_lowercase());
    if SYNONYMS.contains(&(&word, section)) || word.len() >= SHORTEST_ABBREVIATION && name.starts_with(&word) {
        return Some(usize::from(word != name));
    }
    let most = if name.len() >= LONG_NAME { 2 } else { 1 };
    (word.len() <= name.len() + most).then(|| strsim::osa_distance(&word, &name)).filter(|&slips| slips <= most)
}

pub fn is_word(token: &Token) -> bool {
    matches!(token.kind, Kind::Identifier | Kind::Keyword)
}

/// What could be a section's name, and the text after it. `Init States` is one name.
pub fn title(input: Tokens) -> (String, Tokens) {
    let both = [input.text(0), input.text(1)].concat();
    let is_split = is_word(&input.peek(1))
        && input.peek(1).gap == Gap::Space
        && (is_section(&both) || SYNONYMS.iter().any(|(word, _)| word.eq_ignore_ascii_case(&both)));
    if is_split { (both, input.skip(2)) } else { (input.text(0).to_owned(), input.skip(1)) }
}

/// The name after an `end` here, which is empty if there is none on its line, and the text after it.
pub fn closing(input: Tokens) -> Option<(String, Tokens)> {
    let (first, second) = (input.peek(0), input.peek(1));
    let is_named =
        is_word(&second) && second.gap != Gap::LineBreak && second.text != "end" && !matches!(input.text(2), ":" | "=");
    let is_slip = || first.kind == Kind::Identifier && is_named && is_section(second.text);
    if first.text.eq_ignore_ascii_case("end") || is_slip() && slips(first.text, "end").is_some() {
        return Some(if is_named { title(input.skip(1)) } else { (String::new(), input.skip(1)) });
    }
    // As in `endVars`, which is a name unless a section's beginning or end follows it.
    let name = first.text.split_at_checked("end".len()).filter(|(end, _)| end.eq_ignore_ascii_case("end"))?.1;
    let name = name.trim_start_matches('_');
    let stands_alone = matches!(second.text, "" | "end") || keywords().any(|section| section == second.text);
    (is_section(name) && stands_alone).then(|| (name.to_owned(), input.skip(1)))
}

/// Whether a section begins or ends here, perhaps with a keyword in the wrong case.
pub fn at_boundary(input: Tokens) -> bool {
    let (first, next) = (input.peek(0), input.text(1));
    match first.kind {
        Kind::EndOfText => true,
        // A reserved word that is being declared or assigned is a mistake within a statement.
        Kind::Keyword if first.text == "end" => !matches!(next, ":" | "=" | "," | "}" | ";" | ")" | "if"),
        Kind::Keyword => is_section(first.text) && !matches!(next, "." | "," | "}" | ";" | ")"),
        _ if at_for(input) => past_for(input).text(0) == "Agent",
        // Any other `Ev` may be a name.
        _ if (first.text, next, input.text(3)) == ("Ev", ":", "if") => true,
        _ if first.text.eq_ignore_ascii_case("end") => is_section(next),
        _ => closing(input).is_some(),
    }
}

/// Whether a line begins here with `Constants` or `Recall`, which after a whole statement must begin another.
pub fn at_unreserved_heading(input: Tokens) -> bool {
    matches!(input.text(0), CONSTANTS | RECALL) && input.peek(0).gap == Gap::LineBreak
}

/// Whether a section of the older ISPL begins here, if this is such an agent. Its headings are not reserved.
pub fn at_older_heading(input: Tokens) -> bool {
    OLDER_SECTIONS.contains(&input.text(0))
        && (matches!((input.text(1), input.text(2)), ("=", "{")) || input.text(1) == ":")
}

/// Whether `rest` goes on with a statement, so that the word before it is no heading.
pub fn continues_statement(rest: Tokens) -> bool {
    match rest.text(0) {
        ":" => rest.peek(1).kind == Kind::Number || matches!(rest.text(1), "boolean" | "{" | "-"),
        // A formula may begin with a group.
        "<" => rest.peek(0).gap != Gap::LineBreak && rest.text(1) != "{" && rest.text(2) != ">",
        "." | "," | ";" | ")" | "if" | "and" | "or" | "->" => true,
        sign => joins_values(sign),
    }
}

/// Where sections begin and end, so that a text full of mistakes is not searched once for each.
#[derive(Default)]
pub struct Landmarks {
    /// Offsets in the text, ascending.
    headings: HashMap<String, Vec<usize>>,
    /// The same, by the name in lower case.
    ends: HashMap<String, Vec<usize>>,
}

fn first_from(offsets: Option<&Vec<usize>>, input: Tokens) -> Option<usize> {
    let offsets = offsets?;
    offsets.get(offsets.partition_point(|&offset| offset < input.peek(0).span.start)).copied()
}

impl Landmarks {
    pub fn new(mut input: Tokens) -> Self {
        let mut landmarks = Self::default();
        while input.peek(0).kind != Kind::EndOfText {
            let offset = input.peek(0).span.start;
            if let Some((name, rest)) = closing(input) {
                landmarks.ends.entry(name.to_ascii_lowercase()).or_default().push(offset);
                input = rest;
                continue;
            }
            if at_boundary(input) || at_older_heading(input) {
                landmarks.headings.entry(input.text(0).to_owned()).or_default().push(offset);
            }
            // `P.RedStates` does not begin a section.
            input = input.skip(if input.text(0) == "." { 2 } else { 1 });
        }
        landmarks
    }

    /// The offset of the next heading of `section`.
    pub fn heading(&self, section: &str, input: Tokens) -> Option<usize> {
        first_from(self.headings.get(section), input)
    }

    /// The offset of the next `end name`.
    pub fn end(&self, name: &str, input: Tokens) -> Option<usize> {
        first_from(self.ends.get(&name.to_ascii_lowercase()), input)
    }

    /// The offset past which nothing belongs to the agent that `input` is in.
    pub fn agent_limit(&self, input: Tokens) -> usize {
        self.end("Agent", input).into_iter().chain(self.heading("Agent", input)).min().unwrap_or(usize::MAX)
    }
}
