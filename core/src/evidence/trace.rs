//! Runs that stand behind a warning or a state: to a deadlock, to a blocked assignment, and to and from any world.

use super::narration::steps;
use super::paths::Graph;
use super::{Describer, shortest_run};
use crate::budget::Budgeted;
use crate::check::Frame;
use crate::report::{Edge, EdgeKind, Evidence, EvidenceKind, Node};
use crate::symbolic::{Anomaly, Point};

/// `None` if the anomaly is not about states, or lies too far away to show.
pub(crate) fn trace(frame: &Frame, anomaly: &Anomaly) -> Budgeted<Option<Evidence>> {
    let (system, describer) = (&frame.system, Describer { frame });
    let Some(path) = shortest_run(frame, &anomaly.states)? else { return Ok(None) };
    let node =
        |(id, point): (usize, &Point)| Ok(Node { id, info: describer.info(point)?, claims: Vec::new(), moment: None });
    let edge = |(from, pair): (usize, &[Point])| {
        let actions = Some(describer.joint_action(&system.action_between(&pair[0], &pair[1])?));
        Ok(Edge { from, to: from + 1, kind: EdgeKind::Step, actions, agents: None, moments: None })
    };
    let last = path.len() - 1;
    let when =
        if last == 0 { "In initial state 0".to_owned() } else { format!("After {}, in state {last}", steps(last)) };
    Ok(Some(Evidence {
        kind: if anomaly.is_deadlock { EvidenceKind::Deadlock } else { EvidenceKind::Blocked },
        explanation: vec![format!("{when}, {}.", anomaly.cause)],
        complete: true,
        nodes: path.iter().enumerate().map(node).collect::<Budgeted<_>>()?,
        edges: path.windows(2).enumerate().map(edge).collect::<Budgeted<_>>()?,
        subformulae: Vec::new(),
        strategies: Vec::new(),
        recall: None,
        moments: Vec::new(),
        holds_with: None,
        plays: Vec::new(),
    }))
}

/// Runs that show states to be worlds: one to each of `reachable`, and with fairness a fair one from each of `fair`.
pub(crate) fn grounding(frame: &Frame, reachable: &[&Point], fair: &[&Point]) -> Budgeted<Vec<Vec<Point>>> {
    let system = &frame.system;
    let graph = Graph {
        levels: &system.encoding.state,
        successors: &|z| system.successors(z),
        predecessors: &|z| system.predecessors(z),
    };
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for point in reachable {
        runs.extend(graph.shortest(&system.initial, &system.reachable, &system.encoding.only(point)?, point)?);
    }
    for &point in fair.iter().filter(|_| !frame.fairness.is_empty()) {
        let lasso = graph.lasso(point.clone(), &frame.worlds, &frame.fairness)?;
        runs.extend(lasso.map(|lasso| [&lasso.points[..], &lasso.points[lasso.loop_start..][..1]].concat()));
    }
    Ok(runs)
}
