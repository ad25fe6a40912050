//! Statements and comments, broken into lines for the models that we print.

const WIDTH: usize = 100;

/// `text` broken at spaces. Its first line opens with `lead` and the others with `more`.
pub fn filled(lead: &str, more: &str, text: &str) -> String {
    let (mut lines, mut line) = (String::new(), lead.to_owned());
    for (index, word) in text.split(' ').enumerate() {
        // A statement breaks only before a connective.
        let may_break = more.contains("--") || matches!(word, "and" | "or" | "if");
        if index > 0 && may_break && line.len() + word.len() > if more.contains("--") { WIDTH } else { WIDTH - 20 } {
            lines += &(std::mem::replace(&mut line, more.to_owned()) + "\n");
        } else if index > 0 {
            line.push(' ');
        }
        line += word;
    }
    lines + &line + "\n"
}

pub fn comment(depth: usize, text: &str) -> String {
    let lead = format!("{}-- ", "  ".repeat(depth));
    filled(&lead, &lead, text)
}

pub fn statement(depth: usize, text: &str) -> String {
    filled(&"  ".repeat(depth), &"  ".repeat(depth + 1), &format!("{text};"))
}
