//! The DOT for each kind of thing that is drawn. Labels are ended lines.

use std::collections::BTreeMap;

use crate::dot::quote;
use crate::text::list;

/// Who cannot tell two nodes apart, by the nodes' numbers with the lesser first.
pub type Doubts = BTreeMap<(usize, usize), Vec<String>>;

pub struct Node {
    pub label: String,
    pub is_initial: bool,
    /// Whether some of its links are left out.
    pub is_cut: bool,
    pub is_monospaced: bool,
}

/// The nodes are numbered in order, and each arrow has two of their numbers and a label.
pub fn digraph(legend: &str, nodes: &[Node], arrows: &[(usize, usize, String)], doubts: &Doubts) -> String {
    let mut lines = vec![
        format!("graph [label={}, labeljust=l, fontname=Helvetica]", quote(legend)),
        "node [shape=box, style=rounded, fontname=Helvetica, fontsize=11]".to_owned(),
        "edge [fontname=Helvetica, fontsize=10]".to_owned(),
    ];
    for (id, node) in nodes.iter().enumerate() {
        let border = if node.is_initial { ", peripheries=2" } else { "" };
        let style = if node.is_cut { ", style=\"rounded,dashed\"" } else { "" };
        let font = if node.is_monospaced { ", fontname=monospace" } else { "" };
        lines.push(format!("{id} [label={}{border}{style}{font}]", quote(&node.label)));
    }
    for (from, to, label) in arrows {
        lines.push(format!("{from} -> {to} [label={}]", quote(label)));
    }
    for ((one, other), doubters) in doubts {
        let label = quote(&list("", doubters));
        lines.push(format!("{one} -> {other} [label={label}, dir=none, style=dotted, color=blue, fontcolor=blue]"));
    }
    format!("digraph ispl {{\n  {}\n}}\n", lines.join("\n  "))
}
