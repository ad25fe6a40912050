//! From the bytes of a file to text, and from offsets in text to lines and columns.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with every line ending turned into `\n`.
///
/// Outside comments ISPL is ASCII, so taking another code page for Windows-1252 changes no verdict.
pub fn decode(bytes: &[u8]) -> String {
    let guess: &Encoding = match bytes {
        [0, 1..=255, ..] => UTF_16BE,
        [1..=255, 0, ..] => UTF_16LE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    // A byte-order mark overrides the guess, and is dropped.
    guess.decode(bytes).0.replace("\r\n", "\n").replace('\r', "\n")
}

/// The line and column of each byte offset, both from 1, with columns in characters. One pass serves all offsets.
pub(crate) fn positions(text: &str, offsets: &[usize]) -> Vec<(usize, usize)> {
    let mut ascending: Vec<usize> = (0..offsets.len()).collect();
    ascending.sort_by_key(|&index| offsets[index]);
    let mut found = vec![(1, 1); offsets.len()];
    let mut characters = text.char_indices().peekable();
    let (mut line, mut column) = (1, 1);
    for index in ascending {
        while let Some((at, character)) = characters.next_if(|&(at, _)| at < offsets[index]) {
            if character == '\n' || character == '\r' && !text[at..].starts_with("\r\n") {
                (line, column) = (line + 1, 1);
            } else {
                column += 1;
            }
        }
        found[index] = (line, column);
    }
    found
}
