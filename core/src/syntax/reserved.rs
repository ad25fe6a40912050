//! Reserved words that the text declares as names. Each is reported once, and then read as a name.

use indexmap::IndexMap;

use super::expression::joins_values;
use super::token::{Kind, Token};
use super::{Code, Problem};

macro_rules! with_stand_ins {
    ($($word:literal)*) => { [$(($word, concat!($word, "_"))),*] };
}

/// The words that people take for names, each with the name that it is read as.
const TEMPTING: [(&str, &str); 21] = with_stand_ins!(
    "A" "E" "X" "F" "G" "U" "K" "O" "AG" "AF" "AX" "EG" "EF" "EX" "GK" "DK" "GCK" "MA" "SA" "LTL" "end"
);

fn text<'a>(tokens: &[Token<'a>], index: usize, offset: isize) -> &'a str {
    index.checked_add_signed(offset).and_then(|index| tokens.get(index)).map_or("", |token| token.text)
}

fn names_agent(tokens: &[Token], index: usize) -> bool {
    text(tokens, index, -1) == "Agent" && !text(tokens, index, -2).eq_ignore_ascii_case("end")
}

fn is_declared(tokens: &[Token], index: usize) -> bool {
    let at = |offset: isize| text(tokens, index, offset);
    names_agent(tokens, index)
        || matches!((at(-1), at(1)), ("{" | ",", "," | "}") | (";" | ":", ":") | (";" | "Evaluation", "if"))
        || (at(1), at(2)) == ("=", "{")
}

/// Whether what follows is no operand, so that the word is no operator.
fn stands_as_name(tokens: &[Token], index: usize) -> bool {
    let at = |offset: isize| text(tokens, index, offset);
    match at(1) {
        _ if names_agent(tokens, index) => true,
        _ if at(-2) == "Semantics" => false,
        "<" => at(2) != "{" && at(3) != ">",
        "." | ":" | "," | ";" | ")" | "}" | "if" | "and" | "or" | "U" | "->" | "<->" => true,
        next => joins_values(next),
    }
}

pub fn read_as_names(tokens: &mut [Token]) -> Vec<Problem> {
    let stand_in = |token: &Token| TEMPTING.iter().find(|(word, _)| token.kind == Kind::Keyword && *word == token.text);
    let mut declared: IndexMap<&str, Problem> = IndexMap::new();
    for (index, token) in tokens.iter().enumerate() {
        if let Some((word, name)) = stand_in(token)
            && is_declared(tokens, index)
        {
            declared.entry(word).or_insert_with(|| {
                Problem::error(
                    Code::ReservedWord,
                    token.span,
                    format!("`{word}` is a reserved word, so it cannot be a name"),
                )
                .help(format!("choose another name wherever it is used, such as `{name}`"))
            });
        }
    }
    for index in 0..tokens.len() {
        if let Some((word, name)) = stand_in(&tokens[index])
            && declared.contains_key(word)
            && stands_as_name(tokens, index)
        {
            (tokens[index].kind, tokens[index].text) = (Kind::Identifier, name);
        }
    }
    declared.into_values().collect()
}
