//! Plain text for a terminal: harmless, filled and in columns.

/// Lines are filled to this many characters.
const WIDTH: usize = 100;

/// Whether a terminal would obey the character, or reorder the text around it.
pub fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn replace_controls(text: &str, kept: &[char]) -> String {
    text.replace(|character| is_control(character) && !kept.contains(&character), "\u{fffd}")
}

/// `text` on one line, with a mark for each control character.
pub fn printable(text: &str) -> String {
    replace_controls(text, &[])
}

/// As [`printable`], keeping lines and tabs. Every character keeps its line and column.
pub fn printable_lines(text: &str) -> String {
    replace_controls(text, &['\n', '\t'])
}

/// `1 state`, `2 states`
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// `a, b and c`
pub fn listed(items: &[String]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
    }
}

/// Lines of `items`, each followed by `mark` but the last. The first line opens with `lead`, and the rest align.
fn fill(lead: &str, items: &[impl AsRef<str>], mark: &str) -> String {
    let margin = lead.chars().count();
    let (mut text, mut column) = (lead.to_owned(), margin);
    for (index, item) in items.iter().map(AsRef::as_ref).enumerate() {
        let width = item.chars().count();
        if index > 0 {
            text += mark;
            column += mark.len() + 1;
            if column + width + mark.len() > WIDTH {
                text.extend(["\n", &" ".repeat(margin)]);
                column = margin;
            } else {
                text.push(' ');
            }
        }
        text += item;
        column += width;
    }
    text + "\n"
}

/// Filled lines of `items` with commas between them; nothing if there are none.
pub fn list(lead: &str, items: &[impl AsRef<str>]) -> String {
    if items.is_empty() { String::new() } else { fill(lead, items, ",") }
}

/// Filled lines of prose.
pub fn paragraph(lead: &str, prose: &str) -> String {
    fill(lead, &prose.split(' ').collect::<Vec<_>>(), "")
}

/// Rows of cells in aligned columns, each line opening with `lead`.
pub fn columns(lead: &str, rows: &[Vec<String>]) -> String {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let width = |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max();
    let widths: Vec<usize> = (0..count).filter_map(width).collect();
    let line = |row: &Vec<String>| {
        // Padded by hand, since `format!` panics on a width above 65,535.
        let padded = |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width + 2 - cell.chars().count());
        format!("{lead}{}\n", row.iter().zip(&widths).map(padded).collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}
