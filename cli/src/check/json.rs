//! A report as JSON that is safe to print on a terminal.

use std::io::Write;

use ispl_core::Report;

use crate::text::is_control;

#[derive(Clone, Copy)]
pub enum Layout {
    Indented,
    OneLine,
}

pub fn print_json(report: &Report, layout: Layout) -> std::io::Result<()> {
    let json = match layout {
        Layout::Indented => serde_json::to_string_pretty(report)?,
        Layout::OneLine => serde_json::to_string(report)?,
    };
    // JSON lets these stand in a string, but a terminal would obey them.
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if character != '\n' && is_control(character) {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    writeln!(std::io::stdout(), "{escaped}")
}
