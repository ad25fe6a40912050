//! Plain text: from the bytes of a file, from offsets to lines and columns, and lists in words.

use crate::sorting::Sorting;

/// Windows-1252 from 0x80 to 0x9F; elsewhere it is Unicode. An encoding library would add 130 KB to the page.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks::<2>();
    String::from_utf16_lossy(&pairs.iter().copied().map(unit).chain(odd.iter().map(|_| 0xfffd)).collect::<Vec<u16>>())
}

fn from_windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into())).unwrap_or(byte.into())
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252, with every line ending turned into `\n`.
///
/// Outside comments ISPL is ASCII, so taking another code page for Windows-1252 changes no verdict.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        [0xfe, 0xff, rest @ ..] | rest @ [0, 1..=255, ..] => from_utf16(rest, u16::from_be_bytes),
        [0xff, 0xfe, rest @ ..] | rest @ [1..=255, 0, ..] => from_utf16(rest, u16::from_le_bytes),
        _ => {
            String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().copied().map(from_windows_1252).collect())
        }
    };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// A byte offset whose line and column are known, so that later ones can be counted from there.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub offset: usize,
    pub position: (usize, usize),
}

impl Origin {
    pub const START: Self = Self { offset: 0, position: (1, 1) };
}

/// The line and column of each byte offset, both from 1, with columns in characters. One pass serves all offsets.
pub(crate) fn positions(text: &str, offsets: &[usize]) -> Vec<(usize, usize)> {
    positions_from(text, Origin::START, offsets)
}

/// As `positions`, without reading the text before `origin` unless an offset lies there.
pub(crate) fn positions_from(text: &str, origin: Origin, offsets: &[usize]) -> Vec<(usize, usize)> {
    let is_usable = text.is_char_boundary(origin.offset) && offsets.iter().all(|&offset| offset >= origin.offset);
    let origin = if is_usable { origin } else { Origin::START };
    let text = &text[origin.offset..];
    let mut ascending: Vec<usize> = (0..offsets.len()).collect();
    ascending.order_by_key(|&index| offsets[index]);
    let mut found = vec![(1, 1); offsets.len()];
    let mut characters = text.char_indices().peekable();
    let (mut line, mut column) = origin.position;
    for index in ascending {
        while let Some((at, character)) = characters.next_if(|&(at, _)| origin.offset + at < offsets[index]) {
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

/// "a", "a and b", "a, b and c"
pub(crate) fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => "nobody".to_owned(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}
