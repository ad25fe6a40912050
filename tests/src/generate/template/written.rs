//! A tree as a template, with only the parentheses that precedence needs.

use super::tree::{Fold, Loops, Name, Tree};
use crate::generate::text::Parentheses::Fewest;
use crate::generate::text::{Level, Text};

fn name(name: &Name) -> String {
    name.indices.iter().fold(name.stem.clone(), |text, index| format!("{text}[{}]", index.written().text))
}

fn heading(keyword: &str, loops: &Loops) -> String {
    let mut text = String::new();
    for (depth, each) in loops.iter().enumerate() {
        if depth == 0 || each.repeats_keyword {
            text += &format!("{keyword} ");
        }
        let filter = each.filter.as_ref().map_or(String::new(), |filter| format!(" where {}", filter.written().text));
        text += &format!("({} in {}..{}{filter}) ", each.variable, each.low.written().text, each.high.written().text);
    }
    text
}

impl Tree {
    /// Whatever reaches to the right in LTL or CTL* has the level of a binder, and so is closed off as an operand.
    pub fn written(&self) -> Text {
        match self {
            Self::Word(word) => Text::atom(word),
            Self::Integer(value) => Text::atom(value),
            Self::Constant(own) | Self::Name(own) => Text::atom(name(own)),
            Self::Literal(tree) | Self::Noted(_, tree) => tree.written(),
            Self::Minus(operand) => {
                let operand = operand.written();
                // Two in a row would begin a comment.
                Fewest.prefix(if operand.text.starts_with('-') { "- " } else { "-" }, Level::Minus, operand)
            }
            Self::Prefix(operator, level, operand) => {
                Fewest.prefix(&operator.written().text, *level, operand.written())
            }
            Self::Infix(left, operator, level, right) => {
                Fewest.infix(left.written(), operator, *level, right.written())
            }
            Self::Path(operator, operand) => {
                let operand = operand.written();
                // In CTL* `F p and q` is `F (p and q)`, but `F !p and q` is `(F !p) and q`.
                let is_closed = operand.level == Level::Prefix && !matches!(*operator, "A" | "E");
                let Text { text, .. } = Fewest.prefix(&format!("{operator} "), Level::Prefix, operand);
                Text { text, level: if is_closed { Level::Prefix } else { Level::Binder } }
            }
            Self::Until(left, right) => {
                // `all (..) p U q` is `all (..) (p U q)`, as `!p U q` is `!(p U q)`.
                let left = Fewest.prefix("", Level::Comparison, left.written()).text;
                Text { level: Level::Binder, ..Fewest.prefix(&format!("{left} U "), Level::Prefix, right.written()) }
            }
            Self::Fold(fold, loops, body) => {
                let body = body.written();
                let level = match (fold, body.level) {
                    (Fold::Sum, _) => Level::Minus,
                    (_, Level::Binder) => Level::Binder,
                    _ => Level::Prefix,
                };
                Fewest.prefix(&heading(fold.keyword(), loops), level, body)
            }
            Self::Row(parts) => Text::atom(parts.iter().map(|part| part.written().text).collect::<String>()),
            Self::List(items, between) => {
                Text::atom(items.iter().map(|item| item.written().text).collect::<Vec<_>>().join(between))
            }
            Self::For(loops, item) => Text::atom(heading("for", loops) + &item.written().text),
            Self::Evolution(line) => {
                Text::atom(format!("{} if {};", line.assignments.written().text, line.condition.written().text))
            }
        }
    }
}
