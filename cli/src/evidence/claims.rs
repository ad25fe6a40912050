//! Which claims are worth telling, and whether they belong to a state or to a play of strategy logic.

use std::collections::HashMap;

use ispl_core::{Claim, Evidence, Node, Proof, SubformulaKind};

use crate::text::list;

/// A subformula that quantifies over strategies is cut short after this many characters, to keep to one line.
const LONGEST: usize = 60;

pub struct Claims<'a> {
    evidence: &'a Evidence,
    /// By subformula, whether a quantifier over strategies is within it.
    quantifies: Vec<bool>,
    /// By subformula, whether it is the operand of such a quantifier, perhaps after bindings.
    goes_on: Vec<bool>,
    /// The play that begins with each edge.
    plays: HashMap<usize, usize>,
}

fn is_quantifier(kind: SubformulaKind) -> bool {
    matches!(kind, SubformulaKind::SomeStrategy | SubformulaKind::EveryStrategy)
}

impl<'a> Claims<'a> {
    pub fn new(evidence: &'a Evidence) -> Self {
        let count = evidence.subformulae.len();
        let (mut quantifies, mut goes_on) = (vec![false; count], vec![false; count]);
        // Operands come after the subformula that has them.
        for part in evidence.subformulae.iter().rev() {
            quantifies[part.id] = is_quantifier(part.kind) || part.operands.iter().any(|&operand| quantifies[operand]);
        }
        for part in &evidence.subformulae {
            if is_quantifier(part.kind) || part.kind == SubformulaKind::Binding && goes_on[part.id] {
                part.operands.iter().for_each(|&operand| goes_on[operand] = true);
            }
        }
        let plays = evidence.plays.iter().enumerate().filter_map(|(index, play)| Some((*play.edges.first()?, index)));
        Self { evidence, quantifies, goes_on, plays: plays.collect() }
    }

    /// Not if it only sums up others, or is a quantifier that the sentences or an outer one have told.
    fn is_telling(&self, node: &Node, claim: &Claim) -> bool {
        match claim.proof {
            Proof::Premises | Proof::Along => false,
            Proof::Choice | Proof::Instance => node.id > 0 && !self.goes_on[claim.subformula],
            _ => true,
        }
    }

    fn text(&self, subformula: usize) -> String {
        let text = &self.evidence.subformulae[subformula].text;
        match text.char_indices().nth(LONGEST) {
            Some((end, _)) if self.quantifies[subformula] => {
                format!("{} ...", text[..end].rsplit_once(' ').map_or(&text[..end], |(words, _)| words))
            }
            _ => text.clone(),
        }
    }

    /// What holds and what fails at `node`, on lines that open with `lead`: on that `play` from it, or else on none.
    ///
    /// One formula can hold on one play and fail on another, so the state alone cannot be said to satisfy it.
    pub fn lines(&self, lead: &str, node: &Node, play: Option<usize>) -> String {
        let is_wanted = |claim: &&Claim| {
            self.is_telling(node, claim) && claim.edges.first().and_then(|edge| self.plays.get(edge)).copied() == play
        };
        let mut lines = String::new();
        for (word, holds) in [("holds", true), ("fails", false)] {
            let mut texts: Vec<String> = Vec::new();
            for claim in node.claims.iter().filter(is_wanted).filter(|claim| claim.holds == holds) {
                let text = self.text(claim.subformula);
                if !texts.contains(&text) {
                    texts.push(text);
                }
            }
            lines += &list(&format!("{lead}{word}: "), &texts);
        }
        lines
    }
}
