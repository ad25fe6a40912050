//! The graph of a piece of evidence, depth first, with each state told by how it differs from the one before.

use ispl_core::{AgentInfo, Edge, Evidence, Node};

use super::{INDENT, claims, histories};
use crate::states::{changes, face, performed, remarks};
use crate::text::{counted, list};

/// The plays of a strategy can run to thousands of steps, and its table tells them better.
const PLAY_EDGES: usize = 40;

fn state(evidence: &Evidence, node: &Node, before: Option<&Node>) -> String {
    let changed = changes(before.map(|before| &before.info.state), &node.info.state);
    let comparison = match before {
        Some(before) if changed.is_empty() => format!(", the same as state {}", before.id),
        Some(before) => format!(", as state {} but for", before.id),
        None => String::new(),
    };
    let mut text = format!("{INDENT}state {}{}{comparison}\n", node.id, remarks(&node.info));
    text += &list(&format!("{INDENT}    "), &changed);
    text += &face(&format!("{INDENT}    "), &node.info);
    for (word, holds) in [("holds", true), ("fails", false)] {
        text += &list(&format!("{INDENT}    {word}: "), &claims(evidence, node, holds));
    }
    text
}

fn link(edge: &Edge, is_known: bool) -> String {
    let (from, to) = (edge.from, edge.to);
    let again = if is_known { " (shown above)" } else { "" };
    let (arrow, words) = match (&edge.actions, edge.agents.as_deref()) {
        (Some(actions), _) => ("->", performed(actions)),
        (_, Some([agent])) => ("~~", vec![format!("{agent} cannot tell them apart")]),
        (_, Some(agents @ [_, ..])) => ("~~", vec![format!("{} together cannot tell them apart", agents.join(", "))]),
        _ => ("~~", vec!["an obligation ranges over all states".to_owned()]),
    };
    list(&format!("{INDENT}  {from} {arrow} {to}{again}  "), &words)
}

pub fn render(evidence: &Evidence, agents: &[AgentInfo]) -> String {
    let nodes = &evidence.nodes;
    let has_plays = evidence.strategies.iter().any(|table| table.claim.is_some());
    let limit = if has_plays { PLAY_EDGES } else { usize::MAX };
    let mut leaving: Vec<Vec<&Edge>> = vec![Vec::new(); nodes.len()];
    evidence.edges.iter().rev().for_each(|edge| leaving[edge.from].push(edge));
    let (mut text, mut known, mut shown) = (String::new(), vec![false; nodes.len()], 0);
    for root in nodes {
        if shown >= limit || std::mem::replace(&mut known[root.id], true) {
            continue;
        }
        text += &state(evidence, root, if root.id > 0 { nodes.first() } else { None });
        let mut pending = std::mem::take(&mut leaving[root.id]);
        while let Some(edge) = pending.pop()
            && shown < limit
        {
            shown += 1;
            text += &link(edge, known[edge.to]);
            text += &histories::render(evidence, edge, agents);
            if !std::mem::replace(&mut known[edge.to], true) {
                text += &state(evidence, &nodes[edge.to], Some(&nodes[edge.from]));
                pending.append(&mut leaving[edge.to]);
            }
        }
    }
    let (states, steps) = (known.iter().filter(|known| !**known).count(), evidence.edges.len() - shown);
    if states + steps > 0 {
        let (states, steps) = (counted(states, "more state"), counted(steps, "more step"));
        text += &format!("{INDENT}... and {states} and {steps}, which --json lists\n");
    }
    text
}
