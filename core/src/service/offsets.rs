//! Between the bytes that the syntax counts, and the units and lines that an editor counts.
//!
//! A place past the end of the text or of its line is that end, and one within a character is its start.

use serde::Deserialize;

/// What a [`Document`](super::Document) counts offsets in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Encoding {
    /// Bytes, as Rust does.
    Utf8,
    /// 16-bit units, as JavaScript does.
    Utf16,
    /// Code points.
    Utf32,
}

/// A character outside ASCII.
struct Wide {
    character: char,
    /// Where it ends, in each encoding.
    ends: [usize; 3],
}

impl Wide {
    fn start(&self, encoding: Encoding) -> usize {
        self.ends[encoding as usize] - lengths(self.character)[encoding as usize]
    }
}

fn lengths(character: char) -> [usize; 3] {
    [character.len_utf8(), character.len_utf16(), 1]
}

pub(super) struct Offsets {
    wide: Vec<Wide>,
    /// In bytes, where each line begins and where its line break does.
    lines: Vec<(usize, usize)>,
    length: usize,
}

impl Offsets {
    pub fn new(text: &str) -> Self {
        let mut offsets = Self { wide: Vec::new(), lines: Vec::new(), length: text.len() };
        let (bytes, mut line_start) = (text.as_bytes(), 0);
        for (at, &byte) in bytes.iter().enumerate() {
            match byte {
                b'\n' if at > 0 && bytes[at - 1] == b'\r' => line_start = at + 1,
                b'\n' | b'\r' => {
                    offsets.lines.push((line_start, at));
                    line_start = at + 1;
                }
                // The first byte of a longer character.
                0xc0.. => {
                    if let Some(character) = text[at..].chars().next() {
                        offsets.add_wide(at, character);
                    }
                }
                _ => {}
            }
        }
        offsets.lines.push((line_start, text.len()));
        offsets
    }

    fn add_wide(&mut self, at: usize, character: char) {
        let before = self.wide.last().map_or([0; 3], |last| last.ends);
        let ascii = at - before[Encoding::Utf8 as usize];
        let ends = std::array::from_fn(|encoding| before[encoding] + ascii + lengths(character)[encoding]);
        self.wide.push(Wide { character, ends });
    }

    pub fn convert(&self, offset: usize, from: Encoding, to: Encoding) -> usize {
        let passed = self.wide.partition_point(|wide| wide.ends[from as usize] <= offset);
        let before = self.wide[..passed].last().map_or([0; 3], |last| last.ends);
        let most = match self.wide.get(passed) {
            Some(next) => next.start(from) - before[from as usize],
            None => self.length - before[Encoding::Utf8 as usize],
        };
        before[to as usize] + (offset - before[from as usize]).min(most)
    }

    /// The line that a byte is on, from 0.
    pub fn line_of(&self, byte: usize) -> usize {
        self.lines.partition_point(|&(start, _)| start <= byte).saturating_sub(1)
    }

    /// The bytes at which a line begins and its line break does.
    pub fn line(&self, line: usize) -> (usize, usize) {
        self.lines.get(line).copied().unwrap_or((self.length, self.length))
    }

    /// The byte that is `column` units into a line.
    pub fn byte_at(&self, line: usize, column: usize, encoding: Encoding) -> usize {
        let (start, end) = self.line(line);
        let offset = self.convert(start, Encoding::Utf8, encoding).saturating_add(column);
        self.convert(offset, encoding, Encoding::Utf8).min(end)
    }
}
