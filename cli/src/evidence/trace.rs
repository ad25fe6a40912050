//! The graph of a piece of evidence, depth first, with each state told by how it differs from the one before.
//!
//! In strategy logic each play is told whole, under its heading, before any link that leaves it.

use std::collections::{HashSet, VecDeque};

use ispl_core::{AgentInfo, Edge, Evidence, Node};

use super::{Claims, Headings, INDENT, histories};
use crate::states::{changes, face, performed, remarks};
use crate::text::{counted, list, paragraph};

/// The plays of a strategy can run to thousands of steps, and its table tells them better.
const PLAY_EDGES: usize = 40;
/// A quantifier under `G` makes a play at every step, and the first few show how they go.
const PLAYS_SHOWN: usize = 10;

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

/// By its index in the evidence.
#[derive(Clone, Copy)]
enum Part {
    Play(usize),
    /// One that is in no play.
    Edge(usize),
}

struct Writer<'a> {
    evidence: &'a Evidence,
    agents: &'a [AgentInfo],
    claims: Claims<'a>,
    headings: Headings<'a>,
    text: String,
    /// By node.
    is_known: Vec<bool>,
    /// By edge.
    is_told: Vec<bool>,
    /// By node, what starts there and has not been taken up yet.
    leaving: Vec<Vec<Part>>,
}

impl<'a> Writer<'a> {
    fn new(evidence: &'a Evidence, agents: &'a [AgentInfo]) -> Self {
        let mut leaving: Vec<Vec<Part>> = vec![Vec::new(); evidence.nodes.len()];
        let mut in_plays: HashSet<usize> = HashSet::new();
        for (index, play) in evidence.plays.iter().enumerate() {
            leaving[play.claim.node].push(Part::Play(index));
            in_plays.extend(&play.edges);
        }
        for (index, edge) in evidence.edges.iter().enumerate().filter(|(index, _)| !in_plays.contains(index)) {
            leaving[edge.from].push(Part::Edge(index));
        }
        Self {
            evidence,
            agents,
            claims: Claims::new(evidence),
            headings: Headings::new(evidence),
            text: String::new(),
            is_known: vec![false; evidence.nodes.len()],
            is_told: vec![false; evidence.edges.len()],
            leaving,
        }
    }

    /// Returns what starts there.
    fn state(&mut self, node: &Node, before: Option<&Node>) -> Vec<Part> {
        let changed = changes(before.map(|before| &before.info.state), &node.info.state);
        let comparison = match before {
            Some(before) if changed.is_empty() => format!(", the same as state {}", before.id),
            Some(before) => format!(", as state {} but for", before.id),
            None => String::new(),
        };
        let lead = format!("{INDENT}    ");
        self.text += &format!("{INDENT}state {}{}{comparison}\n", node.id, remarks(&node.info));
        self.text.extend([list(&lead, &changed), face(&lead, &node.info), self.claims.lines(&lead, node, None)]);
        self.is_known[node.id] = true;
        std::mem::take(&mut self.leaving[node.id])
    }

    /// Tells of an edge, and of its end if that is new. Returns what starts there.
    fn edge(&mut self, index: usize) -> Vec<Part> {
        let (nodes, edge) = (&self.evidence.nodes, &self.evidence.edges[index]);
        self.is_told[index] = true;
        self.text += &link(edge, self.is_known[edge.to]);
        self.text += &histories::render(self.evidence, edge, self.agents);
        if self.is_known[edge.to] { Vec::new() } else { self.state(&nodes[edge.to], Some(&nodes[edge.from])) }
    }

    /// Returns what starts at its new states.
    fn play(&mut self, index: usize) -> Vec<Part> {
        let play = &self.evidence.plays[index];
        self.text += &format!("\n{}", paragraph(INDENT, &self.headings.play(index)));
        self.text += &self.claims.lines(&format!("{INDENT}    "), &self.evidence.nodes[play.claim.node], Some(index));
        let parts: Vec<Part> = play.edges.iter().take(PLAY_EDGES).flat_map(|&edge| self.edge(edge)).collect();
        let ends = play.edges.last().map(|&edge| self.evidence.edges[edge].to);
        let loops = play.edges.iter().any(|&edge| Some(self.evidence.edges[edge].from) == ends);
        if play.truncated || play.edges.len() > PLAY_EDGES {
            self.text += &format!("{INDENT}  ... and the play goes on\n");
        } else if !loops {
            self.text += &format!("{INDENT}  the play ends, since its joint action has no successor\n");
        }
        parts
    }

    fn everything(&mut self) {
        let (evidence, nodes) = (self.evidence, &self.evidence.nodes);
        let limit = if evidence.strategies.iter().any(|table| table.claim.is_some()) { PLAY_EDGES } else { usize::MAX };
        let (mut plays, mut edges, mut is_in_play) = (0, 0, false);
        for root in nodes {
            // What a play leaves out is no new root.
            if edges >= limit || plays > 0 || self.is_known[root.id] {
                continue;
            }
            let mut pending: VecDeque<Part> = self.state(root, if root.id > 0 { nodes.first() } else { None }).into();
            while let Some(part) = pending.pop_front() {
                match part {
                    Part::Play(index) if plays < PLAYS_SHOWN => {
                        (plays, is_in_play) = (plays + 1, true);
                        pending.extend(self.play(index));
                    }
                    Part::Edge(index) if edges < limit => {
                        if is_in_play {
                            self.text += &format!("\n{INDENT}Apart from the plays above:\n");
                        }
                        (edges, is_in_play) = (edges + 1, false);
                        self.edge(index).into_iter().rev().for_each(|next| pending.push_front(next));
                    }
                    Part::Play(_) | Part::Edge(_) => {}
                }
            }
        }
    }
}

/// The text, and by node whether it is shown.
pub fn render(evidence: &Evidence, agents: &[AgentInfo]) -> (String, Vec<bool>) {
    let mut writer = Writer::new(evidence, agents);
    writer.everything();
    let Writer { mut text, is_known, is_told, .. } = writer;
    let [states, steps] = [&is_known, &is_told].map(|flags| flags.iter().filter(|flag| !**flag).count());
    if states + steps > 0 {
        let (states, steps) = (counted(states, "more state"), counted(steps, "more step"));
        text += &format!("{INDENT}... and {states} and {steps}, which --json lists\n");
    }
    (text, is_known)
}
