//! Evidence for people: its sentences, a trace of what changed, and its strategies.

mod histories;
mod strategy;
mod trace;

use ispl_core::{AgentInfo, Evidence, Node, Proof};

use crate::text::paragraph;
pub use histories::run_to;

const INDENT: &str = "    ";

/// The subformulae with this truth value at a node, but for those that only sum up others.
pub fn claims<'a>(evidence: &'a Evidence, node: &Node, holds: bool) -> Vec<&'a str> {
    let telling = node.claims.iter().filter(|claim| !matches!(claim.proof, Proof::Premises | Proof::Along));
    let mut texts: Vec<&str> = Vec::new();
    for claim in telling.filter(|claim| claim.holds == holds) {
        let text = evidence.subformulae[claim.subformula].text.as_str();
        if !texts.contains(&text) {
            texts.push(text);
        }
    }
    texts
}

/// Indented lines, each ended. `agents` are the model's, whose views a doubt under recall shows.
pub fn render(evidence: &Evidence, agents: &[AgentInfo]) -> String {
    let mut blocks = vec![paragraph(INDENT, &evidence.explanation.join(" ")), trace::render(evidence, agents)];
    blocks.extend(evidence.strategies.iter().map(|table| strategy::render(evidence, table)));
    blocks.retain(|block| !block.trim().is_empty());
    blocks.join("\n")
}
