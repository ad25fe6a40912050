//! States, steps and links of indistinguishability, and the DOT that draws them.

use std::collections::BTreeMap;

use ispl_core::{Actions, StateInfo};

use super::style::{Doubts, Node, digraph};
use crate::states::{differing, remarks, values};
use crate::text::list;

/// An arrow lists this many of its joint actions.
const ACTIONS_SHOWN: usize = 3;
/// A state with more variables than this has several on a line.
const TALL: usize = 12;

pub struct Vertex {
    pub info: StateInfo,
    /// Ended lines to show below its values.
    pub notes: String,
    /// Whether some of its links are left out.
    pub is_cut: bool,
}

/// The steps from one state to another.
#[derive(Default)]
pub struct Arrow {
    actions: Vec<Actions>,
    /// Whether it may have joint actions that are not listed.
    pub has_more: bool,
    /// In strategy logic, the numbers of the plays that take it.
    pub plays: Vec<usize>,
}

impl Arrow {
    pub fn add(&mut self, actions: &Actions) {
        if self.actions.contains(actions) {
            return;
        }
        if self.actions.len() < ACTIONS_SHOWN {
            self.actions.push(actions.clone());
        } else {
            self.has_more = true;
        }
    }

    fn label(&self) -> String {
        let lines = self.actions.iter().map(|actions| list("", &actions.0.values().collect::<Vec<_>>()));
        let mut label: String = lines.collect();
        if self.has_more {
            label += "...\n";
        }
        let plays: Vec<String> = self.plays.iter().map(usize::to_string).collect();
        label += &list(if plays.len() == 1 { "play " } else { "plays " }, &plays);
        label
    }
}

#[derive(Default)]
pub struct Drawing {
    /// Ended lines.
    pub caption: String,
    /// What the vertices are some or all of, with its size.
    pub whole: String,
    /// Whether states are left out.
    pub is_cut: bool,
    pub vertices: Vec<Vertex>,
    pub arrows: BTreeMap<(usize, usize), Arrow>,
    doubts: Doubts,
}

impl Drawing {
    pub fn add_doubt(&mut self, (one, other): (usize, usize), who: String) {
        let doubters = self.doubts.entry((one.min(other), one.max(other))).or_default();
        if !doubters.contains(&who) {
            doubters.push(who);
        }
    }

    /// The caption, with what all states and all arrows have in common.
    fn legend(&self, varying: &[&String]) -> String {
        let part = if self.is_cut { format!("{} of ", self.vertices.len()) } else { String::new() };
        let mut legend = format!("{}{part}{}.\n", self.caption, self.whole);
        if let Some(state) = self.vertices.first().map(|vertex| &vertex.info.state) {
            let constant = state.0.keys().filter(|name| !varying.contains(name));
            legend += &list("In every state drawn: ", &values(state, constant));
        }
        if let Some(actions) = self.arrows.values().find_map(|arrow| arrow.actions.first()) {
            legend += &list("Arrows give the actions of: ", &actions.0.keys().collect::<Vec<_>>());
        }
        legend
    }

    /// A state is drawn by its face if it has one, unless `by_variables`.
    pub fn to_dot(&self, by_variables: bool) -> String {
        let varying = differing(self.vertices.iter().map(|vertex| &vertex.info.state));
        let node = |(id, Vertex { info, notes, is_cut }): (usize, &Vertex)| {
            let face = if by_variables { None } else { info.face.as_ref() };
            let values = values(&info.state, varying.iter().copied());
            let mut label = format!("state {id}{}\n", remarks(info));
            match face {
                // A viewer of SVG would drop ordinary spaces at the start of a line.
                Some(lines) => label.extend(lines.iter().map(|line| line.replace(' ', "\u{a0}") + "\n")),
                None if values.len() > TALL => label += &list("", &values),
                None => label.extend(values.iter().map(|value| list("", &[value]))),
            }
            label += &if notes.is_empty() { list("true: ", &info.propositions) } else { notes.clone() };
            Node { label, is_initial: info.initial, is_cut: *is_cut, is_monospaced: face.is_some() }
        };
        let nodes: Vec<Node> = self.vertices.iter().enumerate().map(node).collect();
        let arrows: Vec<_> = self.arrows.iter().map(|(&(from, to), arrow)| (from, to, arrow.label())).collect();
        digraph(&self.legend(&varying), &nodes, &arrows, &self.doubts)
    }
}
