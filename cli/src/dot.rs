//! Strings in Graphviz's language.

use crate::text::printable_lines;

/// Graphviz refuses a quoted string of 16 KiB, but joins shorter ones.
const PIECE: usize = 2_000;

/// `text` as a label that shows just that text. Each ended line is set flush left.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for (index, character) in printable_lines(text).chars().enumerate() {
        if index > 0 && index % PIECE == 0 {
            quoted += "\" + \"";
        }
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '&' => quoted += "&amp;",
            '\n' => quoted += "\\l",
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
