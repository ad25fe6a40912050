//! The two runs behind a doubt under recall: what was seen at each moment, and where they differ unseen.

use ispl_core::{AgentInfo, Edge, Evidence, Recall, State};

use super::INDENT;
use crate::states::{differing, values};
use crate::text::{counted, list};

/// The end of a long run is what the doubt is about, and `--json` has the rest.
const MOMENTS_SHOWN: usize = 12;

/// The indices of the moments of the run that ends at `end`, from its start.
pub fn run_to(evidence: &Evidence, end: usize) -> Vec<usize> {
    let mut run: Vec<usize> = std::iter::successors(Some(end), |&moment| evidence.moments[moment].previous).collect();
    run.reverse();
    run
}

/// Nothing unless `edge` is somebody's doubt under recall, after at least one step.
pub fn render(evidence: &Evidence, edge: &Edge, agents: &[AgentInfo]) -> String {
    let doubters = agents.iter().filter(|agent| edge.agents.iter().flatten().any(|name| *name == agent.name));
    let view: Vec<&String> = doubters.clone().flat_map(|agent| &agent.view).collect();
    let Some(ends) = edge.moments.filter(|ends| doubters.count() > 0 && evidence.moments[ends[0]].time > 0) else {
        return String::new();
    };
    let [one, other] = ends.map(|end| run_to(evidence, end).into_iter().map(|at| &evidence.moments[at].info.state));
    let pairs: Vec<(&State, &State)> = one.zip(other).collect();
    let (skipped, lead) = (pairs.len().saturating_sub(MOMENTS_SHOWN), format!("{INDENT}      "));
    let mut text =
        if skipped > 0 { format!("{lead}after {}\n", counted(skipped, "earlier moment")) } else { String::new() };
    let (mut seen_before, mut unseen_before): (Vec<String>, [Vec<String>; 2]) = Default::default();
    for (time, &(one, other)) in pairs.iter().enumerate().skip(skipped) {
        let is_remembered = evidence.recall == Some(Recall::Perfect) || time + 1 == pairs.len();
        let seen = values(one, one.0.keys().filter(|name| is_remembered && view.contains(name)));
        let news: Vec<&String> = seen.iter().filter(|value| !seen_before.contains(value)).collect();
        text += &match (is_remembered, news.is_empty()) {
            (false, _) => format!("{lead}time {time}, forgotten\n"),
            (true, true) => format!("{lead}time {time}, seen on both runs: nothing new\n"),
            (true, false) => list(&format!("{lead}time {time}, seen on both runs: "), &news),
        };
        let names = differing([one, other].into_iter());
        let unseen = [one, other].map(|state| values(state, names.iter().copied()));
        if unseen != unseen_before && names.is_empty() {
            text += &format!("{lead}    the runs are in the same state\n");
        } else if unseen != unseen_before {
            for (node, values) in [edge.from, edge.to].into_iter().zip(&unseen) {
                text += &list(&format!("{lead}    on the run to {node}: "), values);
            }
        }
        (seen_before, unseen_before) = (seen, unseen);
    }
    text
}
