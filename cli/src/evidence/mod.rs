//! Evidence for people: its sentences, a trace of what changed, and its strategies.

mod claims;
mod histories;
mod plays;
mod strategy;
mod trace;

use ispl_core::{AgentInfo, Evidence};

use crate::pick::tried;
use crate::text::paragraph;
pub use claims::Claims;
pub use histories::run_to;
pub use plays::Headings;
pub use strategy::{UNLISTED_VIEWS, rule};

const INDENT: &str = "    ";

/// Indented lines, each ended. `agents` are the model's, whose views a doubt under recall shows.
/// `can_pick` is whether the command has `--pick` to suggest.
pub fn render(evidence: &Evidence, agents: &[AgentInfo], can_pick: bool) -> String {
    let (trace, is_shown) = trace::render(evidence, agents);
    let mut blocks = vec![paragraph(INDENT, &evidence.explanation.join(" "))];
    // The plays are told in terms of these, so they come first.
    blocks.extend(strategy::of_variables(evidence, &is_shown));
    if let Some(variable) = tried(evidence).next().filter(|_| can_pick) {
        blocks.push(paragraph(INDENT, &format!("To try another strategy, add `--pick {variable}=ACTION`.")));
    }
    blocks.push(trace);
    let of_groups = evidence.strategies.iter().filter(|table| table.variable.is_none());
    blocks.extend(of_groups.map(|table| strategy::of_group(evidence, table)));
    blocks.retain(|block| !block.trim().is_empty());
    blocks.join("\n")
}
