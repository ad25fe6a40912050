//! `ispl graph --group-by`: one box for all the states that agree on some variables and propositions.

use ispl_core::{Block, Partition, PartitionQuery};

use super::style::{Doubts, Node, digraph};
use crate::text::{counted, paragraph};

fn node(block: &Block, by: &[String]) -> Node {
    let mut label: String = by.iter().zip(&block.values).map(|(name, value)| format!("{name} = {value}\n")).collect();
    label += &format!("{}\n", counted(&block.states, "state"));
    for (count, what) in [(&block.initial, "initial"), (&block.deadlocks, "deadlocked")] {
        if count != "0" {
            label += &format!("{count} {what}\n");
        }
    }
    if block.fair != block.states {
        label += &format!("{} on a fair path\n", block.fair);
    }
    if let Some((satisfying, judged)) = block.satisfying.as_ref().zip(block.judged.as_ref()) {
        if *judged != block.fair {
            label += &format!("{judged} under the uniform strategy\n");
        }
        label += &format!("formula holds in {satisfying}\n");
    }
    Node { label, is_initial: block.initial != "0", is_cut: block.leaves, is_monospaced: false }
}

/// What to say if blocks are left out.
pub fn cut(partition: &Partition) -> Option<String> {
    let (drawn, omitted) = (counted(partition.blocks.len(), "block"), counted(&partition.omitted, "state"));
    (partition.omitted != "0")
        .then(|| format!("Cut at {drawn}, leaving out {omitted}; a dashed block has a step to one of those.\n"))
}

/// `title` is an ended line, and `total` the number of reachable states.
pub fn to_dot(title: &str, total: &str, query: &PartitionQuery, partition: &Partition) -> String {
    let mut legend = format!("{title}{}, in blocks.\n", counted(total, "reachable state"));
    legend += "An arrow says that some state of one block has a step into the other.\n";
    if !query.agents.is_empty() {
        legend += "A dotted line says that some state of one looks the same to an agent as some state of the other.\n";
    }
    legend.extend(query.formula.as_ref().map(|formula| paragraph("The formula: ", formula)));
    legend.extend(cut(partition));
    let nodes: Vec<Node> = partition.blocks.iter().map(|block| node(block, &query.by)).collect();
    let arrows: Vec<_> = partition.steps.iter().map(|step| (step.from, step.to, String::new())).collect();
    let mut doubts = Doubts::new();
    for doubt in &partition.doubts {
        doubts.entry((doubt.from, doubt.to)).or_default().push(doubt.agent.clone());
    }
    digraph(&legend, &nodes, &arrows, &doubts)
}
