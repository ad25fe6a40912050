//! Evidence under recall: its moments are real points, its doubts join points that look alike, and its claims are true there.

use std::collections::BTreeSet;

use ispl_core::syntax::ast::Property;
use ispl_core::{EdgeKind, Evidence, Recall, State};

use super::tree::Tree;
use super::{Outcome, Replay, agreeing, ensure, joint, shows};
use crate::oracle::Graph;
use crate::oracle::recall::{Meaning, Runs, Shape};

/// The nodes of the graph that a list of states passes through, from an initial one.
pub(crate) fn path_of<'a>(graph: &Graph, states: impl IntoIterator<Item = &'a State>) -> Result<Vec<usize>, String> {
    states.into_iter().try_fold(Vec::new(), |path, state| extended(graph, path, state))
}

fn extended(graph: &Graph, mut path: Vec<usize>, state: &State) -> Result<Vec<usize>, String> {
    ensure(state.0.len() == graph.system.variables.len(), "a state lacks a variable")?;
    let next = match path.last() {
        None => graph.initial.iter().copied().find(agreeing(graph, state)),
        Some(&last) => graph.moves[last].iter().flat_map(|step| &step.successors).copied().find(agreeing(graph, state)),
    };
    path.push(next.ok_or("a history is not a run")?);
    Ok(path)
}

/// Each moment's history, as a path in the graph.
fn histories(graph: &Graph, evidence: &Evidence) -> Result<Vec<Vec<usize>>, String> {
    let mut paths: Vec<Vec<usize>> = Vec::new();
    for moment in &evidence.moments {
        let before = moment.previous.map_or(Some(Vec::new()), |previous| paths.get(previous).cloned());
        let path = extended(graph, before.ok_or("a moment precedes its past")?, &moment.info.state)?;
        ensure(moment.time + 1 == path.len(), "a moment has the wrong time")?;
        let is_step = match (&path[..], &moment.actions) {
            ([.., from, to], Some(actions)) => {
                let actions = joint(graph, actions);
                graph.moves[*from].iter().any(|step| step.actions == actions && step.successors.contains(to))
            }
            (path, actions) => path.len() == 1 && actions.is_none(),
        };
        ensure(is_step, "a moment does not follow by its joint action")?;
        paths.push(path);
    }
    Ok(paths)
}

/// Each node with its own moment, and then the ends of the doubts with theirs.
fn anchors(evidence: &Evidence) -> Result<Vec<(usize, usize)>, String> {
    let own = evidence.nodes.iter().map(|node| Some((node.id, node.moment?)));
    let doubts = evidence.edges.iter().filter(|edge| edge.kind == EdgeKind::Indistinguishable);
    let ends = doubts.flat_map(|edge| [0, 1].map(|end| Some(([edge.from, edge.to][end], edge.moments?[end]))));
    let anchors: Vec<_> = own.chain(ends).collect::<Option<_>>().ok_or("a node or a doubt has no history")?;
    let ends_there = |&(node, moment): &(usize, usize)| {
        evidence.moments.get(moment).is_some_and(|moment| moment.info.state == evidence.nodes[node].info.state)
    };
    ensure(anchors.iter().all(ends_there), "a history ends in another state than its node's").map(|()| anchors)
}

fn check_doubts(runs: &Runs, evidence: &Evidence) -> Outcome {
    let paths = histories(&runs.graph, evidence)?;
    for edge in &evidence.edges {
        let Some([one, other]) = edge.moments else { continue };
        let agents: Vec<usize> =
            edge.agents.iter().flatten().filter_map(|name| runs.graph.system.agent(name)).collect();
        ensure(runs.alike(&agents, &paths[one], &paths[other]), "a doubt joins histories that can be told apart")?;
    }
    Ok(())
}

/// That a node's claims hold at its histories, and wherever the evidence's steps lead from them: on every lap of a loop.
fn check_claims(meaning: &Meaning, tree: &Tree, evidence: &Evidence, mut pending: Vec<(usize, usize)>) -> Outcome {
    let (graph, worlds) = (&meaning.graph, meaning.model().worlds);
    let claimed: BTreeSet<usize> = evidence.nodes.iter().flat_map(|node| &node.claims).map(|c| c.subformula).collect();
    let truth = |id: usize| {
        (claimed.contains(&id) && tree.is_closed(id)).then(|| meaning.truth(tree.parts[id].formula, tree.logic))
    };
    let truths: Vec<_> = (0..tree.parts.len()).map(truth).collect();
    let mut seen = BTreeSet::new();
    while let Some((node, at)) = pending.pop() {
        if !seen.insert((node, at)) {
            continue;
        }
        ensure(worlds.contains(&at), "a history has no fair continuation")?;
        for claim in &evidence.nodes[node].claims {
            if truths[claim.subformula].as_ref().is_some_and(|truth| truth[at] == Some(!claim.holds)) {
                let text = &evidence.subformulae[claim.subformula].text;
                return Err(format!("`{text}` is not {} at a history of node {node}", claim.holds));
            }
        }
        for step in evidence.edges.iter().filter(|edge| edge.kind == EdgeKind::Step && edge.from == node) {
            let actions = joint(graph, step.actions.as_ref().ok_or("a step has no joint action")?);
            let outcomes = graph.moves[at].iter().filter(|one| one.actions == actions).flat_map(|one| &one.successors);
            let next = outcomes.copied().find(agreeing(graph, &evidence.nodes[step.to].info.state));
            pending.push((step.to, next.ok_or("a step cannot be taken after a history of its node")?));
        }
    }
    Ok(())
}

/// That the evidence's histories are real and its claims true. With a `verdict`, it must start by claiming that.
/// Where the meaning is exact, each claim must also follow from its premises, as without recall.
pub fn recalled(
    runs: &Runs,
    meaning: &Meaning,
    property: &Property,
    verdict: Option<bool>,
    evidence: &Evidence,
) -> Outcome {
    ensure(evidence.recall == Some(runs.recall), "it does not say which recall it is under")?;
    let (tree, anchors) = (Tree::new(property), anchors(evidence)?);
    ensure(
        evidence.nodes.is_empty() || evidence.subformulae.len() == tree.parts.len(),
        "the subformulae are not the formula's",
    )?;
    check_doubts(runs, evidence)?;
    let paths = histories(&meaning.graph, evidence)?;
    let placed: Vec<_> = anchors.iter().map(|&(node, moment)| (node, paths[moment][paths[moment].len() - 1])).collect();
    let states = placed[..evidence.nodes.len()].iter().map(|&(_, at)| at).collect();
    check_claims(meaning, &tree, evidence, placed)?;
    if !meaning.is_exact() {
        return Ok(());
    }
    // A verdict that the product finds by a bound is shown with less knowledge than the agents have, by a longer way.
    let is_circular = Shape::new(&runs.graph.system, [&property.formula]).is_circular;
    let wants_shortest = runs.recall != Recall::Perfect || runs.come_to_rest() || !is_circular;
    let replay = Replay { wants_shortest, ..Replay::placed(meaning.model(), evidence, states)? };
    verdict.map_or_else(|| replay.proves(&tree), |holds| shows(&replay, property, holds))
}
