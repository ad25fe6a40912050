//! `ispl protocol`: what the protocols' tests of knowledge come to.

use std::io::Write;

use ispl_core::{Synthesis, TestCase};

use crate::arguments::Protocol;
use crate::failure::Outcome;
use crate::terminal::Terminal;
use crate::text::paragraph;

fn case(TestCase { when, condition, truncated, .. }: &TestCase) -> String {
    let views = match condition.as_str() {
        "true" => "always".to_owned(),
        "false" => "never".to_owned(),
        _ => format!("{condition}{}", if *truncated { " or ..." } else { "" }),
    };
    paragraph(&format!("    {when}: "), &views)
}

fn render(synthesis: &Synthesis) -> String {
    if synthesis.tests.is_empty() {
        return "No protocol tests knowledge.\n".to_owned();
    }
    let mut text = String::new();
    for test in &synthesis.tests {
        text += &paragraph("", &format!("{} tests {}", test.agent, test.text));
        text.extend(test.lines.iter().map(|line| paragraph(&format!("    in line {}: ", line.line), &line.text)));
        text.extend(test.cases.iter().map(case));
        if test.cases.is_empty() {
            text += "    never asked\n";
        }
    }
    text
}

pub fn run(arguments: &Protocol) -> Outcome<()> {
    let terminal = Terminal::start();
    let mut options = arguments.remembering.applied_to(arguments.constants.options()?);
    options.formulae = Some(Vec::new());
    let mut checker = arguments.input.explore(&options, arguments.limits.budget(&terminal), || terminal.clear())?;
    let synthesis = checker.synthesis(arguments.max_alternatives as usize);
    terminal.clear();
    let text = if arguments.json {
        serde_json::to_string_pretty(&synthesis?).map_err(std::io::Error::from)? + "\n"
    } else {
        render(&synthesis?)
    };
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}
