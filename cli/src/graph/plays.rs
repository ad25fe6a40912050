//! What strategy logic adds to a drawing of evidence: the play that each arrow is in, and a legend.

use ispl_core::Evidence;

use super::drawing::Drawing;
use crate::evidence::{Claims, Headings, UNLISTED_VIEWS, rule};
use crate::text::{counted, paragraph};

/// A legend lists no more of one strategy's rows, so that it stays smaller than the graph.
const ROWS_SHOWN: usize = 12;

/// The strategies that were chosen at the first `drawn` nodes.
fn strategies(evidence: &Evidence, headings: &Headings, drawn: usize) -> String {
    let mut text = String::new();
    for (index, table) in evidence.strategies.iter().enumerate() {
        let is_drawn = table.claim.as_ref().is_some_and(|claim| claim.node < drawn);
        if table.variable.is_none() || table.rows.is_empty() || !is_drawn {
            continue;
        }
        text += &paragraph("", &format!("{}:", headings.strategy(index)));
        text.extend(table.rows.iter().take(ROWS_SHOWN).map(|row| rule("  ", row)));
        if table.rows.len() > ROWS_SHOWN {
            text += &format!("  ... and {}\n", counted(table.rows.len() - ROWS_SHOWN, "more view"));
        }
    }
    if text.is_empty() { text } else { text + &paragraph("", UNLISTED_VIEWS) }
}

/// `drawing` has the first `drawn` nodes of `evidence`, and its caption so far.
pub fn add(drawing: &mut Drawing, evidence: &Evidence, claims: &Claims, drawn: usize) {
    let headings = Headings::new(evidence);
    drawing.caption += &strategies(evidence, &headings, drawn);
    for (index, play) in evidence.plays.iter().enumerate().filter(|(_, play)| play.claim.node < drawn) {
        drawing.caption += &paragraph("", &headings.play(index));
        drawing.caption += &claims.lines("  ", &evidence.nodes[play.claim.node], Some(index));
        for edge in play.edges.iter().map(|&edge| &evidence.edges[edge]) {
            if let Some(arrow) = drawing.arrows.get_mut(&(edge.from, edge.to)) {
                arrow.plays.push(index + 1);
            }
        }
    }
}
